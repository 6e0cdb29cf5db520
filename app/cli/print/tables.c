/* CSV and LaTeX. */
#include "app/cli/print/report.h"

#include "app/cli/print/standard-output.h"
#include "core/report/table-latex.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>

static RitzTable *table_of(const RitzReport *report, const RitzReportItem *item)
{
    if (item->result->solution->mode_count > 0 && !report->chosen_points && !report->chosen_mode)
        return ritz_table_of_eigenvalues(item->result);
    if (report->chosen_points || report->brief)
        return ritz_table_ref(item->points);
    return ritz_table_at_nodes(item->result, report->mode);
}

static void print_csv_matrix(const char *lead, const char *name, const RitzBand *matrix)
{
    for (gsize i = 0; matrix && i < matrix->size; i++) {
        const gsize last = MIN(i + matrix->bandwidth, matrix->size - 1);
        for (gsize j = i - MIN(i, matrix->bandwidth); j <= last; j++)
            g_printf("%s,%s,%zu,%zu,%s\n", lead, name, i + 1, j + 1,
                     ritz_table_number(ritz_band_get(matrix, i, j), DBL_DIG, RITZ_TABLE_CSV).text);
    }
}

/* An entry of the band to a row, so that systems of any size share their columns. */
static void print_csv_system(const RitzSolution *solution, const RitzSystem *system)
{
    g_autofree char *basis = ritz_basis_name(solution->basis);
    g_autofree char *lead = g_strdup_printf("%s,%zu", basis, solution->n);
    print_csv_matrix(lead, "matrix", system->matrix);
    print_csv_matrix(lead, "mass", system->mass);
    for (gsize i = 0; system->load && i < system->matrix->size; i++)
        g_printf("%s,load,%zu,,%s\n", lead, i + 1,
                 ritz_table_number(system->load[i], DBL_DIG, RITZ_TABLE_CSV).text);
}

static gboolean write_latex_systems(const RitzReport *report, GOutputStream *stream, GError **error)
{
    g_autofree RitzSystemOf *systems = g_new(RitzSystemOf, report->count);
    for (guint i = 0; i < report->count; i++)
        systems[i] = (RitzSystemOf){report->items[i].result->solution, report->items[i].system};
    return ritz_systems_write_latex(systems, report->count, stream, error);
}

RitzStatus ritz_print_tables(const RitzReport *report, RitzTableFormat format)
{
    g_return_val_if_fail(report->count > 0, RITZ_STATUS_FAILED);
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)ritz_table_unref);
    for (guint i = 0; i < report->count; i++)
        g_ptr_array_add(tables, table_of(report, &report->items[i]));
    g_autoptr(GOutputStream) stream = ritz_standard_output_new();
    g_autoptr(GError) error = NULL;
    const gboolean has_systems = report->items[0].system != NULL;
    if (!ritz_tables_write((const RitzTable *const *)tables->pdata, tables->len, format, stream,
                           NULL, &error) ||
        (has_systems && format == RITZ_TABLE_LATEX && !write_latex_systems(report, stream, &error)))
        return ritz_complain(RITZ_STATUS_FAILED, _("The output could not be written (%s)."),
                             error->message);

    for (guint i = 0; i < report->count && format == RITZ_TABLE_LATEX; i++)
        ritz_print_working(&report->items[i], RITZ_FORMAT_LATEX);
    if (has_systems && format == RITZ_TABLE_CSV) {
        puts("\nbasis,n,part,row,column,value");
        for (guint i = 0; i < report->count; i++)
            print_csv_system(report->items[i].result->solution, report->items[i].system);
    }
    return RITZ_STATUS_DONE;
}
