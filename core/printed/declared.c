/* The names that a file declares, and those that its formulas use. */
#include "core/printed/declared.h"

#include "core/base/limits.h"
#include "core/printed/phrases.h"
#include "core/printed/sides.h"

static void declare(RitzScope *scope, RitzPool *pool, const char *key)
{
    g_autofree char *name = ritz_declared_name(key, NULL, NULL);
    const RitzExpr **list = (const RitzExpr **)scope->parameters;
    if (name && scope->parameter_count < RITZ_MAX_PARAMETERS)
        list[scope->parameter_count++] = ritz_named(pool, name, 1);
}

RitzScope ritz_parameter_scope(const RitzSource *source, const RitzSymbols *symbols, RitzPool *pool)
{
    RitzScope scope = {.parameters = ritz_pool_alloc(pool, RITZ_MAX_PARAMETERS * sizeof(gpointer)),
                       .symbols = symbols};
    g_auto(GStrv) keys = ritz_source_keys(source, "parameters");
    for (char **key = keys; *key; key++)
        declare(&scope, pool, *key);
    return scope;
}

RitzScope ritz_declared_scope(const RitzOutline *outline, const RitzSource *source, RitzPool *pool)
{
    RitzScope scope = ritz_parameter_scope(source, &outline->symbols, pool);
    for (guint i = 0; i < outline->definitions->len; i++) {
        const RitzClause name = g_array_index(outline->definitions, RitzPrintedDefinition, i).name;
        g_autofree char *key =
            g_strndup(ritz_source_get(source, "problem", name.key) + name.span.start,
                      name.span.end - name.span.start);
        declare(&scope, pool, key);
    }
    return scope;
}

static void add_names(RitzNames *names, const RitzEntries *entries, RitzClause clause)
{
    const char *text = clause.key ? ritz_entry_text(entries, clause.key) : NULL;
    if (text && ritz_condition_word(text, clause.span) < 0 && !ritz_joining_word(text, clause.span))
        ritz_names_add(names, text, clause.span, &entries->scope);
}

static void add_names_of_entries(RitzNames *names, const RitzEntries *entries,
                                 const char *const *keys)
{
    for (; *keys; keys++) {
        g_autoptr(GArray) items = ritz_entry_items(entries, *keys);
        for (guint i = 0; i < MIN(items->len, RITZ_MAX_PHRASES); i++)
            add_names(names, entries, (RitzClause){*keys, g_array_index(items, RitzSpan, i)});
    }
}

static void add_names_of_sides(RitzNames *names, RitzEntries entries)
{
    g_autoptr(GArray) conditions = ritz_side_conditions(&entries);
    entries.scope.variables |= RITZ_USES_NORMAL;
    for (guint i = 0; i < conditions->len; i++) {
        add_names(names, &entries, g_array_index(conditions, RitzSideCondition, i).clause);
        add_names(names, &entries, g_array_index(conditions, RitzSideCondition, i).side);
    }
}

static void add_names_of_parameters(RitzNames *names, const RitzEntries *entries)
{
    g_auto(GStrv) keys = ritz_source_keys(entries->source, "parameters");
    for (guint i = 0; keys[i] && i < RITZ_MAX_PARAMETERS; i++) {
        const char *text = ritz_source_get(entries->source, "parameters", keys[i]);
        g_autofree char *argument = NULL;
        g_free(ritz_declared_name(keys[i], &argument, NULL));
        RitzSymbols symbols = *entries->scope.symbols;
        RitzScope scope = entries->scope;
        scope.symbols = &symbols;
        if (argument && ritz_symbols_component(&symbols, argument) < 0)
            symbols.coordinates[0] = argument;
        if (text)
            ritz_names_add(names, text, (RitzSpan){0, strlen(text)}, &scope);
    }
}

gboolean ritz_guesses_coefficients(const RitzSource *source, const RitzSymbols *symbols)
{
    const char *text = ritz_source_get(source, "problem", "guess");
    const char *equals = text ? strchr(text, '=') : NULL;
    g_autofree char *typed = equals ? g_strstrip(g_strndup(text, (gsize)(equals - text))) : NULL;
    g_autofree char *name = typed ? ritz_parameter_name(typed, NULL) : NULL;
    return name && ritz_symbols_component(symbols, name) < 0;
}

RitzNames ritz_outline_names(const RitzOutline *outline, const RitzSource *source,
                             gboolean known_too)
{
    static const char *const stating[] = {"p",          "q",       "f",      "from",
                                          "to",         "left",    "right",  "plus",
                                          "constraint", "corners", "region", NULL};
    const char *const known[] = {
        "exact", ritz_guesses_coefficients(source, &outline->symbols) ? NULL : "guess", NULL};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    RitzEntries entries = {outline->keyed ? outline->keyed : source,
                           .scope = ritz_declared_scope(outline, source, pool)};
    entries.scope.variables =
        ritz_symbols_coordinates(&outline->symbols) | RITZ_USES(RITZ_VAR_LAMBDA);

    RitzNames names = ritz_names_new();
    add_names(&names, &entries, outline->formula);
    for (guint i = 0; i < outline->equations->len; i++)
        add_names(&names, &entries, g_array_index(outline->equations, RitzClause, i));
    for (guint i = 0; i < outline->intervals->len; i++) {
        const RitzPrintedInterval *interval =
            &g_array_index(outline->intervals, RitzPrintedInterval, i);
        add_names(&names, &entries, interval->from);
        add_names(&names, &entries,
                  interval->kind == RITZ_RANGE_ENDS ? interval->to : (RitzClause){0});
    }
    for (guint i = 0; i < outline->conditions->len; i++) {
        if (!g_array_index(outline->conditions, RitzPrintedCondition, i).joins)
            add_names(&names, &entries,
                      g_array_index(outline->conditions, RitzPrintedCondition, i).clause);
        add_names(&names, &entries,
                  g_array_index(outline->conditions, RitzPrintedCondition, i).place);
        add_names(&names, &entries,
                  g_array_index(outline->conditions, RitzPrintedCondition, i).period);
    }
    for (guint i = 0; i < outline->constraints->len; i++)
        add_names(&names, &entries, g_array_index(outline->constraints, RitzClause, i));
    for (guint i = 0; i < outline->definitions->len; i++)
        add_names(&names, &entries,
                  g_array_index(outline->definitions, RitzPrintedDefinition, i).value);
    add_names_of_entries(&names, &entries, stating);
    add_names_of_sides(&names, entries);
    add_names_of_parameters(&names, &entries);
    if (known_too)
        add_names_of_entries(&names, &entries, known);
    return names;
}
