/* The filter runs in GIMP's own process, so each step has a limit. Past any of them, and after any
 * failure, the effect is drawn from a distance field. G_MESSAGES_DEBUG=Chiaro shows the steps. */
#include "filter/cache.h"

#include "filter/coat.h"
#include "filter/deadline.h"
#include "filter/values.h"
#include "geometry/shape.h"
#include "modes/contour/roofs.h"

/* Chosen: 8192 x 8192, whose alpha takes 64 MB. */
#define MAX_PIXELS (1 << 26)

/* Of the flattened outlines, as estimated. Measured: about 500 letters, which take a second and a
 * half. */
#define MAX_POINTS 50000

/* For tracing, and again for solving. Chosen: for the few shapes that are slow within the limits.
 */
#define MAX_SECONDS 3

struct ChiaroCache
{
  ChiaroAlpha *alpha; /* NULL for an input that is not held */
  gboolean     is_traced;
  ChiaroShape *outline; /* NULL if that failed */

  ChiaroSolver  *solver;
  ChiaroSurface *surface;
  gboolean       has_failed;
  ChiaroRoofPlan failed_plan;
  char          *warning; /* the last one */

  ChiaroEffect *effect;
  guint         serial;
  const Babl   *format;
};

ChiaroCache *
chiaro_cache_new (void)
{
  return g_new0 (ChiaroCache, 1);
}

static void
forget (ChiaroCache *self)
{
  g_clear_pointer (&self->effect, chiaro_effect_unref);
  g_clear_pointer (&self->surface, chiaro_surface_unref);
  g_clear_pointer (&self->solver, chiaro_solver_free);
  g_clear_pointer (&self->outline, chiaro_shape_free);
  g_clear_pointer (&self->alpha, chiaro_alpha_unref);
  self->is_traced = self->has_failed = FALSE;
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
  g_autoptr (ChiaroDeadline) deadline = chiaro_deadline_new (MAX_SECONDS);
  ChiaroMonitor      monitor = { .cancellable = chiaro_deadline_get_cancellable (deadline) };
  g_autoptr (GError) error = NULL;

  self->outline = chiaro_trace_mask (&self->alpha->mask, &monitor, &error);
  self->is_traced = TRUE;
  g_debug ("trace: %s", error ? error->message : "done");
}

/* Each stroke turns at least once round. */
static double
estimate_points (const ChiaroShape *outline, const ChiaroRoofPlan *plan)
{
  return 2.0 * (double) chiaro_shape_count_anchors (outline) +
         outline->strokes->len * 2 * G_PI / plan->max_turn;
}

static gboolean
share_facets (const ChiaroSurface *a, const ChiaroSurface *b)
{
  return a && b &&
         ((ChiaroSheet *) a->sheets->pdata[0])->facets ==
             ((ChiaroSheet *) b->sheets->pdata[0])->facets;
}

static ChiaroSurface *
solve (ChiaroCache *self, const ChiaroObject *scene)
{
  g_autoptr (ChiaroDeadline) deadline = chiaro_deadline_new (MAX_SECONDS);
  ChiaroMonitor           monitor = { .cancellable = chiaro_deadline_get_cancellable (deadline) };
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) whole = chiaro_scene_new_take (chiaro_object_copy (scene));
  ChiaroSurface          *surface;

  if (! self->solver)
    self->solver = chiaro_solver_new ();
  surface = chiaro_solver_start (self->solver, whole, 1, &monitor, &error);
  if (! share_facets (surface, self->surface))
    g_debug ("solve: %s", error ? error->message : "done");

  return surface;
}

/* Roofs that could not be raised are not tried again for another color. */
static ChiaroSurface *
find_surface (ChiaroCache *self, const ChiaroObject *look)
{
  g_autoptr (ChiaroObject) scene = chiaro_object_copy (look);
  ChiaroRoofPlan           plan;
  ChiaroSurface           *surface;

  if (! self->is_traced)
    trace (self);
  if (! self->outline)
    return NULL;

  chiaro_object_add_shape (scene, chiaro_shape_copy (self->outline));
  plan = chiaro_roofs_plan (&scene->settings.contour, chiaro_contour_measure (scene), 1);
  if (estimate_points (self->outline, &plan) > MAX_POINTS ||
      (self->has_failed &&
       memcmp ((const char *) &plan, (const char *) &self->failed_plan, sizeof plan) == 0))
    return NULL;

  surface = solve (self, scene);
  if (! surface)
    {
      self->has_failed = TRUE;
      self->failed_plan = plan;
    }

  return surface;
}

/* Painting solves again and again, so a warning is given once while it holds. */
static void
report_warning (ChiaroCache *self)
{
  const char *warning = self->surface ? chiaro_surface_get_warning (self->surface) : NULL;

  if (warning && g_strcmp0 (warning, self->warning) != 0)
    g_message ("%s: %s", CHIARO_FILTER_NAME, warning);
  g_free (self->warning);
  self->warning = g_strdup (warning);
}

static ChiaroEffect *
make_effect (ChiaroCache *self, const ChiaroObject *look, const Babl *format)
{
  g_autoptr (ChiaroObject) scene = chiaro_object_copy (look);
  ChiaroContourSettings   *settings = &scene->settings.contour;
  ChiaroSurface           *surface;

  /* The engine is not given the layer's pixels: it draws the opacity, and the coat applies that. */
  if (chiaro_coat_choose_rule (settings) == CHIARO_COAT_FADE)
    settings->color = (ChiaroColor) { 1, 1, 1, 1 };
  settings->base = CHIARO_FEATHER_COLOR;

  surface = self->alpha ? find_surface (self, scene) : NULL;
  chiaro_surface_unref (self->surface);
  self->surface = surface;
  if (! surface)
    g_debug ("distance field");
  report_warning (self);

  settings->base = look->settings.contour.base;
  return chiaro_effect_new (scene, surface, self->alpha, format, NULL);
}

ChiaroEffect *
chiaro_cache_get_effect (ChiaroCache        *self,
                         const ChiaroObject *scene,
                         guint               serial,
                         const Babl         *format)
{
  if (self->alpha && self->alpha->full == 0)
    return NULL;

  if (! self->effect || self->serial != serial || self->format != format)
    {
      g_clear_pointer (&self->effect, chiaro_effect_unref);
      self->effect = make_effect (self, scene, format);
      self->serial = serial;
      self->format = format;
    }

  return self->effect ? chiaro_effect_ref (self->effect) : NULL;
}
