#include "ui/model/editing/entering.h"

#include "core/file/gallery.h"
#include "core/printed/phrases.h"
#include "core/printed/plane.h"
#include "core/problem/conditions/lists.h"
#include "core/study/take-apart.h"
#include "ui/model/editing/following.h"
#include "ui/model/editing/loose-names.h"

#include <glib/gi18n-lib.h>

static const char ANY_REGION[] = "x^2 + y^2 < 1";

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

/* `from` may be NULL, for none. */
static void copy_region(RitzSource *to, const RitzSource *from)
{
    set(to, "corners", from ? get(from, "corners") : NULL);
    set(to, "region", from ? get(from, "region") : NULL);
}

static gboolean is_plane(const RitzSource *source)
{
    return ritz_domain_kind_of(source)->dimension > 1;
}

/* Of the formula without the keys that place it. NULL if even its parts cannot be told. */
static RitzOutline *outline_of_formula(const RitzSource *source)
{
    g_autoptr(RitzSource) alone = ritz_source_copy(source);
    remove_keys(alone, RITZ_KEY_PLACE | RITZ_KEY_END | RITZ_KEY_ADDITION);
    copy_region(alone, ritz_line_gives_region(alone) ? NULL : source);
    if (is_plane(source) && !is_plane(alone)) /* `conditions` gave the region */
        set(alone, "region", ANY_REGION);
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
    return outline &&
           (outline->has_integral || outline->intervals->len > 0 || outline->conditions->len > 0 ||
            outline->constraints->len > 0 || outline->keyed);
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
    static const char *const keys[] = {"from",       "to",       "left",   "right",      "plus",
                                       "constraint", "boundary", "region", "conditions", NULL};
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

/* The rows keep what they showed of a line that is no longer there. */
static void keep_places(RitzSource *draft, const RitzSource *before)
{
    static const char *const keys[] = {"from",   "to",       "left",      "right",
                                       "region", "boundary", "conditions"};
    g_autoptr(RitzSource) apart = ritz_in_keys(before);
    for (gsize i = 0; apart && i < G_N_ELEMENTS(keys); i++)
        set(draft, keys[i], get(apart, keys[i]));
}

static void supersede(RitzSource *draft, gboolean afresh)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (ritz_line_may_give(key->name) && !g_str_equal(key->name, "region"))
            set(draft, key->name, NULL);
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

/* The new text as a file of its own: on the interval or region that it names, and else where
 * `before` is.
 */
static RitzSource *text_alone(const RitzSource *before, const char *key, const char *text)
{
    RitzSource *alone = ritz_source_new();
    set(alone, key, text);
    if (!is_plane(before) || is_plane(alone))
        return alone;
    g_autoptr(RitzOutline) outline = outline_of(alone);
    g_autoptr(RitzSource) suited = ritz_source_new();
    if (is_whole(outline))
        set(suited, outline->suited_key, text);
    g_autoptr(RitzSource) apart = ritz_in_keys(suited);
    g_autoptr(RitzSource) shown = ritz_in_keys(before);
    copy_region(alone, apart ? NULL : shown ? shown : before);
    return alone;
}

/* What was chosen for an interval does not suit a region, nor the reverse. */
static void leave_method(RitzSource *draft)
{
    for (const RitzKey *key = ritz_keys; key->name; key++)
        if (g_str_equal(key->section, "method"))
            ritz_source_set(draft, key->section, key->name, NULL);
    set(draft, "variable", NULL);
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
        copy_region(draft, outline->region.text ? NULL : afresh ? alone : before);
        if (afresh || !was_whole)
            supersede(draft, afresh);
        if (is_plane(draft) != is_plane(before) && (afresh || outline->region.text))
            leave_method(draft);
    } else {
        if (was_whole)
            keep_places(draft, before);
        if (afresh)
            free_letters(draft, alone, outline);
    }
    g_autoptr(RitzOutline) old = outline->formula.key ? outline_of(before) : NULL;
    if (old)
        ritz_follow_unknowns(draft, before, &old->symbols, &outline->symbols);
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

    /* The two ends are joined together, and come apart together. */
    const char *other = g_str_equal(key, "left")    ? "right"
                        : g_str_equal(key, "right") ? "left"
                                                    : NULL;
    if (other && (ritz_list_joins(text) || ritz_list_joins(get(before, other))))
        set(draft, other, ritz_list_joins(text) ? text : "free");

    /* y(0) = 1 becomes y = 1, and so moves along with its limit. */
    const char *end = g_str_equal(key, "from") ? "left" : g_str_equal(key, "to") ? "right" : NULL;
    g_autoptr(RitzOutline) outline = end && get(before, end) ? outline_of(before) : NULL;
    if (outline) {
        g_autofree char *moving = ritz_list_without_points(get(before, end), &outline->symbols);
        set(draft, end, moving);
    }
    return draft;
}

RitzSource *ritz_enter_region(const RitzSource *before, const char *key, const char *text)
{
    g_return_val_if_fail(before && key && text, NULL);
    const gboolean bounds = strpbrk(text, "<>") || strstr(text, "≤") || strstr(text, "≥") ||
                            strstr(text, "\\le") || strstr(text, "\\ge");
    const gboolean lists = !bounds && (ritz_count_outside(text, strlen(text), ";") > 0 ||
                                       (*text == '(' && strchr(text, ',') && !strstr(text, "×")));
    g_autoptr(RitzSource) without = ritz_source_copy(before);
    copy_region(without, NULL);
    return ritz_enter_part(without, bounds ? "region" : lists ? "corners" : key, text);
}

/* A whole trial function has the name of each unknown before it, or is one formula with
 * coefficients. */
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
    return (items->len == 1 && has_coefficient) ||
           ritz_count_outside(text, strlen(text), "=") > 0 || strstr(text, "≈");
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
