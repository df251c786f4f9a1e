/* Streams a rendering to a PNG, a strip at a time. */
#include "png-file.h"

#include <png.h>

#define STRIP_ROWS 64

typedef struct
{
  GOutputStream *stream;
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

  if (! g_output_stream_write_all (writer->stream, data, length, NULL, NULL, writer->error))
    png_longjmp (png, 1);
}

static void
on_flush (png_structp png)
{
}

/* Jumps out on failure. */
static void
write_image (png_structp           png,
             png_infop             info,
             const ChiaroRenderer *renderer,
             ChiaroRect            rect,
             int                   depth)
{
  Writer *writer = png_get_io_ptr (png);
  gsize   stride = (gsize) rect.width * depth / 2;

  png_set_IHDR (png, info, rect.width, rect.height, depth, PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB (png, info, PNG_sRGB_INTENT_PERCEPTUAL);
  png_write_info (png, info);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap (png);

  for (int y = 0; y < rect.height; y += STRIP_ROWS)
    {
      ChiaroRect strip = { rect.x, rect.y + y, rect.width, MIN (STRIP_ROWS, rect.height - y) };

      if (! chiaro_renderer_render (renderer, &strip, writer->strip, stride, NULL, writer->error))
        png_longjmp (png, 1);
      for (int row = 0; row < strip.height; row++)
        png_write_row (png, writer->strip + row * stride);
    }
  png_write_end (png, info);
}

static gboolean
try_to_write (png_structp           png,
              png_infop             info,
              const ChiaroRenderer *renderer,
              ChiaroRect            rect,
              int                   depth)
{
  if (setjmp (png_jmpbuf (png)))
    return FALSE;

  write_image (png, info, renderer, rect, depth);
  return TRUE;
}

gboolean
png_file_write (GFile                *file,
                const ChiaroRenderer *renderer,
                ChiaroRect            rect,
                int                   depth,
                GError              **error)
{
  gboolean                      existed = g_file_query_exists (file, NULL);
  g_autoptr (GFileOutputStream) stream =
      g_file_replace (file, NULL, FALSE, G_FILE_CREATE_NONE, NULL, error);
  g_autofree guint8       *strip = g_malloc_n (STRIP_ROWS, (gsize) rect.width * depth / 2);
  g_autoptr (GCancellable) abandon = g_cancellable_new ();
  Writer                   writer = { (GOutputStream *) stream, strip, error };
  png_structp              png;
  png_infop                info;
  gboolean                 written;

  if (! stream)
    return FALSE;

  png = png_create_write_struct (PNG_LIBPNG_VER_STRING, &writer, on_error, NULL);
  info = png_create_info_struct (png);
  png_set_write_fn (png, &writer, on_write, on_flush);
  written = try_to_write (png, info, renderer, rect, depth);
  png_destroy_write_struct (&png, &info);

  if (written)
    return g_output_stream_close (writer.stream, NULL, error);

  /* A canceled close leaves the file that was being replaced. */
  g_cancellable_cancel (abandon);
  g_output_stream_close (writer.stream, abandon, NULL);
  if (! existed)
    g_file_delete (file, NULL, NULL);

  return FALSE;
}
