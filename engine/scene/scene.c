#include "scene/scene.h"

#include "geometry/shape.h"

ChiaroScene *
chiaro_scene_new_take (ChiaroObject *object)
{
  ChiaroScene *scene = g_new0 (ChiaroScene, 1);

  scene->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_object_free);
  g_ptr_array_add (scene->objects, object);

  return scene;
}

ChiaroScene *
chiaro_scene_new (int width, int height)
{
  return chiaro_scene_new_take (chiaro_object_new (width, height));
}

ChiaroScene *
chiaro_scene_copy_with (const ChiaroScene *scene, ChiaroShapesFunc copy_shapes, gpointer data)
{
  g_autoptr (GHashTable) textures = chiaro_textures_copy (chiaro_scene_get_first (scene)->textures);
  g_autoptr (GHashTable) copies = g_hash_table_new (NULL, NULL); /* of objects, and of shapes */
  ChiaroScene           *copy = g_new0 (ChiaroScene, 1);

  copy->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_object_free);
  CHIARO_FOR_OBJECTS (object, scene)
    {
      GPtrArray            *shared = g_hash_table_lookup (copies, object->shapes);
      g_autoptr (GPtrArray) shapes =
          shared ? g_ptr_array_ref (shared) : copy_shapes (object->shapes, data);
      ChiaroObject *twin = chiaro_object_copy_with (object, shapes, textures);

      twin->group = g_hash_table_lookup (copies, object->group);
      twin->clip = object->clip;
      g_hash_table_insert (copies, object->shapes, shapes);
      g_hash_table_insert (copies, object, twin);
      g_ptr_array_add (copy->objects, twin);
    }

  CHIARO_FOR_OBJECTS (twin, copy)
    twin->clip = g_hash_table_lookup (copies, twin->clip);
  chiaro_scene_share_canvas (copy);

  return copy;
}

static GPtrArray *
copy_anew (const GPtrArray *shapes, gpointer unused)
{
  return chiaro_shapes_copy (shapes);
}

ChiaroScene *
chiaro_scene_copy (const ChiaroScene *scene)
{
  return chiaro_scene_copy_with (scene, copy_anew, NULL);
}

void
chiaro_scene_free (ChiaroScene *scene)
{
  if (! scene || g_atomic_int_add (&scene->n_more_owners, -1) > 0)
    return;

  g_ptr_array_unref (scene->objects);
  g_free (scene);
}

int
chiaro_scene_count_objects (const ChiaroScene *scene)
{
  return (int) scene->objects->len;
}

ChiaroObject *
chiaro_scene_get_object (const ChiaroScene *scene, int number)
{
  return (guint) number < scene->objects->len ? scene->objects->pdata[number] : NULL;
}

ChiaroObject *
chiaro_scene_get_first (const ChiaroScene *scene)
{
  ChiaroObject **object = (ChiaroObject **) scene->objects->pdata;

  while ((*object)->is_group)
    object++;

  return *object;
}

gboolean
chiaro_object_is_within (const ChiaroObject *object, const ChiaroObject *group)
{
  while (object && object != group)
    object = object->group;

  return object == group;
}

ChiaroObject *
chiaro_scene_add_object (ChiaroScene *scene, ChiaroObject *group, ChiaroMode mode)
{
  const ChiaroObject      *first = chiaro_scene_get_first (scene);
  g_autoptr (ChiaroObject) blank =
      chiaro_object_new (first->settings.width, first->settings.height);
  guint         place = scene->objects->len;
  ChiaroObject *object;

  g_return_val_if_fail (! group || (group->is_group && group->textures == first->textures), NULL);

  object = chiaro_object_copy_with (blank, blank->shapes, first->textures);
  object->settings.mode = mode;
  object->group = group;
  while (! chiaro_object_is_within (scene->objects->pdata[place - 1], group))
    place--;
  g_ptr_array_insert (scene->objects, (int) place, object);

  return object;
}

ChiaroObject *
chiaro_scene_add_group (ChiaroScene *scene, ChiaroObject *group)
{
  ChiaroObject *object = chiaro_scene_add_object (scene, group, 0);

  if (object)
    object->is_group = TRUE;

  return object;
}

static void
set_texture (gpointer name, gpointer image, gpointer object)
{
  chiaro_object_set_texture (object, name, image);
}

void
chiaro_scene_replace_object (ChiaroScene *scene, ChiaroObject *object, const ChiaroObject *model)
{
  g_autoptr (GPtrArray)    shapes = chiaro_shapes_copy (model->shapes);
  g_autoptr (ChiaroObject) spare =
      chiaro_object_copy_with (model, object->shapes, object->textures);
  ChiaroObject old = *object;

  *object = *spare;
  *spare = old;
  chiaro_object_set_name (object, old.name);
  object->compositing = old.compositing;
  object->group = old.group;
  object->clip = old.clip;

  g_ptr_array_set_size (object->shapes, 0);
  g_ptr_array_extend_and_steal (object->shapes, g_steal_pointer (&shapes));
  if (model->textures != object->textures)
    g_hash_table_foreach (model->textures, set_texture, object);
  chiaro_scene_share_canvas (scene);
}

GPtrArray *
chiaro_scene_list_shapes (const ChiaroScene *scene)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  GPtrArray             *shapes = g_ptr_array_new ();

  CHIARO_FOR_OBJECTS (object, scene)
    if (g_hash_table_add (listed, object->shapes))
      g_ptr_array_extend (shapes, object->shapes, NULL, NULL);

  return shapes;
}

void
chiaro_scene_share_canvas (ChiaroScene *scene)
{
  const ChiaroSettings *canvas = &chiaro_scene_get_first (scene)->settings;

  CHIARO_FOR_OBJECTS (object, scene)
    {
      object->settings.width = canvas->width;
      object->settings.height = canvas->height;
    }
}

GStrv
chiaro_scene_list_missing_textures (const ChiaroScene *scene)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GHashTable)   listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  CHIARO_FOR_OBJECTS (object, scene)
    {
      g_auto (GStrv) names = chiaro_object_list_missing_textures (object);

      for (char **name = names; *name; name++)
        if (g_hash_table_add (listed, g_strdup (*name)))
          g_strv_builder_add (builder, *name);
    }

  return g_strv_builder_end (builder);
}

gboolean
chiaro_scene_is_plain (const ChiaroScene *scene)
{
  const ChiaroObject *first = chiaro_scene_get_first (scene);

  return scene->objects->len == 1 && ! first->name && ! first->clip && first->compositing.visible &&
         first->compositing.opacity == 1 && ! first->compositing.locked &&
         first->compositing.blend_mode == CHIARO_BLEND_MODE_NORMAL;
}

gboolean
chiaro_check_object_count (gsize n_objects, GError **error)
{
  return n_objects <= CHIARO_MAX_OBJECTS ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("There are more than %d objects. Do a part of the drawing at a time."),
                      CHIARO_MAX_OBJECTS);
}

char *
chiaro_scene_cite (const ChiaroScene *scene, const ChiaroObject *object, const char *message)
{
  guint number = 0;

  if (chiaro_scene_is_plain (scene))
    return g_strdup (message);
  if (object->name)
    return g_strdup_printf (_ ("The object “%s”: %s"), object->name, message);

  g_ptr_array_find (scene->objects, object, &number);

  return g_strdup_printf (_ ("Object %u: %s"), number + 1, message);
}

gboolean
chiaro_scene_blame (const ChiaroScene *scene, const ChiaroObject *object, GError **error)
{
  g_autofree char *message = error && (*error)->domain == CHIARO_ERROR ? (*error)->message : NULL;

  if (message)
    (*error)->message = chiaro_scene_cite (scene, object, message);

  return FALSE;
}
