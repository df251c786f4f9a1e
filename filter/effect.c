#include "filter/effect.h"

#include "color/ramp.h"
#include "filter/coat.h"
#include "filter/distance.h"
#include "filter/field.h"
#include "geometry/shape.h"
#include "modes/contour/height-mapping.h"
#include "raster/packer.h"
#include "raster/stack.h"

/* In px. Chosen: it bounds the pixels that merging the filter makes. */
#define MAX_MARGIN 4096

/* In px: how far a restored corner can lie beyond the input. Chosen. */
#define CORNER_SLACK 2

/* In px: the depth and the size that are assumed of shapes that are not read whole. Chosen. */
#define USUAL_DEPTH 32
#define USUAL_SIZE  320

/* One item of work, on the grid of GEGL's tiles. A field's is square, to pay less for its margin.
 */
#define BLOCK_WIDTH  2048
#define BLOCK_HEIGHT 64
#define FIELD_BLOCK  512

/* Rows that share a list of facets. */
#define BAND 16

struct ChiaroEffect
{
  ChiaroAlpha *alpha;
  ChiaroCoat   coat;
  ChiaroPacker packer;
  const Babl  *format;

  ChiaroSurface       *surface; /* this or the field */
  ChiaroDeviceSheet    sheet;
  ChiaroDistanceField *field;
};

typedef struct
{
  const ChiaroEffect    *effect;
  const ChiaroEffectJob *job;
  GeglRectangle          grid; /* its first block */
  gint64                 n_columns, n_blocks;
  gsize                  next_block; /* atomic */
} Work;

static gboolean
is_map (const ChiaroSettings *settings)
{
  return settings->contour.output == CHIARO_OUTPUT_HEIGHT ||
         settings->contour.output == CHIARO_OUTPUT_NORMAL;
}

/* It has the input's curve, so a map holds the same numbers as it would in a layer. */
const Babl *
chiaro_effect_choose_format (const ChiaroSettings *settings, const Babl *source)
{
  BablModelFlag flags = source ? babl_get_model_flags (source) : 0;
  const Babl   *space = flags & BABL_MODEL_FLAG_RGB ? babl_format_get_space (source) : NULL;
  gboolean      is_linear = (flags & BABL_MODEL_FLAG_LINEAR) != 0;

  if (settings->dither && ! is_map (settings) && source &&
      babl_format_get_type (source, 0) == babl_type ("u8"))
    return babl_format_with_space (is_linear ? "RGBA u8" : "R'G'B'A u8", space);

  return babl_format_with_space (is_linear ? "RGBA float" : "R'G'B'A float", space);
}

/* No shape within the box has a greater automatic width than the box itself. */
static ChiaroExtent
measure_box (const ChiaroObject *scene, double width, double height)
{
  g_autoptr (ChiaroObject) framed = chiaro_object_copy (scene);
  ChiaroShape             *box = chiaro_shape_new (CHIARO_FILL_NONZERO);
  ChiaroAnchor             corners[4];

  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint corner = { i % 3 ? MIN (width, CHIARO_MAX_CANVAS) : 0,
                             i > 1 ? MIN (height, CHIARO_MAX_CANVAS) : 0 };

      corners[i] = (ChiaroAnchor) { corner, corner, corner };
    }
  chiaro_shape_add_stroke (box, corners, 4, TRUE, NULL);
  chiaro_object_add_shape (framed, box);

  return chiaro_contour_measure (framed);
}

int
chiaro_effect_get_margin (const ChiaroObject *scene, const GeglRectangle *input)
{
  const ChiaroContourSettings *settings = &scene->settings.contour;
  double                       reach, spike = 1;

  if (settings->side == CHIARO_CONTOUR_INSIDE)
    return 0;

  reach = measure_box (scene, input->width + 2.0 * CORNER_SLACK, input->height + 2.0 * CORNER_SLACK)
              .reach;
  if (settings->join != CHIARO_JOIN_ROUND)
    spike = settings->miter_limit > 0 ? hypot (MAX (settings->miter_limit, 1), 1) : MAX_MARGIN;
  spike += MAX (fabs (settings->skew_x), fabs (settings->skew_y));

  return (int) MIN (ceil (reach * spike) + CORNER_SLACK, MAX_MARGIN);
}

/* Only where nothing of the layer shows through does it not matter how the two are mixed. */
static gboolean
mixes_with_layer (const ChiaroObject *scene)
{
  const ChiaroRamp *ramp = chiaro_object_get_gradient (scene);

  for (gsize i = 0; i < ramp->n_segments; i++)
    if (ramp->segments[i].left_color.a < 1 || ramp->segments[i].right_color.a < 1)
      return TRUE;

  return scene->settings.contour.side != CHIARO_CONTOUR_INSIDE;
}

/* That of the deepest piece, where the fewest colors share the outline's pixel. */
static void
find_edge_color (const ChiaroDeviceSheet *device, float rgba[4])
{
  const ChiaroHeightMapping *mapping = device->sheet->paint;
  const ChiaroShader        *shader = device->sheet->shader;
  ChiaroSpan                 span = { .n_pixels = 1 };

  for (int i = 0; i < mapping->n_pieces; i++)
    if (mapping->pieces[i].depth > mapping->pieces[span.group].depth)
      span.group = i;

  shader->shade (device->prepared, &span, rgba);
  if (shader->finish)
    shader->finish (device->prepared, rgba, 1);
}

static ChiaroDistanceField *
make_field (const ChiaroObject *scene, const ChiaroAlpha *alpha, const Babl *format, GError **error)
{
  double depth = alpha ? chiaro_mask_estimate_depth (&alpha->mask, alpha->full) : USUAL_DEPTH;
  double size = depth * USUAL_SIZE / USUAL_DEPTH;
  double outward = measure_box (scene, alpha ? MIN (size, alpha->mask.rect.width) : size,
                                alpha ? MIN (size, alpha->mask.rect.height) : size)
                       .width;

  return chiaro_distance_field_new (scene, depth, outward, format, error);
}

ChiaroEffect *
chiaro_effect_new (const ChiaroObject *scene,
                   ChiaroSurface      *surface,
                   ChiaroAlpha        *alpha,
                   const Babl         *format,
                   GError            **error)
{
  g_autoptr (ChiaroEffect) self = g_atomic_rc_box_new0 (ChiaroEffect);

  self->alpha = alpha ? g_atomic_rc_box_acquire (alpha) : NULL;
  self->coat.rule = chiaro_coat_choose_rule (&scene->settings.contour);
  self->coat.full = alpha ? (float) alpha->full / 255 : 1;
  self->format = format;
  self->packer = chiaro_packer_new (format, ! is_map (&scene->settings) && mixes_with_layer (scene),
                                    scene->settings.dither);
  if (! surface)
    {
      self->field = make_field (scene, alpha, self->packer.working, error);
      return self->field ? g_steal_pointer (&self) : NULL;
    }

  self->surface = chiaro_surface_ref (surface);
  chiaro_device_sheet_init (&self->sheet, surface->sheets->pdata[0],
                            &(ChiaroMatrix) { .xx = 1, .yy = 1 }, self->packer.working, 1);
  find_edge_color (&self->sheet, self->coat.edge);

  return g_steal_pointer (&self);
}

ChiaroEffect *
chiaro_effect_ref (ChiaroEffect *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_effect (gpointer data)
{
  ChiaroEffect *self = data;

  if (self->surface)
    chiaro_device_sheet_clear (&self->sheet);
  g_clear_pointer (&self->surface, chiaro_surface_unref);
  g_clear_pointer (&self->field, chiaro_distance_field_free);
  g_clear_pointer (&self->alpha, chiaro_alpha_unref);
}

void
chiaro_effect_unref (ChiaroEffect *self)
{
  g_atomic_rc_box_release_full (self, clear_effect);
}

/* `area` is in the alpha's coordinates. */
static void
coat_from_surface (const ChiaroEffect *self, ChiaroRect area, float *pixels)
{
  ChiaroStack *stack = chiaro_stack_new (&self->sheet, 1, area.x, area.width);

  for (int y = 0; y < area.height; y++)
    {
      ChiaroFieldRow row;

      if (y % BAND == 0)
        chiaro_stack_select (stack,
                             (ChiaroRows) { area.y + y, area.y + MIN (y + BAND, area.height) });
      row = chiaro_stack_sum (stack, area.y + y);
      chiaro_coat_apply (&self->coat, &row, pixels + 4 * (gsize) y * area.width);
    }
  chiaro_stack_free (stack);
}

static float *
measure_block (const ChiaroEffect *self, const ChiaroEffectJob *job, ChiaroRect area)
{
  const int               margin = CHIARO_FIELD_MARGIN;
  g_autoptr (ChiaroAlpha) near = NULL;

  if (self->alpha)
    return chiaro_distance_field_measure (self->field, &self->alpha->mask, self->alpha->full, area);

  near = chiaro_alpha_read (job->input,
                            GEGL_RECTANGLE (job->x + area.x - margin, job->y + area.y - margin,
                                            area.width + 2 * margin, area.height + 2 * margin));
  area.x = area.y = margin;
  return near ? chiaro_distance_field_measure (self->field, &near->mask, 255, area) : NULL;
}

static void
coat_from_field (const ChiaroEffect    *self,
                 const ChiaroEffectJob *job,
                 ChiaroRect             area,
                 float                 *pixels)
{
  g_autofree float *distances = measure_block (self, job, area);
  g_autofree float *rgba = g_new (float, 4 * (gsize) area.width);
  g_autofree float *coverage = g_new (float, area.width);
  ChiaroFieldRow    row = { { rgba, 0, area.width }, coverage, area.width };

  for (int y = 0; distances && y < area.height; y++)
    {
      chiaro_distance_field_shade (self->field, distances, y, area.width, rgba, coverage);
      chiaro_coat_apply (&self->coat, &row, pixels + 4 * (gsize) y * area.width);
    }
}

/* Most of a text layer is transparent, so only the runs that show are converted. */
static void
pack_row (const ChiaroPacker *packer, const float *rgba, ChiaroRect row, guint8 *out)
{
  for (gsize x = 0, end = 0; x < (gsize) row.width; x = end)
    {
      gboolean is_clear = rgba[4 * x + 3] == 0;

      while (end < (gsize) row.width && (rgba[4 * end + 3] == 0) == is_clear)
        end++;
      if (is_clear)
        memset (out + x * packer->n_bytes, 0, (end - x) * packer->n_bytes);
      else
        chiaro_packer_pack (packer, rgba + 4 * x, (int) (end - x), row.x + (int) x, row.y,
                            out + x * packer->n_bytes);
    }
}

static void
render_block (const ChiaroEffect *self, const ChiaroEffectJob *job, const GeglRectangle *block)
{
  ChiaroRect         area = { block->x - job->x, block->y - job->y, block->width, block->height };
  gsize              width = area.width, stride = width * self->packer.n_bytes;
  g_autofree float  *pixels = g_new (float, 4 * width * area.height);
  g_autofree guint8 *packed = g_malloc_n (stride, area.height);

  gegl_buffer_get (job->input, block, 1, self->packer.working, pixels, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_NONE);
  if (self->surface)
    coat_from_surface (self, area, pixels);
  else
    coat_from_field (self, job, area, pixels);

  for (int y = 0; y < area.height; y++)
    pack_row (&self->packer, pixels + 4 * width * y,
              (ChiaroRect) { area.x, area.y + y, area.width, 1 }, packed + stride * y);
  gegl_buffer_set (job->output, block, 0, self->format, packed, GEGL_AUTO_ROWSTRIDE);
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
      render_block (work->effect, work->job, &block);
    }
}

void
chiaro_effect_render (const ChiaroEffect *self, const ChiaroEffectJob *job)
{
  int           width = self->field ? FIELD_BLOCK : BLOCK_WIDTH;
  int           height = self->field ? FIELD_BLOCK : BLOCK_HEIGHT;
  Work          work = { .effect = self, .job = job, .grid = { 0, 0, width, height } };
  GeglRectangle all;

  gegl_rectangle_align (&all, &job->region, &work.grid, GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  work.grid.x = all.x;
  work.grid.y = all.y;
  work.n_columns = all.width / width;
  work.n_blocks = work.n_columns * (all.height / height);
  gegl_parallel_distribute ((int) MIN (work.n_blocks, G_MAXINT), take_blocks, &work);
}
