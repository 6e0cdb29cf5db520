/* Polynomials that vanish on the fixed sides, as Kantorovich and Krylov take them. */
#include "core/space/global/global.h"
#include "core/space/global/set.h"

#include "core/formula/rank.h"
#include "core/problem/low-polynomials.h"

enum {
    /* The product of more equations is next to 0 everywhere but in the middle. */
    MOST_SIDES = 16
};

gsize ritz_polynomial_count(gsize n)
{
    return n * (n + 1) / 2;
}

/* A side's equation must not vanish inside, which that of an inequality never does. A membrane
 * with a hole is better served by triangles. No multiple of it has a slope of 0 and a free value.
 */
gboolean ritz_global_polynomials_suit(const RitzProblem *problem)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    if (region->corner_count > MOST_SIDES ||
        !(region->convex || (region->inequalities && problem->symbols.order > 1)))
        return FALSE;
    for (guint c = 0; c < problem->symbols.components; c++)
        for (gsize i = 0; i < region->corner_count; i++)
            if (problem->essential[c][i].fixed[1] && !problem->essential[c][i].fixed[0])
                return FALSE;
    return TRUE;
}

/* y + 1, and not y − (−1). */
static const RitzExpr *level_of(const RitzConic *conic, RitzPool *pool)
{
    const RitzExpr *level = conic->level;
    return level->op == RITZ_OP_SUBTRACT && ritz_is_negative(level->args[1])
               ? ritz_add(pool, level->args[0], ritz_negate(pool, level->args[1]))
               : level;
}

const RitzExpr *ritz_side_product(const RitzProblem *problem, guint component, RitzPool *pool,
                                  guint *degree)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    const RitzExpr *product = ritz_number(pool, 1);
    *degree = 0;
    for (gsize i = 0; i < region->corner_count; i++) {
        const RitzConic *conic = region->sides[i].conic;
        gsize first = 0;
        while (region->sides[first].conic != conic)
            first++;
        const guint power =
            first == i ? ritz_essential_count(&problem->essential[component][i]) : 0;
        if (power > 0)
            product = ritz_multiply(
                pool, product, ritz_power(pool, level_of(conic, pool), ritz_number(pool, power)));
        *degree += power * (conic->curved ? 2 : 1);
    }
    return product;
}

const RitzExpr *const *ritz_weighted_powers(const RitzExpr *weight, const RitzExpr *x,
                                            const RitzExpr *y, gsize n, RitzPool *pool)
{
    const RitzExpr **formulas = ritz_pool_alloc(pool, ritz_polynomial_count(n) * sizeof *formulas);
    for (gsize degree = 0, at = 0; degree < n; degree++) {
        for (gsize j = 0; j <= degree; j++) {
            const RitzExpr *power =
                ritz_multiply(pool, ritz_power(pool, x, ritz_number(pool, (double)(degree - j))),
                              ritz_power(pool, y, ritz_number(pool, (double)j)));
            formulas[at++] = ritz_multiply(pool, power, weight);
        }
    }
    return formulas;
}
