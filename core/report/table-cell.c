/* A table for people: its headings, and how many digits of a cell are worth showing. */
#include "core/report/latex-escape.h"
#include "core/report/names.h"
#include "core/report/table-text.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    DIGITS = 10,
    ERROR_DIGITS = 3,
};

static const char *eigenvalue_heading(const RitzSymbols *symbols)
{
    g_autofree char *heading = g_strjoin(" ", _("Ritz value"), symbols->eigenvalue, NULL);
    return g_intern_string(heading);
}

const char *ritz_table_heading(const RitzTable *table, RitzColumn column)
{
    const RitzSymbols *symbols = &ritz_table_result(table)->solution->problem->symbols;
    const gboolean eigenvalues = ritz_table_lists_eigenvalues(table);
    const gboolean named = ritz_table_lists_names(table);
    switch (column) {
    case RITZ_COLUMN_UNKNOWN:
        return C_("table column", "Function");
    case RITZ_COLUMN_INDEX:
        return eigenvalues ? ritz_free_letter(symbols, RITZ_LETTER_MODE) : named ? "" : "i";
    case RITZ_COLUMN_X:
    case RITZ_COLUMN_Y:
        return ritz_indexed_name(symbols->coordinates[column - RITZ_COLUMN_X],
                                 ritz_table_lists_nodes(table) ? "ᵢ" : "");
    case RITZ_COLUMN_COEFFICIENT:
        return named ? C_("table column", "Coefficient") : "cᵢ";
    case RITZ_COLUMN_APPROXIMATE:
        return eigenvalues ? eigenvalue_heading(symbols) : C_("table column", "Approximate");
    case RITZ_COLUMN_EXACT:
        return ritz_table_is_exact(table) ? C_("table column", "Exact")
                                          : C_("table column", "Reference");
    default:
        return C_("table column", "Error");
    }
}

static gboolean is_rounding(const RitzRow *row, RitzColumn column)
{
    const double value = fabs(row->cells[column]);
    if (column == RITZ_COLUMN_COEFFICIENT && !isnan(row->height))
        return value * row->height < 1e-13 * row->size;
    return column >= RITZ_COLUMN_COEFFICIENT && value < 2 * DBL_EPSILON * row->size;
}

/* −1 where the cell is better given by its significant digits. */
static int decimals_of(const RitzRow *row, RitzColumn column, int digits)
{
    const gboolean like_solution = column == RITZ_COLUMN_APPROXIMATE ||
                                   column == RITZ_COLUMN_EXACT ||
                                   (column == RITZ_COLUMN_COEFFICIENT && isnan(row->height));
    if (!like_solution || !(row->size >= 1e-3 && row->size < 1e6) ||
        !(fabs(row->cells[column]) < 1e7))
        return -1;
    /* A solution whose height is about 1 keeps its decimals as n changes. */
    return digits - 1 - (int)floor(log10(2 * row->size));
}

static RitzNumberText fixed(double value, int decimals)
{
    RitzNumberText number;
    char pattern[16];
    g_snprintf(pattern, sizeof pattern, "%%.%df", decimals);
    g_ascii_formatd(number.text, sizeof number.text, pattern,
                    fabs(value) <= 0.5 * pow(10, -decimals) ? 0 : value);
    return number;
}

static double value_of(const RitzRow *row, RitzColumn column)
{
    return is_rounding(row, column) ? 0 : row->cells[column];
}

/* What stands for the cell's number; or NULL. */
static const char *name_of(const RitzRow *row, RitzColumn column)
{
    return column == RITZ_COLUMN_UNKNOWN ? row->unknown
           : column == RITZ_COLUMN_INDEX ? row->name
                                         : NULL;
}

RitzNumberText ritz_row_latex(const RitzRow *row, RitzColumn column)
{
    RitzNumberText cell = {""};
    if (column == RITZ_COLUMN_EXACT && row->continuum)
        return (RitzNumberText){"\\mathrm{continuum}"};
    if (isinf(row->cells[column]))
        return row->cells[column] > 0 ? (RitzNumberText){"\\infty"} : (RitzNumberText){"-\\infty"};
    g_autofree char *name =
        name_of(row, column) ? ritz_latex_symbol(name_of(row, column), "") : NULL;
    if (isnan(row->cells[column]) ||
        (name && g_strlcpy(cell.text, name, sizeof cell.text) < sizeof cell.text))
        return cell;
    const int digits = column == RITZ_COLUMN_ERROR ? ERROR_DIGITS : 8; /* six columns fit a page */
    const int decimals = decimals_of(row, column, digits);
    return decimals < 0 ? ritz_table_number(value_of(row, column), digits, RITZ_TABLE_LATEX)
                        : fixed(row->cells[column], decimals);
}

RitzNumberText ritz_row_text(const RitzRow *row, RitzColumn column)
{
    RitzNumberText number = {""};
    if (column == RITZ_COLUMN_EXACT && row->continuum) {
        g_strlcpy(number.text, C_("of a spectrum", "continuum"), sizeof number.text);
        return number;
    }
    const char *name = name_of(row, column);
    if (isnan(row->cells[column]) ||
        (name && g_strlcpy(number.text, name, sizeof number.text) < sizeof number.text))
        return number;
    const int decimals = decimals_of(row, column, DIGITS);
    if (decimals < 0)
        return ritz_number_short(value_of(row, column),
                                 column == RITZ_COLUMN_ERROR ? ERROR_DIGITS : DIGITS);
    const RitzNumberText plain = fixed(row->cells[column], decimals);
    const gboolean negative = plain.text[0] == '-';
    g_strlcpy(number.text, negative ? "−" : "", sizeof number.text);
    g_strlcat(number.text, plain.text + negative, sizeof number.text);
    return number;
}
