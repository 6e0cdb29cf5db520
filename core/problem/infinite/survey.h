/* A problem's coefficients along an infinite interval, sampled at all scales about each place that
 * the problem singles out. They are taken where the unknowns have their limits. */
#pragma once

#include "core/problem/problem.h"

/* One component as −(p y′)′ + q y = λ w y + load, or (p y″)″ − (tension y′)′ + q y = … */
typedef struct {
    double p, tension, q, w, load;
    double barrier; /* what WKB adds to q for a p that varies, and near the end of a half-line */
    double haste;   /* about the rate at which it varies, also on the way to its limit */
} RitzLocal;

typedef struct {
    double x, width; /* of the stretch that it stands for */
    RitzLocal of[RITZ_MAX_COMPONENTS];
} RitzStation;

typedef struct {
    const RitzProblem *problem;
    GArray *stations; /* RitzStation by rising x, as far as the formulas stay within range */
    double limits[2][RITZ_MAX_COMPONENTS]; /* by RitzSide */
    double marked[2]; /* the outermost of a finite end, point terms and supports; or ∞ and −∞ */
    double middle;    /* of those and of the formulas' features */
    double well;      /* where q is least; NaN if that is at no one place */
    gboolean is_plain; /* RitzLocal leaves out no term in a derivative */
} RitzSurvey;

RitzSurvey ritz_survey(const RitzProblem *problem);
void ritz_survey_clear(RitzSurvey *survey);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzSurvey, ritz_survey_clear)

/* The station that is so many from the outermost on a side; NULL if there are fewer. */
const RitzStation *ritz_survey_station(const RitzSurvey *survey, RitzSide side, guint depth);

/* The end whose limits hold at x. */
RitzSide ritz_survey_side(const RitzSurvey *survey, double x);

/* A formula, which may be NULL, at x with the unknowns at their limits on that side. */
double ritz_survey_value(const RitzSurvey *survey, RitzSide side, const RitzExpr *formula,
                         double x);

/* far-field.c: refuses a problem whose solution cannot settle, and finds whether J is finite. */
gboolean ritz_check_far_field(const RitzSurvey *survey, gboolean *infinite_functional,
                              GError **error);

/* far-field.c: the λ at which the continuous spectrum begins; ∞ if there is none. Fails if the
 * spectrum has no bottom, or has bands. */
gboolean ritz_find_continuum(const RitzSurvey *survey, double *edge, GError **error);

/* amend.c: an approximation dips below a solution that dies out, where a root such as that of
 * y″ = y³ᐟ²/√x is undefined. If the solution is positive, the source is continued there as it is at
 * 0. */
void ritz_extend_below_zero(RitzProblem *problem);

/* amend.c: a front or a pulse on the whole line solves its problem wherever it stands, unless
 * something marks a place. Then its middle is held at the centre. */
void ritz_hold_in_place(RitzProblem *problem, const RitzSurvey *survey);
