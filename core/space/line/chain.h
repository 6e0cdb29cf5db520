/* The chain rule on a bent block, whose elements share a table of derivatives by s. */
#pragma once

#include "core/space/line/block.h"

enum {
    RITZ_MOST_BENT = 16 /* couplings: y, y′ and y″ make four terms in s, on either side */
};

/* Takes a function's derivatives from s to x. The first is there if the second is. */
void ritz_chain_unbend(const RitzLineBlock *block, double *first, double *second);

/* bent = values · what the derivative `by_s` of a function counts for in its derivative `by_x` */
void ritz_chain_bend(const RitzLineBlock *block, guint by_x, guint by_s, const double *values,
                     double *bent);

/* The lowest derivative by s that one by x holds. */
guint ritz_chain_lowest(const RitzLineBlock *block, guint by_x);

/* The same couplings between derivatives by s, with their values in `room`. Returns how many. */
gsize ritz_chain_couplings(const RitzLineBlock *block, const RitzCoupling *couplings, gsize count,
                           RitzCoupling *bent, double (*room)[RITZ_BLOCK_POINTS]);
