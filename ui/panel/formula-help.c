#include "ui/panel/formula-help.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *example, *meaning;
} lines[] = {
    {"-w'' = x, w(0) = w(1) = 0", N_("A whole exercise, in any letters")},
    {"2x(1-x)   pi^2 y", N_("Products need no sign")},
    {"1/2x   1/(2x)", N_("The first is half of x")},
    {"x^2   e^-x   sqrt(x)", N_("Powers and roots")},
    {"sin pi x   ln x   |x|", N_("Functions, with or without brackets")},
    {"y'   y''   (x y')'", N_("Derivatives")},
    {"if(x < 1/2, 1, 3)", N_("A coefficient in pieces")},
    {"delta(x - 0.3)", N_("A point load")},
    {"-y'' = lambda y", N_("An eigenvalue problem")},
    {"-u'' = v; -v'' = 1", N_("Several unknowns")},
    {"-u_xx - u_yy = 1 in x^2+y^2 < 1", N_("An equation in the plane")},
    {"eps y'^2", N_("A new name can become a parameter")},
    {"0.1; 0.001; 1", N_("A parameter and the range of its slider")},
};

GtkWidget *ritz_formula_help_new(void)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(RITZ_RESOURCE("panel/formula-help.ui"));
    GtkGrid *grid = GTK_GRID(gtk_builder_get_object(builder, "formula_help"));
    for (int i = 0; i < (int)G_N_ELEMENTS(lines); i++) {
        GtkWidget *example =
            g_object_new(GTK_TYPE_LABEL, "label", lines[i].example, "xalign", 0.0, NULL);
        gtk_widget_add_css_class(example, "monospace");
        gtk_grid_attach(grid, example, 0, i + 1, 1, 1);
        gtk_grid_attach(
            grid, g_object_new(GTK_TYPE_LABEL, "label", _(lines[i].meaning), "xalign", 0.0, NULL),
            1, i + 1, 1, 1);
    }
    return g_object_new(GTK_TYPE_POPOVER, "child", grid, NULL);
}
