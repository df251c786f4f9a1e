/* Along a span, a triangle's quadratic is a parabola.
 *
 * Pixels are held to their cell's range once more, since those by a curved edge lie a little
 * outside their triangle, and since dividing by a small alpha would magnify the solver's errors.
 */
#include "modes/mesh/sheets.h"

#include "base/bulk.h"
#include "color/blend-space.h"
#include "color/fish.h"
#include "color/image.h"

/* The most that full grain changes a channel. Chosen: coarse film. */
#define GRAIN 0.3f

/* In px. Derived: a sample on the border of two grains is moved by more than its rounding. */
#define GRAIN_NUDGE 0.01

typedef struct
{
  ChiaroQuadratic color;
  float           x, y; /* its first corner */
  int             range;
} Patch;

typedef struct
{
  ChiaroLanes  low, high; /* of the color for an alpha of 1 */
  ChiaroLanes  low_alpha, high_alpha;
  ChiaroLanes  low_uv, high_uv;
  ChiaroImage *texture;
} Range;

typedef struct
{
  Patch           *patches;
  ChiaroQuadratic *uvs; /* for each patch, or NULL */
  Range           *ranges;
  guint            n_ranges;
  ChiaroBlendSpace space;
  ChiaroPoint      origin;
  float            grain;
  guint32          seed;
} Paint;

typedef struct
{
  const Paint      *paint;
  const ChiaroFish *fish; /* or NULL */
  float             footprint;
  float             grain;
} Prepared;

typedef struct
{
  ChiaroLanes start, slope, bend;
} Parabola;

gpointer
chiaro_mesh_paint_new (const ChiaroPlan *plan, const ChiaroNet *net, ChiaroPoint origin)
{
  Paint *paint = g_atomic_rc_box_new (Paint);

  *paint = (Paint) {
    .patches = CHIARO_BULK (Patch, net->n_elements),
    .uvs = plan->n_sets > CHIARO_SET_UV ? g_new (ChiaroQuadratic, net->n_elements) : NULL,
    .ranges = g_new (Range, plan->cells->len),
    .n_ranges = plan->cells->len,
    .space = plan->blend_space,
    .origin = origin,
    .grain = plan->grain,
    .seed = plan->seed,
  };
  for (int t = 0; t < net->n_elements; t++)
    {
      ChiaroPoint corner = chiaro_point_sub (chiaro_side_start (plan->triangles, 3 * t), origin);

      paint->patches[t] =
          (Patch) { chiaro_net_quadratic (net, CHIARO_SET_COLOR, t), (float) corner.x,
                    (float) corner.y, plan->triangles->labels[t] };
      if (paint->uvs)
        paint->uvs[t] = chiaro_net_quadratic (net, CHIARO_SET_UV, t);
    }

  for (guint i = 0; i < paint->n_ranges; i++)
    {
      const ChiaroCell *cell = chiaro_plan_cell (plan, (int) i);
      ChiaroImage      *texture = chiaro_plan_region (plan, cell->region)->texture;
      Range            *range = &paint->ranges[i];
      gboolean          shows = cell->plain_low[0] <= cell->plain_high[0];

      *range = (Range) {
        shows ? cell->plain_low : chiaro_lanes (0),
        shows ? cell->plain_high : chiaro_lanes (0),
        chiaro_lanes (cell->is_blank ? 0 : cell->low.sets[CHIARO_SET_COLOR][3]),
        chiaro_lanes (cell->is_blank ? 0 : cell->high.sets[CHIARO_SET_COLOR][3]),
        cell->low.sets[CHIARO_SET_UV],
        cell->high.sets[CHIARO_SET_UV],
        texture ? chiaro_image_ref (texture) : NULL,
      };
      range->low[3] = range->high[3] = 1;
    }

  return paint;
}

static void
clear_paint (gpointer data)
{
  Paint *paint = data;

  for (guint i = 0; i < paint->n_ranges; i++)
    chiaro_image_unref (paint->ranges[i].texture);
  g_free (paint->patches);
  g_free (paint->uvs);
  g_free (paint->ranges);
}

static void
free_paint (gpointer paint)
{
  g_atomic_rc_box_release_full (paint, clear_paint);
}

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const Paint *paint = data;
  const Babl  *format =
      babl_format (paint->space == CHIARO_BLEND_PERCEPTUAL ? "R'aG'aB'aA float" : "RaGaBaA float");
  Prepared prepared = {
    paint, format == context->format ? NULL : chiaro_fish (format, context->format),
    (float) (1 / context->scale),
    context->is_smooth ? 0 : GRAIN * paint->grain * (float) MIN (context->scale, 1)
  };

  return g_memdup2 (&prepared, sizeof prepared);
}

static inline Parabola
follow (const ChiaroQuadratic *q, float x, float y, float dx, float dy)
{
  return (Parabola) { chiaro_quadratic_at (q, x, y), chiaro_quadratic_slope (q, x, y, dx, dy),
                      0.5f * dx * dx * q->xx + dx * dy * q->xy + 0.5f * dy * dy * q->yy };
}

/* From -1 to 1, and most often near 0. */
static inline float
find_noise (guint32 x, guint32 y, guint32 seed)
{
  guint32 bits = x * 0x9e3779b1u ^ y * 0x85ebca77u ^ seed * 0xc2b2ae3du;

  bits = (bits ^ bits >> 16) * 0x7feb352du;
  bits = (bits ^ bits >> 15) * 0x846ca68bu;
  bits ^= bits >> 16;

  return (float) (int) ((bits & 0xffff) + (bits >> 16) - 0xffff) / 0xffff;
}

/* A grain is one of the scene's pixels, and changes lightness alone. */
static void
add_grain (const Prepared *prepared, const ChiaroSpan *span, ChiaroLanes *pixels)
{
  const Paint *paint = prepared->paint;
  double       offset = (double) G_MAXINT32 + GRAIN_NUDGE;
  ChiaroPoint  start = { paint->origin.x + span->start[0] + offset,
                         paint->origin.y + span->start[1] + offset };

  for (int i = 0; i < span->n_pixels; i++)
    {
      double t = span->skip + i;
      float  alpha = pixels[i][3];
      float  noise = alpha * prepared->grain *
                    find_noise ((guint32) (gint64) (start.x + t * span->step[0]),
                                (guint32) (gint64) (start.y + t * span->step[1]), paint->seed);

      if (paint->space == CHIARO_BLEND_OKLAB)
        pixels[i][0] = CLAMP (pixels[i][0] + noise, 0, alpha);
      else if (paint->space == CHIARO_BLEND_PERCEPTUAL)
        pixels[i] += (ChiaroLanes) { noise, noise, noise, 0 };
      else
        pixels[i] += (ChiaroLanes) { 1, 1, 1, 0 } * noise * 2 *
                     sqrtf (fmaxf (pixels[i][1], 0) / fmaxf (alpha, FLT_MIN));
    }
}

static void
apply_texture (const Prepared *prepared, const ChiaroSpan *span, ChiaroLanes *pixels)
{
  const Paint           *paint = prepared->paint;
  const Patch           *patch = &paint->patches[span->group];
  const Range           *range = &paint->ranges[patch->range];
  const ChiaroQuadratic *q = &paint->uvs[span->group];
  const ChiaroPyramid   *pyramid =
      chiaro_image_get_pyramid (range->texture, paint->space != CHIARO_BLEND_PERCEPTUAL);
  float    x = span->start[0] - patch->x, y = span->start[1] - patch->y;
  Parabola uv = follow (q, x, y, span->step[0], span->step[1]);
  float    halving =
      chiaro_pyramid_choose (pyramid, chiaro_quadratic_slope (q, x, y, prepared->footprint, 0),
                             chiaro_quadratic_slope (q, x, y, 0, prepared->footprint));

  for (int i = 0; i < span->n_pixels; i++)
    {
      float       t = (float) (span->skip + i);
      ChiaroLanes at = chiaro_lanes_clamp (uv.start + t * (uv.slope + t * uv.bend), range->low_uv,
                                           range->high_uv);

      pixels[i] *= chiaro_pyramid_sample (pyramid, at[0], at[1], halving);
    }
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Prepared *prepared = data;
  const Patch    *patch = &prepared->paint->patches[span->group];
  const Range     range = prepared->paint->ranges[patch->range];
  ChiaroLanes    *pixels = (ChiaroLanes *) rgba, t = chiaro_lanes ((float) span->skip);
  Parabola line = follow (&patch->color, span->start[0] - patch->x, span->start[1] - patch->y,
                          span->step[0], span->step[1]);

  for (int i = 0, n = span->n_pixels; i < n; i++, t += 1)
    {
      ChiaroLanes color = line.start + t * (line.slope + t * line.bend);
      ChiaroLanes alpha =
          chiaro_lanes_clamp (chiaro_lanes (color[3]), range.low_alpha, range.high_alpha);

      pixels[i] = chiaro_lanes_clamp (color, range.low * alpha, range.high * alpha);
    }

  if (prepared->grain > 0)
    add_grain (prepared, span, pixels);
  if (prepared->paint->space == CHIARO_BLEND_OKLAB)
    chiaro_oklab_leave_premultiplied (pixels, span->n_pixels);
  if (range.texture)
    apply_texture (prepared, span, pixels);
}

static void
finish (gconstpointer data, float *rgba, int n)
{
  const Prepared *prepared = data;

  chiaro_fish_process_in_place (prepared->fish, rgba, n);
}

const ChiaroShader chiaro_mesh_shader = { prepare, shade, finish, g_free, free_paint };
