#include "png-read.h"

#include <png.h>

ChiaroImage *
png_read (GFile *file, GError **error)
{
  g_autofree char   *name = g_file_get_parse_name (file);
  png_image          png = { .version = PNG_IMAGE_VERSION };
  g_autofree guint8 *pixels = NULL;

  if (png_image_begin_read_from_file (&png, g_file_peek_path (file)))
    {
      if (! chiaro_image_check_size ((int) png.width, (int) png.height, error))
        {
          png_image_free (&png);
          g_prefix_error (error, "%s: ", name);
          return NULL;
        }

      png.format = PNG_FORMAT_RGBA;
      png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
      pixels = g_malloc_n ((gsize) png.width * png.height, 4);
      if (png_image_finish_read (&png, NULL, pixels, 0, NULL))
        return chiaro_image_new ((int) png.width, (int) png.height, babl_format ("R'G'B'A u8"),
                                 pixels, error);
    }

  g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID, "%s: %s", name, png.message);
  return NULL;
}
