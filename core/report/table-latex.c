#include "core/report/table-latex.h"

#include "core/report/latex-floats.h"
#include "core/report/table-text.h"

#include "core/report/latex-escape.h"

enum {
    SYSTEM_DIGITS = 6,
    DISPLAY_MARGINS = 70, /* points, for the brackets and the c = between two arrays */
};

/* Symbols need no translation. `component` is that of the table's rows. */
static char *latex_heading(const RitzTable *table, guint component, RitzColumn column)
{
    const RitzSolution *solution = ritz_table_result(table)->solution;
    const RitzSymbols *symbols = &solution->problem->symbols;
    const char *name =
        ritz_table_lists_eigenvalues(table) ? symbols->eigenvalue : symbols->unknowns[component];
    g_autofree char *approximate = ritz_latex_symbol(name, "n");
    g_autofree char *exact =
        ritz_latex_symbol(name, ritz_table_is_exact(table) ? "" : "\\mathrm{ref}");
    switch (column) {
    case RITZ_COLUMN_UNKNOWN:
        return g_strdup("{}");
    case RITZ_COLUMN_INDEX:
        return g_strdup(ritz_table_lists_names(table) ? "{}" : ritz_table_heading(table, column));
    case RITZ_COLUMN_X:
    case RITZ_COLUMN_Y:
        return ritz_latex_symbol(symbols->coordinates[column - RITZ_COLUMN_X],
                                 solution->basis.family->global ? "" : "i");
    case RITZ_COLUMN_COEFFICIENT:
        return g_strdup(ritz_table_lists_names(table) ? "\\mathrm{coefficient}" : "c_i");
    case RITZ_COLUMN_APPROXIMATE:
        return g_steal_pointer(&approximate);
    case RITZ_COLUMN_EXACT:
        return g_steal_pointer(&exact);
    default:
        return g_strconcat(approximate, " - ", exact, NULL);
    }
}

/* What multiplies the mass matrix. */
static char *eigenvalue_term(const RitzProblem *problem)
{
    g_autofree char *name = ritz_latex_symbol(problem->symbols.eigenvalue, "");
    GString *term = g_string_append(g_string_new(problem->eigen.sign < 0 ? "-" : ""), name);
    if (problem->eigen.power > 1)
        g_string_append_printf(term, "^%u", problem->eigen.power);
    return g_string_free(term, FALSE);
}

static char *caption_of(const RitzSolution *solution)
{
    g_autofree char *basis = ritz_basis_name(solution->basis);
    return g_strdup_printf("\\texttt{%s}, $n = %zu$", basis, solution->n);
}

static void begin_table(RitzLatexFloats *floats, const RitzTable *table, guint component)
{
    const RitzSolution *solution = ritz_table_result(table)->solution;
    g_autofree char *caption = caption_of(solution);
    ritz_latex_floats_begin(floats, solution->problem->title, caption);
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++) {
        g_autofree char *heading = latex_heading(table, component, column);
        const gboolean coordinate = column == RITZ_COLUMN_X || column == RITZ_COLUMN_Y;
        if (ritz_table_has(table, column))
            ritz_latex_floats_add_column(floats, heading, coordinate ? 'l' : 'r');
    }
}

static gboolean write_table(RitzLatexFloats *floats, const RitzTable *table, guint component,
                            GError **error)
{
    RitzRow rows[RITZ_LATEX_ROWS];
    begin_table(floats, table, component);
    for (gsize done = 0; done < ritz_table_length(table); done += RITZ_LATEX_ROWS) {
        const gsize count = MIN(ritz_table_length(table) - done, RITZ_LATEX_ROWS);
        ritz_table_read(table, done, count, rows);
        for (gsize i = 0; i < count; i++) {
            RitzNumberText cells[RITZ_COLUMN_COUNT];
            gsize filled = 0;
            for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
                if (ritz_table_has(table, column))
                    cells[filled++] = ritz_row_latex(&rows[i], column);
            if (!ritz_latex_floats_add_row(floats, cells, error))
                return FALSE;
        }
    }
    return ritz_latex_floats_end(floats, error);
}

/* Values are headed by their function's letter, so each component has a table of its own. */
static gboolean write_components(RitzLatexFloats *floats, const RitzTable *table, GError **error)
{
    if (!ritz_table_has(table, RITZ_COLUMN_UNKNOWN) ||
        !ritz_table_has(table, RITZ_COLUMN_APPROXIMATE))
        return write_table(floats, table, 0, error);
    for (guint c = 0; c < ritz_table_result(table)->solution->problem->symbols.components; c++) {
        g_autoptr(RitzTable) part = ritz_table_of_component(table, c);
        if (ritz_table_length(part) > 0 && !write_table(floats, part, c, error))
            return FALSE;
    }
    return TRUE;
}

gboolean ritz_tables_write_latex(const RitzTable *const *tables, gsize count, GOutputStream *stream,
                                 GCancellable *cancel, GError **error)
{
    g_return_val_if_fail((tables || count == 0) && G_IS_OUTPUT_STREAM(stream), FALSE);
    g_autoptr(RitzLatexFloats) floats = ritz_latex_floats_new(stream, FALSE, cancel);
    gboolean written = TRUE;
    for (gsize i = 0; written && i < count; i++) {
        RitzTable *parts[RITZ_TABLE_PARTS];
        for (gsize k = 0, part_count = ritz_table_split(tables[i], parts); k < part_count; k++) {
            written = written && write_components(floats, parts[k], error);
            ritz_table_unref(parts[k]);
        }
    }
    return written;
}

static RitzNumberText system_number(double value)
{
    return ritz_table_number(value, SYSTEM_DIGITS, RITZ_TABLE_LATEX);
}

/* Appends a matrix, or else a column, and returns its width in points. */
static int append_array(GString *text, const RitzBand *matrix, const double *column, gsize size)
{
    const gsize columns = matrix ? size : 1;
    int widths[RITZ_LATEX_ROWS] = {0}, width = 0;
    g_string_append_printf(text, "  \\left(\\begin{array}{*{%zu}{r}}\n", columns);
    for (gsize i = 0; i < size; i++) {
        for (gsize j = 0; j < columns; j++) {
            const RitzNumberText entry =
                system_number(matrix ? ritz_band_get(matrix, i, j) : column[i]);
            g_string_append_printf(text, "%s%s", j > 0 ? " & " : "    ", entry.text);
            widths[j] = MAX(widths[j], ritz_latex_cell_width(entry.text));
        }
        g_string_append(text, " \\\\\n");
    }
    g_string_append(text, "  \\end{array}\\right)\n");
    for (gsize j = 0; j < columns; j++)
        width += widths[j];
    return width;
}

/* The system as an equation between arrays, or NULL if that would not fit a page. */
static char *display_of(RitzSystemOf of)
{
    const RitzSystem *system = of.system;
    g_autofree char *term = eigenvalue_term(of.solution->problem);
    const gsize size = system->matrix->size;
    if (size > RITZ_LATEX_ROWS)
        return NULL;
    g_autoptr(GString) text = g_string_new("\n\\[\n");
    int width = DISPLAY_MARGINS + append_array(text, system->matrix, NULL, size);
    g_string_append_printf(text, "  c =%s%s\n", system->mass ? " " : "", system->mass ? term : "");
    width += append_array(text, system->mass, system->load, size);
    g_string_append(text, system->mass ? "  c\n\\]\n" : "\\]\n");
    return width <= RITZ_LATEX_LINE_WIDTH ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}

/* A row for each entry of the band that is not 0. The load stands beside the diagonal. */
static gboolean write_entries(RitzLatexFloats *floats, const RitzSystem *system, gsize i,
                              GError **error)
{
    const gsize size = system->matrix->size;
    const gsize reach = MAX(system->matrix->bandwidth, system->mass ? system->mass->bandwidth : 0);
    for (gsize j = i - MIN(i, reach); j <= MIN(i + reach, size - 1); j++) {
        const double entry = ritz_band_get(system->matrix, i, j);
        const double mass = system->mass ? ritz_band_get(system->mass, i, j) : 0;
        RitzNumberText cells[4] = {[2] = system_number(entry)};
        g_snprintf(cells[0].text, sizeof cells[0].text, "%zu", i + 1);
        g_snprintf(cells[1].text, sizeof cells[1].text, "%zu", j + 1);
        if (system->mass || i == j)
            cells[3] = system_number(system->mass ? mass : system->load[i]);
        if ((i == j || entry != 0 || mass != 0) && !ritz_latex_floats_add_row(floats, cells, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_system_table(RitzLatexFloats *floats, RitzSystemOf of, GError **error)
{
    g_autofree char *method = caption_of(of.solution);
    g_autofree char *term = eigenvalue_term(of.solution->problem);
    g_autofree char *caption = of.system->mass ? g_strdup_printf("%s, $Ac = %s Mc$", method, term)
                                               : g_strdup_printf("%s, $Ac = b$", method);
    const char *const headings[] = {"i", "j", "A_{ij}", of.system->mass ? "M_{ij}" : "b_i"};
    ritz_latex_floats_begin(floats, of.solution->problem->title, caption);
    for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
        ritz_latex_floats_add_column(floats, headings[i], 'r');
    for (gsize i = 0; i < of.system->matrix->size; i++)
        if (!write_entries(floats, of.system, i, error))
            return FALSE;
    return ritz_latex_floats_end(floats, error);
}

gboolean ritz_systems_write_latex(const RitzSystemOf *systems, gsize count, GOutputStream *stream,
                                  GError **error)
{
    g_return_val_if_fail((systems || count == 0) && G_IS_OUTPUT_STREAM(stream), FALSE);
    g_autoptr(RitzLatexFloats) floats = ritz_latex_floats_new(stream, TRUE, NULL);
    for (gsize i = 0; i < count; i++) {
        g_autofree char *display = display_of(systems[i]);
        if (!(display
                  ? g_output_stream_write_all(stream, display, strlen(display), NULL, NULL, error)
                  : write_system_table(floats, systems[i], error)))
            return FALSE;
    }
    return TRUE;
}
