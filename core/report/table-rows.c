/* Rows are placed and evaluated as they are read. */
#include "core/report/table-private.h"

#include "core/report/expansion.h"
#include "core/report/trial-values.h"

#include <math.h>

enum {
    BLOCK = 128 /* rows evaluated at once */
};

/* Fills in the values of at most BLOCK rows of a component. A row without a point in the domain
 * stays blank. */
static void evaluate(const RitzTable *table, guint component, RitzRow *rows, gsize count)
{
    const RitzDomain *domain = table->result->solution->problem->domain;
    const RitzPoint inside = domain->low;
    double x[BLOCK], y[BLOCK], approximate[BLOCK], exact[BLOCK];
    for (gsize i = 0; i < count; i++) {
        const gboolean placed = !isnan(rows[i].cells[RITZ_COLUMN_X]);
        x[i] = placed ? rows[i].cells[RITZ_COLUMN_X] : inside.x;
        x[i] = isinf(x[i]) ? CLAMP(x[i], domain->low.x, domain->high.x) : x[i];
        y[i] = placed ? rows[i].cells[RITZ_COLUMN_Y] : inside.y;
    }
    RitzSamples samples = {x, y, count, {NULL}};
    double **values = &samples.slots[symbols_of(table)->first_slot[component]];
    *values = approximate;
    ritz_field_evaluate(&table->approximate, samples);
    *values = exact;
    ritz_field_evaluate(&table->exact, samples);
    for (gsize i = 0; i < count; i++) {
        double *cells = rows[i].cells;
        if (!isnan(cells[RITZ_COLUMN_X] + approximate[i])) {
            cells[RITZ_COLUMN_APPROXIMATE] = approximate[i];
            cells[RITZ_COLUMN_EXACT] = isfinite(exact[i]) ? exact[i] : NAN;
        }
        cells[RITZ_COLUMN_ERROR] = cells[RITZ_COLUMN_APPROXIMATE] - cells[RITZ_COLUMN_EXACT];
    }
}

static RitzRow blank_row(void)
{
    RitzRow row = {.height = NAN};
    for (gsize column = 0; column < RITZ_COLUMN_COUNT; column++)
        row.cells[column] = NAN;
    return row;
}

static void place_row(const RitzTable *table, guint component, gsize index, RitzRow *row)
{
    const RitzSolution *solution = table->result->solution;
    const gssize unknown = table->place(table, component, index, row->cells);
    row->cells[RITZ_COLUMN_UNKNOWN] = component;
    row->unknown = symbols_of(table)->unknowns[component];
    row->size = table->sizes[component];
    if (ritz_table_lists_eigenvalues(table))
        row->continuum = ritz_in_continuum(solution->problem, solution->eigenvalues[index]);
    if (ritz_table_lists_names(table))
        row->name = ritz_trial_listed(solution, index)->letter->name;
    if (unknown >= 0 && solution->basis.family->global)
        row->height = ritz_function_height(solution, (gsize)unknown);
}

void ritz_table_read(const RitzTable *table, gsize first, gsize count, RitzRow *rows)
{
    for (gsize i = 0; i < count; i++)
        rows[i] = blank_row();
    count = MIN(count, table->length - MIN(first, table->length));
    guint component = 0;
    for (gsize done = 0, run = 0; done < count; done += run) {
        const gsize index = table->skipped + first + done;
        while (index >= table->starts[component + 1])
            component++;
        run = MIN(MIN(BLOCK, count - done), table->starts[component + 1] - index);
        for (gsize i = 0; i < run; i++)
            place_row(table, component, index + i - table->starts[component], &rows[done + i]);
        evaluate(table, component, rows + done, run);
    }
}
