#include "plugin/editor/new-source.h"

#include "plugin/image/items.h"
#include "plugin/layers/stored.h"
#include "plugin/sources/editable.h"

/* In px. Chosen: how far the box round a traced outline may be from its selection's bounds. */
#define SAME_BOUNDS 3

/* GIMP counts tattoos up. */
static gboolean
is_newer_than_all_results (GimpImage *image, GimpItem *path)
{
  g_autoptr (GPtrArray) layers = chiaro_image_list_layers (image);
  guint                 tattoo = gimp_item_get_tattoo (path);

  for (guint i = 0; i < layers->len; i++)
    if (gimp_item_get_tattoo (layers->pdata[i]) > tattoo &&
        chiaro_layer_has_record (layers->pdata[i]))
      return FALSE;

  return TRUE;
}

static gboolean
came_from_selection (const ChiaroRecord *record)
{
  return record->origins->len > 0 &&
         g_array_index (record->origins, ChiaroOrigin, 0).kind == CHIARO_ORIGIN_SELECTION;
}

static gboolean
is_source_path (GimpImage *image, ChiaroRecord *record, GimpItem *path)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpItem *item = chiaro_item_find (image, &origin->item, origin->kind == CHIARO_ORIGIN_PATH);

      if (item == path || (GIMP_IS_LAYER (item) &&
                           chiaro_layer_get_filled_path (GIMP_LAYER (item)) == GIMP_PATH (path)))
        return TRUE;
    }

  return FALSE;
}

static gboolean
has_strokes (GimpPath *path)
{
  gsize n_strokes = 0;

  g_free (gimp_path_get_strokes (path, &n_strokes));
  return n_strokes > 0;
}

static gboolean
has_new_selection (GimpImage *image, const ChiaroRecord *record)
{
  gboolean  is_selected = FALSE;
  int       x0, y0, x1, y1;
  ChiaroBox bounds;

  if (! gimp_selection_bounds (image, &is_selected, &x0, &y0, &x1, &y1) || ! is_selected)
    return FALSE;

  bounds = (ChiaroBox) { x0, y0, x1, y1 };
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroBox hull = chiaro_shape_hull (g_array_index (record->origins, ChiaroOrigin, i).outline);

      if (chiaro_box_holds (chiaro_box_grow (bounds, SAME_BOUNDS), hull) &&
          chiaro_box_holds (chiaro_box_grow (hull, SAME_BOUNDS), bounds))
        return FALSE;
    }

  return TRUE;
}

/* An image nearly always has some path selected. So in the layer's own mode, only one that has just
 * been drawn counts. */
const char *
chiaro_new_source_find (const ChiaroRequest *request, ChiaroRecord *record, char **name)
{
  g_autofree GimpPath **paths = gimp_image_get_selected_paths (request->image);
  const ChiaroSettings *settings = chiaro_scene_get_settings (record->scenes->pdata[0]);
  gboolean              is_other_mode =
      gimp_procedure_config_get_choice_id (request->config, "mode") != (int) settings->mode;

  *name = NULL;
  for (GimpPath **path = paths; path && *path; path++)
    if (has_strokes (*path) && ! is_source_path (request->image, record, GIMP_ITEM (*path)) &&
        (is_other_mode || is_newer_than_all_results (request->image, GIMP_ITEM (*path))))
      {
        *name = gimp_item_get_name (GIMP_ITEM (*path));
        return "auto";
      }

  return (is_other_mode || came_from_selection (record)) &&
                 has_new_selection (request->image, record)
             ? "selection"
             : NULL;
}
