#include "filter/painter.h"

/* One item of work, on the grid of GEGL's tiles. An approximation's is square, to pay less for its
 * margin. */
#define BLOCK_WIDTH  2048
#define BLOCK_HEIGHT 64
#define SQUARE_BLOCK 512

struct ChiaroPainter
{
  ChiaroRenderer *renderer;
  gboolean        is_approximate;
  ChiaroAlpha    *alpha; /* or NULL */
  const Babl     *format;
};

typedef struct
{
  const ChiaroPainter    *painter;
  const ChiaroPainterJob *job;
  GeglRectangle           grid; /* its first block */
  gint64                  n_columns, n_blocks;
  gsize                   next_block; /* atomic */
} Work;

/* It has the input's curve, so a map holds the same numbers as it would in a layer. */
const Babl *
chiaro_painter_choose_format (const ChiaroSettings *settings, const Babl *source)
{
  BablModelFlag flags = source ? babl_get_model_flags (source) : 0;
  const Babl   *space = flags & BABL_MODEL_FLAG_RGB ? babl_format_get_space (source) : NULL;
  gboolean      is_linear = (flags & BABL_MODEL_FLAG_LINEAR) != 0;

  if (settings->dither && chiaro_settings_get_content (settings) == CHIARO_CONTENT_COLORS &&
      source && babl_format_get_type (source, 0) == babl_type ("u8"))
    return babl_format_with_space (is_linear ? "RGBA u8" : "R'G'B'A u8", space);

  return babl_format_with_space (is_linear ? "RGBA float" : "R'G'B'A float", space);
}

ChiaroPainter *
chiaro_painter_new (ChiaroSurface *surface,
                    gboolean       is_approximate,
                    ChiaroAlpha   *alpha,
                    const Babl    *format)
{
  ChiaroRenderOptions options = { { .xx = 1, .yy = 1 }, format, .n_threads = 1 };
  ChiaroPainter       self = { chiaro_renderer_new (surface, &options, NULL), is_approximate, alpha,
                               format };

  if (self.renderer && alpha)
    g_atomic_rc_box_acquire (alpha);

  return self.renderer ? g_atomic_rc_box_dup (sizeof self, &self) : NULL;
}

static void
clear_painter (gpointer data)
{
  ChiaroPainter *self = data;

  chiaro_renderer_free (self->renderer);
  g_clear_pointer (&self->alpha, chiaro_alpha_unref);
}

void
chiaro_painter_unref (ChiaroPainter *self)
{
  g_atomic_rc_box_release_full (self, clear_painter);
}

static void
render_block (const ChiaroPainter *self, const ChiaroPainterJob *job, const GeglRectangle *block)
{
  const int          margin = CHIARO_APPROXIMATION_RADIUS;
  ChiaroRect         area = { block->x - job->x, block->y - job->y, block->width, block->height };
  gsize              stride = (gsize) area.width * babl_format_get_bytes_per_pixel (self->format);
  g_autofree float  *backdrop = g_new (float, 4 * (gsize) area.width * area.height);
  g_autofree guint8 *pixels = g_malloc_n (stride, area.height);
  g_autoptr (ChiaroAlpha) near = NULL;
  const ChiaroMask       *alpha = self->alpha ? &self->alpha->mask : NULL;

  if (! alpha)
    near = chiaro_alpha_read (job->input,
                              GEGL_RECTANGLE (block->x - margin, block->y - margin,
                                              area.width + 2 * margin, area.height + 2 * margin));
  if (near)
    {
      near->mask.rect.x = area.x - margin;
      near->mask.rect.y = area.y - margin;
      alpha = &near->mask;
    }

  gegl_buffer_get (job->input, block, 1, chiaro_renderer_get_backdrop_format (self->renderer),
                   backdrop, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  chiaro_renderer_render_on (self->renderer, area, backdrop, alpha, pixels, stride);
  gegl_buffer_set (job->output, block, 0, self->format, pixels, GEGL_AUTO_ROWSTRIDE);
}

static void
take_blocks (int worker, int n_workers, gpointer data)
{
  Work  *work = data;
  gint64 i;

  while ((i = g_atomic_pointer_add (&work->next_block, 1)) < work->n_blocks)
    {
      GeglRectangle block = work->grid;

      block.x += (int) (i % work->n_columns * block.width);
      block.y += (int) (i / work->n_columns * block.height);
      gegl_rectangle_intersect (&block, &block, &work->job->region);
      render_block (work->painter, work->job, &block);
    }
}

void
chiaro_painter_render (const ChiaroPainter *self, const ChiaroPainterJob *job)
{
  int           width = self->is_approximate ? SQUARE_BLOCK : BLOCK_WIDTH;
  int           height = self->is_approximate ? SQUARE_BLOCK : BLOCK_HEIGHT;
  Work          work = { .painter = self, .job = job, .grid = { 0, 0, width, height } };
  GeglRectangle all;

  gegl_rectangle_align (&all, &job->region, &work.grid, GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  work.grid.x = all.x;
  work.grid.y = all.y;
  work.n_columns = all.width / width;
  work.n_blocks = work.n_columns * (all.height / height);
  gegl_parallel_distribute ((int) MIN (work.n_blocks, G_MAXINT), take_blocks, &work);
}
