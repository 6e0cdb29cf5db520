/* A result as rows of numbers. Rows are computed when they are read, so a table costs the same at
 * any n. With several unknown functions, the rows of one follow those of the other.
 * Tables are immutable and reference-counted, and any thread may read one. */
#pragma once

#include "core/base/number.h"
#include "core/study/result.h"

typedef struct RitzTable RitzTable;

enum {
    RITZ_TABLE_PARTS = 2
};

typedef enum {
    RITZ_COLUMN_UNKNOWN, /* with several: the component, which is shown by its name */
    RITZ_COLUMN_INDEX,
    RITZ_COLUMN_X,
    RITZ_COLUMN_Y, /* in the plane */
    RITZ_COLUMN_COEFFICIENT,
    RITZ_COLUMN_APPROXIMATE,
    RITZ_COLUMN_EXACT, /* or the reference */
    RITZ_COLUMN_ERROR, /* approximate − exact */
    RITZ_COLUMN_COUNT,
} RitzColumn;

/* NaN marks a blank cell. */
typedef struct {
    double cells[RITZ_COLUMN_COUNT];
    double size;         /* of its component as a whole, which decides the decimals worth showing */
    double height;       /* max |φᵢ| of a global basis, else NaN */
    const char *name;    /* the user's for the coefficient, to stand for its index; else NULL */
    const char *unknown; /* the name of its component */
    gboolean continuum;  /* its Ritz value is no level, which it says instead of a reference */
} RitzRow;

/* The textbook's table: a row for each coefficient at the point it belongs to, and one for each
 * fixed end or support. A global basis has no nodes, so its coefficients stand beside even points.
 * `mode` is 0 unless the result is an eigenproblem's. A table keeps a reference to its result. */
RitzTable *ritz_table_at_nodes(const RitzResult *result, gsize mode);

/* Rows `step` apart, and one for the right end; in the plane, a grid over the region's box; on an
 * infinite interval, over the part where things happen. A step
 * that is not positive, or that makes too many rows, is an error. */
RitzTable *ritz_table_at_step(const RitzResult *result, gsize mode, double step, GError **error);

/* Rows at an array of RitzPoint, to which it keeps a reference. */
RitzTable *ritz_table_at_points(const RitzResult *result, gsize mode, GArray *points);

/* A row for each eigenvalue: its number, the Ritz value, the reference, and their difference. */
RitzTable *ritz_table_of_eigenvalues(const RitzResult *result);

/* For people to read, a global basis's coefficients must not seem to belong to the points beside
 * them. Fills `parts` with new references, the values last, and returns how many: 2 for such a
 * table, and else 1, the table itself. */
gsize ritz_table_split(const RitzTable *table, RitzTable *parts[RITZ_TABLE_PARTS]);

/* A table of just one component's rows, in which none names it. */
RitzTable *ritz_table_of_component(const RitzTable *table, guint component);

/* A table of just `count` of the rows, from `first` on. */
RitzTable *ritz_table_slice(const RitzTable *table, gsize first, gsize count);

RITZ_DECLARE_REFCOUNTED(RitzTable, ritz_table)

const RitzResult *ritz_table_result(const RitzTable *table);
gsize ritz_table_length(const RitzTable *table);
gboolean ritz_table_has(const RitzTable *table, RitzColumn column);
gboolean ritz_table_lists_eigenvalues(const RitzTable *table);
gboolean ritz_table_lists_nodes(const RitzTable *table);

/* Whether it lists eigenvalues of a problem that has a continuous spectrum too. */
gboolean ritz_table_marks_continuum(const RitzTable *table);

/* Whether its rows are the coefficients of the user's trial function, by their names. */
gboolean ritz_table_lists_names(const RitzTable *table);

/* Whether RITZ_COLUMN_EXACT holds the typed exact solution, and not the reference. */
gboolean ritz_table_is_exact(const RitzTable *table);

/* The column's translated heading, such as "xᵢ" or "Reference". It is static or interned. */
const char *ritz_table_heading(const RitzTable *table, RitzColumn column);

/* Fills `rows` with `count` rows from `first` on. */
void ritz_table_read(const RitzTable *table, gsize first, gsize count, RitzRow *rows);

/* A cell as a book would print it: the same decimals down a column, and 0 for mere rounding. It is
 * empty if the cell is blank. */
RitzNumberText ritz_row_text(const RitzRow *row, RitzColumn column);

/* The same for LaTeX's mathematics mode. */
RitzNumberText ritz_row_latex(const RitzRow *row, RitzColumn column);
