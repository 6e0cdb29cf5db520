/* Tables as text for other programs. It is the same in every locale and language. */
#pragma once

#include "core/report/table.h"

typedef enum {
    RITZ_TABLE_CSV,
    RITZ_TABLE_CSV_DECIMAL_COMMA, /* with semicolons between the cells */
    RITZ_TABLE_TSV,               /* for pasting into a spreadsheet */
    RITZ_TABLE_TSV_DECIMAL_COMMA, /* the same, where spreadsheets read 0,5 */
    RITZ_TABLE_LATEX,
} RitzTableFormat;

/* Streams `count` tables of one problem: for a spreadsheet as one sheet whose rows name their basis
 * and n, for LaTeX as in table-latex.h. The stream stays open. */
gboolean ritz_tables_write(const RitzTable *const *tables, gsize count, RitzTableFormat format,
                           GOutputStream *stream, GCancellable *cancel, GError **error);

/* The same in memory, without a closing NUL; or NULL if it does not fit or is cancelled. */
GBytes *ritz_tables_text(const RitzTable *const *tables, gsize count, RitzTableFormat format,
                         GCancellable *cancel, GError **error);

/* A number as the format writes it, with at most `digits` significant digits; empty for NaN. */
RitzNumberText ritz_table_number(double value, int digits, RitzTableFormat format);
