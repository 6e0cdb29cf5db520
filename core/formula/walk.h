/* Passes over a formula that visit each node once, however often it is shared, and do not recurse:
 * a long sum is thousands of nodes deep, and its derivatives deeper still. */
#pragma once

#include "core/formula/expr.h"

/* A walk goes inside the nodes that hold one of these variables or operations. */
typedef struct {
    RitzUses uses;
    guint ops;
} RitzReach;

#define RITZ_REACH_ALL ((RitzReach){.ops = G_MAXUINT})
#define RITZ_REACH_VARIABLES ((RitzReach){.uses = RITZ_USES_ALL})

typedef struct {
    GPtrArray *nodes; /* each after its arguments */
    GHashTable *indices;
} RitzWalk;

/* NULL formulas are skipped. */
RitzWalk ritz_walk(const RitzExpr *const *formulas, gsize count, RitzReach reach);
void ritz_walk_clear(RitzWalk *walk);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzWalk, ritz_walk_clear)

/* Where a node that the walk visited stands in `nodes`. */
guint ritz_walk_index(const RitzWalk *walk, const RitzExpr *node);

/* The replacement for `node`, given those for its arguments; `args` is NULL for a node that is
 * out of reach. Returning NULL makes the whole result NULL. */
typedef const RitzExpr *(*RitzRewriteRule)(RitzPool *pool, const RitzExpr *node,
                                           const RitzExpr *const *args, gconstpointer data);

/* Applies `rule` from the leaves up. */
const RitzExpr *ritz_rewrite(RitzPool *pool, const RitzExpr *expr, RitzReach reach,
                             RitzRewriteRule rule, gconstpointer data);
