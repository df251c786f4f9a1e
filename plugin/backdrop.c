/* GIMP scales the picture, which spares us the transfer of a large image's tiles. */
#include "plugin/backdrop.h"

#include <math.h>

/* The longest side that GIMP gives a thumbnail. */
#define MAX_SIDE 1024.0

cairo_surface_t *
chiaro_backdrop_new (GimpDrawable *visible, ChiaroRect area, double scale)
{
  static const char *const encodings[] = { "Y' u8", "Y'A u8", "R'G'B' u8", "R'G'B'A u8" };
  g_autofree char         *previews = gimp_gimprc_query ("layer-previews");
  g_autoptr (GBytes)       bytes = NULL;
  cairo_surface_t         *surface;
  int                      width, height, n_bytes;

  scale = MIN (MIN (scale, 1), MAX_SIDE / MAX (area.width, area.height));
  if (g_strcmp0 (previews, "no") != 0)
    bytes = gimp_drawable_get_sub_thumbnail_data (
        visible, area.x, area.y, area.width, area.height, (int) MAX (1, round (area.width * scale)),
        (int) MAX (1, round (area.height * scale)), &width, &height, &n_bytes);
  if (! bytes)
    return NULL;

  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  babl_process_rows (babl_fish (babl_format_with_space (encodings[n_bytes - 1],
                                                        gimp_drawable_get_format (visible)),
                                "cairo-ARGB32"),
                     g_bytes_get_data (bytes, NULL), width * n_bytes,
                     cairo_image_surface_get_data (surface),
                     cairo_image_surface_get_stride (surface), width, height);
  cairo_surface_mark_dirty (surface);

  return surface;
}
