/* Rigid motions: functions of degree 1 that cost nothing, and that no condition holds back. Each
 * condition, and each sample of the Jacobian, is one linear equation for them. */
#include "core/problem/jacobian.h"

#include "core/base/vector.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    TERMS = 1 + RITZ_MAX_DIMENSION, /* of one component: 1, ξ and η */
    SIZE = RITZ_MAX_COMPONENTS * TERMS,
};

/* What rounding leaves of a sum that is 0: against its terms, and against the whole Jacobian. */
static const double CANCELLED = 1e-12, NEGLIGIBLE = 1e-16;

/* A basis of the motions that nothing has held back so far. */
typedef struct {
    const RitzProblem *problem;
    double basis[SIZE][SIZE];
    gsize count;
} Motions;

/* Adds to an equation factor · a slot at a point, in units of the domain's length. */
static void add_slot(const Motions *motions, double *row, double factor, RitzVariable slot,
                     RitzPoint at)
{
    const RitzDomain *domain = motions->problem->domain;
    double *own = row + (gsize)ritz_slot_component(slot) * TERMS;
    if (ritz_slot_order(slot) == 1)
        own[1 + ritz_slot_count_along(slot, 1)] += factor;
    if (ritz_slot_order(slot) > 0)
        return;
    own[0] += factor;
    own[1] += factor * (at.x - domain->low.x) / domain->length;
    own[2] += factor * (at.y - domain->low.y) / domain->length;
}

/* Keeps the motions that meet the equation, or miss it by `noise` at most. */
static void impose(Motions *motions, const double *row, double noise)
{
    double miss[SIZE];
    gsize worst = 0;
    for (gsize i = 0; i < motions->count; i++) {
        double terms = 0;
        for (gsize j = 0; j < SIZE; j++)
            terms += fabs(row[j] * motions->basis[i][j]);
        miss[i] = ritz_dot(row, motions->basis[i], SIZE);
        miss[i] = fabs(miss[i]) <= fmax(noise, CANCELLED * terms) ? 0 : miss[i];
        worst = fabs(miss[i]) > fabs(miss[worst]) ? i : worst;
    }
    if (motions->count == 0 || miss[worst] == 0)
        return;
    for (gsize i = 0; i < motions->count; i++) {
        if (i == worst)
            continue;
        ritz_add_scaled(motions->basis[i], -miss[i] / miss[worst], motions->basis[worst], SIZE);
        for (double *entry = motions->basis[i]; entry < motions->basis[i] + SIZE; entry++)
            *entry = fabs(*entry) < CANCELLED ? 0 : *entry;
    }
    memmove(motions->basis[worst], motions->basis[--motions->count], sizeof *motions->basis);
}

/* Where the slope across is fixed, the ends of a plate's side settle the slope along it too. */
static void impose_essential(Motions *motions, guint component, const RitzEssential *essential,
                             RitzSite site)
{
    const RitzDomain *domain = motions->problem->domain;
    const RitzPoint first = site.points[0], last = site.points[site.count - 1];
    for (gsize i = 0; i < site.count && motions->count > 0; i++) {
        double value[SIZE] = {0}, slope[SIZE] = {0};
        const RitzPoint at = site.points[i], from = i > 0 ? first : last;
        add_slot(motions, value, essential->fixed[0] || essential->joined, RITZ_VAR_U + component,
                 at);
        add_slot(motions, value, -essential->joined, RITZ_VAR_U + component,
                 (RitzPoint){domain->low.x + domain->high.x - at.x, 0});
        impose(motions, value, 0);
        if (!essential->fixed[1])
            continue;
        add_slot(motions, slope, site.count > 1 ? at.y - from.y : 1, RITZ_VAR_UX + component, at);
        add_slot(motions, slope, from.x - at.x, RITZ_VAR_UY + component, at);
        impose(motions, slope, 0);
    }
}

static void impose_cost(Motions *motions, const RitzIntegral *integral)
{
    const RitzSymbols *symbols = &motions->problem->symbols;
    g_auto(RitzProbe) probe = ritz_probe_jacobian(motions->problem, integral);
    for (gsize i = 0; i < probe.count && motions->count > 0; i++) {
        const RitzJacobian jacobian = ritz_jacobian_at(motions->problem, &probe, i);
        if (!isfinite(jacobian.size))
            motions->count = 0;
        for (guint k = 0; k < symbols->slot_count; k++) {
            double row[SIZE] = {0};
            for (guint l = 0; l < symbols->slot_count; l++)
                add_slot(motions, row, jacobian.entry[k][l], symbols->slots[l],
                         (RitzPoint){probe.x[i], probe.y[i]});
            impose(motions, row, NEGLIGIBLE * jacobian.size);
        }
    }
}

/* Whether anything is left of the first `terms` motions of the components from … to − 1. */
static gboolean can_move(const RitzProblem *problem, guint from, guint to, guint terms)
{
    Motions motions = {.problem = problem};
    for (guint c = from; c < to; c++)
        for (guint term = 0; term < terms; term++)
            motions.basis[motions.count++][c * TERMS + term] = 1;

    for (guint c = from; c < to; c++)
        for (gsize i = 0; i < problem->domain->part_count; i++)
            impose_essential(&motions, c, &problem->essential[c][i],
                             problem->domain->parts[i].site);
    for (const RitzSupport *at = problem->supports; at < problem->supports + problem->support_count;
         at++)
        impose_essential(&motions, at->component, &at->essential, (RitzSite){1, &at->point});
    for (gsize i = 0; i < problem->form.count && motions.count > 0; i++)
        impose_cost(&motions, &problem->form.integrals[i]);
    return motions.count > 0;
}

/* Whether the integrand is of degree 1 in the slopes, and free of the variable: Σ y′ ∂F/∂y′ = F. */
static gboolean ignores_speed(const RitzProblem *problem, const RitzForm *form)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzTerms *terms = ritz_form_cells(form);
    if (!terms->density || (terms->density->uses & RITZ_USES_COORDINATES))
        return FALSE;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *rest = terms->density;
    for (guint k = 0; k < symbols->slot_count; k++)
        if (terms->residual[k] && ritz_is_derivative(symbols->slots[k]))
            rest = ritz_subtract(
                pool, rest,
                ritz_multiply(pool, terms->residual[k], ritz_variable(pool, symbols->slots[k])));
    return ritz_probe_size(problem->domain, RITZ_ANYWHERE, rest) <
           CANCELLED * ritz_probe_size(problem->domain, RITZ_ANYWHERE, terms->density);
}

/* The length of a curve x(t), y(t) is the same at whatever speed t runs along it. */
static gboolean can_slide_along_itself(const RitzProblem *problem)
{
    const RitzSymbols *symbols = &problem->symbols;
    gboolean slides = symbols->dimension == 1 && symbols->components > 1 && symbols->order == 1 &&
                      ritz_needs_newton(problem) && ignores_speed(problem, &problem->form);
    for (gsize i = 0; slides && i < problem->multiplier_count; i++)
        slides = ignores_speed(problem, &problem->multiplier_forms[i]);
    return slides;
}

static const char *of_constant(const RitzProblem *problem, guint component)
{
    if (problem->essential[component][0].joined)
        return _(
            "There is no unique solution: with periodic ends and nothing to hold y in place, any "
            "constant could be added. Add a term in y, or to a functional the constraint y = 0.");
    if (problem->symbols.dimension > 1)
        return _("There is no unique solution: no side is fixed and nothing else holds u in place, "
                 "so any constant could be added. Fix u on a side, or add a term in u.");
    return _("There is no unique solution: no end is fixed and nothing else holds y "
             "in place, so any constant could be added. Fix an end, or add a term "
             "in y.");
}

gboolean ritz_problem_check_unique(const RitzProblem *problem, GError **error)
{
    const RitzSymbols *symbols = &problem->symbols;
    const gboolean may_turn = symbols->order > 1 || symbols->components > 1;
    if (can_slide_along_itself(problem))
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("There is no unique solution: J is the same at whatever speed the curve "
                           "is run through. For a geodesic, square the integrand: that gives the "
                           "same curve at a constant speed."));
    if (problem->goal != RITZ_GOAL_STATIONARY ||
        !can_move(problem, 0, symbols->components, may_turn ? 1 + symbols->dimension : 1))
        return TRUE;
    for (guint c = 0; c < symbols->components; c++)
        if (can_move(problem, c, c + 1, 1))
            return ritz_fail(error, RITZ_ERROR_UNSOLVABLE, "%s",
                             ritz_in_letters_of(symbols, c, of_constant(problem, c)));
    if (symbols->dimension == 1 && symbols->components == 1)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("There is no unique solution: the beam can turn about its one support. "
                           "Clamp that end, or support the other."));
    return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("There is no unique solution: the body is not held, and can turn as a "
                       "whole. Fix %s in one more place."),
                     ritz_symbols_list_unknowns(symbols));
}
