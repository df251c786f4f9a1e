/* Drawings of diffusion curves: reading them, and their pictures against a solve on pixels. */
#include "diffusion-curves.h"
#include "meshes.h"
#include "viewers.h"

/* The pixel solve has converged. */
#define SETTLED (0.01f / 255)

/* In px: pixels this near a curve are not compared. */
#define CLEAR 2

#define POINTS(a, b, c, d)                                                            \
  "<control_points_set><control_point " a "/><control_point " b "/><control_point " c \
  "/><control_point " d "/></control_points_set>\n"

/* Down the middle of the screen, in a file whose root is curve_set. */
#define DOWN POINTS ("x='-10' y='50'", "x='10' y='50'", "x='30' y='50'", "x='50' y='50'")

#define LEFT(stops)           "<left_colors_set>" stops "</left_colors_set>\n"
#define RIGHT(stops)          "<right_colors_set>" stops "</right_colors_set>\n"
#define STOP(side, color, id) "<" side "_color " color " globalID='" id "'/>"
#define FILE_RED              "R='0' G='0' B='255'"
#define FILE_BLUE             "R='255' G='0' B='0'"
#define SIDES                 LEFT (STOP ("left", FILE_RED, "0")) RIGHT (STOP ("right", FILE_BLUE, "0"))
#define CURVE(parts)          "<curve>\n" parts "</curve>\n"
#define DRAWING(parts)        "<curve_set image_width='100' image_height='40'>\n" parts "</curve_set>\n"

static Picture *
draw (const char *xml, gssize length)
{
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) scene = curves_load (xml, length, &error);

  g_assert_no_error (error);
  return render_scene (scene);
}

static gboolean
is_near_curve (const guint8 *held, ChiaroRect rect, int x, int y)
{
  FOR_PIXELS (column, row, ((ChiaroRect) { x - CLEAR, y - CLEAR, 2 * CLEAR + 1, 2 * CLEAR + 1 }))
    if (held[CLAMP (row, 0, rect.height - 1) * rect.width + CLAMP (column, 0, rect.width - 1)])
      return TRUE;

  return FALSE;
}

static void
compare_with_pixels (const char *xml, double limit)
{
  g_autofree char    *sharp = curves_sharpen (xml);
  g_autofree guint8  *held = NULL;
  g_autoptr (Picture) ours = draw (sharp, -1);
  g_autoptr (Picture) theirs = curves_solve_on_pixels (sharp, SETTLED, &held);
  double              sum = 0, n = 0;

  FOR_PIXELS (x, y, theirs->rect)
    {
      gboolean counts = ! is_near_curve (held, theirs->rect, x, y);

      for (int c = 0; c < 3 && counts; c++)
        sum += fabsf (pixel (ours, x, y)[c] - pixel (theirs, x, y)[c]);
      n += 3 * counts;
      g_assert_cmpfloat (pixel (ours, x, y)[3], >, 1 - STEP / 2);
    }
  g_test_message ("The mean difference is %.2f/255.", sum / n / STEP);
  g_assert_cmpfloat (n, >, theirs->rect.width * theirs->rect.height);
  g_assert_cmpfloat (sum / n, <, limit * STEP);
}

static void
test_public_drawings (void)
{
  g_autofree char    *pepper = curves_read_shared ("poivron_orzan.xml");
  g_autofree char    *curve = curves_read_shared ("test_curve.xml");
  g_autofree char    *peppers = pepper && ! IS_SANITIZED ? curves_tile (pepper, 3, 1024) : NULL;
  g_autoptr (Picture) picture = pepper ? draw (pepper, -1) : NULL;

  if (! picture || ! curve)
    {
      g_test_skip ("The shared drawings are absent.");
      return;
    }

  /* Upright and red, with a green stalk, and a shadow to its left. */
  g_assert_cmpfloat (pixel (picture, 280, 330)[0], >, pixel (picture, 280, 330)[2] + 0.5);
  g_assert_cmpfloat (pixel (picture, 320, 120)[1], >, pixel (picture, 320, 120)[0]);
  g_assert_cmpfloat (pixel (picture, 150, 390)[1], <, pixel (picture, 470, 390)[1] - 0.15);

  compare_with_pixels (pepper, 2);
  compare_with_pixels (curve, 2);
  if (peppers)
    compare_with_pixels (peppers, 2);
}

static void
test_random_drawings (void)
{
  for (guint32 seed = 1; seed <= count_rounds (IS_SANITIZED ? 1 : 3); seed++)
    {
      g_autofree char *xml = curves_make_random (12, 512, seed);

      compare_with_pixels (xml, 2);
    }
}

/* Heading down, the left is the screen's right. */
static void
test_sides_and_swaps (void)
{
  g_autoptr (Picture) old = draw (DRAWING (CURVE (DOWN SIDES)), -1);
  g_autoptr (Picture) new = draw (
      "<scene image_width ='100' image_height='40'><curve_set>" CURVE (
          POINTS ("y='-10' x='50'", "y='10' x='50'", "y='30' x='50'",
                  "y='50' x='50'") LEFT (STOP ("left", "r='0' g='0' b='1'", "0"))
              RIGHT (STOP ("right", "R='255' G='0' B='0'", "0"))) "</curve_set><mesh_set/></scene>",
      -1);

  assert_color (old, 80, 20, "red", 0.5);
  assert_color (old, 20, 20, "blue", 0.5);
  g_assert_cmpfloat (color_difference (old, new), <, STEP / 10);
}

static void
test_stops (void)
{
  g_autoptr (Picture) picture =
      draw (DRAWING (CURVE (DOWN LEFT (STOP ("left", "R='255' G='255' B='255'", "10")
                                           STOP ("left", FILE_RED, "5") STOP ("left", FILE_RED, "0")
                                               STOP ("left", "R='0' G='0' B='0'", "5"))
                                RIGHT (STOP ("right", FILE_BLUE, "99")))),
            -1);

  /* The curve is at 20 halfway, and at 35 three quarters of the way. */
  assert_color (picture, 50.5, 8, "red", 8);
  assert_color (picture, 50.5, 35, "#808080", 8);
  g_assert_cmpfloat (pixel (picture, 50, 17)[0], >, pixel (picture, 50, 22)[0] + 0.6);
  assert_color (picture, 5, 5, "blue", 0.5);
}

static void
test_free_side (void)
{
  g_autoptr (Picture) picture =
      draw (DRAWING (CURVE (DOWN "<left_colors_set boundary='Neumann'>" STOP (
                "left", FILE_RED, "0") "</left_colors_set>" RIGHT (STOP ("right", FILE_BLUE, "0")))
                         CURVE (POINTS ("x='-9' y='90'", "x='-9' y='90'", "x='60' y='90'",
                                        "x='60' y='90'")
                                    RIGHT (STOP ("right", "R='0' G='255' B='0'", "0")))),
            -1);

  assert_color (picture, 49.5, 20, "blue", 0.5);
  assert_color (picture, 50.5, 20, "lime", 0.5);
  g_assert_cmpfloat (pixel (picture, 95, 20)[3], ==, 0);
}

static void
test_as_tools_save (void)
{
  static const char *const texts[] = {
    "<!DOCTYPE CurveSetXML>\r\n" DRAWING (CURVE (DOWN SIDES)),
    "\xef\xbb\xbf<?xml version='1.0' encoding='UTF-8'?>\n<!-- made by hand -->" DRAWING (
        CURVE (DOWN SIDES)),
    "\n\n  " DRAWING (CURVE (POINTS ("x='9' y='9'", "x='9' y='9'", "x='9' y='9'", "x='9' y='9'")
                                 SIDES) CURVE ("<control_points_set/>") CURVE (DOWN SIDES)),
    DRAWING (CURVE (DOWN SIDES) CURVE (DOWN SIDES)),
    DRAWING ("<curve nb_control_points='7' nb_left_colors='3' lifetime='32' >" DOWN SIDES
             "<blur_points_set><best_scale value=' -1 ' globalID='0'/></blur_points_set></curve>"),
  };
  const char         *clean = DRAWING (CURVE (DOWN SIDES));
  g_autoptr (Picture) expected = draw (clean, -1), wide = NULL;
  gsize               length;
  g_autofree char    *utf16 = g_convert (clean, -1, "UTF-16", "UTF-8", NULL, &length, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (Picture) picture = draw (texts[i], -1);

      g_assert_cmpfloat (color_difference (expected, picture), <, STEP / 10);
    }
  wide = draw (utf16, (gssize) length);
  g_assert_cmpfloat (color_difference (expected, wide), ==, 0);
}

static void
test_broken_files (void)
{
  static const char *const cases[][2] = {
    { "<curve_set image_width='9' image_height='9'>\n<curve>\n</curve_set>",
      "Line 3 cannot be read as XML" },
    { "<html/>", "neither a Chiaro scene nor a drawing of diffusion curves" },
    { "<curve_set image_width='9'/>", "Line 1: <curve_set> has no “image_height”" },
    { "<curve_set image_width='0' image_height='9'/>", "at least one pixel" },
    { "<curve_set image_width='1e9' image_height='9'/>",
      "image_width=\"1e9\" must be a number within" },
    { DRAWING (""), "has no curves" },
    { DRAWING (CURVE (SIDES)), "Line 2: <curve> has no “control_points_set”" },
    { DRAWING (CURVE ("<control_points_set><control_point x='1' y='1'/><control_point x='2' y='2'/>"
                      "</control_points_set>")),
      "Line 3: The curve has 2 control points" },
    { DRAWING (CURVE (POINTS ("x='1' y='1'", "x='1,5' y='1'", "x='1' y='1'", "x='2' y='1'"))),
      "Line 3: x=\"1,5\"" },
    { DRAWING (CURVE (POINTS ("x='nan' y='1'", "x='1' y='1'", "x='1' y='1'", "x='2' y='1'"))),
      "x=\"nan\"" },
    { DRAWING (CURVE (DOWN LEFT (STOP ("left", "R='1' B='1'", "0")))),
      "Line 4: <left_color> has no “G”" },
    { "<scene image_width='9' image_height='9'><mesh_set>\n<mesh/></mesh_set></scene>",
      "Line 2: The drawing has a <mesh>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (curves_load (cases[i][0], -1, &error));
      if (! strstr (error->message, cases[i][1]))
        g_error ("“%s” lacks “%s”.", error->message, cases[i][1]);
    }
}

static void
test_saved_and_exported (void)
{
  g_autofree char        *xml = curves_make_random (6, 200, 4);
  g_autoptr (ChiaroScene) scene = curves_load (xml, -1, NULL), again = NULL;
  g_autofree char        *json = chiaro_scene_to_json (scene);
  g_autoptr (GPtrArray)   paths = g_ptr_array_new_with_free_func (remove_export), views = NULL;
  g_autoptr (Picture)     picture = render_scene (scene), reopened = NULL;

  again = chiaro_scene_from_json (json, -1, NULL);
  reopened = render_scene (again);
  g_assert_cmpfloat (color_difference (picture, reopened), <, STEP / 10);

  g_ptr_array_add (paths, export_for (VIEWER_MUPDF, scene));
  for (ViewerKind viewer = VIEWER_POPPLER; viewer <= VIEWER_MUPDF; viewer++)
    {
      double sum = 0;

      views = view_files (viewer, paths, 1);
      FOR_PIXELS (x, y, picture->rect)
        for (int c = 0; c < 4; c++)
          sum += fabsf (pixel (picture, x, y)[c] - pixel (views->pdata[0], x, y)[c]);
      sum /= 3.0 * picture->rect.width * picture->rect.height;
      g_test_message ("In %s the mean difference is %.2f/255.", viewer_names[viewer], sum / STEP);
      g_assert_cmpfloat (sum, <, 2 * STEP);
      g_clear_pointer (&views, g_ptr_array_unref);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/curves/public-drawings", test_public_drawings);
  g_test_add_func ("/curves/random-drawings", test_random_drawings);
  g_test_add_func ("/curves/sides-and-swaps", test_sides_and_swaps);
  g_test_add_func ("/curves/stops", test_stops);
  g_test_add_func ("/curves/free-side", test_free_side);
  g_test_add_func ("/curves/as-tools-save", test_as_tools_save);
  g_test_add_func ("/curves/broken-files", test_broken_files);
  g_test_add_func ("/curves/saved-and-exported", test_saved_and_exported);

  return g_test_run ();
}
