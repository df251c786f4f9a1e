#include "raster/layer-bands.h"

#include "base/lanes.h"
#include "geometry/matrix.h"

/* Chosen: layers that cover a canvas of 1000 by 700 pixels over twenty times. */
#define MAX_KEPT_BYTES 256000000

struct ChiaroKeptBands
{
  ChiaroRect      box;
  gssize         *budget; /* the bytes in use; atomic */
  int             n;
  ChiaroKeptBand *at[]; /* each may be NULL */
};

static gssize
count_bytes (ChiaroRect rect)
{
  return (gssize) (sizeof (ChiaroKeptBand) + sizeof (ChiaroLanes) * rect.width * rect.height);
}

ChiaroKeptBands *
chiaro_kept_bands_new (ChiaroRect box, gssize *budget)
{
  int n = chiaro_layer_find_band (box.y + box.height - 1) - chiaro_layer_find_band (box.y) + 1;
  ChiaroKeptBands *bands = g_malloc0 (sizeof *bands + n * sizeof (gpointer));

  bands->box = box;
  bands->budget = g_rc_box_acquire (budget);
  bands->n = n;

  return bands;
}

void
chiaro_kept_bands_free (ChiaroKeptBands *bands)
{
  for (int i = 0; i < bands->n; i++)
    if (bands->at[i])
      {
        *bands->budget -= count_bytes (bands->at[i]->rect);
        g_free (bands->at[i]->rgba);
        g_free (bands->at[i]);
      }
  g_rc_box_release (bands->budget);
  g_free (bands);
}

static gboolean
is_clear (ChiaroLanes pixel)
{
  return ! chiaro_mask_any (pixel != chiaro_lanes (0));
}

/* Of several opaque runs, the longest counts. */
static void
measure_row (ChiaroKeptBand *band, int row)
{
  const ChiaroLanes *pixels = (const ChiaroLanes *) band->rgba + (gsize) row * band->rect.width;
  ChiaroColumns      shown = { 0, band->rect.width }, opaque = { 0, 0 };

  while (shown.first < shown.end && is_clear (pixels[shown.first]))
    shown.first++;
  while (shown.first < shown.end && is_clear (pixels[shown.end - 1]))
    shown.end--;

  for (int x = shown.first, start = x; x < shown.end; x++)
    if (pixels[x][3] != 1)
      start = x + 1;
    else if (x + 1 - start > opaque.end - opaque.first)
      opaque = (ChiaroColumns) { start, x + 1 };

  band->shown[row] = (ChiaroColumns) { band->rect.x + shown.first, band->rect.x + shown.end };
  band->opaque[row] = (ChiaroColumns) { band->rect.x + opaque.first, band->rect.x + opaque.end };
}

const ChiaroKeptBand *
chiaro_kept_bands_get (ChiaroKeptBands *bands,
                       int              y,
                       float *(*draw) (gconstpointer data, ChiaroRect rect),
                       gconstpointer data)
{
  int              number = chiaro_layer_find_band (y);
  ChiaroKeptBand **band = &bands->at[number - chiaro_layer_find_band (bands->box.y)];
  ChiaroRect       rect = { bands->box.x, number * CHIARO_LAYER_BAND, bands->box.width,
                            CHIARO_LAYER_BAND };

  if (*band || (gssize) g_atomic_pointer_add (bands->budget, 0) > MAX_KEPT_BYTES)
    return *band;

  rect = chiaro_rect_intersect (rect, bands->box);
  g_atomic_pointer_add (bands->budget, count_bytes (rect));
  *band = g_new (ChiaroKeptBand, 1);
  **band = (ChiaroKeptBand) { .rect = rect, .rgba = draw (data, rect) };
  for (int row = 0; row < rect.height; row++)
    measure_row (*band, row);

  return *band;
}
