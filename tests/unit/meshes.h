/* What every region's mesh must be like. The tests and the fuzzer share this. */
#pragma once

#include "core/domain/region.h"

/* The region of an entry `region` or `corners`, in the pool; or NULL and an error. */
const RitzRegion *region_from(const char *key, const char *text, RitzPool *pool, GError **error);

/* The triangles fit together, none is folded, and their patches have the region's area and edges.
 */
void check_triangulation(const RitzRegion *region);

/* No cell of the lattice is turned over, and every probe and point of the boundary has a cell. */
void check_lattice(const RitzRegion *region, gsize cuts, guint degree);

/* Appends an inequality, or a chain, of one of several kinds. The numbers
 * lie between 0 and 1, and place it in or about the square |x|, |y| < 1. */
void append_inequality(GString *text, guint kind, const double numbers[4]);
