#include "ui/export.h"

#include "ui/question.h"

/* In ms: an export that is over by then shows no window of its own. */
#define QUICK 300

typedef struct
{
  const ChiaroScene  *scene;
  GFile              *file;
  ChiaroExportOptions options;
  GCancellable       *cancellable;
  GError             *error;
  gboolean            is_done;
} Job;

static void
write_file (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  g_task_return_boolean (task,
                         chiaro_scene_export (job->scene, job->file, &job->options,
                                              &(ChiaroMonitor) { .cancellable = job->cancellable },
                                              &job->error));
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer job)
{
  ((Job *) job)->is_done = TRUE;
}

static gboolean
show (gpointer dialog)
{
  gtk_widget_show (dialog);
  return G_SOURCE_CONTINUE;
}

static void
wait_for (Job *job, GtkWindow *parent)
{
  GtkWidget *dialog = gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_OTHER,
                                              GTK_BUTTONS_CANCEL, "%s", _ ("Exporting…"));
  guint      timeout = g_timeout_add (QUICK, show, dialog);

  gtk_window_set_title (GTK_WINDOW (dialog), _ ("Exporting"));
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (g_cancellable_cancel),
                            job->cancellable);
  g_signal_connect (dialog, "delete-event", G_CALLBACK (gtk_true), NULL);

  /* Even while hidden, it keeps input from the editor. */
  gtk_widget_realize (dialog);
  gtk_grab_add (dialog);
  while (! job->is_done)
    g_main_context_iteration (NULL, TRUE);

  g_source_remove (timeout);
  gtk_widget_destroy (dialog);
}

void
chiaro_export_run (GtkWindow *parent, ChiaroHost *host, const ChiaroScene *scene, GFile *file)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Job                      job = { .scene = scene, .file = file, .cancellable = cancellable };
  g_autoptr (GTask)        task = g_task_new (NULL, NULL, on_done, &job);
  g_autofree char         *layer_name = NULL, *warning = NULL;
  g_auto (GStrv)           path_names = host->list_names (host, scene, &layer_name);

  chiaro_export_options_init (&job.options);
  job.options.layer_name = layer_name;
  job.options.path_names = (const char *const *) path_names;
  job.options.warning = &warning;

  g_task_set_task_data (task, &job, NULL);
  g_task_run_in_thread (task, write_file);
  wait_for (&job, parent);

  if (warning)
    chiaro_tell (parent, GTK_MESSAGE_WARNING, warning);
  if (job.error && ! g_error_matches (job.error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    chiaro_tell (parent, GTK_MESSAGE_ERROR, job.error->message);
  g_clear_error (&job.error);
}
