/* Formulas for showing. Nothing here does algebra, except to halve or double a fraction. */
#include "core/base/number.h"
#include "core/formula/program/program.h"
#include "core/formula/rank.h"
#include "core/report/expansion.h"
#include "core/report/formula-text.h"
#include "core/space/parts.h"
#include "core/working/author.h"

#include <math.h>

const RitzExpr *ritz_name(RitzAuthor *author, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *name = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return ritz_named(author->pool, name, 1);
}

const RitzExpr *ritz_decimal(RitzAuthor *author, double value, int digits)
{
    return isfinite(value) ? ritz_number(author->pool, ritz_to_digits(value, digits))
                           : ritz_name(author, "—");
}

const RitzExpr **ritz_formulas_new(RitzAuthor *author, gsize count)
{
    return ritz_pool_alloc(author->pool, MAX(count, 1) * sizeof(RitzExpr *));
}

const char *ritz_subscript(RitzAuthor *author, gssize index)
{
    const gssize subscript = author->solution->space->first_subscript + index;
    return ritz_name(author, "%s%zd", subscript < 0 ? "−" : "", ABS(subscript))->name;
}

/* "(0.5, y)"; a NULL `at` stands for the coordinates. The working owns it. */
static const char *argument_of(RitzAuthor *author, const RitzExpr *const *at)
{
    g_autoptr(GString) place = g_string_new(NULL);
    for (guint axis = 0; axis < author->symbols->dimension; axis++)
        ritz_formula_append(g_string_append(place, axis > 0 ? ", " : ""),
                            at ? at[axis] : ritz_variable(author->pool, RITZ_VAR_X + axis),
                            RITZ_RANK_RELATION, author->symbols, RITZ_DIALECT_TEXT);
    return ritz_name(author, "(%s)", place->str)->name;
}

/* ∂²name/∂x∂y */
static const RitzExpr *partial_of(RitzAuthor *author, const char *name, RitzVariable slot,
                                  const char *argument)
{
    RitzPool *pool = author->pool;
    const RitzExpr *over = ritz_name(author, "∂%s%s", name, argument), *under = NULL;
    if (ritz_slot_order(slot) > 1)
        over = ritz_times(pool,
                          ritz_node(pool, RITZ_OP_POWER, ritz_name(author, "∂"),
                                    ritz_number(pool, ritz_slot_order(slot)), NULL),
                          ritz_name(author, "%s%s", name, argument));
    for (guint axis = 0; axis < author->symbols->dimension; axis++) {
        const guint count = ritz_slot_count_along(slot, axis);
        const RitzExpr *factor = ritz_name(author, "∂%s", author->symbols->coordinates[axis]);
        if (count > 1)
            factor = ritz_node(pool, RITZ_OP_POWER, factor, ritz_number(pool, count), NULL);
        if (count > 0)
            under = under ? ritz_times(pool, under, factor) : factor;
    }
    return ritz_node(pool, RITZ_OP_DIVIDE, over, under, NULL);
}

const RitzExpr *ritz_named_slot(RitzAuthor *author, const char *name, RitzVariable slot,
                                const RitzExpr *const *at)
{
    static const char *const primes[] = {"", "′", "″"};
    const char *argument = at ? argument_of(author, at) : "";
    return author->symbols->dimension > 1 && ritz_is_derivative(slot)
               ? partial_of(author, name, slot, argument)
               : ritz_name(author, "%s%s%s", name, primes[ritz_slot_order(slot)], argument);
}

const char *ritz_function_name(RitzAuthor *author, guint component, gssize index)
{
    return ritz_name(author, "%s_%s", author->function.of[component], ritz_subscript(author, index))
        ->name;
}

RitzCalled ritz_function_names(RitzAuthor *author, gsize index)
{
    RitzCalled names = {0};
    for (guint c = 0; c < author->symbols->components; c++)
        if (ritz_space_has_part(author->solution->space, c, index))
            names.of[c] = ritz_function_name(author, c, (gssize)index);
    return names;
}

RitzCalled ritz_any_function(RitzAuthor *author, guint component, const char *index)
{
    RitzCalled names = {0};
    for (guint c = 0; c < author->symbols->components; c++)
        if (c == component || author->shared)
            names.of[c] = ritz_name(author, "%s_%s", author->function.of[c], index)->name;
    return names;
}

const RitzExpr *ritz_coefficient(RitzAuthor *author, gsize index)
{
    const char *typed = ritz_coefficient_letter(author->solution, index);
    if (typed)
        return ritz_name(author, "%s", typed);
    /* The first term of a typed mode has no coefficient, and the user's may start with c₁. */
    if (index == 0 && author->solution->unknowns > 1 && ritz_coefficient_name(author->solution, 1))
        return ritz_name(author, "C");
    return ritz_name(author, "c_%s", ritz_subscript(author, (gssize)index));
}

const RitzExpr *ritz_approximation(RitzAuthor *author, guint component, const RitzExpr *const *at)
{
    return ritz_name(author, "%s_%zu%s", author->symbols->unknowns[component], author->solution->n,
                     argument_of(author, at));
}

static gboolean is_one(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NUMBER && expr->value == 1;
}

static gboolean is_product(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_MULTIPLY && !ritz_is_between(expr);
}

const RitzExpr *ritz_times(RitzPool *pool, const RitzExpr *a, const RitzExpr *b)
{
    if (!b || is_one(a) || is_one(b))
        return b && is_one(a) ? b : a;
    if (is_product(b))
        return ritz_times(pool, ritz_times(pool, a, b->args[0]), b->args[1]);
    return ritz_node(pool, RITZ_OP_MULTIPLY, a, b, NULL);
}

const RitzExpr *ritz_magnitude(RitzPool *pool, const RitzExpr *expr, gboolean *negative)
{
    if (expr->op == RITZ_OP_NEGATE || (expr->op == RITZ_OP_NUMBER && expr->value < 0)) {
        *negative = !*negative;
        return expr->op == RITZ_OP_NEGATE ? ritz_magnitude(pool, expr->args[0], negative)
                                          : ritz_number(pool, -expr->value);
    }
    if (is_product(expr))
        return ritz_times(pool, ritz_magnitude(pool, expr->args[0], negative), expr->args[1]);
    if (expr->op == RITZ_OP_DIVIDE)
        return ritz_node(pool, RITZ_OP_DIVIDE, ritz_magnitude(pool, expr->args[0], negative),
                         expr->args[1], NULL);
    return expr;
}

const RitzExpr *ritz_plus_term(RitzPool *pool, const RitzExpr *sum, const RitzExpr *coefficient,
                               const RitzExpr *factor)
{
    if (!coefficient || ritz_is_zero(coefficient) || (factor && ritz_is_zero(factor)))
        return sum;
    gboolean negative = FALSE;
    const RitzExpr *term = ritz_times(pool, ritz_magnitude(pool, coefficient, &negative), factor);
    if (sum)
        return ritz_node(pool, negative ? RITZ_OP_SUBTRACT : RITZ_OP_ADD, sum, term, NULL);
    return negative ? ritz_node(pool, RITZ_OP_NEGATE, term, NULL, NULL) : term;
}

/* A product without its first factor, if that is a number; `*number` is multiplied by it. */
static const RitzExpr *without_number(RitzPool *pool, const RitzExpr *expr, double *number)
{
    if (is_product(expr))
        return ritz_times(pool, without_number(pool, expr->args[0], number), expr->args[1]);
    if (expr->op != RITZ_OP_NUMBER)
        return expr;
    *number *= expr->value;
    return ritz_number(pool, 1);
}

const RitzExpr *ritz_rescaled(RitzPool *pool, const RitzExpr *expr, double factor)
{
    gboolean negative = factor < 0;
    expr = ritz_magnitude(pool, expr, &negative);
    const gboolean fraction = expr->op == RITZ_OP_DIVIDE;
    double p = fmax(fabs(factor), 1), q = fmax(1 / fabs(factor), 1);
    const RitzExpr *over = without_number(pool, fraction ? expr->args[0] : expr, &p);
    const RitzExpr *under = fraction ? without_number(pool, expr->args[1], &q) : NULL;
    const double common = fmod(p, 2) == 0 && fmod(q, 2) == 0 ? 2 : 1;
    over = ritz_times(pool, ritz_number(pool, p / common), over);
    under = ritz_times(pool, ritz_number(pool, q / common), under);
    expr = is_one(under) ? over : ritz_node(pool, RITZ_OP_DIVIDE, over, under, NULL);
    return negative ? ritz_node(pool, RITZ_OP_NEGATE, expr, NULL, NULL) : expr;
}

const RitzExpr *ritz_piece_at(const RitzExpr *expr, double x)
{
    while (expr->op == RITZ_OP_IF)
        expr = expr->args[ritz_evaluate(expr->args[0], (const double[RITZ_VAR_COUNT]){x}) != 0 ? 1
                                                                                               : 2];
    return expr;
}

const RitzExpr *ritz_range_formula(RitzPool *pool, const RitzExpr *from, guint axis,
                                   const RitzExpr *to)
{
    const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X + axis);
    return ritz_node(pool, RITZ_OP_MULTIPLY, ritz_node(pool, RITZ_OP_LESS_EQUAL, from, x, NULL),
                     ritz_node(pool, RITZ_OP_LESS_EQUAL, x, to, NULL), NULL);
}
