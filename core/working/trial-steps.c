/* The steps that write out ψ + Σ cᵢφᵢ: with unknown coefficients, and solved. */
#include "core/base/vector.h"
#include "core/report/expansion.h"
#include "core/report/names.h"
#include "core/space/parts.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_IN_PIECES = 4, /* functions of elements that are written out */
    MOST_PIECES = 6,    /* of the answer */
};

/* A term below this share of the largest is rounding. */
static const double ROUNDING = 1e-10;

static gboolean has_global_formulas(const RitzAuthor *author)
{
    return author->values.functions[0] && author->solution->basis.family->global;
}

static gboolean has_part(const RitzAuthor *author, guint component, gsize index)
{
    return ritz_space_has_part(author->solution->space, component, index);
}

static const RitzExpr *function_name(RitzAuthor *author, guint component, gsize index)
{
    return ritz_name(author, "%s", ritz_function_name(author, component, (gssize)index));
}

const RitzExpr *ritz_expansion(RitzAuthor *author, guint component, const RitzExpr *const *c)
{
    const RitzExact *values = &author->values;
    const gboolean global = has_global_formulas(author);
    const char *lift = author->lift.of[component];
    const RitzExpr *sum = !lift                               ? NULL
                          : global && values->lift[component] ? values->lift[component]
                                                              : ritz_name(author, "%s", lift);
    for (gsize i = 0; i < values->size; i++) {
        if (!has_part(author, component, i))
            continue;
        gboolean negative = FALSE;
        const RitzExpr *function =
            global ? ritz_magnitude(author->pool, values->functions[component][i], &negative)
                   : function_name(author, component, i);
        sum = ritz_plus_term(author->pool, sum, negative ? ritz_negate(author->pool, c[i]) : c[i],
                             function);
    }
    return sum ? sum : ritz_number(author->pool, 0);
}

/* The same in letters, by its first term and its last. */
static const RitzExpr *abridged(RitzAuthor *author, guint component)
{
    RitzPool *pool = author->pool;
    const char *lift = author->lift.of[component];
    gsize first = 0, last = author->solution->unknowns - 1;
    while (first < last && !has_part(author, component, first))
        first++;
    while (first < last && !has_part(author, component, last))
        last--;
    const RitzExpr *sum = lift ? ritz_name(author, "%s", lift) : NULL;
    if (!has_part(author, component, first))
        return sum ? sum : ritz_number(pool, 0);
    sum = ritz_plus_term(pool, sum, ritz_coefficient(author, first),
                         function_name(author, component, first));
    if (first == last)
        return sum;
    sum = ritz_plus_term(pool, sum, ritz_name(author, "…"), NULL);
    return ritz_plus_term(pool, sum, ritz_coefficient(author, last),
                          function_name(author, component, last));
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

static void say_functions(RitzAuthor *author, guint component)
{
    const RitzExact *values = &author->values;
    const gboolean global = has_global_formulas(author);
    const gboolean in_pieces =
        values->functions[0] && author->elements->len > 0 && values->size <= MOST_IN_PIECES;
    if (in_pieces && component == 0)
        ritz_say_also(author, _("Each function is 0 outside its pieces."));
    const RitzExpr *lift = author->lift.of[component] ? values->lift[component] : NULL;
    ritz_say_line(author);
    if (lift && author->elements->len > 0 && ritz_find(lift, RITZ_OP_IF))
        say_in_pieces(author, ritz_name(author, "%s", author->lift.of[component]), lift, TRUE);
    else if (lift)
        ritz_say_equal(author, ritz_name(author, "%s", author->lift.of[component]), lift);
    for (gsize i = 0; i < values->size && (global || in_pieces); i++) {
        if (!has_part(author, component, i))
            continue;
        const RitzExpr *name = function_name(author, component, i);
        if (global)
            ritz_say_equal(author, name, values->functions[component][i]);
        else
            say_in_pieces(author, name, values->functions[component][i], FALSE);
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
    const guint components = author->symbols->components;
    const gsize size = author->values.size, unknowns = author->solution->unknowns;
    ritz_say_step(author, _("The trial function"),
                  _("It meets the fixed conditions, whatever its coefficients are."));
    if (ritz_domain_is_infinite(author->problem->domain) && !author->solution->basis.family->typed)
        ritz_say_also(author, _("The basis is laid out in a coordinate that makes the interval "
                                "finite. It ends where the solution has reached its limit."));
    const RitzExpr **c = ritz_formulas_new(author, size);
    for (gsize i = 0; i < size; i++)
        c[i] = ritz_coefficient(author, i);
    for (guint k = 0; k < components; k++)
        ritz_say_equal(author, ritz_approximation(author, k, NULL),
                       size < unknowns ? abridged(author, k) : ritz_expansion(author, k, c));
    say_nodes(author);
    for (guint k = 0; k < components; k++)
        say_functions(author, k);
}

const RitzExpr **ritz_decimal_coefficients(RitzAuthor *author, gsize mode, gboolean scaled)
{
    const RitzSolution *solution = author->solution;
    const gsize size = author->values.size;
    const double *c = ritz_solution_mode(solution, mode);
    double terms[RITZ_WORKING_MOST_UNKNOWNS] = {0}, unit = scaled ? 0 : 1;
    for (gsize i = 0; i < size; i++)
        terms[i] = c[i] * ritz_function_height(solution, i);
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
    const RitzExpr **decimals = ritz_decimal_coefficients(author, 0, FALSE);
    for (gsize i = 0; i < values->size; i++) {
        const RitzExpr *exact = values->coefficients ? values->coefficients[i] : NULL;
        ritz_say_value(author, ritz_coefficient(author, i), exact,
                       exact ? exact->value : decimals[i]->value);
    }
    for (gsize i = 0; i < author->problem->statement.constraint_count; i++) {
        const RitzExpr *exact = values->constraints[i].multiplier;
        ritz_say_value(author, ritz_name(author, "%s", ritz_multiplier_name(author->problem, i)),
                       exact, exact ? exact->value : solution->multipliers[i]);
    }
    if (author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}

static void say_solution(RitzAuthor *author, guint component)
{
    const RitzExact *values = &author->values;
    const RitzExpr *name = ritz_approximation(author, component, NULL);
    const RitzExpr *whole = values->solution[component];
    ritz_say_line(author);
    if (!values->coefficients) {
        ritz_say_formula(author, name);
        ritz_say_sign(author, "≈");
        ritz_say_formula(
            author, ritz_expansion(author, component, ritz_decimal_coefficients(author, 0, FALSE)));
        return;
    }
    const RitzExpr *sum = ritz_expansion(author, component, values->coefficients);
    ritz_say_equal(author, name, sum);
    if (author->elements->len > 0 && whole) {
        ritz_say_line(author);
        say_in_pieces(author, name, whole, TRUE);
    } else if (whole && values->size > 1 && whole->size < sum->size) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, whole);
    }
}

void ritz_say_answer(RitzAuthor *author)
{
    const RitzSolution *solution = author->solution;
    ritz_say_step(author, _("The answer"),
                  _("The trial function, with these coefficients put in."));
    for (guint c = 0; author->values.size == solution->unknowns && c < author->symbols->components;
         c++)
        say_solution(author, c);
    ritz_say_line(author);
    ritz_say_landmarks(author);
    if (isfinite(solution->functional))
        ritz_say_value(author, ritz_name(author, "J"), author->values.functional,
                       solution->functional);
}
