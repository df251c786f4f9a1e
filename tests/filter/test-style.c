/* chiaro:style. */
#include "filter/values.h"
#include "graph.h"

#define RIM                                                                                     \
  "style={\"chiaro-style\": 1, \"effects\": [{\"kind\": \"shadow\", \"dx\": 30, \"blur\": 3},"  \
  "{\"kind\": \"outline\", \"color\": \"red\", \"width\": 6}, {\"kind\": \"fill\", \"color\": " \
  "\"blue\"}]}"

static Graph *
make (GeglBuffer *buffer, const char *properties)
{
  return graph_new_of (chiaro_style_filter.name, buffer, properties);
}

static void
test_picture (void)
{
  g_autoptr (Graph) graph = make (draw (CANVAS, disc_and_square), RIM);
  GeglRectangle     box = gegl_node_get_bounding_box (graph->filter);
  g_autofree float *pixels = graph_render (graph, box);

  g_assert_cmpmem (pixel_of (pixels, box, 190, 80), 16, ((float[]) { 0, 0, 1, 1 }), 16);
  g_assert_cmpmem (pixel_of (pixels, box, 145, 35), 16, ((float[]) { 1, 0, 0, 1 }), 16);
  g_assert_cmpfloat_with_epsilon (pixel_of (pixels, box, 259, 80)[3], 0.566, 3 / 255.0);
  g_assert_cmpfloat (pixel_of (pixels, box, box.x + box.width - 1, 80)[3], ==, 0);
  assert_no_seams (graph, box, pixels);

  graph_set (graph, "scale=2");
  g_free (graph_render (graph, box));
  g_assert_cmpint (take_counts ().traces, ==, 1);
}

static int
get_look (const Graph *graph)
{
  int look;

  gegl_node_get (graph->filter, CHIARO_LOOK, &look, NULL);
  return look;
}

/* GIMP sets every property again at times, in their order. */
static void
test_looks (void)
{
  g_autoptr (Graph) graph = make (NULL, "");
  g_autofree char  *style = NULL;

  g_assert_cmpint (get_look (graph), ==, 1);
  graph_set (graph, "look=neon");
  gegl_node_get (graph->filter, "style", &style, NULL);
  g_assert_nonnull (strstr (style, "\"glow\""));
  g_assert_cmpint (get_look (graph), ==, 1 + chiaro_styles_find_built_in ("neon"));
  graph_set (graph, "look=neon|" RIM "|look=none");
  g_assert_cmpint (get_look (graph), ==, 0);
}

static void
test_no_file_is_read (void)
{
  g_autoptr (Graph) graph =
      make (NULL, "style=" CHIARO_SOURCE_DIR "/tests/releases/0.1.0-styles/styles/every-kind.json");
  g_autofree char *error = NULL;

  gegl_node_get (graph->filter, "error", &error, NULL);
  g_assert_nonnull (strstr (error, "There is no style"));
}

/* It keeps the fill and the shadow, and says what it leaves out, once. */
static void
test_noise (void)
{
  GeglRectangle     rect = { 0, 0, 900, 900 };
  g_autoptr (Graph) graph = make (draw_noise (rect), RIM);
  g_autofree float *pixels = graph_render (graph, CANVAS);
  Counts            counts;

  g_free (graph_render (graph, CANVAS));
  counts = take_counts ();
  g_assert_true (counts.fallbacks == 1 && counts.complaints == 1);
  for (int x = 0; x < CANVAS.width; x++)
    g_assert_cmpfloat (pixel_of (pixels, CANVAS, x, 99)[0], ==, 0);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 99, 99)[3], >, 0.4);
}

static void
test_an_endless_input (void)
{
  g_autoptr (Graph) graph = make (NULL, RIM);
  g_autofree float *pixels = NULL;

  gegl_node_link (gegl_node_new_child (graph->root, "operation", "gegl:checkerboard", NULL),
                  graph->filter);
  pixels = graph_render (graph, CANVAS);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 9, 9)[3], ==, 1);
  g_assert_cmpint (take_counts ().complaints, ==, 1);
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/picture", test_picture);
  g_test_add_func ("/looks", test_looks);
  g_test_add_func ("/no-file-is-read", test_no_file_is_read);
  g_test_add_func ("/noise", test_noise);
  g_test_add_func ("/an-endless-input", test_an_endless_input);

  return g_test_run ();
}
