#include "core/space/trial/read.h"

#include "core/base/limits.h"
#include "core/domain/region.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/reader/plain.h"
#include "core/printed/pattern.h"
#include "core/space/trial/check.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const RitzExpr *read_function(RitzMethod *method, const char *text, RitzSpan span,
                                     RitzScope scope, GError **error)
{
    scope.warnings = method->warnings;
    const RitzExpr *typed = ritz_read(method->pool, text, span.start, span.end, &scope, error);
    const RitzExpr *function = typed ? ritz_expand_derivatives(method->pool, typed) : NULL;
    if (typed && !function)
        ritz_fail(error, RITZ_ERROR_INPUT, _("This has too many derivatives."));
    return function;
}

/* The first of the usual letters that occurs in the formula and has no other meaning. */
static const char *index_of(const RitzProblem *problem, const char *text, RitzSpan span)
{
    static const char *const letters[] = {"k", "n", "m", "i", "j"};
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, text, span, &problem->scope);
    for (gsize i = 0; i < G_N_ELEMENTS(letters); i++)
        if (g_ptr_array_find_with_equal_func(names.undefined, letters[i], g_str_equal, NULL))
            return letters[i];

    return problem->symbols.index;
}

gboolean ritz_read_functions(RitzMethod *method, const char *text, GError **error)
{
    g_autoptr(GArray) items = ritz_split_list(text ? text : "");
    if (items->len > RITZ_MAX_GLOBAL_UNKNOWNS)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("The limit is %d trial functions."),
                         RITZ_MAX_GLOBAL_UNKNOWNS);
    RitzSymbols *symbols = ritz_pool_alloc(method->pool, sizeof *symbols);
    *symbols = method->problem->symbols;
    RitzScope scope = method->problem->scope;
    scope.symbols = symbols;
    scope.variables = ritz_symbols_coordinates(symbols);
    if (items->len == 1) {
        symbols->index = index_of(method->problem, text, g_array_index(items, RitzSpan, 0));
        scope.variables |= RITZ_USES(RITZ_VAR_K);
    }

    const RitzExpr **formulas = ritz_pool_alloc(method->pool, items->len * sizeof *formulas);
    RitzUses uses = 0;
    for (guint i = 0; i < items->len; i++) {
        formulas[i] = read_function(method, text, g_array_index(items, RitzSpan, i), scope, error);
        if (!formulas[i])
            return FALSE;
        uses |= formulas[i]->uses;
    }
    const RitzRegion *region = ritz_domain_region(method->problem->domain);
    method->functions = (RitzTrialFunctions){formulas, items->len, .symbols = symbols,
                                             .planar = (uses & RITZ_USES(RITZ_VAR_Y)) ||
                                                       (region && !region->rectangle)};
    return TRUE;
}

/* What follows the `u =` or `ũ(x) ≈`, if there is one. */
static RitzSpan right_side(const char *text, RitzSpan span)
{
    const gssize length = (gssize)(span.end - span.start);
    const char *first = text + span.start, *about = g_strstr_len(first, length, "≈"),
               *latex = g_strstr_len(first, length, "\\approx");
    const char *start = about ? about + strlen("≈") : latex ? latex + strlen("\\approx") : first;
    int depth = 0;
    for (const char *at = start; at < text + span.end; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth == 0 && *at == '=' && (at == text || !strchr("<>!", at[-1])))
            start = at + 1;
    }
    return (RitzSpan){(gsize)(start - text), span.end};
}

/* The unknown that is named before an item's formula; else `usual`. */
static guint component_named(const RitzProblem *problem, const char *text, RitzSpan name,
                             guint usual)
{
    RitzScope scope = problem->scope;
    scope.variables = RITZ_USES_ALL & ~RITZ_USES(RITZ_VAR_K);
    if (problem->symbols.dimension == 1)
        scope.variables &= ~RITZ_USES(RITZ_VAR_Y);
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, text, name, &scope);
    const RitzUses unknowns = names.variables & RITZ_USES_UNKNOWN;
    return unknowns ? ritz_slot_component(ritz_first_of(unknowns)) : usual;
}

/* Where each unknown's formula stands. With one unknown, semicolons set off pieces. */
static gboolean find_formulas(const RitzProblem *problem, const char *text, RitzSpan *spans,
                              GError **error)
{
    const RitzSymbols *symbols = &problem->symbols;
    if (symbols->components == 1) {
        spans[0] = right_side(text, (RitzSpan){0, strlen(text)});
        return TRUE;
    }
    g_autoptr(GArray) items = ritz_split_list(text);
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i), right = right_side(text, item);
        const guint c = component_named(problem, text, (RitzSpan){item.start, right.start}, i);
        if (c >= symbols->components || spans[c].end > 0)
            return ritz_fail_in_span(
                error, item, _("Give one formula for each of the unknowns %s, with its name."),
                ritz_symbols_list_unknowns(symbols));
        spans[c] = right;
    }
    for (guint c = 0; c < symbols->components; c++)
        if (spans[c].end == 0)
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                _("There is no formula for %s. Give one for each unknown, set off by semicolons."),
                symbols->unknowns[c]);
    return TRUE;
}

/* Nothing declares a coefficient, so asin may be a·sin, and the x2 of cx2 a power. */
static gboolean check_words(const char *text, gsize start, const char *variable, GError **error)
{
    g_autofree char *pattern = g_strdup_printf(
        "(?<![\\p{L}\\\\_])(?|([aA])((?:sin|cos|tan)h?)|\\p{L}?(\\Q%s\\E)([2-9]))", variable);
    RitzSpan found[RITZ_MAX_GROUPS];
    if (!ritz_match(pattern, text + start, found))
        return TRUE;
    g_autofree char *first =
        g_strndup(text + start + found[1].start, found[1].end - found[1].start);
    g_autofree char *rest = g_strndup(text + start + found[2].start, found[2].end - found[2].start);
    const gboolean is_power = g_ascii_isdigit(*rest);
    g_autofree char *one = g_strconcat(first, is_power ? "^" : " ", rest, NULL);
    g_autofree char *other =
        is_power ? g_strconcat(first, "*", rest, NULL) : g_strconcat("arc", rest, NULL);
    ritz_fail_in_span(error, (RitzSpan){start + found[1].start, start + found[2].end},
                      _("“%s%s” is unclear. Write “%s” or “%s”."), first, rest, one, other);
    ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = one});
    return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_REPLACE, .text = other});
}

/* The d of a + bx + cx² + dx³ is one of them, though elsewhere it starts a derivative. */
static gboolean find_coefficients(RitzNames *names, const char *text, RitzSpan span,
                                  const RitzScope *scope, GError **error)
{
    RitzSpan d[RITZ_MAX_GROUPS], e[RITZ_MAX_GROUPS];
    g_autofree char *formula = g_strndup(text + span.start, span.end - span.start);
    const gboolean has_d = ritz_match("(?<![\\p{L}\\\\_])d(?![_\\d₀-₉]|\\p{L}{2})", formula, d) &&
                           !ritz_match("[/{] *d", formula, NULL) &&
                           !g_str_equal(scope->symbols->coordinates[0], "d");
    if (has_d) {
        const gsize at = span.start + d[0].start;
        ritz_names_add(names, text, (RitzSpan){span.start, at}, scope);
        ritz_names_add(names, text, (RitzSpan){at, at + 1}, scope);
        if (!g_ptr_array_find_with_equal_func(names->defined, "d", g_str_equal, NULL) &&
            !g_ptr_array_find_with_equal_func(names->undefined, "d", g_str_equal, NULL)) {
            g_ptr_array_add(names->undefined, g_strdup("d"));
            g_ptr_array_add(names->keys, g_strdup("d"));
        }
    }
    ritz_names_add(names, text, span, scope);
    if (has_d && ritz_match("\\+ *(e)(?! *\\^|[_\\d₀-₉]|\\p{L}{2})", formula, e))
        return ritz_fail_in_span(error, (RitzSpan){span.start + e[1].start, span.start + e[1].end},
                                 _("“e” cannot name a coefficient. Choose another letter, or write "
                                   "exp(1) for the number."));
    return TRUE;
}

/* The coefficients are read as further parameters, without a value. */
static gboolean read_formulas(RitzMethod *method, RitzTrial *trial, const char *text,
                              const RitzSpan *spans, GError **error)
{
    const RitzSymbols *symbols = &method->problem->symbols;
    RitzScope scope = method->problem->scope;
    scope.variables = ritz_symbols_coordinates(symbols);
    g_auto(RitzNames) names = ritz_names_new();
    for (guint axis = 0; axis < symbols->dimension; axis++)
        if (!check_words(text, spans[0].start, symbols->coordinates[axis], error))
            return FALSE;
    for (guint c = 0; c < symbols->components; c++)
        if (!find_coefficients(&names, text, spans[c], &scope, error))
            return FALSE;

    trial->count = names.undefined->len;
    trial->coefficients = ritz_pool_alloc(method->pool, trial->count * sizeof(RitzCoefficient));
    const RitzExpr **known =
        ritz_pool_alloc(method->pool, (scope.parameter_count + trial->count) * sizeof *known);
    for (gsize i = 0; i < scope.parameter_count; i++)
        known[i] = scope.parameters[i];
    scope.parameters = known;
    for (gsize i = 0; i < trial->count; i++) {
        const RitzExpr *letter = ritz_named(method->pool, names.undefined->pdata[i], NAN);
        trial->coefficients[i] =
            (RitzCoefficient){g_intern_string(names.keys->pdata[i]), letter, .guess = NAN};
        known[scope.parameter_count++] = letter;
    }
    for (guint c = 0; c < symbols->components; c++)
        if (!(trial->formulas[c] = read_function(method, text, spans[c], scope, error)))
            return FALSE;
    return trial->count > 0 ||
           ritz_fail(error, RITZ_ERROR_INPUT, "%s",
                     ritz_in_letters(symbols,
                                     _("The trial function has no coefficient to find. Give it one "
                                       "that is no parameter, as in c x (1 − x).")));
}

gboolean ritz_read_trial(RitzMethod *method, const char *text, GError **error)
{
    const RitzProblem *problem = method->problem;
    if (!text)
        return TRUE;
    if (method->functions.count > 0)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("Give either “trial” or “functions”, not both."));
    RitzSpan spans[RITZ_MAX_COMPONENTS] = {0};
    RitzTrial *trial = ritz_pool_alloc(method->pool, sizeof *trial);
    if (!find_formulas(problem, text, spans, error) ||
        !read_formulas(method, trial, text, spans, error) ||
        !ritz_trial_classify(trial, problem, method->pool, error))
        return FALSE;
    method->trial = trial;
    method->functions = ritz_trial_take_apart(trial, problem, method->values, method->pool);
    return trial->nonlinear_count > 0 || ritz_check_trial(problem, &method->functions, error);
}
