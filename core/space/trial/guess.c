/* `guess = alpha = 2; b = 1/2`: where a trial function's coefficients start. */
#include "core/space/trial/read.h"

#include "core/file/entry.h"
#include "core/formula/reader/plain.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static RitzCoefficient *find_coefficient(const RitzTrial *trial, const char *typed)
{
    g_autofree char *name = ritz_parameter_name(typed, NULL);
    for (gsize i = 0; name && trial && i < trial->count; i++)
        if (g_str_equal(name, trial->coefficients[i].letter->name))
            return &trial->coefficients[i];
    return NULL;
}

/* An item ends at the last comma or semicolon before the next equals sign. */
static gsize end_of_item(const char *text, gsize equals)
{
    const gsize next = equals + 1 + strcspn(text + equals + 1, "=");
    gsize end = next;
    while (end > equals && text[end] != ';' && (text[end] != ',' || !text[next]))
        end--;
    return end > equals ? end : strlen(text);
}

static gboolean read_items(const RitzMethod *method, const char *text, GError **error)
{
    for (gsize start = 0; text[start += strspn(text + start, ";, \t\n")];) {
        const gsize equals = start + strcspn(text + start, "=");
        g_autofree char *name = g_strstrip(g_strndup(text + start, equals - start));
        RitzCoefficient *coefficient = text[equals] ? find_coefficient(method->trial, name) : NULL;
        if (!coefficient) {
            ritz_fail_in_span(error, (RitzSpan){start, start + strlen(name)},
                              _("“%s” is neither an unknown nor a coefficient of the trial "
                                "function."),
                              name);
            return ritz_offer(error, (RitzRemedy){RITZ_REMEDY_SET, "guess", NULL});
        }
        start = end_of_item(text, equals);
        if (!ritz_read_number(text, (RitzSpan){equals + 1, start}, &method->problem->scope,
                              &coefficient->guess, error))
            return FALSE;
    }
    return TRUE;
}

gboolean ritz_read_guess(RitzMethod *method, const char *text, GError **error)
{
    const RitzProblem *problem = method->problem;
    if (text && !problem->guess[0] && !read_items(method, text, error))
        return FALSE;
    if (!ritz_method_is_nonlinear(method))
        return TRUE;
    for (gsize j = 0; j < method->trial->nonlinear_count; j++) {
        const double guess = method->trial->nonlinear[j]->guess;
        method->values[j] = isnan(guess) ? 1 : guess;
    }
    return TRUE;
}
