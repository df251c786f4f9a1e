/* What a filter needs of a style, before and in place of solving it. */
#include "modes/style/solve.h"
#include "raster/blur.h"

/* In px. Chosen, as the contour's: it bounds the pixels that merging a filter makes. */
#define MAX_MARGIN 4096

/* In px: how far a restored corner can lie beyond the backdrop. Chosen. */
#define CORNER_SLACK 2

/* Derived: no font that fits a layer is guessed to be more than this many times its height. */
#define TALLEST_FONT 1.4

/* In px: the font size of a layer that cannot be traced, unless it is known. Chosen. */
#define USUAL_FONT 100

static double
measure_effect (const ChiaroEffect *effect, int width, int height)
{
  const ChiaroContourSettings *contour = &effect->settings.contour;
  ChiaroPoint                  offset = chiaro_effect_get_offset (effect, NULL);
  double                       spike = contour->join == CHIARO_JOIN_ROUND ? 1
                                       : contour->miter_limit > 0 ? hypot (MAX (contour->miter_limit, 1), 1)
                                                                  : MAX_MARGIN;
  double                       distances[2], margin;

  chiaro_effect_get_distances (effect, distances);
  margin = spike * MAX (MAX (distances[0], distances[1]), 0);
  if (effect->kind == CHIARO_EFFECT_CONTOUR || effect->kind == CHIARO_EFFECT_BEVEL)
    {
      g_autoptr (ChiaroObject) own = chiaro_object_new (1, 1);

      own->settings.contour = *contour;
      margin += chiaro_contour_class.measure_margin (
          own, MIN (width, CHIARO_MAX_CANVAS) + 2 * (int) MIN (margin, MAX_MARGIN),
          MIN (height, CHIARO_MAX_CANVAS) + 2 * (int) MIN (margin, MAX_MARGIN));
    }

  return margin + CHIARO_BLUR_REACH * effect->blur +
         MAX (fabs (offset.x), fabs (offset.y)) * (effect->depth > 0 ? effect->depth : 1);
}

int
chiaro_style_measure_margin (const ChiaroObject *object, int width, int height)
{
  const ChiaroStyle *style = chiaro_object_get_style (object);
  ChiaroObject       largest = *object;
  double             margin = 0;

  largest.settings.style.font_size = chiaro_style_limit_font_size (object, INFINITY, height);
  for (guint i = 0; style && i < style->effects->len; i++)
    {
      g_autoptr (ChiaroEffect) effect = chiaro_effect_resolve (
          style->effects->pdata[i], style, chiaro_object_get_style_scale (&largest, NULL));

      if (effect->compositing.visible)
        margin = MAX (margin, measure_effect (effect, width, height));
    }

  return (int) MIN (ceil (margin) + CORNER_SLACK, MAX_MARGIN);
}

double
chiaro_style_limit_font_size (const ChiaroObject *object, double font_size, int layer_height)
{
  return MIN (font_size,
              MAX (object->settings.style.font_size, TALLEST_FONT * MAX (layer_height, 1)));
}

static gboolean
needs_outline (const ChiaroEffect *effect)
{
  return effect->kind != CHIARO_EFFECT_FILL && effect->kind != CHIARO_EFFECT_SHADOW &&
         effect->kind != CHIARO_EFFECT_GLOW && effect->kind != CHIARO_EFFECT_SATIN;
}

/* Leaves what needs only the alpha, and moves nothing out from that. If an effect that is left out
 * may have been the letters' face, they keep their own pixels. Returns whether anything shows. */
static gboolean
simplify (ChiaroStyle *style)
{
  gboolean has_fill = FALSE, has_any = FALSE, lacks_any = FALSE;

  for (guint i = 0; i < style->effects->len; i++)
    {
      ChiaroEffect *effect = style->effects->pdata[i];

      has_any |= effect->compositing.visible;
      has_fill |= effect->compositing.visible && effect->kind == CHIARO_EFFECT_FILL;
      lacks_any |= effect->compositing.visible && needs_outline (effect);
      effect->expand = effect->spread = 0;
      effect->compositing.visible &= ! needs_outline (effect);
    }

  if (lacks_any && ! has_fill)
    {
      ChiaroEffect *face = chiaro_effect_new (CHIARO_EFFECT_FILL);

      face->paint = CHIARO_EFFECT_PAINT_SOURCE;
      g_ptr_array_add (style->effects, face);
    }

  return has_any;
}

ChiaroSurface *
chiaro_style_approximate (const ChiaroObject *object, const ChiaroMask *alpha, int full)
{
  g_autoptr (ChiaroObject) rough = chiaro_object_copy (object);
  g_autoptr (GPtrArray)    entries = chiaro_cache_entries_new ();
  ChiaroStyle             *style = (ChiaroStyle *) chiaro_object_get_style (rough);
  ChiaroShape             *shape;
  ChiaroSurface           *surface;

  if (! alpha || ! style || ! simplify (style))
    return NULL;

  shape = chiaro_shape_new_box (chiaro_rect_to_box (alpha->rect));
  chiaro_shape_set_alpha (shape, alpha);
  shape->omits_details = TRUE;
  chiaro_object_add_shape (rough, shape);
  if (rough->settings.style.font_size == 0)
    rough->settings.style.font_size = MIN (USUAL_FONT, alpha->rect.height);

  surface = chiaro_style_solve (
      rough, &(ChiaroSolveJob) { .detail = 1, .backdrop_alpha = full, .entries = entries }, NULL);
  if (surface)
    chiaro_surface_warn (surface,
                         _ ("The layer is too detailed to outline as it is edited, so only "
                            "the style’s fills, shadows, glows and satin are drawn."));

  return surface;
}
