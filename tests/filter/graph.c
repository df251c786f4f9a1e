#include "graph.h"

#include "filter/values.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define WATCH_LEAKS(is_on) ((is_on) ? __lsan_enable () : __lsan_disable ())
#else
#define WATCH_LEAKS(is_on)
#endif

#define OPERATIONS CHIARO_DATA_HOME "/gegl-0.4/plug-ins"

static Counts counts;

static void
count (const char *domain, GLogLevelFlags level, const char *message, gpointer unused)
{
  g_atomic_int_inc (level & G_LOG_LEVEL_MESSAGE           ? &counts.complaints
                    : g_str_has_prefix (message, "trace") ? &counts.traces
                    : g_str_has_prefix (message, "solve") ? &counts.solves
                                                          : &counts.fallbacks);
}

void
graph_init (int *argc, char ***argv)
{
  g_autoptr (GFile) link = g_file_new_for_path (OPERATIONS "/chiaro-contour.so");

  g_mkdir_with_parents (OPERATIONS, 0755);
  g_file_make_symbolic_link (link, CHIARO_FILTER, NULL, NULL);
  g_setenv ("XDG_DATA_HOME", CHIARO_DATA_HOME, TRUE);
  g_setenv ("XDG_CONFIG_HOME", CHIARO_DATA_HOME, TRUE);
  g_setenv ("GEGL_SWAP", "RAM", TRUE);
  g_setenv ("GEGL_THREADS", "4", TRUE);

  /* GEGL leaks a little as it loads its modules, and unloads them again. */
  WATCH_LEAKS (FALSE);
  gegl_init (NULL, NULL);
  g_assert_true (gegl_has_operation (chiaro_contour_filter.name));
  WATCH_LEAKS (TRUE);

  g_test_init (argc, argv, NULL);
  g_log_set_handler (G_LOG_DOMAIN, G_LOG_LEVEL_DEBUG | G_LOG_LEVEL_MESSAGE, count, NULL);
}

Counts
take_counts (void)
{
  Counts taken = counts;

  counts = (Counts) { 0 };
  return taken;
}

static void
set_from_text (GeglNode *node, const char *name, const char *text)
{
  GParamSpec         *spec = gegl_node_find_property (node, name);
  g_autoptr (GObject) color = NULL;

  g_assert_nonnull (spec);
  if (G_IS_PARAM_SPEC_ENUM (spec))
    gegl_node_set (node, name,
                   g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (spec)->enum_class, text)->value,
                   NULL);
  else if (G_IS_PARAM_SPEC_DOUBLE (spec))
    gegl_node_set (node, name, g_ascii_strtod (text, NULL), NULL);
  else if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    gegl_node_set (node, name, g_str_equal (text, "true"), NULL);
  else if (G_IS_PARAM_SPEC_STRING (spec))
    gegl_node_set (node, name, text, NULL);
  else
    color = G_OBJECT (gegl_color_new (text));
  if (color)
    gegl_node_set (node, name, color, NULL);
}

void
graph_set (Graph *graph, const char *properties)
{
  g_auto (GStrv) words = g_strsplit_set (properties, "|=", -1);

  for (char **word = words; *word; word += 2)
    set_from_text (graph->filter, word[0], word[1]);
}

Graph *
graph_new_of (const char *operation, GeglBuffer *buffer, const char *properties)
{
  Graph *graph = g_new (Graph, 1);

  graph->root = gegl_node_new ();
  graph->source =
      gegl_node_new_child (graph->root, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
  graph->filter = gegl_node_new_child (graph->root, "operation", operation, NULL);
  gegl_node_set (graph->filter, "cache-policy", GEGL_CACHE_POLICY_NEVER, NULL);
  if (buffer)
    gegl_node_link (graph->source, graph->filter);
  g_clear_object (&buffer);
  graph_set (graph, properties);
  take_counts ();

  return graph;
}

void
graph_free (Graph *graph)
{
  g_object_unref (graph->root);
  g_free (graph);
}

float *
graph_render (Graph *graph, GeglRectangle rect)
{
  float *pixels = g_malloc0 (size_of (rect));

  gegl_node_blit (graph->filter, 1, &rect, babl_format ("R'G'B'A float"), pixels,
                  GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return pixels;
}

GeglBuffer *
draw (GeglRectangle rect, DepthFunc depth)
{
  GeglBuffer       *buffer = gegl_buffer_new (&rect, babl_format ("R'G'B'A float"));
  g_autofree float *pixels = g_malloc0 (size_of (rect));
  float            *alpha = pixels + 3;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++, alpha += 4)
      *alpha = (float) fmin (fmax (depth (x + 0.5, y + 0.5) + 0.5, 0), 1);
  gegl_buffer_set (buffer, &rect, 0, NULL, pixels, GEGL_AUTO_ROWSTRIDE);

  return buffer;
}

double
disc (double x, double y)
{
  return 60 - hypot (x - 70, y - 96);
}

double
disc_and_square (double x, double y)
{
  return MAX (disc (x, y), 40 - MAX (fabs (x - 190), fabs (y - 80)));
}

static double
noise (double x, double y)
{
  return g_test_rand_double_range (-0.5, 0.5);
}

GeglBuffer *
draw_noise (GeglRectangle rect)
{
  return draw (rect, noise);
}

void
assert_no_seams (Graph *graph, GeglRectangle rect, const float *whole)
{
  for (int i = 0; i < 6; i++)
    {
      int               x = rect.width * (2 * i + 1) / 15, y = rect.height * (5 * i % 6) / 7;
      GeglRectangle     part = { rect.x + x, rect.y + y, MIN (1 + 23 * i, rect.width - x),
                                 MIN (77 - 15 * i, rect.height - y) };
      g_autofree float *pixels = graph_render (graph, part);

      for (int row = part.y; row < part.y + part.height; row++)
        g_assert_cmpmem (pixel_of (pixels, part, part.x, row), 4 * sizeof (float) * part.width,
                         pixel_of (whole, rect, part.x, row), 4 * sizeof (float) * part.width);
    }
}
