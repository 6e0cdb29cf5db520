/* A working laid out at one width, for the screen or for paper. It keeps no hold on the working,
 * and belongs to the thread that made it. */
#pragma once

#include "core/working/working.h"
#include "ui/plot/drawing/text.h"

typedef struct RitzBoard RitzBoard;

/* `heading`, which may be NULL, goes above the steps. */
RitzBoard *ritz_board_new(const RitzWorking *working, const char *heading, RitzStyle style,
                          double width);
void ritz_board_free(RitzBoard *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzBoard, ritz_board_free)

RitzSize ritz_board_size(const RitzBoard *board);

/* Where to end a page that starts at `top` and is `height` tall: between two lines, and past `top`.
 */
double ritz_board_page_end(const RitzBoard *board, double top, double height);

/* Draws what starts from `top` up to, but without, `bottom`. */
void ritz_board_draw(const RitzBoard *board, cairo_t *cr, double top, double bottom);

/* An entry of the system that can be pointed at. */
typedef struct {
    RitzSystemEntry entry;
    RitzRect area;
} RitzSpot;

/* All of them, as RitzSpot, in the order of reading. */
const GArray *ritz_board_spots(const RitzBoard *board);
