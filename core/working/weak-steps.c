/* From the equations to their weak form. */
#include "core/formula/algebra/calculus.h"
#include "core/formula/algebra/tidy.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>

static const RitzExpr *equation_of(const RitzAuthor *author, guint component)
{
    const RitzStatement *typed = &author->problem->statement;
    return typed->equations[typed->paired[component]];
}

static void say_number(RitzAuthor *author, gsize equation)
{
    g_autofree char *number = g_strdup_printf("(%zu)", equation + 1);
    ritz_say_words(author, number);
}

/* What an equation was multiplied by: the ratio of the highest derivative's two coefficients. */
static const RitzExpr *multiplier_of(RitzAuthor *author, const RitzTerms *terms, guint component)
{
    RitzPool *pool = author->pool;
    const RitzExpr *equation = equation_of(author, component);
    const guint order = author->symbols->orders[component];
    const guint k =
        ritz_symbols_index(author->symbols, ritz_slot_for(ritz_slot(order, 0), component));
    const RitzExpr *weak = terms->jacobian[k][k];
    const RitzExpr *typed = ritz_partial(
        pool,
        ritz_expand_derivatives(pool, ritz_subtract(pool, equation->args[0], equation->args[1])),
        ritz_slot_for(ritz_slot(2 * order, 0), component));
    if (!weak || ritz_is_zero(typed))
        return ritz_number(pool, 1);
    return ritz_tidy(pool, ritz_divide(pool, order % 2 ? ritz_negate(pool, weak) : weak, typed));
}

/* What integration by parts leaves at the ends. */
static void say_end_terms(RitzAuthor *author, const RitzTerms *terms, guint component)
{
    RitzPool *pool = author->pool;
    const RitzSymbols *symbols = author->symbols;
    const RitzPart *ends = author->problem->domain->parts;
    const guint order = symbols->orders[component];
    const gboolean turned = order % 2 == 0; /* so that the highest derivative has a plus */
    const RitzExpr *sum = NULL;
    for (guint k = 0; k < order; k++) {
        const RitzVariable slot = ritz_slot_for(ritz_slot(k, 0), component);
        const RitzExpr *flux = ritz_terms_flux(pool, symbols, terms, slot, 0);
        sum = ritz_plus_term(pool, sum, ritz_tidy(pool, turned ? ritz_negate(pool, flux) : flux),
                             ritz_named_slot(author, author->test.of[component], slot, NULL));
    }
    if (!sum)
        return;
    ritz_say_sign(author, turned ? "+" : "−");
    ritz_say_piece(author,
                   (RitzLinePiece){RITZ_PIECE_BETWEEN, .expr = sum, .lower = ends[RITZ_LEFT].at,
                                   .upper = ends[RITZ_RIGHT].at});
}

/* The same along the boundary of a region, for an equation of the second order. */
static void say_flux(RitzAuthor *author, const RitzTerms *terms, guint component)
{
    RitzPool *pool = author->pool;
    const RitzSymbols *symbols = author->symbols;
    const RitzExpr *sum = NULL;
    for (guint axis = 0; axis < symbols->dimension; axis++) {
        const RitzExpr *flux =
            ritz_terms_flux(pool, symbols, terms, ritz_slot_for(RITZ_VAR_U, component), axis);
        sum = ritz_plus_term(pool, sum, ritz_tidy(pool, flux),
                             ritz_name(author, "n_%s", symbols->coordinates[axis]));
    }
    if (!sum)
        return;
    ritz_say_sign(author, "−");
    ritz_say_piece(author,
                   (RitzLinePiece){RITZ_PIECE_INTEGRAL, "∫", .lower = ritz_name(author, "∂Ω")});
    ritz_say_factor(author,
                    ritz_times(pool, sum, ritz_name(author, "%s", author->test.of[component])));
    ritz_say_factor(author, ritz_name(author, "ds"));
}

static RitzIntegrands tested(RitzAuthor *author, const RitzForm *form, guint component)
{
    RitzCalled test = {0};
    test.of[component] = author->test.of[component];
    return ritz_tested(author, form, test);
}

/* A δ at an end cannot be told from that end's condition, and a plate's terms along its edge fill
 * lines. Both go straight to the form with the conditions. */
static void say_by_parts(RitzAuthor *author, const RitzForm *form, guint component)
{
    const RitzProblem *problem = author->problem;
    const RitzTerms *terms = problem->goal == RITZ_GOAL_MODES ? ritz_form_cells(form)
                                                              : ritz_problem_stated_terms(problem);
    const gboolean plane = author->symbols->dimension > 1;
    if (ritz_find(equation_of(author, component), RITZ_OP_DIRAC) ||
        (plane && author->symbols->orders[component] > 1))
        return;
    ritz_say_line(author);
    if (author->symbols->components > 1)
        say_number(author, problem->statement.paired[component]);
    ritz_say_words(author, C_("a factor follows", "Multiplied by"));
    ritz_say_formula(author,
                     ritz_plus_term(author->pool, NULL, multiplier_of(author, terms, component),
                                    ritz_name(author, "%s", author->test.of[component])));
    ritz_say_sign(author, "⇒");
    ritz_say_sum(author, tested(author, form, component).cells, NULL);
    (plane ? say_flux : say_end_terms)(author, terms, component);
    ritz_say_sign(author, "=");
    ritz_say_formula(author, NULL);
}

static void say_equations(RitzAuthor *author)
{
    const RitzStatement *typed = &author->problem->statement;
    if (typed->equation_count == 1) {
        ritz_say_equal(author, typed->equations[0]->args[0], typed->equations[0]->args[1]);
        return;
    }
    for (gsize i = 0; i < typed->equation_count; i++) {
        say_number(author, i);
        ritz_say_formula(author, typed->equations[i]);
        ritz_say_line(author);
    }
}

static gboolean has_joined_ends(const RitzProblem *problem)
{
    for (guint c = 0; c < problem->symbols.components; c++)
        if (problem->essential[c][RITZ_LEFT].joined)
            return TRUE;
    return FALSE;
}

void ritz_say_weak_form(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    const RitzForm *form = ritz_problem_stated_form(problem);
    ritz_say_step(author, _("The weak form"),
                  author->symbols->dimension > 1
                      ? _("Multiply the equation by a test function and integrate by parts. The "
                          "test function vanishes where the solution is fixed; on any other side, "
                          "the condition replaces the boundary term.")
                      : _("Multiply the equation by a test function and integrate by parts. The "
                          "test function vanishes where the solution is fixed; at any other end, "
                          "the condition replaces the boundary term."));
    if (has_joined_ends(problem))
        ritz_say_also(author, _("It is joined at the ends like the solution, so there the boundary "
                                "terms cancel."));
    if (problem->eigen.factor && !problem->eigen.has_closed_factor)
        ritz_say_also(author, _("μ is the integrating factor, which is computed numerically."));
    say_equations(author);
    ritz_say_conditions(author);
    for (guint c = 0; c < author->symbols->components; c++)
        say_by_parts(author, form, c);
    ritz_say_line(author);
    ritz_say_words(author, _("With the conditions:"));
    for (guint c = 0; c < author->symbols->components; c++) {
        ritz_say_clause(author);
        ritz_say_integrands(author, tested(author, form, c), FALSE);
        ritz_say_sign(author, "=");
        ritz_say_formula(author, NULL);
    }
}
