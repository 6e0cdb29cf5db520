/* Fonts that come with the program, for a system that lacks them. They are drawn by fontconfig and
 * FreeType there too, so that a figure is the same everywhere. */
#pragma once

#include <glib.h>

/* This process is to use the fonts and fontconfig's rules in `folder`, and no others. Call before
 * any thread starts. */
void ritz_fonts_bring(const char *folder);

/* Reads the fonts that were brought, the first time; FALSE if there are none. Call before Pango
 * needs a font. Any thread may. */
gboolean ritz_fonts_load(void);
