/* Maps of the region side by side, at one scale in x and y, with their colour bars. Map i is drawn
 * in frame i of the layout; the frames of the bars follow. */
#pragma once

#include "ui/plot/plane/map.h"

enum {
    RITZ_MAX_MAPS = RITZ_MAX_FRAMES - 1, /* and a bar */
    RITZ_MAP_GAP = 10,                   /* pixels on each side of a map, at scale 1 */
};

typedef enum {
    RITZ_BARS_NONE,
    RITZ_BARS_SHARED, /* one for all, of the first map's bands */
    RITZ_BARS_OWN,
} RitzBars;

typedef void (*RitzDrawMap)(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);

typedef struct {
    RitzMap maps[RITZ_MAX_MAPS];
    gsize count;
    gsize columns;       /* 0 for as many as give the largest maps */
    RitzPoint low, high; /* the part of the plane to show */
    gboolean fixed;      /* it cannot be zoomed */
    gboolean bare;       /* its maps have no axes */
    gboolean powers;     /* the values are powers of ten */
    gboolean relief;     /* the maps are surfaces */
    RitzBars bars;

    RitzBorder border; /* whose marks it owns */
    gboolean keyed;    /* they are explained at the foot, and in relief drawn on the floor */
    char remark[RITZ_LABEL_BYTES]; /* also at the foot */
    RitzRect foot;
    double caption_width; /* the most that one may take */
    RitzDrawMap draw_map;
} RitzMapGrid;

/* An empty grid of the whole region, which becomes the plot's data. */
RitzMapGrid *ritz_map_grid_new(RitzPlot *plot, RitzDrawMap draw_map);

/* Adds a map; NULL if the grid is full. It is captioned by its basis if `caption` is NULL. */
RitzMap *ritz_map_grid_add(RitzPlot *plot, const RitzTrack *track, gsize index,
                           const char *caption);

/* How fine the surfaces of the maps should be, once all are added. */
double ritz_map_grid_pixels(const RitzPlot *plot);

/* Gives a map the surface that it had in the previous plot, if it is only seen from another side.
 */
gboolean ritz_map_grid_reuse(const RitzPlot *plot, const RitzPlot *previous, RitzMap *map);

/* ritz_bands_over, in the colours that suit the grid. */
RitzBands ritz_map_grid_bands(const RitzPlot *plot, RitzRange range, guint most,
                              gboolean diverging);

/* Lays out the maps, whose bands must be set if there are bars. In relief, one that has no box
 * gets that of the region and its bands. */
void ritz_map_grid_arrange(RitzPlot *plot, const char *title);

/* The map under a pixel and the point of the region there; NULL if there is none. */
const RitzMap *ritz_map_grid_point(const RitzPlot *plot, double x, double y, RitzPoint *point);

/* The basis function that belongs to the place under a pixel. */
RitzHit ritz_map_grid_hit(const RitzPlot *plot, double x, double y);

/* Draws the legend and the remark from the top of `room`, or with a NULL `cr` only measures them.
 */
double ritz_map_grid_draw_foot(const RitzPlot *plot, RitzRect room, cairo_t *cr);

void ritz_map_grid_clip(const RitzPlot *plot, const RitzMap *map, cairo_t *cr);

/* Draws the captions and the bars, and has each map drawn clipped to its frame. */
void ritz_map_grid_draw(const RitzPlot *plot, cairo_t *cr);
