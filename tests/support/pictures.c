#include "pictures.h"

#include <png.h>

/* In levels of 255. Chosen: one step of rounding. */
#define MOST_DIFFERENCE 1

Snapshot *
snapshot_read (const char *file)
{
  png_image png = { .version = PNG_IMAGE_VERSION };
  Snapshot *picture = g_new (Snapshot, 1);

  g_assert_true (png_image_begin_read_from_file (&png, file));
  png.format = PNG_FORMAT_RGBA;
  *picture = (Snapshot) { (int) png.width, (int) png.height,
                          g_malloc_n (png.width, (gsize) 4 * png.height) };
  g_assert_true (png_image_finish_read (&png, NULL, picture->pixels, 0, NULL));

  return picture;
}

void
snapshot_write (const Snapshot *picture, const char *file)
{
  png_image png = { .version = PNG_IMAGE_VERSION,
                    .width = picture->width,
                    .height = picture->height,
                    .format = PNG_FORMAT_RGBA };

  g_assert_true (png_image_write_to_file (&png, file, FALSE, picture->pixels, 0, NULL));
}

void
snapshot_free (Snapshot *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}

static int
premultiplied (const guint8 *pixels, int i)
{
  return i % 4 == 3 ? pixels[i] : (pixels[i] * pixels[i | 3] + 127) / 255;
}

void
assert_snapshot (const Snapshot *picture, const char *file)
{
  g_autoptr (Snapshot) kept = snapshot_read (file);
  int                  worst = 0;

  g_assert_cmpint (picture->width, ==, kept->width);
  g_assert_cmpint (picture->height, ==, kept->height);
  for (int i = 0; i < 4 * kept->width * kept->height; i++)
    worst = MAX (worst, ABS (premultiplied (picture->pixels, i) - premultiplied (kept->pixels, i)));
  if (worst > MOST_DIFFERENCE)
    g_test_fail_printf ("%d levels from %s", worst, file);
}
