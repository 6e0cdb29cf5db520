#include "core/problem/parameters.h"

#include "core/base/limits.h"
#include "core/formula/algebra/calculus.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A name and what it is to stand for: a number, or a function. */
typedef struct {
    const char *section, *key; /* of the entry that holds it */
    const char *text;
    RitzSpan span;
    const char *typed, *name, *argument; /* interned; the last may be NULL */
    gboolean begun, done, is_number;
    RitzParameter parameter;
} Declaration;

typedef struct {
    RitzProblem *problem;
    Declaration declarations[RITZ_MAX_PARAMETERS];
    const RitzExpr *stand_ins[RITZ_MAX_PARAMETERS]; /* to find the names by */
    gsize count;
    const RitzExpr **numbers;
    RitzDefinition *functions;
} Reading;

static gboolean read_number(Reading *reading, Declaration *declaration, GError **error)
{
    RitzProblem *problem = reading->problem;
    RitzParameter *parameter = &declaration->parameter;
    g_autofree char *list = g_strndup(declaration->text, declaration->span.end);
    memset(list, ' ', declaration->span.start);
    g_autoptr(GArray) items = ritz_split_list(list);
    if (items->len != 1 && items->len != 3)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("Give a value, or a value and its slider’s range: 0.1; 0.001; 1"));

    RitzScope scope = problem->scope;
    scope.warnings = problem->warnings;
    double *const numbers[] = {&parameter->value, &parameter->low, &parameter->high};
    const RitzExpr *typed[G_N_ELEMENTS(numbers)] = {0};
    for (guint i = 0; i < MIN(items->len, G_N_ELEMENTS(numbers)); i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        typed[i] = ritz_read_constant(problem->pool, declaration->text, item, &scope, error);
        if (!typed[i])
            return ritz_blame_item(error, declaration->section, declaration->key, item);
        *numbers[i] = typed[i]->value;
    }
    if (parameter->low >= parameter->high)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The slider’s range must rise. Write the value, then the lower end, "
                           "then the upper one."));
    declaration->is_number = TRUE;
    reading->numbers[problem->scope.parameter_count++] =
        ritz_parameter(problem->pool, declaration->name, typed[0]);
    return TRUE;
}

static gboolean read_function(Reading *reading, Declaration *declaration, RitzScope scope,
                              GError **error)
{
    RitzProblem *problem = reading->problem;
    const RitzExpr *typed = ritz_read(problem->pool, declaration->text, declaration->span.start,
                                      declaration->span.end, &scope, error);
    if (!typed)
        return FALSE;
    if (!typed->uses && !declaration->argument) /* a value of a function, such as f(0) */
        return read_number(reading, declaration, error);
    const int named = ritz_symbols_component(&problem->symbols, declaration->argument);
    const RitzUses unknowns = declaration->argument ? 0 : typed->uses & RITZ_USES_UNKNOWN;
    const RitzVariable argument = named >= 0 ? RITZ_VAR_U + (guint)named
                                  : unknowns ? ritz_first_of(unknowns)
                                             : RITZ_VAR_X;
    reading->functions[problem->scope.definition_count++] =
        (RitzDefinition){declaration->name, ritz_expand_derivatives(problem->pool, typed), argument,
                         declaration->argument != NULL};
    return TRUE;
}

static gboolean resolve(Reading *reading, Declaration *declaration, GError **error);

static gboolean read_declaration(Reading *reading, Declaration *declaration, GError **error)
{
    RitzProblem *problem = reading->problem;
    RitzSymbols symbols = problem->symbols;
    if (declaration->argument && ritz_symbols_component(&symbols, declaration->argument) < 0)
        symbols.coordinates[0] = declaration->argument;
    RitzScope scope = {ritz_symbols_coordinates(&symbols) | ritz_symbols_derivatives(&symbols, 0) |
                           RITZ_USES(RITZ_VAR_LAMBDA),
                       reading->stand_ins,
                       reading->count,
                       .symbols = &symbols,
                       .dirac = symbols.dimension == 1,
                       .warnings = problem->warnings};
    g_auto(RitzNames) names = ritz_names_new();
    ritz_names_add(&names, declaration->text, declaration->span, &scope);

    gboolean is_function = declaration->argument || names.variables;
    for (Declaration *other = reading->declarations; other < reading->declarations + reading->count;
         other++) {
        if (!g_ptr_array_find_with_equal_func(names.defined, other->name, g_str_equal, NULL))
            continue;
        if (!resolve(reading, other, error))
            return FALSE;
        is_function |= !other->is_number;
    }
    scope.parameters = problem->scope.parameters;
    scope.parameter_count = problem->scope.parameter_count;
    scope.definitions = problem->scope.definitions;
    scope.definition_count = problem->scope.definition_count;
    return is_function ? read_function(reading, declaration, scope, error)
                       : read_number(reading, declaration, error);
}

static gboolean resolve(Reading *reading, Declaration *declaration, GError **error)
{
    if (declaration->done)
        return TRUE;
    if (declaration->begun)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("“%s” is defined by way of itself. Give it a number."),
                         declaration->typed);
    declaration->begun = TRUE;
    declaration->done = read_declaration(reading, declaration, error);
    return declaration->done || ritz_blame(error, declaration->section, declaration->key);
}

static gboolean declare(Reading *reading, Declaration declaration, const char *typed,
                        GError **error)
{
    const RitzSymbols *symbols = &reading->problem->symbols;
    g_autofree char *argument = NULL;
    g_autofree char *name = ritz_declared_name(typed, &argument, error);
    if (!name)
        return FALSE;
    if (ritz_symbols_component(symbols, name) >= 0 || g_str_equal(name, symbols->coordinates[0]) ||
        g_str_equal(name, symbols->coordinates[symbols->dimension - 1]))
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("“%s” already has a meaning in formulas. Give the parameter another name."), typed);
    if (reading->count == RITZ_MAX_PARAMETERS)
        return ritz_fail(error, RITZ_ERROR_INPUT, _("A problem may have at most %d parameters."),
                         RITZ_MAX_PARAMETERS);
    for (gsize i = 0; i < reading->count; i++)
        if (g_str_equal(reading->declarations[i].name, name))
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("This parameter is already given, as “%s”. Remove one of the two."),
                             reading->declarations[i].typed);

    declaration.typed = g_intern_string(typed);
    declaration.name = g_intern_string(name);
    declaration.argument = g_intern_string(argument);
    declaration.parameter = (RitzParameter){NULL, NAN, NAN, NAN};
    reading->stand_ins[reading->count] = ritz_named(reading->problem->pool, name, G_MAXDOUBLE);
    reading->declarations[reading->count++] = declaration;
    return TRUE;
}

static gboolean declare_all(Reading *reading, const RitzSource *source, const RitzOutline *outline,
                            char **keys, GError **error)
{
    for (char **key = keys; *key; key++) {
        const char *text = ritz_source_get(source, "parameters", *key);
        const Declaration declaration = {"parameters", *key, text ? text : "",
                                         .span.end = text ? strlen(text) : 0};
        if (!declare(reading, declaration, *key, error))
            return ritz_blame(error, "parameters", *key);
    }
    for (guint i = 0; i < outline->definitions->len; i++) {
        const RitzPrintedDefinition *printed =
            &g_array_index(outline->definitions, RitzPrintedDefinition, i);
        const RitzClause name = printed->name;
        const char *text = ritz_source_get(source, "problem", name.key);
        g_autofree char *typed = g_strndup(text + name.span.start, name.span.end - name.span.start);
        if (!declare(reading, (Declaration){"problem", name.key, text, .span = printed->value.span},
                     typed, error))
            return ritz_blame_item(error, "problem", name.key, name.span);
    }
    return TRUE;
}

gboolean ritz_parameters_read(RitzProblem *problem, const RitzSource *source,
                              const RitzOutline *outline, GError **error)
{
    g_auto(GStrv) keys = ritz_source_keys(source, "parameters");
    Reading reading = {.problem = problem};
    if (!declare_all(&reading, source, outline, keys, error))
        return FALSE;
    reading.numbers = ritz_pool_alloc(problem->pool, reading.count * sizeof *reading.numbers);
    reading.functions = ritz_pool_alloc(problem->pool, reading.count * sizeof *reading.functions);
    problem->scope = (RitzScope){.parameters = reading.numbers,
                                 .definitions = reading.functions,
                                 .symbols = &problem->symbols};
    problem->parameters = g_new0(RitzParameter, reading.count);
    for (Declaration *at = reading.declarations; at < reading.declarations + reading.count; at++) {
        if (!resolve(&reading, at, error))
            return FALSE;
        if (at->is_number) {
            at->parameter.key = g_strdup(at->typed);
            problem->parameters[problem->parameter_count++] = at->parameter;
        }
    }
    return TRUE;
}
