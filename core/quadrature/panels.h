/* Panels: the interval cut so that on each piece the data look like polynomials of low degree.
 * They depend on the problem and not on n. An element is cut wherever a panel ends inside it, and
 * the smaller it is against its panel, the fewer points it needs. */
#pragma once

#include "core/domain/mapping.h"

typedef struct {
    double from, to;
    /* NaN; or in the sliver next to a singularity, the one point that integrates its power. */
    double tip;
} RitzPanel;

typedef struct {
    GArray *list; /* RitzPanel, in order */
    /* A point of each kind of trouble, or NaN. */
    double undefined_at, divergent_at, unresolved_at;
    gboolean infinite_density; /* J has no value, though the weak form may */
} RitzPanels;

enum {
    RITZ_MOST_DATA = 40
};

/* Functions of x that are to be integrated. Those of one group are in the same units, so that one
 * which is only rounding noise can be told from one that is small. */
typedef struct {
    const RitzExpr *formulas[RITZ_MOST_DATA];
    guint groups[RITZ_MOST_DATA]; /* each below RITZ_MOST_DATA */
    gsize count;
    const RitzExpr *gauge;   /* grows at a singularity as the whole integrand does */
    const RitzExpr *density; /* and J's, which may be steeper where ψ is not 0; may be NULL */
    double grain;  /* the width of the element at x = 0, to which slivers there are scaled; or 0 */
    double offset; /* the formulas round as if x were at least this far from 0 */
    RitzMapping map; /* the panels come out in its s; all else here is in x */
} RitzData;

/* Passes over NULL. When there are many, it is blended in `pool` with the last of its group. */
void ritz_data_add(RitzData *data, RitzPool *pool, guint group, const RitzExpr *formula);

/* From one s to another. */
RitzPanels ritz_panels_new(const RitzData *data, double from, double to);
RitzPanels ritz_panels_copy(const RitzPanels *panels);
void ritz_panels_clear(RitzPanels *panels);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzPanels, ritz_panels_clear)

/* Cuts the panels further, at rising points. */
void ritz_panels_cut(RitzPanels *panels, const double *cuts, gsize count);

/* Adds panels out to ends that are nearer to s = ±1, each a third of what is left of the way. */
void ritz_panels_extend(RitzPanels *panels, double from, double to);

/* Cuts them at the ends of `cells` equal cells; with `crowded`, of cells that shrink towards the
 * ends as the zeros of a polynomial do. */
void ritz_panels_divide(RitzPanels *panels, gsize cells, gboolean crowded);

/* The index of the panel that holds x, or begins there. */
guint ritz_panels_locate(const RitzPanels *panels, double x);
