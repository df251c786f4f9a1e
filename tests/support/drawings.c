#include "drawings.h"

#include <glib/gstdio.h>

#include "pictures.h"

static void
remove_folder (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; (name = g_dir_read_name (folder));)
    {
      g_autofree char *file = g_build_filename (path, name, NULL);

      g_remove (file);
    }
  g_rmdir (path);
}

/* NULL if librsvg refuses the file. */
static Snapshot *
run_librsvg (const char *path, ChiaroRect canvas, const char *folder)
{
  g_autofree char *png = g_build_filename (folder, "librsvg.png", NULL);
  g_autofree char *width = g_strdup_printf ("%d", canvas.width);
  g_autofree char *height = g_strdup_printf ("%d", canvas.height);
  const char      *argv[] = { "rsvg-convert", "-w", width, "-h", height, "-o", png, path, NULL };
  int              status;

  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
  return status == 0 ? snapshot_read (png) : NULL;
}

static guint8 *
draw_part (const ChiaroSvgPlan *plan, int layer, gpointer canvas, GError **error)
{
  g_autofree char  *path = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  g_autoptr (GFile) folder = g_file_new_for_path (path);
  g_autoptr (GFile) file =
      chiaro_svg_plan_write (plan, layer, *(ChiaroRect *) canvas, folder, NULL, error);
  g_autoptr (Snapshot) picture =
      file ? run_librsvg (g_file_peek_path (file), *(ChiaroRect *) canvas, path) : NULL;

  remove_folder (path);
  if (file && ! picture)
    chiaro_fail (error, CHIARO_ERROR_FAILED, "librsvg refuses it");
  return picture ? g_memdup2 (picture->pixels, 4 * (gsize) picture->width * picture->height) : NULL;
}

ChiaroScene *
import_file (const char *path, int size, char **warning, GError **error)
{
  g_autoptr (GFile)         file = g_file_new_for_path (path);
  g_autoptr (ChiaroSvg)     svg = chiaro_svg_load (file, error);
  g_autoptr (ChiaroSvgPlan) plan = NULL;
  ChiaroRect                own = { 0 }, canvas = { 0 };
  ChiaroScene              *scene;

  if (! svg || ! chiaro_svg_choose_size (svg, &own.width, &own.height, error))
    return NULL;

  *(own.width < own.height ? &canvas.height : &canvas.width) = size;
  g_assert_true (chiaro_svg_choose_size (svg, &canvas.width, &canvas.height, NULL));
  plan = chiaro_svg_plan_new (
      svg, (ChiaroSvgOptions) { .width = canvas.width, .height = canvas.height, .shapes = TRUE },
      error);
  scene = plan ? chiaro_svg_plan_take_scene (plan, draw_part, &canvas, error) : NULL;
  if (scene && warning)
    *warning = chiaro_svg_plan_dup_warning (plan);

  return scene;
}

Difference
compare_with_librsvg (const ChiaroScene *scene, const char *path)
{
  const ChiaroSettings     *settings = &first_object (scene)->settings;
  ChiaroRect                canvas = { 0, 0, settings->width, settings->height };
  g_autofree char          *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  g_autoptr (Snapshot)      theirs = run_librsvg (path, canvas, folder);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (Picture)       ours = render (surface, canvas, NULL, "R'aG'aB'aA float");
  gsize                     n = 4 * (gsize) canvas.width * canvas.height;
  Difference                difference = { 0, 0 };

  remove_folder (folder);
  if (! theirs)
    return (Difference) { INFINITY, INFINITY };

  for (gsize i = 0; i < n; i++)
    {
      double alpha = i % 4 == 3 ? 1 : theirs->pixels[i | 3] / 255.0;
      double error = fabs (255 * ours->pixels[i] - alpha * theirs->pixels[i]);

      difference.mean += error / (double) n;
      difference.greatest = MAX (difference.greatest, error);
    }

  return difference;
}
