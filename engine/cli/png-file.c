/* Reads textures, and streams a rendering to a PNG, a strip at a time. */
#include "png-file.h"

#include <png.h>

#include "chiaro-edit.h"

#define STRIP_ROWS 64

typedef struct
{
  GOutputStream *stream;
  GCancellable  *cancellable;
  guint8        *strip;
  GError       **error;
} Writer;

static void
on_error (png_structp png, png_const_charp message)
{
  Writer *writer = png_get_error_ptr (png);

  g_set_error_literal (writer->error, CHIARO_ERROR, CHIARO_ERROR_FAILED, message);
  png_longjmp (png, 1);
}

static void
on_write (png_structp png, png_bytep data, size_t length)
{
  Writer *writer = png_get_io_ptr (png);

  if (! g_output_stream_write_all (writer->stream, data, length, NULL, writer->cancellable,
                                   writer->error))
    png_longjmp (png, 1);
}

static void
on_flush (png_structp png)
{
}

/* Jumps out on failure. */
static void
write_image (png_structp png, png_infop info, const PngPicture *picture)
{
  Writer    *writer = png_get_io_ptr (png);
  ChiaroRect rect = picture->rect;
  gsize      stride = (gsize) rect.width * picture->depth / 2;

  png_set_IHDR (png, info, rect.width, rect.height, picture->depth, PNG_COLOR_TYPE_RGBA,
                PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB (png, info, PNG_sRGB_INTENT_PERCEPTUAL);
  png_write_info (png, info);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap (png);

  for (int y = 0; y < rect.height; y += STRIP_ROWS)
    {
      ChiaroRect strip = { rect.x, rect.y + y, rect.width, MIN (STRIP_ROWS, rect.height - y) };

      if (! chiaro_renderer_render (picture->renderer, &strip, writer->strip, stride,
                                    picture->monitor, writer->error))
        png_longjmp (png, 1);
      for (int row = 0; row < strip.height; row++)
        png_write_row (png, writer->strip + row * stride);
    }
  png_write_end (png, info);
}

static gboolean
try_to_write (png_structp png, png_infop info, const PngPicture *picture)
{
  if (setjmp (png_jmpbuf (png)))
    return FALSE;

  write_image (png, info, picture);
  return TRUE;
}

static gboolean
write_stream (GOutputStream *stream, gconstpointer data, GError **error)
{
  const PngPicture  *picture = data;
  g_autofree guint8 *strip =
      g_malloc_n (STRIP_ROWS, (gsize) picture->rect.width * picture->depth / 2);
  Writer      writer = { stream, picture->monitor->cancellable, strip, error };
  png_structp png = png_create_write_struct (PNG_LIBPNG_VER_STRING, &writer, on_error, NULL);
  png_infop   info = png_create_info_struct (png);
  gboolean    written;

  png_set_write_fn (png, &writer, on_write, on_flush);
  written = try_to_write (png, info, picture);
  png_destroy_write_struct (&png, &info);

  return written;
}

gboolean
png_file_write (GFile *file, const PngPicture *picture, GError **error)
{
  g_autoptr (GFileOutputStream) stream = NULL;

  if (! chiaro_memory_check (STRIP_ROWS * (double) picture->rect.width * picture->depth / 2, error))
    return FALSE;
  if (g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_SPECIAL)
    return chiaro_file_replace_with (file, write_stream, picture, error);

  /* A pipe, or a link to the standard output. */
  stream = g_file_append_to (file, G_FILE_CREATE_NONE, NULL, error);
  return stream && write_stream (G_OUTPUT_STREAM (stream), picture, error);
}

ChiaroImage *
png_file_read (GFile *file, GError **error)
{
  g_autofree char        *name = g_file_get_parse_name (file);
  g_autoptr (GMappedFile) data = g_mapped_file_new (g_file_peek_path (file), FALSE, error);
  ChiaroImage            *image =
      data ? chiaro_image_from_png (g_mapped_file_get_contents (data),
                                               g_mapped_file_get_length (data), G_MAXINT, error)
                      : NULL;

  if (data)
    g_prefix_error (error, "%s: ", name);

  return image;
}
