/* The working and the three plots of its solution as one PDF, on A4 pages. */
#pragma once

#include "core/working/working.h"
#include "ui/plot/figure.h"

typedef struct {
    const RitzWorking *working;
    const RitzScene *scene; /* one of its tracks has the working's solution */
    RitzView view;
} RitzHandout;

/* On failure an old file stays as it was. */
gboolean ritz_handout_write(const RitzHandout *handout, GFile *file, GError **error);
