/* "clip", and "shapes" where they are shared, refer to another object: by its name, or by its
 * number from 1 in the order of the file. They are looked up once all objects have been read. */
#include "io/list-json.h"

#include "geometry/shape.h"
#include "io/object-json.h"
#include "io/shape-json.h"
#include "scene/layers.h"

typedef struct
{
  ChiaroScene *scene;   /* its first object only stands in until the others have been read */
  GPtrArray   *members; /* the JsonObject of each object */
  gsize        n_shapes, n_anchors;
} Reader;

/* From each name to its object, or to NULL if several have it. */
static GHashTable *
index_names (const ChiaroScene *scene)
{
  GHashTable *names = g_hash_table_new (g_str_hash, g_str_equal);

  CHIARO_FOR_OBJECTS (object, scene)
    if (object->name)
      g_hash_table_insert (names, object->name,
                           g_hash_table_contains (names, object->name) ? NULL : object);

  return names;
}

static gboolean
read_own_shapes (Reader *reader, JsonNode *node, ChiaroObject *object, GError **error)
{
  if (! JSON_NODE_HOLDS_ARRAY (node))
    return TRUE;
  if (! chiaro_shapes_read_json (node, object, error))
    return FALSE;

  reader->n_shapes += object->shapes->len;
  reader->n_anchors += chiaro_object_count_anchors (object);

  return chiaro_check_counts (reader->n_shapes, reader->n_anchors, error);
}

/* All but its members and what it refers to. */
static JsonObject *
read_object (Reader *reader, JsonNode *node, ChiaroObject *object, GError **error)
{
  ChiaroObjectForm of_group = { chiaro_compositing_parameters,
                                CHIARO_KEYS ("name", "clip", "objects"), NULL };
  ChiaroObjectForm form = { chiaro_compositing_parameters, CHIARO_KEYS ("name", "clip", "shapes"),
                            CHIARO_KEYS ("shapes") };
  JsonObject      *members = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
  g_autofree char *name = NULL;

  if (members && ! chiaro_json_read_text (members, "", "name", &name, error))
    return NULL;

  chiaro_object_set_name (object, name);
  object->is_group = members && json_object_has_member (members, "objects");
  if (object->is_group || ! members)
    {
      members = chiaro_json_read_object (node, object->is_group ? "" : "objects[]", of_group,
                                         &object->compositing, error);
      return members && chiaro_json_read_array (json_object_get_member (members, "objects"),
                                                "objects", error)
                 ? members
                 : NULL;
    }

  members = chiaro_object_read_settings (node, form, &object->compositing, object, error);

  return members &&
                 read_own_shapes (reader, json_object_get_member (members, "shapes"), object, error)
             ? members
             : NULL;
}

/* Takes the stand-in out, so that objects have their numbers. */
static gboolean
blame_last (Reader *reader, GError **error)
{
  GPtrArray    *objects = reader->scene->objects;
  ChiaroObject *last = objects->pdata[objects->len - 1];

  g_ptr_array_add (objects, g_ptr_array_steal_index (objects, 0));

  return chiaro_scene_blame (reader->scene, last, error);
}

static gboolean
read_objects (Reader *reader, JsonArray *array, ChiaroObject *group, GError **error)
{
  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      ChiaroObject *object = chiaro_scene_add_object (reader->scene, group, 0);
      JsonObject *members = read_object (reader, json_array_get_element (array, i), object, error);

      if (! members)
        return blame_last (reader, error);

      g_ptr_array_add (reader->members, members);
      if (! chiaro_check_object_count (reader->members->len, error) ||
          (object->is_group &&
           ! read_objects (reader, json_object_get_array_member (members, "objects"), object,
                           error)))
        return FALSE;
    }

  return TRUE;
}

static ChiaroObject *
look_up (const ChiaroScene *scene,
         GHashTable        *names,
         JsonNode          *node,
         const char        *key,
         GError           **error)
{
  ChiaroParameter range = { .type = CHIARO_PARAMETER_INT, .min = 1, .max = scene->objects->len };
  GType         type = JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node) : G_TYPE_NONE;
  const char   *name = type == G_TYPE_STRING ? json_node_get_string (node) : NULL;
  ChiaroObject *object = name ? g_hash_table_lookup (names, name) : NULL;
  int           number;

  if (type == G_TYPE_INT64 || type == G_TYPE_DOUBLE)
    return chiaro_json_read_parameter (node, key, &range, &number, error)
               ? scene->objects->pdata[number - 1]
               : NULL;

  if (! name)
    chiaro_fail (error, CHIARO_ERROR_INVALID,
                 g_str_equal (key, "shapes")
                     ? _ ("%s must be a list in [ ], or the name or number of another object.")
                     : _ ("%s must be the name or number of another object."),
                 key);
  else if (! object)
    chiaro_fail (error, CHIARO_ERROR_INVALID,
                 g_hash_table_contains (names, name)
                     ? _ ("%s is “%s”, but several objects have that name.")
                     : _ ("%s is “%s”, but no object has that name."),
                 key, name);

  return object;
}

static JsonNode *
get_shapes (const Reader *reader, guint number)
{
  return json_object_get_member (reader->members->pdata[number], "shapes");
}

/* The owner may itself share another's shapes, if it comes earlier. */
static gboolean
link_object (const Reader *reader, GHashTable *names, guint number, GError **error)
{
  const ChiaroScene *scene = reader->scene;
  ChiaroObject      *object = scene->objects->pdata[number], *owner;
  JsonNode          *clip = json_object_get_member (reader->members->pdata[number], "clip");
  guint              place = 0;

  if (clip && ! JSON_NODE_HOLDS_NULL (clip))
    {
      object->clip = look_up (scene, names, clip, "clip", error);
      if (! object->clip)
        return FALSE;
    }
  if (object->is_group || JSON_NODE_HOLDS_ARRAY (get_shapes (reader, number)))
    return TRUE;

  owner = look_up (scene, names, get_shapes (reader, number), "shapes", error);
  if (! owner)
    return FALSE;

  g_ptr_array_find (scene->objects, owner, &place);
  if (owner->is_group || (place >= number && ! JSON_NODE_HOLDS_ARRAY (get_shapes (reader, place))))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("shapes must name an object that has shapes of its own."));
  chiaro_object_share_shapes (object, owner);

  return TRUE;
}

ChiaroScene *
chiaro_list_read_json (JsonNode *node, int width, int height, GError **error)
{
  JsonArray              *array = chiaro_json_read_array (node, "objects", error);
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (width, height);
  g_autoptr (GPtrArray)   members = g_ptr_array_new ();
  g_autoptr (GHashTable)  names = NULL;
  Reader                  reader = { scene, members, 0, 0 };
  gboolean                has_mode = FALSE;

  if (! array || ! read_objects (&reader, array, NULL, error))
    return NULL;

  g_ptr_array_remove_index (scene->objects, 0);
  CHIARO_FOR_OBJECTS (object, scene)
    has_mode |= ! object->is_group;
  if (! has_mode)
    {
      chiaro_fail (error, CHIARO_ERROR_EMPTY,
                   _ ("objects must hold at least one that is not a group."));
      return NULL;
    }

  names = index_names (scene);
  for (guint i = 0; i < scene->objects->len; i++)
    if (! link_object (&reader, names, i, error))
      {
        chiaro_scene_blame (scene, scene->objects->pdata[i], error);
        return NULL;
      }

  return chiaro_scene_check (scene, error) ? g_steal_pointer (&scene) : NULL;
}

typedef struct
{
  const ChiaroScene *scene;
  JsonBuilder       *builder;
  GHashTable        *names;
  GHashTable        *owners; /* the first object that has each array of shapes */
} Writer;

static void
write_reference (const Writer *writer, const char *key, const ChiaroObject *object)
{
  guint number = 0;

  json_builder_set_member_name (writer->builder, key);
  if (object->name && g_hash_table_lookup (writer->names, object->name))
    json_builder_add_string_value (writer->builder, object->name);
  else if (g_ptr_array_find (writer->scene->objects, object, &number))
    json_builder_add_int_value (writer->builder, number + 1);
}

/* A group is left open, for its members. */
static void
write_object (const Writer *writer, ChiaroObject *object)
{
  JsonBuilder        *builder = json_builder_begin_object (writer->builder);
  const ChiaroObject *owner = g_hash_table_lookup (writer->owners, object->shapes);

  chiaro_json_write_text (builder, "name", object->name);
  chiaro_json_write_parameters (builder, chiaro_compositing_parameters, &object->compositing);
  if (object->clip)
    write_reference (writer, "clip", object->clip);
  if (object->is_group)
    {
      json_builder_begin_array (json_builder_set_member_name (builder, "objects"));
      return;
    }

  chiaro_object_write_settings (object, 0, builder);
  if (owner)
    write_reference (writer, "shapes", owner);
  else if (g_hash_table_insert (writer->owners, object->shapes, object))
    chiaro_shapes_write_json (object->shapes, json_builder_set_member_name (builder, "shapes"));
  json_builder_end_object (builder);
}

void
chiaro_list_write_json (const ChiaroScene *scene, JsonBuilder *builder)
{
  g_autoptr (GHashTable) names = index_names (scene);
  g_autoptr (GHashTable) owners = g_hash_table_new (NULL, NULL);
  const ChiaroObject    *open = NULL;

  json_builder_begin_array (builder);
  for (guint i = 0; i <= scene->objects->len; i++)
    {
      ChiaroObject *object = chiaro_scene_get_object (scene, (int) i);

      for (; open && (! object || open != object->group); open = open->group)
        json_builder_end_object (json_builder_end_array (builder));
      if (object)
        write_object (&(Writer) { scene, builder, names, owners }, object);
      if (object && object->is_group)
        open = object;
    }
  json_builder_end_array (builder);
}
