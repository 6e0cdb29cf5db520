/* The space on an interval: a RitzLineSpace behind the interface of RitzSpace. */
#pragma once

#include "core/space/line/line.h"
#include "core/space/refiner.h"

/* The even mesh of the whole interval, with its map. */
RitzMesh ritz_interval_mesh(const RitzDomain *domain, gsize elements);

RitzSpace *ritz_interval_new(const RitzMethod *method, RitzBasis basis, gsize n, GError **error);

/* The same for a piecewise basis on any mesh in the domain's s, which it takes. */
RitzSpace *ritz_interval_on(const RitzProblem *problem, RitzBasis basis, RitzMesh mesh,
                            GError **error);

/* refine.c: elements of high degree, halved wherever their last terms have not died out. */
RitzRefiner *ritz_interval_refiner_new(const RitzProblem *problem, GError **error);

/* rules.c */
extern const RitzRules ritz_interval_rules;
