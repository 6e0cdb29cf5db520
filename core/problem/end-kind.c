#include "core/problem/end-kind.h"

#include "core/base/limits.h"
#include "core/printed/outline.h"

#include <math.h>

/* The derivatives that a beam's end sets to 0, as bits. */
enum {
    VALUE = 1,
    SLOPE = 2,
    MOMENT = 4,
    SHEAR = 8,
};

enum {
    LONGEST_INFINITY = 20 /* bytes */
};

/* One side of a condition, with any undefined name as a parameter; or NULL. */
static const RitzExpr *read_side(RitzPool *pool, const RitzSymbols *symbols, const char *text,
                                 gsize start, gsize end)
{
    const RitzExpr *names[RITZ_MAX_PARAMETERS];
    RitzScope scope = {.variables = ritz_symbols_coordinates(symbols) | RITZ_USES(RITZ_VAR_LAMBDA) |
                                    ritz_symbols_derivatives(symbols, RITZ_MAX_DERIVATIVE) |
                                    (symbols->dimension > 1 ? RITZ_USES_NORMAL : 0),
                       .parameters = names,
                       .symbols = symbols,
                       .points = symbols->dimension == 1};
    while (scope.parameter_count < G_N_ELEMENTS(names)) {
        g_autoptr(GError) error = NULL;
        const RitzExpr *side = ritz_read(pool, text, start, end, &scope, &error);
        const char *undefined = side ? NULL : ritz_error_place(error)->unknown_name;
        g_autofree char *name = undefined ? ritz_parameter_name(undefined, NULL) : NULL;
        if (!name)
            return side;
        names[scope.parameter_count++] = ritz_named(pool, name, 1);
    }
    return NULL;
}

/* What one item of the list says. */
typedef struct {
    int order;      /* of the derivative that stands alone on the left; −1 if none does */
    RitzUses slots; /* that occur on either side */
    gboolean zero;  /* the right side is 0 */
    gsize right;    /* where that begins */
} Item;

static Item read_item(const char *text, const RitzSymbols *symbols, RitzSpan span)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const char *equals = memchr(text + span.start, '=', span.end - span.start);
    if (!equals && symbols->dimension > 1) { /* a side's values may stand alone */
        const RitzExpr *values = read_side(pool, symbols, text, span.start, span.end);
        if (values && !(values->uses & RITZ_USES_UNKNOWN))
            return (Item){0, RITZ_USES(RITZ_VAR_U), ritz_is_zero(values), span.start};
    }
    if (!equals || memchr(equals + 1, '=', (gsize)(text + span.end - equals - 1)))
        return (Item){.order = -1};
    const gsize middle = (gsize)(equals - text);
    const RitzExpr *left = read_side(pool, symbols, text, span.start, middle);
    const RitzExpr *right = read_side(pool, symbols, text, middle + 1, span.end);
    const RitzUses on_left = left ? left->uses : 0, on_right = right ? right->uses : 0;
    const gboolean alone = left && (left->op == RITZ_OP_VARIABLE || left->op == RITZ_OP_POINT) &&
                           !(on_right & RITZ_USES_UNKNOWN);
    return (Item){alone ? ritz_order_of(on_left) : -1, (on_left | on_right) & RITZ_USES_UNKNOWN,
                  right && ritz_is_zero(right), middle + 1 + strspn(equals + 1, " \t")};
}

static RitzEndKind beam_kind(const char *text, const RitzSymbols *symbols, const GArray *items)
{
    guint zeros = 0;
    for (guint i = 0; i < items->len; i++) {
        const Item item = read_item(text, symbols, g_array_index(items, RitzSpan, i));
        if (item.order < 0 || !item.zero)
            return RITZ_END_TYPED;
        zeros |= 1U << item.order;
    }
    return zeros == (VALUE | SLOPE)            ? RITZ_END_CLAMPED
           : (zeros & ~(guint)MOMENT) == VALUE ? RITZ_END_PINNED
           : (zeros & ~(guint)SHEAR) == SLOPE  ? RITZ_END_SLIDING
           : zeros == (MOMENT | SHEAR)         ? RITZ_END_FREE
                                               : RITZ_END_TYPED;
}

RitzEndKind ritz_end_kind(const char *text, const RitzSymbols *symbols, RitzSpan *open)
{
    g_return_val_if_fail(text && symbols && open, RITZ_END_TYPED);
    *open = (RitzSpan){0, strlen(text)};
    g_autoptr(GArray) items = ritz_split_list(text);
    const gboolean single = items->len == 1;
    const RitzSpan only = single ? g_array_index(items, RitzSpan, 0) : (RitzSpan){0};
    if (single && ritz_condition_word(text, only) == 0) {
        open->start = open->end;
        return RITZ_END_FREE;
    }
    if (symbols->order == 2) {
        const RitzEndKind kind = beam_kind(text, symbols, items);
        open->start = kind == RITZ_END_TYPED ? 0 : open->end;
        return kind;
    }

    const Item item = single ? read_item(text, symbols, only) : (Item){.order = -1};
    if (item.order == 0 || item.order == 1) {
        open->start = item.right;
        return item.order == 0 ? RITZ_END_FIXED : RITZ_END_NEUMANN;
    }
    return (item.slots & RITZ_USES(RITZ_VAR_U)) && ritz_order_of(item.slots) == 1 ? RITZ_END_ROBIN
                                                                                  : RITZ_END_TYPED;
}

RitzSymbols ritz_symbols_of_component(const RitzSymbols *symbols, guint component)
{
    RitzSymbols own = *symbols;
    ritz_symbols_set_unknowns(&own, &symbols->unknowns[component], 1);
    ritz_symbols_raise_order(&own, 0, symbols->orders[component]);
    return own;
}

char *ritz_side_text(RitzEndKind kind, const RitzSymbols *symbols)
{
    g_return_val_if_fail(symbols, NULL);
    if (kind == RITZ_END_CLAMPED || kind == RITZ_END_PINNED || kind == RITZ_END_FREE)
        return g_strdup(kind == RITZ_END_CLAMPED  ? "clamped"
                        : kind == RITZ_END_PINNED ? "pinned"
                                                  : "free");
    GString *list = g_string_new(NULL);
    for (guint c = 0; c < symbols->components; c++) {
        g_autofree char *text = ritz_end_text(kind, RITZ_RIGHT, symbols->unknowns[c], "0");
        g_string_append_printf(list, "%s%s", c ? "; " : "", text);
    }
    g_string_replace(list, "'", "_n", 0);
    return g_string_free(list, FALSE);
}

gboolean ritz_is_infinite_limit(const char *text)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *limit = text && strlen(text) <= LONGEST_INFINITY
                                ? ritz_read(pool, text, 0, strlen(text), &(RitzScope){0}, NULL)
                                : NULL;
    return limit && isinf(limit->value);
}

char *ritz_end_text(RitzEndKind kind, RitzSide side, const char *letter, const char *value)
{
    switch (kind) {
    case RITZ_END_FIXED:
    case RITZ_END_LIMIT:
        return g_strdup_printf("%s = %s", letter, value);
    case RITZ_END_NEUMANN:
        return g_strdup_printf("%s' = %s", letter, value);
    case RITZ_END_ROBIN: /* signed as a spring, so that a minimum stays one */
        return g_strdup_printf("%s' %c %s = %s", letter, side == RITZ_LEFT ? '-' : '+', letter,
                               value);
    case RITZ_END_CLAMPED:
        return g_strdup_printf("%s = 0; %s' = 0", letter, letter);
    case RITZ_END_PINNED:
        return g_strdup_printf("%s = 0", letter);
    case RITZ_END_SLIDING:
        return g_strdup_printf("%s' = 0", letter);
    case RITZ_END_PERIODIC:
        return g_strdup("periodic");
    case RITZ_END_ANTIPERIODIC:
        return g_strdup("antiperiodic");
    case RITZ_END_DECAYING:
        return g_strdup("");
    default:
        return g_strdup("free");
    }
}
