/* The jobs that the window gives to ritz_worker_start_job, each with the struct of its data. */
#pragma once

#include "ui/model/work/job.h"

/* The n at which a basis reaches a tolerance. */
typedef struct {
    RitzBasis basis;
    gsize n;       /* 0 if it does not get there */
    GError *error; /* why not */
} RitzRequiredN;

/* Finds the n at which each chosen basis reaches the tolerance, and sets the largest. */
extern const RitzJobKind ritz_find_n_job;
typedef struct {
    double tolerance;
    RitzRequiredN *required; /* result: one for each basis */
    gsize count;
} RitzFindNJob;

/* Sets the nodes so that the error of the basis is even. */
extern const RitzJobKind ritz_grade_job;
typedef struct {
    RitzBasis basis;
    GArray *nodes; /* result */
} RitzGradeJob;

/* States the problem in another way: see ritz_restate. It does nothing if the two are the same. */
extern const RitzJobKind ritz_restate_job;
typedef struct {
    RitzStated from, to;
    RitzSource *apart, *rewritten; /* result; may be NULL */
    gboolean carried;              /* result: what ritz_restate returned */
} RitzRestateJob;
