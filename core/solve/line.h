/* A problem on an interval made discrete in one space: its forms, its quadrature, its assembler. */
#pragma once

#include "core/solve/assemble.h"
#include "core/solve/solution.h"
#include "core/solve/survey.h"

typedef struct {
    const RitzProblem *problem;
    RitzPool *pool;
    RitzSurvey survey;
    RitzForm form, second; /* the problem's, unless the quadrature replaces their coefficients */
    RitzMesh knots;        /* of those replacements; it owns no nodes */
    GPtrArray *splines;    /* their numbers */
    RitzRule rule;
    RitzAssembler assembler;
} RitzLine;

/* For the problem, space and quadrature of a solution, which must outlive it. */
RitzLine *ritz_line_new(const RitzSolution *solution, GCancellable *cancel, GError **error);
void ritz_line_free(RitzLine *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzLine, ritz_line_free)
