/* The steps of a drawing, taken backward, with one more solve for all knots together.
 *
 * The gradient by a color is exact. That by a move is the continuous one: the jump times the
 * residual that it sweeps over, and on each side the slope times the adjoint's slope. That by a
 * blur is a few draws old. */
#include "fit/gradient.h"

/* In px: how far from its tip a stroke's surroundings are read. Chosen: past the pixels that are
 * tied to it. */
#define TIP_REACH 1.5f

/* Measured: the adjoint's slope at a tip is this much more than the pixels beside it show. */
#define JUMP_GROWTH 1.35f

/* What a stroke's wider side adds to its room. Measured. */
#define WIDER_SIDE 0.1f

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
  ChiaroCutFacts     facts = { .blur = cut->blur };

  for (int k = 0; k < 2; k++)
    {
      int         side = chiaro_cut_get_side (cut, k), pixel = cut->pixels[k];
      ChiaroLanes along = (to->colors[side] - from->colors[side]) * per_length;
      float       weight = cut->ties[k] * per_slant;

      facts.colors[side] = cut->colors[side];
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

/* What one segment adds to each of its knots. */
typedef struct
{
  ChiaroLanes colors[2];
  ChiaroPoint point, handle;
  float       blur, length, crowding;
} Share;

typedef struct
{
  const ChiaroModel *model;
  Share (*shares)[2];
} Gathering;

static void
gather_shape (const ChiaroModel *self, const ChiaroCut *cut, Share ends[2])
{
  ChiaroCutFacts facts = chiaro_model_inspect (self, cut);
  ChiaroPoint    normal = { cut->normal[0], cut->normal[1] }, back = chiaro_point_turn (normal);
  float          room = 1 + MIN (facts.widths[0], facts.widths[1]) +
               WIDER_SIDE * MAX (facts.widths[0], facts.widths[1]);

  for (int end = 0; end < 2; end++)
    {
      float  t = end ? cut->t : 1 - cut->t, share = end ? cut->share : 1 - cut->share;
      float  push = cut->length * facts.across * t * t;
      Share *own = &ends[end];

      own->point = chiaro_point_step (chiaro_point_step (own->point, normal, push * t), back,
                                      -cut->length * facts.along * share);
      own->handle = chiaro_point_step (own->handle, normal, 3 * push * (1 - t));
      own->length += cut->length * share;
      own->crowding += cut->length * share / room;
    }
}

static void
gather_values (const ChiaroModel *self, const ChiaroCut *cut, Share ends[2])
{
  ChiaroLanes colors[2], jump = { 0 };
  float       blur = 0;

  for (int k = 0; k < 2; k++)
    {
      colors[chiaro_cut_get_side (cut, k)] = cut->ties[k] * self->adjoint.pixels[cut->pixels[k]];
      blur += cut->ties[k] * self->fields.pixels[cut->pixels[k]][2];
    }
  for (int i = 0; i < cut->n_fringe; i++)
    jump += cut->fringe[i] * self->residual.pixels[chiaro_cut_find_fringe (cut, i)];

  for (int end = 0; end < 2; end++)
    {
      float share = end ? cut->share : 1 - cut->share;

      ends[end].colors[0] += share * (colors[0] - jump);
      ends[end].colors[1] += share * (colors[1] + jump);
      ends[end].blur += share * blur;
    }
}

static void
gather_segments (int first, int end, gpointer data)
{
  const Gathering  *job = data;
  const ChiaroCuts *cuts = &job->model->cuts;

  for (const ChiaroCut *cut = cuts->all + cuts->firsts[first]; cut < cuts->all + cuts->firsts[end];
       cut++)
    {
      gather_values (job->model, cut, job->shares[cut->segment]);
      if (cut->length > 0)
        gather_shape (job->model, cut, job->shares[cut->segment]);
    }
}

/* `arm` is 0 for the segment that arrives, and 1 for the one that leaves. */
static void
take_share (ChiaroKnot *knot, int arm, const ChiaroKnot *other, const Share *share)
{
  float      *moves = knot->gradient.moves;
  ChiaroPoint both = chiaro_point_step (share->point, share->handle, 1);
  ChiaroPoint way = chiaro_knot_get_way (knot), own = chiaro_direction (knot->angles[arm]);
  double      chord = (arm ? 1 : -1) * chiaro_point_distance (knot->point, other->point);

  moves[CHIARO_MOVE_ALONG] += (float) chiaro_point_dot (way, both);
  moves[CHIARO_MOVE_ACROSS] += (float) chiaro_point_cross (way, both);
  moves[CHIARO_MOVE_ANGLE + arm] =
      (float) (chord * knot->reaches[arm] * chiaro_point_cross (own, share->handle));
  moves[CHIARO_MOVE_REACH + arm] = (float) (chord * chiaro_point_dot (own, share->handle));
  moves[CHIARO_MOVE_BLUR] += share->blur;
  for (int side = 0; side < 2; side++)
    knot->gradient.colors[side] += share->colors[side];
  knot->length += share->length;
  knot->crowding += share->crowding;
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
      chiaro_plane_sample (&self->adjoint, chiaro_point_step (tip->point, right, 1)) -
      chiaro_plane_sample (&self->adjoint, chiaro_point_step (tip->point, right, -1));
  ChiaroLanes lift =
      chiaro_plane_sample (&self->sharp, ahead) - (tip->colors[0] + tip->colors[1]) / 2;

  return JUMP_GROWTH * chiaro_lanes_dot (tip->colors[1] - tip->colors[0], rise) / 2 -
         (float) G_PI_2 / TIP_REACH *
             chiaro_lanes_dot (lift, chiaro_plane_sample (&self->adjoint, ahead));
}

static void
gather_knots (int first, int end, gpointer data)
{
  const Gathering *job = data;
  const GArray    *knots = job->model->knots;

  for (int i = first; i < end; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      knot->gradient = (ChiaroKnotVector) { 0 };
      knot->length = knot->crowding = 0;
      if (knot->previous != CHIARO_NONE)
        take_share (knot, 0, chiaro_knot (knots, knot->previous), &job->shares[knot->previous][1]);
      else
        knot->gradient.moves[CHIARO_MOVE_ALONG] -= find_growth (job->model, knot);
      if (knot->next != CHIARO_NONE)
        take_share (knot, 1, chiaro_knot (knots, knot->next), &job->shares[i][0]);
      else
        knot->gradient.moves[CHIARO_MOVE_ALONG] += find_growth (job->model, knot);
    }
}

void
chiaro_model_find_gradients (ChiaroModel *self, int n_cycles)
{
  int        n = (int) self->knots->len;
  g_autofree Share (*shares)[2] = g_malloc0_n (n + 1, sizeof *shares);
  Gathering  job = { self, shares };

  self->by_variance = chiaro_heat_blur_back (self->heat, &self->residual);
  chiaro_plane_fill_margin (&self->residual);
  chiaro_model_solve (self, &self->adjoint, &self->residual, n_cycles);
  chiaro_for_bands (n, CHIARO_SEGMENT_WORK, gather_segments, &job);
  chiaro_for_bands (n, CHIARO_SEGMENT_WORK / 4, gather_knots, &job);
}
