/* A region's outline, with each side marked by its condition. It needs no solved problem. */
#pragma once

#include "core/problem/problem.h"
#include "ui/plot/drawing/layout.h"

typedef enum {
    RITZ_SIDE_NOT_KNOWN,
    RITZ_SIDE_FIXED,
    RITZ_SIDE_CLAMPED,
    RITZ_SIDE_PINNED,
    RITZ_SIDE_SLIDING,
    RITZ_SIDE_ROLLER, /* some of several unknowns are held */
    RITZ_SIDE_NEUMANN,
    RITZ_SIDE_LOADED, /* the same, of a plate or an elastic body */
    RITZ_SIDE_ROBIN,
    RITZ_SIDE_FREE,

    /* These two are at points, and not along sides. */
    RITZ_SIDE_POINT_LOAD,
    RITZ_SIDE_POINT_SUPPORT,
    RITZ_SIDE_KIND_COUNT,
} RitzSideKind;

typedef struct {
    RitzSideKind kind;
    guint held; /* of a roller: a bit for each component */

    /* On an elastic body, minus the force on a loaded side, in x and y. NULL stands for 0. */
    const RitzExpr *resistance[RITZ_MAX_DIMENSION];
} RitzSideMark;

typedef struct {
    RitzSideKind kind;
    RitzPoint point;
} RitzPointMark;

/* It borrows what it points to. */
typedef struct {
    const RitzDomain *domain;
    const RitzSideMark *marks;  /* one for each of the domain's parts; NULL if none is known */
    const RitzSymbols *symbols; /* name what a roller holds; may be NULL */
    const RitzPointMark *points;
    gsize point_count;
} RitzBorder;

/* That of a problem in the plane, with its point loads and supports. This one owns its marks. */
RitzBorder ritz_border_of(const RitzProblem *problem);
void ritz_border_clear(RitzBorder *border);

/* The marks of a problem in the plane, which must outlive them. Free them with g_free. */
RitzSideMark *ritz_side_marks(const RitzProblem *problem);

/* "Clamped", or "u held" for a roller. Free it. */
char *ritz_side_label(RitzSideMark mark, const RitzSymbols *symbols);

/* Whether every side is simply fixed, so that there is nothing to tell apart. */
gboolean ritz_border_is_plain(const RitzBorder *border);

/* Takes a point of the region to its pixel. It keeps the sense of rotation as the eye sees it. */
typedef struct {
    RitzPoint (*pixel)(RitzPoint point, gconstpointer data);
    gconstpointer data;
    /* For the directions of forces, where `pixel` is not affine; else NULL. */
    RitzPoint (*affine)(RitzPoint point, gconstpointer data);
} RitzPlacing;

/* Adds the outline to the path, a closed loop for the outside and one for each hole. */
void ritz_border_trace(const RitzDomain *domain, RitzPlacing placing, cairo_t *cr);

/* How many pixels the marks stand out from the outline; 0 if they are plain lines. */
double ritz_border_reach(const RitzBorder *border, RitzStyle style);

void ritz_border_draw(const RitzBorder *border, RitzPlacing placing, RitzStyle style, cairo_t *cr);

void ritz_border_draw_points(const RitzBorder *border, RitzPlacing placing, RitzStyle style,
                             cairo_t *cr);

/* Draws a key for each different mark, in centred rows from the top of `room`, and returns their
 * height. With a NULL `cr` it only measures. */
double ritz_border_legend(const RitzBorder *border, RitzStyle style, RitzRect room, cairo_t *cr);

/* The whole drawing, fitted into `room`: the tinted region, its marks, and the legend below.
 * Returns what takes the region to its pixels. */
cairo_matrix_t ritz_border_sketch(const RitzBorder *border, RitzStyle style, RitzRect room,
                                  cairo_t *cr);
