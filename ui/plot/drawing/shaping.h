/* The one place where text meets Pango. */
#pragma once

#include <pango/pangocairo.h>

typedef enum {
    RITZ_FACE_SANS,
    RITZ_FACE_SERIF,
    RITZ_FACE_ITALIC,
    RITZ_FACE_MATH, /* serif, with lone letters in italic */
} RitzFace;

typedef struct {
    RitzFace face;
    gboolean bold;
    gboolean hinted; /* fitted to the pixels of a screen; else it scales freely */
    gboolean wrap;
    double size;      /* in pixels */
    double max_width; /* 0 for any */
} RitzFontSpec;

/* The text, shaped. This thread's cache owns the layout: take a reference to keep it past the next
 * call, and do not change it. */
PangoLayout *ritz_shape(RitzFontSpec spec, const char *text);

/* Calls `rehearse` on another thread. This one then starts with the fonts that it has used. */
typedef void (*RitzRehearse)(void);
void ritz_shaping_rehearse(RitzRehearse rehearse);

/* Many fonts set a combining dot inside a tall letter such as θ. Adds to `list` what lifts it
 * clear, for type of `size` pixels. */
void ritz_raise_dots(const char *text, double size, PangoAttrList *list);
