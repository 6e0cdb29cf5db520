#include "app/language.h"
#include "core/base/setup.h"
#include "ui/window/application.h"

int main(int argc, char **argv)
{
    ritz_language_setup();
    ritz_setup();
    g_autoptr(RitzApplication) application = ritz_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
