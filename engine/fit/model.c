/* The membrane is solved at the pixels' centers, each jump is antialiased, and the result blurred.
 * The gradient takes the same steps backward, with one more solve for all knots together.
 *
 * That of a color is exact. That of a move is the continuous one: the jump times the residual that
 * it sweeps over, and on each side the slope times the adjoint's slope. That of a blur supposes
 * that the strokes nearby have the same. */
#include "fit/model.h"

/* In px²: the blur that a soft edge has from its antialiasing. Derived: a tent's variance. A box
 * would leave steps that a narrow blur cannot hide. */
#define TENT_VARIANCE T (TV, 1.0 / 6)

/* Draws between two updates of the blur. Measured: more often gains nothing. */
#define BLUR_PERIOD (int) T (BP, 4)

/* In px: how far from its tip a stroke's surroundings are read. Chosen: past the pixels that are
 * tied to it. */
#define TIP_REACH 1.5f

/* What the antialiasing of one cut does to the four pixels in line with it. */
typedef struct
{
  int   n;
  int   pixels[4];
  float shares[4]; /* of the jump from left to right */
} Fringe;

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

static inline ChiaroLanes
get_color (const ChiaroModel *self, const ChiaroCut *cut, int side)
{
  const ChiaroKnot *from = chiaro_knot (self->knots, cut->segment);

  return chiaro_lanes_mix (from->colors[side], chiaro_knot (self->knots, from->next)->colors[side],
                           cut->share);
}

static inline float
get_blur (const ChiaroModel *self, const ChiaroCut *cut)
{
  const ChiaroKnot *from = chiaro_knot (self->knots, cut->segment);
  float             start = chiaro_knot_get_drawn_blur (from);

  return start +
         cut->share * (chiaro_knot_get_drawn_blur (chiaro_knot (self->knots, from->next)) - start);
}

/* How much of the sum of two even spreads, of these widths, lies beyond `distance`. */
static inline float
find_tail (float distance, float wide, float narrow)
{
  float rest = (wide + narrow) / 2 - distance;

  return rest <= 0 ? 0 : rest < narrow ? rest * rest / (2 * wide * narrow) : 0.5f - distance / wide;
}

static inline Fringe
find_fringe (const ChiaroModel *self, const ChiaroCut *cut)
{
  float    slant = fabsf (cut->normal[cut->axis]), other = fabsf (cut->normal[1 - cut->axis]);
  gboolean is_soft = get_blur (self, cut) > 0;
  float    wide = is_soft ? 1 : MAX (slant, other), narrow = is_soft ? 1 : MIN (slant, other);
  float    weight = cut->length * cut->normal[cut->axis];
  int      size = cut->axis ? self->target.height : self->target.width;
  Fringe   fringe = { 0 };

  for (int i = MAX (-1, -cut->place); i < MIN (3, size - cut->place); i++)
    {
      float tail = find_tail (slant * fabsf ((float) i - cut->gaps[0]), wide, narrow);

      fringe.pixels[fringe.n] = cut->pixels[0] + i * (cut->pixels[1] - cut->pixels[0]);
      fringe.shares[fringe.n] = (i > 0 ? -weight : weight) * tail;
      fringe.n += tail > 0;
    }

  return fringe;
}

/* A pixel that a stroke has just passed is wrong by a whole jump, which a cycle would spread. */
static void
solve (const ChiaroModel *self, ChiaroPlane *values, const ChiaroPlane *sources, int n_cycles)
{
  for (int i = 0; i < T (KR, 1); i++)
  for (const ChiaroCut *cut = self->cuts.all; cut < self->cuts.all + self->cuts.n; cut++)
    for (int k = 0; k < 2; k++)
      if (cut->ties[k] > T (KT, 1.5))
        chiaro_laplace_relax (self->laplace, values, sources, cut->pixels[k]);
  for (int i = 0; i < n_cycles; i++)
    chiaro_laplace_cycle (self->laplace, values, sources);
}

static void
load_fields (int first, int end, gpointer data)
{
  const ChiaroModel *self = data;

  for (int y = first; y < end; y++)
    for (int x = 0, at = chiaro_plane_index (&self->target, 0, y); x < self->target.width; x++, at++)
      {
        float sigma = MAX (self->fields.pixels[at][0], CHIARO_FIT_SHARP);
        float pull = self->by_variance ? chiaro_lanes_dot (self->by_variance->pixels[at],
                                                           chiaro_lanes (1.0f / CHIARO_HEAT_STEPS))
                                       : 0;

        self->picture.pixels[at] = (ChiaroLanes) { 0, self->weights.pixels ? self->weights.pixels[at][0] : 1, sigma * pull, 0 };
      }
}

static void
update_blur (ChiaroModel *self, int n_cycles)
{
  ChiaroPlane *sources = &self->picture;

  chiaro_for_bands (sources->height, sources->width, load_fields, self);
  for (const ChiaroCut *cut = self->cuts.all; cut < self->cuts.all + self->cuts.n; cut++)
    for (int k = 0; k < 2; k++)
      sources->pixels[cut->pixels[k]][0] += cut->ties[k] * get_blur (self, cut);
  solve (self, &self->fields, sources, n_cycles);

  /* No blur passes through a sharp stroke. */
  for (const ChiaroCut *cut = self->cuts.all; cut < self->cuts.all + self->cuts.n; cut++)
    if (get_blur (self, cut) == 0)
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
      const ChiaroLanes *weights = self->weights.pixels ? chiaro_plane_row (&self->weights, y) : NULL;
      ChiaroLanes       *residual = chiaro_plane_row (&self->residual, y), sum = { 0 };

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
          cut->ties[k] * get_color (self, cut, chiaro_cut_get_side (cut, k));
  solve (self, &self->sharp, &self->sources, n_cycles);
  chiaro_for_bands (self->target.height, self->target.width, copy_sharp, self);

  for (const ChiaroCut *cut = first; cut < end; cut++)
    {
      Fringe      fringe = cut->length > 0 ? find_fringe (self, cut) : (Fringe) { 0 };
      ChiaroLanes jump = get_color (self, cut, 1) - get_color (self, cut, 0);

      for (int i = 0; i < fringe.n; i++)
        self->picture.pixels[fringe.pixels[i]] += fringe.shares[i] * jump;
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

ChiaroCutFacts
chiaro_model_inspect (const ChiaroModel *self, const ChiaroCut *cut)
{
  const ChiaroKnot  *from = chiaro_knot (self->knots, cut->segment);
  const ChiaroKnot  *to = chiaro_knot (self->knots, from->next);
  const ChiaroLanes *before = self->residual.pixels + cut->pixels[0];
  const ChiaroLanes *after = self->residual.pixels + cut->pixels[1];
  float              per_slant = 1 / fabsf (cut->normal[cut->axis]);
  float              lean = cut->axis ? -cut->normal[0] : cut->normal[1]; /* its way, on the axis */
  float              per_length = 1 / self->cuts.lengths[cut->segment];
  ChiaroLanes        residual = chiaro_lanes_mix (*before, *after, cut->gaps[0]), jump;
  ChiaroCutFacts     facts = { .blur = get_blur (self, cut) };

  for (int k = 0; k < 2; k++)
    {
      int         side = chiaro_cut_get_side (cut, k), pixel = cut->pixels[k];
      ChiaroLanes along = (to->colors[side] - from->colors[side]) * per_length;
      float       weight = cut->ties[k] * per_slant;

      facts.colors[side] = get_color (self, cut, side);
      if (weight == 0)
        continue;

      facts.slopes[side] = weight * (self->sharp.pixels[pixel] - facts.colors[side]) -
                           (k ? lean : -lean) * per_slant * along;
      facts.pulls[side] = weight * self->adjoint.pixels[pixel];
      facts.widths[side] = weight * self->fields.pixels[pixel][1];
      facts.along -= chiaro_lanes_dot (facts.pulls[side], along);
    }

  jump = facts.colors[1] - facts.colors[0];
  facts.across = chiaro_lanes_dot (facts.pulls[0], facts.slopes[0]) -
                 chiaro_lanes_dot (facts.pulls[1], facts.slopes[1]) -
                 chiaro_lanes_dot (jump, residual);

  return facts;
}

/* `pulls` has the gradient by each of the segment's four control points. */
static void
pull_knots (ChiaroKnot *from, ChiaroKnot *to, const ChiaroPoint pulls[4])
{
  double chord = chiaro_point_distance (from->point, to->point);

  for (int end = 0; end < 2; end++)
    {
      ChiaroKnot *knot = end ? to : from;
      float      *moves = knot->gradient.moves;
      ChiaroPoint handle = pulls[1 + end], both = chiaro_point_step (handle, pulls[end ? 3 : 0], 1);
      ChiaroPoint way = chiaro_knot_get_way (knot), own = chiaro_direction (knot->angles[1 - end]);
      double      length = end ? -chord : chord;

      moves[CHIARO_MOVE_ALONG] += (float) chiaro_point_dot (way, both);
      moves[CHIARO_MOVE_ACROSS] += (float) chiaro_point_cross (way, both);
      moves[CHIARO_MOVE_ANGLE + 1 - end] +=
          (float) (length * knot->reaches[1 - end] * chiaro_point_cross (own, handle));
      moves[CHIARO_MOVE_REACH + 1 - end] += (float) (length * chiaro_point_dot (own, handle));
    }
}

static void
gather_cut (const ChiaroModel *self, const ChiaroCut *cut, ChiaroKnot *ends[2], ChiaroPoint *pulls)
{
  float       shares[] = { 1 - cut->share, cut->share }, t = cut->t, u = 1 - t;
  float       basis[] = { u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t };
  ChiaroLanes colors[2] = { { 0 } };

  for (int k = 0; k < 2; k++)
    {
      colors[chiaro_cut_get_side (cut, k)] = cut->ties[k] * self->adjoint.pixels[cut->pixels[k]];
      for (int end = 0; end < 2; end++)
        ends[end]->gradient.moves[CHIARO_MOVE_BLUR] += shares[end] * cut->ties[k] * self->fields.pixels[cut->pixels[k]][2];
    }

  if (cut->length > 0)
    {
      ChiaroCutFacts facts = chiaro_model_inspect (self, cut);
      Fringe         fringe = find_fringe (self, cut);
      ChiaroPoint    normal = { cut->normal[0], cut->normal[1] }, back = chiaro_point_turn (normal);

      for (int i = 0; i < fringe.n; i++)
        {
          colors[0] -= fringe.shares[i] * self->residual.pixels[fringe.pixels[i]];
          colors[1] += fringe.shares[i] * self->residual.pixels[fringe.pixels[i]];
        }
      for (int i = 0; i < 4; i++)
        pulls[i] = chiaro_point_step (pulls[i], normal, cut->length * facts.across * basis[i]);
      pulls[0] = chiaro_point_step (pulls[0], back, -cut->length * facts.along * shares[0]);
      pulls[3] = chiaro_point_step (pulls[3], back, -cut->length * facts.along * shares[1]);
      for (int end = 0; end < 2; end++)
        {
          ends[end]->length += cut->length * shares[end];
          ends[end]->crowding += cut->length * shares[end] / (1 + MIN (facts.widths[0], facts.widths[1]) + T (WM, 0.1) * MAX (facts.widths[0], facts.widths[1]));
        }
    }

  for (int end = 0; end < 2; end++)
    for (int side = 0; side < 2; side++)
      ends[end]->gradient.colors[side] += shares[end] * colors[side];
}

/* The gradient by a stroke's growth at an open end. Its jump moves on, as a dislocation does. And
 * beyond the tip, both membranes leave its color as the root of the distance, as at a crack. */
static float
find_growth (const ChiaroModel *self, const ChiaroKnot *tip)
{
  ChiaroPoint outward = chiaro_knot_get_outward (tip);
  ChiaroPoint right = chiaro_point_turn (chiaro_knot_get_way (tip));
  ChiaroPoint ahead = chiaro_point_step (tip->point, outward, TIP_REACH);
  ChiaroLanes rise =
      chiaro_plane_sample (&self->adjoint, chiaro_point_step (tip->point, right, T (TW, 1))) -
      chiaro_plane_sample (&self->adjoint, chiaro_point_step (tip->point, right, -T (TW, 1)));
  ChiaroLanes lift =
      chiaro_plane_sample (&self->sharp, ahead) - (tip->colors[0] + tip->colors[1]) / 2;

  return T (TJ, 1.35) * chiaro_lanes_dot (tip->colors[1] - tip->colors[0], rise) / (2 * T (TW, 1)) -
         T (TK, 1) * (float) G_PI_2 / TIP_REACH *
             chiaro_lanes_dot (lift, chiaro_plane_sample (&self->adjoint, ahead));
}

static void
gather (const ChiaroModel *self)
{
  const ChiaroCut *cut = self->cuts.all, *end = cut + self->cuts.n;

  for (int i = 0; i < (int) self->knots->len; i++)
    {
      ChiaroKnot *knot = chiaro_knot (self->knots, i);
      float       sign = (float) ((knot->next == CHIARO_NONE) - (knot->previous == CHIARO_NONE));

      knot->gradient = (ChiaroKnotVector) { 0 };
      knot->length = knot->crowding = 0;
      if (sign != 0)
        knot->gradient.moves[CHIARO_MOVE_ALONG] =
            sign * find_growth (self, knot);
    }

  while (cut < end)
    {
      int         segment = cut->segment;
      ChiaroKnot *from = chiaro_knot (self->knots, segment);
      ChiaroKnot *ends[] = { from, chiaro_knot (self->knots, from->next) };
      ChiaroPoint pulls[4] = { { 0 } };

      for (; cut < end && cut->segment == segment; cut++)
        gather_cut (self, cut, ends, pulls);
      pull_knots (ends[0], ends[1], pulls);
    }
}

void
chiaro_model_find_gradients (ChiaroModel *self, int n_cycles)
{
  self->by_variance = chiaro_heat_blur_back (self->heat, &self->residual);
  chiaro_plane_fill_margin (&self->residual);
  solve (self, &self->adjoint, &self->residual, n_cycles);
  gather (self);
}
