#include "fit/probes.h"

#include "base/sets.h"
#include "edit/nodes.h"
#include "geometry/box-tree.h"
#include "modes/mesh/canvas.h"

/* Chosen: a response from 0 to 1 is flooded in so many steps. */
#define N_HEIGHTS 256

#define UNOWNED (-1)

gboolean
chiaro_mesh_check_size (const ChiaroObject *mesh, GError **error)
{
  int n = chiaro_object_count_anchors (mesh);

  if (n == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("Draw a shape or a stroke first."));

  return n <= CHIARO_MOST_PROBED ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The mesh has %d anchors, but at most %d can be fitted."), n,
                      CHIARO_MOST_PROBED);
}

ChiaroObject *
chiaro_mesh_copy_colored (const ChiaroObject *mesh, GCancellable *cancellable)
{
  ChiaroObject              *copy = chiaro_object_copy (mesh);
  g_autoptr (ChiaroAnalysis) analysis = NULL;

  CHIARO_FOR_ANCHORS (at, mesh)
    if (! analysis && ! chiaro_cursor_get_color (&at) && ! chiaro_cursor_get_flank (&at, 0).is_free)
      analysis = chiaro_object_analyze (mesh, NULL, NULL, cancellable);
  chiaro_edit_fix_colors (
      &(ChiaroEditState) { copy, mesh, analysis, .is_composed = TRUE, .is_analyzed = TRUE });

  return copy;
}

ChiaroBox
chiaro_mesh_get_box (const ChiaroObject *mesh)
{
  ChiaroBox canvas = { 0, 0, mesh->settings.width, mesh->settings.height };

  return chiaro_mesh_fills_canvas (&mesh->settings)
             ? canvas
             : chiaro_box_grow (chiaro_object_hull (mesh), 0.5);
}

gboolean
chiaro_mesh_has_marks (const ChiaroObject *mesh)
{
  CHIARO_FOR_ANCHORS (at, mesh)
    if (at.node->marks)
      return TRUE;

  return FALSE;
}

int *
chiaro_mesh_find_nodes (const ChiaroObject *mesh, gboolean by_color)
{
  int                       n = chiaro_object_count_anchors (mesh), *nodes = chiaro_sets_new (n);
  double                    reach = fmax (chiaro_object_get_node_reach (mesh), CHIARO_ON_STROKE);
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n);
  g_autofree ChiaroFlank   *flanks = g_new0 (ChiaroFlank, n);
  g_autoptr (ChiaroBoxTree) tree = NULL;
  g_autoptr (GArray)        near = g_array_new (FALSE, FALSE, sizeof (int));

  CHIARO_FOR_ANCHORS (at, mesh)
    {
      boxes[at.number] = chiaro_box_around (at.anchor->point, at.anchor->point, reach / 2);
      if (! chiaro_cursor_is_two_sided (&at))
        flanks[at.number] = chiaro_cursor_get_flank (&at, 0);
    }
  tree = chiaro_box_tree_new (boxes, n);

  for (int i = 0; i < n; i++)
    {
      chiaro_box_tree_query (tree, boxes[i], near);
      for (guint k = 0; k < near->len; k++)
        {
          int other = g_array_index (near, int, k);

          if (! by_color ||
              (flanks[i].has_color && flanks[other].has_color &&
               chiaro_color_distance (flanks[i].color, flanks[other].color) < 0.5 / 255))
            chiaro_sets_join (nodes, i, other);
        }
    }
  for (int i = 0; i < n; i++)
    nodes[i] = chiaro_sets_find (nodes, i);

  return nodes;
}

void
chiaro_probes_classify (GArray *probes, int n_classes)
{
  ChiaroProbe       *all = (ChiaroProbe *) probes->data;
  g_autofree double *nearest = g_new0 (double, n_classes);

  for (guint i = 0; i < probes->len; i++)
    {
      for (int class = 0; class < n_classes; class ++)
        nearest[class] = INFINITY;
      for (guint k = 0; k < i; k++)
        {
          ChiaroPoint way = chiaro_point_sub (all[k].point, all[i].point);
          double      square = chiaro_point_dot (way, way);

          nearest[all[k].class] = MIN (nearest[all[k].class], square);
        }

      all[i].class = 0;
      for (int class = 1; class < n_classes; class ++)
        if (nearest[class] > nearest[all[i].class])
          all[i].class = class;
    }
}

/* A queue for each height, linked through the pixels. 0 is in the margin, and ends a list. */
typedef struct
{
  const ChiaroPlane *response;
  int                lane;
  int               *owners, *next;
  int                heads[N_HEIGHTS], tails[N_HEIGHTS];
  int                top;
} Flood;

static void
reach (Flood *self, int pixel, int owner)
{
  float value = self->response->pixels[pixel][self->lane];
  int   height = (int) (sqrtf (CLAMP (value, 0, 1)) * (N_HEIGHTS - 1));

  if (self->owners[pixel] != UNOWNED)
    return;

  self->owners[pixel] = owner;
  *(self->heads[height] ? &self->next[self->tails[height]] : &self->heads[height]) = pixel;
  self->tails[height] = pixel;
  self->top = MAX (self->top, height);
}

/* A watershed: the highest pixel that has been reached hands its probe on to its neighbors. */
int *
chiaro_probes_share_out (const GArray *probes, int class, const ChiaroPlane *response, int lane)
{
  g_autofree int *next = g_new0 (int, chiaro_plane_count (response));
  Flood     self = { response, lane, g_new0 (int, chiaro_plane_count (response)), .next = next };
  const int steps[] = { -1, 1, -response->stride, response->stride };

  for (int y = 0; y < response->height; y++)
    for (int x = 0; x < response->width; x++)
      self.owners[chiaro_plane_index (response, x, y)] = UNOWNED;
  for (int i = 0; i < (int) probes->len; i++)
    {
      ChiaroProbe probe = g_array_index (probes, ChiaroProbe, i);

      if (probe.class == class)
        reach (&self,
               chiaro_plane_index (response, (int) CLAMP (probe.point.x, 0, response->width - 1),
                                   (int) CLAMP (probe.point.y, 0, response->height - 1)),
               i);
    }

  while (self.top >= 0)
    {
      int pixel = self.heads[self.top];

      if (! pixel)
        {
          self.top--;
          continue;
        }
      self.heads[self.top] = next[pixel];
      for (guint k = 0; k < G_N_ELEMENTS (steps); k++)
        reach (&self, pixel + steps[k], self.owners[pixel]);
    }

  return self.owners;
}

gboolean
chiaro_plane_check_picture (const ChiaroPlane *picture, GError **error)
{
  for (gsize i = 0; i < chiaro_plane_count (picture); i++)
    if (picture->pixels[i][3] > 0)
      return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("There is no picture under the mesh there. Show its layer."));
}
