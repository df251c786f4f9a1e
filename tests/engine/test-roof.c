/* Roofs whose heights have a closed form, and outlines that are known to break other tools. */
#include "cairo-coverage.h"
#include "modes/contour/contour.h"
#include "modes/contour/front.h"
#include "outlines.h"

/* In px: for polygons, whose roofs are exact. */
#define EXACT 0.002

#define LETTER_H "M0 0h20v40h30v-40h20v100h-20v-40h-30v40h-20z"

typedef double (*Formula) (double x, double y, gconstpointer data);

typedef struct
{
  const char *name;
  const char *path;
} Named;

static void
assert_heights (const ChiaroScene *scene, Formula formula, gconstpointer data, double tolerance)
{
  g_autoptr (Picture) heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture) expected = render_heights (scene, NULL, NULL);

  FOR_PIXELS (x, y, expected->rect)
    pixel (expected, x, y)[0] = (float) formula (x + 0.5, y + 0.5, data);
  g_assert_cmpfloat (picture_difference (heights, expected), <=, tolerance);
}

static const Named even_stems[] = {
  { "H", LETTER_H },
  { "E", "M0 0h70v20h-50v20h40v20h-40v20h50v20h-70z" },
  { "U", "M0 0h20v80h30v-80h20v100h-70z" },
  { "T", "M0 0h80v20h-30v80h-20v-80h-30z" },
  { "cross", "M30 0h30v30h30v30h-30v30h-30v-30h-30v-30h30z" },
  { "concentric", "M0 0h100v100h-100zM10 10h80v80h-80zM20 20h60v60h-60zM30 30h40v40h-40z" },
  { "window",
    "M0 0h70v70h-70zM10 10h20v20h-20zM40 10h20v20h-20zM10 40h20v20h-20zM40 40h20v20h-20z" },
  { "holes-corner-to-corner", "M0 0h80v80h-80zM20 20h20v20h-20zM40 40h20v20h-20z" },
};

static void
test_even_stems (gconstpointer path)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (path);
  g_autoptr (Picture)     heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture)     expected = chessboard_distance (heights);

  assert_covers_as_cairo (heights, scene);
  g_assert_cmpfloat (picture_difference (heights, expected), <=, EXACT);
}

static double
regular_height (double x, double y, gconstpointer data)
{
  double step = 2 * G_PI / *(const int *) data;

  return 100 * cos (step / 2) - hypot (x, y) * cos (remainder (atan2 (y, x) - step / 2, step));
}

static void
test_regular_polygons (void)
{
  static const int sides[] = { 3, 4, 5, 6, 8, 12, 64, 360, 2000 };

  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      g_autoptr (ChiaroRings) ring = chiaro_rings_new ();
      g_autoptr (ChiaroScene) scene = NULL;

      add_star (ring, (ChiaroPoint) { 0, 0 }, sides[i], 100, 100);
      scene = scene_from_rings (ring);
      assert_heights (scene, regular_height, &sides[i], EXACT);
    }
}

static double
annulus_height (double x, double y, gconstpointer inner)
{
  double radius = hypot (x - 0.3, y - 0.7);

  return MIN (200 - radius, radius - *(const double *) inner);
}

static void
test_disc_and_annulus (void)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_path ("M200.3 .7a200 200 0 0 1-400 0a200 200 0 0 1 400 0z");

  assert_heights (scene, annulus_height, &(double) { -1000 }, CHIARO_FACET_TOLERANCE);
  g_assert_true (chiaro_shape_add_svg (first_shape (scene),
                                       "M120.3 .7a120 120 0 0 1-240 0a120 120 0 0 1 240 0z", NULL));
  assert_heights (scene, annulus_height, &(double) { 120 }, CHIARO_FACET_TOLERANCE);
}

/* Straight ahead of a 10° notch, the height is the distance divided by the tip's speed. */
static void
test_miter_limit (void)
{
  static const double limits[][2] = {
    { 0, 11.474 }, { 12, 11.474 }, { 11, 1 }, { 4, 1 }, { 1, 1 }
  };
  g_autoptr (ChiaroScene) scene =
      scene_from_path ("M-300 -100H-8.249L.5 0L9.249 -100H300V400H-300z");

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    {
      g_autoptr (Picture) heights = NULL;
      double              limit = first_object (scene)->settings.contour.miter_limit = limits[i][0];

      heights = render_heights (scene, &(ChiaroRect) { -50, 0, 100, 50 }, NULL);
      g_assert_cmpfloat_with_epsilon (pixel (heights, 0, 40)[0], 40.5 / limits[i][1], 0.2);
      assert_continuous (heights, EXACT);
      if (limit > 0)
        FOR_PIXELS (x, y, heights->rect)
          g_assert_cmpfloat (hypot (x, y + 0.5), <=,
                             1.005 * limit * pixel (heights, x, y)[0] + EXACT);
    }
}

static const Named dirty_letters[] = {
  { "collinear",
    "M0 0L7 1e-13L13 -1e-13H20v17l1e-12 3L20 40h15h15v-40h20v100h-20v-40h-30v40h-20z" },
  { "coincident",
    "M0 0l1e-13 1e-13L20 0v40l-1e-9 1e-9l2e-9 0L50 40v-40h20v100h-20v-40h-30v40h-20L0 1e-10z" },
  { "short-edges", "M0 0h20V39.9997L20.0003 40H49.9998l.0001 -.0001L50 "
                   "40V0h20v100h-20V60.0002L49.9998 60H20v40h-20z" },
  { "whisker", "M0 0h20v40h15v-30v30h15v-40h20v100h-20v-40h-30v40h-20z" },
  { "drawn-three-times", LETTER_H LETTER_H LETTER_H },
};

static void
test_dirty_letter (gconstpointer path)
{
  ChiaroRect              rect = { -2, -2, 74, 104 };
  g_autoptr (ChiaroScene) clean = scene_from_path (LETTER_H);
  g_autoptr (ChiaroScene) dirty = scene_from_path (path);
  g_autoptr (Picture)     expected = render_heights (clean, &rect, NULL);
  g_autoptr (Picture)     heights = render_heights (dirty, &rect, NULL);

  g_assert_cmpfloat_with_epsilon (picture_area (heights), 4600, 0.1);
  g_assert_cmpfloat (picture_difference (heights, expected), <=, 0.01);
}

static const Named touching[] = {
  { "hole-touches-side", "M0 0h100v100h-100zM50 0l20 40h-40z" },
  { "hole-touches-corner", "M0 0h100v100h-100zM0 0l60 20l-40 40z" },
  { "circle-tangent-to-two-sides", "M0 0h120v80h-120zM60 0a40 40 0 0 1 0 80a40 40 0 0 1 0-80z" },
  { "tangent-circles",
    "M0 50a50 50 0 0 1 100 0a50 50 0 0 1-100 0zM0 50a30 30 0 0 1 60 0a30 30 0 0 1-60 0z" },
  { "bow-tie", "M0 0l100 70v-70l-100 70z" },
  { "figure-of-eight", "M50 50C100 -30 0 -30 50 50S0 130 50 50z" },
  { "pentagram", "M50 0L79 90L2 35H98L21 90z" },
  { "cusp", "M0 100C130 0 -30 0 100 100z" },
  { "hairline", "M0 0L300 100.2v.1L0 .1z" },
  { "symmetric-spikes", "M0 0H45L50 40L55 0H100V100H55L50 60L45 100H0z" },
};

static void
test_touching (gconstpointer path)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (path);

  for (int variant = 0; variant < 4; variant++)
    {
      g_autoptr (Picture) heights = NULL;

      first_shape (scene)->fill_rule = variant % 2;
      first_object (scene)->settings.contour.miter_limit = variant < 2 ? 0 : 4;
      heights = render_heights (scene, NULL, NULL);
      assert_covers_as_cairo (heights, scene);
      assert_continuous (heights, EXACT);
    }
}

static void
test_overlaps_leave_no_line (void)
{
  g_autoptr (ChiaroScene) whole = scene_from_path (LETTER_H);
  g_autoptr (ChiaroScene) parts = scene_from_path ("M50 0h20v100h-20z");
  g_autoptr (Picture)     expected = render_heights (whole, NULL, NULL);
  g_autoptr (Picture)     heights = NULL;

  add_shape (parts, "M0 0h20v100h-20zM5 40h45v20h-45z", CHIARO_FILL_NONZERO);
  heights = render_heights (parts, NULL, NULL);
  g_assert_cmpfloat (picture_area (heights), ==, 4600);
  g_assert_cmpfloat (picture_difference (heights, expected), <=, EXACT);
}

static ChiaroMatrix
invert (ChiaroMatrix m)
{
  double d = m.xx * m.yy - m.xy * m.yx;

  return (ChiaroMatrix) { m.yy / d,
                          -m.yx / d,
                          -m.xy / d,
                          m.xx / d,
                          (m.xy * m.y0 - m.yy * m.x0) / d,
                          (m.yx * m.x0 - m.xx * m.y0) / d };
}

/* Also reverses the closed strokes, and starts them at another anchor. */
static void
move_shape (ChiaroShape *shape, const ChiaroMatrix *m)
{
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      ChiaroStroke            *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autofree ChiaroAnchor *old = g_memdup2 (stroke->anchors, stroke->n_anchors * sizeof *old);

      for (gsize i = 0; i < stroke->n_anchors; i++)
        stroke->anchors[(stroke->n_anchors + 1 - i) % stroke->n_anchors] =
            (ChiaroAnchor) { chiaro_point_transform (old[i].out, m),
                             chiaro_point_transform (old[i].point, m),
                             chiaro_point_transform (old[i].in, m) };
    }
}

static void
test_same_picture (gconstpointer path)
{
  const ChiaroMatrix      moves[] = { rotation (0),
                                      rotation (17),
                                      rotation (45),
                                      rotation (90),
                                      { -1, 0, 0, 1, 0, 0 },
                                      { 1000, 0, 0, 1000, 0, 0 },
                                      { 1, 0, 0, 1, 100000.1, -100000 } };
  ChiaroRect              rect = { -10, -20, 320, 140 };
  g_autoptr (ChiaroScene) original = scene_from_path (path);
  g_autoptr (Picture)     expected = NULL;

  first_object (original)->settings.contour.miter_limit = 4;
  expected = render_heights (original, &rect, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (path);
      ChiaroMatrix            back = invert (moves[i]);
      g_autoptr (Picture)     heights = NULL;
      double                  worst = 0;

      first_object (scene)->settings.contour.miter_limit = 4;
      move_shape (first_shape (scene), &moves[i]);
      heights = render_heights (scene, &rect, &back);
      FOR_PIXELS (x, y, rect)
        {
          const float *ours = pixel (heights, x, y);

          g_assert_cmpfloat_with_epsilon (ours[3], pixel (expected, x, y)[3], 0.02);
          if (ours[3] > 0.5)
            worst =
                MAX (worst, fabs (ours[0] * hypot (back.xx, back.yx) - pixel (expected, x, y)[0]));
        }
      g_test_message ("move %d: %g px", (int) i, worst);
      g_assert_cmpfloat (worst, <=, 0.1);
    }
}

static void
test_fallback (void)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_path ("M0 0h90v40h-50v50h-40zM10 10h9v9h-9zM50 50l40.5 5l-20 30z");
  g_autoptr (ChiaroRings) rings =
      chiaro_shape_flatten (first_shape (scene), (ChiaroFlatness) { 1, G_PI }, 100);
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       picture = NULL;

  first_object (scene)->settings.contour.width = 100;
  {
    g_autoptr (GPtrArray) entries = chiaro_cache_entries_new ();

    surface = chiaro_contour_solve (first_object (scene), 0,
                                    &(ChiaroSolveJob) { .detail = 1, .entries = entries }, NULL);
  }
  g_assert_nonnull (strstr (chiaro_surface_get_warning (surface), "2 shapes"));

  picture = render (surface, bounding_rect (surface), NULL, "R'G'B'A float");
  assert_covers_as_cairo (picture, scene);
  FOR_PIXELS (x, y, picture->rect)
    if (pixel (picture, x, y)[3] == 1)
      g_assert_cmpfloat_with_epsilon (100 * pixel (picture, x, y)[0],
                                      distance_to_rings ((ChiaroPoint) { x + 0.5, y + 0.5 }, rings),
                                      0.3);
}

/* The check must not pass whatever it is given. */
static void
test_check_rejects_damage (void)
{
  for (int damage = 0; damage < 4; damage++)
    {
      g_autoptr (ChiaroScene)     scene = scene_from_path ("M0 0L90 10L50 45L100 90L5 80z");
      g_autoptr (GPtrArray)       polygons = scene_polygons (scene);
      g_autoptr (ChiaroRoof)      roof = chiaro_roof_new (chiaro_rings_copy (polygons->pdata[0]));
      g_autoptr (ChiaroWavefront) front =
          chiaro_wavefront_new (roof, &(ChiaroWavefrontOptions) { .jitter = 1e-10 });

      g_assert_true (chiaro_wavefront_run (front));
      if (damage == 1)
        roof->nodes[roof->n_nodes - 1].height += 0.1;
      if (damage == 2)
        roof->nodes[roof->n_nodes - 2].point.x += 0.1;
      if (damage == 3)
        front->vertices[1].after[CHIARO_SIDE_UP] = front->vertices[3].after[CHIARO_SIDE_UP];
      g_assert_cmpint (chiaro_wavefront_make_faces (front), ==, damage == 0);
    }
}

static void
add_cases (const char *group, const Named *cases, gsize n_cases, GTestDataFunc test)
{
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *name = g_strconcat (group, cases[i].name, NULL);

      g_test_add_data_func (name, cases[i].path, test);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_cases ("/chessboard/", even_stems, G_N_ELEMENTS (even_stems), test_even_stems);
  add_cases ("/dirty/", dirty_letters, G_N_ELEMENTS (dirty_letters), test_dirty_letter);
  add_cases ("/touching/", touching, G_N_ELEMENTS (touching), test_touching);
  add_cases ("/moved/", even_stems, G_N_ELEMENTS (even_stems), test_same_picture);
  add_cases ("/moved/", dirty_letters, G_N_ELEMENTS (dirty_letters), test_same_picture);
  add_cases ("/moved/", touching, G_N_ELEMENTS (touching), test_same_picture);
  /* Not among those moved: a thousand times larger, these edges are visible, and rightly count. */
  g_test_add_data_func (
      "/dirty/specks",
      "M0 0h20V39.998L20.002 40H49.998l.001 -.001L50 40V0h20v100h-20V60.002L49.998 60H20v40h-20z",
      test_dirty_letter);
  g_test_add_func ("/regular-polygons", test_regular_polygons);
  g_test_add_func ("/disc-and-annulus", test_disc_and_annulus);
  g_test_add_func ("/miter-limit", test_miter_limit);
  g_test_add_func ("/overlaps-leave-no-line", test_overlaps_leave_no_line);
  g_test_add_func ("/fallback", test_fallback);
  g_test_add_func ("/check-rejects-damage", test_check_rejects_damage);

  return g_test_run ();
}
