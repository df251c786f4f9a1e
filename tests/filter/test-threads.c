/* Several threads at once. ThreadSanitizer runs this too. */
#include <gegl-plugin.h>

#include "graph.h"

#define N_THREADS 3

/* Tall enough for each of GEGL's threads to get some rows, traced or in the fallback. */
#define TALL ((GeglRectangle) { -20, -300, 300, 900 })

static const char *const looks[] = { "preset=gold", "preset=neon", "preset=ember" };

typedef struct
{
  Graph       *graph;
  const float *wanted;
} Task;

static gpointer
render_and_compare (gpointer data)
{
  const Task       *task = data;
  g_autofree float *pixels = graph_render (task->graph, TALL);

  g_assert_cmpmem (pixels, size_of (TALL), task->wanted, size_of (TALL));
  return NULL;
}

/* Each filter solves and renders while the others do, and gives what one thread gave. */
static void
test_filters_side_by_side (gconstpointer is_noisy)
{
  g_autoptr (GObject) shape =
      G_OBJECT (is_noisy ? draw_noise (CANVAS) : draw (CANVAS, disc_and_square));
  Task     tasks[N_THREADS];
  GThread *threads[N_THREADS];

  g_object_set (gegl_config (), "threads", 1, NULL);
  for (int i = 0; i < N_THREADS; i++)
    {
      g_autoptr (Graph) alone = graph_new (gegl_buffer_dup (GEGL_BUFFER (shape)), looks[i]);

      tasks[i] = (Task) { graph_new (gegl_buffer_dup (GEGL_BUFFER (shape)), looks[i]),
                          graph_render (alone, TALL) };
    }

  g_object_set (gegl_config (), "threads", 4, NULL);
  for (int round = 0; round < 2; round++)
    {
      for (int i = 0; i < N_THREADS; i++)
        threads[i] = g_thread_new (NULL, render_and_compare, &tasks[i]);
      for (int i = 0; i < N_THREADS; i++)
        g_thread_join (threads[i]);
    }

  for (int i = 0; i < N_THREADS; i++)
    {
      render_and_compare (&tasks[i]);
      graph_free (tasks[i].graph);
      g_free ((gpointer) tasks[i].wanted);
    }
}

static int is_over;

/* GEGL's graph is for one thread, so this tells the operation alone, as GEGL would. */
static gpointer
meddle (gpointer operation)
{
  GObjectClass *class = G_OBJECT_GET_CLASS (operation);
  GParamSpec     *spec = g_object_class_find_property (class, "gloss");
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_init (&value, G_TYPE_DOUBLE);
  for (int i = 0; ! g_atomic_int_get (&is_over); i++)
    {
      g_value_set_double (&value, i % 10 / 10.0);
      class->set_property (operation, spec->param_id, &value, spec);
      gegl_operation_get_invalidated_by_change (operation, "input", &CANVAS);
      g_usleep (1000);
    }

  return NULL;
}

static void
test_changes_while_rendering (void)
{
  g_autoptr (Graph) graph = graph_new (draw (CANVAS, disc_and_square), "preset=gold");
  g_autofree float *wanted = graph_render (graph, TALL);
  GThread *thread = g_thread_new (NULL, meddle, gegl_node_get_gegl_operation (graph->filter));

  for (int i = 0; i < 8; i++)
    g_free (graph_render (graph, TALL));
  g_atomic_int_set (&is_over, TRUE);
  g_thread_join (thread);

  graph_set (graph, "gloss=0.3");
  render_and_compare (&(Task) { graph, wanted });
  g_assert_cmpint (take_counts ().solves, ==, 1);
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_data_func ("/threads/traced", NULL, test_filters_side_by_side);
  g_test_add_data_func ("/threads/fallback", "", test_filters_side_by_side);
  g_test_add_func ("/threads/changes-while-rendering", test_changes_while_rendering);
  return g_test_run ();
}
