#include "core/domain/region.h"

#include "core/domain/plane/building.h"
#include "core/domain/probe.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    EDGE_STEPS = 13, /* a prime, so that no likely wave vanishes at them all */
};

/* Values this close along an edge differ noticeably only at a jump. */
static const double BESIDE = 1e-12;

static RitzDomain *read_region(const RitzEntries *entries, GError **error)
{
    const gboolean polygon = ritz_entry_text(entries, "corners") != NULL;
    if (polygon && ritz_entry_text(entries, "region")) {
        ritz_entry_fail(error, "region",
                        _("The region is given twice. Remove either “region” or “corners”."));
        return NULL;
    }
    RitzRegion *region = (polygon ? ritz_polygon_read : ritz_inequalities_read)(entries, error);
    return region && ritz_region_finish(region, entries->pool, error) ? &region->domain : NULL;
}

static gboolean contains(const RitzDomain *domain, RitzPoint point)
{
    return ritz_region_contains(ritz_domain_region(domain), point);
}

static gboolean read_point(const RitzDomain *domain, const char *text, const RitzScope *scope,
                           RitzPoint *point, GError **error)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *pair[2];
    return ritz_read_point_pair(pool, text, (RitzSpan){0, strlen(text)}, scope, pair, point,
                                error) &&
           (contains(domain, *point) ||
            ritz_fail(error, RITZ_ERROR_INPUT, _("The point %s lies outside the region."),
                      ritz_point_text(*point).text));
}

static gboolean is_switch(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    static const char *const steps[] = {"sign", "step", "floor", "ceil", "mod", NULL};
    return (node->uses & RITZ_USES_COORDINATES) &&
           ((node->op >= RITZ_OP_LESS && node->op <= RITZ_OP_GREATER_EQUAL) ||
            (node->op == RITZ_OP_CALL && g_strv_contains(steps, node->name)));
}

/* The curves along which a formula switches are not traced, so any switch counts. */
static gboolean jumps(G_GNUC_UNUSED const RitzDomain *domain, const RitzExpr *expr)
{
    return ritz_any_node(expr, is_switch, NULL);
}

const RitzExpr *ritz_at_xy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x,
                           const RitzExpr *y)
{
    /* k keeps the place of y meanwhile: no statement uses it. */
    expr = ritz_substitute(pool, expr, RITZ_VAR_Y, ritz_variable(pool, RITZ_VAR_K));
    return ritz_substitute(pool, ritz_substitute(pool, expr, RITZ_VAR_X, x), RITZ_VAR_K, y);
}

static gboolean trace_side(const RitzDomain *domain, const RitzPart *side, const RitzExpr *expr,
                           RitzTrace *trace, GError **error)
{
    const RitzArc *arc = ritz_region_side(ritz_domain_region(domain), side);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *running[2];
    ritz_arc_formulas(arc, pool, running);
    expr = ritz_at_xy(pool, expr, running[0], running[1]);
    g_auto(RitzFeatures) features = ritz_features_find(&expr, 1, 0, 1);
    g_autoptr(RitzProgram) program = ritz_program_new(&expr, 1);
    GArray *stops = features.breaks;
    g_array_append_vals(stops, features.landmarks->data, features.landmarks->len);
    for (int i = 0; i <= EDGE_STEPS; i++)
        g_array_append_vals(stops, &(double){(double)i / EDGE_STEPS}, 1);

    for (guint i = 0; i < stops->len; i++) {
        const double stop = g_array_index(stops, double, i);
        const double t[3] = {fmax(stop - BESIDE, 0), stop, fmin(stop + BESIDE, 1)};
        double value[3];
        ritz_program_run(program, (const double *[RITZ_VAR_COUNT]){[RITZ_VAR_X] = t}, 3,
                         (double *[]){value});
        const RitzPoint point = ritz_arc_point(arc, stop);
        if (!isfinite(value[0] + value[1] + value[2]))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("The boundary values are undefined at %s. Give them a value "
                               "there, with if(…) if need be."),
                             ritz_point_text(point).text);
        const double change = fmax(fabs(value[1] - value[0]), fabs(value[2] - value[1]));
        ritz_trace_add(trace, (RitzTrace){fabs(value[1]), change, .jump = point});
    }
    return TRUE;
}

static void describe(const RitzDomain *domain, G_GNUC_UNUSED const RitzSymbols *symbols,
                     GString *text)
{
    const RitzRegion *region = ritz_domain_region(domain);
    if (region->typed) {
        g_string_append(text, region->typed);
        return;
    }
    for (gsize i = 0; i < region->corner_count; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "",
                               ritz_point_text(region->corners[i]).text);
}

static void refuse_key(const char *foreign, GError **error)
{
    ritz_fail(error, RITZ_ERROR_INPUT,
              _("“%s” belongs to a problem on an interval, but “region” or “corners” puts this "
                "one in the plane. Remove one of the two."),
              foreign);
}

const RitzDomainKind ritz_region_kind = {
    .dimension = 2,
    .foreign_keys = RITZ_KEY_INTERVAL,
    .highest_order = 2,
    .grid_points = 5,
    .flux_term = "div(p ∇u)",
    .eigenproblem = "−div(p ∇u) + q u = λ w u",
    .equation_order = N_(
        "In the plane the equation must be of second or fourth order, such as −Δu = 1 or Δ²u = 1."),
    .integrand_order = N_("In the plane the functional may hold u and its first and second "
                          "derivatives, but no higher ones."),
    .refuse_key = refuse_key,
    .read = read_region,
    .read_point = read_point,
    .contains = contains,
    .jumps = jumps,
    .trace = trace_side,
    .describe = describe,
};
