/* Play as a figure: an SVG that goes through the stops of n, over and over, on axes that hold
 * still. A program that cannot animate shows its last frame. */
#pragma once

#include "core/study/request.h"
#include "ui/plot/options.h"
#include "ui/plot/paper/export.h"

/* Whether a figure of this kind can be animated. */
gboolean ritz_figure_plays(RitzFigureKind kind);

/* Solves the prepared request anew at each stop, and returns the contents of the file. The figure's
 * scene is not used. For any one thread; the request's `cancel` stops it. */
GBytes *ritz_animation_bytes(const RitzExport *figure, const RitzRequest *request, RitzPlay play,
                             GError **error);
