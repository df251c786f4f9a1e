#include "base/parallel.h"

typedef struct
{
  ChiaroWorkFunc       work;
  gpointer             data;
  const ChiaroMonitor *monitor;
  int                  n_items;
  int                  next_item;
  int                  next_worker;
} Job;

static void
report (const ChiaroMonitor *monitor, double fraction)
{
  if (monitor && monitor->progress)
    monitor->progress (fraction, monitor->data);
}

static void
take_items (Job *job, int worker)
{
  while (! g_cancellable_is_cancelled (chiaro_monitor_cancellable (job->monitor)))
    {
      int item = g_atomic_int_add (&job->next_item, 1);

      if (item >= job->n_items)
        break;
      if (worker == 0)
        report (job->monitor, (double) item / job->n_items);
      job->work (item, worker, job->data);
    }
}

static gpointer
run_helper (gpointer data)
{
  Job *job = data;

  take_items (job, g_atomic_int_add (&job->next_worker, 1));
  return NULL;
}

int
chiaro_parallel_workers (int n_items, int n_threads)
{
  if (n_threads <= 0)
    n_threads = (int) g_get_num_processors ();

  return MAX (1, MIN (n_threads, n_items));
}

gboolean
chiaro_parallel_for (int                  n_items,
                     int                  n_threads,
                     ChiaroWorkFunc       work,
                     gpointer             data,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  Job                  job = { work, data, monitor, n_items, 0, 1 };
  int                  n_workers = chiaro_parallel_workers (n_items, n_threads);
  g_autofree GThread **helpers = g_new0 (GThread *, n_workers);

  /* If the system refuses a thread, the others do its share. */
  for (int i = 1; i < n_workers; i++)
    helpers[i] = g_thread_try_new ("chiaro", run_helper, &job, NULL);
  take_items (&job, 0);
  for (int i = 1; i < n_workers; i++)
    if (helpers[i])
      g_thread_join (helpers[i]);

  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error))
    return FALSE;

  report (monitor, 1.0);
  return TRUE;
}
