#include "core/printed/outline.h"

#include "core/printed/declared.h"
#include "core/printed/letters.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

/* The J[y] = or “minimise” before a functional, and what stands before its integral. */
static const char NAME[] = "^(?:[A-ZΠΦ]|Pi|Phi)\\w* *(?:[\\[(][^=]*[\\])])? *=";
static const char BEFORE_INTEGRAL[] =
    "^(?:(?!\\d)(?:\\{[^{}]*\\}|\\([^()]*\\)|(?<=\\p{L}{2})-|(?!∫|[Ii]nt)[^-+*/=])*=|"
    "(?i:m(?:in|ax)(?:imi[sz]e)?)(?:_(?:\\{[^{}]*\\}|\\w+))?)";
static const char GOAL[] =
    " *[→=] *\\{? *(?i:min|max|extr|ekstr|inf|sup|stat)\\p{L}*\\}?[ .!]*(?:_\\S+)?$";
static const char OPERATOR_NAME[] = "^(?:(?i:solve) +|[A-Z] *[\\[(]? *§ *[\\])]? *=(?=[^=]+=))";

static const char BOUNDARY[] = "^(?:∂ *(?:Ω|Omega|[DG])|Γ|Gamma|boundary|both *ends)$";
static const char JOINING[] =
    "(?i)^(anti[- ]?)?periodic(?: +(?:ends|(?:boundary +)?conditions?|bcs?))?$";
static const char LIMIT[] = "^(§) *→ *([^=]+?)(?:\\^?\\{?[-+]\\}?)?$"; /* x → 0+ */
static const char FREE[] =
    "^(?|(§'*(?: *\\(.*\\))?) *(?:= *\\?|[-=]? *(?:is *)?(?i:free|arbitrary|bounded|finite|"
    "свобод\\p{L}+|произвол\\p{L}+|ограничен\\p{L}*|dowoln\\p{L}+|swobodn\\p{L}+|自由|有界))|"
    "(?:\\||abs\\() *(§'*(?: *\\(.*\\))?) *[|)] *< *\\+? *inf(?:ty)?)$";

typedef struct {
    RitzOutline *outline;
    RitzEntries entries;
    guint placed;               /* the conditions before this one have their places */
    guint last_group;           /* and those from this one on got the last place */
    RitzPrintedCondition ahead; /* a place that came before its conditions */
    guint ahead_from;           /* the first of those */
    gboolean has_served;        /* there was another before it */
    RitzClause idle;            /* such a place that was left without any */
} Sorter;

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
            : has_equals && ritz_match(as_functional ? NAME : OPERATOR_NAME, text, found))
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

/* An inequality among parameters. */
static gboolean take_assumption(Sorter *sorter, const RitzPhrase *phrase)
{
    const RitzSpan whole = {0, strlen(phrase->text)};
    if (ritz_count_outside(phrase->text, whole.end, "<>") == 0 ||
        ritz_count_outside(phrase->text, whole.end, "=") > 0)
        return FALSE;
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, phrase->text, whole, &sorter->entries.scope);
    if (names.defined->len == 0 || names.undefined->len > 0 || names.variables)
        return FALSE;
    const RitzClause clause = ritz_phrase_whole(phrase);
    g_array_append_val(sorter->outline->assumptions, clause);
    return TRUE;
}

static gboolean holds_point(const Sorter *sorter, const RitzPrintedCondition *condition)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    RitzEntries entries = sorter->entries;
    entries.pool = pool;
    const RitzScope scope = {.variables = ~(RITZ_USES(RITZ_VAR_Y) | RITZ_USES_NORMAL),
                             .points = TRUE,
                             .plus_minus = 1,
                             .equation = !condition->is_free,
                             .chain = TRUE};
    const RitzExpr *expr =
        ritz_entry_item(&entries, condition->clause.key, condition->clause.span, scope, NULL);
    return expr ? ritz_find(expr, RITZ_OP_POINT) != NULL : condition->is_free;
}

/* A place serves the conditions before it that have none; failing those, it repeats the last ones,
 * as in “u = 0 at x = 0 and x = 1”. If a place comes first, each serves those after it. */
static void take_place(Sorter *sorter, RitzPrintedCondition place)
{
    GArray *conditions = sorter->outline->conditions;
    while (sorter->placed < conditions->len &&
           holds_point(sorter, &g_array_index(conditions, RitzPrintedCondition, sorter->placed)))
        sorter->last_group = ++sorter->placed;
    const gboolean repeats = sorter->placed == conditions->len;
    if (sorter->ahead.place.key || sorter->ahead.everywhere ||
        (repeats && sorter->last_group == sorter->placed)) {
        if (sorter->ahead.place.key && !sorter->idle.key && sorter->ahead_from == conditions->len)
            sorter->idle = sorter->ahead.place;
        sorter->has_served |= sorter->ahead.place.key != NULL;
        sorter->ahead = place;
        sorter->ahead_from = conditions->len;
        return;
    }
    const guint end = conditions->len;
    for (guint i = repeats ? sorter->last_group : sorter->placed; i < end; i++) {
        RitzPrintedCondition moved = g_array_index(conditions, RitzPrintedCondition, i);
        moved.place = place.place;
        moved.everywhere = place.everywhere;
        if (repeats)
            g_array_append_val(conditions, moved);
        else
            g_array_index(conditions, RitzPrintedCondition, i) = moved;
    }
    sorter->last_group = repeats ? end : sorter->placed;
    sorter->placed = conditions->len;
}

/* `name = …` is a place if the name is the variable, and a definition unless it is the unknown. */
static gboolean take_named(Sorter *sorter, const RitzPhrase *phrase)
{
    const RitzSymbols *symbols = &sorter->outline->symbols;
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!ritz_match("^((\\p{L}+(?:_?\\w+)?) *(?:\\( *(§) *(?:, *y *)?\\))?) *=(?![^=]*=)",
                    phrase->text, found) &&
        !ritz_match("^((\\p{L}+(?:_?\\w+)?) *(?:\\( *(§) *\\))?) *= *(?=[({])", phrase->text,
                    found))
        return FALSE;
    const char *name = ritz_name_in(phrase->text, found[2]);
    const char *argument = ritz_name_in(phrase->text, found[3]);
    const RitzClause value =
        ritz_phrase_part(phrase, (RitzSpan){found[0].end, strlen(phrase->text)});
    if (!name || ritz_names_unknown(&sorter->entries.scope, phrase->text, found[2]) ||
        (argument && !g_str_equal(argument, symbols->coordinates[0]) &&
         ritz_symbols_component(symbols, argument) < 0))
        return FALSE;
    if (g_str_equal(name, symbols->coordinates[0])) {
        take_place(sorter, (RitzPrintedCondition){.place = value});
    } else {
        const RitzPrintedDefinition definition = {ritz_phrase_part(phrase, found[1]), value};
        g_array_append_val(sorter->outline->definitions, definition);
    }
    return TRUE;
}

static void take_condition(Sorter *sorter, const RitzPhrase *phrase)
{
    const char *text = phrase->text;
    GArray *conditions = sorter->outline->conditions;
    RitzSpan found[RITZ_MAX_GROUPS];
    RitzPrintedCondition condition = sorter->ahead;
    condition.is_free = ritz_match(FREE, text, found);
    condition.is_bounded =
        condition.is_free && ritz_match("(?i)bounded|finite|ограничен|有界|<", text, NULL);
    condition.clause =
        condition.is_free ? ritz_phrase_part(phrase, found[1]) : ritz_phrase_whole(phrase);
    const gboolean follows_place =
        sorter->placed == conditions->len && sorter->last_group < sorter->placed;
    if (follows_place && !condition.is_free && !strpbrk(text, "=<>") &&
        ritz_condition_word(text, (RitzSpan){0, strlen(text)}) < 0 &&
        !ritz_joining_word(text, (RitzSpan){0, strlen(text)}))
        take_place(sorter, (RitzPrintedCondition){.place = condition.clause}); /* x = 0, L */
    else
        g_array_append_val(conditions, condition);
}

static void sort_phrase(Sorter *sorter, const RitzPhrase *phrase)
{
    RitzSpan found[RITZ_MAX_GROUPS];
    if (ritz_match(BOUNDARY, phrase->text, NULL)) {
        take_place(sorter, (RitzPrintedCondition){.everywhere = TRUE});
    } else if (ritz_match(LIMIT, phrase->text, found) &&
               g_strcmp0(ritz_name_in(phrase->text, found[1]),
                         sorter->outline->symbols.coordinates[0]) == 0) {
        take_place(sorter, (RitzPrintedCondition){.place = ritz_phrase_part(phrase, found[2])});
    } else if (ritz_holds_integral(phrase->text)) {
        RitzSpan name[RITZ_MAX_GROUPS] = {0};
        ritz_match(NAME, phrase->text, name);
        const gsize length = strlen(phrase->text);
        const gboolean named = ritz_count_outside(phrase->text, length, "=") > 1;
        const RitzClause clause =
            ritz_phrase_part(phrase, (RitzSpan){named ? name[0].end : 0, length});
        g_array_append_val(sorter->outline->constraints, clause);
    } else if (!ritz_match("^(?:§ *∈ *)?(?:Ω|Omega)$", phrase->text, NULL) &&
               !take_named(sorter, phrase)) {
        take_condition(sorter, phrase);
    }
}

/* A system has an equation for each unknown, and they come before its conditions. */
static gboolean take_equation(Sorter *sorter, const RitzPhrase *phrase)
{
    RitzOutline *outline = sorter->outline;
    const RitzPrintedCondition whole = {.clause = ritz_phrase_whole(phrase)};
    if (outline->equations->len + 1 >= outline->symbols.components ||
        outline->conditions->len > 0 || !g_str_equal(phrase->key, "equation") ||
        holds_point(sorter, &whole))
        return FALSE;
    g_array_append_val(outline->equations, whole.clause);
    return TRUE;
}

/* Places that stand now before their conditions and now after them leave one without any. */
static gboolean check_places(const Sorter *sorter, GError **error)
{
    const RitzOutline *outline = sorter->outline;
    const gboolean ends_idle = sorter->has_served && sorter->ahead_from == outline->conditions->len;
    const RitzClause idle = ends_idle && !sorter->idle.key ? sorter->ahead.place : sorter->idle;
    return !idle.key ||
           ritz_clause_fail(error, idle, "%s",
                            ritz_in_letters(&outline->symbols,
                                            _("It is unclear which conditions hold here. Write "
                                              "each with its place, as in y(0) = 1.")));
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

    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GArray) phrases = ritz_phrases_new();
    Sorter sorter = {outline,
                     .entries = {source, .scope = ritz_declared_scope(outline, source, pool)}};
    const char *key = ritz_entry_text(&sorter.entries, "equation") ? "equation" : "functional";
    if (!ritz_phrases_add(phrases, &sorter.entries, key, error))
        return NULL;
    const guint first = phrases->len > 0;
    if (!ritz_phrases_add(phrases, &sorter.entries, "conditions", error))
        return NULL;
    outline->is_line = phrases->len > first;
    if (first)
        take_formula(outline, &g_array_index(phrases, RitzPhrase, 0));

    for (guint i = first; i < phrases->len;)
        if (take_assumption(&sorter, &g_array_index(phrases, RitzPhrase, i)) ||
            take_interval(outline, &g_array_index(phrases, RitzPhrase, i)))
            g_array_remove_index(phrases, i);
        else
            i++;
    if (!ritz_find_letters(outline, &sorter.entries, phrases, error))
        return NULL;
    for (guint i = first; i < phrases->len; i++)
        if (!take_equation(&sorter, &g_array_index(phrases, RitzPhrase, i)))
            sort_phrase(&sorter, &g_array_index(phrases, RitzPhrase, i));
    outline->is_line =
        outline->has_integral || outline->equations->len == 0
            ? outline->is_line
            : phrases->len > first + outline->equations->len || outline->intervals->len > 0;
    return check_places(&sorter, error) ? g_steal_pointer(&outline) : NULL;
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
    g_free(outline);
}
