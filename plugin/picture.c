#include "plugin/picture.h"

#include <math.h>

typedef struct
{
  GeglBuffer *buffer;
  int         x, y;
} Placed;

ChiaroImage *
chiaro_picture_read (GimpDrawable *drawable, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const GeglRectangle   *extent = gegl_buffer_get_extent (buffer);
  const Babl            *format = gegl_buffer_get_format (buffer);
  g_autofree guint8     *pixels = NULL;

  if (! chiaro_image_check_size (extent->width, extent->height, error))
    return NULL;

  pixels =
      g_malloc_n ((gsize) extent->width * extent->height, babl_format_get_bytes_per_pixel (format));
  gegl_buffer_get (buffer, extent, 1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);

  return chiaro_image_new (extent->width, extent->height, format, pixels, error);
}

/* Between the four nearest pixels, weighted by their alpha. */
static ChiaroColor
sample (ChiaroPoint point, gpointer data)
{
  const Placed        *placed = data;
  const GeglRectangle *extent = gegl_buffer_get_extent (placed->buffer);
  double               x = CLAMP (point.x - placed->x - 0.5, 0, extent->width - 1);
  double               y = CLAMP (point.y - placed->y - 0.5, 0, extent->height - 1);
  ChiaroColor          near[4], sum = { 0 };

  gegl_buffer_get (placed->buffer, &(GeglRectangle) { (int) x, (int) y, 2, 2 }, 1,
                   babl_format ("R'G'B'A double"), near, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (int i = 0; i < 4; i++)
    {
      double weight = CLAMP (near[i].a, 0, 1) * (i % 2 ? x - floor (x) : 1 - x + floor (x)) *
                      (i / 2 ? y - floor (y) : 1 - y + floor (y));

      sum = (ChiaroColor) { sum.r + weight * near[i].r, sum.g + weight * near[i].g,
                            sum.b + weight * near[i].b, sum.a + weight };
    }
  if (sum.a > 0)
    sum = (ChiaroColor) { sum.r / sum.a, sum.g / sum.a, sum.b / sum.a, MIN (sum.a, 1) };

  return sum;
}

gboolean
chiaro_picture_sample (GimpDrawable *drawable, ChiaroScene *scene, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  Placed                 placed = { .buffer = buffer };

  gimp_drawable_get_offsets (drawable, &placed.x, &placed.y);
  return chiaro_scene_sample_colors (scene, sample, &placed, error);
}

/* Frees `stack`. */
static void
add_names (GStrvBuilder *names, GimpItem **stack)
{
  for (GimpItem **item = stack; item && *item; item++)
    {
      g_autofree char *name = gimp_item_get_name (*item);

      g_strv_builder_add (names, name);
      if (GIMP_IS_GROUP_LAYER (*item))
        add_names (names, gimp_item_get_children (*item));
    }
  g_free ((gpointer) stack);
}

GStrv
chiaro_picture_list_layers (GimpImage *image)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  add_names (names, (GimpItem **) gimp_image_get_layers (image));
  return g_strv_builder_end (names);
}
