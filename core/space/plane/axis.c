#include "core/space/plane/axis.h"

#include "core/formula/program/features.h"

#include <math.h>

enum {
    MOST_AT_ONCE = 64,
    MOST_BREAKS = 64,
    SPARE_POINTS = 14, /* of a global basis */
    MOST_POINTS = 60,
};

/* Against the side, a break this near to a node is that node. */
static const double SAME_BREAK = 1e-11;

RitzLineSpace *ritz_axis_space(RitzBasis basis, gsize n, RitzMesh mesh,
                               const RitzTrialFunctions *functions, GError **error)
{
    const RitzEssential fixed[2] = {{.fixed = {TRUE}}, {.fixed = {TRUE}}};
    return ritz_line_new(basis, n, mesh, fixed, 1, functions, error);
}

/* Tabulates points from `at` on for as long as they share an element, and returns how many. */
static gsize tabulate_element(const RitzLineSpace *space, const double *at, gsize count,
                              RitzAxisPoint *points, double *memory)
{
    const gsize element = ritz_mesh_locate(&space->mesh, isfinite(at[0]) ? at[0] : 0);
    const double left = ritz_mesh_node(&space->mesh, element);
    const double width = ritz_mesh_width(&space->mesh, element);
    double t[MOST_AT_ONCE];
    gsize length = 0;
    do {
        t[length] = fmin(fmax((at[length] - left) / width, 0), 1);
        length++;
    } while (length < MIN(count, MOST_AT_ONCE) && at[length] > left && at[length] < left + width);

    const gssize first = ritz_line_first(space, element);
    const gsize skipped = (gsize)MAX(-first, 0), kept = (gsize)MAX(first, 0);
    const gsize functions = MIN(space->width - skipped, space->unknowns - kept);
    g_autofree double *table = g_new(double, space->width *length);
    for (gsize i = 0; i < length; i++)
        points[i] = (RitzAxisPoint){.at = at[i], .first = kept, .count = functions};
    for (guint derivative = 0; derivative < 2; derivative++) {
        space->basis.family->tabulate(space, element, derivative, t, length, table);
        for (gsize i = 0; i < length; i++) {
            double *values = memory + (2 * i + derivative) * space->width;
            /* At the ends every function is 0, not just to within rounding. */
            const gboolean held =
                derivative == 0 && (at[i] <= space->mesh.from || at[i] >= space->mesh.to);
            for (gsize j = 0; j < functions; j++)
                values[j] = held ? 0 : table[(skipped + j) * length + i];
            points[i].values[derivative] = values;
        }
    }
    return length;
}

RitzAxisTable ritz_axis_table(const RitzLineSpace *space, const double *at, gsize count)
{
    const gsize each = 2 * space->width;
    RitzAxisTable table = {count, g_new(RitzAxisPoint, count), g_new(double, each *count)};
    for (gsize i = 0; i < count;)
        i += tabulate_element(space, at + i, count - i, table.points + i, table.memory + i * each);
    return table;
}

void ritz_axis_table_clear(RitzAxisTable *table)
{
    g_free(table->points);
    g_free(table->memory);
    *table = (RitzAxisTable){0};
}

/* The ends of the pieces: the nodes, the parts between them, and the breaks. */
static GArray *pieces(const RitzMesh *mesh, const GArray *breaks, guint parts)
{
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(double));
    const double close = SAME_BREAK * (mesh->to - mesh->from);
    g_array_append_val(ends, mesh->from);
    for (gsize k = 0, next = 0; k < mesh->elements * parts; k++) {
        const double end = ritz_mesh_node(mesh, k / parts) +
                           ritz_mesh_width(mesh, k / parts) * (double)(k % parts + 1) / parts;
        for (; next < breaks->len && g_array_index(breaks, double, next) < end - close; next++)
            if (g_array_index(breaks, double, next) >
                g_array_index(ends, double, ends->len - 1) + close)
                g_array_append_val(ends, g_array_index(breaks, double, next));
        g_array_append_val(ends, end);
    }
    return ends;
}

RitzAxisTable ritz_axis_quadrature(const RitzLineSpace *space, const GArray *breaks,
                                   const RitzRule *rule)
{
    g_autoptr(GArray) ends = pieces(&space->mesh, breaks, rule->parts);
    const double *end = &g_array_index(ends, double, 0);
    const gsize q = rule->points, count = (ends->len - 1) * q;
    g_autofree double *line = g_new(double, 2 * q);
    g_autofree double *at = g_new0(double, count);
    ritz_plane_rule_points(rule, line, line + q);
    for (gsize i = 0; i < count; i++)
        at[i] = end[i / q] + (end[i / q + 1] - end[i / q]) * line[i % q];
    RitzAxisTable table = ritz_axis_table(space, at, count);
    for (gsize i = 0; i < count; i++)
        table.points[i].weight = (end[i / q + 1] - end[i / q]) * line[q + i % q];
    return table;
}

guint ritz_axis_exact_points(const RitzLineSpace *space)
{
    /* The square of sin nπξ needs a little over nπ/2 points. */
    const gsize terms = space->width;
    return (guint)(space->basis.family->global ? MIN(2 * terms + SPARE_POINTS, MOST_POINTS)
                                               : terms);
}

GArray *ritz_axis_breaks(const RitzProblem *problem, RitzVariable axis)
{
    const RitzDomain *domain = problem->domain;
    const RitzExpr *formulas[2 * RITZ_MAX_TERMS + 1] = {ritz_boundary_values(problem)};
    gsize count = formulas[0] ? 1 : 0;
    count += ritz_terms_list(ritz_form_cells(&problem->form), formulas + count);
    count += ritz_terms_list(ritz_form_cells(&problem->multiplier_forms[0]), formulas + count);

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const gboolean upright = axis == RITZ_VAR_Y;
    for (gsize i = 0; upright && i < count; i++)
        formulas[i] = ritz_at_xy(pool, formulas[i], ritz_variable(pool, RITZ_VAR_Y),
                                 ritz_variable(pool, RITZ_VAR_X));
    g_auto(RitzFeatures) features =
        ritz_features_find(formulas, count, upright ? domain->low.y : domain->low.x,
                           upright ? domain->high.y : domain->high.x);
    if (features.breaks->len > MOST_BREAKS)
        g_array_set_size(features.breaks, 0);
    return g_array_ref(features.breaks);
}

/* The function that is linear along an axis and agrees with f at both its ends. */
static const RitzExpr *blend(RitzPool *pool, const RitzExpr *f, RitzVariable axis,
                             const RitzExpr *const limits[2])
{
    const RitzExpr *from = limits[RITZ_LEFT], *to = limits[RITZ_RIGHT];
    const RitzExpr *z = ritz_variable(pool, axis);
    const RitzExpr *falling =
        ritz_multiply(pool, ritz_subtract(pool, to, z), ritz_substitute(pool, f, axis, from));
    const RitzExpr *rising =
        ritz_multiply(pool, ritz_subtract(pool, z, from), ritz_substitute(pool, f, axis, to));
    return ritz_divide(pool, ritz_add(pool, falling, rising), ritz_subtract(pool, to, from));
}

/* Coons's patch: ψ = Pₓg + P_y g − PₓP_y g. It is as smooth as g, so it costs no order. */
const RitzExpr *ritz_axis_lift(const RitzProblem *problem, RitzPool *pool)
{
    const RitzDomain *domain = problem->domain;
    const RitzExpr *g = ritz_boundary_values(problem);
    if (!g)
        return NULL;
    const RitzExpr *across = blend(pool, g, RITZ_VAR_X, domain->limits[0]);
    const RitzExpr *rest = ritz_subtract(pool, g, across);
    return ritz_add(pool, across, blend(pool, rest, RITZ_VAR_Y, domain->limits[1]));
}
