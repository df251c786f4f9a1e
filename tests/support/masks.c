#include "masks.h"

#include <cairo.h>

void
mask_free (Mask *mask)
{
  g_free ((gpointer) mask->coverage);
  g_free (mask);
}

Mask *
mask_new (ChiaroRect rect)
{
  Mask *mask = g_new (Mask, 1);
  gsize stride = cairo_format_stride_for_width (CAIRO_FORMAT_A8, rect.width);

  *mask = (Mask) { rect, g_malloc0 (stride * rect.height), stride };
  return mask;
}

guint8 *
cell (const Mask *mask, int x, int y)
{
  return (guint8 *) mask->coverage + (y - mask->rect.y) * mask->stride + (x - mask->rect.x);
}

ChiaroRings *
flatten (const ChiaroShape *shape)
{
  return chiaro_shape_flatten (shape, (ChiaroFlatness) { 0.004, G_PI }, CHIARO_MAX_POINTS);
}

const ChiaroStroke *
stroke_of (const ChiaroShape *shape, guint i)
{
  return &g_array_index (shape->strokes, ChiaroStroke, i);
}

ChiaroShape *
trace (const Mask *mask)
{
  g_autoptr (GError) error = NULL;
  ChiaroShape       *shape = chiaro_trace_mask (mask, NULL, &error);

  g_assert_no_error (error);
  return shape;
}

Picture *
heights_of (const ChiaroShape *shape, ChiaroRect rect)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (1024, 1024);

  chiaro_scene_add_shape (scene, chiaro_shape_copy (shape));
  first_shape (scene)->omits_details = FALSE; /* that warning is no failure of the solver */
  return render_heights (scene, &rect, NULL);
}
