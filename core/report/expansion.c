#include "core/report/expansion.h"

#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/formula/walk.h"
#include "core/report/names.h"
#include "core/report/trial-values.h"
#include "core/solve/eigenspace.h"
#include "core/space/parts.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_FORMULA_TERMS = 6,
    MOST_TEXT_TERMS = 12,
    TYPED_DIGITS = 12,
    EDGE_DIGITS = 6,
};

/* A term cᵢφᵢ of one component. */
typedef struct {
    gsize index;
    double c;
} Term;

/* Lists a component's terms, with 0 for those far below the last digit shown of the largest, and
 * returns how many. With more than `most` it lists none, and returns more than that. */
static gsize list_terms(const RitzSolution *solution, guint component, gsize mode, int digits,
                        gsize most, Term terms[MOST_TEXT_TERMS])
{
    const guint components = solution->problem->symbols.components;
    const double *c = ritz_solution_mode(solution, mode);
    double sizes[MOST_TEXT_TERMS], heights[RITZ_MAX_COMPONENTS] = {0};
    gsize count = solution->unknowns > most * components ? most + 1 : 0;
    for (gsize i = 0; i < solution->unknowns && count <= most; i++)
        if (ritz_space_has_part(solution->space, component, i) && count++ < most)
            terms[count - 1] = (Term){i, c[i]};
    if (count > most)
        return count;

    for (gsize k = 0; k < count; k++)
        sizes[k] = fabs(terms[k].c) * ritz_function_height(solution, terms[k].index);
    if (components > 1)
        ritz_solution_heights(solution, mode, heights);
    const double noise = fmax(pow(10, -digits - 2) * ritz_largest(sizes, count),
                              RITZ_ROUNDING_SHARE * heights[component]);
    for (gsize k = 0; k < count; k++)
        terms[k].c = sizes[k] <= noise ? 0 : terms[k].c;
    return count;
}

const RitzExpr *ritz_shown_number(RitzPool *pool, double value, int digits)
{
    return ritz_number(pool, isfinite(value) ? ritz_to_digits(value, digits) : 0);
}

typedef struct {
    const RitzDomain *domain;
    int digits;
} Shortening;

/* A number that nobody typed is a limit of the domain, such as π/2, or else is rounded. */
static const RitzExpr *shorten(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                               gconstpointer data)
{
    const Shortening *how = data;
    if (node->op != RITZ_OP_NUMBER)
        return node->op == RITZ_OP_NAMED || node->arity == 0 ? node : ritz_copy(pool, node, args);
    if (!isfinite(node->value) || ritz_shown_number(pool, node->value, TYPED_DIGITS) == node)
        return node;
    for (guint k = 0; k < 2 * how->domain->kind->dimension; k++) {
        const RitzExpr *limit = how->domain->limits[k / 2][k % 2];
        if (limit && limit->value == node->value)
            return limit;
    }
    return ritz_shown_number(pool, node->value, how->digits);
}

/* Taking a trial function apart may leave x·x. */
static const RitzExpr *square(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                              G_GNUC_UNUSED gconstpointer data)
{
    if (!args || node->arity == 0)
        return node;
    const gboolean follows = node->op == RITZ_OP_MULTIPLY && args[0]->op == RITZ_OP_MULTIPLY;
    if (node->op != RITZ_OP_MULTIPLY || (follows ? args[0]->args[1] : args[0]) != args[1])
        return ritz_copy(pool, node, args);
    const RitzExpr *power = ritz_power(pool, args[1], ritz_number(pool, 2));
    return follows ? ritz_multiply(pool, args[0]->args[0], power) : power;
}

const RitzExpr *ritz_expansion_function(const RitzSolution *solution, guint component, gsize index,
                                        int digits, RitzPool *pool)
{
    const RitzExpr *function = ritz_space_part(solution->space, component, index, pool);
    if (!function)
        return NULL;
    return solution->basis.family->typed
               ? ritz_rewrite(pool, function, RITZ_REACH_VARIABLES, square, NULL)
               : ritz_rewrite(pool, function, RITZ_REACH_ALL, shorten,
                              &(Shortening){solution->problem->domain, digits});
}

/* 2 x (1 − x), and not 2 (x (1 − x)). */
static const RitzExpr *scaled(RitzPool *pool, const RitzExpr *factor, const RitzExpr *function)
{
    if (function->op == RITZ_OP_MULTIPLY)
        return scaled(pool, scaled(pool, factor, function->args[0]), function->args[1]);
    return ritz_multiply(pool, factor, function);
}

/* sum + factor · function, written with a minus rather than with a negative factor. */
static const RitzExpr *add_term(RitzPool *pool, const RitzExpr *sum, double factor, int digits,
                                const RitzExpr *function)
{
    if (ritz_is_zero(sum))
        return scaled(pool, ritz_shown_number(pool, factor, digits), function);
    const RitzExpr *term = scaled(pool, ritz_shown_number(pool, fabs(factor), digits), function);
    return factor < 0 ? ritz_subtract(pool, sum, term) : ritz_add(pool, sum, term);
}

const RitzExpr *ritz_expansion_lift(const RitzSolution *solution, guint component, int digits,
                                    RitzPool *pool)
{
    const RitzSpace *space = solution->space;
    if (ritz_space_typed_lift(space, component))
        return ritz_space_typed_lift(space, component);
    if (!ritz_is_lifted(solution, component))
        return ritz_number(pool, 0);
    if (!space->lift_polynomial)
        return NULL;
    const double *lift = component == 0 ? space->lift_polynomial : space->lines[component]->lift;
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X);
    const RitzExpr *offset =
        add_term(pool, x, -solution->problem->domain->low.x, DBL_DIG, ritz_number(pool, 1));
    const RitzExpr *sum = ritz_number(pool, 0);
    for (gsize k = 0; k < RITZ_LIFT_TERMS; k++) {
        const RitzExpr *power =
            k == 0 ? ritz_number(pool, 1) : ritz_power(pool, offset, ritz_number(pool, (double)k));
        sum = add_term(pool, sum, lift[k], digits, power);
    }
    return sum;
}

const RitzExpr *ritz_expansion_formula(const RitzSolution *solution, guint component, gsize mode,
                                       int digits, RitzPool *pool)
{
    if (!solution->basis.family->global)
        return NULL;
    const RitzTrial *trial = ritz_solution_trial(solution);
    if (trial && (trial->nonlinear_count > 0 || solution->space->method->functions.parts))
        return ritz_trial_formula(solution, component, mode, digits, pool);
    Term terms[MOST_TEXT_TERMS];
    const gsize count = list_terms(solution, component, mode, digits, MOST_FORMULA_TERMS, terms);
    const RitzExpr *sum =
        count > MOST_FORMULA_TERMS ? NULL : ritz_expansion_lift(solution, component, digits, pool);
    for (gsize k = 0; sum && k < count; k++) {
        const RitzExpr *function =
            ritz_expansion_function(solution, component, terms[k].index, digits, pool);
        sum = function ? add_term(pool, sum, terms[k].c, digits, function) : NULL;
    }
    return sum;
}

char *ritz_expansion_text(const RitzSolution *solution, guint component, gsize mode, int digits)
{
    Term terms[MOST_TEXT_TERMS];
    const gsize count = list_terms(solution, component, mode, digits, MOST_TEXT_TERMS, terms);
    if (count > MOST_TEXT_TERMS)
        return NULL;
    const RitzSymbols *symbols = &solution->problem->symbols;
    GString *text =
        g_string_new(ritz_is_lifted(solution, component) ? ritz_lift_name(symbols, component) : "");
    for (const Term *term = terms; term < terms + count; term++) {
        if (term->c == 0)
            continue;
        const gboolean first = text->len == 0;
        if (!first)
            g_string_append(text, term->c < 0 ? " − " : " + ");
        g_autofree char *function = ritz_function_symbol(solution, term->index);
        g_string_append_printf(text, "%s %s",
                               ritz_number_short(first ? term->c : fabs(term->c), digits).text,
                               function);
    }
    return g_string_free(g_string_append(text, text->len ? "" : "0"), FALSE);
}

const char *ritz_coefficient_name(const RitzSolution *solution, gsize index)
{
    const RitzMethod *method = solution->space->method;
    g_return_val_if_fail(index < solution->unknowns, NULL);
    return method && solution->basis.family->typed && method->functions.names
               ? method->functions.names[index]
               : NULL;
}

double ritz_named_coefficient(const RitzSolution *solution, gsize mode, gsize index)
{
    const double *c = ritz_solution_mode(solution, mode);
    return ritz_coefficient_name(solution, 0) ? c[index] : c[index] / c[0];
}

const char *ritz_coefficient_letter(const RitzSolution *solution, gsize index)
{
    const char *name = ritz_coefficient_name(solution, index);
    g_autofree char *letter = name ? ritz_parameter_name(name, NULL) : NULL;
    return letter ? g_intern_string(letter) : name;
}

char *ritz_function_symbol(const RitzSolution *solution, gsize index)
{
    return ritz_text_subscript(ritz_free_letter(&solution->problem->symbols, RITZ_LETTER_FUNCTION),
                               ritz_space_subscript(solution->space, index));
}

char *ritz_coefficient_symbol(const RitzSolution *solution, gsize index)
{
    if (ritz_coefficient_name(solution, 0))
        return g_strdup(ritz_coefficient_letter(solution, index));
    return ritz_text_subscript("c", ritz_space_subscript(solution->space, index));
}

char *ritz_continuum_text(const RitzSolution *solution)
{
    const RitzProblem *problem = solution->problem;
    if (solution->mode_count == 0 ||
        !ritz_in_continuum(problem, solution->eigenvalues[solution->mode_count - 1]))
        return NULL;
    g_autofree char *term = ritz_eigenvalue_term(problem, problem->symbols.eigenvalue);
    return g_strdup_printf(
        _("The continuous spectrum begins at %s = %s. A Ritz value in it is no level."), term,
        ritz_number_short(problem->continuum, EDGE_DIGITS).text);
}

char *ritz_eigenvalue_text(const RitzSolution *solution, gsize mode, int digits)
{
    const double value = ritz_solution_eigenvalue(solution, mode);
    g_autofree char *name =
        ritz_text_subscript(solution->problem->symbols.eigenvalue, (gssize)mode + 1);
    g_autofree char *term = ritz_eigenvalue_term(solution->problem, name);
    return g_strdup_printf(
        "%s = %s", isnan(value) ? term : name,
        ritz_number_short(isnan(value) ? solution->eigenvalues[mode] : value, digits).text);
}
