/* Renders a rectangle in bands, one row at a time, on all cores. */
#include "base/parallel.h"
#include "chiaro-edit.h"
#include "raster/fill-stack.h"
#include "raster/image-sheet.h"
#include "raster/layer-tree.h"
#include "raster/matte-row.h"
#include "raster/packer.h"
#include "raster/stack.h"

/* Rows in one item of work. Each starts at a multiple of this, as a layer tree needs. */
#define BAND CHIARO_LAYER_BAND

/* Columns of a band in which layers are drawn at a time. Chosen: each then takes a megabyte. */
#define TILE 4096

/* In device pixels. Derived: the difference of two such coordinates fits an int. */
#define MAX_DEVICE_COORDINATE 1e9

/* Chosen: about what a worker takes for each pixel of a row, and what a sheet takes in device space
 * for each of its points, facets and lines. */
#define BYTES_PER_COLUMN 250
#define BYTES_PER_ITEM   32

struct ChiaroRenderer
{
  ChiaroSurface       *surface;
  ChiaroSurface       *field; /* the surface's, or that built whole; or NULL */
  ChiaroDeviceSheet   *sheets;
  guint                n_sheets, n_field_sheets; /* the field's come after the others */
  gpointer             mixing;
  ChiaroDeviceMatting *matting; /* or NULL */
  ChiaroLayerTree     *layers;  /* or NULL */
  ChiaroFillStack     *fills;   /* or NULL */
  ChiaroPacker         packer;
  int                  n_threads;
};

/* What one worker draws with. All but the colors may be NULL. */
typedef struct
{
  ChiaroStack    *colors, *field;
  ChiaroMatteRow *mattes;
  const float    *coverage;
} Worker;

typedef struct
{
  const ChiaroRenderer *renderer;
  ChiaroRect            rect;
  guint8               *pixels;
  gsize                 stride;
  float                *backdrop; /* or NULL */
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

  if (surface->field)
    box = chiaro_box_union (box, chiaro_surface_get_bounds (surface->field));
  if (surface->matting)
    box = chiaro_box_union (box, surface->matting->bounds);
  for (guint i = 0; surface->matting && i < surface->sheets->len; i++)
    box = chiaro_box_union (
        box, chiaro_rings_bounds (((ChiaroSheet *) surface->sheets->pdata[i])->outline));

  if (! options->format || ! babl_format_has_alpha (options->format))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The pixel format has no alpha channel."));

  if (! isnormal (m->xx * m->yy - m->xy * m->yx))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The transform cannot be inverted."));

  /* Facets may lie a little beyond the outline. */
  for (int i = 0; i < 4 && ! surface->layers; i++)
    {
      ChiaroPoint corner = { i % 2 ? box.x0 - 1 : box.x1 + 1, i / 2 ? box.y0 - 1 : box.y1 + 1 };

      if (! (chiaro_point_length (chiaro_point_transform (corner, m)) <= MAX_DEVICE_COORDINATE))
        return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                            _ ("At this scale the shapes reach too far from the origin."));
    }

  return TRUE;
}

/* In bytes. */
static double
estimate_sheets (const ChiaroSurface *surface, ChiaroMatrix transform)
{
  double bytes = surface->field ? estimate_sheets (surface->field, transform) : 0;

  for (guint i = 0; i < surface->sheets->len; i++)
    {
      const ChiaroSheet *sheet = surface->sheets->pdata[i];
      double n_items = (double) sheet->points->len + sheet->facets->len + sheet->outline->n_points +
                       sheet->creases->len + (sheet->builder ? sheet->builder->n_parts : 0);

      bytes += 2 * sizeof (ChiaroDeviceSheet) + BYTES_PER_ITEM * n_items +
               chiaro_image_sheet_estimate (sheet, transform);
    }

  return bytes;
}

/* Whether anything lies over anything else. */
static gboolean
has_tiers (const ChiaroSurface *surface)
{
  for (guint i = 0; i < surface->sheets->len; i++)
    {
      const ChiaroSheet *sheet = surface->sheets->pdata[i];

      if (sheet->strata || (i > 0 && ! sheet->adjoins))
        return TRUE;
    }

  return FALSE;
}

typedef struct
{
  ChiaroRenderer     *renderer;
  const ChiaroMatrix *transform;
  gboolean            is_draft;
} Preparation;

static void
prepare_sheet (int i, int worker, gpointer data)
{
  const Preparation    *job = data;
  const ChiaroRenderer *renderer = job->renderer;
  const ChiaroSheet    *sheet = i < (int) renderer->n_sheets
                                    ? renderer->surface->sheets->pdata[i]
                                    : renderer->field->sheets->pdata[i - renderer->n_sheets];

  chiaro_device_sheet_init (&renderer->sheets[i], sheet, job->transform, renderer->packer.working,
                            renderer->n_threads, job->is_draft);
}

/* A matte needs it whole, since the nearest rim may lie in any band. */
static gboolean
get_field (const ChiaroSurface *surface, ChiaroSurface **field, GError **error)
{
  if (! surface->field)
    return TRUE;

  *field = surface->matting && surface->matting->extends_field
               ? chiaro_surface_build (surface->field, NULL, error)
               : chiaro_surface_ref (surface->field);
  return *field != NULL;
}

ChiaroRenderer *
chiaro_renderer_new (ChiaroSurface *surface, const ChiaroRenderOptions *options, GError **error)
{
  return chiaro_renderer_new_full (surface, options, FALSE, error);
}

/* `view` may be NULL. */
static ChiaroRenderer *
make_renderer (ChiaroSurface             *surface,
               const ChiaroRenderOptions *options,
               gboolean                   is_draft,
               const ChiaroLayerView     *view,
               GError                   **error)
{
  guint           n_field_sheets = surface->field ? surface->field->sheets->len : 0;
  ChiaroRenderer *renderer;
  ChiaroSurface  *field = NULL;
  BablModelFlag   flags;
  const Babl     *space;
  gboolean        is_linear, has_layers = surface->layers || surface->fill_layers;

  if (! check_options (surface, options, error) ||
      ! chiaro_memory_check (estimate_sheets (surface, options->transform), error) ||
      ! get_field (surface, &field, error))
    return NULL;

  /* Sheets are shaded in the format's own color space, so that shaders can convert their tables
   * once. Layers come in non-linear sRGB. */
  flags = has_layers ? 0 : babl_get_model_flags (options->format);
  space = flags & BABL_MODEL_FLAG_RGB ? babl_format_get_space (options->format) : NULL;
  is_linear = flags & BABL_MODEL_FLAG_LINEAR ||
              (! has_layers && (surface->mixes_linearly || has_tiers (surface)));

  renderer = g_new (ChiaroRenderer, 1);
  *renderer = (ChiaroRenderer) {
    .surface = chiaro_surface_ref (surface),
    .field = field,
    .sheets = g_new (ChiaroDeviceSheet, surface->sheets->len + n_field_sheets + 1),
    .n_sheets = surface->sheets->len,
    .n_field_sheets = n_field_sheets,
    .packer = chiaro_packer_new (options->format, space, is_linear, surface->dither),
    .n_threads = options->n_threads,
  };
  if (has_layers)
    {
      if (surface->layers)
        renderer->layers = chiaro_layer_tree_new (surface, options, is_draft, view, error);
      else
        renderer->fills = chiaro_fill_stack_new (surface, options, is_draft, error);
      if (! renderer->layers && ! renderer->fills)
        g_clear_pointer (&renderer, chiaro_renderer_free);

      return renderer;
    }

  chiaro_parallel_for ((int) (renderer->n_sheets + n_field_sheets), options->n_threads,
                       prepare_sheet, &(Preparation) { renderer, &options->transform, is_draft },
                       NULL, NULL);
  if (surface->field)
    renderer->mixing = surface->mixer->prepare (
        surface->mixer_paint,
        &(ChiaroShaderContext) {
            1, renderer->packer.working, 1,
            n_field_sheets ? renderer->sheets[renderer->n_sheets].prepared : NULL, FALSE });
  if (surface->matting)
    renderer->matting = chiaro_device_matting_new (surface, renderer->sheets, &options->transform);

  return renderer;
}

ChiaroRenderer *
chiaro_renderer_new_full (ChiaroSurface             *surface,
                          const ChiaroRenderOptions *options,
                          gboolean                   is_draft,
                          GError                   **error)
{
  return make_renderer (surface, options, is_draft, NULL, error);
}

ChiaroRenderer *
chiaro_renderer_new_for_view (ChiaroSurface             *surface,
                              const ChiaroRenderOptions *options,
                              ChiaroRect                 view,
                              const ChiaroRenderer      *last,
                              int                        coarseness,
                              ChiaroRect                *change,
                              GError                   **error)
{
  ChiaroLayerView own = { view, last ? last->layers : NULL, coarseness };
  ChiaroRenderer *renderer = make_renderer (surface, options, FALSE, &own, error);

  *change = renderer && renderer->layers && last && last->layers &&
                    last->surface->dither == surface->dither
                ? chiaro_layer_tree_find_change (last->layers, renderer->layers)
                : view;

  return renderer;
}

void
chiaro_renderer_free (ChiaroRenderer *renderer)
{
  if (! renderer)
    return;

  for (guint i = 0; i < renderer->n_sheets + renderer->n_field_sheets; i++)
    chiaro_device_sheet_clear (&renderer->sheets[i]);
  if (renderer->mixing)
    renderer->surface->mixer->free_prepared (renderer->mixing);
  g_clear_pointer (&renderer->matting, chiaro_device_matting_free);
  g_clear_pointer (&renderer->layers, chiaro_layer_tree_free);
  g_clear_pointer (&renderer->fills, chiaro_fill_stack_free);
  g_free (renderer->sheets);
  chiaro_surface_unref (renderer->field);
  chiaro_surface_unref (renderer->surface);
  g_free (renderer);
}

void
chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads)
{
  renderer->n_threads = n_threads;
}

static void
write_row (const Job *job, int y, ChiaroStrip strip)
{
  const ChiaroPacker *packer = &job->renderer->packer;
  guint8             *row = job->pixels + (y - job->rect.y) * job->stride;
  gsize               n_bytes = packer->n_bytes;
  const ChiaroLanes  *pixels = (ChiaroLanes *) strip.rgba;
  int                 first = strip.first, end = strip.end;

  memset (row, 0, first * n_bytes);
  memset (row + end * n_bytes, 0, (job->rect.width - end) * n_bytes);

  /* Most of a backdrop, such as text, is clear, so only the runs that show are converted. */
  for (int next; first < end; first = next)
    {
      gboolean is_clear = job->backdrop && pixels[first][3] == 0;

      for (next = job->backdrop ? first : end; next < end && (pixels[next][3] == 0) == is_clear;)
        next++;
      if (is_clear)
        memset (row + first * n_bytes, 0, (next - first) * n_bytes);
      else
        chiaro_packer_pack (packer, (float *) &pixels[first], next - first, job->rect.x + first, y,
                            row + first * n_bytes);
    }
}

static void
divide_coverage_out (ChiaroStrip colors, const float *coverage)
{
  for (int x = colors.first; x < colors.end; x++)
    if (coverage[x] > 0 && coverage[x] < 1)
      ((ChiaroLanes *) colors.rgba)[x] /= MAX (coverage[x], colors.rgba[4 * x + 3]);
}

static int
count_bands (ChiaroRect rect)
{
  return chiaro_layer_find_band (rect.y + rect.height - 1) - chiaro_layer_find_band (rect.y) + 1;
}

static ChiaroRows
get_rows (ChiaroRect rect, int band)
{
  int top = (chiaro_layer_find_band (rect.y) + band) * BAND;

  return (ChiaroRows) { MAX (top, rect.y), MIN (top + BAND, rect.y + rect.height) };
}

static void
render_band (int band, int worker, gpointer data)
{
  const Job    *job = data;
  ChiaroRows    rows = get_rows (job->rect, band);
  const Worker *self = &job->workers[worker];

  chiaro_stack_select (self->colors, rows);
  if (self->field)
    chiaro_stack_select (self->field, rows);
  if (self->mattes)
    chiaro_matte_row_select (self->mattes, rows);

  for (int y = rows.first; y < rows.end; y++)
    {
      ChiaroStrip colors =
          job->backdrop
              ? (ChiaroStrip) { job->backdrop + 4 * (gsize) (y - job->rect.y) * job->rect.width, 0,
                                job->rect.width }
              : chiaro_stack_draw (self->colors, y);
      ChiaroFieldRow field =
          self->field ? chiaro_stack_sum (self->field, y) : (ChiaroFieldRow) { 0 };

      if (self->mattes)
        chiaro_matte_row_begin (self->mattes, y, &colors, self->coverage, &field);
      if (self->field)
        job->renderer->surface->mixer->mix (job->renderer->mixing, &field, &colors);
      if (self->mattes && ! job->renderer->surface->ignores_coverage)
        chiaro_matte_row_end (self->mattes, &colors);
      else if (! self->mattes && self->coverage)
        divide_coverage_out (colors, self->coverage);
      write_row (job, y, colors);
    }
}

static void
composite_band (int band, int worker, gpointer data)
{
  const Job          *job = data;
  const ChiaroPacker *packer = &job->renderer->packer;
  ChiaroRect          whole = job->rect;
  ChiaroRows          rows = get_rows (whole, band);

  for (int y = rows.first; y < rows.end; y++)
    memset (job->pixels + (y - whole.y) * job->stride, 0, (gsize) whole.width * packer->n_bytes);

  for (int x = 0; x < whole.width; x += TILE)
    {
      ChiaroRect        part = { whole.x + x, rows.first, MIN (TILE, whole.width - x),
                                 rows.end - rows.first };
      g_autofree float *rgba =
          job->renderer->layers
              ? chiaro_layer_tree_draw (job->renderer->layers, &part)
              : chiaro_fill_stack_draw (job->renderer->fills, &part,
                                        (ChiaroBackdropPixels) { whole, job->backdrop });

      for (int i = 0; rgba && i < part.height; i++)
        chiaro_packer_pack (packer, rgba + 4 * (gsize) i * part.width, part.width, part.x,
                            part.y + i,
                            job->pixels + (part.y + i - whole.y) * job->stride +
                                (gsize) (part.x - whole.x) * packer->n_bytes);
    }
}

static Worker
make_worker (const ChiaroRenderer *renderer, int x, int width)
{
  Worker worker = { .colors = chiaro_stack_new (renderer->sheets, renderer->n_sheets, x, width) };

  if (renderer->mixing && renderer->surface->mixer->mix)
    worker.field = chiaro_stack_new (renderer->sheets + renderer->n_sheets,
                                     renderer->n_field_sheets, x, width);
  if (renderer->matting)
    worker.mattes = chiaro_matte_row_new (renderer->matting, x, width);
  if (renderer->matting || renderer->surface->ignores_coverage)
    worker.coverage = chiaro_stack_track_coverage (worker.colors);

  return worker;
}

static int
count_workers (const ChiaroRenderer *renderer, ChiaroRect rect)
{
  return chiaro_parallel_workers (count_bands (rect), renderer->n_threads);
}

/* Fails only when canceled. */
static gboolean
run (Job job, const ChiaroMonitor *monitor, GError **error)
{
  int      n_bands = count_bands (job.rect);
  int      n_workers = count_workers (job.renderer, job.rect);
  gboolean finished;

  if (job.renderer->layers || job.renderer->fills)
    return chiaro_parallel_for (n_bands, n_workers, composite_band, &job, monitor, error);

  job.workers = g_new (Worker, n_workers);
  for (int i = 0; i < n_workers; i++)
    job.workers[i] = make_worker (job.renderer, job.rect.x, job.rect.width);

  finished = chiaro_parallel_for (n_bands, n_workers, render_band, &job, monitor, error);

  for (int i = 0; i < n_workers; i++)
    {
      chiaro_stack_free (job.workers[i].colors);
      g_clear_pointer (&job.workers[i].field, chiaro_stack_free);
      g_clear_pointer (&job.workers[i].mattes, chiaro_matte_row_free);
    }
  g_free (job.workers);

  return finished;
}

gboolean
chiaro_renderer_render (const ChiaroRenderer *renderer,
                        const ChiaroRect     *rect,
                        void                 *pixels,
                        gsize                 stride,
                        const ChiaroMonitor  *monitor,
                        GError              **error)
{
  if (rect->width <= 0 || rect->height <= 0)
    return TRUE;

  if (fabs ((double) rect->x) + rect->width > MAX_DEVICE_COORDINATE ||
      fabs ((double) rect->y) + rect->height > MAX_DEVICE_COORDINATE)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The rectangle to render reaches too far from the origin."));

  if (! renderer->layers && ! renderer->fills &&
      ! chiaro_memory_check (
          (double) count_workers (renderer, *rect) * rect->width * BYTES_PER_COLUMN, error))
    return FALSE;

  return run ((Job) { renderer, *rect, pixels, stride, NULL, NULL }, monitor, error);
}

const Babl *
chiaro_renderer_get_backdrop_format (const ChiaroRenderer *renderer)
{
  return renderer->packer.working;
}

void
chiaro_renderer_render_on (const ChiaroRenderer *renderer,
                           ChiaroRect            rect,
                           float                *backdrop,
                           const ChiaroMask     *alpha,
                           void                 *pixels,
                           gsize                 stride)
{
  if (alpha && renderer->mixing && renderer->surface->mixer->mix_rect)
    renderer->surface->mixer->mix_rect (renderer->mixing, alpha, rect, backdrop);
  run ((Job) { renderer, rect, pixels, stride, backdrop, NULL }, NULL, NULL);
}
