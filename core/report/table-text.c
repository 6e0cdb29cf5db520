#include "core/report/table-text.h"

#include "core/report/table-latex.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    BLOCK = 512 /* rows written at once */
};

typedef struct {
    RitzTableFormat format;
    GString *text;     /* what is not yet written */
    const char *title; /* until a spreadsheet has had it */
    gboolean titled;   /* the spreadsheet has a column for it */
    GOutputStream *stream;
    GCancellable *cancel;
} Writer;

RitzNumberText ritz_table_number(double value, int digits, RitzTableFormat format)
{
    if (!isfinite(value))
        return (RitzNumberText){""};
    RitzNumberText number = ritz_number_digits(value, digits);
    if (format == RITZ_TABLE_CSV_DECIMAL_COMMA || format == RITZ_TABLE_TSV_DECIMAL_COMMA)
        g_strdelimit(number.text, ".", ',');

    char *exponent = format == RITZ_TABLE_LATEX ? strchr(number.text, 'e') : NULL;
    if (exponent)
        g_snprintf(exponent, (gulong)(number.text + sizeof number.text - exponent),
                   " \\cdot 10^{%d}", (int)g_ascii_strtoll(exponent + 1, NULL, 10));
    return number;
}

/* A spreadsheet runs a cell that starts like a formula, quoted or not; an apostrophe stops it. */
static void append_sheet_text(GString *line, const char *text)
{
    const char *start = text;
    while (*start && !g_unichar_isgraph(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    g_string_append_c(line, '"');
    if (*start && g_utf8_strchr("=+-@＝＋－＠", -1, g_utf8_get_char(start)))
        g_string_append_c(line, '\'');
    for (; *start; start++) {
        /* Where `;` parts the cells, the quotes go unseen. */
        if (start > text && strchr("=+-@", *start) && start[-1] == ';')
            g_string_append_c(line, ' ');
        if (*start == '"')
            g_string_append_c(line, '"');
        g_string_append_c(line, g_ascii_iscntrl(*start) ? ' ' : *start);
    }
    g_string_append_c(line, '"');
}

static char separator(const Writer *writer)
{
    if (writer->format == RITZ_TABLE_CSV_DECIMAL_COMMA)
        return ';';
    return writer->format == RITZ_TABLE_CSV ? ',' : '\t';
}

static void append_sheet_head(Writer *writer, const RitzTable *table)
{
    const gboolean eigenvalues = ritz_table_lists_eigenvalues(table);
    const char *const names[RITZ_COLUMN_COUNT] = {"unknown",
                                                  eigenvalues ? "k" : "i",
                                                  "x",
                                                  "y",
                                                  "c",
                                                  eigenvalues ? "eigenvalue" : "approximate",
                                                  ritz_table_is_exact(table) ? "exact"
                                                                             : "reference",
                                                  "error"};
    g_string_append_printf(writer->text, "basis%cn", separator(writer));
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++)
        if (ritz_table_has(table, column))
            g_string_append_printf(writer->text, "%c%s", separator(writer), names[column]);
    if (ritz_table_marks_continuum(table))
        g_string_append_printf(writer->text, "%ccontinuum", separator(writer));
    if (writer->titled)
        g_string_append_printf(writer->text, "%ctitle", separator(writer));
    g_string_append_c(writer->text, '\n');
}

/* The first table of a sheet decides its columns. */
static void append_sheet_row(Writer *writer, const RitzTable *first, const char *lead,
                             const RitzRow *row)
{
    g_string_append(writer->text, lead);
    for (RitzColumn column = 0; column < RITZ_COLUMN_COUNT; column++) {
        if (!ritz_table_has(first, column))
            continue;
        g_string_append_c(writer->text, separator(writer));
        g_string_append(writer->text,
                        column == RITZ_COLUMN_UNKNOWN
                            ? row->unknown
                            : ritz_table_number(row->cells[column], DBL_DIG, writer->format).text);
    }
    if (ritz_table_marks_continuum(first))
        g_string_append_printf(writer->text, "%c%d", separator(writer), row->continuum ? 1 : 0);
    if (writer->titled)
        g_string_append_c(writer->text, separator(writer));
    if (writer->title)
        append_sheet_text(writer->text, g_steal_pointer(&writer->title));
    g_string_append_c(writer->text, '\n');
}

static gboolean flush(Writer *writer, GError **error)
{
    const gboolean written =
        !ritz_cancelled(writer->cancel, error) &&
        g_output_stream_write_all(writer->stream, writer->text->str, writer->text->len, NULL,
                                  writer->cancel, error);
    g_string_truncate(writer->text, 0);
    return written;
}

static gboolean write_rows(Writer *writer, const RitzTable *first, const RitzTable *table,
                           GError **error)
{
    const RitzSolution *solution = ritz_table_result(table)->solution;
    g_autofree char *basis = ritz_basis_name(solution->basis);
    g_autofree char *lead = g_strdup_printf("%s%c%zu", basis, separator(writer), solution->n);
    g_autofree RitzRow *rows = g_new(RitzRow, BLOCK);
    for (gsize done = 0; done < ritz_table_length(table); done += BLOCK) {
        const gsize count = MIN(ritz_table_length(table) - done, BLOCK);
        ritz_table_read(table, done, count, rows);
        for (gsize i = 0; i < count; i++)
            append_sheet_row(writer, first, lead, &rows[i]);
        if (!flush(writer, error))
            return FALSE;
    }
    return TRUE;
}

gboolean ritz_tables_write(const RitzTable *const *tables, gsize count, RitzTableFormat format,
                           GOutputStream *stream, GCancellable *cancel, GError **error)
{
    g_return_val_if_fail((tables || count == 0) && G_IS_OUTPUT_STREAM(stream), FALSE);
    if (format == RITZ_TABLE_LATEX)
        return ritz_tables_write_latex(tables, count, stream, cancel, error);
    if (count == 0)
        return TRUE;
    g_autoptr(GString) text = g_string_new(NULL);
    const char *title = ritz_table_result(tables[0])->solution->problem->title;
    const gboolean titled = title && *title;
    Writer writer = {format, text, titled ? title : NULL, titled, stream, cancel};

    append_sheet_head(&writer, tables[0]);
    for (gsize i = 0; i < count; i++)
        if (!write_rows(&writer, tables[0], tables[i], error))
            return FALSE;
    return flush(&writer, error);
}

GBytes *ritz_tables_text(const RitzTable *const *tables, gsize count, RitzTableFormat format,
                         GCancellable *cancel, GError **error)
{
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new(NULL, 0, g_try_realloc, g_free);
    if (!ritz_tables_write(tables, count, format, memory, cancel, NULL)) {
        if (!ritz_cancelled(cancel, error))
            ritz_fail(error, RITZ_ERROR_MEMORY, _("There is not enough memory. Try a smaller n."));
        return NULL;
    }
    g_output_stream_close(memory, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}
