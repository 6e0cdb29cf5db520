/* JSON is written as it goes: a tree of two million coefficients would dwarf the solver. */
#include "app/cli/report.h"

#include "core/exact/energy/energy.h"
#include "core/formula/print.h"
#include "core/formula/walk.h"
#include "core/report/expansion.h"
#include "core/report/trial-values.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

/* Finding the fewest digits that read back takes four times as long as printing all of them. */
enum {
    MOST_SHORTENED = 10000
};

static void put_number(double value, gsize of_how_many)
{
    if (!isfinite(value))
        fputs("null", stdout);
    else if (of_how_many > MOST_SHORTENED)
        fputs(ritz_table_number(value, DBL_DECIMAL_DIG, RITZ_TABLE_CSV).text, stdout);
    else
        fputs(ritz_number_exact(value).text, stdout);
}

static void put_string(const char *text)
{
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            printf("\\%c", *text);
        else if (g_ascii_iscntrl(*text))
            printf("\\u%04x", (unsigned)*text);
        else
            putchar(*text);
    }
    putchar('"');
}

/* Starts a member of a result, other than its first. */
static void put_key(const char *key)
{
    printf(",\n  \"%s\": ", key);
}

/* A member of a one-line object, other than its first. */
static void put_member(const char *key, double value)
{
    printf(", \"%s\": ", key);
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
    printf(", \"%s\": {", key);
    for (guint c = 0; c < count; c++) {
        fputs(c ? ", " : "", stdout);
        put_string(rows[c].unknown);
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
        printf(axis == 0 ? "{\"x\": " : ", \"y\": ");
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
        put_string(solution->problem->symbols.unknowns[ritz_space_component(solution->space, i)]);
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
        printf("\"against\": \"%s\", ", against);
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++) {
        printf("%s\"%s\": ", norm > 0 ? ", " : "", ritz_norm_name(norm));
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
        printf("%s\n    {\"code\": \"%s\", \"message\": ", i > 0 ? "," : "",
               ritz_warning_name(warning->code));
        put_string(warning->message);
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
        printf("%s%s", mode > 0 ? ", " : "[",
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
        put_string(trial->coefficients[i].name);
        fputs(": ", stdout);
        put_number(value, 1);
        separator = ", ";
    }
    fputs(*separator == '{' ? "null" : "}", stdout);
}

/* Parameters are written as their keys spell them: eps, and not epsilon. */
typedef struct {
    const RitzSymbols *symbols;
    GHashTable *keys; /* by name */
} Spelling;

static GHashTable *keys_by_name(const RitzProblem *problem)
{
    GHashTable *keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize i = 0; i < problem->parameter_count; i++) {
        char *key = problem->parameters[i].key;
        char *name = strpbrk(key, "\\{ ") ? NULL : ritz_parameter_name(key, NULL);
        if (name)
            g_hash_table_insert(keys, name, key);
    }
    return keys;
}

static const RitzExpr *respell(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                               gconstpointer data)
{
    const Spelling *spelling = data;
    const char *key =
        node->op == RITZ_OP_NAMED ? g_hash_table_lookup(spelling->keys, node->name) : NULL;
    return key && node->origin ? ritz_parameter(pool, key, node->origin)
                               : ritz_copy(pool, node, args);
}

static void put_formula(const RitzExpr *formula, const Spelling *spelling)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    formula = formula ? ritz_rewrite(pool, formula, RITZ_REACH_ALL, respell, spelling) : NULL;
    g_autofree char *text = formula ? ritz_print_ascii(formula, spelling->symbols) : NULL;
    put_string(text);
}

static void put_formulas(const RitzExpr *const *formulas, gsize count, const Spelling *spelling)
{
    fputs(formulas ? "[" : "null", stdout);
    for (gsize i = 0; formulas && i < count; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        put_formula(formulas[i], spelling);
    }
    fputs(formulas ? "]" : "", stdout);
}

static void put_formula_matrix(const RitzExpr *const *rows, gsize size, const Spelling *spelling)
{
    fputs(rows ? "[" : "null", stdout);
    for (gsize i = 0; rows && i < size; i++) {
        fputs(i > 0 ? ",\n      " : "\n      ", stdout);
        put_formulas(rows + i * size, size, spelling);
    }
    fputs(rows ? "]" : "", stdout);
}

static void put_energy(const RitzExactEnergy *energy, const Spelling *spelling)
{
    fputs(",\n    \"energy\": ", stdout);
    put_formula(energy->energy, spelling);
    fputs(",\n    \"trial\": {", stdout);
    for (gsize i = 0; i < energy->count; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        put_string(energy->letters[i].coefficient->name);
        fputs(": ", stdout);
        put_formula(energy->letters[i].best, spelling);
    }
    putchar('}');
}

static void put_working(const RitzSolution *solution, RitzParameterStyle style)
{
    g_autoptr(GHashTable) keys = keys_by_name(solution->problem);
    const RitzSymbols *symbols = &solution->problem->symbols;
    const Spelling *spelling = &(Spelling){symbols, keys};
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzExact) derived = ritz_exact_new(solution, style, NULL, &error);
    RitzExact exact = derived ? *derived : (RitzExact){0};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExactEnergy energy =
        solution->fit ? ritz_exact_energy(solution, style, pool, NULL) : (RitzExactEnergy){0};
    if (energy.best && solution->mode_count > 0) {
        exact.eigenvalues = ritz_pool_alloc(pool, solution->mode_count * sizeof(RitzExpr *));
        exact.eigenvalues[0] = energy.best;
    } else if (energy.best) {
        exact.functional = energy.best;
    }
    for (gsize i = 0; i < energy.count; i++)
        g_hash_table_insert(keys, g_strdup(energy.letters[i].letter->name),
                            (gpointer)energy.letters[i].coefficient->name);
    printf("{\n    \"exact\": %s,\n    \"reason\": ", derived || energy.best ? "true" : "false");
    put_string(error && !energy.best ? error->message : NULL);
    if (solution->fit)
        put_energy(&energy, spelling);
    fputs(",\n    \"matrix\": ", stdout);
    put_formula_matrix(exact.matrix, exact.size, spelling);
    fputs(",\n    \"load\": ", stdout);
    put_formulas(exact.load, exact.size, spelling);
    fputs(",\n    \"mass\": ", stdout);
    put_formula_matrix(exact.mass, exact.size, spelling);
    fputs(",\n    \"coefficients\": ", stdout);
    put_formulas(exact.coefficients, exact.size, spelling);
    fputs(",\n    \"functional\": ", stdout);
    put_formula(exact.functional, spelling);
    fputs(",\n    \"eigenvalues\": ", stdout);
    put_formulas(exact.eigenvalues, solution->mode_count, spelling);
    fputs(",\n    \"solution\": ", stdout);
    put_formula(exact.solution[0], spelling);
    for (guint c = 0; symbols->components > 1 && c < symbols->components; c++) {
        fputs(c > 0 ? ", " : ",\n    \"solutions\": {", stdout);
        put_string(symbols->unknowns[c]);
        fputs(": ", stdout);
        put_formula(exact.solution[c], spelling);
        fputs(c + 1 < symbols->components ? "" : "}", stdout);
    }
    const gsize constraints = solution->problem->statement.constraint_count;
    const RitzExpr *multipliers[RITZ_MAX_CONSTRAINTS];
    for (gsize i = 0; i < constraints; i++)
        multipliers[i] = exact.constraints[i].multiplier;
    if (constraints > 0) {
        fputs(",\n    \"multipliers\": ", stdout);
        put_formulas(derived ? multipliers : NULL, constraints, spelling);
    }
    putchar('}');
}

static void put_result(const RitzReport *report, const RitzReportItem *item)
{
    const RitzResult *result = item->result;
    const RitzSolution *solution = result->solution;
    g_autofree char *basis = ritz_basis_name(solution->basis);
    printf("{\n  \"basis\": \"%s\",\n  \"n\": %zu,\n  \"unknowns\": %zu", basis, solution->n,
           solution->unknowns);
    put_key("method");
    put_string(ritz_is_variational(solution->problem) ? "ritz" : "galerkin");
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
    put_string(ritz_stationary_name(solution->stationary));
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
        put_working(solution, report->style);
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
