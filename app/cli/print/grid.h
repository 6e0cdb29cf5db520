/* Columns of text for a terminal: headings centred, numbers lined up at their decimal points. */
#pragma once

#include <glib.h>

typedef struct RitzGrid RitzGrid;

/* The first row to be added holds the headings if `headed`. */
RitzGrid *ritz_grid_new(gsize columns, gboolean headed);
void ritz_grid_free(RitzGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzGrid, ritz_grid_free)

/* Adds the next cell, row by row. */
void ritz_grid_add(RitzGrid *grid, const char *text);

/* Prints the rows that were added since the last call. Columns grow but never shrink. */
void ritz_grid_print(RitzGrid *grid);

/* How many cells of a terminal the text takes; `length` is in bytes, or −1. */
int ritz_text_width(const char *text, gssize length);
