#include "core/space/plane/axis.h"

#include "core/formula/program/features.h"
#include "core/problem/low-polynomials.h"

#include <math.h>

enum {
    MOST_AT_ONCE = 64,
    MOST_BREAKS = 64,
    SPARE_POINTS = 14, /* of a global basis */
    MOST_POINTS = 60,
};

/* Against the side, a break this near to a node is that node. */
static const double SAME_BREAK = 1e-11;

/* How far out along an axis the middle of a side lies. */
static double outward(const RitzPart *side, guint axis, RitzSide end)
{
    const RitzPoint middle = side->site.points[side->site.count / 2];
    return (end == RITZ_LEFT ? -1 : 1) * (axis == 0 ? middle.x : middle.y);
}

const RitzPart *ritz_axis_side(const RitzDomain *domain, guint axis, RitzSide end)
{
    const RitzPart *side = domain->parts;
    for (const RitzPart *other = side; other < domain->parts + domain->part_count; other++)
        side = outward(other, axis, end) > outward(side, axis, end) ? other : side;
    return side;
}

static const RitzEssential *essential_at(const RitzProblem *problem, guint component, guint axis,
                                         RitzSide end)
{
    const RitzDomain *domain = problem->domain;
    return &problem->essential[component][ritz_axis_side(domain, axis, end) - domain->parts];
}

/* What is fixed at the two ends of an axis, with zeros for the values. */
static void fixed_at_ends(const RitzProblem *problem, guint component, guint axis,
                          RitzEssential ends[2])
{
    for (RitzSide end = RITZ_LEFT; end <= RITZ_RIGHT; end++) {
        const gboolean *fixed = essential_at(problem, component, axis, end)->fixed;
        ends[end] = (RitzEssential){.fixed = {fixed[0], fixed[1]}};
    }
}

RitzLineSpace *ritz_axis_space(const RitzProblem *problem, guint component, guint axis,
                               RitzBasis basis, gsize n, RitzMesh mesh,
                               const RitzTrialFunctions *functions, GError **error)
{
    RitzEssential ends[2];
    fixed_at_ends(problem, component, axis, ends);
    return ritz_line_new(basis, n, mesh, ends, problem->symbols.orders[component], functions,
                         error);
}

/* What is fixed at an end is 0 there for every function, and not just to within rounding. */
static gboolean is_held(const RitzLineSpace *space, guint derivative, double at)
{
    return derivative < space->order &&
           ((at <= space->mesh.from && space->essential[RITZ_LEFT].fixed[derivative]) ||
            (at >= space->mesh.to && space->essential[RITZ_RIGHT].fixed[derivative]));
}

/* Tabulates points from `at` on for as long as they share an element, and returns how many. */
static gsize tabulate_element(const RitzLineSpace *space, guint order, const double *at,
                              gsize count, RitzAxisPoint *points, double *memory)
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
        points[i] = (RitzAxisPoint){.at = at[i], .weight = 1, .first = kept, .count = functions};
    for (guint derivative = 0; derivative <= order; derivative++) {
        space->basis.family->tabulate(space, element, derivative, t, length, table);
        for (gsize i = 0; i < length; i++) {
            double *values = memory + ((order + 1) * i + derivative) * space->width;
            const gboolean held = is_held(space, derivative, at[i]);
            for (gsize j = 0; j < functions; j++)
                values[j] = held ? 0 : table[(skipped + j) * length + i];
            points[i].values[derivative] = values;
        }
    }
    return length;
}

RitzAxisTable ritz_axis_table(const RitzLineSpace *space, guint order, const double *at,
                              gsize count)
{
    const gsize each = (order + 1) * space->width;
    RitzAxisTable table = {count, g_new(RitzAxisPoint, count), g_new(double, each *count)};
    for (gsize i = 0; i < count;)
        i += tabulate_element(space, order, at + i, count - i, table.points + i,
                              table.memory + i * each);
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
    RitzAxisTable table = ritz_axis_table(space, space->order, at, count);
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

static void list_terms(const RitzForm *form, GPtrArray *formulas)
{
    const RitzExpr *list[RITZ_MAX_TERMS];
    for (gsize i = 0; i < form->count; i++)
        for (gsize k = ritz_terms_list(&form->integrals[i].terms, list); k-- > 0;)
            g_ptr_array_add(formulas, (gpointer)list[k]);
}

GArray *ritz_axis_breaks(const RitzProblem *problem, RitzVariable axis)
{
    const RitzDomain *domain = problem->domain;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GPtrArray) list = g_ptr_array_new();
    for (guint c = 0; c < problem->symbols.components; c++) {
        const RitzExpr *lift = ritz_axis_lift(problem, c, pool);
        if (lift)
            g_ptr_array_add(list, (gpointer)lift);
    }
    list_terms(&problem->form, list);
    list_terms(&problem->multiplier_forms[0], list);

    const RitzExpr **formulas = (const RitzExpr **)list->pdata;
    const gboolean upright = axis == RITZ_VAR_Y;
    for (gsize i = 0; upright && i < list->len; i++)
        formulas[i] = ritz_at_xy(pool, formulas[i], ritz_variable(pool, RITZ_VAR_Y),
                                 ritz_variable(pool, RITZ_VAR_X));
    g_auto(RitzFeatures) features =
        ritz_features_find(formulas, list->len, upright ? domain->low.y : domain->low.x,
                           upright ? domain->high.y : domain->high.x);
    if (features.breaks->len > MOST_BREAKS)
        g_array_set_size(features.breaks, 0);
    return g_array_ref(features.breaks);
}

/* The polynomial of least degree along an axis whose k-th derivative is 1 at one end, and which
 * meets the other conditions with zeros. */
static const RitzExpr *unit_lift(const RitzProblem *problem, guint component, guint axis,
                                 RitzSide end, guint k, RitzPool *pool)
{
    const RitzExpr *const *limits = problem->domain->limits[axis];
    RitzEssential ends[2];
    fixed_at_ends(problem, component, axis, ends);
    ends[end].given[k] = ritz_number(pool, 1);
    const RitzExpr *in_x =
        ritz_lift_formula(pool, ends, problem->symbols.orders[component], limits);
    return ritz_substitute(pool, in_x, RITZ_VAR_X, ritz_variable(pool, RITZ_VAR_X + axis));
}

/* Adds to ψ what it still lacks on the two sides that end an axis, spread along that axis. */
static const RitzExpr *blend(const RitzProblem *problem, guint component, guint axis,
                             const RitzExpr *lift, RitzPool *pool)
{
    const RitzExpr *sum = lift;
    for (guint condition = 0; condition < 4; condition++) {
        const RitzSide end = condition / 2;
        const guint k = condition % 2;
        const RitzExpr *given = essential_at(problem, component, axis, end)->given[k];
        if (!given)
            continue;
        const RitzExpr *wanted = k == 1 && end == RITZ_LEFT ? ritz_negate(pool, given) : given;
        const RitzExpr *had = ritz_slot_of(pool, ritz_slot_shifted(RITZ_VAR_U, axis, (int)k), lift);
        const RitzExpr *lack =
            ritz_substitute(pool, ritz_subtract(pool, wanted, had), RITZ_VAR_X + axis,
                            problem->domain->limits[axis][end]);
        sum =
            ritz_add(pool, sum,
                     ritz_multiply(pool, unit_lift(problem, component, axis, end, k, pool), lack));
    }
    return sum;
}

/* Coons's patch: ψ = Pₓg + P_y g − PₓP_y g. It is as smooth as g, so it costs no order. */
const RitzExpr *ritz_axis_lift(const RitzProblem *problem, guint component, RitzPool *pool)
{
    if (!ritz_has_boundary_values(problem, component))
        return NULL;
    const RitzExpr *across = blend(problem, component, 0, ritz_number(pool, 0), pool);
    return blend(problem, component, 1, across, pool);
}
