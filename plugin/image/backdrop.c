#include "plugin/image/backdrop.h"

#include <math.h>

/* In CIE xy. Chosen: profiles round sRGB's primaries by less. */
#define SAME_PRIMARY 0.002

GimpDrawable *
chiaro_backdrop_new (GimpImage *image, GimpLayer *hidden)
{
  GimpImage       *shown = hidden ? gimp_image_duplicate (image) : image;
  g_autofree char *name = hidden ? gimp_item_get_name (GIMP_ITEM (hidden)) : NULL;
  GimpLayer       *backdrop;

  if (hidden)
    {
      GimpItem *copy = GIMP_ITEM (gimp_image_get_layer_by_name (shown, name));

      gimp_item_set_lock_visibility (copy, FALSE);
      gimp_item_set_visible (copy, FALSE);
    }
  backdrop = gimp_layer_new_from_visible (shown, image, NULL);
  if (hidden)
    gimp_image_delete (shown);

  return GIMP_DRAWABLE (backdrop);
}

/* Newer GIMPs convert a thumbnail to 8-bit sRGB, but still name the drawable's own format. */
static gboolean
converts_thumbnails (void)
{
  static int n_bytes;

  if (n_bytes == 0)
    {
      GimpImage *image = gimp_image_new (1, 1, GIMP_GRAY);
      GimpLayer *gray =
          gimp_layer_new (image, "", 1, 1, GIMP_GRAY_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
      int width, height;

      gimp_image_insert_layer (image, gray, NULL, 0);
      g_bytes_unref (gimp_drawable_get_sub_thumbnail_data (GIMP_DRAWABLE (gray), 0, 0, 1, 1, 1, 1,
                                                           &width, &height, &n_bytes));
      gimp_image_delete (image);
    }

  return n_bytes > 1;
}

static gboolean
fits_srgb (const Babl *space)
{
  double xy[2][6];

  if (babl_space_is_gray (space))
    return TRUE;

  for (int i = 0; i < 2; i++)
    babl_space_get (i ? space : babl_space ("sRGB"), NULL, NULL, &xy[i][0], &xy[i][1], &xy[i][2],
                    &xy[i][3], &xy[i][4], &xy[i][5], NULL, NULL, NULL);
  for (int k = 0; k < 6; k++)
    if (fabs (xy[0][k] - xy[1][k]) > SAME_PRIMARY)
      return FALSE;

  return TRUE;
}

/* NULL if a thumbnail would lose some of the image's colors. */
static const Babl *
find_thumbnail_format (GimpDrawable *backdrop)
{
  const Babl *own = gimp_drawable_get_format (backdrop);

  if (! converts_thumbnails ())
    return babl_format_with_space (
        babl_format_get_encoding (gimp_drawable_get_thumbnail_format (backdrop)), own);

  return fits_srgb (babl_format_get_space (own)) ? babl_format ("R'G'B'A u8") : NULL;
}

/* GIMP's scaling spares us the transfer of a large image's tiles. But with layer previews turned
 * off, it gives an icon. */
static GBytes *
read_thumbnail (GimpDrawable *backdrop,
                ChiaroRect    area,
                int          *width,
                int          *height,
                const Babl  **format)
{
  g_autofree char *previews = gimp_gimprc_query ("layer-previews");
  GBytes          *bytes = NULL;
  int              n_bytes;

  *format = g_strcmp0 (previews, "no") != 0 ? find_thumbnail_format (backdrop) : NULL;
  if (*format)
    bytes = gimp_drawable_get_sub_thumbnail_data (backdrop, area.x, area.y, area.width, area.height,
                                                  *width, *height, width, height, &n_bytes);
  if (bytes && babl_format_get_bytes_per_pixel (*format) != n_bytes)
    g_clear_pointer (&bytes, g_bytes_unref);

  return bytes;
}

cairo_surface_t *
chiaro_backdrop_read (GimpDrawable *backdrop, ChiaroRect area, int level, const Babl *format)
{
  int         width = ((area.width - 1) >> level) + 1, height = ((area.height - 1) >> level) + 1;
  const Babl *screen = babl_format_with_space ("cairo-ARGB32", format), *given = NULL;
  g_autoptr (GBytes) bytes =
      level > 0 ? read_thumbnail (backdrop, area, &width, &height, &given) : NULL;
  cairo_surface_t       *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  guint8                *pixels = cairo_image_surface_get_data (surface);
  int                    stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GeglBuffer) buffer = bytes ? NULL : gimp_drawable_get_buffer (backdrop);

  if (bytes)
    babl_process_rows (babl_fish (given, screen), g_bytes_get_data (bytes, NULL),
                       width * babl_format_get_bytes_per_pixel (given), pixels, stride, width,
                       height);
  else if (buffer)
    gegl_buffer_get (buffer, &(GeglRectangle) { area.x >> level, area.y >> level, width, height },
                     ldexp (1, -level), screen, pixels, stride, GEGL_ABYSS_CLAMP);
  cairo_surface_mark_dirty (surface);

  return surface;
}

ChiaroColor
chiaro_backdrop_pick (GimpDrawable *backdrop, ChiaroPoint point)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (backdrop);
  ChiaroColor            color = { 0 };

  if (buffer)
    gegl_buffer_get (buffer,
                     &(GeglRectangle) { (int) floor (point.x), (int) floor (point.y), 1, 1 }, 1,
                     babl_format ("R'G'B'A double"), &color, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  color.a = CLAMP (color.a, 0, 1);

  return color;
}
