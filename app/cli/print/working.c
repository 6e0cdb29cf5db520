/* The working: its steps for people, and its exact quantities in JSON. */
#include "app/cli/print/report.h"

#include "core/exact/energy/energy.h"
#include "core/formula/print.h"
#include "core/formula/walk.h"

#include <glib/gprintf.h>

void ritz_print_working(const RitzReportItem *item, RitzFormat format)
{
    if (!item->working)
        return;
    g_autofree char *text =
        (format == RITZ_FORMAT_LATEX ? ritz_working_latex : ritz_working_text)(item->working);
    g_printf("\n%s", text);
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
    ritz_print_json_string(text);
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
        ritz_print_json_string(energy->letters[i].coefficient->name);
        fputs(": ", stdout);
        put_formula(energy->letters[i].best, spelling);
    }
    putchar('}');
}

static void put_solutions(const RitzExact *exact, const Spelling *spelling)
{
    for (guint c = 0; c < spelling->symbols->components; c++) {
        fputs(c > 0 ? ", " : ",\n    \"solutions\": {", stdout);
        ritz_print_json_name(spelling->symbols->unknowns[c]);
        fputs(": ", stdout);
        put_formula(exact->solution[c], spelling);
    }
    putchar('}');
}

/* `exact` may be NULL. */
static void put_multipliers(const RitzExact *exact, gsize count, const Spelling *spelling)
{
    const RitzExpr *multipliers[RITZ_MAX_CONSTRAINTS];
    for (gsize i = 0; exact && i < count; i++)
        multipliers[i] = exact->constraints[i].multiplier;
    fputs(",\n    \"multipliers\": ", stdout);
    put_formulas(exact ? multipliers : NULL, count, spelling);
}

void ritz_print_json_working(const RitzSolution *solution, RitzParameterStyle style)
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
    g_printf("{\n    \"exact\": %s,\n    \"reason\": ", derived || energy.best ? "true" : "false");
    ritz_print_json_string(error && !energy.best ? error->message : NULL);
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
    if (symbols->components > 1)
        put_solutions(&exact, spelling);
    if (solution->problem->goal == RITZ_GOAL_CONSTRAINED)
        put_multipliers(derived, solution->problem->multiplier_count, spelling);
    putchar('}');
}
