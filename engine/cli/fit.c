#include "fit.h"

#include <math.h>
#include <unistd.h>

#include <glib/gi18n.h>

#include "png-file.h"

/* Of the time; drawing the scene takes the rest. Measured. */
#define FIT_SHARE 0.85

static void
show_progress (double fraction, gpointer data)
{
  g_printerr ("\r");
  g_printerr (_ ("Fitting… %.0f%%"), 100 * FIT_SHARE * fraction);
}

/* A fit takes too long to find this out at its end. */
static gboolean
check_folder (GFile *output, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (output);
  g_autofree char  *name = folder ? g_file_get_parse_name (folder) : NULL;

  if (! folder ||
      g_file_query_file_type (folder, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_DIRECTORY)
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("There is no folder “%s”."), name);
  return FALSE;
}

static void
report (const ChiaroScene *scene, double psnr)
{
  int  n = chiaro_object_count_anchors (chiaro_scene_get_first (scene));
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_print (g_dngettext (GETTEXT_PACKAGE, "%d node, PSNR %s dB\n", "%d nodes, PSNR %s dB\n", n), n,
           g_ascii_formatd (text, sizeof text, "%.2f", psnr));
}

gboolean
fit_file (GFile *input, GFile *output, int n_nodes, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroImage) image =
      check_folder (output, error) ? png_file_read (input, error) : NULL;
  g_autoptr (ChiaroScene)   scene = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroMonitor             quiet = { .cancellable = cancellable }, monitor = quiet;
  ChiaroFitRequest          request = { .n_nodes = n_nodes };
  double                    psnr;
  gboolean                  is_done;

  if (! image)
    return FALSE;

  chiaro_image_get_size (image, &request.width, &request.height);
  request.picture = (ChiaroPlacedImage) { image, { 0, 0, request.width, request.height } };
  monitor.progress = isatty (STDERR_FILENO) ? show_progress : NULL;
  scene = chiaro_fit_picture (&request, &monitor, error);
  surface = scene ? chiaro_scene_solve (scene, 1, &quiet, error) : NULL;
  is_done = surface &&
            chiaro_surface_measure_psnr (surface, request.picture, &psnr, &quiet, error) &&
            chiaro_scene_save (scene, output, error);

  if (monitor.progress)
    g_printerr ("\r\033[K");
  if (is_done)
    report (scene, psnr);

  return is_done;
}
