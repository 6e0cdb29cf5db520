/* Adding steps, lines and pieces to a working. */
#include "core/domain/region.h"
#include "core/formula/rank.h"
#include "core/formula/walk.h"
#include "core/working/author.h"

#include <math.h>

enum {
    LARGEST_SHOWN = 2500, /* nodes; nobody reads a longer formula, such as a series */
    COLUMN_GAP = 2,
};

static RitzStep *last_step(const RitzAuthor *author)
{
    const GArray *steps = author->working->steps;
    return &g_array_index(steps, RitzStep, steps->len - 1);
}

void ritz_say_step(RitzAuthor *author, const char *title, const char *note)
{
    const RitzStep step = {title, note,
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    g_array_append_val(author->working->steps, step);
    author->line = NULL;
}

void ritz_say_also(RitzAuthor *author, const char *sentence)
{
    RitzStep *step = last_step(author);
    g_autofree char *note = g_strjoin(" ", step->note, sentence, NULL);
    step->note = g_string_chunk_insert(author->working->texts, note);
}

void ritz_say_line(RitzAuthor *author)
{
    author->line = NULL;
}

/* An integrating factor without a closed form is the exponential of a function that is given. */
static const RitzExpr *name_factor(RitzPool *pool, const RitzExpr *node,
                                   const RitzExpr *const *args, gconstpointer name)
{
    if (!args || node->arity == 0)
        return node;
    return ritz_is_call_of(node, "exp") ? name : ritz_copy(pool, node, args);
}

/* A line is made by its first piece, so none is empty. */
void ritz_say_piece(RitzAuthor *author, RitzLinePiece piece)
{
    if (!author->line) {
        author->line = g_array_new(FALSE, FALSE, sizeof(RitzLinePiece));
        g_ptr_array_add(last_step(author)->lines, author->line);
    }
    if (piece.expr && ritz_find(piece.expr, RITZ_OP_GIVEN))
        piece.expr =
            ritz_rewrite(author->pool, piece.expr, (RitzReach){.ops = RITZ_HAS(RITZ_OP_GIVEN)},
                         name_factor, ritz_name(author, "μ(%s)", author->symbols->coordinates[0]));
    if (piece.expr && piece.expr->size > LARGEST_SHOWN)
        piece.expr = ritz_name(author, "…");
    if (piece.text)
        piece.text = g_string_chunk_insert_const(author->working->texts, piece.text);
    g_array_append_val(author->line, piece);
}

void ritz_say_formula(RitzAuthor *author, const RitzExpr *expr)
{
    ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_FORMULA,
                                           .expr = expr ? expr : ritz_number(author->pool, 0)});
}

void ritz_say_factor(RitzAuthor *author, const RitzExpr *expr)
{
    ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_FACTOR, .expr = expr});
}

void ritz_say_words(RitzAuthor *author, const char *words)
{
    ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_WORDS, .text = words});
}

void ritz_say_item(RitzAuthor *author, const RitzExpr *expr, gboolean first)
{
    if (!first)
        ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_COMMA, .text = ","});
    ritz_say_formula(author, expr);
}

void ritz_say_sign(RitzAuthor *author, const char *sign)
{
    ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_SIGN, .text = sign});
}

void ritz_say_clause(RitzAuthor *author)
{
    const RitzLine *line = author->line;
    if (line && line->len > 0 &&
        g_array_index(line, RitzLinePiece, line->len - 1).kind != RITZ_PIECE_WORDS)
        ritz_say_piece(author, (RitzLinePiece){.kind = RITZ_PIECE_CLAUSE});
}

void ritz_say_equal(RitzAuthor *author, const RitzExpr *left, const RitzExpr *right)
{
    ritz_say_clause(author);
    ritz_say_formula(author, left);
    ritz_say_sign(author, "=");
    if (right)
        ritz_say_formula(author, right);
}

void ritz_say_value(RitzAuthor *author, const RitzExpr *name, const RitzExpr *exact, double value)
{
    gboolean negative = FALSE;
    exact = author->working->exact ? exact : NULL;
    ritz_say_clause(author);
    ritz_say_formula(author, name);
    if (exact) {
        ritz_say_sign(author, "=");
        ritz_say_formula(author, exact);
        if (ritz_magnitude(author->pool, exact, &negative)->op == RITZ_OP_NUMBER)
            return;
    }
    ritz_say_sign(author, "≈");
    ritz_say_formula(author, ritz_decimal(author, value, RITZ_WORKING_DIGITS));
}

static void say_signed(RitzAuthor *author, const RitzExpr *expr, gboolean negative)
{
    if (expr->size <= LARGEST_SHOWN && (expr->op == RITZ_OP_ADD || expr->op == RITZ_OP_SUBTRACT)) {
        say_signed(author, expr->args[0], negative);
        say_signed(author, expr->args[1], negative != (expr->op == RITZ_OP_SUBTRACT));
        return;
    }
    expr = ritz_magnitude(author->pool, expr, &negative);
    ritz_say_sign(author, negative ? "−" : "+");
    ritz_say_factor(author, expr);
}

void ritz_say_terms(RitzAuthor *author, const RitzExpr *sum)
{
    if (sum)
        say_signed(author, sum, FALSE);
}

void ritz_say_integral(RitzAuthor *author, const RitzExpr *integrand, const RitzExpr *lower,
                       const RitzExpr *upper)
{
    const RitzPart *ends = author->problem->domain->parts;
    const RitzLinePiece sign =
        author->symbols->dimension > 1
            ? (RitzLinePiece){RITZ_PIECE_INTEGRAL, "∬", .lower = ritz_name(author, "Ω")}
            : (RitzLinePiece){RITZ_PIECE_INTEGRAL, "∫", .lower = lower ? lower : ends[RITZ_LEFT].at,
                              .upper = upper ? upper : ends[RITZ_RIGHT].at};
    ritz_say_piece(author, sign);
    ritz_say_factor(author, integrand);
    for (guint axis = 0; axis < author->symbols->dimension; axis++)
        ritz_say_factor(author, ritz_name(author, "d%s", author->symbols->coordinates[axis]));
}

void ritz_say_sum(RitzAuthor *author, const RitzExpr *integrand, const RitzExpr *terms)
{
    ritz_say_integrands(author, (RitzIntegrands){integrand, .points = terms}, FALSE);
}

/* Sides that have one integrand share their integral, if they are the whole boundary. */
static gboolean is_all_round(const RitzAuthor *author, const RitzExpr *const *sides)
{
    gboolean alike = TRUE;
    for (gsize i = 1; i < author->problem->domain->part_count; i++)
        alike &= sides[i] == sides[0];
    return alike;
}

/* A line or a curve may bear several sides. */
static gboolean is_repeated(const RitzRegion *region, const RitzExpr *const *sides, gsize side)
{
    for (gsize i = 0; i < side; i++)
        if (sides[i] == sides[side] && region->sides[i].conic == region->sides[side].conic)
            return TRUE;
    return FALSE;
}

static void say_along(RitzAuthor *author, const RitzExpr *side, const RitzExpr *integrand,
                      gboolean follows)
{
    gboolean negative = FALSE;
    integrand = ritz_magnitude(author->pool, integrand, &negative);
    if (follows || negative)
        ritz_say_sign(author, negative ? "−" : "+");
    ritz_say_piece(author, (RitzLinePiece){RITZ_PIECE_INTEGRAL, "∫", .lower = side});
    ritz_say_factor(author, integrand);
    ritz_say_factor(author, ritz_name(author, "ds"));
}

void ritz_say_integrands(RitzAuthor *author, RitzIntegrands sum, gboolean follows)
{
    const RitzDomain *domain = author->problem->domain;
    const RitzRegion *region = ritz_domain_region(domain);
    if (sum.cells && follows)
        ritz_say_sign(author, "+");
    if (sum.cells)
        ritz_say_integral(author, sum.cells, NULL, NULL);
    follows |= sum.cells != NULL;
    const gboolean all_round = sum.sides && is_all_round(author, sum.sides);
    for (gsize i = 0; sum.sides && i < (all_round ? 1 : domain->part_count); i++) {
        if (sum.sides[i] && !is_repeated(region, sum.sides, i))
            say_along(author,
                      all_round ? ritz_name(author, "∂Ω") : region->sides[i].conic->equation,
                      sum.sides[i], follows);
        follows |= sum.sides[i] != NULL;
    }
    (follows ? ritz_say_terms : ritz_say_formula)(author, sum.points);
}

RitzLinePiece ritz_matrix_piece(const RitzExpr *const *cells, gsize rows, gsize columns)
{
    return (RitzLinePiece){RITZ_PIECE_MATRIX, "[]", .cells = cells, .rows = rows,
                           .columns = columns};
}

gsize ritz_matrix_width(const RitzLinePiece *matrix)
{
    g_return_val_if_fail(matrix && matrix->kind == RITZ_PIECE_MATRIX, 0);
    gsize width = 0;
    for (gsize j = 0; j < matrix->columns; j++) {
        gsize widest = 0;
        for (gsize i = 0; i < matrix->rows; i++) {
            const gsize own = ritz_formula_width(matrix->cells[i * matrix->columns + j]);
            widest = MAX(widest, own);
        }
        width += widest + COLUMN_GAP;
    }
    return width;
}
