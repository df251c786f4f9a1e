#include "viewers.h"

#include <cairo.h>
#include <glib/gstdio.h>

const char *const viewer_names[N_VIEWERS] = { "librsvg", "inkscape", "poppler", "mupdf" };

/* For a shell, with the percentage in $0 and the files as its arguments. */
static const char *const commands[N_VIEWERS] = {
  "for f; do rsvg-convert -z $0e-2 -o ${f%.*}.png $f; done",
  "export INKSCAPE_PROFILE_DIR=$(mktemp -d); inkscape --export-type=png"
  " --export-dpi=$((96 * $0))e-2 $@; rm -r $INKSCAPE_PROFILE_DIR",
  "for f; do pdftoppm -r $(($0 * 72 / 100)).$(($0 * 72 / 10 % 10)) -png -singlefile $f ${f%.*}; "
  "done",
  "for f; do mutool draw -q -N -r $(($0 * 72 / 100)).$(($0 * 72 / 10 % 10)) -c rgba"
  " -o ${f%.*}.png $f; done",
};

/* Removes the file. */
static Picture *
take_png (const char *path)
{
  cairo_surface_t *png = cairo_image_surface_create_from_png (path);
  ChiaroRect       rect = { 0, 0, cairo_image_surface_get_width (png),
                            cairo_image_surface_get_height (png) };
  Picture         *picture = g_new (Picture, 1);

  g_assert_cmpint (cairo_surface_status (png), ==, CAIRO_STATUS_SUCCESS);
  *picture = (Picture) { rect, g_new (float, 4 * (gsize) rect.width * rect.height) };
  FOR_PIXELS (x, y, rect)
    {
      guint32 argb = ((const guint32 *) cairo_image_surface_get_data (png))[y * rect.width + x];

      for (int k = 0; k < 4; k++)
        pixel (picture, x, y)[k] = (float) (argb >> (k == 3 ? 24 : 16 - 8 * k) & 255) / 255;
    }
  cairo_surface_destroy (png);
  g_remove (path);

  return picture;
}

GPtrArray *
view_files (ViewerKind viewer, const GPtrArray *paths, double scale)
{
  GPtrArray            *pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) picture_free);
  g_autofree char      *percent = g_strdup_printf ("%ld", lround (100 * scale));
  g_autoptr (GPtrArray) argv = g_ptr_array_new ();
  g_autofree char      *errors = NULL;
  int                   status;

  g_ptr_array_add (argv, "sh");
  g_ptr_array_add (argv, "-ec");
  g_ptr_array_add (argv, (char *) commands[viewer]);
  g_ptr_array_add (argv, percent);
  g_ptr_array_extend (argv, (GPtrArray *) paths, NULL, NULL);
  g_ptr_array_add (argv, NULL);
  g_assert_true (g_spawn_sync (NULL, (char **) argv->pdata, NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               &errors, &status, NULL));
  if (status != 0)
    g_error ("%s: %s", viewer_names[viewer], errors);

  for (guint i = 0; i < paths->len; i++)
    {
      const char      *path = paths->pdata[i];
      g_autofree char *png = g_strdup_printf ("%.*s.png", (int) (strrchr (path, '.') - path), path);

      g_ptr_array_add (pictures, take_png (png));
    }

  return pictures;
}

char *
export_for (ViewerKind viewer, const ChiaroScene *scene)
{
  g_autofree char *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  char *path = g_build_filename (folder, viewer_reads_svg (viewer) ? "a.svg" : "a.pdf", NULL);
  g_autoptr (GFile)  file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;

  chiaro_scene_export (scene, file, NULL, NULL, &error);
  g_assert_no_error (error);
  return path;
}

void
remove_export (gpointer path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  g_remove (path);
  g_rmdir (folder);
  g_free (path);
}

ChiaroScene *
scene_from_members (const char *members, int width, int height)
{
  return scene_from_json ("{'version': 1, 'width': %d, 'height': %d, 'dither': false, %s}", width,
                          height, members);
}
