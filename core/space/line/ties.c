#include "core/space/line/ties.h"

#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/problem/low-polynomials.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SIZE_POINTS = 7,

    /* Up to so many elements, joined ends keep the order of the textbook, with its entries in the
     * corners of the matrix. More are numbered from both ends in turn, so that the band stays
     * narrow. */
    MOST_UNFOLDED = 64,
};

/* Against a function's size, a value that is 0 but for rounding. */
static const double ZERO = 1e-11;

gboolean ritz_line_needs_numbering(const RitzProblem *problem)
{
    return problem->symbols.components > 1 || problem->support_count > 0 ||
           problem->essential[0][RITZ_LEFT].joined;
}

gsize ritz_line_tie_count(const RitzProblem *problem, const RitzFamily *family, guint component,
                          gsize across)
{
    gsize count = 0;
    if (problem->essential[component][RITZ_LEFT].joined && !family->joins)
        count = family->global ? problem->symbols.orders[component] : across;
    for (gsize i = 0; i < problem->support_count; i++)
        if (problem->supports[i].component == component)
            count += ritz_essential_count(&problem->supports[i].essential);
    return family->typed ? 0 : count;
}

/* That a derivative at x, less `sign` times the same at `other`, has a value. Both lie in one
 * element. */
typedef struct {
    guint derivative;
    double x, other, sign, value;
} Condition;

static gboolean refuse(const RitzSpace *space, guint component, Condition condition, GError **error)
{
    const RitzSymbols *symbols = &space->problem->symbols;
    if (!space->basis.family->typed)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("At this n the basis cannot meet the condition on %s at %s. Raise n."),
                         symbols->unknowns[component],
                         ritz_place_text(symbols, (RitzPoint){condition.x, 0}).text);
    ritz_fail(error, RITZ_ERROR_INPUT,
              _("A trial function misses the condition on %s at %s. Each must meet it by itself."),
              symbols->unknowns[component],
              ritz_place_text(symbols, (RitzPoint){condition.x, 0}).text);
    return ritz_blame(error, "method", "functions");
}

/* The user's own functions are not changed, and so must meet the condition as they are. */
static gboolean impose(RitzSpace *space, guint component, Condition condition, GError **error)
{
    const RitzLineSpace *line = space->lines[component];
    const gsize element = ritz_mesh_locate(&line->mesh, condition.x);
    const double left = ritz_mesh_s(&line->mesh, element),
                 h = ritz_mesh_width(&line->mesh, element);
    double x[SIZE_POINTS] = {condition.x, condition.other}, t[SIZE_POINTS], lift[SIZE_POINTS];
    for (gsize i = 0; i < SIZE_POINTS; i++) {
        x[i] = i < 2 ? x[i] : ritz_mapping_x(&line->mesh.map, left + ritz_scattered(i) * h);
        t[i] = (ritz_mapping_s(&line->mesh.map, x[i]) - left) / h;
    }
    g_autofree double *table = g_new(double, line->width *SIZE_POINTS);
    ritz_line_tabulate(line, element, condition.derivative, t, SIZE_POINTS, table);
    ritz_line_lift(line, condition.derivative, x, SIZE_POINTS, lift);

    g_autofree RitzShare *shares = g_new(RitzShare, line->width);
    gsize count = 0;
    for (gsize j = 0; j < line->width; j++) {
        const gssize function = ritz_line_first(line, element) + (gssize)j;
        const double *row = table + j * SIZE_POINTS, weight = row[0] - condition.sign * row[1];
        if (function >= 0 && function < (gssize)line->count &&
            !(fabs(weight) <= ZERO * ritz_largest(row, SIZE_POINTS)))
            shares[count++] = (RitzShare){line->first_function + (gsize)function, weight};
    }
    if (line->basis.family->typed && count > 0)
        return refuse(space, component, condition, error);
    /* Of an element's functions the largest there is tied, which bends the others least. */
    for (gsize j = 1; !line->basis.family->global && j < count; j++) {
        const RitzShare first = shares[0];
        if (fabs(shares[j].weight) > fabs(first.weight)) {
            shares[0] = shares[j];
            shares[j] = first;
        }
    }
    const double miss = ritz_numbering_tie(space->numbering, shares, count,
                                           condition.value - (lift[0] - condition.sign * lift[1]));
    return fabs(miss) <= ZERO * fmax(fabs(condition.value), ritz_largest(lift, SIZE_POINTS)) ||
           refuse(space, component, condition, error);
}

/* The functions that reach past the right end are those at the left one again. Of each such pair,
 * the one that is centred in the interval stays. */
static void join_elements(RitzSpace *space, const RitzLineSpace *line, int sign)
{
    const gsize period = line->mesh.elements * line->stride;
    for (gsize i = 0; i + period < line->count; i++) {
        const gsize pair[] = {line->first_function + i + period, line->first_function + i};
        const gboolean outside = i < line->centring;
        ritz_numbering_tie(space->numbering,
                           (RitzShare[]){{pair[outside], 1}, {pair[!outside], -sign}}, 2, 0);
    }
}

static gboolean tie_component(RitzSpace *space, guint component, GError **error)
{
    const RitzProblem *problem = space->problem;
    const RitzLineSpace *line = space->lines[component];
    const int sign = line->essential[RITZ_LEFT].joined;
    if (sign && !line->basis.family->global)
        join_elements(space, line, sign);
    for (guint k = 0; k < G_N_ELEMENTS(line->essential->fixed); k++) {
        if (sign && k < line->order && line->basis.family->global && !line->basis.family->joins &&
            !impose(space, component, (Condition){k, line->mesh.to, line->mesh.from, sign, 0},
                    error))
            return FALSE;
        for (const RitzSupport *at = problem->supports;
             at < problem->supports + problem->support_count; at++)
            if (at->component == component && at->essential.fixed[k] &&
                !impose(space, component,
                        (Condition){k, at->point.x, at->point.x, 0, at->essential.value[k]}, error))
                return FALSE;
    }
    return TRUE;
}

/* Numbers the functions of an element that have no number yet, the components in turn. With
 * `free_only` it passes over tied ones. Returns how far apart its unknowns are. */
static gsize number_element(RitzSpace *space, gsize element, gboolean free_only)
{
    const guint components = space->problem->symbols.components;
    gsize range[2] = {G_MAXSIZE, 0}, width = 0;
    for (guint c = 0; c < components; c++)
        width = MAX(width, space->lines[c]->width);
    for (gsize i = 0; i < width * components; i++) {
        const RitzLineSpace *line = space->lines[i % components];
        const gssize function = ritz_line_first(line, element) + (gssize)(i / components);
        const gsize place = line->first_function + (gsize)function;
        if (i / components < line->width && function >= 0 && function < (gssize)line->count &&
            !(free_only && space->numbering->unknown_of[place] < 0))
            ritz_numbering_take(space->numbering, place, range);
    }
    return range[1] - MIN(range[0], range[1]);
}

static void number_all(RitzSpace *space)
{
    gboolean folded = FALSE;
    for (guint c = 0; c < space->problem->symbols.components; c++)
        folded |= space->lines[c]->essential[RITZ_LEFT].joined && space->cells > MOST_UNFOLDED;
    for (gsize i = 0; i < space->cells; i++)
        number_element(space, !folded ? i : i % 2 ? space->cells - 1 - i / 2 : i / 2, TRUE);
    space->bandwidth = 0;
    for (gsize element = 0; element < space->cells; element++) {
        const gsize reach = number_element(space, element, FALSE);
        space->bandwidth = MAX(space->bandwidth, reach);
    }
}

gboolean ritz_line_number(RitzSpace *space, RitzLineSpace *const *lines, GError **error)
{
    const guint components = space->problem->symbols.components;
    gsize functions = 0;
    for (guint c = 0; c < components; c++) {
        space->first_function[c] = lines[c]->first_function = functions;
        functions += lines[c]->count;
    }
    if (!(space->numbering = ritz_numbering_new(functions, error)))
        return FALSE;
    const gboolean is_whole = space->basis.family->typed && space->method->trial;
    for (guint c = 0; c < components && !is_whole; c++)
        if (!tie_component(space, c, error))
            return FALSE;
    if (is_whole)
        ritz_tie_parts(&space->method->functions, space->n, space->first_function,
                       space->numbering);
    number_all(space);

    space->unknowns = space->numbering->unknowns;
    for (guint c = 0; c < components; c++) {
        lines[c]->numbering = space->numbering;
        lines[c]->unknowns = space->unknowns;
    }
    return space->unknowns > 0 ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("At this n the boundary conditions leave no unknowns. Raise n."));
}
