/* A problem file as text: its entries, and everything between them, so that saving loses nothing.
 * It may hold a lecture instead: see lecture.h.
 * Sections are "problem", "parameters", "method" and "view". Keys are given in lower case, except
 * the names of parameters. Values are not checked here: a half-typed formula is kept. */
#pragma once

#include "core/base/error.h"

typedef struct RitzSource RitzSource;

RitzSource *ritz_source_new(void);
RitzSource *ritz_source_copy(const RitzSource *source);
void ritz_source_free(RitzSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzSource, ritz_source_free)

/* Reads the bytes of a file, in whichever encoding. Refuses what is no problem file: too large or
 * empty, a line that is no entry, a key misspelt or given twice, a newer format. */
RitzSource *ritz_source_read(const char *bytes, gsize length, GError **error);
RitzSource *ritz_source_load(GFile *file, GError **error);

/* The warnings from reading, as RitzWarning. The source owns the array. */
const GArray *ritz_source_warnings(const RitzSource *source);

/* The value, which the source owns; NULL if the entry is absent or empty. */
const char *ritz_source_get(const RitzSource *source, const char *section, const char *key);

/* Sets an entry to any text, which reads back as it is (a line end as \n); NULL removes it. */
void ritz_source_set(RitzSource *source, const char *section, const char *key, const char *value);

/* The keys of a section in the order of the file, to be freed with g_strfreev. */
GStrv ritz_source_keys(const RitzSource *source, const char *section);

/* The file's text, in UTF-8. Free it. */
char *ritz_source_text(const RitzSource *source);

/* Gives an error about an entry its line and column. Either may be NULL. */
void ritz_source_place_error(const RitzSource *source, GError *error);

/* `name:line:column: message`, with as much of the place as is known. `source` may be NULL. */
char *ritz_source_describe(const RitzSource *source, const char *name, const GError *error);
