#include "ui/waiting.h"

#include <glib/gi18n-lib.h>

/* In ms: a task that is over by then shows no window of its own. */
#define QUICK 300

#define N_STEPS 1000

typedef struct
{
  ChiaroTask    task;
  GCancellable *cancellable;
  GThread      *thread;
  GtkWidget    *dialog, *bar;
  GError       *error; /* the thread's, until it is done */
  int           step, is_done;
} Job;

static void
note_progress (double fraction, gpointer job)
{
  g_atomic_int_set (&((Job *) job)->step, (int) (fraction * N_STEPS));
}

static gpointer
work (gpointer data)
{
  Job *job = data;

  job->task.run (job->task.data, &(ChiaroMonitor) { job->cancellable, note_progress, job },
                 &job->error);
  g_atomic_int_set (&job->is_done, TRUE);
  g_main_context_wakeup (NULL);

  return NULL;
}

static void
end_job (gpointer data, GObject *unused)
{
  Job *job = data;

  g_thread_join (job->thread);
  if (g_cancellable_is_cancelled (job->cancellable))
    job->task.free_data (job->task.data);
  g_object_unref (job->cancellable);
  g_clear_error (&job->error);
  g_free (job);
}

static gboolean
show (gpointer data)
{
  Job *job = data;

  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (job->bar),
                                 (double) g_atomic_int_get (&job->step) / N_STEPS);
  gtk_widget_show (job->dialog);

  return G_SOURCE_CONTINUE;
}

static void
keep_company (Job *job, GtkWindow *parent)
{
  guint timeout = g_timeout_add (QUICK, show, job);

  job->dialog = gtk_message_dialog_new (parent, GTK_DIALOG_MODAL, GTK_MESSAGE_OTHER,
                                        GTK_BUTTONS_CANCEL, "%s", job->task.text);
  job->bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "visible", TRUE, NULL);
  gtk_container_add (
      GTK_CONTAINER (gtk_message_dialog_get_message_area (GTK_MESSAGE_DIALOG (job->dialog))),
      job->bar);
  gtk_window_set_title (GTK_WINDOW (job->dialog), job->task.title);
  g_signal_connect_swapped (job->dialog, "response", G_CALLBACK (g_cancellable_cancel),
                            job->cancellable);
  g_signal_connect (job->dialog, "delete-event", G_CALLBACK (gtk_true), NULL);

  /* Even while hidden, it keeps input from the editor. */
  gtk_widget_realize (job->dialog);
  gtk_grab_add (job->dialog);
  while (! g_atomic_int_get (&job->is_done) && ! g_cancellable_is_cancelled (job->cancellable))
    g_main_context_iteration (NULL, TRUE);

  g_source_remove (timeout);
  gtk_widget_destroy (job->dialog);
}

gboolean
chiaro_wait_for (GtkWindow *parent, const ChiaroTask *task, GError **error)
{
  Job     *job = g_new (Job, 1);
  gboolean is_done;

  *job = (Job) { *task, .cancellable = g_cancellable_new () };
  job->thread = g_thread_new ("task", work, job);
  keep_company (job, parent);

  /* The engine may take seconds to notice, and the user need not wait for that. */
  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    {
      g_object_weak_ref (G_OBJECT (parent), end_job, job);
      return FALSE;
    }

  is_done = ! job->error;
  if (job->error)
    g_propagate_error (error, g_steal_pointer (&job->error));
  end_job (job, NULL);

  return is_done;
}
