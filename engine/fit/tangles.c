/* Where two strokes pass between the same two pixels, each hides a side of the other. Nothing then
 * keeps them from winding round each other, which shows only when enlarged. Nor can the pixels tell
 * whether a narrow kink crosses itself, or a stub its neighbor, and so lets color out. */
#include "fit/tangles.h"

/* The share of its length that a segment may be hidden for. Measured, on drawings. */
#define MOST_HIDDEN 0.25f

/* What a sharp stroke counts for, beside a soft one. Chosen. */
#define SHARP_RANK 3.0f

/* In px: a kink is narrower and shorter than these, and a stub shorter. Measured, on drawings. */
#define KINK_WIDTH  1.2
#define KINK_LENGTH 3
#define STUB_LENGTH 2

#define KEPT (CHIARO_KNOT_PLACED | CHIARO_KNOT_FROZEN | CHIARO_KNOT_OUTLINE)

/* For each knot, its stroke's length times its contrast; or infinity where that must stay. */
static float *
rank_strokes (const ChiaroModel *model)
{
  const GArray      *knots = model->knots;
  const ChiaroKnot  *all = chiaro_knot (knots, 0);
  g_autoptr (GArray) firsts = chiaro_knots_list_strokes (knots);
  float             *ranks = g_new0 (float, knots->len);

  for (guint i = 0; i < firsts->len; i++)
    {
      float rank = 0;

      CHIARO_FOR_KNOTS (knot, knots, g_array_index (firsts, int, i))
        rank += model->cuts.lengths[knot - all] *
                sqrtf (chiaro_lanes_square (knot->colors[1] - knot->colors[0])) *
                (knot->flags & CHIARO_KNOT_SHARP ? SHARP_RANK : 1);
      CHIARO_FOR_KNOTS (knot, knots, g_array_index (firsts, int, i))
        ranks[knot - all] = knot->flags & KEPT ? INFINITY : rank;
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

void
chiaro_model_untangle (const ChiaroModel *model)
{
  GArray           *knots = model->knots;
  g_autofree float *ranks = knots->len > 0 ? rank_strokes (model) : NULL;

  for (int i = 0; i < (int) knots->len; i++)
    if (chiaro_knot (knots, i)->next != CHIARO_NONE && is_hidden (&model->cuts, ranks, i))
      {
        chiaro_knot_unlink (chiaro_knot (knots, chiaro_knot (knots, i)->next), 0);
        chiaro_knot_unlink (chiaro_knot (knots, i), 1);
      }
  chiaro_knots_compact (knots);
}

static gboolean
is_kink (const GArray *knots, const ChiaroKnot *tip)
{
  const ChiaroKnot *before, *after;

  if (tip->previous == CHIARO_NONE || tip->next == CHIARO_NONE || tip->previous == tip->next)
    return FALSE;

  before = chiaro_knot (knots, tip->previous);
  after = chiaro_knot (knots, tip->next);
  return tip->flags & CHIARO_KNOT_SHARP && ! ((before->flags | tip->flags | after->flags) & KEPT) &&
         after->next != tip->previous &&
         chiaro_point_distance (before->point, after->point) < KINK_WIDTH &&
         chiaro_point_distance (tip->point, after->point) < KINK_LENGTH;
}

/* Its three knots become one corner. */
static void
remove_kink (const GArray *knots, ChiaroKnot *tip)
{
  ChiaroKnot *corner = chiaro_knot (knots, tip->previous), *after = chiaro_knot (knots, tip->next);

  corner->point = chiaro_point_mix (corner->point, after->point, 0.5);
  corner->angles[1] = after->angles[1];
  corner->reaches[1] = after->reaches[1];
  corner->flags |= CHIARO_KNOT_CORNER;
  corner->next = after->next;
  if (corner->next == CHIARO_NONE)
    chiaro_knot_unlink (corner, 1);
  else
    chiaro_knot (knots, corner->next)->previous = tip->previous;
  if (corner->previous == CHIARO_NONE)
    chiaro_knot_unlink (corner, 0);

  tip->flags |= CHIARO_KNOT_REMOVED;
  after->flags |= CHIARO_KNOT_REMOVED;
}

static gboolean
starts_stub (const GArray *knots, const ChiaroKnot *first)
{
  const ChiaroKnot *last = first->next == CHIARO_NONE ? NULL : chiaro_knot (knots, first->next);

  return last && first->previous == CHIARO_NONE && last->next == CHIARO_NONE &&
         ! (first->flags & KEPT) && chiaro_point_distance (first->point, last->point) < STUB_LENGTH;
}

void
chiaro_knots_remove_kinks_and_stubs (GArray *knots)
{
  for (int i = 0; i < (int) knots->len; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      if (knot->flags & CHIARO_KNOT_REMOVED)
        continue;

      if (is_kink (knots, knot))
        {
          remove_kink (knots, knot);
        }
      else if (starts_stub (knots, knot))
        {
          knot->flags |= CHIARO_KNOT_REMOVED;
          chiaro_knot (knots, knot->next)->flags |= CHIARO_KNOT_REMOVED;
        }
    }
  chiaro_knots_compact (knots);
}
