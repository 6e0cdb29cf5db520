/* The input is the entry `region`; or `corners`, if it begins with a bracket and has no <. After a
 * # its bytes place lines and ellipses on a grid instead, where they often touch, or meet in
 * threes. */
#include "core/base/setup.h"
#include "tests/fuzz/target.h"
#include "tests/unit/meshes.h"

enum {
    GRID = 16,
    BYTES_EACH = 5,
    MOST_INEQUALITIES = 8,
    MOST_TRIANGLES = 300,
    REFINEMENTS = 3,
};

static char *text_of(const uint8_t *data, size_t size)
{
    if (data[0] != '#')
        return g_strstrip(g_utf8_make_valid((const char *)data, (gssize)size));
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < MIN((size - 1) / BYTES_EACH, MOST_INEQUALITIES); i++) {
        const uint8_t *bytes = data + 1 + i * BYTES_EACH;
        double numbers[BYTES_EACH - 1];
        for (size_t k = 1; k < BYTES_EACH; k++)
            numbers[k - 1] = (double)(bytes[k] % (GRID + 1)) / GRID;
        append_inequality(text, bytes[0], numbers);
    }
    return g_string_free(text, FALSE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ritz_setup();
    g_autofree char *text = size > 0 ? text_of(data, size) : NULL;
    if (!text || !*text)
        return 0;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GError) error = NULL;
    const gboolean polygon = text[0] == '(' && !strpbrk(text, "<>");
    const RitzRegion *region = region_from(polygon ? "corners" : "region", text, pool, &error);
    if (!region) {
        check_refusal(error, NULL);
        return 0;
    }
    check_triangulation(region);
    if (region->triangle_count > MOST_TRIANGLES)
        return 0;
    check_lattice(region, 2, 1 + (guint)size % 3);
    for (int i = 0; i < REFINEMENTS; i++)
        region = ritz_region_refined(region, region->corners, 1, MOST_TRIANGLES, pool);
    check_triangulation(region);
    return 0;
}
