#include "app/language.h"
#include "core/base/setup.h"
#include "ui/window/application.h"

#include <malloc.h>

/* Each frame makes and drops images and vectors of a few megabytes. glibc would hand them back to
 * the system, and then pay for their pages again. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_TOP_PAD, 4 << 20);
#endif
}

int main(int argc, char **argv)
{
    keep_freed_memory();
    ritz_language_setup();
    ritz_setup();
    g_autoptr(RitzApplication) application = ritz_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
