#include "tests/unit/meshes.h"

#include "core/base/number.h"
#include "core/space/plane/triangles/element.h"

#include <gsl/gsl_integration.h>

enum {
    POINTS = 8,
    KINDS = 8,
};

const RitzRegion *region_from(const char *key, const char *text, RitzPool *pool, GError **error)
{
    g_autoptr(RitzSource) source = ritz_source_new();
    ritz_source_set(source, "problem", key, text);
    const RitzSymbols symbols = ritz_symbols_usual(RITZ_MAX_DIMENSION);
    const RitzEntries entries = {source, pool, .scope.symbols = &symbols};
    const RitzDomain *domain = ritz_region_kind.read(&entries, error);
    return domain ? ritz_domain_region(domain) : NULL;
}

static double patch_area(const RitzPatch *patch, const gsl_integration_glfixed_table *gauss)
{
    double area = 0;
    for (gsize i = 0; i < (gsize)POINTS * POINTS; i++) {
        double s, t, by_s, by_t;
        gsl_integration_glfixed_point(0, 1, i % POINTS, &s, &by_s, gauss);
        gsl_integration_glfixed_point(0, 1, i / POINTS, &t, &by_t, gauss);
        const double jacobian = ritz_jacobian(ritz_patch_map(patch, s * (1 - t), t));
        g_assert_cmpfloat(jacobian, >, 0);
        area += jacobian * by_s * by_t * (1 - t);
    }
    return area;
}

/* How far rounding, and the joining of points that nearly meet, may move the boundary. */
static double blur_of(const RitzRegion *region)
{
    double size = ritz_apart(region->domain.low, region->domain.high);
    for (gsize i = 0; i < region->corner_count; i++)
        size = fmax(size, ritz_conic_size(region->sides[i].conic));
    return 1e-10 * size;
}

static void check_edge(const RitzRegion *region, gsize index, guint edge, const RitzPatch *patch)
{
    const RitzTriangle *triangle = &region->triangles[index];
    if (triangle->neighbour[edge] < 0) {
        const RitzPoint at = ritz_element_on_edge(edge, 0.3);
        const RitzStation start = region->stations[triangle->vertex[edge]];
        g_assert_cmpint(start.side, >=, 0);
        g_assert_cmpfloat(fabs(ritz_conic_depth(region->sides[start.side].conic,
                                                ritz_patch_map(patch, at.x, at.y).point)),
                          <=, blur_of(region));
        return;
    }
    const RitzTriangle *other = &region->triangles[triangle->neighbour[edge]];
    guint twins = 0;
    for (guint k = 0; k < 3; k++)
        twins += other->neighbour[k] == (int)index &&
                 other->vertex[k] == triangle->vertex[(edge + 1) % 3] &&
                 other->vertex[(k + 1) % 3] == triangle->vertex[edge];
    g_assert_cmpuint(twins, ==, 1);
}

void check_triangulation(const RitzRegion *region)
{
    gsl_integration_glfixed_table *gauss = gsl_integration_glfixed_table_alloc(POINTS);
    double area = 0;
    gsize outer_edges = 0;
    for (gsize t = 0; t < region->triangle_count; t++) {
        const RitzPatch patch = ritz_patch_of(region, &region->triangles[t]);
        area += patch_area(&patch, gauss);
        for (guint edge = 0; edge < 3; edge++) {
            check_edge(region, t, edge, &patch);
            outer_edges += region->triangles[t].neighbour[edge] < 0;
        }
    }
    gsl_integration_glfixed_table_free(gauss);
    g_assert_cmpfloat(fabs(area - region->area), <=,
                      blur_of(region) * ritz_apart(region->domain.low, region->domain.high));

    /* Euler's formula. */
    g_assert_cmpuint(2 * (region->vertex_count + region->hole_count), ==,
                     region->triangle_count + outer_edges + 2);
}

static void check_cell(const RitzLattice *lattice, gsize cell)
{
    static const RitzPoint inside[] = {{0.1, 0.1}, {0.8, 0.1}, {0.1, 0.8}, {0.3, 0.3}};
    for (gsize i = 0; i < G_N_ELEMENTS(inside); i++) {
        double shapes[RITZ_SHAPES];
        ritz_element_shapes(lattice->degree, inside[i].x, inside[i].y, shapes);
        g_assert_cmpfloat(ritz_jacobian(ritz_element_map(lattice, cell, shapes)), >, 0);
    }
}

static void check_found(const RitzLattice *lattice, const RitzLocator *locator, RitzPoint point,
                        double slack)
{
    double s, t, shapes[RITZ_SHAPES];
    const gssize cell = ritz_locate(locator, point, -1, &s, &t);
    g_assert_cmpint(cell, >=, 0);
    ritz_element_shapes(lattice->degree, s, t, shapes);
    g_assert_cmpfloat(ritz_apart(ritz_element_map(lattice, (gsize)cell, shapes).point, point), <=,
                      slack);
}

void check_lattice(const RitzRegion *region, gsize cuts, guint degree)
{
    const RitzDomain *domain = &region->domain;
    g_autoptr(RitzLattice) lattice = ritz_lattice_new(region, cuts, degree, NULL, NULL, NULL);
    for (gsize cell = 0; cell < lattice->cell_count; cell++)
        check_cell(lattice, cell);
    RitzLocator *locator = ritz_locator_new(lattice, region, NULL, NULL);
    for (gsize i = 0; i < RITZ_PROBES; i++) {
        const RitzPoint probe = {domain->probe_x[i], domain->probe_y[i]};
        g_assert_true(ritz_region_contains(region, probe));
        check_found(lattice, locator, probe, blur_of(region));
    }
    for (const RitzPart *side = domain->parts; side < domain->parts + domain->part_count; side++)
        for (gsize i = 0; i < side->site.count; i++)
            check_found(lattice, locator, side->site.points[i], blur_of(region));
    ritz_locator_free(locator);
}

void append_inequality(GString *text, guint kind, const double numbers[4])
{
    static const char *const patterns[KINDS] = {
        "|x| < 1, |y| < 1",
        "(x - A/4)^2/(1 + C)^2 + (y - B/4)^2/(1 + D)^2 < 1",
        "(x - A)^2 + (y - B)^2 > C^2",
        "(x - A)^2 + (y - B)^2 > (C/4)^2",
        "(x - A)^2 + (y - B)^2 < (1 + C)^2",
        "(x - A)^2 + 2(D - 1/2)(x - A)(y - B) + (y - B)^2/2 > (C/4)^2",
        "A x + B y < C",
        "(x - A)^2/C^2 + (y - B)^2/D^2 > 1/4",
    };
    g_string_append(text, text->len ? "; " : "");
    for (const char *at = patterns[kind % KINDS]; *at; at++) {
        const int index = *at - 'A';
        if (index < 0 || index >= 4) {
            g_string_append_c(text, *at);
            continue;
        }
        const double value = index < 2 ? 2 * numbers[index] - 1 : numbers[index];
        g_string_append_printf(text, "(%s)", ritz_number_short(value, 6).text);
    }
}
