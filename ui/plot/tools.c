/* Which of the hands-on tools a scene allows. */
#include "core/domain/region.h"
#include "ui/plot/options.h"

#include <glib/gi18n-lib.h>

/* Moving a node sets n, so the track must be at the slider's own. */
static gboolean has_nodes(const RitzTrack *track)
{
    return track->result && track->result->solution->space->lines[0] &&
           !track->basis.family->global && !track->matched;
}

const RitzTrack *ritz_track_with_nodes(const RitzScene *scene, gsize wanted)
{
    g_return_val_if_fail(scene, NULL);
    if (wanted < scene->track_count && has_nodes(&scene->tracks[wanted]))
        return &scene->tracks[wanted];
    for (gsize i = 0; i < scene->track_count; i++)
        if (has_nodes(&scene->tracks[i]))
            return &scene->tracks[i];
    return NULL;
}

const char *ritz_tool_why_unavailable(RitzTool tool, const RitzScene *scene)
{
    if (tool == RITZ_TOOL_NONE)
        return NULL;
    if (!scene || ritz_scene_solved(scene) == 0)
        return _("There is no solution to work on yet.");
    if (ritz_domain_region(scene->problem->domain))
        return _("This works on an interval, not in the plane.");
    if (tool == RITZ_TOOL_NODES && !ritz_track_with_nodes(scene, 0) &&
        scene->tracks[scene->track_count - 1].matched)
        return _(
            "The first basis has no mesh. Turn off Equal Unknowns to move the nodes of another.");
    if (tool == RITZ_TOOL_NODES)
        return ritz_track_with_nodes(scene, 0)
                   ? NULL
                   : _("The chosen bases have no mesh. Turn on a piecewise one, such as Linear.");
    if (scene->problem->goal == RITZ_GOAL_CONSTRAINED)
        return _("Moving one coefficient would break the constraint, so J could not be compared.");
    if (!scene->problem->form.integrals[0].terms.density)
        return _("This equation has no functional, so there is no J to beat.");
    return NULL;
}
