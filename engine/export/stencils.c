#include "export/stencils.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "geometry/bezier.h"
#include "geometry/curve-fit.h"
#include "geometry/fill.h"

/* In px. Derived: twice an offset's own error, so that the curves need not follow its facets. */
#define CURVE_TOLERANCE 0.03

/* Chosen: such an image takes about 1 GB while it is made. */
#define MAX_PIXELS 50e6

/* How far an image's colors run on: in px, or in its own pixels if those are larger. Derived: a
 * viewer's filter reaches that far. The most pixels are chosen. */
#define BLEED     2
#define MAX_BLEED 32

/* Rows that are rendered at a time. Chosen. */
#define STRIP 64

/* Chosen: with less coverage, a pixel's own color is mostly rounding. */
#define LEAST_COVERAGE 0.05f

static ChiaroRings *
move_rings (ChiaroStencil stencil)
{
  ChiaroRings *rings = chiaro_rings_copy (stencil.region->rings);

  for (int i = 0; i < rings->n_points; i++)
    rings->points[i] = chiaro_point_step (rings->points[i], stencil.shift, 1);

  return rings;
}

static GArray *
list_steps (const ChiaroShape *shape)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (ChiaroStep));

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      g_array_append_vals (path, &(ChiaroStep) { 'M', { stroke->anchors[0].point } }, 1);
      for (gsize i = 0; i < stroke->n_anchors; i++)
        {
          const ChiaroAnchor *a = &stroke->anchors[i],
                             *b = &stroke->anchors[(i + 1) % stroke->n_anchors];

          if (! chiaro_anchors_are_straight (a, b))
            g_array_append_vals (path, &(ChiaroStep) { 'C', { a->out, b->in, b->point } }, 1);
          else if (i + 1 < stroke->n_anchors)
            g_array_append_vals (path, &(ChiaroStep) { 'L', { b->point } }, 1);
        }
      g_array_append_vals (path, &(ChiaroStep) { .verb = 'Z' }, 1);
    }

  return path;
}

GArray *
chiaro_stencils_to_path (const ChiaroExportJob *job,
                         ChiaroStencil          outer,
                         ChiaroStencil          inner,
                         GError               **error)
{
  g_autoptr (ChiaroRings) rings = outer.region ? move_rings (outer) : chiaro_rings_new ();
  g_autoptr (ChiaroRings) hole = inner.region ? move_rings (inner) : NULL, rest = NULL;
  g_autoptr (ChiaroShape) curves = NULL;
  GArray                 *own;

  if (! outer.region)
    chiaro_rings_add_box (rings, chiaro_artwork_get_reach (job->artwork));
  rest = chiaro_rings_combine (rings, CHIARO_OPERATOR_REMOVE, hole,
                               chiaro_monitor_cancellable (job->monitor), error);
  if (! rest)
    return NULL;

  /* The source keeps its own curves. What does not follow those comes out as many short lines. */
  own = chiaro_source_curves_restore (job->curves, rest);
  if (2 * (int) own->len < rest->n_points && ! hole)
    return own;

  g_array_unref (own);
  curves = chiaro_rings_fit_curves (rest, CURVE_TOLERANCE);

  return list_steps (curves);
}

/* The layer alone, as it is or in plain white. */
static ChiaroRenderer *
make_renderer (const ChiaroFillLayer *layer,
               gboolean               is_white,
               ChiaroMatrix           transform,
               GError               **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  ChiaroFillLayer           own = *layer;

  if (is_white)
    own = (ChiaroFillLayer) { layer->outer, layer->inner, .color = { 1, 1, 1, 1 } };
  own.paint = own.paint ? chiaro_surface_ref (own.paint) : NULL;
  own.compositing = (ChiaroCompositing) { .visible = TRUE, .opacity = 1 };
  own.data = NULL;
  chiaro_surface_add_fill_layer (surface, own);

  return chiaro_renderer_new (
      surface, &(ChiaroRenderOptions) { transform, babl_format ("R'aG'aB'aA float"), 0 }, error);
}

/* Gives a pixel's color to its neighbors that have none, and adds those to `queue`. */
static void
pass_on (ChiaroArtworkImage *image, guint8 *known, int own, GArray *queue)
{
  int x = own % image->width, y = own / image->width;

  for (int v = MAX (y - 1, 0); v < MIN (y + 2, image->height); v++)
    for (int u = MAX (x - 1, 0); u < MIN (x + 2, image->width); u++)
      {
        int other = v * image->width + u;

        if (known[other])
          continue;
        memcpy (image->pixels + 4 * (gsize) other, image->pixels + 4 * (gsize) own, 4);
        known[other] = known[own] + 1;
        g_array_append_val (queue, other);
      }
}

/* `known` is 1 for a pixel that has a color, and counts on for those that get one. */
static void
bleed (ChiaroArtworkImage *image, guint8 *known, int n_pixels)
{
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < image->width * image->height; i++)
    if (known[i] == 1)
      pass_on (image, known, i, queue);
  for (guint i = 0; i < queue->len && known[g_array_index (queue, int, i)] <= n_pixels; i++)
    pass_on (image, known, g_array_index (queue, int, i), queue);
}

static int
count_bleed (double scale)
{
  return (int) CLAMP (ceil (BLEED * scale), BLEED, MAX_BLEED);
}

/* `edges` is NULL for a layer that has none. */
static gboolean
render (ChiaroArtworkImage   *image,
        const ChiaroRenderer *colors,
        const ChiaroRenderer *edges,
        GCancellable         *cancellable,
        GError              **error)
{
  gsize                   width = image->width;
  g_autofree guint8      *known = g_new0 (guint8, width * image->height);
  g_autofree ChiaroLanes *rgba = g_new0 (ChiaroLanes, 2 * width * STRIP);
  ChiaroLanes            *coverage = rgba + width * STRIP;
  ChiaroMonitor           monitor = { .cancellable = cancellable };

  for (int y = 0; y < image->height; y += STRIP)
    {
      ChiaroRect strip = { 0, y, image->width, MIN (STRIP, image->height - y) };

      if (! chiaro_renderer_render (colors, &strip, rgba, width * sizeof *rgba, &monitor, error) ||
          (edges && ! chiaro_renderer_render (edges, &strip, coverage, width * sizeof *rgba,
                                              &monitor, error)))
        return FALSE;

      for (gsize i = 0, at = y * width; i < width * strip.height; i++, at++)
        {
          float       share = edges ? coverage[i][3] : 1;
          ChiaroLanes color = chiaro_color_straighten (rgba[i] / MAX (share, LEAST_COVERAGE));

          known[at] = share >= LEAST_COVERAGE;
          for (int k = 0; k < 4 && known[at]; k++)
            image->pixels[4 * at + k] = (guint8) (255 * color[k] + 0.5f);
        }
    }
  if (edges)
    bleed (image, known, count_bleed (image->width / (image->box.x1 - image->box.x0)));

  return TRUE;
}

ChiaroArtworkImage *
chiaro_fill_layer_to_image (const ChiaroExportJob *job,
                            const ChiaroFillLayer *layer,
                            double                 scale,
                            GError               **error)
{
  ChiaroBox box = chiaro_box_intersect (
      chiaro_box_grow (chiaro_fill_layer_get_bounds (layer), count_bleed (scale) / scale),
      chiaro_artwork_get_reach (job->artwork));
  ChiaroPoint corner = { floor (box.x0), floor (box.y0) };
  double      width = ceil ((ceil (box.x1) - corner.x) * scale),
         height = ceil ((ceil (box.y1) - corner.y) * scale);
  ChiaroMatrix    transform = { scale, 0, 0, scale, -corner.x * scale, -corner.y * scale };
  ChiaroFillLayer unclipped = *layer;
  g_autoptr (ChiaroRenderer)     colors = NULL, edges = NULL;
  g_autofree ChiaroArtworkImage *image = NULL;

  if (width * height > MAX_PIXELS)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("Its image would be %.0f by %.0f pixels, but can have %.0f million. Choose a "
                      "lower resolution."),
                   width, height, MAX_PIXELS / 1e6);
      return NULL;
    }

  if (! layer->outer.region)
    unclipped.inner.region = NULL;
  colors = make_renderer (&unclipped, FALSE, transform, error);
  edges = colors && layer->outer.region ? make_renderer (layer, TRUE, transform, error) : NULL;
  if (! colors || (layer->outer.region && ! edges) ||
      ! chiaro_memory_check (20 * width * height, error))
    return NULL;

  image = g_malloc0 (sizeof *image + 4 * (gsize) (width * height));
  *image = (ChiaroArtworkImage) { .box = { corner.x, corner.y, corner.x + width / scale,
                                           corner.y + height / scale },
                                  .width = (int) width,
                                  .height = (int) height };

  return render (image, colors, edges, chiaro_monitor_cancellable (job->monitor), error)
             ? g_steal_pointer (&image)
             : NULL;
}
