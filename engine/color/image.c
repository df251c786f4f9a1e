/* A texture is filtered trilinearly, between the two halvings nearest to a pixel's size. That size
 * is the longer of the pixel's sides, so a texture that is squeezed one way blurs both ways. */
#include "color/image.h"

#include "color/fish.h"

/* Bounds an image's memory to a few GB. */
#define MAX_PIXELS 70e6

#define MAX_HALVINGS 32

typedef struct
{
  int          width, height;
  ChiaroLanes *pixels;
} Grid;

struct ChiaroPyramid
{
  int  n_grids;
  Grid grids[MAX_HALVINGS];
};

gboolean
chiaro_image_check_size (int width, int height, GError **error)
{
  if (width > 0 && height > 0 && (double) width * height <= MAX_PIXELS)
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The picture is %d by %d pixels, but can have from 1 to %.0f million. "
                         "Scale it, or crop it."),
                      width, height, MAX_PIXELS / 1e6);
}

ChiaroImage *
chiaro_image_new_take (int width, int height, const Babl *format, guint8 *pixels)
{
  ChiaroImage image = { .width = width, .height = height, .format = format, .pixels = pixels };

  return g_atomic_rc_box_dup (sizeof image, &image);
}

void
chiaro_image_get_size (const ChiaroImage *image, int *width, int *height)
{
  *width = image->width;
  *height = image->height;
}

ChiaroImage *
chiaro_image_new (int width, int height, const Babl *format, gconstpointer pixels, GError **error)
{
  gsize size = (gsize) width * height * babl_format_get_bytes_per_pixel (format);

  return chiaro_image_check_size (width, height, error) &&
                 chiaro_memory_check ((double) size, error)
             ? chiaro_image_new_take (width, height, format, g_memdup2 (pixels, size))
             : NULL;
}

ChiaroImage *
chiaro_image_new_fetched (int             width,
                          int             height,
                          const Babl     *format,
                          ChiaroFetchFunc fetch,
                          gpointer        data,
                          GDestroyNotify  free_data)
{
  ChiaroImage *image = chiaro_image_new_take (width, height, format, NULL);

  image->fetch = fetch;
  image->data = data;
  image->free_data = free_data;

  return image;
}

void
chiaro_image_set_proxy (ChiaroImage *image, ChiaroImage *reduced)
{
  chiaro_image_unref (image->proxy);
  image->proxy = chiaro_image_new_take (image->width, image->height, image->format, NULL);
  image->proxy->reduced = chiaro_image_ref (reduced);
}

ChiaroImage *
chiaro_image_ref (ChiaroImage *image)
{
  return g_atomic_rc_box_acquire (image);
}

static void
clear (gpointer data)
{
  ChiaroImage *image = data;

  for (int p = 0; p < 2; p++)
    {
      for (int i = 0; image->pyramids[p] && i < image->pyramids[p]->n_grids; i++)
        g_free (image->pyramids[p]->grids[i].pixels);
      g_free (image->pyramids[p]);
    }
  g_free (image->pixels);
  g_free (image->uri);
  chiaro_image_unref (image->proxy);
  chiaro_image_unref (image->reduced);
  if (image->free_data)
    image->free_data (image->data);
}

void
chiaro_image_unref (ChiaroImage *image)
{
  if (image)
    g_atomic_rc_box_release_full (image, clear);
}

static ChiaroLanes
interpolate (const Grid *grid, float u, float v)
{
  float x = fminf (fmaxf (u * (float) grid->width - 0.5f, 0), (float) (grid->width - 1));
  float y = fminf (fmaxf (v * (float) grid->height - 0.5f, 0), (float) (grid->height - 1));
  int   column = MIN ((int) x, grid->width - 1), row = MIN ((int) y, grid->height - 1);
  const ChiaroLanes *upper = grid->pixels + (gsize) row * grid->width + column;
  const ChiaroLanes *lower = row + 1 < grid->height ? upper + grid->width : upper;
  int                right = column + 1 < grid->width;
  ChiaroLanes        top = upper[0] + (upper[right] - upper[0]) * (x - (float) column);
  ChiaroLanes        bottom = lower[0] + (lower[right] - lower[0]) * (x - (float) column);

  return top + (bottom - top) * (y - (float) row);
}

static Grid
halve (const Grid *grid)
{
  Grid half = { (grid->width + 1) / 2, (grid->height + 1) / 2, NULL };

  half.pixels = g_new (ChiaroLanes, (gsize) half.width * half.height);
  for (int y = 0; y < half.height; y++)
    for (int x = 0; x < half.width; x++)
      half.pixels[(gsize) y * half.width + x] = interpolate (
          grid, ((float) x + 0.5f) / (float) half.width, ((float) y + 0.5f) / (float) half.height);

  return half;
}

double
chiaro_image_estimate_pyramid (ChiaroImage *image)
{
  if (image->reduced)
    return chiaro_image_estimate_pyramid (image->reduced);

  return image->fetch || g_atomic_pointer_get (&image->pyramids[0]) ||
                 g_atomic_pointer_get (&image->pyramids[1])
             ? 0
             : 4.0 / 3 * sizeof (ChiaroLanes) * image->width * image->height;
}

const ChiaroPyramid *
chiaro_image_get_pyramid (ChiaroImage *image, gboolean linear)
{
  if (image->reduced)
    return chiaro_image_get_pyramid (image->reduced, linear);

  if (g_once_init_enter (&image->pyramids[linear]))
    {
      ChiaroPyramid *pyramid = g_new0 (ChiaroPyramid, 1);
      Grid          *grid = pyramid->grids;
      long           n_pixels = (long) image->width * image->height;

      *grid = (Grid) { image->width, image->height, g_new (ChiaroLanes, n_pixels) };
      chiaro_fish_process (
          chiaro_fish (image->format, babl_format (linear ? "RaGaBaA float" : "R'aG'aB'aA float")),
          image->pixels, grid->pixels, n_pixels);
      for (; grid->width > 1 || grid->height > 1; grid++)
        grid[1] = halve (grid);
      pyramid->n_grids = (int) (grid - pyramid->grids) + 1;
      g_once_init_leave (&image->pyramids[linear], pyramid);
    }

  return image->pyramids[linear];
}

float
chiaro_pyramid_choose (const ChiaroPyramid *pyramid, ChiaroLanes across, ChiaroLanes down)
{
  float width = (float) pyramid->grids[0].width, height = (float) pyramid->grids[0].height;
  float texels = fmaxf (hypotf (across[0] * width, across[1] * height),
                        hypotf (down[0] * width, down[1] * height));

  return fminf (log2f (fmaxf (texels, 1)), (float) (pyramid->n_grids - 1));
}

static float
wrap (float coordinate)
{
  return coordinate == 1 ? 1 : coordinate - floorf (coordinate);
}

ChiaroLanes
chiaro_pyramid_sample (const ChiaroPyramid *pyramid, float u, float v, float halving)
{
  int         finer = (int) halving;
  ChiaroLanes color = interpolate (&pyramid->grids[finer], wrap (u), wrap (v));

  if (halving > (float) finer)
    color += (interpolate (&pyramid->grids[finer + 1], wrap (u), wrap (v)) - color) *
             (halving - (float) finer);

  return color;
}

static ChiaroLanes
interpolate_tiled (const Grid *grid, float u, float v)
{
  float x = wrap (u) * (float) grid->width + 0.5f, y = wrap (v) * (float) grid->height + 0.5f;
  int   column = (int) x, row = (int) y;
  int   left = (column > 0 ? column : grid->width) - 1, right = column < grid->width ? column : 0;
  ChiaroLanes mixed[2];

  for (int i = 0; i < 2; i++)
    {
      const ChiaroLanes *line =
          grid->pixels + (gsize) ((row + i + grid->height - 1) % grid->height) * grid->width;

      mixed[i] = line[left] + (line[right] - line[left]) * (x - (float) column);
    }

  return mixed[0] + (mixed[1] - mixed[0]) * (y - (float) row);
}

ChiaroLanes
chiaro_pyramid_sample_tiled (const ChiaroPyramid *pyramid, float u, float v, float halving)
{
  const Grid *finer = &pyramid->grids[(int) halving];
  float       share = halving - floorf (halving);
  ChiaroLanes color = interpolate_tiled (finer, u, v);

  return share > 0 ? color + (interpolate_tiled (finer + 1, u, v) - color) * share : color;
}
