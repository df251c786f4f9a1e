/* The tools that draw, and the nodes of every mode. */
#include "editor.h"

#include "scene/cursor.h"
#include "ui/keeper.h"
#include "ui/tools/drawing.h"

#define N_TRAIL 200

static int
count_anchors (void)
{
  return chiaro_object_count_anchors (chiaro_document_get_draft (document));
}

static void
start (const char *mode, const char *tool)
{
  open_path (mode, "");
  press (tool);
}

static void
finish (void)
{
  g_assert_true (chiaro_drawing_finish (document));
  settle ();
}

/* On whole pixels, as a mouse gives them, and shaking by one. */
static void
trace_curve (ChiaroPoint (*curve) (double t), double (*pressure) (double t))
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  ChiaroTrailPoint  trail[N_TRAIL];

  for (int i = 0; i < N_TRAIL; i++)
    {
      ChiaroPoint p = curve (i / (N_TRAIL - 1.0));

      trail[i] = (ChiaroTrailPoint) { { round (p.x + g_rand_double_range (random, -0.7, 0.7)),
                                        round (p.y + g_rand_double_range (random, -0.7, 0.7)) },
                                      pressure ? pressure (i / (N_TRAIL - 1.0)) : -1 };
    }
  trace (trail, N_TRAIL);
}

static double
measure_miss (ChiaroPoint (*curve) (double t))
{
  double most = 0;

  for (int i = 0; i <= 100; i++)
    most =
        MAX (most, chiaro_point_distance (curve (i / 100.0),
                                          chiaro_object_pick (chiaro_document_get_draft (document),
                                                              curve (i / 100.0), 1000, TRUE)
                                              .point));

  return most;
}

static ChiaroPoint
circle (double t)
{
  return (ChiaroPoint) { 200 + 100 * cos (2 * G_PI * t), 150 + 100 * sin (2 * G_PI * t) };
}

static ChiaroPoint
wave (double t)
{
  return (ChiaroPoint) { 50 + 300 * t, 150 + 50 * sin (2 * G_PI * t) };
}

static ChiaroPoint
vee (double t)
{
  return (ChiaroPoint) { 100 + 200 * t, 250 - 400 * fabs (t - 0.5) };
}

static ChiaroPoint
level (double t)
{
  return (ChiaroPoint) { 50 + 300 * t, 150 };
}

static double
swell (double t)
{
  return sin (G_PI * t);
}

static void
test_no_source_gives_the_pen (void)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      open_path (chiaro_mode_name (mode), "");
      g_assert_cmpstr (chiaro_tools_get_present (document)->label, ==,
                       mode == CHIARO_MODE_DIFFUSION_MESH ? "Points" : "Pen");
      press ("b");
      g_assert_no_error (document->error);
      g_assert_false (chiaro_document_has_work (document));

      click (100, 50);
      click (300, 50);
      click (300, 250);
      click (100, 50);
      g_assert_cmpint (count_steps (), ==, 1);
      g_assert_cmpint (count_anchors (), ==, 3);
      g_assert_true (chiaro_document_has_work (document));
      g_assert_cmpint (measure_color (290, 52, GREEN), >, 30);
      assert_color (120, 240, GREEN);
    }
}

static void
test_pen (void)
{
  start ("shading-curves", "b");
  click (50, 100);
  drag (150, 50, 200, 50);
  click (390, 290);
  press ("BackSpace");
  held.has_control = TRUE;
  click (353, 52);
  held.has_control = FALSE;
  g_assert_cmpint (count_steps (), ==, 0);
  finish ();
  g_assert_true (
      g_str_has_prefix (query ("$.shapes[0].path"), "'M50 100 C50 100 100 50 150 50 C200 50 "));
  assert_handle (2, 353, 50);

  /* It goes on from the end of the selected path, and another tool ends it. */
  click (50, 101);
  click (50, 200);
  press ("n");
  g_assert_cmpint (count_anchors (), ==, 4);
  g_assert_cmpint (chiaro_document_get_draft (document)->shapes->len, ==, 1);
  assert_handle (0, 50, 200);

  press ("b");
  click (200, 200);
  g_assert_true (chiaro_drawing_cancel (document));
  g_assert_false (chiaro_drawing_finish (document));
  g_assert_cmpint (count_steps (), ==, 2);
}

static void
test_ellipse_and_rectangle (void)
{
  start ("fill", "e");
  drag (300, 250, 100, 50);
  g_assert_cmpfloat (measure_miss (circle), <, 0.03);

  press ("r");
  held = (ChiaroInput) { .has_control = TRUE, .has_shift = TRUE };
  drag (40, 40, 60, 45);
  held = (ChiaroInput) { 0 };
  assert_json ("$.objects[1].shapes[0].path", "'M20 20 L60 20 L60 60 L20 60 Z'");
  color (RED);
  assert_color (40, 40, RED);
  assert_color (200, 150, BLACK);

  click (350, 20);
  drag (350, 20, 350, 90);
  g_assert_cmpint (count_steps (), ==, 3);
}

static void
test_pencil_fits_few_curves (void)
{
  static const struct
  {
    ChiaroPoint (*curve) (double t);
    int most_anchors;
  } cases[] = { { circle, 5 }, { wave, 5 }, { vee, 3 }, { level, 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      start ("shading-curves", "p");
      trace_curve (cases[i].curve, NULL);
      g_test_message ("%d anchors, %.2f px", count_anchors (), measure_miss (cases[i].curve));
      g_assert_cmpint (count_anchors (), <=, cases[i].most_anchors);
      g_assert_cmpfloat (measure_miss (cases[i].curve), <, 2.5);
      g_assert_cmpint (strchr (query ("$.shapes[0].path"), 'Z') != NULL, ==, i == 0);
      assert_json ("$.shapes[0].curves", "");
    }

  click (20, 20);
  g_assert_cmpint (count_steps (), ==, 1);
}

static void
test_pressure_is_extent (void)
{
  g_autofree ChiaroHandles *handles = NULL;

  start ("shading-curves", "p");
  set ("extent", 30.0);
  trace_curve (level, swell);
  handles = chiaro_tools_list_handles (document);
  g_assert_cmpint (handles->n, >, 2);
  g_assert_cmpint (handles->n, <, 8);
  CHIARO_FOR_HANDLES (anchor, handles)
    g_assert_cmpfloat_with_epsilon (
        chiaro_point_distance (anchor->point, anchor->extents[anchor->has_extent[1]]),
        60 * swell ((anchor->point.x - 50) / 300), 3);
}

static void
test_pressure_is_width (void)
{
  for (const char *const *mode = (const char *[]) { "fill", "blend", "diffusion-mesh", NULL };
       *mode; mode++)
    {
      /* An empty mesh would take the line as a two-sided stroke. */
      start (*mode, "r");
      if (g_str_equal (*mode, "diffusion-mesh"))
        drag (5, 5, 20, 20);
      press ("p");
      document->line_width = 40;
      trace_curve (level, swell);
      g_assert_cmpint (count_anchors (), <, 40);
      for (int x = 100; x <= 300; x += 50)
        {
          int radius = (int) round (20 * swell ((x - 50) / 300.0));

          g_assert_cmpint (measure_color (x, 150 + radius - 4, GREEN), >, 30);
          g_assert_cmpint (measure_color (x, 150 - radius + 3, GREEN), >, 30);
          assert_color (x, 150 + radius + 3, GREEN);
          assert_color (x, 150 - radius - 4, GREEN);
        }
    }
}

static void
test_a_curve_takes_after_the_last (void)
{
  start ("shading-curves", "p");
  trace_curve (level, NULL);
  press ("comma comma");
  trace_curve (vee, NULL);
  g_assert_cmpstr (query ("$.shapes[0].curves[0].left.height"), !=, "");
  g_assert_cmpfloat (g_ascii_strtod (query ("$.shapes[1].curves[0].left.height[2]"), NULL), ==,
                     get_number ("height") - 10);
}

static void
test_a_line_in_a_mesh (void)
{
  open_path ("diffusion-mesh", SQUARE);
  click (200, 150);
  color (RED);
  press ("b");
  click (150, 150);
  click (250, 150);
  finish ();
  assert_color (200, 150, RED);
  color (BLUE);
  assert_color (200, 150, BLUE);
  g_assert_cmpint (chiaro_document_get_draft (document)->shapes->len, ==, 1);

  press ("r");
  drag (20, 20, 70, 70);
  assert_color (40, 40, BLUE);
}

static void
test_drawings_outlast_a_change_of_mode (void)
{
  start ("contour", "r");
  set ("mode", "fill");
  drag (100, 50, 300, 250);
  set ("mode", "contour");
  assert_color (200, 150, WHITE);
  press ("n");
  drag (300, 250, 350, 280);
  set ("mode", "fill");
  assert_color (335, 265, BLACK);
}

static void
test_nodes_in_every_mode (void)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      open_path (chiaro_mode_name (mode), SQUARE);
      press ("n");
      double_click (200, 50);
      drag (200, 50, 200, 20);
      assert_json ("$.shapes[0].path", "'M100 50 L200 20 L300 50 L300 250 L100 250 Z'");

      press ("<Shift>s");
      drag (235, 20, 235, 30);
      g_assert_cmpfloat_with_epsilon (
          chiaro_cursor_at (chiaro_document_get_draft (document), 1).anchor->in.y, 10.4, 0.1);
      press ("<Shift>c <Shift>b");
      drag (200, 20, 160, 20);
      assert_json ("$.shapes[0].path", "'M200 20 L300 50 L300 250 L100 250 L100 50 L160 20'");

      press ("<Shift>r");
      shift_click (200, 20);
      press ("<Shift>j");
      assert_json ("$.shapes[0].path", "'M180 20 L100 50 L100 250 L300 250 L300 50 Z'");
      press ("Delete");
      assert_json ("$.shapes[0].path", "'M100 50 L100 250 L300 250 L300 50 Z'");
      g_assert_cmpint (count_steps (), ==, 10);
    }
}

static void
test_breaking_and_joining_keep_colors (void)
{
  g_autofree char *before = NULL;

  open_layer ("{'version': 1, 'width': 400, 'height': 300, 'mode': 'blend', 'blend': {'width': "
              "20}, 'shapes': [{'path': 'M50 50 L150 50 L250 90 "
              "L350 50', 'colors': ['red', 'lime', 'blue', 'white']}]}");
  before = describe ();
  click (150, 50);
  press ("<Shift>b");
  assert_json ("$.shapes[0].path", "'M50 50 L150 50 M150 50 L250 90 L350 50'");
  drag (120, 20, 180, 70);
  press ("<Shift>j");
  assert_scene (before);
}

static void
test_reversing_turns_the_shading_over (void)
{
  open_path ("shading-curves", "M50 150H350");
  set ("side", "left");
  set ("height", -100.0);
  assert_color (200, 155, GREEN);
  click (200, 150);
  press ("<Shift>r");
  assert_color (200, 145, GREEN);
  assert_color (200, 150, BLACK);
}

/* On the edge that two shapes share, their coverages add up to all. */
static void
test_snapping_shares_an_edge_exactly (void)
{
  start ("diffusion-mesh", "e");
  drag (100, 50, 300, 250);
  press ("b");
  click (236, 55);
  click (298, 118);
  click (380, 30);
  click (236, 55);
  g_assert_cmpint (chiaro_tools_query (document, "shared-edges"), ==, 1);
  for (int i = 0; i <= 10; i++)
    {
      ChiaroPoint               on_circle = circle ((-65 + 4 * i) / 360.0);
      g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
      ChiaroPick                pick =
          chiaro_object_pick (chiaro_document_get_draft (document), on_circle, 1, TRUE);

      g_assert_cmpint (handles->at[pick.anchor].stroke, ==, 1);
    }

  /* A node that is dragged there brings its edge along. */
  undo ();
  click (202, 48);
  click (330, 120);
  click (380, 30);
  click (200, 50);
  press ("n");
  click (330, 120);
  drag (330, 120, 304, 147);
  g_assert_cmpint (chiaro_tools_query (document, "shared-edges"), ==, 1);
  assert_handle (5, 300, 150);

  undo ();
  press ("percent");
  drag (330, 120, 304, 147);
  assert_handle (5, 304, 147);
}

static int
count_shown (void)
{
  g_autofree ChiaroHandles *handles = chiaro_edit_list_handles (chiaro_tools_look (document), TRUE);
  g_autoptr (GArray)        guides =
      chiaro_edit_list_guides (chiaro_tools_look (document), (ChiaroBox) { 0, 0, 400, 300 }, 1);
  int n = 0;

  CHIARO_FOR_HANDLES (handle, handles)
    n += ! handle->is_idle;
  g_assert_cmpint (guides->len, ==, n);

  return n;
}

static void
test_handles_of_selected_and_hovered_shapes (void)
{
  open_path ("diffusion-mesh", SQUARE " M150 100H250V200H150Z M20 20H70V70Z");
  g_assert_cmpint (count_shown (), ==, 0);
  hover (120, 150);
  g_assert_cmpint (count_shown (), ==, 8);
  click (20, 20);
  hover (380, 280);
  g_assert_cmpint (count_shown (), ==, 3);
  hover (250, 150);
  g_assert_cmpint (count_shown (), ==, 11);
}

static void
test_work_is_kept (void)
{
  ChiaroKeeper *keeper;

  start ("fill", "r");
  keeper = chiaro_keeper_new (document);
  drag (100, 50, 300, 250);
  while (! kept_work)
    g_main_context_iteration (NULL, TRUE);
  assert_scene (kept_work);

  undo ();
  while (kept_work)
    g_main_context_iteration (NULL, TRUE);

  redo ();
  chiaro_document_set_saved (document);
  g_assert_false (chiaro_document_has_work (document));
  color (RED);
  g_assert_true (chiaro_document_has_work (document));
  chiaro_keeper_free (keeper);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/drawing/no-source-gives-the-pen", test_no_source_gives_the_pen);
  g_test_add_func ("/drawing/pen", test_pen);
  g_test_add_func ("/drawing/ellipse-and-rectangle", test_ellipse_and_rectangle);
  g_test_add_func ("/drawing/pencil-fits-few-curves", test_pencil_fits_few_curves);
  g_test_add_func ("/drawing/pressure-is-extent", test_pressure_is_extent);
  g_test_add_func ("/drawing/pressure-is-width", test_pressure_is_width);
  g_test_add_func ("/drawing/a-curve-takes-after-the-last", test_a_curve_takes_after_the_last);
  g_test_add_func ("/drawing/a-line-in-a-mesh", test_a_line_in_a_mesh);
  g_test_add_func ("/drawing/change-of-mode", test_drawings_outlast_a_change_of_mode);
  g_test_add_func ("/drawing/nodes-in-every-mode", test_nodes_in_every_mode);
  g_test_add_func ("/drawing/breaking-and-joining", test_breaking_and_joining_keep_colors);
  g_test_add_func ("/drawing/reversing", test_reversing_turns_the_shading_over);
  g_test_add_func ("/drawing/snapping", test_snapping_shares_an_edge_exactly);
  g_test_add_func ("/drawing/handles", test_handles_of_selected_and_hovered_shapes);
  g_test_add_func ("/drawing/work-is-kept", test_work_is_kept);
  status = g_test_run ();
  close_document ();

  return status;
}
