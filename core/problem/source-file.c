/* Sources on disk. */
#include "core/base/limits.h"
#include "core/base/warning.h"
#include "core/problem/source.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

RitzSource *ritz_source_read_stream(GInputStream *stream, GError **error)
{
    /* One byte past the limit shows that it is passed, even if the stream never ends. */
    const gsize room = RITZ_MAX_FILE_BYTES + 1;
    g_autofree char *bytes = g_malloc(room);
    g_autoptr(GError) cause = NULL;
    gsize length = 0;
    if (g_input_stream_read_all(stream, bytes, room, &length, NULL, &cause))
        return ritz_source_read(bytes, length, error);
    ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."), cause->message);
    return NULL;
}

RitzSource *ritz_source_load(GFile *file, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, &cause);
    if (stream)
        return ritz_source_read_stream(G_INPUT_STREAM(stream), error);
    ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."), cause->message);
    return NULL;
}

static gboolean write_whole(const char *path, const char *bytes, gsize length, int mode,
                            GError **error)
{
    const GFileSetContentsFlags flags =
        G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE;
    return g_file_set_contents_full(path, bytes, (gssize)length, flags, mode, error);
}

/* The code page was a guess, so the bytes that it was made from stay at hand as `path~`. */
static gboolean keep_legacy_original(const char *path, int mode, GError **error)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    if (!g_file_get_contents(path, &bytes, &length, error))
        return FALSE;
    g_autofree char *backup = g_strconcat(path, "~", NULL);
    return g_utf8_validate_len(bytes, length, NULL) ||
           write_whole(backup, bytes, length, mode, error);
}

static gboolean refuse(int code, GError **error)
{
    g_set_error_literal(error, G_FILE_ERROR, (int)g_file_error_from_errno(code), g_strerror(code));
    return FALSE;
}

/* By renaming a finished file over the old one. GIO would write in place where it meets a link, or
 * cannot make a temporary file, and a full disk would then leave half a file. */
static gboolean save_local(const char *name, const char *text, gboolean legacy, GError **error)
{
    GStatBuf old;
    g_autofree char *path = realpath(name, NULL);
    if (!path || g_stat(path, &old) != 0)
        return write_whole(name, text, strlen(text), 0666, error);
    if (!S_ISREG(old.st_mode))
        return refuse(S_ISDIR(old.st_mode) ? EISDIR : ENOTSUP, error);
    if (g_access(path, W_OK) != 0)
        return refuse(errno, error);

    const int mode = (int)(old.st_mode & 0777);
    if (legacy && old.st_size <= RITZ_MAX_FILE_BYTES && !keep_legacy_original(path, mode, error))
        return FALSE;
    if (!write_whole(path, text, strlen(text), mode, error))
        return FALSE;
    g_chmod(path, (mode_t)mode); /* what the umask took away */
    return TRUE;
}

static gboolean save_remote(GFile *file, const char *text, gboolean legacy, GError **error)
{
    g_autoptr(GFileOutputStream) opened =
        g_file_replace(file, NULL, legacy, G_FILE_CREATE_NONE, NULL, error);
    if (!opened)
        return FALSE;
    GOutputStream *stream = G_OUTPUT_STREAM(opened);
    if (g_output_stream_write_all(stream, text, strlen(text), NULL, NULL, error))
        return g_output_stream_close(stream, NULL, error);

    /* Only a cancelled close leaves the old file. */
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_output_stream_close(stream, cancel, NULL);
    return FALSE;
}

gboolean ritz_source_save(const RitzSource *source, GFile *file, GError **error)
{
    g_autofree char *text = ritz_source_text(source);
    if (strlen(text) > RITZ_MAX_FILE_BYTES)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The file is too large: the limit for a problem file is 1 MiB."));

    const gboolean legacy = ritz_warnings_have(ritz_source_warnings(source), RITZ_WARNING_ENCODING);
    g_autoptr(GError) cause = NULL;
    if (g_file_is_native(file) ? save_local(g_file_peek_path(file), text, legacy, &cause)
                               : save_remote(file, text, legacy, &cause))
        return TRUE;
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     _("The file could not be saved, and is left as it was (%s)."), cause->message);
}
