/* Nested dissection. The region's box is halved again and again, across and up in turn. Where two
 * unknowns meet over a cut, the one before it joins the cut's separator. Eliminating the separators
 * last, the first cut's last of all, keeps the two sides of each from filling one another. */
#include "core/space/plane/plane.h"

#include "core/base/vector.h"

enum {
    MOST_CUTS = 30
};

/* It moves the cuts off the lines of nodes, which rounding would scatter to both sides. */
static const double ASKEW = 0.99997;

/* A bit for each cut, the first cut's highest: on which side of it the unknown lies. */
static guint32 sides_of(const RitzSpace *space, gsize index, guint halvings)
{
    const RitzPoint at = space->kind->anchor(space, index);
    const RitzPoint low = space->problem->domain->low, high = space->problem->domain->high;
    const double boxes = ASKEW * (1 << halvings);
    const guint32 column = (guint32)(boxes * CLAMP((at.x - low.x) / (high.x - low.x), 0, 1)),
                  row = (guint32)(boxes * CLAMP((at.y - low.y) / (high.y - low.y), 0, 1));
    guint32 sides = 0;
    for (guint k = 0; k < halvings; k++)
        sides |= (column >> k & 1) << 2 * k | (row >> k & 1) << (2 * k + 1);
    return sides;
}

gboolean ritz_plane_dissect(const RitzSpace *space, RitzSparsity *pattern, GError **error)
{
    /* A cut through a richer element would take in all its inner nodes. */
    if (space->basis.degree != 1 || space->problem->symbols.components > 1)
        return TRUE;
    const gsize size = pattern->size;
    g_autofree guint32 *sides = ritz_array_new(2 * size, sizeof *sides, error);
    if (!sides || !(pattern->order = ritz_array_new(size, sizeof *pattern->order, error)))
        return FALSE;
    const guint halvings = MIN(g_bit_storage((gulong)size), MOST_CUTS) / 2;
    for (gsize i = 0; i < size; i++)
        sides[i] = sides_of(space, i, halvings);

    guint32 *crossed = sides + size;
    for (gsize j = 0; j < size; j++) {
        for (gint32 at = pattern->lower.start[j]; at < pattern->lower.start[j + 1]; at++) {
            const gsize i = (gsize)pattern->lower.rows[at];
            crossed[sides[i] < sides[j] ? i : j] |= sides[i] ^ sides[j];
        }
    }
    /* Sorts them by the highest bit that they cross. */
    gsize start[MOST_CUTS + 2] = {0};
    for (gsize i = 0; i < size; i++) {
        crossed[i] = crossed[i] ? g_bit_storage(crossed[i]) : 0;
        start[crossed[i] + 1]++;
    }
    for (gsize k = 1; k <= MOST_CUTS; k++)
        start[k] += start[k - 1];
    for (gsize i = 0; i < size; i++)
        pattern->order[start[crossed[i]]++] = (gint32)i;
    return TRUE;
}
