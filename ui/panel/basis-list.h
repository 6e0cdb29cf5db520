/* The choice of bases: a check for each family, and the degrees of those that are chosen. */
#pragma once

#include "ui/model/worker.h"

#include <gtk/gtk.h>

#define RITZ_TYPE_BASIS_LIST (ritz_basis_list_get_type())
G_DECLARE_FINAL_TYPE(RitzBasisList, ritz_basis_list, RITZ, BASIS_LIST, GtkBox)

/* Call once. The list keeps a reference to both. */
void ritz_basis_list_attach(RitzBasisList *self, RitzDocument *document, RitzWorker *worker);
