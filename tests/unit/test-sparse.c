/* Wide matrices: kept by their pattern, they must behave as the same band stored in full. */
#include "core/base/errand.h"
#include "core/base/progress.h"
#include "core/base/setup.h"
#include "core/base/vector.h"
#include "core/linalg/condition.h"
#include "core/linalg/factor.h"
#include "tests/unit/near.h"
#include "tests/unit/plane-support.h"

#include <pthread.h>

/* Square cells of `reach` × `reach` unknowns, at every place in a square grid. */
typedef struct {
    gsize side, reach;
} Grid;

static void list_cell(gconstpointer data, gsize cell, GArray *unknowns)
{
    const Grid *grid = data;
    const gsize across = grid->side - grid->reach + 1;
    for (gsize k = 0; k < grid->reach * grid->reach; k++) {
        const gsize row = cell / across + k / grid->reach, column = cell % across + k % grid->reach;
        g_array_append_vals(unknowns, &(gint32){(gint32)(row * grid->side + column)}, 1);
    }
}

static void fill_entry(G_GNUC_UNUSED gsize i, G_GNUC_UNUSED gsize j, double *entry, gpointer random)
{
    *entry = g_rand_double_range(random, -1, 1);
}

/* The diagonal dominates. It is negative in the first `negatives` rows, so by Gershgorin's theorem
 * as many eigenvalues are. */
static RitzBand *random_matrix(Grid grid, gboolean symmetric, gsize negatives)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)(grid.side + negatives));
    const gsize across = grid.side - grid.reach + 1;
    g_autoptr(RitzSparsity) pattern =
        ritz_sparsity_new(grid.side * grid.side, across * across, list_cell, &grid, NULL, NULL);
    RitzBand *band =
        ritz_band_new_sparse(pattern, (grid.reach - 1) * (grid.side + 1), symmetric, NULL);
    ritz_band_visit(band, fill_entry, random);
    for (gsize j = 0; j < band->size; j++)
        *ritz_band_at(band, j, j) =
            (j < negatives ? -4.0 : 4.0) * (double)(grid.reach * grid.reach);
    return band;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a RitzEntryVisitor */
static void copy_entry(gsize i, gsize j, double *entry, gpointer to)
{
    *ritz_band_at(to, i, j) = *entry;
}

static RitzBand *in_full(const RitzBand *sparse)
{
    RitzBand *band = ritz_band_new(sparse->size, sparse->bandwidth, sparse->symmetric, NULL);
    ritz_band_visit(sparse, copy_entry, band);
    return band;
}

static double *scattered(gsize size)
{
    double *x = g_new(double, size);
    for (gsize i = 0; i < size; i++)
        x[i] = sin((double)(i * i + 1));
    return x;
}

static void assert_same(const double *a, const double *b, gsize size)
{
    for (gsize i = 0; i < size; i++)
        assert_near(a[i], b[i], 1e-12);
}

static void assert_solve_alike(const RitzFactor *sparse, const RitzFactor *full)
{
    g_autofree double *x = scattered(full->size), *y = scattered(full->size);
    ritz_factor_solve(sparse, x);
    ritz_factor_solve(full, y);
    assert_same(x, y, full->size);
}

/* CHOLMOD takes the first two by rows, and the last by supernodes. */
static const Grid grids[] = {{3, 2}, {12, 2}, {28, 6}};

static void test_entries(void)
{
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(grids); k++) {
        const Grid grid = grids[k / 2];
        g_autoptr(RitzBand) sparse = random_matrix(grid, k % 2 == 0, 0), full = in_full(sparse);
        const gsize size = full->size;
        for (gsize at = 0; at < size * size; at++) {
            const int i = (int)(at / size), j = (int)(at % size), side = (int)grid.side;
            const int apart = MAX(abs(i / side - j / side), abs(i % side - j % side));
            g_assert_cmpint(ritz_band_keeps(sparse, (gsize)i, (gsize)j), ==,
                            apart < (int)grid.reach);
            g_assert_cmpfloat(ritz_band_get(sparse, (gsize)i, (gsize)j), ==,
                              ritz_band_get(full, (gsize)i, (gsize)j));
        }
        g_autofree double *x = scattered(size), *a = scattered(size), *b = scattered(size);
        ritz_band_apply(sparse, x, a);
        ritz_band_apply(full, x, b);
        assert_same(a, b, size);
        double conditions[2];
        g_assert_true(ritz_band_condition(sparse, k > 1, &conditions[0], NULL, NULL));
        g_assert_true(ritz_band_condition(full, k > 1, &conditions[1], NULL, NULL));
        assert_near(conditions[0], conditions[1], 1e-10);
    }
}

static void test_inertia_and_solutions(void)
{
    for (gsize k = 0; k < 4 * G_N_ELEMENTS(grids); k++) {
        const gsize size = grids[k / 4].side * grids[k / 4].side;
        const gsize negatives = (gsize[]){0, 1, size / 2, size}[k % 4];
        RitzBand *matrix = random_matrix(grids[k / 4], TRUE, negatives);
        g_autoptr(RitzFactor) full = ritz_factor_ldlt(in_full(matrix), NULL, NULL);
        g_autoptr(RitzFactor) sparse = ritz_factor_ldlt(matrix, NULL, NULL);
        g_assert_cmpuint(sparse->negatives, ==, negatives);
        g_assert_cmpuint(full->negatives, ==, negatives);
        assert_solve_alike(sparse, full);
    }
}

static void test_lu(void)
{
    for (gsize k = 0; k < 4 * G_N_ELEMENTS(grids); k++) {
        g_autoptr(RitzBand) matrix = random_matrix(grids[k / 4], k % 4 < 2, 5);
        *ritz_band_at(matrix, 0, 0) = 0; /* which takes a row swap */
        *ritz_band_at(matrix, 1, 0) = 30;
        g_autoptr(RitzBand) band = in_full(matrix);
        g_autoptr(RitzFactor) full = ritz_factor_lu(band, k % 2 == 1, NULL, NULL);
        g_autoptr(RitzFactor) sparse = ritz_factor_lu(matrix, k % 2 == 1, NULL, NULL);
        assert_solve_alike(sparse, full);
    }
}

static void test_singular(void)
{
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(grids); k++) {
        RitzBand *matrix = random_matrix(grids[k / 2], TRUE, 0);
        for (gsize i = 0; i < matrix->size; i++)
            if (ritz_band_keeps(matrix, i, 4))
                *ritz_band_at(matrix, MAX(i, 4), MIN(i, 4)) = k % 2 ? NAN : 0;
        g_autoptr(RitzFactor) lu = ritz_factor_lu(matrix, FALSE, NULL, NULL);
        g_autoptr(RitzFactor) ldlt = ritz_factor_ldlt(matrix, NULL, NULL);
        g_assert_true(lu->singular && ldlt->singular);
    }
}

/* A call that cancels its own caller, and then runs until it is let go. */
typedef struct {
    GCancellable *cancel;
    pthread_mutex_t *leave;
    gboolean hurried, discarded;
} Stubborn;

static void run_stubbornly(gpointer data)
{
    Stubborn *call = data;
    g_cancellable_cancel(call->cancel);
    pthread_mutex_lock(call->leave);
    pthread_mutex_unlock(call->leave);
}

static void note_hurry(gpointer call)
{
    ((Stubborn *)call)->hurried = TRUE;
}

static void note_discard(gpointer call)
{
    ((Stubborn *)call)->discarded = TRUE;
}

static void test_a_call_is_left_behind(void)
{
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    static pthread_mutex_t leave = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&leave);
    g_autoptr(GError) error = NULL;
    Stubborn call = {cancel, .leave = &leave};
    const RitzErrand errand = {run_stubbornly, note_hurry, note_discard, 1, 1};
    g_assert_false(ritz_errand_run(errand, &call, cancel, &error));
    g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
    g_assert_true(call.hurried && !call.discarded);
    pthread_mutex_unlock(&leave);
    ritz_errands_wait();
    g_assert_true(call.discarded);
}

/* The ordering is at most a quarter of the work, so this waits until the elimination has begun. */
static gpointer cancel_midway(gpointer cancel)
{
    while (ritz_progress_get(cancel) < 0.26)
        g_usleep(200);
    g_cancellable_cancel(cancel);
    return NULL;
}

/* Whether a factorisation ends first is up to the scheduler; it must never give half a factor. */
static void test_cancelling_midway(void)
{
    for (gsize k = 0; k < 4; k++) {
        g_autoptr(GCancellable) cancel = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        g_autoptr(RitzBand) matrix =
            random_matrix((Grid){k < 3 ? 110 : 70, 4}, TRUE, k == 1 ? 9 : 0);
        g_autoptr(RitzBand) copy = k < 3 ? ritz_band_copy(matrix, NULL) : in_full(matrix);
        ritz_progress_begin(cancel, RITZ_WORK_FACTOR);
        GThread *thread = g_thread_new("cancel", cancel_midway, cancel);
        g_autoptr(RitzFactor) factor =
            k < 2 ? ritz_factor_ldlt(g_steal_pointer(&copy), cancel, &error)
                  : ritz_factor_lu(copy, FALSE, cancel, &error);
        g_thread_join(thread);
        if (!factor) {
            g_assert_error(error, RITZ_ERROR, RITZ_ERROR_CANCELLED);
            g_test_message("case %zu was cancelled", k);
            factor = k < 2 ? ritz_factor_ldlt_sum(matrix, 0, matrix, NULL, NULL) : NULL;
        }
        g_autofree double *x = scattered(matrix->size), *b = scattered(matrix->size);
        ritz_band_apply(matrix, x, b);
        if (factor) {
            ritz_factor_solve(factor, b);
            assert_same(x, b, matrix->size);
        }
    }
    ritz_errands_wait();
}

static void test_progress(void)
{
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_assert_cmpfloat(ritz_progress_get(cancel), ==, 0);
    g_autoptr(RitzMethod) method = plane_method(UNIT_SQUARE HELD "equation = -Δu = 1\n");
    g_autoptr(RitzSolution) solution = ritz_solve(method, plane_basis("linear"), 70, cancel, NULL);
    g_assert_nonnull(solution->space->pattern);
    assert_near(ritz_progress_get(cancel), 0.8, 0.15);
    ritz_progress_begin(cancel, 4);
    ritz_progress_add(cancel, 1);
    g_assert_cmpfloat(ritz_progress_get(cancel), ==, 0.25);
    ritz_progress_add(cancel, 1000);
    assert_near(ritz_progress_get(cancel), 0.99, 0.0099);
}

int main(int argc, char **argv)
{
    ritz_setup();
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sparse/entries", test_entries);
    g_test_add_func("/sparse/inertia-and-solutions", test_inertia_and_solutions);
    g_test_add_func("/sparse/lu", test_lu);
    g_test_add_func("/sparse/singular", test_singular);
    g_test_add_func("/sparse/a-call-is-left-behind", test_a_call_is_left_behind);
    g_test_add_func("/sparse/cancelling-midway", test_cancelling_midway);
    g_test_add_func("/sparse/progress", test_progress);
    return g_test_run();
}
