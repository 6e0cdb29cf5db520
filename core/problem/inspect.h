/* Questions about a formula. A NULL formula is 0. */
#pragma once

#include "core/formula/expr.h"

gboolean ritz_any_node(const RitzExpr *expr, gboolean (*test)(const RitzExpr *, gconstpointer),
                       gconstpointer data);

/* The highest derivative of the unknown that occurs on an interval; −1 if it does not occur. */
int ritz_highest_derivative(const RitzExpr *expr);

/* Whether the formula, as a function of x, jumps between `from` and `to`. */
gboolean ritz_jumps(const RitzExpr *expr, double from, double to);

/* Values of several formulas at a spread of points: every smooth piece of the interval, and there
 * a few values of the unknown, of its derivatives and of λ. */
typedef struct {
    gsize count;
    double *x;
    double **values; /* values[formula][point] */
    double *memory;
} RitzProbe;

RitzProbe ritz_probe(const RitzExpr *const *formulas, gsize count, double from, double to);
void ritz_probe_clear(RitzProbe *samples);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzProbe, ritz_probe_clear)

/* The least and the greatest of a formula's finite samples; ∞ and −∞ if there are none. */
void ritz_probe_range(const RitzExpr *expr, double from, double to, double range[2]);
