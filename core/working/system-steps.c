/* From the trial function to A c = b, or to det(K − λM) = 0 and its roots. */
#include "core/report/expansion.h"
#include "core/report/names.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_SUBSTITUTED = 6, /* unknowns; J(c) grows with their square */
    MOST_IN_QUOTIENT = 3,
    EQUATION_MARGINS = 14, /* digits: the signs and fences of A c = b */
};

static const RitzExpr **coefficient_names(RitzAuthor *author)
{
    const RitzExpr **names = ritz_formulas_new(author, author->values.size);
    for (gsize i = 0; i < author->values.size; i++)
        names[i] = ritz_coefficient(author, i);
    return names;
}

/* An entry times ±2, ±1 or ±½. A decimal is rounded once. */
static const RitzExpr *scaled_entry(RitzAuthor *author, RitzSystemEntry entry, double factor)
{
    const RitzSystem *system = author->system;
    const gboolean load = entry.part == RITZ_PART_LOAD;
    const RitzExpr *shown = ritz_part_values(
        author, entry.part)[entry.row * (load ? 1 : author->values.size) + entry.column];
    if (ritz_is_zero(shown) || !system)
        return ritz_is_zero(shown) ? shown : ritz_rescaled(author->pool, shown, factor);
    const RitzBand *band = entry.part == RITZ_PART_MASS ? system->mass : system->matrix;
    const double value =
        load ? system->load[entry.row] : ritz_band_get(band, entry.row, entry.column);
    return ritz_decimal(author, factor * value, RITZ_WORKING_DIGITS);
}

/* factor · Σ aᵢⱼcᵢcⱼ of a symmetric matrix. */
static const RitzExpr *quadratic_form(RitzAuthor *author, RitzSystemPart part, double factor)
{
    RitzPool *pool = author->pool;
    const gsize size = author->values.size;
    const RitzExpr **c = coefficient_names(author), *sum = NULL;
    for (gsize i = 0; i < size; i++)
        for (gsize j = i; j < size; j++)
            sum = ritz_plus_term(
                pool, sum,
                scaled_entry(author, (RitzSystemEntry){part, i, j}, i == j ? factor : 2 * factor),
                i == j ? ritz_node(pool, RITZ_OP_POWER, c[i], ritz_number(pool, 2), NULL)
                       : ritz_times(pool, c[i], c[j]));
    return sum ? sum : ritz_number(pool, 0);
}

static void say_constraints(RitzAuthor *author)
{
    const RitzStatement *typed = &author->problem->statement;
    for (gsize k = 0; k < typed->constraint_count; k++) {
        const RitzExactConstraint *constraint = &author->values.constraints[k];
        const RitzExpr *sum = NULL;
        for (gsize i = 0; i < author->values.size; i++)
            sum = ritz_plus_term(author->pool, sum, constraint->slopes[i],
                                 ritz_coefficient(author, i));
        ritz_say_line(author);
        ritz_say_integral(author, typed->constraints[k]->args[0], NULL, NULL);
        ritz_say_sign(author, "=");
        ritz_say_formula(author, ritz_plus_term(author->pool, sum, constraint->at_zero, NULL));
        ritz_say_sign(author, "=");
        ritz_say_formula(author, typed->constraints[k]->args[1]);
    }
}

/* What each multiplier adds to the right side. */
static void say_reactions(RitzAuthor *author)
{
    const gsize size = author->values.size;
    for (gsize k = 0; k < author->problem->statement.constraint_count; k++) {
        const RitzExpr **column = ritz_formulas_new(author, size);
        for (gsize i = 0; i < size; i++) {
            const RitzExpr *slope = author->values.constraints[k].slopes[i];
            column[i] = ritz_is_zero(slope)
                            ? slope
                            : ritz_rescaled(author->pool, slope, 1 / author->problem->form.scale);
        }
        ritz_say_sign(author, "+");
        ritz_say_formula(author, ritz_name(author, "%s", ritz_multiplier_name(author->problem, k)));
        ritz_say_piece(author, ritz_matrix_piece(column, size, 1));
    }
}

static void say_substituted(RitzAuthor *author)
{
    const RitzExact *values = &author->values;
    const double scale = author->problem->form.scale;
    if (!values->functional_at_zero || values->size == 0 || values->size > MOST_SUBSTITUTED)
        return;
    const RitzExpr *sum = quadratic_form(author, RITZ_PART_MATRIX, scale / 2);
    for (gsize i = 0; i < values->size; i++)
        sum = ritz_plus_term(author->pool, sum,
                             scaled_entry(author, (RitzSystemEntry){RITZ_PART_LOAD, i, 0}, -scale),
                             ritz_coefficient(author, i));
    ritz_say_step(author, _("Substituted"),
                  _("Put the trial function into J and integrate. What is left depends on the "
                    "coefficients alone."));
    ritz_say_equal(author, ritz_name(author, "J(c)"), sum);
    if (!ritz_is_zero(values->functional_at_zero))
        ritz_say_terms(author, values->functional_at_zero);
}

static RitzLinePiece part_piece(RitzAuthor *author, RitzSystemPart part)
{
    const gsize size = author->values.size;
    RitzLinePiece piece =
        ritz_matrix_piece(ritz_part_values(author, part), size, part == RITZ_PART_LOAD ? 1 : size);
    piece.entry.part = part;
    return piece;
}

/* As a matrix with its name if that fits, and else its entries that are not 0, one by one. */
static void say_part(RitzAuthor *author, RitzSystemPart part, const char *name)
{
    const RitzLinePiece whole = part_piece(author, part);
    if (ritz_matrix_width(&whole) <= RITZ_WORKING_WIDEST_MATRIX) {
        ritz_say_equal(author, ritz_name(author, "%s", name), NULL);
        ritz_say_piece(author, whole);
        return;
    }
    ritz_say_line(author);
    for (gsize k = 0; k < whole.rows * whole.columns; k++) {
        const RitzSystemEntry entry = {part, k / whole.columns, k % whole.columns};
        const gboolean mirrored =
            whole.columns > 1 && entry.row != entry.column && author->problem->form.symmetric;
        if (ritz_is_zero(whole.cells[k]) || (mirrored && entry.row > entry.column))
            continue;
        ritz_say_equal(author, ritz_entry_name(author, entry), NULL);
        if (mirrored) {
            ritz_say_formula(
                author, ritz_entry_name(author, (RitzSystemEntry){part, entry.column, entry.row}));
            ritz_say_sign(author, "=");
        }
        ritz_say_piece(author,
                       (RitzLinePiece){RITZ_PIECE_FORMULA, .expr = whole.cells[k], .entry = entry});
    }
    ritz_say_line(author);
}

static void say_system(RitzAuthor *author)
{
    const gsize size = author->values.size;
    const RitzLinePiece matrix = part_piece(author, RITZ_PART_MATRIX),
                        load = part_piece(author, RITZ_PART_LOAD);
    const gsize constraints = author->problem->statement.constraint_count;
    ritz_say_line(author);
    if (ritz_matrix_width(&matrix) + ritz_matrix_width(&load) +
            (1 + constraints) * EQUATION_MARGINS <=
        RITZ_WORKING_WIDEST_MATRIX) {
        ritz_say_piece(author, matrix);
        ritz_say_piece(author, ritz_matrix_piece(coefficient_names(author), size, 1));
        ritz_say_sign(author, "=");
        ritz_say_piece(author, load);
    } else {
        say_part(author, RITZ_PART_MATRIX, "A");
        say_part(author, RITZ_PART_LOAD, "b");
        ritz_say_line(author);
        if (constraints > 0)
            ritz_say_equal(author,
                           ritz_times(author->pool, ritz_name(author, "A"), ritz_name(author, "c")),
                           ritz_name(author, "b"));
    }
    say_reactions(author);
    say_constraints(author);
}

static void say_definitions(RitzAuthor *author, RitzSystemPart second)
{
    ritz_say_definition(author, RITZ_PART_MATRIX);
    ritz_say_definition(author, second);
}

void ritz_say_linear_system(RitzAuthor *author)
{
    const RitzForm *form = &author->problem->form;
    say_substituted(author);
    if (!ritz_form_cells(form)->density)
        ritz_say_step(author, _("Galerkin’s equations"),
                      _("There is no J. Put the trial function into the weak form, and test with "
                        "each basis function in turn: the i-th gives row i of A c = b."));
    else if (author->problem->stated == RITZ_STATED_EQUATION)
        ritz_say_step(author, _("The equations"),
                      _("Row i of A c = b is ∂J/∂cᵢ = 0, which is the weak form tested with the "
                        "i-th basis function."));
    else if (form->scale == 1)
        ritz_say_step(author, _("The equations"),
                      _("Row i of A c = b is ∂J/∂cᵢ = 0 as it stands. No factor is cancelled: a "
                        "book that divides by 2 has half our A and b, and the same c."));
    else
        ritz_say_step(author, _("The equations"),
                      _("Row i of A c = b is ∂J/∂cᵢ = 0 divided by 2, as is usual with p, q and f. "
                        "Without that division A and b are twice as large, and c is the same."));
    ritz_say_lagrangian(author);
    say_definitions(author, RITZ_PART_LOAD);
    if (author->values.size == 0)
        return;
    ritz_say_elements(author);
    say_system(author);
}

static const RitzExpr *eigenvalue_term(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    return ritz_power(pool, ritz_variable(pool, RITZ_VAR_LAMBDA),
                      ritz_number(pool, author->problem->eigen.power));
}

/* K − λM, in the user's eigenvalue. */
static const RitzExpr *pencil(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    return ritz_plus_term(pool, ritz_name(author, "K"),
                          ritz_number(pool, -author->problem->eigen.sign),
                          ritz_times(pool, eigenvalue_term(author), ritz_name(author, "M")));
}

static void say_rayleigh_quotient(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    const RitzExact *values = &author->values;
    if (values->size == 0 || values->size > MOST_IN_QUOTIENT)
        return;
    ritz_say_step(author, _("Substituted"),
                  _("With the trial function put in, the eigenvalue is a ratio of two quadratic "
                    "forms. Their matrices are K and M."));
    ritz_say_equal(author,
                   ritz_plus_term(pool, NULL, ritz_number(pool, author->problem->eigen.sign),
                                  eigenvalue_term(author)),
                   ritz_node(pool, RITZ_OP_DIVIDE, quadratic_form(author, RITZ_PART_MATRIX, 1),
                             quadratic_form(author, RITZ_PART_MASS, 1), NULL));
}

static void say_roots(RitzAuthor *author)
{
    const RitzSolution *solution = author->solution;
    const RitzExact *values = &author->values;
    ritz_say_step(author, _("The eigenvalues"),
                  _("There is a solution other than c = 0 only where the determinant vanishes. Its "
                    "roots are the Ritz values."));
    ritz_say_words(author, "det");
    ritz_say_factor(author, pencil(author));
    if (values->determinant) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, values->determinant);
    }
    ritz_say_sign(author, "=");
    ritz_say_formula(author, NULL);
    ritz_say_line(author);
    for (gsize mode = 0; mode < solution->mode_count; mode++) {
        const double root = ritz_solution_eigenvalue(solution, mode);
        const RitzExpr *name = ritz_name(author, "%s_%zu", author->symbols->eigenvalue, mode + 1);
        if (isnan(root)) /* it is not real, but its power is */
            ritz_say_value(
                author,
                ritz_substitute(author->pool, eigenvalue_term(author), RITZ_VAR_LAMBDA, name), NULL,
                author->problem->eigen.sign * solution->eigenvalues[mode]);
        else
            ritz_say_value(author, name, values->eigenvalues ? values->eigenvalues[mode] : NULL,
                           root);
        if (ritz_in_continuum(author->problem, solution->eigenvalues[mode])) {
            g_autofree char *mark = g_strdup_printf("(%s)", C_("of a spectrum", "continuum"));
            ritz_say_words(author, mark);
            ritz_say_line(author);
        }
    }
    g_autofree char *continuum = ritz_continuum_text(solution);
    if (continuum)
        ritz_say_also(author, continuum);
    if (author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}

void ritz_say_eigenproblem(RitzAuthor *author)
{
    say_rayleigh_quotient(author);
    ritz_say_step(author, _("The equations"),
                  _("The Rayleigh quotient is stationary where these equations hold. K is the "
                    "stiffness matrix, and M the mass matrix."));
    ritz_say_equal(author, ritz_times(author->pool, pencil(author), ritz_name(author, "c")),
                   ritz_number(author->pool, 0));
    say_definitions(author, RITZ_PART_MASS);
    if (author->values.size > 0) {
        ritz_say_elements(author);
        ritz_say_line(author);
        say_part(author, RITZ_PART_MATRIX, "K");
        say_part(author, RITZ_PART_MASS, "M");
    }
    say_roots(author);
}
