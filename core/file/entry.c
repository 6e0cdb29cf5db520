#include "core/file/entry.h"

#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

const char *ritz_entry_text(const RitzEntries *entries, const char *key)
{
    return ritz_source_get(entries->source, "problem", key);
}

GArray *ritz_entry_items(const RitzEntries *entries, const char *key)
{
    const char *text = ritz_entry_text(entries, key);
    return ritz_split_list(text ? text : "");
}

const RitzExpr *ritz_entry_item(const RitzEntries *entries, const char *key, RitzSpan item,
                                RitzScope allowed, GError **error)
{
    allowed.parameters = entries->scope.parameters;
    allowed.parameter_count = entries->scope.parameter_count;
    allowed.definitions = entries->scope.definitions;
    allowed.definition_count = entries->scope.definition_count;
    allowed.symbols = entries->scope.symbols;
    allowed.warnings = entries->scope.warnings;
    const RitzExpr *expr = ritz_read(entries->pool, ritz_entry_text(entries, key), item.start,
                                     item.end, &allowed, error);
    if (!expr)
        ritz_blame(error, "problem", key);
    return expr;
}

const RitzExpr *ritz_entry_formula(const RitzEntries *entries, const char *key, RitzScope allowed,
                                   GError **error)
{
    const char *text = ritz_entry_text(entries, key);
    if (text)
        return ritz_entry_item(entries, key, (RitzSpan){0, strlen(text)}, allowed, error);
    ritz_entry_fail(error, key, _("“%s” is missing. Give it a value."), key);
    return NULL;
}

gboolean ritz_entry_fail(GError **error, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(RITZ_ERROR, RITZ_ERROR_INPUT, format, arguments));
    va_end(arguments);
    return ritz_blame(error, "problem", key);
}

gboolean ritz_clause_fail(GError **error, RitzClause clause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(RITZ_ERROR, RITZ_ERROR_INPUT, format, arguments));
    va_end(arguments);
    return ritz_blame_item(error, "problem", clause.key, clause.span);
}

gboolean ritz_blame_item(GError **error, const char *section, const char *key, RitzSpan item)
{
    RitzPlace *place = error ? ritz_error_place(*error) : NULL;
    if (place && place->end == 0) {
        place->start = item.start;
        place->end = item.end;
    }
    return ritz_blame(error, section, key);
}

const RitzExpr *ritz_read_constant(RitzPool *pool, const char *text, RitzSpan span,
                                   const RitzScope *scope, GError **error)
{
    const RitzExpr *expr = ritz_read(pool, text, span.start, span.end, scope, error);
    if (!expr || isfinite(ritz_evaluate(expr, NULL)))
        return expr;
    ritz_fail(error, RITZ_ERROR_INPUT, _("This is not a finite number."));
    return NULL;
}

gboolean ritz_read_number(const char *text, RitzSpan span, const RitzScope *scope, double *value,
                          GError **error)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *expr = ritz_read_constant(pool, text, span, scope, error);
    if (expr)
        *value = expr->value;
    return expr != NULL;
}

gboolean ritz_has_plus_minus(const RitzEntries *entries, RitzClause clause)
{
    const char *text = clause.key ? ritz_entry_text(entries, clause.key) + clause.span.start : "";
    const gssize length = (gssize)(clause.span.end - clause.span.start);
    return g_strstr_len(text, length, "±") || g_strstr_len(text, length, "\\pm") ||
           g_strstr_len(text, length, "∓") || g_strstr_len(text, length, "\\mp");
}
