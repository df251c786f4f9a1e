/* A blob adds the energy k (u − color)², where k = 4 / r² at a distance r, fading out at its reach.
 * Near the center u − color then grows as r², so the blob has its own color there and a round,
 * level top; a pin would give a spike. No k is negative, so a membrane stays within the range of
 * its colors, and has no peak but at a blob.
 *
 * A curve that kept its own color right beside the center would pinch the blob into a flame. So
 * there the blob tints it, about as it would tint the surface if the curve were not there.
 *
 * Springs go only to the triangles that the center can see, so they pass through no stroke. That
 * shadow has a ragged edge, but a jump in k leaves both the color and its slope continuous. */
#include "modes/mesh/springs.h"

#include "base/bulk.h"
#include "base/parallel.h"

/* Derived: its root is the power of r. */
#define STRENGTH 4

/* In spreads: k stops growing this near the center. Chosen: it misses its color by under 0.1%. */
#define CORE 0.004

/* Radon's rule, which is exact to the fifth degree: barycentric coordinates, and a weight. */
static const double SAMPLES[CHIARO_N_SPRINGS][4] = {
  { 1.0 / 3, 1.0 / 3, 1.0 / 3, 0.225 },
  { 0.0597158718, 0.4701420641, 0.4701420641, 0.1323941528 },
  { 0.4701420641, 0.0597158718, 0.4701420641, 0.1323941528 },
  { 0.4701420641, 0.4701420641, 0.0597158718, 0.1323941528 },
  { 0.7974269854, 0.1012865073, 0.1012865073, 0.1259391805 },
  { 0.1012865073, 0.7974269854, 0.1012865073, 0.1259391805 },
  { 0.1012865073, 0.1012865073, 0.7974269854, 0.1259391805 },
};

/* What blobs do to a given control, at its point or the middle of its side. */
typedef struct
{
  ChiaroLanes sum; /* of their colors, each times its weight */
  float       weight;
  guint       turn;
} Tint;

typedef struct
{
  ChiaroPlan    *plan;
  ChiaroNet     *net;
  Tint          *tints; /* for each given control */
  ChiaroSprings *springs;
  GArray        *queue; /* of triangles */
  guint         *seen;  /* for each triangle, the last `turn` that reached it */
  guint          turn;
} Attacher;

void
chiaro_plan_list_outer_blobs (const ChiaroPlan *plan, GArray *blobs)
{
  for (guint i = 0; i < plan->blobs->len; i++)
    for (int tile = 0; tile < 9; tile++)
      {
        ChiaroBlob blob = g_array_index (plan->blobs, ChiaroBlob, i);
        int        column = tile % 3 - 1, row = tile / 3 - 1;
        double     reach = CHIARO_BLOB_REACH * blob.spread;

        blob.center.x += column * plan->period.x;
        blob.center.y += row * plan->period.y;
        if ((column || row ? plan->period.x > 0 : blob.point == CHIARO_NONE) &&
            chiaro_box_distance_squared (plan->box, blob.center) < reach * reach)
          g_array_append_val (blobs, blob);
      }
}

static void
enqueue (Attacher *self, int triangle)
{
  if (self->seen[triangle] != self->turn)
    g_array_append_val (self->queue, triangle);
  self->seen[triangle] = self->turn;
}

static gboolean
is_in_reach (const ChiaroTriangulation *mesh, int side, const ChiaroBlob *blob)
{
  return chiaro_segment_distance (blob->center, chiaro_side_start (mesh, side),
                                  chiaro_side_end (mesh, side)) < CHIARO_BLOB_REACH * blob->spread;
}

/* Positive if the blob lies on the side's own side. */
static double
find_facing (const ChiaroTriangulation *mesh, int side, const ChiaroBlob *blob)
{
  return chiaro_triangle_area2 (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side),
                                blob->center);
}

static void
attach_to (Attacher *self, int triangle, const ChiaroBlob *blob)
{
  const ChiaroTriangulation *mesh = self->plan->triangles;
  ChiaroSprings             *springs = &self->springs[triangle];
  double area = chiaro_side_area2 (mesh, 3 * triangle) / 2, unit = blob->spread * blob->spread;

  for (int i = 0; i < CHIARO_N_SPRINGS; i++)
    {
      ChiaroPoint offset = { -blob->center.x, -blob->center.y };
      double      square, fade;
      float       strength;

      for (int k = 0; k < 3; k++)
        offset =
            chiaro_point_step (offset, chiaro_side_start (mesh, 3 * triangle + k), SAMPLES[i][k]);
      square = chiaro_point_dot (offset, offset);
      fade = MAX (1 - square / (CHIARO_BLOB_REACH * CHIARO_BLOB_REACH * unit), 0);
      strength = (float) (STRENGTH * area * SAMPLES[i][3] * fade * fade * fade /
                          (square + CORE * CORE * unit));
      springs->strengths[i] += strength;
      springs->colors[i] += strength * blob->values.sets[CHIARO_SET_COLOR];
    }
  chiaro_cell_widen_range (chiaro_plan_cell (self->plan, mesh->labels[triangle]), blob->values);
}

static void
tint_curves (Attacher *self, int triangle, const ChiaroBlob *blob)
{
  double reach = CHIARO_TINT_REACH * blob->spread;

  for (int i = 0; i < 6; i++)
    {
      int    given = self->net->controls[triangle][i] - self->net->n_free;
      double distance, fade;

      if (given < 0 || self->tints[given].turn == self->turn)
        continue;

      distance = chiaro_point_distance (
          blob->center, i < 3 ? chiaro_side_start (self->plan->triangles, 3 * triangle + i)
                              : chiaro_side_middle (self->plan, 3 * triangle + i - 3));
      fade = MAX (1 - distance * distance / (reach * reach), 0);
      self->tints[given].weight += (float) (fade * fade * fade);
      self->tints[given].sum += (float) (fade * fade * fade) * blob->values.sets[CHIARO_SET_COLOR];
      self->tints[given].turn = self->turn;
    }
}

/* A side's control is twice the value at its middle, less the mean of its ends. */
static void
apply_tints (const Attacher *self)
{
  ChiaroNet              *net = self->net;
  ChiaroLanes            *values = net->values[CHIARO_SET_COLOR];
  g_autofree ChiaroLanes *changes = CHIARO_BULK0 (ChiaroLanes, net->n_controls);

  for (int i = net->n_free; i < net->n_controls; i++)
    {
      const Tint *tint = &self->tints[i - net->n_free];

      changes[i] = (tint->sum - tint->weight * values[i]) / MAX (tint->weight, 1);
    }
  for (int i = net->n_free; i < net->n_controls; i++)
    {
      const int *controls = net->controls[net->owners[i] / 6];
      int        k = net->owners[i] % 6 - 3;

      values[i] +=
          k < 0 ? changes[i]
                : 2 * changes[i] - (changes[controls[k]] + changes[controls[(k + 1) % 3]]) / 2;
    }
}

/* From the triangles in the queue, and only away from the center. */
static void
flood (Attacher *self, const ChiaroBlob *blob)
{
  const ChiaroTriangulation *mesh = self->plan->triangles;

  for (guint i = 0; i < self->queue->len; i++)
    {
      int triangle = CHIARO_INT (self->queue, i);

      attach_to (self, triangle, blob);
      tint_curves (self, triangle, blob);
      for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
        if ((mesh->sides[side].tag == CHIARO_NONE ||
             chiaro_plan_stretch (self->plan, mesh->sides[side].tag).curve->is_free) &&
            mesh->sides[side].twin != CHIARO_NONE && find_facing (mesh, side, blob) >= 0 &&
            is_in_reach (mesh, side, blob))
          enqueue (self, mesh->sides[side].twin / 3);
    }
  g_array_set_size (self->queue, 0);
  self->turn++;
}

static void
start_at_point (Attacher *self, const ChiaroBlob *blob)
{
  const ChiaroTriangulation *mesh = self->plan->triangles;
  int                        first = mesh->leaving[blob->point], side = first;

  /* Back to the outline, if the point is on that. */
  while (mesh->sides[side].twin != CHIARO_NONE &&
         (side = chiaro_side_next (mesh->sides[side].twin)) != first)
    ;
  first = side;
  do
    {
      if (chiaro_point_cross (chiaro_point_sub (chiaro_side_end (mesh, side), blob->center),
                              blob->way) >= 0 &&
          chiaro_point_cross (chiaro_point_sub (chiaro_side_apex (mesh, side), blob->center),
                              blob->way) <= 0)
        enqueue (self, side / 3);
      side = mesh->sides[chiaro_side_previous (side)].twin;
    }
  while (side != CHIARO_NONE && side != first);
}

static void
attach_outer (Attacher *self)
{
  const ChiaroTriangulation *mesh = self->plan->triangles;
  g_autoptr (GArray)         blobs = g_array_new (FALSE, FALSE, sizeof (ChiaroBlob));
  g_autoptr (GArray)         rim = chiaro_ints_new ();

  chiaro_plan_list_outer_blobs (self->plan, blobs);
  for (int side = 0; blobs->len > 0 && side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].twin == CHIARO_NONE)
      g_array_append_val (rim, side);

  for (guint i = 0; i < blobs->len; i++)
    {
      const ChiaroBlob *blob = &g_array_index (blobs, ChiaroBlob, i);

      for (guint k = 0; k < rim->len; k++)
        if (find_facing (mesh, CHIARO_INT (rim, k), blob) <= 0 &&
            is_in_reach (mesh, CHIARO_INT (rim, k), blob))
          enqueue (self, CHIARO_INT (rim, k) / 3);
      flood (self, blob);
    }
}

ChiaroSprings *
chiaro_plan_attach_springs (ChiaroPlan *plan, ChiaroNet *net, GCancellable *cancellable)
{
  int                n = plan->triangles->n_triangles;
  g_autoptr (GArray) queue = chiaro_ints_new ();
  g_autofree guint  *seen = g_new0 (guint, n);
  g_autofree Tint   *tints = g_new0 (Tint, net->n_controls - net->n_free + 1);
  Attacher self = { plan,  net,  tints, plan->blobs->len ? CHIARO_BULK0 (ChiaroSprings, n) : NULL,
                    queue, seen, 1 };

  for (guint i = 0; i < plan->blobs->len && ! g_cancellable_is_cancelled (cancellable); i++)
    {
      const ChiaroBlob *blob = &g_array_index (plan->blobs, ChiaroBlob, i);

      if (blob->point != CHIARO_NONE)
        start_at_point (&self, blob);
      flood (&self, blob);
    }
  if (g_cancellable_is_cancelled (cancellable))
    g_clear_pointer (&self.springs, g_free);
  if (! self.springs)
    return NULL;

  attach_outer (&self);
  apply_tints (&self);
  return self.springs;
}

void
chiaro_springs_add (const ChiaroSprings   *springs,
                    const ChiaroEquations *equations,
                    int                    triangle,
                    double                 matrix[6][6],
                    ChiaroChannels        *sums)
{
  ChiaroLanes colors[6];

  chiaro_net_get_colors (equations->net, triangle, colors);
  for (int s = 0; s < CHIARO_N_SPRINGS; s++)
    {
      const double  *b = SAMPLES[s];
      double         shares[] = { b[0] * b[0],     b[1] * b[1],     b[2] * b[2],
                                  2 * b[0] * b[1], 2 * b[1] * b[2], 2 * b[2] * b[0] };
      ChiaroChannels pull;

      if (springs->strengths[s] == 0)
        continue;

      for (int c = 0; c < CHIARO_SPARSE_WIDTH; c++)
        {
          pull[c] = springs->colors[s][c];
          for (int i = 0; i < 6; i++)
            pull[c] -= springs->strengths[s] * shares[i] * colors[i][c];
        }
      for (int i = 0; i < 6; i++)
        {
          int row = equations->rows[equations->net->controls[triangle][i]];

          for (int j = 0; j < 6; j++)
            matrix[i][j] += springs->strengths[s] * shares[i] * shares[j];
          for (int c = 0; c < CHIARO_SPARSE_WIDTH && row != CHIARO_NONE; c++)
            sums[row][c] += shares[i] * pull[c];
        }
    }
}
