#include "core/report/names.h"

#include "core/formula/rank.h"

#include <string.h>

enum {
    CHOICES = 5 /* one more than a problem has letters */
};

static gboolean is_taken(const RitzSymbols *symbols, const char *letter)
{
    const char *names[RITZ_MAX_COMPONENTS + 3] = {symbols->eigenvalue, symbols->coordinates[0],
                                                  symbols->coordinates[symbols->dimension - 1]};
    memcpy(names + 3, symbols->unknowns, sizeof symbols->unknowns);
    for (guint i = 0; i < 3 + symbols->components; i++) {
        g_auto(RitzNameParts) parts = ritz_name_parts(names[i]);
        if (g_str_equal(parts.stem, letter))
            return TRUE;
    }
    return FALSE;
}

const char *ritz_free_letter(const RitzSymbols *symbols, RitzLetter letter)
{
    static const char *const choices[][CHOICES] = {
        [RITZ_LETTER_FUNCTION] = {"φ", "χ", "η", "ζ", "N"},
        [RITZ_LETTER_LIFT] = {"ψ", "γ", "σ", "κ", "G"},
        [RITZ_LETTER_MODE] = {"k", "j", "m", "l", "i"},
        [RITZ_LETTER_QUOTIENT] = {"R", "Q", "F", "I", "J"},
    };
    g_return_val_if_fail(symbols && letter < G_N_ELEMENTS(choices), "");
    gsize i = 0;
    while (i + 1 < CHOICES && is_taken(symbols, choices[letter][i]))
        i++;
    return choices[letter][i];
}

static gboolean is_lowered(const char *character)
{
    return g_utf8_get_char(character) >= U'₀' && g_utf8_get_char(character) <= U'₉';
}

/* `accent` goes on the stem. An index that is to follow is set off from digits by a comma. */
static GString *spell(const char *name, const char *accent, gboolean indexed)
{
    g_auto(RitzNameParts) parts = ritz_name_parts(name);
    const gsize stem = strlen(parts.stem);
    GString *text = g_string_insert(g_string_new(name), (gssize)stem, accent);
    return g_string_append(text, indexed && is_lowered(name + stem) ? "," : "");
}

const char *ritz_indexed_name(const char *name, const char *index)
{
    g_return_val_if_fail(name && index, "");
    g_autoptr(GString) text = spell(name, "", *index != '\0');
    return g_intern_string(g_string_append(text, index)->str);
}

char *ritz_text_subscript(const char *symbol, gssize subscript)
{
    g_autofree char *digits = g_strdup_printf("%" G_GSSIZE_FORMAT, subscript);
    GString *text = spell(symbol, "", TRUE);
    for (const char *digit = digits; *digit; digit++)
        g_string_append_unichar(text, *digit == '-' ? U'₋' : U'₀' + (gunichar)(*digit - '0'));
    return g_string_free(text, FALSE);
}

const char *ritz_unknown_name(const RitzSymbols *symbols, gboolean slope, const char *index)
{
    return ritz_component_name(symbols, 0, slope, index);
}

const char *ritz_component_name(const RitzSymbols *symbols, guint component, gboolean slope,
                                const char *index)
{
    const char *plain = ritz_indexed_name(symbols->unknowns[component], index);
    if (!slope)
        return plain;
    g_autoptr(GString) text = NULL;
    if (!ritz_symbols_use_primes(symbols)) {
        text = g_string_new(NULL);
        g_string_printf(text, "|∇%s|", plain);
    } else {
        text = spell(symbols->unknowns[component], symbols->dots ? "\u0307" : "′", *index != '\0');
        g_string_append(text, index);
    }
    return g_intern_string(text->str);
}

/* The only one of its kind needs no number. */
static const char *numbered(const char *symbol, gsize index, gsize count)
{
    g_autofree char *name = ritz_text_subscript(symbol, (gssize)index + 1);
    return count > 1 ? g_intern_string(name) : symbol;
}

const char *ritz_lift_name(const RitzSymbols *symbols, guint component)
{
    return numbered(ritz_free_letter(symbols, RITZ_LETTER_LIFT), component, symbols->components);
}

const char *ritz_multiplier_name(const RitzProblem *problem, gsize index)
{
    return numbered(problem->symbols.eigenvalue, index, problem->multiplier_count);
}

char *ritz_eigenvalue_term(const RitzProblem *problem, const char *eigenvalue)
{
    static const char *const powers[] = {"", "", "²", "³", "⁴"};
    g_return_val_if_fail(problem->eigen.power < G_N_ELEMENTS(powers), NULL);
    return g_strconcat(problem->eigen.sign < 0 ? "−" : "", eigenvalue, powers[problem->eigen.power],
                       NULL);
}

const char *ritz_pencil_name(const RitzProblem *problem)
{
    g_autofree char *term = ritz_eigenvalue_term(problem, problem->symbols.eigenvalue);
    g_autofree char *name = g_strdup_printf("A c = %s M c", term);
    return g_intern_string(name);
}
