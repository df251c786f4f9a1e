/* The operation's pictures, its cache and its properties. */
#include <gegl-plugin.h>

#include "filter/values.h"
#include "graph.h"

static const float *
at (const float *pixels, int x, int y)
{
  return pixel_of (pixels, CANVAS, x, y);
}

static float *
render_fresh (GeglBuffer *buffer, const char *properties)
{
  g_autoptr (Graph) graph = graph_new (buffer, properties);

  return graph_render (graph, CANVAS);
}

static void
assert_color (const float *pixel, ChiaroColor color)
{
  g_assert_cmpfloat_with_epsilon (pixel[0], color.r, 0.01);
  g_assert_cmpfloat_with_epsilon (pixel[1], color.g, 0.01);
  g_assert_cmpfloat_with_epsilon (pixel[2], color.b, 0.01);
  g_assert_cmpfloat_with_epsilon (pixel[3], color.a, 0.01);
}

static void
test_heights (void)
{
  g_autofree float *pixels =
      render_fresh (draw (CANVAS, disc_and_square), "output=height|width=80");

  for (int y = 0; y < CANVAS.height; y++)
    for (int x = 0; x < CANVAS.width; x++)
      {
        double depth = disc_and_square (x + 0.5, y + 0.5);

        g_assert_cmpfloat (at (pixels, x, y)[3], ==, (float) CLAMP (depth + 0.5, 0, 1));
        if (depth > 0.5)
          g_assert_cmpfloat_with_epsilon (80 * at (pixels, x, y)[0], depth, 0.3);
      }
}

static double
soft_disc (double x, double y)
{
  return MIN (disc (x, y) / 12, 0.1);
}

/* Even where it is too faint to be inside the outline. */
static void
test_soft_alpha (void)
{
  g_autofree float *pixels = render_fresh (draw (CANVAS, soft_disc), "ramp=red, blue");

  for (int y = 0; y < CANVAS.height; y++)
    for (int x = 0; x < CANVAS.width; x++)
      {
        g_assert_cmpfloat (at (pixels, x, y)[3], ==,
                           (float) MAX (soft_disc (x + 0.5, y + 0.5) + 0.5, 0));
        if (at (pixels, x, y)[3] > 0.01)
          g_assert_cmpfloat_with_epsilon (at (pixels, x, y)[0] + at (pixels, x, y)[2], 1, 0.01);
      }
}

/* The first place is 10.5 px inside the square, and the second as far outside. */
static void
test_compositing (void)
{
  static const struct
  {
    const char *properties;
    ChiaroColor inside, outside;
  } cases[] = {
    { "ramp=red, blue", { 0.5, 0, 0.5, 1 }, { 0, 0, 0, 0 } },
    { "ramp=rgba(255, 0, 0, 0.5)", { 0.735, 0, 0, 1 }, { 0, 0, 0, 0 } },
    { "ramp=red, blue|side=outside", { 0, 0, 0, 1 }, { 0.5, 0, 0.5, 1 } },
    { "ramp=red, blue|side=both", { 0.5, 0, 0.5, 1 }, { 0.5, 0, 0.5, 1 } },
    { "output=opacity|color=red", { 0, 0, 0, 0.5 }, { 0, 0, 0, 0 } },
    { "output=opacity|color=red|base=color", { 1, 0, 0, 0.5 }, { 0, 0, 0, 0 } },
    { "output=opacity|color=red|side=outside", { 0, 0, 0, 1 }, { 1, 0, 0, 0.5 } },
    { "output=opacity|color=red|side=both", { 1, 0, 0, 0.75 }, { 1, 0, 0, 0.25 } },
    { "output=normal", { 0.854, 0.5, 0.854, 1 }, { 0, 0, 0, 0 } },
    { "color-1=red|color-4=blue|use-color-2=false|use-color-3=false",
      { 0.5, 0, 0.5, 1 },
      { .a = 0 } },
    { "color-2=red|position-2=0.75|color-3=blue|position-3=0.25", { 0.5, 0, 0.5, 1 }, { .a = 0 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char  *properties = g_strconcat ("width=21|", cases[i].properties, NULL);
      g_autofree float *pixels = render_fresh (draw (CANVAS, disc_and_square), properties);

      g_test_message ("%s", properties);
      assert_color (at (pixels, 219, 80), cases[i].inside);
      assert_color (at (pixels, 240, 80), cases[i].outside);
    }
}

/* A needle, whose tip touches the edge of the input. */
static double
wedge (double x, double y)
{
  return (x * 0.12 - fabs (y - 20)) / hypot (0.12, 1);
}

static void
test_bounding_box (void)
{
  static const char *const looks[] = {
    "side=outside|width=25",
    "side=outside|width=6|miter-limit=12",
    "side=both|width=25|miter-limit=1|offset=0.5",
    "side=outside|join=round|spread=repeat",
    "side=outside|join=round|width=20|skew-x=2",
    "preset=retro",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autoptr (Graph) graph = graph_new (draw (*GEGL_RECTANGLE (0, 0, 150, 40), wedge), looks[i]);
      GeglRectangle     box = gegl_node_get_bounding_box (graph->filter);
      g_autofree float *pixels = graph_render (graph, box);

      g_assert_cmpfloat (pixel_of (pixels, box, -2, 20)[3], >, 0.9);
      for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++)
          if (x == box.x || y == box.y || x + 1 == box.x + box.width || y + 1 == box.y + box.height)
            g_assert_cmpfloat (pixel_of (pixels, box, x, y)[3], ==, 0);

      graph_set (graph, "preset=none|side=inside");
      g_assert_cmpint (gegl_node_get_bounding_box (graph->filter).width, ==, 150);
    }
}

static void
test_regions (void)
{
  for (int i = 0; chiaro_preset_get_name (i); i++)
    {
      g_autofree char    *look = g_strconcat ("preset=", chiaro_preset_get_name (i), NULL);
      g_autoptr (GObject) shape = G_OBJECT (draw (CANVAS, disc_and_square));
      GeglBuffer         *bytes = gegl_buffer_new (&CANVAS, babl_format ("R'G'B'A u8"));
      g_autoptr (Graph)   graph = NULL;
      g_autofree float   *whole = NULL;
      Counts              counts;

      gegl_buffer_copy (GEGL_BUFFER (shape), NULL, GEGL_ABYSS_NONE, bytes, NULL);
      graph = graph_new (bytes, look);
      g_free (graph_render (graph, (GeglRectangle) { 60, 90, 3, 3 }));
      whole = graph_render (graph, CANVAS);
      assert_no_seams (graph, CANVAS, whole);

      counts = take_counts ();
      g_assert_cmpint (counts.traces, ==, 1);
      g_assert_cmpint (counts.solves, ==, 1);
      g_assert_cmpint (counts.fallbacks, ==, 0);
    }
}

static void
test_colors_do_not_solve (void)
{
  static const char *const changes[] = { "color-2=teal",  "ramp=red, white", "reverse=true",
                                         "light-angle=9", "profile=cove",    "width=11" };
  g_autoptr (Graph)        graph = graph_new (draw (CANVAS, disc_and_square), "output=lit");
  g_autofree float        *last = graph_render (graph, CANVAS);

  take_counts ();
  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autofree float *before = last;

      graph_set (graph, changes[i]);
      last = graph_render (graph, CANVAS);
      g_assert_cmpint (memcmp ((char *) before, (char *) last, size_of (CANVAS)), !=, 0);
    }
  g_assert_cmpmem (((Counts[]) { take_counts () }), sizeof (Counts), &(Counts) { 0 },
                   sizeof (Counts));

  graph_set (graph, "join=round");
  g_free (graph_render (graph, CANVAS));
  g_assert_cmpint (take_counts ().solves, ==, 1);
}

static void
assert_shows (Graph *graph, GeglBuffer *buffer)
{
  g_autofree float *wanted = render_fresh (gegl_buffer_dup (buffer), "preset=neon");

  assert_no_seams (graph, CANVAS, wanted);
}

static void
test_never_stale (gconstpointer policy)
{
  g_autoptr (GObject) first = G_OBJECT (draw (CANVAS, disc_and_square));
  g_autoptr (GObject) second = G_OBJECT (draw (CANVAS, disc));
  g_autoptr (Graph)   graph = graph_new (GEGL_BUFFER (g_object_ref (first)), "preset=neon");
  GeglNode *between = gegl_node_new_child (graph->root, "operation", "gegl:crop", "width", 256.0,
                                           "height", 192.0, NULL);

  gegl_node_set (graph->filter, "cache-policy", GPOINTER_TO_INT (policy), NULL);
  assert_shows (graph, GEGL_BUFFER (first));
  gegl_buffer_clear (GEGL_BUFFER (first), GEGL_RECTANGLE (50, 90, 9, 9));
  assert_shows (graph, GEGL_BUFFER (first));

  gegl_node_set_passthrough (graph->filter, TRUE);
  gegl_buffer_clear (GEGL_BUFFER (first), GEGL_RECTANGLE (180, 0, 9, 90));
  g_free (graph_render (graph, CANVAS));
  gegl_node_set_passthrough (graph->filter, FALSE);
  assert_shows (graph, GEGL_BUFFER (first));

  gegl_node_link_many (graph->source, between, graph->filter, NULL);
  gegl_node_set (graph->source, "buffer", second, NULL);
  assert_shows (graph, GEGL_BUFFER (second));

  gegl_node_set (between, "width", 100.0, NULL);
  g_free (graph_render (graph, CANVAS));
  gegl_node_set (between, "width", 256.0, NULL);
  assert_shows (graph, GEGL_BUFFER (second));
}

/* An 8-bit input gives dithered bytes, but a map in floats. */
static void
test_format_changes (void)
{
  g_autoptr (Graph) graph = graph_new (gegl_buffer_new (&CANVAS, babl_format ("Y' u8")), "");
  g_autofree float *pixels = NULL;

  gegl_node_set (graph->filter, "cache-policy", GEGL_CACHE_POLICY_AUTO, NULL);
  g_free (graph_render (graph, CANVAS));
  graph_set (graph, "output=height|width=1000");
  pixels = graph_render (graph, CANVAS);
  g_assert_cmpfloat_with_epsilon (at (pixels, 21, 90)[0], 0.0215, 1e-5);
}

static void
test_moving_does_not_solve (void)
{
  g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc_and_square), "preset=gold");
  GeglNode         *move = gegl_node_new_child (graph->root, "operation", "gegl:translate", NULL);
  g_autofree float *before = NULL;
  g_autofree float *after = NULL;

  gegl_node_link_many (graph->source, move, graph->filter, NULL);
  before = graph_render (graph, CANVAS);
  gegl_node_set (move, "x", -1001.0, "y", 77.0, NULL);
  after = graph_render (graph, (GeglRectangle) { -1001, 77, CANVAS.width, CANVAS.height });
  g_assert_cmpmem (before, size_of (CANVAS), after, size_of (CANVAS));
  g_assert_cmpint (take_counts ().traces, ==, 1);
}

/* An XCF file rounds each number to a float. */
static void
test_presets_survive_rounding (void)
{
  g_autofree float *usual = render_fresh (draw (CANVAS, disc), "preset=gold");
  g_autofree float *rounded =
      render_fresh (draw (CANVAS, disc), "preset=gold|gloss=0.30000001192092896");
  g_autofree float *matte = render_fresh (draw (CANVAS, disc), "preset=gold|gloss=0");

  g_assert_cmpmem (usual, size_of (CANVAS), rounded, size_of (CANVAS));
  g_assert_cmpint (memcmp ((char *) usual, (char *) matte, size_of (CANVAS)), !=, 0);
}

static void
test_errors (void)
{
  static const char *const cases[][3] = { { "ramp=red, bleu", "“bleu”", "ramp=" },
                                          { "profile-curve=0,0 x", "curve", "profile-curve=" } };
  g_autoptr (Graph)        graph = graph_new (draw (CANVAS, disc), "");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (int is_mended = 0; is_mended < 2; is_mended++)
      {
        g_autofree char  *error = NULL;
        g_autofree float *pixels = NULL;
        gboolean          has_error;

        graph_set (graph, cases[i][is_mended ? 2 : 0]);
        g_free (graph_render (graph, CANVAS));
        pixels = graph_render (graph, CANVAS);
        gegl_node_get (graph->filter, "error", &error, "has-error", &has_error, NULL);
        g_assert_cmpint (has_error, ==, ! is_mended);
        g_assert_true (is_mended ? ! *error : strstr (error, cases[i][1]) != NULL);
        g_assert_cmpint (at (pixels, 70, 96)[0] > 0, ==, is_mended);
        g_assert_cmpint (take_counts ().complaints, ==, ! is_mended);
      }
}

/* XCF files hold these as numbers, so a new one must go last. */
static void
test_stored_numbers (void)
{
  static const char *const enums[][2] = {
    { "preset", "none gold chrome chisel engraved candy molding neon inner-glow outer-glow sticker "
                "retro topographic inline ember " },
    { "output", "color opacity lit height normal " },
    { "shown-output", "color opacity lit height normal " },
    { "side", "inside outside both " },
    { "fit", "shape all letters " },
    { "base", "auto color layer " },
    { "profile", "linear truncated round cove smooth curve " },
    { "gradient-by", "light height " },
    { "join", "miter round adaptive " },
    { "spread", "pad repeat reflect " },
    { "blend-space", "perceptual linear oklab " },
  };
  g_autoptr (Graph) graph = graph_new (NULL, "shown-output=lit");
  int               output;

  for (gsize i = 0; i < G_N_ELEMENTS (enums); i++)
    {
      GEnumClass *values =
          G_PARAM_SPEC_ENUM (gegl_node_find_property (graph->filter, enums[i][0]))->enum_class;
      g_autoptr (GString) nicks = g_string_new (NULL);

      for (int number = 0; number <= values->maximum; number++)
        g_string_append_printf (nicks, "%s ", g_enum_get_value (values, number)->value_nick);
      g_assert_true (g_str_has_prefix (nicks->str, enums[i][1]));
    }

  CHIARO_FOR_PARAMETERS (row, chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters)
    g_assert_true (! chiaro_parameter_is_setting (row) ||
                   gegl_node_find_property (graph->filter, row->name) ||
                   g_str_equal (row->name, "cap"));

  gegl_node_get (graph->filter, "output", &output, NULL);
  g_assert_cmpint (output, ==, CHIARO_OUTPUT_LIT);
  g_assert_false (gegl_node_has_pad (graph->filter, "aux"));
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/operation/heights", test_heights);
  g_test_add_func ("/operation/soft-alpha", test_soft_alpha);
  g_test_add_func ("/operation/compositing", test_compositing);
  g_test_add_func ("/operation/bounding-box", test_bounding_box);
  g_test_add_func ("/operation/regions", test_regions);
  g_test_add_func ("/operation/colors-do-not-solve", test_colors_do_not_solve);
  g_test_add_data_func ("/operation/never-stale", GINT_TO_POINTER (GEGL_CACHE_POLICY_NEVER),
                        test_never_stale);
  g_test_add_data_func ("/operation/never-stale-when-cached",
                        GINT_TO_POINTER (GEGL_CACHE_POLICY_AUTO), test_never_stale);
  g_test_add_func ("/operation/format-changes", test_format_changes);
  g_test_add_func ("/operation/moving-does-not-solve", test_moving_does_not_solve);
  g_test_add_func ("/operation/presets-survive-rounding", test_presets_survive_rounding);
  g_test_add_func ("/operation/errors", test_errors);
  g_test_add_func ("/operation/stored-numbers", test_stored_numbers);
  return g_test_run ();
}
