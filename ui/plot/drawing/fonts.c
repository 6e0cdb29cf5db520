#include "ui/plot/drawing/fonts.h"

#include <fontconfig/fontconfig.h>

static char *brought;

void ritz_fonts_bring(const char *folder)
{
    g_return_if_fail(folder && !brought);
    brought = g_strdup(folder);
}

/* File by file, since for a folder fontconfig would want to write a cache. */
static gpointer configure(gpointer folder)
{
    FcConfig *config = FcConfigCreate();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".conf"))
            FcConfigParseAndLoad(config, (const FcChar8 *)path, FcTrue);
        else
            FcConfigAppFontAddFile(config, (const FcChar8 *)path);
    }
    FcConfigSetCurrent(config);
    FcConfigDestroy(config);
    return NULL;
}

gboolean ritz_fonts_load(void)
{
    static GOnce once = G_ONCE_INIT;
    if (brought)
        g_once(&once, configure, brought);
    return brought != NULL;
}
