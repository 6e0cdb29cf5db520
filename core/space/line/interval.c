#include "core/space/line/block.h"

#include "core/base/vector.h"
#include "core/problem/low-polynomials.h"
#include "core/space/line/analysis.h"
#include "core/space/line/reach.h"
#include "core/space/line/ties.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    SPREAD_A_MODE = 40,
    HUMPS_A_TERM = 8, /* of a global basis, where they crowd towards the ends */
};

/* A point this share of the outermost element beyond an end is still that end. */
static const double END_SLACK = 1e-6;

/* The lowest mode has one true lobe. In the others, a coarse basis's ripples do not count as one.
 */
static const double LOWEST_LOBE = 0.5, LEAST_LOBE = 0.1;

static double end_slack(const RitzMesh *mesh)
{
    return END_SLACK * fmin(ritz_mesh_width(mesh, 0), ritz_mesh_width(mesh, mesh->elements - 1));
}

static void evaluate(const RitzSpace *space, guint component, const double *c, gboolean lifted,
                     RitzSamples samples)
{
    const RitzLineSpace *line = space->lines[component];
    const RitzMesh *mesh = &line->mesh;
    for (guint k = 0; k <= line->order; k++)
        if (samples.slots[k])
            (lifted ? ritz_line_evaluate : ritz_line_combine)(line, c, k, samples.x, samples.count,
                                                              samples.slots[k]);

    const RitzPart *ends = space->problem->domain->parts;
    const double slack = end_slack(mesh) / ritz_mapping_slopes(&mesh->map, 0).first;
    const double from = ends[RITZ_LEFT].x - slack, to = ends[RITZ_RIGHT].x + slack;
    for (gsize i = 0; i < samples.count; i++)
        if (samples.x[i] < from || samples.x[i] > to)
            ritz_samples_undefine(samples, i);
}

static const RitzExpr *formula(const RitzSpace *space, gsize index, RitzPool *pool)
{
    return ritz_line_formula(space->lines[ritz_space_component(space, index)], index, pool);
}

static const RitzExpr *lift_formula(const RitzSpace *space, guint component, RitzPool *pool)
{
    const RitzProblem *problem = space->problem;
    const RitzLineSpace *line = space->lines[component];
    if (line->typed_lift)
        return line->functions.lift;
    if (ritz_domain_is_infinite(problem->domain))
        return ritz_mapped_lift(&line->mesh, problem, component, pool);
    return ritz_lift_formula(pool, problem->essential[component],
                             problem->symbols.orders[component], problem->domain->limits[0]);
}

static RitzPoint anchor(const RitzSpace *space, gsize index)
{
    return (RitzPoint){
        .x = ritz_line_anchor(space->lines[ritz_space_component(space, index)], index)};
}

static GArray *nodes(const RitzSpace *space, gboolean even)
{
    const RitzMesh *own = &space->lines[0]->mesh;
    const RitzDomain *domain = space->problem->domain;
    const RitzMesh mesh = even ? ritz_mesh_even(domain->shown[RITZ_LEFT], domain->shown[RITZ_RIGHT],
                                                ritz_interval_kind.grid_points - 1)
                               : *own;
    const gboolean bare[] = {!even && isinf(domain->parts[RITZ_LEFT].x),
                             !even && isinf(domain->parts[RITZ_RIGHT].x)};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    for (gsize i = bare[RITZ_LEFT] ? 1 : 0; i + (bare[RITZ_RIGHT] ? 1 : 0) <= mesh.elements; i++)
        g_array_append_vals(points, &(RitzPoint){.x = ritz_mesh_node(&mesh, i)}, 1);
    return points;
}

static double spacing(const RitzSpace *space, RitzPoint point)
{
    const RitzMesh *mesh = &space->lines[0]->mesh;
    return ritz_mesh_width(mesh, ritz_mesh_locate(mesh, point.x)) /
           ritz_mapping_slopes(&mesh->map, ritz_mapping_s(&mesh->map, point.x)).first /
           (space->basis.family->global ? HUMPS_A_TERM * (double)space->n : 1);
}

static void spread(const RitzSpace *space, gsize mode, RitzSpread *points)
{
    const RitzMesh *mesh = &space->lines[0]->mesh;
    points->count = MIN(RITZ_MAX_SPREAD, MAX(RITZ_PROBES, SPREAD_A_MODE * (mode + 1)));
    for (gsize i = 0; i < points->count; i++) {
        const double t = ((double)i + 0.5) / (double)points->count * (double)mesh->elements;
        const gsize element = (gsize)t;
        points->x[i] =
            ritz_mapping_x(&mesh->map, ritz_mesh_s(mesh, element) +
                                           (t - (double)element) * ritz_mesh_width(mesh, element));
        points->y[i] = 0;
    }
}

static double first_lobe(G_GNUC_UNUSED const RitzSpace *space, gsize mode, const RitzSpread *points,
                         const double *values)
{
    const double lobe =
        (mode == 0 ? LOWEST_LOBE : LEAST_LOBE) * ritz_largest(values, points->count);
    gsize first = 0;
    while (first + 1 < points->count && fabs(values[first]) < lobe)
        first++;
    return values[first] < 0 ? -1 : 1;
}

static void clear(RitzSpace *space)
{
    for (guint c = 0; c < RITZ_MAX_COMPONENTS; c++)
        ritz_line_free((RitzLineSpace *)space->lines[c]);
}

static const RitzSpaceKind interval_kind = {
    .rules = &ritz_interval_rules,
    .walk = ritz_line_walk,
    .walk_point = ritz_line_walk_point,
    .interpolate = ritz_line_interpolate,
    .add_residual = ritz_line_add_residual,
    .add_matrix = ritz_line_add_matrix,
    .evaluate = evaluate,

    .formula = formula,
    .lift_formula = lift_formula,
    .anchor = anchor,
    .nodes = nodes,
    .spacing = spacing,
    .spread = spread,
    .first_lobe = first_lobe,
    .clear = clear,
};

/* What tables and formulas need to know of a space whose functions are its unknowns. */
static void describe_ends(RitzSpace *space)
{
    const RitzLineSpace *line = space->lines[0];
    const RitzMesh *mesh = &line->mesh;
    const RitzPart *ends = space->problem->domain->parts;
    space->bare_end[RITZ_LEFT] =
        isfinite(ends[RITZ_LEFT].x) &&
        ritz_mapping_s(&mesh->map, ritz_line_anchor(line, 0)) > mesh->from + end_slack(mesh);
    space->bare_end[RITZ_RIGHT] =
        isfinite(ends[RITZ_RIGHT].x) &&
        ritz_mapping_s(&mesh->map, ritz_line_anchor(line, line->unknowns - 1)) <
            mesh->to - end_slack(mesh);

    /* Where there is one function to a point, it takes that point's number. */
    if (line->unit_step == 1)
        space->first_subscript = (gssize)line->dropped - (gssize)line->centring;
}

/* The first chunk and the last share the unknowns of joined ends, and so differ in parity. */
static gsize count_chunks(const RitzSpace *space)
{
    if (!space->numbering)
        return (space->cells + RITZ_CHUNK_ELEMENTS - 1) / RITZ_CHUNK_ELEMENTS;
    return MAX(space->cells / RITZ_CHUNK_ELEMENTS / 2 * 2, 1);
}

/* A global basis gets a further term for each that a condition is going to tie. */
static gboolean add_lines(RitzSpace *space, const RitzMesh *mesh, RitzLineSpace **lines,
                          GError **error)
{
    const RitzProblem *problem = space->problem;
    const RitzFamily *family = space->basis.family;
    for (guint c = 0; c < problem->symbols.components; c++) {
        const gsize n =
            space->n + (family->global ? ritz_line_tie_count(problem, family, c, 0) : 0);
        RitzMesh own;
        if (!ritz_mesh_copy(&own, mesh, error) ||
            !(lines[c] = ritz_line_new(
                  space->basis, n, own, problem->essential[c], problem->symbols.orders[c],
                  space->method ? ritz_functions_of(&space->method->functions, c) : NULL, error)))
            return FALSE;
        space->lines[c] = lines[c];
        space->lift_size = fmax(space->lift_size, ritz_line_lift_size(lines[c]));
    }
    return TRUE;
}

/* It takes the mesh. */
static RitzSpace *space_on(const RitzProblem *problem, const RitzMethod *method, RitzBasis basis,
                           gsize n, RitzMesh mesh, GError **error)
{
    g_autoptr(RitzSpace) space =
        ritz_space_alloc(sizeof *space, &interval_kind, problem, method, basis, n);
    RitzLineSpace *lines[RITZ_MAX_COMPONENTS] = {0};
    mesh.map = problem->domain->map;
    const gboolean added = add_lines(space, &mesh, lines, error);
    space->cells = mesh.elements;
    ritz_mesh_clear(&mesh);
    if (!added || !lines[0])
        return NULL;

    const RitzLineSpace *line = space->axes[0] = lines[0];
    space->unknowns = line->unknowns;
    space->bandwidth = line->width - 1;
    if (!ritz_line_needs_numbering(problem))
        describe_ends(space);
    else if (!ritz_line_number(space, lines, error))
        return NULL;
    const double offset = space->numbering ? ritz_numbering_lift_size(space->numbering) : 0;
    space->chunks = count_chunks(space);
    space->lift_size = fmax(space->lift_size, offset);
    space->lift_polynomial =
        line->typed_lift || offset > 0 || ritz_mapping_bends(&mesh.map) ? NULL : line->lift;
    space->typed_lift = line->typed_lift ? line->functions.lift : NULL;
    return g_steal_pointer(&space);
}

/* A solution has a kink at a support, so there is a node there as soon as there are enough. On an
 * infinite interval no choice of n would put one at a point term, so those get theirs too. */
static gboolean follow_kinks(RitzMesh *mesh, const RitzProblem *problem, GError **error)
{
    const RitzMapping *map = &problem->domain->map;
    g_autofree double *points = g_new(double, problem->support_count + problem->form.count + 1);
    gsize found = 1, count = 1;
    for (gsize i = 0; i < problem->support_count; i++)
        points[found++] = ritz_mapping_s(map, problem->supports[i].point.x);
    for (gsize i = 1; i < problem->form.count && ritz_mapping_bends(map); i++)
        points[found++] = ritz_mapping_s(map, problem->form.integrals[i].point.x);
    qsort(points + 1, found - 1, sizeof *points, ritz_compare_doubles);
    points[0] = mesh->from;
    for (gsize i = 1; i < found; i++)
        if (points[i] > points[count - 1] && points[i] < mesh->to)
            points[count++] = points[i];
    points[count++] = mesh->to;
    return count == 2 || count > mesh->elements + 1 ||
           ritz_mesh_through(mesh, points, count, mesh->elements, error);
}

static gboolean follow_nodes(RitzMesh *mesh, const RitzMethod *method, GError **error)
{
    g_autofree double *nodes = g_new(double, method->node_count);
    for (gsize i = 0; i < method->node_count; i++)
        nodes[i] = ritz_mapping_s(&mesh->map, method->nodes[i]);
    return ritz_mesh_graded(mesh, nodes, method->node_count, mesh->elements, error);
}

RitzMesh ritz_interval_mesh(const RitzDomain *domain, gsize elements)
{
    const RitzMapping *map = &domain->map;
    return (RitzMesh){ritz_mapping_s(map, domain->low.x), ritz_mapping_s(map, domain->high.x),
                      elements, .map = *map};
}

RitzSpace *ritz_interval_new(const RitzMethod *method, RitzBasis basis, gsize n, GError **error)
{
    const gboolean global = basis.family->global;
    RitzMesh mesh = ritz_interval_mesh(method->problem->domain, global ? 1 : n + 1);
    if (!global && !(method->nodes ? follow_nodes(&mesh, method, error)
                                   : follow_kinks(&mesh, method->problem, error)))
        return NULL;
    const double divergent = basis.family->typed ? ritz_reach_for_functions(method, n, &mesh) : 0;
    g_autoptr(RitzSpace) space = space_on(method->problem, method, basis, n, mesh, error);
    if (!space || divergent == 0)
        return g_steal_pointer(&space);
    ritz_fail(
        error, RITZ_ERROR_UNSOLVABLE,
        ritz_in_letters(
            &method->problem->symbols,
            _("A trial function dies out so slowly towards x = %s that its energy is infinite.")),
        ritz_number_short(divergent, 1).text);
    ritz_blame(error, "method", method->functions.names ? "trial" : "functions");
    return NULL;
}

RitzSpace *ritz_interval_on(const RitzProblem *problem, RitzBasis basis, RitzMesh mesh,
                            GError **error)
{
    g_return_val_if_fail(problem->domain->kind == &ritz_interval_kind && !basis.family->global,
                         NULL);
    return space_on(problem, NULL, basis, mesh.elements - 1, mesh, error);
}
