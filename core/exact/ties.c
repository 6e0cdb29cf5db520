/* The conditions of joined ends and supports, solved exactly. The space's numbering says only which
 * functions they are solved for. */
#include "core/exact/system.h"

/* A condition is a row: Σ row[f] · (the coefficient of function f) + row[count] = 0. */
typedef struct {
    RitzExactSystem *system;
    const RitzNumbering *numbering;
    gsize count;
    const RitzRatio ***rows; /* by tied function: 1 for it, and 0 for the other tied ones */
} Ties;

/* Clears a function from a row. */
static void eliminate(const Ties *ties, const RitzRatio **row, gsize function)
{
    RitzRing *ring = ties->system->ring;
    const RitzRatio *factor = row[function];
    for (gsize f = 0; f <= ties->count && !ritz_ratio_is_zero(factor); f++)
        row[f] = ritz_ratio_subtract(ring, row[f],
                                     ritz_ratio_multiply(ring, factor, ties->rows[function][f]));
}

static void impose(Ties *ties, const RitzRatio **row)
{
    RitzRing *ring = ties->system->ring;
    for (gsize f = 0; f < ties->count; f++)
        if (ties->rows[f])
            eliminate(ties, row, f);
    gsize tied = 0;
    while (tied < ties->count &&
           (ties->numbering->unknown_of[tied] >= 0 || ritz_ratio_sign(ring, row[tied]) == 0))
        tied++;
    if (tied == ties->count) {
        /* It holds by itself, though perhaps only for these values of the letters. */
        for (gsize f = 0; f <= ties->count; f++)
            if (ritz_ratio_letters(ring, row[f]))
                ritz_ratio_strict_sign(ring, row[f]);
        return;
    }
    const RitzRatio *pivot = row[tied];
    for (gsize f = 0; f <= ties->count; f++)
        row[f] = ritz_ratio_divide(ring, row[f], pivot);
    ties->rows[tied] = row;
    for (gsize f = 0; f < ties->count; f++)
        if (ties->rows[f] && f != tied)
            eliminate(ties, ties->rows[f], tied);
}

static void add_value(RitzMeasure *point, const RitzRatio **sum, slong sign, const RitzClosed *term)
{
    RitzRing *ring = point->calculus->ring;
    const RitzRatio *value = ritz_measure_of(point, term);
    if (value)
        *sum = ritz_ratio_add(ring, *sum, ritz_ratio_times(ring, value, sign, 1));
    else
        ritz_ring_stop(ring, RITZ_EXACT_NO_CLOSED_FORM);
}

/* row += sign · (the k-th slot at a point) */
static void add_slot(const Ties *ties, const RitzRatio **row, slong sign, guint k,
                     const RitzExpr *x, const RitzExpr *y)
{
    const RitzExactSystem *system = ties->system;
    g_auto(RitzMeasure) point = {0};
    const RitzPiece *piece = ritz_piece_at_point(system, x, y, &point);
    for (const RitzMember *at = piece->members; at < piece->members + piece->count; at++)
        if (at->unknown >= 0)
            add_value(&point, &row[at->unknown], sign, at->slots[k]);
    add_value(&point, &row[ties->count], sign,
              piece->cell.slots[system->space->problem->symbols.slots[k]]);
}

/* Elements are joined through their coefficients, and a global basis through its values. */
static void join_ends(Ties *ties, guint component)
{
    RitzRing *ring = ties->system->ring;
    const RitzProblem *problem = ties->system->space->problem;
    const RitzLineSpace *line = ties->system->space->lines[component];
    const slong sign = line->essential[RITZ_LEFT].joined;
    const gboolean global = line->basis.family->global;
    const gsize period = line->mesh.elements * line->stride;
    for (gsize i = 0; i < (global ? line->order : line->count - period); i++) {
        const RitzRatio **row = ritz_ratios_new(ring, ties->count + 1);
        const guint k = problem->symbols.first_slot[component] + (guint)i;
        if (global) {
            add_slot(ties, row, 1, k, problem->domain->limits[0][RITZ_RIGHT], NULL);
            add_slot(ties, row, -sign, k, problem->domain->limits[0][RITZ_LEFT], NULL);
        } else {
            row[line->first_function + i + period] = ring->one;
            row[line->first_function + i] = ritz_ratio_small(ring, -sign, 1);
        }
        impose(ties, row);
    }
}

static void hold_support(Ties *ties, const RitzSupport *support)
{
    const RitzExactSystem *system = ties->system;
    const RitzSymbols *symbols = &system->space->problem->symbols;
    for (guint k = 0; k < symbols->orders[support->component]; k++) {
        if (!support->essential.fixed[k])
            continue;
        const RitzRatio **row = ritz_ratios_new(system->ring, ties->count + 1);
        row[ties->count] = ritz_read_exactly(system->calculus, support->essential.given[k]);
        add_slot(ties, row, -1, symbols->first_slot[support->component] + k, support->at,
                 support->at_y);
        impose(ties, row);
    }
}

/* Adds weight · function to the φ of the free function, which joins the piece if it is new. */
static void add_share(const Ties *ties, RitzPiece *piece, gsize free, const RitzRatio *weight,
                      const RitzMember *function)
{
    RitzCalculus *calculus = ties->system->calculus;
    const gssize unknown = ties->numbering->unknown_of[free];
    gsize j = 0;
    while (j < piece->count && piece->members[j].unknown != unknown)
        j++;
    RitzMember *sum = &piece->members[j];
    for (guint k = 0; k < ties->system->space->problem->symbols.slot_count; k++)
        sum->slots[k] = ritz_closed_add(calculus, j < piece->count ? sum->slots[k] : calculus->zero,
                                        weight, function->slots[k]);
    sum->unknown = unknown;
    piece->count = MAX(piece->count, j + 1);
}

static void share_out(const Ties *ties, RitzPiece *piece, const RitzMember *function)
{
    RitzRing *ring = ties->system->ring;
    const RitzSymbols *symbols = &ties->system->space->problem->symbols;
    const RitzRatio *const *row = ties->rows[function->unknown];
    if (!row) {
        ritz_ring_stop(ring, RITZ_EXACT_DISAGREES);
        return;
    }
    for (gsize f = 0; f < ties->count; f++)
        if (ties->numbering->unknown_of[f] >= 0 && !ritz_ratio_is_zero(row[f]))
            add_share(ties, piece, f, ritz_ratio_times(ring, row[f], -1, 1), function);
    for (guint k = 0; k < symbols->slot_count; k++) {
        const RitzClosed **lift = &piece->cell.slots[symbols->slots[k]];
        *lift =
            ritz_closed_add(ties->system->calculus, *lift,
                            ritz_ratio_times(ring, row[ties->count], -1, 1), function->slots[k]);
    }
}

static void tie_piece(const Ties *ties, RitzPiece *piece)
{
    RitzRing *ring = ties->system->ring;
    const RitzMember *functions = piece->members, *end = functions + piece->count;
    piece->members = ritz_ring_alloc(ring, ties->system->size * sizeof *piece->members);
    piece->count = 0;
    for (const RitzMember *function = functions; function < end; function++) {
        if (function->unknown < 0)
            continue;
        if (ties->numbering->unknown_of[function->unknown] >= 0)
            add_share(ties, piece, (gsize)function->unknown, ring->one, function);
        else
            share_out(ties, piece, function);
    }
    ritz_cell_clear(&piece->cell); /* it has read the terms with the lift before */
}

void ritz_exact_tie(RitzExactSystem *system)
{
    const RitzProblem *problem = system->space->problem;
    const RitzNumbering *numbering = system->space->numbering;
    Ties ties = {system, numbering, numbering->functions,
                 ritz_ring_alloc(system->ring, numbering->functions * sizeof *ties.rows)};
    for (guint c = 0; c < problem->symbols.components; c++)
        if (problem->essential[c][RITZ_LEFT].joined)
            join_ends(&ties, c);
    for (gsize i = 0; i < problem->support_count; i++)
        hold_support(&ties, &problem->supports[i]);
    for (guint i = 0; i < system->pieces->len && ritz_ring_runs(system->ring); i++)
        tie_piece(&ties, &g_array_index(system->pieces, RitzPiece, i));
}
