#include "app/cli/export-lecture.h"

#include "ui/plot/paper/export.h"
#include "ui/plot/paper/lecture-pdf.h"

#include <glib/gi18n-lib.h>

/* Whether the command line holds nothing but the command, the file and the output. */
static gboolean has_output_alone(char **argv)
{
    for (; *argv; argv++)
        if (**argv == '-' && !g_str_has_prefix(*argv, "--output") &&
            !g_strv_contains((const char *const[]){"-", "--", "-o", NULL}, *argv))
            return FALSE;
    return TRUE;
}

RitzStatus ritz_export_lecture(RitzCommand *command, const char *output, char **argv)
{
    RitzImageFormat format = RITZ_IMAGE_SVG;
    ritz_image_format_for(output, &format, NULL);
    if (format != RITZ_IMAGE_PDF || !has_output_alone(argv))
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("A lecture’s slides say what to draw. Give only the PDF to make, as "
                               "in -o lecture.pdf."));
    for (gsize i = 0; i < ritz_lecture_length(command->source); i++)
        ritz_warnings_add(command->warnings,
                          ritz_source_warnings(ritz_lecture_slide(command->source, i)));
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), output);
    g_autoptr(GError) error = NULL;
    if (!ritz_lecture_write_pdf(command->source, file, NULL, &error))
        return error->domain == RITZ_ERROR
                   ? ritz_command_fail(command, error)
                   : ritz_complain(RITZ_STATUS_FAILED, _("The picture could not be saved (%s)."),
                                   error->message);
    ritz_command_print_warnings(command);
    return RITZ_STATUS_DONE;
}
