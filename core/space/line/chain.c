#include "core/space/line/chain.h"

#include "core/base/vector.h"

RITZ_VECTORISED(void, ritz_chain_unbend,
                (const RitzLineBlock *block, double *first, double *second), (block, first, second))
{
    const double *slope = block->slopes[0], *curvature = block->slopes[1];
    for (gsize i = 0; second && i < block->base.count; i++)
        second[i] = second[i] * slope[i] * slope[i] + first[i] * curvature[i];
    for (gsize i = 0; first && i < block->base.count; i++)
        first[i] *= slope[i];
}

RITZ_VECTORISED(void, ritz_chain_bend,
                (const RitzLineBlock *block, guint by_x, guint by_s, const double *values,
                 double *bent),
                (block, by_x, by_s, values, bent))
{
    const double *slopes = block->slopes[by_x - by_s];
    const gsize count = block->base.count;
    if (by_s == 0)
        memmove(bent, values, count * sizeof *bent);
    else if (by_s == 1)
        for (gsize i = 0; i < count; i++)
            bent[i] = values[i] * slopes[i];
    else
        for (gsize i = 0; i < count; i++)
            bent[i] = values[i] * slopes[i] * slopes[i];
}

guint ritz_chain_lowest(const RitzLineBlock *block, guint by_x)
{
    return block->bent ? MIN(by_x, 1) : by_x;
}

gsize ritz_chain_couplings(const RitzLineBlock *block, const RitzCoupling *couplings, gsize count,
                           RitzCoupling *bent, double (*room)[RITZ_BLOCK_POINTS])
{
    gsize made = 0;
    for (const RitzCoupling *term = couplings; term < couplings + count; term++) {
        for (guint test = ritz_chain_lowest(block, term->test); test <= term->test; test++) {
            for (guint trial = ritz_chain_lowest(block, term->trial); trial <= term->trial;
                 trial++) {
                ritz_chain_bend(block, term->test, test, term->values, room[made]);
                ritz_chain_bend(block, term->trial, trial, room[made], room[made]);
                bent[made] = (RitzCoupling){test, trial, room[made]};
                made++;
            }
        }
    }
    return made;
}
