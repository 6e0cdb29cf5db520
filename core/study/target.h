/* The comparison target: what approximations are measured against. It is the typed exact solution,
 * or else the reference. It depends on the problem alone, and is immutable and reference-counted.
 */
#pragma once

#include "core/study/reference.h"

typedef enum {
    RITZ_TARGET_NONE, /* no exact solution is given, and the reference failed */
    RITZ_TARGET_EXACT,
    RITZ_TARGET_REFERENCE,
} RitzTargetKind;

typedef struct RitzTarget {
    RitzProblem *problem;
    RitzTargetKind kind;
    RitzReference reference; /* beside an exact solution too: it has J and the eigenvalues */
    double size;             /* max |u| */
    RitzRule rule;           /* follows the target and the data */
    GArray *warnings;        /* RitzWarning */

    RitzFormulaField exact;
    double exact_scale; /* normalises a typed mode; else 1 */

    struct RitzTarget *lender; /* owns all but the problem, if it is not NULL */
} RitzTarget;

/* How a typed exact solution is held against the reference, and what becomes of a wrong one. */
typedef enum {
    RITZ_CHECK_AND_REPLACE,
    RITZ_CHECK_NOTHING, /* no reference is computed */
    RITZ_CHECK_AND_KEEP,
} RitzCheck;

/* Fails only if cancelled: a reference that cannot be had is a warning. */
RitzTarget *ritz_target_new(const RitzProblem *problem, RitzCheck check, GCancellable *cancel,
                            GError **error);
RITZ_DECLARE_REFCOUNTED(RitzTarget, ritz_target)

/* The same target for the same problem read anew, as under another title. */
RitzTarget *ritz_target_for(const RitzTarget *target, const RitzProblem *problem);

/* The true solution or a true mode, as ritz_reference_field gives it. `target` may be NULL. */
RitzField ritz_target_field(const RitzTarget *target, gsize mode, const RitzSolution *near);

/* The reference solution; NULL if there is none, or no target. */
const RitzSolution *ritz_target_reference(const RitzTarget *target);
