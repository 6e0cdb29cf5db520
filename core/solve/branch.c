#include "core/solve/branch.h"

#include "core/solve/solve.h"
#include "core/space/size.h"

#include <math.h>

enum {
    PILOT_N = 255,

    /* Up to so many unknowns Newton's method is tried from the problem's own start first, as it
     * would be by hand; and up to so many, if all else fails. */
    FEW_UNKNOWNS = 100,
    MOST_COLD_UNKNOWNS = 8000,
};

/* Solutions within this share of their size are taken for one. */
static const double SAME_BRANCH = 0.05;

/* A start that leads this much nearer to the pilot than the other has found its branch. */
static const double NEARER = 0.5;

RitzSolution *ritz_pilot_new(const RitzProblem *problem, GCancellable *cancel)
{
    g_autoptr(RitzSource) nothing = ritz_source_new();
    g_autoptr(RitzMethod) usual = ritz_method_new(problem, nothing, NULL);
    const RitzBasis basis = usual->bases[usual->basis_count - 1];
    const gsize n = MIN(PILOT_N, ritz_n_for(usual, basis, RITZ_EFFORT_LIVE));
    g_autoptr(RitzSpace) space = ritz_space_new(usual, basis, n, cancel, NULL);
    return space ? ritz_solve_in(space, 0, NULL, cancel, NULL) : NULL;
}

/* The mean square, so that a layer which one of the two cannot resolve counts for little. */
double ritz_solution_gap(const RitzSolution *solution, const RitzSolution *other)
{
    const RitzDomain *domain = solution->problem->domain;
    const RitzField fields[] = {ritz_solution_field(solution, 0), ritz_solution_field(other, 0)};
    const RitzSymbols *symbols = &solution->problem->symbols;
    double values[2][RITZ_MAX_COMPONENTS * RITZ_PROBES], gap = 0, size = 0;
    for (gsize i = 0; i < 2; i++)
        ritz_field_values(&fields[i], symbols, domain->probe_x, domain->probe_y, RITZ_PROBES,
                          values[i]);
    for (gsize i = 0; i < (gsize)symbols->components * RITZ_PROBES; i++) {
        gap = hypot(gap, values[0][i] - values[1][i]);
        size = hypot(size, values[1][i]);
    }
    return gap > 0 ? gap / fmax(size, gap) : 0;
}

gboolean ritz_follows(const RitzSolution *solution, const RitzSolution *other)
{
    return ritz_solution_gap(solution, other) <= SAME_BRANCH;
}

RitzSolution *ritz_solve_on_branch(const RitzSpace *space, const RitzSolution *pilot,
                                   GCancellable *cancel, GError **error)
{
    /* From the problem's own start, and from the pilot; whichever is cheaper goes first. */
    const RitzSolution *const starts[] = {NULL, pilot};
    const gboolean tried[] = {space->unknowns <= MOST_COLD_UNKNOWNS || !pilot, pilot != NULL};
    g_autoptr(RitzSolution) best = NULL;
    g_autoptr(GError) failure = NULL;
    for (gsize turn = 0; turn < 2; turn++) {
        const gsize i = space->unknowns <= FEW_UNKNOWNS ? turn : 1 - turn;
        if (!tried[i] || (best && pilot && ritz_follows(best, pilot)))
            continue;
        g_clear_error(&failure);
        g_autoptr(RitzSolution) found = ritz_solve_in(space, 0, starts[i], cancel, &failure);
        if (failure && failure->code != RITZ_ERROR_UNSOLVABLE) {
            g_clear_pointer(&best, ritz_solution_unref);
            break;
        }
        if (found &&
            (!best || ritz_solution_gap(found, pilot) < NEARER * ritz_solution_gap(best, pilot))) {
            ritz_solution_unref(best);
            best = g_steal_pointer(&found);
        }
    }
    if (!best)
        g_propagate_error(error, g_steal_pointer(&failure));
    return g_steal_pointer(&best);
}
