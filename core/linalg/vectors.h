/* Products with a tall matrix, which is given as a list of its columns. They run strip by strip, so
 * that each column is fetched from memory once; the sums do not depend on the threads. */
#pragma once

#include <glib.h>

typedef struct {
    double *const *at;
    gsize count, size;
} RitzVectors;

/* products[i · b.count + j] = aᵢ · bⱼ */
void ritz_vectors_dot(RitzVectors a, RitzVectors b, double *products);

/* toⱼ += Σᵢ weights[i · to.count + j] · fromᵢ */
void ritz_vectors_add(RitzVectors to, RitzVectors from, const double *weights);
