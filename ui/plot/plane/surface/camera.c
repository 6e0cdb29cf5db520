#include "ui/plot/plane/surface/camera.h"

#include <math.h>

/* The height of the box against the diagonal of its floor: the usual, and the least in a low room.
 */
static const double TALLNESS = 0.46, LEAST_TALLNESS = 0.3;

static double radians(int degrees)
{
    return degrees * G_PI / 180;
}

double ritz_camera_shape(RitzAngles angles)
{
    return sin(radians(angles.elevation)) + TALLNESS * cos(radians(angles.elevation));
}

RitzCamera ritz_camera_new(RitzCuboid box, RitzAngles angles, RitzRect room)
{
    RitzCamera camera = {
        .box = box,
        .centre = {room.x + room.width / 2, room.y + room.height / 2},
        .right = {cos(radians(angles.azimuth)), sin(radians(angles.azimuth))},
        .sine = sin(radians(angles.elevation)),
        .cosine = cos(radians(angles.elevation)),
    };
    const double spare = ritz_camera_shape((RitzAngles){0, 0}) * room.height / room.width /
                         ritz_camera_shape(ritz_view_angles(&(RitzView){0}));
    const double tallness = CLAMP(spare, LEAST_TALLNESS, TALLNESS);
    const double diagonal =
        fmin(room.width, room.height / (camera.sine + tallness * camera.cosine));
    camera.unit = diagonal / hypot(box.high.x - box.low.x, box.high.y - box.low.y);
    camera.rise = tallness * diagonal / (box.high.z - box.low.z);
    return camera;
}

RitzPoint ritz_camera_point(const RitzCamera *camera, RitzPoint pixel, double z)
{
    g_return_val_if_fail(camera, pixel);
    RitzVector middle = ritz_vector_between(camera->box.low, camera->box.high, 0.5);
    middle.z = z;
    const RitzVector origin = ritz_camera_project(camera, middle);
    const double across = (pixel.x - origin.x) / camera->unit,
                 away = (origin.y - pixel.y) / camera->sine / camera->unit;
    return (RitzPoint){middle.x + across * camera->right.x - away * camera->right.y,
                       middle.y + across * camera->right.y + away * camera->right.x};
}
