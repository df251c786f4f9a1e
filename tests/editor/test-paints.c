/* Gradient stops on the canvas, and new lines in a mesh. */
#include "editor.h"
#include "ui/stops.h"
#include "ui/tools/gradient-stops.h"

#define DISC "M100 150A100 100 0 0 0 300 150A100 100 0 0 0 100 150Z"

static GArray *
list_stops (void)
{
  return chiaro_stops_from_ramp (chiaro_object_get_gradient (document->object));
}

static guint
count_stops (void)
{
  g_autoptr (GArray) stops = list_stops ();

  return stops->len;
}

static double
get_position (int index)
{
  g_autoptr (GArray) stops = list_stops ();

  return chiaro_stops_get (stops, index)->at;
}

/* As the strip does it. */
static void
make_selected_red (void)
{
  g_autoptr (GArray)     stops = list_stops ();
  g_autoptr (ChiaroRamp) ramp = NULL;

  g_assert_cmpint (chiaro_stop_get_selected (document), >=, 0);
  chiaro_stops_get (stops, chiaro_stop_get_selected (document))->color =
      (ChiaroColor) { 1, 0, 0, 1 };
  ramp = chiaro_stops_to_ramp (stops);
  chiaro_document_set_gradient (document, document->mode, ramp);
  settle ();
}

/* Adds a stop at one point of the line, and drags it to another. The picture must agree. */
static void
try_stop (ChiaroPoint from, ChiaroPoint to)
{
  int n_steps = count_steps ();

  double_click (from.x, from.y);
  g_assert_cmpuint (count_stops (), ==, 3);
  g_assert_cmpint (count_steps (), ==, n_steps + 1);
  make_selected_red ();
  assert_color ((int) from.x, (int) from.y, RED);

  drag (from.x, from.y, to.x, to.y);
  assert_color ((int) to.x, (int) to.y, RED);
  g_assert_cmpint (measure_color ((int) from.x, (int) from.y, RED), >, 20);
  g_assert_cmpint (count_steps (), ==, n_steps + 3);

  press ("Delete");
  g_assert_cmpuint (count_stops (), ==, 2);
  g_assert_cmpint (count_steps (), ==, n_steps + 4);
  undo ();
  assert_color ((int) to.x, (int) to.y, RED);
  undo ();
  assert_color ((int) from.x, (int) from.y, RED);
  undo ();
  undo ();
  g_assert_cmpuint (count_stops (), ==, 2);
}

static void
try_between_handles (int first, int last)
{
  try_stop (chiaro_point_mix (get_handle (first), get_handle (last), 0.25),
            chiaro_point_mix (get_handle (first), get_handle (last), 0.55));
}

static void
test_paint_stops (void)
{
  for (int reverse = 0; reverse < 2; reverse++)
    {
      open_path ("paint", SQUARE);
      set ("reverse", reverse);
      try_between_handles (0, 1);
      set ("kind", "circles");
      try_between_handles (2, 3);
      set ("kind", "radial");
      try_between_handles (1, 2);
      drag (200, 150, 160, 110);
      drag (341, 150, 290, 230);
      try_between_handles (1, 2);
    }
}

/* An end is its handle and its stop at once. */
static void
test_paint_ends (void)
{
  open_path ("paint", SQUARE);
  set ("reverse", TRUE);
  drag (100, 150, 140, 150);
  assert_handle (0, 140, 150);
  g_assert_cmpint (chiaro_stop_get_selected (document), ==, 1);
  g_assert_cmpfloat (get_position (1), ==, 1);

  click (200, 80);
  press ("Delete");
  g_assert_cmpuint (count_stops (), ==, 2);

  double_click (180, 150);
  double_click (260, 150);
  g_assert_cmpfloat_with_epsilon (get_position (1), 0.25, 1e-6);
  drag (260, 150, 160, 190);
  g_assert_cmpint (chiaro_stop_get_selected (document), ==, 2);
  g_assert_cmpfloat_with_epsilon (get_position (1), 0.75, 1e-6);
  g_assert_cmpfloat_with_epsilon (get_position (2), 0.875, 1e-6);
  assert_selected ("");

  set ("kind", "coons");
  press ("Delete");
  g_assert_cmpuint (count_stops (), ==, 4);
}

static ChiaroPoint
find_on_gauge (double distance)
{
  ChiaroGauge gauge = chiaro_edit_get_gauge (chiaro_tools_look (document));

  return chiaro_point_step (gauge.foot, gauge.way, distance);
}

static void
test_contour_stops (void)
{
  static const char *const profiles[] = { "linear", "round", "cove", "smooth" };

  for (int i = 0; i < 8; i++)
    {
      open_path ("contour", SQUARE);
      set ("profile", profiles[i / 2]);
      set ("reverse", i % 2);
      if (i % 3 == 0)
        {
          set ("width", 80.0);
          set ("offset", 0.125);
        }
      try_stop (find_on_gauge (35.5), find_on_gauge (60.5));
    }

  open_path ("contour", SQUARE);
  set ("side", "outside");
  set ("width", 90.0);
  try_stop (find_on_gauge (30.5), find_on_gauge (45.5));

  open_path ("contour", DISC);
  set ("surface", "inflate");
  try_stop (find_on_gauge (20.5), find_on_gauge (45.5));
}

static void
test_no_gradient (void)
{
  open_path ("contour", SQUARE);
  set ("output", "height");
  double_click (find_on_gauge (40).x, find_on_gauge (40).y);
  g_assert_cmpuint (count_stops (), ==, 2);
}

static void
assert_size (int rows, int columns)
{
  g_assert_cmpint (chiaro_object_get_settings (document->object)->paint.rows, ==, rows);
  g_assert_cmpint (chiaro_object_get_settings (document->object)->paint.columns, ==, columns);
}

static void
test_new_lines (void)
{
  g_autofree char *before = NULL;
  int              n_steps;

  open_path ("paint", "M80 60H320V240H80Z");
  g_assert_false (chiaro_tools_press_key (document, g_str_equal, "a", NULL));
  set ("kind", "coons");
  before = describe ();
  n_steps = count_steps ();

  double_click (100, 90);
  assert_size (4, 4);
  assert_selected ("42");
  assert_handle (42, 100, 90);
  assert_color (200, 100, GRAY);
  g_assert_cmpint (count_steps (), ==, n_steps + 1);

  press ("a");
  click (200, 182);
  assert_size (4, 5);
  click (241, 210);
  assert_size (5, 5);
  click (240, 180);
  click (20, 20);
  assert_size (5, 5);
  color (RED);
  assert_color (240, 210, RED);

  for (int i = 0; i < 4; i++)
    undo ();
  assert_scene (before);
  redo ();
  assert_handle (42, 100, 90);
}

/* Coloring a node leaves the mesh to follow the outline. */
static void
test_fitted (void)
{
  open_path ("paint", DISC);
  set ("kind", "tensor");
  set ("fit-outline", TRUE);
  g_assert_cmpfloat_with_epsilon (
      chiaro_point_distance (get_handle (3), (ChiaroPoint) { 200, 150 }), 100, 1);
  click (get_handle (33).x, get_handle (33).y);
  color (RED);
  assert_color ((int) get_handle (33).x, (int) get_handle (33).y, RED);
  assert_json ("$.paint.points", "");
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/paints/paint-stops", test_paint_stops);
  g_test_add_func ("/paints/paint-ends", test_paint_ends);
  g_test_add_func ("/paints/contour-stops", test_contour_stops);
  g_test_add_func ("/paints/no-gradient", test_no_gradient);
  g_test_add_func ("/paints/new-lines", test_new_lines);
  g_test_add_func ("/paints/fitted", test_fitted);
  status = g_test_run ();
  close_document ();

  return status;
}
