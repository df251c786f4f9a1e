/* The document and its history. */
#include "editor.h"

static void
test_arguments_are_undone (void)
{
  open_path ("contour", SQUARE);
  g_assert_cmpint (count_steps (), ==, 0);
  set ("width", 40.0);
  set ("reverse", TRUE);
  assert_color (200, 150, BLACK);
  undo ();
  assert_color (200, 150, WHITE);
  undo ();
  assert_number ("width", 0);
  redo ();
  assert_json ("$.contour.width", "40.0");

  set ("side", "outside");
  g_assert_false (chiaro_history_can_go (document->history, 1));
  g_assert_cmpint (count_steps (), ==, 2);
}

static void
test_changes_join_into_steps (void)
{
  open_path ("contour", SQUARE);

  /* As on a reset. */
  g_object_set (document->config, "width", 10.0, "reverse", TRUE, NULL);
  settle ();
  g_assert_cmpint (count_steps (), ==, 1);

  /* As from a slider. */
  for (int i = 1; i <= 5; i++)
    {
      g_object_set (document->config, "offset", 0.1 * i, NULL);
      chiaro_document_require_object (document);
    }
  g_assert_cmpint (count_steps (), ==, 2);

  set ("width", 10.0);
  g_assert_cmpint (count_steps (), ==, 2);
}

static void
test_the_oldest_steps_are_dropped (void)
{
  open_path ("diffusion-mesh", SQUARE);
  for (int i = 0; i < 600; i++)
    chiaro_document_edit (document, NULL);
  g_assert_cmpint (count_steps (), ==, 500);
}

static void
test_a_drag_is_one_step_and_can_be_canceled (void)
{
  ChiaroGesture gesture = { 0 };

  open_path ("diffusion-mesh", SQUARE);
  drag (300, 250, 350, 280);
  g_assert_cmpint (count_steps (), ==, 1);

  chiaro_gesture_hover (&gesture, document, (ChiaroPoint) { 100, 50 }, 1);
  chiaro_gesture_press (&gesture, held);
  chiaro_gesture_drag (&gesture, (ChiaroPoint) { 60, 20 });
  chiaro_document_go (document, -1);
  assert_handle (0, 60, 20);
  chiaro_document_let_go (document, TRUE);
  assert_handle (0, 100, 50);
  assert_handle (2, 350, 280);
  g_assert_cmpint (count_steps (), ==, 1);
}

static void
test_each_mode_keeps_its_draft (void)
{
  g_autoptr (GPtrArray) others = NULL;

  open_path ("diffusion-mesh", SQUARE);
  drag (300, 250, 350, 280);
  press ("<Primary>a");
  color (RED);
  set ("mode", "paint");
  set ("mode", "contour");
  assert_color (335, 265, GREEN);

  others = chiaro_document_list_other_modes (document);
  g_assert_cmpint (others->len, ==, 1);
  g_assert_cmpint (chiaro_scene_get_settings (others->pdata[0])->mode, ==,
                   CHIARO_MODE_DIFFUSION_MESH);

  set ("mode", "diffusion-mesh");
  assert_color (335, 265, RED);
}

static void
test_a_new_source_starts_again (void)
{
  open_path ("diffusion-mesh", SQUARE);
  drag (300, 250, 350, 280);
  set ("source", "selection");
  assert_handle (2, 300, 250);
  undo ();
  assert_handle (2, 350, 280);

  /* A reopened layer has its own sources. */
  open_layer ("{'version': 1, 'width': 400, 'height': 300, 'mode': 'diffusion-mesh', 'shapes': "
              "[{'path': 'M10 10H90V90Z'}]}");
  set ("source", "selection");
  assert_handle (0, 10, 10);
  chiaro_document_start_over (document);
  settle ();
  assert_handle (0, 100, 50);
}

static void
test_an_error_lasts_until_it_is_mended (void)
{
  open_path ("diffusion-mesh", SQUARE);
  set ("colors", "red; red; red");
  g_assert_null (document->scene);
  g_assert_nonnull (strstr (document->error->message, "number of anchors is 4"));
  set ("colors", "red; red; red; red");
  g_assert_no_error (document->error);
  assert_color (200, 150, RED);
}

static void
test_a_list_of_colors_moves_into_the_draft (void)
{
  open_path ("diffusion-mesh", SQUARE);
  set ("colors", "red; red; red; red");
  double_click (200, 50);
  assert_text ("colors", "");
  assert_color (200, 150, RED);
  undo ();
  assert_text ("colors", "red; red; red; red");
  assert_color (200, 150, RED);
}

static void
test_a_mesh_samples_until_a_node_is_colored (void)
{
  open_path ("diffusion-mesh", SQUARE);
  set ("color-layer-name", "Photo");
  assert_color (200, 150, RED);
  drag (300, 250, 350, 280);
  assert_json ("$.shapes[0].colors[2]", "[0.0,0.0,1.0,1.0]");
  assert_text ("color-layer-name", "Photo");

  click (100, 50);
  color (WHITE);
  assert_text ("color-layer-name", "");
  assert_json ("$.shapes[0].colors",
               "[[1.0,1.0,1.0,1.0],[1.0,0.0,0.0,1.0],[0.0,0.0,1.0,1.0],[1.0,0.0,0.0,1.0]]");
}

static void
test_a_preset_brings_its_gradient (void)
{
  g_autofree char *plain = NULL;

  open_path ("contour", SQUARE);
  plain = g_strdup (query ("$.contour.gradient"));
  set ("preset", "neon");
  g_assert_cmpstr (query ("$.contour.gradient"), !=, plain);
  undo ();
  assert_json ("$.contour.gradient", plain);
}

static void
edit_gradient (const char *text)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_from_text (text, NULL);

  chiaro_document_set_gradient (document, document->mode, ramp);
  settle ();
}

static void
test_an_edited_gradient_keeps_the_presets_settings (void)
{
  g_autofree char *neon = NULL;

  open_path ("contour", SQUARE);
  set ("preset", "neon");
  set ("width", 30.0);
  neon = describe ();

  chiaro_document_hold (document);
  edit_gradient ("blue");
  edit_gradient ("red");
  chiaro_document_let_go (document, FALSE);
  assert_color (110, 150, RED);
  assert_number ("width", 30);
  assert_text ("preset", "none");
  assert_text ("edited-gradient", "#ff0000 0, #ff0000 1");

  undo ();
  assert_scene (neon);
  assert_text ("preset", "neon");
  assert_text ("edited-gradient", "");

  redo ();
  chiaro_document_read_gradient (document);
  assert_text ("edited-gradient", "");
}

static void
test_loading_is_one_step (void)
{
  g_autofree char *first = NULL;

  open_path ("contour", SQUARE);
  first = describe ();
  g_assert_false (load ("{'version': 99}"));
  g_assert_cmpint (count_steps (), ==, 0);

  g_assert_true (load ("{'version': 1, 'width': 400, 'height': 300, 'mode': 'blend', 'blend': "
                       "{'width': 12}, 'shapes': [{'path': 'M10 10H90'}]}"));
  assert_text ("mode", "blend");
  assert_number ("width", 12);
  undo ();
  assert_scene (first);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/document/arguments-are-undone", test_arguments_are_undone);
  g_test_add_func ("/document/changes-join-into-steps", test_changes_join_into_steps);
  g_test_add_func ("/document/the-oldest-steps-are-dropped", test_the_oldest_steps_are_dropped);
  g_test_add_func ("/document/a-drag-is-one-step-and-can-be-canceled",
                   test_a_drag_is_one_step_and_can_be_canceled);
  g_test_add_func ("/document/each-mode-keeps-its-draft", test_each_mode_keeps_its_draft);
  g_test_add_func ("/document/a-new-source-starts-again", test_a_new_source_starts_again);
  g_test_add_func ("/document/an-error-lasts-until-it-is-mended",
                   test_an_error_lasts_until_it_is_mended);
  g_test_add_func ("/document/a-list-of-colors-moves-into-the-draft",
                   test_a_list_of_colors_moves_into_the_draft);
  g_test_add_func ("/document/a-mesh-samples-until-a-node-is-colored",
                   test_a_mesh_samples_until_a_node_is_colored);
  g_test_add_func ("/document/a-preset-brings-its-gradient", test_a_preset_brings_its_gradient);
  g_test_add_func ("/document/an-edited-gradient-keeps-the-presets-settings",
                   test_an_edited_gradient_keeps_the_presets_settings);
  g_test_add_func ("/document/loading-is-one-step", test_loading_is_one_step);
  status = g_test_run ();
  close_document ();

  return status;
}
