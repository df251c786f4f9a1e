/* scene --solve--> surface --its mode or cells.h--> artwork --formats.h--> file */
#include "base/sub-monitor.h"
#include "export/cells.h"
#include "export/formats.h"
#include "export/job.h"
#include "geometry/shape.h"
#include "io/replace.h"
#include "scene/scene.h"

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

static ChiaroArtwork *
draw (const ChiaroObject  *scene,
      ChiaroSurface       *surface,
      const ChiaroMonitor *monitor,
      GError             **error)
{
  const ChiaroModeClass *class = chiaro_object_get_class (scene);
  const ChiaroSettings          *settings = &scene->settings;
  g_autoptr (ChiaroArtwork)      artwork = chiaro_artwork_new (settings->width, settings->height);
  g_autoptr (ChiaroSourceCurves) curves = NULL;

  if (! chiaro_boxes_overlap (chiaro_surface_get_bounds (surface),
                              (ChiaroBox) { 0, 0, settings->width, settings->height }))
    {
      chiaro_fail_off_page (error);
      return NULL;
    }

  curves = chiaro_source_curves_new (scene->shapes, chiaro_artwork_get_reach (artwork));
  if ((class->draw_artwork ? class->draw_artwork : chiaro_cells_draw) (
          &(ChiaroExportJob) { scene, surface, artwork, curves, monitor }, error))
    return g_steal_pointer (&artwork);

  return NULL;
}

/* As formats.h wants it. */
static char *
make_label (const char *name)
{
  g_autofree char *valid = name && *name ? g_utf8_make_valid (name, -1) : NULL;
  GString         *label = valid ? g_string_new (NULL) : NULL;

  for (const char *next = valid; next && *next; next = g_utf8_next_char (next))
    {
      gunichar c = g_utf8_get_char (next);

      g_string_append_unichar (label,
                               g_unichar_iscntrl (c) || c == 0xfffe || c == 0xffff ? ' ' : c);
    }

  return label ? g_string_free (label, FALSE) : NULL;
}

static GString *
write_artwork (const ChiaroArtwork *artwork, gboolean is_svg, const ChiaroExportOptions *options)
{
  g_autofree char *names =
      options->path_names ? g_strjoinv (", ", (char **) options->path_names) : NULL;
  g_autofree char *layer = make_label (options->layer_name);
  g_autofree char *paths = make_label (names);

  return is_svg ? chiaro_artwork_to_svg (artwork, (ChiaroLabels) { layer, paths })
                : chiaro_artwork_to_pdf (artwork, (ChiaroLabels) { layer, paths });
}

/* A copy whose shapes have no mattes. Sets whether that loses soft edges or translucent parts. */
static ChiaroScene *
copy_outlines (const ChiaroScene *scene, gboolean *loses_alpha)
{
  ChiaroScene *copy = chiaro_scene_copy (scene);

  *loses_alpha = FALSE;
  CHIARO_FOR_OBJECTS (object, copy)
    for (guint i = 0; i < object->shapes->len; i++)
      {
        const ChiaroMatte *matte = chiaro_shape_get_matte (object->shapes->pdata[i]);

        *loses_alpha |= matte && chiaro_matte_is_soft (matte);
        chiaro_shape_take_matte (object->shapes->pdata[i], NULL);
      }

  return copy;
}

gboolean
chiaro_scene_export (const ChiaroScene         *scene,
                     GFile                     *file,
                     const ChiaroExportOptions *options,
                     const ChiaroMonitor       *monitor,
                     GError                   **error)
{
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (ChiaroArtwork) artwork = NULL;
  g_autoptr (GString)       contents = NULL;

  gboolean                is_svg, loses_alpha;
  g_autoptr (ChiaroScene) outlines = copy_outlines (scene, &loses_alpha);

  if (! choose_format (file, &is_svg, error))
    return FALSE;
  if (! chiaro_scene_is_plain (scene))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("A list of objects cannot be exported."));
  if (! chiaro_object_check_export (chiaro_scene_get_first (scene), is_svg, error))
    return FALSE;

  surface = chiaro_scene_solve (outlines, DETAIL, CHIARO_SUB_MONITOR (monitor, 0, 0.2), error);
  artwork = surface ? draw (chiaro_scene_get_first (outlines), surface,
                            CHIARO_SUB_MONITOR (monitor, 0.2, 1), error)
                    : NULL;
  if (! artwork)
    return FALSE;
  if (loses_alpha)
    chiaro_surface_warn (
        surface,
        _ ("The file has the traced outline, without the pixels' soft edges or translucency."));

  contents = write_artwork (artwork, is_svg, options ? options : &(ChiaroExportOptions) { 0 });
  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error) ||
      ! chiaro_file_replace (file, contents, error))
    return FALSE;

  if (options && options->warning)
    *options->warning = g_strdup (chiaro_surface_get_warning (surface));
  return TRUE;
}
