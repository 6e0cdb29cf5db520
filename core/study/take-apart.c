#include "core/study/take-apart.h"

#include "core/formula/print.h"
#include "core/formula/walk.h"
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

static void append_item(GString *list, const char *text)
{
    g_string_append_printf(list, "%s%s", list->len ? "; " : "", text);
}

static void put_list(const Parting *work, const char *key, const GString *list)
{
    ritz_source_set(work->draft, "problem", key, list->len ? list->str : NULL);
}

static gboolean is_support(const RitzProblem *problem, const RitzExpr *condition)
{
    const RitzExpr *point = ritz_find(condition, RITZ_OP_POINT);
    return point && !ritz_domain_end_at(problem->domain, point->args[0]->value);
}

/* NULL for a support, and for a condition that joins the ends. */
static const RitzPart *end_of(const RitzProblem *problem, const RitzExpr *condition)
{
    const RitzExpr *point = ritz_find(condition, RITZ_OP_POINT);
    g_auto(RitzWalk) walk = ritz_walk(&condition, 1, (RitzReach){.ops = RITZ_HAS(RITZ_OP_POINT)});
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        if (node->op == RITZ_OP_POINT && node->args[0]->value != point->args[0]->value)
            return NULL;
    }
    return point ? ritz_domain_end_at(problem->domain, point->args[0]->value) : NULL;
}

static gboolean is_essential(const RitzProblem *problem, const RitzExpr *condition)
{
    return !(condition->uses & RITZ_USES_UNKNOWN & ~ritz_symbols_continuous(&problem->symbols));
}

/* The word for ends that are joined alike for all the unknowns; else NULL. */
static const char *joining_word(const RitzProblem *problem)
{
    const int sign = problem->essential[0]->joined;
    for (guint c = 1; c < problem->symbols.components; c++)
        if (problem->essential[c]->joined != sign)
            return NULL;
    return sign == 0 ? NULL : sign > 0 ? "periodic" : "antiperiodic";
}

char *ritz_end_entry(const RitzProblem *problem, const RitzPart *end, const RitzStatement *natural)
{
    g_return_val_if_fail(problem && end && end->at, NULL);
    if (joining_word(problem))
        return g_strdup(joining_word(problem));
    g_autoptr(GString) list = g_string_new(NULL);
    const RitzStatement *const both[] = {&problem->statement, natural};
    guint count = 0, unjoined = 0;
    for (gsize k = 0; k < G_N_ELEMENTS(both) && both[k]; k++) {
        for (gsize i = 0; i < both[k]->condition_count; i++) {
            const RitzExpr *condition = both[k]->conditions[i].equation;
            if (end_of(problem, condition) != end || is_essential(problem, condition) != (k == 0))
                continue;
            g_autofree char *text = ritz_print(condition, &problem->symbols);
            append_item(list, text);
            count++;
        }
    }
    for (guint c = 0; c < problem->symbols.components; c++)
        unjoined += problem->essential[c]->joined == 0;

    /* The word is about every unknown, so it cannot stand beside one that is joined. */
    if (count < unjoined && unjoined == problem->symbols.components)
        append_item(list, "free");
    return list->len ? g_strdup(list->str) : NULL;
}

/* The supports, and the joins that no word can state. */
static void put_other_conditions(const Parting *work)
{
    const RitzProblem *problem = work->problem;
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < problem->statement.condition_count; i++) {
        const RitzExpr *condition = problem->statement.conditions[i].equation;
        if (end_of(problem, condition) ||
            (joining_word(problem) && !is_support(problem, condition)))
            continue;
        g_autofree char *text = print(work, condition);
        append_item(list, text);
    }
    put_list(work, "conditions", list);
}

static void put_ends(const Parting *work)
{
    const RitzProblem *problem = work->problem;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzPart *end = &problem->domain->parts[side];
        g_autofree char *conditions = ritz_end_entry(problem, end, &problem->statement);
        if (problem->symbols.components == 1 && !problem->essential[0]->joined)
            put_unless_given(work, end->key, conditions);
        else /* the key may speak of some unknowns, and the line of the others */
            ritz_source_set(work->draft, "problem", end->key, conditions);
        g_autofree char *limit = print(work, end->at);
        put_unless_given(work, side == RITZ_LEFT ? "from" : "to", limit);
    }
    put_other_conditions(work);
}

static void put_region(const Parting *work)
{
    const RitzGathered *const both[] = {&work->outline->region, &work->outline->boundary};
    for (gsize i = 0; i < G_N_ELEMENTS(both); i++)
        if (both[i]->text)
            put_list(work, both[i]->key, both[i]->text);
    ritz_source_set(work->draft, "problem", "conditions", NULL);
}

static void put_constraints(const Parting *work)
{
    const RitzStatement *statement = &work->problem->statement;
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < statement->constraint_count; i++) {
        g_autofree char *text = print(work, statement->constraints[i]);
        append_item(list, text);
    }
    if (work->outline->constraints->len > 0)
        put_list(work, "constraint", list);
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
    RitzEntries entries = {work->outline->keyed ? work->outline->keyed : work->source, work->pool,
                           .scope = work->problem->scope};
    if (keep_names)
        entries.scope.definitions = names_alone(work);
    const RitzSymbols *symbols = &work->problem->symbols;
    const RitzScope scope = {.variables = ritz_symbols_coordinates(symbols) |
                                          ritz_symbols_derivatives(symbols, RITZ_MAX_DERIVATIVE) |
                                          RITZ_USES(RITZ_VAR_LAMBDA),
                             .points = TRUE,
                             .dirac = TRUE,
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
    g_autoptr(GString) list = g_string_new(formula);
    for (guint i = 0; i < outline->equations->len; i++) {
        g_autofree char *equation =
            typed_text(work, g_array_index(outline->equations, RitzClause, i));
        append_item(list, equation);
    }
    put_list(work, outline->formula.key,
             g_string_append(list, formula && outline->asks_maximum ? " → max" : ""));
}

static gboolean same_unknowns(const RitzSymbols *a, const RitzSymbols *b)
{
    return ritz_symbols_list_unknowns(a) == ritz_symbols_list_unknowns(b);
}

RitzProblem *ritz_read_in_letters(RitzSource *draft, const RitzSymbols *letters)
{
    g_return_val_if_fail(draft && letters, NULL);
    g_autoptr(RitzProblem) problem = ritz_problem_new(draft, NULL);
    const RitzSymbols found = problem ? problem->symbols : ritz_symbols_usual(letters->dimension);
    const gboolean same_variable = g_str_equal(found.coordinates[0], letters->coordinates[0]);
    if (same_variable && same_unknowns(&found, letters))
        return g_steal_pointer(&problem);
    if (!same_variable)
        ritz_source_set(draft, "problem", "variable", letters->coordinates[0]);
    if (!same_unknowns(&found, letters))
        ritz_source_set(draft, "problem", "unknown", ritz_symbols_list_unknowns(letters));
    return ritz_problem_new(draft, NULL);
}

gboolean ritz_held_alike(const RitzProblem *a, const RitzProblem *b)
{
    g_return_val_if_fail(a && b, FALSE);
    gboolean alike = a->goal == b->goal && same_unknowns(&a->symbols, &b->symbols) &&
                     a->domain->part_count == b->domain->part_count &&
                     a->support_count == b->support_count &&
                     a->multiplier_count == b->multiplier_count;
    for (gsize i = 0; alike && i < a->symbols.components * a->domain->part_count; i++) {
        const gsize c = i % a->symbols.components, part = i / a->symbols.components;
        const RitzEssential *one = &a->essential[c][part], *other = &b->essential[c][part];
        alike = one->joined == other->joined && one->fixed[0] == other->fixed[0] &&
                one->fixed[1] == other->fixed[1];
    }
    return alike;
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
    if (!other || !ritz_held_alike(work->problem, other))
        return FALSE;
    return !(keep_names || own->denominator) ||
           (print_alike(work, own->integrand, other->statement.integrand) &&
            print_alike(work, own->plus, other->statement.plus));
}

static RitzSource *attempt(Parting work, gboolean keep_names)
{
    g_autoptr(RitzSource) draft = work.draft = ritz_source_copy(work.source);
    put_formula(&work, keep_names);
    (work.problem->symbols.dimension == 1 ? put_ends : put_region)(&work);
    put_constraints(&work);
    put_definitions(&work);
    return is_faithful(&work, keep_names) ? g_steal_pointer(&draft) : NULL;
}

/* In the plane the parts keep their spelling, so a mistake in one hinders nothing. */
static RitzSource *as_typed(Parting work)
{
    work.draft = ritz_source_copy(work.source);
    put_formula(&work, FALSE);
    put_region(&work);
    put_definitions(&work);
    return work.draft;
}

RitzSource *ritz_take_apart(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autoptr(RitzOutline) outline =
        ritz_outline_new(source, ritz_domain_kind_of(source)->dimension, NULL);
    g_autoptr(RitzProblem) problem =
        outline && outline->is_line ? ritz_problem_new(source, NULL) : NULL;
    if (!problem)
        return outline && outline->keyed && !outline->has_integral && outline->constraints->len == 0
                   ? as_typed((Parting){.source = source, .outline = outline})
                   : NULL;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const Parting work = {source, outline, problem, pool, NULL};
    RitzSource *named =
        outline->has_integral && problem->scope.definition_count > 0 ? attempt(work, TRUE) : NULL;
    return named ? named : attempt(work, FALSE);
}
