/* The pictures that scenes name: textures, and the layers that are shaded. */
#include "color/image.h"
#include "edit/record.h"
#include "geometry/shape.h"
#include "io/embedded.h"
#include "scene/object.h"

static gboolean
is_texture (const ChiaroScene *scene, const char *name)
{
  CHIARO_FOR_OBJECTS (object, scene)
    {
      g_autoptr (GPtrArray) names = chiaro_object_list_textures (object);

      if (g_strcmp0 (chiaro_object_get_used_base_layer (object), name) != 0 &&
          g_ptr_array_find_with_equal_func (names, name, g_str_equal, NULL))
        return TRUE;
    }

  return FALSE;
}

static void
place_base_layer (ChiaroScene *scene, const char *name, ChiaroPoint corner)
{
  CHIARO_FOR_OBJECTS (object, scene)
    if (g_strcmp0 (chiaro_object_get_used_base_layer (object), name) == 0)
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        if (chiaro_mode_classes[mode]->place_base_layer)
          chiaro_mode_classes[mode]->place_base_layer (object, corner);
}

/* The ChiaroTableValues of all its objects. */
static GArray *
list_tables (const ChiaroScene *scene)
{
  GArray *tables = g_array_new (FALSE, FALSE, sizeof (ChiaroTableValues));

  CHIARO_FOR_OBJECTS (object, scene)
    if (chiaro_object_get_class (object)->list_tables)
      chiaro_object_get_class (object)->list_tables (object, tables);

  return tables;
}

/* As two arguments. */
#define TABLE(i)                                      \
  g_array_index (tables, ChiaroTableValues, i).table, \
      g_array_index (tables, ChiaroTableValues, i).values

gboolean
chiaro_scene_check_pictures (const ChiaroScene *scene, GError **error)
{
  g_autoptr (GArray) tables = list_tables (scene);

  for (guint i = 0; i < tables->len; i++)
    if (! chiaro_parameters_check_pictures (TABLE (i), error))
      return FALSE;

  return TRUE;
}

gboolean
chiaro_scene_blame_material (const ChiaroScene *scene, const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  gboolean            is_material = FALSE;
  g_autofree char    *cause = NULL;
  g_autoptr (GArray)  tables = list_tables (scene);

  for (guint i = 0; i < tables->len; i++)
    is_material |= chiaro_parameters_name_material (TABLE (i), name);
  if (! is_material || ! error || g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    return is_material;

  for (const ChiaroOption *choice = chiaro_materials_list (); choice->name; choice++)
    g_string_append_printf (names, names->len > 0 ? ", %s" : "%s", choice->name);
  cause = g_strdup ((*error)->message);
  g_clear_error (error);

  return ! chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The material “%s” is not built in, and cannot be read as a matcap. "
                           "%s\nThe built-in ones are: %s."),
                        name, cause, names->str);
}

/* But for those that its shapes hold. */
static void
forget_pictures (ChiaroScene *scene)
{
  g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (scene);

  g_hash_table_remove_all (chiaro_scene_get_first (scene)->textures);
  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];

      if (shape->picture)
        chiaro_scene_set_texture (scene, shape->texture, shape->picture);
    }
}

gboolean
chiaro_scene_supply (ChiaroScene     *scene,
                     ChiaroMatrix     placement,
                     ChiaroSupplyFunc supply,
                     gpointer         data,
                     GError         **error)
{
  g_autoptr (GArray) tables = list_tables (scene);
  g_auto (GStrv)     names = NULL;

  forget_pictures (scene);
  names = chiaro_scene_list_missing_textures (scene);
  for (char **name = names; *name; name++)
    {
      ChiaroPicture picture = supply (*name, ! is_texture (scene, *name), data, error);

      if (! picture.image)
        {
          chiaro_scene_blame_material (scene, *name, error);
          return FALSE;
        }

      chiaro_scene_set_texture (scene, *name, picture.image);
      if (picture.is_placed)
        place_base_layer (scene, *name, chiaro_point_transform (picture.corner, &placement));
    }

  for (guint i = 0; i < tables->len; i++)
    chiaro_parameters_embed_pictures (TABLE (i), chiaro_scene_get_first (scene)->textures);

  return TRUE;
}

void
chiaro_scene_use_proxies (ChiaroScene *scene)
{
  GHashTableIter textures;
  ChiaroImage   *image;

  g_hash_table_iter_init (&textures, chiaro_scene_get_first (scene)->textures);
  while (g_hash_table_iter_next (&textures, NULL, (gpointer *) &image))
    if (image->proxy)
      g_hash_table_iter_replace (&textures, chiaro_image_ref (image->proxy));
}

/* The places in the record's scenes that may hold a picture's name. */
static GPtrArray *
list_uses (const ChiaroRecord *record)
{
  GPtrArray *uses = g_ptr_array_new ();

  for (guint i = 0; i < record->scenes->len; i++)
    {
      const ChiaroScene    *scene = record->scenes->pdata[i];
      g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (scene);

      CHIARO_FOR_OBJECTS (object, scene)
        g_ptr_array_add (uses, (gpointer) &object->base_layer);
      for (guint s = 0; s < shapes->len; s++)
        g_ptr_array_add (uses, (gpointer) & ((ChiaroShape *) shapes->pdata[s])->texture);
    }

  return uses;
}

ChiaroPictureOrigin *
chiaro_record_add_picture (ChiaroRecord *record, const char *name)
{
  g_autoptr (GPtrArray) uses = list_uses (record);

  for (guint i = 0; i < uses->len; i++)
    if (g_strcmp0 (*(char **) uses->pdata[i], name) == 0)
      {
        ChiaroPictureOrigin *picture = chiaro_record_append_picture (record);

        picture->name = g_strdup (name);
        return picture;
      }

  return NULL;
}

/* Each use is renamed once, since two pictures may have swapped names. */
void
chiaro_record_rename_pictures (ChiaroRecord *record, const char *const *names)
{
  g_autoptr (GPtrArray) uses = list_uses (record);

  for (guint i = 0; i < uses->len; i++)
    for (guint k = 0; k < record->pictures->len; k++)
      if (g_strcmp0 (*(char **) uses->pdata[i],
                     g_array_index (record->pictures, ChiaroPictureOrigin, k).name) == 0)
        {
          g_free (*(char **) uses->pdata[i]);
          *(char **) uses->pdata[i] = g_strdup (names[k]);
          break;
        }
}
