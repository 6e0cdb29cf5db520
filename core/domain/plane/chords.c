/* The polygon that stands in for a curved boundary while the first triangles are made. */
#include "core/domain/plane/mesher.h"

/* The two edges at a sharp corner may differ in length by this share. */
static const double UNEVEN = 1e-6;

static const RitzArc *side_from(const RitzMesher *mesher, int vertex)
{
    return &mesher->region.sides[mesher->stations[vertex].side];
}

static RitzEdge chord_from(const RitzMesher *mesher, int vertex)
{
    return (RitzEdge){vertex, mesher->next[vertex]};
}

/* The angle between the tangents at the ends. */
static double turn_of(const RitzMesher *mesher, RitzEdge chord)
{
    const RitzArc *side = side_from(mesher, chord.from);
    const RitzPoint a = ritz_arc_velocity(side, mesher->stations[chord.from].share),
                    b = ritz_arc_velocity(side, ritz_region_share_to(&mesher->region, chord.to));
    return fabs(atan2(ritz_wedge(a, b), ritz_inner(a, b)));
}

/* Whether another chord crosses it, or a vertex comes within a few times the curve's bulge. */
static gboolean is_crowded(const RitzMesher *mesher, RitzEdge chord, double turn)
{
    const RitzPoint *at = mesher->vertices, a = at[chord.from], b = at[chord.to];
    const double widest = tan(fmin(2 * turn, G_PI_2));
    for (int v = 0; v < mesher->vertex_count; v++) {
        const double inward = -ritz_inner(ritz_moved(a, -1, at[v]), ritz_moved(b, -1, at[v]));
        if ((inward > 0 && fabs(ritz_turn(a, b, at[v])) < widest * inward) ||
            ritz_segments_cross(a, b, at[v], at[mesher->next[v]]))
            return TRUE;
    }
    return FALSE;
}

/* Whether it is the longer edge of a sharp corner with a curved side. Only equal chords are sure to
 * lie in the same order as their curves. */
static gboolean is_uneven(const RitzMesher *mesher, RitzEdge chord)
{
    for (int v = 0;
         (mesher->sharp[chord.from] || mesher->sharp[chord.to]) && v < mesher->vertex_count; v++) {
        const RitzEdge other = chord_from(mesher, v);
        if (((other.to == chord.from && mesher->sharp[chord.from]) ||
             (other.from == chord.to && mesher->sharp[chord.to])) &&
            (side_from(mesher, v)->conic->curved || side_from(mesher, chord.from)->conic->curved) &&
            ritz_mesher_length(mesher, chord) > (1 + UNEVEN) * ritz_mesher_length(mesher, other))
            return TRUE;
    }
    return FALSE;
}

static gboolean needs_cutting(const RitzMesher *mesher, RitzEdge chord, double most_turn)
{
    if (is_uneven(mesher, chord))
        return TRUE;
    if (!side_from(mesher, chord.from)->conic->curved)
        return FALSE;
    const double turn = turn_of(mesher, chord);
    return turn > most_turn + RITZ_MESHER_TIE || is_crowded(mesher, chord, turn);
}

static gboolean cut_evenly(RitzMesher *mesher, int corner, double most_turn)
{
    const RitzArc *side = side_from(mesher, corner);
    const int parts =
        side->conic->curved ? (int)ceil((side->to - side->from) / most_turn - RITZ_MESHER_TIE) : 1;
    for (int k = parts - 1; k > 0; k--)
        if (!ritz_mesher_add_station(mesher, corner, (double)k / parts))
            return FALSE;

    /* Two corners alone make no polygon. */
    return parts > 1 || !side->conic->curved || side->previous != side->next ||
           ritz_mesher_add_station(mesher, corner, 0.5);
}

gboolean ritz_mesher_cut_curves(RitzMesher *mesher, double most_turn)
{
    for (int corner = 0; corner < (int)mesher->region.corner_count; corner++)
        if (!cut_evenly(mesher, corner, most_turn))
            return FALSE;
    for (int before = 0; before < mesher->vertex_count;) {
        before = mesher->vertex_count;
        for (int v = 0; v < before; v++) {
            const RitzEdge chord = chord_from(mesher, v);
            if (needs_cutting(mesher, chord, most_turn) &&
                !ritz_mesher_add_station(mesher, v, ritz_mesher_middle_share(mesher, chord)))
                return FALSE;
        }
    }
    return TRUE;
}
