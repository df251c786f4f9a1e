/* Counts crossings with a binary tree of boxes over the edges in ring order. Node i has children
 * 2i and 2i + 1, and edge e is node n_leaves + e. */
#include "geometry/crossings.h"

typedef struct
{
  const ChiaroPoint *points;
  const int         *next;
  ChiaroBox         *boxes;
  gsize              n_leaves;
  int                count, limit;
} Counter;

static gboolean
straddles (const Counter *self, gsize edge, gsize line)
{
  ChiaroPoint origin = self->points[line];
  ChiaroPoint along = chiaro_point_sub (self->points[self->next[line]], origin);

  return chiaro_point_cross (along, chiaro_point_sub (self->points[edge], origin)) *
             chiaro_point_cross (along, chiaro_point_sub (self->points[self->next[edge]], origin)) <
         0;
}

/* `a` and `b` are on one level of the tree. */
static void
count_between (Counter *self, gsize a, gsize b)
{
  const ChiaroBox *p = &self->boxes[a];
  const ChiaroBox *q = &self->boxes[b];

  if (self->count > self->limit || p->x1 <= q->x0 || q->x1 <= p->x0 || p->y1 <= q->y0 ||
      q->y1 <= p->y0)
    return;

  if (a >= self->n_leaves)
    self->count += straddles (self, a - self->n_leaves, b - self->n_leaves) &&
                   straddles (self, b - self->n_leaves, a - self->n_leaves);
  else
    for (gsize i = 0; i < 4; i++)
      count_between (self, 2 * a + i / 2, 2 * b + i % 2);
}

int
chiaro_rings_count_crossings (const GPtrArray *all, int limit)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  g_autofree int         *next = NULL;
  g_autofree ChiaroBox   *boxes = NULL;
  gsize                   n_leaves;
  Counter                 self;

  for (guint i = 0; i < all->len; i++)
    chiaro_rings_append (rings, all->pdata[i]);
  next = chiaro_rings_successors (rings);
  n_leaves = (gsize) 1 << g_bit_storage (rings->n_points);
  boxes = g_new (ChiaroBox, 2 * n_leaves);
  self = (Counter) { rings->points, next, boxes, n_leaves, 0, limit };

  for (gsize i = 0; i < n_leaves; i++)
    {
      boxes[n_leaves + i] = CHIARO_BOX_EMPTY;
      if (i < (gsize) rings->n_points)
        {
          chiaro_box_add (&boxes[n_leaves + i], rings->points[i]);
          chiaro_box_add (&boxes[n_leaves + i], rings->points[next[i]]);
        }
    }

  for (gsize i = n_leaves - 1; i > 0; i--)
    {
      boxes[i] = chiaro_box_union (boxes[2 * i], boxes[2 * i + 1]);
      count_between (&self, 2 * i, 2 * i + 1);
    }

  return self.count;
}
