/* Szabó and Babuška's blending: an edge from a to b adds 4 λa λb K(λb − λa) to the flat triangle,
 * where (1 − u²) K(u) leads from the chord to the curve. */
#include "core/domain/plane/patch.h"

enum {
    TERMS = 7 /* of K's series: enough for an eighth of an ellipse, to the last bit */
};

RitzPatch ritz_patch_of(const RitzRegion *region, const RitzTriangle *triangle)
{
    RitzPatch patch = {0};
    for (int i = 0; i < 3; i++) {
        const RitzStation start = region->stations[triangle->vertex[i]];
        patch.vertices[i] = region->vertices[triangle->vertex[i]];
        if (triangle->neighbour[i] >= 0 || !region->sides[start.side].conic->curved)
            continue;
        const RitzArc *arc = &region->sides[start.side];
        const double end = ritz_region_share_to(region, triangle->vertex[(i + 1) % 3]);
        const double span = arc->to - arc->from;
        const double middle = arc->from + span * (start.share + end) / 2;
        patch.bends[i] = (RitzBend){span * (end - start.share) / 2,
                                    ritz_conic_velocity(arc->conic, middle - G_PI_2),
                                    ritz_conic_velocity(arc->conic, middle)};
        patch.curved = TRUE;
    }
    return patch;
}

/* K and K′ by the series of the cosine and the sine, in which 1 − u²ᵏ is divided by 1 − u². */
static RitzPoint kernel(const RitzBend *bend, double u, RitzPoint *slope)
{
    const double alpha = bend->half_angle;
    double even = 0, odd = 0, even_slope = 0, odd_slope = 0;
    double quotient = 1, quotient_slope = 0, term = alpha * alpha / 2;
    for (int k = 1; k <= TERMS; k++) {
        even += term * quotient;
        even_slope += term * quotient_slope;
        term *= alpha / (2 * k + 1);
        odd += term * u * quotient;
        odd_slope += term * (quotient + u * quotient_slope);
        term *= -alpha / (2 * k + 2);
        quotient_slope = u * (2 * quotient + u * quotient_slope);
        quotient = 1 + u * u * quotient;
    }
    *slope = ritz_combined(even_slope, bend->radius, odd_slope, bend->tangent);
    return ritz_combined(even, bend->radius, odd, bend->tangent);
}

RitzPoint ritz_patch_bulge(const RitzPatch *patch, const double weights[3])
{
    RitzPoint bulge = {0}, slope;
    for (int i = 0; i < 3; i++) {
        const double a = weights[i], b = weights[(i + 1) % 3];
        if (patch->bends[i].half_angle != 0)
            bulge = ritz_moved(bulge, 4 * a * b, kernel(&patch->bends[i], b - a, &slope));
    }
    return bulge;
}

RitzMapped ritz_patch_map(const RitzPatch *patch, double s, double t)
{
    const double weights[3] = {1 - s - t, s, t};
    RitzPoint point = patch->vertices[0], by_weight[3];
    for (int i = 0; i < 3; i++) {
        by_weight[i] = ritz_moved(patch->vertices[i], -1, patch->vertices[0]);
        point = ritz_moved(point, weights[i], by_weight[i]);
    }
    for (int i = 0; i < 3; i++) {
        if (patch->bends[i].half_angle == 0)
            continue;
        const int j = (i + 1) % 3;
        const double a = weights[i], b = weights[j];
        RitzPoint slope;
        const RitzPoint value = kernel(&patch->bends[i], b - a, &slope);
        point = ritz_moved(point, 4 * a * b, value);
        by_weight[i] = ritz_moved(by_weight[i], 4 * b, ritz_moved(value, -a, slope));
        by_weight[j] = ritz_moved(by_weight[j], 4 * a, ritz_moved(value, b, slope));
    }
    return (RitzMapped){point, ritz_moved(by_weight[1], -1, by_weight[0]),
                        ritz_moved(by_weight[2], -1, by_weight[0])};
}
