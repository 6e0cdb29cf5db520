/* A region with what is said of each side, as far as a file with mistakes can be read. */
#pragma once

#include "core/problem/end-kind.h"

typedef struct {
    char *name;       /* its equation, such as "x = 0"; sides on one curve share it */
    char *conditions; /* as typed, set off by semicolons; "" if nothing is said */
    RitzEndKind kind;
    guint held; /* a bit for each unknown whose values are given */
} RitzSketchSide;

typedef struct {
    RitzProblem *problem; /* with a mistake it has only its letters and its domain */
    gboolean is_sound;
    RitzSketchSide *sides; /* by the domain's parts */
    GString *unplaced;     /* conditions on sides that the region does not have */
} RitzSketch;

/* NULL unless the file gives a region that can be read. */
RitzSketch *ritz_sketch_new(const RitzSource *source);
void ritz_sketch_free(RitzSketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzSketch, ritz_sketch_free)

/* The text of `boundary` with another kind on the sides of this name, or for NULL on all. Free it.
 */
char *ritz_sketch_with_kind(const RitzSketch *sketch, const char *name, RitzEndKind kind);
