/* Each effect is a named layer of the artwork, within a path of curves.
 *
 * Viewers antialias each path alone, so two that only meet would show a seam, and two that share an
 * edge a fringe. A ring therefore loses its hole where something opaque covers that, and an effect
 * that has the edge of an opaque one below it is painted within that one's clip. */
#include "modes/style/export.h"

#include "base/parallel.h"
#include "base/sub-monitor.h"
#include "color/image.h"
#include "color/ramp.h"
#include "edit/transform.h"
#include "export/stencils.h"
#include "geometry/fill.h"
#include "modes/style/export-sides.h"
#include "modes/style/offsets.h"
#include "modes/style/solve.h"
#include "scene/scene.h"

/* Pixels in a blur's deviation beyond which its image gains nothing. Chosen. */
#define SMOOTH_BLUR 6

/* Chosen: a blur's image is made coarser to keep within this many pixels. */
#define MAX_BLUR_PIXELS 16e6

/* Pixels of a blur's image for each px, unless a resolution is given. Measured: with
 * one, poppler is off by 8/255 at 400%. */
#define BLUR_SCALE 2

/* In px: how far sides reach under their face. Derived: the pixel that holds the edge. */
#define UNDERLAP 1.0

/* With more panels than this, the user is told of images. Chosen: about a megabyte. */
#define MANY_PANELS 5000

static const ChiaroEffectNote *
get_note (const ChiaroFillLayer *layer)
{
  return layer->data;
}

/* As it was before its hole was closed. */
static const ChiaroFillLayer *
find_original (const ChiaroExportJob *job, const ChiaroFillLayer *layer)
{
  const ChiaroFillLayer *original = (const ChiaroFillLayer *) job->surface->fill_layers->data;

  while (original->data != layer->data)
    original++;
  return original;
}

/* Whether it hides all that lies within its stencils. */
static gboolean
is_opaque (const ChiaroFillLayer *layer)
{
  const ChiaroEffect *effect = get_note (layer)->effect;

  if (layer->soft[0].region || layer->compositing.opacity < 1 ||
      layer->compositing.blend_mode != CHIARO_BLEND_MODE_NORMAL ||
      effect->kind == CHIARO_EFFECT_BEVEL || effect->settings.contour.material)
    return FALSE;
  if (effect->kind == CHIARO_EFFECT_CONTOUR)
    return effect->settings.contour.output != CHIARO_OUTPUT_OPACITY &&
           chiaro_ramp_is_opaque (effect->gradient);

  return effect->paint == CHIARO_EFFECT_PAINT_COLOR ? layer->color.a == 1
                                                    : effect->paint <= CHIARO_EFFECT_PAINT_RADIAL &&
                                                          chiaro_ramp_is_opaque (effect->gradient);
}

static gboolean
is_ring (const ChiaroEffect *effect)
{
  return effect->kind == CHIARO_EFFECT_OUTLINE || effect->kind == CHIARO_EFFECT_EXTRUSION;
}

/* An offset holds a nearer one that has the same corners, and the source itself. */
static gboolean
holds_hole (const ChiaroFillLayer *solid, const ChiaroFillLayer *ring)
{
  const ChiaroEffect *above = get_note (solid)->effect, *below = get_note (ring)->effect;
  double              cover[2], hole[2];

  chiaro_effect_get_distances (above, cover);
  chiaro_effect_get_distances (below, hole);

  return chiaro_stencils_equal (ring->inner, solid->outer) ||
         (is_ring (below) && (is_ring (above) || above->kind == CHIARO_EFFECT_FILL) &&
          chiaro_point_equal (ring->inner.shift, solid->outer.shift) && cover[1] >= hole[0] &&
          (hole[0] * cover[1] <= 0 ||
           above->settings.contour.join == below->settings.contour.join));
}

/* Sides meet only a part of their face's edge, and would show as a fringe along the rest. So the
 * hole loses just what lies beside them. NULL if that cannot be found. */
static ChiaroRegion *
narrow_hole (const ChiaroFillLayer *layer, GCancellable *cancellable)
{
  ChiaroOperand operands[] = {
    { layer->outer.region->rings, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD },
    { layer->inner.region->rings, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_REMOVE },
  };
  g_autoptr (GPtrArray)   sides = chiaro_operands_fill (operands, 2, cancellable, NULL);
  g_autoptr (ChiaroRings) beside =
      sides ? chiaro_polygons_buffer (sides, UNDERLAP,
                                      &(ChiaroContourSettings) { .join = CHIARO_JOIN_ROUND },
                                      cancellable, NULL)
            : NULL;
  ChiaroRings *rest = beside ? chiaro_rings_combine (operands[1].rings, CHIARO_OPERATOR_REMOVE,
                                                     beside, cancellable, NULL)
                             : NULL;

  return rest ? chiaro_region_new (rest, NULL) : NULL;
}

/* `cover` hides all of the hole. */
static void
close_hole (ChiaroFillLayer       *ring,
            const ChiaroFillLayer *cover,
            GCancellable          *cancellable,
            GPtrArray             *made)
{
  ring->inner.region = get_note (ring)->effect->kind == CHIARO_EFFECT_EXTRUSION &&
                               chiaro_stencils_equal (ring->inner, cover->outer)
                           ? narrow_hole (ring, cancellable)
                           : NULL;
  g_ptr_array_add (made, ring->inner.region);
}

/* An opaque ring goes under the effects just below it that fill its hole, as they do not overlap.
 * Then, from the top down, holes that are covered are closed. `made` gets the new regions. */
static void
overlap_rings (const ChiaroExportJob *job, ChiaroFillLayer *layers, int n, GPtrArray *made)
{
  for (int i = 1; i < n; i++)
    for (int k = i; k > 0 && layers[k].inner.region && layers[k].outer.region &&
                    chiaro_stencils_equal (layers[k].inner, layers[k - 1].outer);
         k--)
      {
        ChiaroFillLayer ring = layers[k];

        layers[k] = layers[k - 1];
        layers[k - 1] = ring;
      }

  for (int i = n - 1; i-- > 0;)
    for (int k = i + 1; k < n && layers[i].inner.region; k++)
      if (is_opaque (&layers[k]) && ! layers[k].inner.region && holds_hole (&layers[k], &layers[i]))
        {
          close_hole (&layers[i], &layers[k], chiaro_monitor_cancellable (job->monitor), made);
          break;
        }
}

static gboolean
check_colors (const ChiaroEffect *effect, GError **error)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_effect_kind_get_parameters (effect->kind))
    {
      if (! chiaro_effect_meets (effect, parameter->visible))
        continue;
      if (parameter->type == CHIARO_PARAMETER_COLOR &&
          ! chiaro_export_check_color (G_STRUCT_MEMBER (ChiaroColor, effect, parameter->offset),
                                       error))
        return FALSE;
      if (parameter->type == CHIARO_PARAMETER_GRADIENT &&
          ! chiaro_export_check_ramp (effect->gradient, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
draw_blur (const ChiaroExportJob *job, const ChiaroFillLayer *layer, GError **error)
{
  ChiaroArtworkBlur *blur = job->artwork->blur = g_new (ChiaroArtworkBlur, 1);
  ChiaroBox          box = chiaro_box_union (chiaro_stencil_get_bounds (layer->soft[0]),
                                             chiaro_stencil_get_bounds (layer->soft[1]));

  *blur = (ChiaroArtworkBlur) {
    .path = chiaro_stencils_to_path (job, layer->soft[0], (ChiaroStencil) { 0 }, error),
    .box = chiaro_box_grow (chiaro_box_union (box, chiaro_fill_layer_get_bounds (layer)), 1),
    .color = chiaro_color_clamp_to_lanes (layer->color),
    .deviation = layer->soft[0].blur,
    .gain = layer->gain,
    .twin = chiaro_point_sub (layer->soft[1].shift, layer->soft[0].shift),
    .has_twin = layer->soft[1].region != NULL,
    .inverts = layer->inverts,
    .is_clipped = layer->outer.region || layer->inner.region,
  };

  return blur->path != NULL;
}

static void
draw_color (ChiaroArtwork *artwork, ChiaroColor color)
{
  g_array_append_vals (
      artwork->panels,
      (ChiaroPanel[]) { chiaro_artwork_make_rectangle (artwork, chiaro_artwork_get_reach (artwork),
                                                       chiaro_color_clamp_to_lanes (color)) },
      1);
}

static void
draw_tile (ChiaroArtwork *artwork, const ChiaroFillLayer *layer)
{
  const ChiaroEffectNote *note = get_note (layer);
  const ChiaroImage      *tile = note->effect->pattern;
  gsize                   n_bytes = 4 * (gsize) tile->width * tile->height;
  double                  scale = note->effect->pattern_scale;

  artwork->image = g_malloc (sizeof *artwork->image + n_bytes);
  *artwork->image = (ChiaroArtworkImage) {
    .box = chiaro_box_move ((ChiaroBox) { 0, 0, scale * tile->width, scale * tile->height },
                            chiaro_point_step (note->origin, layer->paint_shift, 1)),
    .width = tile->width,
    .height = tile->height,
    .is_tile = TRUE
  };
  memcpy (artwork->image->pixels, tile->pixels, n_bytes);
}

static gboolean
draw_image (const ChiaroExportJob *job, const ChiaroFillLayer *layer, GError **error)
{
  double    resolution = job->object->settings.style.image_resolution;
  double    scale = resolution > 0 ? resolution / job->resolution : 1;
  ChiaroBox box = chiaro_box_intersect (chiaro_fill_layer_get_bounds (layer),
                                        chiaro_artwork_get_reach (job->artwork));

  if (layer->soft[0].blur > 0)
    scale =
        MIN (MIN (resolution > 0 ? scale : BLUR_SCALE, MAX (SMOOTH_BLUR / layer->soft[0].blur, 1)),
             sqrt (MAX_BLUR_PIXELS / ((box.x1 - box.x0) * (box.y1 - box.y0))));
  job->artwork->image = chiaro_fill_layer_to_image (job, find_original (job, layer), scale, error);

  /* A blur's image then gives only the alpha, which takes far less room. */
  if (! layer->paint)
    draw_color (job->artwork, layer->color);

  return job->artwork->image != NULL;
}

/* As its own mode would, at the place that the effect is moved to. The true outline clips it, so
 * its faces need be no finer than they are on screen. */
static gboolean
draw_object (const ChiaroExportJob *parent, const ChiaroFillLayer *layer, GError **error)
{
  const ChiaroEffectNote   *note = get_note (layer);
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new_take (chiaro_object_copy (note->object));
  g_autoptr (GPtrArray)     entries = chiaro_cache_entries_new ();
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroMonitor             quiet = { .cancellable = chiaro_monitor_cancellable (parent->monitor) };
  ChiaroExportJob           job = *parent;

  chiaro_scene_transform (scene, chiaro_matrix_translation (layer->paint_shift));
  job.object = chiaro_scene_get_first (scene);
  job.surface = surface = chiaro_object_solve (
      job.object,
      &(ChiaroSolveJob) { 1, &quiet, .adds_only_light = note->effect->kind == CHIARO_EFFECT_BEVEL,
                          .entries = entries },
      error);

  return surface && chiaro_object_get_class (job.object)->draw_artwork (&job, error);
}

static gboolean
paint (const ChiaroExportJob *job, const ChiaroFillLayer *layer, GError **error)
{
  const ChiaroEffectNote *note = get_note (layer);
  gboolean                has_faces =
      note->sides || (note->object && note->object->settings.mode == CHIARO_MODE_CONTOUR);

  if (layer->soft[0].region)
    return job->is_svg ? draw_blur (job, layer, error) : draw_image (job, layer, error);
  if (has_faces && (job->object->settings.style.image_resolution > 0 || layer->paint->field))
    return draw_image (job, layer, error);
  if (note->object)
    return draw_object (job, layer, error);

  if (note->sides)
    chiaro_sides_draw (note->sides, note->effect, job->artwork);
  else if (note->effect->paint == CHIARO_EFFECT_PAINT_PATTERN && job->is_svg)
    draw_tile (job->artwork, layer);
  else if (layer->paint)
    return draw_image (job, layer, error);
  else
    draw_color (job->artwork, layer->color);
  job->artwork->is_flat = ! layer->paint;

  return TRUE;
}

/* Adds to `list`, unless nothing of the effect lies on the page. */
static gboolean
add_layer (const ChiaroExportJob *parent,
           const ChiaroFillLayer *layer,
           gboolean               is_atop,
           GArray                *list,
           GError               **error)
{
  const ChiaroEffectNote   *note = get_note (layer);
  ChiaroArtwork            *whole = parent->artwork;
  g_autoptr (ChiaroArtwork) artwork = chiaro_artwork_new (whole->width, whole->height);
  g_autoptr (GError)        problem = NULL;
  g_autoptr (GArray)        clip = NULL;
  ChiaroBox                 box = chiaro_fill_layer_get_bounds (layer);
  ChiaroExportJob           job = *parent;

  job.artwork = artwork;
  if (chiaro_boxes_overlap (box, (ChiaroBox) { 0, 0, whole->width, whole->height }) &&
      check_colors (note->effect, &problem))
    clip = chiaro_stencils_to_path (&job, is_atop ? (ChiaroStencil) { 0 } : layer->outer,
                                    layer->inner, &problem);

  if (clip && clip->len > 0 && paint (&job, layer, &problem))
    {
      g_clear_pointer (&artwork->clip, g_array_unref);
      artwork->clip = g_steal_pointer (&clip);
      g_array_append_vals (list,
                           &(ChiaroArtworkLayer) { .artwork = artwork,
                                                   .opacity = layer->compositing.opacity,
                                                   .blend_mode = layer->compositing.blend_mode,
                                                   .label = chiaro_make_label (
                                                       chiaro_effect_get_title (note->effect)) },
                           1);
      chiaro_artwork_fit_box (artwork, box);
      chiaro_artworks_add (job.artworks, g_steal_pointer (&artwork));
    }
  if (! problem || g_error_matches (problem, CHIARO_ERROR, CHIARO_ERROR_EMPTY))
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&problem));
  return chiaro_effect_blame (chiaro_effect_get_title (note->effect), note->number, error);
}

/* One past the last layer that is to lie atop `base`. */
static int
find_atop_end (const ChiaroFillLayer *layers, int base, int n)
{
  int end = base + 1;

  for (int i = end; i < n && is_opaque (&layers[base]) && ! layers[base].inner.region &&
                    chiaro_stencils_equal (layers[base].outer, layers[i].outer);
       i++)
    end = i + 1;

  return end;
}

gboolean
chiaro_style_draw_artwork (const ChiaroExportJob *job, GError **error)
{
  int                         n = (int) job->surface->fill_layers->len;
  g_autofree ChiaroFillLayer *layers =
      g_memdup2 (job->surface->fill_layers->data, n * sizeof *layers);
  GArray               *list = job->artwork->layers = chiaro_artwork_layers_new (), *into = list;
  guint                 n_artworks = job->artworks->len, n_panels = 0;
  g_autoptr (GPtrArray) holes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_region_unref);

  overlap_rings (job, layers, n, holes);
  for (int i = 0, atop_end = 0; i < n; i++)
    {
      ChiaroExportJob own = *job;
      guint           n_listed = list->len;

      own.monitor = CHIARO_SUB_MONITOR (job->monitor, (double) i / n, (i + 1.0) / n);
      if (! add_layer (&own, &layers[i], i < atop_end, i < atop_end ? into : list, error))
        return FALSE;
      if (list->len > n_listed)
        atop_end = find_atop_end (layers, i, n);
      if (list->len > n_listed && atop_end > i + 1)
        into = g_array_index (list, ChiaroArtworkLayer, n_listed).atop =
            chiaro_artwork_layers_new ();
    }

  for (guint i = n_artworks; i < job->artworks->len; i++)
    n_panels += ((ChiaroArtwork *) job->artworks->pdata[i])->panels->len;
  if (n_panels > MANY_PANELS)
    chiaro_surface_warn (job->whole,
                         _ ("The style’s bevels, contours or sides make the file large. For a "
                            "small one, export them as images, by giving image-resolution."));

  return list->len > 0 || chiaro_fail_off_page (error);
}
