#include "core/formula/reader/scanner.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n-lib.h>

enum {
    LONGEST_LIMIT = 100 /* bytes */
};

/* A limit in a range, such as -1, 0.5, L or pi/2. */
#define LIMIT "([-−]?(?:\\d+(?:\\.\\d+)?(?:pi|π)?|pi|[a-zA-Zπ])(?:/\\d+)?)"

/* clang-format off */
static const RitzSpelling signs[] = {
    {"−", "-"}, {"–", "-"}, {"—", "-"}, {"‐", "-"}, {"‑", "-"}, {"‒", "-"}, {"―", "-"},
    {"·", "*"}, {"⋅", "*"}, {"∙", "*"}, {"•", "*"}, {"×", "*"}, {"∗", "*"}, {"⨯", "*"},
    {"÷", "/"}, {"∕", "/"}, {"⁄", "/"}, {"ˆ", "^"}, {"∣", "|"}, {"│", "|"}, {"‖", "|"},
    {"′", "'"}, {"’", "'"}, {"‘", "'"}, {"´", "'"}, {"`", "'"}, {"ʹ", "'"}, {"ʼ", "'"},
    {"″", "''"}, {"\"", "''"}, {"”", "''"}, {"“", "''"}, {"ʺ", "''"}, {"＂", "''"},
    {"‴", "'''"}, {"⁗", "''''"},
    {"≤", "<="}, {"⩽", "<="}, {"≦", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≧", ">="}, {"≠", "!="},
    {"∞", " inf "}, {"∧", "&"}, {"∨", " or "}, {"∆", "Δ"}, {"△", "Δ"}, {"▽", "∇"},
    {"⌊", " floor("}, {"⌋", ")"}, {"⌈", " ceil("}, {"⌉", ")"}, {"【", "["}, {"】", "]"},
    {"。", "."}, {"、", ","}, {"\u2062", " "}, {"\u2061", " "},
    {"х", "x"}, {"у", "y"}, {"е", "e"}, {"Х", "X"}, {"У", "Y"},
};

static const char *const modules[] = {
    "np.", "numpy.", "math.", "Math.", "sp.", "sympy.", "scipy.", "special."};

/* clang-format on */

static const char SUPERSCRIPTS[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣʸᵏᵃᵇᴵⱽⁱᵛ";
static const char SUBSCRIPTS[] = "₀₁₂₃₄₅₆₇₈₉ₓᵧₐₑₖₗₘₙₚₛₜᵢ";
static const char UPPER_LIMITS[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵃᵇᶜᵈᵉʰˡᵗᴴᴸᴿᵀᵖⁱ";
static const char LOWER_LIMITS[] = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕₗₜᵣ";
static const char FRACTIONS[] = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒";

gboolean ritz_fail_in_span(GError **error, RitzSpan span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    GError *fault = g_error_new_valist(RITZ_ERROR, RITZ_ERROR_INPUT, format, arguments);
    va_end(arguments);
    ritz_error_place(fault)->start = span.start;
    ritz_error_place(fault)->end = span.end;
    g_propagate_error(error, fault);
    return FALSE;
}

static gboolean looking_at_one_of(const RitzScanner *scanner, const char *characters)
{
    return scanner->at < scanner->end && (guchar)*scanner->at >= 0x80 &&
           g_utf8_strchr(characters, -1, g_utf8_get_char(scanner->at));
}

static void take_run(RitzScanner *scanner, const char *before, const char *characters,
                     const char *after)
{
    ritz_scanner_emit(scanner, before, ritz_scanner_character_length(scanner));
    const char *last = scanner->at;
    while (looking_at_one_of(scanner, characters)) {
        last = scanner->at;
        if (ritz_scanner_sees(scanner, "ᵧ")) /* Unicode has no subscript y, and people use this γ */
            ritz_scanner_replace(scanner, "y", strlen("ᵧ"));
        else
            ritz_scanner_take_character(scanner);
    }
    scanner->at = last;
    ritz_scanner_replace(scanner, after, ritz_scanner_character_length(scanner));
}

static gboolean take_fraction(RitzScanner *scanner)
{
    const GString *text = scanner->plain->text;
    gsize before = text->len;
    while (before > 0 && text->str[before - 1] == ' ')
        before--;
    if (before > 0 && g_ascii_isdigit(text->str[before - 1]))
        return ritz_fail_in_span(scanner->error,
                                 ritz_scanner_span(scanner, ritz_scanner_character_length(scanner)),
                                 _("Put + or * between the number and the fraction."));
    const char *fraction = scanner->at;
    ritz_scanner_emit(scanner, "(", ritz_scanner_character_length(scanner));
    ritz_scanner_take_character(scanner);
    scanner->at = fraction;
    ritz_scanner_replace(scanner, ")", ritz_scanner_character_length(scanner));
    return TRUE;
}

/* The np. of np.sin, but not that of MATLAB's np.^2. */
static gboolean drop_module(RitzScanner *scanner)
{
    for (gsize i = 0; i < G_N_ELEMENTS(modules); i++) {
        gsize length = strlen(modules[i]);
        if (ritz_scanner_sees(scanner, modules[i]) && scanner->at + length < scanner->end &&
            g_ascii_isalpha(scanner->at[length])) {
            ritz_scanner_replace(scanner, " ", length);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_in_a_name(const RitzScope *scope, const char *text)
{
    for (gsize i = 0; scope && i < scope->parameter_count; i++)
        if (strstr(scope->parameters[i]->name, text))
            return TRUE;
    for (gsize i = 0; scope && i < scope->definition_count; i++)
        if (strstr(scope->definitions[i].name, text))
            return TRUE;
    return !scope;
}

/* ẋ as one character or as two, and the x˙ of a PDF. */
static gboolean take_dotted(RitzScanner *scanner)
{
    const gsize length = ritz_scanner_character_length(scanner);
    g_autofree char *character = g_strndup(scanner->at, length);
    g_autofree char *parts = g_utf8_normalize(character, -1, G_NORMALIZE_NFKD);
    const gboolean two = g_str_has_suffix(parts, "\u0308");
    if (!(two || g_str_has_suffix(parts, "\u0307")) ||
        g_unichar_get_script(g_utf8_get_char(parts)) == G_UNICODE_SCRIPT_CYRILLIC ||
        is_in_a_name(scanner->scope, character))
        return FALSE;
    parts[strlen(parts) - strlen("\u0307")] = '\0';
    g_autofree char *text = g_strconcat(g_strstrip(parts), two ? "''" : "'", NULL);
    ritz_scanner_replace(scanner, text, length);
    scanner->plain->dotted = TRUE;
    return TRUE;
}

/* The index of y′₁ or \dot x_1 belongs to the name, and so goes before the primes. */
static gboolean take_late_index(RitzScanner *scanner)
{
    GString *text = scanner->plain->text;
    gsize bare = text->len;
    while (bare > 0 && text->str[bare - 1] == '\'')
        bare--;
    if (bare == text->len || !(*scanner->at == '_' || looking_at_one_of(scanner, SUBSCRIPTS)))
        return FALSE;
    g_autofree char *rest =
        g_utf8_make_valid(scanner->at, MIN(scanner->end - scanner->at, LONGEST_LIMIT));
    g_autoptr(GRegex) index = g_regex_new("^(?|_(\\d+)|_\\{(\\d+)\\}|([₀-₉]+))", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int length = 0;
    if (!g_regex_match(index, rest, 0, &match) || !g_match_info_fetch_pos(match, 0, NULL, &length))
        return FALSE;
    g_autofree char *typed = g_match_info_fetch(match, 1);
    g_autofree char *digits = g_utf8_normalize(typed, -1, G_NORMALIZE_NFKC);
    g_autofree char *ending = g_strconcat("_", digits, text->str + bare, NULL);
    g_string_truncate(text, bare);
    g_array_set_size(scanner->plain->origins, (guint)bare);
    ritz_scanner_replace(scanner, ending, (gsize)length);
    return TRUE;
}

/* Whether nothing stands between the last ∫ and here, but for one limit. */
static gboolean is_at_limit(const RitzScanner *scanner)
{
    const GString *text = scanner->plain->text;
    const char *sign = g_strrstr(text->str + text->len - MIN(text->len, LONGEST_LIMIT), "∫");
    return sign && g_regex_match_simple(
                       "^∫ *([↓^] *(\\{([^{}]|\\{[^{}]*\\})*\\}|-? *[\\w./]+) *)?$", sign, 0, 0);
}

/* The Ω of ∫_Ω, which has no upper limit after it. */
static gboolean drop_region(RitzScanner *scanner)
{
    g_autofree char *rest = g_strndup(scanner->at, MIN((gsize)(scanner->end - scanner->at), 32));
    g_autofree char *valid = g_utf8_make_valid(rest, -1);
    g_autoptr(GRegex) region = g_regex_new(
        "^_(?>(\\{)?(\\\\Omega|[A-ZΩ])(?(1)\\}))(?![_\\d]| *[\\^⁰¹²³⁴⁵⁶⁷⁸⁹])", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int length = 0;
    if (!g_regex_match(region, valid, 0, &match) ||
        !g_match_info_fetch_pos(match, 0, NULL, &length))
        return FALSE;
    ritz_scanner_replace(scanner, " ", (gsize)length);
    return TRUE;
}

static gboolean take_limit(RitzScanner *scanner)
{
    const gboolean lower = looking_at_one_of(scanner, LOWER_LIMITS);
    const gboolean upper = looking_at_one_of(scanner, UPPER_LIMITS);
    if (!(lower || upper || *scanner->at == '_') || !is_at_limit(scanner))
        return FALSE;
    if (lower || upper)
        take_run(scanner, lower ? "↓{" : "^{", lower ? LOWER_LIMITS : UPPER_LIMITS, "}");
    else if (!drop_region(scanner))
        ritz_scanner_replace(scanner, "↓", 1);
    return TRUE;
}

/* ∬ is one sign, and int_ is LaTeX that has lost its backslash. */
static gboolean take_integral(RitzScanner *scanner)
{
    static const RitzSpelling signs_of_integral[] = {{"∫∫", "∫"}, {"∬", "∫"}};
    const GString *text = scanner->plain->text;
    if (!ritz_scanner_sees(scanner, "int_") || is_in_a_name(scanner->scope, "int") ||
        (text->len > 0 && g_ascii_isalpha(text->str[text->len - 1])))
        return ritz_scanner_respell(scanner, signs_of_integral, G_N_ELEMENTS(signs_of_integral));
    ritz_scanner_replace(scanner, "∫", strlen("int"));
    return TRUE;
}

static gboolean take_next(RitzScanner *scanner);

static gboolean take_until(RitzScanner *scanner, const char *end)
{
    while (scanner->at < end)
        if (!take_next(scanner))
            return FALSE;
    return TRUE;
}

/* The limits of ∫[0, 1], ∫(0 to 1), ∫ from 0 to 1 and int(0:1), as offsets from here: where each
 * starts and ends, and then where the integrand starts. */
static gboolean sees_range(const RitzScanner *scanner, int offsets[5])
{
    const GString *text = scanner->plain->text;
    if (!ritz_scanner_sees(scanner, "∫") &&
        (!ritz_scanner_sees(scanner, "int(") ||
         (text->len > 0 && g_ascii_isalpha(text->str[text->len - 1]))))
        return FALSE;
    g_autofree char *rest =
        g_utf8_make_valid(scanner->at, MIN(scanner->end - scanner->at, LONGEST_LIMIT));
    g_autoptr(GRegex) range =
        g_regex_new("^(?:∫|int)(?|_? *\\[ *" LIMIT "(?:, *|; *)" LIMIT " *\\]|"
                    "_? *[[(] *" LIMIT " *(?::|\\.\\.| to ) *" LIMIT " *[])]|"
                    " *from +" LIMIT " +to +" LIMIT "(?: +of\\b)?)",
                    0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(range, rest, 0, &match) &&
           g_match_info_fetch_pos(match, 1, &offsets[0], &offsets[1]) &&
           g_match_info_fetch_pos(match, 2, &offsets[2], &offsets[3]) &&
           g_match_info_fetch_pos(match, 0, NULL, &offsets[4]);
}

static gboolean take_range(RitzScanner *scanner, const int offsets[5])
{
    static const char *const around[] = {"∫↓{", "}^{", "} "};
    const char *start = scanner->at;
    for (gsize i = 0; i < G_N_ELEMENTS(around); i++) {
        ritz_scanner_replace(scanner, around[i], (gsize)(start + offsets[2 * i] - scanner->at));
        if (i < 2 && !take_until(scanner, start + offsets[2 * i + 1]))
            return FALSE;
    }
    return TRUE;
}

static gboolean take_next(RitzScanner *scanner)
{
    int offsets[5];
    if (sees_range(scanner, offsets))
        return take_range(scanner, offsets);
    if (take_integral(scanner))
        return TRUE;
    if (g_ascii_isalnum(*scanner->at)) {
        if (!drop_module(scanner))
            ritz_scanner_take_character(scanner);
        return TRUE;
    }
    gboolean taken = FALSE;
    if (!ritz_scanner_take_latex(scanner, &taken))
        return FALSE;
    if (taken || ritz_scanner_respell(scanner, signs, G_N_ELEMENTS(signs)) || take_limit(scanner) ||
        take_late_index(scanner) || ((guchar)*scanner->at >= 0x80 && take_dotted(scanner)))
        return TRUE;
    if (looking_at_one_of(scanner, FRACTIONS))
        return take_fraction(scanner);

    if (looking_at_one_of(scanner, SUPERSCRIPTS)) {
        take_run(scanner, "^{", SUPERSCRIPTS, "}");
    } else if (looking_at_one_of(scanner, SUBSCRIPTS)) {
        take_run(scanner, "_", SUBSCRIPTS, " ");
    } else if (ritz_scanner_sees(scanner, "_")) {
        ritz_scanner_take_subscript(scanner);
    } else {
        ritz_scanner_take_character(scanner);
    }
    return TRUE;
}

gboolean ritz_plain_init(RitzPlain *plain, const char *typed, RitzSpan span, const RitzScope *scope,
                         GError **error)
{
    gsize length = span.end - span.start;
    *plain = (RitzPlain){typed, g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(RitzSpan)),
                         .dotted = FALSE};
    RitzScanner scanner = {plain, scope, typed + span.start, typed + span.end, .error = error};
    if (!g_utf8_validate_len(scanner.at, length, NULL))
        return ritz_fail_in_span(error, span, _("The formula is not Unicode text. Type it again."));
    if (g_utf8_strlen(scanner.at, (gssize)length) > RITZ_MAX_FORMULA_LENGTH)
        return ritz_fail_in_span(error, span,
                                 _("The formula is too long: the limit is %d characters."),
                                 RITZ_MAX_FORMULA_LENGTH);
    return take_until(&scanner, scanner.end);
}

void ritz_plain_clear(RitzPlain *plain)
{
    if (plain->text)
        g_string_free(g_steal_pointer(&plain->text), TRUE);
    g_clear_pointer(&plain->origins, g_array_unref);
}

RitzSpan ritz_plain_origin(const RitzPlain *plain, const char *start, const char *end)
{
    const RitzSpan *origins = &g_array_index(plain->origins, RitzSpan, 0);
    return (RitzSpan){origins[start - plain->text->str].start,
                      origins[end - 1 - plain->text->str].end};
}
