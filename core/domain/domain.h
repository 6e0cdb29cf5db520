/* Where a problem is posed: an interval, or a region of the plane. A domain is immutable, and lives
 * in its problem's pool. What differs between the two is in their RitzDomainKind. */
#pragma once

#include "core/base/number.h"
#include "core/domain/mapping.h"
#include "core/file/entry.h"
#include "core/file/schema.h"

enum {
    RITZ_PROBES = 256,
    RITZ_SITE_POINTS = 9,
};

/* On an interval y is 0. */
typedef struct {
    double x, y;
} RitzPoint;

/* The parts of an interval's boundary. */
typedef enum {
    RITZ_LEFT,
    RITZ_RIGHT,
} RitzSide;

/* Where a formula is tried: at a point, along a side, or without any points anywhere. */
typedef struct {
    gsize count;
    const RitzPoint *points;
} RitzSite;

#define RITZ_ANYWHERE ((RitzSite){0})

/* A part of the boundary that takes a condition of its own: an end of an interval, or a side of a
 * region. A side is one unbroken piece of a line or a curve. */
typedef struct {
    const char *key;    /* of the entry that holds the condition */
    const RitzExpr *at; /* the x of an end, as typed; NULL if the part is not a point */
    double x;           /* its value, which may be ±∞ */
    double inward;      /* the domain's length, towards the opposite end */

    /* The end; or RITZ_SITE_POINTS along the side, of which the first and the last are its ends. */
    RitzSite site;
    const RitzExpr *normal[RITZ_MAX_DIMENSION]; /* of a side: outward, of length 1, in x and y */
} RitzPart;

/* What formulas do along some sides. */
typedef struct {
    double size, step; /* about the largest absolute value, and the largest jump */
    gboolean jumps;
    RitzPoint jump;
} RitzTrace;

typedef struct RitzDomainKind RitzDomainKind;

typedef struct {
    const RitzDomainKind *kind;
    RitzPoint low, high;                           /* the bounding box */
    const RitzExpr *limits[RITZ_MAX_DIMENSION][2]; /* the same as typed, by axis and RitzSide */
    double length; /* its scale: the length, or the root of the area */
    const RitzPart *parts;
    gsize part_count;

    /* On an infinite interval the box reaches to the horizon, beyond which a solution has its limit
     * to all digits. The site of an infinite end is there, and the length is that of `shown`. */
    RitzMapping map;
    double shown[2]; /* of any interval, by RitzSide: the part where things happen */

    /* Inner points, spread evenly and without symmetry, at which formulas are tried. */
    double probe_x[RITZ_PROBES], probe_y[RITZ_PROBES];
} RitzDomain;

struct RitzDomainKind {
    guint dimension;

    /* What can be solved on it. */
    RitzKeyRole foreign_keys;
    guint highest_order; /* of a weak form */

    guint grid_points; /* along each axis, of a table that has no nodes to follow */

    /* Its model problems, and the messages that speak of its limits, before translation. */
    const char *flux_term, *eigenproblem;
    const char *equation_order, *integrand_order;
    void (*refuse_key)(const char *foreign, GError **error);

    RitzDomain *(*read)(const RitzEntries *entries, GError **error);

    /* Reads a point such as `pi/4` or `0.3, 0.6`. One outside the domain is refused. */
    gboolean (*read_point)(const RitzDomain *domain, const char *text, const RitzScope *scope,
                           RitzPoint *point, GError **error);
    gboolean (*contains)(const RitzDomain *domain, RitzPoint point);

    /* Whether a formula may jump inside the domain. */
    gboolean (*jumps)(const RitzDomain *domain, const RitzExpr *expr);

    /* Adds to an array of doubles the x of each smooth piece and each peak of the formulas, which
     * the probes might miss. It may be NULL. */
    void (*add_features)(const RitzDomain *domain, const RitzExpr *const *formulas, gsize count,
                         GArray *x);

    /* Adds to `trace` what a formula does along a side. Fails where it is undefined. */
    gboolean (*trace)(const RitzDomain *domain, const RitzPart *side, const RitzExpr *expr,
                      RitzTrace *trace, GError **error);

    /* "0 ≤ x ≤ L", or the corners. */
    void (*describe)(const RitzDomain *domain, const RitzSymbols *symbols, GString *text);
};

extern const RitzDomainKind ritz_interval_kind, ritz_region_kind;

/* The kind of domain that a file is about. */
const RitzDomainKind *ritz_domain_kind_of(const RitzSource *source);

/* Whether a key of the file means anything on this kind of domain. */
gboolean ritz_domain_takes(const RitzDomainKind *kind, const char *key);

/* Refuses the first entry that does not. */
gboolean ritz_domain_check_keys(const RitzDomainKind *kind, const RitzSource *source,
                                const char *section, GError **error);

static inline gboolean ritz_domain_is_infinite(const RitzDomain *domain)
{
    return ritz_mapping_bends(&domain->map);
}

/* The end that lies at x, or differs from it by rounding alone; else NULL. */
const RitzPart *ritz_domain_end_at(const RitzDomain *domain, double x);

/* Takes in what a formula does somewhere else. */
void ritz_trace_add(RitzTrace *trace, RitzTrace more);

/* Whether two places on an axis differ by rounding alone. */
gboolean ritz_same_place(double a, double b);

/* For messages. */
typedef struct {
    char text[2 * sizeof(RitzNumberText) + 4];
} RitzPointText;

/* "(0.5, 1)" */
RitzPointText ritz_point_text(RitzPoint point);

/* The same, or on an interval "x = 0.5". */
RitzPointText ritz_place_text(const RitzSymbols *symbols, RitzPoint point);
