#include "ui/plot/typeset/typeset.h"

#include "ui/plot/typeset/notation.h"

#include <math.h>

/* In ems. */
#define INDENT 1.5
#define LEADING 0.3

/* A formula shrinks this far to stay on one line, and this far before it is cut short. */
#define ONE_LINE_SCALE 0.85
#define MIN_SCALE 0.62

/* Keeps rounding from breaking a line that just fits, or from adding a pixel. */
#define SLACK 1e-6

/* Items from `first` up to, but without, `end`. */
typedef struct {
    guint first, end;
    double shift, baseline; /* added to the items' x and y */
    double right, bottom;
} Line;

struct RitzTypeset {
    RitzBox *box;
    RitzBox *ellipsis; /* after the last line, if the formula is cut short */
    GArray *lines;
    double em;
    RitzSize size;
};

static const RitzItem *item_at(const RitzBox *box, guint index)
{
    return &g_array_index(box->items, RitzItem, index);
}

/* Where to end a line that starts with item `first` and must end by x = `limit`: at the shallowest
 * break that leaves it fairly full, or between two clauses. */
static guint choose_end(const RitzBox *box, guint first, double limit)
{
    const guint count = box->items->len;
    if (box->width <= limit)
        return count;
    const double start = item_at(box, first)->x;
    guint best = count;
    double least = INFINITY;
    for (guint i = first + 1; i < count; i++) {
        const RitzItem *item = item_at(box, i);
        if (item->kind != RITZ_ITEM_BREAK)
            continue;
        if (item->x > limit)
            return best < count ? best : i;
        const double slack = (limit - item->x) / (limit - start);
        const double cost = item->depth + 12 * slack * slack * slack;
        if (cost <= least) {
            least = cost;
            best = i;
        }
    }
    return best;
}

/* Breaks into lines of `width` ems. Returns the size in ems. */
static RitzSize break_lines(RitzTypeset *typeset, double width)
{
    const RitzBox *box = typeset->box;
    RitzSize size = {0, 0};
    g_array_set_size(typeset->lines, 0);
    for (guint first = 0; first < box->items->len;) {
        const double indent = item_at(box, first - MIN(first, 1))->depth > 0 ? INDENT : 0;
        Line line = {.first = first, .shift = first > 0 ? indent - item_at(box, first)->x : 0};
        line.end = choose_end(box, first, width - line.shift);
        double top = -0.75, bottom = 0.25;
        for (guint i = first; i < line.end; i++) {
            const RitzItem *item = item_at(box, i);
            top = fmin(top, item->top);
            bottom = fmax(bottom, item->bottom);
            line.right = fmax(line.right, line.shift + item->x + item->width);
        }
        line.baseline = size.height + (first > 0 ? LEADING : 0) - top;
        line.bottom = line.baseline + bottom;
        size = (RitzSize){fmax(size.width, line.right), line.bottom};
        g_array_append_val(typeset->lines, line);
        first = line.end + 1;
    }
    return size;
}

/* Keeps the lines that fit `height` ems, and always the first. */
static RitzSize cut_short(RitzTypeset *typeset, double height)
{
    guint kept = 1;
    while (kept < typeset->lines->len && g_array_index(typeset->lines, Line, kept).bottom <= height)
        kept++;
    if (kept < typeset->lines->len) {
        typeset->ellipsis = ritz_box_new();
        ritz_box_space(typeset->ellipsis, 0.2);
        ritz_box_text(typeset->ellipsis, RITZ_FACE_SERIF, "…");
        g_array_set_size(typeset->lines, kept);
    }
    RitzSize size = {0, 0};
    for (guint i = 0; i < typeset->lines->len; i++) {
        const Line *line = &g_array_index(typeset->lines, Line, i);
        const double more = typeset->ellipsis && i + 1 == kept ? typeset->ellipsis->width : 0;
        size = (RitzSize){fmax(size.width, line->right + more), line->bottom};
    }
    return size;
}

/* Takes the box. A pixel is left free on every side, for rounding and for smoothed edges. */
static RitzTypeset *fit(RitzBox *box, double size, RitzSize room)
{
    RitzTypeset *typeset = g_new0(RitzTypeset, 1);
    typeset->box = box;
    typeset->lines = g_array_new(FALSE, FALSE, sizeof(Line));
    const double width = room.width > 0 ? fmax(floor(room.width) - 2, 1) : INFINITY;
    const double height = room.height > 0 ? fmax(floor(room.height) - 2, 1) : INFINITY;

    double em = box->width * size * ONE_LINE_SCALE <= width
                    ? fmin(size, width / (box->width + SLACK))
                    : size;
    RitzSize ems = break_lines(typeset, width / em);
    while ((ems.width * em > width || ems.height * em > height) && em > MIN_SCALE * size) {
        em *= 0.94;
        ems = break_lines(typeset, width / em);
    }
    if (ems.height * em > height) {
        break_lines(typeset, width / em - INDENT);
        ems = cut_short(typeset, height / em);
    }
    em = fmin(em, fmin(width / ems.width, height / ems.height));
    typeset->em = em;
    typeset->size = (RitzSize){ceil(ems.width * em - SLACK) + 2, ceil(ems.height * em - SLACK) + 2};
    return typeset;
}

RitzTypeset *ritz_typeset_box(RitzBox *box, double size, RitzSize room)
{
    g_return_val_if_fail(box && size > 0, NULL);
    return fit(box, size, room);
}

RitzTypeset *ritz_typeset_expr(const RitzExpr *expr, const RitzSymbols *symbols, double size,
                               RitzSize room)
{
    g_return_val_if_fail(expr && symbols && size > 0, NULL);
    return fit(ritz_notate(&(RitzNotation){.symbols = symbols}, expr), size, room);
}

void ritz_typeset_free(RitzTypeset *typeset)
{
    if (!typeset)
        return;
    ritz_box_free(typeset->box);
    ritz_box_free(typeset->ellipsis);
    g_array_unref(typeset->lines);
    g_free(typeset);
}

RitzSize ritz_typeset_size(const RitzTypeset *typeset)
{
    return typeset->size;
}

void ritz_typeset_draw(const RitzTypeset *typeset, cairo_t *cr, double x, double y)
{
    const double em = typeset->em;
    for (guint k = 0; k < typeset->lines->len; k++) {
        const Line *line = &g_array_index(typeset->lines, Line, k);
        const double baseline = round(y + 1 + em * line->baseline);
        for (guint i = line->first; i < line->end; i++)
            ritz_item_draw(item_at(typeset->box, i), x + 1 + em * line->shift, baseline, em, cr);
        if (typeset->ellipsis && k + 1 == typeset->lines->len)
            ritz_item_draw(item_at(typeset->ellipsis, 0), x + 1 + em * line->right, baseline, em,
                           cr);
    }
}

gboolean ritz_typeset_cell(const RitzTypeset *typeset, guint cell, RitzRect *area)
{
    const double em = typeset->em;
    for (guint k = 0; k < typeset->lines->len; k++) {
        const Line *line = &g_array_index(typeset->lines, Line, k);
        for (guint i = line->first; i < line->end; i++) {
            const RitzItem *item = item_at(typeset->box, i);
            if (item->kind != RITZ_ITEM_CELL || item->cell != cell)
                continue;
            *area =
                (RitzRect){1 + em * (line->shift + item->x), 1 + em * (line->baseline + item->top),
                           em * item->width, em * (item->bottom - item->top)};
            return TRUE;
        }
    }
    return FALSE;
}

const char *ritz_typeset_text(const RitzTypeset *typeset)
{
    return typeset->box->text->str;
}
