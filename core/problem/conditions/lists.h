/* Lists of conditions as text, which need not be readable: divided among the unknowns, and written
 * in other letters. Free every result. */
#pragma once

#include "core/formula/reader/read.h"

/* 1 if the text is just the word "periodic", −1 for "antiperiodic"; else 0. It may be NULL. */
int ritz_list_joins(const char *text);

/* Replaces a list, which it frees, by one with a further item, unless that is empty. */
void ritz_list_append(char **list, const char *item);

/* For each unknown, the items that are about it, with words such as "fixed" written out. One of
 * which nothing is said gets "free" if the list has that word, and else "". */
GStrv ritz_list_divide(const char *text, const RitzSymbols *symbols);

/* The reverse. `start`, unless it is NULL, receives where the part `component` begins. */
char *ritz_list_join(char *const *parts, guint component, gsize *start);

/* `y(2) + y'(2) = 1` as `y + y' = 1`, which stays right when the end moves. Joined ends keep
 * theirs. */
char *ritz_list_without_points(const char *text, const RitzSymbols *symbols);

/* `text`, as it is spelt, with `letters` for the unknowns of the scope. Items that name an unknown
 * whose letter is NULL are left out. */
char *ritz_list_renamed(const char *text, const RitzScope *scope, const char *const *letters);

/* The unknowns of the scope that the text names, as bits. */
guint ritz_list_unknowns(const char *text, const RitzScope *scope);
