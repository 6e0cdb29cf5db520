#include "core/space/line/reach.h"

#include "core/domain/probe.h"
#include "core/problem/low-polynomials.h"

#include <math.h>

enum {
    STEPS = 2,     /* in each doubling of the distance */
    NEAREST = -10, /* in scales, the least distance is 2 to this power, */
    FARTHEST = 40, /* and this the greatest */
};

/* Against the most that a step holds, the energy in one that is nothing, and in one that counts. */
static const double NOTHING = 1e-40, NOTICEABLE = 1e-4;

/* About the density of the energy of a blend of all the functions. */
static const RitzExpr *blend_energy(const RitzMethod *method, gsize n, RitzSide side,
                                    RitzPool *pool)
{
    const RitzProblem *problem = method->problem;
    const RitzSymbols *symbols = &problem->symbols;
    const RitzExpr *u[RITZ_MAX_COMPONENTS], *v[RITZ_MAX_COMPONENTS], *sum = ritz_number(pool, 0);
    for (guint c = 0; c < symbols->components; c++) {
        const RitzTrialFunctions *functions = ritz_functions_of(&method->functions, c);
        const RitzExpr *limit = ritz_number(pool, problem->essential[c][side].value[0]);
        v[c] = functions->lift ? ritz_subtract(pool, functions->lift, limit) : sum;
        for (gsize j = 0; j < n && !functions->tangent; j++)
            v[c] = ritz_add(pool, v[c],
                            ritz_multiply(pool, ritz_number(pool, ritz_scattered(j)),
                                          ritz_trial_function(functions, j, pool)));
        u[c] = ritz_add(pool, limit, v[c]);
    }
    for (gsize i = 0; i <= problem->multiplier_count; i++) {
        const RitzForm *form = i ? &problem->multiplier_forms[i - 1] : &problem->form;
        sum = ritz_add(pool, sum, ritz_terms_gauge(pool, symbols, ritz_form_cells(form), u, v));
    }
    return sum;
}

/* FALSE if the energy is not on its way to 0 there. */
static gboolean reach_out(const RitzExpr *energy, const RitzMapping *map, double sign, double *end)
{
    const double horizon = *end;
    double most = 0, last = 0, before = 0;
    for (int k = NEAREST * STEPS; k <= FARTHEST * STEPS; k++) {
        const double distance = map->scale * exp2((double)k / STEPS);
        const double x = map->centre + sign * distance, s = ritz_mapping_s(map, x);
        const double step = distance * ritz_evaluate(energy, (const double[RITZ_VAR_COUNT]){x});
        if (!isfinite(step) && k > 0)
            break;
        most = isfinite(step) ? fmax(most, step) : most;
        before = last;
        last = step;
        *end = s;
        if (step < NOTHING * most && sign * (s - horizon) >= 0)
            break;
    }
    return !(last > NOTICEABLE * most && last > before * (1 - NOTICEABLE));
}

double ritz_reach_for_functions(const RitzMethod *method, gsize n, RitzMesh *mesh)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    double divergent = 0;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const double x = method->problem->domain->parts[side].x;
        if (isinf(x) && !reach_out(blend_energy(method, n, side, pool), &mesh->map, copysign(1, x),
                                   side == RITZ_LEFT ? &mesh->from : &mesh->to))
            divergent = x;
    }
    return divergent;
}

/* The usual polynomial, in exp(−|x − c|/L) on a half-line and in tanh((x − c)/L) on the whole. */
const RitzExpr *ritz_decaying_lift(const RitzLineSpace *space, RitzPool *pool)
{
    const RitzMapping *map = &space->mesh.map;
    const RitzExpr *u = ritz_divide(pool, ritz_offset_formula(pool, ritz_number(pool, map->centre)),
                                    ritz_number(pool, map->scale));
    const RitzExpr *inner =
        map->towards ? ritz_call(pool, "exp", map->towards > 0 ? ritz_negate(pool, u) : u)
                     : ritz_call(pool, "tanh", u);
    const gboolean turned = map->towards > 0;
    const RitzEssential ends[] = {space->essential[turned], space->essential[!turned]};
    const RitzLowPolynomials low =
        ritz_low_polynomials(ends, space->order, turned ? -map->scale : map->scale);
    const RitzExpr *lift = ritz_cubic_formula(
        pool, low.lift,
        (const RitzExpr *[]){ritz_number(pool, map->towards ? 0 : -1), ritz_number(pool, 1)});
    return ritz_is_zero(lift) ? NULL : ritz_substitute(pool, lift, RITZ_VAR_X, inner);
}
