/* The matrices of the elements, and their places in the whole. */
#include "core/working/author.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MOST_MATRICES = 5 /* different ones that are shown */
};

static const RitzExactElement *element_at(const RitzAuthor *author, guint index)
{
    return &g_array_index(author->elements, RitzExactElement, index);
}

/* A pool makes each formula once, so equal entries have one address. */
static gboolean are_alike(const RitzExactElement *a, const RitzExactElement *b)
{
    return a->width == b->width &&
           memcmp(a->matrix, b->matrix, a->width * a->width * sizeof(RitzExpr *)) == 0;
}

static const char *letter_of(const RitzAuthor *author)
{
    return author->problem->goal == RITZ_GOAL_MODES ? "K" : "A";
}

/* The matrix that the elements `first` … `last` share, and the functions of the first. */
static void say_matrix(RitzAuthor *author, guint first, guint last, RitzLinePiece matrix)
{
    const RitzExactElement *element = element_at(author, first);
    ritz_say_line(author);
    for (guint e = first; e <= last; e = e == first + 1 && e < last ? last : e + 1) {
        ritz_say_formula(author, e == first + 1 && e + 1 < last
                                     ? ritz_name(author, "…")
                                     : ritz_name(author, "%s_%u", letter_of(author), e + 1));
        ritz_say_sign(author, "=");
    }
    ritz_say_piece(author, matrix);
    ritz_say_clause(author);
    if (last > first)
        ritz_say_words(author, C_("functions of an element follow", "the first for"));
    else
        ritz_say_words(author, C_("functions of an element follow", "for"));
    for (gsize j = 0; j < element->width; j++)
        ritz_say_item(author,
                      ritz_name(author, "%s", ritz_function_name(author, 0, element->unknowns[j])),
                      j == 0);
}

/* Each entry of the whole as the sum of what the elements put there. */
static RitzLinePiece assembly(RitzAuthor *author)
{
    const gssize size = (gssize)author->values.size;
    const RitzExpr **sums = ritz_formulas_new(author, (gsize)(size * size));
    for (guint e = 0; e < author->elements->len; e++) {
        const RitzExactElement *element = element_at(author, e);
        for (gsize k = 0; k < element->width * element->width; k++) {
            const gssize i = element->unknowns[k / element->width];
            const gssize j = element->unknowns[k % element->width];
            if (MIN(i, j) >= 0 && MAX(i, j) < size)
                sums[i * size + j] =
                    ritz_plus_term(author->pool, sums[i * size + j], element->matrix[k], NULL);
        }
    }
    for (gssize k = 0; k < size * size; k++)
        sums[k] = sums[k] ? sums[k] : ritz_number(author->pool, 0);
    return ritz_matrix_piece(sums, (gsize)size, (gsize)size);
}

void ritz_say_elements(RitzAuthor *author)
{
    const guint count = author->elements->len;
    if (count == 0 || !element_at(author, 0)->matrix)
        return;
    guint shown = 0;
    for (guint first = 0, last = 0; first < count && shown < MOST_MATRICES; first = ++last) {
        const RitzExactElement *element = element_at(author, first);
        while (last + 1 < count && are_alike(element, element_at(author, last + 1)))
            last++;
        const RitzLinePiece matrix =
            ritz_matrix_piece(element->matrix, element->width, element->width);
        if (element->width > 0 && ritz_matrix_width(&matrix) <= RITZ_WORKING_WIDEST_MATRIX) {
            say_matrix(author, first, last, matrix);
            shown++;
        }
    }
    if (shown == 0)
        return;
    ritz_say_also(
        author,
        _("An element’s matrix holds the same integrals over that element alone. It is added into "
          "the rows and columns of its functions; those of a fixed function are dropped."));
    const RitzLinePiece sum = assembly(author);
    ritz_say_line(author);
    if (count > 1 && ritz_matrix_width(&sum) <= RITZ_WORKING_WIDEST_MATRIX) {
        ritz_say_words(author, _("Added up:"));
        if (author->problem->form.count == 1) /* no term at a point is still to come */
            ritz_say_equal(author, ritz_name(author, "%s", letter_of(author)), NULL);
        ritz_say_piece(author, sum);
    }
}
