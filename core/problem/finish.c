/* The last step from a draft to a problem's forms: λ is split off, and J is found. */
#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/problem/draft.h"
#include "core/quadrature/gauss.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    RAY_POINTS = 20,
    HIGHEST_POWER = 4, /* of the eigenvalue, as in y⁗ = β⁴y */
};

/* ∫₀¹ R(t u)·u dt by Gauss's rule, where there is no closed form. */
static const RitzExpr *potential_along_ray(const RitzDraft *draft, const RitzTerms *terms)
{
    RitzPool *pool = draft->pool;
    const RitzSymbols *symbols = draft->symbols;
    const RitzExpr *sum = ritz_number(pool, 0);
    RitzGauss rule;
    ritz_gauss(&rule, RAY_POINTS);
    for (gsize i = 0; i < rule.count; i++) {
        for (guint k = 0; k < symbols->slot_count; k++) {
            const RitzExpr *term = terms->residual[k];
            if (!term)
                continue;
            for (guint l = 0; l < symbols->slot_count; l++) {
                const RitzExpr *slot = ritz_variable(pool, symbols->slots[l]);
                term = ritz_substitute(pool, term, symbols->slots[l],
                                       ritz_multiply(pool, ritz_number(pool, rule.t[i]), slot));
            }
            term = ritz_multiply(pool, term, ritz_variable(pool, symbols->slots[k]));
            sum =
                ritz_add(pool, sum, ritz_multiply(pool, ritz_number(pool, rule.weights[i]), term));
        }
    }
    return sum;
}

const RitzExpr *ritz_point_density(const RitzDraft *draft, const RitzTerms *terms)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *density = ritz_terms_potential(pool, draft->symbols, terms);
    if (!density)
        density = potential_along_ray(draft, terms);
    const RitzExpr *origin = ritz_clear_slots(pool, RITZ_VAR_U, density);
    if (!origin->uses && isfinite(ritz_evaluate(origin, NULL)))
        density = ritz_subtract(pool, density, origin);
    return ritz_multiply(pool, ritz_number(pool, draft->scale), density);
}

/* A part of the terms: factor · ∂ᵏ/∂λᵏ at λ = 0. A factor of 0 leaves them whole. */
typedef struct {
    double factor;
    guint derivative;
} Share;

static const RitzExpr *by_lambda(RitzPool *pool, const RitzExpr *expr, guint count)
{
    for (guint i = 0; i < count; i++)
        expr = ritz_partial(pool, expr, RITZ_VAR_LAMBDA);
    return expr;
}

static RitzTerms share_of(const RitzDraft *draft, const RitzTerms *terms, Share share)
{
    RitzPool *pool = draft->pool;
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    if (share.factor == 0)
        return *terms;
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (!terms->residual[k])
            continue;
        const RitzExpr *part =
            share.derivative > 0
                ? by_lambda(pool, terms->residual[k], share.derivative)
                : ritz_substitute(pool, terms->residual[k], RITZ_VAR_LAMBDA, ritz_number(pool, 0));
        part = ritz_multiply(pool, ritz_number(pool, fabs(share.factor)), part);
        residual[k] = share.factor < 0 ? ritz_negate(pool, part) : part;
    }
    return ritz_terms_from_residual(pool, draft->symbols, residual);
}

/* Whether every term is r₀ + λᵖ r₁. */
static gboolean has_only_power(const RitzDraft *draft, guint power)
{
    RitzPool *pool = draft->pool;
    for (guint entry = 0; entry < draft->integrals->len * RITZ_MAX_SLOTS; entry++) {
        const RitzIntegral *integral =
            &g_array_index(draft->integrals, RitzIntegral, entry / RITZ_MAX_SLOTS);
        const RitzExpr *term = integral->terms.residual[entry % RITZ_MAX_SLOTS];
        for (guint i = 1; term && i < power; i++) {
            const RitzExpr *at_zero = ritz_substitute(pool, by_lambda(pool, term, i),
                                                      RITZ_VAR_LAMBDA, ritz_number(pool, 0));
            const RitzExtremes range =
                ritz_probe_extremes(draft->domain, ritz_integral_site(integral), at_zero);
            if (range.least < 0 || range.greatest > 0)
                return FALSE;
        }
        if (term && (by_lambda(pool, term, power)->uses & RITZ_USES(RITZ_VAR_LAMBDA)))
            return FALSE;
    }
    return TRUE;
}

static RitzForm make_form(const RitzDraft *draft, Share share)
{
    const gsize count = draft->integrals->len;
    RitzIntegral *integrals = ritz_pool_alloc(draft->pool, count * sizeof *integrals);
    RitzForm form = {integrals, count, draft->scale, .linear = TRUE, .symmetric = TRUE};
    for (gsize i = 0; i < count; i++) {
        RitzIntegral *integral = &integrals[i];
        *integral = g_array_index(draft->integrals, RitzIntegral, i);
        integral->terms = share_of(draft, &integral->terms, share);
        form.linear &= ritz_terms_linear(draft->pool, &integral->terms);
        form.symmetric &=
            integral->terms.density || ritz_integral_symmetric(draft->problem, integral);
    }

    RitzTerms *cells = &integrals[0].terms;
    if (!form.symmetric)
        cells->density = NULL;
    else if (!cells->density)
        cells->density = ritz_terms_potential(draft->pool, draft->symbols, cells);
    for (gsize i = 1; cells->density && i < count; i++)
        if (!integrals[i].terms.density)
            integrals[i].terms.density = ritz_point_density(draft, &integrals[i].terms);
    return form;
}

static const RitzExpr *schroedinger_potential(const RitzProblem *problem)
{
    const RitzExpr *p = ritz_form_cells(&problem->form)->jacobian[1][1];
    const RitzExpr *q = ritz_form_cells(&problem->form)->jacobian[0][0];
    const RitzExpr *w = ritz_form_cells(&problem->multiplier_forms[0])->jacobian[0][0];
    if (problem->symbols.slot_count != 2 || problem->eigen.power != 1 || problem->eigen.sign < 0 ||
        !p || !q || !w || p->uses || w->uses || !q->uses)
        return NULL;
    return ritz_divide(problem->pool, q, w);
}

/* Whether the diagonal of the Jacobian, from a slot on, has negative values and no positive ones.
 */
static gboolean is_negative(const RitzDraft *draft, Share share, guint first_slot)
{
    const RitzTerms terms = share_of(draft, ritz_draft_cells(draft), share);
    gboolean negative = FALSE;
    for (guint k = first_slot; k < draft->symbols->slot_count; k++) {
        const RitzExtremes range =
            ritz_probe_extremes(draft->domain, RITZ_ANYWHERE, terms.jacobian[k][k]);
        if (range.greatest > 0)
            return FALSE;
        negative |= range.least < 0;
    }
    return negative;
}

/* The terms become K − λM, signed so that the highest derivative in K and all of M are positive. */
static void split_eigenvalue(RitzDraft *draft)
{
    RitzProblem *problem = draft->problem;
    problem->eigen.stated = make_form(draft, (Share){0});
    draft->scale = 1;
    guint power = 1;
    while (power <= HIGHEST_POWER && !has_only_power(draft, power))
        power++;
    problem->eigen.power = power <= HIGHEST_POWER ? power : 1;

    const double turn = is_negative(draft, (Share){1, 0}, draft->symbols->slot_count - 1) ? -1 : 1;
    Share mass = {-turn / tgamma(problem->eigen.power + 1), problem->eigen.power};
    problem->eigen.sign = is_negative(draft, mass, 0) ? -1 : 1;
    mass.factor *= problem->eigen.sign;
    problem->form = make_form(draft, (Share){turn, 0});
    problem->multiplier_forms[0] = make_form(draft, mass);
    problem->multiplier_count = 1;
    problem->potential = schroedinger_potential(problem);
}

gboolean ritz_draft_finish(RitzDraft *draft, GError **error)
{
    RitzProblem *problem = draft->problem;
    const gboolean modes = problem->goal == RITZ_GOAL_MODES;
    if (modes)
        split_eigenvalue(draft);
    else
        problem->form = make_form(draft, (Share){0});

    if (!ritz_check_elliptic(problem, error))
        return ritz_blame(error, "problem", problem->stated == RITZ_STATED_PQF ? "p" : draft->key);
    if (modes && !ritz_check_eigenproblem(problem, error))
        return ritz_blame(error, "problem", draft->key);
    if (!ritz_draft_fit_infinite(draft, error))
        return FALSE;
    ritz_cut_wall(problem, draft->pool);
    return TRUE;
}
