/* The solid fill mode. */
#include "support.h"

/* A ring with an island in it, whose edges cut through pixels. */
#define RING "M2.5 2.5H30.5V30.5H2.5Z M8 8H24V24H8Z M12 12H16V16H12Z"

static ChiaroScene *
make_fill (gboolean fills_holes)
{
  ChiaroScene    *scene = scene_from_path (RING);
  ChiaroSettings *settings = chiaro_scene_get_settings (scene);

  settings->mode = CHIARO_MODE_FILL;
  settings->fill = (ChiaroFillSettings) { { 1, 0.5, 0.25, 0.5 }, fills_holes };

  return scene;
}

static void
test_area_and_color (void)
{
  for (int fills_holes = 0; fills_holes < 2; fills_holes++)
    {
      g_autoptr (ChiaroScene) scene = make_fill (fills_holes);
      g_autofree char        *json = chiaro_scene_to_json (scene);
      g_autoptr (ChiaroScene) again = chiaro_scene_from_json (json, -1, NULL);
      g_autoptr (Picture)     picture = render_scene (again);

      g_assert_cmpfloat_with_epsilon (picture_area (picture),
                                      (28 * 28 - ! fills_holes * (256 - 16)) / 2.0, 1e-3);
      FOR_PIXELS (x, y, picture->rect)
        if (pixel (picture, x, y)[3] > 0)
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], 0.5, 1e-6);
    }
}

/* Earlier releases would call the key unknown. */
static void
test_other_modes_leave_it_out (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (RING);
  g_autofree char        *json = chiaro_scene_to_json (scene);

  g_assert_null (strstr (json, "\"fill\""));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/fill/area-and-color", test_area_and_color);
  g_test_add_func ("/fill/other-modes-leave-it-out", test_other_modes_leave_it_out);

  return g_test_run ();
}
