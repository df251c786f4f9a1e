/* scene --solve--> surface --layers.h--> artworks --formats.h--> file */
#include "base/sub-monitor.h"
#include "export/formats.h"
#include "export/job.h"
#include "export/layers.h"
#include "geometry/shape.h"
#include "io/replace.h"
#include "scene/layers.h"

/* Chosen: the magnification up to which faces keep their tolerances. Outlines have no such limit.
 */
#define DETAIL 5

void
chiaro_export_options_init (ChiaroExportOptions *options)
{
  *options = (ChiaroExportOptions) { 0 };
}

static gboolean
choose_format (GFile *file, gboolean *is_svg, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *lower = g_ascii_strdown (name, -1);

  *is_svg = g_str_has_suffix (lower, ".svg");
  return *is_svg || g_str_has_suffix (lower, ".pdf") ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("“%s” cannot be exported: the name must end in .svg or .pdf."), name);
}

static GString *
write_artwork (const ChiaroArtwork *artwork, gboolean is_svg, const ChiaroExportOptions *options)
{
  g_autofree char *names =
      options->path_names ? g_strjoinv (", ", (char **) options->path_names) : NULL;
  g_autofree char *layer = chiaro_make_label (options->layer_name);
  g_autofree char *paths = chiaro_make_label (names);

  return is_svg ? chiaro_artwork_to_svg (artwork, (ChiaroLabels) { layer, paths })
                : chiaro_artwork_to_pdf (artwork, (ChiaroLabels) { layer, paths });
}

/* Takes the mattes off the shapes. Returns whether that loses soft edges or translucent parts. */
static gboolean
drop_mattes (const GPtrArray *shapes)
{
  gboolean loses_alpha = FALSE;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (shapes->pdata[i]);

      loses_alpha |= matte && chiaro_matte_is_soft (matte);
      chiaro_shape_take_matte (shapes->pdata[i], NULL);
    }

  return loses_alpha;
}

/* Checks the objects that will be drawn, and drops their mattes. Returns their number, or -1. */
static int
prepare_objects (ChiaroScene *scene, gboolean is_svg, gboolean *loses_alpha, GError **error)
{
  g_autofree gboolean *needed = chiaro_scene_find_needed (scene);
  int                  n_objects = 0;

  for (guint i = 0; i < scene->objects->len; i++)
    {
      const ChiaroObject *object = scene->objects->pdata[i];

      if (! needed[i] || object->is_group)
        continue;
      if (! chiaro_object_check_export (object, is_svg, error))
        {
          chiaro_scene_blame (scene, object, error);
          return -1;
        }

      *loses_alpha |= drop_mattes (object->shapes);
      n_objects++;
    }

  return n_objects;
}

gboolean
chiaro_scene_export (const ChiaroScene         *scene,
                     GFile                     *file,
                     const ChiaroExportOptions *options,
                     const ChiaroMonitor       *monitor,
                     GError                   **error)
{
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (GPtrArray)     artworks = NULL;
  g_autoptr (GString)       contents = NULL;
  g_autoptr (ChiaroScene)   outlines = chiaro_scene_copy (scene);
  gboolean                  is_svg, loses_alpha = FALSE;
  int                       n_objects;

  if (! choose_format (file, &is_svg, error) || ! chiaro_scene_check (outlines, error))
    return FALSE;

  n_objects = prepare_objects (outlines, is_svg, &loses_alpha, error);
  surface = n_objects >= 0
                ? chiaro_scene_solve (outlines, DETAIL, CHIARO_SUB_MONITOR (monitor, 0, 0.2), error)
                : NULL;
  artworks = surface ? chiaro_scene_draw_artworks (outlines, surface, n_objects,
                                                   CHIARO_SUB_MONITOR (monitor, 0.2, 1), error)
                     : NULL;
  if (! artworks)
    return FALSE;
  if (loses_alpha)
    chiaro_surface_warn (
        surface,
        _ ("The file has the traced outline, without the pixels' soft edges or translucency."));

  contents = write_artwork (artworks->pdata[artworks->len - 1], is_svg,
                            options ? options : &(ChiaroExportOptions) { 0 });
  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error) ||
      ! chiaro_file_replace (file, contents, error))
    return FALSE;

  if (options && options->warning)
    *options->warning = g_strdup (chiaro_surface_get_warning (surface));
  return TRUE;
}
