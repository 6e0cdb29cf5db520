/* A function with a name of its own is read as its formula. */
#include "core/formula/reader/parser.h"

#include "core/base/limits.h"
#include "core/formula/algebra/calculus.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_INSERTED = 5 * RITZ_MAX_FORMULA_LENGTH /* nodes: f(f(f(x))) grows as a power */
};

static gboolean is_too_long(RitzParser *parser, const RitzToken *name, const RitzExpr *formula)
{
    parser->inserted += formula->size;
    if (parser->inserted > MOST_INSERTED)
        ritz_parser_fail(parser, name, _("With “%s” written out, the formula is too long."));
    return parser->inserted > MOST_INSERTED;
}

/* k(1 − x) is a value of k if it was declared as k(x). In k(y′)² the bracket is a factor. */
static const RitzExpr *parse_argument(RitzParser *parser, const RitzToken *name,
                                      const RitzExpr *formula)
{
    const RitzDefinition *definition = name->definition;
    const RitzToken *open = parser->next;
    if (definition->argument == RITZ_VAR_X && ritz_arguments_length(open) > 0) {
        parser->next += ritz_arguments_length(open);
        return formula;
    }
    const gboolean attached = open->kind == RITZ_TOKEN_OPEN && open->sign != '{' &&
                              !(open->spaced && open->span.start > open[-1].span.end);
    if (!attached)
        return formula;
    const RitzExpr *argument = ritz_parse_brackets(parser);
    if (!argument)
        return NULL;
    if (argument->op == RITZ_OP_EQUAL || ritz_order_of(argument->uses) > 0 ||
        (argument->ops & (RITZ_HAS(RITZ_OP_DERIVATIVE) | RITZ_HAS(RITZ_OP_INTEGRAL)))) {
        parser->next = open;
        return formula;
    }
    const RitzUses own = definition->argument == RITZ_VAR_X ? RITZ_USES_COORDINATES : RITZ_USES_ALL;
    if (parser->plane || (argument->uses & ~own) || (argument->uses && !definition->declared))
        return ritz_parser_fail(parser, name,
                                _("“%s” is unclear. Put * before the bracket for a product, or "
                                  "give the function's name with its argument for a value."));
    return ritz_substitute(parser->pool, formula, definition->argument, argument);
}

const RitzExpr *ritz_parse_defined(RitzParser *parser)
{
    const RitzToken *name = parser->next++;
    const RitzExpr *formula = name->definition->formula;
    const gboolean of_x = name->definition->argument == RITZ_VAR_X;
    if (of_x) {
        formula = ritz_parse_derivative_marks(parser, name, formula);
        formula = formula ? ritz_expand_derivatives(parser->pool, formula) : NULL;
    } else if (parser->next->kind == RITZ_TOKEN_PRIME &&
               parser->next->count <= RITZ_MAX_DERIVATIVE) {
        for (guint count = (parser->next++)->count; count > 0; count--)
            formula = ritz_partial(parser->pool, formula, name->definition->argument);
    }

    /* k²(x) */
    const RitzToken *caret = parser->next;
    guint power = 1;
    const guint length =
        caret->kind == RITZ_TOKEN_POWER ? ritz_integer_exponent(caret + 1, &power) : 0;
    const gboolean raised = length > 0 && ritz_arguments_length(caret + 1 + length) > 0;
    parser->next += raised ? 1 + length : 0;
    formula = formula && !is_too_long(parser, name, formula) ? parse_argument(parser, name, formula)
                                                             : NULL;
    if (!formula || is_too_long(parser, name, formula))
        return NULL;

    const RitzUses foreign = formula->uses & ~parser->scope->variables;
    if (foreign)
        return ritz_parser_variable(parser, name, ritz_first_of(foreign));
    if (!parser->scope->dirac && ritz_find(formula, RITZ_OP_DIRAC))
        return ritz_parser_fail(parser, name,
                                _("A point load such as “%s” cannot stand here. Put it in the "
                                  "load, the equation or the functional."));
    return raised ? ritz_node(parser->pool, RITZ_OP_POWER, formula,
                              ritz_number(parser->pool, power), NULL)
                  : formula;
}
