/* Each effect becomes a fill layer between offsets of the source. Gradients, contours and bevels
 * are objects of their own modes, which are solved on the source's shapes, and share its cache. */
#include "modes/style/solve.h"

#include "base/digest.h"
#include "base/parallel.h"
#include "base/sub-monitor.h"
#include "geometry/curve-fit.h"
#include "geometry/fill.h"
#include "modes/style/extrusion.h"
#include "modes/style/offsets.h"
#include "modes/style/paints.h"
#include "raster/fill-layer.h"
#include "raster/image-sheet.h"

/* In px: how far the curves that a contour stands on may be from an offset. Derived: twice the
 * offset's own error, so that they need not follow its facets. */
#define CURVE_TOLERANCE 0.03

/* In px. Derived: at 800%, a narrower blur changes no pixel by as much as 2/255. */
#define LEAST_BLUR 0.001

/* In radians. Measured: with coarser steps, a curved side shows facets at 800%. */
#define SIDE_TURN (5 * G_PI / 180)

/* Of a source in a filter. Measured: about 500 letters, as for the contour's filter. */
#define MAX_LIVE_ANCHORS 12000

typedef struct
{
  const ChiaroObject *object;
  ChiaroSolveJob     *job;
  ChiaroOffsets       offsets;
  ChiaroRegion       *source;       /* with its mattes, if they are used */
  gboolean            blurs_mattes; /* they hold more than their outline */
  gboolean            is_live;
  ChiaroSurface      *surface;
} Builder;

/* One effect's layer, as it is being made. */
typedef struct
{
  const ChiaroEffect *effect;
  ChiaroPoint         offset;
  ChiaroRegion       *regions[2]; /* at its two distances */
  ChiaroEffectNote   *note;
  ChiaroFillLayer     layer;
} Draft;

ChiaroEffect *
chiaro_effect_resolve (const ChiaroEffect *effect, const ChiaroStyle *style, double scale)
{
  ChiaroEffect *copy = chiaro_effect_copy (effect);

  chiaro_parameters_scale (chiaro_effect_kind_get_parameters (effect->kind), copy, scale);
  copy->blur = copy->blur < LEAST_BLUR ? 0 : copy->blur;
  if (! copy->has_own_light)
    {
      copy->settings.contour.light_angle = style->light_angle;
      copy->settings.contour.light_elevation = style->light_elevation;
      copy->has_own_light = TRUE;
    }

  return copy;
}

void
chiaro_effect_get_distances (const ChiaroEffect *effect, double distances[2])
{
  const ChiaroContourSettings *contour = &effect->settings.contour;
  double                       inside = contour->side == CHIARO_CONTOUR_INSIDE ? 1
                                        : contour->side == CHIARO_CONTOUR_BOTH ? 0.5
                                                                               : 0;

  distances[0] = distances[1] = effect->expand;
  if (effect->kind == CHIARO_EFFECT_OUTLINE)
    {
      distances[0] -= inside * contour->width;
      distances[1] += (1 - inside) * contour->width;
    }
  distances[1] += inside > 0 ? -effect->spread : effect->spread;
}

static void
free_note (gpointer data)
{
  ChiaroEffectNote *note = data;

  chiaro_effect_free (note->effect);
  chiaro_object_free (note->object);
  g_clear_pointer (&note->sides, g_array_unref);
  g_free (note);
}

/* It lasts as long as the job. */
static ChiaroRegion *
keep_region (const Builder *self, const char *key, ChiaroRings *rings)
{
  return chiaro_solve_job_store (self->job, key, chiaro_region_new (rings, NULL),
                                 (GDestroyNotify) chiaro_region_unref);
}

static ChiaroStencil
blur (const Builder *self, const Draft *draft, ChiaroPoint shift)
{
  gboolean takes_outline = draft->regions[1] == self->source && ! self->blurs_mattes;

  return (ChiaroStencil) { takes_outline ? self->offsets.source : draft->regions[1], shift,
                           draft->effect->blur };
}

static gboolean
paint_with_source (const Builder *self, Draft *draft, GError **error)
{
  const ChiaroObject *object = self->object;
  const char         *name = chiaro_object_get_used_base_layer (object);

  draft->layer.paint_has_edges = TRUE;
  draft->layer.shows_backdrop = self->is_live;
  if (self->is_live)
    return TRUE;
  if (! name)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("It is to show a layer’s pixels, but no layer has been given."));

  draft->layer.paint = chiaro_surface_new (FALSE);
  chiaro_surface_add_image (draft->layer.paint, g_hash_table_lookup (object->textures, name),
                            object->settings.shading.layer_x, object->settings.shading.layer_y);
  return TRUE;
}

static gboolean
paint (const Builder *self, Draft *draft, GError **error)
{
  const ChiaroEffect *effect = draft->effect;
  ChiaroBox box = chiaro_rings_bounds (draft->regions[1]->rings), letters = self->source->bounds;
  double    distances[2];

  if (effect->paint == CHIARO_EFFECT_PAINT_COLOR || ! (box.x0 < box.x1))
    return TRUE;
  if (effect->paint == CHIARO_EFFECT_PAINT_SOURCE)
    return paint_with_source (self, draft, error);
  if (self->blurs_mattes)
    box = draft->regions[1]->bounds;

  if (effect->paint == CHIARO_EFFECT_PAINT_PATTERN)
    {
      letters = letters.x0 < letters.x1 ? letters : box;
      draft->note->origin = (ChiaroPoint) { round (letters.x0), round (letters.y0) };
      draft->layer.paint = chiaro_effect_make_pattern (effect, box, draft->note->origin);
      return TRUE;
    }

  chiaro_effect_get_distances (effect, distances);
  draft->note->object = chiaro_effect_make_gradient (effect, self->object, box, self->source->rings,
                                                     distances[1], error);
  if (draft->note->object)
    draft->layer.paint = chiaro_object_solve (draft->note->object, self->job, error);

  return draft->layer.paint != NULL;
}

/* For what is made from a region's rings and from some numbers. */
static char *
make_key (const char *kind, const ChiaroRegion *region, const double *numbers, int n_numbers)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum, region->rings->points, region->rings->n_points, sizeof (ChiaroPoint));
  chiaro_digest (sum, region->rings->ends, region->rings->n_rings, sizeof (int));
  chiaro_digest (sum, numbers, n_numbers, sizeof (double));

  return g_strconcat (kind, g_checksum_get_string (sum), NULL);
}

static const ChiaroShape *
fit_curves (const Builder *self, const ChiaroRegion *region)
{
  g_autofree char   *key = make_key ("curves ", region, &(double) { CURVE_TOLERANCE }, 1);
  const ChiaroShape *shape = chiaro_solve_job_find (self->job, key);

  return shape ? shape
               : chiaro_solve_job_store (self->job, key,
                                         chiaro_rings_fit_curves (region->rings, CURVE_TOLERANCE),
                                         (GDestroyNotify) chiaro_shape_free);
}

/* The source's own, or curves along an offset. */
static GPtrArray *
make_shapes (const Builder *self, const ChiaroRegion *region)
{
  GPtrArray *shapes = chiaro_shapes_copy (self->object->shapes);

  if (region != self->source)
    {
      g_ptr_array_set_size (shapes, 0);
      g_ptr_array_add (shapes, chiaro_shape_copy (fit_curves (self, region)));
    }
  for (guint i = 0; ! self->source->matting && i < shapes->len; i++)
    {
      chiaro_shape_take_matte (shapes->pdata[i], NULL);
      ((ChiaroShape *) shapes->pdata[i])->omits_details = FALSE;
    }

  return shapes;
}

static ChiaroObject *
make_contour (const Builder *self, Draft *draft)
{
  const ChiaroEffect   *effect = draft->effect;
  g_autoptr (GPtrArray) shapes = make_shapes (self, draft->regions[0]);
  ChiaroObject *object = chiaro_object_copy_with (self->object, shapes, self->object->textures);
  ChiaroContourSettings *contour = &object->settings.contour;
  gboolean               is_bevel = effect->kind == CHIARO_EFFECT_BEVEL;
  g_autoptr (ChiaroRamp) ramp =
      is_bevel ? chiaro_effect_make_light_ramp (effect) : chiaro_ramp_ref (effect->gradient);

  chiaro_object_set_name (object, NULL);
  object->compositing = (ChiaroCompositing) { .visible = TRUE, .opacity = 1 };
  object->settings.mode = CHIARO_MODE_CONTOUR;
  object->settings.blend_space = effect->settings.blend_space;
  *contour = effect->settings.contour;
  contour->output = is_bevel ? CHIARO_OUTPUT_LIT : contour->output;
  contour->base = contour->output == CHIARO_OUTPUT_LIT ? CHIARO_FEATHER_COLOR : contour->base;
  chiaro_object_set_gradient (object, ramp);

  /* A filter has the layer's pixels only as it draws. */
  if (self->is_live && chiaro_object_wants_base_layer (object))
    {
      contour->base = CHIARO_FEATHER_COLOR;
      contour->color.a = 1;
      draft->layer.shows_backdrop = TRUE;
    }

  return object;
}

/* An outward sheet has the source as a hole, which the source's own rings fill again. */
static gboolean
add_contour (const Builder *self, Draft *draft, GError **error)
{
  ChiaroContourSide  side = draft->effect->settings.contour.side;
  ChiaroSolveJob     job = *self->job;
  g_autoptr (GError) problem = NULL;
  ChiaroSurface     *surface;
  ChiaroRings       *rings;

  job.adds_only_light = draft->effect->kind == CHIARO_EFFECT_BEVEL;
  draft->note->object = make_contour (self, draft);
  draft->layer.paint = surface = chiaro_object_solve (draft->note->object, &job, &problem);
  draft->layer.paint_has_edges = TRUE;
  if (! surface)
    {
      draft->layer.outer.region = NULL;
      if (! g_error_matches (problem, CHIARO_ERROR, CHIARO_ERROR_EMPTY))
        g_propagate_error (error, g_steal_pointer (&problem));
      return problem != NULL;
    }

  if (surface->warning && ! self->surface->warning)
    chiaro_surface_warn (self->surface, surface->warning);
  if (side == CHIARO_CONTOUR_INSIDE)
    return TRUE;

  surface = surface->field ? surface->field : surface;
  rings = chiaro_rings_copy (((ChiaroSheet *) surface->sheets->pdata[0])->outline);
  if (side == CHIARO_CONTOUR_OUTSIDE)
    {
      chiaro_rings_append (rings, draft->regions[0]->rings);
      draft->layer.inner = draft->layer.outer;
    }
  draft->layer.outer.region = keep_region (self, NULL, rings);

  return TRUE;
}

static GArray *
list_sides (const Builder         *self,
            const ChiaroRegion    *region,
            const ChiaroExtrusion *extrusion,
            GError               **error)
{
  GCancellable    *cancellable = chiaro_monitor_cancellable (self->job->monitor);
  g_autofree char *key =
      make_key ("sides ", region,
                (double[]) { extrusion->to.x, extrusion->to.y, extrusion->depth, extrusion->light.x,
                             extrusion->light.y, self->job->detail },
                6);
  GArray                 *sides = chiaro_solve_job_find (self->job, key);
  g_autoptr (GPtrArray)   shapes = NULL;
  g_autoptr (ChiaroRings) face = NULL;

  if (sides)
    return g_array_ref (sides);

  shapes = make_shapes (self, region);
  face = chiaro_polygons_join (chiaro_shapes_fill (
      shapes, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE / self->job->detail, SIDE_TURN }, TRUE,
      cancellable, error));
  sides = face ? chiaro_extrusion_list_sides (extrusion, face, cancellable, error) : NULL;

  return sides ? g_array_ref (
                     chiaro_solve_job_store (self->job, key, sides, (GDestroyNotify) g_array_unref))
               : NULL;
}

static gboolean
paint_sides (const Builder *self, Draft *draft, const ChiaroExtrusion *extrusion, GError **error)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_effect_make_ramp (draft->effect);
  ChiaroSheet           *sheet;

  draft->note->sides = list_sides (self, draft->regions[0], extrusion, error);
  if (! draft->note->sides)
    return FALSE;

  draft->layer.paint = chiaro_surface_new (FALSE);
  draft->layer.paint_has_edges = TRUE;
  sheet = chiaro_surface_add_sides (draft->layer.paint, draft->note->sides, ramp);
  chiaro_rings_append (sheet->outline, draft->layer.outer.region->rings);
  chiaro_rings_append_reversed (sheet->outline, draft->regions[0]->rings);

  return TRUE;
}

static gboolean
add_extrusion (const Builder *self, Draft *draft, GError **error)
{
  const ChiaroEffect *effect = draft->effect;
  ChiaroRegion       *face = draft->regions[0];
  ChiaroExtrusion     extrusion = {
    effect->depth > 0
            ? chiaro_point_step (chiaro_box_center (chiaro_rings_bounds (self->source->rings)),
                                 effect->shift, 1)
            : draft->offset,
    effect->depth, chiaro_point_scale (chiaro_effect_get_light (effect, NULL), effect->shading)
  };
  g_autofree char *key =
      g_strdup_printf ("%s swept %a %d %a %a %a %a", self->offsets.key, effect->expand,
                       effect->settings.contour.join, chiaro_rings_area (face->rings),
                       extrusion.to.x, extrusion.to.y, extrusion.depth);
  ChiaroRegion *swept = chiaro_solve_job_find (self->job, key);
  ChiaroRings  *rings = NULL;

  draft->layer.paint_shift = (ChiaroPoint) { 0, 0 };
  draft->layer.outer.region = NULL;
  if (face->rings->n_rings == 0 || ! isfinite (extrusion.to.x) ||
      (effect->depth == 0 && chiaro_point_length (extrusion.to) == 0))
    return TRUE;

  if (! swept)
    rings = chiaro_extrusion_sweep (&extrusion, face->rings,
                                    chiaro_monitor_cancellable (self->job->monitor), error);
  if (! swept && ! rings)
    return FALSE;

  draft->layer.outer = (ChiaroStencil) { .region = swept ? swept : keep_region (self, key, rings) };
  draft->layer.inner = (ChiaroStencil) { .region = face };

  return (effect->shading == 0 && effect->paint == CHIARO_EFFECT_PAINT_COLOR) ||
         paint_sides (self, draft, &extrusion, error);
}

/* A shadow or a glow. One that is not blurred is a region like any other, with an exact edge. */
static void
add_soft (const Builder *self, Draft *draft)
{
  const ChiaroEffect *effect = draft->effect;
  ChiaroFillLayer    *layer = &draft->layer;
  ChiaroStencil       own = { .region = draft->regions[0] }, none = { 0 };
  ChiaroStencil       moved = { draft->regions[1], draft->offset, 0 };
  gboolean            is_inner = effect->settings.contour.side == CHIARO_CONTOUR_INSIDE;

  layer->outer = is_inner ? own : none;
  layer->inner = ! is_inner && effect->knockout ? own : none;
  layer->inverts = is_inner && ! effect->invert;
  if (effect->blur > 0 || effect->kind == CHIARO_EFFECT_GLOW)
    layer->soft[0] = blur (self, draft, draft->offset);
  else
    *(is_inner ? &layer->inner : &layer->outer) = moved;
}

static gboolean
fill_in (const Builder *self, Draft *draft, GError **error)
{
  ChiaroFillLayer *layer = &draft->layer;

  switch (draft->effect->kind)
    {
    case CHIARO_EFFECT_OUTLINE:
      layer->inner = (ChiaroStencil) { draft->regions[0], draft->offset, 0 };
      layer->outer.region = draft->regions[0] == draft->regions[1] ? NULL : draft->regions[1];
      return paint (self, draft, error);
    case CHIARO_EFFECT_CONTOUR:
    case CHIARO_EFFECT_BEVEL:
      return add_contour (self, draft, error);
    case CHIARO_EFFECT_SHADOW:
    case CHIARO_EFFECT_GLOW:
      add_soft (self, draft);
      return TRUE;
    case CHIARO_EFFECT_SATIN:
      layer->outer.shift = (ChiaroPoint) { 0, 0 };
      layer->soft[0] = blur (self, draft, draft->offset);
      layer->soft[1] = blur (self, draft, (ChiaroPoint) { -draft->offset.x, -draft->offset.y });
      layer->inverts = draft->effect->invert;
      return TRUE;
    case CHIARO_EFFECT_EXTRUSION:
      return add_extrusion (self, draft, error);
    default:
      return paint (self, draft, error);
    }
}

static gboolean
add_effect (const Builder *self, const ChiaroEffect *effect, guint number, GError **error)
{
  Draft    draft = { .effect = effect, .offset = chiaro_effect_get_offset (effect, NULL) };
  double   distances[2];
  gboolean is_done;

  chiaro_effect_get_distances (effect, distances);
  for (int i = 0; i < 2; i++)
    {
      draft.regions[i] =
          chiaro_offsets_get (&self->offsets, distances[i], &effect->settings.contour, error);
      if (! draft.regions[i])
        return FALSE;
      if (draft.regions[i] == self->offsets.source)
        draft.regions[i] = self->source;
    }

  draft.note =
      g_memdup2 (&(ChiaroEffectNote) { .effect = chiaro_effect_copy (effect), .number = number },
                 sizeof *draft.note);
  draft.layer = (ChiaroFillLayer) { .outer = { draft.regions[0], draft.offset, 0 },
                                    .gain = effect->strength,
                                    .color = effect->settings.contour.color,
                                    .paint_shift = draft.offset,
                                    .compositing = effect->compositing,
                                    .data = draft.note,
                                    .free_data = free_note };
  is_done = fill_in (self, &draft, error);
  chiaro_surface_add_fill_layer (self->surface, draft.layer);

  return is_done;
}

/* Facets end on the traced outline, and would leave a gap beside a matte's slightly different edge.
 */
static gboolean
has_outward_facets (const ChiaroEffect *effect)
{
  return effect->kind == CHIARO_EFFECT_EXTRUSION ||
         ((effect->kind == CHIARO_EFFECT_CONTOUR || effect->kind == CHIARO_EFFECT_BEVEL) &&
          effect->settings.contour.side == CHIARO_CONTOUR_OUTSIDE);
}

static gboolean
choose_source (Builder *self, const GPtrArray *effects, GError **error)
{
  const GPtrArray *shapes = self->object->shapes;
  gboolean         takes_mattes = chiaro_shapes_count_mattes (shapes) > 0;

  for (guint i = 0; i < effects->len; i++)
    takes_mattes &= ! (effects->pdata[i] && has_outward_facets (effects->pdata[i]));
  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];
      const ChiaroMatte *matte = chiaro_shape_get_matte (shape);

      self->blurs_mattes |= matte && (shape->omits_details || chiaro_matte_is_soft (matte));
    }

  self->source = takes_mattes || self->blurs_mattes
                     ? chiaro_offsets_get_matted (&self->offsets, error)
                     : self->offsets.source;
  return self->source != NULL;
}

/* With NULL in place of one that is hidden. */
static GPtrArray *
resolve_effects (Builder *self, const ChiaroStyle *style)
{
  double     scale = chiaro_object_get_style_scale (self->object, self->offsets.source->rings);
  GPtrArray *effects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_effect_free);

  for (guint i = 0; i < style->effects->len; i++)
    {
      const ChiaroEffect *effect = style->effects->pdata[i];
      ChiaroEffect       *own =
          effect->compositing.visible ? chiaro_effect_resolve (effect, style, scale) : NULL;
      double distances[2];

      g_ptr_array_add (effects, own);
      if (! own)
        continue;

      chiaro_effect_get_distances (own, distances);
      for (int k = 0; k < 2; k++)
        chiaro_offsets_announce (&self->offsets, distances[k], &own->settings.contour);
    }

  return effects;
}

static gboolean
add_effects (Builder *self, const ChiaroStyle *style, GError **error)
{
  const ChiaroMonitor  *monitor = self->job->monitor;
  g_autoptr (GPtrArray) effects = resolve_effects (self, style);

  if (! choose_source (self, effects, error))
    return FALSE;

  for (guint i = 0, n = effects->len; i < n; i++)
    {
      self->job->monitor = CHIARO_SUB_MONITOR (monitor, (double) i / n, (i + 1.0) / n);
      if (effects->pdata[i] && ! add_effect (self, effects->pdata[i], i, error))
        return chiaro_effect_blame (chiaro_effect_get_title (effects->pdata[i]), i, error);
    }

  if (self->surface->fill_layers && self->surface->fill_layers->len > 0)
    return TRUE;
  if (! (self->source->bounds.x0 < self->source->bounds.x1))
    return chiaro_fail_empty (error);

  return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("The style draws nothing. Add an effect, or switch one on."));
}

static gboolean
check (const ChiaroObject *object, const ChiaroSolveJob *job, GError **error)
{
  if (! chiaro_object_get_style (object))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The key “%s” is missing."), "style");
  if (job->backdrop_alpha && chiaro_object_count_anchors (object) > MAX_LIVE_ANCHORS)
    return chiaro_fail_too_detailed (error);

  return chiaro_object_check_textures (object, error);
}

ChiaroSurface *
chiaro_style_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (object->settings.dither);
  g_autoptr (GHashTable)    cache = g_hash_table_new (g_str_hash, g_str_equal);
  ChiaroSolveJob            own = *job;
  Builder                   self = {
                      .object = object, .job = &own, .is_live = job->backdrop_alpha > 0, .surface = surface
  };
  gboolean is_done;

  own.cache = job->cache ? job->cache : cache;
  own.backdrop_alpha = 0;
  is_done = check (object, job, error) &&
            chiaro_offsets_init (&self.offsets, object, &own, error) &&
            add_effects (&self, chiaro_object_get_style (object), error);
  chiaro_offsets_clear (&self.offsets);

  return is_done ? g_steal_pointer (&surface) : NULL;
}
