/* Seeded random drawings. */
#include "cairo-coverage.h"
#include "meshes.h"

#define SIZE 100

/* With a `grid` above 0, coordinates are its multiples, so that anchors and edges coincide. */
static ChiaroPoint
random_point (GRand *rand, double grid)
{
  double x = g_rand_double_range (rand, 0, SIZE), y = g_rand_double_range (rand, 0, SIZE);

  return grid > 0 ? (ChiaroPoint) { round (x / grid) * grid, round (y / grid) * grid }
                  : (ChiaroPoint) { x, y };
}

static void
add_random_stroke (ChiaroShape *shape, GRand *rand, double grid, gboolean closed)
{
  ChiaroAnchor anchors[8];
  int          n = g_rand_int_range (rand, closed ? 3 : 1, closed ? 9 : 4);
  gsize        first = chiaro_shape_count_anchors (shape);

  for (int i = 0; i < n; i++)
    {
      anchors[i].in = anchors[i].point = anchors[i].out = random_point (rand, grid);
      if (g_rand_int_range (rand, 0, 3) == 0)
        anchors[i].out = random_point (rand, grid);
    }
  g_assert_true (chiaro_shape_add_stroke (shape, anchors, n, closed, NULL));
  for (int i = 0; i < n; i++)
    chiaro_shape_set_color (shape, first + i,
                            &(ChiaroColor) { 0.3 + 0.1 * g_rand_double (rand), 0.5, 0.7, 1 });
}

/* Blank if the engine finds no area. Warnings about stray strokes are fine. */
static Picture *
try_to_render (const ChiaroScene *scene)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 1, NULL, &error);
  ChiaroRect                rect = { -5, -5, SIZE + 10, SIZE + 10 };
  Picture                  *picture;

  if (g_error_matches (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY))
    return g_memdup2 (&(Picture) { rect, g_new0 (float, (gsize) 4 * rect.width * rect.height) },
                      sizeof (Picture));

  g_assert_no_error (error);
  picture = render (surface, rect, NULL, "R'G'B'A float");
  FOR_PIXELS (x, y, picture->rect)
    if (pixel (picture, x, y)[3] != 0)
      {
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 0.5, 0.5 + 1e-6);
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 0.35, 0.05 + STEP);
      }

  return picture;
}

static void
describe (const ChiaroScene *scene, guint32 seed)
{
  g_autofree char *text = g_test_verbose () ? chiaro_scene_to_json (scene) : NULL;

  if (text)
    g_printerr ("seed %u\n%s\n", seed, text);
}

static double
grid_for (guint32 seed)
{
  return seed % 2 ? 25 : 0;
}

static void
test_scribbles_fill_their_area (void)
{
  for (guint32 seed = 0; seed < count_rounds (100); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = MESH_SCENE ("", NULL);
      g_autoptr (Picture)     picture = NULL;

      chiaro_shape_set_fill_rule (first_shape (scene), seed / 2 % 2);
      add_random_stroke (first_shape (scene), rand, grid_for (seed), TRUE);
      describe (scene, seed);
      picture = try_to_render (scene);
      assert_covers_as_cairo (picture, scene);
    }
}

static void
test_tangles_are_solved (void)
{
  guint32 n_drawn = 0;

  for (guint32 seed = 0; seed < count_rounds (100); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = MESH_SCENE ("", NULL, "", NULL);
      g_autoptr (Picture)     picture = NULL;

      first_object (scene)->settings.mesh =
          (ChiaroMeshSettings) { seed % 3 * 4, .edges = seed / 2 % 2 };
      chiaro_shape_set_fill_rule (first_shape (scene), seed / 4 % 2);
      for (int i = 0; i < 6; i++)
        add_random_stroke (first_object (scene)->shapes->pdata[i % 2], rand, grid_for (seed),
                           i < 3);
      describe (scene, seed);
      picture = try_to_render (scene);
      n_drawn += picture_area (picture) > 1;
    }
  g_assert_cmpuint (n_drawn, ==, count_rounds (100));
}

/* Moves each anchor with its handles, and draws the stroke the other way or from another anchor. */
static ChiaroShape *
redraw_by_hand (const ChiaroShape *shape, GRand *rand)
{
  const ChiaroAnchor *given = g_array_index (shape->strokes, ChiaroStroke, 0).anchors;
  ChiaroShape        *copy = chiaro_shape_new (shape->fill_rule);
  gboolean            reversed = g_rand_boolean (rand);
  int                 start = g_rand_int_range (rand, 4, 8), order[4];
  ChiaroAnchor        anchors[4];

  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint  slip = { g_rand_double_range (rand, -1, 1), 0 };
      ChiaroAnchor anchor = given[order[i] = (reversed ? start - i : start + i) % 4];

      slip.y = g_rand_double_range (rand, -1, 1);
      anchors[i] =
          (ChiaroAnchor) { chiaro_point_step (reversed ? anchor.out : anchor.in, slip, 1),
                           chiaro_point_step (anchor.point, slip, 1),
                           chiaro_point_step (reversed ? anchor.in : anchor.out, slip, 1) };
    }
  g_assert_true (chiaro_shape_add_stroke (copy, anchors, 4, TRUE, NULL));
  for (int i = 0; i < 4; i++)
    chiaro_shape_set_color (copy, i, chiaro_shape_get_color (shape, order[i]));

  return copy;
}

static void
test_a_shaky_hand_gives_the_same_picture (void)
{
  for (guint32 seed = 0; seed < count_rounds (10); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) exact =
          quilt_scene ((Quilt) { 9, 100, 0.2, seed % 2 == 1, 0.5, seed });
      g_autoptr (ChiaroScene) shaky = MESH_SCENE ("", NULL);
      g_autoptr (Picture)     wanted = render_scene (exact);
      g_autoptr (Picture)     picture = NULL;

      for (guint i = 0; i < first_object (exact)->shapes->len; i++)
        chiaro_scene_add_shape (shaky,
                                redraw_by_hand (first_object (exact)->shapes->pdata[i], rand));
      chiaro_plate_free (plate_from_scene (shaky));
      picture = render_scene (shaky);

      FOR_PIXELS (x, y, ((ChiaroRect) { 3, 3, 294, 294 }))
        for (int c = 0; c < 4; c++)
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], pixel (wanted, x, y)[c],
                                          4 * STEP);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/scribbles-fill-their-area", test_scribbles_fill_their_area);
  g_test_add_func ("/tangles-are-solved", test_tangles_are_solved);
  g_test_add_func ("/a-shaky-hand-gives-the-same-picture",
                   test_a_shaky_hand_gives_the_same_picture);

  return g_test_run ();
}
