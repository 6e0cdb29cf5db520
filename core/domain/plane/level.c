/* From a formula in x and y to the line or the ellipse on which it is 0. */
#include "core/domain/plane/building.h"

#include "core/formula/program/program.h"
#include "core/formula/walk.h"

/* An ellipse that is flatter than the root of this is a parabola, or two lines, but for rounding.
 */
static const double FLATTEST = 1e-14;

/* Beyond this, and its inverse, the geometry's products go out of range. */
static const double LARGEST = 1e60;

enum {
    POWERS = 3
};

/* Σ of[i][j] xⁱ yʲ, of degree 2 at most. */
typedef struct {
    double of[POWERS][POWERS];
    int degree;
} Quadratic;

static const Quadratic OTHER = {.degree = POWERS};

static Quadratic constant(double value)
{
    return (Quadratic){{{value}}, 0};
}

static Quadratic sum(Quadratic a, double factor, Quadratic b)
{
    for (int k = 0; k < POWERS * POWERS; k++)
        a.of[k / POWERS][k % POWERS] += factor * b.of[k / POWERS][k % POWERS];
    a.degree = MAX(a.degree, b.degree);
    return a;
}

static Quadratic product(Quadratic a, Quadratic b)
{
    Quadratic result = {.degree = MIN(a.degree + b.degree, POWERS)};
    for (int i = 0; i < POWERS; i++)
        for (int j = 0; i + j < POWERS; j++)
            for (int k = 0; k <= i; k++)
                for (int l = 0; l <= j; l++)
                    result.of[i][j] += a.of[k][l] * b.of[i - k][j - l];
    return result;
}

static Quadratic operate(const RitzExpr *node, const Quadratic *args)
{
    switch (node->op) {
    case RITZ_OP_VARIABLE:
        return node->variable == RITZ_VAR_X ? (Quadratic){{{0}, {1}}, 1} : (Quadratic){{{0, 1}}, 1};
    case RITZ_OP_NEGATE:
        return sum(constant(0), -1, args[0]);
    case RITZ_OP_ADD:
    case RITZ_OP_SUBTRACT:
        return sum(args[0], node->op == RITZ_OP_ADD ? 1 : -1, args[1]);
    case RITZ_OP_MULTIPLY:
        return product(args[0], args[1]);
    case RITZ_OP_DIVIDE:
        return args[1].degree > 0 ? OTHER : product(args[0], constant(1 / node->args[1]->value));
    case RITZ_OP_POWER:
        return ritz_has_value(node->args[1], 2)   ? product(args[0], args[0])
               : ritz_has_value(node->args[1], 1) ? args[0]
                                                  : OTHER;
    default:
        return OTHER;
    }
}

static Quadratic expand(const RitzExpr *level)
{
    g_auto(RitzWalk) walk = ritz_walk(&level, 1, RITZ_REACH_VARIABLES);
    g_autofree Quadratic *values = g_new0(Quadratic, walk.nodes->len);
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        Quadratic args[G_N_ELEMENTS(node->args)] = {0};
        for (guint k = 0; node->uses && k < node->arity; k++)
            args[k] = values[ritz_walk_index(&walk, node->args[k])];
        values[i] = node->uses ? operate(node, args) : constant(node->value);
    }
    return values[ritz_walk_index(&walk, level)];
}

static RitzLevelKind take_line(RitzConic *line, RitzPoint gradient, double at_zero)
{
    const double slope = hypot(gradient.x, gradient.y);
    if (slope == 0)
        return at_zero > 0 ? RITZ_LEVEL_ALWAYS : RITZ_LEVEL_NEVER;
    const RitzPoint normal = {gradient.x / slope, gradient.y / slope};
    line->origin = ritz_moved((RitzPoint){0}, -at_zero / slope, normal);
    line->axes[0] = (RitzPoint){normal.y, -normal.x};
    line->axes[1] = normal;
    return ritz_conic_size(line) < LARGEST ? RITZ_LEVEL_CONIC : RITZ_LEVEL_UNDEFINED;
}

static RitzLevelKind take_ellipse(RitzConic *ellipse, const Quadratic *level, double scale)
{
    const double a = level->of[2][0] / scale, b = level->of[1][1] / scale / 2,
                 c = level->of[0][2] / scale, d = level->of[1][0] / scale / 2,
                 e = level->of[0][1] / scale / 2;
    const double determinant = a * c - b * b;
    if (!(determinant > (b == 0 ? 0 : FLATTEST)))
        return RITZ_LEVEL_OTHER;
    const RitzPoint centre = {(b * e - c * d) / determinant + 0.0,
                              (b * d - a * e) / determinant + 0.0};

    /* The formula as typed cancels less than its expansion does. */
    const double top =
        ritz_evaluate(ellipse->level, (const double[RITZ_VAR_COUNT]){centre.x, centre.y}) / scale;
    if (top * a >= 0)
        return a > 0 ? RITZ_LEVEL_ALWAYS : RITZ_LEVEL_NEVER;
    const double tilt = b == 0 ? 0 : atan2(2 * b, a - c) / 2;
    const RitzPoint along = {cos(tilt), sin(tilt)}, across = {-along.y, along.x};
    const double first = a * along.x * along.x + 2 * b * along.x * along.y + c * along.y * along.y;
    const double lengths[2] = {sqrt(-top / first), sqrt(-top / (determinant / first))};
    ellipse->curved = TRUE;
    ellipse->origin = centre;
    ellipse->axes[0] = ritz_moved((RitzPoint){0}, lengths[0], along);
    ellipse->axes[1] = ritz_moved((RitzPoint){0}, a > 0 ? -lengths[1] : lengths[1], across);
    return ritz_conic_size(ellipse) < LARGEST && lengths[0] > 1 / LARGEST &&
                   lengths[1] > 1 / LARGEST
               ? RITZ_LEVEL_CONIC
               : RITZ_LEVEL_UNDEFINED;
}

RitzLevelKind ritz_conic_from_level(RitzConic *conic)
{
    const Quadratic level = expand(conic->level);
    if (level.degree >= POWERS)
        return RITZ_LEVEL_OTHER;
    for (int k = 0; k < POWERS * POWERS; k++)
        if (!isfinite(level.of[k / POWERS][k % POWERS]))
            return RITZ_LEVEL_UNDEFINED;
    const double scale =
        fmax(fmax(fabs(level.of[2][0]), fabs(level.of[0][2])), fabs(level.of[1][1]));
    return scale > 0
               ? take_ellipse(conic, &level, scale)
               : take_line(conic, (RitzPoint){level.of[1][0], level.of[0][1]}, level.of[0][0]);
}
