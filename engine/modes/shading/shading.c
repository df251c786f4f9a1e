#include "modes/shading/shading.h"

#include "base/sub-monitor.h"
#include "color/image.h"
#include "modes/shading/bases.h"
#include "modes/shading/colorist.h"
#include "modes/shading/columns.h"
#include "modes/shading/filled.h"
#include "modes/shading/parts.h"
#include "scene/settings.h"

/* Chosen: enough to tell whether curves reach far beyond the canvas. */
#define ROUGHLY ((ChiaroFlatness) { 100, G_PI })

typedef struct
{
  const ChiaroObject     *object;
  ChiaroSolveJob         *job;
  const ChiaroCurves     *curves;
  const ChiaroCurveParts *parts;
  ChiaroSite              site;
  ChiaroSurface          *surface;
  const ChiaroNetwork    *whole; /* if one part has all the curves */
  guint8                 *sides; /* for each part: a bit for each hand that is on */
  int                     n_ribs;
  gboolean                has_curves;
} Solver;

/* A shaded layer shows wherever it lies. */
static ChiaroBox
find_showing (const ChiaroObject *object, const ChiaroCurves *curves)
{
  const ChiaroShadingSettings *settings = &object->settings.shading;
  const char                  *layer = chiaro_object_get_used_base_layer (object);
  ChiaroBox                    bounds = CHIARO_BOX_EMPTY, showing;

  for (int i = 0; i < curves->n_curves; i++)
    {
      g_autoptr (GArray) points =
          chiaro_stroke_flatten (curves->all[i].stroke, ROUGHLY, CHIARO_MAX_POINTS, NULL);

      for (guint k = 0; k < points->len; k++)
        chiaro_box_add (&bounds, g_array_index (points, ChiaroPoint, k));
    }

  showing = chiaro_settings_find_showing (&object->settings, bounds);
  if (layer && isfinite (showing.x0))
    {
      const ChiaroImage *image = g_hash_table_lookup (object->textures, layer);

      showing = chiaro_box_union (showing, (ChiaroBox) { settings->layer_x, settings->layer_y,
                                                         settings->layer_x + image->width,
                                                         settings->layer_y + image->height });
    }

  return showing;
}

/* Strips take no notice of clips, but the picture stops at them. */
static ChiaroBox
keep_within_clips (const ChiaroObject *object, ChiaroBox bounds)
{
  ChiaroBox clips = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];

      clips = chiaro_box_union (clips, shape->has_clip ? shape->clip : bounds);
    }

  return chiaro_box_intersect (bounds, clips);
}

static gboolean
keeps_inside (const ChiaroNetwork *network)
{
  for (int i = 0; i < network->n_links; i++)
    if (network->links[i].is_on && ! network->links[i].is_inside)
      return FALSE;

  return TRUE;
}

static void
add_strips (Solver *self, const ChiaroCurves *curves, const ChiaroTracing *tracing)
{
  g_autofree gpointer *paints = chiaro_tracing_paint (tracing, &self->object->settings, curves);

  for (guint i = 0; i < tracing->network->cycles->len; i++)
    if (paints[i])
      {
        const GPtrArray *sheets = tracing->strips[i].sheets->sheets;

        for (guint k = 0; k < sheets->len; k++)
          chiaro_surface_add_repainted (self->surface->field, sheets->pdata[k],
                                        g_atomic_rc_box_acquire (paints[i]));
        chiaro_strip_shader.free_paint (paints[i]);
      }
}

static ChiaroNetwork *
make_network (const Solver *self, const ChiaroCurves *curves, GError **error)
{
  return chiaro_network_new (
      self->object, curves,
      (ChiaroFlatness) { CHIARO_WALL_TOLERANCE / self->site.detail, CHIARO_WALL_TURN },
      &(ChiaroMonitor) { .cancellable = self->site.cancellable }, error);
}

static gboolean
add_part (Solver *self, int number, const ChiaroMonitor *monitor, GError **error)
{
  const ChiaroCurvePart    *part = &self->parts->all[number];
  g_autoptr (ChiaroNetwork) loops = NULL;
  const ChiaroTracing      *tracing = NULL;
  const ChiaroNetwork      *network;

  self->site.curves = &part->curves;
  if (part->is_filled)
    loops = make_network (self, &part->curves, error);
  else
    tracing =
        chiaro_tracing_get (self->object, self->site, self->n_ribs, self->job, monitor, error);
  network = tracing ? tracing->network : loops;
  if (! network)
    return FALSE;

  if (tracing && part->curves.n_curves == self->curves->n_curves && number == 0)
    self->whole = network;
  if (network->cycles->len == 0)
    return TRUE;

  self->has_curves = TRUE;
  self->n_ribs += tracing ? tracing->n_ribs : 0;
  self->surface->keeps_inside = number == 0 && keeps_inside (network);
  for (const ChiaroLink *link = network->links; link < network->links + network->n_links; link++)
    self->sides[number] |= link->is_on && link->curve == 0 ? 1 << link->hand : 0;

  if (tracing)
    add_strips (self, &part->curves, tracing);
  else if (part->curves.all[0].sides != CHIARO_SIDES_NONE)
    chiaro_field_add_filled (self->surface->field, network, &part->curves, &self->object->settings);

  return TRUE;
}

static gboolean
add_field (Solver *self, GError **error)
{
  const GPtrArray *sheets = self->surface->field->sheets;
  int              n = self->parts->n_parts;
  double           share = 1.0 / MAX (n - (self->parts->all[0].curves.n_curves == 0), 1), done = 0;

  for (int i = 0; i < n; i++)
    if (self->parts->all[i].curves.n_curves > 0)
      {
        guint first = sheets->len;

        if (! add_part (self, i,
                        CHIARO_SUB_MONITOR (self->job->monitor, done, MIN (done + share, 1)),
                        error))
          return FALSE;
        for (guint k = first; k < sheets->len; k++)
          ((ChiaroSheet *) sheets->pdata[k])->part = i;
        done += share;
      }

  return self->has_curves ||
         chiaro_fail (
             error, CHIARO_ERROR_EMPTY,
             _ ("There is no curve to shade from. Draw a path with at least two anchors."));
}

static gboolean
add_base (Solver *self, GError **error)
{
  const ChiaroObject          *object = self->object;
  const ChiaroShadingSettings *settings = &object->settings.shading;
  const char                  *layer = chiaro_object_get_used_base_layer (object);
  g_autoptr (ChiaroNetwork)    network = NULL;

  if (layer)
    chiaro_surface_add_image (self->surface, g_hash_table_lookup (object->textures, layer),
                              settings->layer_x, settings->layer_y);
  if (layer || settings->output != CHIARO_SHADING_SHADED)
    return TRUE;

  network = self->whole ? NULL : make_network (self, self->curves, error);
  if (! self->whole && ! network)
    return FALSE;

  chiaro_surface_add_regions (self->surface, network ? network : self->whole,
                              chiaro_object_get_seeds (object), self->site.cancellable);
  return ! g_cancellable_set_error_if_cancelled (self->site.cancellable, error);
}

/* What the base shows, as flat colors. Leaves `map` as it is if there is no need. */
static gboolean
map_base (const Solver *self, ChiaroFlatMap **map, GError **error)
{
  const ChiaroObject          *object = self->object;
  const ChiaroShadingSettings *settings = &object->settings.shading;
  const char                  *layer = chiaro_object_get_used_base_layer (object);

  if (self->surface->sheets->len == 0 || ! (settings->hold || settings->under_ink))
    return TRUE;

  *map = layer ? chiaro_flat_map_of_layer (g_hash_table_lookup (object->textures, layer),
                                           (ChiaroPoint) { settings->layer_x, settings->layer_y },
                                           self->job, error)
               : chiaro_flat_map_of_regions (self->surface, self->site.showing,
                                             self->site.cancellable, error);
  return *map != NULL;
}

/* Returns whether any part that has sheets is not held to a color. */
static gboolean
add_colorist (const Solver *self, ChiaroMixing how, ChiaroFlatMap *map)
{
  const ChiaroShadingSettings *settings = &self->object->settings.shading;
  const GPtrArray             *sheets = self->surface->field->sheets;
  ChiaroColorist              *colorist =
      chiaro_surface_add_colorist (self->surface, how, settings, map, self->parts->n_parts);
  gboolean is_any_free = FALSE;

  for (int i = 0; i < self->parts->n_parts; i++)
    {
      const ChiaroCurvePart *part = &self->parts->all[i];

      colorist->parts[i].peak = (float) chiaro_part_find_peak (part) / 100;
      if (map && settings->hold && part->lead)
        colorist->parts[i].flat = chiaro_flat_map_find_start (map, part->lead, self->sides[i]);
    }
  for (guint i = 0; i < sheets->len; i++)
    is_any_free |= colorist->parts[((ChiaroSheet *) sheets->pdata[i])->part].flat == CHIARO_NO_FLAT;

  return is_any_free;
}

static gboolean
add_mixer (const Solver *self, GError **error)
{
  const ChiaroSettings *settings = &self->object->settings;
  ChiaroSurface        *surface = self->surface;
  ChiaroFlatMap        *map = NULL;
  ChiaroMixing          how = { settings->shading.apply, settings->shading.output,
                                chiaro_tone_get_space (settings),
                                ! chiaro_object_get_used_base_layer (self->object),
                                settings->shading.sides == CHIARO_SIDES_OUTSIDE };

  if (! map_base (self, &map, error))
    return FALSE;

  if (map || self->parts->n_parts > 1 || how.apply > CHIARO_APPLY_COLOR)
    {
      how.spills &= add_colorist (self, how, map);
    }
  else
    {
      surface->mixer = &chiaro_shading_mixer;
      surface->mixer_paint = g_memdup2 (&how, sizeof how);
    }

  surface->bounds = CHIARO_BOX_EMPTY;
  for (guint i = 0; i < surface->sheets->len; i++)
    surface->bounds = chiaro_box_union (
        surface->bounds,
        chiaro_rings_bounds (((ChiaroSheet *) surface->sheets->pdata[i])->outline));
  if (how.output == CHIARO_SHADING_HEIGHT)
    surface->bounds = (ChiaroBox) { 0, 0, settings->width, settings->height };
  else if (! chiaro_object_get_used_base_layer (self->object))
    surface->bounds = keep_within_clips (
        self->object,
        how.spills ? chiaro_box_union (surface->bounds, chiaro_surface_get_bounds (surface->field))
                   : surface->bounds);

  return TRUE;
}

ChiaroSurface *
chiaro_shading_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_auto (ChiaroCurves)     curves = chiaro_curves_new (object);
  g_auto (ChiaroCurveParts) parts = chiaro_parts_new (&curves, &object->settings.shading);
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (object->settings.dither);
  g_autofree guint8        *sides = g_new0 (guint8, parts.n_parts);
  Solver self = { object, job, &curves, &parts, .surface = surface, .sides = sides };

  if (! chiaro_object_check_textures (object, error))
    return NULL;
  if (chiaro_object_wants_base_layer (object) && object->settings.shading.base == CHIARO_BASE_LAYER)
    {
      chiaro_fail (error, CHIARO_ERROR_EMPTY,
                   _ ("There is no layer to shade. Select one, or use the regions as the base."));
      return NULL;
    }

  self.site.detail = MAX (job->detail / CHIARO_SPARE_DETAIL, 1);
  self.site.cancellable = chiaro_monitor_cancellable (job->monitor);
  self.site.showing = find_showing (object, &curves);
  surface->field = chiaro_surface_new (FALSE);
  if (! add_field (&self, error) || ! add_base (&self, error) || ! add_mixer (&self, error) ||
      g_cancellable_set_error_if_cancelled (self.site.cancellable, error))
    return NULL;
  if (surface->bounds.x0 < surface->bounds.x1 && surface->bounds.y0 < surface->bounds.y1)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY,
               _ ("There is nothing to show: no side of any curve is shaded."));
  return NULL;
}
