#include "ui/model/entering.h"

#include "core/file/gallery.h"
#include "core/printed/phrases.h"
#include "core/problem/end-kind.h"
#include "core/study/take-apart.h"
#include "ui/model/loose-names.h"

#include <glib/gi18n-lib.h>

static const char *get(const RitzSource *source, const char *key)
{
    return ritz_source_get(source, "problem", key);
}

static void set(RitzSource *source, const char *key, const char *text)
{
    ritz_source_set(source, "problem", key, text && *text ? text : NULL);
}

static gboolean same_entry(const RitzSource *a, const RitzSource *b, const RitzKey *key)
{
    return g_strcmp0(ritz_source_get(a, key->section, key->name),
                     ritz_source_get(b, key->section, key->name)) == 0;
}

/* The example whose notes the file has, or whose title and formula; or NULL. */
static RitzSource *example_in(const RitzSource *source)
{
    for (gsize i = 0; i < ritz_example_count; i++) {
        const RitzExample *example = &ritz_examples[i];
        const gboolean has_notes = g_strcmp0(get(source, "notes"), _(example->notes)) == 0;
        if (!has_notes && g_strcmp0(get(source, "title"), _(example->title)) != 0)
            continue;
        g_autoptr(RitzSource) own = ritz_example_source(example);
        gboolean has_formula = TRUE;
        for (const RitzKey *key = ritz_keys; key->name; key++)
            has_formula &= !(key->roles & RITZ_KEY_FORM) || same_entry(source, own, key);
        if (has_notes || has_formula)
            return g_steal_pointer(&own);
    }
    return NULL;
}

/* Removes what is still the example's and describes it. With `wholly`, so goes whatever was chosen
 * to suit its formula. `example` may be NULL. */
static void leave_example(RitzSource *draft, const RitzSource *example, gboolean wholly)
{
    static const char *const describing[] = {"title", "notes", "exact", NULL};
    static const char *const suiting[] = {"guess", "modes",     "plus",  "constraint", "basis",
                                          "nodes", "functions", "trial", "quadrature", NULL};
    for (const RitzKey *key = ritz_keys; example && key->name; key++)
        if (same_entry(draft, example, key) && (g_strv_contains(describing, key->name) ||
                                                (wholly && g_strv_contains(suiting, key->name))))
            ritz_source_set(draft, key->section, key->name, NULL);
}

static RitzOutline *outline_of(const RitzSource *source)
{
    return ritz_is_short(source)
               ? ritz_outline_new(source, ritz_domain_kind_of(source)->dimension, NULL)
               : NULL;
}

static void remove_keys(RitzSource *draft, guint roles)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (key->roles & roles)
            set(draft, key->name, NULL);
}

/* Of the formula without the keys that place it. NULL if even its parts cannot be told. */
static RitzOutline *outline_of_formula(const RitzSource *source)
{
    g_autoptr(RitzSource) alone = ritz_source_copy(source);
    remove_keys(alone, RITZ_KEY_PLACE | RITZ_KEY_END | RITZ_KEY_ADDITION);
    set(alone, "corners", get(source, "corners"));
    RitzOutline *outline = outline_of(alone);
    if (outline)
        return outline;
    const RitzSymbols usual = ritz_symbols_usual(ritz_domain_kind_of(source)->dimension);
    remove_keys(alone, RITZ_KEY_LETTER);
    set(alone, "unknown", usual.unknowns[0]); /* the letters are unclear */
    set(alone, "variable", usual.coordinates[0]);
    return outline_of(alone);
}

static gboolean is_whole(const RitzOutline *outline)
{
    return outline && (outline->has_integral || outline->intervals->len > 0 ||
                       outline->conditions->len > 0 || outline->constraints->len > 0);
}

gboolean ritz_has_whole_line(const RitzSource *source)
{
    g_return_val_if_fail(source, FALSE);
    g_autoptr(RitzOutline) outline = outline_of_formula(source);
    return is_whole(outline);
}

RitzSource *ritz_in_keys(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline = outline_of(source);
    if (!outline || !outline->is_line)
        return NULL;
    RitzSource *apart = ritz_take_apart(source);
    g_auto(GStrv) names = apart ? NULL : ritz_loose_names(source);
    if (apart || !*names)
        return apart;
    g_autoptr(RitzSource) defined = ritz_with_parameters(source, names, NULL);
    apart = ritz_take_apart(defined);
    for (char **name = names; apart && *name; name++)
        ritz_source_set(apart, "parameters", *name, NULL);
    return apart;
}

gboolean ritz_line_may_give(const char *key)
{
    static const char *const keys[] = {"from", "to",         "left",     "right",
                                       "plus", "constraint", "boundary", NULL};
    return g_strv_contains(keys, key);
}

static gboolean same_name(const char *key, const char *other)
{
    g_autofree char *a = ritz_declared_name(key, NULL, NULL);
    g_autofree char *b = other ? ritz_declared_name(other, NULL, NULL) : NULL;
    return a && b && g_str_equal(a, b);
}

/* All of them for NULL. */
static void remove_parameter(RitzSource *draft, const char *name)
{
    g_auto(GStrv) keys = ritz_source_keys(draft, "parameters");
    for (char **key = keys; *key; key++)
        if (!name || same_name(*key, name))
            ritz_source_set(draft, "parameters", *key, NULL);
}

/* Keeps the parameters that the new problem leaves undefined, other than its eigenvalue. */
static void keep_needed_parameters(RitzSource *draft, const RitzSource *before)
{
    g_auto(GStrv) keys = ritz_source_keys(before, "parameters");
    g_auto(GStrv) eigenvalues = NULL;
    remove_parameter(draft, NULL);
    for (gboolean added = *keys != NULL; added;) { /* one parameter may need another */
        g_auto(GStrv) names = ritz_loose_names(draft);
        eigenvalues = eigenvalues ? eigenvalues : ritz_possible_eigenvalues(draft, names);
        added = FALSE;
        for (char **name = names; *name; name++) {
            for (char **key = keys; *key; key++) {
                const char *value = ritz_source_get(before, "parameters", *key);
                if (!value || !same_name(*key, *name) || same_name(*key, *eigenvalues) ||
                    ritz_source_get(draft, "parameters", *key))
                    continue;
                ritz_source_set(draft, "parameters", *key, value);
                added = TRUE;
            }
        }
    }
}

static void remove_defined_parameters(RitzSource *draft, const RitzOutline *outline,
                                      const char *text)
{
    for (guint i = 0; i < outline->definitions->len; i++) {
        const RitzSpan span =
            g_array_index(outline->definitions, RitzPrintedDefinition, i).name.span;
        g_autofree char *name = g_strndup(text + span.start, span.end - span.start);
        remove_parameter(draft, name);
    }
}

/* Writes the other entries in the letter that the formula now has for its unknown. */
static void follow_unknown(RitzSource *draft, const RitzSource *before, const char *letter)
{
    static const char *const keys[] = {"left",       "right",    "plus",  "constraint",
                                       "conditions", "boundary", "exact", "guess"};
    g_autoptr(RitzOutline) old = outline_of(before);
    if (!old || g_str_equal(old->symbols.unknowns[0], letter))
        return;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GPtrArray) parameters = g_ptr_array_new();
    g_auto(GStrv) declared = ritz_source_keys(before, "parameters");
    for (char **key = declared; *key; key++) {
        g_autofree char *name = ritz_declared_name(*key, NULL, NULL);
        if (name)
            g_ptr_array_add(parameters, (gpointer)ritz_named(pool, name, 1));
    }
    const RitzScope scope = {ritz_symbols_coordinates(&old->symbols),
                             (const RitzExpr *const *)parameters->pdata, parameters->len,
                             .symbols = &old->symbols};
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        const char *text = get(draft, keys[i]);
        g_autofree char *renamed = text ? ritz_rename_unknown(text, &scope, letter) : NULL;
        set(draft, keys[i], renamed);
    }
}

/* The rows keep what they showed of a line that is no longer there. */
static void keep_places(RitzSource *draft, const RitzSource *before)
{
    static const char *const keys[] = {"from", "to", "left", "right", "boundary"};
    g_autoptr(RitzSource) apart = ritz_in_keys(before);
    for (gsize i = 0; apart && i < G_N_ELEMENTS(keys); i++)
        set(draft, keys[i], get(apart, keys[i]));
    if (apart)
        set(draft, "conditions", NULL);
}

static void supersede(RitzSource *draft, gboolean afresh)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (ritz_line_may_give(key->name))
            set(draft, key->name, NULL);
    set(draft, "conditions", NULL);
    if (!afresh)
        return;
    remove_keys(draft, RITZ_KEY_LETTER);
    set(draft, "guess", NULL);
    set(draft, "modes", NULL);
    /* Without this key the usual bases are those that suit the problem, even a beam. */
    if (g_strcmp0(ritz_source_get(draft, "method", "basis"), "linear; bspline") == 0 &&
        !ritz_source_get(draft, "method", "functions") &&
        !ritz_source_get(draft, "method", "trial"))
        ritz_source_set(draft, "method", "basis", NULL);
}

/* Nothing that is left may give the letters of a new bare formula another meaning. */
static void free_letters(RitzSource *draft, const RitzSource *alone, const RitzOutline *outline)
{
    g_auto(RitzNames) names = ritz_outline_names(outline, alone, FALSE);
    if (names.variables & RITZ_USES(RITZ_VAR_X))
        set(draft, "variable", NULL);
    set(draft, "unknown", NULL);
    set(draft, "eigenvalue", NULL);
    remove_parameter(draft, outline->symbols.unknowns[0]);
}

/* The new text as a file of its own: on an interval if it says which, and else where `before` is.
 */
static RitzSource *text_alone(const RitzSource *before, const char *key, const char *text)
{
    RitzSource *alone = ritz_source_new();
    set(alone, key, text);
    g_autoptr(RitzOutline) outline = get(before, "corners") ? outline_of(alone) : NULL;
    g_autoptr(RitzSource) suited = ritz_source_new();
    if (is_whole(outline))
        set(suited, outline->suited_key, text);
    g_autoptr(RitzSource) apart = ritz_in_keys(suited);
    if (!apart)
        set(alone, "corners", get(before, "corners"));
    return alone;
}

RitzSource *ritz_enter_formula(const RitzSource *before, const char *key, const char *text,
                               gboolean afresh)
{
    g_return_val_if_fail(before && key && text, NULL);
    RitzSource *draft = ritz_source_copy(before);
    g_autoptr(RitzSource) example = example_in(before);
    leave_example(draft, example, afresh);
    set(draft, key, text);
    g_autoptr(RitzSource) alone = afresh ? text_alone(before, key, text) : NULL;
    g_autoptr(RitzOutline) outline = outline_of_formula(afresh ? alone : draft);
    if (!outline || (outline->formula.key && !g_str_equal(outline->formula.key, key)))
        return draft; /* it cannot be read, or the problem is stated twice */

    const gboolean was_whole = ritz_has_whole_line(before), whole = is_whole(outline);
    if (whole) {
        remove_keys(draft, RITZ_KEY_FORM);
        set(draft, outline->suited_key, text);
        set(draft, "corners", get(afresh ? alone : before, "corners"));
        if (afresh || !was_whole)
            supersede(draft, afresh);
    } else {
        if (was_whole)
            keep_places(draft, before);
        if (afresh)
            free_letters(draft, alone, outline);
    }
    follow_unknown(draft, before, outline->symbols.unknowns[0]);
    remove_defined_parameters(draft, outline, text);
    if (afresh && (whole || example) && ritz_is_short(before))
        keep_needed_parameters(draft, before);
    return draft;
}

RitzSource *ritz_enter_part(const RitzSource *before, const char *key, const char *text)
{
    g_return_val_if_fail(before && key && text, NULL);
    RitzSource *draft = ritz_source_copy(before);
    g_autoptr(RitzSource) example = example_in(before);
    leave_example(draft, example, FALSE);
    set(draft, key, text);

    /* y(0) = 1 becomes y = 1, and so moves along with its limit. */
    const char *end = g_str_equal(key, "from") ? "left" : g_str_equal(key, "to") ? "right" : NULL;
    g_autoptr(RitzOutline) outline = end && get(before, end) ? outline_of(before) : NULL;
    if (outline) {
        g_autofree char *moving = ritz_end_without_points(get(before, end), &outline->symbols);
        set(draft, end, moving);
    }
    return draft;
}

/* A whole trial function is one formula, with a name before it or with coefficients. */
static gboolean is_whole_trial(const RitzSource *before, const char *text)
{
    static const char *const indices[] = {"k", "n", "m", "i", "j", NULL};
    g_autoptr(RitzSource) probe = ritz_source_copy(before);
    g_auto(GStrv) loose = ritz_loose_names(probe);
    set(probe, "guess", text); /* which is searched for names, and may have the same letters */
    g_auto(GStrv) names = ritz_loose_names(probe);
    gboolean has_coefficient = FALSE;
    for (char **name = names; *name; name++)
        has_coefficient |=
            !g_strv_contains(indices, *name) && !g_strv_contains((const char *const *)loose, *name);
    g_autoptr(GArray) items = ritz_split_list(text);
    return items->len == 1 && (has_coefficient || ritz_count_outside(text, strlen(text), "=") > 0 ||
                               strstr(text, "≈"));
}

RitzSource *ritz_enter_trial(const RitzSource *before, const char *text)
{
    g_return_val_if_fail(before && text, NULL);
    RitzSource *draft = ritz_source_copy(before);
    const gboolean whole = is_whole_trial(before, text);
    ritz_source_set(draft, "method", "trial", whole ? text : NULL);
    ritz_source_set(draft, "method", "functions", !whole && *text ? text : NULL);
    return draft;
}
