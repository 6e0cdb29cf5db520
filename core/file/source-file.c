/* Sources on disk. */
#include "core/file/source-file.h"

#include "core/base/limits.h"
#include "core/base/saving/replace.h"
#include "core/base/warning.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static GBytes *load_bytes(GInputStream *stream, GError **error)
{
    /* One byte past the limit shows that it is passed, even if the stream never ends. */
    const gsize room = RITZ_MAX_FILE_BYTES + 1;
    g_autofree char *bytes = g_malloc(room);
    g_autoptr(GError) cause = NULL;
    gsize length = 0;
    if (g_input_stream_read_all(stream, bytes, room, &length, NULL, &cause))
        return g_bytes_new_take(g_steal_pointer(&bytes), length);
    ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."), cause->message);
    return NULL;
}

static RitzSource *read_bytes(GBytes *bytes, GError **error)
{
    return ritz_source_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

RitzSource *ritz_source_load(GFile *file, GError **error)
{
    g_return_val_if_fail(G_IS_FILE(file), NULL);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, &cause);
    if (!stream) {
        ritz_fail(error, RITZ_ERROR_INPUT, _("The file cannot be read (%s)."), cause->message);
        return NULL;
    }
    g_autoptr(GBytes) bytes = load_bytes(G_INPUT_STREAM(stream), error);
    return bytes ? read_bytes(bytes, error) : NULL;
}

/* Reading a pipe or a device might never end. */
static gboolean is_regular(GFile *file)
{
    return g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR;
}

char *ritz_source_checksum(const RitzSource *source)
{
    g_return_val_if_fail(source, NULL);
    g_autofree char *text = ritz_source_text(source);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

/* Either the bytes are just what saving wrote, or they read as the same source. */
static gboolean has_checksum(GBytes *bytes, const char *checksum)
{
    g_autofree char *of_bytes = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    if (g_str_equal(of_bytes, checksum))
        return TRUE;
    g_autoptr(RitzSource) source = read_bytes(bytes, NULL);
    g_autofree char *of_source = source ? ritz_source_checksum(source) : NULL;
    return g_strcmp0(of_source, checksum) == 0;
}

RitzDiskState ritz_source_disk_state(GFile *file, const char *checksum)
{
    g_return_val_if_fail(G_IS_FILE(file), RITZ_DISK_MISSING);
    if (!is_regular(file))
        return RITZ_DISK_MISSING;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    g_autoptr(GBytes) bytes = stream ? load_bytes(G_INPUT_STREAM(stream), NULL) : NULL;
    return bytes && checksum && has_checksum(bytes, checksum) ? RITZ_DISK_SAME : RITZ_DISK_CHANGED;
}

/* Its code page was a guess, or some bytes were lost, so such a file is kept as a backup. */
static gboolean has_encoding_warning(GFile *file)
{
    g_autoptr(RitzSource) old = is_regular(file) ? ritz_source_load(file, NULL) : NULL;
    return old && ritz_warnings_have(ritz_source_warnings(old), RITZ_WARNING_ENCODING);
}

gboolean ritz_source_save(const RitzSource *source, GFile *file, GFile **backup, GError **error)
{
    g_return_val_if_fail(source && G_IS_FILE(file), FALSE);
    g_autofree char *text = ritz_source_text(source);
    if (strlen(text) > RITZ_MAX_FILE_BYTES)
        return ritz_fail(
            error, RITZ_ERROR_INPUT,
            _("The file is too large: the limit for a problem or a lecture is 1 MiB."));

    if (has_encoding_warning(file)) {
        g_autoptr(GFile) copy = ritz_file_back_up(file, error);
        if (!copy)
            return FALSE;
        if (backup)
            *backup = g_steal_pointer(&copy);
    }
    return ritz_file_replace(file, text, strlen(text), error);
}
