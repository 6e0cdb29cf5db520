/* Which letters are the unknown functions. */
#include "core/printed/evidence.h"

#include "core/formula/reader/vocabulary.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>

#define NAME "§(?:_?\\d+)?"
#define ORDER "(?: *\\^ *\\{?\\d\\}?|\\d)?"

/* In each, group 1 is what carries a derivative and group 2 what it is taken by. */
static const char *const DERIVATIVES[] = {
    "(" NAME ") *(?:\\^[{ ]*)?'",
    "[d∂]" ORDER " *(?:(" NAME ") *(?:\\{?\\([^()]*\\)\\}?)?)? *(?:/|\\} *\\{) *\\(?[d∂] *(§)",
    "d\\d?(" NAME ")d(§)",
    "\\b(?:diff|D|derivative)[(\\[] *(" NAME ") *(?:[(\\[]§[)\\]])? *(?=[,)\\]])(?:, *[({]? *(§))?",
    "(§)_([xytrzs])[xytrzs]*(?!\\p{L})",
};

/* Weaker signs of the unknown, in the order in which they count. */
static const char LAPLACIAN[] =
    "(?:(?:Δ|Delta|∇)" ORDER "|grad|laplacian) *\\(?(?!Δ)(" NAME ")(?!\\p{L})";
static const char CONDITION[] = "(?m)(?:^|= *)(?!x *=)(" NAME ")'* *(?:[(\\[][^=]*[)\\]])? *=";
static const char HIGH_ORDER[] = "(?!x)(" NAME ") *\\^[{( ]*(?:IV|(?<=\\()[2-4]\\))";
static const char OPERAND[] =
    "(?:/|\\} *\\{) *[d∂] *(?!x" ORDER "[ }]*\\(?x)§" ORDER "[ }]*\\(?(" NAME ")(?!\\p{L})";

/* x′, x(t) or dt; and x(0) or x = 0 beside another condition. */
static const char X_OF_ANOTHER[] =
    "(?<!\\p{L})x'|x'* *\\( *(?!x)§ *\\)|(?<!\\p{L}{2})d *[tsθτ](?!\\p{L})";
static const char X_IN_CONDITION[] = "(?m)(?:^|[;=] *)x'* *\\(|(?:^|; *)x'* *=.*;|; *x'* *=";

void ritz_collect_denominators(const RitzEvidence *evidence, GPtrArray *found)
{
    for (gsize i = 1; i + 1 < G_N_ELEMENTS(DERIVATIVES); i++)
        ritz_collect_names(evidence, DERIVATIVES[i], 2, evidence->statement->str, found);
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

gboolean ritz_set_unknowns(const RitzEvidence *evidence, const char *key, const GPtrArray *names,
                           GError **error)
{
    if (names->len > RITZ_MAX_COMPONENTS)
        return ritz_entry_fail(error, key, _("A problem may have at most %d unknowns."),
                               RITZ_MAX_COMPONENTS);
    ritz_symbols_set_unknowns(&evidence->outline->symbols, (const char *const *)names->pdata,
                              names->len);
    return TRUE;
}

/* Whether x is a function of something else, as on a curve x(t), y(t). */
static gboolean is_x_dependent(const RitzEvidence *evidence, const GPtrArray *denominators)
{
    const char *system = evidence->system->str;
    return evidence->outline->symbols.dimension == 1 &&
           !g_ptr_array_find((GPtrArray *)denominators, g_intern_string("x"), NULL) &&
           (evidence->dotted || denominators->len > 0 || ritz_match(X_OF_ANOTHER, system, NULL) ||
            ritz_match(X_IN_CONDITION, evidence->conditions->str, NULL) ||
            ritz_entry_text(evidence->entries, "variable"));
}

/* Whether a name could not be read if it were no unknown. The n of sin′ could. */
static gboolean is_otherwise_undefined(const RitzNames *names, const char *name)
{
    for (guint i = 0; i < names->undefined->len; i++)
        if (g_str_has_suffix(names->undefined->pdata[i], name))
            return TRUE;
    return FALSE;
}

/* Whether it has a subscript, as in w_xx, that is no part of a parameter's name. */
static gboolean has_subscript(const RitzEvidence *evidence, const char *name)
{
    const RitzScope *scope = &evidence->entries->scope;
    g_autofree char *stem = g_strconcat(name, "_", NULL);
    for (gsize i = 0; i < scope->parameter_count; i++)
        if (g_str_has_prefix(scope->parameters[i]->name, stem))
            return FALSE;
    g_autofree char *pattern = g_strdup_printf("(?<!\\p{L})\\Q%s\\E[xy]+(?!\\p{L})", stem);
    return evidence->outline->symbols.dimension > 1 &&
           ritz_match(pattern, evidence->system->str, NULL);
}

/* Whether the line goes on with k(x) = 1 + x or k = 2, and not with v = 0 at some place. */
static gboolean is_defined_on_line(const RitzEvidence *evidence, const char *name)
{
    g_autofree char *pattern = g_strdup_printf(
        "(?m)^\\Q%s\\E *(?:\\( *[xtrzs] *(?:, *y *)?\\) *=[^=\n]*$|=[^=\n]*\n%s)", name,
        evidence->outline->symbols.dimension == 1 ? "(?!§ *=|∂|Γ|bo)" : "(?!)");
    return ritz_match(pattern, evidence->line->str, NULL);
}

/* A single equation has one unknown, so there a second name with a prime is a coefficient. */
static gboolean may_be_unknown(const RitzEvidence *evidence, const char *name)
{
    const RitzOutline *outline = evidence->outline;
    if (!outline->formula.key || !g_str_equal(outline->suited_key, "equation"))
        return !is_defined_on_line(evidence, name);
    g_auto(RitzNames) names = ritz_names_in_lines(evidence, evidence->conditions->str);
    g_autofree char *subscripted = g_strdup_printf("\\Q%s\\E_[xyn]", name);
    g_autofree char *twice = g_strconcat(name, "''", NULL);
    return (strlen(name) == 1 && strchr("xyu", *name)) ||
           ((is_otherwise_undefined(&names, name) ||
             ritz_match(subscripted, evidence->conditions->str, NULL) ||
             strstr(evidence->system->str, twice) || !strchr(evidence->conditions->str, '=')) &&
            !is_defined_on_line(evidence, name));
}

/* Whether the statement has v_y, and no parameter has such a name. */
static gboolean has_derivative_by_y(const RitzEvidence *evidence, const char *name)
{
    const RitzScope *scope = &evidence->entries->scope;
    g_autofree char *stem = g_strconcat(name, "_", NULL);
    g_autofree char *by_y = g_strconcat("(?<!\\p{L})\\Q", name, "\\E_x*y", NULL);
    for (gsize i = 0; i < scope->parameter_count; i++)
        if (g_str_has_prefix(scope->parameters[i]->name, stem))
            return FALSE;
    return ritz_match(by_y, evidence->system->str, NULL);
}

/* The names that carry a derivative and have no other meaning, in the order of the alphabet. */
static GPtrArray *find_components(const RitzEvidence *evidence)
{
    GPtrArray *found = g_ptr_array_new();
    g_autoptr(GPtrArray) denominators = g_ptr_array_new();
    const char *system = evidence->system->str;
    for (gsize i = 0; i < G_N_ELEMENTS(DERIVATIVES); i++)
        ritz_collect_names(evidence, DERIVATIVES[i], 1, system, found);
    ritz_collect_names(evidence, LAPLACIAN, 1, system, found);
    if (evidence->outline->formula.key && g_str_equal(evidence->outline->suited_key, "equation"))
        ritz_collect_names(evidence, HIGH_ORDER, 1, system, found);
    if (found->len < 2)
        return found;

    ritz_collect_denominators(evidence, denominators);
    g_auto(RitzNames) names = ritz_names_in_lines(evidence, system);
    const gboolean plane = evidence->outline->symbols.dimension > 1;
    for (guint i = found->len; i-- > 0;) {
        const char *name = found->pdata[i];
        const gboolean counts =
            g_str_equal(name, "x")
                ? is_x_dependent(evidence, denominators)
                : g_str_equal(name, "u") || (!plane && g_str_equal(name, "y")) ||
                      (plane && has_derivative_by_y(evidence, name)) ||
                      is_otherwise_undefined(&names, name) || has_subscript(evidence, name);
        if (!counts || g_ptr_array_find(denominators, name, NULL) ||
            !may_be_unknown(evidence, name))
            g_ptr_array_remove_index(found, i);
    }
    g_ptr_array_sort(found, by_name);
    return found;
}

gboolean ritz_find_unknowns(const RitzEvidence *evidence, GError **error)
{
    RitzSymbols *symbols = &evidence->outline->symbols;
    const char *statement = evidence->statement->str;
    g_autoptr(GPtrArray) components = find_components(evidence);
    if (components->len > 1)
        return ritz_set_unknowns(evidence, evidence->outline->formula.key, components, error);

    g_autoptr(GPtrArray) found = g_ptr_array_new();
    g_autoptr(GPtrArray) conditioned = g_ptr_array_new();
    ritz_collect_names(evidence, CONDITION, 1, evidence->conditions->str, conditioned);
    for (gsize i = 0; i < G_N_ELEMENTS(DERIVATIVES); i++)
        if (found->len == 0 || i + 1 < G_N_ELEMENTS(DERIVATIVES))
            ritz_collect_names(evidence, DERIVATIVES[i], 1, statement, found);
    const char *const weaker[] = {LAPLACIAN, HIGH_ORDER, OPERAND};
    for (gsize i = 0; found->len == 0 && i < G_N_ELEMENTS(weaker); i++)
        ritz_collect_names(evidence, weaker[i], 1, statement, found);
    g_autoptr(GPtrArray) denominators = g_ptr_array_new();
    ritz_collect_denominators(evidence, denominators);
    for (guint i = 0; i < denominators->len; i++) /* the x of d/dx(x²) */
        ritz_drop_name(found, denominators->pdata[i]);
    if (found->len == 0 && conditioned->len > 0)
        g_ptr_array_add(found, conditioned->pdata[0]);

    /* Only a name that means nothing yet can be the unknown: not the n of sin^(2). */
    g_autofree char *all = g_strconcat(statement, "\n", evidence->conditions->str, NULL);
    g_auto(RitzNames) names = ritz_names_in_lines(evidence, all);
    for (guint i = found->len; i-- > 0;) {
        const char *name = found->pdata[i];
        const gboolean is_coordinate =
            strlen(name) == 1 && strchr(symbols->dimension > 1 ? "xXyY" : "xX", *name);
        if (ritz_is_usual_unknown(name) && !is_coordinate) {
            symbols->unknowns[0] = name;
            return TRUE;
        }
        if (is_coordinate ? symbols->dimension > 1
                          : names.undefined->len == 0 && !g_str_equal(name, "λ") &&
                                !has_subscript(evidence, name))
            g_ptr_array_remove_index(found, i);
    }
    for (guint i = found->len; i-- > 0 && found->len > 1 && conditioned->len > 0;)
        if (!g_ptr_array_find(conditioned, found->pdata[i], NULL))
            g_ptr_array_remove_index(found, i);
    symbols->unknowns[0] = found->len > 0 ? found->pdata[0] : symbols->unknowns[0];
    return found->len < 2 || ritz_fail_between(evidence, "unknown", found, error);
}
