#include "ui/model/editing/restate.h"

static const char *const way_names[] = {
    [RITZ_STATED_PQF] = "pqf",
    [RITZ_STATED_FUNCTIONAL] = "functional",
    [RITZ_STATED_EQUATION] = "equation",
};

enum {
    ALL_KEYS = 0 /* that belong to the problem */
};

static gboolean is_among(const RitzKey *key, guint roles)
{
    return roles == ALL_KEYS ? !(key->roles & RITZ_KEY_OF_FILE) : (key->roles & roles) != 0;
}

static char *kept_key(const char *slot, const char *key)
{
    return g_strdup_printf("kept-%s-%s", slot, key);
}

static void stash(RitzDocument *document, const char *slot, guint roles)
{
    for (const RitzKey *key = ritz_keys; key->name; key++) {
        if (!is_among(key, roles))
            continue;
        g_autofree char *kept = kept_key(slot, key->name);
        ritz_document_set(document, "view", kept,
                          ritz_document_get(document, key->section, key->name));
    }
}

static void unstash(RitzDocument *document, const char *slot, guint roles)
{
    for (const RitzKey *key = ritz_keys; key->name; key++) {
        if (!is_among(key, roles))
            continue;
        g_autofree char *kept = kept_key(slot, key->name);
        ritz_document_set(document, key->section, key->name,
                          ritz_document_get(document, "view", kept));
    }
}

RitzStated ritz_stated_in(RitzDocument *document, RitzStated otherwise)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document), otherwise);
    const gboolean has[] = {
        [RITZ_STATED_PQF] = ritz_document_get(document, "problem", "p") ||
                            ritz_document_get(document, "problem", "q") ||
                            ritz_document_get(document, "problem", "f"),
        [RITZ_STATED_FUNCTIONAL] = ritz_document_get(document, "problem", "functional") != NULL,
        [RITZ_STATED_EQUATION] = ritz_document_get(document, "problem", "equation") != NULL,
    };
    for (guint way = 0; way < G_N_ELEMENTS(has) && !has[otherwise]; way++)
        if (has[way])
            return (RitzStated)way;
    return otherwise;
}

/* A kept statement is marked with the fingerprint of the one that stands in for it. While the two
 * match nothing has been edited, and it can come back in the user's own words. */
static char *fingerprint(const RitzSource *source)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const RitzKey *key = ritz_keys; key->name; key++) {
        const char *value = ritz_source_get(source, key->section, key->name);
        if (is_among(key, RITZ_KEY_STATEMENT))
            g_string_append_printf(text, "%s\n", value ? value : "");
    }
    return g_strdup_printf("%08x", g_string_hash(text));
}

static gboolean is_marked(const RitzSource *source, RitzStated way, const char *mark)
{
    g_autofree char *key = kept_key(way_names[way], "for");
    return g_strcmp0(ritz_source_get(source, "view", key), mark) == 0;
}

gboolean ritz_statement_is_kept(const RitzSource *source, RitzStated way)
{
    g_return_val_if_fail(source && way < G_N_ELEMENTS(way_names), FALSE);
    g_autofree char *mark = fingerprint(source);
    return is_marked(source, way, mark);
}

static void move_marks(RitzDocument *document, const char *just_kept, const char *old_mark)
{
    g_autofree char *mark = fingerprint(ritz_document_get_source(document));
    for (guint way = 0; way < G_N_ELEMENTS(way_names); way++) {
        g_autofree char *key = kept_key(way_names[way], "for");
        if (way_names[way] == just_kept ||
            is_marked(ritz_document_get_source(document), (RitzStated)way, old_mark))
            ritz_document_set(document, "view", key, mark);
    }
}

/* What was last typed in that way, or nothing, between the ends as they are. */
static void restore_last_typed(RitzDocument *document, RitzStated way)
{
    unstash(document, way_names[way], RITZ_KEY_FORM | RITZ_KEY_ADDITION);
}

gboolean ritz_restate(RitzDocument *document, RitzStated from, RitzStated to,
                      const RitzSource *rewritten)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document) && MAX(from, to) < G_N_ELEMENTS(way_names),
                         FALSE);
    g_autofree char *mark = fingerprint(ritz_document_get_source(document));
    const gboolean kept = is_marked(ritz_document_get_source(document), to, mark);
    const gboolean blank = ritz_stated_in(document, to) != from;
    ritz_document_begin(document);
    if (!blank)
        stash(document, way_names[from], RITZ_KEY_STATEMENT);
    if (kept) {
        unstash(document, way_names[to], RITZ_KEY_STATEMENT);
    } else if (rewritten) {
        for (const RitzKey *key = ritz_keys; key->name; key++)
            if (is_among(key, RITZ_KEY_STATEMENT | RITZ_KEY_LETTER | RITZ_KEY_PLACE))
                ritz_document_set(document, key->section, key->name,
                                  ritz_source_get(rewritten, key->section, key->name));
    } else {
        restore_last_typed(document, to);
    }
    move_marks(document, blank ? NULL : way_names[from], mark);
    ritz_document_end(document);
    return kept || rewritten;
}

static void state_default_problem(RitzDocument *document, gboolean plane)
{
    static const char *const entries[][5][2] = {
        {{"equation", "-y'' = 1"},
         {"from", "0"},
         {"to", "1"},
         {"left", "y = 0"},
         {"right", "y = 0"}},
        {{"equation", "-u_xx - u_yy = 1"},
         {"region", "0 < x < 1, 0 < y < 1"},
         {"boundary", "u = 0"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(entries[0]) && entries[plane][i][0]; i++)
        ritz_document_set(document, "problem", entries[plane][i][0], entries[plane][i][1]);
}

void ritz_change_domain(RitzDocument *document, gboolean to_plane)
{
    g_return_if_fail(RITZ_IS_DOCUMENT(document));
    const char *from = to_plane ? "interval" : "plane";
    const char *to = to_plane ? "plane" : "interval";
    ritz_document_begin(document);
    stash(document, from, ALL_KEYS);
    unstash(document, to, ALL_KEYS);
    const gboolean is_plane =
        ritz_domain_kind_of(ritz_document_get_source(document))->dimension > 1;
    const gboolean is_stated = ritz_document_get(document, "problem", "equation") ||
                               ritz_document_get(document, "problem", "functional") ||
                               ritz_document_get(document, "problem", "conditions") ||
                               ritz_document_get(document, "problem", "from");
    if (to_plane ? !is_plane : !is_stated)
        state_default_problem(document, to_plane != FALSE);
    ritz_document_end(document);
}
