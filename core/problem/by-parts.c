#include "core/problem/by-parts.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/program/program.h"

#include <math.h>
#include <string.h>

/* A quotient whose samples differ by less than this share has cancelled. */
static const double CANCELLED = 1e-13;

/* An equation as it is integrated by parts. */
typedef struct {
    const RitzDraft *draft;
    guint component;
    const RitzExpr *residual[RITZ_MAX_SLOTS]; /* NULL for the other components */
    const RitzExpr *outside; /* the first varying factor that had to be differentiated */
    gboolean divided;        /* the equation was divided by a factor, which may now cancel */
    gboolean failed;
    const RitzExpr *factor; /* that the equation was multiplied by */
    gboolean is_series;     /* which has no closed form */
} Parts;

/* One equation, as `expr` = 0. */
typedef struct {
    const RitzDraft *draft;
    guint component, order; /* whose v multiplies it, and its order in the weak form */
    const RitzExpr *expr;
    const RitzExpr *expanded; /* with its derivatives carried out */
    const RitzExpr *leading;  /* the coefficient of the highest of them */
} Equation;

static gboolean has_unknown(const RitzExpr *expr)
{
    return (expr->uses & RITZ_USES_UNKNOWN) != 0;
}

/* Adds factor · term to what multiplies a slot of v. */
static void add_term(Parts *parts, RitzVariable tested, const RitzExpr *factor,
                     const RitzExpr *term)
{
    RitzPool *pool = parts->draft->pool;
    const RitzExpr **sum = &parts->residual[ritz_symbols_index(parts->draft->symbols, tested)];
    *sum = ritz_add(pool, *sum, ritz_multiply(pool, factor, term));
}

/* The factor as a number, if dividing has made it one. */
static const RitzExpr *cancel(const Parts *parts, const RitzExpr *factor)
{
    if (!parts->divided || !factor->uses || (factor->uses & ~RITZ_USES_COORDINATES))
        return factor;
    const RitzExtremes range = ritz_probe_extremes(parts->draft->domain, RITZ_ANYWHERE, factor);
    return fabs(range.greatest - range.least) <= CANCELLED * fabs(range.least) &&
                   isfinite(range.least)
               ? ritz_number(parts->draft->pool, range.least)
               : factor;
}

/* Whether the factor has a derivative along the axis. It notes the first one that varies. */
static gboolean is_differentiable(Parts *parts, const RitzExpr *factor, guint axis)
{
    const RitzDomain *domain = parts->draft->domain;
    if (!(factor->uses & RITZ_USES(RITZ_VAR_X + axis)))
        return TRUE;
    if (!parts->outside && !(factor->uses & ~RITZ_USES_COORDINATES))
        parts->outside = factor;
    return !domain->kind->jumps(domain, factor);
}

static void collect(Parts *parts, const RitzExpr *factor, const RitzExpr *term,
                    RitzVariable tested);

/* ∫ a Gₓ v = −∫ a G vₓ − ∫ aₓ G v */
static void move_derivative(Parts *parts, const RitzExpr *a, const RitzExpr *inner, guint axis,
                            RitzVariable tested)
{
    RitzPool *pool = parts->draft->pool;
    const RitzExpr *slope = ritz_total_derivative(pool, a, RITZ_VAR_X + axis);
    collect(parts, ritz_negate(pool, a), inner, ritz_slot_shifted(tested, axis, 1));
    if (!ritz_is_zero(slope))
        collect(parts, ritz_negate(pool, slope), inner, tested);
}

/* Adds factor · term. Each written (…)′ is integrated by parts as it stands, so p may jump in it.
 */
static void collect(Parts *parts, const RitzExpr *factor, const RitzExpr *term, RitzVariable tested)
{
    RitzPool *pool = parts->draft->pool;
    const RitzExpr *a = term->args[0], *b = term->args[1];
    const gboolean written = has_unknown(term) && ritz_find(term, RITZ_OP_DERIVATIVE);
    const RitzOp op = written ? term->op : RITZ_OP_NUMBER;

    if (op == RITZ_OP_ADD || op == RITZ_OP_SUBTRACT) {
        collect(parts, factor, a, tested);
        collect(parts, op == RITZ_OP_ADD ? factor : ritz_negate(pool, factor), b, tested);
    } else if (op == RITZ_OP_NEGATE) {
        collect(parts, ritz_negate(pool, factor), a, tested);
    } else if (op == RITZ_OP_MULTIPLY && !(has_unknown(a) && has_unknown(b))) {
        const RitzExpr *known = ritz_expand_derivatives(pool, has_unknown(a) ? b : a);
        collect(parts, ritz_multiply(pool, factor, known), has_unknown(a) ? a : b, tested);
    } else if (op == RITZ_OP_DIVIDE && !has_unknown(b)) {
        collect(parts, ritz_divide(pool, factor, ritz_expand_derivatives(pool, b)), a, tested);
    } else if (op == RITZ_OP_DERIVATIVE &&
               ritz_slot_order(tested) < parts->draft->symbols->orders[parts->component] &&
               ritz_expand_derivatives(pool, a)->op != RITZ_OP_VARIABLE) {
        const guint axis = term->variable - RITZ_VAR_X;
        factor = cancel(parts, factor->uses ? ritz_tidy(pool, factor) : factor);
        parts->failed |= !is_differentiable(parts, factor, axis);
        move_derivative(parts, factor, a, axis, tested);
    } else {
        add_term(parts, tested, factor, ritz_expand_derivatives(pool, term));
    }
}

/* Moves one derivative of the term a·high in the k-th residual over to v. A mixed derivative is
 * shared among its axes, which keeps the form symmetric. */
static void lower(Parts *parts, guint k, RitzVariable high)
{
    RitzPool *pool = parts->draft->pool;
    const RitzSymbols *symbols = parts->draft->symbols;
    const guint order = ritz_slot_order(high);
    const RitzExpr *a = cancel(parts, ritz_partial(pool, parts->residual[k], high));
    gboolean movable = ritz_order_of(a->uses) < (int)order - 1;
    for (guint axis = 0; axis < symbols->dimension; axis++)
        movable &= ritz_slot_count_along(high, axis) == 0 || is_differentiable(parts, a, axis);
    if (!movable) {
        parts->failed |= order > symbols->orders[ritz_slot_component(high)];
        return;
    }

    parts->residual[k] = ritz_substitute(pool, parts->residual[k], high, ritz_number(pool, 0));
    for (guint axis = 0; axis < symbols->dimension; axis++) {
        const double share = (double)ritz_slot_count_along(high, axis) / order;
        if (share > 0)
            move_derivative(parts, ritz_multiply(pool, ritz_number(pool, share), a),
                            ritz_variable(pool, ritz_slot_shifted(high, axis, -1)), axis,
                            symbols->slots[k]);
    }
}

/* The weak form of factor · expr = 0. */
static Parts by_parts(const Equation *equation, const RitzExpr *factor, const RitzExpr *expr,
                      gboolean divided)
{
    const RitzSymbols *symbols = equation->draft->symbols;
    const guint *first = &symbols->first_slot[equation->component];
    const RitzUses beyond = RITZ_USES_UNKNOWN & ~ritz_symbols_slots(symbols);
    Parts parts = {equation->draft, equation->component, .divided = divided, .factor = factor};
    for (guint k = first[0]; k < first[1]; k++)
        parts.residual[k] = ritz_number(parts.draft->pool, 0);
    collect(&parts, factor, expr, symbols->slots[first[0]]);

    for (guint k = first[0]; k < first[1]; k++) {
        const guint tested = ritz_slot_order(symbols->slots[k]);
        for (RitzVariable high = RITZ_VAR_UN; tested < equation->order && high-- > RITZ_VAR_UXX;)
            if ((parts.residual[k]->uses & RITZ_USES(high)) &&
                (ritz_slot_order(high) > tested + 1 || (beyond & RITZ_USES(high))))
                lower(&parts, k, high);
        parts.failed |= (parts.residual[k]->uses & beyond) != 0;
    }
    return parts;
}

/* The weak form of expr/divisor = 0, signed so that y″ has a negative coefficient, and y⁗ a
 * positive one. */
static Parts oriented(const Equation *equation, const RitzExpr *divisor)
{
    const RitzDraft *draft = equation->draft;
    RitzPool *pool = draft->pool;
    const RitzExtremes range = ritz_probe_extremes(draft->domain, RITZ_ANYWHERE,
                                                   ritz_divide(pool, equation->leading, divisor));
    const gboolean positive = range.least + range.greatest > 0;
    const RitzExpr *sign = ritz_number(pool, positive == (equation->order % 2 == 0) ? 1 : -1);
    return by_parts(equation, ritz_divide(pool, sign, divisor), equation->expr, divisor->uses != 0);
}

/* In its own component. */
static gboolean is_symmetric(const Parts *parts)
{
    const RitzDraft *draft = parts->draft;
    RitzIntegral cells = {
        .terms = ritz_terms_from_residual(draft->pool, draft->symbols, parts->residual)};
    for (guint k = 0; k < draft->symbols->slot_count; k++)
        for (guint l = 0; l < draft->symbols->slot_count; l++)
            cells.terms.jacobian[k][l] = parts->residual[l] ? cells.terms.jacobian[k][l] : NULL;
    return ritz_integral_symmetric(draft->problem, &cells);
}

/* Books print a cylinder or a sphere as y″ + (k/x) y′ + …, whose weak form diverges at a free
 * centre and is never symmetric. Returns the factor that makes it (xᵏ y′)′ + …, if this end is such
 * a centre; else NULL. */
static const RitzExpr *radial_factor(const Equation *equation, const RitzPart *end)
{
    const RitzDraft *draft = equation->draft;
    const RitzExpr *leading = equation->leading;
    RitzPool *pool = draft->pool;
    if (!end->at || equation->order > 1 || has_unknown(leading))
        return NULL;
    const RitzExpr *drift =
        ritz_partial(pool, equation->expanded, ritz_slot_for(RITZ_VAR_UX, equation->component));
    const double k = ritz_pole_at(end, ritz_divide(pool, drift, leading));
    const gboolean infinite =
        !isfinite(ritz_evaluate(drift, (const double[RITZ_VAR_COUNT]){end->x}));
    if (!(k > 0) || !(draft->problem->goal == RITZ_GOAL_MODES ||
                      (infinite && !ritz_draft_fixes(draft, end, equation->component))))
        return NULL;
    return ritz_negate(pool, ritz_divide(pool, ritz_distance_power(pool, end, k), leading));
}

/* a y″ + b y′ + r = 0 as −(p y′)′ − (p/a) r = 0. */
static void multiply_by_factor(Parts *parts, const RitzExpr *expanded, const RitzExpr *leading)
{
    const RitzDraft *draft = parts->draft;
    RitzPool *pool = draft->pool;
    const RitzExpr *drift = ritz_divide(pool, ritz_partial(pool, expanded, RITZ_VAR_UX), leading);
    gboolean is_closed = FALSE;
    const RitzExpr *p = draft->symbols->slot_count == 2 &&
                                !((drift->uses | leading->uses) & ~RITZ_USES_COORDINATES) &&
                                !draft->kind->jumps(draft->domain, drift)
                            ? ritz_integrating_factor(draft, drift, &is_closed)
                            : NULL;
    if (!p)
        return;
    const RitzExpr *factor = ritz_negate(pool, ritz_divide(pool, p, leading));
    factor = is_closed ? ritz_tidy(pool, factor) : factor;
    *parts = (Parts){draft,
                     0,
                     {ritz_multiply(pool, factor, ritz_clear_slots(pool, RITZ_VAR_UX, expanded)),
                      ritz_multiply(pool, p, ritz_variable(pool, RITZ_VAR_UX))},
                     .factor = factor,
                     .is_series = !is_closed};
}

/* The first of several rewritings that makes an eigenproblem symmetric. */
static Parts symmetric_form(Parts parts, const Equation *equation)
{
    const RitzDraft *draft = parts.draft;
    const gboolean modes = draft->problem->goal == RITZ_GOAL_MODES;
    for (gsize i = 0; i < draft->domain->part_count; i++) {
        const RitzExpr *radial = radial_factor(equation, &draft->domain->parts[i]);
        const Parts multiplied = radial ? by_parts(equation, radial, equation->expr, FALSE) : parts;
        if (radial && (!modes || is_symmetric(&multiplied)))
            return multiplied;
    }
    /* −(1/w)(p y′)′ = λy is symmetric once it is multiplied by w. */
    if (modes && parts.outside)
        parts = oriented(equation, parts.outside);
    if (modes && (parts.failed || !is_symmetric(&parts)))
        multiply_by_factor(&parts, equation->expanded, equation->leading);
    return parts;
}

/* As written if that can be done. A factor that jumps is divided out; failing that, the equation is
 * solved for its highest derivative. */
static Parts weak_form(Equation *equation)
{
    RitzPool *pool = equation->draft->pool;
    const RitzVariable highest =
        ritz_slot_for(ritz_slot(2 * equation->order, 0), equation->component);
    const RitzExpr *expanded = equation->expanded;
    const RitzExpr *leading = equation->leading = ritz_partial(pool, expanded, highest);
    Parts parts = oriented(equation, ritz_number(pool, 1));
    if (parts.failed && parts.outside)
        parts = oriented(equation, parts.outside);
    else if (!parts.failed && !is_symmetric(&parts))
        return symmetric_form(parts, equation);
    if (parts.failed) {
        const RitzExpr *rest = ritz_substitute(pool, expanded, highest, ritz_number(pool, 0));
        const RitzExpr *solved =
            ritz_add(pool, ritz_variable(pool, highest), ritz_divide(pool, rest, leading));
        parts = by_parts(equation, ritz_number(pool, equation->order % 2 ? -1 : 1), solved, TRUE);
    }
    parts.failed |= (leading->uses & RITZ_USES(highest)) != 0;
    return parts;
}

static void note_factor(RitzDraft *draft, const Parts *parts)
{
    RitzPool *pool = draft->pool;
    RitzProblem *problem = draft->problem;
    draft->has_written_flux &= !parts->outside && !parts->factor->uses;
    if (problem->goal != RITZ_GOAL_MODES || !parts->factor->uses || draft->symbols->components > 1)
        return;
    const gboolean negative =
        ritz_probe_extremes(draft->domain, RITZ_ANYWHERE, parts->factor).greatest <= 0;
    const RitzExpr *positive = negative ? ritz_negate(pool, parts->factor) : parts->factor;
    problem->eigen.factor = parts->is_series ? positive : ritz_tidy(pool, positive);
    problem->eigen.has_closed_factor = !parts->is_series;
}

gboolean ritz_by_parts(RitzDraft *draft, guint component, const RitzExpr *expr,
                       const RitzExpr *expanded, const RitzExpr *residual[RITZ_MAX_SLOTS])
{
    const RitzSymbols *symbols = draft->symbols;
    Equation equation = {draft, component, symbols->orders[component], expr, .expanded = expanded};
    const Parts parts = weak_form(&equation);
    note_factor(draft, &parts);
    for (guint k = symbols->first_slot[component]; k < symbols->first_slot[component + 1]; k++)
        residual[k] = parts.residual[k];
    return !parts.failed;
}

/* A symmetric system couples two components by θ′v in one equation and by w′v in the other. Its
 * weak form is symmetric once the first of the two has been integrated by parts. */
void ritz_make_system_symmetric(RitzDraft *draft, const RitzExpr *residual[RITZ_MAX_SLOTS])
{
    const RitzSymbols *symbols = draft->symbols;
    if (ritz_scale_to_symmetry(draft, residual))
        return;
    Parts moved = {.draft = draft};
    memcpy(moved.residual, residual, sizeof moved.residual);
    for (; moved.component < symbols->components; moved.component++) {
        const guint value = symbols->first_slot[moved.component];
        for (guint l = symbols->first_slot[moved.component + 1]; l < symbols->slot_count; l++)
            if (ritz_slot_order(symbols->slots[l]) == 1 &&
                (moved.residual[value]->uses & RITZ_USES(symbols->slots[l])))
                lower(&moved, value, symbols->slots[l]);
    }
    if (ritz_scale_to_symmetry(draft, moved.residual)) {
        memcpy(residual, moved.residual, sizeof moved.residual);
        draft->has_written_flux &= !moved.outside;
    }
}
