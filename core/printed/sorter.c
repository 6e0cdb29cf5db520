#include "core/printed/sorter.h"

#include "core/printed/letters.h"
#include "core/printed/pattern.h"
#include "core/printed/plane.h"

#include <glib/gi18n-lib.h>

static const char BOUNDARY[] =
    "^(?:∂ *(?:Ω|Omega|[DG])|Γ|Gamma|boundary|both *ends|all *(?:sides|edges))$";
static const char DOMAIN[] = "^(?:(?:§|\\(x *, *y\\)) *∈ *)?(?:Ω|Omega|D|G)$";
static const char PERIODIC[] = /* u is 2π-periodic */
    "^(?:(?:§\\w*(?:\\(§\\))? +)?(?:is|are) +|§\\w* +)?(?:(\\S.*?) *-)?((?:anti-?)?periodic)$";
static const char SHIFTED[] = /* u(x + 2π) = u(x) */
    "^(?|(§) *\\(§ *\\+([^=]+)\\) *= *(-)? *\\1 *\\(§\\)|"
    "(§) *\\(§\\) *=(?=.*\\+(.+)\\)$) *(-)? *\\1 *\\(§ *\\+.*)$";
static const char REST[] =
    "(?i) *(?:elsewhere|otherwise|^rest\\b.*|^(?:other|remaining) *(?:sides|edges))$";

/* What an equation of a system has, unlike most conditions. */
static const char SECOND_ORDER[] = "''|\\) *'|[d∂]\\^?\\{?2|_[xyt]{2}|Δ|Delta|∇|div|diff";
static const char LIMIT[] = "^(§) *→ *([^=]+?)(?:\\^?\\{?[-+]\\}?)?$";     /* x → 0+ */
static const char FAR_OUT[] = "^(?:\\||abs\\()(§)[|)] *→ *\\+? *(inf.*)$"; /* |x| → ∞ */
static const char LIMIT_OF[] =
    "^lim *_? *[({] *§ *→ *([^=(){}]+)[)}] *(.+=.+)$"; /* lim_{x→∞} y = 1 */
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

static gboolean holds_point(const Sorter *sorter, const RitzPrintedCondition *condition)
{
    if (sorter->outline->symbols.dimension > 1)
        return ritz_has_marks(&sorter->entries, condition->clause);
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
        moved.on = place.on;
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
    const gboolean is_y = symbols->dimension > 1 && g_str_equal(name, symbols->coordinates[1]);
    if (is_y || g_str_equal(name, symbols->coordinates[0])) {
        take_place(sorter,
                   (RitzPrintedCondition){.place = value, .on = is_y ? RITZ_ON_Y : RITZ_ON_X});
    } else if (ritz_is_of_boundary(phrase)) {
        return FALSE;
    } else {
        const RitzPrintedDefinition definition = {ritz_phrase_part(phrase, found[1]), value};
        g_array_append_val(sorter->outline->definitions, definition);
    }
    return TRUE;
}

/* The rest of the boundary serves the conditions before it that have no place. */
static void take_rest(Sorter *sorter)
{
    GArray *conditions = sorter->outline->conditions;
    for (; sorter->placed < conditions->len; sorter->last_group = ++sorter->placed) {
        RitzPrintedCondition *condition =
            &g_array_index(conditions, RitzPrintedCondition, sorter->placed);
        if (!condition->place.key && !holds_point(sorter, condition))
            condition->on = RITZ_ON_REST;
    }
}

/* An equation in the coordinates alone. */
static gboolean take_curve(Sorter *sorter, const RitzPhrase *phrase)
{
    const RitzClause clause = ritz_phrase_whole(phrase);
    if (sorter->outline->symbols.dimension == 1 || !strchr(phrase->text, '='))
        return FALSE;
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, ritz_entry_text(&sorter->entries, clause.key), clause.span,
                   &sorter->entries.scope);
    if (!(names.variables & RITZ_USES_COORDINATES) || (names.variables & RITZ_USES_UNKNOWN))
        return FALSE;
    take_place(sorter, (RitzPrintedCondition){.place = clause, .on = RITZ_ON_CURVE});
    return TRUE;
}

/* Periodicity in words, or by a shift. With several unknowns it would be unclear whose. */
static gboolean take_period(RitzOutline *outline, const RitzPhrase *phrase)
{
    RitzSpan found[RITZ_MAX_GROUPS];
    RitzPrintedCondition condition = {.clause = ritz_phrase_whole(phrase)};
    if (outline->symbols.components > 1 || outline->symbols.dimension > 1 ||
        ritz_joining_word(phrase->text, (RitzSpan){0, strlen(phrase->text)}))
        return FALSE;
    if (ritz_match(SHIFTED, phrase->text, found) &&
        g_strcmp0(ritz_name_in(phrase->text, found[1]), outline->symbols.unknowns[0]) == 0) {
        condition.joins = found[3].end > 0 ? -1 : 1;
        condition.period = ritz_phrase_part(phrase, found[2]);
    } else if (ritz_match(PERIODIC, phrase->text, found)) {
        condition.joins = ritz_joining_word(phrase->text, found[2]);
        condition.period = found[1].end > 0 ? ritz_phrase_part(phrase, found[1]) : (RitzClause){0};
    }
    if (condition.joins)
        g_array_append_val(outline->conditions, condition);
    return condition.joins != 0;
}

static void take_condition(Sorter *sorter, const RitzPhrase *phrase)
{
    const char *text = phrase->text;
    GArray *conditions = sorter->outline->conditions;
    RitzSpan found[RITZ_MAX_GROUPS];
    RitzPrintedCondition condition = sorter->ahead;
    condition.is_free = sorter->outline->symbols.dimension == 1 && ritz_match(FREE, text, found);
    condition.is_bounded =
        condition.is_free && ritz_match("(?i)bounded|finite|ограничен|有界|<", text, NULL);
    condition.clause =
        condition.is_free ? ritz_phrase_part(phrase, found[1]) : ritz_phrase_whole(phrase);
    const gboolean follows_place =
        sorter->placed == conditions->len && sorter->last_group < sorter->placed;
    if (sorter->outline->symbols.dimension > 1 && ritz_match(REST, text, found)) {
        condition = (RitzPrintedCondition){ritz_phrase_part(phrase, (RitzSpan){0, found[0].start}),
                                           .on = RITZ_ON_REST};
        if (found[0].start > 0)
            g_array_append_val(conditions, condition);
        take_rest(sorter);
        return;
    }
    if (follows_place && !condition.is_free && !strpbrk(text, "=<>") && !strstr(text, "→") &&
        ritz_condition_word(text, (RitzSpan){0, strlen(text)}) < 0 &&
        !ritz_joining_word(text, (RitzSpan){0, strlen(text)}))
        take_place(
            sorter, /* x = 0, L */
            (RitzPrintedCondition){
                .place = condition.clause,
                .on = g_array_index(conditions, RitzPrintedCondition, sorter->last_group).on});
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
    } else if (ritz_match(FAR_OUT, phrase->text, found)) {
        const RitzPrintedInterval line = {
            ritz_phrase_whole(phrase), ritz_name_in(phrase->text, found[1]), RITZ_RANGE_SYMMETRIC,
            .from = ritz_phrase_part(phrase, found[2])};
        g_array_append_val(sorter->outline->intervals, line);
        take_place(sorter, (RitzPrintedCondition){.everywhere = TRUE});
    } else if (ritz_match(LIMIT_OF, phrase->text, found)) {
        const RitzPrintedCondition limit = {ritz_phrase_part(phrase, found[2]),
                                            .place = ritz_phrase_part(phrase, found[1])};
        g_array_append_val(sorter->outline->conditions, limit);
        sorter->last_group = sorter->placed = sorter->outline->conditions->len;
    } else if (ritz_holds_integral(phrase->text) && !ritz_is_of_boundary(phrase)) {
        RitzSpan name[RITZ_MAX_GROUPS] = {0};
        ritz_match(RITZ_FUNCTIONAL_NAME, phrase->text, name);
        const gsize length = strlen(phrase->text);
        const gboolean named = ritz_count_outside(phrase->text, length, "=") > 1;
        const RitzClause clause =
            ritz_phrase_part(phrase, (RitzSpan){named ? name[0].end : 0, length});
        g_array_append_val(sorter->outline->constraints, clause);
    } else if (!ritz_match(DOMAIN, phrase->text, NULL) && !take_period(sorter->outline, phrase) &&
               !take_named(sorter, phrase) && !take_curve(sorter, phrase)) {
        take_condition(sorter, phrase);
    }
}

/* A system has an equation for each unknown, and each may be followed by its conditions. */
static gboolean take_equation(Sorter *sorter, const RitzPhrase *phrase)
{
    RitzOutline *outline = sorter->outline;
    const RitzPrintedCondition whole = {.clause = ritz_phrase_whole(phrase)};
    if (outline->equations->len + 1 >= outline->symbols.components ||
        !ritz_continues_equation(outline, phrase) || !strchr(phrase->text, '=') ||
        (outline->conditions->len > 0 && !ritz_match(SECOND_ORDER, phrase->text, NULL)) ||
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

gboolean ritz_sort_phrases(RitzOutline *outline, const RitzEntries *entries, const GArray *phrases,
                           guint first, GError **error)
{
    Sorter sorter = {outline, .entries = *entries};
    for (guint i = first; i < phrases->len; i++)
        if (!take_equation(&sorter, &g_array_index(phrases, RitzPhrase, i)))
            sort_phrase(&sorter, &g_array_index(phrases, RitzPhrase, i));
    return check_places(&sorter, error);
}
