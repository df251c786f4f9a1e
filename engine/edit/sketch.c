#include "edit/sketch.h"

#include "edit/compounds.h"
#include "edit/nodes.h"
#include "geometry/curve-fit.h"
#include "geometry/fill.h"

/* In radii. Derived: how far a quarter circle's control points reach, for the least error. */
#define KAPPA 0.551915

/* In px and radians: how finely a line is followed. Chosen: its outline then turns by less than
 * fitting takes for a corner. */
#define FLATNESS     ((ChiaroFlatness) { 0.02, 0.05 })
#define N_DISC_SIDES 48

/* In px. Chosen: how far a line's curves may be from its true outline, and its least radius. */
#define TOLERANCE    0.15
#define LEAST_RADIUS 0.1

/* Chosen: even a straight segment is followed in so many steps, as its width runs on a curve. */
#define LEAST_STEPS 16

ChiaroSketch *
chiaro_sketch_new (void)
{
  ChiaroSketch *sketch = g_new0 (ChiaroSketch, 1);

  sketch->anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  sketch->pressures = g_array_new (FALSE, FALSE, sizeof (double));

  return sketch;
}

void
chiaro_sketch_free (ChiaroSketch *sketch)
{
  if (! sketch)
    return;

  g_array_unref (sketch->anchors);
  g_array_unref (sketch->pressures);
  g_free (sketch);
}

ChiaroSketch *
chiaro_sketch_new_rectangle (ChiaroBox box)
{
  g_autoptr (ChiaroShape) shape = chiaro_shape_new_box (box);
  ChiaroSketch           *sketch = chiaro_sketch_new ();

  g_array_append_vals (sketch->anchors, g_array_index (shape->strokes, ChiaroStroke, 0).anchors, 4);
  sketch->closed = TRUE;

  return sketch;
}

ChiaroSketch *
chiaro_sketch_new_ellipse (ChiaroBox box)
{
  ChiaroSketch *sketch = chiaro_sketch_new ();
  ChiaroPoint   center = chiaro_box_center (box), way = { 0, -1 };
  ChiaroMatrix  place = { box.x1 - center.x, 0, 0, box.y1 - center.y, center.x, center.y };

  for (int i = 0; i < 4; i++, way = chiaro_point_turn (way))
    {
      ChiaroAnchor anchor = { chiaro_point_step (way, chiaro_point_turn (way), -KAPPA), way,
                              chiaro_point_step (way, chiaro_point_turn (way), KAPPA) };

      anchor = chiaro_anchor_transform (anchor, &place);
      g_array_append_val (sketch->anchors, anchor);
    }
  sketch->closed = TRUE;

  return sketch;
}

ChiaroStrand *
chiaro_sketch_to_strand (const ChiaroSketch *sketch)
{
  ChiaroStrand *strand = chiaro_strand_new ();

  strand->closed = sketch->closed;
  for (guint i = 0; i < sketch->anchors->len; i++)
    g_array_append_vals (strand->beads,
                         &(ChiaroBead) { g_array_index (sketch->anchors, ChiaroAnchor, i),
                                         .node.marks = CHIARO_MARK_BOTH },
                         1);

  return strand;
}

void
chiaro_object_add_strand (ChiaroObject *object, ChiaroStrand *strand)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

  chiaro_shape_add_strand (shape, strand);
  chiaro_object_add_shape (object, shape);
}

/* Lines */

typedef struct
{
  ChiaroPoint center, way;
  double      radius;
} Dab;

/* Catmull-Rom through the anchors' pressures. */
static double
get_radius (const ChiaroSketch *sketch, int segment, double t)
{
  int    last = (int) sketch->pressures->len - 1;
  double p[4], pressure;

  for (int k = 0; k < 4; k++)
    p[k] =
        last < 0 ? 1 : g_array_index (sketch->pressures, double, CLAMP (segment + k - 1, 0, last));
  pressure =
      p[1] +
      t / 2 *
          (p[2] - p[0] +
           t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] + t * (3 * (p[1] - p[2]) + p[3] - p[0])));

  return MAX (MIN (pressure, 1) * sketch->width / 2, LEAST_RADIUS);
}

/* For an open sketch. */
static GArray *
list_dabs (const ChiaroSketch *sketch)
{
  ChiaroAnchor *anchors = (ChiaroAnchor *) sketch->anchors->data;
  GArray       *dabs = g_array_new (FALSE, FALSE, sizeof (Dab));

  for (int i = 0; i + 1 < (int) sketch->anchors->len; i++)
    {
      ChiaroBezier       bezier = chiaro_bezier_between (&anchors[i], &anchors[i + 1]);
      g_autoptr (GArray) flat =
          chiaro_stroke_flatten (&(ChiaroStroke) { .anchors = &anchors[i], .n_anchors = 2 },
                                 FLATNESS, CHIARO_MAX_POINTS, NULL);
      int n = MAX ((int) flat->len, LEAST_STEPS);

      for (int k = i > 0; k <= n; k++)
        g_array_append_vals (dabs,
                             &(Dab) { chiaro_bezier_at (&bezier, (double) k / n),
                                      chiaro_bezier_direction (&bezier, (double) k / n),
                                      get_radius (sketch, i, (double) k / n) },
                             1);
    }

  return dabs;
}

/* The hull of two discs, drawn from one set of directions so that those of a line agree. */
static void
add_capsule (ChiaroRings *rings, const Dab *a, const Dab *b)
{
  ChiaroPoint step = chiaro_point_sub (b->center, a->center);

  for (int i = 0; i < 2 * N_DISC_SIDES; i++)
    {
      int         side = i / 2 + i % 2;
      double      angle = 2 * G_PI * (side % N_DISC_SIDES) / N_DISC_SIDES;
      double      between = 2 * G_PI * (side - i % 2 + 0.5) / N_DISC_SIDES;
      ChiaroPoint normal = { cos (between), sin (between) };
      const Dab  *outer = chiaro_point_dot (step, normal) + b->radius > a->radius ? b : a;

      chiaro_rings_add_point (rings, chiaro_point_step (outer->center,
                                                        (ChiaroPoint) { cos (angle), sin (angle) },
                                                        outer->radius));
    }
  chiaro_rings_close (rings);
}

static ChiaroShape *
outline_line (const ChiaroSketch *sketch)
{
  g_autoptr (GArray)      dabs = list_dabs (sketch);
  g_autoptr (ChiaroRings) capsules = chiaro_rings_new ();
  g_autoptr (ChiaroRings) outline = NULL;

  for (guint i = 1; i < dabs->len; i++)
    add_capsule (capsules, &g_array_index (dabs, Dab, i - 1), &g_array_index (dabs, Dab, i));
  outline = chiaro_rings_combine (capsules, CHIARO_OPERATOR_ADD, NULL, NULL, NULL);

  return outline ? chiaro_rings_fit_curves (outline, TOLERANCE) : NULL;
}

ChiaroShape *
chiaro_sketch_to_shape (const ChiaroSketch *sketch)
{
  ChiaroShape *shape = ! sketch->closed && sketch->width > 0 ? outline_line (sketch) : NULL;

  if (! shape)
    {
      shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
      chiaro_shape_add_strand (shape, chiaro_sketch_to_strand (sketch));
    }
  for (guint i = 0; i < shape->nodes->len; i++)
    g_array_index (shape->nodes, ChiaroNode, i).marks = CHIARO_MARK_BOTH;

  return shape;
}

ChiaroSketch *
chiaro_sketch_new_edge (const ChiaroSketch *sketch, int side)
{
  g_autoptr (GArray) dabs = list_dabs (sketch);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  ChiaroSketch      *edge = chiaro_sketch_new ();

  for (const Dab *dab = (Dab *) dabs->data; dab < (Dab *) dabs->data + dabs->len; dab++)
    {
      ChiaroPoint p =
          chiaro_point_step (dab->center, chiaro_point_turn (dab->way), side * dab->radius);

      /* Inside a tight bend the edge would run backward. */
      if (points->len == 0 ||
          chiaro_point_dot (
              chiaro_point_sub (p, g_array_index (points, ChiaroPoint, points->len - 1)),
              dab->way) > 0)
        g_array_append_val (points, p);
    }
  chiaro_points_fit_curves ((ChiaroPoint *) points->data, (int) points->len, NULL, TOLERANCE,
                            edge->anchors);

  return edge;
}

/* Adding */

gboolean
chiaro_gather_always (const ChiaroObject *object, const ChiaroSketch *sketch)
{
  return TRUE;
}

gboolean
chiaro_edit_gathers (ChiaroEditState state, const ChiaroSketch *sketch)
{
  const ChiaroEditClass *class = chiaro_object_get_edit_class (state.draft);

  return chiaro_object_count_anchors (state.draft) == 0 ||
         (class->gathers && class->gathers (state.draft, sketch));
}

/* The places of the selected open strokes' ends that the sketch meets with its own. */
static GArray *
list_joints (const ChiaroObject *object, const ChiaroSketch *sketch)
{
  GArray *joints = g_array_new (FALSE, FALSE, sizeof (int));

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0 && ! at.stroke->closed && chiaro_stroke_is_marked (&at))
      for (int i = 0; i < 4; i++)
        {
          int   own = i / 2 * ((int) at.stroke->n_anchors - 1), number = at.number + own;
          guint other = i % 2 * (sketch->anchors->len - 1);

          if (chiaro_point_distance (at.anchor[own].point,
                                     g_array_index (sketch->anchors, ChiaroAnchor, other).point) <=
              CHIARO_ON_STROKE)
            g_array_append_val (joints, number);
        }

  return joints;
}

gboolean
chiaro_edit_continues (ChiaroEditState state, const ChiaroSketch *sketch)
{
  g_autoptr (GArray) joints = list_joints (state.draft, sketch);

  return ! sketch->closed && sketch->width == 0 && joints->len > 0;
}

static void
continue_stroke (ChiaroObject *object, const ChiaroSketch *sketch)
{
  g_autoptr (GArray) joints = list_joints (object, sketch);
  ChiaroStrand      *strand = chiaro_sketch_to_strand (sketch);
  ChiaroCursor       end = chiaro_cursor_at (object, g_array_index (joints, int, 0));

  for (int i = 0; i < chiaro_strand_length (strand); i++)
    {
      chiaro_strand_bead (strand, i)->node =
          chiaro_shape_get_values (end.shape, chiaro_cursor_place (&end));
      chiaro_strand_bead (strand, i)->node.marks = CHIARO_MARK_BOTH;
    }

  chiaro_object_unmark (object);
  for (guint i = 0; i < joints->len; i++)
    chiaro_cursor_at (object, g_array_index (joints, int, i)).node->marks = CHIARO_MARK_BOTH;
  chiaro_object_add_strand (object, strand);
  chiaro_object_join_ends (object, CHIARO_ON_STROKE);
}

void
chiaro_edit_add_sketch (ChiaroEditState state, const ChiaroSketch *sketch)
{
  const ChiaroEditClass *class = chiaro_object_get_edit_class (state.draft);

  chiaro_edit_fix_colors (&state);
  if (chiaro_edit_continues (state, sketch))
    {
      continue_stroke (state.draft, sketch);
    }
  else if (class->add_sketch)
    {
      class->add_sketch (&state, sketch);
    }
  else
    {
      chiaro_object_unmark (state.draft);
      chiaro_object_add_shape (state.draft, chiaro_sketch_to_shape (sketch));
    }
}
