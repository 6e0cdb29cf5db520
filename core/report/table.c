#include "core/report/table-private.h"

#include "core/base/limits.h"
#include "core/domain/region.h"
#include "core/report/expansion.h"
#include "core/report/trial-values.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_ROWS = RITZ_MAX_BANDED_UNKNOWNS + 2,
};

/* Rounding must neither add a last step, nor leave a point just beside 0. */
static const double STEP_SLACK = 1e-12, ZERO_SLACK = 1e-14;

/* An axis that the domain does not have gets one point. */
static Ruler ruler_of(double from, double to, gsize count)
{
    return (Ruler){from, to, (to - from) / (double)(count - 1), to > from ? count : 1};
}

static double ruler_point(Ruler ruler, gsize i)
{
    if (i + 1 == ruler.count)
        return ruler.to;
    const double x = ruler.from + (double)i * ruler.step;
    return fabs(x) < ZERO_SLACK * fabs(ruler.from) ? 0 : x; /* −0.3 + 3 · 0.1 is meant to be 0 */
}

static void set_grid(RitzTable *table, gsize across, gsize up)
{
    const RitzDomain *domain = table->result->solution->problem->domain;
    table->across = ritz_domain_is_infinite(domain)
                        ? ruler_of(domain->shown[RITZ_LEFT], domain->shown[RITZ_RIGHT], across)
                        : ruler_of(domain->low.x, domain->high.x, across);
    table->up = ruler_of(domain->low.y, domain->high.y, up);
}

static gsize grid_length(const RitzTable *table)
{
    return table->points ? table->points->len : table->across.count * table->up.count;
}

static RitzPoint grid_point(const RitzTable *table, gsize index)
{
    return table->points ? g_array_index(table->points, RitzPoint, index)
                         : (RitzPoint){ruler_point(table->across, index % table->across.count),
                                       ruler_point(table->up, index / table->across.count)};
}

/* Gives each component so many rows, or one for each entry of its roster if that is more. */
static void set_rows(RitzTable *table, Placer place, gsize least)
{
    table->place = place;
    table->length = 0;
    for (guint c = 0; c < symbols_of(table)->components; c++) {
        const gsize listed = table->coefficients ? ritz_roster_length(table->roster, c) : 0;
        table->starts[c + 1] = table->length += MAX(least, listed);
    }
}

static void place_at(RitzPoint point, double *cells)
{
    cells[RITZ_COLUMN_X] = point.x;
    cells[RITZ_COLUMN_Y] = point.y;
}

static gssize place_on_grid(const RitzTable *table, G_GNUC_UNUSED guint component, gsize index,
                            double *cells)
{
    cells[RITZ_COLUMN_INDEX] = (double)index;
    place_at(grid_point(table, index), cells);
    return -1;
}

static gssize place_coefficient(const RitzTable *table, guint component, gsize index, double *cells)
{
    const RitzRosterEntry entry = ritz_roster_entry(table->roster, component, index);
    cells[RITZ_COLUMN_INDEX] = entry.subscript;
    if (entry.unknown >= 0)
        cells[RITZ_COLUMN_COEFFICIENT] =
            ritz_shown_coefficient(table->result->solution, table->mode, (gsize)entry.unknown);
    return entry.unknown;
}

static gssize place_named(const RitzTable *table, G_GNUC_UNUSED guint component, gsize index,
                          double *cells)
{
    const RitzSolution *solution = table->result->solution;
    const RitzCoefficient *coefficient = ritz_trial_listed(solution, index);
    cells[RITZ_COLUMN_INDEX] = (double)index + 1;
    cells[RITZ_COLUMN_COEFFICIENT] = ritz_trial_value(solution, table->mode, coefficient);
    return ritz_trial_unknown(solution, coefficient);
}

static gssize place_beside_grid(const RitzTable *table, guint component, gsize index, double *cells)
{
    if (index < grid_length(table))
        place_on_grid(table, component, index, cells);
    cells[RITZ_COLUMN_INDEX] = NAN;
    return index < ritz_roster_length(table->roster, component)
               ? place_coefficient(table, component, index, cells)
               : -1;
}

static gssize place_at_node(const RitzTable *table, guint component, gsize index, double *cells)
{
    place_at(ritz_roster_entry(table->roster, component, index).point, cells);
    return place_coefficient(table, component, index, cells);
}

static gssize place_eigenvalue(const RitzTable *table, G_GNUC_UNUSED guint component, gsize index,
                               double *cells)
{
    cells[RITZ_COLUMN_INDEX] = (double)index + 1;
    cells[RITZ_COLUMN_APPROXIMATE] = ritz_solution_eigenvalue(table->result->solution, index);
    cells[RITZ_COLUMN_EXACT] = ritz_result_true_eigenvalue(table->result, index);
    return -1;
}

static RitzTable *table_new(const RitzResult *result, gsize mode)
{
    RitzTable *table = g_atomic_rc_box_new0(RitzTable);
    table->result = ritz_result_ref(result);
    table->mode = MIN(mode, MAX(result->solution->mode_count, 1) - 1);
    table->approximate = ritz_solution_field(result->solution, table->mode);
    table->exact = ritz_target_field(result->target, table->mode, result->solution);
    table->several = symbols_of(table)->components > 1;
    ritz_solution_heights(result->solution, table->mode, table->sizes);
    return table;
}

/* Those of the grid that lie in a region; or the space's own, if that leaves too few. */
static GArray *points_inside(const RitzTable *table, const RitzRegion *region)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    for (gsize i = 0; i < grid_length(table); i++) {
        const RitzPoint point = grid_point(table, i);
        if (ritz_region_contains(region, point))
            g_array_append_val(points, point);
    }
    return points->len > 2 * table->across.count
               ? g_steal_pointer(&points)
               : ritz_space_usual_points(table->result->solution->space);
}

RitzTable *ritz_table_at_nodes(const RitzResult *result, gsize mode)
{
    const RitzSpace *space = result->solution->space;
    const gsize points = space->problem->domain->kind->grid_points;
    const RitzRegion *region = ritz_domain_region(space->problem->domain);
    RitzTable *table = table_new(result, mode);
    table->coefficients = TRUE;
    table->roster = ritz_roster_new(space);
    if (space->basis.family->global)
        set_grid(table, points, points);
    if (space->basis.family->global && region && !region->rectangle)
        table->points = points_inside(table, region);
    set_rows(table, space->basis.family->global ? place_beside_grid : place_at_node,
             grid_length(table));
    return table;
}

static double points_along(Ruler ruler, double step)
{
    return ruler.count == 1 ? 1
                            : MAX(ceil((ruler.to - ruler.from) / step * (1 - STEP_SLACK)), 1) + 1;
}

RitzTable *ritz_table_at_step(const RitzResult *result, gsize mode, double step, GError **error)
{
    if (!(step > 0) || isinf(step)) {
        ritz_fail(error, RITZ_ERROR_INPUT, _("The step must be a positive number."));
        return NULL;
    }
    g_autoptr(RitzTable) table = table_new(result, mode);
    set_grid(table, 2, 2);
    const double across = points_along(table->across, step);
    const double up = points_along(table->up, step);
    if (across * up * symbols_of(table)->components > MOST_ROWS) {
        ritz_fail(error, RITZ_ERROR_INPUT,
                  _("A table has at most 2 000 000 rows. Choose a longer step."));
        return NULL;
    }
    set_grid(table, (gsize)across, (gsize)up);
    set_rows(table, place_on_grid, grid_length(table));
    table->across.step = table->up.step = step;
    return g_steal_pointer(&table);
}

RitzTable *ritz_table_at_points(const RitzResult *result, gsize mode, GArray *points)
{
    RitzTable *table = table_new(result, mode);
    table->points = g_array_ref(points);
    set_rows(table, place_on_grid, grid_length(table));
    return table;
}

RitzTable *ritz_table_of_eigenvalues(const RitzResult *result)
{
    RitzTable *table = table_new(result, 0);
    table->place = place_eigenvalue;
    table->several = FALSE;
    table->length = table->starts[1] = result->solution->mode_count;
    table->sizes[0] = 0;
    for (gsize mode = 0; mode < table->length; mode++)
        table->sizes[0] =
            fmax(table->sizes[0], fabs(ritz_solution_eigenvalue(result->solution, mode)));
    return table;
}

RitzTable *ritz_table_slice(const RitzTable *table, gsize first, gsize count)
{
    RitzTable *slice = g_atomic_rc_box_new(RitzTable);
    *slice = *table;
    first = MIN(first, table->length);
    slice->result = ritz_result_ref(table->result);
    slice->skipped += first;
    slice->length = MIN(count, table->length - first);
    slice->points = table->points ? g_array_ref(table->points) : NULL;
    slice->roster = ritz_roster_ref(table->roster);
    return slice;
}

RitzTable *ritz_table_of_component(const RitzTable *table, guint component)
{
    g_return_val_if_fail(component < (table->several ? symbols_of(table)->components : 1), NULL);
    const gsize first = MAX(table->starts[component], table->skipped);
    RitzTable *part = ritz_table_slice(table, first - table->skipped,
                                       MAX(table->starts[component + 1], first) - first);
    part->several = FALSE;
    part->only = component;
    return part;
}

gsize ritz_table_split(const RitzTable *table, RitzTable *parts[RITZ_TABLE_PARTS])
{
    if (table->place != place_beside_grid) {
        parts[0] = ritz_table_ref(table);
        return 1;
    }
    const RitzSolution *solution = table->result->solution;
    for (gsize i = 0; i < RITZ_TABLE_PARTS; i++) {
        parts[i] = ritz_table_slice(table, 0, 0);
        parts[i]->skipped = 0;
    }
    set_rows(parts[0], place_coefficient, 0);
    if (ritz_solution_trial(solution)) {
        parts[0]->place = place_named;
        parts[0]->several = FALSE;
        for (parts[0]->length = 0; ritz_trial_listed(solution, parts[0]->length);)
            parts[0]->length++;
        parts[0]->starts[1] = parts[0]->length;
    }
    parts[1]->coefficients = FALSE;
    set_rows(parts[1], place_on_grid, grid_length(table));
    /* A trial function's coefficients belong to all its components. */
    const gboolean narrowed = !table->several && symbols_of(table)->components > 1;
    for (gsize i = ritz_solution_trial(solution) ? 1 : 0; narrowed && i < RITZ_TABLE_PARTS; i++) {
        g_autoptr(RitzTable) all = parts[i];
        all->several = TRUE;
        parts[i] = ritz_table_of_component(all, table->only);
    }
    return 2;
}

static void clear_table(gpointer data)
{
    RitzTable *table = data;
    ritz_result_unref(table->result);
    g_clear_pointer(&table->points, g_array_unref);
    g_clear_pointer(&table->roster, ritz_roster_unref);
}

RITZ_DEFINE_REFCOUNTED(RitzTable, ritz_table, clear_table)

const RitzResult *ritz_table_result(const RitzTable *table)
{
    return table->result;
}

gsize ritz_table_length(const RitzTable *table)
{
    return table->length;
}

gboolean ritz_table_lists_eigenvalues(const RitzTable *table)
{
    return table->place == place_eigenvalue;
}

gboolean ritz_table_marks_continuum(const RitzTable *table)
{
    return ritz_table_lists_eigenvalues(table) &&
           isfinite(table->result->solution->problem->continuum);
}

gboolean ritz_table_lists_nodes(const RitzTable *table)
{
    return table->place == place_at_node;
}

gboolean ritz_table_lists_names(const RitzTable *table)
{
    return table->place == place_named;
}

gboolean ritz_table_is_exact(const RitzTable *table)
{
    const RitzTarget *target = table->result->target;
    return target && target->kind == RITZ_TARGET_EXACT && table->mode == 0 &&
           !ritz_table_lists_eigenvalues(table);
}

gboolean ritz_table_has(const RitzTable *table, RitzColumn column)
{
    if (column == RITZ_COLUMN_UNKNOWN)
        return table->several;
    if (table->place == place_coefficient || table->place == place_named)
        return column == RITZ_COLUMN_INDEX || column == RITZ_COLUMN_COEFFICIENT;
    switch (column) {
    case RITZ_COLUMN_X:
    case RITZ_COLUMN_Y:
        return !ritz_table_lists_eigenvalues(table) &&
               column - RITZ_COLUMN_X < symbols_of(table)->dimension;
    case RITZ_COLUMN_COEFFICIENT:
        return table->coefficients;
    case RITZ_COLUMN_EXACT:
    case RITZ_COLUMN_ERROR:
        return ritz_table_lists_eigenvalues(table) ? ritz_target_reference(table->result->target) ||
                                                         ritz_table_marks_continuum(table)
                                                   : table->exact.count > 0;
    default:
        return TRUE;
    }
}
