/* A space of functions ψ + Σ cᵢφᵢ on a problem's domain. The lift ψ meets the essential conditions,
 * and the φᵢ meet them with zeros. It is immutable and reference-counted.
 *
 * There are four kinds: a family on an interval, the product of two on a rectangle, triangles, and
 * global functions on a region. With several unknowns, each φᵢ belongs to one component.
 *
 * Each kind walks its cells in blocks of quadrature points, tabulates the slots of its functions
 * there, and maps them to unknowns. Nothing that uses a space knows which kind it has. */
#pragma once

#include "core/linalg/band.h"
#include "core/space/method.h"
#include "core/space/numbering.h"

enum {
    RITZ_BLOCK_POINTS = 512, /* few enough for all of a block's terms to stay in cache */
    RITZ_MAX_SPREAD = 1000,
    RITZ_LIFT_TERMS = 4,
};

typedef struct RitzSpace RitzSpace;
typedef struct RitzSpaceKind RitzSpaceKind;

struct RitzSpace {
    const RitzSpaceKind *kind;
    RitzProblem *problem;
    RitzMethod *method; /* NULL for a space that the user did not choose */
    RitzBasis basis;
    gsize n;

    gsize unknowns, bandwidth, cells;
    gsize chunks; /* of cells. Those of one parity share no unknown, so threads may share them */
    RitzSparsity *pattern; /* of wide matrices, once ritz_space_matrix has needed it */
    double lift_size;      /* about max |ψ|: coefficients far below it are rounding */

    /* For tables and formulas. */
    gssize first_subscript;        /* that textbooks give the first function */
    gboolean bare_end[2];          /* by RitzSide: no function belongs to that end */
    const double *lift_polynomial; /* ψ by powers of x − a, if it is such a polynomial */
    const RitzExpr *typed_lift;    /* or as the user's trial function gives it */

    /* On an interval each component's own space, for the figures that draw its functions. */
    const RitzLineSpace *lines[RITZ_MAX_COMPONENTS];
    const RitzLineSpace
        *axes[RITZ_MAX_DIMENSION]; /* whose product the first component is; or NULL */

    /* NULL for one component whose functions are the unknowns, in their own order. */
    RitzNumbering *numbering;
    gsize first_function[RITZ_MAX_COMPONENTS]; /* of each component, in that numbering */
};

/* Points, and where to put each slot of a function there. A slot that is not wanted is NULL. */
typedef struct {
    const double *x, *y; /* `y` is not read on an interval */
    gsize count;
    double *slots[RITZ_MAX_SLOTS];
} RitzSamples;

/* Quadrature points. Each kind keeps its tables behind these fields. */
typedef struct {
    gsize count;
    double x[RITZ_BLOCK_POINTS], y[RITZ_BLOCK_POINTS], weight[RITZ_BLOCK_POINTS];
} RitzBlock;

/* A term of a matrix: its values at a block's points, and the slots of φᵢ and φⱼ that they
 * multiply. Each slot is counted within its component. */
typedef struct {
    guint test, trial;
    const double *values;
} RitzCoupling;

/* FALSE ends the walk. */
typedef gboolean (*RitzVisitor)(RitzBlock *block, gpointer data);

/* Points over the whole domain, closer together where the mesh is. */
typedef struct {
    gsize count;
    double x[RITZ_MAX_SPREAD], y[RITZ_MAX_SPREAD];
} RitzSpread;

/* How a problem's forms are integrated in one space. Immutable once solved; reference-counted. */
typedef struct {
    RitzRule rule;
    /* The problem's, unless the rule replaces their coefficients. */
    RitzForm form, multiplier_forms[RITZ_MAX_CONSTRAINTS];
    gboolean infinite_density; /* J has no value, though the weak form may */

    /* Where Newton's method begins, and a function of about size 1 by which that may be bent
     * without leaving the essential conditions. Each is by component, and may be NULL. */
    const RitzExpr *start[RITZ_MAX_COMPONENTS], *bump[RITZ_MAX_COMPONENTS];

    RitzPool *pool;
    GPtrArray *memory; /* of the replacements */
} RitzIntegration;

/* How a kind of space chooses its rules. */
typedef struct {
    /* Fills in the rule that resolves the problem's formulas, or warns that none does. Fails where
     * they are undefined, or their integrals diverge. */
    gboolean (*choose)(const RitzSpace *space, RitzIntegration *integration, GArray *warnings,
                       GCancellable *cancel, GError **error);

    /* Makes the rule finer for the round-th time, from 0. FALSE if there is nothing to gain. */
    gboolean (*refine)(const RitzSpace *space, RitzRule *rule, guint round);

    /* A rule that follows the components `exact`, or if that is NULL any function of this space. */
    RitzRule (*follow)(const RitzSpace *space, const RitzExpr *const *exact);

    /* The rule for the difference between a function of this space, which was solved for with
     * `own`, and one that `followed` follows. Even points may be answered with Gauss's, where those
     * are close enough together. */
    RitzRule (*for_errors)(const RitzSpace *space, const RitzRule *own, const RitzRule *followed,
                           RitzPointKind kind);
} RitzRules;

/* In all of these a NULL array stands for zeros, or for what is not wanted. Those that take a
 * component see only its slots, from its first on; coefficients and sums are those of all. */
struct RitzSpaceKind {
    const RitzRules *rules;

    /* Covers a chunk with blocks. FALSE if the visitor ended it, or memory is short. */
    gboolean (*walk)(const RitzSpace *space, const RitzRule *rule, gsize chunk, RitzVisitor visit,
                     gpointer data);

    /* Covers a side of a region with blocks. NULL on an interval. */
    gboolean (*walk_side)(const RitzSpace *space, const RitzRule *rule, const RitzPart *side,
                          RitzVisitor visit, gpointer data);

    /* Visits one point, with the weight 1. NULL where the domain has no point terms. */
    gboolean (*walk_point)(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                           gpointer data);

    /* The slots of ψ + Σ cᵢφᵢ at the points of a block. */
    void (*interpolate)(RitzBlock *block, guint component, const double *c, double *const *slots);

    /* residualᵢ += Σ r[k] · (slot k of φᵢ) over the points. The weights are in r. */
    void (*add_residual)(RitzBlock *block, guint component, double *const *r, double *residual);

    /* matrixᵢⱼ += the couplings between the φᵢ of one component and the φⱼ of another, likewise. */
    void (*add_matrix)(RitzBlock *block, guint test, guint trial, const RitzCoupling *couplings,
                       gsize count, RitzBand *matrix);

    /* Takes the space as its data. NULL where the band is narrow or full. */
    RitzListCell list_cell;

    /* Σ cᵢφᵢ at any points, with ψ if `lifted`; NaN outside the domain. */
    void (*evaluate)(const RitzSpace *space, guint component, const double *c, gboolean lifted,
                     RitzSamples samples);

    /* φ_index of a global basis as a formula built in `pool`; NULL if it has no short one. */
    const RitzExpr *(*formula)(const RitzSpace *space, gsize index, RitzPool *pool);

    /* A component's ψ as a formula in the problem's letters. NULL for a kind without formulas. */
    const RitzExpr *(*lift_formula)(const RitzSpace *space, guint component, RitzPool *pool);

    /* The point that φ_index belongs to: its node, or a B-spline's centre, which may lie outside
     * the domain. NaN for a global basis. */
    RitzPoint (*anchor)(const RitzSpace *space, gsize index);

    /* The nodes of the mesh as RitzPoint, in the order of reading; or, with `even`, a few points
     * that stand in for them. */
    GArray *(*nodes)(const RitzSpace *space, gboolean even);

    /* About how far apart the humps of an error are, near a point. */
    double (*spacing)(const RitzSpace *space, RitzPoint point);

    /* Enough points to follow a mode, and the sign of its first lobe from its values there. */
    void (*spread)(const RitzSpace *space, gsize mode, RitzSpread *spread);
    double (*first_lobe)(const RitzSpace *space, gsize mode, const RitzSpread *spread,
                         const double *values);

    /* For the maps of the plane: a box outside which φ_index is 0; the node that is nearest to a
     * point; and the lines of the mesh, appended as pairs of RitzPoint. NULL on an interval. */
    void (*support)(const RitzSpace *space, gsize index, RitzPoint *low, RitzPoint *high);
    RitzPoint (*nearest_node)(const RitzSpace *space, RitzPoint point);
    void (*add_mesh_lines)(const RitzSpace *space, GArray *ends);

    /* Frees what the kind has added. */
    void (*clear)(RitzSpace *space);
};

/* Refuses at once, with RITZ_ERROR_INPUT, a basis that does not suit or an n past the limits. */
RitzSpace *ritz_space_new(const RitzMethod *method, RitzBasis basis, gsize n, GCancellable *cancel,
                          GError **error);
RITZ_DECLARE_REFCOUNTED(RitzSpace, ritz_space)

/* For the kinds: `bytes` of zeros that begin with a space. `method` may be NULL. */
gpointer ritz_space_alloc(gsize bytes, const RitzSpaceKind *kind, const RitzProblem *problem,
                          const RitzMethod *method, RitzBasis basis, gsize n);

/* A matrix of zeros with room for any form, stored as suits its width. */
RitzBand *ritz_space_matrix(const RitzSpace *space, gboolean symmetric, GCancellable *cancel,
                            GError **error);

/* Covers every chunk in turn. */
gboolean ritz_space_walk(const RitzSpace *space, const RitzRule *rule, RitzVisitor visit,
                         gpointer data);

/* Covers the side or the point of an integral that is not over the cells. */
gboolean ritz_space_walk_boundary(const RitzSpace *space, const RitzRule *rule,
                                  const RitzIntegral *integral, RitzVisitor visit, gpointer data);

/* The kind's `interpolate` and `evaluate`, for the slots of all components. */
void ritz_space_interpolate(const RitzSpace *space, RitzBlock *block, const double *c,
                            double *const slots[RITZ_MAX_SLOTS]);
void ritz_space_evaluate(const RitzSpace *space, const double *c, gboolean lifted,
                         RitzSamples samples);

/* The component that φ_index belongs to. */
guint ritz_space_component(const RitzSpace *space, gsize index);

/* φ_index at any points. It costs as much as the whole sum. */
void ritz_space_function(const RitzSpace *space, gsize index, RitzSamples samples);

RitzPoint ritz_space_anchor(const RitzSpace *space, gsize index);

/* The subscript that textbooks give φ_index: hats count from 1 after a fixed end, cubic B-splines
 * from 0. */
gssize ritz_space_subscript(const RitzSpace *space, gsize index);

/* Where to print a solution when no points are asked for, as RitzPoint: the nodes, or even points
 * for a global basis or a fine mesh. */
GArray *ritz_space_usual_points(const RitzSpace *space);

RitzIntegration *ritz_integration_new(const RitzSpace *space, GArray *warnings,
                                      GCancellable *cancel, GError **error);
RITZ_DECLARE_REFCOUNTED(RitzIntegration, ritz_integration)

/* Sets the wanted slots of a point to NaN. */
void ritz_samples_undefine(RitzSamples samples, gsize index);

/* Sets the error of a problem that is undefined at a point, and returns FALSE. */
gboolean ritz_fail_undefined(const RitzProblem *problem, RitzPoint point, GError **error);
