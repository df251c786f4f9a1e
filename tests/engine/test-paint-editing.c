/* A paint under edits: of its handles, its rows, the image and the source path. */
#include "edit/merge.h"
#include "edit/transform.h"
#include "modes/paint/fit.h"
#include "modes/paint/handles.h"
#include "paints.h"

static void
drag (ChiaroScene *scene, int handle, ChiaroPoint by)
{
  ChiaroPaintGeometry *geometry = chiaro_object_complete_geometry (first_object (scene));
  g_autoptr (GArray)   before = chiaro_paint_geometry_list_handles (geometry, FALSE);
  g_autoptr (GArray)   chosen = g_array_new (FALSE, TRUE, sizeof (gboolean));
  g_autoptr (GArray)   after = NULL;

  g_array_set_size (chosen, before->len);
  g_array_index (chosen, gboolean, handle) = TRUE;
  chiaro_paint_geometry_move_handles (geometry, chosen, by);
  after = chiaro_paint_geometry_list_handles (geometry, FALSE);
  g_assert_cmpfloat (
      chiaro_point_distance (CHIARO_PAINT_HANDLE (after, handle).point,
                             chiaro_point_step (CHIARO_PAINT_HANDLE (before, handle).point, by, 1)),
      <, 1e-9);
  chiaro_object_take_geometry (first_object (scene), geometry);
}

/* Each handle stays under the pointer, and what it made survives the scene's file. */
static void
test_handles (void)
{
  for (ChiaroPaintKind kind = 0; kind < CHIARO_PAINT_PATHS; kind++)
    {
      g_autoptr (ChiaroScene) scene = paint_scene (SQUARE, "'transform': [1, 0, 0.3, 1.2, -9, 4]");
      g_autoptr (ChiaroScene) copy = NULL;
      g_autoptr (Picture)     picture = NULL;
      g_autoptr (Picture)     again = NULL;
      g_autofree char        *json = NULL;

      first_object (scene)->settings.paint.kind =
          chiaro_object_edit_geometry (first_object (scene))->kind = kind;
      for (int handle = 0; handle < (kind == CHIARO_PAINT_LINEAR ? 2 : 4); handle++)
        drag (scene, handle, (ChiaroPoint) { 3, kind == CHIARO_PAINT_CIRCLES ? 0 : 5 });

      json = chiaro_scene_to_json (scene);
      copy = chiaro_scene_from_json (json, -1, NULL);
      picture = draw_scene (scene);
      again = draw_scene (copy);
      g_assert_cmpfloat (compare (picture, again), ==, 0);
    }
}

static void
test_more_rows (void)
{
  g_autoptr (ChiaroScene) scene =
      paint_scene (SQUARE, "'kind': 'coons', 'rows': 2, 'columns': 2, 'colors': ['red', 0, 1, "
                           "'lime', 'white', 0, 1, 0, 'blue']");
  g_autoptr (Picture) before = NULL;
  g_autoptr (Picture) after = NULL;

  drag (scene, 24, (ChiaroPoint) { 15, -9 });
  drag (scene, 23, (ChiaroPoint) { 0, 12 });
  before = draw_scene (scene);
  first_object (scene)->settings.paint.kind = CHIARO_PAINT_TENSOR;
  first_object (scene)->settings.paint.rows = 4;
  first_object (scene)->settings.paint.columns = 6;
  chiaro_object_refit_geometry (first_object (scene));
  g_assert_cmpuint (chiaro_object_get_geometry (first_object (scene))->tints->len, ==, 35);
  after = draw_scene (scene);
  g_assert_cmpfloat (compare (before, after), <, 1.5 / 255);
}

static void
test_turning (void)
{
  for (ChiaroPaintKind kind = 0; kind <= CHIARO_PAINT_PATHS; kind++)
    {
      g_autoptr (ChiaroScene) scene = paint_scene ("M1 2L90 5L95 93L4 80Z", "'angle': 20");
      g_autoptr (Picture)     before = NULL;
      g_autoptr (Picture)     after = NULL;

      first_object (scene)->settings.paint.kind = kind;
      before = draw_scene (scene);
      chiaro_scene_transform (scene, (ChiaroMatrix) { 0, 1, -1, 0, SIDE, 0 });
      after = draw_scene (scene);
      FOR_PIXELS (x, y, AREA)
        g_assert_cmpfloat (differ (pixel (before, x, y), pixel (after, SIDE - 1 - y, x)), <,
                           2.0 / 255);
    }
}

static Picture *
edit_source (const char *members, const char *path)
{
  g_autoptr (ChiaroScene) scene = paint_scene ("M10 10H50V50H10Z", members);
  g_autoptr (ChiaroScene) changed = scene_from_path (path);
  g_autoptr (ChiaroShape) source = chiaro_shape_copy (first_shape (scene));

  first_shape (scene)->source = 1;
  chiaro_shape_set_origins (first_shape (scene));
  chiaro_object_take_geometry (first_object (scene),
                               chiaro_object_complete_geometry (first_object (scene)));
  chiaro_scene_merge (scene, &(ChiaroChange) { .before = source, .after = first_shape (changed) },
                      1);

  return draw_scene (scene);
}

static void
test_following (void)
{
  g_autoptr (Picture) moved = edit_source ("", "M40 30H80V70H40Z");
  g_autoptr (Picture) pulled = edit_source ("", "M10 10H50L90 50H10Z");
  g_autoptr (Picture) mesh = edit_source ("'kind': 'coons'", "M10 10H50L90 50H10Z");

  g_assert_cmpfloat_with_epsilon (pixel (moved, 50, 50)[0], 10.5 / 40, 0.002);
  g_assert_cmpfloat_with_epsilon (pixel (pulled, 20, 40)[0], 10.5 / 40, 0.002);
  g_assert_cmpfloat_with_epsilon (picture_area (mesh), 2400, 0.1);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/paint/handles", test_handles);
  g_test_add_func ("/paint/more-rows", test_more_rows);
  g_test_add_func ("/paint/turning", test_turning);
  g_test_add_func ("/paint/following", test_following);

  return g_test_run ();
}
