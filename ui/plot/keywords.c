#include "ui/plot/keywords.h"

#include "core/base/error.h"
#include "core/space/families/basis.h"

#include <glib/gi18n-lib.h>

const char *ritz_keyword_label(const char *keyword)
{
    g_return_val_if_fail(keyword, NULL);
    const char *const labels[][2] = {
        {"functional", _("Functional")},
        {"equation", _("Equation")},
        {"from", C_("start of the interval", "From")},
        {"to", C_("end of the interval", "to")},
        {"left", C_("end of the interval", "Left")},
        {"right", C_("end of the interval", "Right")},
        {"free", C_("boundary condition", "Free")},
        {"corners", _("Corners")},
        {"region", _("Region")},
        {"boundary", _("Boundary")},
        {"exact", C_("solution", "Exact")},
        {"plus", C_("terms added to J", "Plus")},
        {"constraint", _("Constraint")},
        {"conditions", _("Conditions")},
        {"unknown", C_("its letter", "Unknown")},
        {"variable", C_("its letter", "Variable")},
        {"eigenvalue", C_("its letter", "Eigenvalue")},
        {"guess", C_("first approximation", "Guess")},
        {"modes", C_("eigenfunctions", "Modes")},
        {"nodes", _("Nodes")},
        {"functions", _(ritz_family_custom.label)},
        {"trial", _("Trial function")},
        {"quadrature", _("Quadrature")},
        {"gauss", _("Gauss")},
        {"simpson", _("Simpson")},
        {"spline", _("Spline")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(labels); i++)
        if (g_str_equal(labels[i][0], keyword))
            return labels[i][1];
    for (const RitzFamily *const *family = ritz_families; *family; family++)
        if (g_str_equal((*family)->name, keyword))
            return _((*family)->label);
    return keyword;
}

static gboolean append_label(const GMatchInfo *match, GString *text, G_GNUC_UNUSED gpointer data)
{
    g_autofree char *keyword = g_match_info_fetch(match, 0);
    g_string_append(text, ritz_keyword_label(keyword));
    return FALSE;
}

char *ritz_reword(const char *message)
{
    g_return_val_if_fail(message, NULL);
    g_autoptr(GRegex) quoted = g_regex_new("(?<=[“«„])[a-z]+(?=[”»])", 0, 0, NULL);
    char *text = g_regex_replace_eval(quoted, message, -1, 0, 0, append_label, NULL, NULL);
    return text ? text : g_strdup(message);
}

char *ritz_reword_error(const GError *error)
{
    g_return_val_if_fail(error, NULL);
    const RitzPlace *place = ritz_error_place(error);
    return place && place->unknown_name ? g_strdup(error->message) : ritz_reword(error->message);
}
