/* A printed line, cut at its punctuation and at words such as “with” and “at”. */
#pragma once

#include "core/file/entry.h"

enum {
    RITZ_MAX_PHRASES = 64
};

typedef struct {
    const char *key;
    char *text;        /* plain, trimmed and not empty */
    RitzSpan *origins; /* in the entry, for each byte of the text */
    gboolean dotted;   /* the entry has a derivative written with dots */
} RitzPhrase;

/* An array of RitzPhrase, which frees them. */
GArray *ritz_phrases_new(void);

/* Adds those of an entry of [problem]. A formula that stands alone is never cut. */
gboolean ritz_phrases_add(GArray *phrases, const RitzEntries *entries, const char *key,
                          GError **error);

/* What was typed for some bytes of a phrase, or for all of it. */
RitzClause ritz_phrase_part(const RitzPhrase *phrase, RitzSpan part);
RitzClause ritz_phrase_whole(const RitzPhrase *phrase);

/* Whether it is from the entry `boundary`, which holds nothing but conditions and their places. */
gboolean ritz_is_of_boundary(const RitzPhrase *phrase);

/* Whether plain text holds an integral. */
gboolean ritz_holds_integral(const char *text);

/* How often one of the ASCII `signs` stands outside brackets. <= is no =, and == is one. */
guint ritz_count_outside(const char *text, gsize length, const char *signs);
