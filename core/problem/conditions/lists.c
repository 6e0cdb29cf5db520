#include "core/problem/conditions/lists.h"

#include "core/formula/reader/names.h"
#include "core/printed/outline.h"
#include "core/printed/pattern.h"

typedef struct {
    RitzSpan span;
    guint component;
} Mention;

static gboolean is_word(const char *text, RitzSpan item)
{
    return ritz_condition_word(text, item) >= 0 || ritz_joining_word(text, item);
}

/* Where a part of the text names an unknown, as Mention from left to right. */
static GArray *find_mentions(const char *text, RitzSpan span, const RitzScope *scope)
{
    GArray *mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(RitzName));
    g_auto(RitzPlain) plain = {0};
    if (is_word(text, span) || !ritz_plain_init(&plain, text, span, scope, NULL))
        return mentions;
    for (const char *at = plain.text->str; *at;) {
        if (!ritz_starts_word(at)) {
            at = g_utf8_next_char(at);
            continue;
        }
        g_autofree char *undefined = NULL;
        const char *part = at;
        at += ritz_split_known(at, scope, g_array_set_size(parts, 0), &undefined);
        for (guint i = 0; i < parts->len; i++) {
            const RitzName *name = &g_array_index(parts, RitzName, i);
            if (name->kind == RITZ_TOKEN_UNKNOWN) {
                const Mention mention = {ritz_plain_origin(&plain, part, part + name->length),
                                         ritz_slot_component(name->variable)};
                g_array_append_val(mentions, mention);
            }
            part += name->length;
        }
    }
    return mentions;
}

int ritz_list_joins(const char *text)
{
    g_autoptr(GArray) items = ritz_split_list(text ? text : "");
    return items->len == 1 ? ritz_joining_word(text, g_array_index(items, RitzSpan, 0)) : 0;
}

guint ritz_list_unknowns(const char *text, const RitzScope *scope)
{
    g_return_val_if_fail(text && scope, 0);
    g_autoptr(GArray) mentions = find_mentions(text, (RitzSpan){0, strlen(text)}, scope);
    guint named = 0;
    for (guint i = 0; i < mentions->len; i++)
        named |= 1U << g_array_index(mentions, Mention, i).component;
    return named;
}

void ritz_list_append(char **list, const char *item)
{
    g_return_if_fail(list && *list && item);
    g_autofree char *before = *list;
    *list = g_strconcat(before, *before && *item ? "; " : "", item, NULL);
}

/* The first unknown that it names and of which nothing has been said; else just the first. */
static guint owner_of(const GArray *mentions, char *const *parts, guint otherwise)
{
    for (guint i = 0; i < mentions->len; i++)
        if (!*parts[g_array_index(mentions, Mention, i).component])
            return g_array_index(mentions, Mention, i).component;
    return mentions->len > 0 ? g_array_index(mentions, Mention, 0).component : otherwise;
}

static void write_out(char **parts, int zeros, const RitzSymbols *symbols)
{
    const char *slope = symbols->dimension > 1 ? "_n" : "'";
    for (guint c = 0; c < symbols->components; c++) {
        for (guint k = 0; k < symbols->orders[c]; k++) {
            g_autofree char *item = g_strconcat(symbols->unknowns[c], k ? slope : "", " = 0", NULL);
            if (zeros >> k & 1)
                ritz_list_append(&parts[c], item);
        }
    }
}

GStrv ritz_list_divide(const char *text, const RitzSymbols *symbols)
{
    g_return_val_if_fail(text && symbols, NULL);
    GStrv parts = g_new0(char *, symbols->components + 1);
    for (guint c = 0; c < symbols->components; c++)
        parts[c] = g_strdup("");
    g_autoptr(GArray) items = ritz_split_list(text);
    gboolean has_free = FALSE;
    for (guint i = 0, owner = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        const int zeros = ritz_condition_word(text, item);
        const gboolean is_unclear =
            (zeros & RITZ_WORD_HINGED) && symbols->components > 1 && symbols->order == 1;
        has_free |= zeros == 0;
        if (zeros >= 0 && !is_unclear) {
            write_out(parts, zeros, symbols);
            continue;
        }
        g_autoptr(GArray) mentions = find_mentions(text, item, &(RitzScope){.symbols = symbols});
        g_autofree char *typed = g_strndup(text + item.start, item.end - item.start);
        owner = owner_of(mentions, parts, owner);
        ritz_list_append(&parts[owner], typed);
    }
    for (guint c = 0; has_free && c < symbols->components; c++)
        if (!*parts[c])
            ritz_list_append(&parts[c], "free");
    return parts;
}

char *ritz_list_join(char *const *parts, guint component, gsize *start)
{
    g_return_val_if_fail(parts, NULL);
    GString *list = g_string_new(NULL);
    gboolean has_free = FALSE;
    for (guint c = 0; parts[c]; c++) {
        const gboolean is_free = g_str_equal(parts[c], "free"), located = start && c == component;
        if (!located && (!*parts[c] || (is_free && has_free)))
            continue;
        g_string_append(list, list->len ? "; " : "");
        if (located)
            *start = list->len;
        g_string_append(list, parts[c]);
        has_free |= is_free && !located;
    }
    return g_string_free(list, FALSE);
}

/* The brackets of y(2) or y′(2), which may be empty. */
static RitzSpan point_after(const char *text, Mention mention)
{
    RitzSpan found[RITZ_MAX_GROUPS] = {0};
    const gsize after = mention.span.end;
    ritz_match("^['′’″\"\u0307\u0308]*(\\((?:[^()]++|(?1))*\\))", text + after, found);
    return (RitzSpan){after + found[1].start, after + found[1].end};
}

static gboolean holds_two_points(const char *text, const GArray *mentions)
{
    g_autofree char *first = NULL;
    for (guint i = 0; i < mentions->len; i++) {
        const RitzSpan span = point_after(text, g_array_index(mentions, Mention, i));
        g_autofree char *point = g_strndup(text + span.start, span.end - span.start);
        if (*point && first && !g_str_equal(point, first))
            return TRUE;
        if (*point && !first)
            first = g_steal_pointer(&point);
    }
    return FALSE;
}

char *ritz_list_without_points(const char *text, const RitzSymbols *symbols)
{
    g_return_val_if_fail(text && symbols, NULL);
    g_autoptr(GArray) mentions =
        find_mentions(text, (RitzSpan){0, strlen(text)}, &(RitzScope){.symbols = symbols});
    GString *bare = g_string_new(text);
    for (guint i = holds_two_points(text, mentions) ? 0 : mentions->len; i-- > 0;) {
        const RitzSpan point = point_after(bare->str, g_array_index(mentions, Mention, i));
        g_string_erase(bare, (gssize)point.start, (gssize)(point.end - point.start));
    }
    return g_string_free(bare, FALSE);
}

/* A letter such as ẏ holds its dots. */
static void rename_at(GString *text, RitzSpan span, const char *letter)
{
    g_autofree char *parts =
        g_utf8_normalize(text->str + span.start, (gssize)(span.end - span.start), G_NORMALIZE_NFD);
    const char *primes = strstr(parts, "\u0308") || strstr(parts, "\\ddot")  ? "''"
                         : strstr(parts, "\u0307") || strstr(parts, "\\dot") ? "'"
                                                                             : "";
    g_string_erase(text, (gssize)span.start, (gssize)(span.end - span.start));
    g_string_insert(g_string_insert(text, (gssize)span.start, primes), (gssize)span.start, letter);
}

char *ritz_list_renamed(const char *text, const RitzScope *scope, const char *const *letters)
{
    g_return_val_if_fail(text && scope && letters, NULL);
    g_autoptr(GArray) items = ritz_split_list(text);
    const RitzSpan *item = (const RitzSpan *)items->data;
    GString *renamed = g_string_new(text);
    for (guint i = items->len; i-- > 0;) {
        g_autoptr(GArray) mentions = find_mentions(text, item[i], scope);
        const Mention *mention = (const Mention *)mentions->data;
        gboolean stays = TRUE;
        for (guint k = 0; k < mentions->len; k++)
            stays &= letters[mention[k].component] != NULL;
        for (guint k = mentions->len; stays && k-- > 0;)
            rename_at(renamed, mention[k].span, letters[mention[k].component]);
        const gsize start = i > 0 ? item[i - 1].end : 0;
        if (!stays)
            g_string_erase(renamed, (gssize)start, (gssize)(item[i].end - start));
    }
    g_string_erase(renamed, 0, (gssize)strspn(renamed->str, "; "));
    return g_string_free(renamed, FALSE);
}
