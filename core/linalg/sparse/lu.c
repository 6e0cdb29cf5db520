/* Any matrix by UMFPACK's LU, with pivoting. */
#include "core/base/errand.h"
#include "core/base/progress.h"
#include "core/base/vector.h"
#include "core/linalg/sparse/library.h"
#include "core/linalg/sparse/sparse.h"

#include <math.h>

/* Rough seconds, which pace the progress: to order an entry, and to factor, by (entries)^1.5. */
static const double ENTRY_TIME = 2e-7, FACTOR_TIME = 5e-10;

/* The ordering's part in the work. */
static const double ORDERING_SHARE = 0.2;

typedef struct {
    SuiteSparse_long size, *start, *rows;
    double *entries;
    double control[UMFPACK_CONTROL];
    void *symbolic, *numeric;
    gboolean singular;
} Job;

/* The solvers refine by the weak form, so UMFPACK need not, nor keep the matrix for it. */
static const RitzUmfpack *begin(double control[UMFPACK_CONTROL])
{
    const RitzUmfpack *umfpack = ritz_umfpack(NULL);
    umfpack->defaults(control);
    control[UMFPACK_IRSTEP] = 0;
    return umfpack;
}

void ritz_sparse_lu_free(gpointer sparse_lu)
{
    if (sparse_lu)
        ritz_umfpack(NULL)->free_numeric(&sparse_lu);
}

static void free_job(gpointer data)
{
    Job *job = data;
    ritz_umfpack(NULL)->free_symbolic(&job->symbolic);
    ritz_sparse_lu_free(job->numeric);
    g_free(job->start);
    g_free(job->entries);
    g_free(job);
}

static void analyse(gpointer data)
{
    Job *job = data;
    begin(job->control)
        ->symbolic(job->size, job->size, job->start, job->rows, job->entries, &job->symbolic,
                   job->control, NULL);
}

static void eliminate(gpointer data)
{
    Job *job = data;
    double info[UMFPACK_INFO];
    job->singular = ritz_umfpack(NULL)->numeric(job->start, job->rows, job->entries, job->symbolic,
                                                &job->numeric, job->control, info) != UMFPACK_OK ||
                    !isnormal(info[UMFPACK_UMIN]) || !isnormal(info[UMFPACK_UMAX]);
}

/* The pattern is symmetric, so the transpose has the same. */
static gboolean fill(Job *job, const RitzBand *band, gboolean transposed, GCancellable *cancel,
                     GError **error)
{
    const RitzColumns *whole = ritz_sparsity_whole(band->pattern, error);
    const gsize count = whole ? (gsize)whole->start[band->size] : 0;
    if (!whole ||
        !(job->start = ritz_array_new(band->size + 1 + count, sizeof *job->start, error)) ||
        !(job->entries = ritz_vector_new(count, error)))
        return FALSE;
    job->size = (SuiteSparse_long)band->size;
    job->rows = job->start + band->size + 1;
    for (gsize j = 0; j < band->size; j++) {
        if (ritz_cancelled(cancel, error))
            return FALSE;
        job->start[j + 1] = whole->start[j + 1];
        for (gint32 at = whole->start[j]; at < whole->start[j + 1]; at++) {
            const gsize i = (gsize)(job->rows[at] = whole->rows[at]);
            job->entries[at] = transposed ? ritz_band_get(band, j, i) : ritz_band_get(band, i, j);
        }
    }
    return TRUE;
}

gboolean ritz_sparse_lu_factor(const RitzBand *band, gboolean transposed, RitzFactor *factor,
                               GCancellable *cancel, GError **error)
{
    if (!ritz_umfpack(error))
        return FALSE;
    if ((factor->singular = isnan(ritz_band_largest(band))))
        return TRUE;
    Job *job = g_new0(Job, 1);
    if (!fill(job, band, transposed, cancel, error)) {
        free_job(job);
        return FALSE;
    }
    const double entries = (double)job->start[job->size];
    const double ordering = ORDERING_SHARE * RITZ_WORK_FACTOR;
    const RitzErrand analysis = {analyse, NULL, free_job, ENTRY_TIME * entries, ordering};
    const RitzErrand elimination = {eliminate, NULL, free_job, FACTOR_TIME * pow(entries, 1.5),
                                    RITZ_WORK_FACTOR - ordering};
    if (!ritz_errand_run(analysis, job, cancel, error) ||
        !ritz_errand_run(elimination, job, cancel, error))
        return FALSE;
    factor->sparse_lu = g_steal_pointer(&job->numeric);
    factor->singular = job->singular;
    free_job(job);
    return factor->sparse_lu || ritz_fail_memory(error);
}

void ritz_sparse_lu_solve(const RitzFactor *factor, double *x)
{
    double control[UMFPACK_CONTROL];
    g_autofree double *solved = ritz_vector_new(factor->size, NULL);
    const gboolean done =
        solved && begin(control)->solve(UMFPACK_A, NULL, NULL, NULL, solved, x, factor->sparse_lu,
                                        control, NULL) == UMFPACK_OK;
    for (gsize i = 0; i < factor->size; i++)
        x[i] = done ? solved[i] : NAN;
}
