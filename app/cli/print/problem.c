/* The problem as it was understood, so that a misreading shows. */
#include "app/cli/print/report.h"

#include "core/domain/region.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/formula/walk.h"
#include "core/report/names.h"

#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>
#include <math.h>

enum {
    DIGITS = 10
};

/* a < x < b was read as a product of two comparisons. */
static char *condition_text(const RitzExpr *condition, const RitzSymbols *symbols)
{
    const RitzExpr *first = condition->args[0], *second = condition->args[1];
    if (condition->op != RITZ_OP_MULTIPLY || !ritz_is_comparison(first) ||
        !ritz_is_comparison(second) || first->args[1] != second->args[0])
        return ritz_print(condition, symbols);
    g_autofree char *left = ritz_print(first, symbols), *right = ritz_print(second, symbols);
    g_autofree char *shared = ritz_print(first->args[1], symbols);
    return g_str_has_prefix(right, shared) ? g_strconcat(left, right + strlen(shared), NULL)
                                           : ritz_print(condition, symbols);
}

/* Makes a function in pieces a name that spells it out: (1 for x < 1/2; 3 otherwise). */
static const RitzExpr *spell_pieces(RitzPool *pool, const RitzExpr *node,
                                    const RitzExpr *const *args, gconstpointer symbols)
{
    if (!args || node->op != RITZ_OP_IF)
        return args ? ritz_copy(pool, node, args) : node;
    g_autofree char *condition = condition_text(args[0], symbols);
    g_autofree char *piece = ritz_print(args[1], symbols), *rest = ritz_print(args[2], symbols);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "(%s for %s", piece, condition);
    if (node->args[2]->op == RITZ_OP_IF)
        g_string_append_printf(text, "; %s", rest + strlen("("));
    else if (args[2]->op == RITZ_OP_NUMBER && isnan(args[2]->value))
        g_string_append_c(text, ')');
    else
        g_string_append_printf(text, "; %s otherwise)", rest);
    return ritz_named(pool, text->str, 0);
}

static char *formula_text(const RitzExpr *expr, const RitzSymbols *symbols)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzReach pieces = {.ops = RITZ_HAS(RITZ_OP_IF)};
    return ritz_print(ritz_rewrite(pool, expr, pieces, spell_pieces, symbols), symbols);
}

static void print_formula(const char *before, const RitzExpr *expr, const RitzSymbols *symbols,
                          const char *after)
{
    g_autofree char *text = formula_text(expr, symbols);
    g_printf("%s%s%s", before, text, after);
}

/* `plus` may be NULL. */
static void print_integral(const RitzExpr *integrand, const RitzExpr *plus,
                           const RitzSymbols *symbols)
{
    print_formula(symbols->dimension > 1 ? "∬ (" : "∫ (", integrand, symbols, ")");
    for (guint axis = 0; axis < symbols->dimension; axis++)
        g_printf(" d%s", symbols->coordinates[axis]);
    if (plus)
        print_formula(" + (", plus, symbols, ")");
}

/* What the natural conditions on a region's sides add to a form's J. */
static void print_sides(const RitzProblem *problem, const RitzForm *form)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GPtrArray) printed = g_ptr_array_new();
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        if (at->over != RITZ_OVER_SIDE || !at->terms.density)
            continue;
        const RitzExpr *density = ritz_tidy(pool, at->terms.density);
        const RitzExpr *side = ritz_region_side(region, at->side)->conic->equation;
        const RitzExpr *both = ritz_node(pool, RITZ_OP_MULTIPLY, density, side, NULL);
        if (ritz_is_zero(density) || g_ptr_array_find(printed, both, NULL))
            continue;
        g_ptr_array_add(printed, (gpointer)both);
        print_formula(" + ∫[", side, &problem->symbols, "]");
        print_formula(" (", density, &problem->symbols, ") ds");
    }
}

static void print_functional(const RitzProblem *problem)
{
    const RitzStatement *statement = &problem->statement;
    const RitzSymbols *symbols = &problem->symbols;
    if (statement->denominator) {
        g_printf("  %s[%s] = [", ritz_free_letter(symbols, RITZ_LETTER_QUOTIENT),
                 ritz_symbols_list_unknowns(symbols));
        print_integral(statement->integrand, statement->plus, symbols);
        print_sides(problem, &problem->form);
        fputs("] / [", stdout);
        print_integral(statement->denominator, statement->denominator_plus, symbols);
        print_sides(problem, problem->multiplier_forms);
        putchar(']');
    } else {
        g_printf("  J[%s] = ", ritz_symbols_list_unknowns(symbols));
        print_integral(statement->integrand, statement->plus, symbols);
        print_sides(problem, ritz_problem_stated_form(problem));
    }
    puts(statement->asks_maximum ? " → max" : "");
}

/* In the words of the file, like the formulas. */
static void print_condition(const RitzCondition *condition, const RitzSymbols *symbols)
{
    print_formula(",  ", condition->equation, symbols, condition->elsewhere ? " elsewhere" : "");
    if (condition->side)
        print_formula(" on ", condition->side, symbols, "");
}

static void print_integrating_factor(const RitzProblem *problem)
{
    if (!problem->eigen.has_closed_factor) {
        g_printf("\n  %s\n", _("It is made symmetric by a computed integrating factor."));
        return;
    }
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_printf("\n  %s", _("Symmetric form, with the integrating factor"));
    print_formula(" ", problem->eigen.factor, &problem->symbols, ":\n");
    print_formula("  ", ritz_problem_derive(problem, pool).equations[0], &problem->symbols, "\n");
}

void ritz_print_problem(const RitzProblem *problem)
{
    const RitzStatement *statement = &problem->statement;
    const RitzSymbols *symbols = &problem->symbols;
    if (problem->title && *problem->title)
        g_printf("%s\n\n", problem->title);
    for (gsize i = 0; i < statement->equation_count; i++)
        print_formula("  ", statement->equations[i], symbols, "\n");
    if (statement->equation_count == 0)
        print_functional(problem);
    for (gsize i = 0; i < statement->constraint_count; i++) {
        fputs("  ", stdout);
        print_integral(statement->constraints[i]->args[0], NULL, symbols);
        print_formula(" = ", statement->constraints[i]->args[1], symbols, "\n");
    }
    g_autoptr(GString) domain = g_string_new("  ");
    problem->domain->kind->describe(problem->domain, symbols, domain);
    fputs(domain->str, stdout);
    for (gsize i = 0; i < statement->condition_count; i++)
        print_condition(&statement->conditions[i], symbols);
    for (gsize i = 0; i < problem->parameter_count; i++)
        g_printf("%s%s = %s", i > 0 ? ",  " : "\n  ", problem->parameters[i].key,
                 ritz_number_short(problem->parameters[i].value, DIGITS).text);
    putchar('\n');
    if (problem->eigen.factor)
        print_integrating_factor(problem);
}
