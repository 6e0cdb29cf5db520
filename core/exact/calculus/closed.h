/* Functions in closed form: sums of constants times one elementary function of each coordinate.
 * They live as long as their ring. */
#pragma once

#include "core/exact/algebra/ratio.h"

/* xᵈᵉᵍʳᵉᵉ · Bᵖᵒʷᵉʳ lnˡᵒᵍˢ B · exp(rate x) · cos or sin(frequency x + phase), where B is the
 * distance side · (x − root). A part that is absent has zeros, and a NULL root. */
typedef struct {
    const RitzRatio *root, *power, *rate, *frequency, *phase;
    int degree, logs, side, is_sine;
} RitzElementary;

/* Equal elementary functions have one address. */
typedef struct {
    const RitzRatio *coefficient;
    const RitzElementary *along[RITZ_MAX_DIMENSION];
} RitzClosedTerm;

/* No two terms are alike, and none is 0. */
typedef struct {
    guint count;
    RitzClosedTerm terms[];
} RitzClosed;

/* What is shared by the functions of one attempt at a problem. */
typedef struct {
    RitzRing *ring;
    const RitzElementary *one;
    const RitzClosed *zero;
    GPtrArray *constants;   /* those in elementary functions, each once */
    GHashTable *elementary; /* each once */
    GHashTable *products;   /* of pairs of them */
} RitzCalculus;

RitzCalculus *ritz_calculus_new(RitzRing *ring);
void ritz_calculus_free(RitzCalculus *calculus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzCalculus, ritz_calculus_free)

const RitzClosed *ritz_closed_constant(RitzCalculus *calculus, const RitzRatio *value);
const RitzClosed *ritz_closed_elementary(RitzCalculus *calculus, guint axis,
                                         RitzElementary function);

/* a + factor · b */
const RitzClosed *ritz_closed_add(RitzCalculus *calculus, const RitzClosed *a,
                                  const RitzRatio *factor, const RitzClosed *b);
const RitzClosed *ritz_closed_scale(RitzCalculus *calculus, const RitzRatio *factor,
                                    const RitzClosed *a);
const RitzClosed *ritz_closed_multiply(RitzCalculus *calculus, const RitzClosed *a,
                                       const RitzClosed *b);

/* offset + Σ slope[axis] · coordinate */
typedef struct {
    const RitzRatio *offset, *slope[RITZ_MAX_DIMENSION];
} RitzLinear;

gboolean ritz_closed_as_linear(const RitzCalculus *calculus, const RitzClosed *a,
                               RitzLinear *linear);

/* NULL if it varies. */
const RitzRatio *ritz_closed_as_constant(const RitzCalculus *calculus, const RitzClosed *a);

/* integrate.c: a way to sum a function, over a box, along its edge or at a point. */
typedef struct {
    RitzCalculus *calculus;
    const RitzRatio *from[RITZ_MAX_DIMENSION], *to[RITZ_MAX_DIMENSION]; /* no `to` for a point */
    gboolean endless[2];                   /* along x, by RitzSide: it goes on from there to ∞ */
    GHashTable *known[RITZ_MAX_DIMENSION]; /* the sums of elementary functions so far */
} RitzMeasure;

void ritz_measure_clear(RitzMeasure *measure);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzMeasure, ritz_measure_clear)

/* NULL if it has no closed form, or no finite value. */
const RitzRatio *ritz_measure_of(RitzMeasure *measure, const RitzClosed *function);

/* write.c: as a formula, whose brackets are positive at a point. */
const RitzExpr *ritz_closed_write(RitzCalculus *calculus, RitzPool *pool,
                                  const RitzClosed *function, RitzPoint point);
