/* One step of a slide as Present shows it, on a landscape page. */
#pragma once

#include "core/study/request.h"
#include "ui/plot/drawing/text.h"

/* In the pixels of a small screen. */
#define RITZ_SLIDE_WIDTH 1280.0
#define RITZ_SLIDE_HEIGHT 720.0

/* The request has been solved, with the sweeps or systems that its page needs; where it has failed,
 * the page says why. `place` is a few words for the corner, such as "3 / 7". */
void ritz_slide_page_draw(const RitzRequest *request, const char *place, cairo_t *cr);
