/* One function over the region, drawn flat or in relief, with the mesh and the marked sides. */
#pragma once

#include "core/space/plane/plane.h"
#include "ui/plot/plane/border.h"
#include "ui/plot/plane/surface/camera.h"
#include "ui/plot/plane/surface/contours.h"

typedef struct {
    const RitzTrack *track;
    const RitzFrame *frame; /* placed by ritz_map_grid_arrange */
    gsize index;            /* the mode or the basis function that it shows */
    guint component;
    char caption[RITZ_LABEL_BYTES];
    const char *name; /* of what it shows, on the upright axis; static or interned */
    RitzBands bands;

    RitzSurface surface;
    gsize line_cuts;   /* into so many pieces its lattice cuts each line of the mesh */
    gboolean faceted;  /* its triangles are the elements, and the function is flat on each */
    gboolean stepped;  /* each element has nodes of its own, for a function that jumps */
    gboolean at_nodes; /* it has the values at the nearest nodes of the mesh */
    gboolean powers;   /* it has the logarithms of their sizes */
    gboolean patch;    /* it covers only the part of the region within `box` */

    gboolean relief;
    RitzCuboid box; /* in relief */

    /* Of a deformed body: the displacement of each node of the surface, which is drawn so many
     * times as large. NULL for any other map. */
    RitzPoint *shifts;
    double magnification;
} RitzMap;

void ritz_map_clear(RitzMap *map);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzMap, ritz_map_clear)

/* map-sample.c */

typedef enum {
    RITZ_QUANTITY_VALUE,
    RITZ_QUANTITY_SLOPE,  /* the length of the gradient */
    RITZ_QUANTITY_STRESS, /* of an elastic body: ritz_stress_size */
} RitzQuantity;

/* The quantity of the map's solution or mode at points. With `error` the target is subtracted
 * first. */
void ritz_map_evaluate(const RitzMap *map, RitzQuantity quantity, gboolean error, const double *x,
                       const double *y, gsize count, double *values);

/* The two unknowns at a point, as a displacement; 0 where they are not defined. */
RitzPoint ritz_map_shift(const RitzMap *map, RitzPoint point);

/* Gives the map a surface of a quantity, fine enough for about `pixels` across. */
void ritz_map_sample(RitzMap *map, RitzQuantity quantity, gboolean error, double pixels);

/* The middle of the element that a node of a stepped map belongs to. */
RitzPoint ritz_map_step_middle(const RitzMap *map, gsize node);

/* Gives it the surface of the basis function `index`. One that is small gets a patch around it. */
void ritz_map_sample_function(RitzMap *map, double pixels);

/* Takes the surface of another map instead. */
void ritz_map_copy_surface(RitzMap *map, const RitzMap *from);

/* The range of the values of `count` maps, and the largest absolute value of one. */
RitzRange ritz_maps_range(const RitzMap *maps, gsize count);
double ritz_map_size(const RitzMap *map);

/* map-draw.c */

/* What changes from one drawing of a map to the next. */
typedef struct {
    double swing;    /* multiplies a vibrating mode; else 1 */
    RitzColour mesh; /* clear for no mesh */
    gboolean nodal;  /* with the lines where the function changes its sign */
} RitzMapLook;

void ritz_map_draw(const RitzPlot *plot, const RitzMap *map, RitzMapLook look, cairo_t *cr);

/* Parts of a flat map. The mesh is not drawn if its lines would merge; then FALSE is returned. */
gboolean ritz_map_draw_mesh(const RitzPlot *plot, const RitzMap *map, RitzMapLook look,
                            cairo_t *cr);
void ritz_map_draw_border(const RitzPlot *plot, const RitzMap *map, double swing, cairo_t *cr);
void ritz_map_trace_region(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);

/* Where a point of the region is drawn while nothing vibrates: in relief, on the surface. */
RitzPoint ritz_map_pixel(const RitzPlot *plot, const RitzMap *map, RitzPoint point);

/* The point of the region that is seen at a pixel. */
gboolean ritz_map_pick(const RitzPlot *plot, const RitzMap *map, RitzPoint pixel, RitzPoint *point);

RitzCamera ritz_map_camera(const RitzPlot *plot, const RitzMap *map);

/* Whether a flat map marks its sides. A small one does so only where a legend explains them. */
gboolean ritz_map_is_marked(const RitzPlot *plot, RitzRect area);

/* The marks of the sides are smaller on a small map. */
RitzStyle ritz_map_mark_style(RitzStyle style, RitzRect area);
