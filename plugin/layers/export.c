#include "plugin/layers/export.h"

gboolean
chiaro_record_export (const ChiaroRecord *record,
                      GimpImage          *image,
                      const char         *layer_name,
                      GFile              *file,
                      const char         *told,
                      GError            **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_copy (record->scenes->pdata[0]);
  g_auto (GStrv)          names = chiaro_record_list_names (record, scene);
  g_autofree char        *warning = NULL;
  ChiaroExportOptions     options;

  chiaro_export_options_init (&options);
  options.layer_name = layer_name;
  options.path_names = (const char *const *) names;
  options.warning = &warning;
  chiaro_scene_set_canvas (scene, gimp_image_get_width (image), gimp_image_get_height (image));

  if (! chiaro_scene_export (scene, file, &options, NULL, error))
    return FALSE;

  if (warning && g_strcmp0 (warning, told) != 0)
    gimp_message (warning);
  return TRUE;
}
