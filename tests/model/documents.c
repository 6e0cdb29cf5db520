#include "tests/model/documents.h"

RitzDocument *document_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSource) source = ritz_source_read(text, strlen(text), &error);
    g_assert_no_error(error);
    RitzDocument *document = ritz_document_new();
    ritz_document_replace(document, source, NULL);
    return document;
}

RitzDocument *rod_document(void)
{
    return document_of("[problem]\n"
                       "functional = y'^2 + pi^2 y^2 - 4 pi^2 y sin(pi x)\n"
                       "from = 0\nto = 1\nleft = y(0) = 0\nright = y(1) = 0\nexact = sin(pi x)\n"
                       "[method]\nbasis = linear; bspline\nn = 9\n");
}
