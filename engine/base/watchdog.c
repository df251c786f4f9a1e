/* Most of a task's memory is in many small pieces and growing arrays, which nobody can estimate and
 * whose allocators abort. So a thread looks at what is left, and cancels the task while there is
 * still room to stop in. */
#include "chiaro-edit.h"

#include <time.h>

#include "base/memory.h"
#include "base/parallel.h"

/* Chosen: a task takes a few megabytes in this time, and looking costs under 2% of a core. */
#define PERIOD (5 * G_TIME_SPAN_MILLISECOND)

/* What must stay free: in bytes, and as a share of what the task has taken. Chosen: the steps
 * between two looks at the cancellable, such as an array's doubling, take less. */
#define LEAST_ROOM 48e6
#define ROOM_SHARE 1.0

/* In bytes. Chosen: a task that has taken less is not what fills the memory. */
#define LEAST_TAKEN 8e6

struct ChiaroWatchdog
{
  ChiaroMonitor monitor;
  GCancellable *outer;
  gulong        connection;
  GError      **error;
  double        seconds;
  GThread      *thread;

  GMutex   mutex;
  GCond    ended;
  gboolean is_over, is_out_of_memory;
};

/* Other programs' growth is not held against the task. `least` is the least used so far. */
static gboolean
lacks_room (double *least)
{
  double used = chiaro_memory_get_used ();

  *least = MIN (*least, used);
  return used - *least > LEAST_TAKEN &&
         chiaro_memory_get_available () < LEAST_ROOM + ROOM_SHARE * (used - *least);
}

static gpointer
watch (gpointer data)
{
  ChiaroWatchdog *self = data;
  gint64          start = g_get_monotonic_time ();
  clock_t         start_clock = clock ();
  double          least = INFINITY;

  g_mutex_lock (&self->mutex);
  while (! self->is_over && ! g_cancellable_is_cancelled (self->monitor.cancellable))
    if (! g_cond_wait_until (&self->ended, &self->mutex, g_get_monotonic_time () + PERIOD))
      {
        double seconds = MIN ((double) (g_get_monotonic_time () - start) / G_TIME_SPAN_SECOND,
                              (double) (clock () - start_clock) / CLOCKS_PER_SEC);

        self->is_out_of_memory = lacks_room (&least);
        if (self->is_out_of_memory || seconds >= self->seconds)
          g_cancellable_cancel (self->monitor.cancellable);
      }
  g_mutex_unlock (&self->mutex);

  return NULL;
}

static void
pass_on (GCancellable *outer, gpointer inner)
{
  g_cancellable_cancel (inner);
}

ChiaroWatchdog *
chiaro_watchdog_new (const ChiaroMonitor **monitor, double seconds, GError **error)
{
  ChiaroWatchdog *self = g_new (ChiaroWatchdog, 1);

  *self = (ChiaroWatchdog) { .monitor = *monitor ? **monitor : (ChiaroMonitor) { 0 },
                             .outer = chiaro_monitor_cancellable (*monitor),
                             .error = error,
                             .seconds = seconds };
  self->monitor.cancellable = g_cancellable_new ();
  if (self->outer)
    self->connection =
        g_cancellable_connect (self->outer, G_CALLBACK (pass_on), self->monitor.cancellable, NULL);

  g_mutex_init (&self->mutex);
  g_cond_init (&self->ended);
  self->thread = g_thread_try_new ("chiaro-watchdog", watch, self, NULL);
  if (! self->thread && isfinite (seconds))
    g_cancellable_cancel (self->monitor.cancellable);

  *monitor = &self->monitor;
  return self;
}

void
chiaro_watchdog_free (ChiaroWatchdog *self)
{
  g_mutex_lock (&self->mutex);
  self->is_over = TRUE;
  g_cond_signal (&self->ended);
  g_mutex_unlock (&self->mutex);
  g_clear_pointer (&self->thread, g_thread_join);

  if (self->is_out_of_memory && self->error &&
      g_error_matches (*self->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_clear_error (self->error);
      chiaro_memory_fail (self->error);
    }

  g_cancellable_disconnect (self->outer, self->connection);
  g_object_unref (self->monitor.cancellable);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->ended);
  g_free (self);
}
