#include "core/domain/probe.h"

#include "core/formula/program/program.h"

#include <math.h>

static const double GOLDEN_FRACTION = 0.6180339887498949;

double ritz_scattered(gsize i)
{
    const double turns = GOLDEN_FRACTION * (double)(i + 1);
    return turns - floor(turns);
}

static gboolean search(const RitzExpr *expr, gboolean (*test)(const RitzExpr *, gconstpointer),
                       gconstpointer data, GHashTable *seen)
{
    if (!g_hash_table_add(seen, (gpointer)expr))
        return FALSE;
    for (guint i = 0; i < expr->arity; i++)
        if (search(expr->args[i], test, data, seen))
            return TRUE;
    return test(expr, data);
}

gboolean ritz_any_node(const RitzExpr *expr, gboolean (*test)(const RitzExpr *, gconstpointer),
                       gconstpointer data)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return expr && search(expr, test, data, seen);
}

RitzProbe ritz_probe(const RitzDomain *domain, RitzSite site, const RitzExpr *const *formulas,
                     gsize count)
{
    g_autoptr(GArray) x = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_append_vals(x, domain->probe_x, RITZ_PROBES);
    if (site.count == 0 && domain->kind->add_features)
        domain->kind->add_features(domain, formulas, count, x);

    const gsize points = x->len;
    RitzUses uses = RITZ_USES_COORDINATES;
    for (gsize f = 0; f < count; f++)
        uses |= formulas[f] ? formulas[f]->uses : 0;
    gsize used = 0;
    for (RitzUses left = uses; left; left &= left - 1)
        used++;
    double *memory = g_new(double, (used + count) * points);
    const RitzProbe probe = {points, memory, memory + points, g_new(double *, count)};
    const double *variables[RITZ_VAR_COUNT] = {0};
    for (RitzUses left = uses; left; left &= left - 1, memory += points) {
        const RitzVariable v = ritz_first_of(left);
        variables[v] = memory;
        /* Between −1 and 2, at a stride of its own so that no two variables move together. */
        for (gsize i = 0; i < points; i++)
            memory[i] = 3 * ritz_scattered(7 * (gsize)v * (i + 3)) - 1;
    }
    for (gsize i = 0; i < points; i++) {
        probe.x[i] = site.count ? site.points[i % site.count].x : g_array_index(x, double, i);
        probe.y[i] = site.count ? site.points[i % site.count].y : domain->probe_y[i % RITZ_PROBES];
    }
    for (gsize f = 0; f < count; f++)
        probe.values[f] = memory + f * points;

    g_autoptr(RitzProgram) program = ritz_program_new(formulas, count);
    ritz_program_run(program, variables, points, probe.values);
    return probe;
}

void ritz_probe_clear(RitzProbe *probe)
{
    g_free(probe->x);
    g_free(probe->values);
}

RitzExtremes ritz_probe_extremes(const RitzDomain *domain, RitzSite site, const RitzExpr *expr)
{
    g_auto(RitzProbe) probe = ritz_probe(domain, site, &expr, 1);
    RitzExtremes found = {INFINITY, -INFINITY};
    for (const double *value = probe.values[0]; value < probe.values[0] + probe.count; value++)
        if (isfinite(*value))
            found = (RitzExtremes){fmin(found.least, *value), fmax(found.greatest, *value)};
    return found;
}

double ritz_probe_size(const RitzDomain *domain, RitzSite site, const RitzExpr *expr)
{
    if (!expr || !expr->uses)
        return expr && isfinite(expr->value) ? fabs(expr->value) : 0;
    const RitzExtremes range = ritz_probe_extremes(domain, site, expr);
    return fmax(fmax(-range.least, range.greatest), 0);
}
