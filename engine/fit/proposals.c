/* A stroke can add a jump and a crease. So strokes are laid along the ridges of what is missing
 * from the picture, in every halving of its size.
 *
 * Gains are estimates, good to a factor of two or so. A stroke that does not earn its keep is
 * removed again later. */
#include "fit/proposals.h"

#include "base/bulk.h"

/* The error that a px of stroke removes, over the energy. It is more at a larger scale, up to this
 * share of the knots' spacing, past which other strokes are in the way. Measured. */
#define GAIN 7
#define ROOM 0.08f

/* In px: how far a wrong color spreads from a stroke. Measured. */
#define HARM 2

/* What curvature counts for beside slope. At full size it is mostly that of thin lines, which need
 * a stroke on each edge. Measured. */
#define CREASE_WEIGHT      0.9f
#define FINE_CREASE_WEIGHT 0.2f

/* What is left of the energy beside a stroke, where that had better be moved; and the largest cell
 * for which that holds. Measured. */
#define BESIDE_STROKE 0.15f
#define BESIDE_CELL   2

/* An error of this share of the jump across a pixel is only another way of antialiasing. Measured,
 * on drawings. */
#define ANTIALIASING 0.1f

/* In cells: how far a stroke may be from its ridge, its longest segment, and its blur. Measured. */
#define TOLERANCE    0.8f
#define LONGEST_SPAN 55
#define FIRST_BLUR   0.5f

/* Chosen: a longer stroke is laid in parts, over several rounds. */
#define MOST_KNOTS 12

/* In cells: the shortest side of the smallest halving. */
#define LEAST_SIDE 4

typedef struct
{
  const ChiaroModel *model;
  const ChiaroPlane *brush;
  int                cell;
  ChiaroPlane        missing;
} Level;

/* No ridge crosses a sharp stroke. */
static void
weaken_beside_strokes (const Level *self, ChiaroPlane *change)
{
  const ChiaroCuts  *cuts = &self->model->cuts;
  g_autofree guint8 *is_done = CHIARO_BULK0 (guint8, chiaro_plane_count (change));
  int                stride = self->model->target.stride;

  for (int i = 0; i < 2 * cuts->n; i++)
    {
      int pixel = cuts->all[i / 2].pixels[i % 2];
      int at = chiaro_plane_index (change, (pixel % stride - 1) / self->cell,
                                   (pixel / stride - 1) / self->cell);

      if (cuts->all[i / 2].blur == 0)
        change->pixels[at] = chiaro_lanes (0);
      change->pixels[at] *= is_done[at] || self->cell > BESIDE_CELL ? 1 : BESIDE_STROKE;
      is_done[at] = TRUE;
    }
}

static void
keep_within (const Level *self, const ChiaroPlane *mask, ChiaroPlane *change)
{
  for (int y = 0; mask && mask->pixels && y < change->height; y++)
    for (int x = 0; x < change->width; x++)
      chiaro_plane_row (change, y)[x] *= chiaro_plane_sample (
          mask, (ChiaroPoint) { (x + 0.5) * self->cell, (y + 0.5) * self->cell })[0];
}

/* Its direction is that of the points nearby, which is steadier than the tensor's. */
static ChiaroKnot
make_knot (const ChiaroRidgePoint *points, int n, int i)
{
  ChiaroPoint way =
      chiaro_point_sub (points[MIN (i + 2, n - 1)].point, points[MAX (i - 2, 0)].point);

  return chiaro_knot_new (points[i].point, chiaro_angle_of (way));
}

static gboolean
spans (const ChiaroRidgePoint *points, int n, int first, int last)
{
  ChiaroKnot   from = make_knot (points, n, first), to = make_knot (points, n, last);
  ChiaroBezier curve = chiaro_knots_span (&from, &to);

  for (int i = first + 2; i < last; i += 2)
    {
      ChiaroPoint at = chiaro_bezier_at (&curve, (double) (i - first) / (last - first));

      if (fabs (chiaro_point_cross (chiaro_direction (points[i].angle),
                                    chiaro_point_sub (at, points[i].point))) > TOLERANCE)
        return FALSE;
    }

  return chiaro_point_distance (from.point, to.point) > (last - first) / 2.0;
}

static void
add_knot (const Level *self, ChiaroProposal *proposal, int i)
{
  ChiaroKnot knot =
      make_knot ((ChiaroRidgePoint *) proposal->points->data, (int) proposal->points->len, i);
  ChiaroPoint right = chiaro_point_turn (chiaro_knot_get_way (&knot)), at = knot.point;

  knot.point = chiaro_point_scale (at, self->cell);
  knot.blur = FIRST_BLUR * (float) self->cell;
  for (int side = 0; side < 2; side++)
    knot.colors[side] = chiaro_lanes_to_gamut (
        chiaro_plane_sample (&self->model->picture,
                             chiaro_point_step (knot.point, right, side ? 1 : -1)) +
        chiaro_plane_sample (&self->missing, chiaro_point_step (at, right, side ? 1 : -1)));
  g_array_append_val (proposal->knots, knot);
}

static ChiaroLanes
sample_picture (const Level *self, const ChiaroRidgePoint *at)
{
  return chiaro_plane_sample (&self->model->picture, chiaro_point_scale (at->point, self->cell));
}

/* A segment's colors change evenly, which spoils whatever else it runs across. */
static float
measure_harm (const Level *self, const ChiaroRidgePoint *points, int n_steps)
{
  ChiaroLanes from = sample_picture (self, points), to = sample_picture (self, points + n_steps);
  float       sum = 0;

  for (int i = 1; i < n_steps; i++)
    sum += chiaro_lanes_square (sample_picture (self, points + i) -
                                chiaro_lanes_mix (from, to, (float) i / (float) n_steps));

  return HARM * (float) self->cell * sum;
}

/* Takes over `points`, which are in cells. A last stretch that is not worth a knot is cut off. */
static ChiaroProposal
propose (const Level *self, GArray *points)
{
  ChiaroProposal    proposal = { points, self->cell, 0, chiaro_knots_new () };
  ChiaroRidgePoint *all = (ChiaroRidgePoint *) points->data;
  int               n = (int) points->len, first = 0;
  float             harm = 0;

  add_knot (self, &proposal, 0);
  while (first == 0 || (proposal.knots->len < MOST_KNOTS &&
                        n - 1 - first > MAX (first / (int) (3 * proposal.knots->len - 3), 2)))
    {
      int last = MIN (first + LONGEST_SPAN, n - 1);

      while (last > first + 2 && ! spans (all, n, first, last))
        last -= 1 + (last - first) / 8;
      add_knot (self, &proposal, last);
      harm += measure_harm (self, all + first, last - first);
      first = last;
    }

  g_array_set_size (points, first + 1);
  for (int i = 0; i <= first; i++)
    {
      all[i].point = chiaro_point_scale (all[i].point, self->cell);
      all[i].energy *= GAIN * (float) self->cell *
                       CLAMP (chiaro_model_get_spacing (self->model) * ROOM, 1, (float) self->cell);
      proposal.gain += all[i].energy;
    }

  for (int i = 0; i <= first; i++)
    all[i].energy *= MAX (1 - harm / (proposal.gain + FLT_MIN), 0);
  proposal.gain = MAX (proposal.gain - harm, 0);

  return proposal;
}

static void
search_level (const Level *self, int n_wanted, GArray *proposals)
{
  g_auto (ChiaroPlane) change = chiaro_plane_measure_change (
      &self->missing, self->cell == 1 ? FINE_CREASE_WEIGHT : CREASE_WEIGHT);
  g_autoptr (GPtrArray) ridges = NULL;

  weaken_beside_strokes (self, &change);
  keep_within (self, self->brush, &change);
  keep_within (self, &self->model->weights, &change);

  ridges = chiaro_change_find_ridges (&change, n_wanted, 0);
  for (guint i = 0; i < ridges->len; i++)
    g_array_append_vals (proposals,
                         (ChiaroProposal[]) { propose (self, g_array_ref (ridges->pdata[i])) }, 1);
}

/* The square of the greatest difference between opposite neighbors. */
static float
measure_jump (const ChiaroPlane *plane, int x, int y)
{
  const ChiaroLanes *above = chiaro_plane_row (plane, MAX (y - 1, 0));
  const ChiaroLanes *row = chiaro_plane_row (plane, y);
  const ChiaroLanes *below = chiaro_plane_row (plane, MIN (y + 1, plane->height - 1));
  int                left = MAX (x - 1, 0), right = MIN (x + 1, plane->width - 1);

  return fmaxf (fmaxf (chiaro_lanes_square (row[right] - row[left]),
                       chiaro_lanes_square (below[x] - above[x])),
                fmaxf (chiaro_lanes_square (below[right] - above[left]),
                       chiaro_lanes_square (below[left] - above[right])));
}

/* The target less the picture, but for what a stroke could not mend. */
static ChiaroPlane
find_missing (const ChiaroModel *model)
{
  ChiaroPlane missing = chiaro_plane_new (model->target.width, model->target.height);

  for (int y = 0; y < missing.height; y++)
    for (int x = 0, at = chiaro_plane_index (&missing, 0, y); x < missing.width; x++, at++)
      {
        ChiaroLanes miss = model->target.pixels[at] - model->picture.pixels[at];
        float       excused = ANTIALIASING * sqrtf (measure_jump (&model->target, x, y) /
                                                    (chiaro_lanes_square (miss) + 1e-12f));

        missing.pixels[at] = miss * MAX (1 - excused, 0);
        if (model->weights.pixels && model->cuts.n > 0)
          missing.pixels[at] *= model->weights.pixels[at];
      }

  /* On a sharp stroke, all of it is antialiasing. */
  for (int i = 0; i < 2 * model->cuts.n; i++)
    if (model->cuts.all[i / 2].blur == 0)
      missing.pixels[model->cuts.all[i / 2].pixels[i % 2]] = chiaro_lanes (0);

  return missing;
}

static void
clear_proposal (gpointer data)
{
  ChiaroProposal *proposal = data;

  g_array_unref (proposal->points);
  g_array_unref (proposal->knots);
}

GArray *
chiaro_model_propose (const ChiaroModel *model, const ChiaroPlane *brush, int n_wanted)
{
  GArray *proposals = g_array_new (FALSE, FALSE, sizeof (ChiaroProposal));
  Level   level = { model, brush, 1, find_missing (model) };

  g_array_set_clear_func (proposals, clear_proposal);
  for (; level.cell == 1 || MIN (level.missing.width, level.missing.height) >= LEAST_SIDE;
       level.cell *= 2)
    {
      ChiaroPlane half;

      chiaro_plane_smooth (&level.missing);
      search_level (&level, n_wanted, proposals);
      half = chiaro_plane_halve (&level.missing);
      chiaro_plane_clear (&level.missing);
      level.missing = half;
    }
  chiaro_plane_clear (&level.missing);

  return proposals;
}
