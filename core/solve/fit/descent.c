/* Newton's method on the gradient. Values alone place a minimum to half their digits, so the
 * derivatives are central differences of order 6, which keep nearly all of them. Differences also
 * see a kink that moves with a variable, which a derivative under the integral sign would miss.
 *
 * Each eigenvalue of the Hessian is replaced by its absolute value, so every step leads downhill.
 */
#include "core/solve/fit/descent.h"

#include "core/base/vector.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

enum {
    REACH = 3, /* points to each side */
    MOST_SHRINKINGS = 6,
    MOST_HALVINGS = 14,
};

/* In lengths: the spacing of the differences, the longest Newton step, one that is worth doubling,
 * and one whose square is lost in rounding. */
static const double SPACING = 1.0 / 64, LONGEST = 1, LONG = 0.2, LAST = 1e-6;

/* A doubled step stays below this. */
static const double FARTHEST = 4;

/* The spacing is fine enough if the fourth difference is this small beside the second. */
static const double SMOOTH = 4e-3, SHRINKING = 4;

/* Shares of the function's size: the noise in a value, a slope and a curvature. */
static const double NOISE = 1e-13, NO_SLOPE = 1e-10, NO_CURVATURE = 1e-8;

/* The function near a point, with each variable in its own length. */
typedef struct {
    double gradient[RITZ_MAX_NONLINEAR], hessian[RITZ_MAX_NONLINEAR * RITZ_MAX_NONLINEAR];
    double size;
} Quadratic;

typedef struct {
    double slope, curvature; /* NaN if a point is outside the domain */
    gboolean smooth;
} Section;

static RitzDescentPoint moved(const RitzObjective *objective, const RitzDescent *descent,
                              const double *direction, double length)
{
    RitzDescentPoint point = descent->path[descent->steps];
    for (gsize i = 0; i < objective->size; i++)
        point.t[i] += length * direction[i] * descent->lengths[i];
    objective->evaluate(objective->data, &point);
    return point;
}

/* Along the sum of two axes, or along one if they are the same. */
static Section section(const RitzObjective *objective, const RitzDescent *descent, gsize i, gsize j)
{
    const double centre = descent->path[descent->steps].value;
    double direction[RITZ_MAX_NONLINEAR] = {0}, odd[REACH], even[REACH];
    direction[i] = direction[j] = 1;
    for (int k = 0; k < REACH; k++) {
        const double ahead = moved(objective, descent, direction, (k + 1) * SPACING).value - centre;
        const double behind =
            moved(objective, descent, direction, -(k + 1) * SPACING).value - centre;
        odd[k] = ahead - behind;
        even[k] = ahead + behind;
    }
    const double slope = (45 * odd[0] - 9 * odd[1] + odd[2]) / (60 * SPACING);
    const double curvature =
        (270 * even[0] - 27 * even[1] + 2 * even[2]) / (180 * SPACING * SPACING);
    const double allowed =
        SMOOTH * (fabs(even[0]) + SPACING * fabs(odd[0])) + NO_SLOPE * fabs(centre);
    return (Section){slope, curvature, isfinite(slope) && fabs(even[1] - 4 * even[0]) <= allowed};
}

/* Shortens the lengths as far as the function needs. FALSE at the edge of the domain. */
static gboolean expand(const RitzObjective *objective, RitzDescent *descent, Quadratic *near)
{
    const gsize size = objective->size;
    double *hessian = near->hessian;
    near->size = fabs(descent->path[descent->steps].value);
    for (gsize i = 0; i < size; i++) {
        descent->lengths[i] = fmin(SHRINKING * descent->lengths[i], 1);
        Section along = section(objective, descent, i, i);
        for (guint k = 0; !along.smooth && k < MOST_SHRINKINGS; k++) {
            descent->lengths[i] /= SHRINKING;
            along = section(objective, descent, i, i);
        }
        descent->loosest = i;
        near->gradient[i] = along.slope;
        near->size = fmax(near->size, fabs(along.curvature));
        hessian[i * size + i] = along.curvature;
        for (gsize j = 0; j < i; j++)
            hessian[i * size + j] = hessian[j * size + i] =
                (section(objective, descent, i, j).curvature - along.curvature -
                 hessian[j * size + j]) /
                2;
        if (!isfinite(ritz_largest(hessian + i * size, i + 1)))
            return FALSE;
    }
    return TRUE;
}

/* Fills in the step, and says whether the function is flat in some direction. It spoils `near`. */
static gboolean find_step(const RitzObjective *objective, RitzDescent *descent, Quadratic *near,
                          double *step)
{
    const gsize size = objective->size;
    double curvatures[RITZ_MAX_NONLINEAR], axes[RITZ_MAX_NONLINEAR * RITZ_MAX_NONLINEAR];
    gsl_matrix_view hessian = gsl_matrix_view_array(near->hessian, size, size);
    gsl_matrix_view vectors = gsl_matrix_view_array(axes, size, size);
    gsl_vector_view values = gsl_vector_view_array(curvatures, size);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    gsl_eigen_symmv(&hessian.matrix, &values.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    gsl_eigen_symmv_sort(&values.vector, &vectors.matrix, GSL_EIGEN_SORT_ABS_ASC);
    gsl_matrix_transpose(&vectors.matrix);

    const gsize first = objective->ties;
    for (gsize k = first; k < size; k++) {
        const double slope = ritz_dot(axes + k * size, near->gradient, size);
        const gboolean flat = fabs(curvatures[k]) <= NO_CURVATURE * near->size;
        double length = fmin(fabs(slope / curvatures[k]), LONGEST);
        if (flat && fabs(slope) <= NO_SLOPE * near->size)
            length = 0;
        else if (!flat && curvatures[k] < 0)
            length = fmax(length, LONG);
        ritz_add_scaled(step, -copysign(length, slope), axes + k * size, size);
    }
    for (gsize i = 0; i < size; i++)
        if (fabs(axes[first * size + i]) > fabs(axes[first * size + descent->loosest]))
            descent->loosest = i;
    return fabs(curvatures[first]) <= NO_CURVATURE * near->size;
}

/* The step, halved until it gains or doubled while it does. Else the last point that was tried. */
static RitzDescentPoint search(const RitzObjective *objective, const RitzDescent *descent,
                               const double *step, double highest)
{
    const double full = ritz_largest(step, objective->size);
    RitzDescentPoint best = moved(objective, descent, step, 1);
    const gboolean gains = best.value <= highest;
    for (int k = 1; k <= MOST_HALVINGS && !(best.value <= highest); k++)
        best = moved(objective, descent, step, ldexp(1, -k));
    for (int k = 1; gains && full >= LONG && ldexp(full, k) <= FARTHEST; k++) {
        const RitzDescentPoint further = moved(objective, descent, step, ldexp(1, k));
        if (!(further.value < best.value))
            break;
        best = further;
    }
    return best;
}

void ritz_descend(const RitzObjective *objective, RitzDescentPoint start, RitzDescent *descent)
{
    g_return_if_fail(objective->size <= RITZ_MAX_NONLINEAR && isfinite(start.value));
    *descent = (RitzDescent){.path = {start}};
    for (gsize i = 0; i < objective->size; i++)
        descent->lengths[i] = 1;
    while (objective->size > objective->ties && descent->steps < RITZ_MOST_DESCENT_STEPS) {
        Quadratic near;
        double step[RITZ_MAX_NONLINEAR] = {0};
        descent->end = RITZ_DESCENT_BLOCKED;
        if (!expand(objective, descent, &near))
            return;
        const gboolean flat = find_step(objective, descent, &near, step);
        const double value = descent->path[descent->steps].value, noise = NOISE * near.size;
        const RitzDescentPoint next = search(objective, descent, step, value + noise);
        if (isnan(next.value))
            return;
        descent->end = flat ? RITZ_DESCENT_FLAT : RITZ_DESCENT_MINIMUM;
        if (next.value > value + noise)
            return;
        descent->path[++descent->steps] = next;
        if (ritz_largest(step, objective->size) <= LAST ||
            fabs(ritz_dot(step, near.gradient, objective->size)) <= noise)
            return;
        descent->end = RITZ_DESCENT_ENDLESS;
    }
}
