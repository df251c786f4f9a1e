/* GLib and GEGL order threads with futexes and atomics, which ThreadSanitizer cannot see in
 * libraries that were built without it. These take the place of their functions, and tell it. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include <gegl.h>

#ifdef __SANITIZE_THREAD__
#include <dlfcn.h>
#include <sanitizer/tsan_interface.h>

#define REAL(name) ((__typeof__ (name) *) dlsym (RTLD_NEXT, #name))

void
g_mutex_lock (GMutex *mutex)
{
  REAL (g_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

void
g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_mutex_unlock) (mutex);
}

void
g_cond_wait (GCond *cond, GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_cond_wait) (cond, mutex);
  __tsan_acquire (mutex);
}

gboolean
g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end)
{
  gboolean is_signaled;

  __tsan_release (mutex);
  is_signaled = REAL (g_cond_wait_until) (cond, mutex, end);
  __tsan_acquire (mutex);
  return is_signaled;
}

typedef struct
{
  GFunc    func;
  gpointer data;
} Worker;

static void
work (gpointer item, gpointer data)
{
  const Worker *worker = data;

  __tsan_acquire (data);
  worker->func (item, worker->data);
}

GThreadPool *
g_thread_pool_new (GFunc func, gpointer data, int n_threads, gboolean is_exclusive, GError **error)
{
  return REAL (g_thread_pool_new) (work, g_memdup2 (&(Worker) { func, data }, sizeof (Worker)),
                                   n_threads, is_exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer item, GError **error)
{
  __tsan_release (pool->user_data);
  return REAL (g_thread_pool_push) (pool, item, error);
}

typedef struct
{
  GeglParallelDistributeFunc func;
  gpointer                   data;
} Share;

/* Two different addresses, so that one thread's end does not seem to precede another's start. */
static void
work_on_share (int i, int n, gpointer data)
{
  Share *share = data;

  __tsan_acquire (&share->func);
  share->func (i, n, share->data);
  __tsan_release (&share->data);
}

void
gegl_parallel_distribute (int n_threads, GeglParallelDistributeFunc func, gpointer data)
{
  Share share = { func, data };

  __tsan_release (&share.func);
  REAL (gegl_parallel_distribute) (n_threads, work_on_share, &share);
  __tsan_acquire (&share.data);
}

static _Thread_local GDestroyNotify clear_box;

static void
clear_last (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box)
    clear_box (box);
}

void
g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  __tsan_release (box);
  clear_box = clear;
  REAL (g_atomic_rc_box_release_full) (box, clear_last);
}

void (g_once_init_leave) (volatile void *location, gsize result)
{
  __tsan_release ((void *) location);
  REAL (g_once_init_leave) (location, result);
}

gboolean (g_once_init_enter) (volatile void *location)
{
  gboolean is_first = REAL (g_once_init_enter) (location);

  __tsan_acquire ((void *) location);
  return is_first;
}
#endif
