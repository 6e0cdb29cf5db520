/* The steps that write out ψ + Σ cᵢφᵢ: with unknown coefficients, and solved. */
#include "core/base/vector.h"
#include "core/exact/reduce.h"
#include "core/report/expansion.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_IN_PIECES = 4, /* functions of elements that are written out */
    MOST_PIECES = 6,    /* of the answer */
    LONGEST_RATIO = 40, /* nodes */
};

/* A term below this share of the largest is rounding. */
static const double ROUNDING = 1e-10;

/* A decimal that is shown is right to this share. */
static const double SHOWN = 1e-4;

static gboolean has_global_formulas(const RitzAuthor *author)
{
    return author->values.functions && author->solution->basis.family->global;
}

/* ψ + Σ cᵢφᵢ, in formulas where there are such and else in names. */
static const RitzExpr *expansion(RitzAuthor *author, const RitzExpr *const *c)
{
    const RitzExact *values = &author->values;
    const gboolean global = has_global_formulas(author);
    const RitzExpr *sum = !author->lift            ? NULL
                          : global && values->lift ? values->lift
                                                   : ritz_name(author, "%s", author->lift);
    for (gsize i = 0; i < values->size; i++) {
        gboolean negative = FALSE;
        const RitzExpr *function =
            global ? ritz_magnitude(author->pool, values->functions[i], &negative)
                   : ritz_name(author, "%s", ritz_function_name(author, (gssize)i));
        sum = ritz_plus_term(author->pool, sum, negative ? ritz_negate(author->pool, c[i]) : c[i],
                             function);
    }
    return sum ? sum : ritz_number(author->pool, 0);
}

/* A function of elements, behind a brace. Pieces that are 0 are left out unless `whole`. */
static RitzLinePiece pieces_of(RitzAuthor *author, const RitzExpr *function, gboolean whole)
{
    const GArray *elements = author->elements;
    const RitzExpr **cells = ritz_formulas_new(author, 2 * (gsize)elements->len);
    gsize rows = 0;
    for (guint e = 0; e < elements->len; e++) {
        const RitzExactElement *element = &g_array_index(elements, RitzExactElement, e);
        cells[2 * rows] = ritz_piece_at(function, (element->from->value + element->to->value) / 2);
        cells[2 * rows + 1] = ritz_range_formula(author->pool, element->from, 0, element->to);
        rows += whole || !ritz_is_zero(cells[2 * rows]);
    }
    RitzLinePiece pieces = ritz_matrix_piece(cells, rows, 2);
    pieces.text = "{ ";
    return pieces;
}

static void say_in_pieces(RitzAuthor *author, const RitzExpr *name, const RitzExpr *function,
                          gboolean whole)
{
    const RitzLinePiece pieces = pieces_of(author, function, whole);
    if (pieces.rows == 0 || pieces.rows > MOST_PIECES ||
        ritz_matrix_width(&pieces) > RITZ_WORKING_WIDEST_MATRIX)
        return;
    ritz_say_equal(author, name, NULL);
    ritz_say_piece(author, pieces);
}

static void say_functions(RitzAuthor *author)
{
    const RitzExact *values = &author->values;
    const gboolean global = has_global_formulas(author);
    const gboolean in_pieces =
        values->functions && author->elements->len > 0 && values->size <= MOST_IN_PIECES;
    if (in_pieces)
        ritz_say_also(author, _("Each function is 0 outside its pieces."));
    if (author->lift && values->lift)
        ritz_say_equal(author, ritz_name(author, "%s", author->lift), values->lift);
    for (gsize i = 0; i < values->size && (global || in_pieces); i++) {
        const RitzExpr *name = ritz_name(author, "%s", ritz_function_name(author, (gssize)i));
        if (global)
            ritz_say_equal(author, name, values->functions[i]);
        else
            say_in_pieces(author, name, values->functions[i], FALSE);
    }
}

static void say_nodes(RitzAuthor *author)
{
    const GArray *elements = author->elements;
    if (elements->len == 0)
        return;
    ritz_say_clause(author);
    ritz_say_words(author, C_("the nodes follow", "with the nodes"));
    ritz_say_item(author, g_array_index(elements, RitzExactElement, 0).from, TRUE);
    for (guint e = 0; e < elements->len; e++)
        ritz_say_item(author, g_array_index(elements, RitzExactElement, e).to, FALSE);
}

void ritz_say_trial_function(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    const gsize size = author->values.size, unknowns = author->solution->unknowns;
    ritz_say_step(author, _("The trial function"),
                  _("It meets the fixed conditions, whatever its coefficients are."));
    const RitzExpr **c = ritz_formulas_new(author, size);
    for (gsize i = 0; i < size; i++)
        c[i] = ritz_coefficient(author, i);
    const RitzExpr *sum = expansion(author, c);
    if (size < unknowns) {
        sum = ritz_plus_term(pool, author->lift ? sum : NULL, ritz_coefficient(author, 0),
                             ritz_name(author, "%s", ritz_function_name(author, 0)));
        sum = ritz_plus_term(pool, sum, ritz_name(author, "…"), NULL);
        sum = ritz_plus_term(
            pool, sum, ritz_coefficient(author, unknowns - 1),
            ritz_name(author, "%s", ritz_function_name(author, (gssize)unknowns - 1)));
    }
    ritz_say_equal(author, ritz_approximation(author, NULL), sum);
    say_nodes(author);
    ritz_say_line(author);
    say_functions(author);
}

/* The coefficients of a mode, without rounding noise. With `scaled` the first that counts is 1. */
static const RitzExpr **decimal_coefficients(RitzAuthor *author, gsize mode, gboolean scaled)
{
    const RitzSolution *solution = author->solution;
    const gsize size = author->values.size;
    const double *c = ritz_solution_mode(solution, mode);
    double terms[RITZ_WORKING_MOST_UNKNOWNS] = {0}, unit = scaled ? 0 : 1;
    for (gsize i = 0; i < size; i++)
        terms[i] = c[i] * (solution->basis.family->global ? ritz_function_height(solution, i) : 1);
    const double noise = ROUNDING * fmax(ritz_largest(terms, size), solution->space->lift_size);
    const RitzExpr **decimals = ritz_formulas_new(author, size);
    for (gsize i = 0; i < size; i++) {
        const gboolean counts = fabs(terms[i]) > noise;
        unit = unit == 0 && counts ? c[i] : unit;
        decimals[i] = ritz_decimal(author, counts ? c[i] / unit : 0, RITZ_WORKING_DIGITS);
    }
    return decimals;
}

void ritz_say_coefficients(RitzAuthor *author)
{
    static const char *const verdicts[] = {
        [RITZ_STATIONARY_UNKNOWN] = N_("These coefficients satisfy the equations."),
        [RITZ_STATIONARY_MINIMUM] =
            N_("These coefficients satisfy the equations, and give J a minimum."),
        [RITZ_STATIONARY_MAXIMUM] =
            N_("These coefficients satisfy the equations, and give J a maximum."),
        [RITZ_STATIONARY_SADDLE] = N_(
            "These coefficients satisfy the equations, but J has a saddle there, and no minimum."),
    };
    const RitzExact *values = &author->values;
    const RitzSolution *solution = author->solution;
    if (values->size == 0)
        return;
    ritz_say_step(author, C_("step of the working", "Solved"), _(verdicts[solution->stationary]));
    const RitzExpr **decimals = decimal_coefficients(author, 0, FALSE);
    for (gsize i = 0; i < values->size; i++) {
        const RitzExpr *exact = values->coefficients ? values->coefficients[i] : NULL;
        ritz_say_value(author, ritz_coefficient(author, i), exact,
                       exact ? exact->value : decimals[i]->value);
    }
    if (!isnan(solution->multipliers[0]))
        ritz_say_value(author, ritz_variable(author->pool, RITZ_VAR_LAMBDA), NULL,
                       solution->multipliers[0]);
    if (author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}

static void say_solution(RitzAuthor *author)
{
    const RitzExact *values = &author->values;
    const RitzExpr *name = ritz_approximation(author, NULL);
    if (!values->coefficients) {
        ritz_say_formula(author, name);
        ritz_say_sign(author, "≈");
        ritz_say_formula(author, expansion(author, decimal_coefficients(author, 0, FALSE)));
        return;
    }
    const RitzExpr *sum = expansion(author, values->coefficients);
    ritz_say_equal(author, name, sum);
    if (author->elements->len > 0 && values->solution) {
        ritz_say_line(author);
        say_in_pieces(author, name, values->solution, TRUE);
    } else if (values->solution && values->size > 1 && values->solution->size < sum->size) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, values->solution);
    }
}

void ritz_say_answer(RitzAuthor *author)
{
    const RitzSolution *solution = author->solution;
    ritz_say_step(author, _("The answer"),
                  _("The trial function, with these coefficients put in."));
    if (author->values.size == solution->unknowns)
        say_solution(author);
    ritz_say_line(author);
    ritz_say_landmarks(author);
    if (isfinite(solution->functional))
        ritz_say_value(author, ritz_name(author, "J"), author->values.functional,
                       solution->functional);
}

/* k − λm of an entry in the first row. */
static const RitzExpr *pencil_entry(RitzAuthor *author, gsize mode, gsize column)
{
    RitzPool *pool = author->pool;
    const RitzExact *values = &author->values;
    const RitzExpr *lambda = ritz_node(pool, RITZ_OP_POWER, values->eigenvalues[mode],
                                       ritz_number(pool, author->problem->eigen.power), NULL);
    return ritz_node(pool, author->problem->eigen.sign > 0 ? RITZ_OP_SUBTRACT : RITZ_OP_ADD,
                     values->matrix[column],
                     ritz_node(pool, RITZ_OP_MULTIPLY, lambda, values->mass[column], NULL), NULL);
}

/* Makes the coefficients of a mode exact, if it has one term, or two whose ratio is short. */
static gboolean make_exact(RitzAuthor *author, gsize mode, const RitzExpr **c)
{
    RitzPool *pool = author->pool;
    const RitzExact *values = &author->values;
    if (values->size != 2 || !values->eigenvalues)
        return values->size == 1;
    if (ritz_is_zero(c[0]) || ritz_is_zero(c[1])) {
        const RitzExpr *entry = ritz_exact_reduce(
            pool, pencil_entry(author, mode, ritz_is_zero(c[0]) ? 1 : 0), author->style);
        return entry && ritz_is_zero(entry);
    }
    const RitzExpr *ratio = ritz_node(pool, RITZ_OP_DIVIDE, pencil_entry(author, mode, 0),
                                      pencil_entry(author, mode, 1), NULL);
    ratio =
        ritz_exact_reduce(pool, ritz_node(pool, RITZ_OP_NEGATE, ratio, NULL, NULL), author->style);
    if (!ratio || ratio->size > LONGEST_RATIO || !(fabs(ratio->value / c[1]->value - 1) < SHOWN))
        return FALSE;
    c[1] = ratio;
    return TRUE;
}

void ritz_say_modes(RitzAuthor *author)
{
    const RitzSolution *solution = author->solution;
    if (author->values.size == 0)
        return;
    ritz_say_step(author, _("The modes"),
                  _("Each root gives the coefficients up to a common factor. The first that is not "
                    "0 is taken as 1."));
    gboolean has_decimals = FALSE;
    for (gsize mode = 0; mode < solution->mode_count; mode++) {
        g_autofree char *words = g_strdup_printf(_("Mode %zu:"), mode + 1);
        ritz_say_line(author);
        ritz_say_words(author, words);
        ritz_say_formula(author, ritz_approximation(author, NULL));
        const RitzExpr **c = decimal_coefficients(author, mode, TRUE);
        const gboolean exact = make_exact(author, mode, c);
        ritz_say_sign(author, exact ? "=" : "≈");
        ritz_say_formula(author, expansion(author, c));
        has_decimals |= !exact;
    }
    if (has_decimals && author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}
