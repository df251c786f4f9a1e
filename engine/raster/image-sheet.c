/* Where pixels fall on pixels, as they do in a layer, they are copied exactly. */
#include "raster/image-sheet.h"

#include "color/fish.h"
#include "color/image.h"

/* In px. Chosen: an outline that was welded may lie this far beyond its box. */
#define BOX_SLACK 0.01

/* Pixels that are fetched at a time. */
#define MAX_FETCHED 8192

/* In px: a sample this near a pixel's center takes that pixel alone. Chosen: above a float's
 * rounding on a large canvas. */
#define CENTER_SLACK 0.01f

/* In px: a step this near 1 goes from pixel to pixel. Chosen: a few of a float's roundings. */
#define STEP_SLACK 1e-6f

typedef struct
{
  ChiaroImage      *image;
  const ChiaroFish *direct, *from_pyramid;
  float             scale;
} Prepared;

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  ChiaroImage *image = (ChiaroImage *) paint;
  Prepared     prepared = { image, chiaro_fish (image->format, context->format),
                            chiaro_fish (babl_format ("R'aG'aB'aA float"), context->format),
                            (float) context->scale };

  return g_memdup2 (&prepared, sizeof prepared);
}

static gboolean
is_center (float coordinate)
{
  return fabsf (coordinate - floorf (coordinate) - 0.5f) < CENTER_SLACK;
}

static void
resample (const Prepared *prepared, const ChiaroSpan *span, float *rgba)
{
  const ChiaroPyramid *pyramid = chiaro_image_get_pyramid (prepared->image, FALSE);
  float width = (float) prepared->image->width, height = (float) prepared->image->height;
  float halving = chiaro_pyramid_choose (pyramid, (ChiaroLanes) { 1 / (width * prepared->scale) },
                                         chiaro_lanes (0));
  g_autofree ChiaroLanes *pixels = g_new (ChiaroLanes, span->n_pixels);

  for (int i = 0; i < span->n_pixels; i++)
    {
      float u = (span->start[0] + (float) (span->skip + i) * span->step[0]) / width;
      float v = (span->start[1] + (float) (span->skip + i) * span->step[1]) / height;

      pixels[i] = chiaro_pyramid_sample (pyramid, CLAMP (u, 0, 1), CLAMP (v, 0, 1), halving);
    }
  chiaro_fish_process (prepared->from_pyramid, pixels, rgba, span->n_pixels);
}

static ChiaroPoint
nearest_pixel (const ChiaroImage *image, const ChiaroSpan *span, int i)
{
  double x = span->start[0] + (double) (span->skip + i) * span->step[0];
  double y = span->start[1] + (double) (span->skip + i) * span->step[1];

  return (ChiaroPoint) { floor (CLAMP (x, 0, image->width - 1)),
                         floor (CLAMP (y, 0, image->height - 1)) };
}

/* Takes the nearest pixels, which in a layer are the exact ones. */
static void
fetch (const Prepared *prepared, const ChiaroSpan *span, int first, int end, float *rgba)
{
  const ChiaroImage *image = prepared->image;
  gsize              n_bytes = babl_format_get_bytes_per_pixel (image->format);
  ChiaroBox          box = chiaro_box_around (nearest_pixel (image, span, first),
                                              nearest_pixel (image, span, end - 1), 0);
  ChiaroRect         rect = { (int) box.x0, (int) box.y0, (int) (box.x1 - box.x0) + 1,
                              (int) (box.y1 - box.y0) + 1 };
  g_autofree guint8 *pixels = NULL, *chosen = NULL;

  if ((gint64) rect.width * rect.height > MAX_FETCHED)
    {
      fetch (prepared, span, first, (first + end) / 2, rgba);
      fetch (prepared, span, (first + end) / 2, end, rgba);
      return;
    }

  pixels = g_malloc_n ((gsize) rect.width * rect.height, n_bytes);
  image->fetch (rect, pixels, image->data);
  if (span->step[0] != 1 || rect.width != end - first || rect.height != 1)
    chosen = g_malloc_n (end - first, n_bytes);
  for (int i = first; chosen && i < end; i++)
    {
      ChiaroPoint p = nearest_pixel (image, span, i);

      memcpy (chosen + (i - first) * n_bytes,
              pixels + (gsize) ((p.y - rect.y) * rect.width + p.x - rect.x) * n_bytes, n_bytes);
    }
  chiaro_fish_process (prepared->direct, chosen ? chosen : pixels, rgba + 4 * (gsize) first,
                       end - first);
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Prepared    *prepared = data;
  const ChiaroImage *image = prepared->image;
  int                x = (int) span->start[0] + span->skip, y = (int) span->start[1];

  if (image->fetch)
    fetch (prepared, span, 0, span->n_pixels, rgba);
  else if (image->pixels && prepared->scale == 1 && is_center (span->start[0]) &&
           is_center (span->start[1]) &&
           (span->skip + span->n_pixels == 1 || fabsf (span->step[0] - 1) < STEP_SLACK) &&
           x + span->n_pixels <= image->width && y < image->height)
    chiaro_fish_process (prepared->direct,
                         image->pixels + ((gsize) y * image->width + x) *
                                             babl_format_get_bytes_per_pixel (image->format),
                         rgba, span->n_pixels);
  else
    resample (prepared, span, rgba);
}

static const ChiaroShader shader = { prepare, shade, NULL, g_free,
                                     (GDestroyNotify) chiaro_image_unref };

double
chiaro_image_sheet_estimate (const ChiaroSheet *sheet, ChiaroMatrix transform)
{
  ChiaroImage *image = sheet->shader == &shader ? sheet->paint : NULL;
  gboolean     is_aligned = transform.xx == 1 && transform.yy == 1 && transform.xy == 0 &&
                        transform.yx == 0 && transform.x0 == floor (transform.x0) &&
                        transform.y0 == floor (transform.y0);

  return image && ! (is_aligned && image->pixels) ? chiaro_image_estimate_pyramid (image) : 0;
}

void
chiaro_sheet_cover_box (ChiaroSheet *sheet, ChiaroBox box)
{
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint corner = { i == 1 || i == 2 ? box.x1 : box.x0, i < 2 ? box.y0 : box.y1 };

      chiaro_sheet_add_point (
          sheet, corner, (float[]) { (float) (corner.x - box.x0), (float) (corner.y - box.y0) });
      g_array_append_vals (sheet->rims, &(ChiaroRim) { { i, (i + 1) % 4 }, 0 }, 1);
    }
  g_array_append_vals (sheet->facets, (ChiaroFacet[]) { { { 0, 1, 2 }, 0 }, { { 2, 3, 0 }, 0 } },
                       2);
  sheet->rim_slack = BOX_SLACK;
}

void
chiaro_surface_add_image (ChiaroSurface *surface, ChiaroImage *image, int x, int y)
{
  ChiaroSheet *sheet = chiaro_surface_add_sheet (surface, 2, &shader, chiaro_image_ref (image));
  ChiaroBox    box = { x, y, x + image->width, y + image->height };

  chiaro_sheet_cover_box (sheet, box);
  chiaro_rings_add_box (sheet->outline, box);
}
