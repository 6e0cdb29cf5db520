/* Questions about formulas that are answered by samples, since terms such as (x²)′ − 2x cancel in
 * value and not in shape. A NULL formula is 0. */
#pragma once

#include "core/domain/domain.h"

/* The i-th of a sequence that spreads evenly over (0, 1), and is never a round number. */
double ritz_scattered(gsize i);

gboolean ritz_any_node(const RitzExpr *expr, gboolean (*test)(const RitzExpr *, gconstpointer),
                       gconstpointer data);

/* Values of several formulas at the domain's probes and in every smooth piece, each time with other
 * values of the slots and of λ. */
typedef struct {
    gsize count;
    double *x, *y;
    double **values; /* values[formula][point] */
} RitzProbe;

/* If the site has points, all samples are taken at those. */
RitzProbe ritz_probe(const RitzDomain *domain, RitzSite site, const RitzExpr *const *formulas,
                     gsize count);
void ritz_probe_clear(RitzProbe *probe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzProbe, ritz_probe_clear)

/* The least and the greatest of a formula's finite samples; ∞ and −∞ if there are none. */
typedef struct {
    double least, greatest;
} RitzExtremes;

RitzExtremes ritz_probe_extremes(const RitzDomain *domain, RitzSite site, const RitzExpr *expr);

/* The largest absolute value among them; 0 if there are none. */
double ritz_probe_size(const RitzDomain *domain, RitzSite site, const RitzExpr *expr);
