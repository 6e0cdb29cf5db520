/* What the files of the search share. */
#pragma once

#include "core/solve/fit/member.h"

/* A coefficient as a function of the descent's variable: unit · eᵗ if it keeps its sign, and else
 * unit · sinh t. Either way a step changes a large coefficient by a factor. */
typedef struct {
    gsize index; /* among the nonlinear ones */
    double unit;
    gboolean keeps_sign;
} RitzChart;

typedef struct {
    const RitzMethod *method;
    gsize n;
    GCancellable *cancel;
    RitzSolution *start;
    GError *obstacle; /* why the last function that was refused is no member; or NULL */

    RitzChart charts[RITZ_MAX_NONLINEAR]; /* of those that are sought */
    gsize count;
    RitzDescent descent;
} RitzSearch;

double ritz_chart_value(RitzChart chart, double t);

/* What is minimised: ±J, or the solvers' λ. NaN for NULL, and for a member whose integrals are in
 * doubt where those of the start are not. */
double ritz_search_height(const RitzSearch *search, const RitzSolution *member);

/* findings.c */

/* "a = 1; b = 2". Free it. */
char *ritz_values_text(const RitzTrial *trial, const double *values);

/* Fails if the descent has found no minimum. */
gboolean ritz_search_check_end(const RitzSearch *search, GError **error);

/* Gives the best member its record, and warns of a flat direction or a lower energy elsewhere. */
void ritz_search_record(const RitzSearch *search, RitzSolution *best);
