/* Keeps a sketch of the document's region, which it reads off the main loop. Its functions belong
 * to the main thread. */
#pragma once

#include "core/problem/conditions/sketch.h"
#include "ui/model/document.h"

typedef struct RitzSketcher RitzSketcher;

/* `sketched` is called with the sketch of the document as it stands, which it takes; or with NULL
 * if that has no region. The document must outlive the sketcher. */
typedef void (*RitzSketched)(gpointer owner, RitzSketch *sketch);
RitzSketcher *ritz_sketcher_new(RitzDocument *document, RitzSketched sketched, gpointer owner);

/* Waits for its thread. */
void ritz_sketcher_free(RitzSketcher *sketcher);

/* Asks for a new sketch, which overtakes one that is being made. */
void ritz_sketcher_ask(RitzSketcher *sketcher);

gboolean ritz_sketcher_is_busy(const RitzSketcher *sketcher);
