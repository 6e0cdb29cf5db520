/* Sums of the space's functions as formulas. */
#include "core/exact/system.h"

#include "core/exact/algebra/write.h"

/* Off the middle of an element, where odd functions vanish. */
static const double SAMPLE_SHARE = 0.47;

typedef struct {
    const RitzExactSystem *system;
    RitzPool *pool;
    guint component;
    gboolean lifted;
    const RitzRatio *const *c;
} Combination;

/* The same function must be written alike in neighbouring cells, to be seen as one piece. */
static RitzPoint sample_point(const Combination *sum, const RitzPiece *piece)
{
    const RitzExactSystem *system = sum->system;
    const RitzDomain *domain = system->space->problem->domain;
    const RitzPoint inside = {domain->probe_x[0], domain->probe_y[0]};
    double at[RITZ_MAX_DIMENSION] = {0};
    for (guint axis = 0; axis < system->space->problem->symbols.dimension; axis++) {
        if (!system->space->axes[axis] || ritz_domain_is_infinite(domain))
            return inside;
        const RitzMesh *mesh = &system->space->axes[axis]->mesh;
        const gsize element = piece->element[axis];
        at[axis] =
            sum->c ? ritz_mesh_node(mesh, element) + SAMPLE_SHARE * ritz_mesh_width(mesh, element)
                   : mesh->from + SAMPLE_SHARE * (mesh->to - mesh->from);
    }
    return (RitzPoint){at[0], at[1]};
}

static const RitzExpr *write_piece(const Combination *sum, const RitzPiece *piece)
{
    RitzCalculus *calculus = sum->system->calculus;
    const guint first = sum->system->space->problem->symbols.first_slot[sum->component];
    const RitzClosed *function =
        sum->lifted ? piece->cell.slots[ritz_slot_for(RITZ_VAR_U, sum->component)] : calculus->zero;
    for (const RitzMember *at = piece->members; sum->c && at < piece->members + piece->count; at++)
        if (at->unknown >= 0)
            function = ritz_closed_add(calculus, function, sum->c[at->unknown], at->slots[first]);
    return ritz_closed_write(calculus, sum->pool, function, sample_point(sum, piece));
}

/* if(x < a, …, if(x < b, …, …)) along an axis, from the given piece on. */
static const RitzExpr *write_along(const Combination *sum, guint axis, const RitzPiece *first)
{
    const RitzExactSystem *system = sum->system;
    const RitzExpr *whole = NULL, *next = NULL;
    for (gsize i = ritz_partition_cells(&system->partition, axis); i-- > 0;) {
        const RitzExpr *own =
            axis == 0
                ? write_piece(sum, first + i)
                : write_along(sum, 0, first + i * ritz_partition_cells(&system->partition, 0));
        if (next && own != next) {
            const RitzExpr *cut = ritz_write_ratio(system->ring, sum->pool,
                                                   system->partition.cuts[axis]->pdata[i + 1]);
            const RitzExpr *before = ritz_node(
                sum->pool, RITZ_OP_LESS, ritz_variable(sum->pool, RITZ_VAR_X + axis), cut, NULL);
            whole = ritz_if(sum->pool, before, own, whole);
        }
        whole = whole ? whole : own;
        next = own;
    }
    return whole;
}

const RitzExpr *ritz_exact_write_function(const RitzExactSystem *system, RitzPool *pool,
                                          guint component, gboolean lifted,
                                          const RitzRatio *const *c)
{
    const RitzPiece *first = &g_array_index(system->pieces, RitzPiece, 0);
    const RitzExpr *function =
        write_along(&(Combination){system, pool, component, lifted, c}, 1, first);
    if (ritz_is_too_long(function))
        ritz_ring_stop(system->ring, RITZ_EXACT_TOO_LARGE);
    return function;
}
