#include "ui/plot/paper/page-table.h"

#include <glib/gi18n-lib.h>

#define ROW_PITCH 1.2 /* lines */

double ritz_usual_table_step(const RitzProblem *problem)
{
    const RitzDomain *domain = problem->domain;
    return (ritz_domain_is_infinite(domain) ? domain->length : domain->high.x - domain->low.x) / 10;
}

static RitzTable *whole_table(const RitzOptions *options, const RitzSource *source,
                              const RitzResult *result, GError **error)
{
    if (options->rows == RITZ_ROWS_EIGENVALUES)
        return ritz_table_of_eigenvalues(result);
    if (options->view.mode >= MAX(result->solution->mode_count, 1)) {
        ritz_fail(error, RITZ_ERROR_INPUT, _("There are too few unknowns for this mode. Raise n."));
        return NULL;
    }
    if (options->rows == RITZ_ROWS_NODES)
        return ritz_table_at_nodes(result, options->view.mode);

    const char *text = ritz_source_get(source, "view", "step");
    double step = ritz_usual_table_step(result->solution->problem);
    if (text && !ritz_problem_read_number(result->solution->problem, text, &step, error))
        return NULL;
    return ritz_table_at_step(result, options->view.mode, step, error);
}

RitzTable *ritz_options_table(const RitzOptions *options, const RitzSource *source,
                              const RitzResult *result, GError **error)
{
    g_return_val_if_fail(options && source && result, NULL);
    g_autoptr(RitzTable) table = whole_table(options, source, result, error);
    if (!table || options->view.components != RITZ_COMPONENTS_ONE ||
        !ritz_table_has(table, RITZ_COLUMN_UNKNOWN))
        return g_steal_pointer(&table);
    return ritz_table_of_component(table, options->view.component);
}

static gsize count_columns(const RitzTable *table)
{
    gsize count = 0;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        count += ritz_table_has(table, column) ? 1 : 0;
    return count;
}

static void draw_part(const RitzTable *table, RitzStyle style, RitzRect area, cairo_t *cr)
{
    const RitzPalette *palette = ritz_palette(style);
    const double pitch = ROW_PITCH * ritz_text_height(style, RITZ_FONT_LABEL);
    const double width = area.width / (double)count_columns(table);
    const gsize length = ritz_table_length(table);
    const gsize count = MIN(length, (gsize)MAX(area.height / pitch - 2, 1));
    g_autofree RitzRow *rows = g_new(RitzRow, count);
    ritz_table_read(table, 0, count, rows);

    const RitzLettering cell = {RITZ_FONT_LABEL, palette->ink, .anchor_x = 1};
    double x = area.x;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++) {
        if (!ritz_table_has(table, column))
            continue;
        x += width;
        ritz_text_draw(cr, style, cell, ritz_table_heading(table, column), x, area.y);
        for (gsize i = 0; i < count; i++)
            ritz_text_draw(cr, style, cell, ritz_row_text(&rows[i], column).text, x,
                           area.y + (double)(i + 1) * pitch);
    }
    ritz_rect_fill((RitzRect){area.x + width / 2, area.y + pitch - 2, area.width - width / 2, 1},
                   palette->frame, cr);
    g_autofree char *rest = g_strdup_printf(_("Rows shown: %zu of %zu"), count, length);
    if (count < length)
        ritz_text_draw(cr, style, cell, rest, x, area.y + (double)(count + 1) * pitch);
}

void ritz_table_draw(const RitzTable *table, RitzStyle style, RitzRect area, cairo_t *cr)
{
    g_return_if_fail(table && cr);
    RitzTable *parts[RITZ_TABLE_PARTS] = {0};
    const gsize count = ritz_table_split(table, parts);
    gsize columns = 0;
    for (gsize i = 0; i < count; i++)
        columns += count_columns(parts[i]);
    const double width = area.width / (double)MAX(columns, 1);
    for (gsize i = 0; i < count; i++) {
        area.width = width * (double)count_columns(parts[i]);
        draw_part(parts[i], style, area, cr);
        area.x += area.width;
        ritz_table_unref(parts[i]);
    }
}
