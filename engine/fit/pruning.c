/* Losses suppose that the neighbors make up for a part of what goes. No two changes of one call
 * touch the same knot, so their losses add. */
#include "fit/pruning.h"

#include "base/sort.h"
#include "fit/appraisal.h"
#include "geometry/box-tree.h"

/* What is left of each kind of loss after a descent. Measured. */
#define SHAPE_LOSS 0.2f
#define COLOR_LOSS 0.9f
#define WORTH_LOSS 0.25f
#define SLIDE_LOSS 0.2f

/* Ends are joined across this share of their segments. Measured. */
#define MOST_GAP 0.37f

/* In radians: ends that meet at a greater angle make a corner. Chosen by eye. */
#define LEAST_CORNER 0.7f
#define MOST_CORNER  2.7

#define N_SAMPLES 7

/* In px: a stroke that is placed may move so far. Chosen. */
#define IN_PLACE 0.02f

typedef enum
{
  MERGE, /* the segments on both sides of a knot */
  TRIM,  /* an end, or both of a stroke that has no more */
  JOIN
} Kind;

typedef struct
{
  Kind  kind;
  int   knot, other;
  float loss; /* for each knot that goes */
} Change;

typedef struct
{
  GArray                *knots;
  const ChiaroAppraisal *appraisals;
  GArray                *changes;
} Pruner;

static int
get_inner (const ChiaroKnot *end)
{
  return end->next != CHIARO_NONE ? end->next : end->previous;
}

static const ChiaroAppraisal *
get_last_segment (const Pruner *self, int end)
{
  const ChiaroKnot *knot = chiaro_knot (self->knots, end);

  return &self->appraisals[knot->next != CHIARO_NONE ? end : knot->previous];
}

/* Chooses the reaches of one segment in place of two. Returns its mean squared distance from them.
 */
static double
bridge (ChiaroKnot *from, const ChiaroKnot *middle, ChiaroKnot *to)
{
  ChiaroBezier halves[] = { chiaro_knots_span (from, middle), chiaro_knots_span (middle, to) };
  double       first = chiaro_point_distance (from->point, middle->point);
  double       share = first / (first + chiaro_point_distance (middle->point, to->point) + 1e-9);
  double       bend = fabs (chiaro_angle_between (from->angles[1], middle->angles[0]) +
                            chiaro_angle_between (middle->angles[1], to->angles[0]));
  double       sum = 0;
  ChiaroBezier whole;

  from->reaches[1] = to->reaches[0] = MIN (1 / (3 * pow (cos (MIN (bend, G_PI) / 4), 2)), 0.7);
  whole = chiaro_knots_span (from, to);
  for (int i = 1; i <= N_SAMPLES; i++)
    {
      double      t = (double) i / (N_SAMPLES + 1);
      int         half = t > share;
      double      own = half ? (t - share) / (1 - share) : t / share;
      ChiaroPoint offset =
          chiaro_point_sub (chiaro_bezier_at (&whole, t), chiaro_bezier_at (&halves[half], own));

      sum += pow (chiaro_point_cross (chiaro_bezier_direction (&whole, t), offset), 2);
    }

  return sum / N_SAMPLES;
}

static float
weigh_merge (const Pruner *self, int index)
{
  const ChiaroKnot      *knot = chiaro_knot (self->knots, index);
  ChiaroKnot             from = *chiaro_knot (self->knots, knot->previous);
  ChiaroKnot             to = *chiaro_knot (self->knots, knot->next);
  const ChiaroAppraisal *a = &self->appraisals[knot->previous], *b = &self->appraisals[index];
  float                  share = a->length / (a->length + b->length + FLT_MIN);
  float                  blur = knot->blur - from.blur - share * (to.blur - from.blur);
  float                  miss = (float) bridge (&from, knot, &to);
  float loss = (SHAPE_LOSS * miss + blur * blur / 24) * (a->shape_weight + b->shape_weight);

  if (knot->flags & CHIARO_KNOT_PLACED && miss > IN_PLACE * IN_PLACE)
    return INFINITY;

  for (int side = 0; side < 2; side++)
    loss += COLOR_LOSS / 12 * (a->color_weights[side] + b->color_weights[side]) *
            chiaro_lanes_square (knot->colors[side] -
                                 chiaro_lanes_mix (from.colors[side], to.colors[side], share));

  return loss;
}

/* The knot that two ends become. `a` is taken as the end of its stroke, and `b` as the start. */
static ChiaroKnot
make_joint (const Pruner *self, int a, int b, float *loss)
{
  const int  ends[] = { a, b };
  ChiaroKnot joint = *chiaro_knot (self->knots, a), turned[2];
  float      weights[2];
  double     turn;

  for (int k = 0; k < 2; k++)
    {
      const ChiaroKnot *end = chiaro_knot (self->knots, ends[k]);
      int               is_turned = (end->next == CHIARO_NONE) == k;

      turned[k] = *end;
      joint.angles[k] = end->angles[end->next != CHIARO_NONE] + is_turned * G_PI;
      joint.reaches[k] = end->reaches[end->next != CHIARO_NONE];
      for (int side = 0; side < 2; side++)
        turned[k].colors[side] = end->colors[side ^ is_turned];
      weights[k] = get_last_segment (self, ends[k])->shape_weight + FLT_MIN;
    }

  turn = chiaro_angle_between (joint.angles[0], joint.angles[1]);
  joint.point = chiaro_point_mix (turned[0].point, turned[1].point, 0.5);
  joint.blur = (turned[0].blur + turned[1].blur) / 2;
  joint.age = 0;
  joint.flags &= turned[1].flags;
  if (fabs (turn) > LEAST_CORNER)
    {
      ChiaroPoint ways[] = { chiaro_direction (joint.angles[0]),
                             chiaro_direction (joint.angles[1]) };
      ChiaroPoint gap = chiaro_point_sub (turned[1].point, turned[0].point);
      double onward = chiaro_point_cross (gap, ways[1]) / chiaro_point_cross (ways[0], ways[1]);

      joint.flags |= CHIARO_KNOT_CORNER;
      if (fabs (onward) < 2 * chiaro_point_length (gap))
        joint.point = chiaro_point_step (turned[0].point, ways[0], onward);
    }
  else
    {
      joint.angles[0] = joint.angles[1] = joint.angles[0] + turn / 2;
    }

  *loss = fabs (turn) > MOST_CORNER ? INFINITY : 0;
  for (int k = 0; k < 2; k++)
    {
      const ChiaroAppraisal *last = get_last_segment (self, ends[k]);
      ChiaroPoint            way = chiaro_knot_get_way (&turned[k]),
                  move = chiaro_point_sub (joint.point, turned[k].point);
      float swing = fabs (turn) > LEAST_CORNER ? 0 : (float) turn * last->length / 20;
      float across = (float) chiaro_point_cross (way, move), blur = joint.blur - turned[k].blur;

      *loss += weights[k] * (SHAPE_LOSS * (across * across / 3 + swing * swing) + blur * blur / 8) +
               SLIDE_LOSS * last->worth * (float) fabs (chiaro_point_dot (way, move)) /
                   (last->length + 1);
      for (int side = 0; side < 2; side++)
        {
          joint.colors[side] = (turned[0].colors[side] + turned[1].colors[side]) / 2;
          *loss += COLOR_LOSS / 4 * last->color_weights[side] *
                   chiaro_lanes_square (joint.colors[side] - turned[k].colors[side]);
        }
    }

  return joint;
}

static void
offer (const Pruner *self, Change change)
{
  g_array_append_val (self->changes, change);
}

static void
offer_joins (const Pruner *self, const GArray *ends)
{
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, ends->len + 1);
  g_autoptr (ChiaroBoxTree) tree = NULL;
  g_autoptr (GArray)        found = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < ends->len; i++)
    {
      int         end = g_array_index (ends, int, i);
      ChiaroPoint point = chiaro_knot (self->knots, end)->point;

      boxes[i] =
          chiaro_box_around (point, point, MOST_GAP / 2 * get_last_segment (self, end)->length);
    }
  tree = chiaro_box_tree_new (boxes, (int) ends->len);

  for (guint i = 0; i < ends->len; i++)
    {
      chiaro_box_tree_query (tree, boxes[i], found);
      for (guint k = 0; k < found->len; k++)
        {
          Change change = { JOIN, g_array_index (ends, int, i),
                            g_array_index (ends, int, g_array_index (found, int, k)), 0 };

          if (change.other <= change.knot ||
              get_inner (chiaro_knot (self->knots, change.knot)) == change.other)
            continue;

          make_joint (self, change.knot, change.other, &change.loss);
          offer (self, change);
        }
    }
}

static void
list_changes (const Pruner *self)
{
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < (int) self->knots->len; i++)
    {
      const ChiaroKnot *knot = chiaro_knot (self->knots, i);

      if (knot->flags & CHIARO_KNOT_FROZEN ||
          (knot->flags & CHIARO_KNOT_OUTLINE && knot->previous == knot->next))
        continue;

      if (knot->previous == CHIARO_NONE || knot->next == CHIARO_NONE)
        {
          const ChiaroKnot *inner = chiaro_knot (self->knots, get_inner (knot));
          gboolean          is_alone = inner->previous == CHIARO_NONE || inner->next == CHIARO_NONE;

          if (! is_alone || ! (inner->flags & CHIARO_KNOT_FROZEN))
            offer (self, (Change) { TRIM, i, get_inner (knot),
                                    WORTH_LOSS * get_last_segment (self, i)->worth /
                                        (is_alone ? 2.0f : 1) });
          g_array_append_val (ends, i);
        }
      else if (knot->previous != knot->next)
        {
          offer (self, (Change) { MERGE, i, knot->next, weigh_merge (self, i) });
        }
      else
        {
          offer (self,
                 (Change) { TRIM, i, knot->next,
                            WORTH_LOSS *
                                (self->appraisals[i].worth + self->appraisals[knot->next].worth) /
                                2 });
        }
    }
  if (ends->len > 0)
    offer_joins (self, ends);
}

static void
merge (GArray *knots, int index)
{
  ChiaroKnot *knot = chiaro_knot (knots, index), *from = chiaro_knot (knots, knot->previous);
  ChiaroKnot *to = chiaro_knot (knots, knot->next);

  bridge (from, knot, to);
  from->next = knot->next;
  to->previous = knot->previous;
  knot->flags |= CHIARO_KNOT_REMOVED;
}

static int
trim (GArray *knots, int index, int inner)
{
  ChiaroKnot *rest = chiaro_knot (knots, inner);

  chiaro_knot (knots, index)->flags |= CHIARO_KNOT_REMOVED;
  if (rest->previous == index)
    chiaro_knot_unlink (rest, 0);
  if (rest->next == index)
    chiaro_knot_unlink (rest, 1);

  return rest->flags & CHIARO_KNOT_REMOVED ? 2 : 1;
}

static void
join (GArray *knots, int a, int b, ChiaroKnot joint)
{
  if (chiaro_knot (knots, a)->next != CHIARO_NONE)
    chiaro_knots_reverse (knots, a);
  if (chiaro_knot (knots, b)->previous != CHIARO_NONE)
    chiaro_knots_reverse (knots, b);

  joint.previous = chiaro_knot (knots, a)->previous;
  joint.next = chiaro_knot (knots, b)->next;
  *chiaro_knot (knots, a) = joint;
  chiaro_knot (knots, joint.next)->previous = a;
  chiaro_knot (knots, b)->flags |= CHIARO_KNOT_REMOVED;
}

/* Marks the knots that a change concerns, unless another has one of them. */
static gboolean
reserve (const GArray *knots, Change change, guint8 *is_touched)
{
  const ChiaroKnot *knot = chiaro_knot (knots, change.knot);
  int               all[] = { change.knot, change.other, get_inner (knot),
                change.kind == JOIN    ? get_inner (chiaro_knot (knots, change.other))
                              : change.kind == MERGE ? knot->previous
                                                     : change.knot };

  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    if (is_touched[all[i]])
      return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (all); i++)
    is_touched[all[i]] = TRUE;

  return TRUE;
}

static int
compare_changes (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Change *) a)->loss, ((const Change *) b)->loss);
}

void
chiaro_model_prune (const ChiaroModel *model, ChiaroPruning pruning)
{
  GArray                     *knots = model->knots;
  g_autofree ChiaroAppraisal *appraisals = chiaro_model_appraise (model);
  g_autoptr (GArray)          changes = g_array_new (FALSE, FALSE, sizeof (Change));
  g_autofree guint8          *is_touched = g_new0 (guint8, knots->len + 1);
  Pruner                      self = { knots, appraisals, changes };

  list_changes (&self);
  for (guint i = 0; i < changes->len; i++)
    g_array_index (changes, Change, i).loss *= chiaro_guess_luck (pruning.rand);
  g_array_sort (changes, compare_changes);
  for (guint i = 0; i < changes->len && pruning.n_knots > 0; i++)
    {
      Change change = g_array_index (changes, Change, i);

      if (! (change.loss < pruning.most_loss))
        break;
      if (is_touched[change.knot] || is_touched[change.other] ||
          ! reserve (knots, change, is_touched))
        continue;

      if (change.kind == MERGE)
        merge (knots, change.knot);
      else if (change.kind == JOIN)
        join (knots, change.knot, change.other,
              make_joint (&self, change.knot, change.other, &change.loss));
      pruning.n_knots -= change.kind == TRIM ? trim (knots, change.knot, change.other) : 1;
    }
  chiaro_knots_compact (knots);
}
