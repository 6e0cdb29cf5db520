/* A box over the plane, seen from afar: parallel lines stay parallel. */
#pragma once

#include "ui/plot/figure.h"
#include "ui/plot/plane/surface/surface.h"

typedef struct {
    RitzVector low, high;
} RitzCuboid;

typedef struct {
    RitzCuboid box;
    RitzPoint centre;    /* the pixel of the box's middle */
    double unit, rise;   /* pixels to a unit of x or y, and to one of z */
    RitzPoint right;     /* the direction of the plane that points to the right */
    double sine, cosine; /* of the elevation */
} RitzCamera;

/* The box fits into `room` at every azimuth, so it keeps its size while it turns. */
RitzCamera ritz_camera_new(RitzCuboid box, RitzAngles angles, RitzRect room);

/* The height of the room that it fills, for a width of 1. */
double ritz_camera_shape(RitzAngles angles);

/* The pixel of a place, with its depth in pixels. */
static inline RitzVector ritz_camera_project(const RitzCamera *camera, RitzVector place)
{
    const RitzCuboid *box = &camera->box;
    const double x = (place.x - (box->low.x + box->high.x) / 2) * camera->unit,
                 y = (place.y - (box->low.y + box->high.y) / 2) * camera->unit,
                 z = (place.z - (box->low.z + box->high.z) / 2) * camera->rise;
    const double away = y * camera->right.x - x * camera->right.y;
    return (RitzVector){camera->centre.x + x * camera->right.x + y * camera->right.y,
                        camera->centre.y - away * camera->sine - z * camera->cosine,
                        away * camera->cosine - z * camera->sine};
}

/* The point at the height z that is seen at a pixel. It is not finite in a level view. */
RitzPoint ritz_camera_point(const RitzCamera *camera, RitzPoint pixel, double z);

/* What the axes are called and how they count. */
typedef struct {
    const char *names[3];
    gboolean powers; /* z is a power of ten */
} RitzCuboidAxes;

/* Whether a map of this size has room for the labels of its axes. */
gboolean ritz_cuboid_is_labelled(RitzSize size, RitzStyle style);

/* The part of `area` that they leave for the box. */
RitzRect ritz_cuboid_room(RitzRect area, RitzStyle style);

/* The floor and the far walls, with their grid, ticks and labels. */
void ritz_cuboid_draw(const RitzCamera *camera, const RitzCuboidAxes *axes, RitzStyle style,
                      cairo_t *cr);
