#include "core/study/take-apart.h"

#include "core/formula/print.h"
#include "core/printed/outline.h"
#include "core/problem/integral-sum.h"

typedef struct {
    const RitzSource *source;
    const RitzOutline *outline;
    const RitzProblem *problem;
    RitzPool *pool;
    RitzSource *draft;
} Parting;

static char *print(const Parting *work, const RitzExpr *formula)
{
    return formula ? ritz_print(formula, &work->problem->symbols) : NULL;
}

static char *typed_text(const Parting *work, RitzClause clause)
{
    return g_strndup(ritz_source_get(work->source, "problem", clause.key) + clause.span.start,
                     clause.span.end - clause.span.start);
}

/* A key that the user gave agrees with the line, and keeps its spelling. */
static void put_unless_given(const Parting *work, const char *key, const char *text)
{
    if (!ritz_source_get(work->source, "problem", key))
        ritz_source_set(work->draft, "problem", key, text);
}

void ritz_list_conditions(const RitzProblem *problem, const RitzStatement *statement,
                          const RitzPart *part, guint lowest, guint highest, GString *list)
{
    g_return_if_fail(problem && statement && part && list);
    for (gsize i = 0; i < statement->condition_count; i++) {
        const RitzExpr *condition = statement->conditions[i].equation;
        const RitzExpr *point = ritz_find(condition, RITZ_OP_POINT);
        const guint order = (guint)MAX(ritz_order_of(condition->uses), 0);
        if ((point ? ritz_domain_end_at(problem->domain, point->args[0]->value) == part
                   : !part->at) &&
            order >= lowest && order <= highest) {
            g_autofree char *text = ritz_print(condition, &problem->symbols);
            g_string_append_printf(list, "%s%s", list->len ? "; " : "", text);
        }
    }
}

static void put_places(const Parting *work)
{
    const RitzProblem *problem = work->problem;
    for (gsize i = 0; i < problem->domain->part_count; i++) {
        const RitzPart *part = &problem->domain->parts[i];
        g_autoptr(GString) list = g_string_new(NULL);
        ritz_list_conditions(problem, &problem->statement, part, 0, RITZ_MAX_DERIVATIVE, list);
        put_unless_given(work, part->key, list->len ? list->str : "free");
        g_autofree char *limit = print(work, part->at);
        put_unless_given(work, i == RITZ_LEFT ? "from" : "to", limit);
    }
    g_autofree char *constraint = print(work, problem->statement.constraints[0]);
    put_unless_given(work, "constraint", constraint);
    ritz_source_set(work->draft, "problem", "conditions", NULL);
}

static void put_definitions(const Parting *work)
{
    for (guint i = 0; i < work->outline->definitions->len; i++) {
        const RitzPrintedDefinition *printed =
            &g_array_index(work->outline->definitions, RitzPrintedDefinition, i);
        g_autofree char *typed = typed_text(work, printed->name);
        g_autofree char *value = typed_text(work, printed->value);
        g_autofree char *argument = NULL;
        g_autofree char *name = ritz_declared_name(typed, &argument, NULL);
        g_autofree char *key = g_strconcat(name, argument ? "(" : NULL, argument, ")", NULL);
        ritz_source_set(work->draft, "parameters", key, value);
    }
}

/* A named function is read as its formula. Here that is a constant which prints as the name. */
static const RitzDefinition *names_alone(const Parting *work)
{
    const RitzProblem *problem = work->problem;
    const gsize count = problem->scope.definition_count;
    RitzDefinition *names = ritz_pool_alloc(work->pool, count * sizeof *names);
    for (gsize i = 0; i < count; i++) {
        names[i] = problem->scope.definitions[i];
        g_autoptr(GString) text = g_string_new(names[i].name);
        if (names[i].declared && problem->symbols.dimension == 1) {
            ritz_symbols_append(&problem->symbols, names[i].argument, g_string_append_c(text, '('));
            g_string_append_c(text, ')');
        }
        names[i].formula = ritz_named(work->pool, text->str, 1);
    }
    return names;
}

static const RitzExpr *read_functional(const Parting *work, gboolean keep_names)
{
    RitzEntries entries = {work->source, work->pool, .scope = work->problem->scope};
    if (keep_names)
        entries.scope.definitions = names_alone(work);
    const RitzSymbols *symbols = &work->problem->symbols;
    const gboolean on_interval = symbols->dimension == 1;
    const RitzScope scope = {.variables = ritz_symbols_coordinates(symbols) |
                                          ritz_symbols_derivatives(symbols, RITZ_MAX_DERIVATIVE) |
                                          RITZ_USES(RITZ_VAR_LAMBDA),
                             .points = on_interval,
                             .dirac = on_interval,
                             .integrals = TRUE};
    const RitzClause clause = work->outline->formula;
    return ritz_entry_item(&entries, clause.key, clause.span, scope, NULL);
}

/* One side of a Rayleigh quotient, without limits. */
static char *quotient_side(const Parting *work, const RitzExpr *integrand, const RitzExpr *plus)
{
    g_autofree char *inside = print(work, integrand), *outside = print(work, plus);
    const RitzSymbols *symbols = &work->problem->symbols;
    const char *by = symbols->dimension == 1 ? symbols->coordinates[0] : "A";
    return plus ? g_strdup_printf("(∫ (%s) d%s + (%s))", inside, by, outside)
                : g_strdup_printf("∫ (%s) d%s", inside, by);
}

/* Returns the integrand, and adds the terms outside the integrals to `plus`. */
static char *open_integrals(const Parting *work, gboolean keep_names)
{
    const RitzStatement *statement = &work->problem->statement;
    const RitzExpr *typed = read_functional(work, keep_names);
    if (typed && statement->denominator) {
        g_autofree char *above = quotient_side(
            work, statement->integrand, ritz_find(typed, RITZ_OP_POINT) ? statement->plus : NULL);
        g_autofree char *below =
            quotient_side(work, statement->denominator, statement->denominator_plus);
        return g_strconcat(above, " / ", below, NULL);
    }
    RitzIntegralSum sum = {0};
    if (!typed || !ritz_integral_sum(work->pool, typed, &sum, NULL))
        return NULL;
    const char *given = ritz_source_get(work->source, "problem", "plus");
    g_autofree char *outside = print(work, sum.plus);
    g_autofree char *plus = g_strconcat(outside, given ? " + (" : NULL, given, ")", NULL);
    if (plus)
        ritz_source_set(work->draft, "problem", "plus", plus);
    return print(work, sum.integrand);
}

static void put_formula(const Parting *work, gboolean keep_names)
{
    const RitzOutline *outline = work->outline;
    if (!outline->formula.key)
        return;
    g_autofree char *formula = outline->has_integral ? open_integrals(work, keep_names)
                                                     : typed_text(work, outline->formula);
    g_autofree char *text = g_strconcat(formula, outline->asks_maximum ? " → max" : NULL, NULL);
    ritz_source_set(work->draft, "problem", outline->formula.key, text);
}

static gboolean reads_in(const RitzProblem *problem, const RitzSymbols *letters)
{
    return problem && g_str_equal(problem->symbols.coordinates[0], letters->coordinates[0]) &&
           g_str_equal(problem->symbols.unknowns[0], letters->unknowns[0]);
}

RitzProblem *ritz_read_in_letters(RitzSource *draft, const RitzSymbols *letters)
{
    g_return_val_if_fail(draft && letters, NULL);
    g_autoptr(RitzProblem) problem = ritz_problem_new(draft, NULL);
    if (reads_in(problem, letters))
        return g_steal_pointer(&problem);
    const RitzSymbols found = problem ? problem->symbols : ritz_symbols_usual(letters->dimension);
    if (!g_str_equal(found.coordinates[0], letters->coordinates[0]))
        ritz_source_set(draft, "problem", "variable", letters->coordinates[0]);
    if (!g_str_equal(found.unknowns[0], letters->unknowns[0]))
        ritz_source_set(draft, "problem", "unknown", letters->unknowns[0]);
    return ritz_problem_new(draft, NULL);
}

static gboolean print_alike(const Parting *work, const RitzExpr *a, const RitzExpr *b)
{
    g_autofree char *first = print(work, a), *second = print(work, b);
    return g_strcmp0(first, second) == 0;
}

/* A name alone is wrong for k′ or k(0), and a quotient's `plus` may hold an end's term too. */
static gboolean is_faithful(const Parting *work, gboolean keep_names)
{
    const RitzStatement *own = &work->problem->statement;
    g_autoptr(RitzProblem) other = ritz_read_in_letters(work->draft, &work->problem->symbols);
    if (!other || other->goal != work->problem->goal)
        return FALSE;
    return !(keep_names || own->denominator) ||
           (print_alike(work, own->integrand, other->statement.integrand) &&
            print_alike(work, own->plus, other->statement.plus));
}

static RitzSource *attempt(Parting work, gboolean keep_names)
{
    g_autoptr(RitzSource) draft = work.draft = ritz_source_copy(work.source);
    put_formula(&work, keep_names);
    put_places(&work);
    put_definitions(&work);
    return is_faithful(&work, keep_names) ? g_steal_pointer(&draft) : NULL;
}

RitzSource *ritz_take_apart(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline =
        ritz_outline_new(source, ritz_domain_kind_of(source)->dimension, NULL);
    g_autoptr(RitzProblem) problem =
        outline && outline->is_line ? ritz_problem_new(source, NULL) : NULL;
    if (!problem)
        return NULL;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const Parting work = {source, outline, problem, pool, NULL};
    RitzSource *named =
        outline->has_integral && problem->scope.definition_count > 0 ? attempt(work, TRUE) : NULL;
    return named ? named : attempt(work, FALSE);
}
