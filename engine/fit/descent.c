/* Adam (Kingma and Ba, 2015): each number moves by its mean gradient over that gradient's root mean
 * square, so a step has a known length in px, whatever the contrast.
 *
 * Two weak terms join the picture's error, and decide where the pixels cannot. A stroke resists
 * bending, so that it does not wobble. And a color is drawn to that of the picture beside it, so
 * that a sliver between two strokes cannot take a wild one that shows only when enlarged. */
#include "fit/descent.h"

#define MEAN_DECAY     0.6f
#define VARIANCE_DECAY 0.97f

/* A knot whose gradient is below this hardly moves, or it would stray. Measured. */
#define IDLE 0.01f

/* The longest steps. All measured, on photographs. */
#define COLOR_STEP  0.65f  /* share of the picture's root mean square error */
#define ACROSS_STEP 0.13f  /* px, times 1 + the blur */
#define ALONG_STEP  0.022f /* share of the shorter chord */
#define TURN_STEP   4.5f   /* steps across, over the chord */
#define REACH_STEP  0.015f
#define BLUR_STEP   0.05f /* share of the blur */

/* The share of those steps that a settled knot takes. Measured. */
#define SETTLED_RATE 0.3f

/* In prices: what a segment pays for leaving its chord by a radian; and over that, for a blur that
 * grows e times along it. Chosen by eye. */
#define STIFFNESS      0.05f
#define BLUR_STIFFNESS 2

/* In pixels: the weight of the picture's color beside a knot. Chosen by eye. */
#define COLOR_PRIOR 0.3f

/* Limits that keep a segment from looping: in px, radians, and shares of its chord. */
#define LEAST_CHORD 1.0
#define MOST_TURN   1.5
#define LEAST_REACH 0.15
#define MOST_REACH  0.7

/* In px, and as a share of the knots' spacing. Chosen: a sharp edge can still turn soft. */
#define LEAST_BLUR 0.15f
#define MOST_BLUR  0.3f

/* A blur is drawn back to this share of the way to the next stroke, or to so many px. Chosen by
 * eye: more would smear that stroke too. */
#define ROOMY_BLUR   0.45f
#define CROWDED_BLUR 1.5f

/* In px. Chosen: a stroke along the picture's edge stays in it. */
#define INSET 0.05

#define FIXED (CHIARO_KNOT_PLACED | CHIARO_KNOT_FROZEN)

static double
get_chord (const GArray *knots, const ChiaroKnot *knot, int other)
{
  return other == CHIARO_NONE
             ? INFINITY
             : MAX (chiaro_point_distance (knot->point, chiaro_knot (knots, other)->point),
                    LEAST_CHORD);
}

/* The bending of a cubic that leaves its chord by a and b is a² + a b + b². */
static void
stiffen (ChiaroKnot *from, ChiaroKnot *to, float weight)
{
  ChiaroPoint chord = chiaro_point_sub (to->point, from->point);
  double      angle = chiaro_angle_of (chord);
  double      turns[] = { chiaro_angle_between (angle, from->angles[1]),
                          chiaro_angle_between (angle, to->angles[0]) };
  double      twist = weight * 1.5 * (turns[0] + turns[1]) /
                 MAX (chiaro_point_dot (chord, chord), LEAST_CHORD * LEAST_CHORD);

  for (int end = 0; end < 2; end++)
    {
      ChiaroKnot *knot = end ? to : from;
      float      *moves = knot->gradient.moves;

      moves[CHIARO_MOVE_ANGLE + 1 - end] += weight * (float) (turns[end] + turns[1 - end] / 2);
      moves[CHIARO_MOVE_ACROSS] +=
          (float) ((end ? -twist : twist) * chiaro_point_dot (chord, chiaro_knot_get_way (knot)));
      moves[CHIARO_MOVE_BLUR] += (end ? weight : -weight) * BLUR_STIFFNESS *
                                 logf ((to->blur + 0.2f) / (from->blur + 0.2f)) /
                                 (knot->blur + 0.2f);
      moves[CHIARO_MOVE_REACH + 1 - end] += weight * 4 * (float) (knot->reaches[1 - end] - 0.35);
    }
}

static void
draw_colors (const ChiaroModel *model, ChiaroKnot *knot)
{
  ChiaroPoint right = chiaro_point_turn (chiaro_knot_get_way (knot));

  for (int side = 0; side < 2; side++)
    knot->gradient.colors[side] +=
        COLOR_PRIOR *
        (knot->colors[side] -
         chiaro_plane_sample (
             &model->target,
             chiaro_point_step (knot->point, right, (side ? 1 : -1) * (1.0 + knot->blur))));
}

/* Updates the averages, and returns steps that are about 1 long while the gradient holds. */
static ChiaroKnotVector
find_steps (ChiaroKnot *knot)
{
  float            age = (float) ++knot->age;
  float            of_mean = (1 - MEAN_DECAY) / (1 - powf (MEAN_DECAY, age));
  float            of_variance = (1 - VARIANCE_DECAY) / (1 - powf (VARIANCE_DECAY, age));
  ChiaroKnotVector steps;

  for (int i = 0; i < CHIARO_N_MOVES; i++)
    {
      float  g = knot->gradient.moves[i], *mean = &knot->mean.moves[i];
      float *variance = &knot->variance.moves[i];

      *mean += of_mean * (g - *mean);
      *variance += of_variance * (g * g - *variance);
      steps.moves[i] = -*mean / sqrtf (*variance + IDLE * IDLE);
    }

  /* The channels share a variance, so that a step keeps its hue. */
  for (int side = 0; side < 2; side++)
    {
      ChiaroLanes  g = knot->gradient.colors[side], *mean = &knot->mean.colors[side];
      ChiaroLanes *variance = &knot->variance.colors[side];

      *mean += of_mean * (g - *mean);
      *variance += of_variance * (chiaro_lanes_square (g) / 3 - *variance);
      steps.colors[side] = -*mean / sqrtf ((*variance)[0] + 1e-12f);
    }

  return steps;
}

static void
move (const ChiaroModel *model,
      ChiaroKnot        *knot,
      const float       *steps,
      float              rate,
      const ChiaroPlane *brush)
{
  double      chords[] = { get_chord (model->knots, knot, knot->previous),
                           get_chord (model->knots, knot, knot->next) };
  double      shorter = MIN (chords[0], chords[1]), across = rate * ACROSS_STEP * (1 + knot->blur);
  ChiaroPoint way = chiaro_knot_get_way (knot), point = knot->point;
  double      along =
      knot->flags & CHIARO_KNOT_CORNER ? across : MAX (rate * ALONG_STEP * shorter, across);

  point = chiaro_point_step (point, way, along * steps[CHIARO_MOVE_ALONG]);
  point = chiaro_point_step (point, chiaro_point_turn (way), across * steps[CHIARO_MOVE_ACROSS]);
  point = (ChiaroPoint) { CLAMP (point.x, INSET, model->target.width - INSET),
                          CLAMP (point.y, INSET, model->target.height - INSET) };
  for (int k = 0; k < 2; k++)
    {
      int    other = k ? knot->next : knot->previous;
      double chord = knot->flags & CHIARO_KNOT_CORNER ? chords[k] : shorter;

      if (other != CHIARO_NONE &&
          chiaro_point_distance (point, chiaro_knot (model->knots, other)->point) < LEAST_CHORD)
        point = knot->point;
      knot->angles[k] +=
          MIN (TURN_STEP * across / chord, 0.15 * rate) * steps[CHIARO_MOVE_ANGLE + k];
      knot->reaches[k] =
          CLAMP (knot->reaches[k] + rate * REACH_STEP * steps[CHIARO_MOVE_REACH + k],
                 MIN (LEAST_REACH, knot->reaches[k]), MAX (MOST_REACH, knot->reaches[k]));
    }
  if (! brush ||
      chiaro_plane_sample (brush, point)[0] >= chiaro_plane_sample (brush, knot->point)[0])
    knot->point = point;
}

static void
limit_turns (ChiaroKnot *from, ChiaroKnot *to)
{
  double angle = chiaro_angle_of (chiaro_point_sub (to->point, from->point));

  for (int end = 0; end < 2; end++)
    {
      ChiaroKnot *knot = end ? to : from;
      double      turn = chiaro_angle_between (angle, knot->angles[1 - end]);
      double      excess = turn - CLAMP (turn, -MOST_TURN, MOST_TURN);

      if (knot->flags & FIXED)
        continue;

      knot->angles[1 - end] -= excess;
      if (! (knot->flags & CHIARO_KNOT_CORNER))
        knot->angles[end] -= excess;
    }
}

static void
step_knot (const ChiaroModel *model, ChiaroKnot *knot, ChiaroDescent descent)
{
  float  rate = descent.rate * (knot->flags & CHIARO_KNOT_SETTLED ? SETTLED_RATE : 1);
  float *angles = knot->gradient.moves + CHIARO_MOVE_ANGLE;
  float  miss = (float) sqrt (model->error / (3.0 * model->target.width * model->target.height));
  float  color_step = rate * CLAMP (COLOR_STEP * miss, 0.001f, 0.03f);
  ChiaroKnotVector steps;

  if (! (knot->flags & CHIARO_KNOT_CORNER))
    angles[0] = angles[1] = angles[0] + angles[1];
  draw_colors (model, knot);
  steps = find_steps (knot);

  for (int k = 0; k < 2; k++)
    knot->colors[k] = chiaro_lanes_to_gamut (knot->colors[k] + color_step * steps.colors[k]);
  if (descent.keeps_shapes || knot->flags & CHIARO_KNOT_PLACED)
    return;

  knot->blur += rate * BLUR_STEP * (0.3f + knot->blur) * steps.moves[CHIARO_MOVE_BLUR];
  if (knot->crowding > 0)
    knot->blur -=
        rate * 0.2f *
        MAX (knot->blur - MAX (ROOMY_BLUR * knot->length / knot->crowding, CROWDED_BLUR), 0);
  knot->blur =
      CLAMP (knot->blur, LEAST_BLUR, MAX (MOST_BLUR * chiaro_model_get_spacing (model), 1));
  move (model, knot, steps.moves, rate, descent.brush);
}

/* A stroke is sharp all along, or nowhere: blur cannot pass a sharp part, so that would stand out
 * as a scratch. Knots count by their contrast. */
static void
choose_sharpness (const GArray *knots, int first)
{
  float sum = 0, weights = 0;

  CHIARO_FOR_KNOTS (knot, knots, first)
    {
      float weight = chiaro_lanes_square (knot->colors[1] - knot->colors[0]);

      sum += weight * knot->blur;
      weights += weight;
    }

  CHIARO_FOR_KNOTS (knot, knots, first)
    if (! (knot->flags & FIXED))
      knot->flags = sum < CHIARO_FIT_SHARP * weights ? knot->flags | CHIARO_KNOT_SHARP
                                                     : knot->flags & ~CHIARO_KNOT_SHARP;
}

void
chiaro_model_descend (const ChiaroModel *model, ChiaroDescent descent)
{
  const GArray      *knots = model->knots;
  g_autoptr (GArray) strokes = chiaro_knots_list_strokes (knots);

  for (int i = 0; i < (int) knots->len; i++)
    if (chiaro_knot (knots, i)->next != CHIARO_NONE)
      stiffen (chiaro_knot (knots, i), chiaro_knot (knots, chiaro_knot (knots, i)->next),
               STIFFNESS * descent.price);
  for (int i = 0; i < (int) knots->len; i++)
    if (! (chiaro_knot (knots, i)->flags & CHIARO_KNOT_FROZEN))
      step_knot (model, chiaro_knot (knots, i), descent);
  if (descent.keeps_shapes)
    return;

  for (int i = 0; i < (int) knots->len; i++)
    if (chiaro_knot (knots, i)->next != CHIARO_NONE)
      limit_turns (chiaro_knot (knots, i), chiaro_knot (knots, chiaro_knot (knots, i)->next));
  for (guint i = 0; i < strokes->len; i++)
    if (! descent.keeps_soft ||
        chiaro_knot (knots, g_array_index (strokes, int, i))->flags & CHIARO_KNOT_SHARP)
      choose_sharpness (knots, g_array_index (strokes, int, i));
}
