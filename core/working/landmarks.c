/* The values that an exercise asks for, such as the deflection of a cantilever's tip. */
#include "core/exact/reduce.h"
#include "core/formula/walk.h"
#include "core/report/expansion.h"
#include "core/working/author.h"

#include <math.h>

enum {
    MOST_LANDMARKS = 4,
    LONGEST_VALUE = 150, /* nodes */
};

/* Shares of the solution's height: what is rounding, and how far an exact value may be off. */
static const double ROUNDING = 1e-12, AGREEMENT = 1e-7;

/* Nothing is folded, since that would round. */
static const RitzExpr *put_place(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                                 gconstpointer place)
{
    if (node->op == RITZ_OP_VARIABLE)
        return ((const RitzExpr *const *)place)[node->variable - RITZ_VAR_X];
    return args && node->arity > 0 ? ritz_copy(pool, node, args) : node;
}

static const RitzExpr *exact_value(RitzAuthor *author, const RitzExpr *const *place)
{
    const RitzExpr *solution = author->values.solution;
    if (!solution || (author->symbols->dimension > 1 && ritz_find(solution, RITZ_OP_IF)))
        return NULL;
    const RitzExpr *value = ritz_rewrite(author->pool, ritz_piece_at(solution, place[0]->value),
                                         RITZ_REACH_VARIABLES, put_place, place);
    value = ritz_exact_reduce(author->pool, value, author->style);
    return value && value->size <= LONGEST_VALUE ? value : NULL;
}

static void say_value_at(RitzAuthor *author, const RitzExpr *const place[RITZ_MAX_DIMENSION])
{
    g_return_if_fail(place[0]);
    const double x = place[0]->value, y = place[1] ? place[1]->value : 0;
    double heights[RITZ_MAX_COMPONENTS];
    ritz_solution_heights(author->solution, 0, heights);
    const double height = heights[0];
    const RitzField field = ritz_solution_field(author->solution, 0);
    double value = NAN;
    ritz_field_evaluate(&field, (RitzSamples){&x, &y, 1, {&value}});
    if (!isfinite(value))
        return;
    const RitzExpr *exact = exact_value(author, place);
    ritz_say_value(author, ritz_approximation(author, place),
                   exact && fabs(exact->value - value) <= AGREEMENT * height ? exact : NULL,
                   fabs(value) > ROUNDING * height ? value : 0);
}

static void say_middle(RitzAuthor *author)
{
    RitzPool *pool = author->pool;
    const RitzDomain *domain = author->problem->domain;
    const RitzExpr *place[RITZ_MAX_DIMENSION] = {0};
    for (guint axis = 0; axis < author->symbols->dimension; axis++) {
        const RitzExpr *sum = ritz_node(pool, RITZ_OP_ADD, domain->limits[axis][RITZ_LEFT],
                                        domain->limits[axis][RITZ_RIGHT], NULL);
        place[axis] = ritz_exact_reduce(
            pool, ritz_node(pool, RITZ_OP_DIVIDE, sum, ritz_number(pool, 2), NULL),
            RITZ_PARAMETERS_AS_LETTERS);
        if (!place[axis])
            return;
    }
    say_value_at(author, place);
}

void ritz_say_landmarks(RitzAuthor *author)
{
    const RitzProblem *problem = author->problem;
    const RitzDomain *domain = problem->domain;
    g_autoptr(GPtrArray) places = g_ptr_array_new();
    for (gsize i = 1; i < problem->form.count; i++) {
        const RitzIntegral *term = &problem->form.integrals[i];
        if (!ritz_domain_end_at(domain, term->point.x) && !g_ptr_array_find(places, term->at, NULL))
            g_ptr_array_add(places, (gpointer)term->at);
    }
    for (gsize i = 0; i < domain->part_count; i++)
        if (domain->parts[i].at && !problem->essential[0][i].fixed[0])
            g_ptr_array_add(places, (gpointer)domain->parts[i].at);
    for (guint i = 0; i < MIN(places->len, MOST_LANDMARKS); i++)
        say_value_at(author, (const RitzExpr *[RITZ_MAX_DIMENSION]){places->pdata[i]});
    if (places->len == 0 && author->solution->space->axes[0])
        say_middle(author);
}
