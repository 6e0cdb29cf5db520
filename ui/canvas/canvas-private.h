#pragma once

#include "ui/canvas/canvas.h"

struct _RitzCanvas {
    RitzViewWidget parent_instance;
    RitzFigureKind kind;
    RitzSize corner;

    RitzPlot *plot;
    gboolean stale;            /* the plot, and so the picture */
    double scale;              /* of the images */
    cairo_surface_t *backdrop; /* of the plot's layout */
    GskRenderNode *picture;    /* the backdrop with the data on it */
    gboolean picture_whole;    /* and with the overlay, while nothing is pointed at */

    guint ticker;        /* while the modes vibrate */
    gint64 motion_start; /* by the frame clock */
    double time;         /* since then, in seconds */

    RitzHit lit;
    gboolean pointing;
    double pointer_x, pointer_y; /* of the crosshair, which keys move too */
    double motion_x, motion_y;   /* of the pointer itself, in the window */
    gboolean chosen; /* by keys or a drag: what is lit or pointed at outlasts a still pointer */

    RitzHit held;          /* the handle that is being dragged, if any */
    double held_x, held_y; /* where it was taken */
    GArray *held_nodes;    /* and the mesh then */
    RitzFrame panned;      /* the frame as it was when a pan began */
    RitzAngles taken;      /* the angles when a turn began */
    gboolean turning;
    gboolean panning, moved; /* `moved` tells a drag from a click */
};

void ritz_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

/* Writes into a view what is pointed at just now. */
void ritz_canvas_view_pointer(RitzCanvas *self, RitzView *view);

/* Moves the crosshair, or with `pointing` FALSE takes it away. */
void ritz_canvas_point(RitzCanvas *self, gboolean pointing, double x, double y);

/* The frame under a pixel, else the first; NULL if there is none that can be zoomed. */
const RitzFrame *ritz_canvas_frame_at(RitzCanvas *self, double x, double y);

/* Magnifies about a pixel. Zooming out ends at the figure's own ranges. */
void ritz_canvas_zoom(RitzCanvas *self, double x, double y, double x_factor, double y_factor);
void ritz_canvas_pan(RitzCanvas *self, const RitzFrame *frame, double dx, double dy);

/* Whether the figure is a surface, which is turned rather than zoomed. */
gboolean ritz_canvas_turns(RitzCanvas *self);

/* Sets the angles of all surfaces to `from`, with the near side moved right and down by degrees. */
void ritz_canvas_turn(RitzCanvas *self, RitzAngles from, double right, double down);

/* Starts or stops the vibration, as the options and the desktop have it. */
void ritz_canvas_update_motion(RitzCanvas *self);

void ritz_canvas_add_motion(RitzCanvas *self);
void ritz_canvas_forget_pointer(RitzCanvas *self);
void ritz_canvas_add_pointer(RitzCanvas *self);
void ritz_canvas_add_keys(RitzCanvas *self);
