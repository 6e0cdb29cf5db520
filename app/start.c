/* What comes with the program is looked for from its own place, so that the tree may be moved. */
#include "app/start.h"

#include "core/base/platform.h"
#include "core/base/setup.h"
#include "ui/plot/drawing/fonts.h"

#include <libintl.h>
#include <locale.h>

/* The folder at that path from the program's, or NULL if there is none. Free it. */
static char *find_folder(const char *relative_path)
{
    g_autofree char *program = ritz_platform_program_path();
    if (!program)
        return NULL;
    g_autofree char *home = g_path_get_dirname(program);
    g_autofree char *folder = g_canonicalize_filename(relative_path, home);
    return g_file_test(folder, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&folder) : NULL;
}

static void set_up_language(void)
{
    g_autofree char *catalogues = find_folder(RITZ_BUILT_LOCALE_DIR);
    if (!catalogues)
        catalogues = find_folder(RITZ_LOCALE_DIR_FROM_BIN);

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, catalogues ? catalogues : RITZ_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

void ritz_start(void)
{
    ritz_platform_start();
    set_up_language();
    g_autofree char *fonts = find_folder("share/fonts");
    if (fonts)
        ritz_fonts_bring(fonts);
    ritz_setup();
}
