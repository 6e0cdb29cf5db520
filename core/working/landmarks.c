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

/* A point that is nearer to a side than this share of the region's size lies on it. */
static const double MARGIN = 1e-6;

/* Nothing is folded, since that would round. */
static const RitzExpr *put_place(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                                 gconstpointer place)
{
    if (node->op == RITZ_OP_VARIABLE)
        return ((const RitzExpr *const *)place)[node->variable - RITZ_VAR_X];
    return args && node->arity > 0 ? ritz_copy(pool, node, args) : node;
}

static const RitzExpr *exact_value(RitzAuthor *author, guint component,
                                   const RitzExpr *const *place)
{
    const RitzExpr *solution = author->values.solution[component];
    if (!solution || (author->symbols->dimension > 1 && ritz_find(solution, RITZ_OP_IF)))
        return NULL;
    const RitzExpr *value = ritz_rewrite(author->pool, ritz_piece_at(solution, place[0]->value),
                                         RITZ_REACH_VARIABLES, put_place, place);
    value = ritz_exact_reduce(author->pool, value, author->style);
    return value && value->size <= LONGEST_VALUE ? value : NULL;
}

static void say_value_at(RitzAuthor *author, guint component,
                         const RitzExpr *const place[RITZ_MAX_DIMENSION])
{
    g_return_if_fail(place[0]);
    const double x = place[0]->value, y = place[1] ? place[1]->value : 0;
    double heights[RITZ_MAX_COMPONENTS];
    ritz_solution_heights(author->solution, 0, heights);
    const double height = heights[component];
    const RitzField field = ritz_solution_field(author->solution, 0);
    double values[RITZ_MAX_COMPONENTS];
    ritz_field_values(&field, author->symbols, &x, &y, 1, values);
    const double value = values[component];
    if (!isfinite(value) || !isfinite(x))
        return;
    const RitzExpr *exact = exact_value(author, component, place);
    ritz_say_value(author, ritz_approximation(author, component, place),
                   exact && fabs(exact->value - value) <= AGREEMENT * height ? exact : NULL,
                   fabs(value) > ROUNDING * height ? value : 0);
}

/* The middle of a region's box may lie on a side, or in a hole. */
static gboolean is_inside(const RitzDomain *domain, const RitzExpr *const *place)
{
    const double reach = MARGIN * domain->length;
    gboolean inside = TRUE;
    for (int k = 0; place[1] && k < 4; k++)
        inside &=
            domain->kind->contains(domain, (RitzPoint){place[0]->value + (k % 2 ? reach : -reach),
                                                       place[1]->value + (k / 2 ? reach : -reach)});
    return inside;
}

/* The middle of the domain's box, or of the span before the component's first support. */
static void say_middle(RitzAuthor *author, guint component)
{
    RitzPool *pool = author->pool;
    const RitzProblem *problem = author->problem;
    const RitzExpr *place[RITZ_MAX_DIMENSION] = {0};
    for (guint axis = 0; axis < author->symbols->dimension; axis++) {
        const RitzExpr *const *limits = problem->domain->limits[axis];
        const RitzExpr *end = limits[RITZ_RIGHT];
        for (gsize i = author->symbols->dimension == 1 ? problem->support_count : 0; i-- > 0;)
            end = problem->supports[i].component == component ? problem->supports[i].at : end;
        const RitzExpr *sum = ritz_node(pool, RITZ_OP_ADD, limits[RITZ_LEFT], end, NULL);
        if (!isfinite(sum->value))
            return;
        place[axis] = ritz_exact_reduce(
            pool, ritz_node(pool, RITZ_OP_DIVIDE, sum, ritz_number(pool, 2), NULL),
            RITZ_PARAMETERS_AS_LETTERS);
        if (!place[axis])
            return;
    }
    if (is_inside(problem->domain, place))
        say_value_at(author, component, place);
}

static gboolean is_first_at_its_point(const RitzForm *form, gsize index)
{
    const RitzPoint point = form->integrals[index].point;
    for (gsize i = 1; i < index; i++)
        if (form->integrals[i].over == RITZ_OVER_POINT && form->integrals[i].point.x == point.x &&
            form->integrals[i].point.y == point.y)
            return FALSE;
    return form->integrals[index].over == RITZ_OVER_POINT;
}

static void say_landmarks_of(RitzAuthor *author, guint component)
{
    const RitzProblem *problem = author->problem;
    const RitzDomain *domain = problem->domain;
    const RitzExpr *place[RITZ_MAX_DIMENSION] = {0};
    guint said = 0;
    for (gsize i = 1; i < problem->form.count; i++) {
        const RitzIntegral *term = &problem->form.integrals[i];
        place[0] = term->at;
        place[1] = term->at_y;
        if (is_first_at_its_point(&problem->form, i) &&
            !ritz_domain_end_at(domain, term->point.x) && said++ < MOST_LANDMARKS)
            say_value_at(author, component, place);
    }
    for (gsize i = 0; i < domain->part_count; i++) {
        const RitzEssential *end = &problem->essential[component][i];
        place[0] = domain->parts[i].at;
        if (place[0] && !end->fixed[0] && !(end->joined && i == RITZ_RIGHT) &&
            said++ < MOST_LANDMARKS)
            say_value_at(author, component, place);
    }
    if (said == 0 && (author->solution->space->axes[0] || author->solution->basis.family->global))
        say_middle(author, component);
}

void ritz_say_landmarks(RitzAuthor *author)
{
    for (guint c = 0; c < author->symbols->components; c++)
        say_landmarks_of(author, c);
}
