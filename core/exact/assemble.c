/* Aᵢⱼ = Σ ∫ jacobian[k][l] · (slot k of φᵢ)(slot l of φⱼ), bᵢ = −R(ψ; φᵢ) and J(ψ), exactly. */
#include "core/exact/system.h"

#include <math.h>

/* One integral of a form in one piece. */
typedef struct {
    RitzExactSystem *system;
    RitzPiece *piece;
    const RitzIntegral *integral;
    RitzMeasure measure;
} Share;

/* Each is summed only if it is not NULL. */
typedef struct {
    const RitzRatio **matrix, **load, **functional;
    gboolean symmetric;
} Sums;

static const RitzClosed *read_term(const Share *share, const RitzExpr *term)
{
    if (term && share->integral->over == RITZ_OVER_POINT)
        term = ritz_integral_placed(share->system->ring->pool, share->integral, term);
    return ritz_cell_read(&share->piece->cell, term);
}

static const RitzClosed *dot(const Share *share, const RitzClosed *const *a,
                             const RitzClosed *const *b)
{
    RitzCalculus *calculus = share->system->calculus;
    const RitzClosed *sum = calculus->zero;
    for (guint k = 0; k < share->system->space->problem->symbols.slot_count; k++)
        if (a[k] && a[k]->count > 0 && b[k]->count > 0)
            sum = ritz_closed_add(calculus, sum, calculus->ring->one,
                                  ritz_closed_multiply(calculus, a[k], b[k]));
    return sum;
}

static const RitzRatio *integrate(Share *share, const RitzClosed *function)
{
    const RitzIntegral *integral = share->integral;
    const RitzPart *sides = share->system->space->problem->domain->parts;
    if (!share->system->outline || integral->over == RITZ_OVER_POINT)
        return ritz_measure_of(&share->measure, function);
    return ritz_exact_outline_integral(
        share->system->outline, integral->over == RITZ_OVER_SIDE ? integral->side - sides : -1,
        function);
}

static void add_to(RitzRing *ring, const RitzRatio **sum, slong sign, const RitzRatio *term)
{
    if (term)
        *sum = ritz_ratio_add(ring, *sum, ritz_ratio_times(ring, term, sign, 1));
    else
        ritz_ring_stop(ring, RITZ_EXACT_NO_CLOSED_FORM);
}

/* The entries of fixed functions are wanted only to show an element of an interval. */
static const RitzRatio **local_matrix(Share *share, Sums sums)
{
    const RitzExactSystem *system = share->system;
    const RitzPiece *piece = share->piece;
    const RitzSymbols *symbols = &system->space->problem->symbols;
    const gsize width = piece->count;
    const RitzMember *members = piece->members;
    const gboolean whole = symbols->dimension == 1 && sums.matrix == system->matrix &&
                           share->integral->over == RITZ_OVER_CELLS;
    const RitzClosed *jacobian[RITZ_MAX_SLOTS][RITZ_MAX_SLOTS] = {0};
    for (guint k = 0; k < symbols->slot_count; k++)
        for (guint l = 0; l < symbols->slot_count; l++)
            jacobian[k][l] = read_term(share, share->integral->terms.jacobian[k][l]);

    const RitzRatio **local = ritz_ring_alloc(system->ring, width * width * sizeof *local);
    for (gsize j = 0; j < width && ritz_ring_runs(system->ring); j++) {
        const RitzClosed *weighted[RITZ_MAX_SLOTS] = {0};
        for (guint k = 0; k < symbols->slot_count; k++)
            weighted[k] = dot(share, jacobian[k], members[j].slots);
        for (gsize i = 0; i < width; i++)
            if (whole || (members[i].unknown >= 0 && members[j].unknown >= 0))
                local[i * width + j] =
                    sums.symmetric && i < j
                        ? local[j * width + i]
                        : integrate(share, dot(share, weighted, members[i].slots));
    }
    if (whole)
        share->piece->matrix = local;
    return local;
}

static void add_share(Share *share, Sums sums)
{
    RitzRing *ring = share->system->ring;
    const RitzMember *members = share->piece->members;
    const RitzTerms *terms = &share->integral->terms;
    const gsize width = share->piece->count, size = share->system->size;
    const RitzRatio *const *local = sums.matrix ? local_matrix(share, sums) : NULL;
    const RitzClosed *residual[RITZ_MAX_SLOTS] = {0};
    for (guint k = 0; k < share->system->space->problem->symbols.slot_count; k++)
        residual[k] = read_term(share, terms->residual[k]);
    for (gsize i = 0; i < width; i++) {
        const gssize row = members[i].unknown;
        for (gsize j = 0; local && row >= 0 && j < width; j++)
            if (members[j].unknown >= 0)
                add_to(ring, &sums.matrix[(gsize)row * size + (gsize)members[j].unknown], 1,
                       local[i * width + j]);
        if (row >= 0 && sums.load)
            add_to(ring, &sums.load[row], -1,
                   integrate(share, dot(share, residual, members[i].slots)));
    }
    if (sums.functional)
        add_to(ring, sums.functional, 1, integrate(share, read_term(share, terms->density)));
    ritz_measure_clear(&share->measure);
}

/* What an integral over the cells or along a side covers of a piece. FALSE if that is nothing. */
static gboolean cover(const RitzExactSystem *system, const RitzIntegral *integral,
                      const RitzCell *cell, RitzMeasure *measure)
{
    const RitzDomain *domain = system->space->problem->domain;
    const guint last[] = {ritz_partition_cells(&system->partition, 0) - 1,
                          ritz_partition_cells(&system->partition, 1) - 1};
    *measure = ritz_cell_measure(cell);
    for (RitzSide end = RITZ_LEFT; ritz_domain_is_infinite(domain) && end <= RITZ_RIGHT; end++)
        measure->endless[end] =
            isinf(domain->parts[end].x) && cell->index[0] == (end ? last[0] : 0);
    if (integral->over == RITZ_OVER_CELLS || system->outline)
        return TRUE;

    /* The inward normal of a rectangle's side lies along an axis. */
    const RitzPoint normal =
        ritz_region_side(ritz_domain_region(domain), integral->side)->conic->axes[1];
    const guint axis = fabs(normal.y) > fabs(normal.x);
    const gboolean is_far = normal.x + normal.y < 0;
    measure->from[axis] = is_far ? measure->to[axis] : measure->from[axis];
    measure->to[axis] = NULL;
    return cell->index[axis] == (is_far ? last[axis] : 0);
}

static void add_point(RitzExactSystem *system, const RitzIntegral *integral, Sums sums)
{
    Share share = {system, .integral = integral};
    share.piece = ritz_piece_at_point(system, integral->at, integral->at_y, &share.measure);
    add_share(&share, sums);
}

static void add_form(RitzExactSystem *system, const RitzForm *form, Sums sums)
{
    sums.symmetric = form->symmetric;
    for (gsize k = 0; k < form->count && ritz_ring_runs(system->ring); k++) {
        const RitzIntegral *integral = &form->integrals[k];
        if (integral->over == RITZ_OVER_POINT) {
            add_point(system, integral, sums);
            continue;
        }
        for (guint i = 0; i < system->pieces->len && ritz_ring_runs(system->ring); i++) {
            Share share = {system, &g_array_index(system->pieces, RitzPiece, i),
                           .integral = integral};
            if (cover(system, integral, &share.piece->cell, &share.measure))
                add_share(&share, sums);
        }
    }
}

/* The load of a constraint's form is −slopes/scale. */
static void add_constraint(RitzExactSystem *system, gsize index)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = system->space->problem;
    const RitzForm *form = &problem->multiplier_forms[index];
    RitzConstraintSums *sums = &system->constraints[system->constraint_count++];
    *sums =
        (RitzConstraintSums){ring->zero, ritz_ratios_new(ring, system->size),
                             .value = ritz_read_exactly(
                                 system->calculus, problem->statement.constraints[index]->args[1])};
    add_form(system, form, (Sums){.load = sums->slopes, .functional = &sums->at_zero});
    for (gsize i = 0; i < system->size; i++)
        sums->slopes[i] = ritz_ratio_times(ring, sums->slopes[i], -(slong)form->scale, 1);
}

void ritz_exact_assemble(RitzExactSystem *system, const RitzSolution *solution)
{
    const RitzProblem *problem = solution->problem;
    const gsize size = system->size;
    Sums sums = {.matrix = system->matrix = ritz_ratios_new(system->ring, size * size)};
    if (problem->goal == RITZ_GOAL_MODES) {
        system->mass = ritz_ratios_new(system->ring, size * size);
        add_form(system, &problem->multiplier_forms[0], (Sums){.matrix = system->mass});
    } else {
        sums.load = system->load = ritz_ratios_new(system->ring, size);
    }
    if (sums.load && !isnan(solution->functional)) {
        system->functional_at_zero = system->ring->zero;
        sums.functional = &system->functional_at_zero;
    }
    add_form(system, &problem->form, sums);
    for (gsize i = 0; i < problem->statement.constraint_count; i++)
        add_constraint(system, i);
}
