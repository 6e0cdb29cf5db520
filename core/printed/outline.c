#include "core/printed/outline.h"

#include "core/printed/declared.h"
#include "core/printed/letters.h"
#include "core/printed/pattern.h"
#include "core/printed/plane.h"
#include "core/printed/sorter.h"

#include <glib/gi18n-lib.h>

/* What stands before the integral of a functional, such as J[y] = or “minimise”. */
static const char BEFORE_INTEGRAL[] =
    "^(?:(?!\\d)(?:\\{[^{}]*\\}|\\([^()]*\\)|(?<=\\p{L}{2})-|(?!∫|[Ii]nt)[^-+*/=])*=|"
    "(?i:m(?:in|ax)(?:imi[sz]e)?)(?:_(?:\\{[^{}]*\\}|\\w+))?)";
static const char GOAL[] =
    " *[→=] *\\{? *(?i:min|max|extr|ekstr|inf|sup|stat)\\p{L}*\\}?[ .!]*(?:_\\S+)?$";
static const char OPERATOR_NAME[] = "^(?:(?i:solve) +|[A-Z] *[\\[(]? *§ *[\\])]? *=(?=[^=]+=))";

static const char JOINING[] =
    "(?i)^(anti[- ]?)?periodic(?: +(?:ends|(?:boundary +)?conditions?|bcs?))?$";
int ritz_condition_word(const char *text, RitzSpan item)
{
    static const struct {
        const char *word;
        int zeros;
    } words[] = {{"free", 0},
                 {"natural", 0},
                 {"fixed", 1},
                 {"clamped", 3},
                 {"pinned", 1 | RITZ_WORD_HINGED},
                 {"hinged", 1 | RITZ_WORD_HINGED},
                 {"simply supported", 1 | RITZ_WORD_HINGED}};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (strlen(words[i].word) == item.end - item.start &&
            g_ascii_strncasecmp(text + item.start, words[i].word, item.end - item.start) == 0)
            return words[i].zeros;
    return -1;
}

int ritz_joining_word(const char *text, RitzSpan item)
{
    g_autofree char *word = g_utf8_make_valid(text + item.start, (gssize)(item.end - item.start));
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!strstr(word, "eriodic") || !ritz_match(JOINING, word, found))
        return 0;
    return found[1].end > 0 ? -1 : 1;
}

static void take_formula(RitzOutline *outline, const RitzPhrase *phrase)
{
    const char *text = phrase->text;
    RitzSpan span = {0, strlen(text)}, found[RITZ_MAX_GROUPS];
    outline->has_integral = ritz_holds_integral(text);
    const gboolean has_equals = strchr(text, '=') != NULL;
    const gboolean has_goal = (has_equals || strstr(text, "→")) && ritz_match(GOAL, text, found);
    span.end = has_goal ? found[0].start : span.end;

    const gboolean as_functional = g_str_equal(phrase->key, "functional");
    if (outline->has_integral
            ? ritz_match(BEFORE_INTEGRAL, text, found)
            : has_equals &&
                  ritz_match(as_functional ? RITZ_FUNCTIONAL_NAME : OPERATOR_NAME, text, found))
        span.start = found[0].end < span.end ? found[0].end : 0;
    outline->formula = ritz_phrase_part(phrase, span);
    outline->is_line |= outline->has_integral || has_goal;
    outline->asks_maximum = (span.start > 0 || has_goal) &&
                            ritz_match("(^|[→=][ {]*)(?i:max|sup)(?! *\\()", text, NULL);
    outline->suited_key = outline->has_integral || has_goal ? "functional"
                          : ritz_count_outside(text + span.start, span.end - span.start, "=") > 0
                              ? "equation"
                              : phrase->key;
}

static gboolean take_interval(RitzOutline *outline, const RitzPhrase *phrase)
{
    static const struct {
        const char *pattern;
        int letter, from, to; /* groups */
    } forms[] = {
        {"^([^<>=]+)<=? *(§) *<=?([^<>=]+)$", 2, 1, 3},
        {"^([^<>=]+)>=? *(§) *>=?([^<>=]+)$", 2, 3, 1},
        {"^(§) *= *(.+?)\\.{2,3}(.+)$", 1, 2, 3},
        {"^(§)? *from +(.+) +to +(.+)$", 1, 2, 3},
        {"^(?:(§) *∈ *)?(?:(?:Ω|Omega|I|D) *= *)?[\\[(](.+[,;].+)[\\])]$", 1, 2, 0},
        {"^§ *∈ *C()(?:[ ^{(]*[1-4][ )}]*)?(?:\\( *)?\\[(.+[,;].+)\\][ )]*$", 1, 2, 0},
        {"^(?:\\||abs\\() *(§) *[|)] *<=?([^<>=]+)$", 1, 2, -1},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        RitzSpan found[RITZ_MAX_GROUPS];
        if (!ritz_match(forms[i].pattern, phrase->text, found))
            continue;
        const RitzPrintedInterval interval = {ritz_phrase_whole(phrase),
                                              ritz_name_in(phrase->text, found[forms[i].letter]),
                                              forms[i].to > 0    ? RITZ_RANGE_ENDS
                                              : forms[i].to == 0 ? RITZ_RANGE_PAIR
                                                                 : RITZ_RANGE_SYMMETRIC,
                                              ritz_phrase_part(phrase, found[forms[i].from]),
                                              ritz_phrase_part(phrase, found[MAX(forms[i].to, 0)])};
        g_array_append_val(outline->intervals, interval);
        return TRUE;
    }
    return FALSE;
}

/* x > 0 or x ∈ ℝ. Of any but the usual variables, that would be an assumption. */
static gboolean take_unbounded(RitzOutline *outline, const RitzPhrase *phrase)
{
    static const struct {
        const char *pattern;
        int letter, from, to; /* groups; 0 for infinity */
    } forms[] = {
        {"^([xtrzsξ]) *>=?([^<>=]+)$", 1, 2, 0},
        {"^([xtrzsξ]) *<=?([^<>=]+)$", 1, 0, 2},
        {"^([^<>=|]+)<=? *([xtrzsξ])$", 2, 1, 0},
        {"^(§) *∈ *(?:(?:mathbb|Bbb) *)?\\{? *R *\\}?$", 1, 0, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        RitzSpan found[RITZ_MAX_GROUPS];
        if (!ritz_match(forms[i].pattern, phrase->text, found))
            continue;
        const RitzPrintedInterval interval = {
            ritz_phrase_whole(phrase), ritz_name_in(phrase->text, found[forms[i].letter]),
            RITZ_RANGE_ENDS,
            forms[i].from ? ritz_phrase_part(phrase, found[forms[i].from]) : (RitzClause){0},
            forms[i].to ? ritz_phrase_part(phrase, found[forms[i].to]) : (RitzClause){0}};
        g_array_append_val(outline->intervals, interval);
        return TRUE;
    }
    return FALSE;
}

/* An inequality among parameters. */
static gboolean take_assumption(RitzOutline *outline, const RitzEntries *entries,
                                const RitzPhrase *phrase)
{
    const RitzSpan whole = {0, strlen(phrase->text)};
    if (ritz_count_outside(phrase->text, whole.end, "<>") == 0 ||
        ritz_count_outside(phrase->text, whole.end, "=") > 0)
        return FALSE;
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, phrase->text, whole, &entries->scope);
    if (names.defined->len == 0 || names.undefined->len > 0 || names.variables)
        return FALSE;
    const RitzClause clause = ritz_phrase_whole(phrase);
    g_array_append_val(outline->assumptions, clause);
    return TRUE;
}

/* Removes the phrases that give the domain, and those that assume something of the parameters. */
static gboolean take_domain(RitzOutline *outline, const RitzEntries *entries, GArray *phrases,
                            guint first, GError **error)
{
    const gboolean plane = outline->symbols.dimension > 1;
    RitzUses bounded =
        outline->region.text || ritz_entry_text(entries, "region") ? RITZ_USES_COORDINATES : 0;
    gboolean is_closed = FALSE; /* a condition has followed the whole region */
    for (guint i = first; i < phrases->len;) {
        const RitzPhrase *phrase = &g_array_index(phrases, RitzPhrase, i);
        RitzGathered range = {0};
        const gboolean assumes =
            !ritz_is_of_boundary(phrase) && take_assumption(outline, entries, phrase);
        const RitzUses bounds =
            plane && !assumes
                ? ritz_take_region(is_closed ? &range : &outline->region, entries, phrase)
                : 0;
        const gboolean fits = !range.text || ritz_region_repeats(outline, entries, range.text->str);
        ritz_gathered_clear(&range);
        if (!fits)
            return ritz_clause_fail(error, ritz_phrase_whole(phrase),
                                    _("A condition holds along a whole side. Give values that "
                                      "change along it with if(…), and put the region first."));
        bounded |= bounds;
        if (assumes || bounds ||
            (!plane && (take_interval(outline, phrase) || take_unbounded(outline, phrase)))) {
            g_array_remove_index(phrases, i);
            continue;
        }
        is_closed |= bounded == RITZ_USES_COORDINATES && ritz_is_on_side(phrase);
        i++;
    }
    return TRUE;
}

static void take_limits(RitzOutline *outline, const RitzSource *source, const RitzPhrase *formula)
{
    g_autofree char *typed = g_strdup(ritz_source_get(source, "problem", formula->key));
    if (!ritz_take_limits(&outline->region, source, formula, typed))
        return;
    outline->keyed = ritz_source_copy(source);
    ritz_source_set(outline->keyed, "problem", formula->key, typed);
}

static gboolean put_in_keys(RitzOutline *outline, const RitzEntries *entries, GError **error)
{
    const char *given = ritz_entry_text(entries, "corners") ? "corners" : "region";
    if (outline->region.text && ritz_entry_text(entries, given)) {
        ritz_entry_fail(error, given,
                        _("The region is given twice: here, and with the formula. Remove one."));
        return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, given, NULL});
    }
    ritz_complete_region(&outline->region);
    if (!ritz_gather_boundary(outline, entries, error))
        return FALSE;
    const RitzGathered *const both[] = {&outline->region, &outline->boundary};
    for (gsize i = 0; i < G_N_ELEMENTS(both); i++) {
        if (!both[i]->text)
            continue;
        outline->keyed = outline->keyed ? outline->keyed : ritz_source_copy(entries->source);
        ritz_source_set(outline->keyed, "problem", both[i]->key, both[i]->text->str);
    }
    return TRUE;
}

void ritz_outline_trace(const RitzOutline *outline, GError *error)
{
    g_return_if_fail(outline);
    ritz_gathered_trace(&outline->region, error);
    ritz_gathered_trace(&outline->boundary, error);
}

RitzOutline *ritz_outline_new(const RitzSource *source, guint dimension, GError **error)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline = g_new0(RitzOutline, 1);
    outline->symbols = ritz_symbols_usual(dimension);
    outline->equations = g_array_new(FALSE, FALSE, sizeof(RitzClause));
    outline->intervals = g_array_new(FALSE, FALSE, sizeof(RitzPrintedInterval));
    outline->conditions = g_array_new(FALSE, FALSE, sizeof(RitzPrintedCondition));
    outline->constraints = g_array_new(FALSE, FALSE, sizeof(RitzClause));
    outline->assumptions = g_array_new(FALSE, FALSE, sizeof(RitzClause));
    outline->definitions = g_array_new(FALSE, FALSE, sizeof(RitzPrintedDefinition));
    outline->region.key = "region";
    outline->boundary.key = "boundary";

    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GArray) phrases = ritz_phrases_new();
    RitzEntries entries = {source, .scope = ritz_declared_scope(outline, source, pool)};
    if (dimension > 1)
        entries.scope.variables = RITZ_USES_COORDINATES | RITZ_USES_NORMAL;
    const char *key = ritz_entry_text(&entries, "equation") ? "equation" : "functional";
    if (!ritz_phrases_add(phrases, &entries, key, error))
        return NULL;
    const guint first = phrases->len > 0;
    if (!ritz_phrases_add(phrases, &entries, "conditions", error))
        return NULL;
    const guint on_line = phrases->len;
    if (dimension > 1 && ritz_boundary_is_printed(&entries) &&
        !ritz_phrases_add(phrases, &entries, "boundary", error))
        return NULL;
    if (first)
        take_formula(outline, &g_array_index(phrases, RitzPhrase, 0));
    if (outline->has_integral && dimension > 1)
        take_limits(outline, source, &g_array_index(phrases, RitzPhrase, 0));

    if (!take_domain(outline, &entries, phrases, first, error) ||
        !ritz_find_letters(outline, &entries, phrases, error) ||
        !ritz_sort_phrases(outline, &entries, phrases, first, error))
        return NULL;
    outline->is_line |= on_line > first + outline->equations->len;
    return dimension == 1 || put_in_keys(outline, &entries, error) ? g_steal_pointer(&outline)
                                                                   : NULL;
}

void ritz_outline_free(RitzOutline *outline)
{
    if (!outline)
        return;
    g_array_unref(outline->equations);
    g_array_unref(outline->intervals);
    g_array_unref(outline->conditions);
    g_array_unref(outline->constraints);
    g_array_unref(outline->assumptions);
    g_array_unref(outline->definitions);
    ritz_gathered_clear(&outline->region);
    ritz_gathered_clear(&outline->boundary);
    g_clear_pointer(&outline->keyed, ritz_source_free);
    g_free(outline);
}
