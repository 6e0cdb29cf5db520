/* Figures and headings in a problem's own letters, and with its own eigenvalue. */
#include "core/base/setup.h"
#include "tests/plot/scenes.h"
#include "ui/plot/drawing/shaping.h"
#include "ui/plot/typeset/typeset.h"

#include <string.h>

#define MOTION "functional = \\int_0^1 (\\dot{θ}^2 - 2 t θ) dt, θ(0) = θ(1) = 0"
#define BEAM "equation = w'''' = ω^2 w, w(0) = w''(0) = 0, w(1) = w''(1) = 0\nmodes = 2"
#define FALLING "equation = y'' = λy, y(0) = y(1) = 0\nmodes = 5"
#define WELL "equation = -φ''(s) + s^2 φ = E1 φ, φ(-5) = φ(5) = 0\nmodes = 2"
#define PLATE "equation = -T_xx - T_yy = 1\ncorners = (0,0); (1,0); (1,1); (0,1)\nboundary = T = 0"

static RitzPlot *plot_of(const char *statement, RitzFigureKind kind, RitzView view)
{
    g_autofree char *text = g_strconcat("[problem]\n", statement, "\n", NULL);
    g_autoptr(RitzScene) scene = test_scene(text, "bspline", 3);
    test_scene_complete(scene, 5);
    return ritz_plot_new(kind, scene, &view, (RitzStyle){RITZ_THEME_LIGHT, 1}, (RitzSize){640, 420},
                         NULL);
}

static void test_labels(void)
{
    static const struct {
        const char *statement;
        RitzFigureKind kind;
        guint derivative;
        const char *label; /* the title, the axes or the summary have it */
    } cases[] = {
        {MOTION, RITZ_FIGURE_SOLUTION, 1, "[t, θ\u0307]"},
        {MOTION, RITZ_FIGURE_SOLUTION, 0, "as t goes from 0 to 1"},
        {MOTION, RITZ_FIGURE_ERROR, 1, "[t, θ\u0307ₙ − θ\u0307]"},
        {"equation = -T1'' = sin x, T1(0) = T1(1) = 0", RITZ_FIGURE_ERROR, 0, "[x, T₁,ₙ − T₁]"},
        {BEAM, RITZ_FIGURE_MATRIX, 0, "A c = ω² M c"},
        {BEAM, RITZ_FIGURE_SEQUENCE, 0, "tends to 9.869604."},
        {BEAM, RITZ_FIGURE_EIGENVALUES, 0, "[n, error of ω₁]"},
        {FALLING, RITZ_FIGURE_MATRIX, 0, "A c = −λ M c"},
        {FALLING, RITZ_FIGURE_SOLUTION, 0, "λ₁ = −9.869"},
        {WELL, RITZ_FIGURE_SOLUTION, 0, "[s, E₁]"},
        {WELL, RITZ_FIGURE_OVERLAP, 0, "χ₂ and χ₃ overlap from s = "},
        {PLATE, RITZ_FIGURE_SOLUTION, 1, "Slope |∇T|"},
        {"equation = y'' + 20y + ω^2 y = 0, y(0) = y(1) = 0\nmodes = 1", RITZ_FIGURE_SEQUENCE, 0,
         "not real"},
        {"functional = ∫_0^1 (y - y'^2) dx → max, y(0) = 0", RITZ_FIGURE_SEQUENCE, 0, "Maximising"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const RitzView view = {.derivative = cases[i].derivative, .levels = TRUE};
        g_autoptr(RitzPlot) plot = plot_of(cases[i].statement, cases[i].kind, view);
        const RitzLayout *layout = &plot->layout;
        g_autofree char *summary = ritz_plot_summary(plot);
        g_autofree char *all =
            g_strdup_printf("%s [%s, %s] %s", layout->title, layout->frames[0].x_label,
                            layout->frames[0].y_label, summary);
        if (!strstr(all, cases[i].label))
            g_test_fail_printf("“%s” is not in “%s”", cases[i].label, all);
    }
}

/* The axis holds −π² … −25π², and stops short of the coarse Ritz values far below. */
static void test_falling_sequence(void)
{
    g_autoptr(RitzPlot) plot = plot_of(FALLING, RITZ_FIGURE_SEQUENCE, (RitzView){0});
    const RitzRange range = plot->layout.frames[0].y.range;
    g_assert_cmpfloat(range.high, >, -G_PI * G_PI);
    g_assert_cmpfloat(range.low, <, -25 * G_PI * G_PI);
    g_assert_cmpfloat(range.low, >, -40 * G_PI * G_PI);
}

static void test_headings(void)
{
    static const char *const cases[][3] = {
        {MOTION, "J[θ] = ∫₀¹ (θ\u0307² − 2tθ) dt,", "So −θ\u0308 = t"},
        {"functional = (∫_0^1 w'^2 ds + w(1)^2)/∫_0^1 w^2 ds, w(0) = 0",
         "R[w] = ((∫₀¹ w′² ds + w(1)²)/(∫₀¹ w² ds)),", "So −w″ = λw"},
        {"functional = ∫_0^1 (y - y'^2) dx → max, y(0) = 0", "dx → max,", "So "},
        {"equation = -y'' = g, y(0) = y(1) = 0\n[parameters]\ng(x) = 1 for x ≤ 0.5; x for x ≥ 0.5",
         "−y″ = {1, x ≤ 0.5; x, x ≥ 0.5},", "((y′²)/2) − {1, x ≤ (1/2); x, x ≥ (1/2)}y"},
        {"equation = x^2 y'' + x y' + λ y = 0, y(1) = y(2) = 0", "x²y″", "So (1/x): −(xy′)′ = "},
        {"equation = -T1_xx - T1_yy = 1\nunknown = T1\ncorners = (0,0); (1,0); (0,1)\nboundary = "
         "T1 = 0",
         "T₁", "J[T₁]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("[problem]\n", cases[i][0], "\n", NULL);
        g_autoptr(RitzMethod) method = test_method(text);
        const RitzProblem *problem = method->problem;
        g_autoptr(RitzPool) pool = ritz_pool_new();
        const RitzStatement derived = ritz_problem_derive(problem, pool);
        RitzTypeset *lines[] = {
            ritz_typeset_statement(NULL, problem, &problem->statement, 20, (RitzSize){0}),
            ritz_typeset_derived("So", problem, &derived, 20, (RitzSize){0})};
        for (gsize k = 0; k < G_N_ELEMENTS(lines); k++) {
            if (!strstr(ritz_typeset_text(lines[k]), cases[i][1 + k]))
                g_test_fail_printf("“%s” is not in “%s”", cases[i][1 + k],
                                   ritz_typeset_text(lines[k]));
            ritz_typeset_free(lines[k]);
        }
    }
}

static int ink_height(const char *text)
{
    PangoRectangle ink;
    pango_layout_get_pixel_extents(
        ritz_shape((RitzFontSpec){.face = RITZ_FACE_MATH, .size = 100}, text), &ink, NULL);
    return ink.height;
}

static void test_dots_clear_their_letters(void)
{
    const int dot_and_gap = 12;
    g_assert_cmpint(ink_height("x\u0307"), >, ink_height("x") + dot_and_gap);
    g_assert_cmpint(ink_height("θ\u0307"), >, ink_height("θ") + dot_and_gap);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ritz_setup();
    g_test_add_func("/letters/labels", test_labels);
    g_test_add_func("/letters/falling-sequence", test_falling_sequence);
    g_test_add_func("/letters/headings", test_headings);
    g_test_add_func("/letters/dots-clear-their-letters", test_dots_clear_their_letters);
    return g_test_run();
}
