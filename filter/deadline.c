#include "filter/deadline.h"

#include <time.h>

/* How often the processor's time is looked at, once the clock's has run out. Chosen. */
#define PERIOD (50 * G_TIME_SPAN_MILLISECOND)

struct ChiaroDeadline
{
  double        seconds;
  clock_t       start;
  GCancellable *cancellable;
  GThread      *watcher;

  GMutex   mutex;
  GCond    ended;
  gboolean is_over;
};

static gpointer
watch (gpointer data)
{
  ChiaroDeadline *self = data;
  gint64          next = g_get_monotonic_time () + (gint64) (self->seconds * G_TIME_SPAN_SECOND);

  g_mutex_lock (&self->mutex);
  while (! self->is_over)
    if (! g_cond_wait_until (&self->ended, &self->mutex, next))
      {
        if ((double) (clock () - self->start) >= self->seconds * CLOCKS_PER_SEC)
          g_cancellable_cancel (self->cancellable);
        next += PERIOD;
      }
  g_mutex_unlock (&self->mutex);

  return NULL;
}

ChiaroDeadline *
chiaro_deadline_new (double seconds)
{
  ChiaroDeadline *self = g_new (ChiaroDeadline, 1);

  *self = (ChiaroDeadline) { .seconds = seconds,
                             .start = clock (),
                             .cancellable = g_cancellable_new () };
  g_mutex_init (&self->mutex);
  g_cond_init (&self->ended);
  self->watcher = g_thread_try_new ("chiaro-deadline", watch, self, NULL);
  if (! self->watcher)
    g_cancellable_cancel (self->cancellable);

  return self;
}

void
chiaro_deadline_free (ChiaroDeadline *self)
{
  g_mutex_lock (&self->mutex);
  self->is_over = TRUE;
  g_cond_signal (&self->ended);
  g_mutex_unlock (&self->mutex);

  g_clear_pointer (&self->watcher, g_thread_join);
  g_object_unref (self->cancellable);
  g_mutex_clear (&self->mutex);
  g_cond_clear (&self->ended);
  g_free (self);
}

GCancellable *
chiaro_deadline_get_cancellable (const ChiaroDeadline *self)
{
  return self->cancellable;
}
