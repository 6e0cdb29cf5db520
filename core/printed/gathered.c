#include "core/printed/gathered.h"

typedef struct {
    gsize start; /* in the gathered text */
    RitzClause typed;
} Piece;

void ritz_gathered_clear(RitzGathered *gathered)
{
    if (gathered->text)
        g_string_free(g_steal_pointer(&gathered->text), TRUE);
    g_clear_pointer(&gathered->pieces, g_array_unref);
}

void ritz_gather_text(RitzGathered *gathered, const char *text)
{
    if (!gathered->text) {
        gathered->text = g_string_new(NULL);
        gathered->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    }
    g_string_append(gathered->text, text);
}

void ritz_gather_next(RitzGathered *gathered, const char *separator)
{
    ritz_gather_text(gathered, gathered->text ? separator : "");
}

void ritz_gather(RitzGathered *gathered, const RitzSource *source, RitzClause typed)
{
    ritz_gather_text(gathered, "");
    if (typed.span.start >= typed.span.end)
        return;
    const Piece piece = {gathered->text->len, typed};
    g_array_append_val(gathered->pieces, piece);
    g_string_append_len(gathered->text,
                        ritz_source_get(source, "problem", typed.key) + typed.span.start,
                        (gssize)(typed.span.end - typed.span.start));
}

static gsize end_of(const Piece *piece)
{
    return piece->start + piece->typed.span.end - piece->typed.span.start;
}

static gsize typed_offset(const Piece *piece, gsize offset)
{
    return piece->typed.span.start + CLAMP(offset, piece->start, end_of(piece)) - piece->start;
}

void ritz_gathered_trace(const RitzGathered *gathered, GError *error)
{
    RitzPlace *place = ritz_error_place(error);
    if (!gathered->text || gathered->pieces->len == 0 || !place ||
        g_strcmp0(place->section, "problem") != 0 || g_strcmp0(place->key, gathered->key) != 0)
        return;
    const RitzSpan span = {place->start, place->end > 0 ? place->end : gathered->text->len};
    const Piece *first = &g_array_index(gathered->pieces, Piece, 0);
    const Piece *const end = first + gathered->pieces->len;
    while (first + 1 < end && end_of(first) <= span.start)
        first++;

    RitzSpan typed = {typed_offset(first, span.start), typed_offset(first, span.end)};
    for (const Piece *next = first + 1; next < end && next->start < span.end; next++)
        if (g_str_equal(next->typed.key, first->typed.key))
            typed = (RitzSpan){MIN(typed.start, next->typed.span.start),
                               MAX(typed.end, typed_offset(next, span.end))};
    g_free(place->key);
    place->key = g_strdup(first->typed.key);
    place->start = typed.start;
    place->end = typed.end;

    /* Advice about the gathered entry does not fit the line, unless it mends one piece. */
    const gboolean in_one_piece = span.start >= first->start && span.end <= end_of(first);
    while (place->remedy_count > 0 &&
           !(in_one_piece && place->remedies[0].kind == RITZ_REMEDY_REPLACE))
        g_clear_pointer(&place->remedies[--place->remedy_count].text, g_free);
}
