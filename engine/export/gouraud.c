/* Greedy refinement of a constrained Delaunay triangulation: a triangle that strays from the
 * picture is split where it strays most. Viewers mix color and alpha separately, in non-linear
 * sRGB, and the error is measured on that, so triangles are small only where the blend space, the
 * alpha or the shading bends. A jump in color is followed down to SHORTEST, and no further.
 */
#include "export/gouraud.h"

#include "export/probe.h"
#include "geometry/delaunay.h"
#include "geometry/point-set.h"

/* Chosen: no facet shows, and poppler has room for its own steps. */
#define TOLERANCE (1.0f / 255)

/* The span of color below which poppler fills a triangle flat, and the most that one such part may
 * span in all. The first is poppler's own, and the second chosen. */
#define FLAT_STEP      (3.0f / 256)
#define MOST_FLAT_SPAN (1.35f * FLAT_STEP)

/* In px: no shorter side is split. Chosen: about a pixel at 500%. */
#define SHORTEST 0.25

/* In px. Chosen: far below what shows, and far above where rounding would turn a triangle over. */
#define THINNEST 1e-6

/* Below this alpha, a corner takes its hue from the other two. Derived: it rounds to 0. */
#define CLEAR (0.25f / 255)

/* The probe that stands for a triangle's center, after one for each side. */
#define CENTER 3

typedef struct
{
  const ChiaroGouraudSource *source;
  ChiaroTriangulation       *mesh;   /* triangles inside have the label 1 */
  GArray                    *colors; /* ChiaroLanes, for each point */
  GArray                    *test_points;
} Refiner;

typedef struct
{
  ChiaroPoint corners[3];
  ChiaroLanes colors[3];
} Triangle;

static ChiaroTriangulation *
triangulate (const ChiaroRings *polygon)
{
  int             n = polygon->n_points;
  ChiaroPointSet  set = chiaro_point_set_new (n, 0);
  g_autofree int *next = chiaro_rings_successors (polygon);
  g_autofree int (*edges)[2] = g_malloc0_n (n, sizeof *edges);
  ChiaroTriangulation *mesh;

  for (int i = 0; i < n; i++)
    {
      edges[i][0] = chiaro_point_set_intern (&set, polygon->points[i], 0);
      edges[i][1] = chiaro_point_set_intern (&set, polygon->points[next[i]], 0);
    }
  mesh = chiaro_delaunay_new (set.points, set.n_points, (const int (*)[2]) edges, n);
  chiaro_point_set_clear (&set);

  return mesh;
}

static gboolean
is_border (const ChiaroTriangulation *mesh, int side)
{
  return mesh->sides[side].tag != CHIARO_NONE && mesh->sides[side].tag % 2 == 0;
}

static void
label_inside (ChiaroTriangulation *mesh)
{
  g_autoptr (GArray) reached = g_array_new (FALSE, FALSE, sizeof (int));

  memset (mesh->labels, 0, mesh->n_triangles * sizeof *mesh->labels);
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (is_border (mesh, side))
      g_array_append_val (reached, side);

  for (guint i = 0; i < reached->len; i++)
    {
      int triangle = g_array_index (reached, int, i) / 3;

      for (int side = 3 * triangle; side < 3 * triangle + 3 && ! mesh->labels[triangle]; side++)
        if (mesh->sides[side].tag == CHIARO_NONE && mesh->sides[side].twin != CHIARO_NONE)
          g_array_append_val (reached, mesh->sides[side].twin);
      mesh->labels[triangle] = 1;
    }
}

static Triangle
get_triangle (const Refiner *self, int index)
{
  Triangle    triangle;
  ChiaroLanes sum = chiaro_lanes (0);
  float       weight = 0;

  for (int k = 0; k < 3; k++)
    {
      int point = self->mesh->sides[3 * index + k].from;

      triangle.corners[k] = self->mesh->points[point];
      triangle.colors[k] = g_array_index (self->colors, ChiaroLanes, point);
      sum += triangle.colors[k] * triangle.colors[k][3];
      weight += triangle.colors[k][3];
    }

  for (int k = 0; k < 3; k++)
    if (triangle.colors[k][3] < CLEAR && weight > FLT_MIN)
      {
        triangle.colors[k] = sum / weight;
        triangle.colors[k][3] = 0;
      }

  return triangle;
}

static ChiaroVertex
mix (const Triangle *triangle, const double weights[3])
{
  ChiaroVertex vertex = { chiaro_lanes (0), { 0, 0 } };

  for (int k = 0; k < 3; k++)
    {
      vertex.color += triangle->colors[k] * (float) weights[k];
      vertex.point = chiaro_point_step (vertex.point, triangle->corners[k], weights[k]);
    }

  return vertex;
}

static float
measure (const Refiner *self, const Triangle *triangle, const double weights[3])
{
  ChiaroVertex mixed = mix (triangle, weights);

  return chiaro_colors_differ (mixed.color, self->source->sample (mixed.point, self->source->data));
}

/* Whether the triangle strays anywhere but at its center and the middles of its sides. */
static gboolean
hides_detail (const Refiner *self, const Triangle *triangle)
{
  double weights[3];

  for (int k = 0; k < 3; k++)
    {
      weights[0] = weights[1] = weights[2] = 1.0 / 8;
      weights[k] = 6.0 / 8;
      if (measure (self, triangle, weights) > TOLERANCE)
        return TRUE;
    }

  g_array_set_size (self->test_points, 0);
  self->source->list_test_points (chiaro_corners_bounds (triangle->corners), self->test_points,
                                  self->source->data);
  for (guint i = 0; i < self->test_points->len; i++)
    if (chiaro_corners_weigh (triangle->corners, g_array_index (self->test_points, ChiaroPoint, i),
                              weights) &&
        measure (self, triangle, weights) > 1.5f * TOLERANCE)
      return TRUE;

  return FALSE;
}

/* Whether both halves of the side's triangle would keep their orientation. */
static gboolean
can_halve (const ChiaroTriangulation *mesh, int side, ChiaroPoint p)
{
  ChiaroPoint apex = chiaro_side_apex (mesh, side);

  return chiaro_orientation (chiaro_side_start (mesh, side), p, apex) > 0 &&
         chiaro_orientation (p, chiaro_side_end (mesh, side), apex) > 0;
}

static ChiaroPoint
middle_of (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), 0.5);
}

static gboolean
is_thin (const ChiaroTriangulation *mesh, int side)
{
  return chiaro_side_area2 (mesh, side) < THINNEST * chiaro_side_length (mesh, side);
}

/* Splitting a sliver along a border, and not the border, would only make it thinner. */
static gboolean
can_split (const ChiaroTriangulation *mesh, int side)
{
  int twin = mesh->sides[side].twin;

  return chiaro_side_length (mesh, side) > SHORTEST && twin != CHIARO_NONE &&
         (mesh->sides[side].tag != CHIARO_NONE ||
          ! (is_thin (mesh, side) || is_thin (mesh, twin))) &&
         can_halve (mesh, side, middle_of (mesh, side)) &&
         can_halve (mesh, twin, middle_of (mesh, side));
}

/* Poppler halves a triangle's sides again and again, and fills each part with one color. It stops
 * once two of a part's sides span no more than FLAT_STEP, though the third may span twice that. */
static gboolean
would_show_steps (const Triangle *triangle)
{
  float spans[3], greatest, second;

  for (int k = 0; k < 3; k++)
    spans[k] = chiaro_lanes_greatest (
        chiaro_lanes_abs (triangle->colors[k] - triangle->colors[(k + 1) % 3]));
  greatest = fmaxf (spans[0], fmaxf (spans[1], spans[2]));
  second = fmaxf (fminf (spans[0], spans[1]), fminf (fmaxf (spans[0], spans[1]), spans[2]));

  return greatest / exp2f (fmaxf (ceilf (log2f (second / FLAT_STEP)), 1)) > MOST_FLAT_SPAN;
}

/* The triangle's side to split, its CENTER, or CHIARO_NONE. */
static int
choose_split (const Refiner *self, int index)
{
  Triangle triangle = get_triangle (self, index);
  int      worst = CHIARO_NONE, longest = CHIARO_NONE;
  float    greatest = TOLERANCE;
  double   length = 0;

  for (int k = 0; k < 3; k++)
    {
      double weights[3] = { 0.5, 0.5, 0.5 };
      float  error;

      if (! can_split (self->mesh, 3 * index + k))
        continue;

      weights[(k + 2) % 3] = 0;
      error = measure (self, &triangle, weights);
      worst = error > greatest ? k : worst;
      greatest = MAX (greatest, error);
      longest = chiaro_side_length (self->mesh, 3 * index + k) > length ? k : longest;
      length = MAX (length, chiaro_side_length (self->mesh, 3 * index + k));
    }
  if (worst != CHIARO_NONE || longest == CHIARO_NONE)
    return worst;

  if (measure (self, &triangle, (double[]) { 1.0 / 3, 1.0 / 3, 1.0 / 3 }) > TOLERANCE)
    return chiaro_side_area2 (self->mesh, 3 * index) > length * length / 4 ? CENTER : longest;

  return would_show_steps (&triangle) || hides_detail (self, &triangle) ? longest : CHIARO_NONE;
}

static void
add_color (Refiner *self, ChiaroPoint p)
{
  ChiaroLanes color = self->source->sample (p, self->source->data);

  g_array_append_val (self->colors, color);
}

static void
split (Refiner *self, int index, int where)
{
  ChiaroTriangulation *mesh = self->mesh;
  int                  side = 3 * index + where % 3;
  ChiaroPoint          p = middle_of (mesh, side);
  int                  point;

  if (where == CENTER)
    p = chiaro_point_mix (p, chiaro_side_apex (mesh, side), 1.0 / 3);
  point = chiaro_triangulation_add_point (mesh, p);
  add_color (self, p);

  mesh->n_changed = 0;
  if (where == CENTER)
    chiaro_triangulation_split_triangle (mesh, index, point);
  else
    chiaro_triangulation_split_side (mesh, side, point, mesh->sides[side].tag);
  chiaro_triangulation_settle (mesh, 0);
}

static void
refine (Refiner *self)
{
  ChiaroTriangulation *mesh = self->mesh;
  g_autoptr (GArray)   queue = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray)   is_settled = g_array_new (FALSE, TRUE, sizeof (guint8));

  for (int i = 0; i < mesh->n_triangles; i++)
    g_array_append_val (queue, i);
  g_array_set_size (is_settled, mesh->n_triangles);

  for (guint turn = 0; turn < queue->len; turn++)
    {
      int index = g_array_index (queue, int, turn), where;

      if (! mesh->labels[index] || is_settled->data[index])
        continue;

      is_settled->data[index] = TRUE;
      where = choose_split (self, index);
      if (where == CHIARO_NONE)
        continue;
      if (g_atomic_int_add (self->source->room, -1) <= 0 ||
          g_cancellable_is_cancelled (self->source->cancellable))
        return;

      split (self, index, where);
      g_array_set_size (is_settled, mesh->n_triangles);
      for (int i = 0; i < mesh->n_changed; i++)
        is_settled->data[mesh->changed[i]] = FALSE;
      g_array_append_vals (queue, mesh->changed, mesh->n_changed);
    }
}

static ChiaroVertex
push_out (const ChiaroTriangulation *mesh, int side, ChiaroVertex vertex)
{
  ChiaroPoint along =
      chiaro_point_sub (chiaro_side_end (mesh, side), chiaro_side_start (mesh, side));

  vertex.point = chiaro_point_step (vertex.point, chiaro_point_turn (chiaro_point_unit (along)),
                                    -CHIARO_OVERLAP);
  return vertex;
}

/* Carries a border's colors outward, and round the corner to the next border. */
static void
add_skirt (const Refiner *self, int side, GArray *vertices)
{
  const ChiaroTriangulation *mesh = self->mesh;
  Triangle                   triangle = get_triangle (self, side / 3);
  int          k = side % 3, next = chiaro_side_follow_edge (mesh, mesh->labels, side);
  ChiaroVertex a = { triangle.colors[k], triangle.corners[k] };
  ChiaroVertex b = { triangle.colors[(k + 1) % 3], triangle.corners[(k + 1) % 3] };
  ChiaroVertex far_a = push_out (mesh, side, a), far_b = push_out (mesh, side, b);
  ChiaroVertex beyond = push_out (mesh, next, b), tip = b;
  double       gap = chiaro_point_distance (far_b.point, beyond.point);

  if (gap < CHIARO_OVERLAP / 2)
    {
      g_array_append_vals (vertices, (ChiaroVertex[]) { a, b, far_a, b, far_a, beyond }, 6);
      return;
    }

  g_array_append_vals (vertices, (ChiaroVertex[]) { a, b, far_a, b, far_a, far_b }, 6);
  tip.point = chiaro_point_step (b.point, chiaro_point_unit (chiaro_point_sub (b.point, a.point)),
                                 CHIARO_OVERLAP);
  if (chiaro_triangle_area2 (a.point, b.point, chiaro_side_end (mesh, next)) > 0)
    g_array_append_vals (vertices, (ChiaroVertex[]) { b, far_b, tip, b, tip, beyond }, 6);
}

GArray *
chiaro_gouraud_cover (const ChiaroRings *polygon, const ChiaroGouraudSource *source)
{
  g_autoptr (ChiaroTriangulation) mesh = triangulate (polygon);
  g_autoptr (ChiaroTriangulation) sorted = NULL;
  g_autoptr (GArray)              colors = g_array_new (FALSE, TRUE, sizeof (ChiaroLanes));
  g_autoptr (GArray)              test_points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  Refiner                         self = { source, mesh, colors, test_points };
  GArray                         *vertices;

  if (! mesh)
    return NULL;

  label_inside (mesh);
  for (int i = 0; i < mesh->n_points - 4; i++)
    add_color (&self, mesh->points[i]);
  g_array_set_size (colors, mesh->n_points);
  refine (&self);

  /* Neighbors share corners, so they compress better together. */
  self.mesh = sorted = chiaro_triangulation_sorted (mesh, NULL, 0);
  vertices = g_array_new (FALSE, FALSE, sizeof (ChiaroVertex));
  for (int side = 0; side < 3 * sorted->n_triangles; side++)
    if (is_border (sorted, side))
      add_skirt (&self, side, vertices);
  for (int i = 0; i < sorted->n_triangles; i++)
    if (sorted->labels[i])
      {
        Triangle triangle = get_triangle (&self, i);

        for (int k = 0; k < 3; k++)
          g_array_append_vals (vertices,
                               &(ChiaroVertex) { triangle.colors[k], triangle.corners[k] }, 1);
      }

  return vertices;
}
