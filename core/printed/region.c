/* The region that a printed line gives. */
#include "core/printed/plane.h"

#include "core/formula/reader/plain.h"
#include "core/printed/declared.h"
#include "core/printed/pattern.h"

#define NAMED "^(?:\\(x *, *y\\) *∈ *)?(?:(?:[ΩDG]|Omega) *= *)?"
#define RANGE "[\\[(](" RITZ_ARGUMENT "[,;]" RITZ_ARGUMENT ")[\\])]"

static const char PRODUCT[] = NAMED RANGE " *(?:[*x] *" RANGE "|\\^ *\\{?2\\}?)$";
static const char MEMBER[] = "^([xy]) *∈ *" RANGE "$";
static const char SET[] = NAMED "\\{ *\\(x *, *y\\)[^:|]*[:|](.+)\\}$";
static const char UNIT[] = "(?i)^unit *(?:(square)|dis[ck]|circle)$";

#define LESS "(?:<=?|≤|\\\\le[qslant]*)"
#define LIMIT "(\\{(?:[^{}]|\\{[^{}]*\\})*\\}|-?(?:[\\d.]*§|[\\d.]+)(?:/\\d+)?)"

static const char BOTH_BETWEEN[] =
    "^([^<>,≤]+" LESS ") *x, y *(" LESS "[^<>,≤]+)$"; /* 0 < x, y < 1 */
static const char ITERATED[] = "∫ *(↓ *" LIMIT " *\\^ *" LIMIT " *∫ *↓ *" LIMIT " *\\^ *" LIMIT ")";

/* From the a, b of an interval to a < x < b. */
static void add_range(RitzGathered *region, const RitzSource *source, const RitzPhrase *phrase,
                      RitzSpan pair, const char *between)
{
    const char *text = phrase->text + pair.start;
    gsize cut = 0;
    while (ritz_count_outside(text, cut + 1, ",;") == 0 && pair.start + cut + 1 < pair.end)
        cut++;
    ritz_gather_next(region, ", ");
    ritz_gather(region, source, ritz_phrase_part(phrase, (RitzSpan){pair.start, pair.start + cut}));
    ritz_gather_text(region, between);
    ritz_gather(region, source,
                ritz_phrase_part(phrase, (RitzSpan){pair.start + cut + 1, pair.end}));
}

RitzUses ritz_take_region(RitzGathered *region, const RitzEntries *entries,
                          const RitzPhrase *phrase)
{
    const char *text = phrase->text;
    RitzSpan found[RITZ_MAX_GROUPS], span = {0, strlen(text)};
    if (ritz_match(PRODUCT, text, found)) {
        add_range(region, entries->source, phrase, found[1], " < x < ");
        add_range(region, entries->source, phrase, found[found[2].end > 0 ? 2 : 1], " < y < ");
        return RITZ_USES_COORDINATES;
    }
    if (ritz_match(MEMBER, text, found)) {
        add_range(region, entries->source, phrase, found[2], *text == 'x' ? " < x < " : " < y < ");
        return RITZ_USES(*text == 'x' ? RITZ_VAR_X : RITZ_VAR_Y);
    }
    if (ritz_match(UNIT, text, found)) {
        ritz_gather_next(region, ", ");
        ritz_gather_text(region, found[1].end > 0 ? "0 < x < 1, 0 < y < 1" : "x^2 + y^2 < 1");
        return RITZ_USES_COORDINATES;
    }
    span = ritz_match(SET, text, found) ? found[1] : span;
    if (ritz_count_outside(text + span.start, span.end - span.start, "<>") == 0 ||
        ritz_count_outside(text + span.start, span.end - span.start, "=") > 0)
        return 0;
    const RitzClause clause = ritz_phrase_part(phrase, span);
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, ritz_entry_text(entries, clause.key), clause.span, &entries->scope);
    if (names.variables & RITZ_USES_COORDINATES) {
        ritz_gather_next(region, ", ");
        ritz_gather(region, entries->source, clause);
    }
    return names.variables & RITZ_USES_COORDINATES;
}

static gboolean is_spelt(const char *text, RitzSpan span, const char *name)
{
    const char *start = text + span.start + (text[span.start] == '{');
    return g_str_has_prefix(start, name) && !g_ascii_isalnum(start[strlen(name)]);
}

/* One that was typed small, as ¹ is, means nothing away from its integral. */
static void add_limit(RitzGathered *region, const RitzSource *source, const RitzPhrase *formula,
                      RitzSpan span)
{
    const gsize brace = formula->text[span.start] == '{';
    const RitzClause clause =
        ritz_phrase_part(formula, (RitzSpan){span.start + brace, span.end - brace});
    g_autofree char *plain =
        g_strndup(formula->text + span.start + brace, span.end - span.start - 2 * brace);
    if ((guchar)ritz_source_get(source, "problem", clause.key)[clause.span.start] >= 0x80)
        ritz_gather_text(region, plain);
    else
        ritz_gather(region, source, clause);
}

gboolean ritz_take_limits(RitzGathered *region, const RitzSource *source, const RitzPhrase *formula,
                          char *typed)
{
    g_autoptr(GRegex) regex = ritz_pattern_new(ITERATED);
    g_autoptr(GMatchInfo) match = NULL;
    RitzSpan order[RITZ_MAX_GROUPS];
    if (!g_regex_match(regex, formula->text, 0, &match) ||
        !ritz_match("d *([xy])[ *]*d *(?!\\1)[xy]", formula->text, order))
        return FALSE;

    /* Books on plates write ∫₀ᵃ∫₀ᵇ dx dy for 0 < x < a, against the usual rule. */
    const gboolean x_is_inner = formula->text[order[1].start] == 'x' &&
                                !(is_spelt(formula->text, ritz_match_group(match, 3), "a") &&
                                  is_spelt(formula->text, ritz_match_group(match, 5), "b"));
    for (int axis = 0; axis < RITZ_MAX_DIMENSION; axis++) {
        const int lower = (axis == 0) == x_is_inner ? 4 : 2;
        ritz_gather_next(region, ", ");
        add_limit(region, source, formula, ritz_match_group(match, lower));
        ritz_gather_text(region, axis == 0 ? " < x < " : " < y < ");
        add_limit(region, source, formula, ritz_match_group(match, lower + 1));
    }

    g_autofree char *first = g_match_info_fetch(match, 1);
    for (; typed && g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *limits = g_match_info_fetch(match, 1);
        const RitzSpan span = ritz_phrase_part(formula, ritz_match_group(match, 1)).span;
        const gsize sign_end = formula->origins[ritz_match_group(match, 0).start].end;
        if (g_str_equal(limits, first))
            memset(typed + sign_end, ' ', span.end - sign_end);
    }
    return TRUE;
}

/* Its plain text between commas, without spaces, and with ≤ as <. */
static char *normalised(const char *text, const RitzScope *scope)
{
    g_auto(RitzPlain) plain = {0};
    ritz_plain_init(&plain, text, (RitzSpan){0, strlen(text)}, scope, NULL);
    g_string_replace(plain.text, " ", "", 0);
    g_string_replace(plain.text, "=", "", 0);
    return g_strdelimit(g_strconcat(",", plain.text->str, ",", NULL), ";", ',');
}

gboolean ritz_region_repeats(const RitzOutline *outline, const RitzEntries *entries,
                             const char *inequality)
{
    const GString *gathered = outline->region.text;
    const char *text = gathered ? gathered->str : ritz_entry_text(entries, "region");
    g_autofree char *region = normalised(text ? text : "", &entries->scope);
    g_autofree char *part = normalised(inequality, &entries->scope);
    return strstr(region, part) != NULL;
}

void ritz_complete_region(RitzGathered *region)
{
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!region->text || !ritz_match(BOTH_BETWEEN, region->text->str, found))
        return;
    const char *text = region->text->str;
    g_autofree char *more =
        g_strdup_printf(", %.*s y, x %s", (int)found[1].end, text, text + found[2].start);
    ritz_gather_text(region, more);
}

gboolean ritz_line_gives_region(const RitzSource *source)
{
    g_return_val_if_fail(source, FALSE);
    const char *key = ritz_source_get(source, "problem", "equation") ? "equation" : "functional";
    const char *formula = ritz_source_get(source, "problem", key);
    if (formula ? strchr(formula, '\'') != NULL : !ritz_source_get(source, "problem", "conditions"))
        return FALSE;

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzSymbols symbols = ritz_symbols_usual(RITZ_MAX_DIMENSION);
    RitzEntries entries = {source, .scope = ritz_parameter_scope(source, &symbols, pool)};
    entries.scope.variables = RITZ_USES_COORDINATES;
    g_autoptr(GArray) phrases = ritz_phrases_new();
    ritz_phrases_add(phrases, &entries, key, NULL);
    const guint first = phrases->len > 0;
    ritz_phrases_add(phrases, &entries, "conditions", NULL);

    RitzGathered region = {0};
    RitzUses bounded =
        first && ritz_take_limits(&region, source, &g_array_index(phrases, RitzPhrase, 0), NULL)
            ? RITZ_USES_COORDINATES
            : 0;
    for (guint i = first; i < phrases->len; i++)
        bounded |= ritz_take_region(&region, &entries, &g_array_index(phrases, RitzPhrase, i));
    ritz_gathered_clear(&region);
    return bounded == RITZ_USES_COORDINATES;
}
