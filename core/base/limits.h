/* The limits that the manual states. Input past one is refused before any work is done. */
#pragma once

enum {
    RITZ_MAX_FILE_BYTES = 1 << 20,
    RITZ_MAX_FORMULA_LENGTH = 10000, /* characters */
    RITZ_MAX_FORMULA_DEPTH = 200,
    RITZ_MAX_BANDED_UNKNOWNS = 2000000,
    RITZ_MAX_GLOBAL_UNKNOWNS = 500,
    RITZ_MAX_BAND_BYTES = 1 << 30,
    RITZ_MAX_FACTOR_GIB = 4, /* of a wide matrix */
    RITZ_MAX_MODES = 100,
    RITZ_MAX_CONSTRAINTS = 6,
    RITZ_MAX_CONDITIONS = 128,
    RITZ_MAX_PARAMETERS = 100,
};
