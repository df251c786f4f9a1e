#include "ui/pattern.h"

#include "chiaro-edit.h"

guint8 *
chiaro_pattern_read (GimpPattern *pattern, int *width, int *height)
{
  const Babl         *format = babl_format ("R'G'B'A u8");
  g_autoptr (GObject) buffer =
      pattern ? (GObject *) gimp_pattern_get_buffer (pattern, CHIARO_MAX_PATTERN,
                                                     CHIARO_MAX_PATTERN, format)
              : NULL;
  GeglRectangle extent =
      buffer ? *gegl_buffer_get_extent (GEGL_BUFFER (buffer)) : (GeglRectangle) { 0 };
  guint8 *pixels = g_malloc_n (extent.height, 4 * (gsize) extent.width);

  *width = extent.width;
  *height = extent.height;
  if (pixels)
    gegl_buffer_get (GEGL_BUFFER (buffer), &extent, 1, format, pixels, GEGL_AUTO_ROWSTRIDE,
                     GEGL_ABYSS_NONE);

  return pixels;
}
