#include "core/file/schema.h"

#include <string.h>

static const char *const sections[] = {"problem", "parameters", "method", "view", NULL};

/* Saved files hold a checksum over the statement's keys, so those keep their order. */
const RitzKey ritz_keys[] = {
    {"problem", "p", RITZ_KEY_FORM},
    {"problem", "q", RITZ_KEY_FORM},
    {"problem", "f", RITZ_KEY_FORM},
    {"problem", "functional", RITZ_KEY_FORM},
    {"problem", "equation", RITZ_KEY_FORM},
    {"problem", "from", RITZ_KEY_PLACE | RITZ_KEY_INTERVAL},
    {"problem", "to", RITZ_KEY_PLACE | RITZ_KEY_INTERVAL},
    {"problem", "plus", RITZ_KEY_ADDITION},
    {"problem", "left", RITZ_KEY_END | RITZ_KEY_INTERVAL},
    {"problem", "right", RITZ_KEY_END | RITZ_KEY_INTERVAL},
    {"problem", "constraint", RITZ_KEY_ADDITION},
    {"problem", "conditions", RITZ_KEY_PLACE},
    {"problem", "unknown", RITZ_KEY_LETTER},
    {"problem", "variable", RITZ_KEY_LETTER | RITZ_KEY_INTERVAL},
    {"problem", "eigenvalue", RITZ_KEY_LETTER},
    {"problem", "exact", 0},
    {"problem", "guess", 0},
    {"problem", "modes", 0},
    {"problem", "corners", RITZ_KEY_PLACE | RITZ_KEY_PLANE},
    {"problem", "region", RITZ_KEY_PLACE | RITZ_KEY_PLANE},
    {"problem", "boundary", RITZ_KEY_PLACE | RITZ_KEY_PLANE},
    {"problem", "title", RITZ_KEY_PROSE},
    {"problem", "notes", RITZ_KEY_PROSE},
    {"problem", "format", RITZ_KEY_OF_FILE},
    {"method", "basis", RITZ_KEY_SELECTION},
    {"method", "n", RITZ_KEY_SELECTION},
    {"method", "nodes", RITZ_KEY_INTERVAL},
    {"method", "functions", 0},
    {"method", "trial", 0},
    {"method", "quadrature", 0},
    {0},
};

enum {
    LONGEST_NAME = 16
};

char *ritz_name_fold(const char *typed)
{
    static const char cyrillic[] = "аеорсху";
    static const char latin[] = "aeopcxy";

    g_autofree char *plain = g_utf8_normalize(typed, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_utf8_casefold(plain, -1);
    GString *name = g_string_new(NULL);
    for (const char *at = lower; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const char *twin = g_utf8_strchr(cyrillic, -1, c);
        if (twin)
            g_string_append_c(name, latin[g_utf8_pointer_to_offset(cyrillic, twin)]);
        else if (g_unichar_type(c) != G_UNICODE_FORMAT)
            g_string_append_unichar(name, c);
    }
    if (name->len == 4 && strchr("pqf", name->str[0]) && g_str_has_suffix(name->str, "(x)"))
        g_string_truncate(name, 1);
    return g_string_free(name, FALSE);
}

gboolean ritz_section_known(const char *section)
{
    return g_strv_contains(sections, section);
}

const RitzKey *ritz_key_find(const char *name)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (g_str_equal(key->name, name))
            return key;
    return NULL;
}

const char *ritz_key_home(const char *key)
{
    const RitzKey *known = ritz_key_find(key);
    return known ? known->section : NULL;
}

gboolean ritz_key_is_lenient(const char *key)
{
    static const char *const later[] = {"conditions", "unknown", "variable", "eigenvalue",
                                        "trial",      "region",  NULL};
    return g_strv_contains(later, key);
}

gboolean ritz_key_is_prose(const char *section, const char *key)
{
    if (g_str_equal(section, "parameters"))
        return FALSE;
    return g_strcmp0(ritz_key_home(key), section) != 0 ||
           (ritz_key_find(key)->roles & RITZ_KEY_PROSE);
}

/* The fewest letters to add, drop, change or swap with their neighbour. */
static gsize distance(const char *a, const char *b)
{
    const gsize rows = strlen(a);
    const gsize columns = strlen(b);
    gsize d[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (gsize i = 0; i <= rows; i++) {
        for (gsize j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            const gsize changed = d[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
            d[i][j] = MIN(changed, MIN(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

/* Any letter is one slip away from `p`, so a short name is missed only by its own letters. */
static gboolean is_near(const char *typed, const char *known, gsize slips)
{
    const gsize length = strlen(known);
    if (length < 4)
        return slips == 1 && strlen(typed) > 1 && strspn(typed, known) == strlen(typed);
    const gsize stem = MIN(strlen(typed), 5);
    const gboolean shortened = stem >= 4 && strlen(typed) < length && !strncmp(typed, known, stem);
    return shortened || slips <= (length < 7 ? 1U : 2U);
}

static const char *nearest(const char *typed, const char *const *names)
{
    const char *best = NULL;
    gsize fewest = G_MAXSIZE;
    for (; *names && strlen(typed) <= LONGEST_NAME; names++) {
        const gsize slips = distance(typed, *names);
        if (slips < fewest && is_near(typed, *names, slips)) {
            best = *names;
            fewest = slips;
        }
    }
    return best;
}

const char *ritz_section_suggest(const char *section)
{
    return nearest(section, sections);
}

const char *ritz_key_suggest(const char *key)
{
    const char *names[G_N_ELEMENTS(ritz_keys)];
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        names[i] = ritz_keys[i].name;
    return nearest(key, names);
}
