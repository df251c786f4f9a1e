/* Blends between edges, and ribbons. */
#include <cairo.h>

#include "edit/strand.h"
#include "geometry/polyline.h"
#include "modes/blend/edge.h"
#include "outlines.h"
#include "viewers.h"

#define RING(r) "M" #r " 0a" #r " " #r " 0 0 1 -" #r " " #r "a" #r " " #r " 0 1 1 " #r " -" #r "z"
#define HARD_STOP \
  "'gradient': {'stops': [{'at': 0.5, 'color': 'black'}, {'at': 0.5, 'color': 'white'}]}"

static ChiaroScene *
blend_scene (const char *path, const char *colors)
{
  ChiaroScene       *scene = scene_from_path (path);
  g_autoptr (GError) error = NULL;

  first_object (scene)->settings.mode = CHIARO_MODE_BLEND;
  if (colors)
    chiaro_scene_parse_edge_colors (scene, colors, &error);
  g_assert_no_error (error);

  return scene;
}

static void
test_bilinear (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene ("M0 0h100M100 50h-100", "#000; #f00; #ff0; #0f0");
  g_autoptr (Picture)     picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 5000, 0.01);
  FOR_PIXELS (x, y, picture->rect)
    {
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], (x + 0.5) / 100, 1e-4);
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[1], (y + 0.5) / 50, 1e-4);
    }
}

/* Two straight edges make a patch with straight sides. */
static void
test_lines_match_cairo (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint32 round = 0; round < count_rounds (10); round++)
    {
      int                     p[4][2];
      g_autofree char        *path = NULL;
      cairo_pattern_t        *mesh = cairo_pattern_create_mesh ();
      cairo_surface_t        *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 400, 400);
      cairo_t                *cairo = cairo_create (image);
      g_autoptr (ChiaroScene) scene = NULL;
      g_autoptr (Picture)     picture = NULL;

      cairo_mesh_pattern_begin_patch (mesh);
      for (int i = 0; i < 4; i++)
        {
          p[i][0] = g_rand_int_range (random, 0, 70) + (i == 1 || i == 2 ? 330 : 0);
          p[i][1] = g_rand_int_range (random, 0, 70) + (i >= 2 ? 330 : 0);
          (i ? cairo_mesh_pattern_line_to : cairo_mesh_pattern_move_to) (mesh, p[i][0], p[i][1]);
          cairo_mesh_pattern_set_corner_color_rgb (mesh, i, i == 0, i == 1, i == 2);
        }
      cairo_mesh_pattern_end_patch (mesh);
      cairo_set_source (cairo, mesh);
      cairo_paint (cairo);
      cairo_surface_flush (image);

      path = g_strdup_printf ("M%d %d %d %dM%d %d %d %d", p[0][0], p[0][1], p[1][0], p[1][1],
                              p[2][0], p[2][1], p[3][0], p[3][1]);
      scene = blend_scene (path, "#f00; #0f0; #00f; #000");
      picture = render_scene (scene);
      FOR_PIXELS (x, y, ((ChiaroRect) { 72, 72, 256, 256 }))
        for (int c = 0; c < 3; c++)
          g_assert_cmpfloat_with_epsilon (
              255 * pixel (picture, x, y)[c],
              ((const guint32 *) cairo_image_surface_get_data (image))[400 * y + x] >>
                      (16 - 8 * c) &
                  255,
              2);

      cairo_destroy (cairo);
      cairo_surface_destroy (image);
      cairo_pattern_destroy (mesh);
    }
}

static void
test_sphere (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene ("M-40 -30" RING (100), "white; black; black");
  g_autoptr (Picture)     picture = render_scene (scene);

  /* The color t lies on a circle of radius 100 t, on the way from the highlight to the center. */
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 10000 * G_PI, 6);
  FOR_PIXELS (x, y, picture->rect)
    if (hypot (x + 0.5, y + 0.5) < 99)
      {
        double t = 1 - pixel (picture, x, y)[0];

        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 1, 1e-5);
        g_assert_cmpfloat_with_epsilon (hypot (x + 0.5 + 40 * (1 - t), y + 0.5 + 30 * (1 - t)),
                                        100 * t, 0.06);
      }
}

static void
test_rings_from_opposite_sides (void)
{
  static const char *const paths[] = {
    RING (40) "M-100 0a100 100 0 0 1 200 0a100 100 0 0 1 -200 0z",
    RING (40) "M-60 80a100 100 0 0 0 120 -160a100 100 0 0 0 -120 160z",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = blend_scene (paths[i], NULL);
      g_autoptr (Picture)     picture = render_scene (scene);

      g_assert_cmpfloat_with_epsilon (picture_area (picture), 8400 * G_PI, 6);
      FOR_PIXELS (x, y, picture->rect)
        if (fabs (hypot (x + 0.5, y + 0.5) - 70) < 29)
          g_assert_cmpfloat_with_epsilon (40 + 60 * pixel (picture, x, y)[0],
                                          hypot (x + 0.5, y + 0.5), 0.03);
    }
}

static void
test_opposite_arcs_and_flips (void)
{
  for (int flips = 0; flips < 8; flips++)
    {
      g_autoptr (ChiaroScene) scene =
          blend_scene ("M100 0A100 100 0 0 1 0 100M0 60A60 60 0 0 0 60 0", NULL);
      g_autoptr (Picture) picture = NULL;
      gboolean            is_tangled = (flips ^ flips >> 1 ^ flips >> 2) & 1;
      ChiaroShape        *shape = first_shape (scene);

      first_object (scene)->settings.blend.flip = flips & 1;
      chiaro_shape_set_value (shape, CHIARO_VALUE_FLIP, 0, flips & 2 ? "" : NULL, 0);
      chiaro_shape_set_value (shape, CHIARO_VALUE_FLIP, shape->nodes->len - 1,
                              flips & 4 ? "" : NULL, 0);
      picture = render_scene (scene);

      g_assert_cmpint (fabs (picture_area (picture) - 1600 * G_PI) > 2, ==, is_tangled);
      if (! is_tangled)
        g_assert_cmpfloat_with_epsilon (pixel (picture, 70, 20)[0], (100 - hypot (70.5, 20.5)) / 40,
                                        1e-3);
    }
}

static void
test_zigzag (void)
{
  g_autoptr (ChiaroScene) scene =
      blend_scene ("M0 0l6 8l180 -240l6 8M0 300l6 8l180 -240l6 8", "black; white; black; white");
  g_autoptr (Picture) picture = render_scene (scene);

  /* Every segment advances 0.6 px in x for each of its length. */
  for (int x = 0; x < 192; x++)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, 30)[0], (x + 0.5) / 192, 1e-4);
}

static void
test_unequal_segments (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene ("M0 0h10h300h10M0 40h300h10h10", NULL);
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.blend =
      (ChiaroBlendSettings) { .direction = CHIARO_DIRECTION_ALONG, .reverse = TRUE };
  picture = render_scene (scene);
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 0, 318, 40 }))
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 1 - (x + 0.5) / 320, 1e-4);
}

static void
test_chain_has_no_seam (void)
{
  g_autoptr (ChiaroScene) scene =
      blend_scene ("M0 0h200M200 50C100 10 100 90 0 40M0 100h200", "#f008; #0f08; #00f8");
  g_autoptr (Picture) picture = render_scene (scene);

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 200, 100 }))
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 8 / 15.0, 1e-4);
  g_assert_cmpfloat (pixel (picture, 199, 49)[1], >, 0.97);
}

static void
test_seam_of_a_ring_is_antialiased (void)
{
  g_autoptr (ChiaroScene)   scene = blend_scene (RING (20) RING (60), "black; white; black; white");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture = render (surface, (ChiaroRect) { 0, -2, 60, 40 },
                                              &(ChiaroMatrix) { 1, 0, 0, 1, 0, 0.25 }, "R'G'B'A float");

  g_assert_cmpfloat_with_epsilon (pixel (picture, 40, 0)[0], 0.25, 0.01);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 30, 30)[0], atan2 (30.25, 30.5) / (2 * G_PI),
                                  1e-3);
}

/* Black turns to white at the line y = 20 + x / 20, between edges, anchors or stops. */
static void
test_steps_are_antialiased (void)
{
  static const char *const recipes[] = {
    "'shapes': [{'path': 'M0 0l100 5M0 19.95l100 5M0 20.05l100 5M0 40l100 5', 'colors': ['black', "
    "'black', 'black', 'black', 'white', 'white', 'white', 'white']}]",
    "'shapes': [{'path': 'M0 0l100 5M0 20l100 5M0 20l100 5M0 40l100 5', 'colors': ['black', "
    "'black', 'black', 'black', 'white', 'white', 'white', 'white']}]",
    "'shapes': [{'path': 'M0 0V19.95 20.05 40M100 5V24.95 25.05 45', 'colors': ['black', 'black', "
    "'white', 'white', 'black', 'black', 'white', 'white']}]",
    "'blend': {'width': 120}, 'shapes': [{'path': 'M51 2.5L50.0025 22.45 49.9975 22.55 49 42.5', "
    "'colors': ['black', 'black', 'white', 'white']}]",
    "'blend': {'width': 120}, 'shapes': [{'path': 'M51 2.5L50 22.5 49 42.5', 'colors': ['black', "
    "'white', 'white'], 'arrivals': [null, 'black', null]}]",
    "'blend': {" HARD_STOP "}, 'shapes': [{'path': 'M0 0l100 5M0 40l100 5'}]",
    "'blend': {" HARD_STOP "}, 'shapes': [{'path': 'M0 0l100 5M0 20l100 5M0 40l100 5'}]",
    "'blend': {" HARD_STOP
    "}, 'shapes': [{'path': 'M0 0l100 5M0 19.9l100 5M0 20.1l100 5M0 40l100 5'}]",
    "'blend': {'direction': 'along', " HARD_STOP "}, 'shapes': [{'path': 'M0 0V40M100 5V45'}]",
    "'blend': {'width': 40, " HARD_STOP "}, 'shapes': [{'path': 'M-20 19L120 26'}]",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char        *members = g_strconcat ("'mode': 'blend', ", recipes[i], NULL);
      g_autoptr (ChiaroScene) scene = scene_from_members (members, 100, 50);
      g_autoptr (Picture)     picture = render_scene (scene);

      g_test_message ("%s", recipes[i]);
      FOR_PIXELS (x, y, ((ChiaroRect) { 2, 15, 96, 15 }))
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                        CLAMP (y + 1 - (20 + (x + 0.5) / 20), 0, 1), 0.07);
    }
}

/* A chain of scattered squares is a polyline, drawn with a square pen. Its sides cross over 100,000
 * times. */
static void
test_many_islands (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (1);
  g_autoptr (GString)     path = g_string_new (NULL);
  g_autoptr (ChiaroRings) centers = chiaro_rings_new ();
  g_autoptr (ChiaroScene) scene = NULL;
  g_autoptr (Picture)     picture = NULL;

  for (int i = 0; i < 600; i++)
    chiaro_rings_add_point (centers, (ChiaroPoint) { g_rand_int_range (random, 0, 150),
                                                     g_rand_int_range (random, 0, 150) });
  chiaro_rings_close (centers);
  for (int i = 0; i <= centers->n_points; i++)
    g_string_append_printf (path, "M%g %gh6v6h-6z", centers->points[i % centers->n_points].x - 3,
                            centers->points[i % centers->n_points].y - 3);

  scene = blend_scene (path->str, NULL);
  picture = render_scene (scene);
  FOR_PIXELS (x, y, picture->rect)
    {
      double distance = distance_to_rings ((ChiaroPoint) { x + 0.5, y + 0.5 }, centers);

      if (distance < 2 || distance > 5)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], distance < 2, 1e-3);
    }
}

static void
test_ribbon_across_a_corner (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene ("M0 0h100v100", NULL);
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.blend.width = 40;
  picture = render_scene (scene);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 8000 - 400 + 100 * G_PI, 1);
  FOR_PIXELS (x, y, picture->rect)
    {
      double dx = 99.5 - x, dy = y + 0.5;
      double right = dx < 0 && dy < 0 ? -hypot (dx, dy) : MIN (dx, dy);

      if (fabs (right) < 19 && x >= 0 && y < 100)
        {
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 1, 1e-4);
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 0.5 + right / 40, 0.006);
        }
    }
}

static void
test_ribbon_along_a_ring (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene (RING (50), NULL);
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.blend =
      (ChiaroBlendSettings) { .direction = CHIARO_DIRECTION_ALONG, .width = 30 };
  picture = render_scene (scene);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 3000 * G_PI, 3);
  FOR_PIXELS (x, y, picture->rect)
    if (fabs (hypot (x + 0.5, y + 0.5) - 50) < 14 && abs (y) > 1)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                      0.5 + atan2 (-y - 0.5, -x - 0.5) / (2 * G_PI), 1e-3);
}

static void
add_random_stroke (GRand *random, ChiaroScene *scene, gsize n, gboolean closed)
{
  ChiaroAnchor anchors[6];
  double       bend = g_rand_boolean (random) ? 50 : 0;

  for (gsize i = 0; i < n; i++)
    {
      ChiaroPoint p = { g_rand_double_range (random, 0, 150),
                        g_rand_double_range (random, 0, 150) };
      ChiaroPoint handle = { g_rand_double_range (random, -1, 1),
                             g_rand_double_range (random, -1, 1) };

      anchors[i] = (ChiaroAnchor) { chiaro_point_step (p, handle, -bend), p,
                                    chiaro_point_step (p, handle, bend) };
    }
  g_assert_true (chiaro_shape_add_stroke (first_shape (scene), anchors, n, closed, NULL));
}

static void
test_ribbons_have_no_holes (void)
{
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 4 : 48); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = blend_scene ("", NULL);
      g_autoptr (ChiaroRings) path = NULL;
      g_autoptr (Picture)     picture = NULL;
      double                  width = first_object (scene)->settings.blend.width =
          g_rand_double_range (random, 4, 50);

      add_random_stroke (random, scene, 3 + seed % 4, TRUE);
      path = chiaro_shape_flatten (first_shape (scene), (ChiaroFlatness) { 0.05, G_PI }, 10000);
      picture = render_scene (scene);
      FOR_PIXELS (x, y, picture->rect)
        {
          double beyond = distance_to_rings ((ChiaroPoint) { x + 0.5, y + 0.5 }, path) - width / 2;

          if (fabs (beyond) > 1)
            g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], beyond < 0, 0.02);
        }
    }
}

/* The greatest length along a ring between two of its places that are within `reach` of `p`. */
static double
measure_detour (const ChiaroPolyline *ring, ChiaroPoint p, double reach)
{
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (double));
  double             longest = 0;

  for (int i = 0; i < ring->length; i++)
    if (chiaro_point_distance (chiaro_polyline_at (ring, i), p) < reach)
      g_array_append_vals (near, &(double) { i }, 1);

  for (guint i = 0; i < near->len * near->len; i++)
    {
      double apart = fabs (g_array_index (near, double, i / near->len) -
                           g_array_index (near, double, i % near->len));

      longest = MAX (longest, MIN (apart, ring->length - apart));
    }

  return longest;
}

/* A translucent ribbon is darker only where it has gone away and come back. */
static void
test_ribbons_have_no_streaks (void)
{
  int n_doubled = 0;

  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 4 : 12); seed++)
    {
      g_autoptr (GRand)          random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene)    scene = blend_scene ("", NULL);
      g_autoptr (ChiaroRings)    path = NULL;
      g_autoptr (ChiaroPolyline) ring = NULL;
      g_autoptr (Picture)        picture = NULL;
      double                     width = first_object (scene)->settings.blend.width =
          g_rand_double_range (random, 4, 30);

      add_random_stroke (random, scene, 3 + seed % 4, TRUE);
      g_assert_true (chiaro_scene_parse_edge_colors (scene, "#0008", NULL));
      path = chiaro_shape_flatten (first_shape (scene), (ChiaroFlatness) { 0.05, G_PI }, 10000);
      chiaro_rings_add_point (path, path->points[0]);
      ring = chiaro_polyline_new (path->points, path->n_points);
      picture = render_scene (scene);
      FOR_PIXELS (x, y, picture->rect)
        if (pixel (picture, x, y)[3] > 8 / 15.0 + 1e-3)
          {
            n_doubled++;
            g_assert_cmpfloat (
                measure_detour (ring, (ChiaroPoint) { x + 0.5, y + 0.5 }, width / 2 + 2), >,
                2.5 * width);
          }
    }
  g_assert_cmpint (n_doubled, >, 0);
}

/* Reversing the second edge keeps its colors with its points, and the scene survives its file. */
static void
test_drawing_order_does_not_matter (void)
{
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 4 : 12); seed++)
    {
      g_autoptr (GRand)         random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene)   scene = blend_scene ("", NULL), loaded = NULL;
      g_autoptr (GPtrArray)     strands = NULL;
      g_autoptr (Picture)       before = NULL, after = NULL;
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autofree char          *json = NULL;
      double                    difference = 0;

      add_random_stroke (random, scene, 2 + seed % 3, FALSE);
      add_random_stroke (random, scene, 3 + seed % 2, seed % 4 < 2);
      g_assert_true (chiaro_scene_parse_edge_colors (scene, "red; blue; white; black", NULL));
      before = render_scene (scene);

      strands = chiaro_shape_get_strands (first_shape (scene));
      chiaro_strand_reverse (strands->pdata[1]);
      chiaro_shape_set_strands (first_shape (scene), strands);
      json = chiaro_scene_to_json (scene);
      loaded = chiaro_scene_from_json (json, -1, NULL);
      surface = solve (loaded);
      after = render (surface, before->rect, NULL, "R'G'B'A float");

      FOR_PIXELS (x, y, before->rect)
        difference += fabsf (pixel (before, x, y)[0] * pixel (before, x, y)[3] -
                             pixel (after, x, y)[0] * pixel (after, x, y)[3]);
      g_assert_cmpfloat (difference, <, 0.002 * picture_area (before));
    }
}

static void
test_refusals (void)
{
  static const char *const paths[] = { "", "M5 5", "M5 5M9 9", "M0 0h9M0 0h9", "M0 0L0 0" };
  g_autoptr (ChiaroScene)  pair = blend_scene ("M0 0h9M0 9h9", NULL);
  g_autoptr (GError)       miscount = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = blend_scene (paths[i], NULL);
      g_autoptr (GError)      error = NULL;

      g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
      g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY);
    }

  g_assert_false (chiaro_scene_parse_edge_colors (pair, "red; red; red", &miscount));
  g_assert_nonnull (strstr (miscount->message, "colors is 3, but the number of edges is 2"));
  g_assert_null (chiaro_shape_get_color (first_shape (pair), 0));
}

/* With a peak in the middle and straight ends, the cubic is t (1 + t - t²) on either side. */
static void
test_smooth_colors (void)
{
  g_autoptr (ChiaroScene) scene = blend_scene ("M0 0h200h200M0 50h400", NULL);
  g_autoptr (Picture)     picture = NULL;

  g_assert_true (chiaro_scene_parse_colors (scene, "#000; #f00; #000; #000; #000", NULL));
  first_object (scene)->settings.blend.smooth = TRUE;
  picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 20000, 0.01);
  FOR_PIXELS (x, y, picture->rect)
    {
      double t = 1 - fabs (x + 0.5 - 200) / 200;

      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                      t * (1 + t - t * t) * (1 - (y + 0.5) / 50), 0.2 / 255);
    }
}

/* Along any edge, open or closed, they pass through the anchors' with no kink and no overshoot. */
static void
test_smooth_colors_have_no_kink (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (guint32 round = 0; round < count_rounds (40); round++)
    {
      g_autoptr (ChiaroScene) scene =
          blend_scene (round % 2 ? "M0 0h90v40l-30 50H0z" : "M0 0h90v40l-30 50H0", NULL);
      g_autoptr (GArray)     edges = NULL;
      const ChiaroBlendEdge *edge;
      double                 reds[5];

      for (int i = 0; i < 5; i++)
        {
          reds[i] = g_rand_double (random);
          chiaro_shape_set_color (first_shape (scene), i, &(ChiaroColor) { reds[i], 0, 0, 1 });
        }
      edges = chiaro_blend_edges_new (first_object (scene), (ChiaroFlatness) { 0.1, G_PI }, NULL);
      edge = chiaro_blend_edge (edges, 0);

      for (int i = round % 2 ? 0 : 1; i < (round % 2 ? 5 : 4); i++)
        {
          double at = edge->places[i], next = i < 4 ? edge->places[i + 1] : 1, near[4];
          double places[] = { fmod (at + 1 - 1e-4, 1), at, at + 1e-4, (at + next) / 2 };

          for (int k = 0; k < 4; k++)
            near[k] =
                chiaro_blend_edge_get_smooth_color (edge, places[k], CHIARO_BLEND_PERCEPTUAL).r;
          g_assert_cmpfloat_with_epsilon (near[1], reds[i], 1e-6);
          g_assert_cmpfloat_with_epsilon (near[0] + near[2], 2 * near[1], 5e-6);
          g_assert_cmpfloat ((near[3] - reds[i]) * (near[3] - reds[(i + 1) % 5]), <=, 0);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/bilinear", test_bilinear);
  g_test_add_func ("/lines-match-cairo", test_lines_match_cairo);
  g_test_add_func ("/sphere", test_sphere);
  g_test_add_func ("/rings-from-opposite-sides", test_rings_from_opposite_sides);
  g_test_add_func ("/opposite-arcs-and-flips", test_opposite_arcs_and_flips);
  g_test_add_func ("/zigzag", test_zigzag);
  g_test_add_func ("/unequal-segments", test_unequal_segments);
  g_test_add_func ("/chain-has-no-seam", test_chain_has_no_seam);
  g_test_add_func ("/seam-of-a-ring-is-antialiased", test_seam_of_a_ring_is_antialiased);
  g_test_add_func ("/steps-are-antialiased", test_steps_are_antialiased);
  g_test_add_func ("/smooth/colors", test_smooth_colors);
  g_test_add_func ("/smooth/no-kink", test_smooth_colors_have_no_kink);
  g_test_add_func ("/many-islands", test_many_islands);
  g_test_add_func ("/ribbon/across-a-corner", test_ribbon_across_a_corner);
  g_test_add_func ("/ribbon/along-a-ring", test_ribbon_along_a_ring);
  g_test_add_func ("/ribbon/no-holes", test_ribbons_have_no_holes);
  g_test_add_func ("/ribbon/no-streaks", test_ribbons_have_no_streaks);
  g_test_add_func ("/drawing-order-does-not-matter", test_drawing_order_does_not_matter);
  g_test_add_func ("/refusals", test_refusals);

  return g_test_run ();
}
