#include "core/base/replace.h"

#include "core/base/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>

static gboolean write_whole(const char *path, const char *bytes, gsize length, int mode,
                            GError **error)
{
    const GFileSetContentsFlags flags =
        G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE;
    return g_file_set_contents_full(path, bytes, (gssize)length, flags, mode, error);
}

static gboolean back_up(const char *path, int mode, GError **error)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    g_autofree char *backup = g_strconcat(path, "~", NULL);
    return g_file_get_contents(path, &bytes, &length, error) &&
           write_whole(backup, bytes, length, mode, error);
}

static gboolean refuse(int code, GError **error)
{
    g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(code), g_strerror(code));
    return FALSE;
}

/* By renaming a finished file over the old one. GIO would write in place where it meets a link, or
 * cannot make a temporary file, and a full disk would then leave half a file. */
static gboolean save_local(const char *name, const char *bytes, gsize length, gboolean backup,
                           GError **error)
{
    GStatBuf old;
    g_autofree char *path = realpath(name, NULL);
    if (!path || g_stat(path, &old) != 0)
        return write_whole(name, bytes, length, 0666, error);
    if (!S_ISREG(old.st_mode))
        return refuse(S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP, error);
    if (g_access(path, W_OK) != 0)
        return refuse(errno, error);

    const int mode = (int)(old.st_mode & 0777);
    if (backup && !back_up(path, mode, error))
        return FALSE;
    if (!write_whole(path, bytes, length, mode, error))
        return FALSE;
    g_chmod(path, (mode_t)mode); /* what the umask took away */
    return TRUE;
}

static gboolean save_remote(GFile *file, const char *bytes, gsize length, gboolean backup,
                            GError **error)
{
    g_autoptr(GFileOutputStream) opened =
        g_file_replace(file, NULL, backup, G_FILE_CREATE_NONE, NULL, error);
    if (!opened)
        return FALSE;
    GOutputStream *stream = G_OUTPUT_STREAM(opened);
    if (g_output_stream_write_all(stream, bytes, length, NULL, NULL, error))
        return g_output_stream_close(stream, NULL, error);

    /* Only a cancelled close leaves the old file. */
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_output_stream_close(stream, cancel, NULL);
    return FALSE;
}

gboolean ritz_file_replace(GFile *file, const char *bytes, gsize length, gboolean backup,
                           GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (g_file_is_native(file) ? save_local(g_file_peek_path(file), bytes, length, backup, &cause)
                               : save_remote(file, bytes, length, backup, &cause))
        return TRUE;
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     _("The file could not be saved, and is left as it was (%s)."), cause->message);
}
