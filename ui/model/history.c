#include "ui/model/history.h"

enum {
    MOST_STEPS = 500
};

struct RitzHistory {
    GPtrArray *steps; /* each a GArray of RitzEdit */
    guint done;       /* the steps past this many have been undone */
    gboolean open;
};

static void clear_edit(gpointer data)
{
    RitzEdit *edit = data;
    g_free(edit->section);
    g_free(edit->key);
    g_free(edit->before);
    g_free(edit->after);
}

RitzHistory *ritz_history_new(void)
{
    RitzHistory *history = g_new0(RitzHistory, 1);
    history->steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return history;
}

void ritz_history_free(RitzHistory *history)
{
    g_ptr_array_unref(history->steps);
    g_free(history);
}

static RitzEdit *find_edit(GArray *step, const char *section, const char *key)
{
    for (guint i = 0; i < step->len; i++) {
        RitzEdit *edit = &g_array_index(step, RitzEdit, i);
        if (g_str_equal(edit->section, section) && g_str_equal(edit->key, key))
            return edit;
    }
    return NULL;
}

static gboolean changes_nothing(const GArray *step)
{
    for (guint i = 0; i < step->len; i++) {
        const RitzEdit *edit = &g_array_index(step, RitzEdit, i);
        if (g_strcmp0(edit->before, edit->after) != 0)
            return FALSE;
    }
    return TRUE;
}

static GArray *open_step(RitzHistory *history)
{
    GArray *step = g_array_new(FALSE, FALSE, sizeof(RitzEdit));
    g_array_set_clear_func(step, clear_edit);
    g_ptr_array_set_size(history->steps, (gint)history->done);
    if (history->done == MOST_STEPS)
        g_ptr_array_remove_index(history->steps, 0);
    g_ptr_array_add(history->steps, step);
    history->done = history->steps->len;
    history->open = TRUE;
    return step;
}

void ritz_history_record(RitzHistory *history, const char *section, const char *key,
                         const char *before, const char *after, gboolean join)
{
    GArray *step = history->open ? history->steps->pdata[history->done - 1] : NULL;
    RitzEdit *edit = step ? find_edit(step, section, key) : NULL;
    if (edit) {
        g_free(edit->after);
        edit->after = g_strdup(after);
    } else {
        if (!step || !join)
            step = open_step(history);
        const RitzEdit added = {g_strdup(section), g_strdup(key), g_strdup(before),
                                g_strdup(after)};
        g_array_append_val(step, added);
    }
    if (changes_nothing(step)) {
        g_ptr_array_remove_index(history->steps, --history->done);
        history->open = FALSE;
    }
}

void ritz_history_seal(RitzHistory *history)
{
    history->open = FALSE;
}

gboolean ritz_history_can_undo(const RitzHistory *history)
{
    return history->done > 0;
}

gboolean ritz_history_can_redo(const RitzHistory *history)
{
    return history->done < history->steps->len;
}

GArray *ritz_history_undo(RitzHistory *history)
{
    history->open = FALSE;
    if (!ritz_history_can_undo(history))
        return NULL;
    return g_array_ref(history->steps->pdata[--history->done]);
}

GArray *ritz_history_redo(RitzHistory *history)
{
    history->open = FALSE;
    if (!ritz_history_can_redo(history))
        return NULL;
    return g_array_ref(history->steps->pdata[history->done++]);
}
