#include "core/formula/symbols.h"

enum {
    WORD_BITS = 64
};

RitzVariable ritz_first_of(RitzUses uses)
{
    return ritz_last_of(uses & -uses);
}

RitzVariable ritz_last_of(RitzUses uses)
{
    const guint64 high = (guint64)(uses >> WORD_BITS), word = high ? high : (guint64)uses;
    return word ? (RitzVariable)((high ? 2 : 1) * WORD_BITS - 1 - __builtin_clzll(word))
                : RITZ_VAR_COUNT;
}

RitzUses ritz_uses_of(RitzUses uses, guint component)
{
    RitzUses own = 0;
    for (RitzVariable slot = RITZ_VAR_U; slot < RITZ_VAR_COUNT; slot += RITZ_MAX_COMPONENTS)
        own |= RITZ_USES(slot + component);
    return uses & own;
}

RitzVariable ritz_slot(guint by_x, guint by_y)
{
    const guint order = by_x + by_y;
    return order > RITZ_MAX_DERIVATIVE
               ? RITZ_VAR_COUNT
               : RITZ_VAR_U + (order * (order + 1) / 2 + by_y) * RITZ_MAX_COMPONENTS;
}

guint ritz_slot_component(RitzVariable slot)
{
    g_return_val_if_fail(slot >= RITZ_VAR_U, 0);
    return (slot - RITZ_VAR_U) % RITZ_MAX_COMPONENTS;
}

RitzVariable ritz_slot_for(RitzVariable slot, guint component)
{
    return slot == RITZ_VAR_COUNT ? slot : slot - ritz_slot_component(slot) + component;
}

RitzVariable ritz_slot_value(RitzVariable slot)
{
    return RITZ_VAR_U + ritz_slot_component(slot);
}

gboolean ritz_is_derivative(RitzVariable variable)
{
    return variable >= RITZ_VAR_UX;
}

guint ritz_slot_order(RitzVariable slot)
{
    g_return_val_if_fail(slot >= RITZ_VAR_U && slot < RITZ_VAR_COUNT, 0);
    if (slot >= RITZ_VAR_UN)
        return slot >= RITZ_VAR_UNN ? 2 : 1;
    guint order = 0;
    while (ritz_slot(order + 1, 0) <= slot)
        order++;
    return order;
}

guint ritz_slot_count_along(RitzVariable slot, guint axis)
{
    if (slot >= RITZ_VAR_UN)
        return 0;
    const guint order = ritz_slot_order(slot);
    const guint by_y = (slot - ritz_slot(order, 0)) / RITZ_MAX_COMPONENTS;
    return axis == 0 ? order - by_y : by_y;
}

RitzVariable ritz_slot_shifted(RitzVariable slot, guint axis, int change)
{
    int by[RITZ_MAX_DIMENSION];
    for (guint i = 0; i < RITZ_MAX_DIMENSION; i++)
        by[i] = (int)ritz_slot_count_along(slot, i) + (i == axis ? change : 0);
    return slot >= RITZ_VAR_UN || by[0] < 0 || by[1] < 0
               ? RITZ_VAR_COUNT
               : ritz_slot_for(ritz_slot((guint)by[0], (guint)by[1]), ritz_slot_component(slot));
}

int ritz_order_of(RitzUses uses)
{
    const RitzUses groups[] = {uses & RITZ_USES_UNKNOWN & ~RITZ_USES_NORMAL,
                               uses & RITZ_USES_NORMAL};
    int order = -1;
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++)
        if (groups[i])
            order = MAX(order, (int)ritz_slot_order(ritz_last_of(groups[i])));
    return order;
}

RitzSymbols ritz_symbols_usual(guint dimension)
{
    RitzSymbols symbols = {dimension, .coordinates = {"x", "y"}, .eigenvalue = "λ", .index = "k"};
    ritz_symbols_set_unknowns(&symbols, (const char *[]){dimension == 1 ? "y" : "u"}, 1);
    return symbols;
}

/* Lists the slots for the orders. FALSE if there are too many. */
static gboolean list_slots(RitzSymbols *symbols)
{
    symbols->slot_count = symbols->order = 0;
    for (guint c = 0; c < symbols->components; c++) {
        symbols->order = MAX(symbols->order, symbols->orders[c]);
        for (guint order = 0; order <= symbols->orders[c]; order++) {
            for (guint by_y = 0; by_y <= (symbols->dimension > 1 ? order : 0); by_y++) {
                if (symbols->slot_count == RITZ_MAX_SLOTS)
                    return FALSE;
                symbols->slots[symbols->slot_count++] =
                    ritz_slot_for(ritz_slot(order - by_y, by_y), c);
            }
        }
        symbols->first_slot[c + 1] = symbols->slot_count;
    }
    return TRUE;
}

void ritz_symbols_set_unknowns(RitzSymbols *symbols, const char *const *names, guint count)
{
    g_return_if_fail(count >= 1 && count <= RITZ_MAX_COMPONENTS);
    symbols->components = count;
    for (guint c = 0; c < count; c++) {
        symbols->unknowns[c] = names[c];
        symbols->orders[c] = 1;
    }
    list_slots(symbols);
}

int ritz_symbols_component(const RitzSymbols *symbols, const char *name)
{
    for (guint c = 0; c < symbols->components; c++)
        if (g_strcmp0(symbols->unknowns[c], name) == 0)
            return (int)c;
    return -1;
}

gboolean ritz_symbols_raise_order(RitzSymbols *symbols, guint component, guint order)
{
    g_return_val_if_fail(component < symbols->components, FALSE);
    RitzSymbols raised = *symbols;
    raised.orders[component] = MAX(raised.orders[component], order);
    if (!list_slots(&raised))
        return FALSE;
    *symbols = raised;
    return TRUE;
}

guint ritz_symbols_index(const RitzSymbols *symbols, RitzVariable slot)
{
    for (guint k = 0; k < symbols->slot_count; k++)
        if (symbols->slots[k] == slot)
            return k;
    g_return_val_if_reached(0);
}

RitzUses ritz_symbols_coordinates(const RitzSymbols *symbols)
{
    return RITZ_USES(RITZ_VAR_X + symbols->dimension) - 1;
}

RitzUses ritz_symbols_derivatives(const RitzSymbols *symbols, guint order)
{
    const RitzUses each = RITZ_USES(symbols->components) - 1;
    RitzUses slots = 0;
    for (guint by_x = 0; by_x <= order; by_x++)
        for (guint by_y = 0; by_y <= (symbols->dimension > 1 ? order - by_x : 0); by_y++)
            slots |= each << ritz_slot(by_x, by_y);
    return slots;
}

static RitzUses slots_below(const RitzSymbols *symbols, guint less)
{
    RitzUses slots = 0;
    for (guint c = 0; c < symbols->components; c++)
        slots |= ritz_uses_of(ritz_symbols_derivatives(symbols, symbols->orders[c] - less), c);
    return slots;
}

RitzUses ritz_symbols_slots(const RitzSymbols *symbols)
{
    return slots_below(symbols, 0);
}

RitzUses ritz_symbols_continuous(const RitzSymbols *symbols)
{
    return slots_below(symbols, 1);
}

gboolean ritz_symbols_use_primes(const RitzSymbols *symbols)
{
    return symbols->dimension == 1;
}

void ritz_symbols_append_axes(const RitzSymbols *symbols, RitzVariable slot, GString *text)
{
    for (guint axis = 0; axis < symbols->dimension; axis++)
        for (guint i = ritz_slot_count_along(slot, axis); i > 0; i--)
            g_string_append(text, symbols->coordinates[axis]);
    if (slot >= RITZ_VAR_UN)
        g_string_append_len(text, "nn", ritz_slot_order(slot));
}

void ritz_symbols_append(const RitzSymbols *symbols, RitzVariable variable, GString *text)
{
    if (variable < RITZ_VAR_U) {
        const char *names[] = {symbols->coordinates[0], symbols->coordinates[1], symbols->index,
                               symbols->eigenvalue};
        g_string_append(text, names[variable]);
        return;
    }
    const guint order = ritz_slot_order(variable);
    g_string_append(text, symbols->unknowns[ritz_slot_component(variable)]);
    if (symbols->dots && (order == 1 || order == 2))
        g_string_append(text, order == 1 ? "\u0307" : "\u0308");
    else if (ritz_symbols_use_primes(symbols))
        g_string_append_len(text, "''''", order);
    else if (order > 0)
        ritz_symbols_append_axes(symbols, variable, g_string_append_c(text, '_'));
}

const char *ritz_symbols_list_unknowns(const RitzSymbols *symbols)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint c = 0; c < symbols->components; c++)
        g_string_append_printf(list, "%s%s", c ? ", " : "", symbols->unknowns[c]);
    return g_intern_string(list->str);
}

/* Chinese has no spaces, so its characters do not join a letter to a word. */
static gboolean is_in_word(const char *at)
{
    const gunichar character = g_utf8_get_char(at);
    return g_unichar_isalpha(character) && !g_unichar_iswide(character);
}

/* Whether the letter is alone, or follows the d of dx. */
static gboolean stands_alone(const char *message, const char *at)
{
    const char *before = at > message ? g_utf8_prev_char(at) : NULL;
    if (before && *before == 'd')
        before = before > message ? g_utf8_prev_char(before) : NULL;
    return !is_in_word(g_utf8_next_char(at)) &&
           !(before && (is_in_word(before) || *before == '%' || *before == '$'));
}

const char *ritz_in_letters(const RitzSymbols *symbols, const char *message)
{
    return ritz_in_letters_of(symbols, 0, message);
}

const char *ritz_in_letters_of(const RitzSymbols *symbols, guint component, const char *message)
{
    g_return_val_if_fail(symbols && message && component < symbols->components, message);
    const RitzSymbols usual = ritz_symbols_usual(symbols->dimension);
    const char *const letters[][2] = {{usual.coordinates[0], symbols->coordinates[0]},
                                      {usual.unknowns[0], symbols->unknowns[component]},
                                      {usual.eigenvalue, symbols->eigenvalue}};
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *at = message; *at; at = g_utf8_next_char(at)) {
        const char *own = NULL;
        for (gsize i = 0; i < G_N_ELEMENTS(letters); i++)
            if (g_str_has_prefix(at, letters[i][0]) && stands_alone(message, at))
                own = letters[i][1];
        g_string_append_len(text, own ? own : at, own ? -1 : g_utf8_next_char(at) - at);
    }
    return g_intern_string(text->str);
}
