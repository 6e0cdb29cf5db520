/* Ends at which a coefficient grows without bound, or vanishes. */
#include "core/problem/problem.h"

#include "core/formula/program/program.h"

#include <math.h>

/* A power is read off between these shares of the length from an end. */
static const double NEAR = 1e-6, NEARER = 1e-7;

/* From this power on, 1/dᵅ is taken to have no integral. */
static const double DIVERGENT = 0.995;

/* The height of a wall that is cut off, against the leading coefficient in units of the length; and
 * at the least, against the wall's own height in the middle. Where even 1/d³ has risen so far, a
 * solution has fallen by the factor e⁻²⁰⁰. */
static const double WALL_HEIGHT = 1e12, LEAST_RISE = 1e6;

static double value_near(const RitzExpr *coefficient, const RitzPart *end, double share)
{
    const double at[RITZ_VAR_COUNT] = {end->x + share * end->inward};
    return coefficient ? ritz_evaluate(coefficient, at) : 0;
}

/* The α with which a coefficient goes as 1/dᵅ at the distance d from an end; NaN for 0. */
static double growth_at(const RitzExpr *coefficient, const RitzPart *end)
{
    const double nearer = fabs(value_near(coefficient, end, NEARER));
    return isinf(nearer)
               ? INFINITY
               : log(nearer / fabs(value_near(coefficient, end, NEAR))) / log(NEAR / NEARER);
}

/* Whether it is an end where u is fixed, of a problem that is linear in its cells. */
static gboolean is_fixed_end(const RitzProblem *problem, gsize part)
{
    const RitzTerms *terms = ritz_form_cells(&problem->form);
    const RitzExpr *q = terms->jacobian[0][0],
                   *p = terms->jacobian[problem->symbols.order][problem->symbols.order];
    return problem->symbols.components == 1 && problem->domain->parts[part].at &&
           isfinite(problem->domain->parts[part].x) && problem->essential[0][part].fixed[0] && p &&
           !((p->uses | (q ? q->uses : 0)) & RITZ_USES_UNKNOWN);
}

/* To climb from a fixed value costs ∫ p y′², which can be made as small as one likes if ∫ 1/p
 * diverges; unless ∫ q diverges too, and holds y by itself. */
const RitzPart *ritz_problem_loose_end(const RitzProblem *problem)
{
    const RitzTerms *terms = ritz_form_cells(&problem->form);
    for (gsize i = 0; problem->symbols.order == 1 && i < problem->domain->part_count; i++) {
        const RitzPart *end = &problem->domain->parts[i];
        if (is_fixed_end(problem, i) && growth_at(terms->jacobian[1][1], end) <= -DIVERGENT &&
            !(growth_at(terms->jacobian[0][0], end) >= DIVERGENT))
            return end;
    }
    return NULL;
}

/* A function vanishes as d at a fixed end, or as d² at a clamped one, and q multiplies its square.
 */
static gboolean is_wall(const RitzProblem *problem, gsize part)
{
    const RitzTerms *terms = ritz_form_cells(&problem->form);
    const RitzPart *end = &problem->domain->parts[part];
    const RitzEssential *essential = &problem->essential[0][part];
    const guint order = problem->symbols.order;
    return is_fixed_end(problem, part) && essential->value[0] == 0 && essential->value[1] == 0 &&
           value_near(terms->jacobian[0][0], end, NEARER) > 0 &&
           value_near(terms->jacobian[order][order], end, NEARER) > 0 &&
           growth_at(terms->jacobian[0][0], end) >= DIVERGENT + (essential->fixed[1] ? 4 : 2);
}

void ritz_problem_replace_cells(RitzProblem *problem, RitzPool *pool, RitzTerms terms)
{
    const gsize bytes = problem->form.count * sizeof(RitzIntegral);
    RitzIntegral *integrals = memcpy(ritz_pool_alloc(pool, bytes), problem->form.integrals, bytes);
    problem->wall.uncut = ritz_form_cells(&problem->form);
    integrals[0].terms = terms;
    problem->form.integrals = integrals;
}

/* The true solution dies out faster than any power and has a finite energy, which no polynomial
 * has. Against the wall cut off, it is the same to all digits, and the integrals exist. */
void ritz_cut_wall(RitzProblem *problem, RitzPool *pool)
{
    for (gsize i = 0; problem->form.linear && i < problem->domain->part_count; i++)
        if (is_wall(problem, i))
            problem->wall.end = &problem->domain->parts[i];
    if (!problem->wall.end)
        return;

    const RitzSymbols *symbols = &problem->symbols;
    const RitzTerms *uncut = ritz_form_cells(&problem->form);
    const RitzExpr *q = uncut->jacobian[0][0], *p = uncut->jacobian[symbols->order][symbols->order];
    const RitzExpr *height =
        ritz_number(pool, WALL_HEIGHT * fabs(value_near(p, problem->wall.end, 0.5)) /
                                  pow(problem->domain->length, 2 * symbols->order) +
                              LEAST_RISE * fabs(value_near(q, problem->wall.end, 0.5)));
    const RitzExpr *above = ritz_node(pool, RITZ_OP_GREATER, q, height, NULL);
    const RitzExpr *u = ritz_variable(pool, RITZ_VAR_U), *zero = ritz_number(pool, 0);

    const RitzExpr *residual[RITZ_MAX_SLOTS];
    memcpy(residual, uncut->residual, sizeof residual);
    residual[0] = ritz_add(pool, ritz_substitute(pool, residual[0], RITZ_VAR_U, zero),
                           ritz_multiply(pool, ritz_if(pool, above, height, q), u));
    RitzTerms cut = ritz_terms_from_residual(pool, symbols, residual);
    ritz_terms_restore_density(pool, symbols, &cut, uncut->density, problem->form.scale);
    ritz_problem_replace_cells(problem, pool, cut);

    const RitzExpr *on_top =
        ritz_multiply(pool, ritz_if(pool, above, height, zero), ritz_multiply(pool, u, u));
    problem->wall.top = ritz_form_of_cells(pool, (RitzTerms){.density = on_top}, 1);
}
