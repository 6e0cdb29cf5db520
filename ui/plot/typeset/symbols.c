#include "ui/plot/typeset/symbols.h"

#include "core/formula/rank.h"

#include <string.h>

enum {
    LONGEST_NAME = 24,
    MOST_DOTS = 2,
};

void ritz_symbol_number(RitzBox *box, double value)
{
    ritz_box_text(box, RITZ_FACE_SERIF, ritz_formula_number(value).text);
}

static gboolean is_upright(const char *word)
{
    const gunichar first = g_utf8_get_char(word);
    return g_unichar_isdigit(first) || first == U'∞' || g_unichar_iswide(first) ||
           (first >= U'Α' && first <= U'Ω');
}

static void add_word(RitzBox *box, const char *word)
{
    g_autofree char *shown = g_utf8_substring(word, 0, MIN(g_utf8_strlen(word, -1), LONGEST_NAME));
    ritz_box_text(box, is_upright(shown) ? RITZ_FACE_SERIF : RITZ_FACE_ITALIC, shown);
    if (strlen(shown) < strlen(word))
        ritz_box_text(box, RITZ_FACE_SERIF, "…");
}

/* `axes` follow the name's own subscript. `above`, which may be NULL, stands over them. */
static void add_name(RitzBox *box, const char *name, guint dots, const char *axes, RitzBox *above)
{
    g_auto(RitzNameParts) parts = ritz_name_parts(name);
    const char *subscript = parts.subscript;
    RitzBox *own = ritz_box_new();
    add_word(own, parts.stem);
    if (dots > 0)
        ritz_box_dots(own, dots, !is_upright(name));
    if (*subscript || *axes) {
        RitzBox *below = ritz_box_new();
        if (*subscript)
            add_word(below, subscript);
        if (*subscript && *axes)
            ritz_box_text(below, RITZ_FACE_SERIF, ",");
        if (*axes)
            add_word(below, axes);
        ritz_box_scripts(own, above, below);
    }
    if (*parts.primes)
        ritz_box_primes(own, parts.primes);
    if (*parts.argument)
        ritz_box_text(own, RITZ_FACE_MATH, parts.argument);
    ritz_box_append(box, own);
}

void ritz_symbol_name(RitzBox *box, const char *name)
{
    if (g_ascii_isdigit(*name))
        ritz_box_text(box, RITZ_FACE_SERIF, name);
    else
        add_name(box, name, 0, "", NULL);
}

gboolean ritz_symbol_raised_name(RitzBox *box, const char *name, RitzBox *power)
{
    g_auto(RitzNameParts) parts = ritz_name_parts(name);
    if (!*parts.subscript || *parts.primes || *parts.argument)
        return FALSE;
    add_name(box, name, 0, "", power);
    return TRUE;
}

void ritz_symbol_partial(RitzBox *box, RitzVariable variable, const RitzSymbols *symbols,
                         RitzBox *power)
{
    g_autoptr(GString) axes = g_string_new(NULL);
    ritz_symbols_append_axes(symbols, variable, axes);
    add_name(box, symbols->unknowns[ritz_slot_component(variable)], 0, axes->str, power);
}

void ritz_symbol_variable(RitzBox *box, RitzVariable variable, const RitzSymbols *symbols)
{
    static const char *const primes[] = {"", "′", "″", "‴", "⁗"};
    if (ritz_is_derivative(variable) && !ritz_symbols_use_primes(symbols)) {
        ritz_symbol_partial(box, variable, symbols, NULL);
        return;
    }
    g_autoptr(GString) name = g_string_new(NULL);
    ritz_symbols_append(symbols,
                        ritz_is_derivative(variable) ? ritz_slot_value(variable) : variable, name);
    const guint order = ritz_is_derivative(variable) ? ritz_slot_order(variable) : 0;
    const guint dots = symbols->dots && order <= MOST_DOTS ? order : 0;
    add_name(box, name->str, dots, "", NULL);
    if (order > dots) {
        ritz_box_text(box, RITZ_FACE_SERIF, primes[order]);
        ritz_box_space(box, -0.06);
    }
}

void ritz_symbol_differential(RitzBox *box, guint axis, const RitzSymbols *symbols)
{
    ritz_box_text(box, RITZ_FACE_ITALIC, "d");
    ritz_symbol_name(box, symbols->coordinates[axis]);
}

gboolean ritz_symbol_function(RitzBox *box, const char *name)
{
    static const struct {
        const char *name, *symbol;
        gboolean indexed;
    } symbols[] = {
        {"besselj", "J", TRUE},        {"bessely", "Y", TRUE},        {"besseli", "I", TRUE},
        {"besselk", "K", TRUE},        {"legendrep", "P", TRUE},      {"chebyshevt", "T", TRUE},
        {"hermiteh", "H", TRUE},       {"airyai", "Ai", FALSE},       {"airybi", "Bi", FALSE},
        {"airyaiprime", "Ai′", FALSE}, {"airybiprime", "Bi′", FALSE}, {"sinint", "Si", FALSE},
        {"cosint", "Ci", FALSE},       {"expi", "Ei", FALSE},         {"Gamma", "Γ", FALSE},
        {"log2", "log₂", FALSE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (g_str_equal(name, symbols[i].name)) {
            ritz_box_text(box, symbols[i].indexed ? RITZ_FACE_ITALIC : RITZ_FACE_SERIF,
                          symbols[i].symbol);
            return symbols[i].indexed;
        }
    }
    ritz_box_text(box, RITZ_FACE_SERIF, name);
    return FALSE;
}
