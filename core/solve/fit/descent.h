/* The least value of a smooth function of a few variables, from its values alone. */
#pragma once

#include "core/space/trial/trial.h"

enum {
    RITZ_MOST_DESCENT_STEPS = 100
};

typedef struct {
    double t[RITZ_MAX_NONLINEAR], value;
} RitzDescentPoint;

typedef struct {
    /* Sets the point's value; NaN outside the domain. It may move the point onto `ties` conditions
     * first, across which the function is then constant. */
    void (*evaluate)(gpointer data, RitzDescentPoint *point);
    gpointer data;
    gsize size, ties;
} RitzObjective;

typedef struct {
    enum {
        RITZ_DESCENT_MINIMUM,
        RITZ_DESCENT_FLAT,    /* nothing is lower nearby, but in some direction nothing is higher */
        RITZ_DESCENT_BLOCKED, /* it falls up to the edge of its domain */
        RITZ_DESCENT_ENDLESS,
    } end;
    gsize loosest; /* the variable that has most part in the flattest direction */
    double lengths[RITZ_MAX_NONLINEAR]; /* over which it varies with each variable; at most 1 */
    RitzDescentPoint path[RITZ_MOST_DESCENT_STEPS + 1];
    gsize steps; /* the last point is path[steps] */
} RitzDescent;

/* The start has its value already, which is finite. */
void ritz_descend(const RitzObjective *objective, RitzDescentPoint start, RitzDescent *descent);
