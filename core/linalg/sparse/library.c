#include "core/linalg/sparse/library.h"

#include "core/base/errand.h"
#include "core/base/platform.h"
#include "core/linalg/sparse/preload.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>
#include <pthread.h>
#include <stdlib.h>

typedef struct {
    const char *name;
    gpointer *address;
} Symbol;

typedef struct {
    const char *name;
    int version;
    const Symbol *symbols; /* up to one without a name */
    gboolean tried;
    char *failure;
} Library;

static gboolean bind(const Library *library)
{
    g_autofree char *file = ritz_platform_library_file(library->name, library->version);
    GModule *module = g_module_open(file, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    if (!module)
        return FALSE;
    g_module_make_resident(module);
    for (const Symbol *symbol = library->symbols; symbol->name; symbol++)
        if (!g_module_symbol(module, symbol->name, symbol->address))
            return FALSE;
    return TRUE;
}

static gboolean load(Library *library, GError **error)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (!library->tried) {
        library->failure = bind(library) ? NULL : g_strdup(g_module_error());
        /* OpenBLAS unmaps its buffers at exit, even under a call that is using them. */
        (void)atexit(ritz_errands_wait);
        library->tried = TRUE;
    }
    pthread_mutex_unlock(&lock);
    return !library->failure ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("A system of this size needs SuiteSparse, which could not be loaded (%s). "
                       "Install it, or lower n."),
                     library->failure);
}

#define CHOLMOD_SYMBOL(name) {"cholmod_" #name, (gpointer *)&functions.name},
#define UMFPACK_SYMBOL(name) {"umfpack_dl_" #name, (gpointer *)&functions.name},

const RitzCholmod *ritz_cholmod(GError **error)
{
    static RitzCholmod functions;
    static const Symbol symbols[] = {RITZ_CHOLMOD_FUNCTIONS(CHOLMOD_SYMBOL){0}};
    static Library library = {"cholmod", CHOLMOD_MAIN_VERSION, .symbols = symbols};
    return load(&library, error) ? &functions : NULL;
}

const RitzUmfpack *ritz_umfpack(GError **error)
{
    static RitzUmfpack functions;
    static const Symbol symbols[] = {RITZ_UMFPACK_FUNCTIONS(UMFPACK_SYMBOL){0}};
    static Library library = {"umfpack", UMFPACK_MAIN_VERSION, .symbols = symbols};
    return load(&library, error) ? &functions : NULL;
}

static gpointer load_cholmod(G_GNUC_UNUSED gpointer data)
{
    ritz_cholmod(NULL);
    return NULL;
}

static GThread *loader;

static void join_loader(void)
{
    g_thread_join(loader);
}

static void start_loader(void)
{
    if ((loader = g_thread_try_new("ritz-loader", load_cholmod, NULL, NULL)))
        (void)atexit(join_loader);
}

void ritz_sparse_preload(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_loader);
}
