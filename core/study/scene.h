/* What a request gives: all that reports print and figures draw. Whoever made or copied a scene may
 * fill it in until it is shared; from then on it is immutable, and any thread may read it. It owns
 * what it points to.
 */
#pragma once

#include "core/study/sweep.h"

enum {
    RITZ_MAX_PINS = 8
};

/* One chosen basis at one n. */
typedef struct {
    RitzBasis basis;
    gsize n;            /* as requested */
    RitzResult *result; /* NULL if there is none */
    RitzResult *best;   /* if `result` has a nonlinear coefficient set by hand; else NULL */
    GError *error;      /* why there is none */
    gboolean at_limit;  /* it was solved with a smaller n than that */
    RitzSweep *sweep;   /* may be NULL, or incomplete */
    RitzSystem *system; /* may be NULL */
    gsize matched;      /* the number of unknowns that its n was chosen to come near; else 0 */
    char *remark;       /* of a pin: see RitzPin */
    char *key;          /* of a pin: all that its result depends on, as text to compare */
} RitzTrack;

/* "Try to beat Ritz": what ritz_result_perturb was given, and what it gave. */
typedef struct {
    RitzResult *result; /* NULL if nothing is perturbed */
    gsize track, index;
    double change, energy;
} RitzPerturbation;

typedef struct {
    RitzMethod *method;
    const RitzProblem *problem; /* the method's */
    RitzTarget *target;         /* NULL while it is yet to come */
    gsize n;                    /* the last that was requested */
    RitzTrack *tracks;          /* the present ones, and after them the pinned */
    gsize track_count;
    gsize pin_count;   /* each has a result, whose problem and target may be its own */
    GError *pin_error; /* why a pin is missing; may be NULL */
    RitzPerturbation perturbed;
} RitzScene;

/* A scene with an empty track for each basis. It takes its own references. */
RitzScene *ritz_scene_new(const RitzMethod *method, const RitzTarget *target, gsize n,
                          const RitzBasis *bases, gsize count);

/* A scene to change, which shares the results, sweeps and systems of this one. */
RitzScene *ritz_scene_copy(const RitzScene *scene);

RITZ_DECLARE_REFCOUNTED(RitzScene, ritz_scene)

/* Appends a pinned track, and takes what it points to. */
void ritz_scene_add_pin(RitzScene *scene, RitzTrack pin);

/* Gives a track its result at its n, or at the basis's limit; or else its error, and then returns
 * FALSE. With `brief` the errors are not measured. */
gboolean ritz_scene_solve(RitzScene *scene, gsize track, gboolean brief, GCancellable *cancel);

/* Gives a track its whole sweep up to `last_n`, however long that takes. */
void ritz_scene_sweep(RitzScene *scene, gsize track, gsize last_n);

/* The track `wanted` if it has a result, else the first that has one; NULL if none has. */
const RitzTrack *ritz_scene_focus(const RitzScene *scene, gsize wanted);

/* The track's result with nothing set by hand. */
const RitzResult *ritz_track_best(const RitzTrack *track);

/* The track in which nonlinear coefficients were sought, or NULL. `scene` may be NULL. */
const RitzTrack *ritz_scene_fitted(const RitzScene *scene);

/* Sets a nonlinear coefficient of that track by hand, if the function is admissible then. */
void ritz_scene_set_coefficient(RitzScene *scene, gsize index, double value, GCancellable *cancel);

/* How many tracks have a result. */
gsize ritz_scene_solved(const RitzScene *scene);
