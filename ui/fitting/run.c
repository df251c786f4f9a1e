#include "ui/fitting/run.h"

/* Chosen: news comes no more often. */
#define PAUSE (150 * G_TIME_SPAN_MILLISECOND)

struct ChiaroFitRun
{
  ChiaroFitRequest  request;
  ChiaroFitNewsFunc receive;
  gpointer          data;
  GThread          *thread;
  GAsyncQueue      *queue;
  GCancellable     *stopping, *closing;
  ChiaroFitNews    *news;
};

static void
free_news (gpointer data)
{
  ChiaroFitNews *news = data;

  chiaro_scene_free (news->scene);
  chiaro_image_unref (news->preview.image);
  chiaro_surface_unref (news->surface);
  g_clear_error (&news->error);
  g_free (news);
}

static gboolean
deliver (gpointer data)
{
  ChiaroFitRun  *self = data;
  ChiaroFitNews *last = self->news;

  self->news = g_async_queue_pop (self->queue);
  self->receive (self->news, self->data);
  free_news (last);

  return G_SOURCE_REMOVE;
}

static void
post (ChiaroFitRun *self, ChiaroFitNews news)
{
  g_async_queue_push (self->queue, g_memdup2 (&news, sizeof news));
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, self, NULL);
}

static void
post_step (ChiaroFitRun *self, const ChiaroFitter *fitter)
{
  post (self,
        (ChiaroFitNews) { chiaro_fitter_get_progress (fitter), chiaro_fitter_make_scene (fitter),
                          .preview = chiaro_fitter_make_preview (fitter) });
}

/* A fit that is stopped at once still takes its first step, so that there is something to keep. */
static ChiaroScene *
fit (ChiaroFitRun *self, GError **error)
{
  g_autoptr (ChiaroFitter) fitter = chiaro_fitter_new (&self->request, self->closing, error);
  gint64                   due = 0;

  while (fitter && chiaro_fitter_get_progress (fitter) < 1)
    {
      if (g_get_monotonic_time () > due)
        {
          post_step (self, fitter);
          due = g_get_monotonic_time () + PAUSE;
        }
      if (! chiaro_fitter_advance (fitter, self->stopping, error))
        break;
    }
  if (fitter && g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_clear_error (error);
  if (*error)
    return NULL;

  post_step (self, fitter);
  return chiaro_fitter_make_scene (fitter);
}

static gpointer
work (gpointer data)
{
  ChiaroFitRun *self = data;
  ChiaroMonitor monitor = { .cancellable = self->closing };
  ChiaroFitNews news = { .progress = 1 };

  news.scene = fit (self, &news.error);
  news.surface = news.scene ? chiaro_scene_solve (news.scene, 1, &monitor, &news.error) : NULL;
  if (! news.surface || ! chiaro_surface_measure_psnr (news.surface, self->request.picture,
                                                       &news.psnr, &monitor, &news.error))
    {
      g_clear_pointer (&news.scene, chiaro_scene_free);
      g_clear_pointer (&news.surface, chiaro_surface_unref);
    }
  post (self, news);

  return NULL;
}

ChiaroFitRun *
chiaro_fit_run_new (const ChiaroFitRequest *request, ChiaroFitNewsFunc receive, gpointer data)
{
  ChiaroFitRun *self = g_new (ChiaroFitRun, 1);

  *self = (ChiaroFitRun) { *request,
                           receive,
                           data,
                           NULL,
                           g_async_queue_new_full (free_news),
                           g_cancellable_new (),
                           g_cancellable_new (),
                           g_new0 (ChiaroFitNews, 1) };
  self->thread = g_thread_new ("fit", work, self);

  return self;
}

void
chiaro_fit_run_stop (ChiaroFitRun *self)
{
  g_cancellable_cancel (self->stopping);
}

const ChiaroFitNews *
chiaro_fit_run_get_news (const ChiaroFitRun *self)
{
  return self->news;
}

void
chiaro_fit_run_free (ChiaroFitRun *self)
{
  g_cancellable_cancel (self->closing);
  chiaro_fit_run_stop (self);
  g_thread_join (self->thread);

  while (g_idle_remove_by_data (self))
    continue;
  g_async_queue_unref (self->queue);
  g_object_unref (self->stopping);
  g_object_unref (self->closing);
  free_news (self->news);
  g_free (self);
}
