/* Where the colors of anchors come from. */
#include "meshes.h"

#define SQUARE "M0 0 h100 v100 h-100 Z"

static void
test_css (void)
{
  static const struct
  {
    const char *text;
    ChiaroColor color;
  } cases[] = {
    { " RebeccaPurple\n", { 0.4, 0.2, 0.6, 1 } },
    { "#F03", { 1, 0, 0.2, 1 } },
    { "#f036", { 1, 0, 0.2, 0.4 } },
    { "#ff003366", { 1, 0, 0.2, 0.4 } },
    { "transparent", { 0, 0, 0, 0 } },
    { "rgb(255, 51, 300)", { 1, 0.2, 1, 1 } },
    { "rgba( 10% , 20%,-5%, .5 )", { 0.1, 0.2, 0, 0.5 } },
    { "rgb(25.5 0 1e2% / 25%)", { 0.1, 0, 1, 0.25 } },
    { "hsl(120, 100%, 25%)", { 0, 0.5, 0, 1 } },
    { "hsla(-150deg 50% 50% / 0.1)", { 0.25, 0.5, 0.75, 0.1 } },
  };
  static const char *const wrong[] = {
    "",
    "#",
    "#12",
    "#12345",
    "#ggg",
    "f00",
    "reddish",
    "rgb",
    "rgb(1, 2)",
    "rgb(1, 2, 3",
    "rgb(1, 2, 3) x",
    "rgb(1, 2, 3, 4, 5)",
    "rgb(nan, 0, 0)",
    "rgb(0x10, 0, 0)",
    "rgb(1,, 2, 3)",
    "hsl(10%, 1%, 1%)",
  };
  ChiaroColor color;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_assert_true (chiaro_color_parse (cases[i].text, &color));
      g_assert_cmpfloat (fabs (color.r - cases[i].color.r) + fabs (color.g - cases[i].color.g) +
                             fabs (color.b - cases[i].color.b) + fabs (color.a - cases[i].color.a),
                         <, 1e-9);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    if (chiaro_color_parse (wrong[i], &color))
      g_test_fail_printf ("“%s” was read", wrong[i]);
}

static void
test_lists (void)
{
  static const char *const cases[][2] = {
    { "red; blue", "colors is 2, but the number of anchors is 4" },
    { "red; red; red; red; red", "colors is 5" },
    { "red; blue; gren; red", "Color 3, “gren”" },
    { "red;; red; red", "Color 2, “”" },
    { "red, blue, red, red", "separated by semicolons" },
  };
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M0 0 h9 v9 Z", NULL, "M7 2", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (chiaro_scene_parse_colors (scene, cases[i][0], &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
      g_assert_null (chiaro_shape_get_color (first_shape (scene), 0));
    }
  g_assert_false (chiaro_scene_parse_uv (scene, "0,0; 1; 1,1; 0,0", NULL));
  g_assert_false (chiaro_scene_parse_uv (scene, "0,0; 1,nan; 1,1; 0,0", NULL));

  g_assert_true (chiaro_scene_parse_colors (scene, "red;\n red ; red; blue;\n", NULL));
  g_assert_cmpfloat (chiaro_shape_get_color (first_object (scene)->shapes->pdata[1], 0)->b, ==, 1);
}

static void
test_the_gradient_lights_each_mesh (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, NULL, "M200 0 h100 v100 h-100 Z", NULL);
  g_autoptr (Picture)     picture = render_scene (scene);

  for (int x = 0; x <= 200; x += 200)
    {
      assert_color (picture, x + 0.5, 0.5, "white", 2);
      assert_color (picture, x + 99.5, 99.5, "black", 2);
    }
}

static void
test_a_gradient_with_dark_ends (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, NULL);
  g_autoptr (Picture)     picture = NULL;

  set_gradient (scene, "{'stops': [{'at': 0, 'color': '#420'}, {'at': 0.25, 'color': 'gold'}, "
                       "{'at': 1, 'color': '#210'}]}");
  chiaro_scene_set_mesh_gradient (scene, first_object (scene)->gradients[CHIARO_MODE_CONTOUR]);
  picture = render_scene (scene);
  assert_color (picture, 0.5, 0.5, "gold", 2);
  assert_color (picture, 99.5, 99.5, "#210", 2);
}

static void
test_a_blank_anchor_adopts_its_neighbors_color (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, NULL, "M100 0 h100 v100 h-100 Z", "red");
  g_autoptr (Picture)     picture = render_scene (scene);

  assert_color (picture, 99.5, 50, "red", 1);
}

static void
test_blend_spaces (void)
{
  static const char *const middles[] = { "rgb(50% 50% 50%)", "rgb(187.5 187.5 187.5)",
                                         "rgb(99.1 99.1 99.1)" };

  for (int space = 0; space < 3; space++)
    {
      g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, "black; white; white; black");
      g_autoptr (Picture)     picture = NULL;

      first_object (scene)->settings.blend_space = space;
      picture = render_scene (scene);
      assert_color (picture, 50, 50, middles[space], 0.2);
    }
}

/* The picture is a shape on green. Like a layer, it is read between pixels. */
static ChiaroColor
sample (ChiaroPoint point, gpointer picture)
{
  double inside = chiaro_box_contains ((ChiaroBox) { 0, 0, 300, 300 }, point)
                      ? value_at (picture, point.x, point.y, 3)
                      : 0;

  return (ChiaroColor) { point.x / 300, 1 - inside, point.y / 300, 1 };
}

static void
test_samples_avoid_the_background (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M10.3 10.6 L150 20 L60 60 L290 100 L150 120 V200 "
                  "C100 300 20 250 10 200 Z M40 120 h40 v40 h-40 Z",
                  "red", "M150 120 h100 v80 h-100 Z M200 160", "red", "M20 280 h200 v4 h-200 Z",
                  "red", "M2 180 H280", "red");
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture) mask = render (surface, (ChiaroRect) { 0, 0, 300, 300 }, NULL, "RGBA float");

  g_assert_true (chiaro_scene_sample_colors (scene, sample, mask, NULL));
  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    for (gsize i = 0; i < chiaro_shape_count_anchors (first_object (scene)->shapes->pdata[s]); i++)
      g_assert_cmpfloat (chiaro_shape_get_color (first_object (scene)->shapes->pdata[s], i)->g, <,
                         1e-6);

  g_assert_cmpfloat_with_epsilon (
      chiaro_shape_get_color (first_object (scene)->shapes->pdata[1], 1)->r * 300, 247.5, 0.01);
  g_assert_cmpfloat_with_epsilon (
      chiaro_shape_get_color (first_object (scene)->shapes->pdata[1], 4)->r * 300, 200, 1e-9);
  g_assert_cmpmem (chiaro_shape_get_color (first_shape (scene), 4), sizeof (ChiaroColor),
                   chiaro_shape_get_color (first_object (scene)->shapes->pdata[1], 0),
                   sizeof (ChiaroColor));
}

static void
test_failures (void)
{
  g_autoptr (ChiaroScene) line = MESH_SCENE ("M0 0 h100 Z M5 5", NULL);
  g_autoptr (ChiaroScene) textured = MESH_SCENE (SQUARE, NULL);
  g_autoptr (GError)      empty = NULL;
  g_autoptr (GError)      missing = NULL;

  g_assert_null (chiaro_scene_solve (line, 1, NULL, &empty));
  g_assert_error (empty, CHIARO_ERROR, CHIARO_ERROR_EMPTY);

  chiaro_shape_set_texture (first_shape (textured), "Bark");
  g_assert_null (chiaro_scene_solve (textured, 1, NULL, &missing));
  g_assert_nonnull (strstr (missing->message, "“Bark”"));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/css", test_css);
  g_test_add_func ("/lists", test_lists);
  g_test_add_func ("/the-gradient-lights-each-mesh", test_the_gradient_lights_each_mesh);
  g_test_add_func ("/a-gradient-with-dark-ends", test_a_gradient_with_dark_ends);
  g_test_add_func ("/a-blank-anchor-adopts-its-neighbors-color",
                   test_a_blank_anchor_adopts_its_neighbors_color);
  g_test_add_func ("/blend-spaces", test_blend_spaces);
  g_test_add_func ("/samples-avoid-the-background", test_samples_avoid_the_background);
  g_test_add_func ("/failures", test_failures);

  return g_test_run ();
}
