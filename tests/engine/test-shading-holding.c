/* Shading that is held to a flat color, or stays under the ink. A loop over the whole picture
 * shades evenly, so the right result is the same cartoon, drawn in the shaded colors. */
#include "color/image.h"
#include "curves.h"
#include "meshes.h"

#define WIDTH  400
#define HEIGHT 300

#define TONE "'apply': 'multiply', 'ambient': 'gray', 'extent': 0.001, "

/* It begins in the face, and goes round the picture. */
#define FROM_FACE "M200 90V-60H-60V360H460V-60H200Z"

enum
{
  SKY,
  FACE,
  NOSE,
  GRAY,
  EYE,
  INK,
  N_COLORS
};

static const ChiaroColor COLORS[N_COLORS] = { { 0.4, 0.6, 1, 1 },   { 1, 0.8, 0.2, 1 },
                                              { 0.8, 0.2, 0.2, 1 }, { 0.6, 0.6, 0.6, 1 },
                                              { 1, 1, 1, 1 },       { 0.08, 0.04, 0.12, 1 } };

static double
cover_disc (ChiaroPoint p, double x, double y, double radius)
{
  return CLAMP (radius - hypot (p.x - x, p.y - y) + 0.5, 0, 1);
}

/* A face in a line of ink, with a nose that has none, an eye that is white and gray, and a
 * hairline. `scale` is at most 1. */
static ChiaroImage *
draw_cartoon (const ChiaroColor colors[N_COLORS], gboolean is_linear, double scale)
{
  static const struct
  {
    int    color;
    double x, y, radius;
  } discs[] = { { SKY, 0, 0, 9999 },     { INK, 200, 150, 124 },   { FACE, 200, 150, 120 },
                { INK, 230, 190, 50.6 }, { FACE, 230, 190, 49.4 }, { NOSE, 230, 190, 22 },
                { INK, 140, 120, 33 },   { EYE, 140, 120, 30 },    { GRAY, 140, 120, 14 } };
  int                     width = (int) (WIDTH * scale), height = (int) (HEIGHT * scale);
  const Babl             *mixing = babl_format (is_linear ? "RGBA float" : "R'G'B'A float");
  g_autofree ChiaroLanes *pixels = g_new0 (ChiaroLanes, (gsize) width * height);
  g_autofree guint32     *bytes = g_new0 (guint32, (gsize) width * height);
  ChiaroLanes             paints[N_COLORS];

  babl_process (babl_fish ("R'G'B'A double", mixing), colors, paints, N_COLORS);
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, width, height }))
    for (gsize i = 0; i < G_N_ELEMENTS (discs); i++)
      pixels[y * width + x] +=
          (paints[discs[i].color] - pixels[y * width + x]) *
          (float) cover_disc ((ChiaroPoint) { x + 0.5, y + 0.5 }, discs[i].x * scale,
                              discs[i].y * scale, discs[i].radius * scale);
  babl_process (babl_fish (mixing, "R'G'B'A u8"), pixels, bytes, (long) width * height);

  return chiaro_image_new (width, height, babl_format ("R'G'B'A u8"), bytes, NULL);
}

static ChiaroScene *
scene_on (ChiaroImage *image, const char *path, const char *settings)
{
  ChiaroScene *scene = curve_scene (path, settings, NULL);

  chiaro_scene_set_base_layer (scene, "base");
  chiaro_scene_set_texture (scene, "base", image);
  chiaro_scene_use_proxies (scene);

  return scene;
}

static Picture *
draw_on (ChiaroImage *image, const char *path, const char *settings, double zoom)
{
  g_autoptr (ChiaroScene)   scene = scene_on (image, path, settings);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, (ChiaroRect) { 0, 0, (int) (WIDTH * zoom), (int) (HEIGHT * zoom) },
                 &(ChiaroMatrix) { zoom, 0, 0, zoom, 0, 0 }, "R'G'B'A float");
}

static void
fetch (ChiaroRect rect, guint8 *pixels, gpointer data)
{
  const ChiaroImage *image = data;

  for (gsize y = 0; y < (gsize) rect.height; y++)
    memcpy (pixels + 4 * y * rect.width, image->pixels + 4 * ((rect.y + y) * image->width + rect.x),
            4 * (gsize) rect.width);
}

/* With a scale below 1, it has a proxy of that size. */
static ChiaroImage *
open_cartoon (const ChiaroColor colors[N_COLORS], gboolean is_linear, double scale)
{
  g_autoptr (ChiaroImage) reduced = scale < 1 ? draw_cartoon (colors, is_linear, scale) : NULL;
  ChiaroImage *image = chiaro_image_new_fetched (WIDTH, HEIGHT, babl_format ("R'G'B'A u8"), fetch,
                                                 draw_cartoon (colors, is_linear, 1),
                                                 (GDestroyNotify) chiaro_image_unref);

  if (reduced)
    chiaro_image_set_proxy (image, reduced);

  return image;
}

static void
test_edges_have_no_halo (void)
{
  static const struct
  {
    const char *path, *settings;
    guint       shaded;
  } cases[] = {
    { FROM_FACE, TONE "'height': -50, 'hold': true", 1 << FACE },
    { FROM_FACE, TONE "'height': 50, 'hold': true", 1 << FACE },
    { "M140 98V-60H-60V360H460V-60H140Z", TONE "'height': -50, 'hold': true", 1 << EYE },
    { "M140 120V-60H-60V360H460V-60H140Z", TONE "'height': 50, 'hold': true", 1 << GRAY },
    { FROM_FACE, TONE "'height': 50, 'under-ink': true", (1 << INK) - 1 },
  };
  static const struct
  {
    gboolean is_linear;
    double   proxy, zoom, tolerance;
  } views[] = { { FALSE, 1, 1, 2 },   { TRUE, 1, 1, 6 },    { FALSE, 0, 2.5, 5 },
                { FALSE, 0, 0.4, 6 }, { FALSE, 0.5, 1, 6 }, { FALSE, 0.5, 0.4, 6 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases) * G_N_ELEMENTS (views); i++)
    {
      gsize own = i / G_N_ELEMENTS (views), view = i % G_N_ELEMENTS (views);
      ChiaroImage *(*make) (const ChiaroColor *, gboolean, double) =
          views[view].proxy > 0 ? open_cartoon : draw_cartoon;
      double           scale = views[view].proxy > 0 ? views[view].proxy : 1;
      g_autofree char *settings =
          g_strconcat (cases[own].settings, ", 'curve-type': 'filled'", NULL);
      g_autoptr (ChiaroImage) base = make (COLORS, views[view].is_linear, scale), recolored = NULL;
      g_autoptr (Picture)     shaded = draw_on (base, cases[own].path, settings, views[view].zoom),
                          wanted = NULL;
      gboolean    is_shadow = strstr (settings, "-50") != NULL;
      ChiaroColor colors[N_COLORS];

      memcpy (colors, COLORS, sizeof colors);
      for (int k = 0; k < 3 * N_COLORS; k++)
        if (cases[own].shaded >> k / 3 & 1)
          {
            double *value = (double *) &colors[k / 3] + k % 3;

            *value = is_shadow ? *value / 2 : 1 - (1 - *value) / 4;
          }
      recolored = make (colors, views[view].is_linear, scale);
      wanted = draw_on (recolored, "M0 0H9", "'height': 0", views[view].zoom);

      g_assert_cmpfloat (color_difference (shaded, wanted), <, views[view].tolerance * STEP);
    }
}

static gboolean
is_changed (const Picture *a, const Picture *b, int x, int y)
{
  return memcmp ((void *) pixel (a, x, y), (void *) pixel (b, x, y), 4 * sizeof (float)) != 0;
}

static void
test_where_a_stroke_begins (void)
{
  static const struct
  {
    const char *path, *side;
    int         color;
  } cases[] = {
    { "M200 90H399", "both", FACE },   { "M399 90H200", "both", SKY },
    { "M-90 190H399", "both", SKY },   { "M322 150H200", "both", FACE },
    { "M322 150V299", "right", FACE }, { "M322 150V299", "left", SKY },
    { "M230 190H399", "both", NOSE },
  };
  static const int spots[][2] = {
    [SKY] = { 340, 150 }, [FACE] = { 300, 150 }, [NOSE] = { 240, 190 }
  };
  g_autoptr (ChiaroImage) base = draw_cartoon (COLORS, FALSE, 1);
  g_autoptr (Picture)     flat = draw_on (base, "M0 0H9", "'height': 0", 1);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *settings =
          g_strdup_printf ("'hold': true, 'extent': 300, 'side': '%s'", cases[i].side);
      g_autoptr (Picture) shaded = draw_on (base, cases[i].path, settings, 1);

      for (int color = SKY; color <= NOSE; color++)
        g_assert_cmpint (is_changed (flat, shaded, spots[color][0], spots[color][1]), ==,
                         color == cases[i].color);
    }
}

/* The left half runs from one gray to another, with noise; the right half is `right`. */
static ChiaroImage *
draw_halves (int from, int to, int noise, guint32 right)
{
  g_autofree guint32 *pixels = g_new (guint32, (gsize) WIDTH * HEIGHT);
  g_autoptr (GRand)   random = g_rand_new_with_seed (1);

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, WIDTH, HEIGHT }))
    pixels[y * WIDTH + x] =
        GUINT32_TO_BE (x >= WIDTH / 2 ? right
                                      : 0x01010100u * (from + (to - from) * y / HEIGHT +
                                                       g_rand_int_range (random, 0, noise + 1)) +
                                            255);

  return chiaro_image_new (WIDTH, HEIGHT, babl_format ("R'G'B'A u8"), pixels, NULL);
}

/* A gradient or a dithered flat is shaded whole, in no bands or specks. So is a wide dark area,
 * such as black hair, and black text; and noise holds nothing. */
static void
test_other_bases (void)
{
  static const struct
  {
    int      from, to, noise;
    guint32  right;
    gboolean is_text, shades_right;
  } cases[] = { { 100, 240, 0, 0xff0000ff, FALSE, FALSE },
                { 150, 150, 3, 0xff0000ff, FALSE, FALSE },
                { 10, 10, 0, 0xff8080ff, FALSE, FALSE },
                { 0, 0, 0, 0, TRUE, FALSE },
                { 100, 100, 150, 0xff8080ff, FALSE, TRUE } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroImage) base =
          draw_halves (cases[i].from, cases[i].to, cases[i].noise, cases[i].right);
      g_autoptr (ChiaroScene) scene =
          scene_on (base, cases[i].is_text ? "M0 0H200V300H0Z" : "M100 20Q60 150 300 280",
                    "'apply': 'hue', 'extent': 200");
      g_autoptr (Picture) flat = draw_on (base, "M0 0H9", "'height': 0", 1), plain = NULL,
                          held = NULL;
      int n_off = 0;

      chiaro_shape_set_fill_rule (first_shape (scene), CHIARO_FILL_NONZERO);
      plain = render_scene (scene);
      first_object (scene)->settings.shading.hold =
          first_object (scene)->settings.shading.under_ink = TRUE;
      held = render_scene (scene);

      g_assert_true (is_changed (flat, plain, 190, 220));
      FOR_PIXELS (x, y, flat->rect)
        n_off += fabsf (pixel (held, x, y)[1] -
                        pixel (x < WIDTH / 2 || cases[i].shades_right ? plain : flat, x, y)[1]) >
                 2 * STEP;
      g_assert_cmpint (n_off, <=, 1);
    }
}

/* The open stroke divides no color, and nothing spills beyond the regions. */
static void
test_regions (void)
{
  static const char *const format =
      "{'version': 1, 'width': 400, 'height': 300, 'mode': 'shading-curves', 'dither': false, "
      "'shading-curves': {" TONE
      "'hold': true, 'height': %d, 'regions': [{'x': 200, 'y': 60, 'color': '%s'}, {'x': 230, 'y': "
      "190, 'color': '#c33'}]}, 'shapes': ["
      "{'path': '%s', 'curves': [{'side': 'none'}]}, {'path': '%s', 'curves': [{'side': 'none'}]},"
      "{'path': 'M0 120H400', 'curves': [{'height': 0}]}, {'path': '" FROM_FACE
      "', 'curves': [{'curve-type': 'filled'}]}]}";
  g_autoptr (ChiaroScene) scene =
      scene_from_json (format, -50, "#ec4", circle (200, 150, 120), circle (230, 190, 22));
  g_autoptr (ChiaroScene) recolored =
      scene_from_json (format, 0, "#762", circle (200, 150, 120), circle (230, 190, 22));
  g_autoptr (Picture) shaded = render_scene (scene), wanted = render_scene (recolored);

  assert_color (shaded, 150, 200, "#762", 1);
  g_assert_cmpfloat_with_epsilon (picture_area (shaded), G_PI * 120 * 120, 30);
  g_assert_cmpfloat (color_difference (shaded, wanted), <, 4 * STEP);
}

static void
test_any_rectangle_and_threads (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (4);
  g_autoptr (ChiaroImage) base = open_cartoon (COLORS, FALSE, 0.5);

  for (guint32 round = 0; round < count_rounds (6); round++)
    {
      g_autofree char        *open = random_curve (random, 4, (ChiaroBox) { 0, 0, WIDTH, HEIGHT });
      g_autofree char        *loop = random_curve (random, 3, (ChiaroBox) { 0, 0, WIDTH, HEIGHT });
      g_autofree char        *path = g_strconcat (open, loop, "Z", NULL);
      g_autoptr (ChiaroScene) scene = scene_on (
          base, path,
          "'hold': true, 'under-ink': true, 'apply': 'hue', 'curve-type': 'filled', 'extent': 50");
      g_autoptr (ChiaroSurface) surface = solve (scene);
      ChiaroRenderOptions       options = { { 0.7, round % 2 * 0.2, 0, 0.7, 0, 0 },
                                            babl_format ("R'G'B'A float"),
                                            1 };
      g_autoptr (Picture)       whole =
          render (surface, (ChiaroRect) { 0, 0, 280, 210 }, &options.transform, "R'G'B'A float");
      g_autoptr (ChiaroRenderer) renderer = chiaro_renderer_new (surface, &options, NULL);

      for (int i = 0; i < 30; i++)
        {
          ChiaroRect rect = { g_rand_int_range (random, 0, 250), g_rand_int_range (random, 0, 190),
                              23, 19 };
          float      part[19][23 * 4];

          g_assert_true (
              chiaro_renderer_render (renderer, &rect, part, sizeof part[0], NULL, NULL));
          for (int y = 0; y < rect.height; y++)
            g_assert_cmpmem (part[y], sizeof part[y], pixel (whole, rect.x, rect.y + y),
                             sizeof part[y]);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/no-halo", test_edges_have_no_halo);
  g_test_add_func ("/where-a-stroke-begins", test_where_a_stroke_begins);
  g_test_add_func ("/other-bases", test_other_bases);
  g_test_add_func ("/regions", test_regions);
  g_test_add_func ("/any-rectangle-and-threads", test_any_rectangle_and_threads);

  return g_test_run ();
}
