/* Points, free edges and two-sided strokes, against closed forms and their promises. */
#include "chiaro-edit.h"
#include "edit/transform.h"
#include "meshes.h"
#include "modes/mesh/lists.h"
#include "modes/mesh/scatter.h"

#define WIDTH  400
#define HEIGHT 300

#define PLATE    "'domain': 'canvas', 'weld': 0"
#define MEMBRANE PLATE ", 'surface': 'membrane'"

static const char *const surfaces[] = { PLATE, MEMBRANE };

/* `lists` are further members of the one shape. */
static ChiaroScene *
make (const char *settings,
      const char *path,
      const char *colors,
      const char *rights,
      const char *lists)
{
  ChiaroScene *scene = scene_from_json (
      "{'version': 1, 'width': %d, 'height': %d, 'mode': 'diffusion-mesh', 'dither': false, "
      "'diffusion-mesh': {%s}, 'shapes': [{%s%s 'path': '%s'}]}",
      WIDTH, HEIGHT, settings, lists ? lists : "", lists ? "," : "", path);

  g_assert_true (chiaro_scene_parse_colors (scene, colors, NULL));
  g_assert_true (! rights || chiaro_object_parse_right_colors (first_object (scene), rights, NULL));
  return scene;
}

static Picture *
draw (const char *settings,
      const char *path,
      const char *colors,
      const char *rights,
      const char *lists)
{
  g_autoptr (ChiaroScene) scene = make (settings, path, colors, rights, lists);

  return render_scene (scene);
}

/* Strokes */

/* Heading down, a stroke's left is the screen's right. */
static void
test_parallel_strokes (gconstpointer surface)
{
  g_autoptr (Picture) picture =
      draw (surfaces[GPOINTER_TO_INT (surface)], "M100 -50 V350 M300 -50 V350",
            "black; black; blue; blue", "red; red; white; white", NULL);

  FOR_PIXELS (x, y, picture->rect)
    {
      double gray = (x + 0.5 - 100) / 200;
      double expected[] = { x < 100   ? 1
                            : x < 300 ? gray
                                      : 0,
                            x < 100 || x >= 300 ? 0 : gray,
                            x < 100   ? 0
                            : x < 300 ? gray
                                      : 1,
                            1 };

      for (int c = 0; c < 4; c++)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], expected[c], STEP / 2);
    }
}

/* The circles run clockwise on screen, so their right is their inside. */
static void
test_ring (void)
{
  g_autofree char    *path = g_strconcat (circle (200, 150, 20), circle (200, 150, 140), NULL);
  g_autoptr (Picture) picture = draw (MEMBRANE, path, "black;black;black;black; red;red;red;red",
                                      "blue;blue;blue;blue; white;white;white;white", NULL);

  FOR_PIXELS (x, y, picture->rect)
    {
      double radius = hypot (x + 0.5 - 200, y + 0.5 - 150);

      if (fabs (radius - 80) < 59)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], log (radius / 20) / log (7),
                                        STEP);
    }
  assert_color (picture, 200, 150, "blue", 0.1);
  assert_color (picture, 5, 5, "red", 0.1);
}

/* Round the end of a long stroke, a membrane's color goes evenly with the angle. */
static void
test_open_end (void)
{
  g_autoptr (Picture) picture =
      draw (MEMBRANE, "M-10 150 H200", "white; white", "black; black", NULL);

  for (int i = 1; i < 12; i++)
    {
      double angle = G_PI * (i - 6) / 6;

      g_assert_cmpfloat_with_epsilon (
          value_at (picture, 200 + 12 * cos (angle), 150 + 12 * sin (angle), 0),
          0.5 - angle / (2 * G_PI), 4 * STEP);
    }
}

/* Against the exact coverage of the filled shape, from 50% to 3200%. */
static void
test_edge_is_a_filled_shapes (gconstpointer surface)
{
  const char *path =
      "M90 80 C250 -20 380 120 300 200 C260 260 200 180 150 250 C60 300 20 130 90 80 Z";
  g_autoptr (ChiaroScene)   stroke = make (surfaces[GPOINTER_TO_INT (surface)], path,
                                           "black;black;black", "white;white;white", NULL);
  g_autoptr (ChiaroScene)   filled = make ("", path, "white;white;white", NULL, NULL);
  g_autoptr (ChiaroSurface) ours = solve (stroke), theirs = solve (filled);

  for (int i = 0; i < 4; i++)
    {
      double              scale = 0.5 * pow (4, i);
      ChiaroMatrix        view = { scale, 0, 0, scale, 40 - 300 * scale, 40 - 200 * scale };
      ChiaroRect          rect = { 0, 0, 80, 80 };
      g_autoptr (Picture) a = render (ours, rect, &view, "R'G'B'A float");
      g_autoptr (Picture) b = render (theirs, rect, &view, "R'G'B'A float");

      FOR_PIXELS (x, y, rect)
        {
          g_assert_cmpfloat_with_epsilon (pixel (a, x, y)[0], pixel (b, x, y)[3], STEP);
          g_assert_cmpfloat_with_epsilon (pixel (a, x, y)[3], 1, STEP / 4);
        }
    }
}

/* One cell lies on both sides of it. */
static void
test_open_stroke_is_antialiased (void)
{
  g_autoptr (Picture) picture =
      draw (MEMBRANE, "M20 140 L380 176", "white; white", "black; black", NULL);

  for (int x = 120; x < 280; x++)
    {
      double y = 140 + (x + 0.5 - 20) / 10;

      g_assert_cmpfloat_with_epsilon (pixel (picture, x, (int) y)[0], y - floor (y), 3 * STEP);
    }
}

/* The same stroke is to cover just one pixel of each column at any magnification. */
static void
test_sharp_when_magnified (void)
{
  g_autoptr (ChiaroScene) scene =
      make (MEMBRANE, "M20 140 L380 176", "white; white", "black; black", NULL);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  for (int zoom = 4; zoom <= 64; zoom *= 4)
    {
      ChiaroRect          rect = { 200 * zoom, 158 * zoom - 10, 100, 30 };
      g_autoptr (Picture) picture =
          render (surface, rect, &(ChiaroMatrix) { zoom, 0, 0, zoom, 0, 0 }, "RGBA float");

      FOR_PIXELS (x, y, rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                        CLAMP (138 * zoom + (x + 0.5) / 10 - y, 0, 1), 4 * STEP);
    }
}

static void
test_stroke_in_a_list (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_json (
      "{'version': 2, 'width': 400, 'height': 300, 'objects': ["
      "{'name': 'Plate', 'mode': 'fill', 'fill': {'color': 'yellow'}, "
      " 'shapes': [{'path': 'M100 50 H300 V250 H100 Z'}]}, "
      "{'mode': 'diffusion-mesh', 'diffusion-mesh': {" MEMBRANE "}, 'dither': false, "
      " 'clip': 'Plate', 'blend-mode': 'multiply', 'shapes': [{'path': 'M200 -9 V309', "
      " 'colors': ['magenta', 'magenta'], 'right-colors': ['cyan', 'cyan']}]}]}");
  g_autoptr (Picture) picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 200 * 200, 0.1);
  assert_color (picture, 200.5, 150, "red", 0.5);
  assert_color (picture, 199.5, 150, "lime", 0.5);
}

static void
test_wall (gconstpointer surface)
{
  const char         *settings = surfaces[GPOINTER_TO_INT (surface)];
  g_autoptr (Picture) whole =
      draw (settings, "M200 -9 V309 M180 150 M220 150", "none; none; red; blue", NULL, NULL);
  g_autoptr (Picture) half =
      draw (settings, "M200 -9 V309 M180 150", "lime; lime; red", "none; none; none", NULL);

  FOR_PIXELS (x, y, whole->rect)
    for (int c = 0; c < 3; c++)
      {
        g_assert_cmpfloat_with_epsilon (pixel (whole, x, y)[c], c == (x < 200 ? 0 : 2), STEP / 10);
        g_assert_cmpfloat_with_epsilon (pixel (half, x, y)[c], c == (x < 200 ? 0 : 1), STEP / 10);
      }
}

static void
test_blur_is_gaussian (gconstpointer surface)
{
  g_autoptr (Picture) picture =
      draw (surfaces[GPOINTER_TO_INT (surface)], "M200 -300 V0 V300 V600",
            "white;white;white;white", "black;black;black;black", "'blurs': [2, 2, 14, 14]");

  for (int y = 30; y < HEIGHT - 30; y++)
    for (int x = 0; x < WIDTH; x++)
      g_assert_cmpfloat_with_epsilon (
          pixel (picture, x, y)[0],
          (1 + erf ((x + 0.5 - 200) / (G_SQRT2 * (2 + 12 * (y + 0.5) / HEIGHT)))) / 2, 0.025);
}

static void
test_blur_stops_at_a_sharp_stroke (void)
{
  g_autoptr (Picture) picture =
      draw (MEMBRANE, "M200 -9 V309 M210 -9 V309", "white;white;blue;blue",
            "black;black;white;white", "'blurs': [20, 20, null, 0]");

  assert_color (picture, 210.5, 150, "blue", 0.1);
  assert_color (picture, 209.5, 150, "white", 20);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 199, 150)[0], pixel (picture, 200, 150)[0], 0.1);
}

/* A plate is smooth across a line of one color, and a membrane has a crease there. */
static void
test_surfaces_differ (void)
{
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (Picture) picture = draw (surfaces[i], "M100 -9 V309 M200 -9 V309 M300 -9 V309",
                                          "black;black; white;white; black;black", NULL, NULL);

      g_assert_cmpfloat_with_epsilon (1 - value_at (picture, 204, 150, 0), i ? 0.04 : 0, 0.01);
    }
}

static void
test_stroke_inside_a_shape (void)
{
  g_autofree char    *path = g_strconcat (circle (200, 150, 100), "M200 0 V300", NULL);
  g_autoptr (Picture) picture =
      draw ("", path, "none;none;none;none; red;red", "none;none;none;none; blue;blue", NULL);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), G_PI * 100 * 100, 20);
  assert_color (picture, 290, 150, "red", 0.1);
  assert_color (picture, 110, 150, "blue", 0.1);
}

static void
test_mirror_keeps_the_picture (void)
{
  g_autoptr (ChiaroScene) scene =
      make (MEMBRANE, "M60 200 C100 0 250 300 340 90 M80 40", "red;none;lime", "navy;gold;none",
            "'blurs': [3, 3, 0], 'spreads': [0, 0, 30]");
  g_autoptr (Picture) before = render_scene (scene), after = NULL;

  chiaro_scene_set_canvas (scene, 2 * WIDTH, 2 * HEIGHT);
  chiaro_scene_transform (scene, (ChiaroMatrix) { -2, 0, 0, 2, 2 * WIDTH, 0 });
  after = render_scene (scene);
  FOR_PIXELS (x, y, before->rect)
    for (int c = 0; c < 3; c++)
      g_assert_cmpfloat_with_epsilon (value_at (after, 2 * WIDTH - 2 * x - 1, 2 * y + 1, c),
                                      pixel (before, x, y)[c], 12 * STEP);
}

/* Points */

static void
test_points_fill_the_canvas (void)
{
  g_autoptr (Picture) picture = draw (PLATE, "M70 60 M330 60 M70 240 M330 240 M200 150",
                                      "#f22; #2f2; #22f; #ff2; #888", NULL, NULL);

  assert_color (picture, 70, 60, "#f22", 1);
  assert_color (picture, 200, 150, "#888", 1);
  assert_color (picture, 0.5, 0.5, "#f22", 16);
  assert_color (picture, 399.5, 299.5, "#ff2", 16);
  FOR_PIXELS (x, y, picture->rect)
    {
      for (int c = 0; c < 3; c++)
        g_assert_cmpfloat (pixel (picture, x, y)[c], >=, 0x22 * STEP - 1e-6);
      g_assert_cmpfloat (pixel (picture, x, y)[3], ==, 1);
    }

  /* It is level at the edge, and steep between the points. */
  g_assert_cmpfloat_with_epsilon (pixel (picture, 0, 150)[0], pixel (picture, 2, 150)[0], STEP / 4);
  g_assert_cmpfloat (pixel (picture, 0, 149)[0] - pixel (picture, 0, 151)[0], >, 2 * STEP);
}

/* The channel falls all along every ray from the center, and as far as `round`, alike along all. */
static void
assert_round_blob (const Picture *picture,
                   ChiaroPoint    center,
                   int            channel,
                   double         round,
                   double         slack)
{
  ChiaroBox inside = { 1, 1, picture->rect.width - 1, picture->rect.height - 1 };

  for (int ray = 0; ray < 24; ray++)
    {
      ChiaroPoint way = { cos (ray * G_PI / 12), sin (ray * G_PI / 12) };
      double      last = INFINITY;

      for (int r = 0;
           r < 3 * round && chiaro_box_contains (inside, chiaro_point_step (center, way, r)); r++)
        {
          double value = value_at (picture, center.x + r * way.x, center.y + r * way.y, channel);

          g_assert_cmpfloat (value, <, last + STEP / 2);
          if (r <= round)
            g_assert_cmpfloat_with_epsilon (
                value, value_at (picture, center.x + r, center.y, channel), slack);
          last = MIN (last, value);
        }
    }
}

static void
test_spread (void)
{
  g_autofree char *path = g_strconcat (circle (200, 150, 140), "M200 150", NULL);
  double           last = 0;

  for (int spread = 10; spread <= 40; spread *= 2)
    {
      g_autofree char    *lists = g_strdup_printf ("'spreads': [0, 0, 0, 0, %d]", spread);
      g_autoptr (Picture) picture = draw ("", path, "black;black;black;black;white", NULL, lists);

      assert_round_blob (picture, (ChiaroPoint) { 200, 150 }, 0, 45, STEP);
      g_assert_cmpfloat (value_at (picture, 200 + spread / 10.0, 150, 0), >, 0.98);
      g_assert_cmpfloat (value_at (picture, 250, 150, 0), >, last + 0.05);
      last = value_at (picture, 250, 150, 0);
    }
}

/* Neither says how wide its point is. */
static void
test_no_flame_and_no_ghost (void)
{
  g_autoptr (Picture) rim =
      draw ("", "M0 0 H400 V300 H0 Z M200 288", "black;black;black;black;white", NULL, NULL);
  g_autoptr (Picture) pair = draw ("", "M0 0 H400 V300 H0 Z M194 150 M206 150",
                                   "gray;gray;gray;gray;#c0c0c0;#404040", NULL, NULL);

  assert_color (rim, 200, 288, "white", 1.5);
  assert_round_blob (rim, (ChiaroPoint) { 200, 288 }, 0, 20, 0.15);
  g_assert_cmpfloat (value_at (pair, 194, 150, 0), >, value_at (pair, 150, 150, 0) + 0.15);
}

static void
test_reported_point_near_edge (void)
{
  g_autoptr (GFile) file =
      g_file_new_for_path (CHIARO_SHARED_DATA "/../faults/point-near-edge.json");
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (file, NULL);
  g_autoptr (Picture)     picture = scene ? render_scene (scene) : NULL;

  if (! picture)
    {
      g_test_skip ("The shared faults are absent.");
      return;
    }

  assert_color (picture, 946.27, 1034.98, "#7b5cff", 1);
  assert_round_blob (picture, (ChiaroPoint) { 946.27, 1034.98 }, 2, 45, 0.06);
}

static void
test_point_beyond_the_canvas (void)
{
  g_autoptr (Picture) picture = draw (PLATE, "M-10 150 M300 150", "white; black", NULL, NULL);

  g_assert_cmpfloat (value_at (picture, 1, 150, 0), >, 0.9);
  assert_color (picture, 300, 150, "black", 1);
}

static void
test_lone_color_on_an_outline (void)
{
  g_autoptr (Picture) picture =
      draw ("", "M0 0 H400 V300 H0 Z", "red; none; blue; none", NULL, NULL);

  assert_color (picture, 0.5, 0.5, "red", 1);
  assert_color (picture, 200, 150, "#800080", 2);
}

/* A letter with no point of its own is not left out. */
static void
test_pieces_share_their_points (void)
{
  g_autoptr (Picture) picture =
      draw ("", "M0 0 H100 V99 H0 Z M150 0 H250 V99 H150 Z M300 0 H400 V99 H300 Z M50 50 M350 50",
            "none;none;none;none; none;none;none;none; none;none;none;none; red; blue", NULL, NULL);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 3 * 100 * 99, 0.1);
  assert_color (picture, 200, 50, "#800080", 2);
}

/* Backgrounds */

/* Moving everything moves the picture, across its edges too. */
static void
test_wrap (void)
{
  g_autoptr (Picture) wrapped =
      draw (PLATE ", 'wrap': true", "M20 30 M150 280 M250 120 M330 200 L450 170",
            "red; lime; blue; white; gold", "none; none; none; black; navy",
            "'spreads': [40, 50, 60, 0, 0], 'blurs': [0, 0, 0, 4, 4]");
  g_autoptr (Picture) shifted =
      draw (PLATE ", 'wrap': true", "M220 130 M350 80 M50 220 M130 300 L250 270",
            "red; lime; blue; white; gold", "none; none; none; black; navy",
            "'spreads': [40, 50, 60, 0, 0], 'blurs': [0, 0, 0, 4, 4]");
  double sum = 0;

  FOR_PIXELS (x, y, wrapped->rect)
    for (int c = 0; c < 4; c++)
      sum += fabsf (pixel (wrapped, x, y)[c] -
                    pixel (shifted, (x + 200) % WIDTH, (y + 100) % HEIGHT)[c]);
  g_assert_cmpfloat (sum / (3 * WIDTH * HEIGHT), <, STEP);

  /* The step across each edge is like that before it. */
  for (int c = 0; c < 3; c++)
    {
      for (int y = 0; y < HEIGHT; y++)
        g_assert_cmpfloat_with_epsilon (
            pixel (wrapped, 0, y)[c],
            2 * pixel (wrapped, WIDTH - 1, y)[c] - pixel (wrapped, WIDTH - 2, y)[c], STEP);
      for (int x = 0; x < WIDTH; x++)
        g_assert_cmpfloat_with_epsilon (
            pixel (wrapped, x, 0)[c],
            2 * pixel (wrapped, x, HEIGHT - 1)[c] - pixel (wrapped, x, HEIGHT - 2)[c], STEP);
    }
}

static void
test_grain (void)
{
  g_autoptr (ChiaroScene)   scene = make (PLATE ", 'grain': 0.5", "M9 9", "gray", NULL, NULL);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       whole = render_scene (scene), other = NULL;
  g_autoptr (Picture)       part =
      render (surface, (ChiaroRect) { 131, 77, 90, 9 }, NULL, "R'G'B'A float");
  double sum = 0, squares = 0, products = 0;

  FOR_PIXELS (x, y, whole->rect)
    {
      double noise = pixel (whole, x, y)[0] - 128 * STEP;

      sum += noise;
      squares += noise * noise;
      products += noise * (pixel (whole, (x + 1) % WIDTH, y)[0] - 128 * STEP);
      g_assert_cmpfloat (pixel (whole, x, y)[0], ==, pixel (whole, x, y)[2]);
    }
  g_assert_cmpfloat_with_epsilon (sum / (WIDTH * HEIGHT), 0, STEP / 4);
  g_assert_cmpfloat_with_epsilon (sqrt (squares / (WIDTH * HEIGHT)), 0.15 / sqrt (6), 0.002);
  g_assert_cmpfloat_with_epsilon (products / squares, 0, 0.02);
  FOR_PIXELS (x, y, part->rect)
    g_assert_cmpfloat (pixel (part, x, y)[0], ==, pixel (whole, x, y)[0]);

  chiaro_scene_get_settings (scene)->mesh.seed++;
  other = render_scene (scene);
  g_assert_cmpfloat (color_difference (whole, other), >, 0.1);
}

/* Means of dithered blocks follow the true colors, and those have no crease. */
static void
test_backgrounds_have_no_bands (void)
{
  int n = 0;

  for (const ChiaroOption *option = chiaro_backgrounds_list (); option->name; option++, n++)
    {
      g_autoptr (ChiaroScene) scene =
          chiaro_scene_new_background (option->name, 3840, 2160, n, NULL);
      g_autoptr (ChiaroSurface)  surface = solve (scene);
      g_autoptr (ChiaroRenderer) renderer = NULL;
      ChiaroRect                 band = { 0, 160 * n, 3840, 16 };
      g_autoptr (Picture)        exact = render (surface, band, NULL, "R'G'B'A float");
      g_autofree guint8         *bytes = g_new0 (guint8, (gsize) 4 * 3840 * 16);
      ChiaroRenderOptions        options;

      chiaro_render_options_init (&options);
      renderer = chiaro_renderer_new (surface, &options, NULL);
      chiaro_renderer_render (renderer, &band, bytes, (gsize) 4 * 3840, NULL, NULL);
      for (int left = 16; left < 3840 - 16; left += 16)
        {
          double error = 0;

          FOR_PIXELS (x, y, ((ChiaroRect) { left, 0, 16, 16 }))
            error += (float) bytes[4 * (3840 * y + x) + 1] - 255 * pixel (exact, x, band.y + y)[1];
          g_assert_cmpfloat_with_epsilon (error / 256, 0, 0.1);
          g_assert_cmpfloat_with_epsilon (pixel (exact, left - 8, band.y)[1] +
                                              pixel (exact, left + 8, band.y)[1],
                                          2 * pixel (exact, left, band.y)[1], STEP / 3);
        }
    }
  g_assert_cmpint (n, >=, 12);
}

static void
test_scatter (void)
{
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) scene = chiaro_scene_new_background ("red; blue", WIDTH, HEIGHT, 7, NULL);
  g_autoptr (ChiaroScene) other = chiaro_scene_new_background ("red; blue", WIDTH, HEIGHT, 8, NULL);
  g_autoptr (ChiaroScene) disc = make ("", circle (100, 100, 50), "red;red;red;red", NULL, NULL);
  g_autofree char *seventh = chiaro_scene_to_json (scene), *eighth = chiaro_scene_to_json (other);
  g_autofree char *shuffled = NULL;

  chiaro_scene_get_settings (scene)->mesh.seed = 8;
  chiaro_mesh_shuffle (first_object (scene));
  shuffled = chiaro_scene_to_json (scene);
  g_assert_cmpstr (seventh, !=, eighth);
  g_assert_cmpstr (shuffled, ==, eighth);

  g_assert_true (chiaro_mesh_scatter (first_object (disc), " Dawn", NULL));
  CHIARO_FOR_ANCHORS (at, first_object (disc))
    {
      g_assert_cmpint (chiaro_shape_get_flank (at.shape, at.number, 0).is_free, ==, at.number < 4);
      g_assert_cmpfloat (hypot (at.anchor->point.x - 100, at.anchor->point.y - 100), <=, 50);
    }

  g_assert_false (chiaro_mesh_scatter (first_object (disc), "dusk", &error));
  g_assert_nonnull (strstr (error->message, "“dusk” is not known"));
  g_assert_cmpint (chiaro_object_count_anchors (first_object (disc)), ==, 10);
}

static void
test_main_colors (void)
{
  ChiaroColor      pixels[100];
  g_autofree char *palette = NULL;

  for (int i = 0; i < 100; i++)
    pixels[i] = (ChiaroColor) { i < 3, i >= 3 && i < 50, i >= 50, i < 90 ? 1 : 0 };
  pixels[99].r = 1;
  palette = chiaro_palette_find_main (pixels, 100);

  g_assert_true (strstr (palette, "#ff0000") && strstr (palette, "#00ff00") &&
                 strstr (palette, "#0000ff"));
  g_assert_null (strstr (palette, "#ff00ff"));
  g_assert_null (chiaro_palette_find_main (pixels + 90, 10));
}

/* Whatever is drawn, the canvas is covered once, with colors from among those given. */
static void
test_random_drawings (void)
{
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 6 : 16); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = make (surfaces[seed % 2], "M200 150", "gray", NULL, NULL);
      g_autoptr (Picture)     picture = NULL;

      first_object (scene)->settings.mesh.wrap = seed % 8 == 3;
      first_object (scene)->settings.mesh.weld = seed % 3;
      for (int stroke = 0; stroke < 7; stroke++)
        {
          ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
          ChiaroAnchor anchors[3];
          int          n = g_rand_int_range (random, 1, 4);

          /* On a lattice, so that strokes touch and run along each other. */
          for (int i = 0; i < 3 * n; i++)
            ((ChiaroPoint *) anchors)[i] = (ChiaroPoint) { 50 * g_rand_int_range (random, -1, 10),
                                                           50 * g_rand_int_range (random, -1, 8) };
          for (int i = 0; i < n && stroke % 2; i++)
            anchors[i] = chiaro_anchor_at (anchors[i].point);
          chiaro_shape_add_stroke (shape, anchors, n, n == 3 && stroke == 0, NULL);
          for (int i = 0; i < 2 * n; i++)
            chiaro_shape_set_flank (
                shape, i / 2, i % 2,
                (ChiaroFlank) { FALSE,
                                i % 2 == 0 || stroke > 1,
                                { g_rand_double_range (random, 0.3, 0.7), 0.5, 0.5, 1 } });
          chiaro_shape_set_length (shape, CHIARO_VALUE_BLUR, 0, seed / 4 % 2 * stroke);
          chiaro_scene_add_shape (scene, shape);
        }

      g_test_message ("seed %u", seed);
      picture = render_scene (scene);
      FOR_PIXELS (x, y, picture->rect)
        {
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 0.5, 0.2 + 1e-5);
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 1, STEP / 2);
        }
    }
}

static void
test_bad_input (void)
{
  g_autoptr (ChiaroScene) scene = make (PLATE, "M0 0 L9 9", "red; red", NULL, NULL);
  g_autoptr (ChiaroImage) image = chiaro_image_new (1, 1, babl_format ("R'G'B'A u8"), "abcd", NULL);
  g_autoptr (GError)      error = NULL;

  g_assert_false (chiaro_object_parse_right_colors (first_object (scene), "red", &error));
  g_assert_nonnull (strstr (error->message, "right-colors: The number of colors is 1"));
  g_clear_error (&error);
  g_assert_false (chiaro_object_parse_lengths (first_object (scene), CHIARO_VALUE_BLUR, "blur",
                                               "1; -2", &error));
  g_assert_nonnull (strstr (error->message, "blur: “-2” cannot be read"));
  g_clear_error (&error);

  chiaro_shape_set_texture (first_shape (scene), "cloth");
  chiaro_scene_set_texture (scene, "cloth", image);
  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
  g_assert_nonnull (strstr (error->message, "A texture needs shapes"));

  assert_scene_is_refused ("{'version': 1, 'width': 9, 'height': 9, 'shapes': [{'path': 'M1 1', "
                           "'spreads': [-1]}]}",
                           "spreads[0]");
}

int
main (int argc, char **argv)
{
  static const char *const names[] = { "plate", "membrane" };

  support_init (&argc, &argv);
  add_numbered_tests ("/free-form/parallel-strokes", names, 2, test_parallel_strokes);
  g_test_add_func ("/free-form/ring", test_ring);
  g_test_add_func ("/free-form/open-end", test_open_end);
  add_numbered_tests ("/free-form/edge-is-a-filled-shapes", names, 2, test_edge_is_a_filled_shapes);
  g_test_add_func ("/free-form/sharp-when-magnified", test_sharp_when_magnified);
  g_test_add_func ("/free-form/stroke-in-a-list", test_stroke_in_a_list);
  g_test_add_func ("/free-form/open-stroke-is-antialiased", test_open_stroke_is_antialiased);
  add_numbered_tests ("/free-form/wall", names, 2, test_wall);
  add_numbered_tests ("/free-form/blur-is-gaussian", names, 2, test_blur_is_gaussian);
  g_test_add_func ("/free-form/blur-stops-at-a-sharp-stroke", test_blur_stops_at_a_sharp_stroke);
  g_test_add_func ("/free-form/surfaces-differ", test_surfaces_differ);
  g_test_add_func ("/free-form/stroke-inside-a-shape", test_stroke_inside_a_shape);
  g_test_add_func ("/free-form/mirror-keeps-the-picture", test_mirror_keeps_the_picture);
  g_test_add_func ("/free-form/points-fill-the-canvas", test_points_fill_the_canvas);
  g_test_add_func ("/free-form/spread", test_spread);
  g_test_add_func ("/free-form/no-flame-and-no-ghost", test_no_flame_and_no_ghost);
  g_test_add_func ("/free-form/reported-point-near-edge", test_reported_point_near_edge);
  g_test_add_func ("/free-form/point-beyond-the-canvas", test_point_beyond_the_canvas);
  g_test_add_func ("/free-form/lone-color-on-an-outline", test_lone_color_on_an_outline);
  g_test_add_func ("/free-form/pieces-share-their-points", test_pieces_share_their_points);
  g_test_add_func ("/free-form/wrap", test_wrap);
  g_test_add_func ("/free-form/grain", test_grain);
  g_test_add_func ("/free-form/backgrounds-have-no-bands", test_backgrounds_have_no_bands);
  g_test_add_func ("/free-form/scatter", test_scatter);
  g_test_add_func ("/free-form/main-colors", test_main_colors);
  g_test_add_func ("/free-form/random-drawings", test_random_drawings);
  g_test_add_func ("/free-form/bad-input", test_bad_input);

  return g_test_run ();
}
