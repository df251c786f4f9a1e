/* What GIMP's own dialog shows of the filter: it mirrors the node's properties, and hears of their
 * changes through "notify". */
#include <gegl-plugin.h>

#include "filter/values.h"
#include "graph.h"

static int
get_number (const Graph *graph, const char *name)
{
  int number;

  gegl_node_get (graph->filter, name, &number, NULL);
  return number;
}

static void
note_name (GObject *node, GParamSpec *spec, GHashTable *names)
{
  g_hash_table_add (names, (gpointer) spec->name);
}

static void
assert_same_picture (Graph *a, Graph *b)
{
  g_autofree float *p = graph_render (a, CANVAS), *q = graph_render (b, CANVAS);

  g_assert_cmpmem (p, size_of (CANVAS), q, size_of (CANVAS));
}

static void
test_a_look_sets_the_controls (void)
{
  g_autoptr (GHashTable) heard = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (Graph)      graph = graph_new (draw (CANVAS, disc_and_square), "width=3");
  g_autoptr (Graph)      scripted = graph_new (draw (CANVAS, disc_and_square), "");

  g_signal_connect (graph->filter, "notify", G_CALLBACK (note_name), heard);
  for (int i = 0; chiaro_preset_get_name (i); i++)
    {
      g_autoptr (ChiaroScene) wanted = chiaro_scene_new (1, 1);

      chiaro_scene_apply_preset (wanted, chiaro_preset_get_name (i), NULL);
      gegl_node_set (graph->filter, "look", i + 1, NULL);
      gegl_node_set (scripted->filter, "preset", i + 1, NULL);

      g_assert_cmpint (get_number (graph, "look"), ==, i + 1);
      g_assert_cmpint (get_number (graph, "preset"), ==, 0);
      g_assert_cmpint (get_number (graph, "side"), ==,
                       chiaro_scene_get_settings (wanted)->contour.side);
      g_assert_cmpint (get_number (graph, "join"), ==,
                       chiaro_scene_get_settings (wanted)->contour.join);
      g_assert_cmpint (get_number (graph, "shown-output"), ==,
                       chiaro_scene_get_settings (wanted)->contour.output);
      assert_same_picture (graph, scripted);
    }

  for (const char *const *name =
           (const char *[]) { "side", "join", "shown-output", "ramp", "has-ramp", "width", NULL };
       *name; name++)
    g_assert_true (g_hash_table_contains (heard, *name));
}

static void
test_a_control_can_go_back_to_its_default (void)
{
  g_autoptr (Graph) graph =
      graph_new (draw (CANVAS, disc), "dither=false|look=sticker|side=inside");
  g_autofree float *pixels = graph_render (graph, CANVAS);

  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 134, 96)[3], ==, 0);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 126, 96)[0], >, 0.99);
  g_assert_cmpint (get_number (graph, "look"), ==, 0);
  g_assert_false (get_number (graph, "dither"));
}

/* As GIMP does to store a filter, to copy it and to edit it. */
static void
test_copying_in_order_keeps_the_picture (void)
{
  static const char *const cases[] = { "look=gold",
                                       "look=gold|gloss=0.3",
                                       "preset=neon",
                                       "preset=candy|light-angle=10",
                                       "look=soft-toy",
                                       "preset=jelly",
                                       "shown-material=gold|roughness=0.5",
                                       "material=glass|output=normal",
                                       "material=pearl" };
  guint                    n_specs;
  g_autofree GParamSpec  **specs =
      gegl_operation_list_properties (chiaro_contour_filter.name, &n_specs);
  g_autoptr (Graph) copy = graph_new (draw (CANVAS, disc), "look=retro");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc), cases[i]);

      for (guint k = 0; k < n_specs; k++)
        {
          g_auto (GValue) value = G_VALUE_INIT;

          gegl_node_get_property (graph->filter, specs[k]->name, &value);
          gegl_node_set_property (copy->filter, specs[k]->name, &value);
        }
      assert_same_picture (graph, copy);
      g_assert_cmpint (get_number (copy, "preset"), ==, get_number (graph, "preset"));
    }
}

static void
test_what_a_preset_stands_in_for_is_hidden (void)
{
  static const char *const cases[][2] = {
    { "side", "! preset {neon, outer-glow, sticker, retro}" },
    { "shown-output", "! preset {gold, chrome, chisel, engraved, candy, molding, soft-toy, puffy, "
                      "liquid-chrome, foil-balloon, glass, jelly}" },
    { "skew-x", "! preset {ember}" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_true (g_str_has_suffix (
        gegl_operation_get_property_key (chiaro_contour_filter.name, cases[i][0], "visible"),
        cases[i][1]));
}

static void
test_the_list_of_materials_follows_the_name (void)
{
  g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc), "shown-material=gold");
  g_autoptr (Graph) scripted = graph_new (draw (CANVAS, disc), "material=Gold");
  g_autoptr (Graph) plain = graph_new (draw (CANVAS, disc), "");

  assert_same_picture (graph, scripted);
  g_assert_cmpint (get_number (scripted, "shown-material"), ==,
                   get_number (graph, "shown-material"));
  g_assert_cmpint (get_number (graph, "output"), ==, CHIARO_OUTPUT_LIT);

  graph_set (graph, "shown-output=color");
  g_assert_cmpint (get_number (graph, "shown-material"), ==, 0);
  assert_same_picture (graph, plain);

  for (const char *const *bad =
           (const char *[]) { "material=/sphere.png", "material=data:image/png;base64,AA", NULL };
       *bad; bad++)
    {
      graph_set (graph, *bad);
      g_assert_true (get_number (graph, "has-error"));
    }
}

/* The layer is black. */
static void
test_a_stored_base_does_not_light_the_layer (void)
{
  g_autoptr (Graph) stored = graph_new (draw (CANVAS, disc), "output=lit|base=layer");
  g_autoptr (Graph) plain = graph_new (draw (CANVAS, disc), "output=lit");
  g_autofree float *pixels = NULL;

  assert_same_picture (stored, plain);
  graph_set (plain, "keep-colors=true");
  pixels = graph_render (plain, CANVAS);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 90, 126)[0], <, 0.2);
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/looks/a-look-sets-the-controls", test_a_look_sets_the_controls);
  g_test_add_func ("/looks/a-control-can-go-back-to-its-default",
                   test_a_control_can_go_back_to_its_default);
  g_test_add_func ("/looks/copying-in-order-keeps-the-picture",
                   test_copying_in_order_keeps_the_picture);
  g_test_add_func ("/looks/what-a-preset-stands-in-for-is-hidden",
                   test_what_a_preset_stands_in_for_is_hidden);
  g_test_add_func ("/looks/the-list-of-materials-follows-the-name",
                   test_the_list_of_materials_follows_the_name);
  g_test_add_func ("/looks/a-stored-base-does-not-light-the-layer",
                   test_a_stored_base_does_not_light_the_layer);
  return g_test_run ();
}
