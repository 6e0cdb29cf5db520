#include "app/language.h"

#include <glib.h>
#include <libintl.h>
#include <locale.h>

/* The catalogues are looked for from the program's own place, so that an installed tree may be
 * moved. The caller owns the path. */
static char *find_catalogues(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return g_strdup(RITZ_LOCALE_DIR);

    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *built = g_build_filename(folder, RITZ_BUILT_LOCALE_DIR, NULL);
    if (g_file_test(built, G_FILE_TEST_IS_DIR))
        return g_steal_pointer(&built);
    return g_canonicalize_filename(RITZ_LOCALE_DIR_FROM_BIN, folder);
}

void ritz_language_setup(void)
{
    g_autofree char *catalogues = find_catalogues();

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, catalogues);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
