/* What the DiffusionMesh paper promises, seen in rendered pixels, and closed forms for plates. */
#include "meshes.h"

#define ROW_OF_THREE(a, b, c)                                             \
  MESH_SCENE ("M0 0 h100 v100 h-100 Z", a, "M100 0 h100 v100 h-100 Z", b, \
              "M200 0 h100 v100 h-100 Z", c)

static ChiaroPoint
on_cubic (const ChiaroPoint p[4], double t)
{
  ChiaroPoint a = chiaro_point_mix (p[0], p[1], t), b = chiaro_point_mix (p[1], p[2], t);
  ChiaroPoint c = chiaro_point_mix (p[2], p[3], t);

  return chiaro_point_mix (chiaro_point_mix (a, b, t), chiaro_point_mix (b, c, t), t);
}

/* The handles are uneven, so that length is far from the curve's parameter. */
static void
test_edges_are_linear_in_length (void)
{
  static const ChiaroPoint edge[] = { { 200, 0 }, { 204, 10 }, { 380, 100 }, { 200, 400 } };
  g_autoptr (ChiaroScene)  scene =
      MESH_SCENE ("M0 0 L200 0 C204 10 380 100 200 400 L0 400 Z", "#0f0; #f04; #08c; #fff",
                  "M200 400 C380 100 204 10 200 0 L450 0 V400 Z", "#08c; #f04; #000; #ff0");
  g_autoptr (Picture) picture = render_scene (scene);
  double              lengths[1001] = { 0 };

  for (int i = 1; i <= 1000; i++)
    lengths[i] = lengths[i - 1] +
                 chiaro_point_distance (on_cubic (edge, (i - 1) / 1e3), on_cubic (edge, i / 1e3));

  for (int i = 0; i <= 1000; i++)
    {
      ChiaroPoint p = on_cubic (edge, i / 1e3);
      double      t = lengths[i] / lengths[1000];

      g_assert_cmpfloat_with_epsilon (value_at (picture, p.x, p.y, 0), 1 - t, STEP / 2);
      g_assert_cmpfloat_with_epsilon (value_at (picture, p.x, p.y, 1), t * 8 / 15, STEP / 2);
      g_assert_cmpfloat_with_epsilon (value_at (picture, p.x, p.y, 2), (4 + 8 * t) / 15, STEP / 2);
    }
  assert_color (picture, 0, 0, "#0f0", 0.5);
  assert_color (picture, 450, 400, "#ff0", 0.5);
  assert_color (picture, 0, 100, "rgb(63.75 255 63.75)", 0.5);
}

/* The change in slope at a point, from parabolas through three pixels on either side. */
static double
find_crease (const Picture *picture, int x, int y, int dx, int dy)
{
  double sum = 0;

  for (int i = 0; i < 3; i++)
    sum += ((double[]) { -2, 3, -1 })[i] * (pixel (picture, x + i * dx, y + i * dy)[0] +
                                            pixel (picture, x - (i + 1) * dx, y - (i + 1) * dy)[0]);

  return fabs (sum);
}

/* Filled one by one, these shapes would be planes whose slopes differ by 0.6 and 1.4 in 100 px. */
static void
test_slope_is_continuous (void)
{
  g_autoptr (ChiaroScene) scene =
      ROW_OF_THREE ("#000; #333; #333; #000", "#333; #fff; #fff; #333", "#fff; #666; #666; #fff");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture = render (surface, (ChiaroRect) { 0, 0, 1200, 400 },
                                              &(ChiaroMatrix) { 4, 0, 0, 4, 0, 0 }, "R'G'B'A float");

  for (int y = 40; y < 360; y++)
    {
      g_assert_cmpfloat (4 * find_crease (picture, 400, y, 1, 0), <, 0.05 * 0.006);
      g_assert_cmpfloat (4 * find_crease (picture, 800, y, 1, 0), <, 0.05 * 0.014);
    }
}

static void
assert_flat (const Picture *picture, int from, int to, const char *color)
{
  for (int y = 0; y < 100; y++)
    for (int x = from; x < to; x++)
      assert_color (picture, x + 0.5, y + 0.5, color, 0.01);
}

static void
test_figure_7 (gconstpointer edges)
{
  g_autoptr (ChiaroScene) three =
      ROW_OF_THREE ("white; gray; gray; white", "gray", "gray; white; white; gray");
  g_autoptr (ChiaroScene) five = ROW_OF_THREE ("lime; gray; gray; lime", "gray", "gray");
  g_autoptr (Picture)     first = NULL;
  g_autoptr (Picture)     second = NULL;

  mesh_add (five, "M300 0 h100 v100 h-100 Z", "gray");
  mesh_add (five, "M400 0 h100 v100 h-100 Z", "gray; lime; lime; gray");
  first_object (three)->settings.mesh.edges = first_object (five)->settings.mesh.edges =
      GPOINTER_TO_INT (edges);
  first = render_scene (three);
  second = render_scene (five);

  assert_flat (first, 100, 200, "gray");
  assert_flat (second, 100, 400, "gray");
  g_assert_cmpfloat (find_crease (first, 100, 50, 1, 0), <, 0.05 * 0.005);
}

/* How far the highest point stands above the best way from it to the picture's border or a node. */
static double
find_prominence (const Picture *picture, int channel, float sign, const ChiaroScene *scene)
{
  int               width = picture->rect.width, n = width * picture->rect.height;
  g_autofree float *passes = g_new0 (float, n);
  double            worst = 0;

  for (int i = 0; i < n; i++)
    passes[i] = i < width || i >= n - width || (i + 1) % width < 2
                    ? sign * picture->pixels[4 * i + channel]
                    : -9;
  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    {
      ChiaroPoint node =
          g_array_index (((ChiaroShape *) first_object (scene)->shapes->pdata[s])->strokes,
                         ChiaroStroke, 0)
              .anchors[0]
              .point;
      int i = (int) node.y * width + (int) node.x;

      passes[i] = sign * picture->pixels[4 * i + channel] + (float) STEP / 2;
    }

  for (gboolean has_risen = TRUE; has_risen;)
    {
      has_risen = FALSE;
      for (int k = 0; k < 2 * n; k++)
        {
          int i = k < n ? k : 2 * n - 1 - k;

          for (int near = 0; near < 9 && i > width && i < n - width - 1; near++)
            {
              float pass = MIN (passes[i + near % 3 - 1 + (near / 3 - 1) * width],
                                sign * picture->pixels[4 * i + channel]);

              has_risen |= pass > passes[i];
              passes[i] = MAX (passes[i], pass);
            }
        }
    }
  for (int i = 0; i < n; i++)
    worst = fmax (worst, sign * picture->pixels[4 * i + channel] - passes[i]);

  return worst;
}

static void
assert_no_peaks (const ChiaroScene *scene)
{
  g_autoptr (Picture) picture = render_scene (scene);

  for (int c = 0; c < 6; c++)
    g_assert_cmpfloat (find_prominence (picture, c / 2, c % 2 ? -1 : 1, scene), <, STEP);
}

/* The steep shape would throw the long one's near end up, and its far node leaves room for that. */
static void
test_no_spurious_peak (void)
{
  g_autoptr (ChiaroScene) ramp =
      MESH_SCENE ("M0 0 h30 v100 h-30 Z", "black; gray; gray; black",
                  "M30 0 h200 h100 v100 h-100 h-200 Z", "gray; gray; white; white; gray; gray");

  assert_no_peaks (ramp);
  for (int edges = 0; edges < 2; edges++)
    {
      g_autoptr (ChiaroScene) quilt = quilt_scene ((Quilt) { 9, 150, 0.2, TRUE, 1, 5 + edges });

      first_object (quilt)->settings.mesh.edges = edges;
      assert_no_peaks (quilt);
    }
}

static void
test_each_shape_keeps_its_range (gconstpointer edges)
{
  g_autoptr (ChiaroScene) scene = quilt_scene ((Quilt) { 25, 64, 0, FALSE, 1, 3 });
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.mesh.edges = GPOINTER_TO_INT (edges);
  picture = render_scene (scene);
  FOR_PIXELS (x, y, picture->rect)
    for (int c = 0; c < 3; c++)
      {
        double low = 1, high = 0;

        for (int k = 0; k < 4; k++)
          {
            const ChiaroColor *color = chiaro_shape_get_color (
                first_object (scene)->shapes->pdata[y / 64 * 5 + x / 64], k);

            low = fmin (low, ((double[]) { color->r, color->g, color->b })[c]);
            high = fmax (high, ((double[]) { color->r, color->g, color->b })[c]);
          }
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], (low + high) / 2,
                                        (high - low) / 2 + 1e-6);
      }
}

static ChiaroColor
plane (double x, double y)
{
  return (ChiaroColor) { x / 400, 0.9 - y / 500, 0.3 + x / 1000 - y / 1500, 1 };
}

static void
test_linear_functions_return (gconstpointer edges)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 L200 10 L120 90 L210 300 L10 280 Z M30 60 l40 10 l-20 90 Z", NULL,
                  "M200 10 L390 40 L380 41 L330 310 L210 300 L120 90 Z", NULL,
                  "M250 100 L300 220 M200 100", NULL);
  g_autoptr (Picture) picture = NULL;

  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    {
      ChiaroShape *shape = first_object (scene)->shapes->pdata[s];

      for (guint i = 0, anchor = 0; i < shape->strokes->len; i++)
        for (gsize k = 0; k < g_array_index (shape->strokes, ChiaroStroke, i).n_anchors; k++)
          {
            ChiaroPoint p = g_array_index (shape->strokes, ChiaroStroke, i).anchors[k].point;
            ChiaroColor color = plane (p.x, p.y);

            chiaro_shape_set_color (shape, anchor++, &color);
          }
    }
  first_object (scene)->settings.mesh.edges = GPOINTER_TO_INT (edges);
  picture = render_scene (scene);

  FOR_PIXELS (x, y, picture->rect)
    if (pixel (picture, x, y)[3] > 0.99)
      {
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], plane (x + 0.5, y + 0.5).r,
                                        STEP / 4);
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], plane (x + 0.5, y + 0.5).g,
                                        STEP / 4);
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[2], plane (x + 0.5, y + 0.5).b,
                                        STEP / 4);
      }
}

/* A round plate that rests on its rim and is pushed up in the middle, with a Poisson ratio of 0. A
 * polygon's plate is another, however many sides it has, so this also tests the curved edges. */
static void
test_round_plate (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (circle (200, 200, 200), "black", "M200 200", "white");
  g_autoptr (Picture)     picture = render_scene (scene);

  FOR_PIXELS (x, y, picture->rect)
    {
      double r = hypot (x - 199.5, y - 199.5) / 200;

      if (r < 0.995)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                        1 - r * r + 2 * r * r * log (r) / 3, STEP);
    }
}

static void
test_square_plate (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 h100 v100 h-100 Z", "black; black; white; black");
  g_autoptr (Picture) picture = render_scene (scene);

  FOR_PIXELS (x, y, picture->rect)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], (x + 0.5) * (y + 0.5) / 1e4,
                                    STEP / 10);
}

static void
test_meshes_stack (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (
      "M0 0 h100 v100 h-100 Z", "red", "M50 20 h100 v60 h-100 Z", "#00f; #00f0; #00f0; #00f");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture) picture = render (surface, bounding_rect (surface), NULL, "RaGaBaA float");

  for (int x = 50; x < 150; x++)
    {
      double alpha = 1 - (x + 0.5 - 50) / 100;

      g_assert_cmpfloat_with_epsilon (pixel (picture, x, 50)[0], x < 100 ? 1 - alpha : 0, 1e-3);
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, 50)[2], alpha, 1e-3);
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, 50)[3], x < 100 ? 1 : alpha, 1e-3);
    }
}

static void
test_a_fade_keeps_its_color (gconstpointer space)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE (circle (100, 100, 100), "transparent", "M80 90", "#c84");
  g_autoptr (Picture) picture = NULL;

  first_object (scene)->settings.blend_space = GPOINTER_TO_INT (space);
  picture = render_scene (scene);
  FOR_PIXELS (x, y, picture->rect)
    for (int c = 0; c < 3 && pixel (picture, x, y)[3] > 1e-3; c++)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], (12 - 4 * c) / 15.0, STEP / 4);
  assert_color (picture, 80, 90, "#c84", 0.5);
}

static void
test_textures (void)
{
  static float            texels[32][32][4];
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 h32 v32 h-32 Z", NULL, "M40 0 h4 v4 h-4 Z", "#f00");
  g_autoptr (ChiaroImage) image = NULL;
  g_autoptr (Picture)     picture = NULL;

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 32, 32 }))
    memcpy (texels[y][x], (float[]) { (float) ((x + y) % 2), (float) x / 32, (float) y / 32, 1 },
            sizeof texels[0][0]);
  image = chiaro_image_new (32, 32, babl_format ("R'G'B'A float"), texels, NULL);
  chiaro_shape_set_texture (first_object (scene)->shapes->pdata[0], "checks");
  chiaro_shape_set_texture (first_object (scene)->shapes->pdata[1], "checks");
  chiaro_scene_set_texture (scene, "checks", image);
  first_object (scene)->settings.mesh.weld = 0;
  g_assert_true (chiaro_scene_parse_uv (scene, "0,1; 0,0; 1,0; 1,1;  0 0; 1 0; 1 1; 0 1", NULL));
  picture = render_scene (scene);

  /* A quarter turn, texel for pixel. */
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 32, 32 }))
    for (int c = 0; c < 4; c++)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], texels[31 - x][y][c], STEP);

  /* Shrunk, the checks average out; and the anchors' color tints them. */
  assert_color (picture, 41.5, 2.5, "rgb(50% 0 0)", 1);
}

/* Fig. 14: across the shapes the color follows an S, but along a linear edge it cannot. */
static double
measure_seam (ChiaroEdges edges)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 h100 v300 h-100 Z M0 300 h100 v300 h-100 Z", "black",
                  "M100 0 h100 v300 h-100 Z M100 300 h100 v300 h-100 Z",
                  "black; white; white; black; black; white; white; black",
                  "M200 0 h100 v300 h-100 Z M200 300 h100 v300 h-100 Z", "white");
  g_autoptr (Picture) picture = NULL;

  first_object (scene)->settings.mesh.edges = edges;
  picture = render_scene (scene);
  g_assert_cmpfloat_with_epsilon (value_at (picture, 125, 160, 0), 3 / 16.0 - 2 / 64.0, STEP);

  return fabs (value_at (picture, 125, 300, 0) - value_at (picture, 125, 160, 0));
}

static void
test_smooth_edges (void)
{
  g_assert_cmpfloat (measure_seam (CHIARO_EDGES_LINEAR), >, 20 * STEP);
  g_assert_cmpfloat (measure_seam (CHIARO_EDGES_SMOOTH), <, STEP / 2);
}

/* At 800%, no crease is a twentieth of the steepest slope, but for the cones at the nodes. */
static void
test_no_triangle_shows (void)
{
  g_autoptr (ChiaroScene)   scene = quilt_scene ((Quilt) { 4, 64, 0, TRUE, 1, 2 });
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture = render (surface, (ChiaroRect) { 0, 0, 1024, 1024 },
                                              &(ChiaroMatrix) { 8, 0, 0, 8, 0, 0 }, "R'G'B'A float");
  double                    steepest = 0, sharpest = 0;

  FOR_PIXELS (x, y, ((ChiaroRect) { 3, 3, 1018, 1018 }))
    if (hypot (remainder (x, 512), remainder (y, 512)) > 64)
      {
        steepest =
            fmax (steepest, hypotf (pixel (picture, x + 1, y)[0] - pixel (picture, x, y)[0],
                                    pixel (picture, x, y + 1)[0] - pixel (picture, x, y)[0]));
        sharpest = fmax (
            sharpest, fmax (find_crease (picture, x, y, 1, 0), find_crease (picture, x, y, 0, 1)));
      }
  g_test_message ("%.3f", sharpest / steepest);
  g_assert_cmpfloat (sharpest, <, steepest / 20);
}

int
main (int argc, char **argv)
{
  static const char *const edges[] = { "linear", "smooth" }, *const spaces[] = { "perceptual",
                                                                                 "linear",
                                                                                 "oklab" };

  support_init (&argc, &argv);
  g_test_add_func ("/1/edges-are-linear-in-length", test_edges_are_linear_in_length);
  g_test_add_func ("/2/slope-is-continuous", test_slope_is_continuous);
  g_test_add_func ("/2/round-plate", test_round_plate);
  g_test_add_func ("/2/square-plate", test_square_plate);
  add_numbered_tests ("/3/figure-7", edges, 2, test_figure_7);
  add_numbered_tests ("/3/each-shape-keeps-its-range", edges, 2, test_each_shape_keeps_its_range);
  g_test_add_func ("/3/no-spurious-peak", test_no_spurious_peak);
  add_numbered_tests ("/4/linear-functions-return", edges, 2, test_linear_functions_return);
  g_test_add_func ("/6/meshes-stack", test_meshes_stack);
  add_numbered_tests ("/6/a-fade-keeps-its-color", spaces, 3, test_a_fade_keeps_its_color);
  g_test_add_func ("/6/textures", test_textures);
  g_test_add_func ("/smooth-edges", test_smooth_edges);
  g_test_add_func ("/no-triangle-shows", test_no_triangle_shows);

  return g_test_run ();
}
