/* What is too small to be traced as a curve gets its contour all the same, or a message. */
#include "graph.h"

#define BORDER "side=outside|join=round|width=10|ramp=red"

static double
disc_and_dot (double x, double y)
{
  return floor (x) == 200 && floor (y) == 100 ? 1 : disc (x, y);
}

/* The line covers a quarter of each of its pixels. */
static double
disc_and_faint_line (double x, double y)
{
  return floor (x) == 200 && y > 50 && y < 150 ? -0.25 : disc (x, y);
}

static void
test_a_dot_gets_a_border (void)
{
  g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc_and_dot), BORDER);
  g_autofree float *pixels = graph_render (graph, CANVAS);
  Counts            counts = take_counts ();

  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 209, 100)[3], ==, 1);
  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 212, 100)[3], ==, 0);
  g_assert_cmpint (counts.fallbacks + counts.complaints, ==, 0);
}

static void
test_a_faint_line_is_told_of_once (void)
{
  g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc_and_faint_line), BORDER);

  g_free (graph_render (graph, CANVAS));
  graph_set (graph, "width=12");
  g_free (graph_render (graph, CANVAS));
  g_assert_cmpint (take_counts ().complaints, ==, 1);
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/details/a-dot-gets-a-border", test_a_dot_gets_a_border);
  g_test_add_func ("/details/a-faint-line-is-told-of-once", test_a_faint_line_is_told_of_once);
  return g_test_run ();
}
