/* From strokes as people draw them to meshes. */
#include "cairo-coverage.h"
#include "meshes.h"
#include "outlines.h"

#define SQUARE "M0 0 h100 v100 h-100 Z"

static guint
count_meshes (const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) plans =
      chiaro_object_plan_meshes (first_object (scene), 1, &(guint) { 0 }, NULL, NULL);

  return plans->len;
}

static void
assert_alpha (const Picture *picture, ChiaroRect area, double alpha)
{
  FOR_PIXELS (x, y, area)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], alpha, 1e-3);
}

static double
greatest_step (const Picture *picture, ChiaroRect area)
{
  double worst = 0;

  FOR_PIXELS (x, y, area)
    for (int c = 0; c < 3; c++)
      worst = fmax (worst, fmaxf (fabsf (pixel (picture, x + 1, y)[c] - pixel (picture, x, y)[c]),
                                  fabsf (pixel (picture, x, y + 1)[c] - pixel (picture, x, y)[c])));

  return worst;
}

static void
test_shapes_fill_their_area (void)
{
  static const char *const paths[] = {
    "M10 50 C40 -20 160 -20 190 50 C160 90 40 90 10 50 Z",
    "M10 50 C200 -60 200 160 10 50 Z",
    "M10 10 C200 0 200 200 10 190 C190 190 190 10 10 10 Z",
    "M0 0 h200 v200 h-60 v-150 h-80 v150 h-60 Z",
    "M0 0 h200 v200 h-200 Z M20 20 h160 v160 h-160 Z M60 60 h80 v80 h-80 Z M90 90 h20 v20 Z",
    "M0 0 h200 v200 h-200 Z M1 1 h198 v198 h-198 Z",
    "M0 0 h200 v200 h-200 Z M0 100 l80 -40 v80 Z",
    "M0 0 L200 200 V0 L0 200 Z",
    "M100 0 L160 190 L0 70 H200 L40 190 Z",
    "M0 0 L200 0.3 L200 0.6 Z",
    "M0 0 h100 h0 h1e-5 v100 h80 h-180 Z",
    "M10 10 C200 0 200 200 10 190",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroScene) scene = MESH_SCENE (paths[i], NULL);
      g_autoptr (Picture)     picture = render_scene (scene);

      g_test_message ("%s", paths[i]);
      assert_covers_as_cairo (picture, scene);
    }
}

static void
test_glyphs (void)
{
  static const struct
  {
    const char *pattern;
    double      weight;
  } fonts[] = { { "Inter Variable:style=Regular", 830 },
                { "Inter Variable:style=Regular", 100 },
                { "Dancing Script:style=Regular", 0 } };

  for (gsize i = 0; i < G_N_ELEMENTS (fonts); i++)
    {
      g_autoptr (Font) font = font_open (fonts[i].pattern, fonts[i].weight);

      for (const char *c = "ABHKQRXabefgkqt48&@"; *c; c++)
        {
          g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 150);
          g_autoptr (Picture)     picture = NULL;

          first_object (scene)->settings.mode = CHIARO_MODE_DIFFUSION_MESH;
          first_object (scene)->settings.mesh.weld = 0;
          picture = render_scene (scene);
          g_test_message ("%c in %s", *c, fonts[i].pattern);
          assert_covers_as_cairo (picture, scene);
          g_assert_cmpuint (count_meshes (scene), ==, 1);
        }
    }
}

static void
test_two_hundred_anchors (void)
{
  g_autoptr (ChiaroRings) ring = wavy_ring (200);
  g_autoptr (ChiaroScene) scene = scene_from_rings (ring);
  g_autoptr (Picture)     picture = NULL;

  first_object (scene)->settings.mode = CHIARO_MODE_DIFFUSION_MESH;
  for (int i = 0; i < 200; i++)
    chiaro_shape_set_color (first_shape (scene), i, &(ChiaroColor) { i % 2, i / 200.0, 0.5, 1 });
  picture = render_scene (scene);

  assert_covers_as_cairo (picture, scene);
  assert_color (picture, 512, 512, "rgb(50% 50% 50%)", 30);
}

static void
test_a_hand_drawn_neighbor_is_welded (void)
{
  static const char *const neighbors[] = {
    "M101 1.5 H200 V100 L98.5 99 C131 71 69 29 101 1.5 Z",
    "M101 1.5 C72 31 128 72 98.5 99 L200 100 V0 Z",
    "M101 1.5 C86 15 93 32 101 50.5 C107 67 116 86 99 101 L200 100 V0 Z",
    "M200 0 L101 1.5 C72 31 128 72 98.5 99 L200 100 L201 1",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (neighbors); i++)
    {
      g_autoptr (ChiaroScene) scene =
          MESH_SCENE ("M0 0 H100 C70 30 130 70 100 100 H0 Z", "#c638", neighbors[i], "#c638");
      g_autoptr (Picture) picture = render_scene (scene);

      g_assert_cmpuint (count_meshes (scene), ==, 1);
      assert_alpha (picture, (ChiaroRect) { 0, 2, 199, 96 }, 8 / 15.0);

      first_object (scene)->settings.mesh.weld = 0.5;
      if (g_str_has_suffix (neighbors[i], "Z"))
        g_assert_cmpuint (count_meshes (scene), ==, 2);
    }
}

static void
test_distant_edges_stay_apart (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE (SQUARE, "red", "M100 0 H200 V100 H100 C110 70 110 30 100 0 Z", "red");
  g_autoptr (Picture) picture = render_scene (scene);

  assert_covers_as_cairo (picture, scene);
}

static void
test_overlapping_shapes_are_not_bent (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE (SQUARE, "red", "M50 50 L102 30 L130 60 L101.5 101.5 Z", "red");
  g_autoptr (Picture) picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (pixel (picture, 101, 100)[3], 1, 0.1);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 101, 30)[3], 1 - 20 / 52.0 / 2, 1e-3);
  assert_alpha (picture, (ChiaroRect) { 100, 0, 5, 29 }, 0);
}

static void
test_anchors_on_a_neighbors_edge (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, "black", "M101 30 h60 v40 h-62 Z", "white");
  g_autoptr (Picture)     picture = render_scene (scene);

  g_assert_cmpuint (count_meshes (scene), ==, 1);
  assert_alpha (picture, (ChiaroRect) { 0, 30, 160, 40 }, 1);
  assert_color (picture, 100, 50, "white", 0.5);
  assert_color (picture, 99.49, 15, "rgb(50% 50% 50%)", 3);
  g_assert_cmpfloat (greatest_step (picture, (ChiaroRect) { 90, 32, 20, 36 }), <, 0.03);
}

static void
test_touching_shapes_leave_no_seam (void)
{
  static const char *const colors[] = { "#f008", "#00f8" };

  for (int hard = 0; hard < 2; hard++)
    {
      g_autoptr (ChiaroScene) scene =
          MESH_SCENE (SQUARE, colors[0], "M100 0 h100 v100 h-100 Z", colors[hard]);
      g_autoptr (ChiaroSurface) surface = solve (scene);
      ChiaroMatrix              turn = rotation (17);
      g_autoptr (Picture)       picture =
          render (surface, (ChiaroRect) { 50, 55, 60, 40 }, &turn, "R'G'B'A float");
      int n_mixed = 0;

      assert_alpha (picture, picture->rect, 8 / 15.0);
      FOR_PIXELS (x, y, picture->rect)
        n_mixed += pixel (picture, x, y)[0] > 0.01 && pixel (picture, x, y)[2] > 0.01;
      g_assert_true (hard ? n_mixed >= 40 && n_mixed < 60 : n_mixed == 0);
    }
}

static void
test_hard_edges (void)
{
  g_autoptr (ChiaroScene) tapering =
      MESH_SCENE (SQUARE, "black", "M100 0 h100 v100 h-100 Z", "white; white; black; black");
  g_autoptr (ChiaroScene) bricks =
      MESH_SCENE (SQUARE, "red", "M100 0 h50 v40 h-50 Z M100 40 h50 v60 h-50 Z", "blue");
  g_autoptr (Picture) first = render_scene (tapering);
  g_autoptr (Picture) second = render_scene (bricks);

  assert_color (first, 99.5, 25, "black", 0.1);
  assert_color (first, 100.5, 25, "rgb(75% 75% 75%)", 0.5);
  assert_color (second, 99.5, 40, "red", 0.1);
  assert_color (second, 100.5, 40, "blue", 0.1);
}

static void
test_an_open_stroke_splits (void)
{
  static const char *const strokes[] = { "M50 -20 V130", "M50 2 V99" };

  for (gsize i = 0; i < G_N_ELEMENTS (strokes); i++)
    {
      g_autoptr (ChiaroScene) scene =
          MESH_SCENE (SQUARE, "gray; white; white; gray", strokes[i], "gray");
      g_autoptr (Picture) picture = render_scene (scene);

      /* The left half has only gray nodes now. */
      FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 50, 100 }))
        assert_color (picture, x + 0.5, y + 0.5, "gray", 0.01);
      assert_color (picture, 100, 50, "white", 0.5);
      g_assert_cmpfloat_with_epsilon (picture_area (picture), 1e4, 1e-3);
    }
}

static void
test_strokes_and_anchors_inside (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 h400 v400 h-400 Z", "black", "M80 100 H320 M200 40 V160 M200 300",
                  "#f00; #00f; #f00; #00f; #0f0");
  g_autoptr (ChiaroScene) loop = MESH_SCENE (SQUARE " M30 30 h40 v40 h-40 V31",
                                             "black; black; black; black; red; red; red; red; red");
  g_autoptr (Picture)     picture = render_scene (scene);
  g_autoptr (Picture)     looped = render_scene (loop);

  assert_color (picture, 140, 100, "rgb(75% 0 25%)", 0.5);
  assert_color (picture, 200, 130, "rgb(25% 0 75%)", 0.5);
  assert_color (picture, 200, 300, "#0f0", 0.5);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 16e4, 1e-2);
  assert_color (looped, 50, 50, "red", 0.01);

  picture_free (picture);
  first_object (scene)->settings.mesh.edges = CHIARO_EDGES_SMOOTH;
  picture = render_scene (scene);
  assert_color (picture, 140, 100, "rgb(75% 0 25%)", 0.5);
}

static void
test_an_anchor_colors_one_of_a_stack (void)
{
  g_autoptr (ChiaroScene) above =
      MESH_SCENE (SQUARE, "black", circle (50, 50, 20), "blue", "M50 50", "red");
  g_autoptr (ChiaroScene) within =
      MESH_SCENE (SQUARE " M50 50", "black; black; black; black; red", circle (50, 50, 20), "blue");
  g_autoptr (Picture) first = render_scene (above);
  g_autoptr (Picture) second = render_scene (within);

  assert_color (first, 50, 50, "red", 2);
  assert_color (first, 50, 25, "black", 0.01);
  assert_color (second, 50, 50, "blue", 0.1);
  g_assert_cmpfloat (value_at (second, 50, 25, 0), >, 0.5);
}

static void
test_a_stray_anchor_is_reported (void)
{
  g_autoptr (ChiaroScene)   scene = MESH_SCENE (SQUARE " M300 0 M300 50 h40", NULL);
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 1, NULL, NULL);

  g_assert_true (
      g_str_has_prefix (chiaro_surface_get_warning (surface), "2 open strokes or lone anchors"));
  g_assert_cmpfloat (chiaro_surface_get_bounds (surface).x1, ==, 100);
}

static void
test_a_filled_hole_joins_its_ring (void)
{
  g_autofree char *path =
      g_strconcat (circle (60, 60, 60), circle (60, 60, 30), circle (61, 59.5, 30.5), NULL);
  g_autoptr (ChiaroScene) scene = MESH_SCENE (path, "#0008");
  g_autoptr (Picture)     picture = render_scene (scene);

  g_assert_cmpuint (count_meshes (scene), ==, 1);
  assert_alpha (picture, (ChiaroRect) { 20, 20, 80, 80 }, 8 / 15.0);
}

/* The third shape hangs from the second, and reaches back over the first. */
static void
test_a_mesh_may_overlap_itself (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 h100.5 v100 h-100.5 Z", "#f008", "M100.5 0 h100 v100.5 l-60 0 l-40 -0.5 Z",
                  "#f008", "M200.5 100.5 v60 h-170 v-110 h30 v80 h80 v-30 Z", "#f008");
  g_autoptr (Picture) picture = render_scene (scene);

  g_assert_cmpuint (count_meshes (scene), ==, 1);
  assert_alpha (picture, (ChiaroRect) { 35, 55, 20, 40 }, 1 - 49 / 225.0);
  assert_alpha (picture, (ChiaroRect) { 70, 0, 120, 95 }, 8 / 15.0);
  assert_alpha (picture, (ChiaroRect) { 145, 90, 50, 60 }, 8 / 15.0);
}

static void
test_clip (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE (SQUARE, "black; white; white; black");
  g_autoptr (Picture)     picture = NULL;

  chiaro_shape_set_clip (first_shape (scene), (ChiaroBox) { -5, -5, 50, 200 });
  picture = render_scene (scene);
  g_assert_cmpint (picture->rect.width, ==, 50);
  assert_color (picture, 50, 50, "rgb(50% 50% 50%)", 0.1);
}

static void
test_scale_and_place_do_not_matter (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M0 0 C50 -20 80 30 100 0 V100 H0 Z M30 60", "red; blue; white; black; lime");
  g_autoptr (ChiaroScene)   far = MESH_SCENE ("M1e6 0 c5e4 -2e4 8e4 3e4 1e5 0 V1e5 H1e6 Z m3e4 6e4",
                                              "red; blue; white; black; lime");
  g_autoptr (ChiaroSurface) surface = solve (far);
  g_autoptr (Picture)       plain = render_scene (scene);
  g_autoptr (Picture)       shrunk = render (
      surface, plain->rect, &(ChiaroMatrix) { 1e-3, 0, 0, 1e-3, -1000, 0 }, "R'G'B'A float");

  g_assert_cmpfloat (color_difference (plain, shrunk), <, 1.5 * STEP);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/shapes-fill-their-area", test_shapes_fill_their_area);
  g_test_add_func ("/glyphs", test_glyphs);
  if (! IS_SANITIZED)
    g_test_add_func ("/two-hundred-anchors", test_two_hundred_anchors);
  g_test_add_func ("/a-hand-drawn-neighbor-is-welded", test_a_hand_drawn_neighbor_is_welded);
  g_test_add_func ("/distant-edges-stay-apart", test_distant_edges_stay_apart);
  g_test_add_func ("/overlapping-shapes-are-not-bent", test_overlapping_shapes_are_not_bent);
  g_test_add_func ("/anchors-on-a-neighbors-edge", test_anchors_on_a_neighbors_edge);
  g_test_add_func ("/touching-shapes-leave-no-seam", test_touching_shapes_leave_no_seam);
  g_test_add_func ("/hard-edges", test_hard_edges);
  g_test_add_func ("/an-open-stroke-splits", test_an_open_stroke_splits);
  g_test_add_func ("/strokes-and-anchors-inside", test_strokes_and_anchors_inside);
  g_test_add_func ("/an-anchor-colors-one-of-a-stack", test_an_anchor_colors_one_of_a_stack);
  g_test_add_func ("/a-stray-anchor-is-reported", test_a_stray_anchor_is_reported);
  g_test_add_func ("/a-filled-hole-joins-its-ring", test_a_filled_hole_joins_its_ring);
  g_test_add_func ("/a-mesh-may-overlap-itself", test_a_mesh_may_overlap_itself);
  g_test_add_func ("/clip", test_clip);
  g_test_add_func ("/scale-and-place-do-not-matter", test_scale_and_place_do_not_matter);

  return g_test_run ();
}
