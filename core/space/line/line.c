#include "core/space/line/line.h"

#include "core/base/vector.h"
#include "core/problem/low-polynomials.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    TABLE_ENTRIES = 8192,
    BATCH = 256, /* points at a time, at most */
};

void ritz_essential_in_s(const RitzMesh *mesh, const RitzEssential by_x[2], RitzEssential by_s[2])
{
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        by_s[side] = by_x[side];
        by_s[side].value[1] /= ritz_mapping_slopes(&mesh->map, side ? mesh->to : mesh->from).first;
    }
}

RitzLineSpace *ritz_line_new(RitzBasis basis, gsize n, RitzMesh mesh,
                             const RitzEssential essential[2], guint order,
                             const RitzTrialFunctions *functions, GError **error)
{
    g_autoptr(RitzLineSpace) space = g_new(RitzLineSpace, 1);
    *space = (RitzLineSpace){basis, n,
                             mesh,  {essential[RITZ_LEFT], essential[RITZ_RIGHT]},
                             order, .functions = functions ? *functions : (RitzTrialFunctions){0}};
    const double length = mesh.to - mesh.from;
    RitzEssential by_s[2];
    ritz_essential_in_s(&mesh, essential, by_s);
    const RitzLowPolynomials low = ritz_low_polynomials(by_s, order, length);
    for (guint k = 0; k < G_N_ELEMENTS(space->lift); k++)
        space->lift[k] = low.lift[k] / pow(length, k);

    if (basis.family->global)
        space->count = space->width = n;
    if (basis.family->prepare && !basis.family->prepare(space, error))
        return NULL;
    if (!basis.family->global) {
        space->dropped = ritz_essential_count(&essential[RITZ_LEFT]);
        space->count = (mesh.elements - 1) * space->stride + space->width - space->dropped -
                       ritz_essential_count(&essential[RITZ_RIGHT]);
    }
    space->unknowns = space->count;
    if (space->count == 0) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("At this n the boundary conditions leave no unknowns. Raise n."));
        return NULL;
    }
    return g_steal_pointer(&space);
}

void ritz_line_free(RitzLineSpace *space)
{
    if (!space)
        return;
    if (space->free_data)
        space->free_data(space->data);
    ritz_mesh_clear(&space->mesh);
    g_free(space);
}

gssize ritz_line_first(const RitzLineSpace *space, gsize element)
{
    return (gssize)(element * space->stride) - (gssize)space->dropped;
}

gboolean ritz_line_regular(const RitzLineSpace *space, gsize element)
{
    const gsize depth[] = {element, space->mesh.elements - 1 - element};
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++)
        if (depth[side] < space->irregular && ritz_essential_count(&space->essential[side]))
            return FALSE;
    return TRUE;
}

/* A derivative by x, from those by s: the same one, and the first. */
static double chain(RitzMappingAt slopes, guint derivative, double same, double first)
{
    return derivative == 0   ? same
           : derivative == 1 ? same * slopes.first
                             : same * slopes.first * slopes.first + first * slopes.second;
}

void ritz_line_tabulate(const RitzLineSpace *space, gsize element, guint derivative,
                        const double *t, gsize count, double *table)
{
    const RitzMesh *mesh = &space->mesh;
    const RitzFamily *family = space->basis.family;
    family->tabulate(space, element, derivative, t, count, table);
    if (derivative == 0 || !ritz_mapping_bends(&mesh->map) || family->typed)
        return;
    g_autofree double *first = derivative > 1 ? g_new(double, space->width *count) : NULL;
    if (first)
        family->tabulate(space, element, 1, t, count, first);
    const double left = ritz_mesh_s(mesh, element), h = ritz_mesh_width(mesh, element);
    for (gsize i = 0; i < count; i++) {
        const RitzMappingAt slopes = ritz_mapping_slopes(&mesh->map, left + h * t[i]);
        for (gsize at = i; at < space->width * count; at += count)
            table[at] = chain(slopes, derivative, table[at], first ? first[at] : 0);
    }
}

/* Beyond the horizon all is as it is there. */
static double s_within(const RitzLineSpace *space, double x)
{
    const RitzMesh *mesh = &space->mesh;
    return ritz_mapping_bends(&mesh->map)
               ? CLAMP(ritz_mapping_s(&mesh->map, x), mesh->from, mesh->to)
               : x;
}

RITZ_VECTORISED(void, ritz_line_lift_by_s,
                (const RitzLineSpace *space, guint derivative, const double *s, gsize count,
                 double *values),
                (space, derivative, s, count, values))
{
    double c[4] = {space->lift[0], space->lift[1], space->lift[2], space->lift[3]};
    for (guint d = 0; d < derivative; d++)
        for (guint k = 0; k < 4; k++)
            c[k] = k < 3 ? (k + 1) * c[k + 1] : 0;
    const double from = space->mesh.from;
#pragma omp simd
    for (gsize i = 0; i < count; i++) {
        const double offset = s[i] - from;
        values[i] = c[0] + offset * (c[1] + offset * (c[2] + offset * c[3]));
    }
}

void ritz_line_lift(const RitzLineSpace *space, guint derivative, const double *x, gsize count,
                    double *values)
{
    if (space->typed_lift) {
        ritz_program_run(space->typed_lift[derivative], (const double *[RITZ_VAR_COUNT]){x}, count,
                         &values);
    } else if (!ritz_mapping_bends(&space->mesh.map)) {
        ritz_line_lift_by_s(space, derivative, x, count, values);
    } else {
        for (gsize i = 0; i < count; i++) {
            const double s = s_within(space, x[i]);
            double same, first = 0;
            ritz_line_lift_by_s(space, derivative, &s, 1, &same);
            if (derivative > 1)
                ritz_line_lift_by_s(space, 1, &s, 1, &first);
            values[i] = chain(ritz_mapping_slopes(&space->mesh.map, s), derivative, same, first);
        }
    }
}

double ritz_line_lift_size(const RitzLineSpace *space)
{
    const RitzMesh *mesh = &space->mesh;
    double x[] = {mesh->from, (2 * mesh->from + mesh->to) / 3, (mesh->from + 2 * mesh->to) / 3,
                  mesh->to};
    double values[G_N_ELEMENTS(x)];
    for (gsize i = 0; i < G_N_ELEMENTS(x); i++)
        x[i] = ritz_mapping_x(&mesh->map, x[i]);
    ritz_line_lift(space, 0, x, G_N_ELEMENTS(x), values);
    return ritz_largest(values, G_N_ELEMENTS(x));
}

double ritz_line_coefficient(const RitzLineSpace *space, gssize function, const double *c,
                             gboolean lifted)
{
    if (function < 0 || function >= (gssize)space->count)
        return 0;
    if (space->numbering)
        return ritz_numbering_get(space->numbering, space->first_function + (gsize)function, c,
                                  lifted);
    return c ? c[function] : 0;
}

/* The coefficients `c`; or if that is NULL, those of φ_index alone. */
typedef struct {
    const double *c;
    gboolean lifted;
    gsize index;
} Weights;

static double weight(const RitzLineSpace *space, Weights weights, gssize function)
{
    if (weights.c || weights.lifted || function < 0 || function >= (gssize)space->count)
        return ritz_line_coefficient(space, function, weights.c, weights.lifted);
    return space->numbering
               ? ritz_numbering_weight(space->numbering, space->first_function + (gsize)function,
                                       weights.index)
               : (gsize)function == weights.index;
}

/* Adds Σ cⱼφⱼ at points of one element. */
static void add_on_element(const RitzLineSpace *space, Weights weights, gsize element,
                           guint derivative, const double *t, gsize count, double *values)
{
    const gssize first = ritz_line_first(space, element);
    gsize first_used = 0;
    while (first_used < space->width && weight(space, weights, first + (gssize)first_used) == 0)
        first_used++;
    if (first_used == space->width)
        return;
    double table[TABLE_ENTRIES];
    ritz_line_tabulate(space, element, derivative, t, count, table);

    /* A constant has no derivative, and taking it out first spares the rounding of c/h. */
    const gboolean level = derivative > 0 && space->unit_step && ritz_line_regular(space, element);
    const double base = level ? weight(space, weights, first) : 0;
    for (gsize j = 0; j < space->width; j++) {
        const double c = weight(space, weights, first + (gssize)j) -
                         (level && j % space->unit_step == 0 ? base : 0);
        if (c != 0 && count >= 8)
            ritz_add_scaled(values, c, table + j * count, count);
        for (gsize i = 0; c != 0 && count < 8 && i < count; i++)
            values[i] += c * table[j * count + i];
    }
}

static void add_combination(const RitzLineSpace *space, Weights weights, guint derivative,
                            const double *x, gsize count, double *values)
{
    const RitzMesh *mesh = &space->mesh;
    const gsize most = MIN(BATCH, TABLE_ENTRIES / space->width);
    for (gsize start = 0, batch = 0; start < count; start += batch) {
        double s = s_within(space, x[start]);
        const gsize element = ritz_mesh_locate_s(mesh, s);
        const double left = ritz_mesh_s(mesh, element);
        const double right = ritz_mesh_s(mesh, element + 1);
        double t[BATCH];
        batch = 0;
        do {
            t[batch++] = (s - left) / (right - left);
            s = start + batch < count ? s_within(space, x[start + batch]) : NAN;
        } while (batch < most && s >= left && s < right);
        add_on_element(space, weights, element, derivative, t, batch, values + start);
    }
}

void ritz_line_evaluate(const RitzLineSpace *space, const double *c, guint derivative,
                        const double *x, gsize count, double *values)
{
    ritz_line_lift(space, derivative, x, count, values);
    add_combination(space, (Weights){c, .lifted = TRUE}, derivative, x, count, values);
}

void ritz_line_combine(const RitzLineSpace *space, const double *c, guint derivative,
                       const double *x, gsize count, double *values)
{
    memset(values, 0, count * sizeof *values);
    if (c)
        add_combination(space, (Weights){.c = c}, derivative, x, count, values);
}

void ritz_line_function(const RitzLineSpace *space, gsize index, guint derivative, const double *x,
                        gsize count, double *values)
{
    memset(values, 0, count * sizeof *values);
    add_combination(space, (Weights){.index = index}, derivative, x, count, values);
}

gssize ritz_line_function_of(const RitzLineSpace *space, gsize index)
{
    const gsize function = space->numbering ? space->numbering->function_of[index] : index;
    return function >= space->first_function && function < space->first_function + space->count
               ? (gssize)(function - space->first_function)
               : -1;
}

/* Widens first … last to the elements of a function. */
static void add_support(const RitzLineSpace *space, gsize function, gsize *first, gsize *last)
{
    const gsize place = function + space->dropped;
    *first = MIN(*first, place < space->width ? 0 : (place - space->width) / space->stride + 1);
    *last = MAX(*last, MIN(place / space->stride, space->mesh.elements - 1));
}

/* Tied functions lie within a width of the one that they lean on, or of a joined end. */
void ritz_line_support(const RitzLineSpace *space, gsize index, gsize *first, gsize *last)
{
    const gssize own = ritz_line_function_of(space, index), width = (gssize)space->width;
    *first = *last = 0;
    if (space->basis.family->global || own < 0)
        return;
    *first = G_MAXSIZE;
    add_support(space, (gsize)own, first, last);
    for (gssize i = -width; space->numbering && i <= width; i++) {
        const gssize others[] = {own + i, i, (gssize)space->count + i};
        for (gsize k = 0; k < G_N_ELEMENTS(others); k++)
            if (weight(space, (Weights){.index = index}, others[k]) != 0)
                add_support(space, (gsize)others[k], first, last);
    }
}

double ritz_line_anchor(const RitzLineSpace *space, gsize index)
{
    const gssize function = ritz_line_function_of(space, index);
    if (!space->basis.family->anchor || function < 0)
        return NAN;
    const RitzMesh *mesh = &space->mesh;
    const double s = space->basis.family->anchor(space, (gsize)function);
    const double x = ritz_mapping_x(&mesh->map, s);
    return isinf(x) ? ritz_mapping_x(&mesh->map, CLAMP(s, mesh->from, mesh->to)) : x;
}

static const RitzExpr *formula_in_s(const RitzLineSpace *space, gsize index, RitzPool *pool)
{
    const RitzFamily *family = space->basis.family;
    const RitzExpr *ends[] = {ritz_number(pool, space->mesh.from),
                              ritz_number(pool, space->mesh.to)};
    if (!family->short_formulas || !space->numbering)
        return family->short_formulas ? family->formula(space, ends, 0, index, pool) : NULL;
    const RitzExpr *sum = ritz_number(pool, 0);
    for (gsize j = space->count; j-- > 0;) {
        const double share = weight(space, (Weights){.index = index}, (gssize)j);
        if (share != 0)
            sum = (share < 0 ? ritz_subtract
                             : ritz_add)(pool, sum,
                                         ritz_multiply(pool, ritz_number(pool, fabs(share)),
                                                       family->formula(space, ends, 0, j, pool)));
    }
    return sum;
}

const RitzExpr *ritz_line_formula(const RitzLineSpace *space, gsize index, RitzPool *pool)
{
    const RitzExpr *formula = formula_in_s(space, index, pool);
    return space->basis.family->typed ? formula
                                      : ritz_mapping_formula(&space->mesh.map, pool, formula);
}
