#include "geometry/triangulation.h"

#include "geometry/box-tree.h"
#include "geometry/wide.h"

/* Relative to the sum of a determinant's terms. Derived: a few times their rounding error. */
#define ORIENTATION_DOUBT 1e-15

/* Likewise. Chosen far above rounding, so that points on one circle cannot flip for ever. */
#define CIRCLE_DOUBT 1e-10

int
chiaro_orientation (ChiaroPoint a, ChiaroPoint b, ChiaroPoint c)
{
  double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);

  if (fabs (left - right) > ORIENTATION_DOUBT * (fabs (left) + fabs (right)))
    return chiaro_compare (left, right);

  return chiaro_compare (wide_cross ((WidePoint) { wide_sum (b.x, -a.x), wide_sum (b.y, -a.y) },
                                     (WidePoint) { wide_sum (c.x, -a.x), wide_sum (c.y, -a.y) })
                             .hi,
                         0);
}

gboolean
chiaro_triangulation_encircles (const ChiaroTriangulation *mesh, int triangle, ChiaroPoint p)
{
  ChiaroPoint to[3];
  double      sum = 0, size = 0;

  for (int k = 0; k < 3; k++)
    to[k] = chiaro_point_sub (chiaro_side_start (mesh, 3 * triangle + k), p);
  for (int k = 0; k < 3; k++)
    {
      ChiaroPoint b = to[(k + 1) % 3], c = to[(k + 2) % 3];
      double      lift = chiaro_point_dot (to[k], to[k]);

      sum += lift * chiaro_point_cross (b, c);
      size += lift * (fabs (b.x * c.y) + fabs (b.y * c.x));
    }

  return sum > CIRCLE_DOUBT * size;
}

ChiaroTriangulation *
chiaro_triangulation_new (void)
{
  return g_new0 (ChiaroTriangulation, 1);
}

ChiaroTriangulation *
chiaro_triangulation_copy (const ChiaroTriangulation *mesh)
{
  ChiaroTriangulation *copy = g_new (ChiaroTriangulation, 1);

  *copy = (ChiaroTriangulation) {
    .points = g_memdup2 (mesh->points, mesh->n_points * sizeof (ChiaroPoint)),
    .leaving = g_memdup2 (mesh->leaving, mesh->n_points * sizeof (int)),
    .sides = g_memdup2 (mesh->sides, mesh->n_triangles * sizeof (ChiaroSide[3])),
    .labels = g_memdup2 (mesh->labels, mesh->n_triangles * sizeof (int)),
    .n_points = mesh->n_points,
    .n_triangles = mesh->n_triangles,
  };

  return copy;
}

/* Keeps the order within each group. Groups come in the order of their first triangles. */
static void
gather_groups (int *order, int n, const int *groups, int n_groups)
{
  g_autofree int *given = g_memdup2 (order, n * sizeof *order);
  g_autofree int *sizes = g_new0 (int, n_groups + 1), *next = g_new0 (int, n_groups + 1);

  for (int t = 0; t < n; t++)
    sizes[groups[t]]++;
  for (int i = 0, end = 0; i < n; i++)
    {
      int group = groups[given[i]];

      if (sizes[group] > 0)
        {
          next[group] = end;
          end += sizes[group];
          sizes[group] = 0;
        }
      order[next[group]++] = given[i];
    }
}

ChiaroTriangulation *
chiaro_triangulation_sorted (const ChiaroTriangulation *mesh, const int *groups, int n_groups)
{
  ChiaroTriangulation    *copy = chiaro_triangulation_copy (mesh);
  g_autofree ChiaroPoint *centers = g_new0 (ChiaroPoint, mesh->n_triangles);
  g_autofree int         *places = g_new0 (int, mesh->n_triangles);
  g_autofree int         *order = NULL;

  for (int t = 0; t < mesh->n_triangles; t++)
    centers[t] = chiaro_box_center (chiaro_triangle_box (mesh, t));
  order = chiaro_points_order (centers, mesh->n_triangles);
  if (groups)
    gather_groups (order, mesh->n_triangles, groups, n_groups);
  for (int t = 0; t < mesh->n_triangles; t++)
    places[order[t]] = t;

  for (int s = 0; s < 3 * mesh->n_triangles; s++)
    {
      ChiaroSide side = mesh->sides[3 * order[s / 3] + s % 3];

      if (side.twin != CHIARO_NONE)
        side.twin = 3 * places[side.twin / 3] + side.twin % 3;
      copy->sides[s] = side;
      copy->leaving[side.from] = s;
      copy->labels[s / 3] = mesh->labels[order[s / 3]];
    }

  return copy;
}

void
chiaro_triangulation_free (ChiaroTriangulation *mesh)
{
  if (! mesh)
    return;

  g_free (mesh->points);
  g_free (mesh->leaving);
  g_free (mesh->sides);
  g_free (mesh->labels);
  g_free (mesh->changed);
  g_free (mesh);
}

int
chiaro_triangulation_add_point (ChiaroTriangulation *mesh, ChiaroPoint point)
{
  int capacity = mesh->points_capacity;

  mesh->leaving = chiaro_grow (mesh->leaving, mesh->n_points, &capacity, sizeof (int));
  mesh->points = chiaro_grow (mesh->points, mesh->n_points, &mesh->points_capacity, sizeof point);
  mesh->points[mesh->n_points] = point;
  mesh->leaving[mesh->n_points] = CHIARO_NONE;

  return mesh->n_points++;
}

static void
write_triangle (ChiaroTriangulation *mesh, int triangle, const ChiaroSide sides[3])
{
  for (int k = 0; k < 3; k++)
    {
      mesh->sides[3 * triangle + k] = sides[k];
      mesh->leaving[sides[k].from] = 3 * triangle + k;
      if (sides[k].twin != CHIARO_NONE)
        mesh->sides[sides[k].twin].twin = 3 * triangle + k;
    }

  mesh->changed =
      chiaro_grow (mesh->changed, mesh->n_changed, &mesh->changed_capacity, sizeof (int));
  mesh->changed[mesh->n_changed++] = triangle;
}

int
chiaro_triangulation_add (ChiaroTriangulation *mesh, const ChiaroSide sides[3], int label)
{
  int capacity = mesh->triangles_capacity;

  mesh->labels = chiaro_grow (mesh->labels, mesh->n_triangles, &capacity, sizeof (int));
  mesh->sides = chiaro_grow (mesh->sides, mesh->n_triangles, &mesh->triangles_capacity,
                             sizeof (ChiaroSide[3]));
  mesh->labels[mesh->n_triangles] = label;
  write_triangle (mesh, mesh->n_triangles, sides);

  return mesh->n_triangles++;
}

static ChiaroSide
plain_side (int from, int twin)
{
  return (ChiaroSide) { from, twin, CHIARO_NONE };
}

int
chiaro_triangulation_flip (ChiaroTriangulation *mesh, int side)
{
  int        twin = mesh->sides[side].twin, near = side / 3, far = twin / 3;
  ChiaroSide bc = mesh->sides[chiaro_side_next (side)];
  ChiaroSide ca = mesh->sides[chiaro_side_previous (side)];
  ChiaroSide ad = mesh->sides[chiaro_side_next (twin)];
  ChiaroSide db = mesh->sides[chiaro_side_previous (twin)];

  write_triangle (mesh, near, (ChiaroSide[]) { ca, ad, plain_side (db.from, CHIARO_NONE) });
  write_triangle (mesh, far, (ChiaroSide[]) { db, bc, plain_side (ca.from, 3 * near + 2) });

  return 3 * near + 2;
}

void
chiaro_triangulation_split_triangle (ChiaroTriangulation *mesh, int triangle, int point)
{
  int        first = 3 * triangle, label = mesh->labels[triangle];
  ChiaroSide ab = mesh->sides[first], bc = mesh->sides[first + 1], ca = mesh->sides[first + 2];
  int        second;

  write_triangle (
      mesh, triangle,
      (ChiaroSide[]) { ab, plain_side (bc.from, CHIARO_NONE), plain_side (point, CHIARO_NONE) });
  second = 3 * chiaro_triangulation_add (mesh,
                                         (ChiaroSide[]) { bc, plain_side (ca.from, CHIARO_NONE),
                                                          plain_side (point, first + 1) },
                                         label);
  chiaro_triangulation_add (
      mesh, (ChiaroSide[]) { ca, plain_side (ab.from, first + 2), plain_side (point, second + 1) },
      label);
}

/* Splits one triangle in two. The halves of its side are left without twins. */
static void
halve (ChiaroTriangulation *mesh, int side, int point, const int tags[2], int halves[2])
{
  ChiaroSide first = { mesh->sides[side].from, CHIARO_NONE, tags[0] };
  ChiaroSide second = { point, CHIARO_NONE, tags[1] };
  ChiaroSide bc = mesh->sides[chiaro_side_next (side)];
  ChiaroSide ca = mesh->sides[chiaro_side_previous (side)];

  halves[0] = side - side % 3;
  write_triangle (mesh, side / 3, (ChiaroSide[]) { first, plain_side (point, CHIARO_NONE), ca });
  halves[1] = 3 * chiaro_triangulation_add (
                      mesh, (ChiaroSide[]) { second, bc, plain_side (ca.from, halves[0] + 1) },
                      mesh->labels[side / 3]);
}

void
chiaro_triangulation_split_side (ChiaroTriangulation *mesh, int side, int point, int second_tag)
{
  int twin = mesh->sides[side].twin, tag = mesh->sides[side].tag;
  int turn = tag != CHIARO_NONE;
  int near[2], far[2];

  halve (mesh, side, point, (int[]) { tag, second_tag }, near);
  if (twin == CHIARO_NONE)
    return;

  halve (mesh, twin, point, (int[]) { second_tag ^ turn, tag ^ turn }, far);
  for (int i = 0; i < 2; i++)
    {
      mesh->sides[near[i]].twin = far[1 - i];
      mesh->sides[far[1 - i]].twin = near[i];
    }
}

void
chiaro_triangulation_settle (ChiaroTriangulation *mesh, int first)
{
  for (int i = first; i < mesh->n_changed; i++)
    for (int side = 3 * mesh->changed[i], end = side + 3; side < end; side++)
      if (mesh->sides[side].tag == CHIARO_NONE && mesh->sides[side].twin != CHIARO_NONE &&
          chiaro_triangulation_encircles (mesh, side / 3,
                                          chiaro_side_apex (mesh, mesh->sides[side].twin)))
        {
          chiaro_triangulation_flip (mesh, side);
          break;
        }
}

ChiaroWalk
chiaro_triangulation_walk (const ChiaroTriangulation *mesh, int triangle, ChiaroPoint p)
{
  ChiaroWalk walk = { 3 * triangle, CHIARO_WALK_BLOCKED };

  /* Starting from another side at each step breaks the circles that a walk could run in. */
  for (int step = 0; step < 4 * mesh->n_triangles + 4; step++)
    {
      int onward = CHIARO_NONE;

      walk = (ChiaroWalk) { 3 * triangle, CHIARO_WALK_INSIDE };
      for (int k = 0; k < 3 && onward == CHIARO_NONE; k++)
        {
          int side = 3 * triangle + (k + step + step / 7) % 3;
          int turn =
              chiaro_orientation (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), p);

          if (turn < 0 && mesh->sides[side].tag == CHIARO_NONE)
            onward = mesh->sides[side].twin;
          if (turn < 0 || (turn == 0 && walk.result == CHIARO_WALK_INSIDE))
            walk = (ChiaroWalk) { side, turn < 0 ? CHIARO_WALK_BLOCKED : CHIARO_WALK_ON_SIDE };
        }
      if (onward == CHIARO_NONE)
        break;
      triangle = onward / 3;
    }

  return walk;
}
