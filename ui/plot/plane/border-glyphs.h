/* The marks of a drawing in mechanics: hatching for a wall, wedges for hinges, wheels for rollers,
 * arrows for a load and a zigzag for springs. They stand outside the region. */
#pragma once

#include "ui/plot/plane/border.h"

enum {
    RITZ_SIDE_STEPS = 96
};

/* A side, or a legend's swatch, in even steps. The region is on its left. */
typedef struct {
    RitzPoint pixels[RITZ_SIDE_STEPS + 1];
    RitzPoint forces[RITZ_SIDE_STEPS + 1]; /* of a loaded side; none is longer than 1 */
} RitzSideLine;

/* Continues the path along it. */
void ritz_side_line_trace(const RitzSideLine *line, cairo_t *cr);

void ritz_side_line_draw(const RitzSideLine *line, RitzSideMark mark, RitzStyle style, cairo_t *cr);

/* How far the glyphs of a mark stand out, in pixels at scale 1; 0 if it has none. */
double ritz_glyph_reach(RitzSideMark mark);

void ritz_glyph_draw_point(RitzSideKind kind, RitzPoint at, RitzStyle style, cairo_t *cr);
