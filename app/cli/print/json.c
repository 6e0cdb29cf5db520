/* JSON is written as it goes: a tree of two million coefficients would dwarf the solver. */
#include "app/cli/print/report.h"

#include "core/report/expansion.h"
#include "core/report/trial-values.h"

#include <float.h>
#include <glib/gprintf.h>
#include <math.h>

/* Finding the fewest digits that read back takes four times as long as printing all of them. */
enum {
    MOST_SHORTENED = 10000
};

static void put_number(double value, gsize of_how_many)
{
    if (!isfinite(value))
        fputs("null", stdout);
    else if (of_how_many > MOST_SHORTENED)
        fputs(ritz_number_digits(value, DBL_DECIMAL_DIG).text, stdout);
    else
        fputs(ritz_number_exact(value).text, stdout);
}

void ritz_print_json_string(const char *text)
{
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            g_printf("\\%c", *text);
        else if (g_ascii_iscntrl(*text))
            g_printf("\\u%04x", (unsigned)*text);
        else
            putchar(*text);
    }
    putchar('"');
}

void ritz_print_json_name(const char *name)
{
    g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    ritz_print_json_string(plain);
}

/* Starts a member of a result, other than its first. */
static void put_key(const char *key)
{
    g_printf(",\n  \"%s\": ", key);
}

/* A member of a one-line object, other than its first. */
static void put_member(const char *key, double value)
{
    g_printf(", \"%s\": ", key);
    put_number(value, 1);
}

static void put_numbers(const double *values, gsize count)
{
    fputs(values ? "[" : "null", stdout);
    for (gsize i = 0; values && i < count && !ferror(stdout); i++) {
        fputs(i > 0 ? ", " : "", stdout);
        put_number(values[i], count);
    }
    fputs(values ? "]" : "", stdout);
}

static void put_matrix(const RitzBand *matrix)
{
    fputs(matrix ? "[" : "null", stdout);
    if (!matrix)
        return;
    g_autofree double *row = g_new(double, matrix->size);
    for (gsize i = 0; i < matrix->size; i++) {
        for (gsize j = 0; j < matrix->size; j++)
            row[j] = ritz_band_get(matrix, i, j);
        fputs(i > 0 ? ",\n    " : "\n    ", stdout);
        put_numbers(row, matrix->size);
    }
    putchar(']');
}

/* A member that holds one column of each component's row, by name. */
static void put_by_name(const char *key, const RitzRow *rows, guint count, RitzColumn column)
{
    g_printf(", \"%s\": {", key);
    for (guint c = 0; c < count; c++) {
        fputs(c ? ", " : "", stdout);
        ritz_print_json_name(rows[c].unknown);
        fputs(": ", stdout);
        put_number(rows[c].cells[column], 1);
    }
    putchar('}');
}

/* A slope along one axis is the `derivative`, and one along several the `gradient`. `row` is
 * the first component's, and those of the others follow it. */
static void put_point(const RitzSolution *solution, gsize mode, const RitzRow *row)
{
    const guint dimension = solution->problem->symbols.dimension;
    const guint components = solution->problem->symbols.components;
    const double *at = &row->cells[RITZ_COLUMN_X];
    double slopes[RITZ_MAX_DIMENSION];
    RitzSamples samples = {.x = at, .y = at + 1, .count = 1};
    for (guint axis = 0; axis < dimension; axis++) {
        samples.slots[1 + axis] = &slopes[axis];
        g_printf(axis == 0 ? "{\"x\": " : ", \"y\": ");
        put_number(at[axis], 1);
    }
    const RitzField field = ritz_solution_field(solution, mode);
    ritz_field_evaluate(&field, samples);

    put_member("value", row->cells[RITZ_COLUMN_APPROXIMATE]);
    put_member("derivative", dimension == 1 ? slopes[0] : NAN);
    if (dimension > 1) {
        fputs(", \"gradient\": ", stdout);
        put_numbers(slopes, dimension);
    }
    put_member("exact", row->cells[RITZ_COLUMN_EXACT]);
    put_member("error", row->cells[RITZ_COLUMN_ERROR]);
    put_by_name("values", row, components, RITZ_COLUMN_APPROXIMATE);
    if (components > 1) {
        put_by_name("exact_values", row, components, RITZ_COLUMN_EXACT);
        put_by_name("errors", row, components, RITZ_COLUMN_ERROR);
    }
    putchar('}');
}

static void put_points(const RitzTable *table, gsize mode)
{
    const RitzSolution *solution = ritz_table_result(table)->solution;
    const guint components = solution->problem->symbols.components;
    const gsize count = ritz_table_length(table) / components;
    putchar('[');
    for (gsize i = 0; i < count && !ferror(stdout); i++) {
        RitzRow rows[RITZ_MAX_COMPONENTS];
        for (guint c = 0; c < components; c++)
            ritz_table_read(table, c * count + i, 1, &rows[c]);
        fputs(i > 0 ? ",\n    " : "\n    ", stdout);
        put_point(solution, mode, rows);
    }
    putchar(']');
}

/* The name of the unknown function that each coefficient belongs to. */
static void put_owners(const RitzSolution *solution)
{
    for (gsize i = 0; i < solution->unknowns && !ferror(stdout); i++) {
        fputs(i > 0 ? ", " : "[", stdout);
        ritz_print_json_name(
            solution->problem->symbols.unknowns[ritz_space_component(solution->space, i)]);
    }
    putchar(']');
}

static void put_norms(RitzNorms norms, const char *against)
{
    gboolean known = FALSE;
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++)
        known |= !isnan(norms.of[norm]);
    if (!known) {
        fputs("null", stdout);
        return;
    }
    putchar('{');
    if (against)
        g_printf("\"against\": \"%s\", ", against);
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++) {
        g_printf("%s\"%s\": ", norm > 0 ? ", " : "", ritz_norm_name(norm));
        put_number(norms.of[norm], 1);
    }
    putchar('}');
}

static void put_warnings(const RitzCommand *command, const RitzResult *result)
{
    g_autoptr(GArray) warnings = ritz_warnings_new();
    ritz_warnings_add(warnings, command->warnings);
    ritz_warnings_add(warnings, result->warnings);
    putchar('[');
    for (guint i = 0; i < warnings->len; i++) {
        const RitzWarning *warning = &g_array_index(warnings, RitzWarning, i);
        g_printf("%s\n    {\"code\": \"%s\", \"message\": ", i > 0 ? "," : "",
                 ritz_warning_name(warning->code));
        ritz_print_json_string(warning->message);
        putchar('}');
    }
    putchar(']');
}

static void put_eigenvalues(const RitzResult *result, gboolean true_ones)
{
    const gsize count =
        !true_ones || ritz_target_reference(result->target) ? result->solution->mode_count : 0;
    g_autofree double *values = g_new(double, count);
    for (gsize mode = 0; mode < count; mode++)
        values[mode] = true_ones ? ritz_result_true_eigenvalue(result, mode)
                                 : ritz_solution_eigenvalue(result->solution, mode);
    put_numbers(values, count);
}

static void put_continuum(const RitzSolution *solution)
{
    const RitzProblem *problem = solution->problem;
    put_key("continuum");
    put_number(isfinite(problem->continuum)
                   ? ritz_problem_eigenvalue(problem, problem->continuum, 0)
                   : NAN,
               1);
    put_key("in_continuum");
    for (gsize mode = 0; mode < solution->mode_count; mode++)
        g_printf("%s%s", mode > 0 ? ", " : "[",
                 ritz_in_continuum(problem, solution->eigenvalues[mode]) ? "true" : "false");
    putchar(']');
}

static void put_system(const RitzSystem *system)
{
    put_key("matrix");
    put_matrix(system ? system->matrix : NULL);
    put_key("mass");
    put_matrix(system ? system->mass : NULL);
    put_key("load");
    put_numbers(system ? system->load : NULL, system ? system->matrix->size : 0);
    put_key("condition");
    put_number(system ? system->condition : NAN, 1);
}

static void put_trial(const RitzSolution *solution, gsize mode)
{
    const char *separator = "{";
    const RitzTrial *trial = ritz_solution_trial(solution);
    for (gsize i = 0; trial && i < trial->count; i++) {
        const double value = ritz_trial_value(solution, mode, &trial->coefficients[i]);
        if (isnan(value))
            continue;
        fputs(separator, stdout);
        ritz_print_json_string(trial->coefficients[i].name);
        fputs(": ", stdout);
        put_number(value, 1);
        separator = ", ";
    }
    fputs(*separator == '{' ? "null" : "}", stdout);
}

static void put_result(const RitzReport *report, const RitzReportItem *item)
{
    const RitzResult *result = item->result;
    const RitzSolution *solution = result->solution;
    g_autofree char *basis = ritz_basis_name(solution->basis);
    g_printf("{\n  \"basis\": \"%s\",\n  \"n\": %zu,\n  \"unknowns\": %zu", basis, solution->n,
             solution->unknowns);
    put_key("method");
    ritz_print_json_string(ritz_is_variational(solution->problem) ? "ritz" : "galerkin");
    put_key("coefficients");
    const RitzTrial *trial = ritz_solution_trial(solution);
    const double *coefficients = trial && solution->space->method->functions.tangent
                                     ? solution->space->method->values
                                     : ritz_solution_mode(solution, report->mode);
    put_numbers(report->brief ? NULL : coefficients, solution->unknowns);
    if (solution->problem->symbols.components > 1 && !report->brief) {
        put_key("coefficients_of");
        put_owners(solution);
    }
    put_key("trial");
    put_trial(solution, report->mode);
    put_key("functional");
    put_number(solution->functional, 1);
    put_key("stationary");
    ritz_print_json_string(ritz_stationary_name(solution->stationary));
    put_key("points");
    put_points(item->points, report->mode);
    put_key("errors");
    put_norms(result->errors, result->target->kind == RITZ_TARGET_EXACT ? "exact" : "reference");
    put_key("orders");
    put_norms(item->orders, NULL);
    put_key("eigenvalues");
    put_eigenvalues(result, FALSE);
    put_key("reference_eigenvalues");
    put_eigenvalues(result, TRUE);
    if (solution->mode_count > 0 && ritz_domain_is_infinite(solution->problem->domain))
        put_continuum(solution);
    put_key("multiplier");
    put_number(solution->multipliers[0], 1);
    put_key("multipliers");
    put_numbers(solution->problem->goal == RITZ_GOAL_CONSTRAINED ? solution->multipliers : NULL,
                solution->problem->multiplier_count);
    put_system(item->system);
    if (report->working) {
        put_key("working");
        ritz_print_json_working(solution, report->style);
    }
    put_key("warnings");
    put_warnings(report->command, result);
    fputs("\n}", stdout);
}

void ritz_print_json(const RitzReport *report)
{
    fputs("{\"results\": [", stdout);
    for (guint i = 0; i < report->count; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        put_result(report, &report->items[i]);
    }
    fputs("]}\n", stdout);
}
