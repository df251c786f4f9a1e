/* Add Detail: the search of a fit, on the part of the picture round a brush stroke.
 *
 * The model is right about what new strokes change, even where it is wrong about the mesh. So for a
 * mesh that it does not know, such as a plate or a stack, it is given the difference that the real
 * solver shows, and that solver has the last word. */
#include "base/parallel.h"
#include "fit/outline.h"
#include "fit/probes.h"
#include "fit/retouch.h"

/* In radii: how far round the brush the picture counts; and how far the strokes there are looked at.
 * Chosen. */
#define COUNTED 1.75
#define SEEN    2.5

/* In pixels. Chosen: a stroke of the brush then takes about a second. */
#define GRID 130000

/* A stroke of the brush doubles the nodes under it, within these limits. Chosen. */
#define LEAST_ADDED 24
#define MOST_ADDED  400

#define N_ROUNDS 8

/* Chosen: a change that takes less than this share off the error is not made. */
#define LEAST_GAIN 0.02

ChiaroBox
chiaro_brush_stroke_get_reach (ChiaroBrushStroke stroke)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < stroke.points->len; i++)
    chiaro_box_add (&box, g_array_index (stroke.points, ChiaroPoint, i));

  return chiaro_box_grow (box, SEEN * stroke.radius);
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
    if (i == 0 || i + 1 == stroke.points->len || chiaro_point_distance (all[i], all[last]) > stroke.radius / 3)
      g_array_append_val (points, all[last = i]);

  return points;
}

/* `drawn` is the mesh as it is. The picture takes its opacity. */
static void
aim (ChiaroRetouch *retouch, const ChiaroBrushStroke *stroke, const ChiaroPlane *drawn)
{
  ChiaroSearch *search = &retouch->search;
  ChiaroMatrix  m = chiaro_grid_to_scene (retouch->grid);

  search->weights = chiaro_plane_split_coverage (&search->target);
  search->brush = chiaro_plane_new (drawn->width, drawn->height);
  for (int y = 0; y < drawn->height; y++)
    for (int x = 0; x < drawn->width; x++)
      {
        int    at = chiaro_plane_index (drawn, x, y);
        float  alpha = drawn->pixels[at][3];
        double distance =
            measure_distance (stroke, chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &m));

        search->brush.pixels[at] = chiaro_lanes ((float) (distance <= 1));
        search->weights.pixels[at] *= (float) (distance <= COUNTED && alpha > 0.5f);
        if (alpha > 0.5f)
          search->target.pixels[at] *= alpha / MAX (search->target.pixels[at][3], FLT_EPSILON);
      }
}

gboolean
chiaro_mesh_add_detail (ChiaroObject        *mesh,
                        ChiaroPlacedImage    picture,
                        ChiaroBrushStroke    stroke,
                        const ChiaroMonitor *monitor,
                        GError             **error)
{
  GCancellable            *cancellable = chiaro_monitor_cancellable (monitor);
  g_autoptr (GArray)       points = thin_out (stroke);
  ChiaroGrid               grid = chiaro_grid_over (
      chiaro_box_intersect (chiaro_brush_stroke_get_reach (stroke), chiaro_mesh_get_box (mesh)), picture, GRID);
  gboolean                 is_modeled = chiaro_mesh_is_modeled (mesh);
  g_autoptr (ChiaroObject) colored = NULL, changed = NULL;
  g_auto (ChiaroPlane)     drawn = { 0 };
  g_auto (ChiaroRetouch)   retouch = { 0 };
  ChiaroSearch            *search = &retouch.search;
  g_autoptr (GArray)       knots = NULL;
  double                   before;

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

  aim (&retouch, &stroke, &drawn);
  search->n_knots = (int) search->knots->len + CLAMP (retouch.n_loose, LEAST_ADDED, MOST_ADDED);
  search->n_rounds[CHIARO_ROUND_GROW] = N_ROUNDS;
  search->n_rounds[CHIARO_ROUND_SETTLE] = 1;
  search->n_rounds[CHIARO_ROUND_CORRECT] = is_modeled ? 0 : N_ROUNDS / 2;
  before = chiaro_search_start (search, is_modeled ? NULL : &drawn);
  if (! chiaro_retouch_run (&retouch, monitor, error))
    return FALSE;
  if (! (chiaro_search_get_error (search) < (1 - LEAST_GAIN) * before))
    return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The picture has no more detail there than the mesh."));

  knots = chiaro_search_copy_knots (search);
  changed = chiaro_retouch_make_mesh (&retouch, knots);
  chiaro_mesh_take_shapes (mesh, changed);
  return TRUE;
}
