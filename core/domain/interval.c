#include "core/domain/interval.h"

#include "core/domain/probe.h"
#include "core/formula/print.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Within these bounds the powers of a length that a beam needs stay in range. */
static const double FARTHEST = 1e50, SHORTEST = 1e-50;

/* Against the size of its ends, a shorter interval has too few digits left for a mesh. */
static const double LEAST_SHARE = 1e-9;

/* A jump is looked for this close to a break, and must be larger than rounding could make it. */
static const double BESIDE = 1e-13, LEAST_JUMP = 1e-8;

static const char *const LIMITS[] = {"from", "to"};

static const char *limit_key(const RitzEntries *entries, RitzSide side)
{
    return ritz_entry_text(entries, LIMITS[side]) ? LIMITS[side] : entries->limits_key;
}

static const RitzExpr *read_limit(const RitzEntries *entries, RitzSide side, GError **error)
{
    const RitzExpr *implied = entries->limits[side];
    if (implied && !ritz_entry_text(entries, LIMITS[side]))
        return implied;
    const RitzExpr *at = ritz_entry_formula(entries, LIMITS[side], (RitzScope){0}, error);
    if (!at || !implied || ritz_same_place(at->value, implied->value))
        return at;
    ritz_entry_fail(error, LIMITS[side],
                    _("The interval is given twice: “%s” is %s, but “%s” has the limit %s. Remove "
                      "or correct one of them."),
                    LIMITS[side], ritz_number_short(at->value, 8).text, entries->limits_key,
                    ritz_number_short(implied->value, 8).text);
    ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, LIMITS[side], NULL});
    return NULL;
}

static RitzDomain *read_interval(const RitzEntries *entries, GError **error)
{
    static const char *const conditions[] = {"left", "right"};
    RitzDomain *domain = ritz_pool_alloc(entries->pool, sizeof *domain);
    RitzPart *ends = ritz_pool_alloc(entries->pool, 2 * sizeof *ends);
    domain->parts = ends;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzExpr *at = read_limit(entries, side, error);
        if (!at)
            return NULL;
        domain->limits[0][side] = at;
        ends[domain->part_count++] =
            (RitzPart){conditions[side], at, .x = ritz_evaluate(at, NULL),
                       .site = {1, side == RITZ_LEFT ? &domain->low : &domain->high}};
        if (!(fabs(domain->parts[side].x) <= FARTHEST)) {
            ritz_entry_fail(error, limit_key(entries, side),
                            _("The ends of the interval must be finite, and within ±10⁵⁰."));
            return NULL;
        }
    }

    const double from = domain->low.x = domain->parts[RITZ_LEFT].x;
    const double to = domain->high.x = domain->parts[RITZ_RIGHT].x;
    domain->kind = &ritz_interval_kind;
    domain->length = ends[RITZ_LEFT].inward = to - from;
    ends[RITZ_RIGHT].inward = from - to;
    for (gsize i = 0; i < RITZ_PROBES; i++)
        domain->probe_x[i] = from + ritz_scattered(i) * domain->length;

    if (to <= from)
        ritz_entry_fail(error, limit_key(entries, RITZ_RIGHT),
                        _("The interval from %s to %s is empty. Its right end must be the "
                          "greater."),
                        ritz_number_short(from, 8).text, ritz_number_short(to, 8).text);
    else if (to - from < fmax(LEAST_SHARE * fabs(from), SHORTEST))
        ritz_entry_fail(error, limit_key(entries, RITZ_RIGHT),
                        _("The interval is too short for numbers of this size. Shift or "
                          "rescale x."));
    else
        return domain;
    return NULL;
}

static gboolean contains(const RitzDomain *domain, RitzPoint point)
{
    return (point.x >= domain->low.x && point.x <= domain->high.x) ||
           ritz_domain_end_at(domain, point.x);
}

static gboolean read_point(const RitzDomain *domain, const char *text, const RitzScope *scope,
                           RitzPoint *point, GError **error)
{
    *point = (RitzPoint){0};
    if (!ritz_read_number(text, (RitzSpan){0, strlen(text)}, scope, &point->x, error))
        return FALSE;
    if (!contains(domain, *point))
        return ritz_fail(
            error, RITZ_ERROR_INPUT, _("The point lies outside the interval from %s to %s."),
            ritz_number_exact(domain->low.x).text, ritz_number_exact(domain->high.x).text);
    point->x = CLAMP(point->x, domain->low.x, domain->high.x);
    return TRUE;
}

gboolean ritz_jumps_between(const RitzExpr *expr, double from, double to)
{
    g_auto(RitzFeatures) features = ritz_features_find(&expr, 1, from, to);
    for (guint i = 0; i < features.breaks->len; i++) {
        const double x = g_array_index(features.breaks, double, i);
        const double step = BESIDE * fmax(fabs(x), to - from);
        double at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = x - step, [RITZ_VAR_U] = 1};
        const double before = ritz_evaluate(expr, at);
        at[RITZ_VAR_X] = x + step;
        const double after = ritz_evaluate(expr, at);
        if (!(fabs(after - before) <= LEAST_JUMP * fmax(fabs(before), fabs(after))))
            return TRUE;
    }
    return FALSE;
}

static gboolean jumps(const RitzDomain *domain, const RitzExpr *expr)
{
    return ritz_jumps_between(expr, domain->low.x, domain->high.x);
}

static void add_features(const RitzDomain *domain, const RitzExpr *const *formulas, gsize count,
                         GArray *x)
{
    g_auto(RitzFeatures) features =
        ritz_features_find(formulas, count, domain->low.x, domain->high.x);
    g_array_append_vals(x, features.landmarks->data, features.landmarks->len);
    g_array_append_val(features.breaks, domain->high.x);
    for (guint i = 0; i < features.breaks->len; i++) {
        const double before = i ? g_array_index(features.breaks, double, i - 1) : domain->low.x;
        const double width = g_array_index(features.breaks, double, i) - before;
        g_array_append_vals(x, &(double){before + ritz_scattered(i) * width}, 1);
    }
}

static void describe(const RitzDomain *domain, const RitzSymbols *symbols, GString *text)
{
    g_autofree char *from = ritz_print(domain->parts[RITZ_LEFT].at, symbols);
    g_autofree char *to = ritz_print(domain->parts[RITZ_RIGHT].at, symbols);
    g_string_append_printf(text, "%s ≤ %s ≤ %s", from, symbols->coordinates[0], to);
}

static void refuse_key(const char *foreign, GError **error)
{
    ritz_fail(error, RITZ_ERROR_INPUT,
              _("“%s” belongs to a problem in the plane. Give its corners, or use “left” and "
                "“right”."),
              foreign);
}

const RitzDomainKind ritz_interval_kind = {
    .dimension = 1,
    .foreign_keys = RITZ_KEY_PLANE,
    .highest_order = 2,
    .nonlinear = TRUE,
    .point_terms = TRUE,
    .grid_points = 11,
    .flux_term = "(p y′)′",
    .eigenproblem = "−(p y′)′ + q y = λ w y",
    .equation_order = N_("Only equations of second or fourth order are supported: the highest "
                         "derivative must be y″ or y⁗."),
    .integrand_order =
        N_("An integrand is a formula in y, y′ and for a beam y″, such as y′^2 − 2xy."),
    .refuse_key = refuse_key,
    .read = read_interval,
    .read_point = read_point,
    .contains = contains,
    .jumps = jumps,
    .add_features = add_features,
    .describe = describe,
};
