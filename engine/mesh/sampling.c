/* Colors anchors from a picture. A node is sampled once, for all its anchors, so sampling makes no
 * hard edges. On a mesh's outline the sample is taken a little inside, clear of the picture's own
 * antialiased edge and of a path that is slightly off. */
#include "mesh/plan.h"

/* In px from the outline. Chosen: a bilinear sample this far in reads no pixel that the outline
 * crosses, or comes within half a pixel of. */
#define INSET 2.5

/* In a corner the sample goes at most this many insets in. Chosen: enough for 15 degrees. */
#define MAX_REACH 8

typedef struct
{
  ChiaroDrawing   *drawing;
  ChiaroSampleFunc sample;
  gpointer         data;
  GHashTable      *spots; /* from a node to where it is sampled */
} Sampler;

/* The way that a stretch's curve leaves its start. */
static ChiaroPoint
find_heading (ChiaroStretch stretch)
{
  const ChiaroPolyline *line = stretch.curve->line;
  double                reach = MIN (2 * INSET, line->length / 3);
  ChiaroPoint           way = chiaro_point_sub (
      chiaro_polyline_at (line, stretch.from + (stretch.to > stretch.from ? reach : -reach)),
      chiaro_stretch_point (stretch, 0));

  return chiaro_point_unit (way);
}

/* How far a ray from `start` runs before it meets a curve on the mesh's outline, up to `reach`. */
static double
measure_room (const ChiaroPlan *plan,
              const GArray     *near,
              ChiaroPoint       start,
              ChiaroPoint       way,
              double            reach)
{
  const ChiaroTriangulation *mesh = plan->triangles;

  for (guint i = 0; i < 3 * near->len; i++)
    {
      int         side = 3 * CHIARO_INT (near, i / 3) + (int) (i % 3);
      ChiaroPoint a = chiaro_point_sub (chiaro_side_start (mesh, side), start);
      ChiaroPoint b = chiaro_point_sub (chiaro_side_end (mesh, side), start);
      double      before = chiaro_point_cross (way, a), after = chiaro_point_cross (way, b);

      if (mesh->sides[side].twin == CHIARO_NONE && before <= 0 && after >= 0 && before < after)
        {
          double distance =
              chiaro_point_dot (way, chiaro_point_mix (a, b, before / (before - after)));

          if (distance > CHIARO_LEAST_WELD)
            reach = MIN (reach, distance);
        }
    }

  return reach;
}

/* At the node between two sides of the outline: along the bisector, and at most halfway across. */
static ChiaroPoint
find_spot (const ChiaroPlan *plan, const ChiaroBoxTree *tree, int arriving, int leaving)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  ChiaroPoint                node = chiaro_side_start (mesh, leaving);
  ChiaroPoint onward = find_heading (chiaro_plan_stretch (plan, mesh->sides[leaving].tag));
  ChiaroPoint back = find_heading (chiaro_plan_stretch (plan, mesh->sides[arriving].tag ^ 1));
  double angle = G_PI - atan2 (chiaro_point_cross (onward, back), -chiaro_point_dot (onward, back));
  double turn = atan2 (onward.y, onward.x) + angle / 2;
  ChiaroPoint        way = { cos (turn), sin (turn) };
  double             reach = INSET / (angle < G_PI ? MAX (sin (angle / 2), 1.0 / MAX_REACH) : 1);
  g_autoptr (GArray) near = chiaro_ints_new ();

  chiaro_box_tree_query (
      tree, chiaro_box_around (node, chiaro_point_step (node, way, 2 * reach), 0), near);
  return chiaro_point_step (node, way, measure_room (plan, near, node, way, 2 * reach) / 2);
}

static void
find_spots (Sampler *self, const GArray *figures)
{
  g_autoptr (ChiaroPlan)     plan = chiaro_plan_new (self->drawing, figures, NULL, 1);
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autofree ChiaroBox      *boxes = g_new0 (ChiaroBox, mesh->n_triangles);
  g_autoptr (ChiaroBoxTree)  tree = NULL;

  for (int t = 0; t < mesh->n_triangles; t++)
    boxes[t] = chiaro_triangle_box (mesh, t);
  tree = chiaro_box_tree_new (boxes, mesh->n_triangles);

  g_hash_table_remove_all (self->spots);
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].twin == CHIARO_NONE)
      {
        int next = chiaro_side_follow_edge (mesh, NULL, side);

        if (chiaro_stretch_starts_at_node (chiaro_plan_stretch (plan, mesh->sides[next].tag)))
          {
            ChiaroPoint spot = find_spot (plan, tree, side, next);
            int         node = chiaro_point_set_intern (&self->drawing->vertices,
                                                        chiaro_side_start (mesh, next), 0);

            g_hash_table_insert (self->spots, GINT_TO_POINTER (node),
                                 g_memdup2 (&spot, sizeof spot));
          }
      }
}

static ChiaroColor
sample_at (const Sampler *self, ChiaroPoint point)
{
  ChiaroColor color = self->sample (point, self->data);

  return chiaro_color_is_valid (color) ? color : (ChiaroColor) { 0, 0, 0, 0 };
}

/* Nodes within the mesh are sampled where they are. */
static void
add_inner_spots (Sampler *self, const ChiaroFigure *figure)
{
  g_autoptr (GArray) nodes = g_array_copy (figure->dots);

  for (guint b = 0; b < figure->borders->len; b++)
    if (chiaro_figure_border (figure, b)->filled[0] && chiaro_figure_border (figure, b)->filled[1])
      g_array_append_vals (
          nodes,
          chiaro_drawing_chain (self->drawing, chiaro_figure_border (figure, b)->chain)->ends, 2);

  for (guint i = 0; i < nodes->len; i++)
    if (! g_hash_table_contains (self->spots, GINT_TO_POINTER (CHIARO_INT (nodes, i))))
      g_hash_table_insert (
          self->spots, GINT_TO_POINTER (CHIARO_INT (nodes, i)),
          g_memdup2 (&self->drawing->vertices.points[CHIARO_INT (nodes, i)], sizeof (ChiaroPoint)));
}

/* An open stroke's anchor outside the mesh stands for the nearest place where the stroke enters. */
static ChiaroPoint
choose_spot (const Sampler *self, const ChiaroTrace *trace, int node)
{
  const ChiaroPoint *spot = g_hash_table_lookup (self->spots, GINT_TO_POINTER (node));
  ChiaroPoint        point = self->drawing->vertices.points[node], nearest = point;
  double             least = INFINITY;

  for (guint i = 0; ! spot && trace->figure == CHIARO_NONE && i < 2 * trace->links->len; i++)
    {
      int end =
          chiaro_drawing_chain (self->drawing, CHIARO_INT (trace->links, i / 2) / 2)->ends[i % 2];
      const ChiaroPoint *other = g_hash_table_lookup (self->spots, GINT_TO_POINTER (end));

      if (other && chiaro_point_distance (*other, point) < least)
        {
          nearest = *other;
          least = chiaro_point_distance (nearest, point);
        }
    }

  return spot ? *spot : nearest;
}

static void
color_trace (Sampler *self, const ChiaroTrace *trace)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      ChiaroNode *target = (ChiaroNode *) &trace->nodes[i];

      target->color = sample_at (
          self, choose_spot (self, trace, self->drawing->anchor_nodes[trace->first_anchor + i]));
      target->has_color = TRUE;
    }
}

gboolean
chiaro_scene_sample_colors (ChiaroScene     *scene,
                            ChiaroSampleFunc sample,
                            gpointer         data,
                            GError         **error)
{
  g_autoptr (ChiaroDrawing) drawing = chiaro_settings_check (&scene->settings, error)
                                          ? chiaro_drawing_new (scene, 1, NULL, error)
                                          : NULL;
  g_autoptr (GHashTable)    spots = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  Sampler                   self = { drawing, sample, data, spots };

  for (guint m = 0; drawing && m < drawing->meshes->len; m++)
    {
      const GArray *figures = drawing->meshes->pdata[m];

      find_spots (&self, figures);
      for (guint f = 0; f < figures->len; f++)
        add_inner_spots (&self, &drawing->figures[CHIARO_INT (figures, f)]);
      for (guint f = 0; f < figures->len; f++)
        {
          const ChiaroFigure *figure = &drawing->figures[CHIARO_INT (figures, f)];

          for (guint t = 0; t < figure->traces->len; t++)
            color_trace (&self, chiaro_figure_trace (figure, drawing, t));
        }
    }

  return drawing != NULL;
}
