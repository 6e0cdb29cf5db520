#include "core/report/trial-values.h"

#include "core/exact/energy/roots.h"
#include "core/formula/walk.h"
#include "core/report/expansion.h"

#include <math.h>

const RitzTrial *ritz_solution_trial(const RitzSolution *solution)
{
    const RitzMethod *method = solution->space->method;
    return method && solution->basis.family->typed ? method->trial : NULL;
}

const RitzCoefficient *ritz_trial_listed(const RitzSolution *solution, gsize index)
{
    const RitzTrial *trial = ritz_solution_trial(solution);
    for (gsize i = 0; trial && i < trial->count; i++) {
        const RitzCoefficient *coefficient = &trial->coefficients[i];
        if ((!coefficient->linear || ritz_trial_unknown(solution, coefficient) >= 0) &&
            index-- == 0)
            return coefficient;
    }
    return NULL;
}

gssize ritz_trial_unknown(const RitzSolution *solution, const RitzCoefficient *coefficient)
{
    for (gsize i = 0; i < solution->unknowns; i++)
        if (ritz_coefficient_name(solution, i) == coefficient->name)
            return (gssize)i;
    return -1;
}

double ritz_shown_coefficient(const RitzSolution *solution, gsize mode, gsize index)
{
    const RitzMethod *method = solution->space->method;
    return ritz_solution_trial(solution) && method->functions.tangent
               ? method->values[index]
               : ritz_solution_mode(solution, mode)[index];
}

double ritz_trial_value(const RitzSolution *solution, gsize mode,
                        const RitzCoefficient *coefficient)
{
    const RitzTrial *trial = ritz_solution_trial(solution);
    g_return_val_if_fail(trial, NAN);
    for (gsize j = 0; j < trial->nonlinear_count; j++)
        if (trial->nonlinear[j] == coefficient)
            return solution->space->method->values[j];
    const gssize unknown = ritz_trial_unknown(solution, coefficient);
    return unknown < 0 ? NAN : ritz_named_coefficient(solution, mode, (gsize)unknown);
}

/* A product without the minus of its first number; NULL if it has none. */
static const RitzExpr *without_minus(RitzPool *pool, const RitzExpr *term)
{
    if (term->op == RITZ_OP_NUMBER)
        return term->value < 0 ? ritz_number(pool, -term->value) : NULL;
    const RitzExpr *first = term->op == RITZ_OP_MULTIPLY || term->op == RITZ_OP_DIVIDE
                                ? without_minus(pool, term->args[0])
                                : NULL;
    return first ? ritz_node(pool, term->op, first, term->args[1], NULL) : NULL;
}

/* 1 − 2x, and not 1 + (−2)x. */
static const RitzExpr *mend_sign(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                                 G_GNUC_UNUSED gconstpointer data)
{
    if (!args || node->arity == 0)
        return node;
    const gboolean is_sum = node->op == RITZ_OP_ADD || node->op == RITZ_OP_SUBTRACT;
    const RitzExpr *turned = is_sum ? without_minus(pool, args[1]) : NULL;
    return turned ? (node->op == RITZ_OP_ADD ? ritz_subtract : ritz_add)(pool, args[0], turned)
                  : ritz_copy(pool, node, args);
}

const RitzExpr *ritz_trial_formula(const RitzSolution *solution, guint component, gsize mode,
                                   int digits, RitzPool *pool)
{
    const RitzTrial *trial = ritz_solution_trial(solution);
    g_return_val_if_fail(trial, NULL);
    const RitzExpr *formula = trial->formulas[component];
    for (gsize i = 0; i < trial->count; i++) {
        const RitzCoefficient *own = &trial->coefficients[i];
        const RitzExpr *number =
            ritz_shown_number(pool, ritz_trial_value(solution, mode, own), digits);

        /* A factor 1 is dropped, but a square is not worked out to more digits than it has. */
        formula = number->value == round(number->value)
                      ? ritz_replace(pool, formula, own->letter, number)
                      : ritz_put_for_letter(pool, formula, own->letter, number);
    }
    if (!ritz_coefficient_name(solution, 0))
        formula = ritz_multiply(
            pool, ritz_shown_number(pool, ritz_solution_mode(solution, mode)[0], digits), formula);
    return ritz_rewrite(pool, formula, RITZ_REACH_ALL, mend_sign, NULL);
}
