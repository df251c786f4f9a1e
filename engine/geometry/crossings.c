/* Finds edges that meet, with a binary tree of boxes over the edges in ring order. Node i has
 * children 2i and 2i + 1, and edge e is node n_leaves + e. */
#include "geometry/crossings.h"

/* Pairs of boxes that overlap. Chosen: a second or two of work, and a star of 10,000 long rays has
 * fewer. */
#define MAX_NEAR_PAIRS 100000000

/* The same for each edge, where a quick answer is wanted. Measured: letters have about 4. */
#define QUICK_PAIRS 32

typedef struct
{
  const ChiaroPoint *points;
  const int         *next;
  ChiaroBox         *boxes;
  gsize              n_leaves;
  double             gap; /* unless 0, edges that come this near count as well */
  int                count, limit;
  int                near_left;
} Counter;

typedef enum
{
  ASIDE,
  NEAR,
  ACROSS,
} Relation;

/* Of an edge to the whole line through another. */
static inline Relation
relate (const Counter *self, gsize edge, gsize line)
{
  ChiaroPoint origin = self->points[line];
  ChiaroPoint along = chiaro_point_sub (self->points[self->next[line]], origin);
  double      from = chiaro_point_cross (along, chiaro_point_sub (self->points[edge], origin));
  double to = chiaro_point_cross (along, chiaro_point_sub (self->points[self->next[edge]], origin));

  if (from * to < 0)
    return ACROSS;

  return MIN (fabs (from), fabs (to)) > 2 * self->gap * (fabs (along.x) + fabs (along.y)) ? ASIDE
                                                                                          : NEAR;
}

/* Whether an end of `edge` comes near `other`, which does not share that end. */
static gboolean
ends_near (const Counter *self, int edge, int other)
{
  ChiaroPoint a = self->points[other], b = self->points[self->next[other]];

  return (self->next[other] != edge &&
          chiaro_segment_distance (self->points[edge], a, b) <= self->gap) ||
         (self->next[edge] != other &&
          chiaro_segment_distance (self->points[self->next[edge]], a, b) <= self->gap);
}

static gboolean
meet (const Counter *self, gsize a, gsize b)
{
  Relation relation = relate (self, a, b);

  if (relation == ASIDE)
    return FALSE;

  return (relation == ACROSS && relate (self, b, a) == ACROSS) ||
         (self->gap > 0 &&
          (ends_near (self, (int) a, (int) b) || ends_near (self, (int) b, (int) a)));
}

/* `a` and `b` are on one level of the tree. */
static void
count_between (Counter *self, gsize a, gsize b)
{
  const ChiaroBox *p = &self->boxes[a];
  const ChiaroBox *q = &self->boxes[b];

  if (p->x1 <= q->x0 || q->x1 <= p->x0 || p->y1 <= q->y0 || q->y1 <= p->y0 ||
      self->count > self->limit || self->near_left < 0)
    return;

  self->near_left--;
  if (a >= self->n_leaves)
    self->count += meet (self, a - self->n_leaves, b - self->n_leaves);
  else
    for (gsize i = 0; i < 4; i++)
      count_between (self, 2 * a + i / 2, 2 * b + i % 2);
}

static int
count (const ChiaroRings *rings, double gap, int limit, int max_near)
{
  g_autofree int       *next = chiaro_rings_successors (rings);
  gsize                 n_leaves = (gsize) 1 << g_bit_storage (rings->n_points);
  g_autofree ChiaroBox *boxes = g_new (ChiaroBox, 2 * n_leaves);
  Counter               self = { rings->points, next, boxes, n_leaves, gap, 0, limit, max_near };

  for (gsize i = 0; i < n_leaves; i++)
    boxes[n_leaves + i] = i < (gsize) rings->n_points
                              ? chiaro_box_around (rings->points[i], rings->points[next[i]], gap)
                              : CHIARO_BOX_EMPTY;

  for (gsize i = n_leaves - 1; i > 0; i--)
    {
      boxes[i] = chiaro_box_union (boxes[2 * i], boxes[2 * i + 1]);
      count_between (&self, 2 * i, 2 * i + 1);
    }

  return self.near_left < 0 ? -1 : self.count;
}

int
chiaro_rings_count_crossings (const GPtrArray *all, int limit)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();

  for (guint i = 0; i < all->len; i++)
    chiaro_rings_append (rings, all->pdata[i]);

  return count (rings, 0, limit, MAX_NEAR_PAIRS);
}

gboolean
chiaro_rings_keep_apart (const ChiaroRings *rings, double gap)
{
  return count (rings, gap, 0, QUICK_PAIRS * rings->n_points) == 0;
}
