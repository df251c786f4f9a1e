/* The membrane is solved at the pixels' centers, each jump is antialiased, and the result blurred.
 */
#include "fit/model.h"

/* In px²: the blur that a soft edge has from its antialiasing. Derived: a tent's variance. A box
 * would leave steps that a narrow blur cannot hide. */
#define TENT_VARIANCE (1.0f / 6)

/* Draws between two updates of the blur. Measured: more often gains nothing. */
#define BLUR_PERIOD 4

ChiaroModel *
chiaro_model_new (ChiaroPlane target, ChiaroPlane weights, GArray *knots)
{
  ChiaroModel *self = g_new (ChiaroModel, 1);
  int          width = target.width, height = target.height;

  *self = (ChiaroModel) {
    .knots = knots,
    .target = target,
    .weights = weights,
    .picture = chiaro_plane_new (width, height),
    .laplace = chiaro_laplace_new (width, height),
    .heat = chiaro_heat_new (width, height),
    .sharp = chiaro_plane_new (width, height),
    .sources = chiaro_plane_new (width, height),
    .residual = chiaro_plane_new (width, height),
    .adjoint = chiaro_plane_new (width, height),
    .fields = chiaro_plane_new (width, height),
  };

  return self;
}

void
chiaro_model_free (ChiaroModel *self)
{
  if (! self)
    return;

  chiaro_plane_clear (&self->target);
  chiaro_plane_clear (&self->weights);
  chiaro_plane_clear (&self->picture);
  chiaro_plane_clear (&self->sharp);
  chiaro_plane_clear (&self->sources);
  chiaro_plane_clear (&self->residual);
  chiaro_plane_clear (&self->adjoint);
  chiaro_plane_clear (&self->fields);
  chiaro_laplace_free (self->laplace);
  chiaro_cuts_clear (&self->cuts);
  chiaro_heat_free (self->heat);
  g_free (self);
}

void
chiaro_model_solve (const ChiaroModel *self,
                    ChiaroPlane       *values,
                    const ChiaroPlane *sources,
                    int                n_cycles)
{
  for (int i = 0; i < n_cycles; i++)
    chiaro_laplace_cycle (self->laplace, values, sources);
}

static void
load_fields (int first, int end, gpointer data)
{
  const ChiaroModel *self = data;

  for (int y = first; y < end; y++)
    for (int x = 0, at = chiaro_plane_index (&self->target, 0, y); x < self->target.width;
         x++, at++)
      {
        float sigma = MAX (self->fields.pixels[at][0], CHIARO_FIT_SHARP);
        float pull = self->by_variance ? chiaro_lanes_dot (self->by_variance->pixels[at],
                                                           chiaro_lanes (1.0f / CHIARO_HEAT_STEPS))
                                       : 0;

        self->picture.pixels[at] =
            (ChiaroLanes) { 0, self->weights.pixels ? self->weights.pixels[at][0] : 1, sigma * pull,
                            0 };
      }
}

static void
update_blur (ChiaroModel *self, int n_cycles)
{
  ChiaroPlane *sources = &self->picture;

  chiaro_for_bands (sources->height, sources->width, load_fields, self);
  for (const ChiaroCut *cut = self->cuts.all; cut < self->cuts.all + self->cuts.n; cut++)
    for (int k = 0; k < 2; k++)
      sources->pixels[cut->pixels[k]][0] += cut->ties[k] * cut->blur;
  chiaro_model_solve (self, &self->fields, sources, n_cycles);

  /* No blur passes through a sharp stroke. */
  for (const ChiaroCut *cut = self->cuts.all; cut < self->cuts.all + self->cuts.n; cut++)
    if (cut->blur == 0)
      self->fields.pixels[cut->pixels[0]][0] = self->fields.pixels[cut->pixels[1]][0] = 0;
  chiaro_heat_set (self->heat, &self->fields, TENT_VARIANCE);
}

static void
copy_sharp (int first, int end, gpointer data)
{
  const ChiaroModel *self = data;

  memcpy (chiaro_plane_row (&self->picture, first), chiaro_plane_row (&self->sharp, first),
          (gsize) (end - first) * self->sharp.stride * sizeof (ChiaroLanes));
}

/* Leaves each row's error in the margin before it. */
static void
subtract_target (int first, int end, gpointer data)
{
  const ChiaroModel *self = data;

  for (int y = first; y < end; y++)
    {
      const ChiaroLanes *picture = chiaro_plane_row (&self->picture, y);
      const ChiaroLanes *target = chiaro_plane_row (&self->target, y);
      const ChiaroLanes *weights =
          self->weights.pixels ? chiaro_plane_row (&self->weights, y) : NULL;
      ChiaroLanes *residual = chiaro_plane_row (&self->residual, y), sum = { 0 };

      for (int x = 0, n = self->target.width; x < n; x++)
        {
          ChiaroLanes miss = picture[x] - target[x];

          residual[x] = weights ? weights[x] * miss : miss;
          sum += residual[x] * miss;
        }
      residual[-1] = sum;
    }
}

void
chiaro_model_draw (ChiaroModel *self, int n_cycles)
{
  const ChiaroCut *first, *end;

  chiaro_cuts_find (&self->cuts, self->knots, self->laplace);
  first = self->cuts.all;
  end = first + self->cuts.n;
  if (n_cycles > 1)
    self->n_draws = BLUR_PERIOD - 1;
  if (self->n_draws++ % BLUR_PERIOD == 0 || n_cycles > 1)
    update_blur (self, n_cycles);

  for (const ChiaroCut *cut = first; cut < end; cut++)
    for (int k = 0; k < 2; k++)
      self->sources.pixels[cut->pixels[k]] +=
          cut->ties[k] * cut->colors[chiaro_cut_get_side (cut, k)];
  chiaro_model_solve (self, &self->sharp, &self->sources, n_cycles);
  chiaro_for_bands (self->target.height, self->target.width, copy_sharp, self);

  for (const ChiaroCut *cut = first; cut < end; cut++)
    {
      for (int i = 0; i < cut->n_fringe; i++)
        self->picture.pixels[chiaro_cut_find_fringe (cut, i)] +=
            cut->fringe[i] * (cut->colors[1] - cut->colors[0]);
      self->sources.pixels[cut->pixels[0]] = self->sources.pixels[cut->pixels[1]] =
          chiaro_lanes (0);
    }
  chiaro_heat_blur (self->heat, &self->picture, self->n_draws % BLUR_PERIOD == 0);
  self->by_variance = NULL;

  chiaro_for_bands (self->target.height, self->target.width, subtract_target, self);
  self->error = 0;
  for (int y = 0; y < self->target.height; y++)
    self->error += chiaro_lanes_dot (chiaro_plane_row (&self->residual, y)[-1], chiaro_lanes (1));
}
