/* The line of figures for one basis, in words. */
#pragma once

#include "ui/plot/figure.h"

typedef enum {
    RITZ_READING_BASIS,
    RITZ_READING_UNKNOWNS,
    RITZ_READING_VALUE, /* J, or an eigenvalue */
    RITZ_READING_EXTRA, /* the multiplier, or the eigenvalue's error */
    RITZ_READING_ERROR,
    RITZ_READING_ORDER,
    RITZ_READING_REMARK,
    RITZ_READING_COUNT,
} RitzReadingCell;

/* A cell that does not apply is empty. */
typedef struct {
    char cells[RITZ_READING_COUNT][RITZ_LABEL_BYTES];
} RitzReadingLine;

RitzReadingLine ritz_reading_line_of(const RitzScene *scene, gsize track, const RitzView *view);
