/* Exported files, drawn at 10 to 50% by four viewers, against the engine's pixels. */
#include "export/job.h"
#include "viewers.h"

#define SIDE 400

/* In 255ths. Viewers take a pixel's color from anywhere in it, and those of PDF from up to a pixel
 * away, so it may be any that is there. */
#define TOLERANCE 8

#define BLOB "M50 200C50 25 250 0 325 100S400 375 225 350S50 375 50 200Z"
#define STOPS(a, b) \
  "'gradient': {'stops': [{'at': 0, 'color': '" a "'}, {'at': 1, 'color': '" b "'}]}"
#define SHAPE "'shapes': [{'path': '" BLOB "'}], "

static const char *const recipes[] = {
  SHAPE "'contour': {" STOPS ("#102050", "#203070") "}",
  SHAPE "'contour': {" STOPS ("black", "gold") "}",
  SHAPE "'contour': {" STOPS ("#10205080", "#a02000e0") "}",
  "'shapes': [{'path': 'M40 200A150 150 0 0 1 340 200L200 380z'}], 'contour': {'output': 'lit', "
  "'gloss': 0, " STOPS ("#102050", "#203070") "}",
  SHAPE "'mode': 'paint', 'paint': {'points': [[0, 0], [70, 30]], 'spread': 'reflect', " STOPS (
      "#102050",
      "#203070") "}",
  SHAPE "'mode': 'paint', 'paint': {'kind': 'radial', 'points': [[200, 200, 50]], 'spread': "
        "'reflect', " STOPS ("#102050", "#203070") "}",
  "'mode': 'diffusion-mesh', 'shapes': [{'path': '" BLOB "', 'colors': ['navy', 'maroon', "
  "'black']}, {'path': 'M100 150L300 120 280 280 120 300z', 'colors': ['navy', 'maroon', 'black', "
  "'navy']}]",
  "'mode': 'shading-curves', 'shapes': [{'path': '" BLOB "M200 30C260 150 140 250 230 352'}], "
  "'shading-curves': {'extent': 60, 'height': -30}",
  ("'mode': 'blend', 'shapes': [{'path': 'M20 60C150 0 250 120 380 40M30 200L370 180M40 360C150 "
   "300 "
   "250 400 360 340', 'colors': ['navy', 'black', 'maroon', 'navy', 'black', 'purple']}]"),
};

/* How far a pixel is from the range of those in `near`, or -1 if the outline passes there. */
static double
measure (const Picture *expected, ChiaroRect near, const float *seen, gboolean has_paper)
{
  double low[4] = { 1, 1, 1, 1 }, high[4] = { 0 }, error = 0;

  FOR_PIXELS (x, y, near)
    for (int k = 0; k < 4; k++)
      {
        const float *color = pixel (expected, x, y);
        double       value = color[k] + (has_paper ? 1 - color[3] : 0);

        if (color[3] == 0)
          return -1;
        low[k] = MIN (low[k], value);
        high[k] = MAX (high[k], value);
      }

  if (! has_paper && low[3] > 0.999)
    g_assert_cmpfloat (seen[3], ==, 1);
  for (int k = 0; k < (has_paper ? 3 : 4); k++)
    error = MAX (error, MAX (low[k] - seen[k], seen[k] - high[k]));

  return 255 * error;
}

static double
compare (const Picture *expected, const Picture *seen, int step, ViewerKind viewer)
{
  double worst = 0;
  int    n_compared = 0, margin = viewer_reads_svg (viewer) ? step / 2 : step;

  g_assert_cmpint (abs (seen->rect.width - SIDE / step), <=, 1);
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, SIDE / step - 2, SIDE / step - 2 }))
    {
      ChiaroRect near = { step * x - margin, step * y - margin, step + 2 * margin,
                          step + 2 * margin };
      double     error = measure (expected, near, pixel (seen, x, y), viewer == VIEWER_POPPLER);

      n_compared += error >= 0;
      worst = MAX (worst, error);
    }
  g_assert_cmpint (n_compared, >, 200);

  return worst;
}

static void
test_viewer (gconstpointer data)
{
  static const int      steps[] = { 10, 4, 2 };
  ViewerKind            viewer = GPOINTER_TO_INT (data);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export);
  g_autoptr (GPtrArray) expected = g_ptr_array_new_with_free_func ((GDestroyNotify) picture_free);

  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autoptr (ChiaroScene)   scene = scene_from_members (recipes[i], SIDE, SIDE);
      g_autoptr (ChiaroSurface) surface = NULL;

      if (! chiaro_object_check_export (first_object (scene), viewer_reads_svg (viewer), NULL))
        continue;

      surface = solve (scene);
      g_ptr_array_add (
          expected, render (surface, (ChiaroRect) { 0, 0, SIDE, SIDE }, NULL, "R'aG'aB'aA float"));
      g_ptr_array_add (paths, export_for (viewer, scene));
    }

  for (gsize k = 0; k < G_N_ELEMENTS (steps); k++)
    {
      g_autoptr (GPtrArray) seen = view_files (viewer, paths, 1.0 / steps[k]);

      for (guint i = 0; i < seen->len; i++)
        {
          double error = compare (expected->pdata[i], seen->pdata[i], steps[k], viewer);

          g_test_message ("Scene %u at %d%%: %.1f", i, 100 / steps[k], error);
          if (error > TOLERANCE)
            g_test_fail_printf ("Scene %u differs at %d%%", i, 100 / steps[k]);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/export-small", viewer_names, IS_SANITIZED ? 1 : N_VIEWERS, test_viewer);

  return g_test_run ();
}
