/* Each implicit step of heat flow along a row or a column is a tridiagonal system, and costs the
 * same for any width. With a the pixel's share of the variance, its factors are
 *
 *   keep = 1 / (1 + 2 a − a pass[i − 1]),  pass = a keep
 *
 * Each step runs along the rows, and then down the columns. That is not quite round where the width
 * changes quickly. */
#include "fit/heat.h"

#include "base/bulk.h"

#define N_PASSES (2 * CHIARO_HEAT_STEPS)

/* So many rows are worked on side by side, as each pixel must wait for the one before it. */
#define N_ROWS 4

/* Chosen: a strip of columns then stays in the cache on its way down and up. */
#define N_COLUMNS 32

typedef struct
{
  float keep, pass;
} Factors;

struct ChiaroHeat
{
  ChiaroPlane shape;
  Factors    *factors[2];      /* along the rows, and down the columns; 0 in the margin */
  ChiaroPlane bends[N_PASSES]; /* the second differences after each pass */
  gboolean    has_bends;
};

typedef struct
{
  const ChiaroHeat *heat;
  ChiaroLanes      *pixels;
  int               pass;
  gboolean          is_back;
  float             done;
} Job;

/* Lines that lie side by side. */
typedef struct
{
  int start, n_lines, across;
  int length, along;
} Bundle;

ChiaroHeat *
chiaro_heat_new (int width, int height)
{
  ChiaroHeat *self = g_new0 (ChiaroHeat, 1);

  self->shape = (ChiaroPlane) { width, height, width + 2, NULL };
  for (int axis = 0; axis < 2; axis++)
    self->factors[axis] = CHIARO_BULK0 (Factors, chiaro_plane_count (&self->shape));
  for (int pass = 0; pass < N_PASSES; pass++)
    self->bends[pass] = chiaro_plane_new (width, height);

  return self;
}

void
chiaro_heat_free (ChiaroHeat *self)
{
  if (! self)
    return;

  for (int pass = 0; pass < N_PASSES; pass++)
    chiaro_plane_clear (&self->bends[pass]);
  g_free (self->factors[0]);
  g_free (self->factors[1]);
  g_free (self);
}

static Bundle
get_bundle (const ChiaroPlane *shape, int axis, int first, int end)
{
  return axis == 0 ? (Bundle) { chiaro_plane_index (shape, 0, first), MIN (N_ROWS, end - first),
                                shape->stride, shape->width, 1 }
                   : (Bundle) { chiaro_plane_index (shape, first, 0), MIN (N_COLUMNS, end - first),
                                1, shape->height, shape->stride };
}

static void
factor (const Job *job, Factors *factors, Bundle b)
{
  float share = 0.5f / CHIARO_HEAT_STEPS;

  for (int i = 0; i < b.length; i++)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      {
        float sigma = job->pixels[at][0], a = share * MAX (sigma * sigma - job->done, 0);
        float n_neighbors = (float) ((i > 0) + (i + 1 < b.length));
        float keep = 1 / (1 + a * (n_neighbors - factors[at - b.along].pass));

        factors[at] = (Factors) { keep, a * keep };
      }
}

static void
factor_rows (int first, int end, gpointer data)
{
  const Job *job = data;

  for (; first < end; first += N_ROWS)
    factor (job, job->heat->factors[0], get_bundle (&job->heat->shape, 0, first, end));
}

static void
factor_columns (int first, int end, gpointer data)
{
  const Job *job = data;

  for (; first < end; first += N_COLUMNS)
    factor (job, job->heat->factors[1], get_bundle (&job->heat->shape, 1, first, end));
}

void
chiaro_heat_set (ChiaroHeat *self, const ChiaroPlane *sigmas, float done)
{
  Job job = { self, sigmas->pixels, .done = done };

  chiaro_for_bands (self->shape.height, self->shape.width, factor_rows, &job);
  chiaro_for_bands (self->shape.width, self->shape.height, factor_columns, &job);
}

static inline void
step (ChiaroLanes *u, const Factors *f, Bundle b)
{
  for (int k = 0, at = b.start; k < b.n_lines; k++, at += b.across)
    u[at] *= f[at].keep;
  for (int i = 1; i < b.length; i++)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      u[at] = f[at].keep * u[at] + f[at].pass * u[at - b.along];
  for (int i = b.length - 2; i >= 0; i--)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      u[at] += f[at].pass * u[at + b.along];
}

static inline void
step_back (ChiaroLanes *u, const Factors *f, Bundle b)
{
  for (int i = 1; i < b.length; i++)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      u[at] += f[at - b.along].pass * u[at - b.along];
  for (int i = b.length - 1; i > 0; i--)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      {
        u[at - b.along] += f[at].pass * u[at];
        u[at] *= f[at].keep;
      }
  for (int k = 0, at = b.start; k < b.n_lines; k++, at += b.across)
    u[at] *= f[at].keep;
}

/* Beyond its ends, a line is level. */
static inline void
keep_bends (ChiaroLanes *bends, const ChiaroLanes *u, Bundle b)
{
  for (int i = 0; i < b.length; i++)
    {
      int before = i > 0 ? -b.along : 0, after = i + 1 < b.length ? b.along : 0;

      for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
        bends[at] = u[at + before] + u[at + after] - 2 * u[at];
    }
}

static inline void
add_gradient (ChiaroLanes *sums, const ChiaroLanes *bends, const ChiaroLanes *u, Bundle b)
{
  for (int i = 0; i < b.length; i++)
    for (int k = 0, at = b.start + i * b.along; k < b.n_lines; k++, at += b.across)
      sums[at] = sums == bends ? bends[at] * u[at] : sums[at] + bends[at] * u[at];
}

static inline void
flow (const Job *job, int axis, int first, int end)
{
  const ChiaroHeat *heat = job->heat;

  for (; first < end; first += axis == 0 ? N_ROWS : N_COLUMNS)
    {
      Bundle       bundle = get_bundle (&heat->shape, axis, first, end);
      ChiaroLanes *bends = heat->bends[job->pass].pixels;

      if (job->is_back)
        step_back (job->pixels, heat->factors[axis], bundle);
      else
        step (job->pixels, heat->factors[axis], bundle);

      if (heat->has_bends && job->is_back)
        add_gradient (heat->bends[N_PASSES - 1].pixels, bends, job->pixels, bundle);
      else if (heat->has_bends)
        keep_bends (bends, job->pixels, bundle);
    }
}

static void
flow_along_rows (int first, int end, gpointer job)
{
  flow (job, 0, first, end);
}

static void
flow_down_columns (int first, int end, gpointer job)
{
  flow (job, 1, first, end);
}

static void
run_pass (Job job)
{
  const ChiaroPlane *shape = &job.heat->shape;

  if (job.pass % 2 == 0)
    chiaro_for_bands (shape->height, shape->width, flow_along_rows, &job);
  else
    chiaro_for_bands (shape->width, shape->height, flow_down_columns, &job);
}

void
chiaro_heat_blur (ChiaroHeat *self, ChiaroPlane *plane, gboolean wants_gradient)
{
  self->has_bends = wants_gradient;
  for (int pass = 0; pass < N_PASSES; pass++)
    run_pass ((Job) { self, plane->pixels, pass, .is_back = FALSE });
}

const ChiaroPlane *
chiaro_heat_blur_back (ChiaroHeat *self, ChiaroPlane *plane)
{
  for (int pass = N_PASSES - 1; pass >= 0; pass--)
    run_pass ((Job) { self, plane->pixels, pass, .is_back = TRUE });

  return self->has_bends ? &self->bends[N_PASSES - 1] : NULL;
}
