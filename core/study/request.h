/* The way from a problem file to a scene, for the window and the command line alike. A request can
 * take over from the one before it whatever a change to the file has left valid. */
#pragma once

#include "core/study/scene.h"

/* What a scene is to hold besides its results. */
typedef struct {
    gboolean systems;
    RitzBasis perturbed; /* without a family if none is */
    gsize index;
    double change;

    /* Instead, the index is that of a nonlinear coefficient, and the change is its value. */
    gboolean nonlinear;
} RitzExtras;

/* A problem with what follows from it. Immutable and reference-counted. */
typedef struct {
    RitzProblem *problem;
    RitzPool *pool;
    RitzStatement derived;
} RitzReading;

RITZ_DECLARE_REFCOUNTED(RitzReading, ritz_reading)

typedef struct {
    RitzSource *source;
    guint64 revision; /* the caller's, to tell answers apart */
    gsize n;          /* 0 for the method's own */
    RitzExtras extras;
    gboolean equal_unknowns; /* each basis takes the n at which it costs what the first does */
    gboolean pins;           /* are solved too, as at first */

    /* What the command line may ask instead. The scene has a track for each basis and n. */
    GArray *bases, *sizes; /* RitzBasis and gsize; empty for the method's bases, and for `n` */
    double tolerance;      /* if not 0, each basis gets the n that reaches it */
    gboolean brief;        /* no reference, and no errors */
    RitzCheck check;       /* unless it is brief */

    /* The entries that each step depends on, as text to compare. */
    char *target_key;
    char *problem_key; /* with its title and notes */
    char *space_key;   /* a result at some n, and so a sweep */
    char *method_key;

    GCancellable *cancel;        /* the results are not wanted */
    GCancellable *cancel_target; /* nor is the target; if this alone, the scene goes without */

    RitzReading *reading;
    RitzTarget *target;
    RitzMethod *method; /* may be given, and then nothing is read */
    RitzScene *earlier; /* in the same spaces, to take results from; may be NULL */
    RitzScene *pinned;  /* of any problem, to take pins from; may be NULL */

    gint tracks_done, track_count; /* atomic */

    RitzScene *scene; /* may be NULL; it may also be there, all failures, beside an error */
    GError *error;
} RitzRequest;

/* Whether an entry of [view] bears on what is solved. */
gboolean ritz_view_key_is_solved(const char *key);

/* It copies the source. */
RitzRequest *ritz_request_new(const RitzSource *source, gsize n, RitzExtras extras);

/* The same request at another n, with all that it can inherit. They are cancelled together. */
RitzRequest *ritz_request_at(const RitzRequest *request, gsize n);

void ritz_request_free(RitzRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzRequest, ritz_request_free)

/* Shares what still holds of a request that is not running. `before` may be NULL. */
void ritz_request_inherit(RitzRequest *request, const RitzRequest *before);
void ritz_request_inherit_target(RitzRequest *request, const RitzRequest *before);

/* The fraction of its solves that is done. Any thread may ask while it runs. */
double ritz_request_progress(const RitzRequest *request);

/* Cancels all of it. */
void ritz_request_abandon(const RitzRequest *request);

/* These two are for any one thread. The first fills in the problem, the method and the target, or
 * else the error; the second goes on to the scene. */
gboolean ritz_request_prepare(RitzRequest *request);
void ritz_request_solve(RitzRequest *request);
