/* The interval's meshes for the reference: elements of high degree, with nodes at the breaks and
 * the point terms, halved wherever their last terms have not died out. */
#include "core/space/line/interval.h"

#include "core/base/vector.h"
#include "core/formula/program/features.h"
#include "core/space/line/analysis.h"

#include <math.h>

enum {
    DEGREE = 10,
    FIRST_ELEMENTS = 8,
    MOST_ELEMENTS = 1500,
    MOST_ROUNDS = 40,
    HALVINGS = 2,    /* of every element, at the end: two differences show how they shrink */
    DEEPEST_CUT = 3, /* beside an anchor, one round cuts off as little as 2⁻³ of an element */
};

/* Narrower elements drown in rounding: against the size of x, and for a beam against its length. */
static const double NARROWEST = 0x1p-32, NARROWEST_BEAM = 2e-4;

/* Beside a singularity the rule is a single point. A minimiser that could bend within that sliver
 * would hide its cost there, so the elements of a nonlinear problem stay this much wider. */
static const double SLIVERS = 0x1p19;

/* About the height of one of the last bubbles, by the order of the weak form. */
static const double BUBBLE_HEIGHT[] = {[1] = 0.1, [2] = 0.005};

/* Eigenvalues are good to the square of the modes' errors, and only the first mode is measured. */
static const double HIGHER_MODE_WEIGHT = 1e-4;

/* An element is split if it is rougher than rounding, and than this share of the roughest. */
static const double SMOOTH = 1e-13, ROUGH_SHARE = 1e-3;

typedef struct {
    RitzRefiner base;
    const RitzProblem *problem;
    GArray *anchors; /* where the solution may have a kink, a singularity or a layer */
    GArray *nodes;
    double least; /* the narrowest element */
    guint rounds;
} Refiner;

static double distance_to(const GArray *points, double x)
{
    double distance = INFINITY;
    for (guint i = 0; i < points->len; i++)
        distance = fmin(distance, fabs(g_array_index(points, double, i) - x));
    return distance;
}

static void add_apart(GArray *points, const double *more, gsize count, double apart)
{
    for (gsize i = 0; i < count && points->len < MOST_ELEMENTS; i++)
        if (distance_to(points, more[i]) >= apart)
            g_array_append_val(points, more[i]);
}

/* The same for points in x. */
static void add_anchors(Refiner *refiner, const double *x, gsize count, double apart)
{
    for (gsize i = 0; i < count; i++)
        add_apart(refiner->anchors, &(double){ritz_mapping_s(&refiner->problem->domain->map, x[i])},
                  1, apart);
}

static gboolean place_first_nodes(Refiner *refiner, GError **error)
{
    const RitzProblem *problem = refiner->problem;
    const RitzDomain *domain = problem->domain;
    const RitzMesh whole = ritz_interval_mesh(domain, FIRST_ELEMENTS);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_auto(RitzAnalysis) analysis = {0};
    if (!ritz_analyse(problem, NULL, pool, &analysis, error))
        return FALSE;
    g_auto(RitzFeatures) features = ritz_features_find(analysis.data.formulas, analysis.data.count,
                                                       domain->low.x, domain->high.x);

    /* At x = 0 the sliver can shrink with the elements instead. */
    for (guint i = 0; analysis.start[0] && i < analysis.panels.list->len; i++) {
        const RitzPanel *panel = &g_array_index(analysis.panels.list, RitzPanel, i);
        if (!isnan(panel->tip) && (analysis.data.offset > 0 || panel->from * panel->to != 0))
            refiner->least = fmax(refiner->least, SLIVERS * (panel->to - panel->from));
    }

    GArray *anchors = refiner->anchors;
    g_array_append_vals(anchors, (double[]){whole.from, whole.to}, 2);
    for (gsize i = 0; i < problem->support_count; i++)
        add_anchors(refiner, &problem->supports[i].point.x, 1, refiner->least);
    for (gsize i = 1; i < problem->form.count; i++)
        add_anchors(refiner, &problem->form.integrals[i].point.x, 1, refiner->least);
    add_anchors(refiner, (const double *)features.breaks->data, features.breaks->len,
                refiner->least);
    const double element = ritz_mesh_width(&whole, 0);
    add_anchors(refiner, (const double *)features.landmarks->data, features.landmarks->len,
                element / 8);
    g_array_append_vals(refiner->nodes, anchors->data, anchors->len);
    for (guint i = 1; i < FIRST_ELEMENTS; i++)
        add_apart(refiner->nodes, &(double){whole.from + element * i}, 1, element / 4);
    return TRUE;
}

static RitzSpace *make_space(RitzRefiner *base, G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    const Refiner *refiner = (Refiner *)base;
    GArray *nodes = refiner->nodes;
    g_array_sort(nodes, ritz_compare_doubles);
    RitzMesh mesh;
    if (!ritz_mesh_graded(&mesh, (const double *)nodes->data, nodes->len, nodes->len - 1, error))
        return NULL;
    return ritz_interval_on(refiner->problem, (RitzBasis){&ritz_family_hierarchic, DEGREE}, mesh,
                            error);
}

/* For each element: its last two bubbles against the size of the solution, in the worst component
 * of the worst mode. */
static double *find_roughness(const RitzSpace *space, const double *c, gsize count)
{
    double *roughness = g_new0(double, space->cells);
    for (gsize mode = 0; mode < count; mode++, c += space->unknowns) {
        const double size = ritz_largest(c, space->unknowns) + space->lift_size;
        for (gsize i = 0; i < space->cells * space->problem->symbols.components && size > 0; i++) {
            const RitzLineSpace *line = space->lines[i / space->cells];
            const gsize e = i % space->cells;
            const double weight = BUBBLE_HEIGHT[line->order] * (mode == 0 ? 1 : HIGHER_MODE_WEIGHT);
            const gssize end = ritz_line_first(line, e) + (gssize)line->stride;
            for (gssize last = end - 2; last < end; last++)
                roughness[e] = fmax(
                    roughness[e], weight * fabs(ritz_line_coefficient(line, last, c, TRUE)) / size);
        }
    }
    return roughness;
}

/* Halves an element; with `eager`, next to an anchor, cuts off an eighth and a quarter too. */
static void split(Refiner *refiner, double left, double right, gboolean eager)
{
    const double width = right - left;
    double cut = left + width / 2;
    g_array_append_val(refiner->nodes, cut);
    for (int depth = 2; eager && depth <= DEEPEST_CUT && ldexp(width, -depth) >= refiner->least;
         depth++) {
        cut = left + ldexp(width, -depth);
        if (distance_to(refiner->anchors, left) == 0)
            g_array_append_val(refiner->nodes, cut);
        cut = right - ldexp(width, -depth);
        if (distance_to(refiner->anchors, right) == 0)
            g_array_append_val(refiner->nodes, cut);
    }
}

static gboolean adapt(RitzRefiner *base, const RitzSpace *last, const double *c, gsize count)
{
    Refiner *refiner = (Refiner *)base;
    const RitzMesh *mesh = &last->lines[0]->mesh;
    if (refiner->rounds == MOST_ROUNDS || refiner->nodes->len >= MOST_ELEMENTS)
        return FALSE;
    g_autofree double *roughness = find_roughness(last, c, count);
    for (gsize e = 0; e < mesh->elements; e++)
        if (ritz_mesh_width(mesh, e) < 2 * refiner->least)
            roughness[e] = 0;
    const double threshold = fmax(SMOOTH, ROUGH_SHARE * ritz_largest(roughness, mesh->elements));
    for (gsize e = 0; e < mesh->elements; e++)
        if (roughness[e] > threshold)
            split(refiner, mesh->nodes[e], mesh->nodes[e + 1], refiner->rounds > 0);
    refiner->rounds++;
    return refiner->nodes->len > mesh->elements + 1;
}

static void refine(RitzRefiner *base, const RitzSpace *last, G_GNUC_UNUSED const double *c,
                   G_GNUC_UNUSED gsize count)
{
    Refiner *refiner = (Refiner *)base;
    GArray *nodes = refiner->nodes;
    if (last)
        g_array_append_vals(g_array_set_size(nodes, 0), last->lines[0]->mesh.nodes,
                            (guint)last->cells + 1);
    for (guint i = 0, before = nodes->len; i + 1 < before; i++)
        split(refiner, g_array_index(nodes, double, i), g_array_index(nodes, double, i + 1), !last);
}

static gboolean affords(G_GNUC_UNUSED const RitzRefiner *base, G_GNUC_UNUSED const RitzSpace *last,
                        guint rounds, G_GNUC_UNUSED double error)
{
    return rounds < HALVINGS;
}

static void free_refiner(gpointer data)
{
    Refiner *refiner = data;
    g_array_unref(refiner->anchors);
    g_array_unref(refiner->nodes);
    g_free(refiner);
}

RitzRefiner *ritz_interval_refiner_new(const RitzProblem *problem, GError **error)
{
    const RitzMesh whole = ritz_interval_mesh(problem->domain, 1);
    const double length = whole.to - whole.from;
    const double reach = fmax(length, fmax(fabs(whole.from), fabs(whole.to)));
    const guint multiplicity =
        problem->symbols.components * (problem->essential[0][RITZ_LEFT].joined ? 2 : 1);
    Refiner *refiner = g_new(Refiner, 1);
    *refiner = (Refiner){
        .base = {make_space, adapt, refine, affords, .spare_modes = multiplicity,
                 .free = free_refiner},
        .problem = problem,
        .anchors = g_array_new(FALSE, FALSE, sizeof(double)),
        .nodes = g_array_new(FALSE, FALSE, sizeof(double)),
        .least = fmax(NARROWEST * reach, problem->symbols.order == 2 ? NARROWEST_BEAM * length : 0),
    };
    if (!place_first_nodes(refiner, error))
        g_clear_pointer(&refiner, free_refiner);
    return (RitzRefiner *)refiner;
}
