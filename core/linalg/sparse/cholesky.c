/* A symmetric matrix by CHOLMOD. Its supernodal LLᵀ runs at the speed of the BLAS, but needs a
 * definite matrix. A small or indefinite one gets its LDLᵀ, row by row, whose signs count the
 * eigenvalues. */
#include "core/base/errand.h"
#include "core/base/progress.h"
#include "core/base/vector.h"
#include "core/linalg/sparse/library.h"
#include "core/linalg/sparse/sparse.h"

#include <math.h>

enum {
    WINDOW_ROWS = 64, /* of LDLᵀ, between two checks for cancellation */

    /* Measured: a call of the BLAS pays from so many operations for each entry of the factor, and
     * so many columns. */
    LEAST_DENSITY = 80,
    LEAST_SUPERNODE = 8,
};

/* Rough seconds, which pace the progress: to order an entry, and for an operation of LLᵀ or LDLᵀ.
 */
static const double ENTRY_TIME = 2e-7, BLAS_TIME = 1e-10, PLAIN_TIME = 1e-9;

/* A dissection of an even mesh with N unknowns leaves at most this many times N log₂ N entries. */
static const double GOOD_FILL = 3;

/* The ordering's part in the work of a factorisation. */
static const double ORDERING_SHARE = 0.25;

struct RitzCholesky {
    RitzBand *band; /* until it is factored */
    double sign;    /* the factor is that of sign · A */
    cholmod_factor *factor;
    gboolean complete;
    /* CHOLMOD adds this to each block of the diagonal as it comes to it. It is 0, but −∞ stops it.
     */
    double shift[2];
};

/* Each call has its own settings and workspace, so threads may share a factor. */
static const RitzCholmod *begin(cholmod_common *common)
{
    const RitzCholmod *cholmod = ritz_cholmod(NULL);
    cholmod->start(common);
    common->print = 0;
    common->quick_return_if_not_posdef = TRUE;
    common->grow2 = 0;
    common->supernodal_switch = LEAST_DENSITY;
    common->nrelax[0] = LEAST_SUPERNODE;
    return cholmod;
}

static void free_factor(gpointer data)
{
    cholmod_common common;
    const RitzCholmod *cholmod = begin(&common);
    cholmod_factor *factor = data;
    cholmod->free_factor(&factor, &common);
    cholmod->finish(&common);
}

void ritz_cholesky_free(RitzCholesky *cholesky)
{
    if (!cholesky)
        return;
    ritz_band_free(cholesky->band);
    free_factor(cholesky->factor);
    g_free(cholesky);
}

static void discard(gpointer cholesky)
{
    ritz_cholesky_free(cholesky);
}

static void hurry(gpointer cholesky)
{
    __atomic_store(((RitzCholesky *)cholesky)->shift, &(double){-INFINITY}, __ATOMIC_RELAXED);
}

static gboolean is_hurried(RitzCholesky *cholesky)
{
    double shift;
    __atomic_load(cholesky->shift, &shift, __ATOMIC_RELAXED);
    return shift != 0;
}

static cholmod_sparse view_of(const RitzBand *band)
{
    return (cholmod_sparse){.nrow = band->size,
                            .ncol = band->size,
                            .nzmax = (gsize)band->columns->start[band->size],
                            .p = band->columns->start,
                            .i = band->columns->rows,
                            .x = band->entries,
                            .stype = -1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_REAL,
                            .dtype = CHOLMOD_DOUBLE,
                            .sorted = TRUE,
                            .packed = TRUE};
}

/* By the pattern's own order, unless that fills much, as on a stretched mesh. Else by least degree:
 * METIS costs more time than its order saves. */
static cholmod_factor *find_shape(const RitzBand *band, const RitzCholmod *cholmod,
                                  cholmod_common *common)
{
    cholmod_sparse matrix = view_of(band);
    const double size = (double)band->size;
    common->nmethods = 1;
    if (band->pattern->order) {
        common->method[0].ordering = CHOLMOD_GIVEN;
        cholmod_factor *shape = cholmod->analyze_p(&matrix, band->pattern->order, NULL, 0, common);
        if (shape && common->lnz <= GOOD_FILL * size * log2(size))
            return shape;
        cholmod->free_factor(&shape, common);
    }
    common->method[0].ordering = CHOLMOD_AMD;
    return cholmod->analyze_p(&matrix, NULL, NULL, 0, common);
}

/* Threads may race to leave the analysis in the pattern; they would all leave the same. */
static void analyse(gpointer data)
{
    RitzCholesky *cholesky = data;
    RitzSparsity *pattern = cholesky->band->pattern;
    cholmod_common common;
    const RitzCholmod *cholmod = begin(&common);
    cholmod_factor *found = g_atomic_pointer_get(&pattern->analysis)
                                ? NULL
                                : find_shape(cholesky->band, cholmod, &common);
    if (found && g_atomic_pointer_compare_and_exchange(&pattern->analysis, NULL, found))
        pattern->free_analysis = free_factor;
    else
        cholmod->free_factor(&found, &common);
    cholesky->factor = cholmod->copy_factor(g_atomic_pointer_get(&pattern->analysis), &common);
    cholmod->finish(&common);
}

static void factor_definite(gpointer data)
{
    RitzCholesky *cholesky = data;
    cholmod_common common;
    const RitzCholmod *cholmod = begin(&common);
    cholmod_sparse matrix = view_of(cholesky->band);
    /* CHOLMOD fills and frees room that is there already, and ours lies on huge pages. */
    cholmod_factor *factor = cholesky->factor;
    if ((factor->x = ritz_vector_reserve(factor->xsize, NULL)))
        factor->xtype = CHOLMOD_REAL;
    cholesky->complete = cholmod->factorize_p(&matrix, cholesky->shift, NULL, 0, factor, &common) &&
                         common.status == CHOLMOD_OK;
    cholmod->finish(&common);
}

static void factor_by_rows(gpointer data)
{
    RitzCholesky *cholesky = data;
    cholmod_factor *factor = cholesky->factor;
    cholmod_common common;
    const RitzCholmod *cholmod = begin(&common);
    cholmod_sparse matrix = view_of(cholesky->band);
    cholmod_sparse *ordered = cholmod->ptranspose(&matrix, 1, factor->Perm, NULL, 0, &common);
    gboolean going = ordered && cholmod->change_factor(CHOLMOD_PATTERN, FALSE, FALSE, TRUE, TRUE,
                                                       factor, &common);
    for (gsize row = 0; going && row < factor->n; row += WINDOW_ROWS)
        going = !is_hurried(cholesky) &&
                cholmod->rowfac(ordered, NULL, (double[2]){0}, row,
                                MIN(row + WINDOW_ROWS, factor->n), factor, &common);
    cholesky->complete = going;
    cholmod->free_sparse(&ordered, &common);
    cholmod->finish(&common);
}

static double operations(const cholmod_factor *factor)
{
    const int *counts = factor->ColCount;
    double sum = 0;
    for (gsize j = 0; j < factor->n; j++)
        sum += (double)counts[j] * counts[j];
    return sum;
}

static void count_pivot(RitzFactor *factor, double pivot)
{
    factor->singular |= !isnormal(pivot);
    factor->negatives += pivot < 0;
}

/* A supernode is a dense block of columns, with its diagonal at the top. */
static void count_pivots(const RitzCholesky *cholesky, RitzFactor *factor)
{
    const cholmod_factor *l = cholesky->factor;
    const double *x = l->x;
    const int *columns = l->super, *rows = l->pi, *blocks = l->px, *starts = l->p;
    for (gsize j = 0; !l->is_super && j < l->n; j++)
        count_pivot(factor, cholesky->sign * x[starts[j]]);
    for (gsize s = 0; l->is_super && s < l->nsuper; s++) {
        for (int k = 0; k < columns[s + 1] - columns[s]; k++) {
            const double root = x[blocks[s] + k * (rows[s + 1] - rows[s] + 1)];
            count_pivot(factor, cholesky->sign * root * root);
        }
    }
}

gboolean ritz_cholesky_factor(RitzBand *band, RitzFactor *factor, GCancellable *cancel,
                              GError **error)
{
    if (!ritz_cholmod(error)) {
        ritz_band_free(band);
        return FALSE;
    }
    const gsize entries = (gsize)band->columns->start[band->size];
    RitzCholesky *cholesky = g_new(RitzCholesky, 1);
    *cholesky = (RitzCholesky){band, .sign = band->entries[0] < 0 ? -1 : 1};
    if (cholesky->sign < 0)
        ritz_scale(band->entries, -1, entries);

    const double ordering = ORDERING_SHARE * RITZ_WORK_FACTOR, rest = RITZ_WORK_FACTOR - ordering;
    const RitzErrand analysis = {analyse, NULL, discard, ENTRY_TIME * (double)entries, ordering};
    if (!ritz_errand_run(analysis, cholesky, cancel, error))
        return FALSE;
    if (cholesky->factor) {
        const double count = operations(cholesky->factor);
        const RitzErrand fast = {factor_definite, hurry, discard, BLAS_TIME * count, rest};
        const RitzErrand plain = {factor_by_rows, hurry, discard, PLAIN_TIME * count, rest};
        if ((cholesky->factor->is_super && !ritz_errand_run(fast, cholesky, cancel, error)) ||
            (!cholesky->complete && !ritz_errand_run(plain, cholesky, cancel, error)))
            return FALSE;
    }
    factor->cholesky = cholesky;
    g_clear_pointer(&cholesky->band, ritz_band_free);
    if (!cholesky->factor || !cholesky->complete)
        return ritz_fail_memory(error);
    count_pivots(cholesky, factor);
    return TRUE;
}

void ritz_cholesky_solve(const RitzCholesky *cholesky, double *x)
{
    const gsize size = cholesky->factor->n;
    cholmod_common common;
    const RitzCholmod *cholmod = begin(&common);
    cholmod_dense load = {.nrow = size,
                          .ncol = 1,
                          .nzmax = size,
                          .d = size,
                          .x = x,
                          .xtype = CHOLMOD_REAL,
                          .dtype = CHOLMOD_DOUBLE};
    cholmod_dense *solved = cholmod->solve(CHOLMOD_A, cholesky->factor, &load, &common);
    for (gsize i = 0; i < size; i++)
        x[i] = solved ? cholesky->sign * ((const double *)solved->x)[i] : NAN;
    cholmod->free_dense(&solved, &common);
    cholmod->finish(&common);
}
