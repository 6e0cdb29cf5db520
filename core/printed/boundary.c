/* The conditions of a printed line in the plane, each with its side. */
#include "core/printed/plane.h"

#include "core/formula/reader/plain.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

/* In u(0, y), u_y(x, 0) and ∂u/∂x(1, y), group 1 is the brackets. Groups 2 and 3 are the values of
 * x and y, unless they are those letters. */
static const char ARGUMENTS[] =
    "(\\((?= *x *,|" RITZ_ARGUMENT ", *y *\\))(?: *x *(?=,)|(" RITZ_ARGUMENT
    ")),(?: *y *(?=\\))|(" RITZ_ARGUMENT "))\\))";
static const char DENOMINATOR[] = "∂ *[xyn](?:\\^\\{?\\d\\}?)?[})]*";

/* The same for u|_{x = 0} and u|_∂Ω. */
static const char BAR[] =
    "(\\|_ *(?:[{(] *(?:x *=(" RITZ_ARGUMENT "?)|y *=(" RITZ_ARGUMENT "?)|[^=}]*?) *[})]|"
    "∂? *(?:Ω|Omega|Γ|Gamma|[CDGS]))(?= *(?:[-+=]|$)))";

/* (0, y) or (x, 0); and whatever else names a side. */
#define SIDE_BRACKETS                                                                              \
    "\\((?: *x *,(?! *y *\\))" RITZ_ARGUMENT "|(?! *x *,)" RITZ_ARGUMENT ", *y *)\\)"
static const char ON_SIDE[] = "^[xy] *=|\\|_|" SIDE_BRACKETS;

/* What only a line's reader knows: sides by brackets or bars, some words, and several places in one
 * item. */
static const char AS_ON_LINE[] =
    "(?:^|[;,])[^=;,(]*" SIDE_BRACKETS "[^;<>]*=|\\|_|:(?!=)|\\\\text\\{ *(?:on|at|for|else)|"
    "\\bfor +[xy] *=|= *0 +otherwise|\\ball +(?:sides|edges)|"
    "\\b(?:on|at) +[^;]*(?:, [^;=]*(?:;|$)|,[^;]*\\b(?:on|at|elsewhere)\\b)";

/* Brackets or a bar that say where the unknown is taken. All spans are in the plain text. */
typedef struct {
    RitzSpan whole;
    int axis; /* −1 if it names no side */
    RitzSpan value;
} Mark;

/* A condition while its marks are turned into sides. */
typedef struct {
    RitzGathered *boundary;
    const RitzEntries *entries;
    const RitzPrintedCondition *printed;
    RitzPhrase phrase;
    const GArray *marks;
} Marked;

/* Of Mark, from left to right. */
static GArray *find_marks(const RitzSymbols *symbols, const char *text)
{
    g_autoptr(GString) unknowns = g_string_new("[Pp][hs]i|theta");
    for (guint c = 0; c < symbols->components; c++)
        g_string_append_printf(unknowns, "|\\Q%s\\E", symbols->unknowns[c]);
    g_autofree char *pattern = g_strconcat("(?|(?:(?<!po)(?:", unknowns->str, ")(?:_\\w+)?|",
                                           DENOMINATOR, ") *", ARGUMENTS, "|", BAR, ")", NULL);
    g_autoptr(GRegex) regex = ritz_pattern_new(pattern);
    g_autoptr(GMatchInfo) match = NULL;
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const int axis = ritz_match_group(match, 2).end > 0   ? 0
                         : ritz_match_group(match, 3).end > 0 ? 1
                                                              : -1;
        const Mark mark = {ritz_match_group(match, 1), axis, ritz_match_group(match, 2 + axis)};
        g_array_append_val(marks, mark);
    }
    return marks;
}

/* The text is empty if the clause cannot be read. */
static void read_plain(RitzPlain *plain, const RitzEntries *entries, RitzClause clause)
{
    if (!ritz_plain_init(plain, ritz_entry_text(entries, clause.key), clause.span, &entries->scope,
                         NULL))
        g_string_truncate(plain->text, 0);
}

gboolean ritz_has_marks(const RitzEntries *entries, RitzClause clause)
{
    g_auto(RitzPlain) plain = {0};
    read_plain(&plain, entries, clause);
    g_autoptr(GArray) marks = find_marks(entries->scope.symbols, plain.text->str);
    for (guint i = 0; i < marks->len; i++)
        if (g_array_index(marks, Mark, i).axis >= 0)
            return TRUE;
    return FALSE;
}

gboolean ritz_is_on_side(const RitzPhrase *phrase)
{
    return ritz_match(ON_SIDE, phrase->text, NULL);
}

gboolean ritz_boundary_is_printed(const RitzEntries *entries)
{
    const char *text = ritz_entry_text(entries, "boundary");
    return text && g_utf8_validate(text, -1, NULL) && ritz_match(AS_ON_LINE, text, NULL);
}

static gboolean is_within(const Mark *mark, RitzSpan part)
{
    return mark->whole.start >= part.start && mark->whole.end <= part.end;
}

static gboolean name_same_side(const char *text, const Mark *a, const Mark *b)
{
    g_autofree char *first = g_strndup(text + a->value.start, a->value.end - a->value.start);
    g_autofree char *second = g_strndup(text + b->value.start, b->value.end - b->value.start);
    return a->axis == b->axis && g_str_equal(g_strstrip(first), g_strstrip(second));
}

/* Gathers a part of the condition without its marks. FALSE if those name another than `side`. */
static gboolean add_unmarked(const Marked *marked, RitzSpan part, const Mark **side)
{
    const RitzSpan *origins = marked->phrase.origins;
    RitzClause rest = ritz_phrase_part(&marked->phrase, part);
    gboolean same = TRUE;
    for (guint i = 0; i < marked->marks->len; i++) {
        const Mark *mark = &g_array_index(marked->marks, Mark, i);
        if (!is_within(mark, part))
            continue;
        ritz_gather(marked->boundary, marked->entries->source,
                    (RitzClause){rest.key, {rest.span.start, origins[mark->whole.start].start}});
        rest.span.start = origins[mark->whole.end - 1].end;
        same &= mark->axis < 0 || !*side || name_same_side(marked->phrase.text, mark, *side);
        *side = mark->axis < 0 ? *side : mark;
    }
    ritz_gather(marked->boundary, marked->entries->source, rest);
    return same;
}

static void add_side(const Marked *marked, const Mark *side)
{
    static const char *const leads[] = {[RITZ_ON_X] = " on x = ",
                                        [RITZ_ON_Y] = " on y = ",
                                        [RITZ_ON_CURVE] = " on ",
                                        [RITZ_ON_REST] = " elsewhere"};
    const RitzPrintedCondition *printed = marked->printed;
    const RitzClause place = side ? ritz_phrase_part(&marked->phrase, side->value) : printed->place;
    if (place.key || printed->on == RITZ_ON_REST)
        ritz_gather_text(marked->boundary, leads[side ? side->axis : (int)printed->on]);
    ritz_gather(marked->boundary, marked->entries->source, place);
}

/* The parts between the equals signs, as RitzSpan. */
static GArray *links_of(const char *text)
{
    GArray *links = g_array_new(FALSE, FALSE, sizeof(RitzSpan));
    RitzSpan link = {0, 0};
    for (; text[link.end]; link.end++) {
        if (text[link.end] == '=' && ritz_count_outside(text, link.end + 1, "=") > links->len) {
            g_array_append_val(links, link);
            link.start = link.end + strspn(text + link.end, "=");
        }
    }
    return g_array_append_val(links, link);
}

/* In u(0, y) = u(1, y) = 0 each link equals the last, on its own side. */
static gboolean add_marked(const Marked *marked, GError **error)
{
    g_autoptr(GArray) links = links_of(marked->phrase.text);
    const RitzSpan *link = (const RitzSpan *)links->data;
    guint value = links->len - 1;
    for (guint i = 0; links->len > 2 && i < links->len; i++) {
        gboolean is_marked = FALSE;
        for (guint k = 0; k < marked->marks->len; k++)
            is_marked |= is_within(&g_array_index(marked->marks, Mark, k), link[i]);
        value = is_marked ? value : i;
    }
    for (guint i = 0; i < links->len; i++) {
        const Mark *side = NULL;
        if (i == value && links->len > 1)
            continue;
        ritz_gather_next(marked->boundary, "; ");
        gboolean same = add_unmarked(marked, link[i], &side);
        if (i != value) {
            ritz_gather_text(marked->boundary, " = ");
            same &= add_unmarked(marked, link[value], &side);
        }
        if (!same)
            return ritz_clause_fail(error, marked->printed->clause,
                                    _("This condition joins two sides. In the plane each "
                                      "condition holds on its own side."));
        add_side(marked, side);
    }
    return TRUE;
}

static gboolean add_condition(RitzGathered *boundary, const RitzEntries *entries,
                              const RitzPrintedCondition *printed, gboolean *by_side,
                              GError **error)
{
    const RitzClause clause = printed->clause;
    g_auto(RitzPlain) plain = {0};
    read_plain(&plain, entries, clause);
    g_autoptr(GArray) marks = find_marks(entries->scope.symbols, plain.text->str);
    const Marked marked = {boundary,
                           entries,
                           printed,
                           {clause.key, plain.text->str, (RitzSpan *)plain.origins->data, FALSE},
                           marks};
    *by_side |= marks->len > 0 || printed->place.key || printed->on == RITZ_ON_REST;
    if (marks->len > 0)
        return add_marked(&marked, error);
    ritz_gather_next(boundary, "; ");
    ritz_gather(boundary, entries->source, clause);
    add_side(&marked, NULL);
    return TRUE;
}

gboolean ritz_gather_boundary(RitzOutline *outline, const RitzEntries *entries, GError **error)
{
    RitzGathered *boundary = &outline->boundary;
    gboolean by_side = FALSE;
    for (guint i = 0; i < outline->conditions->len; i++) {
        const RitzPrintedCondition *printed =
            &g_array_index(outline->conditions, RitzPrintedCondition, i);
        if (!add_condition(boundary, entries, printed, &by_side, error))
            return FALSE;
        if (printed->everywhere && by_side)
            ritz_gather_text(boundary, " on the boundary");
    }

    /* Conditions on the whole boundary stay apart from the entry, with which they must agree. */
    const char *given =
        ritz_boundary_is_printed(entries) ? NULL : ritz_entry_text(entries, boundary->key);
    if (given && !by_side) {
        ritz_gathered_clear(boundary);
        return TRUE;
    }
    if (given) {
        ritz_gather_next(boundary, "; ");
        ritz_gather(boundary, entries->source, (RitzClause){boundary->key, {0, strlen(given)}});
    }
    g_array_set_size(outline->conditions, 0);
    return TRUE;
}
