#include "ui/plot/words.h"

#include "core/report/names.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Where no formula follows from the statement, the caption says what the method does instead. */
const char *ritz_derived_caption(const RitzProblem *problem, const RitzStatement *derived)
{
    if (problem->eigen.has_closed_factor)
        /* Translators: the factor follows, and then a colon and the equation. */
        return _("Symmetric form, with the integrating factor");
    if (problem->eigen.factor)
        return _("It is made symmetric by a computed integrating factor.");
    if (derived->equation_count > 0)
        return _("Euler–Lagrange:");
    if (derived->integrand)
        return _("Its functional:");
    if (problem->goal == RITZ_GOAL_MODES)
        return _("The Ritz values make the Rayleigh quotient stationary.");
    return problem->form.symmetric ? NULL
                                   : _("There is no functional: the residual is made orthogonal to "
                                       "each basis function.");
}

static void add_sentence(GString *text, const char *sentence)
{
    if (!strstr(text->str, sentence))
        g_string_append_printf(text, "%s%s", text->len ? " " : "", sentence);
}

void ritz_say_warnings(GString *text, const GArray *warnings)
{
    for (guint i = 0; warnings && i < warnings->len; i++)
        add_sentence(text, g_array_index(warnings, RitzWarning, i).message);
}

/* What holds for every basis is said once; anything else names its basis. */
static void add_track_warning(GString *text, const RitzScene *scene, const RitzTrack *track,
                              const char *message)
{
    gsize sharing = 0;
    for (gsize i = 0; i < scene->track_count; i++) {
        const RitzTrack *other = &scene->tracks[i];
        gboolean shares = other->error && g_str_equal(other->error->message, message);
        for (guint k = 0; other->result && k < other->result->warnings->len; k++)
            shares |= g_str_equal(g_array_index(other->result->warnings, RitzWarning, k).message,
                                  message);
        sharing += shares ? 1 : 0;
    }
    g_autofree char *label = ritz_basis_label(track->basis);
    /* Translators: the name of a basis, and a sentence about it. */
    g_autofree char *named = g_strdup_printf(C_("basis and sentence", "%s: %s"), label, message);
    add_sentence(text, sharing >= MAX(ritz_scene_solved(scene), 2) || scene->track_count == 1
                           ? message
                           : named);
}

void ritz_say_scene_warnings(GString *text, const RitzScene *scene)
{
    for (gsize i = 0; i < scene->track_count; i++) {
        const RitzTrack *track = &scene->tracks[i];
        if (track->error)
            add_track_warning(text, scene, track, track->error->message);
        for (guint k = 0; track->result && k < track->result->warnings->len; k++)
            add_track_warning(text, scene, track,
                              g_array_index(track->result->warnings, RitzWarning, k).message);
    }
}
