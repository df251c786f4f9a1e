/* Paints against cairo, from a scene or a pattern to 8-bit pixels. */
#include <cairo.h>

#include "modes/paint/fit.h"
#include "support.h"
#include "timing.h"

#define SIDE  4096
#define CELLS 8
#define RUNS  5

typedef struct
{
  const ChiaroScene *scene;
  int                n_threads;
} Run;

static const ChiaroColor stops[] = { { 0.9, 0.2, 0.1, 1 },
                                     { 1, 0.9, 0.3, 1 },
                                     { 0.1, 0.2, 0.6, 1 } };

static guint8 *pixels;

static void
draw_ours (gconstpointer input)
{
  const Run                 *run = input;
  g_autoptr (ChiaroSurface)  surface = solve (run->scene);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  options.n_threads = run->n_threads;
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, SIDE, SIDE }, pixels,
                                         (gsize) 4 * SIDE, NULL, NULL));
}

static void
draw_theirs (gconstpointer pattern)
{
  cairo_surface_t *surface =
      cairo_image_surface_create_for_data (pixels, CAIRO_FORMAT_ARGB32, SIDE, SIDE, 4 * SIDE);
  cairo_t *cr = cairo_create (surface);

  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_source (cr, (cairo_pattern_t *) pattern);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static ChiaroScene *
make_scene (ChiaroPaintKind kind, const char *points)
{
  ChiaroScene           *scene = scene_from_path ("M0 0H4096V4096H0Z");
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_new (
      (ChiaroSegment[]) {
          { 0, 0.25, 0.5, stops[0], stops[1], CHIARO_EASING_LINEAR, CHIARO_COLORING_RGB },
          { 0.5, 0.75, 1, stops[1], stops[2], CHIARO_EASING_LINEAR, CHIARO_COLORING_RGB } },
      2, NULL);

  first_object (scene)->settings.mode = CHIARO_MODE_PAINT;
  first_object (scene)->settings.dither = TRUE;
  first_object (scene)->settings.paint.kind = kind;
  first_object (scene)->settings.paint.rows = first_object (scene)->settings.paint.columns = CELLS;
  chiaro_scene_set_paint_gradient (scene, ramp);
  g_assert_true (chiaro_scene_parse_paint (scene, &(ChiaroPaintText) { .points = points }, NULL));

  return scene;
}

static cairo_pattern_t *
add_stops (cairo_pattern_t *pattern)
{
  for (int i = 0; i < 3; i++)
    cairo_pattern_add_color_stop_rgb (pattern, i / 2.0, stops[i].r, stops[i].g, stops[i].b);

  return pattern;
}

/* Bends the scene's mesh, colors it at random, and returns cairo's. */
static cairo_pattern_t *
make_mesh (ChiaroScene *scene)
{
  static const int     rim[13][2] = { { 0, 0 }, { 1, 0 }, { 2, 0 }, { 3, 0 }, { 3, 1 },
                                      { 3, 2 }, { 3, 3 }, { 2, 3 }, { 1, 3 }, { 0, 3 },
                                      { 0, 2 }, { 0, 1 }, { 0, 0 } };
  g_autoptr (GRand)    rand = g_rand_new_with_seed (1);
  ChiaroPaintGeometry *geometry = chiaro_object_complete_geometry (first_object (scene));
  cairo_pattern_t     *mesh = cairo_pattern_create_mesh ();

  for (ChiaroPoint *p = &CHIARO_PAINT_POINT (geometry, 0);
       p < &CHIARO_PAINT_POINT (geometry, geometry->points->len); p++)
    *p = (ChiaroPoint) { p->x + 150 * sin (G_PI * p->x / SIDE) * sin (p->y / 260),
                         p->y + 150 * sin (G_PI * p->y / SIDE) * sin (p->x / 310) };
  for (guint i = 0; i < geometry->tints->len; i++)
    CHIARO_PAINT_TINT (geometry, i) = (ChiaroPaintTint) {
      TRUE, { g_rand_double (rand), g_rand_double (rand), g_rand_double (rand), 1 }, 0
    };
  chiaro_object_take_geometry (first_object (scene), geometry);

  for (int i = 0; i < CELLS * CELLS; i++)
    {
      ChiaroPoint p[13];

      for (int k = 0; k < 13; k++)
        p[k] = CHIARO_PAINT_POINT (geometry, (i / CELLS * 3 + rim[k][1]) * (3 * CELLS + 1) +
                                                 i % CELLS * 3 + rim[k][0]);
      cairo_mesh_pattern_begin_patch (mesh);
      cairo_mesh_pattern_move_to (mesh, p[0].x, p[0].y);
      for (int k = 0; k < 12; k += 3)
        cairo_mesh_pattern_curve_to (mesh, p[k + 1].x, p[k + 1].y, p[k + 2].x, p[k + 2].y,
                                     p[k + 3].x, p[k + 3].y);
      for (int k = 0; k < 12; k += 3)
        {
          ChiaroColor color =
              CHIARO_PAINT_TINT (geometry, (i / CELLS + rim[k][1] / 3) * (CELLS + 1) + i % CELLS +
                                               rim[k][0] / 3)
                  .color;

          cairo_mesh_pattern_set_corner_color_rgb (mesh, k / 3, color.r, color.g, color.b);
        }
      cairo_mesh_pattern_end_patch (mesh);
    }

  return mesh;
}

/* Takes over `scene` and `pattern`. */
static void
race (const char *name, ChiaroScene *scene, cairo_pattern_t *pattern, double target)
{
  double ms[3];

  race_ms ((Task[]) { { draw_ours, &(Run) { scene, 0 } },
                      { draw_ours, &(Run) { scene, 1 } },
                      { draw_theirs, pattern } },
           3, RUNS, ms);
  g_print (
      "Paint, %s at %d x %d: %.0f ms, or %.0f on one thread; cairo %.0f ms: %.1f times as fast, "
      "or %.1f on one thread (target: at least %g)\n",
      name, SIDE, SIDE, ms[0], ms[1], ms[2], ms[2] / ms[0], ms[2] / ms[1], target);
  chiaro_scene_free (scene);
  cairo_pattern_destroy (pattern);
}

int
main (void)
{
  ChiaroScene *mesh;

  babl_init ();
  pixels = g_malloc ((gsize) 4 * SIDE * SIDE);
  memset (pixels, 1, (gsize) 4 * SIDE * SIDE);

  race ("linear", make_scene (CHIARO_PAINT_LINEAR, "200, 300; 3900, 3500"),
        add_stops (cairo_pattern_create_linear (200, 300, 3900, 3500)), 1);
  race ("radial with a focus", make_scene (CHIARO_PAINT_RADIAL, "2048, 2048, 2400; 1400, 1300"),
        add_stops (cairo_pattern_create_radial (1400, 1300, 0, 2048, 2048, 2400)), 1);
  mesh = make_scene (CHIARO_PAINT_COONS, NULL);
  race ("8 x 8 Coons patches", mesh, make_mesh (mesh), 4);

  g_free (pixels);
  return 0;
}
