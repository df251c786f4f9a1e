/* Each side of a segment is taken as a strip, across which its color fades evenly into that of the
 * next stroke. A gradient g on a change that has the weight h promises a gain of g² / h.
 *
 * The factors in these estimates are measured, on photographs. */
#include "fit/appraisal.h"

#include "fit/gradient.h"

/* A segment is judged in so many parts. Derived: one more knot lets it follow about as many. */
#define N_PARTS 4

/* An error of this share of a segment's jump is only another way of antialiasing. Measured, on
 * drawings. */
#define ANTIALIASING 0.05f

/* Sums over the length of one part. */
typedef struct
{
  float       length;
  ChiaroLanes colors[2], slopes[2], pulls[2];
  float       widths[2], across, blur;
} Part;

static void
add_cut (Part *part, const ChiaroModel *model, const ChiaroCut *cut)
{
  ChiaroCutFacts facts = chiaro_model_inspect (model, cut);

  part->length += cut->length;
  part->across += cut->length * facts.across;
  part->blur += cut->length * facts.blur;
  for (int side = 0; side < 2; side++)
    {
      part->colors[side] += cut->length * facts.colors[side];
      part->slopes[side] += cut->length * facts.slopes[side];
      part->pulls[side] += cut->length * facts.pulls[side];
      part->widths[side] += cut->length * facts.widths[side];
    }
}

/* The weight, for each px of stroke, of a change of color that is `length` long. */
static float
weigh_color (float width, float length)
{
  return 1 / (1.5f / (width + 0.1f) + 6 / (length + 0.1f));
}

/* Without the stroke, one even fade would run across both strips. */
static float
find_worth (const Part *part, float whole)
{
  float       widths[2], worth = 0, blur = part->blur / part->length;
  ChiaroLanes level = { 0 };

  for (int side = 0; side < 2; side++)
    widths[side] = 3 * weigh_color (part->widths[side] / part->length, 2.5f * whole);
  for (int side = 0; side < 2; side++)
    level += widths[1 - side] * (part->colors[side] + widths[side] * part->slopes[side]) /
             (widths[0] + widths[1]);
  for (int side = 0; side < 2; side++)
    worth += chiaro_lanes_square (part->colors[side] - level) * widths[side] * widths[side] /
             (3 * (widths[side] + 2 * blur));

  return worth / part->length;
}

/* Takes out what the segment's own knots could follow, which is only a descent's unrest. */
static void
remove_trend (Part parts[N_PARTS])
{
  for (int power = 0; power < 2; power++)
    {
      Part sums = { 0 };

      for (int i = 0; i < N_PARTS; i++)
        {
          float mode = power ? (float) i - (N_PARTS - 1) / 2.0f : 1;

          sums.length += mode * mode * parts[i].length;
          sums.across += mode * parts[i].across;
          sums.pulls[0] += mode * parts[i].pulls[0];
          sums.pulls[1] += mode * parts[i].pulls[1];
        }
      for (int i = 0; i < N_PARTS && sums.length > 0; i++)
        {
          float share =
              (power ? (float) i - (N_PARTS - 1) / 2.0f : 1) * parts[i].length / sums.length;

          parts[i].across -= share * sums.across;
          parts[i].pulls[0] -= share * sums.pulls[0];
          parts[i].pulls[1] -= share * sums.pulls[1];
        }
    }
}

static ChiaroAppraisal
appraise_segment (const Part parts[N_PARTS], float length, gboolean can_move)
{
  ChiaroAppraisal result = { .length = length, .split_at = 0.5f };
  float           moment = 0;

  for (int i = 0; i < N_PARTS; i++)
    {
      const Part *part = &parts[i];
      float       blur, jump, shape_weight, gain;

      if (part->length == 0)
        continue;

      blur = part->blur / part->length;
      jump = chiaro_lanes_square (part->colors[1] - part->colors[0]) / part->length;
      shape_weight =
          jump / (3.5f * sqrtf (blur * blur + 0.1f)) +
          chiaro_lanes_square (part->slopes[0] + part->slopes[1]) / part->length *
              weigh_color (MIN (part->widths[0], part->widths[1]) / part->length, length);
      gain =
          can_move ? 1.2f * part->across * part->across / (shape_weight + 1e-3f * part->length) : 0;
      for (int side = 0; side < 2; side++)
        {
          float width = part->widths[side] / part->length;

          gain += chiaro_lanes_square (part->pulls[side]) /
                  (part->length * weigh_color (width, length / 2));
          result.color_weights[side] += part->length * weigh_color (width, 2 * length);
        }
      gain = MAX (gain - ANTIALIASING * ANTIALIASING * jump, 0);
      result.worth += find_worth (part, length);
      result.shape_weight += shape_weight;
      result.blur += blur / N_PARTS;
      result.split_gain += gain;
      moment += gain * ((float) i + 0.5f) / N_PARTS;
    }
  if (result.split_gain > 0)
    result.split_at = CLAMP (moment / result.split_gain, 0.3f, 0.7f);

  return result;
}

ChiaroAppraisal *
chiaro_model_appraise (const ChiaroModel *model)
{
  ChiaroAppraisal  *all = g_new0 (ChiaroAppraisal, model->knots->len + 1);
  const ChiaroCuts *cuts = &model->cuts;

  for (int segment = 0; segment < (int) model->knots->len; segment++)
    {
      Part parts[N_PARTS] = { { 0 } };

      for (const ChiaroCut *cut = cuts->all + cuts->firsts[segment];
           cut < cuts->all + cuts->firsts[segment + 1]; cut++)
        if (cut->length > 0)
          add_cut (&parts[CLAMP ((int) (cut->share * N_PARTS), 0, N_PARTS - 1)], model, cut);
      remove_trend (parts);
      all[segment] =
          appraise_segment (parts, model->cuts.lengths[segment],
                            ! (chiaro_knot (model->knots, segment)->flags & CHIARO_KNOT_PLACED));
    }

  return all;
}
