#pragma once

#include "ui/model/document.h"

/* −y″ + π²y = 2π² sin πx between fixed ends, with hats and B-splines at n = 9. */
RitzDocument *rod_document(void);

/* From the text of a problem file. */
RitzDocument *document_of(const char *text);
