#include "edit/transform.h"

#include "edit/strand.h"
#include "geometry/shape.h"
#include "scene/scene.h"

void
chiaro_shape_transform (ChiaroShape *shape, ChiaroMatrix matrix)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);

  for (guint i = 0; i < strands->len; i++)
    {
      chiaro_strand_transform (strands->pdata[i], matrix);
      chiaro_strand_scale_values (strands->pdata[i], chiaro_matrix_scale (matrix));
    }
  chiaro_shape_set_strands (shape, strands);

  if (shape->has_clip)
    chiaro_shape_set_clip (shape, chiaro_box_transform (shape->clip, &matrix));
  shape->font_size *= chiaro_matrix_scale (matrix);
  chiaro_shape_transform_matte (shape, matrix);
}

void
chiaro_scene_transform (ChiaroScene *scene, ChiaroMatrix matrix)
{
  g_autoptr (GHashTable) moved = g_hash_table_new (NULL, NULL);

  CHIARO_FOR_OBJECTS (object, scene)
    {
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        if (chiaro_mode_classes[mode]->transform)
          chiaro_mode_classes[mode]->transform (object, matrix);
      chiaro_settings_scale (&object->settings, chiaro_matrix_scale (matrix));
    }

  CHIARO_FOR_OBJECTS (object, scene)
    if (g_hash_table_add (moved, object->shapes))
      for (guint i = 0; i < object->shapes->len; i++)
        chiaro_shape_transform (object->shapes->pdata[i], matrix);
}

void
chiaro_scene_set_canvas (ChiaroScene *scene, int width, int height)
{
  chiaro_scene_share_canvas (scene);
  CHIARO_FOR_OBJECTS (object, scene)
    {
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        if (chiaro_mode_classes[mode]->leave_canvas)
          chiaro_mode_classes[mode]->leave_canvas (&object->settings);
      object->settings.width = width;
      object->settings.height = height;
    }
}

ChiaroBox
chiaro_shape_hull (const ChiaroShape *shape)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
  ChiaroBox             box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < strands->len; i++)
    box = chiaro_box_union (box, chiaro_strand_hull (strands->pdata[i]));

  return shape->has_clip ? chiaro_box_intersect (box, shape->clip) : box;
}

ChiaroBox
chiaro_object_hull (const ChiaroObject *object)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < object->shapes->len; i++)
    box = chiaro_box_union (box, chiaro_shape_hull (object->shapes->pdata[i]));

  return box;
}

void
chiaro_scene_fit_canvas (ChiaroScene *scene, int width, int height)
{
  double old_width = chiaro_scene_get_settings (scene)->width,
         old_height = chiaro_scene_get_settings (scene)->height;
  double scale = MIN (width / old_width, height / old_height);

  chiaro_scene_set_canvas (scene, width, height);
  chiaro_scene_transform (scene,
                          (ChiaroMatrix) { scale, 0, 0, scale, (width - scale * old_width) / 2,
                                           (height - scale * old_height) / 2 });
}
