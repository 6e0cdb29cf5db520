/* The two ways to show the system A c = b, or A c = λ M c. Either puts each matrix in a frame of
 * its own, first in the layout, whose axes count subscripts: aᵢⱼ is centred on x = j, y = i. */
#pragma once

#include "ui/plot/figure.h"

enum {
    RITZ_MOST_NUMBER_ROWS = 20
};

typedef struct {
    const RitzTrack *track;
    const RitzBand *matrices[2];
    gsize matrix_count;
    gsize size;
    double first;                               /* the subscript of row 0 */
    int digits;                                 /* of the numbers; 0 for a heat map */
    RitzStyle type;                             /* of the numbers, scaled to fit */
    double coefficients[RITZ_MOST_NUMBER_ROWS]; /* as the numbers show them */
} RitzSystemPlot;

/* Lays the system out in numbers. FALSE, with no frames added, if they would be too small. */
gboolean ritz_numbers_arrange(RitzLayout *layout, RitzSystemPlot *system, RitzRect room);
void ritz_numbers_draw(const RitzLayout *layout, const RitzSystemPlot *system, cairo_t *cr);

void ritz_heat_arrange(RitzPlot *plot, const RitzSystemPlot *system, RitzRect room);
void ritz_heat_draw(const RitzLayout *layout, const RitzSystemPlot *system, cairo_t *cr);

/* Places a matrix's frame, with its rows running downwards. */
void ritz_system_place(RitzFrame *frame, RitzRect area);
