#include "core/printed/sides.h"

#include "core/printed/outline.h"
#include "core/printed/pattern.h"
#include "core/printed/phrases.h"

static const char KEY[] = "boundary";

/* Group 1 is the word before the sides, and group 2 one that stands for the remaining sides. */
static const char PLACE[] =
    "[,\\s]\\s*(?:((?i:on|at|along|на|при|na|dla))\\s+(?=.*=|(?:the\\s+)?(?:∂|Γ|boundary))|"
    "((?i:elsewhere|on\\s+the\\s+(?:rest|other\\s+sides)))\\s*$)";
static const char WHOLE[] = "^(?:the\\s+)?(?:∂\\s*(?:Ω|Omega|[DG])|Γ|boundary)$";

/* A comma before a digit may be a decimal's. */
static const char BETWEEN[] = "\\s*,(?!\\d)\\s*(?:and\\s+)?|\\s+and\\s+";

static gboolean is_outside_brackets(const char *text, gsize length)
{
    g_autofree char *marked = g_strdup_printf("%.*s;", (int)length, text);
    return ritz_count_outside(marked, length + 1, ";") > ritz_count_outside(marked, length, ";");
}

/* Whether a text can stand alone as a condition or a side, as the x < 1 of a piece cannot. */
static gboolean is_complete(const char *text, RitzSpan span)
{
    return ritz_condition_word(text, span) >= 0 ||
           ritz_count_outside(text + span.start, span.end - span.start, "=") > 0;
}

/* The parts of a span that commas and “and” set off, as RitzSpan. */
static GArray *cut(const char *text, RitzSpan span)
{
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(RitzSpan));
    g_autoptr(GRegex) between = ritz_pattern_new(BETWEEN);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match_full(between, text, (gssize)span.end, (int)span.start, 0, &match, NULL);
         g_match_info_matches(match) && parts->len < RITZ_MAX_PHRASES;
         g_match_info_next(match, NULL)) {
        const RitzSpan gap = ritz_match_group(match, 0), before = {span.start, gap.start};
        if (is_outside_brackets(text + span.start, gap.start - span.start) &&
            is_complete(text, before) && is_complete(text, (RitzSpan){gap.end, span.end})) {
            g_array_append_val(parts, before);
            span.start = gap.end;
        }
    }
    return g_array_append_val(parts, span);
}

static void add_item(GArray *conditions, const char *text, RitzSpan item)
{
    g_autofree char *typed = g_strndup(text + item.start, item.end - item.start);
    RitzSpan found[RITZ_MAX_GROUPS] = {0};
    const gboolean placed = g_utf8_validate(typed, -1, NULL) && ritz_match(PLACE, typed, found) &&
                            is_outside_brackets(typed, found[0].start);
    const gboolean elsewhere = placed && found[2].end > 0;
    const gboolean by_side = placed && !elsewhere && !ritz_match(WHOLE, typed + found[0].end, NULL);

    g_autoptr(GArray) clauses =
        cut(text, (RitzSpan){item.start, placed ? item.start + found[0].start : item.end});
    g_autoptr(GArray) sides =
        cut(text, (RitzSpan){by_side ? item.start + found[0].end : item.end, item.end});
    for (guint i = 0; i < sides->len * clauses->len; i++) {
        const RitzSideCondition condition = {
            {KEY, g_array_index(clauses, RitzSpan, i % clauses->len)},
            {by_side ? KEY : NULL, g_array_index(sides, RitzSpan, i / clauses->len)},
            elsewhere,
            placed};
        g_array_append_val(conditions, condition);
    }
}

static gboolean is_spelt_alike(const char *text, RitzSpan a, RitzSpan b)
{
    return a.end - a.start == b.end - b.start &&
           memcmp(text + a.start, text + b.start, a.end - a.start) == 0;
}

/* Whether a condition without a place cannot hold everywhere: a side is free, or it is repeated. */
static gboolean is_local(const GArray *conditions, const char *text, const RitzSideCondition *own)
{
    for (guint i = 0; i < conditions->len; i++) {
        const RitzSideCondition *other = &g_array_index(conditions, RitzSideCondition, i);
        if (other != own && (ritz_condition_word(text, other->clause.span) == 0 ||
                             is_spelt_alike(text, own->clause.span, other->clause.span)))
            return TRUE;
    }
    return FALSE;
}

/* Such a condition shares the place of the next, as in “w = 0; w_n = 0 on x = 0; free elsewhere”.
 */
static void share_places(GArray *conditions, const char *text)
{
    for (guint i = conditions->len; i-- > 1;) {
        RitzSideCondition *own = &g_array_index(conditions, RitzSideCondition, i - 1);
        if (own->placed || !own[1].placed || !is_local(conditions, text, own))
            continue;
        *own = (RitzSideCondition){own->clause, own[1].side, own[1].elsewhere, TRUE};
        for (guint next = i + 1; next < conditions->len && conditions->len <= RITZ_MAX_PHRASES;
             next += 2) {
            const RitzSideCondition *all = (const RitzSideCondition *)conditions->data;
            if (all[next].clause.span.start != all[i].clause.span.start)
                break;
            const RitzSideCondition again = {all[i - 1].clause, all[next].side, FALSE, TRUE};
            g_array_insert_val(conditions, next, again);
        }
    }
}

GArray *ritz_side_conditions(const RitzEntries *entries)
{
    GArray *conditions = g_array_new(FALSE, FALSE, sizeof(RitzSideCondition));
    g_autoptr(GArray) items = ritz_entry_items(entries, KEY);
    for (guint i = 0; i < items->len && conditions->len <= RITZ_MAX_PHRASES; i++)
        add_item(conditions, ritz_entry_text(entries, KEY), g_array_index(items, RitzSpan, i));
    share_places(conditions, ritz_entry_text(entries, KEY));
    return conditions;
}
