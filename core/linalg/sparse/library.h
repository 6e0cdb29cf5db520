/* SuiteSparse, loaded on first need: with its BLAS it would slow every start. The headers say which
 * version to load. */
#pragma once

#include "core/base/error.h"

#include <suitesparse/cholmod.h>
#include <suitesparse/umfpack.h>

#define RITZ_CHOLMOD_FUNCTIONS(F)                                                                  \
    F(start)                                                                                       \
    F(finish)                                                                                      \
    F(analyze_p)                                                                                   \
    F(copy_factor)                                                                                 \
    F(change_factor)                                                                               \
    F(factorize_p) F(ptranspose) F(rowfac) F(solve) F(free_factor) F(free_sparse) F(free_dense)
#define RITZ_UMFPACK_FUNCTIONS(F)                                                                  \
    F(defaults) F(symbolic) F(numeric) F(solve) F(free_symbolic) F(free_numeric)

/* NOLINTBEGIN(bugprone-macro-parentheses): these are names */
#define RITZ_CHOLMOD_MEMBER(name) __typeof__(cholmod_##name) *name;
#define RITZ_UMFPACK_MEMBER(name) __typeof__(umfpack_dl_##name) *name;
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    RITZ_CHOLMOD_FUNCTIONS(RITZ_CHOLMOD_MEMBER)
} RitzCholmod;

/* With long indices: the other kind stops at 2 GB. */
typedef struct {
    RITZ_UMFPACK_FUNCTIONS(RITZ_UMFPACK_MEMBER)
} RitzUmfpack;

/* NULL if the library is not installed. */
const RitzCholmod *ritz_cholmod(GError **error);
const RitzUmfpack *ritz_umfpack(GError **error);
