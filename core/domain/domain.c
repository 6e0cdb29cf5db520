#include "core/domain/domain.h"

#include "core/printed/plane.h"

#include <math.h>

/* Closer to an end than these shares of the length and of x itself, a point is that end. */
static const double END_SLACK = 1e-12, X_ROUNDING = 1e-15;

/* A step along the boundary that is smaller than this share of the values is no jump. */
static const double LEAST_JUMP = 1e-3;

const RitzDomainKind *ritz_domain_kind_of(const RitzSource *source)
{
    return ritz_source_get(source, "problem", "corners") ||
                   ritz_source_get(source, "problem", "region") || ritz_line_gives_region(source)
               ? &ritz_region_kind
               : &ritz_interval_kind;
}

gboolean ritz_domain_takes(const RitzDomainKind *kind, const char *key)
{
    const RitzKey *known = ritz_key_find(key);
    return known && !(known->roles & kind->foreign_keys);
}

gboolean ritz_domain_check_keys(const RitzDomainKind *kind, const RitzSource *source,
                                const char *section, GError **error)
{
    for (const RitzKey *key = ritz_keys; key->name; key++) {
        if (g_str_equal(key->section, section) && (key->roles & kind->foreign_keys) &&
            ritz_source_get(source, section, key->name)) {
            kind->refuse_key(key->name, error);
            return ritz_blame(error, section, key->name);
        }
    }
    return TRUE;
}

const RitzPart *ritz_domain_end_at(const RitzDomain *domain, double x)
{
    for (const RitzPart *part = domain->parts; part < domain->parts + domain->part_count; part++)
        if (part->at && (ritz_same_place(x, part->x) ||
                         fabs(x - part->x) <=
                             END_SLACK * domain->length + X_ROUNDING * (isinf(x) ? 0 : fabs(x))))
            return part;
    return NULL;
}

void ritz_trace_add(RitzTrace *trace, RitzTrace more)
{
    trace->jump = more.step > trace->step ? more.jump : trace->jump;
    trace->step = fmax(trace->step, more.step);
    trace->size = fmax(trace->size, more.size);
    trace->jumps = trace->step > LEAST_JUMP * trace->size;
}

gboolean ritz_same_place(double a, double b)
{
    return isinf(a) ? a == b : fabs(a - b) <= X_ROUNDING * fabs(a);
}

RitzPointText ritz_point_text(RitzPoint point)
{
    RitzPointText result;
    g_snprintf(result.text, sizeof result.text, "(%s, %s)", ritz_number_short(point.x, 6).text,
               ritz_number_short(point.y, 6).text);
    return result;
}

RitzPointText ritz_place_text(const RitzSymbols *symbols, RitzPoint point)
{
    RitzPointText result = ritz_point_text(point);
    if (symbols->dimension == 1)
        g_snprintf(result.text, sizeof result.text, "%s = %s", symbols->coordinates[0],
                   ritz_number_short(point.x, 4).text);
    return result;
}
