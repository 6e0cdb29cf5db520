/* The sides of a region in exact arithmetic, and the integrals of polynomials that they give. It
 * lives in the ring. */
#pragma once

#include "core/domain/region.h"
#include "core/exact/calculus/cells.h"

typedef struct RitzExactOutline RitzExactOutline;

/* `cell` serves to read the sides' equations. It stops the ring if a corner has no closed form, as
 * on an ellipse at an angle that is no multiple of 15°. */
RitzExactOutline *ritz_exact_outline_new(const RitzRegion *region, RitzCell *cell);

/* Over the region if `side` is negative, and else along that side. NULL unless the function is a
 * polynomial, and the side a line or an arc of a circle. */
const RitzRatio *ritz_exact_outline_integral(RitzExactOutline *outline, gssize side,
                                             const RitzClosed *function);
