/* The names in a formula. Letters that run together are split into the names that are known. */
#pragma once

#include "core/formula/reader/tokens.h"

/* Whether plain text starts with a letter. */
gboolean ritz_starts_word(const char *text);

/* Adds to `tokens` the names of the word that starts at `word`, in the text of `plain`.
 * Returns where it ends, or NULL. */
const char *ritz_read_word(RitzPool *pool, const RitzPlain *plain, const char *word,
                           const RitzScope *scope, GArray *tokens, GError **error);
