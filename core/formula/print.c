#include "core/formula/print.h"

#include "core/base/number.h"
#include "core/formula/rank.h"
#include "core/formula/reader/vocabulary.h"

#include <math.h>

enum {
    LONGEST_TEXT = 100000,
    MOST_PIECES = 8 /* enough for three arguments with their brackets and commas */
};

/* How tightly the outermost operation binds, loosest first. */
typedef enum {
    BINDS_EQUATION,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_SIGN, /* −a, and negative numbers */
    BINDS_PRODUCT,
    BINDS_POWER,
    BINDS_ATOM,
} Precedence;

/* Something still to be written: a text, or a formula that must bind at least so tightly. */
typedef struct {
    const char *text;
    const RitzExpr *expr;
    Precedence least;
} Piece;

typedef struct {
    Piece items[MOST_PIECES];
    guint count;
} Pieces;

static Precedence precedence(const RitzExpr *expr)
{
    switch (expr->op) {
    case RITZ_OP_EQUAL:
        return BINDS_EQUATION;
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        return BINDS_SUM;
    case RITZ_OP_NEGATE:
        return BINDS_SIGN;
    case RITZ_OP_NUMBER:
        return expr->value < 0 ? BINDS_SIGN : BINDS_ATOM;
    case RITZ_OP_MULTIPLY:
    case RITZ_OP_DIVIDE:
        return BINDS_PRODUCT;
    case RITZ_OP_POWER:
        return BINDS_POWER;
    default:
        return ritz_is_comparison(expr) ? BINDS_COMPARISON : BINDS_ATOM;
    }
}

static void write_number(GString *text, double value)
{
    if (isfinite(value))
        g_string_append(text, ritz_number_exact(value).text);
    else
        g_string_append(text, isnan(value) ? "(0/0)" : value > 0 ? "(1/0)" : "-(1/0)");
}

/* Writes what comes before the arguments. */
static void write_head(GString *text, const RitzExpr *expr, const RitzSymbols *symbols)
{
    if (expr->op == RITZ_OP_NUMBER)
        write_number(text, expr->value);
    else if (expr->op == RITZ_OP_VARIABLE || expr->op == RITZ_OP_POINT)
        ritz_symbols_append(symbols, expr->variable, text);
    else if (expr->op == RITZ_OP_NEGATE)
        g_string_append(text, "-");
    else if (expr->op == RITZ_OP_IF)
        g_string_append(text, "if");
    else if (expr->op == RITZ_OP_DIRAC)
        g_string_append(text, "dirac");
    else if (expr->op == RITZ_OP_GIVEN)
        g_string_append(text, "g(x)");
    else if (expr->name)
        g_string_append(text, expr->name);
}

/* A space will do for the sign of a product, unless digits or a bracket come next, or a quotient
 * came before. */
static const char *product_sign(const RitzExpr *a, const RitzExpr *b)
{
    const RitzExpr *first = b->op == RITZ_OP_POWER ? b->args[0] : b;
    gboolean named = precedence(first) == BINDS_ATOM && first->op != RITZ_OP_NUMBER &&
                     first->op != RITZ_OP_DERIVATIVE;
    return named && a->op != RITZ_OP_DIVIDE ? " " : "*";
}

static Pieces infix(const RitzExpr *expr, Precedence left, const char *sign, Precedence right)
{
    return (Pieces){{{NULL, expr->args[0], left}, {.text = sign}, {NULL, expr->args[1], right}}, 3};
}

static Pieces bracketed(const RitzExpr *const *items, guint count, const char *closing)
{
    Pieces pieces = {0};
    for (guint i = 0; i < count; i++) {
        pieces.items[pieces.count++] = (Piece){.text = i == 0 ? "(" : ", "};
        pieces.items[pieces.count++] = (Piece){.expr = items[i]};
    }
    if (count > 0)
        pieces.items[pieces.count++] = (Piece){.text = closing};
    return pieces;
}

static Pieces tail(const RitzExpr *expr, const RitzSymbols *symbols, gboolean ascii)
{
    static const char *const relations[] = {" < ", " <= ", " > ", " >= ", " = "};
    if (expr->op >= RITZ_OP_LESS && expr->op <= RITZ_OP_EQUAL)
        return infix(expr, BINDS_SUM, relations[expr->op - RITZ_OP_LESS], BINDS_SUM);
    switch (expr->op) {
    case RITZ_OP_NEGATE:
        return (Pieces){{{NULL, expr->args[0], BINDS_PRODUCT}}, 1};
    case RITZ_OP_ADD:
        return infix(expr, BINDS_SUM, " + ", BINDS_PRODUCT);
    case RITZ_OP_SUBTRACT:
        return infix(expr, BINDS_SUM, " - ", BINDS_PRODUCT);
    case RITZ_OP_MULTIPLY:
        return infix(expr, BINDS_PRODUCT, ascii ? "*" : product_sign(expr->args[0], expr->args[1]),
                     BINDS_POWER);
    case RITZ_OP_DIVIDE:
        return infix(expr, BINDS_PRODUCT, "/", BINDS_POWER);
    case RITZ_OP_POWER:
        /* The reader takes no prime on an exponent, unless brackets enclose both. */
        return infix(expr, BINDS_ATOM, "^", BINDS_ATOM + (expr->args[1]->op == RITZ_OP_DERIVATIVE));
    case RITZ_OP_DERIVATIVE:
        if (ritz_symbols_use_primes(symbols))
            return bracketed(expr->args, 1, ")'");
        Pieces pieces = bracketed(expr->args, 1, ")_");
        pieces.items[pieces.count++] = (Piece){.text = symbols->coordinates[expr->variable]};
        return pieces;
    default:
        return bracketed(expr->args, expr->arity, ")");
    }
}

static gboolean is_e(const RitzExpr *expr)
{
    return expr->op == RITZ_OP_NAMED && !expr->origin && g_str_equal(expr->name, "e");
}

/* Spelt out, Δ²u is hard to recognise. FALSE for anything else. */
static gboolean write_double_laplacian(GString *text, const RitzExpr *expr,
                                       const RitzSymbols *symbols)
{
    guint power = 0;
    const RitzVariable unknown =
        ritz_is_laplacian(expr) ? ritz_laplacian_of(expr, &power) : RITZ_VAR_U;
    if (power == 2)
        ritz_symbols_append(symbols, unknown, g_string_append(text, "Δ²"));
    return power == 2;
}

static char *print(const RitzExpr *expr, const RitzSymbols *symbols, gboolean ascii)
{
    g_return_val_if_fail(expr && symbols, NULL);
    GString *text = g_string_new(NULL);
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_append_vals(stack, &(Piece){.expr = expr}, 1);
    while (stack->len > 0 && text->len < LONGEST_TEXT) {
        Piece piece = g_array_index(stack, Piece, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        Pieces next = {0};
        if (piece.text) {
            g_string_append(text, piece.text);
        } else if (ascii && is_e(piece.expr)) {
            g_string_append(text, "exp(1)");
        } else if (precedence(piece.expr) < piece.least) {
            next = bracketed(&piece.expr, 1, ")");
        } else if (!ascii && write_double_laplacian(text, piece.expr, symbols)) {
            continue;
        } else {
            write_head(text, piece.expr, symbols);
            next = tail(piece.expr, symbols, ascii);
        }
        while (next.count > 0)
            g_array_append_vals(stack, &next.items[--next.count], 1);
    }
    if (stack->len > 0)
        g_string_append(text, "…");
    return g_string_free(text, FALSE);
}

char *ritz_print(const RitzExpr *expr, const RitzSymbols *symbols)
{
    return print(expr, symbols, FALSE);
}

char *ritz_print_ascii(const RitzExpr *expr, const RitzSymbols *symbols)
{
    g_autofree char *letters = print(expr, symbols, TRUE);
    GString *text = g_string_new(NULL);
    for (const char *at = letters; at && *at; at = g_utf8_next_char(at)) {
        const char *name = ritz_greek_name(at);
        const gunichar letter = g_utf8_get_char(at);
        if (name)
            g_string_append(text, name);
        else if (letter >= U'₀' && letter <= U'₉')
            g_string_append_c(text, (char)('0' + (letter - U'₀')));
        else
            g_string_append_unichar(text, letter);
    }
    return g_string_free(text, FALSE);
}
