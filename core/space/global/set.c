#include "core/space/global/set.h"

#include "core/base/vector.h"
#include "core/domain/plane/patch.h"

#include <math.h>

/* A graded rule keeps this share of a patch from its edges, lest rounding put a point outside. */
static const double LEAST_MARGIN = 1e-12;

RitzFunctionSet ritz_set_of_formulas(const RitzExpr *const *formulas, gsize count, guint order)
{
    RitzFunctionSet set = {count, .formulas = formulas};
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autofree const RitzExpr **slots = g_new(const RitzExpr *, count);
    for (guint total = 0; total <= order; total++) {
        for (guint by_y = 0; by_y <= total; by_y++) {
            for (gsize j = 0; j < count; j++)
                slots[j] = ritz_slot_of(pool, ritz_slot(total - by_y, by_y), formulas[j]);
            set.programs[set.slots++] = ritz_program_new(slots, count);
        }
    }
    return set;
}

void ritz_set_clear(RitzFunctionSet *set)
{
    for (guint k = 0; k < set->slots; k++)
        ritz_program_free(set->programs[k]);
    g_clear_pointer(&set->recurrence, ritz_recurrence_free);
}

void ritz_set_tabulate(const RitzFunctionSet *set, guint slots, const double *x, const double *y,
                       gsize points, RitzSetRow *table)
{
    g_return_if_fail(points <= RITZ_SET_POINTS && slots <= set->slots);
    const double *at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = x, [RITZ_VAR_Y] = y};
    g_autofree double **rows = g_new(double *, set->count);
    for (guint k = 0; k < slots; k++) {
        for (gsize j = 0; j < set->count; j++)
            rows[j] = table[k * set->count + j];
        ritz_program_run(set->programs[k], at, points, rows);
    }
    if (set->recurrence)
        ritz_recurrence_run(set->recurrence, slots, x, y, points, table);
}

/* The points of all parts of a rule on [0, 1], followed by their weights. Grading substitutes
 * 10t³ − 15t⁴ + 6t⁵ for t, which turns a root at either end into a high power. */
static double *line_rule(const RitzRule *rule, gboolean graded)
{
    const gsize q = rule->points, count = q * rule->parts;
    g_autofree double *part = g_new(double, 2 * q);
    double *line = g_new(double, 2 * count);
    ritz_plane_rule_points(rule, part, part + q);
    for (gsize i = 0; i < count; i++) {
        const gsize before = i / q;
        const double t = ((double)before + part[i % q]) / rule->parts;
        line[i] = graded ? t * t * t * (10 + t * (6 * t - 15)) : t;
        line[count + i] = part[q + i % q] / rule->parts * (graded ? 30 * pow(t * (1 - t), 2) : 1);
    }
    return line;
}

/* Each patch is the image of a square, one side of which has collapsed to a vertex. */
double *ritz_region_rule(const RitzRegion *region, const RitzRule *rule, gboolean graded,
                         gsize *count, GError **error)
{
    const gsize across = (gsize)rule->points * rule->parts;
    g_return_val_if_fail(across > 0, NULL);
    const gsize total = *count = region->triangle_count * across * across;
    g_autofree double *line = line_rule(rule, graded);
    double *x = ritz_vector_new(3 * total, error);
    for (gsize k = 0, at = 0; x && k < region->triangle_count; k++) {
        const RitzPatch patch = ritz_patch_of(region, &region->triangles[k]);
        for (gsize i = 0; i < across * across; i++, at++) {
            const double a = line[i % across], b = line[i / across];
            const double margin = graded ? LEAST_MARGIN : 0;
            const double t = CLAMP(b, margin, 1 - 2 * margin);
            const RitzMapped mapped =
                ritz_patch_map(&patch, CLAMP(a * (1 - b), margin, 1 - t - margin), t);
            x[at] = mapped.point.x;
            x[total + at] = mapped.point.y;
            x[2 * total + at] = line[across + i % across] * line[across + i / across] * (1 - b) *
                                ritz_jacobian(mapped);
        }
    }
    return x;
}
