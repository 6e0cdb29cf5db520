/* Linear systems and eigenvalues, by Bareiss's fraction-free elimination: after step k each entry
 * is a minor of order k + 1, so the division by the pivot before is exact and nothing swells.
 * Unknowns that are not coupled, as sines often are, go in blocks of their own. */
#include "core/exact/system.h"

#include "core/exact/algebra/write.h"

#include <math.h>

/* The eigenvalue's atom needs a value at which no pivot vanishes by chance. */
static const double UNREMARKABLE = 0.005772156649015329;

enum {
    MOST_EQUATIONS = RITZ_MAX_EXACT_UNKNOWNS + RITZ_MAX_CONSTRAINTS
};

/* The matrix goes by rows. A NULL right side is 0. */
typedef struct {
    gsize size;
    const RitzRatio **matrix, **right;
} Equations;

/* A set of coupled unknowns with their equations. The last column is the right side. */
typedef struct {
    gsize size, unknowns[MOST_EQUATIONS];
    const RitzRatio *rows[MOST_EQUATIONS][MOST_EQUATIONS + 1];
} Block;

static void take(Block *block, gboolean *taken, gsize unknown)
{
    if (!taken[unknown])
        block->unknowns[block->size++] = unknown;
    taken[unknown] = TRUE;
}

/* The block of the first unknown that is not yet taken. FALSE if there is none. */
static gboolean next_block(RitzRing *ring, Equations equations, gboolean *taken, Block *block)
{
    const gsize n = equations.size;
    const RitzRatio *const *matrix = equations.matrix;
    block->size = 0;
    for (gsize j = 0; j < n && block->size == 0; j++)
        take(block, taken, j);
    for (gsize k = 0; k < block->size; k++) {
        const gsize i = block->unknowns[k];
        for (gsize j = 0; j < n; j++)
            if (!ritz_ratio_is_zero(matrix[i * n + j]) || !ritz_ratio_is_zero(matrix[j * n + i]))
                take(block, taken, j);
    }
    for (gsize i = 0; i < block->size; i++) {
        for (gsize j = 0; j < block->size; j++)
            block->rows[i][j] = matrix[block->unknowns[i] * n + block->unknowns[j]];
        block->rows[i][block->size] =
            equations.right ? equations.right[block->unknowns[i]] : ring->zero;
    }
    return block->size > 0 && ritz_ring_runs(ring);
}

/* Multiplies each row by the denominators of its matrix entries, and returns their product. */
static const RitzRatio *clear_denominators(RitzRing *ring, Block *block)
{
    const RitzRatio *product = ring->one;
    for (gsize i = 0; i < block->size; i++) {
        for (gsize j = 0; j < block->size; j++) {
            if (block->rows[i][j]->below == ring->unit)
                continue;
            const RitzRatio *below = ritz_ratio_of(ring, block->rows[i][j]->below);
            for (gsize k = 0; k <= block->size; k++)
                block->rows[i][k] = ritz_ratio_multiply(ring, block->rows[i][k], below);
            product = ritz_ratio_multiply(ring, product, below);
        }
    }
    return product;
}

/* Brings up a row whose pivot is not 0, be it by a relation or by the letters' values. Returns the
 * sign of the exchange. */
static slong choose_pivot(RitzRing *ring, Block *block, gsize k)
{
    gsize best = k;
    while (best + 1 < block->size && ritz_ratio_sign(ring, block->rows[best][k]) == 0)
        best++;
    for (gsize j = k; j <= block->size; j++) {
        const RitzRatio *swapped = block->rows[k][j];
        block->rows[k][j] = block->rows[best][j];
        block->rows[best][j] = swapped;
    }
    return best == k ? 1 : -1;
}

/* Makes the block triangular, and returns its determinant. */
static const RitzRatio *eliminate(RitzRing *ring, Block *block)
{
    const RitzRatio *factor = clear_denominators(ring, block), *before = ring->one;
    for (gsize k = 0; k < block->size && ritz_ring_runs(ring); k++) {
        factor = ritz_ratio_times(ring, factor, choose_pivot(ring, block, k), 1);
        const RitzRatio *const *pivot = block->rows[k];
        for (gsize i = k + 1; i < block->size; i++) {
            const RitzRatio **row = block->rows[i];
            for (gsize j = k + 1; j <= block->size; j++) {
                const RitzRatio *minor =
                    ritz_ratio_subtract(ring, ritz_ratio_multiply(ring, pivot[k], row[j]),
                                        ritz_ratio_multiply(ring, row[k], pivot[j]));
                row[j] = ritz_ratio_is_zero(minor) ? minor : ritz_ratio_divide(ring, minor, before);
            }
        }
        before = pivot[k];
    }
    return ritz_ratio_divide(ring, before, factor);
}

/* The last pivot times each unknown is a minor too. These replace the right side. */
static void substitute_back(RitzRing *ring, Block *block, const RitzRatio **c)
{
    const gsize n = block->size;
    const RitzRatio *last = block->rows[n - 1][n - 1];
    for (gsize i = n; i-- > 0;) {
        const RitzRatio **row = block->rows[i];
        const RitzRatio *sum = ritz_ratio_multiply(ring, last, row[n]);
        for (gsize j = i + 1; j < n; j++)
            sum = ritz_ratio_subtract(ring, sum,
                                      ritz_ratio_multiply(ring, row[j], block->rows[j][n]));
        row[n] = ritz_ratio_divide(ring, sum, row[i]);
        c[block->unknowns[i]] = ritz_ratio_divide(ring, row[n], last);
    }
}

/* A c − Σ λ · slopes/scale = b, and then each constraint. The multipliers follow the c. */
static Equations bordered(const RitzExactSystem *system)
{
    RitzRing *ring = system->ring;
    const gsize size = system->size, n = size + system->constraint_count;
    const slong scale = (slong)system->space->problem->form.scale;
    const Equations all = {n, ritz_ratios_new(ring, n * n), ritz_ratios_new(ring, n)};
    for (gsize i = 0; i < size; i++) {
        memcpy(all.matrix + i * n, system->matrix + i * size, size * sizeof *all.matrix);
        all.right[i] = system->load[i];
    }
    for (gsize k = size; k < n; k++) {
        const RitzConstraintSums *constraint = &system->constraints[k - size];
        all.right[k] = ritz_ratio_subtract(ring, constraint->value, constraint->at_zero);
        for (gsize i = 0; i < size; i++) {
            all.matrix[k * n + i] = constraint->slopes[i];
            all.matrix[i * n + k] = ritz_ratio_times(ring, constraint->slopes[i], -1, scale);
        }
    }
    return all;
}

/* Moves the multipliers' terms to the right side, as in RitzSystem. */
static void take_multipliers(RitzExactSystem *system, Equations all)
{
    RitzRing *ring = system->ring;
    system->free_load = all.right;
    for (gsize k = system->size; k < all.size; k++) {
        const RitzRatio *lambda = system->coefficients[k];
        system->constraints[k - system->size].multiplier = lambda;
        for (gsize i = 0; i < system->size; i++)
            system->load[i] = ritz_ratio_subtract(
                ring, system->load[i],
                ritz_ratio_multiply(ring, lambda, all.matrix[i * all.size + k]));
    }
}

/* J(c) = J(0) + scale · (½ cᵀA c − bᵀc), where b is the free load and A c the whole one. */
void ritz_exact_solve(RitzExactSystem *system)
{
    RitzRing *ring = system->ring;
    const Equations all = bordered(system);
    const RitzRatio **c = system->coefficients = ritz_ratios_new(ring, all.size);
    gboolean taken[MOST_EQUATIONS] = {0};
    for (Block block; next_block(ring, all, taken, &block);) {
        eliminate(ring, &block);
        substitute_back(ring, &block, c);
    }
    take_multipliers(system, all);
    if (!system->functional_at_zero)
        return;
    const RitzRatio *work = ring->zero;
    for (gsize i = 0; i < system->size; i++) {
        const RitzRatio *force = ritz_ratio_subtract(
            ring, ritz_ratio_times(ring, system->free_load[i], 2, 1), system->load[i]);
        work = ritz_ratio_add(ring, work, ritz_ratio_multiply(ring, force, c[i]));
    }
    const slong scale = (slong)system->space->problem->form.scale;
    system->functional =
        ritz_ratio_add(ring, system->functional_at_zero, ritz_ratio_times(ring, work, -scale, 2));
}

/* Adds the real roots of a factor of degree 1 or 2. */
static void add_roots(RitzRing *ring, RitzPolyPower factor, GPtrArray *roots)
{
    const RitzRatio *c[3];
    for (slong k = 0; k < 3; k++)
        c[k] =
            ritz_ratio_of(ring, ritz_poly_coefficient(ring, factor.base, RITZ_ATOM_EIGENVALUE, k));
    const gboolean linear = ritz_ratio_is_zero(c[2]);
    const RitzRatio *middle =
        linear ? ritz_ratio_divide(ring, c[0], c[1])
               : ritz_ratio_divide(ring, c[1], ritz_ratio_times(ring, c[2], 2, 1));
    const RitzRatio *spread = ring->zero;
    if (!linear) {
        const RitzRatio *square = ritz_ratio_subtract(ring, ritz_ratio_whole_power(ring, middle, 2),
                                                      ritz_ratio_divide(ring, c[0], c[2]));
        spread = ritz_ratio_power(ring, square, ritz_ratio_small(ring, 1, 2));
    }
    for (slong i = 0; i < factor.exponent * (linear ? 1 : 2); i++)
        g_ptr_array_add(roots,
                        (gpointer)ritz_ratio_subtract(
                            ring, ritz_ratio_times(ring, spread, i % 2 ? 1 : -1, 1), middle));
}

/* Returns whether some factor is of a higher degree. */
static gboolean find_roots(const RitzExactSystem *system, GPtrArray *roots)
{
    RitzRing *ring = system->ring;
    g_autoptr(GArray) factors = g_array_new(FALSE, FALSE, sizeof(RitzPolyPower));
    fmpq_t scale;
    fmpq_init(scale);
    for (guint i = 0; i < system->determinants->len; i++)
        ritz_ratio_factor(ring, system->determinants->pdata[i], factors, scale);
    fmpq_clear(scale);
    gboolean has_others = FALSE;
    for (guint i = 0; i < factors->len; i++) {
        const RitzPolyPower factor = g_array_index(factors, RitzPolyPower, i);
        const slong degree = fmpq_mpoly_degree_si(factor.base, RITZ_ATOM_EIGENVALUE, ring->context);
        has_others |= degree > 2;
        if (degree == 1 || degree == 2)
            add_roots(ring, factor, roots);
    }
    return has_others;
}

/* Takes the root that is nearest to a value, if it is near enough. */
static const RitzRatio *take_root(RitzRing *ring, GPtrArray *roots, double value, double slack)
{
    guint nearest = roots->len;
    for (guint i = 0; i < roots->len; i++) {
        const double gap = fabs(ritz_ratio_value(ring, roots->pdata[i]) - value);
        if (gap <= slack) {
            slack = gap;
            nearest = i;
        }
    }
    return nearest < roots->len ? g_ptr_array_steal_index(roots, nearest) : NULL;
}

static gboolean determinant_vanishes(const RitzExactSystem *system, double at)
{
    RitzRing *ring = system->ring;
    MPFR_DECL_INIT(value, RITZ_PRECISION);
    mpfr_set_d(ring->atoms[RITZ_ATOM_EIGENVALUE].value, at, MPFR_RNDN);
    gboolean vanishes = FALSE;
    for (guint i = 0; i < system->determinants->len; i++) {
        const RitzRatio *determinant = system->determinants->pdata[i];
        vanishes |= fabs(ritz_poly_evaluate(ring, determinant->above, value)) <= RITZ_AGREEMENT;
    }
    mpfr_set_d(ring->atoms[RITZ_ATOM_EIGENVALUE].value, UNREMARKABLE, MPFR_RNDN);
    return vanishes;
}

/* The numerical eigenvalues only say which root belongs to which mode. */
static void assign_roots(RitzExactSystem *system, const RitzSolution *solution)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = solution->problem;
    g_autoptr(GPtrArray) roots = g_ptr_array_new();
    const gboolean has_others = find_roots(system, roots);
    const RitzRatio **found = ritz_ratios_new(ring, solution->mode_count);
    const double size =
        fmax(fabs(solution->eigenvalues[0]), fabs(solution->eigenvalues[solution->mode_count - 1]));
    gboolean closed = TRUE;
    for (gsize mode = 0; mode < solution->mode_count; mode++) {
        const double value = problem->eigen.sign * solution->eigenvalues[mode];
        found[mode] = take_root(ring, roots, value,
                                RITZ_AGREEMENT * (fabs(value) + RITZ_AGREEMENT * fmax(size, 1)));
        if (!found[mode] && !(has_others && determinant_vanishes(system, value)))
            ritz_ring_stop(ring, RITZ_EXACT_DISAGREES);
        closed &= found[mode] && !isnan(ritz_solution_eigenvalue(solution, mode));
    }
    for (gsize mode = 0; closed && mode < solution->mode_count; mode++) {
        const slong sign =
            problem->eigen.power % 2 && ritz_ratio_sign(ring, found[mode]) < 0 ? -1 : 1;
        const RitzRatio *root = ritz_ratio_power(ring, ritz_ratio_times(ring, found[mode], sign, 1),
                                                 ritz_ratio_small(ring, 1, problem->eigen.power));
        found[mode] = ritz_ratio_times(ring, root, sign, 1);
    }
    system->eigenvalues = closed ? found : NULL;
}

void ritz_exact_find_modes(RitzExactSystem *system, const RitzSolution *solution, RitzPool *pool)
{
    RitzRing *ring = system->ring;
    const RitzProblem *problem = solution->problem;
    const RitzExpr *power = ritz_power(pool, ritz_variable(pool, RITZ_VAR_LAMBDA),
                                       ritz_number(pool, problem->eigen.power));
    const RitzRatio *lambda =
        ritz_ratio_times(ring, ritz_ring_symbol(ring, RITZ_ATOM_EIGENVALUE, power, UNREMARKABLE),
                         problem->eigen.sign, 1);
    const RitzRatio **pencil = ritz_ratios_new(ring, system->size * system->size);
    for (gsize i = 0; i < system->size * system->size; i++)
        pencil[i] = ritz_ratio_subtract(ring, system->matrix[i],
                                        ritz_ratio_multiply(ring, lambda, system->mass[i]));
    gboolean taken[RITZ_MAX_EXACT_UNKNOWNS] = {0};
    for (Block block; next_block(ring, (Equations){system->size, .matrix = pencil}, taken, &block);)
        g_ptr_array_add(system->determinants, (gpointer)eliminate(ring, &block));
    assign_roots(system, solution);
}
