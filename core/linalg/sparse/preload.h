#pragma once

/* Starts to load SuiteSparse on another thread, for a wide matrix that is about to be assembled. */
void ritz_sparse_preload(void);
