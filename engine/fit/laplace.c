/* Four pixels make one of the next level. Ties are summed, and links are summed and halved, which
 * is the equation at half the size. No level need know the sides of a cut apart, since both are
 * tied, and the error there is small.
 *
 * Sweeps take the pixels as the two colors of a chessboard, so threads do not change the result. */
#include "fit/laplace.h"

#include "base/bulk.h"

/* Keeps a pixel that has no weights at 0. Chosen: far below any weight. */
#define LEAST_WEIGHT 1e-12f

/* The resistance on the way from a coarse pixel to the ties within it. Measured. */
#define SERIES 0.03f

typedef struct
{
  const ChiaroLaplace *level;
  ChiaroLanes         *values;
  const ChiaroLanes   *sources;
  int                  color;
} Pass;

ChiaroLaplace *
chiaro_laplace_new (int width, int height)
{
  ChiaroLaplace *self = g_new0 (ChiaroLaplace, 1);

  self->shape = (ChiaroPlane) { width, height, width + 2, NULL };
  self->stencils = CHIARO_BULK0 (ChiaroStencil, chiaro_plane_count (&self->shape));
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      self->stencils[chiaro_plane_index (&self->shape, x, y)] =
          (ChiaroStencil) { .links = { (float) (x + 1 < width), (float) (y + 1 < height) } };

  if (width > 1 || height > 1)
    {
      self->coarser = chiaro_laplace_new ((width + 1) / 2, (height + 1) / 2);
      self->coarser->values = chiaro_plane_new ((width + 1) / 2, (height + 1) / 2);
      self->coarser->sources = chiaro_plane_new ((width + 1) / 2, (height + 1) / 2);
    }

  return self;
}

void
chiaro_laplace_free (ChiaroLaplace *self)
{
  if (! self)
    return;

  chiaro_laplace_free (self->coarser);
  chiaro_plane_clear (&self->values);
  chiaro_plane_clear (&self->sources);
  g_free (self->stencils);
  g_free (self);
}

static inline float
sum_weights (const ChiaroStencil *s, int stride)
{
  return s->links[0] + s->links[1] + s[-1].links[0] + s[-stride].links[1] + s->tie;
}

/* `first` and `end` count pairs of rows. */
static void
update_rows (int first, int end, gpointer data)
{
  const ChiaroLaplace *self = data, *coarser = self->coarser;
  int                  stride = self->shape.stride;

  for (int y = 2 * first; y < MIN (2 * end, self->shape.height); y++)
    {
      ChiaroStencil *s = self->stencils + chiaro_plane_index (&self->shape, 0, y);

      for (int x = 0; x < self->shape.width; x++)
        {
          float sum = sum_weights (s + x, stride);

          s[x].inverse = sum > LEAST_WEIGHT ? 1 / sum : 0;
        }
    }

  for (int y = first; coarser && y < end; y++)
    {
      const ChiaroStencil *s = self->stencils + chiaro_plane_index (&self->shape, 0, 2 * y);
      ChiaroStencil       *row = coarser->stencils + chiaro_plane_index (&coarser->shape, 0, y);

      for (int x = 0; x < coarser->shape.width; x++, s += 2)
        {
          row[x].links[0] = (s[1].links[0] + s[stride + 1].links[0]) / 2;
          row[x].links[1] = (s[stride].links[1] + s[stride + 1].links[1]) / 2;
          row[x].tie = s[0].tie + s[1].tie + s[stride].tie + s[stride + 1].tie;
          row[x].tie /= 1 + SERIES * row[x].tie;
        }
    }
}

void
chiaro_laplace_update (ChiaroLaplace *self)
{
  for (; self; self = self->coarser)
    chiaro_for_bands ((self->shape.height + 1) / 2, self->shape.width, update_rows, self);
}

static inline ChiaroLanes
sum_neighbors (const ChiaroStencil *s, const ChiaroLanes *u, int stride)
{
  return (s->links[0] * u[1] + s[-1].links[0] * u[-1]) +
         (s->links[1] * u[stride] + s[-stride].links[1] * u[-stride]);
}

static void
sweep_rows (int first, int end, gpointer data)
{
  const Pass        *pass = data;
  const ChiaroPlane *shape = &pass->level->shape;
  int                stride = shape->stride, width = shape->width;

  for (int y = first; y < end; y++)
    {
      int                  start = chiaro_plane_index (shape, 0, y);
      const ChiaroStencil *s = pass->level->stencils + start;
      const ChiaroLanes   *f = pass->sources + start;
      ChiaroLanes         *u = pass->values + start;

      for (int x = (y + pass->color) % 2; x < width; x += 2)
        u[x] = (f[x] + sum_neighbors (s + x, u + x, stride)) * s[x].inverse;
    }
}

static void
sweep (Pass pass)
{
  for (pass.color = 0; pass.color < 2; pass.color++)
    chiaro_for_bands (pass.level->shape.height, pass.level->shape.width, sweep_rows, &pass);
}

static inline ChiaroLanes
find_residual (const Pass *pass, int at, int stride)
{
  const ChiaroStencil *s = pass->level->stencils + at;
  const ChiaroLanes   *u = pass->values + at;

  return (pass->sources[at] - s->tie * *u) +
         (s->links[0] * (u[1] - *u) + s[-1].links[0] * (u[-1] - *u)) +
         (s->links[1] * (u[stride] - *u) + s[-stride].links[1] * (u[-stride] - *u));
}

/* After a sweep, only the pixels of the first color have a residual. */
static void
restrict_rows (int first, int end, gpointer data)
{
  const Pass          *pass = data;
  const ChiaroLaplace *coarser = pass->level->coarser;
  const ChiaroPlane   *shape = &pass->level->shape;

  for (int y = first; y < end; y++)
    {
      ChiaroLanes *row = chiaro_plane_row (&coarser->sources, y);
      int          at = chiaro_plane_index (shape, 0, 2 * y);
      int          n_whole = 2 * y + 1 < shape->height ? shape->width / 2 : 0;

      for (int x = 0; x < coarser->shape.width; x++, at += 2)
        {
          row[x] = find_residual (pass, at, shape->stride);
          if (x < n_whole)
            row[x] += find_residual (pass, at + shape->stride + 1, shape->stride);
        }
      memset (chiaro_plane_row (&coarser->values, y), 0, coarser->shape.width * sizeof *row);
    }
}

/* The next sweep replaces the first color from the second, so that alone is corrected. */
static void
correct_rows (int first, int end, gpointer data)
{
  const Pass        *pass = data;
  const ChiaroPlane *shape = &pass->level->shape;

  for (int y = first; y < end; y++)
    {
      const ChiaroLanes *change = chiaro_plane_row (&pass->level->coarser->values, y / 2);
      ChiaroLanes       *u = pass->values + chiaro_plane_index (shape, 0, y);

      for (int x = (y + 1) % 2; x < shape->width; x += 2)
        u[x] += change[x / 2];
    }
}

void
chiaro_laplace_cycle (ChiaroLaplace *self, ChiaroPlane *values, const ChiaroPlane *sources)
{
  Pass           pass = { self, values->pixels, sources->pixels, 0 };
  ChiaroLaplace *coarser = self->coarser;

  /* A pixel that a stroke has just passed is wrong by a whole jump, which a cycle would spread. */
  sweep (pass);
  if (! coarser)
    return;

  chiaro_for_bands (coarser->shape.height, 2 * self->shape.width, restrict_rows, &pass);

  /* Twice below the finest level. With once, the cycles diverge where strokes are few. */
  for (int i = 0; i < (self->values.pixels ? 2 : 1); i++)
    chiaro_laplace_cycle (coarser, &coarser->values, &coarser->sources);
  chiaro_for_bands (self->shape.height, self->shape.width, correct_rows, &pass);
  sweep (pass);
  sweep (pass);
}
