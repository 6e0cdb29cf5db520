#include "app/cli/examples-command.h"

#include "app/cli/print/grid.h"
#include "core/file/gallery.h"

#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>
#include <string.h>

static void list_examples(gsize first, gsize end)
{
    int names = 0;
    int groups = 0;
    for (gsize i = first; i < end; i++) {
        names = MAX(names, (int)strlen(ritz_examples[i].name));
        groups = MAX(groups, ritz_text_width(_(ritz_examples[i].group), -1));
    }
    for (gsize i = first; i < end; i++) {
        const char *group = _(ritz_examples[i].group);
        g_printf("%-*s  %s%*s  %s\n", names, ritz_examples[i].name, group,
                 groups - ritz_text_width(group, -1), "", _(ritz_examples[i].title));
    }
}

RitzStatus ritz_examples_command(char **argv)
{
    g_auto(GStrv) arguments = g_strdupv(argv);
    g_autoptr(GError) error = NULL;
    g_autoptr(GOptionContext) context = g_option_context_new(_("[NAME]"));
    g_option_context_set_summary(context,
                                 _("Lists the examples, or prints one as a problem file."));
    gboolean lectures = FALSE;
    const GOptionEntry entries[] = {
        {"lectures", 0, 0, G_OPTION_ARG_NONE, &lectures, N_("List the lectures instead"), NULL},
        G_OPTION_ENTRY_NULL};
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse_strv(context, &arguments, &error))
        return ritz_complain(RITZ_STATUS_BAD_INPUT, _("%s. See “ritzlab-cli %s --help”."),
                             error->message, argv[0]);
    if (!arguments[1]) {
        list_examples(lectures ? ritz_example_count : 0,
                      lectures ? ritz_gallery_count : ritz_example_count);
        return RITZ_STATUS_DONE;
    }
    const RitzExample *example = ritz_example_find(arguments[1]);
    if (!example || arguments[2])
        return ritz_complain(RITZ_STATUS_BAD_INPUT,
                             _("There is no such example. “ritzlab-cli examples” lists them."));

    /* A file is the same in every language, so this one is not translated. */
    g_autoptr(RitzSource) source = ritz_source_read(example->text, strlen(example->text), NULL);
    g_autofree char *text = ritz_source_text(source);
    fputs(text, stdout);
    return RITZ_STATUS_DONE;
}
