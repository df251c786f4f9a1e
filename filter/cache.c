/* The filter runs in GIMP's own process, so each step has a limit. Past any of them, and after any
 * failure, it falls back on an approximation. G_MESSAGES_DEBUG=Chiaro shows the steps. */
#include "filter/cache.h"

#include <glib/gi18n-lib.h>

/* Chosen: 8192 x 8192, whose alpha takes 64 MB. */
#define MAX_PIXELS (1 << 26)

/* For tracing, and again for solving. Chosen: for the few shapes that are slow within the limits.
 */
#define MAX_SECONDS 3

struct ChiaroCache
{
  const char   *name;
  ChiaroFitFunc fit;
  GObject      *operation;

  ChiaroAlpha *alpha; /* NULL for an input that is not held */
  gboolean     is_traced;
  ChiaroShape *outline; /* NULL if that failed */

  ChiaroSolver *solver;
  char         *warning; /* the last one */

  ChiaroPainter *painter; /* NULL if there is nothing to draw */
  gboolean       is_made;
  guint          serial;
  const Babl    *format;
};

ChiaroCache *
chiaro_cache_new (const char *name, ChiaroFitFunc fit, GObject *operation)
{
  return g_memdup2 (&(ChiaroCache) { .name = name, .fit = fit, .operation = operation },
                    sizeof (ChiaroCache));
}

static void
forget (ChiaroCache *self)
{
  g_clear_pointer (&self->painter, chiaro_painter_unref);

  g_clear_pointer (&self->solver, chiaro_solver_free);
  g_clear_pointer (&self->outline, chiaro_shape_free);
  g_clear_pointer (&self->alpha, chiaro_alpha_unref);
  self->is_traced = self->is_made = FALSE;
}

void
chiaro_cache_free (ChiaroCache *self)
{
  forget (self);
  g_free (self->warning);
  g_free (self);
}

gboolean
chiaro_cache_can_hold (const GeglRectangle *input)
{
  return (gint64) input->width * input->height <= MAX_PIXELS &&
         MAX (input->width, input->height) <= CHIARO_MAX_CANVAS;
}

void
chiaro_cache_read (ChiaroCache *self, GeglBuffer *buffer, const GeglRectangle *input)
{
  g_autoptr (ChiaroAlpha) alpha = buffer ? chiaro_alpha_read (buffer, input) : NULL;

  if (alpha && self->alpha ? chiaro_alpha_equal (alpha, self->alpha) : alpha == self->alpha)
    return;

  forget (self);
  self->alpha = g_steal_pointer (&alpha);
}

static void
trace (ChiaroCache *self)
{
  const ChiaroMonitor       *monitor = NULL;
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, MAX_SECONDS, NULL);
  g_autoptr (GError)         error = NULL;

  self->outline = chiaro_trace_mask (&self->alpha->mask, monitor, &error);
  if (self->outline && self->fit)
    chiaro_shape_set_alpha (self->outline, &self->alpha->mask);
  self->is_traced = TRUE;
  g_debug ("trace: %s", error ? error->message : "done");
}

static ChiaroSurface *
solve (ChiaroCache *self, const ChiaroScene *look, GError **error)
{
  g_autoptr (ChiaroScene)    scene = chiaro_scene_copy (look);
  const ChiaroMonitor       *monitor = NULL;
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, MAX_SECONDS, NULL);

  if (! self->solver)
    self->solver = chiaro_solver_new ();
  chiaro_scene_add_shape (scene, chiaro_shape_copy (self->outline));
  if (self->fit)
    self->fit (self->operation, chiaro_scene_get_object (scene, 0), &self->alpha->mask);

  return chiaro_solver_start_on (self->solver, scene, self->alpha->full, monitor, error);
}

/* Painting solves again and again, so a warning is given once while it holds. */
static void
report_warning (ChiaroCache *self, const char *warning)
{
  if (warning && g_strcmp0 (warning, self->warning) != 0)
    g_message ("%s: %s", self->name, warning);
  g_free (self->warning);
  self->warning = g_strdup (warning);
}

static ChiaroPainter *
make_painter (ChiaroCache *self, const ChiaroScene *look, const Babl *format)
{
  ChiaroAlpha              *alpha = self->alpha;
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (GError)        error = NULL;
  gboolean                  is_approximate;

  if (alpha && ! self->is_traced)
    trace (self);
  surface = alpha && self->outline ? solve (self, look, &error) : NULL;

  /* A matte holds even what is too faint to trace, so then there truly is nothing to draw. */
  is_approximate =
      ! surface && ! (self->fit && g_error_matches (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY));
  if (is_approximate)
    {
      g_debug ("fallback");
      surface =
          chiaro_scene_approximate (look, alpha ? &alpha->mask : NULL, alpha ? alpha->full : 255);
    }
  report_warning (self, surface ? chiaro_surface_get_warning (surface)
                        : alpha
                            ? NULL
                            : _ ("The layer is too large for this filter, and shows as it is."));

  return surface ? chiaro_painter_new (surface, is_approximate, alpha, format) : NULL;
}

ChiaroPainter *
chiaro_cache_get_painter (ChiaroCache       *self,
                          const ChiaroScene *scene,
                          guint              serial,
                          const Babl        *format)
{
  if (self->alpha && self->alpha->full == 0)
    return NULL;

  if (! self->is_made || self->serial != serial || self->format != format)
    {
      g_clear_pointer (&self->painter, chiaro_painter_unref);
      self->painter = make_painter (self, scene, format);
      self->is_made = TRUE;
      self->serial = serial;
      self->format = format;
    }

  return self->painter ? g_atomic_rc_box_acquire (self->painter) : NULL;
}
