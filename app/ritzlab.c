#include "app/start.h"
#include "core/base/platform.h"
#include "ui/window/application.h"

int main(int argc, char **argv)
{
    ritz_start();
    /* Each frame makes and drops images and vectors of a few megabytes. */
    ritz_platform_keep_freed_memory();
    g_autoptr(RitzApplication) application = ritz_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
