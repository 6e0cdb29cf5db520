/* A problem, or what follows from it, as one run of clauses. */
#include "core/domain/region.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/rank.h"
#include "core/report/names.h"
#include "ui/plot/typeset/notation.h"
#include "ui/plot/typeset/symbols.h"
#include "ui/plot/typeset/typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In ems. */
#define QUAD 1.1
#define WORD_GAP 0.45
/* A wider quotient of integrals is written inline, where it can break. */
#define WIDEST_QUOTIENT 32.0

enum {
    FEW_CONDITIONS = 4 /* more are written in chains */
};

static void add_integral(RitzBox *box, RitzNotation *notation, const RitzProblem *problem,
                         const RitzExpr *integrand, const RitzExpr *plus)
{
    if (ritz_domain_region(problem->domain)) {
        RitzBox *region = ritz_box_new();
        ritz_box_text(region, RITZ_FACE_SERIF, "Ω");
        ritz_box_integral(box, 2, region, NULL);
    } else {
        RitzBox *lower = ritz_notate_script(notation, problem->domain->parts[RITZ_LEFT].at);
        ritz_box_integral(box, 1, lower,
                          ritz_notate_script(notation, problem->domain->parts[RITZ_RIGHT].at));
    }
    ritz_box_append(box, ritz_notate_factor(notation, integrand));
    for (guint axis = 0; axis < problem->symbols.dimension; axis++) {
        ritz_box_space(box, 0.2);
        ritz_symbol_differential(box, axis, &problem->symbols);
    }
    if (plus)
        ritz_notate_further_terms(notation, box, plus);
}

static const RitzExpr *side_equation(const RitzProblem *problem, const RitzIntegral *integral)
{
    return ritz_region_side(ritz_domain_region(problem->domain), integral->side)->conic->equation;
}

/* The sides from `first` on that have its density, as a limit; NULL if an earlier one has it. */
static RitzBox *name_sides(RitzNotation *notation, const RitzProblem *problem, const RitzForm *form,
                           const RitzIntegral *first)
{
    g_autoptr(GPtrArray) equations = g_ptr_array_new();
    gsize count = 0;
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        if (at->over != RITZ_OVER_SIDE || at->terms.density != first->terms.density)
            continue;
        if (at < first)
            return NULL;
        count++;
        if (!g_ptr_array_find(equations, side_equation(problem, at), NULL))
            g_ptr_array_add(equations, (gpointer)side_equation(problem, at));
    }
    RitzBox *limit = ritz_box_new();
    const gboolean all = count == problem->domain->part_count;
    if (all)
        ritz_box_text(limit, RITZ_FACE_SERIF, "∂Ω");
    for (guint i = 0; !all && i < equations->len; i++) {
        if (i > 0)
            ritz_box_text(limit, RITZ_FACE_SERIF, ", ");
        ritz_box_append(limit, ritz_notate_script(notation, g_ptr_array_index(equations, i)));
    }
    return limit;
}

/* What the natural conditions on a region's sides add to a J. */
static void add_side_integrals(RitzBox *box, RitzNotation *notation, const RitzProblem *problem,
                               const RitzForm *form)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        const gboolean wanted =
            at->over == RITZ_OVER_SIDE && at->terms.density && !ritz_is_zero(at->terms.density);
        RitzBox *limit = wanted ? name_sides(notation, problem, form, at) : NULL;
        if (!limit)
            continue;
        const RitzExpr *density = ritz_tidy(pool, at->terms.density);
        const gboolean negative = ritz_is_negative(density) && density->op != RITZ_OP_ADD &&
                                  density->op != RITZ_OP_SUBTRACT;
        ritz_notate_sign(box, negative ? "−" : "+", 2);
        ritz_box_integral(box, 1, limit, NULL);
        ritz_box_append(
            box, ritz_notate_factor(notation, negative ? ritz_tidy(pool, ritz_negate(pool, density))
                                                       : density));
        ritz_box_space(box, 0.2);
        ritz_box_text(box, RITZ_FACE_ITALIC, "ds");
    }
}

static void add_quotient(RitzBox *box, RitzNotation *notation, const RitzProblem *problem,
                         const RitzStatement *statement)
{
    RitzBox *over = ritz_box_new(), *under = ritz_box_new();
    add_integral(over, notation, problem, statement->integrand, statement->plus);
    add_integral(under, notation, problem, statement->denominator, statement->denominator_plus);
    add_side_integrals(over, notation, problem, &problem->form);
    add_side_integrals(under, notation, problem, problem->multiplier_forms);
    if (fmax(over->width, under->width) < WIDEST_QUOTIENT) {
        ritz_box_fraction(box, over, under, 0.86);
        return;
    }
    ritz_box_fenced(box, "[]", over);
    ritz_notate_sign(box, "/", 1);
    ritz_box_fenced(box, "[]", under);
}

/* Each clause has its own limit on nodes, so that a huge integrand does not hide the conditions. */
static RitzNotation start_clause(RitzBox *box, const RitzProblem *problem)
{
    if (box->items->len > 0) {
        ritz_box_text(box, RITZ_FACE_SERIF, ",");
        ritz_box_break(box, QUAD, 0);
    }
    return (RitzNotation){.symbols = &problem->symbols};
}

static gboolean is_support(const RitzCondition *condition)
{
    return ritz_find(condition->equation, RITZ_OP_POINT) != NULL;
}

static gboolean same_side(const RitzCondition *a, const RitzCondition *b)
{
    return is_support(a) == is_support(b) && a->side == b->side && a->elsewhere == b->elsewhere;
}

static gboolean gives_value(const RitzCondition *condition)
{
    const RitzExpr *const *sides = condition->equation->args;
    return (sides[0]->op == RITZ_OP_POINT || sides[0]->op == RITZ_OP_VARIABLE) &&
           !(sides[1]->uses & RITZ_USES_UNKNOWN);
}

/* With `chained`, conditions that give one value are written y(0) = z(0) = 0. */
static void add_equations(RitzBox *box, const RitzProblem *problem, const RitzCondition *conditions,
                          gsize count, gboolean chained, double gap)
{
    for (const RitzCondition *at = conditions; at < conditions + count; at++) {
        RitzNotation notation = {.symbols = &problem->symbols};
        const RitzExpr *value = at->equation->args[1];
        const gboolean last = at + 1 == conditions + count;
        ritz_box_append(box, ritz_notate(&notation, at->equation->args[0]));
        ritz_notate_sign(box, "=", 6);
        if (chained && !last && gives_value(at) && gives_value(at + 1) &&
            at[1].equation->args[1] == value)
            continue;
        ritz_box_append(box, ritz_notate(&notation, value));
        if (!last) {
            ritz_box_text(box, RITZ_FACE_SERIF, ",");
            ritz_box_break(box, gap, gap < QUAD ? 3 : 0);
        }
    }
}

/* How many conditions from `first` on share its side. */
static gsize count_on_side(const RitzStatement *statement, gsize first)
{
    gsize end = first;
    while (end < statement->condition_count &&
           same_side(&statement->conditions[first], &statement->conditions[end]))
        end++;
    return end - first;
}

/* Whether the same `count` conditions follow once more, on another side. */
static gboolean is_repeated(const RitzStatement *statement, gsize first, gsize count)
{
    const RitzCondition *these = &statement->conditions[first];
    gboolean same =
        count_on_side(statement, first + count) == count && these->side && these[count].side;
    for (gsize i = 0; same && i < count; i++)
        same = these[i].equation == these[count + i].equation;
    return same;
}

static void add_word(RitzBox *box, const char *word)
{
    ritz_box_break(box, WORD_GAP, 5);
    ritz_box_text(box, RITZ_FACE_SERIF, word);
}

static void add_side(RitzBox *box, const RitzProblem *problem, const char *word,
                     const RitzExpr *side)
{
    add_word(box, word);
    ritz_box_space(box, WORD_GAP);
    RitzNotation notation = {.symbols = &problem->symbols};
    if (!side) {
        ritz_box_text(box, RITZ_FACE_SERIF, "∂Ω");
        return;
    }
    ritz_box_append(box, ritz_notate(&notation, side->args[0]));
    ritz_notate_sign(box, "=", 8);
    ritz_box_append(box, ritz_notate(&notation, side->args[1]));
}

/* w = wₙ = 0 on x = 0 and x = 1,   u = 0 elsewhere */
static void add_side_conditions(RitzBox *box, const RitzProblem *problem,
                                const RitzStatement *statement)
{
    gboolean named = FALSE;
    for (gsize i = 0; i < statement->condition_count; i++)
        named |= statement->conditions[i].side != NULL;
    for (gsize i = 0, count = 0; i < statement->condition_count; i += count) {
        const RitzCondition *first = &statement->conditions[i];
        count = count_on_side(statement, i);
        start_clause(box, problem);
        add_equations(box, problem, first, count, TRUE, WORD_GAP);
        if (first->elsewhere && named)
            add_word(box, C_("on the other sides", "elsewhere"));
        else if (!is_support(first))
            /* Translators: as in “u = 0 on x = 1” and “u = 0 on ∂Ω”. */
            add_side(box, problem, C_("a condition holds on a side", "on"), first->side);
        for (; is_repeated(statement, i, count); i += count)
            add_side(box, problem, C_("between two sides", "and"),
                     statement->conditions[i + count].side);
    }
}

static void add_conditions(RitzBox *box, const RitzProblem *problem, const RitzStatement *statement)
{
    const gsize count = statement->condition_count;
    if (ritz_domain_region(problem->domain)) {
        add_side_conditions(box, problem, statement);
    } else if (count > 0) {
        start_clause(box, problem);
        add_equations(box, problem, statement->conditions, count,
                      count > FEW_CONDITIONS || problem->symbols.components > 1 ||
                          problem->support_count > 0,
                      QUAD);
    }
}

static void add_interval(RitzBox *box, const RitzProblem *problem)
{
    RitzNotation notation = start_clause(box, problem);
    ritz_box_append(box, ritz_notate_script(&notation, problem->domain->parts[RITZ_LEFT].at));
    ritz_notate_sign(box, "<", 6);
    ritz_symbol_variable(box, RITZ_VAR_X, &problem->symbols);
    ritz_notate_sign(box, "<", 6);
    ritz_box_append(box, ritz_notate_script(&notation, problem->domain->parts[RITZ_RIGHT].at));
}

/* Ω: x² + y² < 1, y > 0 */
static void add_region(RitzBox *box, const RitzProblem *problem, const RitzRegion *region)
{
    if (region->inequality_count == 0)
        return;
    RitzNotation notation = start_clause(box, problem);
    ritz_box_text(box, RITZ_FACE_SERIF, "Ω:");
    ritz_box_space(box, WORD_GAP);
    for (gsize i = 0; i < region->inequality_count; i++) {
        if (i > 0) {
            ritz_box_text(box, RITZ_FACE_SERIF, ",");
            ritz_box_break(box, WORD_GAP, 1);
        }
        ritz_box_append(box, ritz_notate(&notation, region->inequalities[i]));
    }
}

static void add_functional(RitzBox *box, const RitzProblem *problem, const RitzStatement *statement)
{
    RitzNotation notation = start_clause(box, problem);
    const RitzSymbols *symbols = &problem->symbols;
    RitzBox *unknown = ritz_box_new();
    for (guint c = 0; c < symbols->components; c++) {
        if (c > 0) {
            ritz_box_text(unknown, RITZ_FACE_SERIF, ",");
            ritz_box_space(unknown, RITZ_THIN_SPACE);
        }
        ritz_symbol_variable(unknown, ritz_slot_for(RITZ_VAR_U, c), symbols);
    }
    ritz_symbol_name(box, statement->denominator ? ritz_free_letter(symbols, RITZ_LETTER_QUOTIENT)
                                                 : "J");
    ritz_box_fenced(box, "[]", unknown);
    ritz_notate_sign(box, "=", 6);
    if (statement->denominator) {
        add_quotient(box, &notation, problem, statement);
    } else {
        add_integral(box, &notation, problem, statement->integrand, statement->plus);
        add_side_integrals(box, &notation, problem, ritz_problem_stated_form(problem));
    }
    if (statement->asks_maximum) {
        ritz_notate_sign(box, "→", 4);
        ritz_box_text(box, RITZ_FACE_SERIF, "max");
    }
}

static RitzBox *set_clauses(const RitzProblem *problem, const RitzStatement *statement)
{
    RitzBox *box = ritz_box_new();
    if (statement->integrand)
        add_functional(box, problem, statement);
    for (gsize i = 0; i < statement->equation_count; i++) {
        RitzNotation notation = start_clause(box, problem);
        ritz_box_append(box, ritz_notate(&notation, statement->equations[i]));
    }
    const RitzRegion *region = ritz_domain_region(problem->domain);
    if (statement == &problem->statement && region)
        add_region(box, problem, region);
    else if (statement == &problem->statement && !statement->integrand)
        add_interval(box, problem);
    for (gsize i = 0; i < statement->constraint_count; i++) {
        RitzNotation notation = start_clause(box, problem);
        add_integral(box, &notation, problem, statement->constraints[i]->args[0], NULL);
        ritz_notate_sign(box, "=", 4);
        ritz_box_append(box, ritz_notate(&notation, statement->constraints[i]->args[1]));
    }
    add_conditions(box, problem, statement);
    return box;
}

/* Either may be NULL. */
static RitzBox *set_caption(const char *words, const RitzExpr *formula, const RitzSymbols *symbols)
{
    RitzBox *box = ritz_box_new();
    if (!words)
        return box;
    ritz_box_text(box, RITZ_FACE_SERIF, words);
    if (formula) {
        ritz_box_break(box, 0.3, 2);
        ritz_box_append(box, ritz_notate(&(RitzNotation){.symbols = symbols}, formula));
        ritz_box_text(box, RITZ_FACE_SERIF, ":");
    }
    ritz_box_break(box, 0.7 * QUAD, 1);
    return box;
}

RitzTypeset *ritz_typeset_statement(const char *caption, const RitzProblem *problem,
                                    const RitzStatement *statement, double size, RitzSize room)
{
    g_return_val_if_fail(problem && statement && size > 0, NULL);
    RitzBox *box = set_caption(caption, NULL, &problem->symbols);
    ritz_box_append(box, set_clauses(problem, statement));
    return ritz_typeset_box(box, size, room);
}

RitzTypeset *ritz_typeset_derived(const char *caption, const RitzProblem *problem,
                                  const RitzStatement *derived, double size, RitzSize room)
{
    g_return_val_if_fail(problem && derived && size > 0, NULL);
    const RitzExpr *factor = problem->eigen.has_closed_factor ? problem->eigen.factor : NULL;
    RitzBox *box = set_caption(caption, factor, &problem->symbols);
    ritz_box_append(box, set_clauses(problem, derived));
    return ritz_typeset_box(box, size, room);
}
