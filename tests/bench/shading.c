/* Times the height field of shading curves, from the scene to the pixels, against GEGL's distance
 * transform of the same curves. */
#include <gegl.h>

#include "curves.h"
#include "modes/shading/network.h"
#include "timing.h"

#define SIDE 2048
#define RUNS 9

/* The paper's largest drawing. Once curves are cut where they cross, each side of each is a
 * surface. */
#define N_SURFACES 172

/* Each curve lies round a cell of a grid, and may cross its neighbors. */
static ChiaroScene *
drawing (int n_curves, double cell)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (1);
  g_autoptr (GString) path = g_string_new (NULL);
  double              across = sqrt (n_curves);
  ChiaroScene        *scene;

  for (int i = 0; i < n_curves; i++)
    {
      double           x = fmod (i, across) * cell, y = i / across * cell;
      g_autofree char *curve =
          random_curve (random, 2, (ChiaroBox) { x - cell, y - cell, x + cell, y + cell });

      g_string_append (path, curve);
    }

  /* The extent is the default on the smaller canvas. */
  scene = curve_scene (path->str, "'output': 'height', 'extent': 87, 'light': true", NULL);
  first_object (scene)->settings.width = first_object (scene)->settings.height =
      (int) round (across * cell);

  return scene;
}

static int
count_surfaces (const ChiaroScene *scene)
{
  g_auto (ChiaroCurves)     curves = chiaro_curves_new (first_object (scene));
  g_autoptr (ChiaroNetwork) network = chiaro_network_new (
      first_object (scene), &curves, (ChiaroFlatness) { 0.05, 0.1 }, NULL, NULL);

  return network->n_links;
}

/* The fewest that make a drawing as large as the paper's. */
static int
count_curves (void)
{
  for (int n = 1;; n++)
    {
      g_autoptr (ChiaroScene) scene = drawing (n, SIDE / sqrt (n));

      if (count_surfaces (scene) >= N_SURFACES)
        return n;
    }
}

/* Both sides write here, so neither is timed on getting memory for its result. */
static float *pixels;

static void
solve_and_render (gconstpointer data)
{
  const ChiaroScene         *scene = data;
  int                        side = first_object (scene)->settings.width;
  g_autoptr (ChiaroSurface)  surface = solve (scene);
  g_autoptr (ChiaroRenderer) renderer = NULL;

  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.format = babl_format ("R'G'B'A float");
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, side, side }, pixels,
                                         4 * sizeof *pixels * side, NULL, NULL));
}

static void
solve_only (gconstpointer scene)
{
  chiaro_surface_unref (solve (scene));
}

/* White, with black pixels along the curves. */
static GeglBuffer *
draw_curves (const ChiaroScene *scene)
{
  const GArray *strokes = first_shape (scene)->strokes;
  GeglBuffer *buffer = gegl_buffer_new (GEGL_RECTANGLE (0, 0, SIDE, SIDE), babl_format ("Y float"));

  gegl_buffer_set_color_from_pixel (buffer, gegl_buffer_get_extent (buffer), &(float) { 1 },
                                    babl_format ("Y float"));
  for (guint i = 0; i < strokes->len; i++)
    {
      g_autoptr (GArray) points =
          chiaro_stroke_flatten (&g_array_index (strokes, ChiaroStroke, i),
                                 (ChiaroFlatness) { 0.1, 0.1 }, CHIARO_MAX_POINTS, NULL);
      g_autoptr (ChiaroPolyline) line =
          chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len);

      for (int along = 0; along < line->length; along++)
        {
          ChiaroPoint p = chiaro_polyline_at (line, along);

          gegl_buffer_set (buffer, GEGL_RECTANGLE ((int) p.x, (int) p.y, 1, 1), 0, NULL,
                           &(float) { 0 }, GEGL_AUTO_ROWSTRIDE);
        }
    }

  return buffer;
}

static void
transform_with_gegl (gconstpointer buffer)
{

  GeglNode *graph = gegl_node_new ();
  GeglNode *source =
      gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
  GeglNode *transform =
      gegl_node_new_child (graph, "operation", "gegl:distance-transform", "normalize", FALSE, NULL);

  gegl_node_link (source, transform);
  gegl_node_blit (transform, 1, GEGL_RECTANGLE (0, 0, SIDE, SIDE), babl_format ("Y float"), pixels,
                  GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  g_object_unref (graph);
}

static void
compare (void)
{
  int                     n_curves = count_curves ();
  g_autoptr (ChiaroScene) small = drawing (n_curves, SIDE / sqrt (n_curves));
  g_autoptr (ChiaroScene) large = drawing (10 * n_curves, SIDE / sqrt (n_curves));
  int                     sides[] = { SIDE, first_object (large)->settings.width };
  g_autoptr (GeglBuffer)  buffer = draw_curves (small);
  double                  ms[5];

  pixels = g_new0 (float, 4 * (gsize) sides[1] * sides[1]);
  race_ms ((Task[]) { { solve_and_render, small },
                      { transform_with_gegl, buffer },
                      { solve_only, small } },
           3, RUNS, ms);
  race_ms ((Task[]) { { solve_and_render, small }, { solve_and_render, large } }, 2, RUNS, ms + 3);
  g_print ("Shading curves, %d in %d surfaces, traced and rendered at %d x %d: %.0f ms, of which "
           "%.0f to "
           "trace; "
           "gegl:distance-transform %.0f ms: %.2f of its time (target: at most 0.5)\n",
           n_curves, count_surfaces (small), sides[0], sides[0], ms[0], ms[2], ms[1],
           ms[0] / ms[1]);
  g_print ("Shading curves, ten times as many in %d surfaces at %d x %d: %.0f to %.0f ms: %.1f "
           "times the time (target: at most 13)\n",
           count_surfaces (large), sides[1], sides[1], ms[3], ms[4], ms[4] / ms[3]);
  g_free (pixels);
}

int
main (int argc, char **argv)
{
  gegl_init (&argc, &argv);
  g_assert_true (gegl_has_operation ("gegl:distance-transform"));
  compare ();
  gegl_exit ();

  return 0;
}
