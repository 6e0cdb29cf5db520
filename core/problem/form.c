#include "core/problem/form.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"

const RitzTerms *ritz_form_cells(const RitzForm *form)
{
    static const RitzTerms none;
    return form->count > 0 ? &form->integrals[0].terms : &none;
}

RitzSite ritz_integral_site(const RitzIntegral *integral)
{
    if (integral->over == RITZ_OVER_POINT)
        return (RitzSite){1, &integral->point};
    return integral->side ? integral->side->site : RITZ_ANYWHERE;
}

const RitzExpr *ritz_integral_placed(RitzPool *pool, const RitzIntegral *integral,
                                     const RitzExpr *term)
{
    g_return_val_if_fail(integral->over == RITZ_OVER_POINT, term);
    term = ritz_substitute(pool, term, RITZ_VAR_X, integral->at);
    return integral->at_y ? ritz_substitute(pool, term, RITZ_VAR_Y, integral->at_y) : term;
}

RitzForm ritz_form_of_cells(RitzPool *pool, RitzTerms terms, double scale)
{
    RitzIntegral *cells = ritz_pool_alloc(pool, sizeof *cells);
    cells->terms = terms;
    return (RitzForm){cells, 1, scale, ritz_terms_linear(pool, &terms), TRUE};
}

static const RitzExpr *unless_zero(const RitzExpr *expr)
{
    return expr && !ritz_is_zero(expr) ? expr : NULL;
}

RitzTerms ritz_terms_from_residual(RitzPool *pool, const RitzSymbols *symbols,
                                   const RitzExpr *const residual[RITZ_MAX_SLOTS])
{
    RitzTerms terms = {0};
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        terms.residual[k] = unless_zero(residual[k]);
        for (guint l = 0; terms.residual[k] && l < symbols->slot_count; l++)
            terms.jacobian[k][l] = unless_zero(ritz_partial(pool, residual[k], symbols->slots[l]));
    }
    return terms;
}

RitzTerms ritz_terms_from_density(RitzPool *pool, const RitzSymbols *symbols,
                                  const RitzExpr *density, double scale)
{
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    for (guint k = 0; k < symbols->slot_count; k++)
        residual[k] = ritz_multiply(pool, ritz_number(pool, 1 / scale),
                                    ritz_partial(pool, density, symbols->slots[k]));
    RitzTerms terms = ritz_terms_from_residual(pool, symbols, residual);
    terms.density = density;
    return terms;
}

/* sign(y) and (y > 0) have the derivative 0, so the Jacobian alone does not give them away. */
static gboolean switches_on_unknown(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    const gboolean compares = node->op >= RITZ_OP_LESS && node->op <= RITZ_OP_GREATER_EQUAL;
    return (compares || node->op == RITZ_OP_CALL) && (node->uses & RITZ_USES_UNKNOWN);
}

gboolean ritz_is_linear(RitzPool *pool, const RitzExpr *expr)
{
    for (RitzVariable slot = RITZ_VAR_U; expr && slot < RITZ_VAR_COUNT; slot++)
        if ((expr->uses & RITZ_USES(slot)) &&
            (ritz_partial(pool, expr, slot)->uses & RITZ_USES_UNKNOWN))
            return FALSE;
    return !ritz_any_node(expr, switches_on_unknown, NULL);
}

gboolean ritz_terms_linear(RitzPool *pool, const RitzTerms *terms)
{
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        if (!ritz_is_linear(pool, terms->residual[k]))
            return FALSE;
    return TRUE;
}

const RitzExpr *ritz_clear_slots(RitzPool *pool, RitzVariable first, const RitzExpr *expr)
{
    for (RitzVariable slot = first; slot < RITZ_VAR_COUNT; slot++)
        if (expr->uses & RITZ_USES(slot))
            expr = ritz_substitute(pool, expr, slot, ritz_number(pool, 0));
    return expr;
}

const RitzExpr *ritz_slot_of(RitzPool *pool, RitzVariable slot, const RitzExpr *function)
{
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        for (guint i = ritz_slot_count_along(slot, axis); i > 0; i--)
            function = ritz_partial(pool, function, RITZ_VAR_X + axis);
    return function;
}

const RitzExpr *ritz_along(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *functions)
{
    for (RitzVariable slot = RITZ_VAR_U; expr && slot < RITZ_VAR_COUNT; slot++)
        if (expr->uses & RITZ_USES(slot))
            expr = ritz_substitute(pool, expr, slot,
                                   ritz_slot_of(pool, slot, functions[ritz_slot_component(slot)]));
    return expr;
}

/* ∫ r vₓ = r v on the boundary − ∫ rₓ v: the next slot's residual, less the divergence of the flux
 * of that slot in turn. A mixed derivative is reached from both axes, and gives half to each. */
const RitzExpr *ritz_terms_flux(RitzPool *pool, const RitzSymbols *symbols, const RitzTerms *terms,
                                RitzVariable slot, guint axis)
{
    const RitzVariable next = ritz_slot_shifted(slot, axis, 1);
    const RitzExpr *flux = ritz_number(pool, 0);
    if (ritz_slot_order(slot) >= symbols->orders[ritz_slot_component(slot)])
        return flux;
    const RitzExpr *residual = terms->residual[ritz_symbols_index(symbols, next)];
    if (residual)
        flux = ritz_slot_for(next, 0) == RITZ_VAR_UXY
                   ? ritz_divide(pool, residual, ritz_number(pool, 2))
                   : residual;
    for (guint by = 0; by < symbols->dimension; by++) {
        const RitzExpr *above = ritz_terms_flux(pool, symbols, terms, next, by);
        flux = ritz_subtract(pool, flux, ritz_total_derivative(pool, above, RITZ_VAR_X + by));
    }
    return flux;
}

static const RitzExpr *dot(RitzPool *pool, const RitzExpr *const a[2], const RitzExpr *const b[2])
{
    return ritz_add(pool, ritz_multiply(pool, a[0], b[0]), ritz_multiply(pool, a[1], b[1]));
}

const RitzExpr *ritz_along_side(RitzPool *pool, const RitzPart *side, const RitzExpr *expr)
{
    const RitzExpr *tangent[] = {ritz_negate(pool, side->normal[1]), side->normal[0]};
    const RitzExpr *gradient[] = {ritz_total_derivative(pool, expr, RITZ_VAR_X),
                                  ritz_total_derivative(pool, expr, RITZ_VAR_Y)};
    return dot(pool, tangent, gradient);
}

static const RitzExpr *outward_flux(RitzPool *pool, const RitzSymbols *symbols,
                                    const RitzTerms *terms, const RitzPart *side, RitzVariable slot)
{
    const RitzExpr *flux[] = {ritz_terms_flux(pool, symbols, terms, slot, 0),
                              ritz_terms_flux(pool, symbols, terms, slot, 1)};
    return dot(pool, flux, side->normal);
}

/* The twisting moment multiplies the slope of v along the side, and is integrated by parts there.
 */
const RitzExpr *ritz_terms_side_force(RitzPool *pool, const RitzSymbols *symbols,
                                      const RitzTerms *terms, const RitzPart *side, guint component,
                                      guint k)
{
    g_return_val_if_fail(side->normal[0] && k < symbols->orders[component], NULL);
    const RitzExpr *moments[] = {outward_flux(pool, symbols, terms, side, RITZ_VAR_UX + component),
                                 outward_flux(pool, symbols, terms, side, RITZ_VAR_UY + component)};
    if (k == 1)
        return dot(pool, moments, side->normal);
    const RitzExpr *tangent[] = {ritz_negate(pool, side->normal[1]), side->normal[0]};
    return ritz_subtract(pool, outward_flux(pool, symbols, terms, side, RITZ_VAR_U + component),
                         ritz_along_side(pool, side, dot(pool, moments, tangent)));
}

static const RitzExpr *quadratic_potential(RitzPool *pool, const RitzSymbols *symbols,
                                           const RitzTerms *terms)
{
    const RitzExpr *sum = ritz_number(pool, 0);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (!terms->residual[k])
            continue;
        const RitzExpr *factor = ritz_clear_slots(pool, RITZ_VAR_U, terms->residual[k]);
        for (guint l = 0; l < RITZ_MAX_SLOTS; l++) {
            if (!terms->jacobian[k][l])
                continue;
            const RitzExpr *half = ritz_divide(pool, terms->jacobian[k][l], ritz_number(pool, 2));
            factor = ritz_add(pool, factor,
                              ritz_multiply(pool, half, ritz_variable(pool, symbols->slots[l])));
        }
        sum = ritz_add(pool, sum,
                       ritz_multiply(pool, factor, ritz_variable(pool, symbols->slots[k])));
    }
    return sum;
}

/* The residual is a gradient, so it may be integrated along one slot after the other. */
const RitzExpr *ritz_terms_potential(RitzPool *pool, const RitzSymbols *symbols,
                                     const RitzTerms *terms)
{
    if (ritz_terms_linear(pool, terms))
        return quadratic_potential(pool, symbols, terms);

    const RitzExpr *sum = ritz_number(pool, 0);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (!terms->residual[k])
            continue;
        const RitzExpr *along = terms->residual[k], *zero = ritz_number(pool, 0);
        for (guint l = k + 1; l < symbols->slot_count; l++)
            along = ritz_substitute(pool, along, symbols->slots[l], zero);
        const RitzExpr *part = ritz_antiderivative(pool, along, symbols->slots[k]);
        if (!part)
            return NULL;
        if (k > 0)
            part = ritz_subtract(pool, part, ritz_substitute(pool, part, symbols->slots[k], zero));
        sum = ritz_add(pool, sum, part);
    }
    return sum;
}

void ritz_terms_restore_density(RitzPool *pool, const RitzSymbols *symbols, RitzTerms *terms,
                                const RitzExpr *before, double scale)
{
    if (before)
        terms->density = ritz_add(pool, ritz_clear_slots(pool, RITZ_VAR_U, before),
                                  ritz_multiply(pool, ritz_number(pool, scale),
                                                quadratic_potential(pool, symbols, terms)));
}

gsize ritz_terms_list(const RitzTerms *terms, const RitzExpr *list[RITZ_MAX_TERMS])
{
    gsize count = 0;
    if (terms->density)
        list[count++] = terms->density;
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (terms->residual[k])
            list[count++] = terms->residual[k];
        for (guint l = 0; l < RITZ_MAX_SLOTS; l++)
            if (terms->jacobian[k][l])
                list[count++] = terms->jacobian[k][l];
    }
    return count;
}

const RitzExpr *ritz_terms_gauge(RitzPool *pool, const RitzSymbols *symbols, const RitzTerms *terms,
                                 const RitzExpr *const *y, const RitzExpr *const *v)
{
    const RitzExpr *sum = ritz_number(pool, 0);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (!terms->residual[k])
            continue;
        const RitzExpr *term =
            ritz_multiply(pool, ritz_along(pool, terms->residual[k], y),
                          ritz_along(pool, ritz_variable(pool, symbols->slots[k]), v));
        sum = ritz_add(pool, sum, ritz_call(pool, "abs", term));
    }
    return sum;
}
