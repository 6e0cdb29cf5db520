/* The text of an entry, put together from parts of what was typed elsewhere. */
#pragma once

#include "core/printed/phrases.h"

typedef struct {
    const char *key; /* static */
    GString *text;   /* NULL while it is empty */
    GArray *pieces;
} RitzGathered;

void ritz_gathered_clear(RitzGathered *gathered);

/* Appends words of our own, or a clause as it was typed. */
void ritz_gather_text(RitzGathered *gathered, const char *text);
void ritz_gather(RitzGathered *gathered, const RitzSource *source, RitzClause typed);

/* Appends `separator` unless there is no text yet. */
void ritz_gather_next(RitzGathered *gathered, const char *separator);

/* Moves the place of an error about this text to where that was typed. */
void ritz_gathered_trace(const RitzGathered *gathered, GError *error);
