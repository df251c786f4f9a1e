/* Inputs and properties that could make the operation hang, or use all memory. */
#include "chiaro-edit.h"
#include "filter/values.h"
#include "graph.h"

static void
assert_finite (const float *pixels, GeglRectangle rect)
{
  for (gsize i = 0; i < size_of (rect) / sizeof *pixels; i++)
    g_assert_true (isfinite (pixels[i]));
}

static double
nowhere (double x, double y)
{
  return -1;
}

static double
everywhere (double x, double y)
{
  return 1;
}

static void
test_empty (void)
{
  GeglBuffer *inputs[] = { NULL, gegl_buffer_new (GEGL_RECTANGLE (0, 0, 0, 0), NULL),
                           draw (CANVAS, nowhere) };

  for (gsize i = 0; i < G_N_ELEMENTS (inputs); i++)
    {
      g_autoptr (Graph) graph = graph_new (inputs[i], "preset=neon");
      g_autofree float *pixels = graph_render (graph, CANVAS);

      for (gsize k = 3; k < size_of (CANVAS) / sizeof *pixels; k += 4)
        g_assert_cmpfloat (pixels[k], ==, 0);
    }
}

static void
test_opaque (void)
{
  g_autoptr (Graph) graph =
      graph_new (gegl_buffer_new (&CANVAS, babl_format ("Y' u8")), "output=height|width=100");
  g_autofree float *pixels = graph_render (graph, CANVAS);

  g_assert_cmpfloat_with_epsilon (pixel_of (pixels, CANVAS, 20, 90)[0], 0.205, 0.001);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 0, 0)[3], ==, 1);
}

static void
test_tiny (void)
{
  for (int i = 0; i < 9; i++)
    {
      GeglRectangle     rect = { 5, 5, 1 + i % 3 * (i % 3) * 40, 1 + i / 3 };
      g_autoptr (Graph) graph = graph_new (draw (rect, everywhere), "ramp=red|side=both|width=4");
      g_autofree float *pixels = graph_render (graph, CANVAS);

      assert_finite (pixels, CANVAS);
      g_assert_cmpfloat (pixel_of (pixels, CANVAS, 5, 3)[0], >, 0.99);
      g_assert_cmpfloat (pixel_of (pixels, CANVAS, 5, 3)[3], >, 0.99);
    }
}

/* Squares of 40 px, opaque and clear by turns, without end. */
static void
test_infinite (void)
{
  g_autoptr (Graph)   graph = graph_new (NULL, "ramp=black, white|width=40");
  g_autoptr (GObject) clear = G_OBJECT (gegl_color_new ("none"));
  GeglRectangle       far = { 80000000, -80000000, 256, 192 };
  g_autofree float   *pixels = NULL;

  gegl_node_link (gegl_node_new_child (graph->root, "operation", "gegl:checkerboard", "x", 40, "y",
                                       40, "color2", clear, NULL),
                  graph->filter);
  pixels = graph_render (graph, far);
  assert_no_seams (graph, far, pixels);
  g_assert_cmpfloat_with_epsilon (pixel_of (pixels, far, far.x + 90, far.y + 100)[0] +
                                      pixel_of (pixels, far, far.x + 50, far.y + 100)[0],
                                  10.5 / 40, 0.001);

  gegl_node_set (graph->filter, "cache-policy", GEGL_CACHE_POLICY_AUTO, NULL);
  assert_no_seams (graph, far, pixels);

  graph_set (graph, "side=outside");
  g_assert_true (gegl_rectangle_is_infinite_plane (
      (GeglRectangle[]) { gegl_node_get_bounding_box (graph->filter) }));
}

/* The disc is a speck in a million pixels square. */
static Graph *
make_huge (const char *properties)
{
  GeglBuffer         *huge = gegl_buffer_new (GEGL_RECTANGLE (-500000, -500000, 1000000, 1000000),
                                              babl_format ("RGBA half"));
  g_autoptr (GObject) shape = G_OBJECT (draw (CANVAS, disc));

  gegl_buffer_copy (GEGL_BUFFER (shape), &CANVAS, GEGL_ABYSS_NONE, huge, &CANVAS);
  return graph_new (huge, properties);
}

static void
test_huge (void)
{
  g_autoptr (Graph)   graph = make_huge ("ramp=black, white|side=both|width=30");
  g_autofree float   *pixels = graph_render (graph, CANVAS);
  g_autoptr (GObject) buffer = NULL;
  g_autofree float   *changed = NULL;

  g_assert_cmpint (take_counts ().fallbacks, ==, 1);
  assert_no_seams (graph, CANVAS, pixels);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 70, 96)[0], >, 0.99);

  gegl_node_get (graph->source, "buffer", &buffer, NULL);
  gegl_buffer_clear (GEGL_BUFFER (buffer), &CANVAS);
  changed = graph_render (graph, CANVAS);
  g_assert_cmpfloat (pixel_of (changed, CANVAS, 70, 96)[3], ==, 0);
}

static void
test_distances (void)
{
  g_autoptr (Graph) graph = make_huge ("output=height|side=both|width=30");
  g_autofree float *pixels = graph_render (graph, CANVAS);

  for (int y = 0; y < CANVAS.height; y++)
    for (int x = 0; x < CANVAS.width; x++)
      {
        double       depth = disc (x + 0.5, y + 0.5);
        const float *pixel = pixel_of (pixels, CANVAS, x, y);
        float        level;

        /* The input is linear, and so are the map's numbers. */
        babl_process (babl_fish ("Y' float", "Y float"), pixel, &level, 1);
        g_assert_cmpfloat_with_epsilon (pixel[3], CLAMP (depth + 30.5, 0, 1), 0.1);
        if (fabs (depth) < 29)
          g_assert_cmpfloat_with_epsilon (60 * level - 30, depth, fabs (depth) < 2 ? 0.3 : 0.12);
      }
}

static void
test_noise (void)
{
  GeglRectangle     rect = { 0, 0, 700, 600 };
  GeglBuffer       *noise = draw_noise (rect);
  g_autofree float *given = g_malloc (size_of (rect));
  g_autoptr (Graph) graph = graph_new (noise, "preset=gold");
  g_autofree float *pixels = graph_render (graph, rect);

  gegl_buffer_get (noise, &rect, 1, NULL, given, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  assert_finite (pixels, rect);
  assert_no_seams (graph, rect, pixels);
  for (gsize i = 3; i < size_of (rect) / sizeof *pixels; i += 4)
    g_assert_cmpfloat (pixels[i], ==, given[i]);
  g_assert_cmpint (take_counts ().fallbacks, ==, 1);

  graph_set (graph, "preset=sticker");
  g_free (graph_render (graph, CANVAS));
  g_assert_cmpint (take_counts ().traces, ==, 0);
}

static double
dots (double x, double y)
{
  return 2.5 - hypot (fmod (x, 9) - 4.5, fmod (y, 9) - 4.5);
}

/* Each dot would become a circle of over a thousand points. */
static void
test_too_many_points (void)
{
  g_autoptr (Graph) graph =
      graph_new (draw (CANVAS, dots), "side=outside|join=round|width=500000|ramp=red");
  g_autofree float *pixels = graph_render (graph, CANVAS);
  Counts            counts = take_counts ();

  g_assert_cmpint (counts.solves, ==, 0);
  g_assert_cmpint (counts.fallbacks, ==, 1);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 9, 9)[0], >, 0.99);
  g_assert_cmpint (gegl_node_get_bounding_box (graph->filter).width, ==, CANVAS.width + 2 * 4096);
}

/* A solve that ran out of time would do so again for each color. */
static void
test_failure_is_remembered (void)
{
  static const guint8      opaque[] = { 255, 255, 255, 255 };
  g_autoptr (ChiaroScene)  scene = chiaro_scene_new (2, 2);
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  g_autoptr (GCancellable) late = g_cancellable_new ();
  ChiaroContourSettings   *settings = &chiaro_scene_get_settings (scene)->contour;

  chiaro_scene_add_shape (
      scene, chiaro_trace_mask (&(ChiaroMask) { { 0, 0, 2, 2 }, opaque, 2 }, NULL, NULL));
  g_cancellable_cancel (late);
  g_assert_null (
      chiaro_solver_start_on (solver, scene, 255, &(ChiaroMonitor) { .cancellable = late }, NULL));

  for (int i = 0; i < 3; i++)
    {
      g_autoptr (ChiaroSurface) surface = NULL;

      settings->reverse = TRUE;
      settings->side = i == 1 ? CHIARO_CONTOUR_OUTSIDE : CHIARO_CONTOUR_INSIDE;
      surface = chiaro_solver_start_on (solver, scene, 255, NULL, NULL);
      g_assert_cmpint (surface != NULL, ==, i == 1);
    }
}

static void
test_odd_alpha (void)
{
  static const float odd[][4] = {
    { 0, 0, 0, NAN }, { 0, 0, 0, INFINITY }, { 0, 0, 0, -3 }, { NAN, 0, 0, 1 }, { 1e30f, 0, 0, 7 }
  };
  GeglBuffer       *buffer = draw (CANVAS, disc);
  g_autoptr (Graph) graph = NULL;
  g_autofree float *pixels = NULL;

  gegl_buffer_set (buffer, GEGL_RECTANGLE (200, 0, G_N_ELEMENTS (odd), 1), 0, NULL, odd,
                   GEGL_AUTO_ROWSTRIDE);
  graph = graph_new (buffer, "preset=retro");
  pixels = graph_render (graph, CANVAS);
  assert_finite (pixel_of (pixels, CANVAS, 0, 1), (GeglRectangle) { 0, 1, CANVAS.width, 191 });
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 135, 96)[3], ==, 1);
}

/* A number is at its default, at either end of its range, or anywhere. */
static void
set_at_random (GeglNode *node, GParamSpec *spec, GRand *random)
{
  int choice = g_rand_int_range (random, 0, 8);

  if (G_IS_PARAM_SPEC_ENUM (spec) && ! g_str_equal (spec->name, "preset"))
    gegl_node_set (node, spec->name,
                   g_rand_int_range (random, 0, G_PARAM_SPEC_ENUM (spec)->enum_class->maximum + 1),
                   NULL);
  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    gegl_node_set (node, spec->name, choice % 2, NULL);
  if (G_IS_PARAM_SPEC_DOUBLE (spec))
    {
      const GParamSpecDouble *range = G_PARAM_SPEC_DOUBLE (spec);
      double                  values[] = { range->minimum, range->maximum,
                                           g_rand_double_range (random, range->minimum, range->maximum),
                                           MAX (range->minimum, 1e-9) };

      gegl_node_set (node, spec->name, choice < 4 ? values[choice] : range->default_value, NULL);
    }
}

static void
test_any_properties (void)
{
  const char             *rounds = g_getenv ("CHIARO_ROUNDS");
  guint                   n_specs;
  g_autofree GParamSpec **specs =
      gegl_operation_list_properties (chiaro_contour_filter.name, &n_specs);

  for (guint seed = 0; seed < 24 * (rounds ? g_ascii_strtoull (rounds, NULL, 10) : 1); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (Graph) graph =
          graph_new (seed % 4 ? draw (CANVAS, disc_and_square) : draw_noise (CANVAS), "");
      g_autofree float *pixels = NULL;

      for (guint i = 0; i < n_specs; i++)
        set_at_random (graph->filter, specs[i], random);
      pixels = graph_render (graph, CANVAS);
      assert_finite (pixels, CANVAS);
    }
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/limits/empty", test_empty);
  g_test_add_func ("/limits/opaque", test_opaque);
  g_test_add_func ("/limits/tiny", test_tiny);
  g_test_add_func ("/limits/infinite", test_infinite);
  g_test_add_func ("/limits/huge", test_huge);
  g_test_add_func ("/limits/distances", test_distances);
  g_test_add_func ("/limits/noise", test_noise);
  g_test_add_func ("/limits/too-many-points", test_too_many_points);
  g_test_add_func ("/limits/failure-is-remembered", test_failure_is_remembered);
  g_test_add_func ("/limits/odd-alpha", test_odd_alpha);
  g_test_add_func ("/limits/any-properties", test_any_properties);
  return g_test_run ();
}
