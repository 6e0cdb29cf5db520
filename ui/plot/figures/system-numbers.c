/* A small system in numbers, to check a calculation by hand. */
#include "core/solve/heights.h"
#include "ui/plot/figures/common.h"
#include "ui/plot/figures/system.h"

#include <math.h>
#include <string.h>

/* In pixels at scale 1. */
#define CELL_PAD 12.0
#define NAME_GAP 10.0
#define SIGN_WIDTH 34.0
#define VECTOR_GAP 16.0

/* A matrix, or a column of numbers. */
typedef struct {
    const char *name;
    const RitzBand *matrix;
    const double *vector;
    double gap; /* before it */
} SystemPart;

static gsize list_parts(const RitzSystemPlot *system, SystemPart parts[3])
{
    parts[0] = (SystemPart){"A", system->matrices[0], NULL, 0};
    if (system->matrix_count > 1) {
        parts[1] = (SystemPart){"M", system->matrices[1], NULL, SIGN_WIDTH};
        return 2;
    }
    parts[1] = (SystemPart){"c", NULL, system->coefficients, VECTOR_GAP};
    parts[2] = (SystemPart){"b", NULL, system->track->system->load, SIGN_WIDTH};
    return 3;
}

static gsize count_columns(const RitzSystemPlot *system, const SystemPart *part)
{
    return part->matrix ? system->size : 1;
}

static double entry_of(const SystemPart *part, gsize i, gsize j)
{
    return part->vector ? part->vector[i] : ritz_band_get(part->matrix, i, j);
}

static double cell_width(const RitzSystemPlot *system, const SystemPart *part)
{
    double widest = 0;
    for (gsize i = 0; i < system->size; i++) {
        for (gsize j = 0; j < count_columns(system, part); j++) {
            const RitzNumberText text = ritz_number_short(entry_of(part, i, j), system->digits);
            widest = fmax(widest, ritz_text_size(system->type, RITZ_FONT_LABEL, text.text).width);
        }
    }
    return ceil(widest + CELL_PAD * system->type.scale);
}

/* With several unknowns, each row is headed by the name of its own. */
static double names_width(const RitzSystemPlot *system)
{
    const RitzSymbols *symbols = &system->track->result->solution->problem->symbols;
    double widest = 0;
    for (guint c = 0; symbols->components > 1 && c < symbols->components; c++)
        widest =
            fmax(widest, ritz_text_size(system->type, RITZ_FONT_MATH, symbols->unknowns[c]).width +
                             NAME_GAP * system->type.scale);
    return widest;
}

static void draw_names(const RitzSystemPlot *system, const RitzFrame *frame, cairo_t *cr)
{
    const RitzSpace *space = system->track->result->solution->space;
    const RitzSymbols *symbols = &space->problem->symbols;
    const RitzLettering lettering = {RITZ_FONT_MATH, ritz_palette(system->type)->muted, 1,
                                     .anchor_y = 0.5};
    for (gsize i = 0; symbols->components > 1 && i < system->size; i++)
        ritz_text_draw(cr, system->type, lettering,
                       symbols->unknowns[ritz_space_component(space, i)],
                       frame->area.x - NAME_GAP * system->type.scale,
                       ritz_axis_pixel(&frame->y, system->first + (double)i));
}

/* Adds the parts' frames if they fit with the system's type and digits. */
static gboolean try_to_place(RitzLayout *layout, const RitzSystemPlot *system, RitzRect room)
{
    const double line = ritz_text_height(system->type, RITZ_FONT_LABEL);
    const double head = ritz_text_height(system->type, RITZ_FONT_MATH) + 4;
    const double rows = (double)system->size;
    const double pitch = floor(fmin(1.7 * line, (room.height - head - 4) / rows));
    if (pitch < line)
        return FALSE;

    SystemPart parts[3];
    const gsize count = list_parts(system, parts);
    const double names = names_width(system);
    double widths[3], total = names;
    for (gsize k = 0; k < count; k++) {
        widths[k] = cell_width(system, &parts[k]) * (double)count_columns(system, &parts[k]);
        total += parts[k].gap * system->type.scale + widths[k];
    }
    if (total + CELL_PAD > room.width)
        return FALSE;

    double x = room.x + (room.width - total) / 2 + names;
    const double y = room.y + (room.height + head - rows * pitch) / 2;
    const RitzRange all = {system->first - 0.5, system->first + rows - 0.5};
    for (gsize k = 0; k < count; k++) {
        RitzFrame *frame = ritz_layout_add_frame(layout, all, all);
        frame->flags = RITZ_FRAME_NO_X_LABELS | RITZ_FRAME_NO_Y_LABELS | RITZ_FRAME_NO_GRID |
                       RITZ_FRAME_NO_BORDER | RITZ_FRAME_NO_ZOOM;
        x += parts[k].gap * system->type.scale;
        ritz_system_place(frame, (RitzRect){x, y, widths[k], rows * pitch});
        x += widths[k];
    }
    return TRUE;
}

gboolean ritz_numbers_arrange(RitzLayout *layout, RitzSystemPlot *system, RitzRect room)
{
    static const struct {
        double scale;
        int digits;
    } choices[] = {{1.3, 6},  {1.15, 6}, {1, 6},   {1, 5},   {1, 4},
                   {0.85, 5}, {0.85, 4}, {0.7, 5}, {0.7, 4}, {0.7, 3}};
    const RitzSolution *solution = system->track->result->solution;
    const gboolean few = system->size <= RITZ_MOST_NUMBER_ROWS;
    if (few) {
        memcpy(system->coefficients, solution->coefficients, system->size * sizeof(double));
        ritz_clear_rounding(solution, RITZ_TIMES_FUNCTIONS, system->coefficients, system->size);
    }
    for (gsize i = 0; few && i < G_N_ELEMENTS(choices); i++) {
        system->type = layout->style;
        system->type.scale = fmax(layout->style.scale * choices[i].scale, 0.77);
        system->digits = choices[i].digits;
        if (try_to_place(layout, system, room))
            return TRUE;
    }
    system->digits = 0;
    return FALSE;
}

static void draw_brackets(RitzRect area, RitzStyle style, cairo_t *cr)
{
    const double stem = round(1.2 * style.scale), arm = round(5 * style.scale);
    const double top = area.y - stem, height = area.height + 2 * stem;
    for (int side = 0; side < 2; side++) {
        const double edge = side == 0 ? area.x - stem : area.x + area.width;
        const double start = side == 0 ? edge : edge + stem - arm;
        cairo_rectangle(cr, edge, top, stem, height);
        cairo_rectangle(cr, start, top, arm, stem);
        cairo_rectangle(cr, start, top + height - stem, arm, stem);
    }
    ritz_fill_path(cr, ritz_palette(style)->ink);
}

static void draw_part(const RitzSystemPlot *system, const SystemPart *part, RitzRect area,
                      cairo_t *cr)
{
    const RitzStyle style = system->type;
    const RitzPalette *palette = ritz_palette(style);
    const RitzColour tint = ritz_basis_pen(system->track->basis, style).colour;
    const double width = area.width / (double)count_columns(system, part);
    const double height = area.height / (double)system->size;
    for (gsize i = 0; i < system->size; i++) {
        for (gsize j = 0; j < count_columns(system, part); j++) {
            const double value = entry_of(part, i, j);
            const double x = area.x + (double)j * width, y = area.y + (double)i * height;
            if (part->matrix && value != 0)
                ritz_rect_fill((RitzRect){x, y, width, height},
                               ritz_colour_fade(tint, i == j ? 0.2 : 0.1), cr);
            const RitzColour colour = value != 0 || !part->matrix ? palette->ink : palette->frame;
            ritz_text_draw(
                cr, style, (RitzLettering){RITZ_FONT_LABEL, colour, 0.5, .anchor_y = 0.5},
                ritz_number_short(value, system->digits).text, x + width / 2, y + height / 2);
        }
    }
    draw_brackets(area, style, cr);
    ritz_text_draw(cr, style, (RitzLettering){RITZ_FONT_MATH, palette->ink, 0.5, .anchor_y = 1},
                   part->name, area.x + area.width / 2, area.y - 3);
}

void ritz_numbers_draw(const RitzLayout *layout, const RitzSystemPlot *system, cairo_t *cr)
{
    SystemPart parts[3];
    const gsize count = list_parts(system, parts);
    for (gsize k = 0; k < count; k++)
        draw_part(system, &parts[k], layout->frames[k].area, cr);
    draw_names(system, layout->frames, cr);
    if (count < 3)
        return;
    const RitzRect load = layout->frames[2].area;
    const RitzLettering lettering = {RITZ_FONT_MATH, ritz_palette(layout->style)->ink, 0.5,
                                     .anchor_y = 0.5};
    ritz_text_draw(cr, system->type, lettering, "=", load.x - SIGN_WIDTH / 2 * system->type.scale,
                   load.y + load.height / 2);
}
