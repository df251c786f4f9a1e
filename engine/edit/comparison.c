/* To compare them, both pictures are cut into cells as wide as resampling can blur. Resampling only
 * mixes what is near, so each of the layer's cells must stay within the range of the nine round it
 * in a fresh rendering. A stroke that is fainter than the slack, or that copies colors from next to
 * it, passes. */
#include "edit/comparison.h"

#include "edit/coverage.h"
#include "edit/registration.h"

#define FORMAT "R'aG'aB'aA float"

/* In premultiplied components, and as a share of the range. Measured: GIMP's cubic and LoHalo
 * scaling overshoot a hard edge by less. */
#define SLACK     0.04f
#define OVERSHOOT 0.3f

/* In px of the coarser picture. Derived: the cubic kernel's reach, and the rounding of offsets. */
#define BLUR 3

/* In px. Chosen: bounds the memory for a row of cells. */
#define MAX_CELL 64

/* Chosen: a layer that has shrunk was mixed from finer pixels, so the fresh ones are up to this
 * many times finer too. */
#define MAX_ZOOM 8

typedef struct
{
  float low[4], high[4];
} Range;

typedef struct
{
  int    cell, n_cells; /* in a row, which has one to spare at each end */
  float *pixels;
} Grid;

static void
widen (Range *range, const float *low, const float *high)
{
  for (int k = 0; k < 4; k++)
    {
      range->low[k] = fminf (range->low[k], low[k]);
      range->high[k] = fmaxf (range->high[k], high[k]);
    }
}

static Range
no_range (void)
{
  return (Range) { { INFINITY, INFINITY, INFINITY, INFINITY },
                   { -INFINITY, -INFINITY, -INFINITY, -INFINITY } };
}

/* Of the pixels that the grid holds, `width` to a row. */
static void
measure (const Grid *grid, int zoom, int width, int height, Range *ranges)
{
  for (int i = 0; i < grid->n_cells; i++)
    ranges[i] = no_range ();
  for (gsize i = 0; i < (gsize) width * height; i++)
    widen (&ranges[i % width / grid->cell / zoom], grid->pixels + 4 * i, grid->pixels + 4 * i);
}

/* `fresh` has three rows of cells. */
static gboolean
stays_within (const Grid *grid, const Range *found, const Range *fresh)
{
  for (int i = 0; i < grid->n_cells - 2; i++)
    {
      Range near = no_range ();

      for (int k = 0; k < 9; k++)
        widen (&near, fresh[k / 3 * grid->n_cells + i + k % 3].low,
               fresh[k / 3 * grid->n_cells + i + k % 3].high);
      for (int k = 0; k < 4; k++)
        if (fmaxf (near.low[k] - found[i].low[k], found[i].high[k] - near.high[k]) >
            SLACK + OVERSHOOT * (near.high[k] - near.low[k]))
          return FALSE;
    }

  return TRUE;
}

/* It goes by way of the layer's format, which may lack color. */
static gboolean
render (const ChiaroRenderer  *renderer,
        const ChiaroHostLayer *layer,
        ChiaroRect             rect,
        float                 *pixels)
{
  gsize              stride = (gsize) rect.width * babl_format_get_bytes_per_pixel (layer->format);
  g_autofree guint8 *rendered = g_malloc_n (rect.height, stride);

  if (! chiaro_renderer_render (renderer, &rect, rendered, stride, NULL, NULL))
    return FALSE;
  babl_process (babl_fish (layer->format, FORMAT), rendered, pixels,
                (long) rect.width * rect.height);
  return TRUE;
}

static gboolean
compare (const ChiaroHostLayer *layer, const ChiaroRenderer *renderer, int cell, int zoom)
{
  ChiaroRect        extent = layer->extent;
  Grid              grid = { cell, (extent.width + cell - 1) / cell + 2, NULL };
  int               width = grid.n_cells * cell * zoom, height = cell * zoom;
  g_autofree float *pixels = grid.pixels = g_new (float, 4 * (gsize) width * height);
  g_autofree Range *fresh = g_new0 (Range, 3 * (gsize) grid.n_cells);
  g_autofree Range *found = g_new0 (Range, grid.n_cells);

  for (int row = 0; (row - 2) * cell < extent.height; row++)
    {
      ChiaroRect band = { 0, (row - 2) * cell, extent.width,
                          MIN (cell, extent.height - (row - 2) * cell) };
      ChiaroRect zoomed = { (extent.x - cell) * zoom, (extent.y + (row - 1) * cell) * zoom, width,
                            height };

      if (! render (renderer, layer, zoomed, pixels))
        return FALSE;
      measure (&grid, zoom, width, height, fresh + (gsize) (row % 3) * grid.n_cells);
      if (row < 2)
        continue;

      layer->read (layer, band, 1, babl_format (FORMAT), pixels);
      measure (&grid, 1, band.width, band.height, found);
      if (! stays_within (&grid, found, fresh))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_layer_looks_like (const ChiaroHostLayer *layer, ChiaroSurface *surface, ChiaroMatrix matrix)
{
  double              stretch = MAX (hypot (matrix.xx, matrix.yx), hypot (matrix.xy, matrix.yy));
  int                 zoom = (int) CLAMP (round (1 / chiaro_matrix_scale (matrix)), 1, MAX_ZOOM);
  ChiaroRenderOptions options = {
    chiaro_matrix_then (matrix, (ChiaroMatrix) { .xx = zoom, .yy = zoom }), layer->format, 0
  };
  g_autoptr (ChiaroRenderer) renderer = chiaro_renderer_new (surface, &options, NULL);

  return renderer &&
         compare (layer, renderer, (int) MIN (ceil (BLUR * MAX (stretch, 1)), MAX_CELL), zoom);
}

/* From the image to the thumbnail's pixels. */
static ChiaroMatrix
reduce (const ChiaroThumbnail *thumbnail)
{
  double scale = 1 / thumbnail->step;

  return (
      ChiaroMatrix) { scale, 0, 0, scale, -scale * thumbnail->box.x0, -scale * thumbnail->box.y0 };
}

static ChiaroThumbnail *
read_thumbnail (const ChiaroHostLayer *layer)
{
  ChiaroThumbnail *thumbnail = chiaro_thumbnail_new (layer->extent);

  layer->read (layer, (ChiaroRect) { 0, 0, thumbnail->width, thumbnail->height },
               1 / thumbnail->step, babl_format (FORMAT), thumbnail->pixels);
  return thumbnail;
}

gboolean
chiaro_layer_align_with_surface (const ChiaroHostLayer *layer,
                                 ChiaroSurface         *surface,
                                 ChiaroRect             extent,
                                 const GArray          *guesses,
                                 ChiaroMatrix          *matrix)
{
  g_autofree ChiaroThumbnail *before = chiaro_thumbnail_new (extent);
  g_autofree ChiaroThumbnail *after = read_thumbnail (layer);
  g_autoptr (ChiaroRenderer)  renderer = chiaro_renderer_new (
      surface, &(ChiaroRenderOptions) { reduce (before), layer->format, 0 }, NULL);

  return renderer &&
         render (renderer, layer, (ChiaroRect) { 0, 0, before->width, before->height },
                 before->pixels) &&
         chiaro_register (before, after, layer->canvas, guesses, matrix);
}

/* Leaves only the alpha, as if the layer were opaque. */
static void
keep_shape (ChiaroThumbnail *thumbnail)
{
  gsize n = 4 * (gsize) thumbnail->width * thumbnail->height;
  float peak = FLT_MIN;

  for (gsize i = 3; i < n; i += 4)
    peak = fmaxf (peak, thumbnail->pixels[i]);
  for (gsize i = 0; i < n; i++)
    thumbnail->pixels[i] = i % 4 == 3 ? thumbnail->pixels[i] / peak : 0;
}

gboolean
chiaro_layer_align_with_origin (const ChiaroHostLayer *layer,
                                const ChiaroOrigin    *origin,
                                ChiaroMatrix           placement,
                                const GArray          *guesses,
                                ChiaroMatrix          *matrix)
{
  const ChiaroShape          *shape = origin->shown ? origin->shown : origin->outline;
  ChiaroMatrix                back = chiaro_matrix_invert (placement);
  ChiaroBox                   box = origin->box.x1 > origin->box.x0
                                        ? origin->box
                                        : chiaro_box_transform (chiaro_shape_hull (shape), &back);
  g_autofree ChiaroThumbnail *before =
      box.x1 > box.x0 && box.y1 > box.y0 ? chiaro_thumbnail_new (chiaro_box_round_out (box)) : NULL;
  g_autofree ChiaroThumbnail *after = read_thumbnail (layer);
  g_autofree ChiaroCover     *cover =
      before ? chiaro_cover_of_shape (shape, chiaro_matrix_then (back, reduce (before)),
                                          (ChiaroRect) { 0, 0, before->width, before->height })
                 : NULL;

  if (! cover)
    return FALSE;

  for (gsize i = 0; i < (gsize) before->width * before->height; i++)
    before->pixels[4 * i + 3] = (float) cover->values[i] / 255;
  keep_shape (after);

  return chiaro_register (before, after, layer->canvas, guesses, matrix);
}
