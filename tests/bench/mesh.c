/* Times diffusion meshes, from the scene to the pixels, against cairo's Coons patches. */
#include <cairo.h>

#include "chiaro-edit.h"
#include "meshes.h"
#include "timing.h"

#define SIDE    4096
#define RUNS    9
#define N_SEEDS 4

/* The paper's Face has 173,559 flat triangles, with a value at each point. One quadratic triangle
 * has as many values as four of those, and random colors over this share of the range need as many.
 */
#define FACE_SHAPES    227
#define PAPER_CONTRAST 0.25

static ChiaroScene *
face_scene (int n_shapes, double contrast, guint32 seed)
{
  ChiaroScene *scene = quilt_scene ((Quilt) { n_shapes, SIDE / 16.0, 0.2, TRUE, contrast, seed });
  int          side = (int) ceil (sqrt (n_shapes)) * SIDE / 16;

  /* What lay far beyond the canvas would be solved coarsely. */
  chiaro_scene_set_canvas (scene, side, side);
  return scene;
}

static void
solve_only (gconstpointer scene)
{
  chiaro_surface_unref (solve (scene));
}

static void
solve_and_render (gconstpointer scene)
{
  g_autoptr (ChiaroSurface)  surface = solve (scene);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint32        *pixels = g_new (guint32, (gsize) SIDE * SIDE);
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, SIDE, SIDE }, pixels,
                                         SIDE * sizeof *pixels, NULL, NULL));
}

static void
add_patch (cairo_pattern_t *pattern, const ChiaroShape *shape)
{
  const ChiaroAnchor *anchors = g_array_index (shape->strokes, ChiaroStroke, 0).anchors;

  cairo_mesh_pattern_begin_patch (pattern);
  cairo_mesh_pattern_move_to (pattern, anchors[0].point.x, anchors[0].point.y);
  for (int k = 0; k < 4; k++)
    {
      const ChiaroAnchor *to = &anchors[(k + 1) % 4];
      const ChiaroColor  *color = chiaro_shape_get_color (shape, k);

      cairo_mesh_pattern_curve_to (pattern, anchors[k].out.x, anchors[k].out.y, to->in.x, to->in.y,
                                   to->point.x, to->point.y);
      cairo_mesh_pattern_set_corner_color_rgb (pattern, k, color->r, color->g, color->b);
    }
  cairo_mesh_pattern_end_patch (pattern);
}

static void
paint_with_cairo (gconstpointer data)
{
  const ChiaroScene *scene = data;
  cairo_surface_t   *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  cairo_t           *cr = cairo_create (surface);
  cairo_pattern_t   *pattern = cairo_pattern_create_mesh ();

  for (guint i = 0; i < first_object (scene)->shapes->len; i++)
    add_patch (pattern, first_object (scene)->shapes->pdata[i]);
  cairo_set_source (cr, pattern);
  cairo_paint (cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);

  cairo_pattern_destroy (pattern);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static int
count_triangles (const ChiaroScene *scene)
{
  g_autoptr (ChiaroPlate) plate = plate_from_scene (scene);

  while (! plate->is_finished)
    chiaro_plate_advance (plate);

  return plate->net->n_elements;
}

static void
race_cairo (double contrast)
{
  g_autoptr (ChiaroScene) face = face_scene (FACE_SHAPES, contrast, 1);
  g_autoptr (ChiaroScene) patches = quilt_scene ((Quilt) { 64, SIDE / 8.0, 0.2, TRUE, 1, 1 });
  int                     n_triangles = count_triangles (face);
  double                  ms[2];

  first_object (face)->settings.dither = TRUE;
  race_ms ((Task[]) { { solve_and_render, face }, { paint_with_cairo, patches } }, 2, RUNS, ms);
  g_print (
      "Mesh, %d curved shapes, random colors over %.0f%% of the range, %d quadratic triangles "
      "(as %d flat ones), solved and rendered at %d x %d: %.0f ms, cairo's 8 x 8 patches %.0f ms: "
      "%.2f of its time (target: at most 0.5)\n",
      FACE_SHAPES, 100 * contrast, n_triangles, 4 * n_triangles, SIDE, SIDE, ms[0], ms[1],
      ms[0] / ms[1]);
}

/* A drawing may or may not need a last small round, so several are added up. */
static void
show_growth (double contrast)
{
  double ms[2] = { 0 }, megabytes[2] = { 0 };

  for (int seed = 1; seed <= N_SEEDS; seed++)
    for (int i = 0; i < 2; i++)
      {
        g_autoptr (ChiaroScene) scene =
            face_scene (i ? 10 * FACE_SHAPES : FACE_SHAPES, contrast, seed);
        Task   task = { solve_only, scene };
        double time;

        megabytes[i] += peak_megabytes (task) / N_SEEDS;
        race_ms (&task, 1, i ? 1 : 3, &time);
        ms[i] += time / N_SEEDS;
      }

  g_print (
      "Mesh, %d to %d shapes, solved: %.0f to %.0f ms, %.0f to %.0f MB: %.1f times the time and "
      "%.1f times the memory (target: at most 13)\n",
      FACE_SHAPES, 10 * FACE_SHAPES, ms[0], ms[1], megabytes[0], megabytes[1], ms[1] / ms[0],
      megabytes[1] / megabytes[0]);
}

/* The paper's Table 1. */
typedef struct
{
  ChiaroScene *scene;
  int          n_rounds;
  int         *n_triangles;
} Squares;

/* The paper's triangles are halves of squares, and its length is that of their shorter sides. */
static void
solve_squares (gconstpointer data)
{
  const Squares          *squares = data;
  g_autoptr (ChiaroPlate) plate = plate_from_scene (squares->scene);

  for (int round = 0; round < squares->n_rounds; round++)
    plate_solve_evenly (plate, ldexp (200 * G_SQRT2, -round));
  *squares->n_triangles = plate->net->n_elements;
}

static void
show_squares (void)
{
  static const char *const paper[] = { "162 in 43.4 ms", "612 in 107.5 ms", "2412 in 380.5 ms" };
  g_autoptr (ChiaroScene)  scene = MESH_SCENE (
      "M0 0 h1000 v1000 h-1000 Z", "#d21; #3a9; #ee4; #15c", "M1000 0 h1000 v1000 h-1000 Z",
      "#3a9; #b3e; #092; #ee4", "M2000 0 h1000 v1000 h-1000 Z", "#b3e; #fa8; #446; #092");
  int    n_triangles = 0;
  double ms;

  for (int i = 0; i < 3; i++)
    {
      race_ms (&(Task) { solve_squares, &(Squares) { scene, i + 1, &n_triangles } }, 1, RUNS, &ms);
      g_print ("Mesh, three squares, down to edges of %d: %d quadratic triangles in %.1f ms (the "
               "paper, on its own machine: %s)\n",
               200 >> i, n_triangles, ms, paper[i]);
    }
}

int
main (void)
{
  babl_init ();
  race_cairo (1);
  race_cairo (PAPER_CONTRAST);
  show_growth (PAPER_CONTRAST);
  show_squares ();

  return 0;
}
