/* The caller works too, and never waits for a helper that has not begun. So calls may nest, and a
 * busy or refused thread only leaves more for the others. */
#include "base/parallel.h"

/* Counted by reference, since a helper may come to it after the caller has gone. */
typedef struct
{
  ChiaroWorkFunc       work;
  gpointer             data;
  const ChiaroMonitor *monitor;
  int                  n_items;
  int                  next_item;

  GMutex   mutex; /* for the rest */
  GCond    helper_done;
  int      n_helpers, n_busy;
  gboolean is_over;
} Job;

static void
take_items (Job *job, int worker)
{
  while (! g_cancellable_is_cancelled (chiaro_monitor_cancellable (job->monitor)))
    {
      int item = g_atomic_int_add (&job->next_item, 1);

      if (item >= job->n_items)
        break;
      if (worker == 0)
        chiaro_monitor_report (job->monitor, (double) item / job->n_items);
      job->work (item, worker, job->data);
    }
}

static void
clear_job (gpointer data)
{
  Job *job = data;

  g_mutex_clear (&job->mutex);
  g_cond_clear (&job->helper_done);
}

static void
help (gpointer data, gpointer unused)
{
  Job *job = data;

  g_mutex_lock (&job->mutex);
  if (! job->is_over)
    {
      int worker = ++job->n_helpers;

      job->n_busy++;
      g_mutex_unlock (&job->mutex);
      take_items (job, worker);
      g_mutex_lock (&job->mutex);
      job->n_busy--;
      g_cond_signal (&job->helper_done);
    }
  g_mutex_unlock (&job->mutex);
  g_atomic_rc_box_release_full (job, clear_job);
}

static GThreadPool *
get_pool (void)
{
  static GThreadPool *pool;

  if (g_once_init_enter (&pool))
    g_once_init_leave (&pool,
                       g_thread_pool_new (help, NULL, (int) g_get_num_processors (), FALSE, NULL));

  return pool;
}

static void
share_out (Job plan, int n_workers)
{
  Job *job = g_atomic_rc_box_dup (sizeof plan, &plan);

  g_mutex_init (&job->mutex);
  g_cond_init (&job->helper_done);
  for (int i = 1; i < n_workers; i++)
    g_thread_pool_push (get_pool (), g_atomic_rc_box_acquire (job), NULL);
  take_items (job, 0);

  g_mutex_lock (&job->mutex);
  job->is_over = TRUE;
  while (job->n_busy > 0)
    g_cond_wait (&job->helper_done, &job->mutex);
  g_mutex_unlock (&job->mutex);
  g_atomic_rc_box_release_full (job, clear_job);
}

int
chiaro_parallel_workers (int n_items, int n_threads)
{
  static gsize n_cores;

  if (g_once_init_enter (&n_cores))
    g_once_init_leave (&n_cores, g_get_num_processors ());

  return MAX (1, MIN (n_threads > 0 ? n_threads : (int) n_cores, n_items));
}

gboolean
chiaro_parallel_for (int                  n_items,
                     int                  n_threads,
                     ChiaroWorkFunc       work,
                     gpointer             data,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  Job job = { .work = work, .data = data, .monitor = monitor, .n_items = n_items };
  int n_workers = chiaro_parallel_workers (n_items, n_threads);

  if (n_workers > 1)
    share_out (job, n_workers);
  else
    take_items (&job, 0);

  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error))
    return FALSE;

  chiaro_monitor_report (monitor, 1.0);
  return TRUE;
}

typedef struct
{
  ChiaroFallibleFunc work;
  gpointer           data;
  int                first_failed; /* or the number of items */
  GError            *error;
} Attempt;

static void
try_item (int item, int worker, gpointer data)
{
  static GMutex      mutex;
  Attempt           *self = data;
  g_autoptr (GError) error = NULL;

  if (item > g_atomic_int_get (&self->first_failed) || self->work (item, self->data, &error))
    return;

  g_mutex_lock (&mutex);
  if (item < g_atomic_int_get (&self->first_failed))
    {
      g_atomic_int_set (&self->first_failed, item);
      g_clear_error (&self->error);
      self->error = g_steal_pointer (&error);
    }
  g_mutex_unlock (&mutex);
}

gboolean
chiaro_parallel_try (int                  n_items,
                     ChiaroFallibleFunc   work,
                     gpointer             data,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  Attempt  self = { work, data, n_items, NULL };
  gboolean is_done = chiaro_parallel_for (n_items, 0, try_item, &self, monitor, error);

  if (is_done && self.error)
    g_propagate_error (error, g_steal_pointer (&self.error));
  g_clear_error (&self.error);

  return is_done && self.first_failed == n_items;
}
