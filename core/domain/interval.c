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
static const double BESIDE = 1e-13, LEAST_JUMP = 1e-8, WIDER = 100;

/* In scales: as good as infinitely far. */
static const double FAR = 1e15;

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

static void lay_out(RitzDomain *domain, const double shown[2], const double box[2])
{
    RitzPart *ends = (RitzPart *)domain->parts;
    domain->low.x = box[RITZ_LEFT];
    domain->high.x = box[RITZ_RIGHT];
    memcpy(domain->shown, shown, sizeof domain->shown);
    domain->length = ends[RITZ_LEFT].inward = shown[RITZ_RIGHT] - shown[RITZ_LEFT];
    ends[RITZ_RIGHT].inward = -domain->length;
    const double from = ritz_mapping_s(&domain->map, box[RITZ_LEFT]);
    const double to = ritz_mapping_s(&domain->map, box[RITZ_RIGHT]);
    for (gsize i = 0; i < RITZ_PROBES; i++)
        domain->probe_x[i] = ritz_mapping_x(&domain->map, from + ritz_scattered(i) * (to - from));
}

static gboolean check_length(const RitzDomain *domain, GError **error)
{
    return domain->length >= fmax(LEAST_SHARE * fabs(domain->shown[RITZ_LEFT]), SHORTEST) ||
           ritz_fail(error, RITZ_ERROR_INPUT,
                     _("The interval is too short for numbers of this size. Shift or "
                       "rescale x."));
}

gboolean ritz_interval_fit(RitzDomain *domain, RitzMapping map, const double shown[2],
                           const double horizon[2], GError **error)
{
    g_return_val_if_fail(ritz_domain_is_infinite(domain), FALSE);
    domain->map = map;
    lay_out(domain, shown, horizon);
    return check_length(domain, error);
}

/* The scale is only a guess, which serves until the problem is known. */
static void lay_out_infinite(RitzDomain *domain, double from, double to)
{
    const double centre = isfinite(from) ? from : isfinite(to) ? to : 0;
    const double scale = fmax(1, fabs(centre));
    domain->map = (RitzMapping){centre, scale, (isinf(to) != 0) - (isinf(from) != 0)};
    lay_out(domain, (double[]){fmax(from, centre - scale), fmin(to, centre + scale)},
            (double[]){fmax(from, centre - FAR * scale), fmin(to, centre + FAR * scale)});
}

static RitzDomain *read_interval(const RitzEntries *entries, GError **error)
{
    static const char *const conditions[] = {"left", "right"};
    RitzDomain *domain = ritz_pool_alloc(entries->pool, sizeof *domain);
    RitzPart *ends = ritz_pool_alloc(entries->pool, 2 * sizeof *ends);
    domain->kind = &ritz_interval_kind;
    domain->parts = ends;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzExpr *at = read_limit(entries, side, error);
        if (!at)
            return NULL;
        domain->limits[0][side] = at;
        ends[domain->part_count++] =
            (RitzPart){conditions[side], at, .x = ritz_evaluate(at, NULL),
                       .site = {1, side == RITZ_LEFT ? &domain->low : &domain->high}};
        if (!(fabs(ends[side].x) <= FARTHEST) && !ritz_is_infinite_place(at)) {
            ritz_entry_fail(error, limit_key(entries, side),
                            _("An end of the interval is a number within ±10⁵⁰, or ±∞."));
            return NULL;
        }
    }

    const double from = ends[RITZ_LEFT].x, to = ends[RITZ_RIGHT].x;
    if (to <= from) {
        ritz_entry_fail(error, limit_key(entries, RITZ_RIGHT),
                        _("The interval from %s to %s is empty. Its right end must be the "
                          "greater."),
                        ritz_number_short(from, 8).text, ritz_number_short(to, 8).text);
        return NULL;
    }
    if (isinf(to - from))
        lay_out_infinite(domain, from, to);
    else
        lay_out(domain, (double[]){from, to}, (double[]){from, to});
    return check_length(domain, error) ||
                   ritz_blame(error, "problem", limit_key(entries, RITZ_RIGHT))
               ? domain
               : NULL;
}

static gboolean contains(const RitzDomain *domain, RitzPoint point)
{
    return (point.x >= domain->parts[RITZ_LEFT].x && point.x <= domain->parts[RITZ_RIGHT].x) ||
           ritz_domain_end_at(domain, point.x);
}

static gboolean read_point(const RitzDomain *domain, const char *text, const RitzScope *scope,
                           RitzPoint *point, GError **error)
{
    const double from = domain->parts[RITZ_LEFT].x, to = domain->parts[RITZ_RIGHT].x;
    *point = (RitzPoint){0};
    if (!ritz_read_number(text, (RitzSpan){0, strlen(text)}, scope, &point->x, error))
        return FALSE;
    if (!contains(domain, *point))
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The point lies outside the interval from %s to %s."),
                         isinf(from) ? "−∞" : ritz_number_exact(from).text,
                         isinf(to) ? "∞" : ritz_number_exact(to).text);
    point->x = CLAMP(point->x, from, to);
    return TRUE;
}

double ritz_value_or_limit(const RitzExpr *formula, double x)
{
    if (!isinf(x))
        return ritz_evaluate(formula, (const double[RITZ_VAR_COUNT]){x});
    double far = copysign(FAR * FAR, x), value;
    while (isnan(value = ritz_value_or_limit(formula, far)) && fabs(far) > SHORTEST)
        far /= 2;
    const gboolean grows =
        fabs(value) > FAR && fabs(value) > 2 * fabs(ritz_value_or_limit(formula, far / 4));
    return grows ? copysign(INFINITY, value) : value;
}

static double value_at(const RitzExpr *expr, double x)
{
    return ritz_evaluate(expr, (const double[RITZ_VAR_COUNT]){[RITZ_VAR_X] = x, [RITZ_VAR_U] = 1});
}

static gboolean jumps_within(const RitzExpr *expr, double from, double to, double length)
{
    g_auto(RitzFeatures) features = ritz_features_find(&expr, 1, from, to);
    for (guint i = 0; i < features.breaks->len; i++) {
        const double x = g_array_index(features.breaks, double, i);
        const double step = BESIDE * fmax(fabs(x), length);
        const double before = value_at(expr, x - step), after = value_at(expr, x + step);

        /* Where it passes through 0, a function is continuous if it rises further over more. */
        const double wider = value_at(expr, x + WIDER * step) - value_at(expr, x - WIDER * step);
        if (!(fabs(after - before) <= LEAST_JUMP * fmax(fabs(before), fabs(after))) &&
            !(fabs(after - before) < fabs(wider) / 2))
            return TRUE;
    }
    return FALSE;
}

gboolean ritz_jumps_between(const RitzExpr *expr, double from, double to)
{
    return jumps_within(expr, from, to, to - from);
}

static gboolean jumps(const RitzDomain *domain, const RitzExpr *expr)
{
    return jumps_within(expr, domain->low.x, domain->high.x, domain->length);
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
    g_string_append_printf(text, "%s %s %s %s %s", from,
                           isinf(domain->parts[RITZ_LEFT].x) ? "<" : "≤", symbols->coordinates[0],
                           isinf(domain->parts[RITZ_RIGHT].x) ? "<" : "≤", to);
}

static void refuse_key(const char *foreign, GError **error)
{
    ritz_fail(error, RITZ_ERROR_INPUT,
              _("“%s” belongs to a problem in the plane. Give its region, or use “left” and "
                "“right”."),
              foreign);
}

const RitzDomainKind ritz_interval_kind = {
    .dimension = 1,
    .foreign_keys = RITZ_KEY_PLANE,
    .highest_order = 2,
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
