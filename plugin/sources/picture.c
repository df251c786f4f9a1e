#include "plugin/sources/picture.h"

#include <math.h>

#include "plugin/image/items.h"
#include "plugin/image/pipe.h"
#include "plugin/image/reader.h"
#include "ui/pattern.h"

/* Rows read at a time: a row of GIMP's tiles. */
#define BAND 128

/* In components from 0 to 1. Chosen: what is nearer than this to white or to transparent counts as
 * that. */
#define FAINT 1e-3f

/* Pixels. Chosen: the preview takes 25 bytes for each. */
#define MAX_REDUCED 25e6

typedef struct
{
  GeglBuffer *buffer;
  int         x, y;
} Placed;

/* The buffer's size when it has been halved so often. */
static GeglRectangle
reduce (GeglBuffer *buffer, int n_halvings)
{
  return (GeglRectangle) { 0, 0, ((gegl_buffer_get_width (buffer) - 1) >> n_halvings) + 1,
                           ((gegl_buffer_get_height (buffer) - 1) >> n_halvings) + 1 };
}

/* FALSE once all rows are read, or the time is up. */
static gboolean
next_band (GeglRectangle whole, const ChiaroReading *reading, gint64 deadline, GeglRectangle *band)
{
  *band = (GeglRectangle) { 0, reading->n_rows, whole.width,
                            MIN (BAND, whole.height - reading->n_rows) };

  return band->height > 0 && g_get_monotonic_time () < deadline;
}

static gboolean
check_finished (GeglRectangle whole, const ChiaroReading *reading, GError **error)
{
  if (reading->n_rows < whole.height)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK, _ ("Reading the layer…"));
  return reading->n_rows >= whole.height;
}

static ChiaroImage *
read_buffer (GeglBuffer    *buffer,
             int            n_halvings,
             ChiaroReading *reading,
             gint64         deadline,
             GError       **error)
{
  const Babl   *format = gegl_buffer_get_format (buffer);
  GeglRectangle whole = reduce (buffer, n_halvings), band;
  gsize         stride = (gsize) whole.width * babl_format_get_bytes_per_pixel (format);

  if (! chiaro_image_check_size (whole.width, whole.height, error) ||
      ! (reading->pixels || chiaro_memory_check ((double) stride * whole.height, error)))
    return NULL;

  chiaro_limit_tile_cache ();

  /* The user may have resized the layer since the last call. */
  reading->pixels = reading->pixels ? g_realloc_n (reading->pixels, whole.height, stride)
                                    : chiaro_bulk_alloc (whole.height, stride, FALSE);
  for (; next_band (whole, reading, deadline, &band); reading->n_rows += band.height)
    if (n_halvings == 0)
      chiaro_pipe_receive (buffer, band.y, band.height, reading->pixels + band.y * stride, stride);
    else
      gegl_buffer_get (buffer, &band, ldexp (1, -n_halvings), format,
                       reading->pixels + band.y * stride, (int) stride, GEGL_ABYSS_CLAMP);
  if (! check_finished (whole, reading, error))
    return NULL;

  reading->n_rows = 0;
  return chiaro_image_new_take (whole.width, whole.height, format,
                                g_steal_pointer (&reading->pixels));
}

ChiaroImage *
chiaro_picture_read (GimpDrawable  *drawable,
                     ChiaroReading *reading,
                     gint64         deadline,
                     GError       **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);

  return read_buffer (buffer, 0, reading, deadline, error);
}

ChiaroImage *
chiaro_picture_read_reduced (GimpDrawable  *drawable,
                             ChiaroReading *reading,
                             gint64         deadline,
                             GError       **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  int                    n_halvings = 0;

  while ((double) reduce (buffer, n_halvings).width * reduce (buffer, n_halvings).height >
         MAX_REDUCED)
    n_halvings++;

  return read_buffer (buffer, n_halvings, reading, deadline, error);
}

static ChiaroBox
get_box (const ChiaroHostLayer *layer)
{
  ChiaroRect r = layer->extent;

  return (ChiaroBox) { r.x, r.y, r.x + r.width, r.y + r.height };
}

/* `band` is in the image. */
static void
read_band (const ChiaroHostLayer *layer,
           const ChiaroHostLayer *selection,
           ChiaroRect             band,
           guint8                *pixels)
{
  gsize             n = (gsize) band.width * band.height;
  g_autofree float *alpha = g_new0 (float, n), *selected = selection ? g_new0 (float, n) : NULL;
  ChiaroRect own = { band.x - layer->extent.x, band.y - layer->extent.y, band.width, band.height };

  layer->read (layer, own, 1, babl_format ("R'G'B'A u8"), pixels);
  layer->read_alpha (layer, own, alpha);
  if (selection)
    selection->read_alpha (selection,
                           (ChiaroRect) { band.x - selection->extent.x,
                                          band.y - selection->extent.y, band.width, band.height },
                           selected);
  for (gsize i = 0; i < n; i++)
    pixels[4 * i + 3] = (guint8) (255 * alpha[i] * (selected ? selected[i] : 1) + 0.5f);
}

gboolean
chiaro_picture_read_part (GimpLayer         *layer,
                          const ChiaroBox   *box,
                          ChiaroPlacedImage *picture,
                          GError           **error)
{
  GimpImage                  *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (ChiaroHostLayer) reader = chiaro_reader_open_layer (layer, TRUE);
  g_autoptr (ChiaroHostLayer) selection =
      box || gimp_selection_is_empty (image) ? NULL : chiaro_reader_open_selection (image);
  ChiaroBox  part = chiaro_box_intersect (get_box (reader),
                                         box ? *box : get_box (selection ? selection : reader));
  gboolean   is_empty = ! (part.x0 < part.x1 && part.y0 < part.y1);
  ChiaroRect rect = { 0, 0, 1, 1 };
  guint8    *pixels;

  if (! is_empty)
    rect = (ChiaroRect) { (int) floor (part.x0), (int) floor (part.y0),
                          (int) (ceil (part.x1) - floor (part.x0)),
                          (int) (ceil (part.y1) - floor (part.y0)) };
  if (! chiaro_image_check_size (rect.width, rect.height, error) ||
      ! chiaro_memory_check (4.0 * rect.width * rect.height, error))
    return FALSE;

  pixels = chiaro_bulk_alloc (rect.height, 4 * (gsize) rect.width, TRUE);
  for (int y = 0; y < rect.height && ! is_empty; y += BAND)
    read_band (reader, selection,
               (ChiaroRect) { rect.x, rect.y + y, rect.width, MIN (BAND, rect.height - y) },
               pixels + 4 * (gsize) y * rect.width);
  *picture = (ChiaroPlacedImage) { chiaro_image_new_take (rect.width, rect.height,
                                                          babl_format ("R'G'B'A u8"), pixels),
                                   { rect.x, rect.y, rect.x + rect.width, rect.y + rect.height } };

  return TRUE;
}

ChiaroImage *
chiaro_picture_read_pattern (GimpPattern *pattern, GError **error)
{
  int     width, height;
  guint8 *pixels = chiaro_pattern_read (pattern, &width, &height);

  return chiaro_image_check_size (width, height, error)
             ? chiaro_image_new_take (width, height, babl_format ("R'G'B'A u8"), pixels)
             : NULL;
}

static void
fetch (ChiaroRect rect, guint8 *pixels, gpointer buffer)
{
  G_LOCK (chiaro_pipe);
  gegl_buffer_get (buffer, &(GeglRectangle) { rect.x, rect.y, rect.width, rect.height }, 1, NULL,
                   pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  G_UNLOCK (chiaro_pipe);
}

ChiaroImage *
chiaro_picture_open (GimpDrawable *drawable)
{
  GeglBuffer *buffer = gimp_drawable_get_buffer (drawable);

  chiaro_limit_tile_cache ();
  return chiaro_image_new_fetched (gegl_buffer_get_width (buffer), gegl_buffer_get_height (buffer),
                                   gegl_buffer_get_format (buffer), fetch, buffer, g_object_unref);
}

ChiaroImage *
chiaro_picture_merge (const GPtrArray *layers, int *x, int *y, GError **error)
{
  const Babl *format =
      babl_format_with_space ("RGBA float", gimp_drawable_get_format (layers->pdata[0]));
  g_autoptr (GeglNode) graph = gegl_node_new ();
  GeglNode            *below = NULL;
  float               *pixels;
  GeglRectangle        box;

  for (guint i = layers->len; i-- > 0;)
    {
      g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (layers->pdata[i]);
      GeglNode *over = gegl_node_new_child (graph, "operation", "gegl:over", NULL), *placed;

      gimp_drawable_get_offsets (layers->pdata[i], x, y);
      placed = gegl_node_new_child (graph, "operation", "gegl:translate", "x", (double) *x, "y",
                                    (double) *y, NULL);
      gegl_node_link (
          gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL),
          placed);
      gegl_node_connect (placed, "output", over, "aux");
      if (below)
        gegl_node_link (below, over);
      below = over;
    }

  box = gegl_node_get_bounding_box (below);
  if (! chiaro_image_check_size (box.width, box.height, error) ||
      ! chiaro_memory_check (4.0 * sizeof (float) * box.width * box.height, error))
    return NULL;

  *x = box.x;
  *y = box.y;
  pixels = g_new (float, 4 * (gsize) box.width * box.height);
  gegl_node_blit (below, 1, &box, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);

  return chiaro_image_new_take (box.width, box.height, format, (guint8 *) pixels);
}

gboolean
chiaro_picture_examine (GimpDrawable  *drawable,
                        ChiaroReading *reading,
                        gint64         deadline,
                        GError       **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  g_autofree float      *pixels = g_new (float, 4 * (gsize) BAND * gegl_buffer_get_width (buffer));
  GeglRectangle          band;

  chiaro_limit_tile_cache ();
  for (; ! reading->has_color && next_band (reduce (buffer, 0), reading, deadline, &band);
       reading->n_rows += band.height)
    {
      gegl_buffer_get (buffer, &band, 1, babl_format ("R'G'B'A float"), pixels, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      for (const float *pixel = pixels; pixel < pixels + 4 * (gsize) band.width * band.height;
           pixel += 4)
        reading->has_color |= pixel[3] > FAINT && pixel[0] + pixel[1] + pixel[2] < 3 - FAINT;
    }

  return reading->has_color || check_finished (reduce (buffer, 0), reading, error);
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
chiaro_picture_sample (GimpDrawable *drawable, ChiaroObject *object, GError **error)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  Placed                 placed = { .buffer = buffer };

  gimp_drawable_get_offsets (drawable, &placed.x, &placed.y);
  return chiaro_object_sample (object, sample, &placed, error);
}
