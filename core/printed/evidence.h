/* The texts from which a problem's letters are told. Arrays of names hold interned strings. */
#pragma once

#include "core/printed/outline.h"

typedef struct {
    RitzOutline *outline;
    const RitzEntries *entries;
    GString *statement, *conditions; /* plain text, a phrase to a line */
    GString *system;                 /* the statement with all that may be further equations */
    GString *line;                   /* the phrases after the formula */
    gboolean dotted;
} RitzEvidence;

/* letters.c */
gboolean ritz_is_declared(const RitzEvidence *evidence, const char *name);
gboolean ritz_drop_name(GPtrArray *names, const char *name);
RitzNames ritz_names_in_lines(const RitzEvidence *evidence, const char *lines);

/* letters.c: adds the names that a group of the pattern finds, but for declared ones. */
void ritz_collect_names(const RitzEvidence *evidence, const char *pattern, int group,
                        const char *text, GPtrArray *names);

/* letters.c: fails, and offers to set `key` to either of the first two names. */
gboolean ritz_fail_between(const RitzEvidence *evidence, const char *key, const GPtrArray *names,
                           GError **error);

/* unknowns.c: adds the letters that derivatives are taken by. */
void ritz_collect_denominators(const RitzEvidence *evidence, GPtrArray *found);

/* unknowns.c: gives the outline these unknowns, or those that the texts show. */
gboolean ritz_set_unknowns(const RitzEvidence *evidence, const char *key, const GPtrArray *names,
                           GError **error);
gboolean ritz_find_unknowns(const RitzEvidence *evidence, GError **error);
