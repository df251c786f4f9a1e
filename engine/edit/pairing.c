/* Strokes are paired in three rounds: those that share anchors, those of one form that were moved
 * apart (as letters are by typing), and those that merely lie in about the same place. */
#include "edit/match.h"

/* Past this many pairs of leftover strokes, each is compared only with those near it in order. */
#define MAX_PAIRS 1000000

/* For each place that two strokes are apart in their lists. Chosen: it only breaks ties between
 * shares of anchors. */
#define ORDER_COST 1e-9

typedef struct
{
  int         before, after;
  double      cost;
  ChiaroPoint offset;
} Candidate;

typedef struct
{
  const GPtrArray *before, *after;
  ChiaroMatrix     motion;
  ChiaroPairing   *pairings;
  gboolean        *is_taken; /* for each of `before` */
  GArray          *candidates;
} Pairer;

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Candidate *) a)->cost, ((const Candidate *) b)->cost);
}

/* The cheapest first. */
static void
settle (Pairer *self)
{
  g_array_sort (self->candidates, compare_candidates);
  for (guint i = 0; i < self->candidates->len; i++)
    {
      Candidate candidate = g_array_index (self->candidates, Candidate, i);

      if (self->is_taken[candidate.before] || self->pairings[candidate.after].strand >= 0)
        continue;
      self->is_taken[candidate.before] = TRUE;
      self->pairings[candidate.after] =
          (ChiaroPairing) { candidate.before,
                            chiaro_matrix_then (self->motion,
                                                chiaro_matrix_translation (candidate.offset)) };
    }
  g_array_set_size (self->candidates, 0);
}

static void
pair_sharers (Pairer                *self,
              const ChiaroAnchorMap *before,
              const ChiaroAnchorMap *after,
              double                 least_share)
{
  g_autofree int    *votes = g_new0 (int, self->after->len + 1);
  g_autoptr (GArray) voted = g_array_new (FALSE, FALSE, sizeof (int));

  for (int s = 0; s < (int) self->before->len; s++)
    {
      for (int i = before->firsts[s]; i < before->firsts[s + 1]; i++)
        {
          const GArray *found = chiaro_anchor_map_find (
              after, chiaro_point_transform (before->points[i], &self->motion));

          for (guint k = 0; k < found->len; k++)
            if (votes[after->strands[g_array_index (found, int, k)]]++ == 0)
              g_array_append_val (voted, after->strands[g_array_index (found, int, k)]);
        }

      for (guint k = 0; k < voted->len; k++)
        {
          int    other = g_array_index (voted, int, k);
          double share =
              (double) votes[other] / MAX (chiaro_strand_length (self->before->pdata[s]),
                                           chiaro_strand_length (self->after->pdata[other]));

          if (share >= least_share)
            g_array_append_vals (
                self->candidates,
                &(Candidate) { s, other, ORDER_COST * abs (other - s) - share, { 0, 0 } }, 1);
          votes[other] = 0;
        }
      g_array_set_size (voted, 0);
    }
  settle (self);
}

static ChiaroPoint
moved_point (const Pairer *self, const ChiaroStrand *strand, int i)
{
  return chiaro_point_transform (chiaro_strand_bead (strand, i)->anchor.point, &self->motion);
}

/* The cost, or INFINITY. */
typedef double (*Judge) (const Pairer *self, Candidate *candidate);

static double
judge_form (const Pairer *self, Candidate *candidate)
{
  const ChiaroStrand *before = self->before->pdata[candidate->before];
  const ChiaroStrand *after = self->after->pdata[candidate->after];

  if (chiaro_strand_length (before) != chiaro_strand_length (after))
    return INFINITY;

  candidate->offset =
      chiaro_point_sub (chiaro_strand_bead (after, 0)->anchor.point, moved_point (self, before, 0));
  for (int i = 1; i < chiaro_strand_length (before); i++)
    if (! chiaro_points_coincide (
            chiaro_point_step (moved_point (self, before, i), candidate->offset, 1),
            chiaro_strand_bead (after, i)->anchor.point))
      return INFINITY;

  return chiaro_point_length (candidate->offset);
}

static double
judge_place (const Pairer *self, Candidate *candidate)
{
  const ChiaroStrand *before = self->before->pdata[candidate->before];
  const ChiaroStrand *after = self->after->pdata[candidate->after];
  ChiaroBox           a = chiaro_box_transform (chiaro_strand_hull (before), &self->motion);
  ChiaroBox           b = chiaro_strand_hull (after);
  double gap = fabs (a.x0 - b.x0) + fabs (a.y0 - b.y0) + fabs (a.x1 - b.x1) + fabs (a.y1 - b.y1);

  if (self->before->len == 1 && self->after->len == 1)
    return 0;

  return chiaro_boxes_overlap (a, b) && gap < 2 * MAX (chiaro_box_size (a), chiaro_box_size (b))
             ? gap
             : INFINITY;
}

static void
pair_leftovers (Pairer *self, Judge judge)
{
  g_autoptr (GArray) left = g_array_new (FALSE, FALSE, sizeof (int));
  int                n_new = 0, rank = 0, reach;

  for (int s = 0; s < (int) self->before->len; s++)
    if (! self->is_taken[s])
      g_array_append_val (left, s);
  for (guint s = 0; s < self->after->len; s++)
    n_new += self->pairings[s].strand < 0;
  reach = MAX (MAX_PAIRS / (2 * MAX (n_new, 1)), 1);

  for (int s = 0; s < (int) self->after->len; s++)
    if (self->pairings[s].strand < 0)
      {
        for (int k = MAX (rank - reach, 0); k < MIN (rank + reach, (int) left->len); k++)
          {
            Candidate candidate = { .before = g_array_index (left, int, k), .after = s };

            candidate.cost = judge (self, &candidate);
            if (isfinite (candidate.cost))
              g_array_append_val (self->candidates, candidate);
          }
        rank++;
      }
  settle (self);
}

ChiaroPairing *
chiaro_strands_pair (const GPtrArray *before, const GPtrArray *after, ChiaroMatrix *motion)
{
  g_autoptr (ChiaroAnchorMap) old_map = chiaro_anchor_map_new (before);
  g_autoptr (ChiaroAnchorMap) new_map = chiaro_anchor_map_new (after);
  g_autofree gboolean        *is_taken = g_new0 (gboolean, before->len + 1);
  g_autoptr (GArray)          candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  Pairer                      self = { before,
                                       after,
                                       chiaro_motion_find (old_map, new_map),
                                       g_new0 (ChiaroPairing, after->len + 1),
                                       is_taken,
                                       candidates };

  for (guint s = 0; s < after->len; s++)
    self.pairings[s] = (ChiaroPairing) { -1, self.motion };

  /* A stem that two letters have in common must not outweigh a letter that was moved whole. */
  pair_sharers (&self, old_map, new_map, 1);
  pair_leftovers (&self, judge_form);
  pair_sharers (&self, old_map, new_map, 0);
  pair_leftovers (&self, judge_place);

  *motion = self.motion;
  return self.pairings;
}
