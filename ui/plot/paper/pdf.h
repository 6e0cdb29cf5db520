/* A PDF of several pages, written as safely as any other file. */
#pragma once

#include "ui/plot/drawing/text.h"

#include <gio/gio.h>

/* Draws the pages, with cairo_show_page between them. */
typedef gboolean (*RitzPagesFunc)(cairo_t *cr, gconstpointer data, GError **error);

typedef struct {
    RitzSize page; /* in the units of the drawing */
    double points; /* to one of those */
    RitzPagesFunc draw;
    gconstpointer data;
} RitzPdf;

/* On failure an old file stays as it was. */
gboolean ritz_pdf_write(const RitzPdf *pdf, GFile *file, GError **error);
