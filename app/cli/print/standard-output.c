#include "app/cli/print/standard-output.h"

#include "core/base/saving/temp-file.h"

#include <unistd.h>

#define RITZ_TYPE_STANDARD_OUTPUT (ritz_standard_output_get_type())
G_DECLARE_FINAL_TYPE(RitzStandardOutput, ritz_standard_output, RITZ, STANDARD_OUTPUT, GOutputStream)

struct _RitzStandardOutput {
    GOutputStream parent_instance;
};

G_DEFINE_FINAL_TYPE(RitzStandardOutput, ritz_standard_output, G_TYPE_OUTPUT_STREAM)

GOutputStream *ritz_standard_output_new(void)
{
    return g_object_new(RITZ_TYPE_STANDARD_OUTPUT, NULL);
}

static gssize write_some(G_GNUC_UNUSED GOutputStream *stream, const void *bytes, gsize length,
                         G_GNUC_UNUSED GCancellable *cancel, GError **error)
{
    return ritz_write_some(STDOUT_FILENO, bytes, length, error);
}

static void ritz_standard_output_class_init(RitzStandardOutputClass *klass)
{
    G_OUTPUT_STREAM_CLASS(klass)->write_fn = write_some;
}

static void ritz_standard_output_init(G_GNUC_UNUSED RitzStandardOutput *self)
{
}
