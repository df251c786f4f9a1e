/* The knots grow in number through the first rounds. Each round also gives up those that are worth
 * less than the last that was added, so that in the later ones they only move to where they are
 * needed more. While they are few, a picture of half or a quarter of the size serves.
 *
 * Among thousands of knots, the errors of those estimates even out. Among dozens they do not, but
 * then the real solver is quick enough to judge each change. */
#include "fit/search.h"

#include "fit/gradient.h"
#include "fit/growth.h"
#include "fit/junctions.h"
#include "fit/pruning.h"
#include "fit/tangles.h"

/* All measured, on photographs. */
#define USUAL_ROUNDS  22
#define GROWING_SHARE 0.53f  /* of those */
#define FIRST_SHARE   0.08f  /* of the knots */
#define PRUNED_SHARE  0.065f /* of the knots, at most, in a round */
#define KEPT_WORTH    0.75f  /* in prices */

/* In pixels: the least for each knot, and in all, at which a halving serves. Measured. */
#define PIXELS_PER_KNOT 160
#define LEAST_PIXELS    7000

/* A search of up to so many knots is small, and gets this many exchanges, or fewer in proportion
 * past a quarter of them. Chosen: that takes about as long as a photograph does. */
#define FEW_KNOTS   200
#define N_EXCHANGES 150

/* Rounds in which a small search aims off by what the model gets wrong. Measured. */
#define N_CORRECTIONS 3

/* Derived: the least stroke, and one more for a bend. */
#define LEAST_GROWTH 3

/* The error that a knot must take off. Derived: 2 levels in each channel of 20 pixels. */
#define LEAST_GAIN 0.0037f

/* In px: strokes that come so near to each other are taken to meet. Measured, on drawings. */
#define JUNCTION_REACH 1.25

/* For each pixel. Derived: twice what rounding to 8 bits leaves, so nothing is left to find. */
#define EXACT (0.5 / (255 * 255))

/* A round that raises the error by this factor shows that the steps are too long for the picture.
 * They then shrink, so many times at most. Measured, on drawings. */
#define SETBACK       1.03
#define SHRINKING     0.7f
#define MOST_SETBACKS 4

#define WHOLE 0.99f

#define SEED 1

typedef struct
{
  int   n_steps;
  float first_rate, last_rate;
  float time; /* of the rest of the round, in steps */
} Pace;

/* Measured. */
static const Pace paces[CHIARO_N_ROUND_KINDS] = {
  [CHIARO_ROUND_GROW] = { 12, 1.25f, 0.47f, 8 },
  [CHIARO_ROUND_EXCHANGE] = { 30, 1.3f, 0.1f, 30 },
  [CHIARO_ROUND_SETTLE] = { 50, 0.7f, 0.02f, 5 },
  [CHIARO_ROUND_CORRECT] = { 25, 0.3f, 0.02f, 10 },
  [CHIARO_ROUND_COLOR] = { 20, 0.45f, 0.02f, 150 },
};

gboolean
chiaro_search_is_small (const ChiaroSearch *self)
{
  return self->n_knots <= FEW_KNOTS;
}

/* Then the real solver does not judge each change, so rules must keep the strokes tidy. */
static gboolean
is_large (const ChiaroSearch *self)
{
  return self->is_whole && ! chiaro_search_is_small (self);
}

void
chiaro_search_plan_picture (ChiaroSearch *self)
{
  gboolean is_small = chiaro_search_is_small (self);

  self->is_whole = TRUE;
  self->least_gain = LEAST_GAIN;
  self->n_rounds[CHIARO_ROUND_GROW] = USUAL_ROUNDS;
  self->n_rounds[CHIARO_ROUND_EXCHANGE] =
      is_small ? N_EXCHANGES * FEW_KNOTS / MAX (4 * self->n_knots, FEW_KNOTS) : 0;
  self->n_rounds[CHIARO_ROUND_SETTLE] = 1;
  self->n_rounds[CHIARO_ROUND_CORRECT] = is_small ? N_CORRECTIONS : 0;
  self->n_rounds[CHIARO_ROUND_COLOR] = 1;
}

void
chiaro_search_clear (ChiaroSearch *self)
{
  g_clear_pointer (&self->model, chiaro_model_free);
  g_clear_pointer (&self->knots, g_array_unref);
  g_clear_pointer (&self->best, g_array_unref);
  g_clear_pointer (&self->rand, g_rand_free);
  chiaro_plane_clear (&self->target);
  chiaro_plane_clear (&self->weights);
  chiaro_plane_clear (&self->brush);
  chiaro_plane_clear (&self->best_picture);
}

/* CHIARO_N_ROUND_KINDS past the last. */
static ChiaroRoundKind
get_kind (const ChiaroSearch *self, int round)
{
  ChiaroRoundKind kind = 0;

  for (; kind < CHIARO_N_ROUND_KINDS && round >= self->n_rounds[kind]; kind++)
    round -= self->n_rounds[kind];

  return kind;
}

/* How many there are to be after a round. */
static int
plan_knots (const ChiaroSearch *self, int round)
{
  int    n_rounds = self->n_rounds[CHIARO_ROUND_GROW], change = self->n_knots - self->n_first_knots;
  double left = n_rounds ? fmax (1 - round / (GROWING_SHARE * (double) n_rounds), 0) : 0;

  if (change < 0)
    return self->n_knots - (int) (change * fmax (1 - (round + 1.0) / n_rounds, 0));

  return self->n_first_knots + (int) ceil (change * pow (FIRST_SHARE, pow (left, 1.5f)));
}

static int
choose_level (const ChiaroSearch *self, int round)
{
  double least = fmax (PIXELS_PER_KNOT * (double) plan_knots (self, round), LEAST_PIXELS);
  int    level = 0;

  while (self->is_whole && get_kind (self, round) < CHIARO_ROUND_SETTLE &&
         (double) (self->target.width >> (level + 1)) * (self->target.height >> (level + 1)) >=
             least)
    level++;

  return level;
}

double
chiaro_search_get_progress (const ChiaroSearch *self)
{
  double done = 0, all = 0;

  for (int round = 0; get_kind (self, round) < CHIARO_N_ROUND_KINDS; round++)
    {
      Pace pace = paces[get_kind (self, round)];

      all += ldexp (pace.time + (float) pace.n_steps, -choose_level (self, round));
      done = round < self->round ? all : done;
    }

  return done / all;
}

GArray *
chiaro_search_copy_knots (const ChiaroSearch *self)
{
  GArray *knots = g_array_copy (self->best ? self->best : self->knots);

  chiaro_knots_scale (knots, self->best ? 1 : 1 << self->level);
  return knots;
}

static ChiaroPlane
reduce (const ChiaroPlane *plane, int level)
{
  g_auto (ChiaroPlane) half = { 0 };

  if (! plane->pixels || level == 0)
    return chiaro_plane_copy (plane);

  half = chiaro_plane_halve (plane);
  return level > 1 ? reduce (&half, level - 1) : chiaro_plane_copy (&half);
}

static void
refresh (ChiaroSearch *self, int n_cycles)
{
  chiaro_model_draw (self->model, n_cycles);
  chiaro_model_find_gradients (self->model, n_cycles);
}

static void
set_level (ChiaroSearch *self, int level)
{
  if (self->model && level == self->level)
    return;

  chiaro_model_free (self->model);
  chiaro_knots_scale (self->knots, ldexp (1, self->level - level));
  self->level = level;
  self->lowest_error = INFINITY;
  self->model =
      chiaro_model_new (reduce (&self->target, level), reduce (&self->weights, level), self->knots);
  refresh (self, 3 * CHIARO_SETTLING);
}

/* From now on the model must change by as much as `drawn` must. Where the weight is not whole, that
 * has the outline's coverage too, so those pixels are left alone. */
static void
correct (ChiaroSearch *self, const ChiaroPlane *drawn)
{
  g_auto (ChiaroPlane) miss = chiaro_plane_copy (&self->target);
  g_auto (ChiaroPlane) reduced = { 0 };
  ChiaroModel         *model;

  set_level (self, self->level);
  model = self->model;
  chiaro_model_draw (model, 2 * CHIARO_SETTLING);
  for (gsize i = 0; i < chiaro_plane_count (&miss); i++)
    miss.pixels[i] -= drawn->pixels[i];
  reduced = reduce (&miss, self->level);
  for (gsize i = 0; i < chiaro_plane_count (&reduced); i++)
    if (! model->weights.pixels || model->weights.pixels[i][0] > WHOLE)
      model->target.pixels[i] = model->picture.pixels[i] + reduced.pixels[i];
  refresh (self, CHIARO_SETTLING);
}

static double
measure_error (const ChiaroSearch *self, const ChiaroPlane *drawn)
{
  double sum = 0;

  for (gsize i = 0; i < chiaro_plane_count (drawn); i++)
    if (! self->weights.pixels || self->weights.pixels[i][0] > WHOLE)
      sum += chiaro_lanes_square (drawn->pixels[i] - self->target.pixels[i]);

  return sum;
}

double
chiaro_search_start (ChiaroSearch *self, const ChiaroPlane *drawn, const ChiaroPlane *shares)
{
  ChiaroModel *model;

  set_level (self, 0);
  if (drawn)
    correct (self, drawn);

  model = self->model;
  for (gsize i = 0; i < chiaro_plane_count (&model->target); i++)
    model->target.pixels[i] = chiaro_lanes_mix (model->picture.pixels[i], model->target.pixels[i],
                                                shares ? shares->pixels[i][0] : 0);
  refresh (self, CHIARO_SETTLING);

  return model->error;
}

static void
descend (ChiaroSearch *self, ChiaroRoundKind kind, GCancellable *cancellable)
{
  Pace  pace = paces[kind];
  float scale = kind == CHIARO_ROUND_COLOR
                    ? 1
                    : powf (SHRINKING, (float) MIN (self->n_setbacks, MOST_SETBACKS));

  for (int i = 0; i < pace.n_steps && ! g_cancellable_is_cancelled (cancellable); i++)
    {
      float share = (float) (i + 1) / (float) pace.n_steps;

      chiaro_model_descend (
          self->model,
          (ChiaroDescent) { scale * (pace.first_rate + share * (pace.last_rate - pace.first_rate)),
                            ldexpf (self->price, -2 * self->level), kind == CHIARO_ROUND_COLOR,
                            self->keeps_soft, self->brush.pixels ? &self->brush : NULL });
      if (is_large (self) && kind != CHIARO_ROUND_COLOR)
        chiaro_knots_close_junctions (self->knots, ldexp (JUNCTION_REACH, -self->level));
      refresh (self, 1);
    }
}

static void
prune_to (ChiaroSearch *self, int n_wanted, GRand *rand)
{
  for (guint before = 0; (int) self->knots->len > n_wanted && self->knots->len != before;)
    {
      before = self->knots->len;
      chiaro_model_prune (self->model, (ChiaroPruning) { (int) before - n_wanted, FLT_MAX, rand });
      refresh (self, CHIARO_SETTLING);
    }
}

static void
grow_to (ChiaroSearch *self, int n_wanted, GRand *rand)
{
  float        least = self->least_gain;
  ChiaroGrowth growth = { n_wanted - (int) self->knots->len, ldexpf (least, -2 * self->level),
                          self->brush.pixels ? &self->brush : NULL, rand };

  if (growth.n_knots <= 0)
    return;

  self->price = fmaxf (ldexpf (chiaro_model_grow (self->model, growth), 2 * self->level), least);
  refresh (self, CHIARO_SETTLING);
}

static void
turn_over (ChiaroSearch *self)
{
  int   n_wanted = plan_knots (self, self->round);
  float left = 1 - (float) self->round / (float) self->n_rounds[CHIARO_ROUND_GROW];
  float share = PRUNED_SHARE * MIN (0.3f + 2 * left, 1);

  if (self->n_knots < self->n_first_knots)
    {
      prune_to (self, n_wanted, NULL);
      return;
    }

  if (self->round > 0)
    {
      chiaro_model_prune (
          self->model,
          (ChiaroPruning) { (int) ceilf (share * (float) (n_wanted - self->n_first_knots)),
                            KEPT_WORTH * ldexpf (self->price, -2 * self->level), NULL });
      refresh (self, CHIARO_SETTLING);
    }
  if (self->round == 0 || n_wanted == self->n_knots ||
      n_wanted >= (int) self->knots->len + LEAST_GROWTH)
    grow_to (self, MIN (MAX (n_wanted, (int) self->knots->len + LEAST_GROWTH), self->n_knots),
             NULL);
}

static void
review_growth (ChiaroSearch *self)
{
  self->n_setbacks += self->model->error > SETBACK * self->lowest_error;
  self->lowest_error = fmin (self->lowest_error, self->model->error);
  if (self->level > 0)
    return;

  chiaro_model_untangle (self->model);
  chiaro_knots_remove_kinks_and_stubs (self->knots);
  refresh (self, CHIARO_SETTLING);
}

/* Knots are given up before others are added, or after those have found their places; or it only
 * descends further. */
static void
exchange (ChiaroSearch *self, GCancellable *cancellable)
{
  int n = g_rand_int_range (self->rand, 1, 5) + self->n_knots / 25;
  int way = g_rand_int_range (self->rand, 0, 4);

  for (int i = 0; i < (int) self->knots->len; i++)
    chiaro_knot (self->knots, i)->flags |= CHIARO_KNOT_SETTLED;
  if (way == 0)
    return;

  if (way == 1)
    prune_to (self, self->n_knots - n, self->rand);
  grow_to (self, self->n_knots + (way == 1 ? 0 : n), self->rand);
  if (way > 1)
    descend (self, CHIARO_ROUND_GROW, cancellable);
  prune_to (self, self->n_knots, self->rand);
}

/* Keeps the knots as the best, if the real solver finds them so. */
static gboolean
judge (ChiaroSearch *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray)   knots = g_array_copy (self->knots);
  g_auto (ChiaroPlane) drawn = { 0 };
  double               sum;

  chiaro_knots_scale (knots, 1 << self->level);
  drawn = self->draw (knots, self->data, cancellable, error);
  if (! drawn.pixels)
    return FALSE;

  sum = measure_error (self, &drawn);
  if (self->best && ! (sum < self->least_error && (int) knots->len <= self->n_knots))
    return TRUE;

  g_clear_pointer (&self->best, g_array_unref);
  chiaro_plane_clear (&self->best_picture);
  self->best = g_steal_pointer (&knots);
  self->best_picture = drawn;
  self->least_error = sum;
  drawn.pixels = NULL;
  return TRUE;
}

/* At full size, crisp edges can be moved to where they are seen. Held where they were traced, they
 * would have other strokes laid along them to make up for that. */
static void
loosen (const GArray *knots)
{
  for (int i = 0; i < (int) knots->len; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      if (! (knot->flags & (CHIARO_KNOT_PLACED | CHIARO_KNOT_SHARP)))
        knot->flags &= ~CHIARO_KNOT_SETTLED;
      else if (knot->flags & CHIARO_KNOT_PLACED && ! (knot->flags & CHIARO_KNOT_OUTLINE))
        knot->flags = (knot->flags & ~CHIARO_KNOT_PLACED) | CHIARO_KNOT_SETTLED;
    }
}

static void
return_to_best (ChiaroSearch *self)
{
  g_array_append_vals (g_array_set_size (self->knots, 0), self->best->data, self->best->len);
  chiaro_knots_scale (self->knots, ldexp (1, -self->level));
  correct (self, &self->best_picture);
}

gboolean
chiaro_search_advance (ChiaroSearch *self, GCancellable *cancellable, GError **error)
{
  ChiaroRoundKind kind = get_kind (self, self->round);
  gboolean        is_judged = kind == CHIARO_ROUND_EXCHANGE || kind == CHIARO_ROUND_CORRECT ||
                       (kind == CHIARO_ROUND_SETTLE && self->best);

  if (self->round == 0)
    {
      self->n_first_knots = (int) self->knots->len;
      self->rand = g_rand_new_with_seed (SEED);
    }
  if (self->best && self->least_error < EXACT * self->target.width * self->target.height)
    {
      while (get_kind (self, self->round) < CHIARO_N_ROUND_KINDS)
        self->round++;
      return TRUE;
    }

  set_level (self, choose_level (self, self->round));
  if ((is_judged || kind == CHIARO_ROUND_COLOR) && ! self->best &&
      ! judge (self, cancellable, error))
    return FALSE;
  if (self->best)
    return_to_best (self);

  if (kind >= CHIARO_ROUND_SETTLE || (is_large (self) && self->level == 0))
    loosen (self->knots);
  if (kind == CHIARO_ROUND_GROW)
    turn_over (self);
  else if (kind == CHIARO_ROUND_EXCHANGE)
    exchange (self, cancellable);
  else if (kind == CHIARO_ROUND_SETTLE && is_large (self))
    grow_to (self, self->n_knots, NULL); /* into the gaps that the last review has left */
  descend (self, kind, cancellable);
  if (kind == CHIARO_ROUND_GROW && is_large (self))
    review_growth (self);
  if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
      (is_judged && ! judge (self, cancellable, error)))
    return FALSE;

  if (kind == CHIARO_ROUND_COLOR)
    g_clear_pointer (&self->best, g_array_unref);
  self->round++;
  return TRUE;
}
