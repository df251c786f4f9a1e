/* Renders a rectangle in bands, one row at a time, on all cores. */
#include "base/parallel.h"
#include "raster/kernels.h"
#include "raster/packer.h"
#include "raster/scanline.h"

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
  ChiaroScanline line;
  float         *stack;            /* the sheets laid over each other, if there are several */
  GArray *(*near)[CHIARO_N_PARTS]; /* for each sheet, what touches the band */
} Worker;

typedef struct
{
  const ChiaroRenderer *renderer;
  ChiaroRect            rect;
  guint8               *pixels;
  gsize                 stride;
  Worker               *workers;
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
    .packer = chiaro_packer_new (options->format, surface->sheets->len > 1, surface->dither),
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
worker_init (Worker *worker, const Job *job)
{
  guint n_sheets = job->renderer->n_sheets;

  chiaro_scanline_init (&worker->line, job->rect.x, job->rect.width);
  worker->stack = n_sheets > 1 ? g_new (float, 4 * (gsize) job->rect.width) : NULL;
  worker->near = g_malloc_n (n_sheets, sizeof *worker->near);
  for (guint i = 0; i < n_sheets; i++)
    for (int part = 0; part < CHIARO_N_PARTS; part++)
      worker->near[i][part] = g_array_new (FALSE, FALSE, sizeof (int));
}

static void
worker_clear (Worker *worker, const Job *job)
{
  for (guint i = 0; i < job->renderer->n_sheets; i++)
    for (int part = 0; part < CHIARO_N_PARTS; part++)
      g_array_unref (worker->near[i][part]);
  g_free (worker->near);
  g_free (worker->stack);
  chiaro_scanline_clear (&worker->line);
}

/* Pixels outside `first` and `end` are transparent. */
static void
write_row (const Job *job, int y, const float *rgba, int first, int end)
{
  const ChiaroPacker *packer = &job->renderer->packer;
  guint8             *row = job->pixels + (y - job->rect.y) * job->stride;
  gsize               n_bytes = packer->n_bytes;

  memset (row, 0, first * n_bytes);
  chiaro_packer_pack (packer, rgba + 4 * (gsize) first, end - first, job->rect.x + first, y,
                      row + first * n_bytes);
  memset (row + end * n_bytes, 0, (job->rect.width - end) * n_bytes);
}

static void
render_row (const Job *job, Worker *worker, int y)
{
  const ChiaroRenderer *renderer = job->renderer;
  ChiaroScanline       *line = &worker->line;

  if (! worker->stack)
    {
      chiaro_scanline_draw (line, &renderer->sheets[0], worker->near[0], y);
      write_row (job, y, line->rgba, line->first, line->end);
      return;
    }

  memset (worker->stack, 0, 4 * sizeof (float) * job->rect.width);
  for (guint i = 0; i < renderer->n_sheets; i++)
    {
      chiaro_scanline_draw (line, &renderer->sheets[i], worker->near[i], y);
      chiaro_kernels ()->over (line->rgba + 4 * (gsize) line->first, line->end - line->first,
                               worker->stack + 4 * (gsize) line->first);
    }
  write_row (job, y, worker->stack, 0, job->rect.width);
}

static void
render_band (int band, int worker_index, gpointer data)
{
  const Job *job = data;
  Worker    *worker = &job->workers[worker_index];
  ChiaroRows rows = { job->rect.y + band * BAND,
                      job->rect.y + MIN ((band + 1) * BAND, job->rect.height) };

  for (guint i = 0; i < job->renderer->n_sheets; i++)
    for (int part = 0; part < CHIARO_N_PARTS; part++)
      chiaro_row_index_select (&job->renderer->sheets[i].rows[part], rows, worker->near[i][part]);

  for (int y = rows.first; y < rows.end; y++)
    render_row (job, worker, y);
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
  job.workers = g_new (Worker, n_workers);
  for (int i = 0; i < n_workers; i++)
    worker_init (&job.workers[i], &job);

  finished = chiaro_parallel_for (n_bands, n_workers, render_band, &job, monitor, error);

  for (int i = 0; i < n_workers; i++)
    worker_clear (&job.workers[i], &job);
  g_free (job.workers);

  return finished;
}
