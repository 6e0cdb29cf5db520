#include "ui/help/manual.h"

#include "core/base/search.h"
#include "ui/view/support.h"

RitzManual *ritz_manual_new(void)
{
    g_auto(GStrv) files = g_strsplit(RITZ_MANUAL_PAGES, ",", -1);
    RitzManual *manual = g_new(RitzManual, 1);
    manual->page_count = g_strv_length(files);
    manual->pages = g_new(RitzManualPage, manual->page_count);
    for (guint i = 0; i < manual->page_count; i++) {
        g_autofree char *path = g_strconcat(RITZ_RESOURCE("manual/"), files[i], NULL);
        g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
        manual->pages[i] =
            (RitzManualPage){g_strdup(files[i]), ritz_markdown_read(g_bytes_get_data(bytes, NULL),
                                                                    g_bytes_get_size(bytes))};
    }
    return manual;
}

void ritz_manual_free(RitzManual *manual)
{
    g_return_if_fail(manual);
    for (guint i = 0; i < manual->page_count; i++) {
        g_free(manual->pages[i].file);
        g_ptr_array_unref(manual->pages[i].passages);
    }
    g_free(manual->pages);
    g_free(manual);
}

const RitzPassage *ritz_manual_passage(const RitzManual *manual, RitzManualPlace place)
{
    g_return_val_if_fail(manual && place.page < manual->page_count, NULL);
    const GPtrArray *passages = manual->pages[place.page].passages;
    g_return_val_if_fail(place.passage < passages->len, NULL);
    return passages->pdata[place.passage];
}

const char *ritz_manual_heading(const RitzManual *manual, RitzManualPlace place)
{
    while (place.passage > 0 && ritz_manual_passage(manual, place)->kind != RITZ_PASSAGE_HEADING)
        place.passage--;
    return ritz_manual_passage(manual, place)->text->str;
}

/* As sites that show Markdown make it: lower case, hyphens for spaces, and no punctuation. */
static char *anchor_of(const char *heading)
{
    GString *anchor = g_string_new(NULL);
    for (const char *at = heading; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (c == ' ' || c == '-' || c == '_' || g_unichar_isalnum(c))
            g_string_append_unichar(anchor, c == ' ' ? '-' : g_unichar_tolower(c));
    }
    return g_string_free(anchor, FALSE);
}

static gboolean find_anchor(const RitzManualPage *page, const char *anchor, guint *index)
{
    for (*index = 0; *index < page->passages->len; ++*index) {
        const RitzPassage *passage = page->passages->pdata[*index];
        g_autofree char *own =
            passage->kind == RITZ_PASSAGE_HEADING ? anchor_of(passage->text->str) : NULL;
        if (g_strcmp0(own, anchor) == 0)
            return TRUE;
    }
    return FALSE;
}

gboolean ritz_manual_resolve(const RitzManual *manual, guint page, const char *link,
                             RitzManualPlace *place)
{
    g_return_val_if_fail(manual && page < manual->page_count && link && place, FALSE);
    g_auto(GStrv) parts = g_strsplit(link, "#", 2);
    for (guint i = 0; parts[0] && i < manual->page_count; i++) {
        if (*parts[0] ? g_str_equal(parts[0], manual->pages[i].file) : i == page) {
            *place = (RitzManualPlace){i, 0};
            return !parts[1] || find_anchor(&manual->pages[i], parts[1], &place->passage);
        }
    }
    return FALSE;
}

GArray *ritz_manual_search(const RitzManual *manual, const char *query)
{
    g_return_val_if_fail(manual && query, NULL);
    GArray *found = g_array_new(FALSE, FALSE, sizeof(RitzManualPlace));
    guint headings = 0;
    for (guint page = 0; page < manual->page_count; page++) {
        gboolean section_found = FALSE;
        for (guint i = 0; i < manual->pages[page].passages->len; i++) {
            const RitzManualPlace place = {page, i};
            const RitzPassage *passage = ritz_manual_passage(manual, place);
            const gboolean heading = passage->kind == RITZ_PASSAGE_HEADING;
            if (section_found && !heading)
                continue;
            section_found = ritz_search_matches(passage->text->str, query);
            if (section_found)
                g_array_insert_vals(found, heading ? headings++ : found->len, &place, 1);
        }
    }
    return found;
}
