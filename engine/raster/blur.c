/* The region is covered, by exact area, on cells that are a quarter to a half of the deviation
 * wide. A Gaussian takes those to nodes, and a cubic B-spline the nodes to pixels. The
 * Gaussian is narrowed by the variance that the cells and the spline add, so the whole is within
 * 3/255 of the true blur's mean over each pixel. A wider blur has fewer cells and no more taps, so
 * it takes no longer.
 *
 * Cells and nodes lie on a grid from the device's origin, so a pixel does not depend on the
 * rectangle. It is weak under a shear, which would slant the Gaussian: that stays upright. */
#include "raster/blur.h"

#include "base/lanes.h"
#include "base/parallel.h"
#include "raster/kernels.h"

/* In device pixels: below these deviations a pixel has two cells, four and eight. Measured with the
 * test "style-blur": coarser ones miss a square's blur by over 3/255. */
#define HALVED_BELOW    1.7
#define QUARTERED_BELOW 0.85
#define EIGHTHS_BELOW   0.2

/* In device pixels. Derived: a narrower blur changes no pixel by as much as 2/255, so one cell
 * does. */
#define SHARP_BELOW 0.008

/* Of its deviation: a Gaussian that is thinner than a cell is narrowed to no less. Measured
 * likewise. */
#define LEAST_SHARE 0.6

/* Derived: a deviation of under four cells, to CHIARO_BLUR_REACH on both sides. */
#define MAX_TAPS 32

/* With no more nodes, all are found at the start. Chosen: 2 MB. */
#define MAX_KEPT (1 << 19)

/* Rows of nodes that are found at a time. Chosen. */
#define STRIP 64

typedef struct
{
  int   step;     /* pixels from node to node */
  int   division; /* cells from node to node */
  int   margin;   /* cells before a node's own that it takes */
  int   n_taps;
  float weights[MAX_TAPS];
} Axis;

struct ChiaroBlur
{
  Axis                x, y;
  ChiaroDeviceRegion *cells;
  ChiaroRect          kept;  /* the nodes that are not 0 */
  float              *nodes; /* those, or NULL if they are too many */
};

/* How much of a blurred edge lies before `x`, added up. The edge is at 0. */
static double
integrate_edge (double x, double deviation)
{
  double t = x / deviation;

  return x * erfc (-t / G_SQRT2) / 2 + deviation * exp (-t * t / 2) / sqrt (2 * G_PI);
}

/* What a cell gives to a pixel whose center is `distance` from its own. */
static double
weigh_cell (double distance, double cell, double deviation)
{
  return integrate_edge (distance + 0.5 + cell / 2, deviation) -
         integrate_edge (distance + 0.5 - cell / 2, deviation) -
         integrate_edge (distance - 0.5 + cell / 2, deviation) +
         integrate_edge (distance - 0.5 - cell / 2, deviation);
}

static Axis
make_axis (double deviation)
{
  Axis   axis = { .step = (int) MAX (deviation / 2, 1),
                  .division = deviation < SHARP_BELOW       ? 1
                              : deviation < EIGHTHS_BELOW   ? 8
                              : deviation < QUARTERED_BELOW ? 4
                              : deviation < HALVED_BELOW    ? 2
                                                            : 1 };
  double cell = (double) axis.step / axis.division, sum = 0, weights[MAX_TAPS];
  double added = cell * cell / 6 + (axis.step > 1 ? cell * cell / 3 : 0);
  double spread = MAX (sqrt (MAX (deviation * deviation - added, 1e-12)), LEAST_SHARE * deviation);

  axis.margin = (int) MIN (ceil (CHIARO_BLUR_REACH * spread / cell),
                           (MAX_TAPS - axis.division) / 2); /* NOLINT(bugprone-integer-division) */
  axis.n_taps = 2 * axis.margin + axis.division;

  /* On the left, where the integrals are small and do not cancel. */
  for (int i = 0; i < axis.n_taps; i++)
    sum += weights[i] = weigh_cell (-fabs (i - (axis.n_taps - 1) / 2.0) * cell, cell, spread);
  for (int i = 0; i < axis.n_taps; i++)
    axis.weights[i] = (float) (weights[i] / sum);

  return axis;
}

static void
find_nodes (const ChiaroBlur *self, ChiaroRect rect, float *nodes, gsize stride)
{
  const Axis       *x = &self->x, *y = &self->y;
  ChiaroRect        area = { rect.x * x->division - x->margin, rect.y * y->division - y->margin,
                             rect.width * x->division + 2 * x->margin,
                             rect.height * y->division + 2 * y->margin };
  g_autofree float *cells = g_new (float, (gsize) area.width *(area.height + 2));
  float            *column_sums = cells + (gsize) area.width * area.height;
  float            *sums = column_sums + area.width;

  chiaro_device_region_draw (self->cells, area, cells, area.width);
  for (gsize row = 0; row < (gsize) rect.height; row++)
    {
      float *out = nodes + row * stride;

      chiaro_kernels ()->weigh (cells + row * y->division * area.width, area.width, y->weights,
                                y->n_taps, area.width, column_sums);
      chiaro_kernels ()->weigh (column_sums, 1, x->weights, x->n_taps, area.width - x->n_taps + 1,
                                x->division > 1 ? sums : out);
      for (gsize i = 0; x->division > 1 && i < (gsize) rect.width; i++)
        out[i] = sums[i * x->division];
    }
}

static void
keep_strip (int strip, int worker, gpointer data)
{
  const ChiaroBlur *self = data;
  ChiaroRect        rect = self->kept;

  find_nodes (self,
              (ChiaroRect) { rect.x, rect.y + strip * STRIP, rect.width,
                             MIN (STRIP, rect.height - strip * STRIP) },
              self->nodes + (gsize) strip * STRIP * rect.width, rect.width);
}

ChiaroBlur *
chiaro_blur_new (const ChiaroRegion *region,
                 double              deviation,
                 ChiaroMatrix        transform,
                 double              slack,
                 int                 n_threads)
{
  ChiaroBlur  *self = g_new0 (ChiaroBlur, 1);
  ChiaroMatrix to_nodes;
  ChiaroBox    box;

  self->x = make_axis (deviation * hypot (transform.xx, transform.xy));
  self->y = make_axis (deviation * hypot (transform.yx, transform.yy));
  to_nodes = chiaro_matrix_then (
      transform, (ChiaroMatrix) { .xx = 1.0 / self->x.step, .yy = 1.0 / self->y.step });
  self->cells = chiaro_device_region_new (
      region,
      chiaro_matrix_then (to_nodes,
                          (ChiaroMatrix) { .xx = self->x.division, .yy = self->y.division }),
      slack * self->x.division * self->y.division / self->x.step / self->y.step);

  box = chiaro_box_grow (chiaro_box_transform (chiaro_box_grow (region->bounds, 1), &to_nodes),
                         MAX (self->x.margin, self->y.margin));
  if (self->x.step > 1 && (box.x1 - box.x0) * (box.y1 - box.y0) <= MAX_KEPT)
    {
      self->kept = chiaro_box_round_out (box);
      self->nodes = g_new (float, (gsize) self->kept.width * self->kept.height);
      chiaro_parallel_for ((self->kept.height + STRIP - 1) / STRIP, n_threads, keep_strip, self,
                           NULL, NULL);
    }

  return self;
}

void
chiaro_blur_free (ChiaroBlur *blur)
{
  chiaro_device_region_free (blur->cells);
  g_free (blur->nodes);
  g_free (blur);
}

static void
copy_nodes (const ChiaroBlur *self, ChiaroRect rect, float *nodes)
{
  ChiaroRect kept = self->kept, part = chiaro_rect_intersect (rect, kept);

  for (int y = part.y; part.width > 0 && y < part.y + part.height; y++)
    memcpy (nodes + (gsize) (y - rect.y) * rect.width + (part.x - rect.x),
            self->nodes + (gsize) (y - kept.y) * kept.width + (part.x - kept.x),
            part.width * sizeof (float));
}

/* The weights of the four nodes round a pixel. Returns the first of those. */
static int
find_spline (const Axis *axis, int pixel, ChiaroLanes *weights)
{
  double place = (pixel + 0.5) / axis->step - 0.5, whole = floor (place);
  float  t = (float) (place - whole), s = 1 - t;

  *weights = axis->step == 1 ? (ChiaroLanes) { 0, 1, 0, 0 }
                             : (ChiaroLanes) { s * s * s, 4 + t * t * (3 * t - 6),
                                               4 + s * s * (3 * s - 6), t * t * t } /
                                   6;
  return (int) whole - 1;
}

/* Each row of nodes at the columns of `rect`. */
static float *
spread_rows (const ChiaroBlur *self, ChiaroRect area, ChiaroRect rect)
{
  g_autofree float *nodes = g_new0 (float, (gsize) area.width *area.height);
  float            *rows = g_new (float, (gsize) rect.width *area.height);

  if (self->nodes)
    copy_nodes (self, area, nodes);
  else
    find_nodes (self, area, nodes, area.width);

  for (int x = 0; x < rect.width; x++)
    {
      ChiaroLanes  weights;
      const float *first = nodes + (find_spline (&self->x, rect.x + x, &weights) - area.x);

      for (gsize y = 0; y < (gsize) area.height; y++)
        {
          ChiaroLanes parts = weights * *(const ChiaroLanes *) (first + y * area.width);

          rows[y * rect.width + x] = (parts[0] + parts[2]) + (parts[1] + parts[3]);
        }
    }

  return rows;
}

void
chiaro_blur_draw (const ChiaroBlur *blur, ChiaroRect rect, float *alpha, gsize stride)
{
  g_autofree float *rows = NULL;
  ChiaroLanes       weights;
  ChiaroRect        area;

  if (blur->x.step == 1 && blur->y.step == 1)
    {
      find_nodes (blur, rect, alpha, stride);
      return;
    }

  area.x = find_spline (&blur->x, rect.x, &weights);
  area.y = find_spline (&blur->y, rect.y, &weights);
  area.width = find_spline (&blur->x, rect.x + rect.width - 1, &weights) + 4 - area.x;
  area.height = find_spline (&blur->y, rect.y + rect.height - 1, &weights) + 4 - area.y;
  rows = spread_rows (blur, area, rect);
  for (int y = 0; y < rect.height; y++)
    {
      gsize first = find_spline (&blur->y, rect.y + y, &weights) - area.y;

      chiaro_kernels ()->weigh (rows + first * rect.width, rect.width, (const float *) &weights, 4,
                                rect.width, alpha + y * stride);
    }
}
