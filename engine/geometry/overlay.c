/* Snap rounding cuts all rings at their crossings, which cannot fail on near-coincident lines. A
 * walk from face to face then keeps each operand's winding number, and the last operand that
 * decides a face says whether it is filled. The borders between filled and empty faces are the
 * result, parted where they touch themselves so that every ring is simple.
 *
 * Time is about n log n in the edges and crossings, and does not depend on how deep rings overlap.
 */
#include "geometry/operand.h"

#include "base/sets.h"
#include "geometry/arrangement.h"
#include "geometry/exact.h"

/* Chosen: a cancel is looked for once in so many steps. */
#define POLL_STEPS 4096

typedef struct
{
  const ChiaroOperand *operands;
  int                  n_operands;
  double               grid;
  GCancellable        *cancellable;

  /* For each ring: twice its operand's number, plus 1 if it is that one's clip. */
  GArray           *labels;
  ChiaroNoding      noding;
  ChiaroArrangement graph;

  int *windings; /* for each label, at the face where the walk is */
  int *deciders; /* a tournament tree: 1 + the last operand that decides that face, or 0 */
  int *faces;    /* for each half-edge: 0 until it is seen, -1 if empty, else a number of its own */
  int  n_filled;
} Overlay;

static void
overlay_clear (Overlay *self)
{
  g_array_unref (self->labels);
  chiaro_noding_clear (&self->noding);
  chiaro_arrangement_clear (&self->graph);
  g_free (self->windings);
  g_free (self->deciders);
  g_free (self->faces);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Overlay, overlay_clear)

/* From px to units of the grid. */
static double
convert (const Overlay *self, double coordinate)
{
  return rint (coordinate * (CHIARO_SNAP_STEPS / self->grid)) / CHIARO_SNAP_STEPS;
}

static void
add_rings (Overlay *self, const ChiaroRings *rings, int label, ChiaroRings *all)
{
  for (int ring = 0, i = 0; ring < rings->n_rings; ring++)
    {
      for (; i < rings->ends[ring]; i++)
        chiaro_rings_add_point (all, (ChiaroPoint) { convert (self, rings->points[i].x),
                                                     convert (self, rings->points[i].y) });
      chiaro_rings_close (all);
      if (all->n_rings > (int) self->labels->len)
        g_array_append_val (self->labels, label);
    }
}

/* A clip counts only as far as it comes near its shape. */
static void
add_clip (Overlay *self, int number, ChiaroRings *all)
{
  const ChiaroOperand *operand = &self->operands[number];
  ChiaroBox            near = chiaro_box_intersect (*operand->clip,
                                                    chiaro_box_grow (chiaro_rings_bounds (operand->rings), 1));
  ChiaroPoint          corners[] = {
    { near.x0, near.y0 }, { near.x1, near.y0 }, { near.x1, near.y1 }, { near.x0, near.y1 }
  };
  ChiaroRings ring = { .points = corners, .ends = (int[]) { 4 }, .n_points = 4, .n_rings = 1 };

  if (near.x0 < near.x1 && near.y0 < near.y1)
    add_rings (self, &ring, 2 * number + 1, all);
}

static gboolean
arrange (Overlay *self, ChiaroNodingBudget *budget, GError **error)
{
  g_autoptr (ChiaroRings) all = chiaro_rings_new ();

  for (int i = 0; i < self->n_operands; i++)
    {
      add_rings (self, self->operands[i].rings, 2 * i, all);
      if (self->operands[i].clip)
        add_clip (self, i, all);
    }

  return chiaro_rings_snap_round (all, budget, &self->noding, error) &&
         chiaro_arrangement_init (&self->graph, &self->noding, self->cancellable, error);
}

static void
update_operand (Overlay *self, gsize number)
{
  const ChiaroOperand *operand = &self->operands[number];
  gboolean             is_shown = ! operand->clip || self->windings[2 * number + 1] != 0;
  gsize                i = self->n_operands + number;

  self->deciders[i] = chiaro_operand_decides (operand, is_shown ? self->windings[2 * number] : 0)
                          ? (int) number + 1
                          : 0;
  for (; i > 1; i /= 2)
    self->deciders[i / 2] = MAX (self->deciders[i], self->deciders[i ^ 1]);
}

/* Onto the half-edge's face, from the other side. */
static void
step_over (Overlay *self, int half_edge)
{
  const ChiaroArrangement *graph = &self->graph;

  for (int i = graph->starts[half_edge / 2]; i < graph->starts[half_edge / 2 + 1]; i++)
    {
      const ChiaroFragment *fragment = &self->noding.fragments[graph->members[i]];
      int                   label = g_array_index (self->labels, int, fragment->ring);

      self->windings[label] += fragment->from == graph->origins[half_edge] ? 1 : -1;
      update_operand (self, label / 2);
    }
}

static void
mark_face (Overlay *self, int first)
{
  int last = self->deciders[1];
  int face = last > 0 && chiaro_operator_adds (self->operands[last - 1].op) ? ++self->n_filled : -1;

  for (int i = first; self->faces[i] == 0; i = self->graph.next[i])
    self->faces[i] = face;
}

/* Depth first: the walk goes round each face, and leaves it where it came in. */
static void
mark_faces (Overlay *self)
{
  const ChiaroArrangement *graph = &self->graph;
  g_autofree guint8       *is_entrance = g_new0 (guint8, 2 * (gsize) graph->n_edges + 1);
  int                      at = graph->outer;

  self->windings = g_new0 (int, 2 * (gsize) self->n_operands + 2);
  self->deciders = g_new0 (int, 2 * (gsize) self->n_operands + 2);
  self->faces = g_new0 (int, 2 * (gsize) graph->n_edges + 1);
  if (at < 0)
    return;

  for (int i = 0; i < self->n_operands; i++)
    update_operand (self, i);
  mark_face (self, at);

  for (int step = 0; step < 2 * graph->n_edges; step++, at = graph->next[at])
    {
      if (step % POLL_STEPS == 0 && g_cancellable_is_cancelled (self->cancellable))
        return;
      if (! is_entrance[at] && self->faces[at ^ 1] != 0)
        continue;

      at ^= 1;
      step_over (self, at);
      is_entrance[at] = self->faces[at] == 0;
      if (is_entrance[at])
        mark_face (self, at);
    }
}

/* The result's rings, while they are traced. */
typedef struct
{
  int       *sets;     /* of the filled faces that adjoin */
  int       *numbers;  /* for each set: 1 + that of its polygon, or 0 */
  GPtrArray *polygons; /* with their shells only */
  GPtrArray *holes;    /* for each polygon, or NULL */
  int       *path;     /* the nodes since the start, less the rings that were closed on the way */
  int       *places;   /* for each node: 1 + its place in `path`, or 0 */
} Tracer;

static gboolean
is_shell (const ChiaroPoint *points, const int *nodes, int n)
{
  int least = 0;

  for (int i = 1; i < n; i++)
    if (chiaro_point_precedes (points[nodes[i]], points[nodes[least]]))
      least = i;

  return chiaro_exact_area2 (points[nodes[(least + n - 1) % n]], points[nodes[least]],
                             points[nodes[(least + 1) % n]]) > 0;
}

static void
close_ring (const Overlay *self, Tracer *tracer, int face, const int *nodes, int n)
{
  int       *number = &tracer->numbers[chiaro_sets_find (tracer->sets, face)];
  GPtrArray *home = is_shell (self->graph.nodes, nodes, n) ? tracer->polygons : tracer->holes;

  if (*number == 0)
    {
      g_ptr_array_add (tracer->polygons, chiaro_rings_new ());
      g_ptr_array_add (tracer->holes, NULL);
      *number = (int) tracer->polygons->len;
    }
  if (! home->pdata[*number - 1])
    home->pdata[*number - 1] = chiaro_rings_new ();

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint p = self->graph.nodes[nodes[i]];

      chiaro_rings_add_point (home->pdata[*number - 1],
                              (ChiaroPoint) { p.x * self->grid, p.y * self->grid });
      tracer->places[nodes[i]] = 0;
    }
  chiaro_rings_close (home->pdata[*number - 1]);
}

/* Follows a border, with the tightest turns, and marks it as seen by a face of 0. */
static void
trace_border (Overlay *self, Tracer *tracer, int first)
{
  const ChiaroArrangement *graph = &self->graph;
  int                      face = self->faces[first], at = first, n = 0;

  do
    {
      int node = graph->origins[at], place = tracer->places[node];

      if (place > 0)
        {
          close_ring (self, tracer, face, tracer->path + place - 1, n - place + 1);
          n = place - 1;
        }
      tracer->path[n++] = node;
      tracer->places[node] = n;

      self->faces[at] = 0;
      for (at = graph->turns[at ^ 1]; self->faces[at ^ 1] >= 0;)
        at = graph->turns[at];
    }
  while (at != first);

  close_ring (self, tracer, face, tracer->path, n);
}

static GPtrArray *
trace_polygons (Overlay *self)
{
  int                   n = 2 * self->graph.n_edges;
  g_autofree int       *sets = chiaro_sets_new (self->n_filled + 1);
  g_autofree int       *numbers = g_new0 (int, self->n_filled + 1);
  g_autofree int       *path = g_new0 (int, self->graph.n_nodes + 1);
  g_autofree int       *places = g_new0 (int, self->graph.n_nodes + 1);
  g_autoptr (GPtrArray) holes = chiaro_rings_array_new ();
  Tracer                tracer = { sets, numbers, chiaro_rings_array_new (), holes, path, places };

  for (int i = 0; i < n; i += 2)
    if (self->faces[i] > 0 && self->faces[i + 1] > 0)
      chiaro_sets_join (sets, self->faces[i], self->faces[i + 1]);
  for (int i = 0; i < n; i++)
    if (self->faces[i] > 0 && self->faces[i ^ 1] < 0)
      trace_border (self, &tracer, i);

  for (guint i = 0; i < holes->len; i++)
    if (holes->pdata[i])
      chiaro_rings_append (tracer.polygons->pdata[i], holes->pdata[i]);

  return tracer.polygons;
}

GPtrArray *
chiaro_operands_overlay (const ChiaroOperand *operands,
                         guint                n_operands,
                         double               grid,
                         ChiaroNodingBudget  *budget,
                         GError             **error)
{
  g_auto (Overlay) self = { operands, (int) n_operands, grid, budget->cancellable,
                            .labels = g_array_new (FALSE, FALSE, sizeof (int)) };

  if (! arrange (&self, budget, error))
    return NULL;

  mark_faces (&self);
  if (g_cancellable_set_error_if_cancelled (self.cancellable, error))
    return NULL;

  return trace_polygons (&self);
}
