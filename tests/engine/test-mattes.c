/* Results from traced pixels keep those pixels' alpha, which is the reference. */
#include "edit/merge.h"
#include "edit/transform.h"
#include "geometry/bezier.h"
#include "geometry/shape.h"
#include "masks.h"

#define AREA ((ChiaroRect) { -8, -8, 112, 96 })

static const char *const sprite[] = {
  "....####....", "..########..", ".##.####.##.", ".##########.", "############", "#.########.#",
  "#.#......#.#", "...##..##...", "............", ".#..#....#..", "...#.....#..", "..#......#..",
};

static const char *const source_names[] = { "sprite", "soft", "translucent" };

static const char *const looks[] = {
  "'contour': {}",
  "'contour': {'output': 'normal'}",
  "'contour': {'output': 'height', 'width': 2}",
  "'contour': {'preset': 'gold'}",
  "'contour': {'skew-x': 0.5}",
  "'mode': 'diffusion-mesh', 'diffusion-mesh': {'weld': 0}",
  "'mode': 'shading-curves', 'shading-curves': {'base': 'regions', 'gap': 0}",
  "'mode': 'paint'",
  "'mode': 'paint', 'paint': {'kind': 'radial'}",
  "'mode': 'paint', 'paint': {'kind': 'lattice'}",
  "'mode': 'paint', 'paint': {'kind': 'coons'}",
};

static Mask *
draw_source (int kind)
{
  Mask *mask = mask_new ((ChiaroRect) { 3, 5, 90, 70 });

  FOR_PIXELS (x, y, mask->rect)
    {
      double depth = 22 - hypot (x - 45, y - 40);

      if (kind == 0 && x >= 20 && x < 32 && y >= 30 && y < 42)
        *cell (mask, x, y) = sprite[y - 30][x - 20] == '#' ? 255 : 0;
      else if (kind > 0)
        *cell (mask, x, y) =
            (guint8) (kind == 1 ? 255 * CLAMP (0.5 + depth / 20, 0, 1) : 90 * CLAMP (depth, 0, 1));
    }
  if (kind == 1)
    *cell (mask, 90, 7) = 9;

  return mask;
}

static ChiaroShape *
trace_with_matte (const Mask *mask, gboolean of_selection)
{
  ChiaroRect        rect = mask->rect;
  ChiaroShape      *shape = trace (mask);
  ChiaroMatte      *matte = chiaro_matte_new (rect, of_selection);
  g_autofree float *alpha = g_new (float, (gsize) rect.width *rect.height);

  FOR_PIXELS (x, y, rect)
    alpha[(y - rect.y) * rect.width + x - rect.x] = (float) *cell (mask, x, y) / 255;
  for (int y = 0; y < rect.height; y += CHIARO_MATTE_BAND)
    chiaro_matte_add_band (matte, y, alpha + (gsize) y * rect.width);
  chiaro_shape_take_matte (shape, matte);

  return shape;
}

static ChiaroScene *
make_scene (const char *look, ChiaroShape *shape)
{
  ChiaroScene *scene =
      scene_from_json ("{'version': 1, 'width': 100, 'height': 80, 'shapes': [], %s}", look);

  chiaro_scene_add_shape (scene, shape);
  return scene;
}

static Picture *
draw (const ChiaroScene *scene)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, AREA, NULL, "R'G'B'A float");
}

static float
alpha_of (const Mask *mask, int x, int y)
{
  return chiaro_box_contains (chiaro_rect_to_box (mask->rect), (ChiaroPoint) { x + 0.5, y + 0.5 })
             ? (float) *cell (mask, x, y) / 255
             : 0;
}

static int
count_wrong (const ChiaroScene *scene, const Mask *mask)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       picture = render (surface, AREA, NULL, "R'G'B'A float");
  ChiaroBox                 bounds = chiaro_surface_get_bounds (surface);
  int                       n = 0;

  FOR_PIXELS (x, y, AREA)
    n += fabsf (pixel (picture, x, y)[3] - alpha_of (mask, x, y)) > 1e-6 ||
         (alpha_of (mask, x, y) > 0 &&
          ! chiaro_box_contains (bounds, (ChiaroPoint) { x + 0.5, y + 0.5 }));

  return n;
}

static void
test_every_mode (gconstpointer kind)
{
  g_autoptr (Mask) mask = draw_source (GPOINTER_TO_INT (kind));

  for (gsize i = 0; i < G_N_ELEMENTS (looks); i++)
    {
      g_autoptr (ChiaroScene) scene = make_scene (looks[i], trace_with_matte (mask, FALSE));
      g_autofree char        *json = chiaro_scene_to_json (scene);
      g_autoptr (ChiaroScene) loaded = chiaro_scene_from_json (json, -1, NULL);

      g_test_message ("%s", looks[i]);
      g_assert_cmpint (count_wrong (scene, mask), ==, 0);
      g_assert_cmpint (count_wrong (loaded, mask), ==, 0);
      chiaro_shape_take_matte (first_shape (scene), NULL);
      first_shape (scene)->omits_details = FALSE;
      g_assert_cmpint (count_wrong (scene, mask), >, 10);
    }
}

/* The normal of a cone is the same all along a ray, beyond its foot too. */
static void
test_soft_edge_has_the_rims_color (void)
{
  g_autoptr (Mask)        mask = draw_source (1);
  g_autoptr (ChiaroScene) scene = make_scene (looks[1], trace_with_matte (mask, FALSE));
  g_autoptr (Picture)     picture = draw (scene);

  FOR_PIXELS (x, y, mask->rect)
    if (*cell (mask, x, y) > 0 && *cell (mask, x, y) < 200 && x < 85)
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0],
                                      0.5 + (x - 45) / hypot (x - 45, y - 40) / sqrt (8), 0.03);
}

static void
test_every_round_and_rectangle (void)
{
  g_autoptr (Mask)         mask = draw_source (1);
  g_autoptr (ChiaroScene)  scene = make_scene (looks[5], trace_with_matte (mask, FALSE));
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  ChiaroMatrix             zoom = { 4, 0, 0, 4, 0, 0 };
  ChiaroRect               whole = { 0, 0, 400, 320 }, part = { 61, 77, 50, 90 };
  ChiaroSurface           *surface = chiaro_solver_start (solver, scene, 4, NULL, NULL);

  for (gboolean is_last = FALSE; ! is_last;)
    {
      g_autoptr (Picture) all = render (surface, whole, &zoom, "RGBA float");
      g_autoptr (Picture) some = render (surface, part, &zoom, "RGBA float");

      FOR_PIXELS (x, y, whole)
        g_assert_cmpfloat (pixel (all, x, y)[3], ==, alpha_of (mask, x / 4, y / 4));
      FOR_PIXELS (x, y, part)
        g_assert_cmpmem (pixel (all, x, y), 4 * sizeof (float), pixel (some, x, y),
                         4 * sizeof (float));
      chiaro_surface_unref (surface);
      is_last = chiaro_solver_is_finished (solver);
      surface = is_last ? NULL : chiaro_solver_refine (solver, NULL, NULL);
    }
}

/* The layer is white, and lacks the mask that its matte has. */
static void
test_base_layer (void)
{
  static const char *const bases[] = {
    "'contour': {'output': 'opacity', 'reverse': true, 'width': 1000, 'layer': 'L'}",
    "'mode': 'shading-curves', 'shading-curves': {'layer': 'L', 'gap': 0}",
  };
  g_autoptr (Mask)        mask = draw_source (1);
  g_autofree guint8      *white = memset (g_malloc (32000), 255, 32000);
  g_autoptr (ChiaroImage) layer =
      chiaro_image_new (100, 80, babl_format ("R'G'B'A u8"), white, NULL);

  for (int i = 0; i < 4; i++)
    {
      g_autoptr (ChiaroScene) scene = make_scene (bases[i / 2], trace_with_matte (mask, i % 2));
      g_autoptr (Picture)     picture = NULL;

      chiaro_scene_set_texture (scene, "L", layer);
      picture = draw (scene);
      FOR_PIXELS (x, y, mask->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3],
                                        i == 3 ? 1 : alpha_of (mask, x, y), i < 2 ? 0.025 : 1e-6);
    }
}

static void
test_beside_a_plain_shape (void)
{
  g_autoptr (Mask)        mask = draw_source (0);
  g_autoptr (ChiaroScene) scene = make_scene (looks[0], trace_with_matte (mask, FALSE));

  add_shape (scene, "M50 10h20v30h-20z", CHIARO_FILL_NONZERO);
  FOR_PIXELS (x, y, ((ChiaroRect) { 50, 10, 20, 30 }))
    *cell (mask, x, y) = 255;
  g_assert_cmpint (count_wrong (scene, mask), ==, 0);
}

static void
test_outward_results_keep_their_own (void)
{
  static const char *const outward[] = {
    "'contour': {'side': 'outside', 'width': 3}",
    "'contour': {'side': 'both', 'width': 3}",
    "'mode': 'shading-curves', 'shading-curves': {'base': 'regions', 'side': 'both', 'gap': 0}",
    "'mode': 'paint', 'paint': {'kind': 'lattice', 'clip': false}",
  };
  g_autoptr (Mask) mask = draw_source (2);

  for (gsize i = 0; i < G_N_ELEMENTS (outward); i++)
    {
      g_autoptr (ChiaroScene) with = make_scene (outward[i], trace_with_matte (mask, FALSE));
      g_autoptr (ChiaroScene) without = make_scene (outward[i], trace (mask));
      g_autoptr (Picture)     a = draw (with), b = draw (without);

      g_assert_cmpfloat (picture_area (a), ==, picture_area (b));
    }
}

static void
test_edits (void)
{
  g_autoptr (Mask)        mask = draw_source (1);
  g_autoptr (ChiaroShape) shape = trace_with_matte (mask, FALSE);
  ChiaroAnchor           *anchors = stroke_of (shape, 0)->anchors;

  chiaro_shape_add_svg (shape, "M45 40M0 40H99", NULL);
  g_assert_nonnull (chiaro_shape_get_matte (shape));
  anchors[0] = chiaro_anchor_move (anchors[0], (ChiaroPoint) { 0.5, 0 });
  g_assert_null (chiaro_shape_get_matte (shape));
  anchors[0] = chiaro_anchor_move (anchors[0], (ChiaroPoint) { -0.5, 0 });
  g_assert_nonnull (chiaro_shape_get_matte (shape));
  chiaro_shape_add_svg (shape, "M0 0H9V9", NULL);
  g_assert_null (chiaro_shape_get_matte (shape));
}

static void
test_transforms (void)
{
  for (int kind = 0; kind < 2; kind++)
    {
      g_autoptr (Mask)        mask = draw_source (kind);
      g_autoptr (ChiaroScene) scene = make_scene (looks[0], trace_with_matte (mask, FALSE));
      g_autoptr (Picture)     turned = NULL, halved = NULL;
      double                  area;

      chiaro_scene_transform (scene, (ChiaroMatrix) { 0, -1, -1, 0, 80, 85 });
      turned = draw (scene);
      area = picture_area (turned);
      FOR_PIXELS (x, y, mask->rect)
        g_assert_cmpfloat (pixel (turned, 79 - y, 84 - x)[3], ==, alpha_of (mask, x, y));

      chiaro_scene_transform (scene, (ChiaroMatrix) { .xx = 0.5, .yy = 0.5 });
      g_assert_cmpint (chiaro_shape_get_matte (first_shape (scene)) != NULL, ==, kind);
      halved = kind == 1 ? draw (scene) : NULL;
      if (halved)
        g_assert_cmpfloat_with_epsilon (picture_area (halved), area / 4, 0.5);
    }
}

static void
test_follows_its_source (void)
{
  g_autoptr (Mask)        old = draw_source (0), now = draw_source (1);
  g_autoptr (ChiaroShape) before = trace_with_matte (old, FALSE),
                          after = trace_with_matte (now, FALSE);
  g_autoptr (ChiaroScene) scene = make_scene (looks[0], chiaro_shape_copy (before));

  first_shape (scene)->source = 1;
  chiaro_shape_set_origins (first_shape (scene));
  chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = after }, 1);
  g_assert_cmpint (count_wrong (scene, now), ==, 0);
}

/* Python's zlib gave the text, from the bytes 0, 51, 255 and 102. */
static void
test_file (void)
{
  static const char *const cases[][2] = {
    { "'width': 2, 'height': 2, 'transform': [1, 0, 0, 1, 4, 6]", NULL },
    { "'width': 2, 'height': 3, 'transform': [1, 0, 0, 1, 4, 6]", "2 by 3" },
    { "'width': 2, 'height': 1, 'transform': [1, 0, 0, 1, 4, 6]", "2 by 1" },
    { "'width': 2, 'height': 2, 'transform': [1, 0, 0, 0, 4, 6]", "matte.transform" },
    { "'width': 2, 'height': 2, 'transform': [1e9, 0, 0, 1, 4, 6]", "matte.transform" },
    { "'width': 99999, 'height': 99999, 'transform': [1, 0, 0, 1, 4, 6]", "more than" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          g_strdup_printf ("{'version': 1, 'width': 9, 'height': 9, 'shapes': [{'path': 'M4 "
                           "7h1v1h-1z', 'matte': {%s, 'alpha': 'eJxjMP6fBgADAQGZ'}}]}",
                           cases[i][0]);
      g_autofree char        *json = with_double_quotes (text);
      g_autoptr (GError)      error = NULL;
      g_autoptr (ChiaroScene) scene = chiaro_scene_from_json (json, -1, &error);
      g_autoptr (Picture)     picture = scene ? draw (scene) : NULL;

      g_assert_cmpint (scene == NULL, ==, cases[i][1] != NULL);
      if (! scene)
        g_assert_nonnull (strstr (error->message, cases[i][1]));
      for (int k = 0; scene && k < 4; k++)
        g_assert_cmpfloat_with_epsilon (pixel (picture, 4 + k % 2, 6 + k / 2)[3],
                                        ((float[]) { 0, 0.2f, 1, 0.4f })[k], 1e-6);
    }
}

/* A dot is a square of 1 px, so a sharp outline of 3 px round it covers 7 x 7 less the dot. */
static void
test_dots_and_holes (void)
{
  g_autoptr (Mask)        mask = mask_new ((ChiaroRect) { 0, 0, 90, 70 });
  g_autoptr (ChiaroScene) scene = NULL;
  g_autoptr (Picture)     picture = NULL;
  double                  area = 0;

  for (int i = 10; i < 30; i++)
    *cell (mask, 60 + i, 25 + i) = 255;
  *cell (mask, 10, 10) = *cell (mask, 30, 10) = *cell (mask, 31, 10) = 255;
  FOR_PIXELS (x, y, ((ChiaroRect) { 10, 30, 9, 9 }))
    *cell (mask, x, y) = x == 14 && y == 34 ? 0 : 255;
  FOR_PIXELS (x, y, ((ChiaroRect) { 50, 10, 1, 30 }))
    *cell (mask, x, y) = 255;
  scene = make_scene ("'contour': {'side': 'outside', 'width': 3, 'miter-limit': 0}", trace (mask));
  picture = draw (scene);

  g_assert_cmpfloat_with_epsilon (pixel (picture, 14, 34)[3], 1, 1e-3);
  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 45, 70 }))
    area += pixel (picture, x, y)[3];
  g_assert_cmpfloat_with_epsilon (area, (49 - 1) + (56 - 2) + (225 - 80), 0.01);
  FOR_PIXELS (x, y, ((ChiaroRect) { 45, 12, 10, 26 }))
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], x != 50 && ABS (x - 50) <= 3, 0.03);
  for (int i = 10; i < 30; i++)
    g_assert_cmpfloat_with_epsilon (pixel (picture, 60 + i - 2, 25 + i + 1)[3] *
                                        pixel (picture, 60 + i + 1, 25 + i - 2)[3],
                                    1, 0.03);
}

static void
test_omissions_are_told (void)
{
  for (int kind = 0; kind < 3; kind++)
    {
      g_autoptr (Mask)          mask = mask_new ((ChiaroRect) { 0, 0, 300, 300 });
      g_autoptr (ChiaroScene)   scene = NULL;
      g_autoptr (ChiaroSurface) surface = NULL;

      FOR_PIXELS (x, y, mask->rect)
        if (x < 20 && y < 20)
          *cell (mask, x, y) = 255;
        else if (kind == 0)
          *cell (mask, x, y) = x / 2 == 20 && y / 2 == 20 ? 64 : 0;
        else
          *cell (mask, x, y) = kind == 1 ? 120 * (x / 2 == 20) : 255 * (x % 5 == 2 && y % 5 == 2);
      scene = make_scene ("'contour': {'side': 'outside', 'width': 3}", trace (mask));
      surface = chiaro_scene_solve (scene, 1, NULL, NULL);
      g_assert_nonnull (strstr (chiaro_surface_get_warning (surface), "left out"));
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/mattes/every-mode", source_names, G_N_ELEMENTS (source_names),
                      test_every_mode);
  g_test_add_func ("/mattes/soft-edge-has-the-rims-color", test_soft_edge_has_the_rims_color);
  g_test_add_func ("/mattes/every-round-and-rectangle", test_every_round_and_rectangle);
  g_test_add_func ("/mattes/base-layer", test_base_layer);
  g_test_add_func ("/mattes/beside-a-plain-shape", test_beside_a_plain_shape);
  g_test_add_func ("/mattes/outward-results-keep-their-own", test_outward_results_keep_their_own);
  g_test_add_func ("/mattes/edits", test_edits);
  g_test_add_func ("/mattes/transforms", test_transforms);
  g_test_add_func ("/mattes/follows-its-source", test_follows_its_source);
  g_test_add_func ("/mattes/file", test_file);
  g_test_add_func ("/specks/dots-and-holes", test_dots_and_holes);
  g_test_add_func ("/specks/omissions-are-told", test_omissions_are_told);
  return g_test_run ();
}
