/* Whole fits: of public photographs, of known meshes, and of what cairo draws. */
#include <cairo.h>

#include "fits.h"

/* With VTracer's PSNR at its finest, from their SOURCE.md. */
static const char *const photographs[] = { "coffee", "chelsea", "astronaut" };
static const double      vtracer[] = { 26.9, 31.4, 26.7 };

static Snapshot *
read_photograph (const char *name)
{
  g_autofree char *path = g_strdup_printf (PHOTOGRAPHS "/%s.png", name);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return snapshot_read (path);

  g_test_skip ("The public photographs are not there");
  return NULL;
}

static void
test_photograph (gconstpointer data)
{
  g_autoptr (Snapshot)    picture = read_photograph (photographs[GPOINTER_TO_INT (data)]);
  g_autoptr (ChiaroScene) scene = picture ? fit_snapshot (picture, 2500) : NULL;
  g_autofree char        *json = scene ? chiaro_scene_to_json (scene) : NULL;

  if (! picture)
    return;

  g_assert_cmpfloat (measure_fit (scene, picture), >=, vtracer[GPOINTER_TO_INT (data)]);
  g_assert_cmpuint (measure_gzipped (json), <=, 120000);
  g_assert_null (strstr (json, "data:"));
  g_assert_null (strstr (json, "matte"));
}

/* Strokes that were not needed would only spoil its flat parts. */
static void
test_shaded_drawing (void)
{
  g_autoptr (GFile) file =
      g_file_new_build_filename (CHIARO_SOURCE_DIR, "docs", "examples", "chick.json", NULL);
  g_autoptr (ChiaroScene) drawing = chiaro_scene_load (file, NULL);
  g_autoptr (Snapshot)    picture = snapshot_of_scene (drawing);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 2500);
  g_autoptr (Snapshot)    drawn = snapshot_of_scene (scene);

  g_assert_cmpfloat (measure_psnr (drawn, picture), >, 45);
  g_assert_cmpint (count_anchors (scene), <, 1250);
}

static const char *const known_names[] = { "triangle", "strokes",     "quilt", "larger-quilt",
                                           "apple",    "five-points", "dome" };

static void
test_known_mesh (gconstpointer data)
{
  g_autoptr (GArray)      all = list_known_meshes ();
  KnownMesh               known = g_array_index (all, KnownMesh, GPOINTER_TO_INT (data));
  g_autoptr (Snapshot)    picture = snapshot_of_scene (known.scene);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 2 * known.n_nodes);

  g_assert_cmpfloat (measure_fit (scene, picture), >, 45);
}

static Snapshot *
draw_with_cairo (int side, void (*draw) (cairo_t *cr))
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, side, side);
  cairo_t         *cr = cairo_create (surface);
  Snapshot        *picture = snapshot_of_noise (side, side);

  cairo_scale (cr, side / 100.0, side / 100.0);
  draw (cr);
  babl_process (babl_fish ("cairo-ARGB32", "R'G'B'A u8"), cairo_image_surface_get_data (surface),
                picture->pixels, (long) side * side);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  return picture;
}

static const ChiaroPoint corners[] = { { 20.3, 30.1 }, { 70.6, 18.4 }, { 58.2, 66.7 } };

static void
add_triangle (cairo_t *cr)
{
  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    cairo_line_to (cr, corners[i].x, corners[i].y);
}

static void
draw_flat (cairo_t *cr)
{
  cairo_set_source_rgb (cr, 1, 0.8, 0.2);
  cairo_arc (cr, 50, 50, 45, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 0.2, 0.2, 0.6);
  add_triangle (cr);
  cairo_fill (cr);
}

static void
assert_corners (const ChiaroScene *scene, double scale, double tolerance)
{
  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    g_assert_cmpint (chiaro_object_pick (first_object (scene),
                                         chiaro_point_scale (corners[i], scale), tolerance, FALSE)
                         .anchor,
                     >=, 0);
}

static void
test_flat_art (void)
{
  g_autoptr (Snapshot) picture = draw_with_cairo (300, draw_flat),
                       large = draw_with_cairo (1200, draw_flat);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 2500);
  g_autoptr (Snapshot)    drawn = snapshot_of_view (scene, (ChiaroRect) { 0, 0, 1200, 1200 }, 4);

  g_assert_cmpint (count_anchors (scene), <=, 4 + 2 * 3);
  assert_corners (scene, 3, 0.3);
  g_assert_cmpfloat (measure_psnr (drawn, large), >, 40);
  FOR_PIXELS (x, y, ((ChiaroRect) { 300, 800, 200, 200 }))
    g_assert_cmpmem (snapshot_pixel (drawn, x, y), 4, ((guint8[]) { 255, 204, 51, 255 }), 4);
}

static void
set_glow (cairo_t *cr, double outer_alpha)
{
  cairo_pattern_t *glow = cairo_pattern_create_radial (40, 40, 0, 50, 50, 45);

  cairo_pattern_add_color_stop_rgb (glow, 0, 1, 0.9, 0.6);
  cairo_pattern_add_color_stop_rgba (glow, 1, 0.7, 0.1, 0.1, outer_alpha);
  cairo_set_source (cr, glow);
  cairo_pattern_destroy (glow);
}

static void
draw_icon (cairo_t *cr)
{
  set_glow (cr, 1);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0.2, 0.2, 0.6);
  add_triangle (cr);
  cairo_fill (cr);
}

/* It is no flat art, yet its edges are sharp when enlarged. */
static void
test_airbrushed_icon (void)
{
  g_autoptr (Snapshot) picture = draw_with_cairo (150, draw_icon),
                       large = draw_with_cairo (600, draw_icon);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 250);
  g_autoptr (Snapshot)    drawn = snapshot_of_view (scene, (ChiaroRect) { 0, 0, 600, 600 }, 4);

  assert_corners (scene, 1.5, 1);
  g_assert_cmpfloat (measure_psnr (drawn, large), >, 38);
}

/* Petals that overlap, each with its own shading, on black. */
static void
draw_flower (cairo_t *cr)
{
  cairo_paint (cr);
  cairo_translate (cr, 50, 50);
  for (int i = 0; i < 16; i++)
    {
      cairo_pattern_t *shading = cairo_pattern_create_linear (0, -8, 40, 8);
      double           length = 46 - 1.2 * i;

      cairo_pattern_add_color_stop_rgb (shading, 0, 0.6, 0.3, 0.7);
      cairo_pattern_add_color_stop_rgb (shading, 1, 1, 0.9 - 0.03 * i, 0.8);
      cairo_set_source (cr, shading);
      cairo_pattern_destroy (shading);
      cairo_move_to (cr, 0, 0);
      cairo_curve_to (cr, 10, -12, 25, -10, length, 0);
      cairo_curve_to (cr, 25, 10, 10, 12, 0, 0);
      cairo_fill (cr);
      cairo_rotate (cr, 2.4);
    }
}

/* No color leaks out at a tip, or between two petals: a px from them, the black is still black. */
static void
test_no_glow_at_junctions (void)
{
  g_autoptr (Snapshot) picture = draw_with_cairo (200, draw_flower),
                       large = draw_with_cairo (800, draw_flower);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 1000);
  g_autoptr (Snapshot)    drawn = snapshot_of_view (scene, (ChiaroRect) { 0, 0, 800, 800 }, 4);
  int                     n_glowing = 0;

  FOR_PIXELS (x, y, ((ChiaroRect) { 4, 4, 792, 792 }))
    {
      gboolean is_glowing = snapshot_pixel (drawn, x, y)[0] > 16;

      for (int i = 0; i < 9 * 9 && is_glowing; i++)
        is_glowing = snapshot_pixel (large, x + i % 9 - 4, y + i / 9 - 4)[0] == 0;
      n_glowing += is_glowing;
    }
  g_assert_cmpint (n_glowing, <, 50);
  g_assert_cmpfloat (measure_psnr (drawn, large), >, 38);
}

static void
draw_glow (cairo_t *cr)
{
  set_glow (cr, 0);
  cairo_paint (cr);
}

static int
measure_alpha (const Snapshot *a, const Snapshot *b)
{
  int worst = 0;

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, a->width, a->height }))
    worst = MAX (worst, abs (snapshot_pixel (a, x, y)[3] - snapshot_pixel (b, x, y)[3]));

  return worst;
}

static void
test_soft_alpha (void)
{
  g_autoptr (Snapshot)    picture = draw_with_cairo (150, draw_glow);
  g_autoptr (ChiaroScene) scene = fit_snapshot (picture, 250);
  g_autoptr (Snapshot)    drawn = snapshot_of_scene (scene);

  g_assert_cmpfloat (measure_psnr (drawn, picture), >, 42);
  g_assert_cmpint (measure_alpha (drawn, picture), <=, 16);
  g_assert_cmpint (snapshot_pixel (drawn, 12, 12)[3], <=, 1);
}

static void
draw_ring (cairo_t *cr)
{
  cairo_set_line_width (cr, 25);
  cairo_arc (cr, 50, 50, 32, 0, 2 * G_PI);
  cairo_stroke (cr);
}

static int
measure_blue (const Snapshot *picture, int x, int y)
{
  return snapshot_pixel (picture, x, y)[2] - snapshot_pixel (picture, x, y)[0];
}

/* What lies beyond the outline must not show within it. */
static void
test_cut_out (void)
{
  g_autoptr (Snapshot)    photograph = read_photograph ("chelsea");
  g_autoptr (Snapshot)    picture = draw_with_cairo (200, draw_ring), drawn = NULL;
  g_autoptr (ChiaroScene) scene = NULL;

  if (! photograph)
    return;

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 200, 200 }))
    memcpy (snapshot_pixel (picture, x, y),
            snapshot_pixel (picture, x, y)[3] ? snapshot_pixel (photograph, x + 100, y + 50)
                                              : (guint8[]) { 0, 0, 255 },
            3);
  scene = fit_snapshot (picture, 400);
  drawn = snapshot_of_scene (scene);

  g_assert_cmpuint (chiaro_shape_count_anchors (first_shape (scene)), ==, 8);
  g_assert_cmpint (measure_alpha (drawn, picture), <=, 40);
  g_assert_cmpfloat (measure_psnr (drawn, picture), >, 32);
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 200, 200 }))
    if (snapshot_pixel (drawn, x, y)[3] > 60)
      g_assert_cmpint (measure_blue (drawn, x, y) - measure_blue (photograph, x + 100, y + 50), <,
                       50);
}

/* A picture of more pixels than the search works on, at a place of its own on the canvas. */
static void
test_large_and_placed (void)
{
  g_autoptr (Snapshot)    picture = draw_with_cairo (1500, draw_icon), drawn = NULL;
  ChiaroFitRequest        request = { snapshot_place (picture), 2000, 1800, 250 };
  g_autoptr (ChiaroImage) image = request.picture.image;
  g_autoptr (ChiaroScene) scene = NULL;

  request.picture = (ChiaroPlacedImage) { image, { 300, -100, 1800, 1400 } };
  scene = chiaro_fit_picture (&request, NULL, NULL);
  drawn = snapshot_of_view (scene, (ChiaroRect) { 300, -100, 1500, 1500 }, 1);
  g_assert_cmpfloat (measure_psnr (drawn, picture), >, 40);
  g_assert_cmpmem ((ChiaroBox[]) { chiaro_shape_hull (first_shape (scene)) }, sizeof (ChiaroBox),
                   &request.picture.box, sizeof (ChiaroBox));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/photograph", photographs, G_N_ELEMENTS (photographs), test_photograph);
  g_test_add_func ("/shaded-drawing", test_shaded_drawing);
  add_numbered_tests ("/known-mesh", known_names, G_N_ELEMENTS (known_names), test_known_mesh);
  g_test_add_func ("/flat-art", test_flat_art);
  g_test_add_func ("/airbrushed-icon", test_airbrushed_icon);
  g_test_add_func ("/no-glow-at-junctions", test_no_glow_at_junctions);
  g_test_add_func ("/soft-alpha", test_soft_alpha);
  g_test_add_func ("/cut-out", test_cut_out);
  g_test_add_func ("/large-and-placed", test_large_and_placed);

  return g_test_run ();
}
