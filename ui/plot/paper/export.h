/* Figures for a report: on white, with title, legend and labels. What is lit is left out, except
 * that it chooses the overlap. A size is in points; one of zeros means the usual. */
#pragma once

#include "ui/plot/figure.h"

typedef enum {
    RITZ_IMAGE_SVG,
    RITZ_IMAGE_PDF,
    RITZ_IMAGE_PNG,
} RitzImageFormat;

typedef struct {
    RitzFigureKind kind;
    const RitzScene *scene;
    RitzView view;
    RitzSize size;
} RitzExport;

/* The format that a file's name asks for; an input error if it asks for none of them. */
gboolean ritz_image_format_for(const char *filename, RitzImageFormat *format, GError **error);

/* The contents of a file. */
GBytes *ritz_export_bytes(const RitzExport *figure, RitzImageFormat format, GError **error);

/* Replaces the file in one step, in the format that its name asks for. On failure an old file
 * stays as it was. */
gboolean ritz_export_file(const RitzExport *figure, GFile *file, GError **error);

/* An opaque ARGB32 image, for the clipboard. Destroy it. */
cairo_surface_t *ritz_export_image(const RitzExport *figure);
