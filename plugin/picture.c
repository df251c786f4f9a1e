#include "plugin/picture.h"

#include <math.h>

/* What is nearer than this to white or to transparent counts as that. */
#define FAINT 1e-3f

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

static ChiaroImage *
lay_over (const GPtrArray *layers, int *x, int *y, GError **error)
{
  const Babl *format =
      babl_format_with_space ("RGBA float", gimp_drawable_get_format (layers->pdata[0]));
  g_autoptr (GeglNode) graph = gegl_node_new ();
  GeglNode            *below = NULL;
  g_autofree float    *pixels = NULL;
  GeglRectangle        box;

  for (guint i = layers->len; i-- > 0;)
    {
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layers->pdata[i]);
      GeglNode              *source =
          gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
      GeglNode *placed = gegl_node_new_child (graph, "operation", "gegl:translate", NULL);
      GeglNode *over = below ? gegl_node_new_child (graph, "operation", "gegl:over", NULL) : NULL;

      gimp_drawable_get_offsets (layers->pdata[i], x, y);
      gegl_node_set (placed, "x", (double) *x, "y", (double) *y, NULL);
      gegl_node_link (source, placed);
      if (over)
        {
          gegl_node_link (below, over);
          gegl_node_connect (placed, "output", over, "aux");
        }
      below = over ? over : placed;
    }

  box = gegl_node_get_bounding_box (below);
  if (! chiaro_image_check_size (box.width, box.height, error))
    return NULL;

  *x = box.x;
  *y = box.y;
  pixels = g_new (float, 4 * (gsize) box.width * box.height);
  gegl_node_blit (below, 1, &box, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);

  return chiaro_image_new (box.width, box.height, format, pixels, error);
}

ChiaroImage *
chiaro_picture_merge (const GPtrArray *layers, int *x, int *y, GError **error)
{
  if (layers->len > 1)
    return lay_over (layers, x, y, error);

  gimp_drawable_get_offsets (layers->pdata[0], x, y);
  return chiaro_picture_read (layers->pdata[0], error);
}

gboolean
chiaro_picture_is_blank (GimpDrawable *drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  GeglBufferIterator    *tiles = gegl_buffer_iterator_new (
      buffer, NULL, 0, babl_format ("R'G'B'A float"), GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (tiles))
    for (const float *pixel = tiles->items[0].data, *end = pixel + 4 * (gsize) tiles->length;
         pixel < end; pixel += 4)
      if (pixel[3] > FAINT && pixel[0] + pixel[1] + pixel[2] < 3 - FAINT)
        {
          gegl_buffer_iterator_stop (tiles);
          return FALSE;
        }

  return TRUE;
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
