/* The Select tool, the objects list's commands, and recoloring. */
#include "editor.h"

#include "color/blend-space.h"
#include "ui/tools/commands.h"

#define CANVAS "'width': 400, 'height': 300, "
#define BOX(name, color, path)                                     \
  "{'name': '" name "', 'mode': 'fill', 'fill': {'color': '" color \
  "'}, 'shapes': [{'path': '" path "'}]}"

static const char three[] =
    "{'version': 2, " CANVAS "'objects': [" BOX ("a", "red", "M20 20H120V120H20Z") ", " BOX (
        "b",
        "blue",
        "M100 100H200V200H100Z") ", " BOX ("c", "white", "M250 20H350V120H250Z") "]}";

static const char mesh[] =
    "{'version': 1, " CANVAS "'mode': 'diffusion-mesh', 'shapes': [{'path': '" SQUARE
    " M20 20H70V70H20Z', 'colors': "
    "['red', 'red', 'blue', 'blue', 'white', 'white', 'white', 'white']}]}";

/* Bottom first, with a group's members in brackets after it, and a clip after a slash. */
static void
assert_list (const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);
  const ChiaroObject *open = NULL;

  for (int i = 0; i <= chiaro_scene_count_objects (document->scene); i++)
    {
      const ChiaroObject *object = chiaro_scene_get_object (document->scene, i);

      for (; open && ! (object && chiaro_object_is_within (object, open));
           open = chiaro_object_get_group (open))
        g_string_append_c (text, ']');
      if (! object)
        break;

      open = chiaro_object_is_group (object) ? object : open;
      g_string_append (text, chiaro_object_is_group (object)   ? "["
                             : chiaro_object_get_name (object) ? chiaro_object_get_name (object)
                                                               : "?");
      if (chiaro_object_get_clip (object))
        g_string_append_printf (
            text, "/%d",
            chiaro_scene_get_number (document->scene, chiaro_object_get_clip (object)));
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
select_in (const char *json, double x, double y)
{
  open_layer (json);
  press ("s");
  click (x, y);
}

static void
test_moving_a_shape (void)
{
  select_in (mesh, 200, 150);
  assert_selected ("0 1 2 3");
  drag (200, 150, 250, 170);
  nudge (0, 10);
  assert_json ("$.shapes[0].path",
               "'M150 80 L350 80 L350 280 L150 280 Z M20 20 L70 20 L70 70 L20 70 Z'");
  assert_color (250, 81, RED);
  g_assert_cmpint (count_steps (), ==, 2);

  /* Its nearest node snaps. */
  drag (160, 90, 82, 78);
  assert_handle (0, 70, 70);
  shift_click (40, 40);
  assert_selected ("0 1 2 3 4 5 6 7");
  click (390, 10);
  drag (5, 5, 100, 100);
  assert_selected ("4 5 6 7");
  press ("Delete");
  assert_color (40, 40, GREEN);
}

static void
test_a_hole_goes_along (void)
{
  open_path ("fill", SQUARE " M150 100V200H250V100Z M20 20H70V70H20Z");
  click (200, 150);
  assert_selected ("");
  drag (120, 150, 170, 150);
  assert_selected ("0 1 2 3 4 5 6 7");
  assert_color (250, 150, GREEN);
  assert_color (320, 150, BLACK);
}

static void
test_scaling_rotating_and_flipping (void)
{
  select_in (mesh, 200, 150);
  drag (307, 257, 357, 157);
  assert_handle (0, 100, 50);
  assert_handle (2, 350, 150);
  undo ();

  held = (ChiaroInput) { .has_shift = TRUE, .has_control = TRUE };
  drag (307, 150, 257, 150);
  assert_handle (0, 150, 100);
  assert_handle (2, 250, 200);

  held.has_shift = FALSE;
  drag (200, 72, 290, 147);
  held.has_control = FALSE;
  assert_handle (0, 250, 100);
  assert_color (249, 150, RED);
  press ("h");
  assert_color (150, 150, RED);
  press ("<Primary>bracketright v");
  assert_color (200, 199, RED);
  assert_handle (4, 20, 20);
}

static void
test_lengths_and_paints_go_along (void)
{
  open_path ("contour", SQUARE);
  set ("width", 40.0);
  press ("s");
  click (200, 150);
  drag (307, 257, 207, 157);
  assert_number ("width", 20);
  undo ();
  assert_number ("width", 40);

  open_path ("paint", SQUARE);
  press ("s");
  click (200, 150);
  press ("<Primary>bracketright");
  assert_color (200, 51, BLACK);
  assert_color (200, 249, WHITE);

  select_in ("{'version': 1, " CANVAS
             "'mode': 'shading-curves', 'shapes': [{'path': 'M50 100H350 M50 200H150', 'curves': "
             "[{'side': 'left', 'left': {'extent': 20, 'profile': [0.2, 0.9, 0.5, 0.1]}}, {}]}]}",
             200, 100);
  press ("<Primary>d v greater");
  assert_json ("$.shapes[1].curves[0].side", "'right'");
  g_assert_cmpfloat_with_epsilon (
      g_ascii_strtod (query ("$.shapes[1].curves[0].right.extent[0]"), NULL), 22, 1e-9);
  g_assert_nonnull (strstr (query ("$.shapes[1].curves[0].right.profile"), "0.5"));
}

static void
test_copy_and_paste (void)
{
  select_in (mesh, 200, 150);
  press ("<Primary>x");
  assert_color (200, 150, GREEN);
  hover (250, 150);
  press ("<Primary>v");
  assert_color (340, 51, RED);
  assert_color (140, 51, GREEN);

  select_in (three, 50, 50);
  press ("<Primary><Alt>v");
  assert_list ("a?bc");
  assert_color (280, 249, BLUE);
  click (300, 30);
  press ("<Primary>d");
  drag (300, 30, 300, 180);
  assert_list ("a?bcc");
  assert_color (300, 30, WHITE);
  assert_color (330, 250, WHITE);
}

static void
test_a_click_selects_what_shows (void)
{
  select_in (three, 110, 110);
  g_assert_cmpint (document->chosen, ==, 1);
  press ("n");
  click (300, 70);
  g_assert_cmpint (document->chosen, ==, 2);

  chiaro_commands_toggle_locked (document, 1);
  click (110, 110);
  g_assert_cmpint (document->chosen, ==, 0);
  chiaro_commands_toggle_locked (document, 1);
  chiaro_commands_toggle_visible (document, 1);
  click (300, 70);
  click (110, 110);
  g_assert_cmpint (document->chosen, ==, 0);
  assert_color (110, 110, RED);
}

static void
test_a_locked_object_stays (void)
{
  g_autofree char *before = NULL;

  select_in (three, 50, 50);
  chiaro_commands_toggle_locked (document, 0);
  assert_json ("$.objects[0].locked", "true");
  before = describe ();
  drag (50, 50, 80, 80);
  press ("h Delete comma n <Primary>a Delete");
  drag (20, 20, 5, 5);
  assert_scene (before);

  press ("r");
  drag (300, 200, 350, 250);
  assert_list ("a?bc");
  assert_color (320, 220, RED);
}

static void
test_order_and_groups (void)
{
  select_in (three, 50, 50);
  press ("Page_Up");
  assert_list ("bac");
  assert_color (110, 110, RED);
  press ("Home Page_Up");
  assert_list ("bca");
  g_assert_cmpint (count_steps (), ==, 2);

  shift_click (150, 150);
  press ("<Primary>g");
  assert_list ("c[ba]");
  click (300, 70);
  drag (50, 50, 50, 100);
  assert_color (150, 240, BLUE);
  press ("End");
  assert_list ("[ba]c");

  double_click (150, 240);
  g_assert_cmpint (document->chosen, ==, 1);
  chiaro_commands_move_to (document, 3, 1);
  assert_list ("[a]cb");
  chiaro_commands_move_to (document, 0, 0);
  assert_list ("[ab]c");

  chiaro_document_choose (document, 0);
  chiaro_commands_move_to (document, 1, 1);
  chiaro_document_set_compositing (document,
                                   (ChiaroCompositing) { .visible = TRUE, .opacity = 0.5 });
  press ("<Primary><Shift>g");
  assert_list ("abc");
  assert_json ("$.objects[1].opacity", "0.5");

  press ("<Primary>a Delete");
  assert_list ("?");
}

static void
test_clips (void)
{
  select_in (three, 150, 150);
  press ("<Primary><Alt>g");
  assert_list ("ab/0c");
  assert_color (150, 150, GREEN);
  assert_color (110, 110, BLUE);

  /* What lies atop an object goes where that goes. */
  drag (50, 50, 50, 150);
  assert_color (110, 210, BLUE);
  press ("Page_Up");
  assert_list ("cab/1");
  press ("<Primary>d");
  assert_list ("cab/1ab/3");
  press ("Delete");
  click (50, 150);
  press ("Delete");
  assert_list ("cb");
}

static void
count_refusals (int *n)
{
  ++*n;
}

static void
test_a_circle_of_clips_is_refused (void)
{
  int n_refusals = 0;

  select_in (three, 50, 50);
  g_signal_connect_swapped (document, "refused", G_CALLBACK (count_refusals), &n_refusals);
  press ("<Primary>g");
  click (150, 150);
  press ("<Primary><Alt>g");
  chiaro_commands_move_to (document, 0, 0);
  assert_list ("[a]b/0c");
  g_assert_cmpint (n_refusals, ==, 1);
}

static void
test_adding_objects (void)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      open_path ("fill", SQUARE);
      color (RED);
      chiaro_commands_add_object (document, mode);
      g_assert_cmpint (document->mode, ==, mode);
      g_assert_true (chiaro_tools_get_present (document) == &chiaro_pen_tool);
      press ("e");
      drag (150, 100, 350, 200);
      assert_list (mode == CHIARO_MODE_SHADING_CURVES ? "?\?/0" : "??");
      assert_color (110, 60, RED);
      g_assert_cmpint (count_steps (), ==, 3);

      chiaro_commands_rename (document, 0, " <b>é ");
      assert_json ("$.objects[0].name", "'<b>é'");
    }
}

static void
get_oklab (guint place, float lab[3])
{
  g_autoptr (GArray) colors = chiaro_tools_list_colors (document);

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, g_array_index (colors, ChiaroColor, place), lab);
}

/* Each step changes what it names in every node, and nothing else. */
static void
test_relative_colors (void)
{
  for (ChiaroColorParts step = CHIARO_PARTS_LIGHTER; step <= CHIARO_PARTS_LAST_HUE; step++)
    {
      int kind = (int) (step - CHIARO_PARTS_LIGHTER) / 2,
          sign = (step - CHIARO_PARTS_LIGHTER) % 2 ? -1 : 1;
      float old[2][3], now[3];

      open_layer ("{'version': 1, " CANVAS "'mode': 'diffusion-mesh', 'shapes': [{'path': '" SQUARE
                  "', 'colors': "
                  "['#c08060', '#5070a0', 'red', 'red']}]}");
      g_assert_false (chiaro_tools_recolor (document, (ChiaroColor) { 0 }, step));
      drag (50, 20, 350, 100);
      get_oklab (0, old[0]);
      get_oklab (1, old[1]);
      g_assert_true (chiaro_tools_recolor (document, (ChiaroColor) { 0 }, step));
      settle ();
      assert_color (200, 249, RED);

      for (guint i = 0; i < 2; i++)
        {
          ChiaroPoint from = { old[i][1], old[i][2] }, to;

          get_oklab (i, now);
          to = (ChiaroPoint) { now[1], now[2] };
          g_assert_cmpfloat_with_epsilon ((double) (now[0] - old[i][0]),
                                          kind == 0 ? 0.04 * sign : 0, 1e-4);
          if (kind == 1)
            {
              g_assert_cmpfloat (sign * (to.y - from.y), >, 0.01);
              continue;
            }
          g_assert_cmpfloat_with_epsilon (chiaro_point_length (to) / chiaro_point_length (from),
                                          kind == 2 ? pow (1.15, sign) : 1, 1e-3);
          g_assert_cmpfloat_with_epsilon (chiaro_turn_between (from, to),
                                          kind == 3 ? sign * G_PI / 18 : 0, 1e-3);
        }
    }
}

static void
test_recoloring_whole_objects (void)
{
  select_in (three, 50, 50);
  shift_click (300, 70);
  press ("comma comma comma");
  g_assert_cmpint (measure_color (50, 50, RED), >, 30);
  g_assert_cmpint (measure_color (300, 70, WHITE), >, 30);
  assert_color (150, 150, BLUE);
  g_assert_cmpint (count_steps (), ==, 3);

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (mode != CHIARO_MODE_SHADING_CURVES)
      {
        g_autofree char *before = NULL, *after = NULL;

        open_path (chiaro_mode_name (mode), SQUARE);
        before = describe ();
        press ("s <Primary>a period");
        after = describe ();
        g_assert_cmpstr (before, !=, after);
        undo ();
        assert_scene (before);
      }
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/arranging/moving-a-shape", test_moving_a_shape);
  g_test_add_func ("/arranging/a-hole-goes-along", test_a_hole_goes_along);
  g_test_add_func ("/arranging/scaling-rotating-and-flipping", test_scaling_rotating_and_flipping);
  g_test_add_func ("/arranging/lengths-and-paints-go-along", test_lengths_and_paints_go_along);
  g_test_add_func ("/arranging/copy-and-paste", test_copy_and_paste);
  g_test_add_func ("/arranging/a-click-selects-what-shows", test_a_click_selects_what_shows);
  g_test_add_func ("/arranging/a-locked-object-stays", test_a_locked_object_stays);
  g_test_add_func ("/arranging/order-and-groups", test_order_and_groups);
  g_test_add_func ("/arranging/clips", test_clips);
  g_test_add_func ("/arranging/a-circle-of-clips-is-refused", test_a_circle_of_clips_is_refused);
  g_test_add_func ("/arranging/adding-objects", test_adding_objects);
  g_test_add_func ("/arranging/relative-colors", test_relative_colors);
  g_test_add_func ("/arranging/recoloring-whole-objects", test_recoloring_whole_objects);
  status = g_test_run ();
  close_document ();

  return status;
}
