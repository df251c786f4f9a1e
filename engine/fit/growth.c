#include "fit/growth.h"

#include "base/bulk.h"
#include "base/sort.h"
#include "fit/appraisal.h"
#include "fit/proposals.h"

/* In px. Chosen: a shorter segment would follow single pixels. */
#define LEAST_SPLIT 5

/* A proposal is passed over if less than this share of its gain is still to be had. Measured. */
#define LEAST_LEFT 0.7f

/* For each pixel, a bit for each size of cell whose gain there has been promised already. */
typedef struct
{
  const ChiaroPlane *shape;
  guint16           *bits;
} Claims;

static guint16 *
get_claim (const Claims *claims, ChiaroPoint point)
{
  return &claims->bits[chiaro_plane_index (claims->shape,
                                           (int) CLAMP (point.x, 0, claims->shape->width - 1),
                                           (int) CLAMP (point.y, 0, claims->shape->height - 1))];
}

static void
claim (const Claims *claims, ChiaroPoint point, int cell)
{
  for (int y = -cell; y <= cell; y++)
    for (int x = -cell; x <= cell; x++)
      *get_claim (claims, (ChiaroPoint) { point.x + x, point.y + y }) |= (guint16) cell;
}

/* An edge shows at every scale, so a finer stroke along a ridge takes its gain too. */
static gboolean
is_claimed (const Claims *claims, const ChiaroRidgePoint *at, int cell)
{
  ChiaroPoint right = chiaro_point_turn (chiaro_direction (at->angle));

  for (int i = -cell / 2; i <= cell / 2; i++)
    if (*get_claim (claims, chiaro_point_step (at->point, right, i)) & (8 * cell - 1) &
        ~(i == 0 ? 0 : cell))
      return TRUE;

  return FALSE;
}

static gboolean
take_proposal (const Claims *claims, const ChiaroProposal *proposal)
{
  const ChiaroRidgePoint *points = (ChiaroRidgePoint *) proposal->points->data;
  float                   left = 0;

  for (guint i = 0; i < proposal->points->len; i++)
    left += is_claimed (claims, &points[i], proposal->cell) ? 0 : points[i].energy;
  if (left < LEAST_LEFT * proposal->gain)
    return FALSE;

  for (guint i = 0; i < proposal->points->len; i++)
    claim (claims, points[i].point, proposal->cell);

  return TRUE;
}

static gboolean
may_split (const ChiaroModel *model, int segment, const ChiaroPlane *brush)
{
  const ChiaroKnot *from = chiaro_knot (model->knots, segment);
  const ChiaroKnot *to = chiaro_knot (model->knots, from->next);
  ChiaroBezier      curve = chiaro_knots_span (from, to);

  return ! (from->flags & to->flags & CHIARO_KNOT_FROZEN) &&
         (! brush || chiaro_plane_sample (brush, chiaro_bezier_at (&curve, 0.5))[0] > 0.5f);
}

/* By falling gain for each knot. Segments are numbered first, and then the proposals. */
static GArray *
list_offers (const ChiaroModel     *model,
             const ChiaroAppraisal *appraisals,
             const GArray          *proposals,
             const ChiaroGrowth    *growth)
{
  GArray *offers = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  int     n = (int) model->knots->len;

  for (int i = 0; i < n; i++)
    if (appraisals[i].length > LEAST_SPLIT && may_split (model, i, growth->brush))
      g_array_append_vals (offers, &(ChiaroKeyed) { -appraisals[i].split_gain, i }, 1);
  for (int i = 0; i < (int) proposals->len; i++)
    {
      const ChiaroProposal *proposal = &g_array_index (proposals, ChiaroProposal, i);

      g_array_append_vals (
          offers, &(ChiaroKeyed) { -proposal->gain / (float) proposal->knots->len, n + i }, 1);
    }
  for (guint i = 0; i < offers->len; i++)
    g_array_index (offers, ChiaroKeyed, i).key *= chiaro_guess_luck (growth->rand);
  g_array_sort (offers, chiaro_compare_keyed);

  return offers;
}

float
chiaro_model_grow (const ChiaroModel *model, ChiaroGrowth growth)
{
  GArray                     *knots = model->knots;
  int                         n_segments = (int) knots->len, end = n_segments + growth.n_knots;
  g_autofree ChiaroAppraisal *appraisals = chiaro_model_appraise (model);
  g_autoptr (GArray) proposals = chiaro_model_propose (model, growth.brush, 2 * growth.n_knots + 8);
  g_autoptr (GArray) offers = list_offers (model, appraisals, proposals, &growth);
  g_autofree guint16 *bits = CHIARO_BULK0 (guint16, chiaro_plane_count (&model->target));
  Claims              claims = { &model->target, bits };

  for (guint i = 0; i < offers->len; i++)
    {
      ChiaroKeyed offer = g_array_index (offers, ChiaroKeyed, i);

      if (-offer.key < growth.least_gain)
        break;

      if (offer.item < n_segments)
        {
          chiaro_knots_split (knots, offer.item, appraisals[offer.item].split_at);
        }
      else
        {
          const ChiaroProposal *proposal =
              &g_array_index (proposals, ChiaroProposal, offer.item - n_segments);

          if ((int) (knots->len + proposal->knots->len) <= end && take_proposal (&claims, proposal))
            chiaro_knots_add_stroke (knots, (ChiaroKnot *) proposal->knots->data,
                                     (int) proposal->knots->len, FALSE);
        }
      if ((int) knots->len >= end)
        return (float) -offer.key;
    }

  return 0;
}
