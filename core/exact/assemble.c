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
        term = ritz_substitute(share->system->ring->pool, term, RITZ_VAR_X, share->integral->at);
    return ritz_cell_read(&share->piece->cell, term);
}

static const RitzClosed *dot(const Share *share, const RitzClosed *const *a,
                             const RitzClosed *const *b)
{
    RitzCalculus *calculus = share->system->calculus;
    const RitzClosed *sum = calculus->zero;
    for (guint k = 0; k < share->system->space->problem->symbols.slot_count; k++)
        if (a[k]->count > 0 && b[k]->count > 0)
        sum = ritz_closed_add(calculus, sum, calculus->ring->one,
                              ritz_closed_multiply(calculus, a[k], b[k]));
    return sum;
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
    const RitzClosed *jacobian[RITZ_MAX_SLOTS][RITZ_MAX_SLOTS];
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
                        : ritz_measure_of(&share->measure,
                                          dot(share, weighted, members[i].slots));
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
    const RitzClosed *residual[RITZ_MAX_SLOTS];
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
                   ritz_measure_of(&share->measure, dot(share, residual, members[i].slots)));
    }
    if (sums.functional)
        add_to(ring, sums.functional, 1,
               ritz_measure_of(&share->measure, read_term(share, terms->density)));
    ritz_measure_clear(&share->measure);
}

static void add_form(RitzExactSystem *system, const RitzForm *form, Sums sums)
{
    RitzRing *ring = system->ring;
    RitzPiece *pieces = &g_array_index(system->pieces, RitzPiece, 0);
    sums.symmetric = form->symmetric;
    for (guint i = 0; i < system->pieces->len && ritz_ring_runs(ring); i++)
        add_share(&(Share){system, &pieces[i], form->integrals, ritz_cell_measure(&pieces[i].cell)},
                  sums);
    for (gsize i = 1; i < form->count && ritz_ring_runs(ring); i++) {
        const RitzRatio *x = ritz_read_exactly(system->calculus, form->integrals[i].at);
        RitzPiece *piece = ritz_piece_holding(system, (const RitzRatio *[]){x, ring->zero});
        add_share(
            &(Share){
                system, piece, &form->integrals[i], {system->calculus, .from = {x, ring->zero}}},
            sums);
    }
}

/* The load of a constraint's form is −slopes/scale. */
static void add_constraint(RitzExactSystem *system, gsize index)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = system->space->problem;
    const RitzForm *form = &problem->multiplier_forms[index];
    RitzConstraintSums *sums = &system->constraints[system->constraint_count++];
    *sums = (RitzConstraintSums){
        ring->zero, ritz_ratios_new(ring, system->size),
        .value = ritz_read_exactly(system->calculus, problem->statement.constraints[index]->args[1])};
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
