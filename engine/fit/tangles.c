/* Where two strokes pass between the same two pixels, each hides a side of the other. Nothing then
 * keeps them from winding round each other, which shows only when enlarged. */
#include "fit/tangles.h"

/* The share of its length that a segment may be hidden for. Measured, on drawings. */
#define MOST_HIDDEN 0.25f

/* What a sharp stroke's length counts for, beside a soft one's. Chosen. */
#define SHARP_RANK 3

#define KEPT (CHIARO_KNOT_PLACED | CHIARO_KNOT_FROZEN | CHIARO_KNOT_OUTLINE)

/* For each knot, its stroke's length; or infinity where that must stay. */
static float *
rank_strokes (const ChiaroModel *model)
{
  const GArray      *knots = model->knots;
  const ChiaroKnot  *all = chiaro_knot (knots, 0);
  g_autoptr (GArray) firsts = chiaro_knots_list_strokes (knots);
  float             *ranks = g_new0 (float, knots->len);

  for (guint i = 0; i < firsts->len; i++)
    {
      float length = 0;

      CHIARO_FOR_KNOTS (knot, knots, g_array_index (firsts, int, i))
        length +=
            model->cuts.lengths[knot - all] * (knot->flags & CHIARO_KNOT_SHARP ? SHARP_RANK : 1);
      CHIARO_FOR_KNOTS (knot, knots, g_array_index (firsts, int, i))
        ranks[knot - all] = knot->flags & KEPT ? INFINITY : length;
    }

  return ranks;
}

static gboolean
is_hidden (const ChiaroCuts *cuts, const float *ranks, int segment)
{
  float hidden = 0;

  for (int i = cuts->firsts[segment]; i < cuts->firsts[segment + 1]; i++)
    for (int k = 0; k < 2; k++)
      {
        const ChiaroCut *cut = &cuts->all[i];
        int other = cuts->all[cuts->nearest[cut->pixels[k]][2 * cut->axis + k] - 1].segment;

        if (ranks[other] > ranks[segment])
          {
            hidden += cut->length;
            break;
          }
      }

  return hidden > MOST_HIDDEN * cuts->lengths[segment];
}

/* Like a trimmed end, a knot beside the gap keeps the angle of the segment that it has left. */
static void
unlink_knot (ChiaroKnot *knot, int arm)
{
  *(arm ? &knot->next : &knot->previous) = CHIARO_NONE;
  knot->angles[arm] = knot->angles[1 - arm];
  knot->flags &= ~CHIARO_KNOT_CORNER;
  if (knot->next == CHIARO_NONE && knot->previous == CHIARO_NONE)
    knot->flags |= CHIARO_KNOT_REMOVED;
}

void
chiaro_model_untangle (const ChiaroModel *model)
{
  GArray           *knots = model->knots;
  g_autofree float *ranks = knots->len > 0 ? rank_strokes (model) : NULL;

  for (int i = 0; i < (int) knots->len; i++)
    if (chiaro_knot (knots, i)->next != CHIARO_NONE && is_hidden (&model->cuts, ranks, i))
      {
        unlink_knot (chiaro_knot (knots, chiaro_knot (knots, i)->next), 0);
        unlink_knot (chiaro_knot (knots, i), 1);
      }
  chiaro_knots_compact (knots);
}
