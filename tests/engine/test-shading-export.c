/* A colorist's shading as PDF, drawn by other programs, against the engine's pixels. */
#include "agreement.h"

#define DISC "{'path': 'M40 4a26 26 0 1 0 0.1 0z'"
#define STROKES                                                                                  \
  "{'path': 'M52 14C56 34 44 46 22 46C40 70 90 50 66 10Z', 'curves': [{'curve-type': 'filled', " \
  "'height': -30, 'extent': [0, 12, 3]}]}, {'path': 'M24 30L70 34', 'curves': [{'height': "      \
  "-20}]}, "                                                                                     \
  "{'path': 'M22 26Q26 14 38 12', 'curves': [{'height': 40}]}"

static void
test_held_to_regions (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_members (
      "'mode': 'shading-curves', 'shading-curves': {'hold': true, 'under-ink': true, 'apply': "
      "'hue', 'extent': 12, 'regions': [{'x': 40, 'y': 20, "
      "'color': '#fc4'}, {'x': 50, 'y': 43, 'color': '#36c'}]}, 'shapes': [" DISC
      ", 'curves': [{'side': 'none'}]}, "
      "{'path': 'M45 38h9v9h-9z', 'curves': [{'side': 'none'}]}, " STROKES "]",
      80, 60);

  compare_scene ("held", scene, FALSE, 1);
}

static void
test_above_an_object (void)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_json ("{'version': 2, 'width': 80, 'height': 60, 'objects': [{'name': 'Fruit', "
                       "'mode': 'fill', 'fill': {'color': '#e42'}, 'dither': false, "
                       "'shapes': [" DISC "}]}, {'mode': 'shading-curves', 'clip': 'Fruit', "
                       "'blend-mode': 'hard-light', 'dither': false, "
                       "'shading-curves': {'merge': true, 'apply': 'hue', 'extent': 12, 'output': "
                       "'overlay'}, 'shapes': [" STROKES "]}]}");

  compare_scene ("fruit", scene, FALSE, 1);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/held-to-regions", test_held_to_regions);
  g_test_add_func ("/above-an-object", test_above_an_object);

  return g_test_run ();
}
