/* Selecting, and each mode's gestures and keys. */
#include "editor.h"

#define TWO_LINES "M50 50H350 M350 250H50"

static int
count_handles (void)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  return handles->n;
}

static void
test_selecting (void)
{
  open_path ("diffusion-mesh", SQUARE);
  drag (50, 20, 350, 100);
  assert_selected ("0 1");
  shift_click (100, 250);
  shift_click (100, 50);
  assert_selected ("1 3");
  click (300, 150);
  assert_selected ("1 2");
  click (200, 150);
  assert_selected ("0 1 2 3");
  click (20, 20);
  assert_selected ("");
  g_assert_false (chiaro_selection_nudge (document, (ChiaroPoint) { 1, 0 }));

  press ("<Shift>Tab");
  assert_selected ("3");
  press ("Tab Tab <Shift>n");
  assert_selected ("1 2");
  press ("<Primary>a");
  assert_selected ("0 1 2 3");
  g_assert_true (chiaro_selection_clear (document));
  g_assert_false (chiaro_selection_clear (document));
  g_assert_cmpint (count_steps (), ==, 0);
}

static void
test_contour_width (void)
{
  open_path ("contour", SQUARE);
  drag (200, 150, 140, 150);
  assert_number ("width", 40);
  drag (250, 50, 250, 65);
  press ("bracketright");
  assert_number ("width", 16);
  double_click (116, 150);
  assert_number ("width", 0);

  set ("side", "outside");
  drag (80, 150, 60, 150);
  assert_number ("width", 40);
  assert_color (80, 100, GRAY);
}

static void
test_contour_of_a_line (void)
{
  open_path ("contour", "M100 150H300");
  set ("side", "outside");
  press ("bracketright");
  assert_number ("width", 6);
  drag (200, 144, 200, 100);
  assert_number ("width", 50);
  assert_color (150, 175, GRAY);
}

static void
test_contour_skew (void)
{
  open_path ("contour", SQUARE);
  press ("k");
  drag (200, 150, 240, 120);
  assert_json ("$.contour.skew-x", "0.40000000000000002");
  assert_color (240, 120, WHITE);
  double_click (50, 50);
  assert_color (200, 150, WHITE);
  undo ();

  /* The gauge leans with the bevel. */
  press ("g");
  drag (240, 120, 170, 135);
  assert_number ("width", 50);
}

static void
test_mesh_nodes (void)
{
  open_path ("diffusion-mesh", SQUARE);
  click (200, 150);
  color (RED);
  double_click (170, 120);
  assert_selected ("4");
  color (BLUE);
  assert_color (170, 120, BLUE);
  press ("Delete");
  assert_color (170, 120, RED);

  press ("Tab Tab");
  nudge (10, 1);
  assert_handle (1, 310, 51);
  press ("<Shift>Tab Insert");
  assert_handle (1, 205, 50.5);
  press ("a");
  drag (100, 150, 80, 150);
  assert_handle (5, 80, 150);
  g_assert_cmpint (count_handles (), ==, 6);

  press ("n");
  assert_color (200, 265, GREEN);
  drag (200, 250, 200, 280);
  assert_color (200, 265, RED);
}

static void
test_mesh_splitting (void)
{
  open_path ("diffusion-mesh", SQUARE);
  press ("k");
  drag (160, 20, 160, 290);
  g_assert_cmpint (document->tool, ==, 0);
  g_assert_cmpint (count_handles (), ==, 8);
  click (130, 150);
  color (RED);
  assert_color (130, 150, RED);
  g_assert_cmpint (measure_color (290, 150, RED), >, 100);

  open_path ("diffusion-mesh", SQUARE);
  click (100, 50);
  shift_click (300, 250);
  press ("j");
  click (250, 100);
  color (RED);
  assert_color (250, 100, RED);
  g_assert_cmpint (measure_color (105, 245, RED), >, 100);
}

static void
test_mesh_shapes_share_their_nodes (void)
{
  open_path ("diffusion-mesh", "M40 50H140V250H40Z M140 50H240V250H140Z");
  drag (140, 50, 150, 30);
  assert_selected ("1 4");
  assert_handle (1, 150, 30);
  assert_handle (4, 150, 30);
}

static void
test_shading_curves (void)
{
  open_path ("shading-curves", SQUARE);
  click (200, 50);
  assert_selected ("0 1 2 3");
  drag (111, 61, 142, 92);
  g_assert_cmpfloat_with_epsilon (
      g_ascii_strtod (query ("$.shapes[0].curves[0].right.extent[0]"), NULL), 59.4, 0.2);
  press ("t");
  assert_json ("$.shapes[0].curves[0].curve-type", "'slope'");

  click (20, 20);
  click (300, 250);
  assert_selected ("2");
  press ("l l bracketright");
  g_assert_cmpfloat_with_epsilon (
      g_ascii_strtod (query ("$.shapes[0].curves[0].right.extent[2]"), NULL), 60.4, 0.2);
  press ("c");
  assert_selected ("0 1 2 3");
  nudge (1, 0);
  assert_handle (2, 301, 250);
  drag (301, 250, 330, 270);
  assert_handle (0, 130, 70);
}

static void
test_shading_regions (void)
{
  open_path ("shading-curves", SQUARE " M20 20H70V70H20Z");
  click (200, 150);
  shift_click (45, 45);
  g_assert_cmpint (document->regions->len, ==, 2);
  shift_click (45, 45);
  color (BLUE);
  assert_color (200, 150, BLUE);
  g_assert_cmpint (measure_color (45, 45, BLUE), >, 100);
  assert_text ("base", "regions");
  g_assert_cmpint (count_steps (), ==, 1);
}

static void
test_blend_edges (void)
{
  open_path ("blend", TWO_LINES);
  assert_color (220, 150, GRAY);
  click (130, 50);
  assert_selected ("0 1");
  color (RED);
  click (200, 250);
  color (BLUE);
  assert_color (220, 51, RED);
  drag (350, 250, 380, 280);
  assert_handle (3, 80, 280);

  assert_color (120, 30, GREEN);
  drag (200, 50, 200, 10);
  assert_color (200, 12, RED);

  click (80, 280);
  press ("f");
  assert_color (90, 150, GREEN);
  undo ();
  g_assert_cmpint (measure_color (90, 150, GREEN), >, 100);
}

static void
test_blend_ribbon (void)
{
  open_path ("blend", "M100 150H300");
  drag (180, 165, 180, 190);
  assert_number ("width", 80);
  press ("bracketright");
  assert_json ("$.blend.width", "81.0");
}

static void
test_paint_linear (void)
{
  open_path ("paint", SQUARE);
  assert_color (200, 100, GRAY);
  drag (300, 150, 200, 150);
  assert_color (150, 100, GRAY);
  nudge (-20, 0);
  assert_color (140, 100, GRAY);
  drag (150, 100, 150, 140);
  assert_handle (0, 150, 100);
  assert_handle (1, 150, 140);
  assert_color (250, 120, GRAY);
}

static void
test_paint_radial (void)
{
  open_path ("paint", SQUARE);
  set ("kind", "radial");
  assert_color (200, 221, GRAY);
  drag (200, 150, 160, 120);
  assert_json ("$.paint.points[1]", "[160.0,120.0]");
  drag (200, 9, 200, 80);
  assert_color (150, 230, WHITE);
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (query ("$.paint.transform[3]"), NULL), 0.5, 0.01);
}

static void
test_paint_circles (void)
{
  open_path ("paint", SQUARE);
  set ("kind", "circles");
  set ("extend-start", FALSE);
  assert_color (143, 96, GREEN);
  drag (341, 150, 240, 150);
  assert_color (280, 70, GREEN);
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (query ("$.paint.points[1][2]"), NULL), 40, 1);
}

static void
test_paint_mesh (void)
{
  open_path ("paint", "M80 60H320V240H80Z");
  set ("kind", "coons");
  drag (60, 40, 340, 260);
  color (RED);
  assert_color (200, 150, RED);
  click (160, 120);
  color (BLUE);
  drag (160, 120, 140, 100);
  drag (167, 100, 180, 80);
  assert_json ("$.paint.colors[5]", "[0.0,0.0,1.0,1.0]");
  assert_json ("$.paint.points[21]", "[140.0,100.0]");
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (query ("$.paint.points[22][1]"), NULL), 80, 1);

  click (80, 60);
  press ("c");
  nudge (0, -10);
  assert_json ("$.paint.points[1][1]", "50.0");
}

static void
test_paint_strokes (void)
{
  open_path ("paint", "M100 50H200V250H100Z M200 50L300 150L200 250Z");
  set ("kind", "paths");
  press ("<Primary>a");
  color (RED);
  click (200, 50);
  assert_selected ("1 4");
  color (BLUE);
  drag (200, 50, 220, 20);
  assert_handle (4, 220, 20);
  assert_json ("$.shapes[0].colors[1]", "[0.0,0.0,1.0,1.0]");
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/tools/selecting", test_selecting);
  g_test_add_func ("/tools/contour-width", test_contour_width);
  g_test_add_func ("/tools/contour-of-a-line", test_contour_of_a_line);
  g_test_add_func ("/tools/contour-skew", test_contour_skew);
  g_test_add_func ("/tools/mesh-nodes", test_mesh_nodes);
  g_test_add_func ("/tools/mesh-splitting", test_mesh_splitting);
  g_test_add_func ("/tools/mesh-shapes-share-their-nodes", test_mesh_shapes_share_their_nodes);
  g_test_add_func ("/tools/shading-curves", test_shading_curves);
  g_test_add_func ("/tools/shading-regions", test_shading_regions);
  g_test_add_func ("/tools/blend-edges", test_blend_edges);
  g_test_add_func ("/tools/blend-ribbon", test_blend_ribbon);
  g_test_add_func ("/tools/paint-linear", test_paint_linear);
  g_test_add_func ("/tools/paint-radial", test_paint_radial);
  g_test_add_func ("/tools/paint-circles", test_paint_circles);
  g_test_add_func ("/tools/paint-mesh", test_paint_mesh);
  g_test_add_func ("/tools/paint-strokes", test_paint_strokes);
  status = g_test_run ();
  close_document ();

  return status;
}
