/* Figures, and plots: a figure of one scene, laid out at one size and ready to draw on any cairo
 * context. A widget makes a new plot whenever the scene, the view, the style or its size changes.
 */
#pragma once

#include "core/report/names.h"
#include "core/space/line/line.h"
#include "core/study/scene.h"
#include "ui/plot/drawing/layout.h"

typedef enum {
    RITZ_FIGURE_SOLUTION,
    RITZ_FIGURE_BASIS,
    RITZ_FIGURE_ERROR,
    RITZ_FIGURE_CONVERGENCE, /* needs sweeps */
    RITZ_FIGURE_SEQUENCE,    /* J falling, or the Ritz values; needs sweeps */
    RITZ_FIGURE_EIGENVALUES, /* the errors of the Ritz values; needs sweeps */
    RITZ_FIGURE_MATRIX,      /* needs the focused track's system */
    RITZ_FIGURE_OVERLAP,     /* φᵢ and φⱼ of the lit entry */
    RITZ_FIGURE_ENERGY,      /* against a nonlinear coefficient of the trial function */
    RITZ_FIGURE_COUNT,
} RitzFigureKind;

typedef enum {
    RITZ_HIT_NOTHING,
    RITZ_HIT_FUNCTION,    /* φ_index */
    RITZ_HIT_NODE,        /* node `index` of the mesh, never an end; only with node handles */
    RITZ_HIT_COEFFICIENT, /* the handle of c_index; only with coefficient handles */
    RITZ_HIT_ENTRY,       /* row `index` and `column` of a matrix */
    RITZ_HIT_PARAMETER,   /* the handle of the nonlinear coefficient that the view has chosen */
} RitzHitKind;

/* Something under the pointer. Indices count from 0. */
typedef struct {
    RitzHitKind kind;
    gsize track, index, column;
} RitzHit;

typedef enum {
    RITZ_ERROR_SCALE_AUTOMATIC, /* logarithmic when bases are compared, signed for one */
    RITZ_ERROR_SCALE_LOGARITHMIC,
    RITZ_ERROR_SCALE_SIGNED,
} RitzErrorScale;

/* How a problem with several unknowns is shown. */
typedef enum {
    RITZ_COMPONENTS_ALL,
    RITZ_COMPONENTS_ONE,
    RITZ_COMPONENTS_CURVE, /* that two of them trace, on an interval */
} RitzComponents;

/* How a function is shown in the plane. */
typedef enum {
    RITZ_MAP_CONTOURS,
    RITZ_MAP_SURFACE,
    RITZ_MAP_SAND, /* the nodal lines of modes; anything else gets contours */
} RitzMapKind;

/* Where a surface is seen from, in degrees. At an azimuth of 0, x points to the right. */
typedef struct {
    int azimuth, elevation;
} RitzAngles;

/* What to show of a scene. All zeros is the usual view. */
typedef struct {
    guint derivative; /* 0 for y, 1 for y′ */
    RitzErrorScale error_scale;
    gboolean weighted; /* cᵢφᵢ with their sum, rather than φᵢ */
    RitzNorm norm;
    gboolean by_unknowns; /* rather than by n */
    gboolean all_modes;   /* one above another, rather than `mode` alone */
    gsize mode;           /* from 0 */
    gsize focus;          /* the track for handles, the matrix, the overlap and the plane */
    gboolean levels;      /* all modes, at their levels over the potential, if there is one */
    gboolean mesh;        /* in the plane */
    gboolean downward;    /* the solution's axis points down */
    gboolean vibrating;   /* the modes swing about 0 */
    double time;          /* of that, in seconds; it may change between two drawings of a plot */
    gboolean node_handles, coefficient_handles;
    RitzComponents components;
    guint component; /* the one that is shown alone; else 0 */
    RitzMapKind map;
    RitzAngles turned; /* from the usual angles: see ritz_view_angles */
    gboolean untitled; /* in print, without the problem's title */
    gsize coefficient; /* the nonlinear one that the energy is drawn against */

    RitzSize corner;          /* to keep free at the top right, for a widget's switches */
    RitzRange zoom_x, zoom_y; /* empty for the figure's own */
    gboolean dragging;        /* n or a handle is being dragged, so no range shrinks */
    gboolean still;           /* n will not change, so the ranges fit just this scene */

    /* Only the overlay (and the whole of RITZ_FIGURE_OVERLAP) depends on these, so they may be
     * changed in a plot between two drawings of it. */
    RitzHit lit;
    gboolean crosshair; /* at the pointer, with a read-out */
    gboolean pointing;  /* the pointer is over the plot, at these pixels: */
    double pointer_x, pointer_y;
} RitzView;

RitzAngles ritz_view_angles(const RitzView *view);

/* Brings the azimuth within ±180°, and the elevation within 0° … 90°. */
void ritz_view_set_angles(RitzView *view, RitzAngles angles);

typedef struct RitzPlot RitzPlot;

/* `overlay` and `hit` may be NULL. If `arrange` leaves a notice in the layout, nothing else is
 * called. Some track of the scene has a result. */
typedef struct {
    const char *title; /* before translation */

    /* Fills in the layout, and keeps in `data` whatever drawing will need. `previous` is NULL, or
     * a plot of the same figure, problem and quantity, whose ranges and data may be reused. */
    void (*arrange)(RitzPlot *plot, const RitzPlot *previous);
    void (*draw)(const RitzPlot *plot, cairo_t *cr);
    void (*overlay)(const RitzPlot *plot, cairo_t *cr);
    RitzHit (*hit)(const RitzPlot *plot, double x, double y);
    char *(*summary)(const RitzPlot *plot);
} RitzFigure;

struct RitzPlot {
    const RitzFigure *figure;
    RitzScene *scene;
    RitzView view;
    RitzLayout layout;
    RitzRange held; /* the vertical range before zooming, which the next plot starts from */
    gpointer data;  /* the figure's */
    GDestroyNotify free_data; /* g_free, unless the figure sets another */
};

typedef enum {
    RITZ_LAYER_BACKDROP = 1 << 0, /* opaque; the same while ritz_layout_equal holds */
    RITZ_LAYER_DATA = 1 << 1,
    RITZ_LAYER_OVERLAY = 1 << 2, /* what is lit, and the crosshair */
    RITZ_LAYER_ALL = (1 << 3) - 1,
} RitzLayers;

/* Those of the interval, those of the plane, and those that serve both. */
extern const RitzFigure ritz_figure_solution, ritz_figure_basis, ritz_figure_error,
    ritz_figure_overlap;
extern const RitzFigure ritz_figure_plane_solution, ritz_figure_plane_basis,
    ritz_figure_plane_error, ritz_figure_plane_overlap;
extern const RitzFigure ritz_figure_convergence, ritz_figure_sequence, ritz_figure_eigenvalues,
    ritz_figure_matrix, ritz_figure_energy;

/* The figure of this kind for the problem, on an interval or in the plane. */
const RitzFigure *ritz_figure_for(RitzFigureKind kind, const RitzProblem *problem);

/* Whether a page shows it of this scene, which may be NULL. */
gboolean ritz_figure_applies(RitzFigureKind kind, const RitzScene *scene);

/* As files and the command line spell it, such as "solution". */
const char *ritz_figure_name(RitzFigureKind kind);
gboolean ritz_figure_needs_sweeps(RitzFigureKind kind);

/* Whether a problem's two unknowns are likely to be meant as one curve. */
gboolean ritz_is_parametric(const RitzProblem *problem);

/* Pass the plot that this one replaces, or NULL, as `previous`: axes then hold still. */
RitzPlot *ritz_plot_new(RitzFigureKind kind, const RitzScene *scene, const RitzView *view,
                        RitzStyle style, RitzSize size, const RitzPlot *previous);
void ritz_plot_free(RitzPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzPlot, ritz_plot_free)

void ritz_plot_draw(const RitzPlot *plot, cairo_t *cr, RitzLayers layers);
RitzHit ritz_plot_hit(const RitzPlot *plot, double x, double y);

/* One sentence for a screen reader. Free it. */
char *ritz_plot_summary(const RitzPlot *plot);

/* In the solution figure on an interval: where a node's or a coefficient's handle is drawn. */
gboolean ritz_plot_handle(const RitzPlot *plot, RitzHit handle, double *x, double *y);

/* There too: the frame that a handle moves in; NULL if it is not shown. */
const RitzFrame *ritz_plot_handle_frame(const RitzPlot *plot, RitzHit handle);

/* The index of the basis function to the right (1) or to the left (−1) of a hit, as the figures
 * draw them; from nothing, one in the middle. The hit's track has unknowns. */
gsize ritz_plot_next_function(const RitzPlot *plot, RitzHit from, int direction);

/* In the solution figure: the `change` for ritz_result_perturb that brings a coefficient's handle
 * to pixel y. */
double ritz_plot_handle_change(const RitzPlot *plot, RitzHit handle, double y);
