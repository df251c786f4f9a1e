/* Anchors that all three versions have divide a stroke into spans. A span that they left alone
 * stays ours. Any other becomes theirs, with our values and our own anchors at the same fractions
 * of its length. */
#include "edit/spans.h"

#include "base/sort.h"
#include "edit/match.h"

/* In px: a segment counts as at least this long. Chosen: it only keeps places apart. */
#define SHORTEST 1e-9

/* An anchor that all three have, by its number in each. */
typedef struct
{
  int base, ours, theirs;
} Common;

/* The beads from `from` to `to`, as an open strand. It goes round if `to` is not above `from`, but
 * for an end. */
static ChiaroStrand *
cut_span (const ChiaroStrand *strand, int from, int to, gboolean is_end)
{
  ChiaroStrand *span = chiaro_strand_new ();

  for (int i = from; i <= (to > from || is_end ? to : to + chiaro_strand_length (strand)); i++)
    g_array_append_vals (span->beads, chiaro_strand_bead (strand, i), 1);

  return span;
}

static gboolean
are_alike (const ChiaroStrand *a, const ChiaroStrand *b)
{
  if (chiaro_strand_length (a) != chiaro_strand_length (b))
    return FALSE;

  for (int i = 0; i < chiaro_strand_length (a) - 1; i++)
    for (int k = 0; k < 4; k++)
      if (! chiaro_points_coincide (chiaro_strand_segment (a, i).p[k],
                                    chiaro_strand_segment (b, i).p[k]))
        return FALSE;

  return TRUE;
}

/* Each bead's fraction of the span's length. */
static double *
measure_span (const ChiaroStrand *span)
{
  int     n = chiaro_strand_length (span);
  double *places = g_new0 (double, n + 1);

  for (int i = 1; i < n; i++)
    {
      ChiaroBezier bezier = chiaro_strand_segment (span, i - 1);

      places[i] = places[i - 1] + MAX (chiaro_bezier_length (&bezier, 1), SHORTEST);
    }
  for (int i = 1; i < n; i++)
    places[i] /= places[n - 1];

  return places;
}

/* The segment that holds `place`, and how far along it that is. The span has one. */
static int
locate (const double *places, int n_beads, double place, double *share)
{
  int i = chiaro_find_place (places, n_beads - 1, place);

  *share = places[i + 1] > places[i]
               ? CLAMP ((place - places[i]) / (places[i + 1] - places[i]), 0, 1)
               : 0;

  return i;
}

/* Gives their span our values and our own anchors. */
static void
carry_over (const ChiaroSettings *settings, const ChiaroStrand *ours, ChiaroStrand *theirs)
{
  int                n_ours = chiaro_strand_length (ours), n_theirs = chiaro_strand_length (theirs);
  g_autofree double *our_places = measure_span (ours), *places = measure_span (theirs);
  double             share = 0;

  for (int i = 0; i < n_theirs; i++)
    {
      ChiaroAnchorValues *node = &chiaro_strand_bead (theirs, i)->node;
      int                 k = n_ours > 1 ? locate (our_places, n_ours, places[i], &share) : 0;
      int                 origin = node->origin;

      *node = chiaro_node_mix (&chiaro_strand_bead (ours, k)->node,
                               &chiaro_strand_bead (ours, k + 1)->node, share, settings);
      node->origin = origin;
    }

  /* From the last back, so that the places before each stay right. */
  for (int k = n_ours - 2; k > 0 && n_theirs > 1; k--)
    if (chiaro_strand_bead (ours, k)->node.origin == 0)
      {
        int          i = locate (places, n_theirs, our_places[k], &share);
        ChiaroBezier bezier = chiaro_strand_segment (theirs, i);
        double t = chiaro_bezier_find_length (&bezier, share * chiaro_bezier_length (&bezier, 1));

        chiaro_strand_insert (theirs, i, t, settings)->node = chiaro_strand_bead (ours, k)->node;
        places[i + 1] = our_places[k];
        n_theirs = i + 2;
      }
}

/* Our bead, at our place unless they moved it. */
static ChiaroBead
merge_bead (const ChiaroVersions *all, Common at)
{
  ChiaroBead        bead = *chiaro_strand_bead (all->ours, at.ours);
  const ChiaroBead *theirs = chiaro_strand_bead (all->theirs, at.theirs);

  if (! chiaro_points_coincide (chiaro_strand_bead (all->base, at.base)->anchor.point,
                                theirs->anchor.point))
    bead.anchor = theirs->anchor;
  bead.node.origin = theirs->node.origin;

  return bead;
}

static void
pin (const ChiaroVersions *all, Common at, ChiaroBead *bead)
{
  ChiaroBead   merged = merge_bead (all, at);
  ChiaroPoint  shift = chiaro_point_sub (merged.anchor.point, bead->anchor.point);
  ChiaroAnchor moved = chiaro_anchor_move (bead->anchor, shift);

  *bead = (ChiaroBead) { { moved.in, merged.anchor.point, moved.out }, merged.node };
}

/* Where the stroke begins or ends. One that was opened there had no such end before. */
static Common
find_end (const ChiaroVersions *all, Common nearest, gboolean is_last)
{
  Common end = { 0, 0, 0 };

  if (is_last)
    end = (Common) { chiaro_strand_length (all->base) - 1, chiaro_strand_length (all->ours) - 1,
                     chiaro_strand_length (all->theirs) - 1 };

  return all->base->closed ? (Common) { nearest.base, nearest.ours, end.theirs } : end;
}

static ChiaroStrand *
merge_span (const ChiaroVersions *all, Common from, Common to, gboolean is_end)
{
  g_autoptr (ChiaroStrand) base = cut_span (all->base, from.base, to.base, is_end);
  g_autoptr (ChiaroStrand) ours = cut_span (all->ours, from.ours, to.ours, is_end);
  g_autoptr (ChiaroStrand) theirs = cut_span (all->theirs, from.theirs, to.theirs, is_end);

  if (! are_alike (base, theirs))
    {
      carry_over (all->settings, ours, theirs);
      return g_steal_pointer (&theirs);
    }

  for (int i = 0; i < chiaro_strand_length (ours); i++)
    chiaro_strand_bead (ours, i)->node.origin = 0;
  return g_steal_pointer (&ours);
}

static GArray *
find_commons (const ChiaroVersions *all, const int *matches, gboolean is_reversed)
{
  GArray         *commons = g_array_new (FALSE, FALSE, sizeof (Common));
  int             n_base = chiaro_strand_length (all->base), n = chiaro_strand_length (all->theirs);
  g_autofree int *heirs = g_new0 (int, n_base);

  for (int i = 0; i < chiaro_strand_length (all->ours); i++)
    {
      int base = chiaro_strand_bead (all->ours, i)->node.origin -
                 chiaro_strand_bead (all->base, 0)->node.origin;

      if (base >= 0 && base < n_base)
        heirs[base] = i + 1;
    }
  for (int i = 0; i < n; i++)
    {
      int base = matches[is_reversed ? n - 1 - i : i];

      if (base >= 0 && heirs[base])
        g_array_append_vals (commons, &(Common) { base, heirs[base] - 1, i }, 1);
    }

  return commons;
}

/* The span starts at the strand's last bead. */
static void
append_span (ChiaroStrand *strand, ChiaroStrand *span)
{
  if (chiaro_strand_length (strand) > 0)
    {
      chiaro_strand_bead (span, 0)->anchor.in = chiaro_strand_bead (strand, -1)->anchor.in;
      g_array_set_size (strand->beads, strand->beads->len - 1);
    }
  g_array_append_vals (strand->beads, span->beads->data, span->beads->len);
}

static void
join_spans (const ChiaroVersions *all, const Common *commons, int n, ChiaroStrand *result)
{
  for (int i = result->closed ? 0 : -1; i < n; i++)
    {
      gboolean                 is_first = i < 0, is_last = ! result->closed && i == n - 1;
      Common                   from = is_first ? find_end (all, commons[0], FALSE) : commons[i];
      Common                   to = is_last ? find_end (all, from, TRUE) : commons[(i + 1) % n];
      g_autoptr (ChiaroStrand) span = merge_span (all, from, to, is_first || is_last);

      if (! is_first)
        pin (all, from, chiaro_strand_bead (span, 0));
      if (! is_last)
        pin (all, to, chiaro_strand_bead (span, -1));
      append_span (result, span);
    }

  if (result->closed)
    {
      chiaro_strand_bead (result, 0)->anchor.in = chiaro_strand_bead (result, -1)->anchor.in;
      g_array_set_size (result->beads, result->beads->len - 1);
    }
}

ChiaroStrand *
chiaro_strands_merge (const ChiaroVersions *all)
{
  gboolean           is_reversed;
  g_autofree int    *matches = chiaro_strands_align (all->base, all->theirs, &is_reversed);
  g_autoptr (GArray) commons = find_commons (all, matches, is_reversed);
  ChiaroStrand      *result = chiaro_strand_new ();

  *result = (ChiaroStrand) { result->beads, all->theirs->closed, all->ours->curve_type,
                             all->ours->sides };
  if (is_reversed)
    chiaro_strand_reverse (all->theirs);

  if (commons->len > 0)
    join_spans (all, (const Common *) commons->data, (int) commons->len, result);
  else
    g_array_append_vals (result->beads, all->theirs->beads->data, all->theirs->beads->len);

  if (is_reversed)
    chiaro_strand_reverse (result);
  return result;
}
