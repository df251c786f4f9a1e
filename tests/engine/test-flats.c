/* Flat art that cairo has drawn, parted into areas and inflated. */
#include <cairo.h>

#include "edit/flats.h"
#include "masks.h"
#include "meshes.h"
#include "outlines.h"
#include "trace/flats.h"

#define SIDE  200
#define WHOLE ((ChiaroRect) { 0, 0, SIDE, SIDE })
#define USUAL ((ChiaroFlatting) { 0.04, 8 })

typedef struct
{
  double  x, y, radius;
  guint32 rgb;
  double  line; /* the width of its outline, if only that is drawn */
} Disc;

/* The eye and the nose lie on the face, and the ear is behind it. */
static const Disc face[] = { { 160, 45, 28, 0x8a5a2b, 0 },
                             { 100, 105, 80, 0xffcc00, 0 },
                             { 70, 80, 12, 0x3366cc, 0 },
                             { 100, 125, 20, 0xcc3333, 0 },
                             { 0, 0, 0, 0, 0 } };

/* R'G'B'A. `noise` is in 255ths, in blocks as JPEG leaves it. */
static guint8 *
paint (const Disc *discs, int noise)
{
  cairo_surface_t  *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  cairo_t          *cr = cairo_create (surface);
  guint8           *pixels = g_malloc0 ((gsize) 4 * SIDE * SIDE);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (const Disc *disc = discs; disc->radius > 0; disc++)
    {
      cairo_set_source_rgb (cr, (disc->rgb >> 16) / 255.0, (disc->rgb >> 8 & 255) / 255.0,
                            (disc->rgb & 255) / 255.0);
      cairo_set_line_width (cr, disc->line);
      cairo_arc (cr, disc->x, disc->y, disc->radius, 0, 2 * G_PI);
      (disc->line > 0 ? cairo_stroke : cairo_fill) (cr);
    }
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  babl_process (babl_fish (babl_format ("cairo-ARGB32"), babl_format ("R'G'B'A u8")),
                cairo_image_surface_get_data (surface), pixels, (long) SIDE * SIDE);
  cairo_surface_destroy (surface);

  FOR_PIXELS (x, y, WHOLE)
    for (int k = 0; k < 3; k++)
      {
        int level = pixels[4 * (y * SIDE + x) + k] + g_rand_int_range (random, -noise, noise + 1) +
                    noise / 2 * ((x / 8 + y / 8 + k) % 2);

        pixels[4 * (y * SIDE + x) + k] = CLAMP (level, 0, 255);
      }

  return pixels;
}

static GPtrArray *
part (const Disc *discs, int noise)
{
  g_autofree guint8 *pixels = paint (discs, noise);
  g_autoptr (GError) error = NULL;
  GPtrArray         *areas = chiaro_trace_flats (pixels, WHOLE, USUAL, &error);

  g_assert_no_error (error);
  return areas;
}

static ChiaroShape *
find (const GPtrArray *areas, double x, double y)
{
  for (guint i = 0; i < areas->len; i++)
    {
      g_autoptr (ChiaroRings) rings = flatten (areas->pdata[i]);

      if (signed_distance ((ChiaroPoint) { x, y }, rings) > 0)
        return areas->pdata[i];
    }
  g_assert_not_reached ();
}

/* Through the scene's text. */
static Picture *
draw_normals (const GPtrArray *areas)
{
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new (SIDE, SIDE), stored = NULL;
  g_autofree char          *json = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;

  chiaro_scene_get_settings (scene)->contour.surface = CHIARO_SURFACE_INFLATE;
  chiaro_scene_get_settings (scene)->contour.output = CHIARO_OUTPUT_NORMAL;
  chiaro_shapes_add_areas (first_object (scene)->shapes, areas, 0);
  json = chiaro_scene_to_json (scene);
  stored = chiaro_scene_from_json (json, -1, NULL);
  surface = solve (stored);

  return render (surface, WHOLE, NULL, "R'G'B'A float");
}

static void
assert_on_face (const Picture *normals, int x, int y)
{
  g_assert_cmpfloat_with_epsilon (2 * pixel (normals, x, y)[0] - 1, (x + 0.5 - 100) / 80, 0.03);
  g_assert_cmpfloat_with_epsilon (1 - 2 * pixel (normals, x, y)[1], (y + 0.5 - 105) / 80, 0.03);
}

static void
test_each_color_is_one_smooth_area (void)
{
  for (int noise = 0; noise <= 8; noise += 4)
    {
      g_autoptr (GPtrArray)   areas = part (face, noise);
      g_autoptr (ChiaroRings) nose = flatten (find (areas, 100, 125));

      g_assert_cmpuint (areas->len, ==, 4);
      g_assert_cmpuint (chiaro_shape_count_anchors (find (areas, 100, 125)), <=, 10);
      for (int i = 0; i < nose->n_points; i++)
        g_assert_cmpfloat_with_epsilon (hypot (nose->points[i].x - 100, nose->points[i].y - 125),
                                        20, 0.25);
    }
}

/* The colors are 1.2 tolerances apart, and the first pixel is halfway between them. */
static void
test_close_colors_are_parted_along_their_edge (void)
{
  static const guint8   colors[3][4] = { { 255, 220, 93, 255 },
                                         { 252, 212, 89, 255 },
                                         { 249, 204, 85, 255 } };
  g_autofree guint8    *pixels = g_malloc ((gsize) 4 * SIDE * SIDE);
  g_autoptr (GPtrArray) areas = NULL;

  FOR_PIXELS (x, y, WHOLE)
    memcpy (pixels + (gsize) 4 * (y * SIDE + x), colors[1 + (x > y) - (x < y)], 4);
  areas = chiaro_trace_flats (pixels, WHOLE, USUAL, NULL);

  g_assert_cmpuint (areas->len, ==, 2);
  g_assert_true (find (areas, 6, 2) == find (areas, 190, 186));
  g_assert_true (find (areas, 2, 6) == find (areas, 186, 190));
}

static void
test_a_face_stays_round_under_its_features (void)
{
  g_autoptr (GPtrArray) areas = part (face, 0);
  g_autoptr (Picture)   normals = draw_normals (areas);

  assert_on_face (normals, 85, 80);
  assert_on_face (normals, 123, 125);
  assert_on_face (normals, 60, 150);
  g_assert_cmpfloat (pixel (normals, 79, 80)[0], >, 0.65);
  g_assert_cmpfloat (pixel (normals, 185, 45)[0], >, 0.8);
}

static void
test_flattened_raised_and_merged (void)
{
  g_autoptr (GPtrArray) areas = part (face, 0);
  g_autoptr (Picture)   usual = draw_normals (areas), changed = NULL, merged = NULL;

  find (areas, 70, 80)->area.rise = 0;
  find (areas, 100, 125)->area.rise = 2;
  changed = draw_normals (areas);
  assert_on_face (changed, 79, 80);
  g_assert_cmpfloat (pixel (changed, 108, 125)[0], >, pixel (usual, 108, 125)[0] + 0.08);

  find (areas, 170, 35)->area.is_merged = TRUE;
  merged = draw_normals (areas);
  g_assert_cmpfloat (pixel (usual, 152, 50)[0] - pixel (usual, 160, 43)[0], >, 0.3);
  g_assert_cmpfloat_with_epsilon (pixel (merged, 152, 50)[0], pixel (merged, 160, 43)[0], 0.1);
}

static void
test_ink_parts_the_areas (void)
{
  for (int width = 2; width <= 4; width++)
    {
      g_autoptr (GPtrArray) areas =
          part ((Disc[]) { face[1], { 100, 105, 40, 0x101010, width }, { 0, 0, 0, 0, 0 } }, 0);

      g_assert_cmpuint (areas->len, ==, 3);
      g_assert_true (find (areas, 140, 105)->area.is_ink);
      g_assert_false (find (areas, 100, 105)->area.is_ink || find (areas, 30, 105)->area.is_ink);
    }
}

/* Neighbors leave no gap, so all that was opaque is so again. */
static void
test_random_art_has_no_seams (void)
{
  static const guint32 palette[] = { 0xffcc00, 0xcc3333, 0x3366cc, 0xffffff, 0x202020, 0x55aa44 };

  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 5 : 25); seed++)
    {
      g_autoptr (GRand)     random = g_rand_new_with_seed (seed);
      Disc                  discs[14] = { { 100, 100, 200, 0xeeddcc, 0 } };
      g_autoptr (GPtrArray) areas = NULL;
      g_autoptr (Picture)   normals = NULL;

      for (int i = 1; i < 13; i++)
        discs[i] =
            (Disc) { g_rand_double_range (random, 0, SIDE), g_rand_double_range (random, 0, SIDE),
                     g_rand_double_range (random, 2, 70), palette[g_rand_int_range (random, 0, 6)],
                     i % 4 == 0 ? g_rand_double_range (random, 0.5, 5) : 0 };
      areas = part (discs, (int) (seed % 3 * 3));
      normals = draw_normals (areas);
      g_test_message ("seed %u: %u areas", seed, areas->len);
      g_assert_cmpuint (areas->len, <, 90);
      FOR_PIXELS (x, y, WHOLE)
        g_assert_cmpfloat (pixel (normals, x, y)[3], >, 1 - 2 * STEP);
    }
}

static void
test_too_many_areas_are_refused (void)
{
  g_autofree guint8 *pixels = g_malloc0 ((gsize) 4 * SIDE * SIDE);
  g_autoptr (GError) error = NULL;

  FOR_PIXELS (x, y, WHOLE)
    memcpy (&pixels[(gsize) 4 * (y * SIDE + x)],
            (guint8[]) { x / 5 % 2 * 255, y / 5 % 2 * 255, 0, 255 }, 4);
  g_assert_null (chiaro_trace_flats (pixels, WHOLE, USUAL, &error));
  g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_LIMIT);
}

static void
test_repainted_areas_keep_their_heights (void)
{
  g_autoptr (GPtrArray) old = part (face, 0),
                        shapes =
                            g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  g_autoptr (GPtrArray) fresh = part (
      (Disc[]) {
          face[1], { 101, 125, 21, 0x33cc33, 0 }, { 130, 80, 12, 0x3366cc, 0 }, { 0, 0, 0, 0, 0 } },
      0);

  find (old, 100, 125)->area.rise = 3;
  find (old, 70, 80)->area.rise = 0;
  chiaro_shapes_add_areas (shapes, old, 1);
  chiaro_shapes_follow_areas (shapes, 1,
                              &(ChiaroChange) { old->pdata[0], old->pdata[0], TRUE, FALSE, fresh });

  g_assert_cmpuint (shapes->len, ==, 3);
  g_assert_cmpfloat (find (shapes, 100, 125)->area.rise, ==, 3);
  g_assert_cmpfloat (find (shapes, 130, 80)->area.rise, ==, 1);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/flats/each-color-is-one-smooth-area", test_each_color_is_one_smooth_area);
  g_test_add_func ("/flats/close-colors-are-parted-along-their-edge",
                   test_close_colors_are_parted_along_their_edge);
  g_test_add_func ("/flats/a-face-stays-round-under-its-features",
                   test_a_face_stays_round_under_its_features);
  g_test_add_func ("/flats/flattened-raised-and-merged", test_flattened_raised_and_merged);
  g_test_add_func ("/flats/ink-parts-the-areas", test_ink_parts_the_areas);
  g_test_add_func ("/flats/random-art-has-no-seams", test_random_art_has_no_seams);
  g_test_add_func ("/flats/too-many-areas-are-refused", test_too_many_areas_are_refused);
  g_test_add_func ("/flats/repainted-areas-keep-their-heights",
                   test_repainted_areas_keep_their_heights);

  return g_test_run ();
}
