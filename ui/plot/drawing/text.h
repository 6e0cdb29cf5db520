/* Labels. Text is plain, never markup; runs of Unicode superscripts and subscripts are set as real
 * ones, whatever the font. Each thread keeps what it has shaped, so repeating a label is cheap. */
#pragma once

#include "ui/plot/drawing/palette.h"

typedef enum {
    RITZ_FONT_SMALL, /* ticks and remarks */
    RITZ_FONT_LABEL,
    RITZ_FONT_TITLE,
    RITZ_FONT_MATH, /* a book's type, in which lone letters are italic */
} RitzFont;

typedef struct {
    double width, height;
} RitzSize;

typedef struct {
    double x, y, width, height;
} RitzRect;

/* How to set a label. The anchors say which point of it is placed: 0 is its left or top, 0.5 its
 * middle, 1 its right or bottom. */
typedef struct {
    RitzFont font;
    RitzColour colour;
    double anchor_x, anchor_y;
    double max_width; /* 0 for any; a longer label loses its middle */
    gboolean wrap;    /* or is broken into centred lines */
} RitzLettering;

/* Begins to load the usual fonts for this thread, while it does something else. */
void ritz_text_preload(void);

/* The height of one line. */
double ritz_text_height(RitzStyle style, RitzFont font);
RitzSize ritz_text_size(RitzStyle style, RitzFont font, const char *text);

/* Returns the room that the label took. With a NULL `cr` it only measures. */
RitzRect ritz_text_draw(cairo_t *cr, RitzStyle style, RitzLettering lettering, const char *text,
                        double x, double y);

/* Lines of text on a card beside the point (x, y), kept within `bounds`. `pens` may be NULL; else
 * a line whose pen has a width gets its swatch. */
void ritz_text_card(cairo_t *cr, RitzStyle style, const char *const *lines, const RitzPen *pens,
                    gsize count, double x, double y, RitzRect bounds);

void ritz_rect_fill(RitzRect rect, RitzColour colour, cairo_t *cr);
gboolean ritz_rect_contains(RitzRect rect, double x, double y);
gboolean ritz_rect_overlaps(RitzRect a, RitzRect b);
