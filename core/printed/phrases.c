#include "core/printed/phrases.h"

#include "core/formula/reader/plain.h"
#include "core/printed/doubts.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

/* Group 1 always separates. A word, group 2, does so only between two things that are complete,
 * since `at` may be a product. Group 3 may be part of a formula: it needs a whole line too. */
static const char SEPARATOR[] =
    "([;:]|(?<!\\d),|,(?!\\d))|"
    "((?<![\\p{L}\\d_])(?i:with|where|subject *to|s\\. *t\\.|such *that|given|under|the|when|"
    "(?:boundary *)?conditions?|b\\.?c\\.?s?|constraint|interval|for(?: *all)?|as(?= "
    "*(?:§|\\|§\\||abs\\(§\\)) "
    "*→)|at|on|in|"
    "при|где|для|на|и|если|услови[\\p{L}]+|отрезке|"
    "dla|gdzie|przy|oraz|warunk[\\p{L}]+)(?![\\p{L}\\d_])|其中|边界条件|满足|且|在|当|处|时)|"
    "(\\band\\b|\\.(?= )|[ ,])";

#define LABEL "\\(" RITZ_LABEL "\\)"

/* An exercise's number that can be no factor. */
static const char NUMBERING[] = "^(?:(?:" RITZ_LABEL "|[a-zа-я])\\)|\\d+(?:\\.\\d+)+\\.|"
                                "(?:" LABEL "|\\d+\\.)(?= [^=∫]*=[^=]*∫)) +";

/* What may follow “in” or “on” without an equals sign. */
static const char PLACE[] =
    "^(?:(?:in|on|the|interval) *)*(?:[\\[(][^()]*[,;]|(?:§|\\|§\\||abs\\(§\\)) "
    "*→|∂|Ω|Omega|Γ|both|boundary|"
    "unit *[sdc]|rest\\b|other *[se]|remaining|all *(?:sides|edges)|(?:anti-?)?periodic)";

/* An integrand's end, and whatever may follow it. */
static const char AFTER_INTEGRAND[] = "d *§ *([→=].*)?$";

enum {
    LOOKAHEAD = 200,     /* bytes */
    LONGEST_LETTER = 12, /* with its primes */
};

typedef struct {
    GArray *phrases;
    const char *key;
    const RitzScope *scope;
    RitzPlain plain;
    gboolean is_line;
} Cutter;

static void clear_phrase(gpointer data)
{
    RitzPhrase *phrase = data;
    g_free(phrase->text);
    g_free(phrase->origins);
}

GArray *ritz_phrases_new(void)
{
    GArray *phrases = g_array_new(FALSE, FALSE, sizeof(RitzPhrase));
    g_array_set_clear_func(phrases, clear_phrase);
    return phrases;
}

RitzClause ritz_phrase_part(const RitzPhrase *phrase, RitzSpan part)
{
    while (part.end > part.start + 1 && phrase->text[part.end - 1] == ' ')
        part.end--;
    while (part.start + 1 < part.end && phrase->text[part.start] == ' ')
        part.start++;
    if (part.start >= part.end)
        return ritz_phrase_whole(phrase);
    const gsize start = phrase->origins[part.start].start;
    return (RitzClause){phrase->key, {start, MAX(start, phrase->origins[part.end - 1].end)}};
}

RitzClause ritz_phrase_whole(const RitzPhrase *phrase)
{
    return ritz_phrase_part(phrase, (RitzSpan){0, strlen(phrase->text)});
}

gboolean ritz_is_of_boundary(const RitzPhrase *phrase)
{
    return g_str_equal(phrase->key, "boundary");
}

gboolean ritz_holds_integral(const char *text)
{
    return strstr(text, "∫") ||
           (strstr(text, "nt") && ritz_match("\\b[Ii]nt(egrate)? *[([].*,", text, NULL));
}

static int depth_change(char sign)
{
    return (sign && strchr("([{", sign)) - (sign && strchr(")]}", sign));
}

guint ritz_count_outside(const char *text, gsize length, const char *signs)
{
    guint count = 0;
    int depth = 0;
    for (gsize i = 0; i < length; i++) {
        depth += depth_change(text[i]);
        const gboolean joined =
            text[i] == '=' && (text[i + 1] == '<' || (i > 0 && strchr("<>!=", text[i - 1])));
        count += depth == 0 && !joined && strchr(signs, text[i]);
    }
    return count;
}

static RitzSpan trimmed(const char *text, RitzSpan span)
{
    while (span.start < span.end && text[span.start] == ' ')
        span.start++;
    while (span.end > span.start && strchr(" .,;", text[span.end - 1]))
        span.end--;
    return span;
}

static char *text_of(const Cutter *cutter, RitzSpan span)
{
    return g_strndup(cutter->plain.text->str + span.start, span.end - span.start);
}

/* Where the bracket that opens the span closes; its end if it never does. */
static gsize closing_of(const char *text, RitzSpan span)
{
    int depth = 0;
    gsize at = span.start;
    while (at < span.end && (depth += depth_change(text[at])) > 0)
        at++;
    return at;
}

/* Without the brace or the DSolve[…] around a whole problem. */
static RitzSpan unwrapped(const Cutter *cutter, RitzSpan span)
{
    const char *text = cutter->plain.text->str;
    RitzSpan call[RITZ_MAX_GROUPS];
    if (strstr(text, "DSolve") && ritz_match("^ *N?DSolve(?:Value)?\\[ *(?=\\{)", text, call)) {
        span.start = call[0].end;
        span.end = MIN(closing_of(text, span) + 1, span.end);
    }
    for (span = trimmed(text, span); span.start < span.end && depth_change(text[span.start]) > 0;) {
        const RitzSpan inside = trimmed(text, (RitzSpan){span.start + 1, closing_of(text, span)});
        const gsize close = closing_of(text, span);
        const gboolean encloses =
            close + 1 == span.end || (close == span.end && text[span.start] == '{');
        const gboolean is_rows = text[inside.start] == '{' && text[inside.end - 1] == '}';
        if (!encloses || !memchr(text + inside.start, '=', inside.end - inside.start) ||
            (ritz_count_outside(text + inside.start, inside.end - inside.start, "=") == 0 &&
             closing_of(text, inside) + 1 != inside.end && !is_rows))
            break;
        span = inside;
    }
    return span;
}

/* ]0, 1[ becomes (0, 1), so that brackets pair up. */
static void turn_brackets(GString *text)
{
    RitzSpan found[RITZ_MAX_GROUPS];
    if (strchr(text->str, ']') &&
        ritz_match("(?:∈|\\bin|\\bon) "
                   "*([\\[\\]])[^\\[\\]()]*[,;][^\\[\\]()]*(\\[)|(?:∈|\\bin|\\bon) *(\\])",
                   text->str, found)) {
        text->str[found[1].end > 0 ? found[1].start : found[3].start] = '(';
        if (found[2].end > 0)
            text->str[found[2].start] = ')';
    }
}

/* A new line, a \quad or several spaces. */
static gboolean is_gap(const RitzPlain *plain, gsize at)
{
    const char *typed = plain->typed + g_array_index(plain->origins, RitzSpan, at).start;
    return plain->text->str[at] != ' ' || strchr("\n\t", *typed) ||
           g_str_has_prefix(typed, "\\q") || g_str_has_prefix(typed, "\\\\") ||
           g_str_has_prefix(typed, "\\h") || g_str_has_prefix(typed, "  ") ||
           g_str_has_prefix(typed, "\u2003");
}

/* The book's number for an equation is no factor. Returns the length of the text without it. */
static gsize without_label(const Cutter *cutter, RitzSpan span, const char *text)
{
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!cutter->is_line || !g_str_has_suffix(text, ")") ||
        !ritz_match("(?<![ .])([ .]*+)" LABEL "$", text, found))
        return strlen(text);
    const gsize end = found[1].start;
    gboolean apart =
        end == 0 || (found[1].end > end && (strchr("0123456789)", text[end - 1]) ||
                                            ritz_match("∫.*d *§ *" LABEL "$", text, NULL)));
    for (gsize at = end; at < found[1].end; at++)
        apart |=
            is_gap(&cutter->plain, span.start + at) && !strchr("+-*/^=", text[end - (end > 0)]);
    return apart ? end : strlen(text);
}

/* The length of the number that stands before an exercise. */
static gsize numbering_length(const Cutter *cutter, RitzSpan span)
{
    g_autofree char *text = text_of(cutter, span);
    RitzSpan found[RITZ_MAX_GROUPS];
    if (ritz_match(NUMBERING, text, found))
        return found[0].end;
    return cutter->is_line && ritz_match("^(?:" LABEL "|\\d+\\.)( +)(?![*/^=<> ])", text, found) &&
                   is_gap(&cutter->plain, span.start + found[1].start)
               ? found[0].end
               : 0;
}

static void add_phrase(Cutter *cutter, RitzSpan span)
{
    const RitzPlain *plain = &cutter->plain;
    span = trimmed(plain->text->str, span);
    g_autofree char *text = text_of(cutter, span);
    text[without_label(cutter, span, text)] = '\0';
    if (!*text)
        return;
    const RitzPhrase phrase = {cutter->key, g_strdup(text),
                               g_memdup2(&g_array_index(plain->origins, RitzSpan, span.start),
                                         strlen(text) * sizeof(RitzSpan)),
                               plain->dotted};
    g_array_append_val(cutter->phrases, phrase);
}

/* Whether the span is a bracket around whole equations, as LaTeX's cases may be. */
static gboolean is_block(const char *text, RitzSpan span)
{
    return span.start < span.end && text[span.start] == '(' &&
           closing_of(text, span) + 1 == span.end &&
           ritz_count_outside(text + span.start + 1, span.end - span.start - 1, "=") > 0;
}

static gboolean has_relation(const char *text)
{
    return is_block(text, (RitzSpan){0, strlen(text)}) ||
           ritz_count_outside(text, strlen(text), "=<>") > 0 || strstr(text, "∈") ||
           ritz_holds_integral(text);
}

/* Whether the texts on both sides of a word or a gap can stand alone. */
static gboolean are_complete(const char *left, const char *right, gboolean is_word)
{
    if (is_word)
        return has_relation(right) || ritz_match(PLACE, right, NULL);
    return has_relation(left) && has_relation(right) && !ritz_match("^" LABEL, right, NULL) &&
           (!ritz_holds_integral(left) ||
            (*right != '-' && ritz_match(AFTER_INTEGRAND, left, NULL)));
}

/* `at` may be a product; and so may `bc` or `in`, if their letters are parameters. */
static gboolean may_be_product(const Cutter *cutter, RitzSpan word)
{
    const char *text = cutter->plain.text->str;
    if (g_str_has_prefix(text + word.start, "at"))
        return TRUE;
    g_auto(RitzNames) names = ritz_names_new();
    if (cutter->scope->parameter_count > 0 && g_ascii_isalpha(text[word.start]))
        ritz_names_add(&names, text, word, cutter->scope);
    return names.defined->len > 0 && names.undefined->len == 0;
}

static gboolean starts_place(const char *text)
{
    return ritz_match("^(?:the *)?§ *[=∈]|^[^=,]*<", text, NULL) || ritz_match(PLACE, text, NULL);
}

/* The comma of y″ = 1,0 < x < 1. */
static gboolean starts_interval(const char *left, const char *right)
{
    return strchr(left, '=') && !strchr(left, ',') &&
           ritz_match("^[\\d./]+ *<=? *§ *<", right, NULL);
}

static gboolean separates(const Cutter *cutter, RitzSpan before, RitzSpan after, gboolean is_word)
{
    const char *text = cutter->plain.text->str;
    const RitzSpan between = {before.end, after.start};
    const gboolean is_wide =
        is_word || is_gap(&cutter->plain, before.end) || is_block(text, trimmed(text, before));
    const gboolean in_formula = cutter->phrases->len == 0 &&
                                !g_str_equal(cutter->key, "conditions") &&
                                !g_str_equal(cutter->key, "boundary");
    after.end = MIN(MIN(after.end, after.start + LOOKAHEAD),
                    after.start + strcspn(text + after.start, ";"));
    before = trimmed(text, before);
    after = trimmed(text, after);
    g_autofree char *left = text_of(cutter, before);
    g_autofree char *right =
        g_utf8_make_valid(text + after.start, (gssize)(after.end - after.start));
    if (is_word && may_be_product(cutter, between) &&
        ((in_formula && !has_relation(left)) || !starts_place(right)))
        return FALSE;
    if (before.start == before.end || after.start == after.end)
        return is_word && cutter->is_line &&
               (before.start == before.end || (guchar)text[after.start - 1] >= 0x80);
    if (strchr("+-*/^=<>", text[before.end - 1]) || strchr("+*/^=<>", text[after.start]) ||
        (!is_word && !cutter->is_line))
        return FALSE;

    if (text[between.start] == ',')
        return starts_interval(left, right);
    if (in_formula && strstr(text + after.start, "∫") && !has_relation(left)) /* words before it */
        return FALSE;
    if (is_wide && are_complete(left, right, is_word))
        return TRUE;
    /* A PDF leaves only a space: y″ = x y(0) = 0 y(1) = 1. */
    return !is_word && (in_formula || g_ascii_isdigit(text[before.end - 1])) &&
           memchr(right, '(', MIN(strlen(right), LONGEST_LETTER)) && has_relation(left) &&
           ritz_match("^§'*\\([^()]*\\) *=(?! *(min|max|extr))", right, NULL);
}

static void cut(Cutter *cutter, RitzSpan span, gboolean is_inner);

/* A list may hold lists, as Mathematica's does, and a row of an array may stand in braces. */
static void add_part(Cutter *cutter, RitzSpan span, gboolean is_inner)
{
    const char *text = cutter->plain.text->str;
    span = trimmed(text, span);
    if (!is_inner && cutter->is_line &&
        (is_block(text, span) ||
         (text[span.start] == '{' && closing_of(text, span) + 1 == span.end)))
        cut(cutter, (RitzSpan){span.start + 1, span.end - 1}, TRUE);
    else
        add_phrase(cutter, span);
}

static void cut(Cutter *cutter, RitzSpan span, gboolean is_inner)
{
    const char *text = cutter->plain.text->str;
    g_autoptr(GRegex) separator = ritz_pattern_new(SEPARATOR);
    g_autoptr(GMatchInfo) match = NULL;
    gsize start = span.start, counted = span.start;
    int depth = 0;
    for (g_regex_match_full(separator, text, (gssize)span.end, (int)span.start, 0, &match, NULL);
         g_match_info_matches(match) && cutter->phrases->len <= RITZ_MAX_PHRASES;
         g_match_info_next(match, NULL)) {
        const RitzSpan found = ritz_match_group(match, 0);
        for (; counted < found.start; counted++)
            depth += depth_change(text[counted]);
        if (depth != 0 ||
            (ritz_match_group(match, 1).end == 0 &&
             !separates(cutter, (RitzSpan){start, found.start}, (RitzSpan){found.end, span.end},
                        ritz_match_group(match, 2).end > 0)))
            continue;
        cutter->is_line = TRUE;
        add_part(cutter, (RitzSpan){start, found.start}, is_inner);
        start = found.end;
    }
    add_part(cutter, (RitzSpan){start, span.end}, is_inner);
}

static gboolean opens_with_rows(const char *text, RitzSpan span)
{
    const RitzSpan first = {span.start, MIN(closing_of(text, span) + 1, span.end)};
    return is_block(text, first) &&
           ritz_count_outside(text + first.start + 1, first.end - first.start - 1, ";") > 0;
}

gboolean ritz_phrases_add(GArray *phrases, const RitzEntries *entries, const char *key,
                          GError **error)
{
    const char *typed = ritz_entry_text(entries, key);
    if (!typed)
        return TRUE;
    Cutter cutter = {phrases, key, &entries->scope, .is_line = FALSE};
    const guint first = phrases->len;
    gboolean read =
        ritz_plain_init(&cutter.plain, typed, (RitzSpan){0, strlen(typed)}, &entries->scope, error);
    GString *text = cutter.plain.text;
    if (read) {
        turn_brackets(text);
        RitzSpan span = unwrapped(&cutter, (RitzSpan){0, text->len});
        span.start += numbering_length(&cutter, span);
        cutter.is_line =
            ritz_entry_text(entries, "conditions") || ritz_holds_integral(text->str) ||
            ritz_count_outside(text->str + span.start, span.end - span.start, "=") > 1 ||
            opens_with_rows(text->str, span);
        span.start += numbering_length(&cutter, span);
        cut(&cutter, span, FALSE);
    }
    for (guint i = first; read && cutter.is_line && i < phrases->len; i++)
        read = ritz_phrase_check(&g_array_index(phrases, RitzPhrase, i), text->str, error);
    ritz_plain_clear(&cutter.plain);
    if (read && phrases->len > RITZ_MAX_PHRASES)
        return ritz_entry_fail(error, key, _("This has too many parts: the limit is %d."),
                               RITZ_MAX_PHRASES);
    return read || ritz_blame(error, "problem", key);
}
