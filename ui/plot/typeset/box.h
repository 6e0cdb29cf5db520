/* Pieces of typeset mathematics. Lengths are in ems; x runs right from the start of the baseline,
 * and y down from it. */
#pragma once

#include "ui/plot/drawing/shaping.h"

/* Text is shaped at this many pixels, and scaled. */
#define RITZ_SHAPED_EM 32.0

/* The height of a minus sign and of a fraction's bar above the baseline. */
#define RITZ_MATH_AXIS 0.255

#define RITZ_THIN_SPACE 0.17

typedef enum {
    RITZ_ITEM_TEXT,
    RITZ_ITEM_RULE,
    RITZ_ITEM_DOT,
    RITZ_ITEM_FENCE,   /* a stretched ( ) [ ] { } or | */
    RITZ_ITEM_RADICAL, /* the sign, without its bar */
    RITZ_ITEM_INTEGRAL,
    RITZ_ITEM_BREAK, /* a line may end here, and the item's width is then dropped */
    RITZ_ITEM_CELL,  /* the room of a matrix's entry; it is not drawn */
} RitzItemKind;

typedef struct {
    RitzItemKind kind;
    double x, width;
    double top, bottom;
    double baseline, scale; /* of text; the scale of other items sets the weight of their strokes */
    PangoLayout *layout;    /* of text, owned */
    char fence;
    guint depth; /* of a break: the shallower, the better a place it is */
    guint cell;  /* the number of a cell */
} RitzItem;

typedef struct {
    GArray *items; /* RitzItem, from left to right */
    GString *text; /* the same in plain text */
    double width, top, bottom;
} RitzBox;

RitzBox *ritz_box_new(void);
void ritz_box_free(RitzBox *box);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzBox, ritz_box_free)

/* These add at the right end of a box, and take any boxes that they are given. */

void ritz_box_text(RitzBox *box, RitzFace face, const char *text);
void ritz_box_space(RitzBox *box, double width);
void ritz_box_break(RitzBox *box, double width, guint depth);
void ritz_box_append(RitzBox *box, RitzBox *part);
void ritz_box_append_raised(RitzBox *box, RitzBox *part, double height);

/* Scripts on what the box ends with, whose height is that of `box`. Either may be NULL. */
void ritz_box_scripts(RitzBox *box, RitzBox *above, RitzBox *below);

/* One or two dots over all that the box holds, which is a letter or a word. */
void ritz_box_dots(RitzBox *box, guint count, gboolean slanted);

/* Primes on a box that holds one letter, and perhaps its subscript. */
void ritz_box_primes(RitzBox *box, const char *primes);

void ritz_box_fraction(RitzBox *box, RitzBox *numerator, RitzBox *denominator, double scale);
void ritz_box_root(RitzBox *box, RitzBox *radicand);

/* `fences` is an opening and a closing character, such as "()"; a space stands for none. */
void ritz_box_fenced(RitzBox *box, const char *fences, RitzBox *inside);

/* Rows of a value and its condition, behind a brace. */
void ritz_box_cases(RitzBox *box, RitzBox **values, RitzBox **conditions, gsize count);

/* `cells` go by rows, and are numbered from `first_cell`. They are centred, unless a brace alone
 * opens them. */
void ritz_box_matrix(RitzBox *box, const char *fences, RitzBox **cells, gsize rows, gsize columns,
                     guint first_cell);

/* `signs` integral signs, with limits that may be NULL. */
void ritz_box_integral(RitzBox *box, guint signs, RitzBox *lower, RitzBox *upper);

/* Draws an item with the start of its line's baseline at (x, y), and `em` pixels to an em. */
void ritz_item_draw(const RitzItem *item, double x, double y, double em, cairo_t *cr);
