#include "core/problem/conditions/sketch.h"

#include "core/domain/region.h"
#include "core/formula/print.h"
#include "core/printed/sides.h"
#include "core/problem/conditions/conditions.h"
#include "core/problem/conditions/lists.h"

static gsize side_count(const RitzSketch *sketch)
{
    return sketch->problem->domain->part_count;
}

static char *typed_text(const RitzEntries *entries, RitzClause clause, int plus_minus)
{
    GString *text = g_string_new_len(ritz_entry_text(entries, clause.key) + clause.span.start,
                                     (gssize)(clause.span.end - clause.span.start));
    if (plus_minus != 0) {
        g_string_replace(text, "±", plus_minus > 0 ? "+" : "-", 0);
        g_string_replace(text, "∓", plus_minus > 0 ? "-" : "+", 0);
    }
    return g_string_free(text, FALSE);
}

/* FALSE if the region has no such side. */
static gboolean add_by_side(RitzSketch *sketch, const RitzEntries *entries,
                            RitzSideCondition condition, int plus_minus)
{
    const RitzDraft draft = {.pool = entries->pool, .domain = sketch->problem->domain};
    const RitzScope scope = {
        .variables = RITZ_USES_COORDINATES, .equation = TRUE, .plus_minus = plus_minus};
    const RitzExpr *curve =
        ritz_entry_item(entries, condition.side.key, condition.side.span, scope, NULL);
    g_autofree char *text = typed_text(entries, condition.clause, plus_minus);
    gboolean found = FALSE;
    for (gsize i = 0; curve && i < side_count(sketch); i++) {
        if (ritz_side_lies_on(&draft, &draft.domain->parts[i], curve)) {
            ritz_list_append(&sketch->sides[i].conditions, text);
            found = TRUE;
        }
    }
    return found;
}

static void add_placed(RitzSketch *sketch, const RitzEntries *entries, RitzSideCondition condition)
{
    const gboolean twice = ritz_has_plus_minus(entries, condition.side);
    const gboolean below = twice && add_by_side(sketch, entries, condition, -1);
    if (add_by_side(sketch, entries, condition, twice) || below)
        return;
    g_autofree char *text = typed_text(entries, condition.clause, 0);
    g_autofree char *side = typed_text(entries, condition.side, 0);
    g_string_append_printf(sketch->unplaced, "; %s on %s", text, side);
}

/* The conditions for the rest of the boundary serve each unknown of which nothing is said. */
static void add_rest(char **conditions, const char *rest, const RitzSymbols *symbols)
{
    g_auto(GStrv) said = ritz_list_divide(*conditions, symbols);
    g_auto(GStrv) parts = ritz_list_divide(rest, symbols);
    const gboolean is_bare = !**conditions;
    if (is_bare)
        ritz_list_append(conditions, rest);
    for (guint c = 0; !is_bare && c < symbols->components; c++)
        if (!*said[c])
            ritz_list_append(conditions, parts[c]);
}

static void read_conditions(RitzSketch *sketch, const RitzEntries *entries)
{
    g_autoptr(GArray) list = ritz_side_conditions(entries);
    g_autofree char *rest = g_strdup(""), *everywhere = g_strdup("");
    for (guint i = 0; i < list->len; i++) {
        const RitzSideCondition condition = g_array_index(list, RitzSideCondition, i);
        g_autofree char *text = typed_text(entries, condition.clause, 0);
        if (condition.side.key)
            add_placed(sketch, entries, condition);
        else
            ritz_list_append(condition.elsewhere ? &rest : &everywhere, text);
    }
    for (RitzSketchSide *side = sketch->sides; side < sketch->sides + side_count(sketch); side++) {
        add_rest(&side->conditions, rest, &sketch->problem->symbols);
        ritz_list_append(&side->conditions, everywhere);
    }
}

static void classify(RitzSketchSide *side, const RitzSymbols *symbols, gboolean is_free_if_unsaid)
{
    g_auto(GStrv) parts = ritz_list_divide(side->conditions, symbols);
    for (guint c = 0; c < symbols->components; c++) {
        const RitzSymbols own = ritz_symbols_of_component(symbols, c);
        RitzSpan open;
        const RitzEndKind kind =
            !*parts[c] && is_free_if_unsaid ? RITZ_END_FREE : ritz_end_kind(parts[c], &own, &open);
        side->held |= (guint)(kind == RITZ_END_FIXED) << c;
        side->kind = c == 0 || kind == side->kind ? kind : RITZ_END_TYPED;
    }
}

RitzSketch *ritz_sketch_new(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline = ritz_domain_kind_of(source) == &ritz_region_kind
                                         ? ritz_outline_new(source, RITZ_MAX_DIMENSION, NULL)
                                         : NULL;
    RitzProblem *sound = outline ? ritz_problem_new(source, NULL) : NULL;
    RitzProblem *problem = sound || !outline ? sound : ritz_problem_new_partial(source, outline);
    if (!problem)
        return NULL;

    const RitzRegion *region = ritz_domain_region(problem->domain);
    RitzSketch *sketch = g_new(RitzSketch, 1);
    *sketch = (RitzSketch){problem, sound != NULL, g_new0(RitzSketchSide, region->corner_count),
                           g_string_new(NULL)};
    for (gsize i = 0; i < side_count(sketch); i++) {
        sketch->sides[i].name = ritz_print(region->sides[i].conic->equation, &problem->symbols);
        sketch->sides[i].conditions = g_strdup("");
    }
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzEntries entries = {outline->keyed ? outline->keyed : source, pool,
                                 .scope = problem->scope};
    read_conditions(sketch, &entries);
    for (gsize i = 0; i < side_count(sketch); i++)
        classify(&sketch->sides[i], &problem->symbols,
                 !ritz_entry_text(&entries, "equation") && ritz_entry_text(&entries, "boundary"));
    return sketch;
}

void ritz_sketch_free(RitzSketch *sketch)
{
    if (!sketch)
        return;
    for (gsize i = 0; i < side_count(sketch); i++) {
        g_free(sketch->sides[i].name);
        g_free(sketch->sides[i].conditions);
    }
    g_free(sketch->sides);
    g_string_free(sketch->unplaced, TRUE);
    ritz_problem_unref(sketch->problem);
    g_free(sketch);
}

/* The sides that have the same conditions. */
typedef struct {
    const char *conditions;
    GPtrArray *names;
} Group;

static void clear_group(gpointer group)
{
    g_ptr_array_unref(((Group *)group)->names);
}

static GArray *group_sides(const RitzSketch *sketch, const char *name, const char *conditions)
{
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_set_clear_func(groups, clear_group);
    for (const RitzSketchSide *side = sketch->sides; side < sketch->sides + side_count(sketch);
         side++) {
        const char *own = !name || g_str_equal(name, side->name) ? conditions : side->conditions;
        guint i = 0;
        while (i < groups->len && !g_str_equal(g_array_index(groups, Group, i).conditions, own))
            i++;
        if (i == groups->len)
            g_array_append_vals(groups, &(Group){own, g_ptr_array_new()}, 1);
        GPtrArray *names = g_array_index(groups, Group, i).names;
        if (!g_ptr_array_find_with_equal_func(names, side->name, g_str_equal, NULL))
            g_ptr_array_add(names, side->name);
    }
    return groups;
}

/* The largest group, if “elsewhere” can stand for just its sides; else NULL. */
static const Group *find_rest(const RitzSketch *sketch, const GArray *groups)
{
    const Group *all = (const Group *)(gpointer)groups->data, *largest = all;
    for (const Group *group = all; group < all + groups->len; group++) {
        if (!*group->conditions)
            return NULL;
        largest = group->names->len > largest->names->len ? group : largest;
    }
    return largest->names->len > 1 && sketch->problem->symbols.components == 1 ? largest : NULL;
}

/* Without a `place`, each condition names the group's sides. */
static void append_group(GString *list, const Group *group, const char *place)
{
    g_autoptr(GArray) items = ritz_split_list(group->conditions);
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        g_string_append_printf(list, "%s%.*s%s", list->len ? "; " : "",
                               (int)(item.end - item.start), group->conditions + item.start,
                               place ? place : "");
        for (guint k = 0; !place && k < group->names->len; k++)
            g_string_append_printf(list, " %s %s", k ? "and" : "on",
                                   (char *)group->names->pdata[k]);
    }
}

char *ritz_sketch_with_kind(const RitzSketch *sketch, const char *name, RitzEndKind kind)
{
    g_return_val_if_fail(sketch && kind != RITZ_END_TYPED, NULL);
    g_autofree char *conditions = ritz_side_text(kind, &sketch->problem->symbols);
    g_autoptr(GArray) groups = group_sides(sketch, name, conditions);
    const Group *rest =
        groups->len == 1 ? &g_array_index(groups, Group, 0) : find_rest(sketch, groups);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < groups->len; i++)
        if (&g_array_index(groups, Group, i) != rest)
            append_group(list, &g_array_index(groups, Group, i), NULL);
    if (rest)
        append_group(list, rest, groups->len == 1 ? "" : " elsewhere");
    return g_string_free(g_string_append(list, name ? sketch->unplaced->str : ""), FALSE);
}
