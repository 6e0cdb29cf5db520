/* The entry `region`: a list of inequalities, which becomes a list of conics. */
#include "core/domain/plane/building.h"

#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/walk.h"

#include <glib/gi18n-lib.h>

/* Conics this close, against their size, are one. */
static const double SAME_CONIC = 1e-11;

enum {
    SAME_POINTS = 5, /* determine a conic */
    MOST_STEPS = 8 * RITZ_MAX_CONICS,
};

typedef struct {
    const RitzEntries *entries;
    RitzPool *pool;
    RitzClause clause; /* that is being read */
    RitzConic *conics;
    gsize count, steps;
    gboolean empty;
} Reading;

/* In 0<x<1,0<y<1 the comma is no decimal one: a number in the middle of a chain bounds nothing. */
static gboolean comma_separates(const char *item, const char *comma)
{
    if (comma > item && comma[-1] == '\\')
        return FALSE;
    if (comma == item || !g_ascii_isdigit(comma[-1]) || !g_ascii_isdigit(comma[1]))
        return TRUE;
    g_autofree char *before = g_strndup(item, (gsize)(comma - item));
    return g_regex_match_simple("[<>≤≥⩽⩾]|\\\\[lg][eqt]", before, 0, 0) &&
           g_regex_match_simple("^,[0-9.]+\\s*([<>≤≥⩽⩾]|\\\\[lg][a-z]+)[^,;]*[xy]", comma, 0, 0);
}

/* The items, as RitzSpan, between commas or semicolons. */
static GArray *split_items(const char *text)
{
    g_autofree char *marked = g_strdup(text);
    const char *item = text;
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (depth > 0 && strchr(")]}", *at));
        if (depth == 0 && (*at == ';' || (*at == ',' && comma_separates(item, at)))) {
            marked[at - text] = ';';
            item = at + 1;
        }
    }
    return ritz_split_list(marked);
}

static gboolean refuse_many(const Reading *reading, GError **error)
{
    return ritz_clause_fail(error, reading->clause, _("This has too many parts: the limit is %d."),
                            RITZ_MAX_CONICS);
}

static gboolean refuse_union(const Reading *reading, GError **error)
{
    return ritz_clause_fail(error, reading->clause,
                            _("This joins two sets, as “or” does. A region is where all of its "
                              "inequalities hold; for any other polygon, use “corners”."));
}

static gboolean is_same(const RitzConic *a, const RitzConic *b)
{
    const double size = ritz_conic_size(a) + ritz_conic_size(b);
    if (a->curved != b->curved ||
        (!a->curved && fabs(ritz_wedge(a->axes[0], b->axes[0])) > SAME_CONIC))
        return FALSE;
    for (int k = 0; k < (a->curved ? SAME_POINTS : 1); k++)
        if (fabs(ritz_conic_depth(b, ritz_conic_point(a, k))) > SAME_CONIC * size)
            return FALSE;
    return TRUE;
}

static gboolean keep(Reading *reading, const RitzConic *conic, GError **error)
{
    for (const RitzConic *old = reading->conics; old < reading->conics + reading->count; old++) {
        if (is_same(old, conic)) {
            reading->empty |= conic->curved ? ritz_conic_is_hole(old) != ritz_conic_is_hole(conic)
                                            : ritz_inner(old->axes[0], conic->axes[0]) < 0;
            return TRUE;
        }
    }
    if (reading->count == RITZ_MAX_CONICS)
        return refuse_many(reading, error);
    reading->conics[reading->count++] = *conic;
    return TRUE;
}

/* With the coordinates on the left, and x = −1 for −x = 1. */
static const RitzExpr *equation_of(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (!a->uses)
        return equation_of(pool, b, a);
    return a->op == RITZ_OP_NEGATE && !b->uses ? ritz_equal(pool, a->args[0], ritz_negate(pool, b))
                                               : ritz_equal(pool, a, b);
}

/* The outermost call that uses a coordinate; or NULL. */
static const RitzExpr *outer_call(const RitzExpr *level)
{
    g_auto(RitzWalk) walk = ritz_walk(&level, 1, RITZ_REACH_VARIABLES);
    for (guint i = walk.nodes->len; i-- > 0;) {
        const RitzExpr *node = walk.nodes->pdata[i];
        if (node->uses && node->op == RITZ_OP_CALL)
            return node;
    }
    return NULL;
}

static gboolean add_inequality(Reading *reading, const RitzExpr *less, const RitzExpr *greater,
                               GError **error);

/* |e| < 1 is e < 1 and −e < 1, and max(a, b) < 1 is a < 1 and b < 1. */
static gboolean add_branches(Reading *reading, const RitzExpr *less, const RitzExpr *greater,
                             const RitzExpr *call, GError **error)
{
    RitzPool *pool = reading->pool;
    for (guint k = 0; k < MAX(call->arity, 2); k++) {
        const RitzExpr *branch = k < call->arity ? call->args[k] : ritz_negate(pool, call->args[0]);
        if (!add_inequality(reading, ritz_replace(pool, less, call, branch),
                            ritz_replace(pool, greater, call, branch), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean refuse_curve(const Reading *reading, GError **error)
{
    const RitzSpan span = reading->clause.span;
    g_autofree char *typed =
        g_strndup(ritz_entry_text(reading->entries, "region") + span.start, span.end - span.start);
    return ritz_clause_fail(error, reading->clause,
                            _("The edge of %s is not a line, a circle or an ellipse. A region can "
                              "have sides of those kinds only."),
                            typed);
}

/* An inequality that is linear in a call: in |e|, max, min, or a root that is set against a number.
 */
static gboolean add_with_call(Reading *reading, const RitzExpr *less, const RitzExpr *greater,
                              const RitzExpr *call, GError **error)
{
    RitzPool *pool = reading->pool;
    const RitzExpr *level = ritz_replace(pool, ritz_subtract(pool, greater, less), call,
                                         ritz_variable(pool, RITZ_VAR_K));
    const RitzExpr *factor = ritz_partial(pool, level, RITZ_VAR_K);
    const RitzExpr *rest = ritz_substitute(pool, level, RITZ_VAR_K, ritz_number(pool, 0));
    const gboolean least = ritz_is_call_of(call, "min");
    if (factor->uses || !(fabs(factor->value) > 0))
        return refuse_curve(reading, error);
    if (least || ritz_is_call_of(call, "max") || ritz_is_call_of(call, "abs"))
        return (factor->value > 0) == least ? add_branches(reading, less, greater, call, error)
                                            : refuse_union(reading, error);
    if (!ritz_is_call_of(call, "sqrt") || rest->uses)
        return refuse_curve(reading, error);

    const RitzExpr *radius = ritz_tidy(pool, ritz_negate(pool, ritz_divide(pool, rest, factor)));
    const RitzExpr *square =
        radius->value < 0 ? radius : ritz_power(pool, radius, ritz_number(pool, 2));
    return factor->value < 0 ? add_inequality(reading, call->args[0], square, error)
                             : add_inequality(reading, square, call->args[0], error);
}

static gboolean add_inequality(Reading *reading, const RitzExpr *less, const RitzExpr *greater,
                               GError **error)
{
    RitzConic conic = {.level = ritz_subtract(reading->pool, greater, less)};
    if (++reading->steps > MOST_STEPS)
        return refuse_many(reading, error);
    if (ritz_has_value(less, -INFINITY) || ritz_has_value(greater, INFINITY))
        return TRUE;
    const RitzExpr *call = outer_call(conic.level);
    if (call)
        return add_with_call(reading, less, greater, call, error);
    switch (ritz_conic_from_level(&conic)) {
    case RITZ_LEVEL_CONIC:
        conic.equation = equation_of(reading->pool, less, greater);
        return keep(reading, &conic, error);
    case RITZ_LEVEL_ALWAYS:
        return TRUE;
    case RITZ_LEVEL_NEVER:
        reading->empty = TRUE;
        return TRUE;
    case RITZ_LEVEL_UNDEFINED:
        return ritz_clause_fail(
            error, reading->clause,
            _("The numbers of this inequality are undefined, or out of range."));
    default:
        return refuse_curve(reading, error);
    }
}

static gboolean add_chain(Reading *reading, const RitzExpr *chain, GError **error)
{
    if (++reading->steps > MOST_STEPS)
        return refuse_many(reading, error);
    if (chain->op == RITZ_OP_MULTIPLY)
        return add_chain(reading, chain->args[0], error) &&
               add_chain(reading, chain->args[1], error);
    if (!ritz_is_comparison(chain))
        return ritz_clause_fail(error, reading->clause,
                                _("This is not an inequality. Give the region as in "
                                  "0 < x < 2, 0 < y < 1 or x^2 + y^2 < 1."));
    const RitzExpr *left = chain->args[0];
    if (left->op == RITZ_OP_ADD && left->args[1]->is_indicator && left->args[1]->uses)
        return refuse_union(reading, error);
    const gboolean rising = chain->op == RITZ_OP_LESS || chain->op == RITZ_OP_LESS_EQUAL;
    return add_inequality(reading, chain->args[!rising], chain->args[rising], error);
}

/* An equation is read too, to be refused in the region's own words. */
static const RitzExpr *read_item(const Reading *reading, GError **error)
{
    const RitzClause item = reading->clause;
    RitzScope scope = {.variables = RITZ_USES_COORDINATES, .equation = TRUE};
    const RitzExpr *equation = ritz_entry_item(reading->entries, item.key, item.span, scope, NULL);
    scope.equation = FALSE;
    return equation && equation->op == RITZ_OP_EQUAL
               ? equation
               : ritz_entry_item(reading->entries, item.key, item.span, scope, error);
}

static gboolean read_conics(RitzRegion *region, const RitzEntries *entries, GError **error)
{
    RitzPool *pool = entries->pool;
    g_autoptr(GArray) items = split_items(region->typed);
    const RitzExpr **chains = ritz_pool_alloc(pool, (items->len + 1) * sizeof *chains);
    Reading reading = {entries, pool,
                       .conics = ritz_pool_alloc(pool, RITZ_MAX_CONICS * sizeof(RitzConic))};
    for (guint i = 0; i < items->len; i++) {
        reading.clause = (RitzClause){region->key, g_array_index(items, RitzSpan, i)};
        chains[i] = read_item(&reading, error);
        if (!chains[i] || !add_chain(&reading, chains[i], error))
            return FALSE;
    }
    region->inequalities = chains;
    region->inequality_count = items->len;
    region->conics = reading.conics;
    region->conic_count = reading.count;
    return !reading.empty || ritz_region_refuse_empty(error);
}

/* The constant that a coordinate equals on a line along the other axis. */
static const RitzExpr *position_of(const RitzConic *line, RitzVariable coordinate, RitzPool *pool)
{
    const RitzExpr *const *sides = line->equation->args, *zero = ritz_number(pool, 0);
    if (sides[0]->op == RITZ_OP_VARIABLE && !sides[1]->uses)
        return sides[1];
    const RitzExpr *slope = ritz_partial(pool, line->level, coordinate);
    const RitzExpr *ratio = ritz_at_xy(pool, ritz_divide(pool, line->level, slope), zero, zero);
    return ritz_tidy(pool, ritz_negate(pool, ratio));
}

/* A limit of the box is as typed where a side lies on it. */
static void find_limits(RitzRegion *region, RitzPool *pool)
{
    const RitzPoint low = region->domain.low, high = region->domain.high;
    const double box[2][2] = {{low.x, high.x}, {low.y, high.y}};
    for (guint k = 0; k < 4; k++) {
        const guint axis = k / 2;
        const RitzExpr *limit = ritz_number(pool, box[axis][k % 2]);
        for (gsize i = 0; i < region->corner_count; i++) {
            const RitzConic *line = region->sides[i].conic;
            const RitzPoint normal = line->axes[1];
            if (!line->curved && (axis ? normal.x : normal.y) == 0 &&
                (normal.x + normal.y < 0) == (k % 2 == RITZ_RIGHT))
                limit = position_of(line, RITZ_VAR_X + axis, pool);
        }
        ritz_region_take_limit(region, pool, axis, limit);
    }
}

RitzRegion *ritz_inequalities_read(const RitzEntries *entries, GError **error)
{
    const char *text = ritz_entry_text(entries, "region");
    g_return_val_if_fail(text, NULL);
    RitzRegion *region = ritz_pool_alloc(entries->pool, sizeof *region);
    region->key = "region";
    region->typed = memcpy(ritz_pool_alloc(entries->pool, strlen(text) + 1), text, strlen(text));
    if (!read_conics(region, entries, error) ||
        !ritz_region_find_sides(region, entries->pool, error))
        return NULL;
    find_limits(region, entries->pool);
    return region;
}
