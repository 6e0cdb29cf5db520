#include "core/space/global/set.h"

#include "core/base/vector.h"
#include "core/domain/plane/patch.h"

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

/* Each patch is the image of a square, one side of which has collapsed to a vertex. */
double *ritz_region_rule(const RitzRegion *region, const RitzRule *rule, gsize *count,
                         GError **error)
{
    const gsize q = rule->points, across = q * rule->parts;
    const gsize total = *count = region->triangle_count * across * across;
    g_autofree double *line = g_new(double, 2 * q);
    double *x = ritz_vector_new(3 * total, error);
    ritz_plane_rule_points(rule, line, line + q);
    for (gsize k = 0, at = 0; x && k < region->triangle_count; k++) {
        const RitzPatch patch = ritz_patch_of(region, &region->triangles[k]);
        for (gsize i = 0; i < across * across; i++, at++) {
            const gsize column = i % across, row = i / across;
            const gsize part[] = {column / q, row / q};
            const double a = ((double)part[0] + line[column % q]) / rule->parts,
                         b = ((double)part[1] + line[row % q]) / rule->parts;
            const RitzMapped mapped = ritz_patch_map(&patch, a * (1 - b), b);
            x[at] = mapped.point.x;
            x[total + at] = mapped.point.y;
            x[2 * total + at] = line[q + column % q] * line[q + row % q] * (1 - b) *
                                ritz_jacobian(mapped) / (rule->parts * rule->parts);
        }
    }
    return x;
}
