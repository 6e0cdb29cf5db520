#include "ui/model/editing/following.h"

#include "core/file/schema.h"
#include "core/printed/declared.h"
#include "core/printed/sides.h"
#include "core/problem/conditions/lists.h"

/* Gives each old unknown its new letter, or NULL. Returns the new ones that are left, as bits. */
static guint pair_unknowns(const RitzSymbols *old, const RitzSymbols *now, const char **letters)
{
    guint left = 0;
    for (guint c = 0; c < now->components; c++)
        left |= (guint)(ritz_symbols_component(old, now->unknowns[c]) < 0) << c;
    for (guint c = 0; c < old->components; c++) {
        const gboolean stays = ritz_symbols_component(now, old->unknowns[c]) >= 0;
        letters[c] = stays  ? old->unknowns[c]
                     : left ? now->unknowns[g_bit_nth_lsf(left, -1)]
                            : NULL;
        left &= stays ? left : left - 1;
    }
    return left;
}

static gboolean is_by_side(const RitzSource *source)
{
    g_autoptr(GArray) conditions = ritz_side_conditions(&(RitzEntries){.source = source});
    for (guint i = 0; i < conditions->len; i++)
        if (g_array_index(conditions, RitzSideCondition, i).placed)
            return TRUE;
    return FALSE;
}

/* A word such as "free" is about the new unknowns too, and so needs nothing. */
static void fix_at_zero(RitzSource *draft, const char *key, const RitzScope *scope, guint unknowns)
{
    const char *text = ritz_source_get(draft, "problem", key);
    const guint named = text ? ritz_list_unknowns(text, scope) : 0;
    g_autoptr(GString) list = g_string_new(text);
    for (guint c = 0; named && c < scope->symbols->components; c++)
        if ((unknowns & ~named) >> c & 1)
            g_string_append_printf(list, "; %s = 0", scope->symbols->unknowns[c]);
    if (named)
        ritz_source_set(draft, "problem", key, list->str);
}

void ritz_follow_unknowns(RitzSource *draft, const RitzSource *before, const RitzSymbols *old,
                          const RitzSymbols *now)
{
    static const char *const keys[] = {"left",     "right", "plus",  "constraint", "conditions",
                                       "boundary", "exact", "guess", "trial"};
    g_return_if_fail(draft && before && old && now);
    if (ritz_symbols_list_unknowns(old) == ritz_symbols_list_unknowns(now))
        return;
    const char *letters[RITZ_MAX_COMPONENTS] = {0};
    const guint added = pair_unknowns(old, now, letters);

    g_autoptr(RitzPool) pool = ritz_pool_new();
    RitzScope scope = ritz_parameter_scope(before, old, pool);
    scope.variables = ritz_symbols_coordinates(old);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        const char *section = ritz_key_home(keys[i]);
        const char *text = ritz_source_get(draft, section, keys[i]);
        g_autofree char *renamed = text ? ritz_list_renamed(text, &scope, letters) : NULL;
        ritz_source_set(draft, section, keys[i], renamed && *renamed ? renamed : NULL);
    }
    scope.symbols = now;
    fix_at_zero(draft, "left", &scope, added);
    fix_at_zero(draft, "right", &scope, added);
    if (!is_by_side(draft))
        fix_at_zero(draft, "boundary", &scope, added);
}
