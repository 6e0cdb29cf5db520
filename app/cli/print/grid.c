#include "app/cli/print/grid.h"

#include <glib/gprintf.h>
#include <string.h>

typedef struct {
    int whole, fraction; /* the widest before a decimal point, and from it on */
    int heading;
} Column;

struct RitzGrid {
    gsize count;
    Column *columns;
    gboolean headed; /* the first waiting row holds headings */
    GPtrArray *cells;
};

RitzGrid *ritz_grid_new(gsize columns, gboolean headed)
{
    g_return_val_if_fail(columns > 0, NULL);
    RitzGrid *grid = g_new(RitzGrid, 1);
    *grid = (RitzGrid){columns, g_new0(Column, columns), headed,
                       g_ptr_array_new_with_free_func(g_free)};
    return grid;
}

void ritz_grid_free(RitzGrid *grid)
{
    g_ptr_array_unref(grid->cells);
    g_free(grid->columns);
    g_free(grid);
}

int ritz_text_width(const char *text, gssize length)
{
    int width = 0;
    for (const char *end = text + (length < 0 ? strlen(text) : (gsize)length); text < end;
         text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
    }
    return width;
}

/* The width of the sign and the digits that a number starts with. */
static int whole_width(const char *text)
{
    const gsize sign = g_str_has_prefix(text, "−") ? strlen("−") : 0;
    return ritz_text_width(text, (gssize)(sign + strspn(text + sign, "0123456789")));
}

void ritz_grid_add(RitzGrid *grid, const char *text)
{
    Column *column = &grid->columns[grid->cells->len % grid->count];
    if (grid->headed && grid->cells->len < grid->count) {
        column->heading = ritz_text_width(text, -1);
    } else {
        column->whole = MAX(column->whole, whole_width(text));
        column->fraction = MAX(column->fraction, ritz_text_width(text, -1) - whole_width(text));
    }
    g_ptr_array_add(grid->cells, g_strdup(text));
}

static int width_of(const Column *column)
{
    return MAX(column->whole + column->fraction, column->heading);
}

static void print_rule(const RitzGrid *grid)
{
    for (gsize j = 0; j < grid->count; j++) {
        fputs("  ", stdout);
        for (int k = 0; k < width_of(&grid->columns[j]); k++)
            fputs("─", stdout);
    }
    putchar('\n');
}

static void print_row(const RitzGrid *grid, char *const *cells, gboolean headings)
{
    int blanks = 0; /* owed before the next text, so that no line ends in them */
    for (gsize j = 0; j < grid->count; j++) {
        const Column *column = &grid->columns[j];
        const int spare = width_of(column) - ritz_text_width(cells[j], -1);
        const int margin = (width_of(column) - column->whole - column->fraction) / 2;
        const int before = headings ? spare / 2 : margin + column->whole - whole_width(cells[j]);
        blanks += 2 + before;
        if (*cells[j]) {
            g_printf("%*s%s", blanks, "", cells[j]);
            blanks = 0;
        }
        blanks += spare - before;
    }
    putchar('\n');
}

void ritz_grid_print(RitzGrid *grid)
{
    for (gsize i = 0; i + grid->count <= grid->cells->len; i += grid->count) {
        print_row(grid, (char *const *)grid->cells->pdata + i, grid->headed);
        if (grid->headed)
            print_rule(grid);
        grid->headed = FALSE;
    }
    g_ptr_array_set_size(grid->cells, 0);
}
