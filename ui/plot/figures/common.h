/* What several figures do alike. */
#pragma once

#include "core/base/number.h"
#include "core/report/expansion.h"
#include "ui/plot/drawing/curve.h"
#include "ui/plot/figure.h"

/* Errors this much smaller than the solution are rounding. */
#define RITZ_RELATIVE_ROUNDING 1e-16

/* The zoomed range if there is one, else `own`. */
RitzRange ritz_zoomed(RitzRange zoom, RitzRange own);

/* The interval, or of an infinite one the part where things happen; and the part of the whole
 * interval that a frame shows. */
RitzRange ritz_plot_interval(const RitzPlot *plot);
RitzRange ritz_plot_span(const RitzPlot *plot, const RitzFrame *frame);

/* The part of `span` on which a result lives: a pin may have another interval. */
RitzRange ritz_result_span(const RitzResult *result, RitzRange span);

/* The range to show `needed` in: `held` while that serves, else `fresh`. `held` may be empty. */
RitzRange ritz_hold_range(const RitzPlot *plot, RitzRange held, RitzRange needed, RitzRange fresh);

/* The same for `plot->held`, which it sets and returns. `previous` may be NULL. */
RitzRange ritz_plot_hold(RitzPlot *plot, const RitzPlot *previous, RitzRange needed,
                         RitzRange fresh);

/* A new frame over the interval, or its zoomed part. */
RitzFrame *ritz_plot_add_frame(RitzPlot *plot, RitzRange y);

/* Iterates over the tracks whose result has `mode`; every result has mode 0. `*track` starts as
 * NULL. FALSE after the last. */
gboolean ritz_next_track(const RitzPlot *plot, gsize mode, const RitzTrack **track);

/* The same over the pinned tracks, and then the present ones. */
gboolean ritz_next_curve(const RitzPlot *plot, gsize mode, const RitzTrack **track);

typedef gboolean (*RitzTrackIterator)(const RitzPlot *plot, gsize mode, const RitzTrack **track);

gboolean ritz_track_is_pinned(const RitzPlot *plot, const RitzTrack *track);

/* The factor, from −1 to 1, of a vibrating mode at the view's time; else 1. Where the lowest
 * `count` are shown together, their frequencies are as the roots of their eigenvalues. */
double ritz_plot_swing(const RitzPlot *plot, gsize mode, gsize count);

RitzPen ritz_track_pen(const RitzPlot *plot, const RitzTrack *track);

/* The name of its basis; with n beside pins, and in print, where no slider shows it. Free it. */
char *ritz_track_label(const RitzPlot *plot, const RitzTrack *track);

/* Adds a track to the legend. */
void ritz_plot_add_key(RitzPlot *plot, const RitzTrack *track);

/* Adds one for each track that `next` gives. */
void ritz_plot_add_keys(RitzPlot *plot, RitzTrackIterator next);

/* The labels of those tracks, as a list. Free it. */
char *ritz_plot_list_bases(const RitzPlot *plot);

gboolean ritz_plot_has_target(const RitzPlot *plot);

/* What a figure says in place of errors that are not known. */
const char *ritz_plot_why_no_errors(const RitzPlot *plot);

/* "Exact" or "Reference", translated. */
const char *ritz_plot_target_label(const RitzPlot *plot);

/* The reference solution, or if there is none, that of a track. */
const RitzSolution *ritz_plot_best_solution(const RitzPlot *plot, gsize track);

const RitzSymbols *ritz_plot_symbols(const RitzPlot *plot);

/* The true eigenvalue as the problem names it; NaN if it is not known, or there is none. */
double ritz_plot_true_eigenvalue(const RitzPlot *plot, gsize mode);

/* The view's mode if the result has it, else 0. */
gsize ritz_plot_mode(const RitzPlot *plot, const RitzResult *result);

/* −1 if the result's mode is the true one upside down, else 1. */
double ritz_result_sign(const RitzResult *result, gsize mode);

/* The approximation, or a mode with the sign of the true one. */
RitzField ritz_result_field(const RitzResult *result, gsize mode);

/* A slot of a field in a space on the interval, as ritz_curve_over samples it. */
RitzCurve *ritz_field_curve(RitzField field, guint slot, RitzRange span, double pixels);

/* A slot of any field on the interval, at one point. */
double ritz_field_at(RitzField field, guint slot, double x);

/* A symbol with the subscripts of two of the result's unknowns, such as a₂,₃. Free it. */
char *ritz_result_entry_symbol(const RitzResult *result, const char *symbol, gsize row,
                               gsize column);

/* "c₃ = 0.25" from "c", 3 and 0.25. Free it. */
char *ritz_value_text(const char *symbol, gssize subscript, double value);

/* That for a coefficient of a mode. */
char *ritz_coefficient_text(const RitzResult *result, gsize mode, gsize index);

/* A straight line between two pixels. */
void ritz_draw_line(cairo_t *cr, const RitzPen *pen, double x0, double y0, double x1, double y1);

/* A label on a patch of paper, which can be read over curves. */
void ritz_draw_remark(cairo_t *cr, RitzStyle style, RitzLettering lettering, const char *text,
                      double x, double y);

/* A mark outlined in the background colour, which stands out on a curve. */
void ritz_draw_outlined_mark(cairo_t *cr, RitzStyle style, const RitzPen *pen, double x, double y,
                             double radius);
