#include "ui/export.h"

#include "ui/question.h"

/* In ms: an export that is over by then shows no window of its own. */
#define QUICK 300

typedef struct
{
  ChiaroScene  *scene;
  GFile        *file;
  char         *layer_name;
  GStrv         path_names;
  GCancellable *cancellable;
  GThread      *thread;

  /* The thread's, until it is done. */
  char   *warning;
  GError *error;
  int     is_done;
} Job;

static gpointer
write_file (gpointer data)
{
  Job                *job = data;
  ChiaroExportOptions options;

  chiaro_export_options_init (&options);
  options.layer_name = job->layer_name;
  options.path_names = (const char *const *) job->path_names;
  options.warning = &job->warning;
  chiaro_scene_export (job->scene, job->file, &options,
                       &(ChiaroMonitor) { .cancellable = job->cancellable }, &job->error);

  g_atomic_int_set (&job->is_done, TRUE);
  g_main_context_wakeup (NULL);
  return NULL;
}

static void
end_job (gpointer data, GObject *unused)
{
  Job *job = data;

  g_thread_join (job->thread);
  chiaro_scene_free (job->scene);
  g_object_unref (job->file);
  g_free (job->layer_name);
  g_strfreev (job->path_names);
  g_object_unref (job->cancellable);
  g_free (job->warning);
  g_clear_error (&job->error);
  g_free (job);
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
  g_autofree char *name = g_file_get_parse_name (job->file);
  GtkWidget       *dialog = gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_OTHER,
                                                    GTK_BUTTONS_CANCEL, _ ("Exporting to “%s”…"), name);
  guint            timeout = g_timeout_add (QUICK, show, dialog);

  gtk_window_set_title (GTK_WINDOW (dialog), _ ("Exporting"));
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (g_cancellable_cancel),
                            job->cancellable);
  g_signal_connect (dialog, "delete-event", G_CALLBACK (gtk_true), NULL);

  /* Even while hidden, it keeps input from the editor. */
  gtk_widget_realize (dialog);
  gtk_grab_add (dialog);
  while (! g_atomic_int_get (&job->is_done) && ! g_cancellable_is_cancelled (job->cancellable))
    g_main_context_iteration (NULL, TRUE);

  g_source_remove (timeout);
  gtk_widget_destroy (dialog);
}

void
chiaro_export_run (GtkWindow *parent, ChiaroHost *host, const ChiaroScene *scene, GFile *file)
{
  Job *job = g_new (Job, 1);

  *job = (Job) { .scene = chiaro_scene_copy (scene),
                 .file = g_object_ref (file),
                 .cancellable = g_cancellable_new () };
  job->path_names = host->list_names (host, scene, &job->layer_name);
  job->thread = g_thread_new ("export", write_file, job);
  wait_for (job, parent);

  /* The engine may take seconds to notice, and the user need not wait for that. */
  if (g_cancellable_is_cancelled (job->cancellable))
    {
      g_object_weak_ref (G_OBJECT (parent), end_job, job);
      return;
    }

  if (job->warning)
    chiaro_tell (parent, GTK_MESSAGE_WARNING, job->warning);
  if (job->error)
    chiaro_tell (parent, GTK_MESSAGE_ERROR, job->error->message);
  end_job (job, NULL);
}
