/* The thread takes one step at a time, and looks for newer orders between steps: solve roughly,
 * show that coarsely if a whole picture would be slow, show it sharply, analyze, and then refine
 * and show until the solver has finished. After an edit of a list, only what differs from the last
 * sharp picture is rendered. */
#include "ui/canvas/preview.h"

#include "chiaro-edit.h"
/* A scene that has shown nothing yet is left this long when it goes stale, so that dragging shows
 * pictures. */
#define PATIENCE (150 * G_TIME_SPAN_MILLISECOND)

/* A picture that is expected to take longer is first rendered coarsely. */
#define QUICK          (8 * G_TIME_SPAN_MILLISECOND)
#define MAX_COARSENESS 2

/* What the thread has. */
typedef struct
{
  ChiaroScene     *scene;
  int              chosen;
  guint            serial;
  ChiaroFrame      frame;
  ChiaroSolver    *solver;
  ChiaroSolver    *analysis_solver;
  ChiaroSurface   *surface; /* NULL until the scene has been started */
  double           detail;
  gboolean         has_failed, is_analyzed;
  int              coarseness; /* of the next picture, or -1 if none is due */
  ChiaroFrameCache cache;
  gint64 picture_time, edit_time; /* of the last sharp one without the cache, and with it */
} Desk;

struct ChiaroPreview
{
  ChiaroNewsFunc receive;
  gpointer       data;
  GThread       *thread;
  GAsyncQueue   *news;
  Desk           desk;
  ChiaroScene   *last_given; /* the snapshot; only for the main thread */

  GMutex        lock; /* for all below */
  GCond         wake;
  ChiaroScene  *scene;
  int           chosen;
  guint         serial;
  ChiaroFrame   frame;
  gboolean      has_scene, has_frame, is_closing;
  GCancellable *cancellable; /* of the present step */
  gint64        spared_until;
};

static void
clear_frame (ChiaroFrame *frame)
{
  g_clear_pointer (&frame->backdrop, cairo_surface_destroy);
  g_clear_pointer (&frame->black, cairo_surface_destroy);
  g_clear_pointer (&frame->white, cairo_surface_destroy);
  g_clear_object (&frame->display);
}

static void
free_news (gpointer data)
{
  ChiaroNews *news = data;

  cairo_surface_destroy (news->picture);
  chiaro_surface_unref (news->surface);
  chiaro_surface_unref (news->part);
  chiaro_analysis_free (news->analysis);
  g_clear_error (&news->error);
  g_free (news);
}

static gboolean
deliver (gpointer data)
{
  ChiaroPreview *self = data;
  ChiaroNews    *news = g_async_queue_pop (self->news);

  self->receive (news, self->data);
  free_news (news);

  return G_SOURCE_REMOVE;
}

static void
post (ChiaroPreview *self, ChiaroNews news)
{
  news.serial = self->desk.serial;
  g_async_queue_push (self->news, g_memdup2 (&news, sizeof news));
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, self, NULL);
}

/* Takes over `error`. */
static void
report (ChiaroPreview *self, GError *error)
{
  self->desk.has_failed = ! g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  if (self->desk.has_failed)
    post (self, (ChiaroNews) { .error = error });
  else
    g_error_free (error);
}

static int
choose_coarseness (const Desk *desk)
{
  gint64 time = desk->cache.picture ? desk->edit_time : desk->picture_time;
  int    coarseness = 0;

  while (coarseness < MAX_COARSENESS && time >> 2 * coarseness > QUICK)
    coarseness++;

  return coarseness;
}

static void
solve (ChiaroPreview *self, GCancellable *cancellable)
{
  Desk                     *desk = &self->desk;
  ChiaroMonitor             monitor = { .cancellable = cancellable };
  g_autoptr (ChiaroSurface) last = desk->surface;
  GError                   *error = NULL;

  desk->surface =
      last ? chiaro_solver_refine (desk->solver, &monitor, &error)
           : chiaro_solver_start (desk->solver, desk->scene, desk->detail, &monitor, &error);
  desk->coarseness = last ? 0 : choose_coarseness (desk);
  if (error)
    report (self, error);
}

static void
show (ChiaroPreview *self, GCancellable *cancellable)
{
  Desk    *desk = &self->desk;
  gint64   start = g_get_monotonic_time ();
  gboolean has_numbers = chiaro_settings_get_content (chiaro_scene_get_settings (desk->scene)) !=
                         CHIARO_CONTENT_COLORS;
  gboolean   is_plain = chiaro_scene_is_plain (desk->scene), is_whole;
  GError    *error = NULL;
  ChiaroNews news = { .view = desk->frame.view,
                      .is_final =
                          desk->coarseness == 0 && chiaro_solver_is_finished (desk->solver) };

  if (has_numbers != desk->frame.has_numbers || is_plain)
    chiaro_frame_cache_clear (&desk->cache);
  desk->frame.has_numbers = has_numbers;
  is_whole = ! desk->cache.picture;
  news.picture = is_plain ? chiaro_frame_render (&desk->frame, desk->surface, desk->coarseness,
                                                 cancellable, &error)
                          : chiaro_frame_render_list (&desk->frame, desk->surface, &desk->cache,
                                                      desk->coarseness, cancellable, &error);
  if (! news.picture)
    {
      report (self, error);
      return;
    }

  if (desk->coarseness == 0)
    desk->edit_time = g_get_monotonic_time () - start;
  if (desk->coarseness == 0 && is_whole)
    desk->picture_time = desk->edit_time;
  desk->coarseness = desk->coarseness > 0 ? 0 : -1;
  news.surface = chiaro_surface_ref (desk->surface);
  news.part = chiaro_solver_ref_part (desk->solver, desk->chosen);
  post (self, news);
}

static void
analyze (ChiaroPreview *self, GCancellable *cancellable)
{
  const ChiaroObject       *object = chiaro_scene_get_object (self->desk.scene, self->desk.chosen);
  g_autoptr (ChiaroSurface) part =
      self->desk.surface ? chiaro_solver_ref_part (self->desk.solver, self->desk.chosen) : NULL;
  g_autoptr (ChiaroAnalysis) made =
      chiaro_object_analyze (object, part, self->desk.analysis_solver, cancellable);

  self->desk.is_analyzed = ! g_cancellable_is_cancelled (cancellable);
  if (self->desk.is_analyzed)
    post (self, (ChiaroNews) { .analysis = g_steal_pointer (&made) });
}

typedef void (*Step) (ChiaroPreview *self, GCancellable *cancellable);

/* NULL if there is nothing to do. */
static Step
choose_step (const Desk *desk)
{
  if (! desk->scene || ! desk->frame.backdrop)
    return NULL;
  if (! desk->has_failed && ! desk->surface)
    return solve;
  if (! desk->has_failed && desk->coarseness >= 0)
    return show;
  if (! desk->is_analyzed)
    return analyze;

  return desk->has_failed || chiaro_solver_is_finished (desk->solver) ? NULL : solve;
}

/* Detail goes by powers of two, so that most zooming solves nothing again. */
static void
take_orders (ChiaroPreview *self)
{
  Desk  *desk = &self->desk;
  double detail = desk->detail;

  if (self->has_frame)
    {
      clear_frame (&desk->frame);
      chiaro_frame_cache_clear (&desk->cache);
      desk->frame = self->frame;
      desk->coarseness = choose_coarseness (desk);
      desk->detail = exp2 (ceil (log2 (MAX (desk->frame.view.scale, 1))));
      self->frame = (ChiaroFrame) { 0 };
    }
  if (self->has_scene)
    {
      chiaro_scene_free (desk->scene);
      desk->scene = g_steal_pointer (&self->scene);
      if (desk->chosen != self->chosen)
        desk->edit_time = desk->picture_time;
      desk->chosen = self->chosen;
      desk->serial = self->serial;
      desk->is_analyzed = FALSE;
      self->spared_until = g_get_monotonic_time () + PATIENCE;
    }
  if (self->has_scene || desk->detail != detail)
    {
      g_clear_pointer (&desk->surface, chiaro_surface_unref);
      desk->has_failed = FALSE;
    }
  self->has_scene = self->has_frame = FALSE;
}

static gpointer
run (gpointer data)
{
  ChiaroPreview *self = data;
  Step           step = NULL;

  g_mutex_lock (&self->lock);
  while (! self->is_closing)
    {
      /* A scene that was spared gets its first picture before the next is begun. */
      if (step != solve || choose_step (&self->desk) != show || ! self->spared_until)
        take_orders (self);
      step = choose_step (&self->desk);
      if (! step)
        {
          g_cond_wait (&self->wake, &self->lock);
          continue;
        }

      g_object_unref (self->cancellable);
      self->cancellable = g_cancellable_new ();
      g_mutex_unlock (&self->lock);
      step (self, self->cancellable);
      g_mutex_lock (&self->lock);
      if (step == show)
        self->spared_until = 0;
    }
  g_mutex_unlock (&self->lock);

  return NULL;
}

void
chiaro_preview_set_scene (ChiaroPreview     *preview,
                          const ChiaroScene *scene,
                          int                chosen,
                          guint              serial)
{
  ChiaroScene *copy = scene ? chiaro_scene_snapshot (scene, preview->last_given) : NULL;

  /* The thread must not read from GIMP. */
  if (copy)
    {
      chiaro_scene_use_proxies (copy);
      chiaro_scene_free (preview->last_given);
      preview->last_given = chiaro_snapshot_ref (copy);
    }

  g_mutex_lock (&preview->lock);
  chiaro_scene_free (preview->scene);
  preview->scene = copy;
  preview->chosen = chosen;
  preview->serial = serial;
  preview->has_scene = TRUE;
  if (g_get_monotonic_time () > preview->spared_until)
    g_cancellable_cancel (preview->cancellable);
  g_cond_signal (&preview->wake);
  g_mutex_unlock (&preview->lock);
}

void
chiaro_preview_set_frame (ChiaroPreview *preview, const ChiaroFrame *frame)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&preview->lock);

  clear_frame (&preview->frame);
  preview->frame = *frame;
  cairo_surface_reference (frame->backdrop);
  cairo_surface_reference (frame->black);
  cairo_surface_reference (frame->white);
  if (frame->display)
    g_object_ref (frame->display);
  preview->has_frame = TRUE;
  g_cond_signal (&preview->wake);
}

ChiaroPreview *
chiaro_preview_new (ChiaroNewsFunc receive, gpointer data)
{
  ChiaroPreview *self = g_new (ChiaroPreview, 1);

  *self = (ChiaroPreview) { .receive = receive,
                            .data = data,
                            .news = g_async_queue_new_full (free_news),
                            .desk.solver = chiaro_solver_new (),
                            .desk.analysis_solver = chiaro_solver_new (),
                            .cancellable = g_cancellable_new () };
  chiaro_solver_expect_empty_objects (self->desk.solver);
  g_mutex_init (&self->lock);
  g_cond_init (&self->wake);
  self->thread = g_thread_new ("preview", run, self);

  return self;
}

void
chiaro_preview_free (ChiaroPreview *preview)
{
  g_mutex_lock (&preview->lock);
  preview->is_closing = TRUE;
  g_cancellable_cancel (preview->cancellable);
  g_cond_signal (&preview->wake);
  g_mutex_unlock (&preview->lock);
  g_thread_join (preview->thread);

  while (g_idle_remove_by_data (preview))
    continue;
  g_async_queue_unref (preview->news);
  chiaro_scene_free (preview->scene);
  chiaro_scene_free (preview->desk.scene);
  chiaro_scene_free (preview->last_given);
  chiaro_frame_cache_clear (&preview->desk.cache);
  clear_frame (&preview->frame);
  clear_frame (&preview->desk.frame);
  chiaro_solver_free (preview->desk.solver);
  chiaro_solver_free (preview->desk.analysis_solver);
  chiaro_surface_unref (preview->desk.surface);
  g_object_unref (preview->cancellable);
  g_mutex_clear (&preview->lock);
  g_cond_clear (&preview->wake);
  g_free (preview);
}
