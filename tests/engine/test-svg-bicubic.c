/* Bicubic meshes against Inkscape's own pictures of them. */
#include <glib/gstdio.h>

#include "patch/sheets.h"
#include "viewers.h"

#define SIDE 240

/* In 255ths. Inkscape draws a patch as 8 by 8 bilinear ones, and gives a pixel the color of any
 * point in it. */
#define TOLERANCE 7

static const struct
{
  int      rows, columns;
  gboolean is_translucent;
} meshes[] = { { 1, 1, FALSE }, { 1, 2, FALSE }, { 2, 1, TRUE }, { 2, 2, TRUE }, { 2, 2, FALSE } };

/* Its lines are straight, and unevenly spaced. */
static ChiaroPatchGrid
make_grid (guint32 number)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (number);
  ChiaroPatchGrid     grid = { meshes[number].rows, meshes[number].columns, .bicubic = TRUE };
  int                 width = 3 * grid.columns + 1, n = width * (3 * grid.rows + 1);
  static const double places[2][7] = { { 0, 80, 160, 240 }, { 0, 34, 68, 102, 148, 194, 240 } };

  grid.points = g_new (ChiaroPoint, n);
  for (int i = 0; i < n; i++)
    grid.points[i] =
        (ChiaroPoint) { places[grid.columns - 1][i % width], places[grid.rows - 1][i / width] };

  n = (grid.rows + 1) * (grid.columns + 1);
  grid.tints = g_new0 (ChiaroTint, n);
  for (int i = 0; i < n; i++)
    {
      double c[4];

      for (int k = 0; k < 4; k++)
        c[k] = g_rand_int_range (random, 0, 11) / 10.0;
      grid.tints[i].color =
          (ChiaroColor) { c[0], c[1], c[2], meshes[number].is_translucent ? c[3] : 1 };
    }

  return grid;
}

/* A patch leaves out the sides that it shares with those before it. */
static void
write_patch (GString *out, const ChiaroPatchGrid *grid, int row, int column)
{
  ChiaroPatch patch = chiaro_patch_grid_get (grid, row, column);

  g_string_append (out, "<meshpatch>");
  for (int side = row > 0; side < 4 - (column > 0); side++)
    {
      gsize       u = side < 2, v = side == 1 || side == 2;
      ChiaroPoint end = patch.points[3 * v][3 * u];
      ChiaroColor color = patch.tints[side / 2][v].color;

      g_string_append_printf (
          out, "<stop path='L %g,%g' style='stop-color:rgb(%g%%,%g%%,%g%%);stop-opacity:%g'/>",
          end.x, end.y, 100 * color.r, 100 * color.g, 100 * color.b, color.a);
    }
  g_string_append (out, "</meshpatch>");
}

static char *
write_svg (const ChiaroPatchGrid *grid)
{
  g_autofree char    *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  char               *path = g_build_filename (folder, "mesh.svg", NULL);
  g_autoptr (GString) out = g_string_new (
      "<svg xmlns='http://www.w3.org/2000/svg' width='240' height='240'><defs><meshgradient id='m' "
      "x='0' y='0' gradientUnits='userSpaceOnUse' type='bicubic'>");

  for (int row = 0; row < grid->rows; row++)
    {
      g_string_append (out, "<meshrow>");
      for (int column = 0; column < grid->columns; column++)
        write_patch (out, grid, row, column);
      g_string_append (out, "</meshrow>");
    }
  g_string_append (out,
                   "</meshgradient></defs><rect width='240' height='240' fill='url(#m)'/></svg>");
  g_assert_true (g_file_set_contents (path, out->str, -1, NULL));

  return path;
}

static Picture *
draw (const ChiaroPatchGrid *grid)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  ChiaroPatchOptions        options;

  chiaro_patch_options_init (&options);
  options.straight_alpha = TRUE;
  g_assert_true (chiaro_surface_add_patch_grid (surface, grid, &options, NULL));

  return render (surface, (ChiaroRect) { 0, 0, SIDE, SIDE }, NULL, "R'aG'aB'aA float");
}

static void
test_inkscape (void)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export), seen = NULL;
  g_autoptr (GPtrArray) own = g_ptr_array_new_with_free_func ((GDestroyNotify) picture_free);

  for (guint32 i = 0; i < G_N_ELEMENTS (meshes); i++)
    {
      ChiaroPatchGrid grid = make_grid (i);

      g_ptr_array_add (paths, write_svg (&grid));
      g_ptr_array_add (own, draw (&grid));
      g_free (grid.points);
      g_free (grid.tints);
    }

  seen = view_files (VIEWER_INKSCAPE, paths, 1);
  for (guint i = 0; i < seen->len; i++)
    {
      double worst = 0;

      FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, SIDE - 2, SIDE - 2 }))
        for (int k = 0; k < 4; k++)
          worst = fmax (worst,
                        fabsf (pixel (seen->pdata[i], x, y)[k] - pixel (own->pdata[i], x, y)[k]));
      g_test_message ("Mesh %u: %.1f", i, 255 * worst);
      g_assert_cmpfloat (255 * worst, <=, TOLERANCE);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/svg-bicubic/inkscape", test_inkscape);

  return g_test_run ();
}
