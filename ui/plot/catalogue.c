/* Which figure serves which purpose. */
#include "core/domain/region.h"
#include "ui/plot/figure.h"

static const struct {
    const char *name;
    const RitzFigure *line, *plane; /* `plane` is NULL where one figure serves both */
    gboolean needs_sweeps;
} catalogue[RITZ_FIGURE_COUNT] = {
    [RITZ_FIGURE_SOLUTION] = {"solution", &ritz_figure_solution, &ritz_figure_plane_solution,
                              FALSE},
    [RITZ_FIGURE_BASIS] = {"basis", &ritz_figure_basis, &ritz_figure_plane_basis, FALSE},
    [RITZ_FIGURE_ERROR] = {"error", &ritz_figure_error, &ritz_figure_plane_error, FALSE},
    [RITZ_FIGURE_CONVERGENCE] = {"convergence", &ritz_figure_convergence, NULL, TRUE},
    [RITZ_FIGURE_SEQUENCE] = {"sequence", &ritz_figure_sequence, NULL, TRUE},
    [RITZ_FIGURE_EIGENVALUES] = {"eigenvalues", &ritz_figure_eigenvalues, NULL, TRUE},
    [RITZ_FIGURE_MATRIX] = {"matrix", &ritz_figure_matrix, NULL, FALSE},
    [RITZ_FIGURE_OVERLAP] = {"overlap", &ritz_figure_overlap, &ritz_figure_plane_overlap, FALSE},
    [RITZ_FIGURE_ENERGY] = {"energy", &ritz_figure_energy, NULL, FALSE},
};

const RitzFigure *ritz_figure_for(RitzFigureKind kind, const RitzProblem *problem)
{
    g_return_val_if_fail(kind < RITZ_FIGURE_COUNT, NULL);
    const gboolean plane = ritz_domain_region(problem->domain) && catalogue[kind].plane;
    return plane ? catalogue[kind].plane : catalogue[kind].line;
}

/* The energy takes the place of the basis functions, unless other bases are compared. */
gboolean ritz_figure_applies(RitzFigureKind kind, const RitzScene *scene)
{
    if (kind == RITZ_FIGURE_EIGENVALUES)
        return scene && scene->problem->goal == RITZ_GOAL_MODES;
    if (kind == RITZ_FIGURE_BASIS)
        return !ritz_scene_fitted(scene) || scene->track_count > 1;
    return kind != RITZ_FIGURE_ENERGY || ritz_scene_fitted(scene);
}

const char *ritz_figure_name(RitzFigureKind kind)
{
    g_return_val_if_fail(kind < RITZ_FIGURE_COUNT, NULL);
    return catalogue[kind].name;
}

gboolean ritz_figure_needs_sweeps(RitzFigureKind kind)
{
    g_return_val_if_fail(kind < RITZ_FIGURE_COUNT, FALSE);
    return catalogue[kind].needs_sweeps;
}
