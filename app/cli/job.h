/* What `solve` and `plot` share: their options, the problem they name, and its results. */
#pragma once

#include "app/cli/options.h"
#include "core/study/result.h"

typedef struct {
    char *name; /* of the file, for messages */
    RitzSource *source;
    RitzProblem *problem;
    RitzMethod *method;
    GArray *bases;      /* RitzBasis: those of --basis, or the file's */
    GArray *sizes;      /* gsize: the n of -n, or the file's */
    GArray *x, *y;      /* double: the points of --at; `y` is empty on an interval */
    double tolerance;   /* 0 without --tolerance */
    GPtrArray *results; /* RitzResult, bases outermost; empty until the job is run */
} RitzJob;

/* Reads the problem and checks the options against it. On failure it prints why, sets the exit
 * status and returns NULL. */
RitzJob *ritz_job_new(const RitzOptions *options, RitzStatus *status);
void ritz_job_free(RitzJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzJob, ritz_job_free)

/* Reads a further option's value, a formula, unless `text` is NULL. A mistake is printed. */
RitzStatus ritz_job_read_positive(const RitzJob *job, const char *option, const char *text,
                                  double *value);

/* Solves for each basis and n; with `brief` the errors are not measured. A failure is printed. */
RitzStatus ritz_job_run(RitzJob *job, gboolean brief);

const RitzResult *ritz_job_result(const RitzJob *job, guint index);

/* The orders that a result shows against the previous n of its basis. */
RitzNorms ritz_job_orders(const RitzJob *job, guint index);

/* Prints the warnings of the file and of the results to standard error, each once. */
void ritz_job_print_warnings(const RitzJob *job);

/* Prints `FILE:LINE:COLUMN: message` to standard error, and returns the status that fits. */
RitzStatus ritz_job_fail(const RitzJob *job, const GError *error);
