#include "scene/object.h"

#include "color/image.h"
#include "color/ramp.h"
#include "geometry/shape.h"

static GPtrArray *
make_shapes (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
}

GPtrArray *
chiaro_shapes_copy (const GPtrArray *shapes)
{
  GPtrArray *copy = make_shapes ();

  for (guint i = 0; i < shapes->len; i++)
    g_ptr_array_add (copy, chiaro_shape_copy (shapes->pdata[i]));

  return copy;
}

static GHashTable *
make_textures (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                (GDestroyNotify) chiaro_image_unref);
}

static void
add_texture (gpointer name, gpointer image, gpointer textures)
{
  g_hash_table_insert (textures, g_strdup (name), chiaro_image_ref (image));
}

GHashTable *
chiaro_textures_copy (GHashTable *textures)
{
  GHashTable *copy = make_textures ();

  g_hash_table_foreach (textures, add_texture, copy);

  return copy;
}

ChiaroObject *
chiaro_object_copy_with (const ChiaroObject *object, GPtrArray *shapes, GHashTable *textures)
{
  ChiaroObject *copy = g_memdup2 (object, sizeof *object);

  copy->shapes = g_ptr_array_ref (shapes);
  copy->textures = g_hash_table_ref (textures);
  copy->base_layer = g_strdup (object->base_layer);
  copy->name = g_strdup (object->name);
  copy->group = copy->clip = NULL;
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      chiaro_ramp_ref (copy->gradients[mode]);
      if (chiaro_mode_classes[mode]->copy_data)
        copy->data[mode] = chiaro_mode_classes[mode]->copy_data (object->data[mode]);
    }

  return copy;
}

ChiaroObject *
chiaro_object_new (int width, int height)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_new_default ();
  g_autoptr (GPtrArray)  shapes = make_shapes ();
  g_autoptr (GHashTable) textures = make_textures ();
  ChiaroObject           blank = { .compositing = { .visible = TRUE, .opacity = 1 } };

  blank.settings = *chiaro_settings_get_defaults ();
  blank.settings.width = width;
  blank.settings.height = height;
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    blank.gradients[mode] = ramp;

  return chiaro_object_copy_with (&blank, shapes, textures);
}

ChiaroObject *
chiaro_object_copy (const ChiaroObject *object)
{
  g_autoptr (GPtrArray)  shapes = chiaro_shapes_copy (object->shapes);
  g_autoptr (GHashTable) textures = chiaro_textures_copy (object->textures);

  return chiaro_object_copy_with (object, shapes, textures);
}

void
chiaro_object_free (ChiaroObject *object)
{
  if (! object)
    return;

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      chiaro_ramp_unref (object->gradients[mode]);
      if (object->data[mode])
        chiaro_mode_classes[mode]->free_data (object->data[mode]);
    }
  g_ptr_array_unref (object->shapes);
  g_hash_table_unref (object->textures);
  g_free (object->base_layer);
  g_free (object->name);
  g_free (object);
}

gboolean
chiaro_object_is_group (const ChiaroObject *object)
{
  return object->is_group;
}

ChiaroObject *
chiaro_object_get_group (const ChiaroObject *object)
{
  return object->group;
}

const char *
chiaro_object_get_name (const ChiaroObject *object)
{
  return object->name;
}

void
chiaro_object_set_name (ChiaroObject *object, const char *name)
{
  g_autofree char *old = object->name;

  object->name = name && *name ? g_utf8_make_valid (name, -1) : NULL;
}

ChiaroObject *
chiaro_object_get_clip (const ChiaroObject *object)
{
  return object->clip;
}

void
chiaro_object_set_clip (ChiaroObject *object, ChiaroObject *clip)
{
  g_return_if_fail (! clip || clip->textures == object->textures);

  object->clip = clip;
}

ChiaroSettings *
chiaro_object_get_settings (const ChiaroObject *object)
{
  return (ChiaroSettings *) &object->settings;
}

ChiaroCompositing *
chiaro_object_get_compositing (const ChiaroObject *object)
{
  return (ChiaroCompositing *) &object->compositing;
}

void
chiaro_object_add_shape (ChiaroObject *object, ChiaroShape *shape)
{
  g_ptr_array_add (object->shapes, shape);
  if (shape->picture)
    chiaro_object_set_texture (object, shape->texture, shape->picture);
}

void
chiaro_object_share_shapes (ChiaroObject *object, ChiaroObject *other)
{
  g_autoptr (GPtrArray) old = object->shapes;

  object->shapes = g_ptr_array_ref (other->shapes);
}

int
chiaro_object_count_anchors (const ChiaroObject *object)
{
  gsize n = 0;

  for (guint i = 0; i < object->shapes->len; i++)
    n += chiaro_shape_count_anchors (object->shapes->pdata[i]);

  return (int) n;
}

ChiaroRamp *
chiaro_object_get_gradient (const ChiaroObject *object)
{
  return object->gradients[chiaro_object_get_mode (object)];
}

void
chiaro_object_set_mode_gradient (ChiaroObject *object, ChiaroMode mode, ChiaroRamp *ramp)
{
  g_autoptr (ChiaroRamp) old = object->gradients[mode];

  object->gradients[mode] = chiaro_ramp_ref (ramp);
}

void
chiaro_object_set_gradient (ChiaroObject *object, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (object, chiaro_object_get_mode (object), ramp);
}

void
chiaro_object_set_base_layer (ChiaroObject *object, const char *name)
{
  g_autofree char *old = object->base_layer;

  object->base_layer = g_strdup (name);
}

static gboolean
can_use_base_layer (const ChiaroObject *object)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return ! object->is_group && class->get_base_rule &&
         class->get_base_rule (object) != CHIARO_BASE_RULE_NONE;
}

gboolean
chiaro_object_wants_base_layer (const ChiaroObject *object)
{
  return can_use_base_layer (object) && ! object->base_layer;
}

ChiaroBaseRule
chiaro_object_get_base_rule (const ChiaroObject *object)
{
  return chiaro_object_wants_base_layer (object)
             ? chiaro_object_get_class (object)->get_base_rule (object)
             : CHIARO_BASE_RULE_NONE;
}

void
chiaro_object_keep_base (ChiaroObject *object)
{
  if (chiaro_object_wants_base_layer (object) && chiaro_object_get_class (object)->forgo_base_layer)
    chiaro_object_get_class (object)->forgo_base_layer (&object->settings);
}

const char *
chiaro_object_get_used_base_layer (const ChiaroObject *object)
{
  return can_use_base_layer (object) ? object->base_layer : NULL;
}

GPtrArray *
chiaro_object_list_textures (const ChiaroObject *object)
{
  g_autoptr (GHashTable) listed = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray)  all = g_ptr_array_new ();
  GPtrArray             *names = g_ptr_array_new ();

  if (chiaro_object_get_class (object)->list_textures)
    chiaro_object_get_class (object)->list_textures (object, all);
  g_ptr_array_add (all, (gpointer) chiaro_object_get_used_base_layer (object));
  for (guint i = 0; i < all->len; i++)
    if (all->pdata[i] && g_hash_table_add (listed, all->pdata[i]))
      g_ptr_array_add (names, all->pdata[i]);

  return names;
}

GStrv
chiaro_object_list_missing_textures (const ChiaroObject *object)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GPtrArray)    names = chiaro_object_list_textures (object);

  for (guint i = 0; i < names->len; i++)
    if (! g_hash_table_contains (object->textures, names->pdata[i]))
      g_strv_builder_add (builder, names->pdata[i]);

  return g_strv_builder_end (builder);
}

gboolean
chiaro_object_check_textures (const ChiaroObject *object, GError **error)
{
  g_auto (GStrv)        missing = chiaro_object_list_missing_textures (object);
  g_autoptr (GPtrArray) names = chiaro_object_list_textures (object);
  double                bytes = 0;

  if (missing[0])
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The picture “%s” has not been given."),
                        missing[0]);

  for (guint i = 0; i < names->len; i++)
    if (g_strcmp0 (names->pdata[i], chiaro_object_get_used_base_layer (object)) != 0)
      bytes +=
          chiaro_image_estimate_pyramid (g_hash_table_lookup (object->textures, names->pdata[i]));

  return chiaro_memory_check (bytes, error);
}

void
chiaro_object_set_texture (ChiaroObject *object, const char *name, ChiaroImage *image)
{
  add_texture ((gpointer) name, image, object->textures);
}
