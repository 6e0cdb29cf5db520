/* Copying and saving a table. Two million rows take seconds, so both happen in a thread. */
#include "core/base/platform.h"
#include "core/base/saving/replace.h"
#include "core/report/table-text.h"
#include "core/study/stops.h"
#include "ui/pages/pages.h"
#include "ui/view/save-dialog.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Without it, Excel reads a CSV file in the system's old code page. */
static const char BYTE_ORDER_MARK[] = "\uFEFF";

typedef struct {
    GtkWidget *page; /* weak */
    RitzTable *table;
    RitzTableFormat format;
    GFile *file;       /* NULL for the clipboard */
    GApplication *app; /* held, so that closing the window does not cut the file short */
    GBytes *text;
    GError *error;
} Job;

static void save_to(GtkWidget *page, GFile *file, const char *ending);

static const RitzSaveKind table_files = {
    .title = N_("Save the Table"), .endings = {".csv", ".tex"}, .chosen = save_to};

static void free_job(Job *job)
{
    g_clear_weak_pointer(&job->page);
    ritz_table_unref(job->table);
    g_clear_object(&job->file);
    g_clear_pointer(&job->text, g_bytes_unref);
    g_clear_error(&job->error);
    g_clear_pointer(&job->app, g_application_release);
    g_free(job);
}

static gboolean write_table(GOutputStream *stream, gpointer data, GError **error)
{
    const Job *job = data;
    const RitzTable *const tables[] = {job->table};
    return (job->format == RITZ_TABLE_LATEX ||
            g_output_stream_write_all(stream, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK), NULL, NULL,
                                      error)) &&
           ritz_tables_write(tables, 1, job->format, stream, NULL, error);
}

static void run_job(GTask *task, G_GNUC_UNUSED gpointer model, gpointer data,
                    G_GNUC_UNUSED GCancellable *cancel)
{
    Job *job = data;
    const RitzTable *const tables[] = {job->table};
    if (job->file)
        ritz_file_write(job->file, write_table, job, &job->error);
    else
        job->text = ritz_tables_text(tables, 1, job->format, NULL, &job->error);
    g_task_return_boolean(task, TRUE);
}

static void put_on_clipboard(RitzViewModel *model, const Job *job)
{
    const gsize rows = ritz_table_length(job->table);
    g_autofree char *text =
        g_strndup(g_bytes_get_data(job->text, NULL), g_bytes_get_size(job->text));
    gdk_clipboard_set_text(gdk_display_get_clipboard(gdk_display_get_default()), text);
    ritz_view_model_notify(
        model,
        g_dngettext(GETTEXT_PACKAGE, "%s row was copied.", "%s rows were copied.", (gulong)rows),
        ritz_count_text(rows).text);
}

static void job_done(GObject *model, G_GNUC_UNUSED GAsyncResult *result, gpointer data)
{
    Job *job = data;
    if (job->file && job->error && job->page && gtk_widget_get_realized(job->page))
        ritz_save_dialog_retry(job->page, &table_files, job->file,
                               job->format == RITZ_TABLE_LATEX ? ".tex" : ".csv", job->error);
    else if (job->file)
        ritz_view_model_notify_saved(RITZ_VIEW_MODEL(model), job->file, job->error);
    else if (job->error)
        ritz_view_model_notify(RITZ_VIEW_MODEL(model), "%s", job->error->message);
    else
        put_on_clipboard(RITZ_VIEW_MODEL(model), job);
    free_job(job);
}

/* Takes the table. */
static void start_job(GtkWidget *page, RitzTable *table, RitzTableFormat format, GFile *file)
{
    Job *job = g_new0(Job, 1);
    *job = (Job){.table = table,
                 .format = format,
                 .file = file ? g_object_ref(file) : NULL,
                 .app = g_application_get_default()};
    g_set_weak_pointer(&job->page, page);
    if (job->app)
        g_application_hold(job->app);
    g_autoptr(GTask) task = g_task_new(ritz_view_model_of(page), NULL, job_done, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, run_job);
}

static void copy(GtkWidget *page, G_GNUC_UNUSED const char *action,
                 G_GNUC_UNUSED GVariant *parameter)
{
    const gboolean comma = ritz_platform_has_decimal_comma();
    start_job(page, ritz_table_page_dup_selection(RITZ_TABLE_PAGE(page)),
              comma ? RITZ_TABLE_TSV_DECIMAL_COMMA : RITZ_TABLE_TSV, NULL);
}

static void save_to(GtkWidget *page, GFile *file, const char *ending)
{
    const RitzTable *table = ritz_table_page_get_table(RITZ_TABLE_PAGE(page));
    const gboolean latex = g_str_equal(ending, ".tex");
    const RitzTableFormat csv =
        ritz_platform_has_semicolon_csv() ? RITZ_TABLE_CSV_DECIMAL_COMMA : RITZ_TABLE_CSV;
    if (table)
        start_job(page, ritz_table_ref(table), latex ? RITZ_TABLE_LATEX : csv, file);
}

static void save(GtkWidget *page, G_GNUC_UNUSED const char *action, GVariant *ending)
{
    g_autofree char *name = g_strconcat("table.", g_variant_get_string(ending, NULL), NULL);
    ritz_save_dialog_show(page, &table_files, NULL, name);
}

void ritz_table_page_install_actions(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "table.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "table.save", "s", save);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_e, GDK_CONTROL_MASK, "table.save",
                                        "s", "csv");
}
