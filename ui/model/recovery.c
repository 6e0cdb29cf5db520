#include "ui/model/recovery.h"

#include "core/base/platform.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    DELAY_MS = 1000
};

#define ORIGIN_KEY "recovered-from"
#define CHECKSUM_KEY "recovered-checksum"

struct RitzRecovery {
    RitzDocument *document;
    char *path; /* NULL while there is no copy */
    int lock;
    guint timer;
};

static char *folder_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "ritzlab", "unsaved", NULL);
}

static char *lock_path(const char *path)
{
    return g_strconcat(path, ".lock", NULL);
}

/* A descriptor that holds the lock of the copy at `path`, or −1. */
static int take_lock(const char *path)
{
    g_autofree char *name = lock_path(path);
    const int lock = g_open(name, O_RDWR | O_CREAT | ritz_platform_open_flags, 0600);
    if (lock < 0 || ritz_platform_try_lock(lock))
        return lock;
    close(lock);
    return -1;
}

/* Closes the lock first, since Windows deletes no open file. */
static void delete_copy(const char *path, int *lock)
{
    g_autofree char *name = lock_path(path);
    g_unlink(path);
    close(*lock);
    *lock = -1;
    g_unlink(name);
}

static void forget(RitzRecovery *recovery)
{
    g_clear_handle_id(&recovery->timer, g_source_remove);
    if (!recovery->path)
        return;
    delete_copy(recovery->path, &recovery->lock);
    g_clear_pointer(&recovery->path, g_free);
}

static gboolean reserve(RitzRecovery *recovery)
{
    g_autofree char *folder = folder_path();
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *path = g_strdup_printf("%s/%s.ritz", folder, id);
    recovery->lock = g_mkdir_with_parents(folder, 0700) == 0 ? take_lock(path) : -1;
    if (recovery->lock >= 0)
        recovery->path = g_steal_pointer(&path);
    return recovery->path != NULL;
}

/* It has to outlive the program, not the power, so it does not wait for the disk. */
static gboolean write_copy(RitzRecovery *recovery)
{
    if (!recovery->path && !reserve(recovery))
        return FALSE;
    g_autoptr(RitzSource) source = ritz_source_copy(ritz_document_get_source(recovery->document));
    GFile *file = ritz_document_get_file(recovery->document);
    g_autofree char *uri = file ? g_file_get_uri(file) : NULL;
    ritz_source_set(source, "view", ORIGIN_KEY, uri);
    ritz_source_set(source, "view", CHECKSUM_KEY, ritz_document_get_checksum(recovery->document));
    g_autofree char *text = ritz_source_text(source);
    g_autofree char *draft = g_strconcat(recovery->path, ".new", NULL);
    if (g_file_set_contents_full(draft, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL) &&
        g_rename(draft, recovery->path) == 0)
        return TRUE;
    g_unlink(draft);
    return FALSE;
}

static gboolean write_after_delay(gpointer data)
{
    RitzRecovery *recovery = data;
    recovery->timer = 0;
    if (!write_copy(recovery))
        g_message("No copy of the unsaved work could be kept under %s", g_get_user_state_dir());
    return G_SOURCE_REMOVE;
}

static void follow_document(RitzRecovery *recovery)
{
    if (!ritz_document_get_modified(recovery->document))
        forget(recovery);
    else if (!recovery->timer)
        recovery->timer = g_timeout_add(DELAY_MS, write_after_delay, recovery);
}

RitzRecovery *ritz_recovery_new(RitzDocument *document)
{
    g_return_val_if_fail(RITZ_IS_DOCUMENT(document), NULL);
    RitzRecovery *recovery = g_new0(RitzRecovery, 1);
    recovery->document = g_object_ref(document);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(follow_document), recovery);
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(follow_document), recovery);
    return recovery;
}

void ritz_recovery_free(RitzRecovery *recovery)
{
    forget(recovery);
    g_signal_handlers_disconnect_by_data(recovery->document, recovery);
    g_object_unref(recovery->document);
    g_free(recovery);
}

void ritz_recovery_adopt(RitzRecovery *recovery, RitzOrphan *orphan)
{
    g_return_if_fail(recovery && orphan);
    forget(recovery);
    recovery->path = g_steal_pointer(&orphan->path);
    recovery->lock = orphan->lock;
    orphan->lock = -1;
}

static RitzOrphan *claim(const char *path)
{
    const int lock = take_lock(path);
    if (lock < 0)
        return NULL;
    g_autoptr(GFile) copy = g_file_new_for_path(path);
    RitzSource *source = ritz_source_load(copy, NULL);
    if (!source) {
        close(lock);
        return NULL;
    }
    const char *uri = ritz_source_get(source, "view", ORIGIN_KEY);
    RitzOrphan *orphan = g_new(RitzOrphan, 1);
    *orphan = (RitzOrphan){.source = source,
                           .file = uri ? g_file_new_for_uri(uri) : NULL,
                           .checksum = g_strdup(ritz_source_get(source, "view", CHECKSUM_KEY)),
                           .path = g_strdup(path),
                           .lock = lock};
    ritz_source_set(source, "view", ORIGIN_KEY, NULL);
    ritz_source_set(source, "view", CHECKSUM_KEY, NULL);
    return orphan;
}

RitzOrphan *ritz_orphan_claim(void)
{
    g_autofree char *folder = folder_path();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    RitzOrphan *orphan = NULL;
    for (const char *name; listing && !orphan && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".ritz"))
            orphan = claim(path);
    }
    return orphan;
}

void ritz_orphan_delete(RitzOrphan *orphan)
{
    g_return_if_fail(orphan);
    delete_copy(orphan->path, &orphan->lock);
}

void ritz_orphan_free(RitzOrphan *orphan)
{
    if (orphan->lock >= 0)
        close(orphan->lock);
    ritz_source_free(orphan->source);
    g_clear_object(&orphan->file);
    g_free(orphan->checksum);
    g_free(orphan->path);
    g_free(orphan);
}
