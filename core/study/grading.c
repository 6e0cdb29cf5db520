/* On an element of degree p the error swings by about C hᵖ⁺¹. So its (p + 1)-th root says how many
 * elements that stretch deserves, and the nodes are moved to give each the same share. */
#include "core/study/grading.h"

#include "core/base/vector.h"
#include "core/solve/solve.h"
#include "core/space/line/interval.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    ROUNDS = 16,
    SAMPLES = 9,
    LARGEST_N = 2000, /* a finer mesh takes the grading of one of this size */
};

/* Samples keep this share of an element from its ends, where the target may be singular. */
static const double INSET = 0.001;

/* An error this small against the solution has no shape to follow. */
static const double ROUNDING = 1e-13;

/* The error of one slot on an element: its largest, and how far it swings. */
typedef struct {
    double largest, swing;
} Error;

static Error error_on(const RitzField *own, const RitzField *known, guint slot,
                      const double x[SAMPLES])
{
    double error[SAMPLES];
    double exact[SAMPLES];
    ritz_field_along_x(own, slot, x, SAMPLES, error);
    ritz_field_along_x(known, slot, x, SAMPLES, exact);
    ritz_add_scaled(error, -1, exact, SAMPLES);
    const double largest = ritz_largest(error, SAMPLES);

    /* What runs straight across the element was made elsewhere. */
    const double first = error[0];
    const double rise = error[SAMPLES - 1] - first;
    for (gsize i = 0; i < SAMPLES; i++)
        error[i] -= first + rise * (double)i / (SAMPLES - 1);
    return (Error){largest, ritz_largest(error, SAMPLES)};
}

/* Returns the largest error. An element goes by the component that is worst on it. */
static double find_shares(const RitzSolution *solution, const RitzTarget *target, double *shares)
{
    const RitzSymbols *symbols = &solution->problem->symbols;
    const RitzMesh *mesh = &solution->space->lines[0]->mesh;
    const RitzField own = ritz_solution_field(solution, 0),
                    known = ritz_target_field(target, 0, solution);
    double largest = 0;
    for (gsize e = 0; e < mesh->elements; e++) {
        double x[SAMPLES];
        for (gsize i = 0; i < SAMPLES; i++)
            x[i] = ritz_mapping_x(&mesh->map,
                                  ritz_mesh_s(mesh, e) +
                                      ritz_mesh_width(mesh, e) *
                                          (INSET + (1 - 2 * INSET) * (double)i / (SAMPLES - 1)));
        double swing = 0;
        for (guint c = 0; c < symbols->components; c++) {
            const Error error = error_on(&own, &known, symbols->first_slot[c], x);
            largest = fmax(largest, error.largest);
            swing = fmax(swing, error.swing);
        }
        shares[e] = pow(swing, 1.0 / (solution->basis.degree + 1));
    }
    return largest;
}

/* The nearest node goes to each support, where the solution has a kink. Nodes are in the mapped s.
 */
static void follow_supports(const RitzProblem *problem, double *nodes, gsize elements)
{
    gsize taken = 0;
    for (gsize k = 0; k < problem->support_count && taken + 1 < elements; k++) {
        const double s = ritz_mapping_s(&problem->domain->map, problem->supports[k].point.x);
        if (s <= nodes[taken])
            continue;
        taken++;
        while (taken + 1 < elements && fabs(nodes[taken + 1] - s) < fabs(nodes[taken] - s))
            taken++;
        nodes[taken] = s;
    }
}

/* Part of the way only, or the nodes would swing to and fro. */
static void redistribute(const RitzMesh *mesh, double *shares, double *nodes)
{
    const double mean = ritz_sum(shares, mesh->elements) / (double)mesh->elements;
    for (gsize e = 0; e < mesh->elements; e++)
        shares[e] += mean / 2;
    double behind = 0;
    for (gsize i = 1, e = 0; i < mesh->elements; i++) {
        const double wanted = 1.5 * mean * (double)i;
        for (; e + 1 < mesh->elements && behind + shares[e] < wanted; e++)
            behind += shares[e];
        nodes[i] = ritz_mesh_s(mesh, e) + ritz_mesh_width(mesh, e) * (wanted - behind) / shares[e];
    }
}

static GArray *interior_nodes(const RitzSolution *solution, gsize n, GError **error)
{
    const RitzMesh *best = &solution->space->lines[0]->mesh;
    RitzMesh mesh;
    if (!ritz_mesh_graded(&mesh, best->nodes, best->elements + 1, n + 1, error))
        return NULL;
    follow_supports(solution->problem, mesh.nodes, n + 1);
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(double));
    for (gsize i = 1; i <= n; i++)
        g_array_append_vals(nodes, &(double){ritz_mapping_x(&best->map, mesh.nodes[i])}, 1);
    ritz_mesh_clear(&mesh);
    return nodes;
}

GArray *ritz_grade_mesh(const RitzMethod *method, RitzBasis basis, gsize n,
                        const RitzTarget *target, GCancellable *cancel, GError **error)
{
    const RitzProblem *problem = method->problem;
    if (!ritz_domain_takes(problem->domain->kind, "nodes") || basis.family->global || !target ||
        target->kind == RITZ_TARGET_NONE) {
        ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE,
            _("Grading needs a piecewise basis on an interval, and a solution to measure by."));
        return NULL;
    }
    if (!ritz_basis_suits(basis, problem, error))
        return NULL;
    const gsize elements = MIN(n, LARGEST_N) + 1;
    const RitzMesh even = ritz_interval_mesh(problem->domain, elements);
    g_autofree double *shares = g_new(double, elements);
    g_autofree double *nodes = g_new(double, elements + 1);
    for (gsize i = 0; i <= elements; i++)
        nodes[i] = ritz_mesh_s(&even, i);

    g_autoptr(RitzSolution) best = NULL;
    double least = INFINITY;
    for (guint round = 0; round < ROUNDS && least > ROUNDING * target->size; round++) {
        follow_supports(problem, nodes, elements);
        RitzMesh mesh;
        GError **first_only = best ? NULL : error;
        g_autoptr(RitzSpace) space =
            ritz_mesh_graded(&mesh, nodes, elements + 1, elements, first_only)
                ? ritz_interval_on(problem, basis, mesh, first_only)
                : NULL;
        g_autoptr(RitzSolution) solution =
            space ? ritz_solve_in(space, 1, best, cancel, first_only) : NULL;
        if (!solution)
            break;
        const double largest = find_shares(solution, target, shares);
        redistribute(&solution->space->lines[0]->mesh, shares, nodes);
        if (!best || largest < least) {
            least = largest;
            g_clear_pointer(&best, ritz_solution_unref);
            best = g_steal_pointer(&solution);
        }
    }
    return best && !ritz_cancelled(cancel, error) ? interior_nodes(best, n, error) : NULL;
}
