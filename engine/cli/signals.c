#include "signals.h"

#ifdef G_OS_UNIX
#include <signal.h>

/* Writing notices a cancellation at once. A step of solving that takes longer than this has no file
 * open, and is cut short. */
#define GRACE_SECONDS 2

static sigset_t watched;
static int      received;

static gpointer
wait_for_signal (gpointer cancellable)
{
  int number = 0;

  sigwait (&watched, &number);
  g_atomic_int_set (&received, number);
  g_cancellable_cancel (cancellable);
  g_usleep ((gulong) GRACE_SECONDS * G_USEC_PER_SEC);
  signals_pass_on ();
  return NULL;
}

GCancellable *
signals_watch (void)
{
  static const int     numbers[] = { SIGINT, SIGTERM, SIGHUP };
  static GCancellable *cancellable;

  /* One that is ignored, as under nohup, stays so. */
  sigemptyset (&watched);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      struct sigaction action;

      if (sigaction (numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
        sigaddset (&watched, numbers[i]);
    }
  pthread_sigmask (SIG_BLOCK, &watched, NULL);

  cancellable = g_cancellable_new ();
  g_thread_unref (g_thread_new ("signals", wait_for_signal, cancellable));
  return cancellable;
}

void
signals_pass_on (void)
{
  int number = g_atomic_int_get (&received);

  if (number == 0)
    return;

  pthread_sigmask (SIG_UNBLOCK, &watched, NULL);
  raise (number);
}

#else

GCancellable *
signals_watch (void)
{
  return NULL;
}

void
signals_pass_on (void)
{
}

#endif
