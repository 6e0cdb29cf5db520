#include "core/space/trial.h"

#include "core/base/limits.h"
#include "core/domain/interval.h"
#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/formula/reader/plain.h"
#include "core/printed/pattern.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A condition is met if it is missed by less than this share of the function's size. */
static const double MET = 1e-9;

/* Where a function is 0·∞ at an end, it is taken this share of the length inside. */
static const double JUST_INSIDE = 1e-14;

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
    scope.variables = RITZ_USES(RITZ_VAR_X);
    if (items->len == 1) {
        symbols->index = index_of(method->problem, text, g_array_index(items, RitzSpan, 0));
        scope.variables |= RITZ_USES(RITZ_VAR_K);
    }

    const RitzExpr **formulas = ritz_pool_alloc(method->pool, items->len * sizeof *formulas);
    for (guint i = 0; i < items->len; i++)
        if (!(formulas[i] =
                  read_function(method, text, g_array_index(items, RitzSpan, i), scope, error)))
            return FALSE;
    method->functions = (RitzTrialFunctions){formulas, items->len, .symbols = symbols};
    return TRUE;
}

/* What follows the `u =` or `ũ(x) ≈`, if there is one. */
static RitzSpan right_side(const char *text)
{
    const char *about = strstr(text, "≈"), *latex = strstr(text, "\\approx");
    const char *start = about ? about + strlen("≈") : latex ? latex + strlen("\\approx") : text;
    int depth = 0;
    for (const char *at = start; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth == 0 && *at == '=' && (at == text || !strchr("<>!", at[-1])))
            start = at + 1;
    }
    return (RitzSpan){(gsize)(start - text), strlen(text)};
}

static gboolean is_coefficient(const RitzExpr *node, G_GNUC_UNUSED gconstpointer data)
{
    return node->op == RITZ_OP_NAMED && isnan(node->value);
}

/* ∂trial/∂c, or NULL if that still holds a coefficient. */
static const RitzExpr *function_of(RitzPool *pool, const RitzExpr *trial,
                                   const RitzExpr *coefficient)
{
    const RitzExpr *marked =
        ritz_replace(pool, trial, coefficient, ritz_variable(pool, RITZ_VAR_K));
    const RitzExpr *function = ritz_partial(pool, marked, RITZ_VAR_K);
    return (function->uses & RITZ_USES(RITZ_VAR_K)) || ritz_any_node(function, is_coefficient, NULL)
               ? NULL
               : function;
}

/* A derivative at an end; `wanted` if it is that but for rounding. */
static double value_at(const RitzMethod *method, const RitzExpr *function, const RitzPart *end,
                       guint k, double wanted)
{
    const RitzDomain *domain = method->problem->domain;
    const RitzExpr *slot = ritz_slot_of(method->pool, ritz_slot(k, 0), function);
    const RitzExtremes range = ritz_probe_extremes(domain, RITZ_ANYWHERE, function);
    double value = ritz_evaluate(slot, (const double[RITZ_VAR_COUNT]){end->x});
    if (isnan(value))
        value =
            ritz_evaluate(slot, (const double[RITZ_VAR_COUNT]){end->x + JUST_INSIDE * end->inward});
    return fabs(value - wanted) * pow(domain->length, k) <= MET * fmax(-range.least, range.greatest)
               ? wanted
               : value;
}

/* Names the essential condition that some choice of the coefficients would break. */
static gboolean check_condition(const RitzMethod *method, gsize part, guint k, GError **error)
{
    const RitzProblem *problem = method->problem;
    const RitzTrialFunctions *trial = &method->functions;
    const RitzPart *end = &problem->domain->parts[part];
    const double wanted = problem->essential[0][part].value[k];
    RitzPool *pool = method->pool;
    const RitzExpr *found =
        ritz_number(pool, trial->lift ? value_at(method, trial->lift, end, k, wanted) : 0);
    gboolean is_met = found->value == wanted;
    for (gsize i = 0; i < trial->count; i++) {
        const double value = value_at(method, trial->formulas[i], end, k, 0);
        const RitzExpr *name =
            trial->names[i] ? ritz_named(pool, trial->names[i], 1) : ritz_number(pool, 1);
        found = ritz_add(pool, found, ritz_multiply(pool, ritz_number(pool, value), name));
        is_met &= value == 0;
    }
    if (is_met)
        return TRUE;
    const RitzExpr *condition = ritz_equal(pool, ritz_point(pool, ritz_slot(k, 0), end->at),
                                           problem->essential[0][part].given[k]);
    g_autofree char *missed = ritz_print(condition, &problem->symbols);
    g_autofree char *value = ritz_print(ritz_tidy(pool, found), &problem->symbols);
    return ritz_fail(
        error, RITZ_ERROR_INPUT,
        _("The trial function misses the condition %s: it gives %s there. It must meet "
          "that condition whatever its coefficients are."),
        missed, value);
}

static gboolean check_trial(const RitzMethod *method, GError **error)
{
    const RitzProblem *problem = method->problem;
    const RitzExpr *lift = method->functions.lift;
    if (method->functions.count == 0)
        return ritz_fail(
            error, RITZ_ERROR_INPUT, "%s",
            ritz_in_letters(&problem->symbols,
                            _("The trial function has no coefficient to find. Give it one that "
                              "is no parameter, as in c x (1 − x).")));
    for (guint k = 0; k < problem->symbols.order; k++) {
        if (lift && problem->domain->kind->jumps(problem->domain,
                                                 ritz_slot_of(method->pool, ritz_slot(k, 0), lift)))
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                _("The trial function must be continuous, and for a beam so must its slope."));
        for (gsize part = 0; part < problem->domain->part_count; part++)
            if (problem->essential[0][part].fixed[k] && !check_condition(method, part, k, error))
                return FALSE;
    }
    return TRUE;
}

/* An eigenproblem has no scale, so a term without a coefficient is one more function. */
static gboolean take_apart(RitzMethod *method, const RitzExpr *trial,
                           const RitzExpr *const *coefficients, const GPtrArray *keys,
                           GError **error)
{
    const gsize count = keys->len;
    RitzPool *pool = method->pool;
    const RitzExpr **formulas = ritz_pool_alloc(pool, (count + 1) * sizeof *formulas);
    const char **names = ritz_pool_alloc(pool, (count + 1) * sizeof *names);
    const RitzExpr *lift = trial;
    for (gsize i = 0; i < count; i++)
        lift = ritz_replace(pool, lift, coefficients[i], ritz_number(pool, 0));
    const gboolean modes = method->problem->goal == RITZ_GOAL_MODES;
    const gsize first = modes && !ritz_is_zero(lift);
    formulas[0] = lift;
    for (gsize i = 0; i < count; i++) {
        names[first + i] = g_intern_string(keys->pdata[i]);
        formulas[first + i] = function_of(pool, trial, coefficients[i]);
        if (!formulas[first + i])
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                _("The trial function is not linear in “%s”, which is not supported. If "
                  "that is a number, make it a parameter."),
                names[first + i]);
    }
    method->functions = (RitzTrialFunctions){formulas, first + count, &method->problem->symbols,
                                             modes ? NULL : lift, names};
    return check_trial(method, error);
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
    const char *formula = text + span.start;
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

gboolean ritz_read_trial(RitzMethod *method, const char *text, GError **error)
{
    if (!text)
        return TRUE;
    if (method->problem->symbols.components > 1)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("With several unknowns, give the trial functions as “functions”."));
    if (method->functions.count > 0)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("Give either “trial” or “functions”, not both."));
    const RitzSpan span = right_side(text);
    RitzScope scope = method->problem->scope;
    scope.variables = RITZ_USES(RITZ_VAR_X);
    g_auto(RitzNames) names = ritz_names_new();
    if (!check_words(text, span.start, scope.symbols->coordinates[0], error) ||
        !find_coefficients(&names, text, span, &scope, error))
        return FALSE;

    /* The coefficients are read as further parameters, without a value. */
    const gsize count = names.undefined->len;
    const RitzExpr **known =
        ritz_pool_alloc(method->pool, (scope.parameter_count + count) * sizeof *known);
    for (gsize i = 0; i < scope.parameter_count + count; i++)
        known[i] =
            i < scope.parameter_count
                ? scope.parameters[i]
                : ritz_named(method->pool, names.undefined->pdata[i - scope.parameter_count], NAN);
    const RitzExpr *const *coefficients = known + scope.parameter_count;
    scope.parameters = known;
    scope.parameter_count += count;
    const RitzExpr *trial = read_function(method, text, span, scope, error);
    return trial && take_apart(method, trial, coefficients, names.keys, error);
}
