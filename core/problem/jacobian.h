/* Samples of the Jacobian of an integral's terms. */
#pragma once

#include "core/domain/probe.h"
#include "core/problem/problem.h"

/* At one sample, in units of the domain's length, so that entries of different slots compare. */
typedef struct {
    double entry[RITZ_MAX_SLOTS][RITZ_MAX_SLOTS]; /* only those of the weak form's slots are set */
    double size;
} RitzJacobian;

RitzProbe ritz_probe_jacobian(const RitzProblem *problem, const RitzIntegral *integral);
RitzJacobian ritz_jacobian_at(const RitzProblem *problem, const RitzProbe *probe, gsize sample);
