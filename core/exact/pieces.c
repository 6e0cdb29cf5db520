/* The space's functions in closed form, cell by cell. */
#include "core/exact/system.h"

#include "core/exact/shapes.h"

#include <math.h>

const RitzRatio **ritz_ratios_new(RitzRing *ring, gsize count)
{
    const RitzRatio **ratios = ritz_ring_alloc(ring, count * sizeof *ratios);
    for (gsize i = 0; i < count; i++)
        ratios[i] = ring->zero;
    return ratios;
}

static void read_axis(RitzExactSystem *system, const RitzShapes *shapes, guint axis)
{
    system->nodes[axis] = ritz_ratios_new(system->ring, shapes->elements[axis] + 1);
    for (gsize i = 0; i <= shapes->elements[axis]; i++) {
        system->nodes[axis][i] = ritz_read_exactly(system->calculus, shapes->nodes[axis][i]);
        g_ptr_array_add(system->partition.cuts[axis], (gpointer)system->nodes[axis][i]);
    }
}

static gsize element_of(const RitzExactSystem *system, guint axis, guint index)
{
    gsize element = 0;
    for (guint i = 1; i <= index; i++)
        element += system->partition.cuts[axis]->pdata[i] == system->nodes[axis][element + 1];
    return element;
}

static RitzMember read_member(const RitzExactSystem *system, RitzCell *cell, RitzShape shape)
{
    const RitzSymbols *symbols = &system->space->problem->symbols;
    RitzMember member = {.unknown = shape.function};
    for (guint k = 0; k < symbols->slot_count; k++) {
        const RitzVariable slot = symbols->slots[k];
        const RitzExpr *part = shape.parts[ritz_slot_component(slot)];
        member.slots[k] = part && ritz_ring_runs(system->ring)
                              ? ritz_cell_read(cell, ritz_slot_of(system->ring->pool, slot, part))
                              : system->calculus->zero;
    }
    return member;
}

/* The problem's terms are read for the places at which they switch. */
static void read_terms(RitzCell *cell, const RitzForm *form)
{
    const RitzExpr *terms[RITZ_MAX_TERMS];
    for (gsize k = 0; k < form->count; k++) {
        const RitzIntegral *integral = &form->integrals[k];
        const gsize count =
            integral->over == RITZ_OVER_POINT ? 0 : ritz_terms_list(&integral->terms, terms);
        for (gsize i = 0; i < count; i++)
            ritz_cell_read(cell, terms[i]);
    }
}

static void read_piece(RitzExactSystem *system, const RitzShapes *shapes, RitzPiece *piece)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = system->space->problem;
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        piece->element[axis] = element_of(system, axis, piece->cell.index[axis]);
    for (guint k = 0; k < problem->symbols.slot_count; k++) {
        const RitzVariable slot = problem->symbols.slots[k];
        const RitzExpr *lift = shapes->lifts[ritz_slot_component(slot)];
        piece->cell.slots[slot] =
            ritz_cell_read(&piece->cell, ritz_slot_of(ring->pool, slot, lift));
    }
    piece->count = shapes->width;
    piece->members = ritz_ring_alloc(ring, piece->count * sizeof *piece->members);
    const RitzShape *own = ritz_shapes_on(shapes, piece->element);
    for (gsize j = 0; j < piece->count; j++)
        piece->members[j] = read_member(system, &piece->cell, own[j]);

    read_terms(&piece->cell, &problem->form);
    for (gsize i = 0; i < problem->multiplier_count; i++)
        read_terms(&piece->cell, &problem->multiplier_forms[i]);
}

static void clear_piece(gpointer piece)
{
    ritz_cell_clear(&((RitzPiece *)piece)->cell);
}

RitzPiece *ritz_piece_at_point(const RitzExactSystem *system, const RitzExpr *x, const RitzExpr *y,
                               RitzMeasure *point)
{
    const RitzPartition *partition = &system->partition;
    const RitzRatio *zero = system->ring->zero;
    if (!isfinite(x->value))
        ritz_ring_stop(system->ring, RITZ_EXACT_NO_CLOSED_FORM);
    *point =
        (RitzMeasure){system->calculus,
                      .from = {isfinite(x->value) ? ritz_read_exactly(system->calculus, x) : zero,
                               y ? ritz_read_exactly(system->calculus, y) : zero}};
    const guint row = ritz_partition_locate(partition, 1, point->from[1]);
    return &g_array_index(system->pieces, RitzPiece,
                          row * ritz_partition_cells(partition, 0) +
                              ritz_partition_locate(partition, 0, point->from[0]));
}

static void read_outline(RitzExactSystem *system)
{
    const RitzRegion *region = ritz_domain_region(system->space->problem->domain);
    if (!region || region->rectangle)
        return;
    if (system->pieces->len > 1)
        ritz_ring_stop(system->ring, RITZ_EXACT_NO_CLOSED_FORM);
    else
        system->outline =
            ritz_exact_outline_new(region, &g_array_index(system->pieces, RitzPiece, 0).cell);
}

RitzExactSystem *ritz_exact_system_new(RitzRing *ring, const RitzSpace *space)
{
    RitzExactSystem *system = g_new(RitzExactSystem, 1);
    *system = (RitzExactSystem){ring,
                                ritz_calculus_new(ring),
                                space,
                                .size = space->unknowns,
                                .pieces = g_array_new(FALSE, FALSE, sizeof(RitzPiece)),
                                .determinants = g_ptr_array_new()};
    system->partition = ritz_partition_new(system->calculus);
    g_array_set_clear_func(system->pieces, clear_piece);

    const RitzShapes shapes = ritz_shapes_of(space, ring->pool);
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        read_axis(system, &shapes, axis);
    do {
        g_array_set_size(system->pieces, 0);
        const guint across = ritz_partition_cells(&system->partition, 0);
        for (guint i = 0;
             i < across * ritz_partition_cells(&system->partition, 1) && ritz_ring_runs(ring);
             i++) {
            RitzPiece piece = {
                .cell = {.partition = &system->partition, .index = {i % across, i / across}}};
            read_piece(system, &shapes, &piece);
            g_array_append_val(system->pieces, piece);
        }
    } while (ritz_ring_runs(ring) && ritz_partition_refine(&system->partition));
    if (ritz_ring_runs(ring))
        read_outline(system);
    if (shapes.untied && ritz_ring_runs(ring))
        ritz_exact_tie(system);
    return system;
}

void ritz_exact_system_free(RitzExactSystem *system)
{
    if (!system)
        return;
    g_array_unref(system->pieces);
    g_ptr_array_unref(system->determinants);
    ritz_partition_clear(&system->partition);
    ritz_calculus_free(system->calculus);
    g_free(system);
}
