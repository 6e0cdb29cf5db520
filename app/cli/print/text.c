/* The report for people. */
#include "app/cli/print/report.h"

#include "app/cli/print/grid.h"
#include "core/formula/print.h"
#include "core/report/expansion.h"
#include "core/report/names.h"

#include <glib/gi18n-lib.h>
#include <glib/gprintf.h>
#include <math.h>

enum {
    DIGITS = 10,
    FORMULA_DIGITS = 6,
    MOST_COEFFICIENTS = 250, /* in a table that nobody asked for by its points */
    MAX_FORMULA_WIDTH = 200, /* in columns; a longer solution is not written out */
    MAX_SUM_WIDTH = 90,      /* the same for a sum of cᵢφᵢ */
    ROWS_AT_ONCE = 4096,
};

static void print_heading(const RitzSolution *solution)
{
    g_autofree char *label = ritz_basis_label(solution->basis);
    putchar('\n');
    g_printf(ritz_is_variational(solution->problem)
                 ? g_dngettext(GETTEXT_PACKAGE, "%s, n = %zu: the Ritz method with %zu unknown",
                               "%s, n = %zu: the Ritz method with %zu unknowns",
                               (gulong)solution->unknowns)
                 : g_dngettext(GETTEXT_PACKAGE, "%s, n = %zu: Galerkin’s method with %zu unknown",
                               "%s, n = %zu: Galerkin’s method with %zu unknowns",
                               (gulong)solution->unknowns),
             label, solution->n, solution->unknowns);
    fputs("\n\n", stdout);
}

static void print_functional(const RitzSolution *solution)
{
    const RitzNumberText value = ritz_number_short(solution->functional, DIGITS);
    fputs("  ", stdout);
    if (solution->stationary == RITZ_STATIONARY_MINIMUM)
        g_printf(_("J = %s, a minimum"), value.text);
    else if (solution->stationary == RITZ_STATIONARY_MAXIMUM)
        g_printf(_("J = %s, a maximum"), value.text);
    else if (solution->stationary == RITZ_STATIONARY_SADDLE)
        g_printf(_("J = %s, a saddle"), value.text);
    else
        g_printf("J = %s", value.text);
    putchar('\n');
}

static void print_expansion(const RitzSolution *solution, guint component, gsize mode)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *formula =
        ritz_expansion_formula(solution, component, mode, FORMULA_DIGITS, pool);
    g_autofree char *text = formula
                                ? ritz_print(formula, &solution->problem->symbols)
                                : ritz_expansion_text(solution, component, mode, FORMULA_DIGITS);
    if (text && ritz_text_width(text, -1) <= (formula ? MAX_FORMULA_WIDTH : MAX_SUM_WIDTH))
        g_printf("  %s ≈ %s\n", solution->problem->symbols.unknowns[component], text);
}

static const char *norm_label(RitzNorm norm)
{
    static const char *const symbols[] = {"max", "L²", "H¹"};
    return norm == RITZ_NORM_ENERGY ? C_("norm", "energy") : symbols[norm];
}

static void print_errors(const RitzResult *result)
{
    if (isnan(result->errors.of[RITZ_NORM_MAX]))
        return;
    g_printf("  %s", result->target->kind == RITZ_TARGET_EXACT
                         ? _("Error against the exact solution:")
                         : _("Error against a reference:"));
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++)
        if (!isnan(result->errors.of[norm]))
            g_printf("%s%s %s", norm > 0 ? ",  " : "  ", norm_label(norm),
                     ritz_number_short(result->errors.of[norm], 3).text);
    putchar('\n');
}

static void print_table(const RitzTable *table)
{
    /* The points of --at have no numbers of their own. */
    const gboolean numbered =
        ritz_table_has(table, RITZ_COLUMN_COEFFICIENT) || ritz_table_lists_eigenvalues(table);
    RitzColumn columns[RITZ_COLUMN_COUNT];
    gsize count = 0;
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        if (ritz_table_has(table, column) && (numbered || column != RITZ_COLUMN_INDEX))
            columns[count++] = column;

    g_autoptr(RitzGrid) grid = ritz_grid_new(count, TRUE);
    for (gsize j = 0; j < count; j++)
        ritz_grid_add(grid, ritz_table_heading(table, columns[j]));
    putchar('\n');
    for (gsize i = 0; i < ritz_table_length(table) && !ferror(stdout); i++) {
        RitzRow row;
        ritz_table_read(table, i, 1, &row);
        for (gsize j = 0; j < count; j++)
            ritz_grid_add(grid, ritz_row_text(&row, columns[j]).text);
        if ((i + 1) % ROWS_AT_ONCE == 0)
            ritz_grid_print(grid);
    }
    ritz_grid_print(grid);
}

static void print_matrix(const char *caption, const RitzBand *matrix, const double *load)
{
    g_autoptr(RitzGrid) grid = ritz_grid_new(matrix->size + (load ? 2 : 0), FALSE);
    g_printf("\n  %s\n", caption);
    for (gsize i = 0; i < matrix->size && !ferror(stdout); i++) {
        for (gsize j = 0; j < matrix->size; j++)
            ritz_grid_add(grid, ritz_number_short(ritz_band_get(matrix, i, j), 7).text);
        if (load) {
            ritz_grid_add(grid, "│");
            ritz_grid_add(grid, ritz_number_short(load[i], 7).text);
        }
        if ((i + 1) % 100 == 0)
            ritz_grid_print(grid);
    }
    ritz_grid_print(grid);
}

static void print_system(const RitzProblem *problem, const RitzSystem *system)
{
    /* Translators: %s is an equation, such as A c = λ M c. */
    g_autofree char *stiffness =
        g_strdup_printf(_("The stiffness matrix A of %s:"), ritz_pencil_name(problem));
    print_matrix(system->mass ? stiffness : _("The system A c = b, with b on the right:"),
                 system->matrix, system->load);
    if (system->mass)
        print_matrix(_("The mass matrix M:"), system->mass, NULL);
    fputs("\n  ", stdout);
    if (isinf(system->condition))
        fputs(_("A is singular."), stdout);
    else
        g_printf(_("The condition number of A is about %s."),
                 ritz_number_short(system->condition, 2).text);
    putchar('\n');
}

static void print_values(const RitzReport *report, const RitzReportItem *item)
{
    const gboolean coefficients =
        !report->brief && item->result->solution->unknowns <= MOST_COEFFICIENTS;
    if (coefficients) {
        g_autoptr(RitzTable) nodes = ritz_table_at_nodes(item->result, report->mode);
        RitzTable *parts[RITZ_TABLE_PARTS];
        for (gsize i = 0, count = ritz_table_split(nodes, parts); i < count; i++) {
            print_table(parts[i]);
            ritz_table_unref(parts[i]);
        }
    }
    if (report->chosen_points || !coefficients)
        print_table(item->points);
    if (!report->brief && !coefficients)
        g_printf("\n  %s\n", _("The coefficients are many; --format json lists them."));
}

static void print_item(const RitzReport *report, const RitzReportItem *item)
{
    const RitzSolution *solution = item->result->solution;
    const RitzProblem *problem = solution->problem;
    print_heading(solution);
    if (solution->mode_count > 0) {
        g_autoptr(RitzTable) eigenvalues = ritz_table_of_eigenvalues(item->result);
        g_printf("  %s\n", _("Eigenvalues:"));
        print_table(eigenvalues);
        g_autofree char *continuum = ritz_continuum_text(solution);
        if (continuum)
            g_printf("\n  %s\n", continuum);
        fputs("\n  ", stdout);
        g_printf(_("Mode %zu:"), report->mode + 1);
        putchar('\n');
    } else if (!isnan(solution->functional)) {
        print_functional(solution);
    }
    for (gsize i = 0; problem->goal == RITZ_GOAL_CONSTRAINED && i < problem->multiplier_count; i++)
        g_printf("  %s = %s\n", ritz_multiplier_name(problem, i),
                 ritz_number_short(solution->multipliers[i], DIGITS).text);
    for (guint c = 0; !report->brief && c < problem->symbols.components; c++)
        print_expansion(solution, c, report->mode);
    if (report->mode == 0)
        print_errors(item->result);
    print_values(report, item);
    if (item->system)
        print_system(problem, item->system);
    ritz_print_working(item, RITZ_FORMAT_TEXT);
}

static void add_number(RitzGrid *grid, double value, int digits)
{
    ritz_grid_add(grid, isfinite(value) ? ritz_number_short(value, digits).text : "");
}

/* A few chosen n cannot tell how a global basis converges, so a short sweep does. */
static gboolean is_geometric(const RitzScene *scene, RitzBasis basis, gsize n)
{
    const gsize least = 24, most = 64; /* terms: enough to tell, and still quick */
    if (!basis.family->global)
        return FALSE;
    g_autoptr(RitzScene) swept = ritz_scene_new(scene->method, scene->target, n, &basis, 1);
    ritz_scene_sweep(
        swept, 0, MIN(CLAMP(n, least, most), ritz_n_for(scene->method, basis, RITZ_EFFORT_LIVE)));
    return ritz_sweep_decay(swept->tracks->sweep, RITZ_NORM_L2) == RITZ_DECAY_GEOMETRIC;
}

/* The results of one basis side by side. */
static void print_convergence(const RitzScene *scene, const RitzReportItem *items, guint count)
{
    const RitzSolution *last = items[count - 1].result->solution;
    const gboolean geometric = is_geometric(scene, last->basis, last->n);
    g_autofree char *label = ritz_basis_label(items->result->solution->basis);
    putchar('\n');
    g_printf(_("%s: how the error falls"), label);
    fputs("\n\n", stdout);

    g_autoptr(RitzGrid) grid = ritz_grid_new(1 + (geometric ? 1 : 2) * RITZ_NORM_COUNT, TRUE);
    ritz_grid_add(grid, "n");
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++) {
        ritz_grid_add(grid, norm_label(norm));
        if (!geometric)
            ritz_grid_add(grid, C_("of convergence", "order"));
    }
    for (const RitzReportItem *item = items; item < items + count; item++) {
        add_number(grid, (double)item->result->solution->n, DIGITS);
        for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT; norm++) {
            char order[G_ASCII_DTOSTR_BUF_SIZE] = "";
            if (isfinite(item->orders.of[norm]))
                g_ascii_formatd(order, sizeof order, "%.2f", fabs(item->orders.of[norm]));
            g_autofree char *signed_order =
                g_strconcat(item->orders.of[norm] < 0 ? "−" : "", order, NULL);
            add_number(grid, item->result->errors.of[norm], 3);
            if (!geometric)
                ritz_grid_add(grid, signed_order);
        }
    }
    ritz_grid_print(grid);
    if (geometric)
        g_printf("\n  %s\n",
                 _("It falls geometrically, faster than any power of n, so it has no order."));
}

void ritz_print_text(const RitzReport *report)
{
    const guint sizes = report->command->request->sizes->len;
    ritz_print_problem(report->command->problem);
    for (guint i = 0; i < report->count; i++)
        print_item(report, &report->items[i]);
    for (guint i = 0; i < report->count && sizes > 1; i += sizes)
        if (!isnan(report->items[i].result->errors.of[RITZ_NORM_MAX]))
            print_convergence(report->command->request->scene, &report->items[i], sizes);
    fflush(stdout); /* the warnings follow, on standard error */
}
