/* While a formula is read, a vector is the pair of its components. The pair is held in a
 * RITZ_OP_EQUAL node, which cannot otherwise occur inside a formula, and none is left at the end.
 */
#include "core/formula/reader/parser.h"

#include <glib/gi18n-lib.h>

static gboolean is_vector(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_EQUAL;
}

static const RitzExpr *component(const RitzExpr *expr, guint index)
{
    return is_vector(expr) ? expr->args[index] : expr;
}

const RitzExpr *ritz_parser_scalar(RitzParser *parser, const RitzToken *first, const RitzExpr *expr)
{
    if (expr && is_vector(expr))
        return ritz_parser_fail(parser, first,
                                _("A gradient is a vector. Use it as in |∇u|^2 or div(p ∇u)."));
    return expr;
}

static const RitzExpr *node(RitzPool *pool, RitzOp op, const RitzExpr *a, const RitzExpr *b)
{
    return ritz_node(pool, op, a, op == RITZ_OP_NEGATE ? NULL : b, NULL);
}

static const RitzExpr *sum_of_components(RitzPool *pool, RitzOp op, const RitzExpr *a,
                                         const RitzExpr *b)
{
    return node(pool, RITZ_OP_ADD, node(pool, op, component(a, 0), component(b, 0)),
                node(pool, op, component(a, 1), component(b, 1)));
}

const RitzExpr *ritz_parser_length(RitzParser *parser, const RitzExpr *expr)
{
    if (!expr || !is_vector(expr))
        return ritz_parser_apply(parser, "abs", expr);
    expr = sum_of_components(parser->pool, RITZ_OP_POWER, expr, ritz_number(parser->pool, 2));
    return ritz_parser_apply(parser, "sqrt", expr);
}

/* |∇u|² must come out as u_x² + u_y², or it would not be seen to be quadratic. */
static gboolean is_length(const RitzExpr *expr)
{
    return ritz_is_call_of(expr, "sqrt") && expr->args[0]->op == RITZ_OP_ADD &&
           (expr->uses & (RITZ_USES(RITZ_VAR_UXX) - RITZ_USES(RITZ_VAR_UY)));
}

const RitzExpr *ritz_parser_combine(RitzParser *parser, const RitzToken *first, RitzOp op,
                                    const RitzExpr *a, const RitzExpr *b)
{
    RitzPool *pool = parser->pool;
    if (!a || !b)
        return NULL;
    gboolean square = op == RITZ_OP_POWER && ritz_has_value(b, 2);
    if (square && is_length(a) && first->kind != RITZ_TOKEN_ROOT &&
        !(first->function && first->function == a->function))
        return a->args[0];
    if (!is_vector(a) && !is_vector(b))
        return node(pool, op, a, b);

    gboolean both = is_vector(a) && is_vector(b);
    if (square || (op == RITZ_OP_MULTIPLY && both))
        return sum_of_components(pool, op, a, b);
    if (op == RITZ_OP_MULTIPLY || op == RITZ_OP_NEGATE || (op == RITZ_OP_DIVIDE && !is_vector(b)) ||
        ((op == RITZ_OP_ADD || op == RITZ_OP_SUBTRACT) && both))
        return ritz_equal(pool, node(pool, op, component(a, 0), component(b, 0)),
                          node(pool, op, component(a, 1), component(b, 1)));
    return ritz_parser_scalar(parser, first, is_vector(a) ? a : b);
}

/* The derivative of this order by x of the first component, and by y of the second. */
static const RitzExpr *along_axes(RitzParser *parser, const RitzToken *first, const RitzExpr *expr,
                                  guint order, RitzOp join)
{
    const RitzExpr *by_x = ritz_parser_derivative(parser, first, component(expr, 0), order, 0);
    const RitzExpr *by_y =
        by_x ? ritz_parser_derivative(parser, first, component(expr, 1), 0, order) : NULL;
    return by_y ? node(parser->pool, join, by_x, by_y) : NULL;
}

/* How often the operator applies the Laplacian, with any power that follows it: once for Δ and ∇²,
 * twice for Δ² and ∇⁴. */
static guint take_laplacians(RitzParser *parser, RitzTokenKind kind)
{
    const guint each = kind == RITZ_TOKEN_NABLA ? 2 : 1;
    const RitzToken *caret = parser->next;
    guint power = 0;
    const guint length =
        caret->kind == RITZ_TOKEN_POWER ? ritz_integer_exponent(caret + 1, &power) : 0;
    if (kind == RITZ_TOKEN_DIV || (power != 2 && power != 2 * each))
        return kind == RITZ_TOKEN_LAPLACE;
    parser->next += 1 + length;
    return power / each;
}

/* On an interval ∇ is d/dx. Of a radius it may be a cylinder's or a sphere's. */
static const RitzExpr *parse_along_line(RitzParser *parser, const RitzToken *first, guint order)
{
    if (g_strv_contains((const char *const[]){"r", "ρ", NULL},
                        ritz_scope_symbols(parser->scope).coordinates[0]))
        return ritz_parser_fail(parser, first,
                                _("With a radius “%s” is unclear. Write (x y')'/x for a cylinder, "
                                  "or (x^2 y')'/x^2 for a sphere."));
    return ritz_parser_derivative(parser, first, ritz_parse_nested(parser, ritz_parse_atom), order,
                                  0);
}

const RitzExpr *ritz_parse_vector_operator(RitzParser *parser)
{
    const RitzToken *first = parser->next++;
    const RitzTokenKind kind =
        first->kind == RITZ_TOKEN_NABLA && ritz_parser_take(parser, RITZ_TOKEN_TIMES)
            ? RITZ_TOKEN_DIV
            : first->kind;
    const guint laplacians = take_laplacians(parser, kind);
    if (!parser->plane)
        return parse_along_line(parser, first, MAX(2 * laplacians, 1));
    if (parser->next->kind == RITZ_TOKEN_POWER) {
        parser->next++;
        return ritz_parser_fail(parser, first,
                                _("This power is not supported. Write Δu or ∇²u, and for a plate "
                                  "Δ²u or ∇⁴u."));
    }
    const RitzExpr *operand = ritz_parse_nested(parser, ritz_parse_atom);
    /* div p grad u */
    while (kind == RITZ_TOKEN_DIV && operand && !is_vector(operand) &&
           ritz_parser_starts_factor(parser))
        operand = ritz_parser_combine(parser, first, RITZ_OP_MULTIPLY, operand,
                                      ritz_parse_nested(parser, ritz_parse_factor));
    if (!operand)
        return NULL;

    if (is_vector(operand) && laplacians == 0)
        return along_axes(parser, first, operand, 1, RITZ_OP_ADD);
    if (kind == RITZ_TOKEN_DIV)
        return ritz_parser_fail(parser, first,
                                _("A divergence is taken of a vector, as in div(p grad u)."));
    if (!ritz_parser_scalar(parser, first, operand))
        return NULL;
    for (guint i = 0; operand && i < laplacians; i++)
        operand = along_axes(parser, first, operand, 2, RITZ_OP_ADD);
    return laplacians > 0 ? operand : along_axes(parser, first, operand, 1, RITZ_OP_EQUAL);
}
