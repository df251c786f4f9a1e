/* Renders a rectangle in bands, one row at a time, on all cores. */
#include "base/parallel.h"

#include "raster/packer.h"
#include "raster/stack.h"

/* Rows in one item of work. */
#define BAND 16

/* In device pixels. Derived: the difference of two such coordinates fits an int. */
#define MAX_DEVICE_COORDINATE 1e9

struct ChiaroRenderer
{
  ChiaroSurface     *surface;
  ChiaroDeviceSheet *sheets;
  guint              n_sheets;
  ChiaroPacker       packer;
  int                n_threads;
};

typedef struct
{
  const ChiaroRenderer *renderer;
  ChiaroRect            rect;
  guint8               *pixels;
  gsize                 stride;
  ChiaroStack         **stacks; /* for each worker */
} Job;

void
chiaro_render_options_init (ChiaroRenderOptions *options)
{
  *options = (ChiaroRenderOptions) { { 1, 0, 0, 1, 0, 0 }, babl_format ("R'G'B'A u8"), 0 };
}

static gboolean
check_options (const ChiaroSurface *surface, const ChiaroRenderOptions *options, GError **error)
{
  const ChiaroMatrix *m = &options->transform;
  ChiaroBox           box = chiaro_surface_get_bounds (surface);

  if (! options->format || ! babl_format_has_alpha (options->format))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The pixel format has no alpha channel."));

  if (! isnormal (m->xx * m->yy - m->xy * m->yx))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The transform cannot be inverted."));

  /* Facets may lie a little beyond the outline. */
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint corner = { i % 2 ? box.x0 - 1 : box.x1 + 1, i / 2 ? box.y0 - 1 : box.y1 + 1 };

      if (! (chiaro_point_length (chiaro_point_transform (corner, m)) <= MAX_DEVICE_COORDINATE))
        return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                            _ ("At this scale the shapes reach too far from the origin."));
    }

  return TRUE;
}

/* Whether any sheet lies over another. */
static gboolean
has_tiers (const ChiaroSurface *surface)
{
  for (guint i = 1; i < surface->sheets->len; i++)
    if (! ((ChiaroSheet *) surface->sheets->pdata[i])->adjoins)
      return TRUE;

  return FALSE;
}

ChiaroRenderer *
chiaro_renderer_new (ChiaroSurface *surface, const ChiaroRenderOptions *options, GError **error)
{
  ChiaroRenderer *renderer;

  if (! check_options (surface, options, error))
    return NULL;

  renderer = g_new (ChiaroRenderer, 1);
  *renderer = (ChiaroRenderer) {
    .surface = chiaro_surface_ref (surface),
    .sheets = g_new (ChiaroDeviceSheet, surface->sheets->len),
    .n_sheets = surface->sheets->len,
    .packer = chiaro_packer_new (options->format, has_tiers (surface), surface->dither),
    .n_threads = options->n_threads,
  };
  for (guint i = 0; i < renderer->n_sheets; i++)
    chiaro_device_sheet_init (&renderer->sheets[i], surface->sheets->pdata[i], &options->transform,
                              renderer->packer.working);

  return renderer;
}

void
chiaro_renderer_free (ChiaroRenderer *renderer)
{
  if (! renderer)
    return;

  for (guint i = 0; i < renderer->n_sheets; i++)
    chiaro_device_sheet_clear (&renderer->sheets[i]);
  g_free (renderer->sheets);
  chiaro_surface_unref (renderer->surface);
  g_free (renderer);
}

static void
write_row (const Job *job, int y, ChiaroStrip strip)
{
  const ChiaroPacker *packer = &job->renderer->packer;
  guint8             *row = job->pixels + (y - job->rect.y) * job->stride;
  gsize               n_bytes = packer->n_bytes;
  int                 first = strip.first, end = strip.end;

  memset (row, 0, first * n_bytes);
  chiaro_packer_pack (packer, strip.rgba + 4 * (gsize) first, end - first, job->rect.x + first, y,
                      row + first * n_bytes);
  memset (row + end * n_bytes, 0, (job->rect.width - end) * n_bytes);
}

static void
render_band (int band, int worker, gpointer data)
{
  const Job *job = data;
  ChiaroRows rows = { job->rect.y + band * BAND,
                      job->rect.y + MIN ((band + 1) * BAND, job->rect.height) };

  chiaro_stack_select (job->stacks[worker], rows);
  for (int y = rows.first; y < rows.end; y++)
    write_row (job, y, chiaro_stack_draw (job->stacks[worker], y));
}

gboolean
chiaro_renderer_render (const ChiaroRenderer *renderer,
                        const ChiaroRect     *rect,
                        void                 *pixels,
                        gsize                 stride,
                        const ChiaroMonitor  *monitor,
                        GError              **error)
{
  Job      job = { renderer, *rect, pixels, stride, NULL };
  int      n_bands, n_workers;
  gboolean finished;

  if (rect->width <= 0 || rect->height <= 0)
    return TRUE;

  if (fabs ((double) rect->x) + rect->width > MAX_DEVICE_COORDINATE ||
      fabs ((double) rect->y) + rect->height > MAX_DEVICE_COORDINATE)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The rectangle to render reaches too far from the origin."));

  n_bands = (rect->height + BAND - 1) / BAND;
  n_workers = chiaro_parallel_workers (n_bands, renderer->n_threads);
  job.stacks = g_new (ChiaroStack *, n_workers);
  for (int i = 0; i < n_workers; i++)
    job.stacks[i] = chiaro_stack_new (renderer->sheets, renderer->n_sheets, rect->x, rect->width);

  finished = chiaro_parallel_for (n_bands, n_workers, render_band, &job, monitor, error);

  for (int i = 0; i < n_workers; i++)
    chiaro_stack_free (job.stacks[i]);
  g_free (job.stacks);

  return finished;
}
