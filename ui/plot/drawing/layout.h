/* Where things go in a figure. A layout says all that its backdrop shows (paper, title, legend,
 * frames, grid, ticks and labels), so equal layouts have the same backdrop. */
#pragma once

#include "ui/plot/drawing/axes.h"
#include "ui/plot/drawing/text.h"

enum {
    RITZ_MAX_FRAMES = 16,
    RITZ_MAX_KEYS = 20,
    RITZ_LABEL_BYTES = 160,
};

typedef enum {
    RITZ_FRAME_NO_X_LABELS = 1 << 0,
    RITZ_FRAME_NO_Y_LABELS = 1 << 1,
    RITZ_FRAME_NO_GRID = 1 << 2,
    RITZ_FRAME_NO_BORDER = 1 << 3,
    RITZ_FRAME_Y_ON_RIGHT = 1 << 4, /* as on a colour bar */
    RITZ_FRAME_NO_ZOOM = 1 << 5,
    RITZ_FRAME_TRACE = 1 << 6, /* one unknown against another, and so not over the interval */
    RITZ_FRAME_TURNS = 1 << 7, /* it shows a surface, and a drag changes the view's angles */
} RitzFrameFlags;

typedef struct {
    RitzRect area; /* inside the border */
    RitzAxis x, y;
    RitzFrameFlags flags;
    double rule_width; /* of its levels, once it is fitted */
    gsize track;       /* if it shows one basis */
    guint component;   /* if it shows one unknown */
    char x_label[RITZ_LABEL_BYTES], y_label[RITZ_LABEL_BYTES]; /* set in RITZ_FONT_MATH */
} RitzFrame;

/* An entry of the legend. */
typedef struct {
    char text[RITZ_LABEL_BYTES];
    char brief[RITZ_LABEL_BYTES]; /* if not empty, takes its place where room is short */
    RitzPen pen;
    RitzRect area;
} RitzLegendKey;

typedef struct {
    RitzStyle style;
    double width, height;
    RitzSize corner;                    /* kept free at the top right */
    char heading[4 * RITZ_LABEL_BYTES]; /* the problem's caption, in print */
    char title[RITZ_LABEL_BYTES];
    const char *short_title; /* a static one for where the title does not fit; may be NULL */
    RitzRect heading_area, title_area;
    RitzLegendKey keys[RITZ_MAX_KEYS];
    gsize key_count;
    gboolean small_keys;
    RitzFrame frames[RITZ_MAX_FRAMES];
    gsize frame_count;
    char notice[4 * RITZ_LABEL_BYTES]; /* shown in the middle, when there is nothing to draw */
} RitzLayout;

/* Copies as many whole characters as fit into one of the arrays above. */
void ritz_label_copy(char *label, gsize bytes, const char *text);
#define RITZ_LABEL_SET(label, text) ritz_label_copy(label, sizeof(label), text)

/* NULL if the legend is full. */
RitzLegendKey *ritz_layout_add_key(RitzLayout *layout, const char *text, RitzPen pen);

/* A new frame over these ranges, yet to be placed; NULL if the layout is full. */
RitzFrame *ritz_layout_add_frame(RitzLayout *layout, RitzRange x, RitzRange y);

/* Places the title and the keys above the frames, and returns the room that is left. */
RitzRect ritz_layout_head(RitzLayout *layout, const char *title);

/* Places a frame with its ticks and labels within `room`. */
void ritz_frame_fit(RitzFrame *frame, RitzStyle style, RitzRect room);

/* Puts the inside of a frame at just `area`, rounded to whole pixels. */
void ritz_frame_place(RitzFrame *frame, RitzRect area);

/* Shares out `room` among all the frames, one column after the other. The frames of a column stand
 * over one x axis. */
void ritz_layout_fill(RitzLayout *layout, RitzRect room, gsize columns);

/* The number of columns that gives the frames the best shape for a curve. */
gsize ritz_layout_best_columns(const RitzLayout *layout, RitzRect room);

/* Places the title and the keys, and the frames below them in so many columns. */
void ritz_layout_stack(RitzLayout *layout, const char *title);

/* The frame under a pixel, or NULL. */
const RitzFrame *ritz_layout_frame_at(const RitzLayout *layout, double x, double y);

gboolean ritz_layout_equal(const RitzLayout *a, const RitzLayout *b);
void ritz_layout_draw(const RitzLayout *layout, cairo_t *cr);

/* The part of that which belongs to one frame. */
void ritz_frame_draw(const RitzFrame *frame, RitzStyle style, cairo_t *cr);

/* A thin line across the frame, at the value y. */
void ritz_frame_draw_level(const RitzFrame *frame, double y, RitzColour colour, cairo_t *cr);

/* Clips to the frame, with `spare` pixels around it. */
void ritz_frame_clip(const RitzFrame *frame, cairo_t *cr, double spare);
