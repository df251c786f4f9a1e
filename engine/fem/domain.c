/* The outline is cut at its corners, and then into pieces that a parabola can follow. Their chords
 * are triangulated and refined, with sizes that shrink toward corners, where solutions are
 * singular.
 *
 * Chords can cross where the outline comes close to itself, or bulge too far for their triangles.
 * The pieces are then made flatter, and at last they are the polygon's own edges. */
#include "fem/domain.h"

#include "fem/refinement.h"
#include "geometry/delaunay.h"
#include "geometry/point-set.h"
#include "geometry/tidy.h"

/* Each is multiplied by the growth. In radians, how far a piece may turn; and as a share of its
 * length, how far its bulge at one quarter may be from that at three. Measured with the growth. */
#define PIECE_TURN (24 * G_PI / 180)
#define LOPSIDED   0.008

/* Of the polygon's mean thickness: how far a piece may bulge at first. Measured: few glyphs need
 * a second attempt. */
#define FIRST_BULGE 0.05
#define N_ATTEMPTS  5

/* Chosen: an edge this many times as long as its neighbor is a line beside a curve. */
#define LINE_RATIO 6

/* In radians: corners that turn less are less singular, and get longer sides. Chosen. */
#define SHARP_TURN (G_PI / 3)

/* Chosen: sides that start on a curve are at most this many times as long as its pieces. */
#define BESIDE_CURVE 2.5

/* Chosen: angles of 18 degrees or more. */
#define MAX_SKEW 1.6

/* In one polygon. Chosen: some seconds, and a few hundred MB. */
#define MAX_TRIANGLES 400000

/* Each ring's first one is repeated at its end. */
typedef struct
{
  ChiaroPoint point;
  double      place; /* the length of the outline up to here */
  double      turn;
  double      swing; /* the size of the turns up to here, added up */
  double      bulge; /* of the curve, outward from the edge that starts here */
  gboolean    is_corner, is_cut;
} Vertex;

/* What the side with tag 2 i stands for. */
typedef struct
{
  int    first, last; /* vertices round it */
  double from, to;    /* places */
} Piece;

typedef struct
{
  ChiaroDomain *domain;
  ChiaroMeshing meshing;
  double        max_bulge;
} Builder;

static Vertex *
vertex_at (const ChiaroDomain *domain, int i)
{
  return &g_array_index (domain->vertices, Vertex, i);
}

static Piece *
piece_at (const ChiaroDomain *domain, int i)
{
  return &g_array_index (domain->pieces, Piece, i);
}

static ChiaroPoint
follow_piece (const ChiaroDomain *domain, const Piece *piece, double t)
{
  double        place = piece->from + (piece->to - piece->from) * t, length, share;
  const Vertex *at = vertex_at (domain, piece->first);
  ChiaroPoint   along;

  for (int n = piece->last - piece->first; n > 1; n -= n / 2)
    at += at[n / 2].place <= place ? n / 2 : 0;

  length = at[1].place - at->place;
  share = length > 0 ? (place - at->place) / length : 0;
  along = chiaro_point_sub (at[1].point, at->point);

  return chiaro_point_step (chiaro_point_step (at->point, along, share), chiaro_point_turn (along),
                            length > 0 ? -4 * at->bulge * share * (1 - share) / length : 0);
}

ChiaroPoint
chiaro_domain_follow_side (const ChiaroDomain *domain, int side, double t)
{
  const ChiaroTriangulation *mesh = domain->triangles;

  return mesh->sides[side].tag == CHIARO_NONE
             ? chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), t)
             : follow_piece (domain, piece_at (domain, mesh->sides[side].tag / 2), t);
}

/* The outline */

/* A turn that flattening cannot have made is a corner. */
static Vertex
make_vertex (const ChiaroPoint *ring, int n, int i, double tolerance)
{
  ChiaroPoint in = chiaro_point_sub (ring[i], ring[i > 0 ? i - 1 : n - 1]);
  ChiaroPoint out = chiaro_point_sub (ring[i + 1 < n ? i + 1 : 0], ring[i]);
  double      before = chiaro_point_length (in), after = chiaro_point_length (out);
  Vertex      vertex = { .point = ring[i], .turn = chiaro_turn_between (in, out) };

  vertex.is_corner = fabs (vertex.turn) > 1.5 * CHIARO_DOMAIN_TURN ||
                     fabs (vertex.turn) * MIN (before, after) > 16 * tolerance;
  vertex.is_cut = vertex.is_corner || MAX (before, after) > LINE_RATIO * MIN (before, after);
  vertex.bulge = vertex.is_corner ? 0 : 2 * vertex.turn / (before + after);
  vertex.place = after;

  return vertex;
}

/* At first each vertex has its edge's length as its place, and its curvature as its bulge. */
static void
measure_ring (Vertex *ring, int n, double tolerance)
{
  double place = 0, swing = 0;

  for (Vertex *at = ring; at <= ring + n; at++)
    {
      double length = at->place, here = at->bulge, next = at < ring + n ? at[1].bulge : 0;
      double curvature = at < ring + n && (at->is_corner || at[1].is_corner) ? here + next
                         : here * next <= 0                                  ? 0
                         : fabs (here) < fabs (next)                         ? here
                                                                             : next;

      at->bulge = CLAMP (curvature * length * length / 8, -tolerance, tolerance);
      at->place = place;
      at->swing = swing += fabs (at->turn);
      place += length;
    }
}

/* It starts where it must be cut anyway, if anywhere. */
static void
add_ring (const Builder *self, const ChiaroPoint *points, int n)
{
  g_autofree Vertex *ring = g_new0 (Vertex, n);
  GArray            *all = self->domain->vertices;
  int                start = 0;

  for (int i = 0; i < n; i++)
    {
      ring[i] = make_vertex (points, n, i, self->meshing.tolerance);
      start = ring[i].is_cut && ! ring[start].is_cut ? i : start;
    }
  ring[start].is_cut = TRUE;

  g_array_append_vals (all, ring + start, n - start);
  g_array_append_vals (all, ring, start + 1);
  measure_ring (vertex_at (self->domain, (int) all->len - n - 1), n, self->meshing.tolerance);
}

static gboolean
is_like_parabola (const Builder *self, const Piece *piece)
{
  const Vertex *first = vertex_at (self->domain, piece->first),
               *last = vertex_at (self->domain, piece->last);
  int         n_edges = piece->last - piece->first;
  double      length = piece->to - piece->from;
  double      turn = (last[-1].swing - first->swing) * n_edges / (n_edges - 1);
  ChiaroPoint chord = chiaro_point_sub (last->point, first->point);

  if (turn > (length < self->meshing.finest ? 2 : 1) * PIECE_TURN * self->meshing.growth ||
      turn * length / 8 >= self->max_bulge)
    return FALSE;

  return length < self->meshing.finest ||
         fabs (chiaro_point_cross (chord,
                                   chiaro_point_sub (follow_piece (self->domain, piece, 0.25),
                                                     follow_piece (self->domain, piece, 0.75)))) <=
             (LOPSIDED * self->meshing.growth * length + self->meshing.tolerance) * length;
}

/* A piece that is cut in two gets about half of its turn and length on each side. */
static void
add_pieces (const Builder *self, int first, int last)
{
  const Vertex *all = vertex_at (self->domain, 0);
  Piece         piece = { first, last, all[first].place, all[last].place };
  double        swing = all[last - 1].swing - all[first].swing + DBL_EPSILON;
  int           middle = first + 1;

  if (last == first + 1 || is_like_parabola (self, &piece))
    {
      g_array_append_val (self->domain->pieces, piece);
      return;
    }

  for (int n = last - first - 1; n > 1; n -= n / 2)
    {
      const Vertex *at = &all[middle + n / 2];

      if ((at->swing - fabs (at->turn) / 2 - all[first].swing) / swing +
              (at->place - piece.from) / (piece.to - piece.from) <
          1.01)
        middle += n / 2;
    }
  add_pieces (self, first, middle);
  add_pieces (self, middle, last);
}

/* The triangles */

/* Rings may touch, so some pieces start at the same point. */
static ChiaroTriangulation *
triangulate_chords (const ChiaroDomain *domain)
{
  int                  n = (int) domain->pieces->len;
  ChiaroPointSet       points = chiaro_point_set_new (n, CHIARO_WELD_DISTANCE);
  ChiaroTriangulation *all = NULL;
  gboolean             has_loop = FALSE;
  g_autofree int (*edges)[2] = g_malloc0_n (n + 1, sizeof *edges);

  for (int i = 0; i < n; i++)
    {
      edges[i][0] = chiaro_point_set_intern (
          &points, vertex_at (domain, piece_at (domain, i)->first)->point, 0);
      edges[i][1] = chiaro_point_set_intern (
          &points, vertex_at (domain, piece_at (domain, i)->last)->point, 0);
      has_loop |= edges[i][0] == edges[i][1];
    }
  if (! has_loop)
    all = chiaro_delaunay_new (points.points, points.n_points, (const int (*)[2]) edges, n);
  chiaro_point_set_clear (&points);

  return all;
}

/* For each side of a triangle inside, the piece at whose start it starts; else -1. So a point where
 * rings touch becomes one for each wedge. NULL if the chords enclose something else than the rings.
 */
static int *
find_starts (const ChiaroTriangulation *all, int n_pieces)
{
  g_autofree int *starts = g_new0 (int, 3 * (gsize) all->n_triangles);
  int             n_frame = all->n_points - 4;

  memset (starts, -1, 3 * (gsize) all->n_triangles * sizeof *starts);
  for (int first = 0; first < 3 * all->n_triangles; first++)
    for (int side = first, tag = all->sides[first].tag; tag != CHIARO_NONE && tag % 2 == 0;)
      {
        ChiaroSide arriving = all->sides[chiaro_side_previous (side)];

        if (arriving.from >= n_frame || (arriving.tag != CHIARO_NONE && arriving.tag % 2 != 0))
          return NULL;

        starts[side] = tag / 2;
        if (arriving.tag != CHIARO_NONE)
          break;
        side = arriving.twin;
      }

  return g_steal_pointer (&starts);
}

/* Its point i is where piece i starts. */
static ChiaroTriangulation *
triangulate (const ChiaroDomain *domain)
{
  g_autoptr (ChiaroTriangulation) all = triangulate_chords (domain);
  g_autofree int *starts = all ? find_starts (all, (int) domain->pieces->len) : NULL;
  g_autofree int *copies = starts ? g_new0 (int, all->n_triangles) : NULL;
  g_autoptr (ChiaroTriangulation) inside = starts ? chiaro_triangulation_new () : NULL;

  for (guint i = 0; inside && i < domain->pieces->len; i++)
    chiaro_triangulation_add_point (inside,
                                    vertex_at (domain, piece_at (domain, (int) i)->first)->point);

  for (int t = 0; inside && t < all->n_triangles; t++)
    {
      ChiaroSide sides[3];
      int        n_inside = 0;

      for (int k = 0; k < 3; k++)
        {
          ChiaroSide side = all->sides[3 * t + k];
          gboolean   is_known =
              side.tag == CHIARO_NONE && side.twin != CHIARO_NONE && side.twin / 3 < t;

          sides[k] =
              (ChiaroSide) { starts[3 * t + k],
                             is_known ? 3 * copies[side.twin / 3] + side.twin % 3 : CHIARO_NONE,
                             side.tag };
          n_inside += sides[k].from >= 0;
        }
      if (n_inside % 3 != 0)
        return NULL;
      if (n_inside == 3)
        copies[t] = chiaro_triangulation_add (inside, sides, 0);
    }

  return g_steal_pointer (&inside);
}

static ChiaroPoint
find_middle (int tag, gpointer builder)
{
  const ChiaroDomain *domain = ((Builder *) builder)->domain;

  return follow_piece (domain, piece_at (domain, tag / 2), 0.5);
}

static int
halve (int tag, gpointer builder)
{
  GArray *pieces = ((Builder *) builder)->domain->pieces;
  Piece  *piece = &g_array_index (pieces, Piece, tag / 2), second = *piece;

  piece->to = second.from = (piece->from + piece->to) / 2;
  g_array_append_val (pieces, second);

  return 2 * ((int) pieces->len - 1);
}

static double
measure_sliver (int label, gpointer builder)
{
  return ((Builder *) builder)->meshing.finest;
}

/* Also notes the corners. */
static double *
choose_sizes (const Builder *self)
{
  ChiaroDomain *domain = self->domain;
  int           n = (int) domain->pieces->len;
  double       *sizes = g_new0 (double, n + 1);

  g_array_set_size (domain->corners, n);
  for (int i = 0; i < n; i++)
    {
      const Piece  *piece = piece_at (domain, i), *before = piece_at (domain, MAX (i - 1, 0));
      const Vertex *start = vertex_at (domain, piece->first);
      double        bluntness = MAX (SHARP_TURN / MAX (fabs (start->turn), DBL_EPSILON), 1);
      double        length = piece->last > piece->first + 1 ? piece->to - piece->from : INFINITY;

      if (before->last == piece->first && before->last > before->first + 1)
        length = MIN (length, before->to - before->from);
      sizes[i] =
          MIN (MAX (BESIDE_CURVE * length, 2 * self->meshing.finest), self->meshing.rim_size);
      if (start->is_corner)
        sizes[i] = MIN (sizes[i],
                        self->meshing.finest * bluntness * bluntness * (start->turn > 0 ? 2 : 1));
      g_array_index (domain->corners, double, i) = start->is_corner ? start->turn : 0;
    }

  return sizes;
}

/* Whether each side along the outline starts on its curve, and has room for its bulge. */
static gboolean
follows_curves (const Builder *self)
{
  const ChiaroTriangulation *mesh = self->domain->triangles;
  double                     slack = self->meshing.finest / 100 + self->meshing.tolerance;

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE)
      {
        ChiaroPoint a = chiaro_side_start (mesh, side), b = chiaro_side_end (mesh, side);
        double      bulge = fabs (
            chiaro_triangle_area2 (a, b, chiaro_domain_follow_side (self->domain, side, 0.5)));

        if (bulge > CHIARO_DOMAIN_OFFSET * chiaro_side_area2 (mesh, side) +
                        slack * chiaro_point_length (chiaro_point_sub (b, a)) ||
            chiaro_point_length (
                chiaro_point_sub (a, chiaro_domain_follow_side (self->domain, side, 0))) > slack)
          return FALSE;
      }

  return TRUE;
}

static gboolean
attempt (Builder *self, const ChiaroRings *polygon, GCancellable *cancellable)
{
  ChiaroDomain      *domain = self->domain;
  g_autofree double *sizes = NULL;

  g_array_set_size (domain->pieces, 0);
  for (int r = 0; r < polygon->n_rings; r++)
    for (int first = chiaro_rings_start (polygon, r) + r, i = first + 1; i <= polygon->ends[r] + r;
         i++)
      if (vertex_at (domain, i)->is_cut)
        {
          add_pieces (self, first, i);
          first = i;
        }

  chiaro_triangulation_free (domain->triangles);
  domain->triangles = triangulate (domain);
  if (! domain->triangles)
    return FALSE;

  sizes = choose_sizes (self);
  chiaro_triangulation_refine (domain->triangles, sizes,
                               &(ChiaroRefinement) { MAX_SKEW, self->meshing.growth, MAX_TRIANGLES,
                                                     cancellable, find_middle, halve,
                                                     measure_sliver, self, NULL });
  domain->is_cut_short = domain->triangles->n_triangles >= MAX_TRIANGLES;

  return self->max_bulge == 0 || domain->is_cut_short || follows_curves (self);
}

ChiaroDomain *
chiaro_domain_new (const ChiaroRings *polygon, ChiaroMeshing meshing, GCancellable *cancellable)
{
  g_autoptr (ChiaroDomain) domain = g_new0 (ChiaroDomain, 1);
  Builder                  self = { domain, meshing, 0 };
  double                   perimeter = 0;

  domain->corners = g_array_new (FALSE, FALSE, sizeof (double));
  domain->vertices =
      g_array_sized_new (FALSE, FALSE, sizeof (Vertex), polygon->n_points + polygon->n_rings);
  domain->pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  for (int r = 0; r < polygon->n_rings; r++)
    {
      add_ring (&self, polygon->points + chiaro_rings_start (polygon, r),
                polygon->ends[r] - chiaro_rings_start (polygon, r));
      perimeter += vertex_at (domain, (int) domain->vertices->len - 1)->place;
    }

  self.max_bulge = FIRST_BULGE * 2 * chiaro_rings_area (polygon) / perimeter;
  for (int i = 1; i <= N_ATTEMPTS && ! g_cancellable_is_cancelled (cancellable); i++)
    {
      if (attempt (&self, polygon, cancellable) && ! g_cancellable_is_cancelled (cancellable))
        return g_steal_pointer (&domain);
      self.max_bulge = i + 1 < N_ATTEMPTS ? self.max_bulge / 8 : 0;
    }

  return NULL;
}

void
chiaro_domain_free (ChiaroDomain *domain)
{
  if (! domain)
    return;

  chiaro_triangulation_free (domain->triangles);
  g_array_unref (domain->corners);
  g_array_unref (domain->vertices);
  g_array_unref (domain->pieces);
  g_free (domain);
}
