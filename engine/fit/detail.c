/* Add Detail: the search of a fit, on the part of the picture round a brush stroke.
 *
 * For a mesh that the model does not know, such as a plate or a stack, it is given the difference
 * that the real solver shows. It then still finds where the new strokes belong. But their colors
 * may reach far, so those are fitted through that solver, to the whole picture. */
#include "base/sub-monitor.h"
#include "edit/nodes.h"
#include "fit/outline.h"
#include "fit/probes.h"
#include "fit/retouch.h"

/* In radii: past the first, the mesh is to stay as it is; that counts up to the second; and the
 * strokes are looked at up to the third. Chosen. */
#define FEATHERED 1.4
#define COUNTED   2.0
#define SEEN      2.5

/* In pixels. Chosen: a stroke of the brush then takes about a second. */
#define GRID 130000

/* A stroke of the brush doubles the nodes under it, within these limits. Chosen. */
#define LEAST_ADDED 24
#define MOST_ADDED  400

/* A node is not added for less than this much of an even share of the error, which is chosen; nor
 * for less than a level in each channel of 20 pixels. */
#define LEAST_SHARE 0.02
#define LEAST_WORTH (60.0 / (255 * 255))

#define N_ROUNDS 8

/* Chosen: a change that takes less than this share off the error is not made. */
#define LEAST_GAIN 0.02

static ChiaroBox
find_reach (ChiaroBrushStroke stroke)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < stroke.points->len; i++)
    chiaro_box_add (&box, g_array_index (stroke.points, ChiaroPoint, i));

  return chiaro_box_grow (box, SEEN * stroke.radius);
}

ChiaroBox
chiaro_mesh_get_brushed_box (const ChiaroObject *mesh, ChiaroBrushStroke stroke)
{
  return chiaro_mesh_is_modeled (mesh) ? find_reach (stroke) : chiaro_mesh_get_box (mesh);
}

/* In radii. */
static double
measure_distance (const ChiaroBrushStroke *stroke, ChiaroPoint p)
{
  const ChiaroPoint *points = (ChiaroPoint *) stroke->points->data;
  double             least = INFINITY;

  for (guint i = 0; i < stroke->points->len; i++)
    least = fmin (least, chiaro_segment_distance (p, points[i - (i > 0)], points[i]));

  return least / stroke->radius;
}

static gboolean
is_brushed (ChiaroPoint point, guint marks, gconstpointer stroke)
{
  return measure_distance (stroke, point) <= 1;
}

/* A hand gives far more points than the brush needs. */
static GArray *
thin_out (ChiaroBrushStroke stroke)
{
  const ChiaroPoint *all = (ChiaroPoint *) stroke.points->data;
  GArray            *points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (guint i = 0, last = 0; i < stroke.points->len; i++)
    if (i == 0 || i + 1 == stroke.points->len ||
        chiaro_point_distance (all[i], all[last]) > stroke.radius / 3)
      g_array_append_val (points, all[last = i]);

  return points;
}

/* `drawn` is the mesh as it is. The picture takes its opacity, and counts out to `counted` radii.
 * Returns how much of it each pixel is to take. */
static ChiaroPlane
aim (ChiaroRetouch           *retouch,
     const ChiaroBrushStroke *stroke,
     const ChiaroPlane       *drawn,
     double                   counted)
{
  ChiaroSearch *search = &retouch->search;
  ChiaroMatrix  m = chiaro_grid_to_scene (retouch->grid);
  ChiaroPlane   shares = chiaro_plane_new (drawn->width, drawn->height);

  search->weights = chiaro_plane_split_coverage (&search->target);
  search->brush = chiaro_plane_new (drawn->width, drawn->height);
  for (int y = 0; y < drawn->height; y++)
    for (int x = 0; x < drawn->width; x++)
      {
        int    at = chiaro_plane_index (drawn, x, y);
        float  alpha = drawn->pixels[at][3];
        double distance = measure_distance (
            stroke, chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &m));

        search->brush.pixels[at] = chiaro_lanes ((float) (distance <= 1));
        search->weights.pixels[at] *= (float) (distance <= counted && alpha > 0.5f);
        if (alpha > 0.5f)
          search->target.pixels[at] *= alpha / MAX (search->target.pixels[at][3], FLT_EPSILON);
        shares.pixels[at] =
            chiaro_lanes ((float) CLAMP ((FEATHERED - distance) / (FEATHERED - 1), 0, 1));
      }

  return shares;
}

/* Their anchors come after the `n_old` others. Nothing is selected afterward. */
static gboolean
color_new_strokes (ChiaroObject        *mesh,
                   int                  n_old,
                   ChiaroPlacedImage    picture,
                   const ChiaroMonitor *monitor,
                   GError             **error)
{
  gboolean is_done;

  CHIARO_FOR_ANCHORS (at, mesh)
    at.node->marks = at.number < n_old ? CHIARO_MARK_NONE : CHIARO_MARK_BOTH;
  is_done = chiaro_mesh_fit_colors (mesh, picture, monitor, error);
  chiaro_object_unmark (mesh);

  return is_done;
}

gboolean
chiaro_mesh_add_detail (ChiaroObject        *mesh,
                        ChiaroPlacedImage    picture,
                        ChiaroBrushStroke    stroke,
                        const ChiaroMonitor *monitor,
                        GError             **error)
{
  GCancellable      *cancellable = chiaro_monitor_cancellable (monitor);
  g_autoptr (GArray) points = thin_out (stroke);
  ChiaroGrid         grid = chiaro_grid_over (
      chiaro_box_intersect (find_reach (stroke), chiaro_mesh_get_box (mesh)), picture, GRID);
  gboolean                 is_modeled = chiaro_mesh_is_modeled (mesh);
  g_autoptr (ChiaroObject) colored = NULL, changed = NULL;
  g_auto (ChiaroPlane)     drawn = { 0 }, shares = { 0 };
  g_auto (ChiaroRetouch)   retouch = { 0 };
  ChiaroSearch            *search = &retouch.search;
  g_autoptr (GArray)       knots = NULL;
  double                   before;
  int                      n_added;

  if (! chiaro_mesh_check_size (mesh, error))
    return FALSE;

  stroke.points = points;
  colored = chiaro_mesh_copy_colored (mesh, cancellable);
  chiaro_retouch_init (&retouch, colored, grid, is_modeled ? is_brushed : NULL, &stroke);
  search->target = chiaro_grid_read (grid, picture);
  if (! chiaro_plane_check_picture (&search->target, error))
    return FALSE;

  drawn = chiaro_grid_draw (grid, colored, is_modeled, cancellable, error);
  if (! drawn.pixels)
    return FALSE;

  shares = aim (&retouch, &stroke, &drawn, is_modeled ? COUNTED : SEEN);
  n_added = CLAMP (retouch.n_loose, LEAST_ADDED, MOST_ADDED);
  search->n_knots = (int) search->knots->len + n_added;
  search->n_rounds[CHIARO_ROUND_GROW] = N_ROUNDS;
  search->n_rounds[CHIARO_ROUND_SETTLE] = 1;
  before = chiaro_search_start (search, is_modeled ? NULL : &drawn, &shares);
  search->least_gain = (float) MAX (LEAST_SHARE * before / n_added, LEAST_WORTH);
  if (! chiaro_retouch_run (&retouch, CHIARO_SUB_MONITOR (monitor, 0, is_modeled ? 1 : 0.5), error))
    return FALSE;
  if (! (search->model->error < (1 - LEAST_GAIN) * before))
    return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                        _ ("More nodes would not bring the mesh nearer to the picture there."));

  knots = chiaro_search_copy_knots (search);
  changed = chiaro_retouch_make_mesh (&retouch, knots);
  if (! is_modeled && ! color_new_strokes (changed, chiaro_object_count_anchors (mesh), picture,
                                           CHIARO_SUB_MONITOR (monitor, 0.5, 1), error))
    return FALSE;

  chiaro_mesh_take_shapes (mesh, changed);
  return TRUE;
}
