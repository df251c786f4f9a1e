/* The paper minimizes the squared jumps in gradient between flat triangles. On even triangles that
 * is the bending of a thin plate; on uneven ones it depends on how they were cut, and the cuts
 * show. Here triangles are quadratic, and the energy is the plate's on any triangles:
 *
 *   the sum over triangles of   area |H|²
 *   and over inner edges of     2 length H_nn jump + penalty (jump² + twist² / 12)
 *
 * H is the matrix of second derivatives, and H_nn its part across the edge, averaged over both
 * triangles by area. `jump` is the mean jump in slope across the edge, and `twist` the difference
 * between the jumps at its ends. This is the interior penalty method of Engel and others.
 *
 * Without the twist, the energy is a sum of squares, one for each triangle, once each penalty is
 * length² times the sum of (area crowding) / (both areas)² over its two triangles. `crowding` is
 * the sum of the squared cosines between the edge and the triangle's three sides.
 *
 * A bare side has half the energy that it would have against its own mirror image, so the surface
 * levels off there.
 */
#include "modes/mesh/stiffness.h"

#include "base/bulk.h"
#include "base/parallel.h"

/* The penalty, as a multiple of the least. Measured: more makes the jumps smaller, but the solve
 * slower. */
#define FIRMNESS 2.0

/* On a curve, where jumps would line up into a crease. Measured. */
#define CURVE_FIRMNESS 8.0

/* Rows in a block, and the most blocks. Chosen: a block stays in a core's cache. Fewer than four
 * would all touch each other, and gain nothing from threads. */
#define FEW_ROWS   (4 * BLOCK_ROWS)
#define BLOCK_ROWS 3000
#define MAX_BLOCKS 512

/* As a factor. Chosen: far above the rounding in a sound row, and far below what diverges. */
#define MAX_DIAGONAL_ERROR 1.01

/* What each of a triangle's controls adds to the terms of one of its sides. */
typedef struct
{
  float jump[6], twist[6];
  float bend[6]; /* length H_nn, times the triangle's share of both areas */
  float penalty; /* the triangle's part of it */
} SideTerms;

typedef struct
{
  const ChiaroNet           *net;
  const ChiaroTriangulation *mesh;
  ChiaroStiffness           *stiffness;
  SideTerms                 *terms;
  int                       *starts, *uses; /* for each control, the 6 t + i at which it stands */
  float                    **weights;       /* for each worker */
  int                        most_uses;
} Assembler;

static float
get_stiffness (const Assembler *self, int triangle)
{
  return self->net->limpness ? self->net->limpness[triangle].bending : 1;
}

static gboolean
is_bare (const Assembler *self, int side)
{
  return self->net->borders && self->net->borders[side] & CHIARO_BORDER_BARE;
}

static void
find_terms (const Assembler *self, int side, SideTerms *terms)
{
  const ChiaroTriangulation *mesh = self->mesh;
  const ChiaroElement       *e = &self->net->elements[side / 3];
  ChiaroPoint                start = chiaro_side_start (mesh, side);
  ChiaroPoint                along = chiaro_point_sub (chiaro_side_end (mesh, side), start);
  ChiaroPoint                middle = chiaro_point_step (
      chiaro_point_sub (start, chiaro_side_start (mesh, side - side % 3)), along, 0.5);
  double squared = chiaro_point_dot (along, along), length = sqrt (squared), crowding = 1;
  int    twin = is_bare (self, side) ? side : mesh->sides[side].twin;
  double both = (chiaro_side_area2 (mesh, side) + chiaro_side_area2 (mesh, twin)) / 2;
  double share = get_stiffness (self, side / 3) * chiaro_side_area2 (mesh, side) / 2 / both;
  float  nx = (float) (-along.y / length), ny = (float) (along.x / length); /* inward */

  for (int other = chiaro_side_next (side); other != side; other = chiaro_side_next (other))
    {
      ChiaroPoint way =
          chiaro_point_sub (chiaro_side_end (mesh, other), chiaro_side_start (mesh, other));

      crowding += chiaro_point_dot (way, along) * chiaro_point_dot (way, along) /
                  (squared * chiaro_point_dot (way, way));
    }
  terms->penalty =
      (float) ((mesh->sides[side].tag == CHIARO_NONE || twin == side ? FIRMNESS : CURVE_FIRMNESS) *
               squared * share * crowding / both);

  for (int i = 0; i < 6; i++)
    {
      float turn_x = nx * e->xx[i] + ny * e->xy[i], turn_y = nx * e->xy[i] + ny * e->yy[i];

      terms->jump[i] =
          nx * e->x[i] + ny * e->y[i] + turn_x * (float) middle.x + turn_y * (float) middle.y;
      terms->twist[i] = turn_x * (float) along.x + turn_y * (float) along.y;
      terms->bend[i] = (turn_x * nx + turn_y * ny) * (float) (length * share);
    }
}

static void
find_block_terms (int block, int worker, gpointer data)
{
  const Assembler *self = data;
  gint64           n_sides = 3 * (gint64) self->mesh->n_triangles;
  int              n_blocks = self->stiffness->n_blocks;

  for (int side = (int) (n_sides * block / n_blocks); side < n_sides * (block + 1) / n_blocks;
       side++)
    if (chiaro_net_get_twin (self->net, self->mesh, side) != CHIARO_NONE || is_bare (self, side))
      find_terms (self, side, &self->terms[side]);
}

/* Also leaves room for each row's entries: 20 for an edge, or 6 for each triangle at a point, and
 * 2 more if that may lie on a free edge. */
static int
list_uses (Assembler *self)
{
  const ChiaroNet *net = self->net;
  const int       *controls = net->controls[0];
  int              n_quartets = 0;

  for (int use = 0; use < 6 * net->n_elements; use++)
    self->starts[controls[use] + 2]++;
  for (int i = 0; i < net->n_controls; i++)
    {
      if (i < net->n_free)
        {
          self->stiffness->rows[i].first = n_quartets;
          self->most_uses = MAX (self->most_uses, self->starts[i + 2]);
          n_quartets += (MAX (20, 6 * self->starts[i + 2] + (net->borders ? 2 : 0)) + 3) / 4;
        }
      self->starts[i + 2] += self->starts[i + 1];
    }
  for (int use = 0; use < 6 * net->n_elements; use++)
    self->uses[self->starts[controls[use] + 1]++] = use;

  return n_quartets;
}

/* A row being summed, in a worker's array of all the columns. */
typedef struct
{
  float *weights;
  int   *columns; /* those that have been added to, some of them twice */
  int    count;
} Sum;

static inline void
add_entries (Sum *sum, const int columns[6], const float weights[6])
{
  float *row = sum->weights;
  int   *listed = sum->columns + sum->count;

#pragma GCC unroll 6
  for (int j = 0; j < 6; j++)
    {
      *listed = columns[j];
      listed += row[columns[j]] == 0;
      row[columns[j]] += weights[j];
    }
  sum->count = (int) (listed - sum->columns);
}

/* Six numbers are worked on as the first four and the last four. */
static inline ChiaroLanes
load_part (const float six[6], int part)
{
  return *(const ChiaroLanes *) (part ? six + 2 : six);
}

static inline void
add_parts (Sum *sum, const int columns[6], const ChiaroLanes parts[2])
{
  add_entries (
      sum, columns,
      (float[]) { parts[0][0], parts[0][1], parts[0][2], parts[0][3], parts[1][2], parts[1][3] });
}

/* Slopes are linear, so their products are exact at the middles of the sides. */
static void
add_tension (const Assembler *self, int triangle, int i, ChiaroLanes parts[2])
{
  const ChiaroElement *e = &self->net->elements[triangle];
  float                weight = self->net->limpness[triangle].tension *
                 (float) chiaro_side_area2 (self->mesh, 3 * triangle) / 6;

  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    {
      ChiaroPoint p = chiaro_point_sub (chiaro_point_mix (chiaro_side_start (self->mesh, side),
                                                          chiaro_side_end (self->mesh, side), 0.5),
                                        chiaro_side_start (self->mesh, 3 * triangle));
      float       x = (float) p.x, y = (float) p.y;

      for (int j = 0; j < 2; j++)
        parts[j] +=
            weight * (e->x[i] + x * e->xx[i] + y * e->xy[i]) *
                (load_part (e->x, j) + x * load_part (e->xx, j) + y * load_part (e->xy, j)) +
            weight * (e->y[i] + x * e->xy[i] + y * e->yy[i]) *
                (load_part (e->y, j) + x * load_part (e->xy, j) + y * load_part (e->yy, j));
    }
}

static void
add_use (const Assembler *self, int triangle, int i, Sum *sum)
{
  const ChiaroElement *e = &self->net->elements[triangle];
  float                area =
      get_stiffness (self, triangle) * (float) chiaro_side_area2 (self->mesh, 3 * triangle) / 2;
  ChiaroLanes own[2], other[2];

  for (int j = 0; j < 2; j++)
    own[j] = area * e->xx[i] * load_part (e->xx, j) + 2 * area * e->xy[i] * load_part (e->xy, j) +
             area * e->yy[i] * load_part (e->yy, j);
  if (self->net->limpness)
    add_tension (self, triangle, i, own);

  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    {
      int              twin = chiaro_net_get_twin (self->net, self->mesh, side);
      const SideTerms *near = &self->terms[side], *far;
      float            penalty, by_jump, by_twist, by_bend;

      for (int j = 0; j < 2 && is_bare (self, side); j++)
        own[j] +=
            (4 * near->penalty * near->jump[i] + 2 * near->bend[i]) * load_part (near->jump, j) +
            near->penalty * near->twist[i] / 3 * load_part (near->twist, j) +
            2 * near->jump[i] * load_part (near->bend, j);
      if (twin == CHIARO_NONE)
        continue;

      far = &self->terms[twin];
      penalty = near->penalty + far->penalty;
      by_jump = penalty * near->jump[i] + near->bend[i];
      by_twist = penalty * near->twist[i] / 12;
      by_bend = near->jump[i];
      for (int j = 0; j < 2; j++)
        {
          own[j] += by_jump * load_part (near->jump, j) + by_twist * load_part (near->twist, j) +
                    by_bend * load_part (near->bend, j);
          other[j] = by_jump * load_part (far->jump, j) - by_twist * load_part (far->twist, j) +
                     by_bend * load_part (far->bend, j);
        }
      add_parts (sum, self->net->controls[twin / 3], other);
    }

  add_parts (sum, self->net->controls[triangle], own);
}

static inline void
store_entry (ChiaroQuartet *quartets, guint place, int column, float weight)
{
  quartets[place / 4].offsets[place % 4] = column * sizeof (ChiaroLanes);
  quartets[place / 4].weights[place % 4] = weight;
}

/* Leaves the sum empty. A triangle too flat for its numbers to mean anything leaves its controls
 * where they are.
 *
 * Rows are applied to differences, so the diagonal that acts is minus the sum of the rest. Beside a
 * sliver, rounding can make that several times the true one, and relaxing would then diverge. */
static void
store_row (ChiaroStiffness *stiffness, int i, Sum *sum)
{
  ChiaroRow     *row = &stiffness->rows[i];
  ChiaroQuartet *quartets = stiffness->quartets + row->first;
  guint          count = 0;
  double         acting = 0;

  row->diagonal = isnormal (sum->weights[i]) ? MAX (sum->weights[i], 0) : 0;
  sum->weights[i] = 0;
  for (int k = 0; k < sum->count; k++)
    {
      int   column = sum->columns[k];
      float weight = sum->weights[column];

      sum->weights[column] = 0;
      acting -= weight;
      if (weight != 0 && row->diagonal > 0)
        store_entry (quartets, count++, column, weight);
    }
  if (count > 0 && acting > MAX_DIAGONAL_ERROR * row->diagonal)
    row->diagonal = (float) acting;

  while (count % 4 != 0)
    store_entry (quartets, count++, i, 0);
  row->count = (int) count / 4;
  for (int q = 0; q < row->count; q++)
    *(ChiaroLanes *) quartets[q].weights *= 1 / row->diagonal;
  sum->count = 0;
}

static void
make_rows (int block, int worker, gpointer data)
{
  const Assembler *self = data;
  g_autofree int  *columns = CHIARO_BULK0 (int, 24 * self->most_uses + 1);
  int              end = chiaro_stiffness_block_start (self->stiffness, block + 1);
  Sum              sum = { .columns = columns };

  if (! self->weights[worker])
    self->weights[worker] = g_new0 (float, self->stiffness->n_columns);
  sum.weights = self->weights[worker];

  for (int i = chiaro_stiffness_block_start (self->stiffness, block); i < end; i++)
    {
      for (int k = self->starts[i]; k < self->starts[i + 1]; k++)
        add_use (self, self->uses[k] / 6, self->uses[k] % 6, &sum);
      store_row (self->stiffness, i, &sum);
    }
}

ChiaroStiffness *
chiaro_stiffness_new (const ChiaroNet *net, const ChiaroTriangulation *mesh, int n_threads)
{
  ChiaroStiffness      *stiffness = g_new (ChiaroStiffness, 1);
  g_autofree SideTerms *terms = CHIARO_BULK (SideTerms, 3 * (gsize) net->n_elements);
  g_autofree int       *starts = CHIARO_BULK0 (int, net->n_controls + 2);
  g_autofree int       *uses = CHIARO_BULK (int, 6 * (gsize) net->n_elements);
  float                *weights[MAX_BLOCKS] = { NULL };
  Assembler             self = { net, mesh, stiffness, terms, starts, uses, weights, 0 };

  *stiffness = (ChiaroStiffness) {
    .n_rows = net->n_free,
    .n_columns = net->n_controls,
    .rows = CHIARO_BULK (ChiaroRow, net->n_free + 1),
    .n_blocks = net->n_free < FEW_ROWS ? 1 : MIN (net->n_free / BLOCK_ROWS, MAX_BLOCKS),
  };
  stiffness->quartets = CHIARO_BULK (ChiaroQuartet, list_uses (&self) + 1);

  chiaro_parallel_for (stiffness->n_blocks, n_threads, find_block_terms, &self, NULL, NULL);
  chiaro_parallel_for (stiffness->n_blocks, n_threads, make_rows, &self, NULL, NULL);
  for (int i = 0; i < MAX_BLOCKS; i++)
    g_free (weights[i]);

  return stiffness;
}

void
chiaro_stiffness_free (ChiaroStiffness *stiffness)
{
  if (! stiffness)
    return;

  g_free (stiffness->rows);
  g_free (stiffness->quartets);
  g_free (stiffness);
}
