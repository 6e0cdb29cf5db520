#include "core/formula/reader/parser.h"

#include "core/base/error.h"
#include "core/formula/reader/vocabulary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    LARGEST_TYPED_ORDER = 99, /* so that sums of orders cannot overflow */
};

static gboolean allows(const RitzParser *parser, RitzVariable variable)
{
    return (parser->scope->variables & RITZ_USES(variable)) != 0;
}

static gboolean allows_points(const RitzParser *parser)
{
    return parser->scope->points && !parser->integrand;
}

const RitzExpr *ritz_parser_variable(RitzParser *parser, const RitzToken *first,
                                     RitzVariable variable)
{
    RitzUses allowed = parser->scope->variables;
    if (allows(parser, variable))
        return ritz_variable(parser->pool, variable);
    if (allowed == 0)
        return ritz_parser_fail(parser, first,
                                _("“%s” cannot be used here: this must be a constant."));
    if (variable < RITZ_VAR_U)
        return ritz_parser_fail(parser, first,
                                _("“%s” cannot be used here. Put its value in its place."));
    if (!(allowed & RITZ_USES_UNKNOWN))
        return ritz_parser_fail(parser, first,
                                _("“%s” cannot be used here: this must be a known function, "
                                  "without the unknown."));
    return ritz_parser_fail(parser, first,
                            _("“%s” cannot be used here: the derivative is of too high an order."));
}

static const RitzExpr *fail_not_plane(RitzParser *parser, const RitzToken *first)
{
    return ritz_parser_fail(parser, first,
                            _("“%s” belongs to a problem in the plane. Give its region, or "
                              "differentiate by x."));
}

/* Whether it is a component without a derivative: anywhere, or at a point. */
static gboolean is_unknown(const RitzExpr *expr, RitzOp op)
{
    return expr->op == op && expr->variable >= RITZ_VAR_U && !ritz_is_derivative(expr->variable);
}

/* u_n and u_nn. `others` counts the derivatives by x and y that were asked for with them. */
static const RitzExpr *normal_derivative(RitzParser *parser, const RitzToken *first,
                                         const RitzExpr *expr, guint order, guint others)
{
    if (!allows(parser, RITZ_VAR_UN))
        return ritz_parser_fail(parser, first,
                                _("“%s” is a derivative across the boundary, and belongs in a "
                                  "boundary condition."));
    if (!is_unknown(expr, RITZ_OP_VARIABLE) || order > 2 || others > 0)
        return ritz_parser_fail(parser, first,
                                _("“%s” is not supported. A derivative across the boundary is "
                                  "taken of the unknown alone, as u_n or u_nn."));
    return ritz_variable(parser->pool, ritz_slot_for(order == 1 ? RITZ_VAR_UN : RITZ_VAR_UNN,
                                                     ritz_slot_component(expr->variable)));
}

const RitzExpr *ritz_parser_derivative(RitzParser *parser, const RitzToken *first,
                                       const RitzExpr *expr, guint by_x, guint by_y)
{
    if (!ritz_parser_scalar(parser, first, expr))
        return NULL;
    if (by_y > 0 && !parser->plane)
        return fail_not_plane(parser, first);
    if (by_x + by_y > RITZ_MAX_DERIVATIVE)
        return ritz_parser_fail(parser, first, _("The order of “%s” is too high: the limit is 4."));
    if (is_unknown(expr, RITZ_OP_VARIABLE))
        return ritz_parser_variable(
            parser, first,
            ritz_slot_for(ritz_slot(by_x, by_y), ritz_slot_component(expr->variable)));
    if (ritz_find(expr, RITZ_OP_INTEGRAL))
        return ritz_parser_fail(parser, first, _("“%s” is a number, and has no derivative."));
    if (by_x + by_y > 0 && ritz_find(expr, RITZ_OP_POINT))
        return ritz_parser_fail(parser, first,
                                _("In “%s” put the prime before the point, as in y'(0)."));
    for (guint i = 0; i < by_x + by_y; i++)
        expr = ritz_primed(parser->pool, expr, i < by_x ? RITZ_VAR_X : RITZ_VAR_Y);
    return expr;
}

const RitzExpr *ritz_parse_derivative_marks(RitzParser *parser, const RitzToken *first,
                                            const RitzExpr *expr)
{
    guint by_x = 0, by_y = 0, by_n = 0;
    for (; parser->next->kind == RITZ_TOKEN_PRIME ||
           (parser->next->kind == RITZ_TOKEN_SUBSCRIPT && !parser->next->leaf);
         parser->next++) {
        if (parser->plane && parser->next->kind == RITZ_TOKEN_PRIME) {
            parser->next++;
            return ritz_parser_fail(parser, first,
                                    _("In the plane “%s” is unclear. Write u_x or u_y."));
        }
        by_x += parser->next->count;
        by_y += parser->next->count_y;
        by_n += parser->next->count_n;
    }
    if (by_n > 0)
        return normal_derivative(parser, first, expr, by_n, by_x + by_y);
    return by_x + by_y > 0 ? ritz_parser_derivative(parser, first, expr, by_x, by_y) : expr;
}

guint ritz_arguments_length(const RitzToken *open)
{
    if (open->sign == '{') {
        guint inner = open[1].sign == '(' ? ritz_arguments_length(open + 1) : 0;
        return inner > 0 && open->length == inner + 1 ? inner + 2 : 0;
    }
    if (open->kind != RITZ_TOKEN_OPEN || !ritz_token_is_variable(open + 1, RITZ_VAR_X))
        return 0;
    gboolean both = open->length == 4 && open[2].kind == RITZ_TOKEN_COMMA &&
                    ritz_token_is_variable(open + 3, RITZ_VAR_Y);
    return open->length == 2 || both ? open->length + 1 : 0;
}

static gboolean encloses_constant(const RitzToken *open)
{
    for (guint i = 1; i < open->length; i++)
        if (open[i].kind == RITZ_TOKEN_UNKNOWN || open[i].definition ||
            (open[i].leaf && open[i].leaf->uses))
            return FALSE;
    return open->kind == RITZ_TOKEN_OPEN;
}

/* Whether the brackets hold a list. */
static gboolean encloses_comma(const RitzToken *open)
{
    for (guint i = 1; i < open->length; i += open[i].kind == RITZ_TOKEN_OPEN ? open[i].length : 1)
        if (open[i].kind == RITZ_TOKEN_COMMA)
            return TRUE;
    return FALSE;
}

static gboolean starts_argument(const RitzParser *parser, const RitzToken *open)
{
    gboolean number = open->length == 2 && open[1].kind == RITZ_TOKEN_NUMBER && open->sign != '{';
    return ritz_arguments_length(open) > 0 || number ||
           (encloses_constant(open) &&
            (parser->plane ? encloses_comma(open) : allows_points(parser)));
}

/* One coordinate in brackets, or in the plane two. */
static gboolean parse_point(RitzParser *parser, const RitzToken *first,
                            const RitzExpr *at[RITZ_MAX_DIMENSION])
{
    if (!parser->plane)
        return (at[0] = ritz_parser_scalar(parser, first, ritz_parse_brackets(parser))) != NULL;
    g_autoptr(GPtrArray) items = ritz_parse_arguments(parser);
    if (items && items->len != RITZ_MAX_DIMENSION)
        ritz_parser_fail(parser, first,
                         _("In “%s” the point needs two coordinates, as in u(0.5, 0.5)."));
    return items && items->len == RITZ_MAX_DIMENSION &&
           (at[0] = ritz_parser_scalar(parser, first, items->pdata[0])) &&
           (at[1] = ritz_parser_scalar(parser, first, items->pdata[1]));
}

/* The (x) or (0.3) that may follow the unknown or a derivative of it. */
static const RitzExpr *parse_argument(RitzParser *parser, const RitzToken *first,
                                      const RitzExpr *variable)
{
    if (!variable || variable->op != RITZ_OP_VARIABLE)
        return variable;
    if (!starts_argument(parser, parser->next)) {
        ritz_parser_check_argument(parser, first, parser->next);
        return variable;
    }
    guint length = ritz_arguments_length(parser->next);
    if (length > 0) {
        parser->next += length;
        return variable;
    }
    const RitzExpr *at[RITZ_MAX_DIMENSION] = {0};
    if (!parse_point(parser, first, at))
        return NULL;
    if (!allows_points(parser))
        return ritz_parser_fail(parser, first,
                                _("A value at a point, such as “%s”, belongs in an end condition "
                                  "or in the terms added to the functional."));
    return ritz_point_xy(parser->pool, variable->variable, at[0], at[1]);
}

guint ritz_integer_exponent(const RitzToken *token, guint *value)
{
    gboolean braced = token->kind == RITZ_TOKEN_OPEN && token->length == 2;
    const RitzToken *number = token + braced;
    if (number->kind != RITZ_TOKEN_NUMBER || number->leaf->value != rint(number->leaf->value) ||
        number->leaf->value > LARGEST_TYPED_ORDER)
        return 0;
    *value = (guint)number->leaf->value;
    return braced ? 3 : 1;
}

static const RitzExpr *parse_letter(RitzParser *parser)
{
    const RitzToken *token = parser->next++;
    char letter = g_ascii_tolower(token->sign);
    const RitzSymbols symbols = ritz_scope_symbols(parser->scope);
    if (parser->letter && parser->letter != letter && ritz_has_usual_unknown(&symbols))
        return ritz_parser_fail(parser, token,
                                _("The unknown is called both y and u. Use one of them, and "
                                  "another letter for a parameter."));
    parser->letter = letter;
    if (parser->plane && !parser->next->spaced &&
        (ritz_token_is_variable(parser->next, RITZ_VAR_X) ||
         ritz_token_is_variable(parser->next, RITZ_VAR_Y))) {
        parser->next++;
        return ritz_parser_fail(parser, token,
                                _("“%s” is unclear. Write u_x for a derivative, or x u for a "
                                  "product."));
    }
    return ritz_variable(parser->pool, RITZ_VAR_U + token->component);
}

const RitzExpr *ritz_parse_unknown(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    const RitzExpr *expr = parse_letter(parser);
    expr = expr ? ritz_parse_derivative_marks(parser, first, expr) : NULL;
    expr = expr ? ritz_parser_variable(parser, first, expr->variable) : NULL;
    if (!expr)
        return NULL;

    const RitzToken *caret = parser->next;
    guint power = 0,
          length = caret->kind == RITZ_TOKEN_POWER ? ritz_integer_exponent(caret + 1, &power) : 0;
    gboolean like_order = length > 0 && caret->sign == '^' && caret[1].sign == '(' &&
                          is_unknown(expr, RITZ_OP_VARIABLE) && allows(parser, RITZ_VAR_UXXXX) &&
                          !parser->plane;
    if (like_order && power >= 2 && power <= RITZ_MAX_DERIVATIVE) {
        parser->next += 1 + length;
        if (power < RITZ_MAX_DERIVATIVE) {
            const char *unknown = ritz_scope_symbols(parser->scope).unknowns[first->component];
            g_autofree char *primed = g_strdup_printf("%s%.*s", unknown, (int)power, "'''");
            g_autofree char *raised = g_strdup_printf("%s^%u", unknown, power);
            ritz_parser_fail(parser, first,
                             _("“%s” is unclear. Write a derivative with primes, and a "
                               "power without brackets."));
            ritz_parser_offer(parser, primed);
            return ritz_parser_offer(parser, raised);
        }
        expr = ritz_variable(parser->pool, ritz_slot_for(RITZ_VAR_UXXXX, first->component));
    } else if (length > 0 && starts_argument(parser, caret + 1 + length)) {
        /* y²(x) and y′²(1) */
        parser->next += 1 + length;
        return ritz_parser_combine(parser, first, RITZ_OP_POWER,
                                   parse_argument(parser, first, expr),
                                   ritz_number(parser->pool, power));
    } else if (length > 0) {
        ritz_parser_check_argument(parser, first, caret + 1 + length); /* y²(r) */
    }
    return parse_argument(parser, first, expr);
}

/* A derivative in Leibniz's notation, as found by looking ahead. */
typedef struct {
    const RitzToken *operand; /* NULL in d/dx, which applies to what follows */
    const RitzToken *end;
    guint by_x, by_y, by_n;
} Leibniz;

/* Passes the ^2 of d^2y or dx^2, or the 2 of d2y. */
static const RitzToken *skip_order(const RitzToken *token, guint *order)
{
    *order = 1;
    if (token->kind == RITZ_TOKEN_NUMBER && !token->spaced)
        return token + ritz_integer_exponent(token, order);
    guint length = token->kind == RITZ_TOKEN_POWER ? ritz_integer_exponent(token + 1, order) : 0;
    return length > 0 ? token + 1 + length : token;
}

/* A parameter n hides the normal everywhere else. */
static gboolean is_normal(const RitzToken *token)
{
    return token->kind == RITZ_TOKEN_NORMAL ||
           (token->kind == RITZ_TOKEN_NAME && !token->leaf->uses && token[-1].sign != 'd' &&
            g_strcmp0(token->leaf->name, "n") == 0);
}

static const RitzToken *skip_denominator(const RitzToken *token, guint order, Leibniz *found)
{
    guint total = 0;
    while (total < order) {
        if (token->kind != RITZ_TOKEN_D)
            return NULL;
        guint *by = ritz_token_is_variable(token + 1, RITZ_VAR_X) ? &found->by_x
                    : is_normal(token + 1)                        ? &found->by_n
                                                                  : &found->by_y;
        if (by == &found->by_y && !ritz_token_is_variable(token + 1, RITZ_VAR_Y) &&
            token[1].kind != RITZ_TOKEN_UNKNOWN)
            return NULL;
        guint count;
        token = skip_order(token + 2, &count);
        *by += count;
        total += count;
    }
    return order > 0 && total == order ? token : NULL;
}

static gboolean find_quotient(const RitzToken *token, Leibniz *found)
{
    *found = (Leibniz){0};
    gboolean fraction = token->kind == RITZ_TOKEN_FRACTION && token[1].kind == RITZ_TOKEN_OPEN;
    const RitzToken *d = fraction ? token + 2 : token;
    if (d->kind != RITZ_TOKEN_D)
        return FALSE;
    if (!fraction && d[1].kind == RITZ_TOKEN_SUBSCRIPT && !d[1].leaf) {
        *found = (Leibniz){NULL, d + 2, d[1].count, d[1].count_y, d[1].count_n};
        return TRUE;
    }

    guint order;
    token = skip_order(d + 1, &order);
    if (token->kind == RITZ_TOKEN_UNKNOWN || token->definition || token->kind == RITZ_TOKEN_OPEN) {
        found->operand = token;
        if (token->kind == RITZ_TOKEN_OPEN) {
            token += token->length + 1;
        } else {
            token += 1 + (token[1].kind == RITZ_TOKEN_PRIME);
            token += encloses_constant(token) ? token->length + 1 : ritz_arguments_length(token);
        }
    }
    /* A web page loses the fraction's bar: d2ydx2. */
    if (!fraction && !d->leaf && token[-1].kind == RITZ_TOKEN_UNKNOWN && !token->spaced &&
        token->kind == RITZ_TOKEN_D)
        return (found->end = skip_denominator(token, order, found)) != NULL;
    if (token->kind != (fraction ? RITZ_TOKEN_CLOSE : RITZ_TOKEN_DIVIDE))
        return FALSE;
    gboolean bracketed = token[1].kind == RITZ_TOKEN_OPEN;
    if (fraction ? !bracketed : bracketed && d->leaf)
        return FALSE;
    token = skip_denominator(token + 1 + bracketed, order, found);
    if (!token || (bracketed && token->kind != RITZ_TOKEN_CLOSE))
        return FALSE;
    found->end = token + bracketed;
    return TRUE;
}

/* The operator may stand in brackets of its own: (d/dx)(x y′). */
static gboolean find_leibniz(const RitzToken *token, Leibniz *found)
{
    if (token->kind != RITZ_TOKEN_OPEN)
        return find_quotient(token, found);
    if (!find_quotient(token + 1, found) || found->operand || found->end != token + token->length)
        return FALSE;
    found->end++;
    return TRUE;
}

gboolean ritz_parser_starts_leibniz(const RitzParser *parser)
{
    Leibniz found;
    return find_leibniz(parser->next, &found);
}

/* What d/dx applies to: the bracket that follows, or else the whole product. */
static const RitzExpr *parse_operand(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    const RitzExpr *product = ritz_parse_factor(parser);
    while (product && first->kind != RITZ_TOKEN_OPEN && ritz_parser_starts_factor(parser)) {
        if (ritz_parser_refuses_number(parser))
            return NULL;
        product = ritz_parser_combine(parser, first, RITZ_OP_MULTIPLY, product,
                                      ritz_parse_factor(parser));
    }
    return product;
}

const RitzExpr *ritz_parse_leibniz(RitzParser *parser)
{
    const RitzToken *first = parser->next;
    Leibniz found;
    find_leibniz(first, &found);
    parser->next = found.operand ? found.operand : found.end;
    const RitzExpr *operand =
        ritz_parse_nested(parser, found.operand ? ritz_parse_atom : parse_operand);
    parser->next = found.operand ? found.end : parser->next;
    if (operand && found.by_n > 0)
        return normal_derivative(parser, first, operand, found.by_n, found.by_x + found.by_y);
    if (operand && is_unknown(operand, RITZ_OP_POINT)) {
        /* du(0)/dx */
        const RitzExpr *slot = ritz_parser_derivative(
            parser, first, ritz_variable(parser->pool, operand->variable), found.by_x, found.by_y);
        return slot
                   ? ritz_point_xy(parser->pool, slot->variable, operand->args[0], operand->args[1])
                   : NULL;
    }
    const RitzExpr *derivative =
        ritz_parser_derivative(parser, first, operand, found.by_x, found.by_y);
    return found.operand ? parse_argument(parser, first, derivative) : derivative;
}

/* diff(y, x), diff(y, x, 2), diff(y, 2), diff(u, x, y), and D[y[x], x]. */
const RitzExpr *ritz_parse_diff(RitzParser *parser)
{
    const RitzToken *first = parser->next++;
    if (parser->next->kind != RITZ_TOKEN_OPEN)
        return ritz_parser_fail_unexpected(parser);
    g_autoptr(GPtrArray) items = ritz_parse_arguments(parser);
    if (!items)
        return NULL;
    guint orders[2] = {items->len == 1, 0}, by = RITZ_VAR_X;
    for (guint i = 1; i < items->len; i++) {
        const RitzExpr *item = items->pdata[i], *before = items->pdata[i - 1];
        if (item->op == RITZ_OP_VARIABLE && item->variable <= RITZ_VAR_Y) {
            by = item->variable;
            orders[by]++;
        } else if (item->op == RITZ_OP_NUMBER && item->value == rint(item->value) &&
                   item->value >= 1 && (i == 1 || before->op == RITZ_OP_VARIABLE)) {
            orders[by] += (guint)MIN(item->value, LARGEST_TYPED_ORDER) - (i > 1);
        } else {
            return ritz_parser_fail(parser, first,
                                    _("Write “%s” in the form diff(y, x) or diff(y, x, 2)."));
        }
    }
    /* With nothing to differentiate, D(1 + x) is more likely a product. */
    if (items->len == 1 && first->span.end - first->span.start == 1) {
        parser->next = first + 1;
        ritz_parser_fail(parser, first,
                         _("The name “%s” is not known. Correct it, or add it as a parameter."));
        if (parser->error)
            ritz_error_place(*parser->error)->unknown_name = g_strdup("D");
        return NULL;
    }
    return ritz_parser_derivative(parser, first, items->pdata[0], orders[0], orders[1]);
}
