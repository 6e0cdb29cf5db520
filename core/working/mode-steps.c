/* The modes that belong to the roots. */
#include "core/exact/reduce.h"
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_EXACT = 6,     /* unknowns */
    LONGEST_RATIO = 40, /* nodes */
};

/* A decimal that is shown is right to this share. */
static const double SHOWN = 1e-4;

/* An entry of K − λM. Nothing is folded, since that would round. */
static const RitzExpr *pencil_entry(RitzAuthor *author, gsize mode, gsize row, gsize column)
{
    RitzPool *pool = author->pool;
    const RitzExact *values = &author->values;
    const gsize k = row * values->size + column;
    const RitzExpr *lambda = ritz_node(pool, RITZ_OP_POWER, values->eigenvalues[mode],
                                       ritz_number(pool, author->problem->eigen.power), NULL);
    return ritz_node(pool, author->problem->eigen.sign > 0 ? RITZ_OP_SUBTRACT : RITZ_OP_ADD,
                     values->matrix[k],
                     ritz_node(pool, RITZ_OP_MULTIPLY, lambda, values->mass[k], NULL), NULL);
}

/* Whether the first column, plus `ratio` times the second, is 0 in all rows but `known`. */
static gboolean solves(RitzAuthor *author, gsize mode, const gsize columns[2],
                       const RitzExpr *ratio, gsize known)
{
    RitzPool *pool = author->pool;
    for (gsize row = 0; row < author->values.size; row++) {
        const RitzExpr *sum = pencil_entry(author, mode, row, columns[0]);
        if (ratio)
            sum = ritz_node(pool, RITZ_OP_ADD, sum,
                            ritz_node(pool, RITZ_OP_MULTIPLY, ratio,
                                      pencil_entry(author, mode, row, columns[1]), NULL),
                            NULL);
        sum = row == known ? ritz_number(pool, 0) : ritz_exact_reduce(pool, sum, author->style);
        if (!sum || !ritz_is_zero(sum))
            return FALSE;
    }
    return TRUE;
}

/* Makes the coefficients of a mode exact, if it has one term, or two whose ratio is short. */
static gboolean make_exact(RitzAuthor *author, gsize mode, const RitzExpr **c)
{
    RitzPool *pool = author->pool;
    const RitzExact *values = &author->values;
    if (values->size == 1 || values->size > MOST_EXACT || !values->eigenvalues)
        return values->size == 1;
    gsize terms[MOST_EXACT] = {0}, count = 0;
    for (gsize i = 0; i < values->size; i++)
        if (!ritz_is_zero(c[i]))
            terms[count++] = i;
    if (count != 2)
        return count == 1 && solves(author, mode, terms, NULL, values->size);
    const RitzExpr *ratio =
        ritz_node(pool, RITZ_OP_DIVIDE, pencil_entry(author, mode, terms[0], terms[0]),
                  pencil_entry(author, mode, terms[0], terms[1]), NULL);
    ratio =
        ritz_exact_reduce(pool, ritz_node(pool, RITZ_OP_NEGATE, ratio, NULL, NULL), author->style);
    if (!ratio || ratio->size > LONGEST_RATIO ||
        !(fabs(ratio->value / c[terms[1]]->value - 1) < SHOWN) ||
        (values->size > 2 && !solves(author, mode, terms, ratio, terms[0])))
        return FALSE;
    c[terms[1]] = ratio;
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
        const RitzExpr **c = ritz_decimal_coefficients(author, mode, TRUE);
        const gboolean exact = make_exact(author, mode, c);
        ritz_say_line(author);
        ritz_say_words(author, words);
        for (guint k = 0; k < author->symbols->components; k++) {
            ritz_say_clause(author);
            ritz_say_formula(author, ritz_approximation(author, k, NULL));
            ritz_say_sign(author, exact ? "=" : "≈");
            ritz_say_formula(author, ritz_expansion(author, k, c));
        }
        has_decimals |= !exact;
    }
    if (has_decimals && author->style == RITZ_PARAMETERS_AS_LETTERS)
        ritz_say_parameters(author, _("The decimals are for"));
}
