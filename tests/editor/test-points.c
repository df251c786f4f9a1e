/* Points of color and two-sided strokes, as the tools make and change them. */
#include "editor.h"

#include "scene/cursor.h"

#define PINK 0xff7d9e
#define GOLD 0xffcc73

static ChiaroFlank
get_flank (int anchor, int side)
{
  ChiaroCursor at = chiaro_cursor_at (document->object, anchor);

  return chiaro_cursor_get_flank (&at, side);
}

static void
test_clicks_make_a_background (void)
{
  open_path ("diffusion-mesh", "");
  click (80, 80);
  assert_color (399, 299, PINK);
  assert_text ("domain", "canvas");
  assert_text ("blend-space", "oklab");

  click (320, 220);
  assert_color (0, 0, PINK);
  assert_color (399, 299, GOLD);
  color (BLUE);
  assert_color (320, 220, BLUE);
  g_assert_cmpint (count_steps (), ==, 3);

  drag (80, 80, 60, 240);
  assert_handle (0, 60, 240);
  assert_color (60, 240, PINK);

  for (int i = 0; i < 4; i++)
    undo ();
  assert_text ("domain", "shapes");
  assert_text ("blend-space", "perceptual");
  g_assert_cmpint (chiaro_object_count_anchors (chiaro_document_get_draft (document)), ==, 0);
}

static void
test_ring (void)
{
  g_autofree ChiaroHandles *handles = NULL;

  open_path ("diffusion-mesh", "");
  click (40, 150);
  click (250, 150);
  handles = chiaro_tools_list_handles (document);
  g_assert_cmpfloat_with_epsilon (handles->at[1].spread, sqrt (400 * 300 / 2.0) / 2, 0.1);
  g_assert_cmpint (measure_color (330, 150, GOLD), <, 8);

  drag (250 + handles->at[1].spread, 150, 256, 150);
  assert_json ("$.shapes[0].spreads", "[null,6.0]");
  assert_color (250, 150, GOLD);
  g_assert_cmpint (measure_color (330, 150, GOLD), >, 20);
}

static void
test_shape_is_the_domain (void)
{
  open_path ("diffusion-mesh", SQUARE);
  press ("o");
  click (20, 20);
  g_assert_cmpint (count_steps (), ==, 0);

  click (150, 100);
  assert_color (299, 249, PINK);
  assert_color (301, 249, GREEN);
  assert_json ("$.shapes[0].colors[0]", "'none'");
  assert_text ("domain", "shapes");
}

static void
test_colored_outline_stays (void)
{
  open_path ("diffusion-mesh", SQUARE);
  set ("colors", "red; red; red; red");
  press ("o");
  click (200, 150);
  color (BLUE);
  assert_color (200, 150, BLUE);
  assert_color (101, 150, RED);

  press ("n");
  click (120, 70);
  shift_click (200, 150);
  chiaro_tools_run (document, "free", (ChiaroPoint[2]) { 0 });
  settle ();
  assert_color (101, 150, BLUE);
}

static void
draw_stroke (void)
{
  press ("b");
  click (100, 20);
  click (100, 280);
  press ("n");
}

static void
test_two_sided_stroke (void)
{
  open_path ("diffusion-mesh", "");
  draw_stroke ();
  assert_text ("surface", "membrane");
  g_assert_cmpfloat (get_flank (0, 0).color.g, >, get_flank (0, 1).color.g + 0.1);

  /* Beside the stroke, and then the dot beside its last node. */
  click (110, 150);
  color (RED);
  click (90, 150);
  color (BLUE);
  assert_color (101, 150, RED);
  assert_color (98, 150, BLUE);
  click (87, 280);
  color (WHITE);
  g_assert_cmpfloat (get_flank (1, 1).color.g, ==, 1);
  g_assert_cmpfloat (get_flank (0, 1).color.g + get_flank (1, 0).color.g, ==, 0);

  /* Reversing swaps its sides, and a new stop changes nothing. */
  press ("c");
  chiaro_tools_run (document, "reverse", (ChiaroPoint[2]) { 0 });
  double_click (100, 150);
  assert_color (99, 150, RED);
  assert_color (100, 150, 0x8080ff);

  click (110, 80);
  chiaro_tools_run (document, "free", (ChiaroPoint[2]) { 0 });
  settle ();
  g_assert_true (get_flank (1, 1).is_free && ! get_flank (1, 0).is_free);
}

static void
test_blur_and_the_next_stroke (void)
{
  open_path ("diffusion-mesh", "");
  draw_stroke ();
  chiaro_edit_set_value (chiaro_tools_edit (document, NULL), "blur", &(double) { 6 });
  settle ();
  press ("b");
  click (300, 20);
  click (300, 280);
  press ("n");
  assert_json ("$.shapes[0].blurs", "[6.0,6.0,6.0,6.0]");
}

static void
test_sides_from_a_layer (void)
{
  open_path ("diffusion-mesh", "");
  set ("color-layer-name", "Photo");
  press ("b");
  click (320, 10);
  click (320, 290);
  press ("n");

  g_assert_cmpint (chiaro_object_count_anchors (document->object), ==, 9);
  assert_color (318, 150, RED);
  assert_color (321, 150, BLUE);
}

static void
test_stroke_leaves_the_canvas (void)
{
  open_path ("diffusion-mesh", "");
  click (200, 100);
  color (BLUE);
  press ("b");
  click (-20, 200);
  click (400, 200);
  press ("n");
  for (int end = 1; end <= 2; end++)
    {
      g_assert_cmpfloat (get_flank (end, 1).color.r, <, 0.1);
      g_assert_cmpfloat (get_flank (end, 1).color.a, >, 0.99);
    }
}

static void
test_palette_keeps_the_strokes (void)
{
  open_path ("diffusion-mesh", "");
  click (200, 100);
  draw_stroke ();
  chiaro_edit_set_value (chiaro_tools_edit (document, NULL), "palette", "red; blue");
  settle ();
  g_assert_cmpint (chiaro_object_count_anchors (document->object), ==, 2 + 5);
  assert_handle (0, 100, 20);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/free-form/clicks-make-a-background", test_clicks_make_a_background);
  g_test_add_func ("/free-form/ring", test_ring);
  g_test_add_func ("/free-form/shape-is-the-domain", test_shape_is_the_domain);
  g_test_add_func ("/free-form/colored-outline-stays", test_colored_outline_stays);
  g_test_add_func ("/free-form/two-sided-stroke", test_two_sided_stroke);
  g_test_add_func ("/free-form/blur-and-the-next-stroke", test_blur_and_the_next_stroke);
  g_test_add_func ("/free-form/sides-from-a-layer", test_sides_from_a_layer);
  g_test_add_func ("/free-form/stroke-leaves-the-canvas", test_stroke_leaves_the_canvas);
  g_test_add_func ("/free-form/palette-keeps-the-strokes", test_palette_keeps_the_strokes);
  status = g_test_run ();
  close_document ();

  return status;
}
