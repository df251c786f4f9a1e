/* Patch meshes that follow an outline, and take new lines. */
#include "modes/paint/fit.h"
#include "modes/paint/paint.h"
#include "modes/paint/split.h"
#include "paints.h"
#include "patch/patch.h"

#define DISC  "M8 48A40 40 0 0 0 88 48A40 40 0 0 0 8 48Z"
#define LEAF  "M8 88C8 30 40 8 90 6C88 60 60 88 8 88Z"
#define HEART "M48 26C60 0 92 8 90 36C88 58 62 70 48 90C34 70 8 58 6 36C4 8 36 0 48 26Z"
#define PEAR  "M48 4C64 4 60 30 70 44C92 72 72 92 48 92C24 92 4 72 26 44C36 30 32 4 48 4Z"
#define BEAN  "M10 40C10 10 36 14 44 30C52 44 66 34 78 36C98 42 88 84 50 82C24 80 10 62 10 40Z"
#define MOON  "M70 6C0 6 0 90 70 90C36 76 36 20 70 6Z"
#define STAR  "M48 4L58 36H92L65 56L75 90L48 69L21 90L31 56L4 36H38Z"

/* The greatest area that the mesh may have, as a multiple of the shape's. Measured. */
static const struct
{
  const char *path;
  double      most;
} shapes[] = {
  { DISC, 1.03 },
  { LEAF, 1.04 },
  { HEART, 1.1 },
  { PEAR, 1.08 },
  { BEAN, 1.1 },
  { MOON, 1.25 },
  { STAR, 2 },
  { "M48 6L90 86H6Z", 1.05 },
  { "M48 4L92 48L48 92L4 48Z", 1.03 },
  { "M6 80L80 6L90 16L16 90Z", 1.08 },
};

static ChiaroScene *
make_fitted (const char *path, int rows, int columns)
{
  g_autofree char *members = g_strdup_printf (
      "'kind': 'coons', 'fit-outline': true, 'rows': %d, 'columns': %d", rows, columns);

  return paint_scene (path, members);
}

static double
measure_area (const ChiaroScene *scene, gboolean clips)
{
  g_autoptr (ChiaroScene)   copy = chiaro_scene_copy (scene);
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       picture = NULL;

  first_object (copy)->settings.paint.clip = clips;
  surface = solve (copy);
  picture = render (surface, bounding_rect (surface), NULL, "R'G'B'A float");

  return picture_area (picture);
}

/* Each pixel has the alpha that a linear gradient gives it. */
static void
assert_covered (const ChiaroScene *scene)
{
  g_autoptr (ChiaroScene) plain = chiaro_scene_copy (scene);
  g_autoptr (Picture)     picture = draw_scene (scene);
  g_autoptr (Picture)     whole = NULL;

  first_object (plain)->settings.paint.kind = CHIARO_PAINT_LINEAR;
  whole = draw_scene (plain);
  FOR_PIXELS (x, y, AREA)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], pixel (whole, x, y)[3], 1.0 / 255);
}

/* In square px: the part of the mesh that is turned over. */
static double
measure_folds (const ChiaroScene *scene)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (first_object (scene));
  g_autofree ChiaroTint          *blanks = g_new0 (ChiaroTint, geometry->tints->len);
  ChiaroPatchGrid grid = { geometry->rows, geometry->columns, &CHIARO_PAINT_POINT (geometry, 0),
                           blanks, .tensor = FALSE };
  double          area = 0, step = 1.0 / 50;

  for (int i = 0; i < grid.rows * grid.columns; i++)
    {
      ChiaroPatch patch = chiaro_patch_grid_get (&grid, i / grid.columns, i % grid.columns);

      FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 50, 50 }))
        area -= MIN (chiaro_triangle_area2 (chiaro_patch_at (&patch, x * step, y * step),
                                            chiaro_patch_at (&patch, (x + 1) * step, y * step),
                                            chiaro_patch_at (&patch, x * step, (y + 1) * step)),
                     0);
    }

  return area;
}

static void
test_outlines (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      g_autoptr (ChiaroScene) scene = make_fitted (shapes[i].path, 3, 3);

      assert_covered (scene);
      g_assert_cmpfloat (measure_folds (scene), <, 0.1);
      g_assert_cmpfloat (measure_area (scene, FALSE) / measure_area (scene, TRUE), <,
                         shapes[i].most);
    }
}

/* Blobs and polygons, with any number of rows. */
static void
test_random_outlines (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (19);
  guint32           n_rounds = count_rounds (120), n_fitted = 0;

  for (guint32 round = 0; round < n_rounds; round++)
    {
      g_autoptr (GString)     path = g_string_new (NULL);
      g_autoptr (ChiaroScene) scene = NULL;
      int                     n = 3 + (int) (round % 7);
      ChiaroPoint             p[10];
      ChiaroBox               box;

      for (int i = 0; i < n; i++)
        {
          double radius = g_rand_double_range (random, 15, 46), angle = 2 * G_PI * i / n + round;

          p[i] = (ChiaroPoint) { 48 + radius * cos (angle), 48 + radius * sin (angle) };
        }
      for (int i = 0; i <= n; i++)
        {
          ChiaroPoint middle = chiaro_point_mix (p[i % n], p[(i + 1) % n], 0.5);

          if (i > 0)
            g_string_append_printf (path, "%c%.0f %.0f", "LQQ"[round % 3], p[i % n].x, p[i % n].y);
          g_string_append_printf (path, "%c%.0f %.0f", i > 0 ? ' ' : 'M', middle.x, middle.y);
        }
      scene = make_fitted (g_string_append_c (path, 'Z')->str, g_rand_int_range (random, 1, 7),
                           g_rand_int_range (random, 1, 7));
      assert_covered (scene);
      g_assert_cmpfloat (measure_folds (scene), <, 0.5);

      box = chiaro_object_measure_shapes (first_object (scene));
      n_fitted += measure_area (scene, FALSE) < 0.99 * (box.x1 - box.x0) * (box.y1 - box.y0);
    }
  g_assert_cmpuint (n_fitted, >=, n_rounds * 9 / 10);
}

/* So does any shape, unless the fitting is asked for. */
static void
test_boxes (void)
{
  const char *paths[] = { "M8 8H88V70H8Z", "M8 8H40L8 40Z M88 70H50L88 50Z" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (Picture) fitted = paint (paths[i], "'kind': 'tensor', 'fit-outline': true");
      g_autoptr (Picture) boxed = paint (paths[i], "'kind': 'tensor'");

      g_assert_cmpfloat (compare (fitted, boxed), ==, 0);
    }

  {
    g_autoptr (ChiaroScene) scene = paint_scene (DISC, "'kind': 'coons'");
    g_autofree char        *json = chiaro_scene_to_json (scene);

    g_assert_cmpfloat_with_epsilon (measure_area (scene, FALSE), 80 * 80, 1);
    g_assert_null (strstr (json, "fit-outline"));
  }
}

/* The outline bulges, but stays in its box. */
static void
test_following (void)
{
  g_autoptr (ChiaroScene) scene = make_fitted ("M8 8H88L40 40L8 88Z", 3, 3);
  g_autoptr (ChiaroScene) other = make_fitted ("M8 8H88L56 56L8 88Z", 3, 3);

  chiaro_object_take_geometry (first_object (other),
                               chiaro_object_complete_geometry (first_object (scene)));
  chiaro_paint_follow (first_object (other), first_object (scene)->shapes, NULL);
  assert_covered (other);
}

static gboolean
add_lines (ChiaroScene *scene, ChiaroPoint p)
{
  ChiaroObject                   *object = first_object (scene);
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (object);
  ChiaroPaintSplit                split;
  ChiaroPoint                     node;
  int                             number;

  if (! chiaro_paint_geometry_find_split (geometry, p, 1, &split))
    return FALSE;

  number = chiaro_paint_geometry_split (geometry, object, split);
  node = chiaro_point_transform (CHIARO_PAINT_POINT (geometry, number), &geometry->transform);
  g_assert_cmpfloat (chiaro_point_distance (node, p), <, 2);
  object->settings.paint.rows = geometry->rows;
  object->settings.paint.columns = geometry->columns;
  chiaro_object_take_geometry (object, g_steal_pointer (&geometry));

  return TRUE;
}

static void
test_new_lines (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (19);

  for (guint32 round = 0; round < count_rounds (48); round++)
    {
      g_autoptr (ChiaroScene) scene = make_fitted (round % 5 ? DISC : LEAF, 2, 3);
      ChiaroSettings         *settings = &first_object (scene)->settings;
      g_autoptr (Picture)     before = NULL;
      g_autoptr (Picture)     after = NULL;
      ChiaroPaintGeometry    *geometry;

      settings->paint.kind = round & 1 ? CHIARO_PAINT_TENSOR : CHIARO_PAINT_COONS;
      settings->paint.straight_alpha = (round & 2) != 0;
      settings->paint.bicubic = (round & 4) != 0;
      settings->paint.reverse = (round & 8) != 0;
      settings->blend_space = round % 3;
      geometry = chiaro_object_complete_geometry (first_object (scene));
      geometry->transform = (ChiaroMatrix) { 1.3, 0.1, -0.1, 1.3, -10, -19 };
      CHIARO_PAINT_POINT (geometry, 11).x += 3;
      for (guint i = 0; i < geometry->tints->len; i++)
        CHIARO_PAINT_TINT (geometry, i) = (ChiaroPaintTint) {
          round % 7 > 1,
          { g_rand_double_range (random, 0.3, 0.8), g_rand_double_range (random, 0.3, 0.8),
            g_rand_double_range (random, 0.3, 0.8), g_rand_double_range (random, 0.7, 1) },
          g_rand_double_range (random, 0.3, 0.8)
        };
      chiaro_object_take_geometry (first_object (scene), geometry);

      before = draw_scene (scene);
      g_assert_false (add_lines (scene, (ChiaroPoint) { -60, 48 }));
      if (! add_lines (scene, (ChiaroPoint) { g_rand_double_range (random, 30, 66),
                                              g_rand_double_range (random, 30, 66) }))
        continue;
      g_assert_cmpint (settings->paint.rows + settings->paint.columns, >, 5);
      after = draw_scene (scene);
      g_test_message ("bicubic %d, off by %.1f/255", settings->paint.bicubic,
                      255 * compare (before, after));
      g_assert_cmpfloat (compare (before, after), <, (settings->paint.bicubic ? 10.0 : 0.5) / 255);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/paint/outlines", test_outlines);
  g_test_add_func ("/paint/random-outlines", test_random_outlines);
  g_test_add_func ("/paint/boxes", test_boxes);
  g_test_add_func ("/paint/following-an-outline", test_following);
  g_test_add_func ("/paint/new-lines", test_new_lines);

  return g_test_run ();
}
