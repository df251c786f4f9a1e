/* Editing one object of a list, and random edits of any scene. */
#include "editor.h"

#include "ui/tools/commands.h"

enum
{
  GROUND,
  BEVEL,
  DETAILS,
  STRIPE
};

static const char list[] =
    "{'version': 2, 'width': 400, 'height': 300, 'objects': ["
    "{'name': 'Ground', 'mode': 'diffusion-mesh',"
    " 'shapes': [{'path': 'M40 50H240V250H40Z', 'colors': ['red', 'red', 'red', 'red']}]},"
    "{'name': 'Bevel', 'blend-mode': 'multiply', 'contour': {'width': 30}, 'shapes': 'Ground'},"
    "{'name': 'Details', 'objects': ["
    "{'mode': 'paint', 'shapes': [{'path': 'M280 50H380V250H280Z'}]}]}]}";

static void
choose (int number)
{
  chiaro_document_choose (document, number);
  settle ();
}

static void
composite (gboolean visible, double opacity, ChiaroBlendMode blend_mode)
{
  chiaro_document_set_compositing (document,
                                   (ChiaroCompositing) { visible, opacity, blend_mode, FALSE });
  settle ();
}

static void
test_choosing_changes_nothing (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_json ("%s", list);
  g_autofree char        *first = chiaro_scene_to_json (scene);

  open_layer (list);
  assert_text ("mode", "diffusion-mesh");
  for (int number = STRIPE + 1; number >= -1; number--)
    {
      choose (number);
      assert_scene (first);
      assert_color (140, 150, RED);
      assert_color (330, 150, GRAY);
    }
  g_assert_cmpint (document->chosen, ==, GROUND);
  g_assert_cmpint (count_steps (), ==, 0);
}

static void
test_edits_go_to_the_chosen_object (void)
{
  g_autofree char *ground = NULL;

  open_layer (list);
  ground = g_strdup (query ("$.objects[0]"));
  choose (BEVEL);
  assert_number ("width", 30);
  drag (140, 50, 140, 130);
  choose (STRIPE);
  set ("reverse", TRUE);
  assert_json ("$.objects[0]", ground);
  assert_json ("$.objects[1].contour.width", "80.0");
  assert_json ("$.objects[1].blend-mode", "'multiply'");
  assert_color (280, 150, WHITE);

  undo ();
  assert_color (280, 150, BLACK);
  undo ();
  g_assert_cmpint (document->chosen, ==, BEVEL);

  /* The gauge is back too. */
  press ("bracketright");
  assert_number ("width", 31);

  set ("side", "outside");
  drag (9, 150, 20, 150);
  assert_number ("width", 20);
}

static void
test_shared_shapes_change_for_all (void)
{
  open_layer (list);
  drag (40, 50, 10, 50);
  assert_color (24, 150, GREEN);
  assert_color (25, 50, BLACK);
  choose (BEVEL);
  assert_json ("$.objects[1].shapes", "'Ground'");
  set ("width", 10.0);
  assert_color (30, 65, RED);
}

static void
test_the_mode_is_the_objects (void)
{
  g_autofree char      *ground = NULL;
  g_autoptr (GPtrArray) others = NULL;

  open_layer (list);
  drag (40, 50, 10, 50);
  ground = g_strdup (query ("$.objects[0]"));
  choose (BEVEL);
  set ("mode", "paint");
  assert_json ("$.objects[1].mode", "'paint'");
  assert_json ("$.objects[1].name", "'Bevel'");
  assert_json ("$.objects[0]", ground);
  assert_color (125, 150, 0x800000);

  set ("mode", "diffusion-mesh");
  drag (10, 50, 20, 20);
  set ("mode", "contour");
  assert_number ("width", 30);
  choose (GROUND);
  assert_handle (0, 20, 20);

  others = chiaro_document_list_other_modes (document);
  g_assert_cmpint (others->len, ==, 0);
}

static void
test_compositing (void)
{
  open_layer (list);
  choose (BEVEL);
  composite (TRUE, 1, CHIARO_BLEND_MODE_NORMAL);
  assert_color (140, 150, WHITE);

  choose (DETAILS);
  g_assert_null (chiaro_document_get_draft (document));
  g_assert_null (document->object);
  click (330, 150);
  composite (FALSE, 0.5, CHIARO_BLEND_MODE_NORMAL);
  assert_color (330, 150, GREEN);
  choose (GROUND);
  assert_json ("$.objects[2].opacity", "0.5");

  undo ();
  undo ();
  assert_color (330, 150, GRAY);
  assert_color (140, 150, RED);
}

/* The bevel darkens the picture there, but the node belongs to the mesh. */
static void
test_a_new_node_has_its_own_objects_color (void)
{
  open_layer (list);
  double_click (55, 150);
  assert_json ("$.objects[0].shapes[0].colors[4]", "[1.0,0.0,0.0,1.0]");
}

static void
test_a_failed_change_stays_in_the_history (void)
{
  open_layer (list);
  set ("colors", "blue");
  g_assert_null (document->scene);
  choose (BEVEL);
  assert_color (140, 150, RED);
  undo ();
  assert_text ("colors", "blue");
}

static void
test_loading_and_dropping_a_list (void)
{
  open_path ("contour", SQUARE);
  g_assert_true (load (list));
  choose (STRIPE);
  g_assert_true (
      load ("{'version': 1, 'width': 400, 'height': 300, 'shapes': [{'path': 'M10 10H90V90Z'}]}"));
  assert_json ("$.version", "1");
  undo ();
  assert_text ("mode", "paint");
  assert_color (140, 150, RED);

  set ("source", "selection");
  g_assert_null (chiaro_history_get_list (document->history));
  assert_color (200, 150, GRAY);
}

/* Random edits */

#define PICK(random, array) (array)[g_rand_int_range (random, 0, G_N_ELEMENTS (array))]

/* Mostly on a handle. */
static ChiaroPoint
pick_point (GRand *random)
{
  g_autofree ChiaroHandles *handles =
      chiaro_document_get_draft (document) ? chiaro_tools_list_handles (document) : NULL;

  if (handles && handles->n > 0 && g_rand_boolean (random))
    return handles->at[g_rand_int_range (random, 0, handles->n)].point;

  return (ChiaroPoint) { 10 * g_rand_int_range (random, 2, 38),
                         10 * g_rand_int_range (random, 2, 28) };
}

/* The eyedropper needs GIMP's recent colors. */
static void
press_any_key (GRand *random)
{
  static const char *const keys[] = { "s", "s", "s", "n",           "n",           "b", "p",
                                      "e", "r", "g", "a",           "k",           "j", "c",
                                      "l", "t", "f", "bracketleft", "bracketright" };
  int                      n = 0;

  while (chiaro_common_commands[n].key)
    n++;
  chiaro_tools_press_key (document, g_str_equal,
                          g_rand_boolean (random)
                              ? PICK (random, keys)
                              : chiaro_common_commands[g_rand_int_range (random, 0, n)].key,
                          NULL);
}

static int
pick_object (GRand *random)
{
  const ChiaroScene *scene = chiaro_history_get_list (document->history);

  return g_rand_int_range (random, 0, scene ? chiaro_scene_count_objects (scene) : 1);
}

static void
scribble (GRand *random, ChiaroPoint from)
{
  ChiaroTrailPoint trail[40];
  double           angle = g_rand_double_range (random, 0, 7), turn = g_rand_double (random) / 5;
  gboolean         has_pressure = g_rand_boolean (random);

  for (gsize i = 0; i < G_N_ELEMENTS (trail); i++)
    {
      angle += g_rand_int_range (random, 0, 20) ? turn : 2;
      from = chiaro_point_step (from, (ChiaroPoint) { cos (angle), sin (angle) }, 4);
      trail[i] = (ChiaroTrailPoint) { from, has_pressure ? g_rand_double (random) : -1 };
    }
  trace (trail, G_N_ELEMENTS (trail));
}

static void
choose_any (GRand *random)
{
  g_autofree char *before = document->scene ? describe () : NULL;

  chiaro_document_choose (document, pick_object (random));
  settle ();
  if (before)
    assert_scene (before);
}

static void
edit_at_random (GRand *random)
{
  ChiaroPoint        a = pick_point (random), b = pick_point (random);
  g_autoptr (GArray) colors =
      chiaro_document_get_draft (document) ? chiaro_tools_list_colors (document) : NULL;

  switch (g_rand_int_range (random, 0, 28))
    {
    case 0:
      shift_click (a.x, a.y);
      break;
    case 1:
      double_click (a.x, a.y);
      break;
    case 2:
    case 3:
    case 4:
      drag (a.x, a.y, b.x + 3, b.y + 4);
      break;
    case 5:
      chiaro_selection_nudge (document, (ChiaroPoint) { 3, -2 });
      break;
    case 6:
      if (colors && colors->len > 0)
        color (g_rand_int (random) & WHITE);
      break;
    case 7:
      set ("mode", chiaro_mode_name (g_rand_int_range (random, 0, CHIARO_N_MODES)));
      break;
    case 8:
      chiaro_document_go (document, g_rand_boolean (random) ? -1 : 1);
      break;
    case 9:
      choose_any (random);
      break;
    case 10:
      if (chiaro_history_get_list (document->history))
        composite (TRUE, g_rand_double (random), CHIARO_BLEND_MODE_SCREEN);
      break;
    case 11:
      chiaro_commands_add_object (document, g_rand_int_range (random, 0, CHIARO_N_MODES));
      break;
    case 12:
      chiaro_commands_move_to (document, pick_object (random), g_rand_int_range (random, -1, 2));
      break;
    case 13:
      (g_rand_boolean (random) ? chiaro_commands_toggle_locked
                               : chiaro_commands_toggle_visible) (document, pick_object (random));
      break;
    case 14:
      scribble (random, a);
      break;
    case 15:
    case 16:
    case 17:
      click (a.x, a.y);
      break;
    default:
      press_any_key (random);
    }
  settle ();
}

static void
go_all_the_way (int steps)
{
  while (chiaro_history_can_go (document->history, steps))
    chiaro_document_go (document, steps);
  settle ();
}

static void
test_random_edits_are_undone_and_redone (void)
{
  guint32 n_rounds = count_rounds (SWEEP (12, 200)), n_changed = 0;

  for (guint32 seed = 0; seed < n_rounds; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autofree char  *first = NULL, *last = NULL;

      g_test_message ("seed %u", seed);
      if (seed % 2)
        open_layer (list);
      else
        open_path (chiaro_mode_name (seed / 2 % CHIARO_N_MODES), seed % 4 ? "" : SQUARE);
      first = describe ();
      for (int i = 0; i < 80; i++)
        edit_at_random (random);

      go_all_the_way (1);
      last = describe ();
      if (document->scene)
        {
          g_autoptr (GError)      error = NULL;
          g_autoptr (ChiaroScene) read = chiaro_scene_from_json (last, -1, &error);

          g_assert_no_error (error);
          g_assert_nonnull (read);
        }
      n_changed += ! g_str_equal (first, last);
      go_all_the_way (-1);
      assert_scene (first);
      go_all_the_way (1);
      assert_scene (last);
    }
  g_assert_cmpuint (n_changed, >, n_rounds / 2);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/objects/choosing-changes-nothing", test_choosing_changes_nothing);
  g_test_add_func ("/objects/edits-go-to-the-chosen-object", test_edits_go_to_the_chosen_object);
  g_test_add_func ("/objects/shared-shapes-change-for-all", test_shared_shapes_change_for_all);
  g_test_add_func ("/objects/the-mode-is-the-objects", test_the_mode_is_the_objects);
  g_test_add_func ("/objects/compositing", test_compositing);
  g_test_add_func ("/objects/a-new-node-has-its-own-objects-color",
                   test_a_new_node_has_its_own_objects_color);
  g_test_add_func ("/objects/a-failed-change-stays-in-the-history",
                   test_a_failed_change_stays_in_the_history);
  g_test_add_func ("/objects/loading-and-dropping-a-list", test_loading_and_dropping_a_list);
  g_test_add_func ("/objects/random-edits-are-undone-and-redone",
                   test_random_edits_are_undone_and_redone);
  status = g_test_run ();
  close_document ();

  return status;
}
