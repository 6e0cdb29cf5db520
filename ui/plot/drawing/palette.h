/* Colours, pens and sizes. A basis has one colour and one dash everywhere. */
#pragma once

#include "core/space/families/basis.h"

#include <cairo.h>

typedef enum {
    RITZ_THEME_LIGHT,
    RITZ_THEME_DARK,
    RITZ_THEME_PRINT, /* on white, in a book's type, headed by the problem's title */
} RitzTheme;

typedef struct {
    RitzTheme theme;
    double scale; /* of type and lines: 1 normally, and more on a projector */
} RitzStyle;

#define RITZ_PRESENT_SCALE 1.5 /* at 1024×768; it grows with the screen */

/* For the back row, the smallest type is larger and nothing is faint. */
gboolean ritz_style_is_projected(RitzStyle style);

typedef struct {
    double red, green, blue, alpha;
} RitzColour;

typedef struct {
    RitzColour paper, ink;
    RitzColour muted; /* ticks' labels and remarks */
    RitzColour frame, grid;
    RitzColour accent; /* handles, and what is being dragged */
} RitzPalette;

typedef enum {
    RITZ_DASH_SOLID,
    RITZ_DASH_LONG,
    RITZ_DASH_DOT_DASH,
    RITZ_DASH_SHORT,
    RITZ_DASH_DOTS,
} RitzDash;

typedef enum {
    RITZ_MARK_NONE,
    RITZ_MARK_CIRCLE,
    RITZ_MARK_SQUARE,
    RITZ_MARK_TRIANGLE,
    RITZ_MARK_DIAMOND,
} RitzMark;

typedef struct {
    RitzColour colour;
    double width; /* in pixels, already scaled */
    RitzDash dash;
    RitzMark mark;
} RitzPen;

const RitzPalette *ritz_palette(RitzStyle style);
RitzPen ritz_basis_pen(RitzBasis basis, RitzStyle style);

/* For the exact or reference solution. */
RitzPen ritz_target_pen(RitzStyle style);

/* `amount` of the way from `a` to `b`. */
RitzColour ritz_colour_mix(RitzColour a, RitzColour b, double amount);
RitzColour ritz_colour_fade(RitzColour colour, double alpha);

/* A perceptually even map of 0 … 1, and a diverging one of −1 … 1 that is near the paper at 0. */
RitzColour ritz_colour_sequential(double t);
RitzColour ritz_colour_diverging(double t, RitzStyle style);

void ritz_use_colour(cairo_t *cr, RitzColour colour);
void ritz_use_pen(cairo_t *cr, const RitzPen *pen);

/* These consume the current path. */
void ritz_fill_path(cairo_t *cr, RitzColour colour);
void ritz_stroke_path(cairo_t *cr, const RitzPen *pen);

/* The pen's mark at a point, and a short stroke of the pen as legends show it. */
void ritz_draw_mark(cairo_t *cr, const RitzPen *pen, double x, double y, double radius);
void ritz_draw_swatch(cairo_t *cr, const RitzPen *pen, double x, double y, double width);

/* Adds the outline of a mark to the path. */
void ritz_trace_mark(cairo_t *cr, RitzMark mark, double x, double y, double radius);
