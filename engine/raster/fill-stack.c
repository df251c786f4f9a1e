/* Laying antialiased layers over each other treats their coverages as unrelated. So a lower one
 * shows as a fringe where two share an edge, and the background as a seam where two meet.
 *
 * A style's regions are mostly offsets of one outline, and lie within each other. A pixel is
 * therefore taken as the interval from 0 to 1, of which a region holds the start, as far as its
 * coverage. The interval is cut at each region's end, every piece is composited by itself with
 * layers that hold it wholly or not at all, and the pieces are added up. That is exact for nested
 * regions, at any opacity and in any blend mode. Where unrelated edges cross, it is off in the
 * pixel of the crossing, as any guess would be. */
#include "raster/fill-stack.h"

#include "base/parallel.h"
#include "chiaro-edit.h"
#include "raster/compositor.h"
#include "raster/fill-layer.h"
#include "raster/kernels.h"
#include "raster/shortcuts.h"

/* As the renderer's limit on device coordinates, less room for a blur's cells. */
#define MAX_DEVICE_COORDINATE 2e8

#define NONE (-1)

typedef struct
{
  ChiaroStencil       stencil;
  ChiaroRect          box;
  gboolean            is_edge; /* of a layer, and not only its soft alpha */
  ChiaroDeviceRegion *region;  /* one of these two */
  ChiaroBlur         *blur;
} Stencil;

typedef struct
{
  const ChiaroFillLayer *layer;
  ChiaroLayer            compositing;
  ChiaroRect             box;
  int                    outer, inner, soft[2]; /* stencils */
  ChiaroLanes            color;
  ChiaroRenderer        *paint;
} Layer;

struct ChiaroFillStack
{
  GArray    *stencils, *layers;
  ChiaroRect box;
  gboolean   is_draft;
};

/* What a layer has in one row. Each counts from the rectangle's left, and may be NULL. */
typedef struct
{
  const Layer       *layer;
  int                first, end;
  const float       *outer, *inner;
  float             *alpha; /* its opacity and its soft stencils */
  const ChiaroLanes *paint;
} Row;

/* The drawing of one rectangle. */
typedef struct
{
  const ChiaroFillStack *stack;
  ChiaroRect             rect;
  float                **coverages; /* for each stencil; NULL where it is empty */
  ChiaroLanes          **paints;    /* for each layer, or NULL */
  float                 *alphas;    /* a row for each layer, and one more */
  float                 *zeros, *cuts;
  ChiaroLanes           *colors; /* a row */
  Row                   *rows;
} Pass;

static ChiaroRect
find_box (ChiaroBox box, const ChiaroMatrix *transform)
{
  /* A matte that is resampled spreads by up to a pixel of the scene. */
  return box.x0 < box.x1
             ? chiaro_box_round_out (chiaro_box_transform (chiaro_box_grow (box, 1), transform))
             : (ChiaroRect) { 0 };
}

static int
add_stencil (ChiaroFillStack *self, ChiaroStencil stencil, gboolean is_edge)
{
  guint i = 0;

  if (! stencil.region)
    return NONE;

  while (i < self->stencils->len &&
         ! chiaro_stencils_equal (stencil, g_array_index (self->stencils, Stencil, i).stencil))
    i++;
  if (i == self->stencils->len)
    g_array_append_vals (self->stencils, &(Stencil) { .stencil = stencil }, 1);
  g_array_index (self->stencils, Stencil, i).is_edge |= is_edge;

  return (int) i;
}

static gboolean
add_layer (ChiaroFillStack           *self,
           const ChiaroFillLayer     *fill,
           const ChiaroRenderOptions *options,
           GError                   **error)
{
  ChiaroColor         color = fill->color;
  ChiaroRenderOptions own = { chiaro_matrix_then (chiaro_matrix_translation (fill->paint_shift),
                                                  options->transform),
                              babl_format ("R'aG'aB'aA float"), options->n_threads };
  Layer               layer = {
                  .layer = fill,
                  .compositing = { .opacity = 1, .blend_mode = fill->compositing.blend_mode },
                  .box = find_box (chiaro_fill_layer_get_bounds (fill), &options->transform),
                  .color =
        (ChiaroLanes) { (float) color.r, (float) color.g, (float) color.b, 1 } * (float) color.a,
                  .paint =
        fill->paint ? chiaro_renderer_new_full (fill->paint, &own, self->is_draft, error) : NULL,
  };

  if (fill->paint && ! layer.paint)
    return FALSE;

  if (layer.paint)
    chiaro_renderer_set_threads (layer.paint, 1);
  layer.outer = add_stencil (self, fill->outer, TRUE);
  layer.inner = add_stencil (self, fill->inner, TRUE);
  for (int i = 0; i < 2; i++)
    layer.soft[i] = add_stencil (self, fill->soft[i], FALSE);
  g_array_append_val (self->layers, layer);

  return TRUE;
}

static gboolean
prepare_stencil (Stencil *self, const ChiaroRenderOptions *options, double slack, GError **error)
{
  ChiaroBox    bounds = chiaro_stencil_get_bounds (self->stencil);
  ChiaroBox    box = chiaro_box_transform (bounds, &options->transform);
  ChiaroMatrix transform =
      chiaro_matrix_then (chiaro_matrix_translation (self->stencil.shift), options->transform);

  if (! (bounds.x0 < bounds.x1))
    return TRUE;
  if (! chiaro_box_holds (chiaro_box_grow ((ChiaroBox) { 0 }, MAX_DEVICE_COORDINATE), box))
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("At this scale the shapes reach too far from the origin."));

  self->box = find_box (bounds, &options->transform);
  if (self->stencil.blur > 0)
    self->blur = chiaro_blur_new (self->stencil.region, self->stencil.blur, transform, slack,
                                  options->n_threads);
  else
    self->region = chiaro_device_region_new (self->stencil.region, transform, slack);

  return TRUE;
}

static void
clear_stencil (gpointer data)
{
  g_clear_pointer (&((Stencil *) data)->region, chiaro_device_region_free);
  g_clear_pointer (&((Stencil *) data)->blur, chiaro_blur_free);
}

static void
clear_layer (gpointer layer)
{
  chiaro_renderer_free (((Layer *) layer)->paint);
}

ChiaroFillStack *
chiaro_fill_stack_new (const ChiaroSurface       *surface,
                       const ChiaroRenderOptions *options,
                       gboolean                   is_draft,
                       GError                   **error)
{
  ChiaroFillStack *self = g_new (ChiaroFillStack, 1);
  gboolean         is_done = TRUE;

  *self = (ChiaroFillStack) { g_array_new (FALSE, FALSE, sizeof (Stencil)),
                              g_array_new (FALSE, FALSE, sizeof (Layer)),
                              find_box (surface->bounds, &options->transform), is_draft };
  g_array_set_clear_func (self->stencils, clear_stencil);
  g_array_set_clear_func (self->layers, clear_layer);

  for (guint i = 0; is_done && i < surface->fill_layers->len; i++)
    is_done =
        add_layer (self, &g_array_index (surface->fill_layers, ChiaroFillLayer, i), options, error);
  for (guint i = 0; is_done && i < self->stencils->len; i++)
    is_done = prepare_stencil (&g_array_index (self->stencils, Stencil, i), options,
                               is_draft ? CHIARO_DRAFT_SLACK : 0, error);
  if (! is_done)
    g_clear_pointer (&self, chiaro_fill_stack_free);

  return self;
}

void
chiaro_fill_stack_free (ChiaroFillStack *stack)
{
  g_array_unref (stack->stencils);
  g_array_unref (stack->layers);
  g_free (stack);
}

static float *
draw_stencil (const Stencil *stencil, ChiaroRect rect)
{
  ChiaroRect part = chiaro_rect_intersect (rect, stencil->box);
  float     *coverage;

  if (part.width <= 0 || part.height <= 0)
    return NULL;

  coverage = g_new0 (float, (gsize) rect.width *rect.height);
  if (stencil->blur)
    chiaro_blur_draw (stencil->blur, part, coverage + chiaro_rect_locate (rect, part.x, part.y),
                      rect.width);
  else
    chiaro_device_region_draw (stencil->region, part,
                               coverage + chiaro_rect_locate (rect, part.x, part.y), rect.width);

  return coverage;
}

/* Is set only within the layer's box. */
static ChiaroLanes *
draw_paint (const Layer *layer, ChiaroRect rect, ChiaroBackdropPixels backdrop)
{
  ChiaroRect   part = chiaro_rect_intersect (rect, layer->box);
  gboolean     copies = layer->layer->shows_backdrop && backdrop.rgba;
  ChiaroLanes *paint;

  if (part.width <= 0 || part.height <= 0 || ! (layer->paint || copies))
    return NULL;

  paint = g_new (ChiaroLanes, (gsize) rect.width * rect.height);
  if (layer->paint)
    chiaro_renderer_render (layer->paint, &part, paint + chiaro_rect_locate (rect, part.x, part.y),
                            rect.width * sizeof *paint, NULL, NULL);
  for (int y = part.y; copies && y < part.y + part.height; y++)
    {
      const ChiaroLanes *from =
          (const ChiaroLanes *) backdrop.rgba + chiaro_rect_locate (backdrop.rect, part.x, y);
      ChiaroLanes *to = paint + chiaro_rect_locate (rect, part.x, y);

      for (int x = 0; x < part.width; x++)
        to[x] = layer->paint ? from[x] * to[x][3] : from[x];
    }

  return paint;
}

static const float *
get_row (const Pass *pass, int stencil, int y)
{
  if (stencil == NONE)
    return NULL;

  return pass->coverages[stencil]
             ? pass->coverages[stencil] + chiaro_rect_locate (pass->rect, pass->rect.x, y)
             : pass->zeros;
}

/* FALSE if the layer misses the row. */
static gboolean
begin_row (const Pass *pass, guint number, int y, Row *row)
{
  const Layer *layer = &g_array_index (pass->stack->layers, Layer, number);
  ChiaroRect   rect = pass->rect, part = chiaro_rect_intersect (rect, layer->box);
  const float *soft = get_row (pass, layer->soft[0], y), *other = get_row (pass, layer->soft[1], y);
  float        opacity = (float) layer->layer->compositing.opacity;

  if (part.width <= 0 || y < part.y || y >= part.y + part.height)
    return FALSE;

  *row = (Row) { layer,
                 part.x - rect.x,
                 part.x - rect.x + part.width,
                 get_row (pass, layer->outer, y),
                 get_row (pass, layer->inner, y),
                 pass->alphas + (gsize) (number + 1) * rect.width,
                 pass->paints[number] ? pass->paints[number] + chiaro_rect_locate (rect, rect.x, y)
                                      : NULL };

  /* With no stencil, that is 1 less the difference between zeros. */
  chiaro_kernels ()->soften ((soft ? soft : pass->zeros) + row->first,
                             (other ? other : pass->zeros) + row->first,
                             (ChiaroSoftening) { ! soft || layer->layer->inverts,
                                                 soft ? (float) layer->layer->gain : 1, opacity },
                             part.width, row->alpha + row->first);

  return TRUE;
}

/* As if each region held all of every pixel that it touches. */
static void
lay_row (const Pass *pass, const Row *row, ChiaroLanes *pixels)
{
  const Layer *layer = row->layer;
  int          first = row->first, n = row->end - first;
  float       *mask = pass->alphas;

  chiaro_kernels ()->cut_out (row->alpha + first, (row->outer ? row->outer : row->alpha) + first,
                              (row->inner ? row->inner : pass->zeros) + first, n, mask);
  if (layer->compositing.blend_mode == CHIARO_BLEND_MODE_NORMAL)
    {
      chiaro_kernels ()->over_masked (
          (const float *) (row->paint ? row->paint + first : &layer->color), row->paint != NULL,
          mask, n, (float *) (pixels + first));
      return;
    }

  for (int x = 0; ! row->paint && x < n; x++)
    pass->colors[x] = layer->color;
  for (int x = 0, end; x < n; x = end)
    {
      for (end = x + 1; end < n && (mask[end] > 0) == (mask[x] > 0);)
        end++;
      if (mask[x] > 0)
        chiaro_composite (&layer->compositing,
                          (const float *) (row->paint ? row->paint + first + x : pass->colors),
                          mask + x, end - x, (float *) (pixels + first + x));
    }
}

/* The piece of a pixel that ends at `cut`. */
static ChiaroLanes
composite_piece (const Row *rows, int n_rows, int x, float cut)
{
  ChiaroLanes pixel = { 0 };

  for (const Row *row = rows; row < rows + n_rows; row++)
    {
      float       outer = row->outer ? row->outer[x] : 1, inner = row->inner ? row->inner[x] : 0;
      ChiaroLanes color;

      if (cut > outer || cut <= inner || x < row->first || x >= row->end)
        continue;

      color = row->paint ? row->paint[x] : row->layer->color;
      if (row->layer->layer->paint_has_edges)
        color /= MAX (outer - inner, color[3]);
      color *= row->alpha[x];
      if (row->layer->compositing.blend_mode == CHIARO_BLEND_MODE_NORMAL)
        pixel = chiaro_porter_duff (CHIARO_SOURCE_OVER, color, pixel);
      else
        chiaro_composite (&row->layer->compositing, (const float *) &color, NULL, 1,
                          (float *) &pixel);
    }

  return pixel;
}

static ChiaroLanes
composite_edge (const Row *rows, int n_rows, const float *const *edges, int n_edges, int x)
{
  ChiaroLanes sum = { 0 };

  for (float done = 0, cut; done < 1; done = cut) /* NOLINT(clang-analyzer-security.Float*) */
    {
      cut = 1;
      for (int i = 0; i < n_edges; i++)
        if (edges[i][x] > done && edges[i][x] < cut)
          cut = edges[i][x];
      sum += composite_piece (rows, n_rows, x, cut) * (cut - done);
    }
  if (sum[3] > CHIARO_NEARLY_OPAQUE)
    sum[3] = 1;

  return sum;
}

static void
draw_row (const Pass *pass, int y, const float **edges, ChiaroLanes *pixels)
{
  const ChiaroFillStack *stack = pass->stack;
  int                    width = pass->rect.width, n_rows = 0, n_edges = 0;

  for (guint i = 0; i < stack->layers->len; i++)
    if (begin_row (pass, i, y, &pass->rows[n_rows]))
      lay_row (pass, &pass->rows[n_rows++], pixels);

  memset (pass->cuts, 0, width * sizeof (float));
  for (guint i = 0; i < stack->stencils->len; i++)
    if (g_array_index (stack->stencils, Stencil, i).is_edge && pass->coverages[i])
      {
        edges[n_edges] = get_row (pass, (int) i, y);
        chiaro_kernels ()->add_partial (edges[n_edges++], width, pass->cuts);
      }
  for (int x = 0; x < width; x++)
    if (pass->cuts[x] > 0)
      pixels[x] = composite_edge (pass->rows, n_rows, edges, n_edges, x);
}

float *
chiaro_fill_stack_draw (const ChiaroFillStack *stack,
                        ChiaroRect            *rect,
                        ChiaroBackdropPixels   backdrop)
{
  ChiaroRect               part = *rect = chiaro_rect_intersect (*rect, stack->box);
  gsize                    n_layers = stack->layers->len, width = MAX (part.width, 0);
  g_autoptr (GPtrArray)    coverages = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray)    paints = g_ptr_array_new_with_free_func (g_free);
  g_autofree const float **edges = g_new0 (const float *, stack->stencils->len + 1);
  g_autofree float        *scratch = g_new0 (float, (n_layers + 7) * width + 1);
  g_autofree Row          *rows = g_new0 (Row, n_layers + 1);
  ChiaroLanes             *pixels;
  Pass                     pass;

  if (part.width <= 0 || part.height <= 0)
    return NULL;

  for (guint i = 0; i < stack->stencils->len; i++)
    g_ptr_array_add (coverages, draw_stencil (&g_array_index (stack->stencils, Stencil, i), part));
  for (guint i = 0; i < n_layers; i++)
    g_ptr_array_add (paints, draw_paint (&g_array_index (stack->layers, Layer, i), part, backdrop));

  pass = (Pass) { .stack = stack,
                  .rect = part,
                  .coverages = (float **) coverages->pdata,
                  .paints = (ChiaroLanes **) paints->pdata,
                  .zeros = scratch,
                  .cuts = scratch + width,
                  .colors = (ChiaroLanes *) (scratch + 2 * width),
                  .alphas = scratch + 6 * width,
                  .rows = rows };
  pixels = g_new0 (ChiaroLanes, width * part.height);
  for (int y = 0; y < part.height; y++)
    draw_row (&pass, part.y + y, edges, pixels + y * width);

  return (float *) pixels;
}
