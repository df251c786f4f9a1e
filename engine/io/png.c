#include "io/png.h"

#include <png.h>

#include "chiaro-edit.h"

ChiaroImage *
chiaro_image_from_png (gconstpointer data, gsize length, int max_side, GError **error)
{
  png_image          png = { .version = PNG_IMAGE_VERSION };
  g_autofree guint8 *pixels = NULL;

  if (png_image_begin_read_from_memory (&png, data, length))
    {
      if ((MAX (png.width, png.height) > (guint) max_side &&
           ! chiaro_fail (error, CHIARO_ERROR_LIMIT,
                          _ ("The picture is %u by %u pixels, but a side can be at most %d."),
                          png.width, png.height, max_side)) ||
          ! chiaro_image_check_size ((int) png.width, (int) png.height, error) ||
          ! chiaro_memory_check (4.0 * png.width * png.height, error))
        {
          png_image_free (&png);
          return NULL;
        }

      png.format = PNG_FORMAT_RGBA;
      png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
      pixels = g_malloc_n ((gsize) png.width * png.height, 4);
      if (png_image_finish_read (&png, NULL, pixels, 0, NULL))
        return chiaro_image_new_take ((int) png.width, (int) png.height, babl_format ("R'G'B'A u8"),
                                      g_steal_pointer (&pixels));
    }

  chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("This is not a whole PNG picture (%s)."),
               png.message);
  return NULL;
}

char *
chiaro_png_to_base64 (int width, int height, const guint8 *pixels)
{
  png_image png = {
    .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGBA
  };
  png_alloc_size_t   length = PNG_IMAGE_PNG_SIZE_MAX (png);
  g_autofree guint8 *data = g_malloc (length);

  return g_base64_encode (
      data, png_image_write_to_memory (&png, data, &length, FALSE, pixels, 0, NULL) ? length : 0);
}
