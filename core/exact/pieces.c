/* The space's functions in closed form, cell by cell. */
#include "core/exact/system.h"

#include "core/exact/algebra/write.h"

/* Off the middle of an element, where odd functions vanish. */
static const double SAMPLE_SHARE = 0.47;

const RitzRatio **ritz_ratios_new(RitzRing *ring, gsize count)
{
    const RitzRatio **ratios = ritz_ring_alloc(ring, count * sizeof *ratios);
    for (gsize i = 0; i < count; i++)
        ratios[i] = ring->zero;
    return ratios;
}

/* The space as formulas, which are built once for all the cells. */
typedef struct {
    const RitzExpr *lift;
    const RitzExpr **functions[RITZ_MAX_DIMENSION]; /* by elements, each with the axis's width */
} Formulas;

static void read_axis(RitzExactSystem *system, guint axis, Formulas *formulas)
{
    RitzRing *ring = system->ring;
    const RitzLineSpace *line = system->space->axes[axis];
    const gsize elements = line ? line->mesh.elements : 1;
    const RitzExpr *const *nodes =
        line ? ritz_space_node_formulas(system->space, axis, ring->pool) : NULL;
    system->nodes[axis] = ritz_ratios_new(ring, elements + 1);
    for (gsize i = 0; i <= elements; i++) {
        system->nodes[axis][i] = line ? ritz_read_exactly(system->calculus, nodes[i])
                                      : ritz_ratio_small(ring, (slong)i, 1);
        g_ptr_array_add(system->partition.cuts[axis], (gpointer)system->nodes[axis][i]);
    }
    if (!line)
        return;
    system->width *= line->width;
    formulas->functions[axis] = ritz_ring_alloc(ring, elements * line->width * sizeof(RitzExpr *));
    for (gsize i = 0; i < elements * line->width; i++) {
        const RitzExpr *function =
            line->basis.family->formula(line, nodes, i / line->width, i % line->width, ring->pool);
        formulas->functions[axis][i] = ritz_substitute(
            ring->pool, function, RITZ_VAR_X, ritz_variable(ring->pool, RITZ_VAR_X + axis));
    }
}

static gsize element_of(const RitzExactSystem *system, guint axis, guint index)
{
    gsize element = 0;
    for (guint i = 1; i <= index; i++)
        element += system->partition.cuts[axis]->pdata[i] == system->nodes[axis][element + 1];
    return element;
}

/* The j-th function of a piece is a product, numbered along x first. */
static void read_function(const RitzExactSystem *system, const Formulas *formulas, RitzPiece *piece,
                          gsize j)
{
    const RitzSymbols *symbols = &system->space->problem->symbols;
    RitzPool *pool = system->ring->pool;
    const RitzExpr *function = ritz_number(pool, 1);
    gssize unknown = 0, stride = 1;
    for (gsize axis = 0, rest = j; axis < symbols->dimension; axis++) {
        const RitzLineSpace *line = system->space->axes[axis];
        const gsize element = piece->element[axis], own = rest % line->width;
        const gssize along = ritz_line_first(line, element) + (gssize)own;
        function =
            ritz_multiply(pool, function, formulas->functions[axis][element * line->width + own]);
        unknown = unknown < 0 || along < 0 || along >= (gssize)line->unknowns
                      ? -1
                      : unknown + stride * along;
        stride *= (gssize)line->unknowns;
        rest /= line->width;
    }
    piece->unknowns[j] = unknown;
    for (guint k = 0; k < symbols->slot_count && ritz_ring_runs(system->ring); k++)
        piece->functions[j][k] =
            ritz_cell_read(&piece->cell, ritz_slot_of(pool, symbols->slots[k], function));
}

/* The problem's terms are read too, for the places at which they switch. */
static void read_piece(RitzExactSystem *system, const Formulas *formulas, RitzPiece *piece)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = system->space->problem;
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        piece->element[axis] = element_of(system, axis, piece->cell.index[axis]);
    for (guint k = 0; k < problem->symbols.slot_count; k++) {
        const RitzVariable slot = problem->symbols.slots[k];
        piece->cell.slots[slot] =
            ritz_cell_read(&piece->cell, ritz_slot_of(ring->pool, slot, formulas->lift));
    }
    piece->functions = ritz_ring_alloc(ring, system->width * sizeof *piece->functions);
    piece->unknowns = ritz_ring_alloc(ring, system->width * sizeof *piece->unknowns);
    for (gsize j = 0; j < system->width; j++)
        read_function(system, formulas, piece, j);

    const RitzExpr *terms[2 * RITZ_MAX_TERMS];
    gsize count = ritz_terms_list(ritz_form_cells(&problem->form), terms);
    count += ritz_terms_list(ritz_form_cells(&problem->multiplier_forms[0]), terms + count);
    for (gsize i = 0; i < count; i++)
        ritz_cell_read(&piece->cell, terms[i]);
}

static void clear_piece(gpointer piece)
{
    ritz_cell_clear(&((RitzPiece *)piece)->cell);
}

static guint cells_along(const RitzExactSystem *system, guint axis)
{
    return system->partition.cuts[axis]->len - 1;
}

RitzExactSystem *ritz_exact_system_new(RitzRing *ring, const RitzSpace *space)
{
    RitzExactSystem *system = g_new(RitzExactSystem, 1);
    *system = (RitzExactSystem){ring,
                                ritz_calculus_new(ring),
                                space,
                                .size = space->unknowns,
                                .width = 1,
                                .pieces = g_array_new(FALSE, FALSE, sizeof(RitzPiece)),
                                .determinants = g_ptr_array_new()};
    system->partition = ritz_partition_new(system->calculus);
    g_array_set_clear_func(system->pieces, clear_piece);

    Formulas formulas = {.lift = space->kind->lift_formula(space, ring->pool)};
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        read_axis(system, axis, &formulas);
    do {
        g_array_set_size(system->pieces, 0);
        const guint across = cells_along(system, 0);
        for (guint i = 0; i < across * cells_along(system, 1) && ritz_ring_runs(ring); i++) {
            RitzPiece piece = {
                .cell = {.partition = &system->partition, .index = {i % across, i / across}}};
            read_piece(system, &formulas, &piece);
            g_array_append_val(system->pieces, piece);
        }
    } while (ritz_ring_runs(ring) && ritz_partition_refine(&system->partition));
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

typedef struct {
    const RitzExactSystem *system;
    RitzPool *pool;
    gboolean lifted;
    const RitzRatio *const *c;
} Combination;

static const RitzExpr *write_piece(const Combination *sum, const RitzPiece *piece)
{
    const RitzExactSystem *system = sum->system;
    const RitzClosed *function =
        sum->lifted ? piece->cell.slots[RITZ_VAR_U] : system->calculus->zero;
    for (gsize j = 0; sum->c && j < system->width; j++)
        if (piece->unknowns[j] >= 0)
            function = ritz_closed_add(system->calculus, function, sum->c[piece->unknowns[j]],
                                       piece->functions[j][0]);

    /* The same function must be written alike in neighbouring cells, to be seen as one piece. */
    double at[RITZ_MAX_DIMENSION] = {0};
    for (guint axis = 0; axis < system->space->problem->symbols.dimension; axis++) {
        const RitzMesh *mesh = &system->space->axes[axis]->mesh;
        const gsize element = piece->element[axis];
        at[axis] =
            sum->c ? ritz_mesh_node(mesh, element) + SAMPLE_SHARE * ritz_mesh_width(mesh, element)
                   : mesh->from + SAMPLE_SHARE * (mesh->to - mesh->from);
    }
    return ritz_closed_write(system->calculus, sum->pool, function, (RitzPoint){at[0], at[1]});
}

/* if(x < a, …, if(x < b, …, …)) along an axis, from the given piece on. */
static const RitzExpr *write_along(const Combination *sum, guint axis, const RitzPiece *first)
{
    const RitzExactSystem *system = sum->system;
    const RitzExpr *whole = NULL, *next = NULL;
    for (gsize i = cells_along(system, axis); i-- > 0;) {
        const RitzExpr *own = axis == 0 ? write_piece(sum, first + i)
                                        : write_along(sum, 0, first + i * cells_along(system, 0));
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
                                          gboolean lifted, const RitzRatio *const *c)
{
    const RitzPiece *first = &g_array_index(system->pieces, RitzPiece, 0);
    const RitzExpr *function = write_along(&(Combination){system, pool, lifted, c}, 1, first);
    if (ritz_is_too_long(function))
        ritz_ring_stop(system->ring, RITZ_EXACT_TOO_LARGE);
    return function;
}
