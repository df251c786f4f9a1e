/* A record's JSON form. Only Chiaro writes it, but a file may have been damaged since. */
#include "edit/record.h"
#include "geometry/shape.h"
#include "io/scene-json.h"
#include "io/svg-path.h"

#define VERSION 1

/* Chosen: beyond any use, and far from overflow. */
#define MAX_NUMBER 1e9

#define NUMBER(name, kind, type, member, min) \
  { name, CHIARO_##kind (offsetof (type, member), min, MAX_NUMBER) }
#define TATTOO(type, member) \
  { "tattoo", CHIARO_INTEGER (offsetof (type, member), G_MININT, G_MAXINT) }

static const ChiaroOption kinds[] = {
  { "path", CHIARO_ORIGIN_PATH, NULL },     { "text", CHIARO_ORIGIN_TEXT, NULL },
  { "pixels", CHIARO_ORIGIN_PIXELS, NULL }, { "selection", CHIARO_ORIGIN_SELECTION, NULL },
  { "vector", CHIARO_ORIGIN_VECTOR, NULL }, { 0 },
};

static const ChiaroParameter record_fields[] = {
  NUMBER ("image-width", INTEGER, ChiaroRecord, image_width, 1),
  NUMBER ("image-height", INTEGER, ChiaroRecord, image_height, 1),
  NUMBER ("image-paths", INTEGER, ChiaroRecord, n_paths, 0),
  NUMBER ("x", INTEGER, ChiaroRecord, extent.x, -MAX_NUMBER),
  NUMBER ("y", INTEGER, ChiaroRecord, extent.y, -MAX_NUMBER),
  NUMBER ("width", INTEGER, ChiaroRecord, extent.width, 1),
  NUMBER ("height", INTEGER, ChiaroRecord, extent.height, 1),
  NUMBER ("scale-x", DOUBLE, ChiaroRecord, placement.xx, -MAX_NUMBER),
  NUMBER ("scale-y", DOUBLE, ChiaroRecord, placement.yy, -MAX_NUMBER),
  NUMBER ("turn-x", DOUBLE, ChiaroRecord, placement.xy, -MAX_NUMBER),
  NUMBER ("turn-y", DOUBLE, ChiaroRecord, placement.yx, -MAX_NUMBER),
  NUMBER ("shift-x", DOUBLE, ChiaroRecord, placement.x0, -MAX_NUMBER),
  NUMBER ("shift-y", DOUBLE, ChiaroRecord, placement.y0, -MAX_NUMBER),
  TATTOO (ChiaroRecord, tattoo),
  { 0 },
};

static const ChiaroParameter origin_fields[] = {
  { "kind", CHIARO_CHOICE (offsetof (ChiaroOrigin, kind), kinds) },
  TATTOO (ChiaroOrigin, item.tattoo),
  NUMBER ("left", DOUBLE, ChiaroOrigin, box.x0, -MAX_NUMBER),
  NUMBER ("top", DOUBLE, ChiaroOrigin, box.y0, -MAX_NUMBER),
  NUMBER ("right", DOUBLE, ChiaroOrigin, box.x1, -MAX_NUMBER),
  NUMBER ("bottom", DOUBLE, ChiaroOrigin, box.y1, -MAX_NUMBER),
  NUMBER ("place", INTEGER, ChiaroOrigin, place, 0),
  NUMBER ("blur", DOUBLE, ChiaroOrigin, blur, 0),
  { 0 },
};

static const ChiaroParameter item_fields[] = { TATTOO (ChiaroItem, tattoo), { 0 } };

static const ChiaroParameter picture_fields[] = {
  { "placed", CHIARO_BOOLEAN (offsetof (ChiaroPictureOrigin, is_placed)) },
  { 0 },
};

static gpointer
append_blank (GArray *array)
{
  g_array_set_size (array, array->len + 1);
  return array->data + (gsize) (array->len - 1) * g_array_get_element_size (array);
}

static gboolean
read_names (JsonObject *object, ChiaroItem *item, GError **error)
{
  return chiaro_json_read_text (object, "", "name", &item->name, error) &&
         chiaro_json_read_text (object, "", "link", &item->link, error);
}

/* The shape may be missing. */
static gboolean
read_shape (JsonObject    *object,
            const char    *key,
            ChiaroFillRule rule,
            ChiaroShape  **shape,
            GError       **error)
{
  g_autofree char *path = NULL;

  if (! chiaro_json_read_text (object, "", key, &path, error))
    return FALSE;

  *shape = path ? chiaro_shape_new (rule) : NULL;
  return ! path || chiaro_shape_add_svg (*shape, path, error);
}

static gboolean
read_flats (JsonObject *parent, ChiaroOrigin *origin, GError **error)
{
  ChiaroObjectForm form = { chiaro_flatting_parameters, CHIARO_KEYS ("digest"), NULL };
  JsonObject      *object;

  if (! json_object_has_member (parent, "flats"))
    return TRUE;

  origin->flats = g_new0 (ChiaroFlats, 1);
  object = chiaro_json_read_object (json_object_get_member (parent, "flats"), "flats", form,
                                    &origin->flats->flatting, error);
  return object && chiaro_json_read_text (object, "flats", "digest", &origin->flats->digest, error);
}

static gboolean
read_origin (JsonNode *node, const char *place, gpointer origins, GError **error)
{
  ChiaroObjectForm form = { origin_fields, CHIARO_KEYS ("name", "link", "path", "shown", "flats"),
                            CHIARO_KEYS ("kind", "name", "path") };
  ChiaroOrigin    *origin = append_blank (origins);
  JsonObject      *object = chiaro_json_read_object (node, place, form, origin, error);
  ChiaroFillRule   rule =
      chiaro_origin_is_hand_drawn (origin) ? CHIARO_FILL_EVEN_ODD : CHIARO_FILL_NONZERO;

  return object && read_names (object, &origin->item, error) &&
         read_flats (object, origin, error) &&
         read_shape (object, "path", rule, &origin->outline, error) &&
         read_shape (object, "shown", CHIARO_FILL_NONZERO, &origin->shown, error);
}

static gboolean
read_item (JsonNode *node, const char *place, gpointer items, GError **error)
{
  ChiaroObjectForm form = { item_fields, CHIARO_KEYS ("name", "link"), CHIARO_KEYS ("name") };
  ChiaroItem      *item = append_blank (items);
  JsonObject      *object = chiaro_json_read_object (node, place, form, item, error);

  return object && read_names (object, item, error);
}

static gboolean
read_picture (JsonNode *node, const char *place, gpointer record, GError **error)
{
  ChiaroObjectForm     form = { picture_fields, CHIARO_KEYS ("name", "layers", "uri"),
                                CHIARO_KEYS ("name") };
  ChiaroPictureOrigin *picture = chiaro_record_append_picture (record);
  JsonObject          *object = chiaro_json_read_object (node, place, form, picture, error);

  return object && chiaro_json_read_text (object, "", "name", &picture->name, error) &&
         chiaro_json_read_text (object, "", "uri", &picture->uri, error) &&
         chiaro_json_read_list (object, "", "layers", read_item, picture->layers, error);
}

typedef struct
{
  const ChiaroRecord *record;
  const GPtrArray    *shapes;
  guint               n_read;
} Linker;

/* Only the scenes store a traced outline's alpha. */
static void
share_matte (const ChiaroShape *shape, ChiaroShape *outline)
{
  if (shape->matte && ! outline->matte)
    chiaro_shape_take_matte (outline, chiaro_matte_copy (shape->matte));
}

static guint
count_source_anchors (const ChiaroRecord *record, const ChiaroShape *shape)
{
  return g_array_index (record->origins, ChiaroOrigin, shape->source - 1).outline->nodes->len;
}

/* Whether its anchors are tied to its source's. A layer's areas are matched in another way. */
static gboolean
has_ties (const ChiaroRecord *record, const ChiaroShape *shape)
{
  return shape->source > 0 &&
         ! (shape->area.is_set &&
            g_array_index (record->origins, ChiaroOrigin, shape->source - 1).kind !=
                CHIARO_ORIGIN_PATH);
}

/* [source], or [source, the origin of each anchor...] where those are not simply 1, 2, 3... */
static gboolean
read_link (JsonNode *node, const char *place, gpointer data, GError **error)
{
  Linker            *linker = data;
  const GPtrArray   *shapes = linker->shapes;
  ChiaroShape       *shape = linker->n_read < shapes->len ? shapes->pdata[linker->n_read++] : NULL;
  guint              n_nodes = shape ? shape->nodes->len : 0;
  g_autofree double *numbers = g_new0 (double, n_nodes + 1);
  guint              n = chiaro_json_get_numbers (node, numbers, n_nodes + 1);
  gboolean           fits = shape && (n == 1 || n == n_nodes + 1) && numbers[0] >= 0 &&
                  numbers[0] <= linker->record->origins->len;

  if (fits)
    shape->source = (int) numbers[0];
  if (fits && shape->source > 0)
    share_matte (shape,
                 g_array_index (linker->record->origins, ChiaroOrigin, shape->source - 1).outline);
  for (guint i = 0; fits && has_ties (linker->record, shape) && i < n_nodes; i++)
    {
      double origin = n > 1 ? numbers[i + 1] : i + 1;

      fits = origin >= 0 && origin <= count_source_anchors (linker->record, shape);
      g_array_index (shape->nodes, ChiaroNode, i).origin = fits ? (int) origin : 0;
    }

  return fits || chiaro_fail (error, CHIARO_ERROR_INVALID,
                              _ ("%s does not fit the shapes and their sources."), place);
}

static gboolean
read_scene (JsonNode *node, const char *place, gpointer data, GError **error)
{
  ChiaroRecord    *record = data;
  ChiaroObjectForm form = { NULL, CHIARO_KEYS ("scene", "links"), CHIARO_KEYS ("scene") };
  JsonObject      *object = chiaro_json_read_object (node, place, form, NULL, error);
  ChiaroScene     *scene =
      object ? chiaro_scene_read_json (json_object_get_member (object, "scene"), error) : NULL;
  g_autoptr (GPtrArray) shapes = scene ? chiaro_scene_list_shapes (scene) : NULL;

  if (scene)
    g_ptr_array_add (record->scenes, scene);
  return scene && chiaro_json_read_list (object, "", "links", read_link,
                                         &(Linker) { record, shapes, 0 }, error);
}

ChiaroRecord *
chiaro_record_from_json (const char *text, gsize length, GError **error)
{
  ChiaroObjectForm form = {
    record_fields,
    CHIARO_KEYS ("version", "works", "sources", "pictures", "gradient", "image", "format",
                 "digest"),
    CHIARO_KEYS ("works", "image-width", "image-height", "width", "height", "format", "digest"),
  };
  g_autoptr (JsonNode)     root = chiaro_json_parse (text, length, VERSION, FALSE, error);
  g_autoptr (ChiaroRecord) record = chiaro_record_new ();
  JsonObject *object = root ? chiaro_json_read_object (root, "", form, record, error) : NULL;

  if (! object || ! chiaro_json_read_text (object, "", "gradient", &record->gradient, error) ||
      ! chiaro_json_read_text (object, "", "image", &record->image_id, error) ||
      ! chiaro_json_read_text (object, "", "format", &record->format, error) ||
      ! chiaro_json_read_text (object, "", "digest", &record->digest, error) ||
      ! chiaro_json_read_list (object, "", "sources", read_origin, record->origins, error) ||
      ! chiaro_json_read_list (object, "", "pictures", read_picture, record, error) ||
      ! chiaro_json_read_list (object, "", "works", read_scene, record, error))
    return NULL;

  if (record->scenes->len == 0)
    chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The key “%s” is missing."), "works[0]");
  else if (chiaro_matrix_scale (record->placement) < 1 / MAX_NUMBER)
    chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The layer's scale is 0."));
  else
    return g_steal_pointer (&record);

  return NULL;
}

/* 0 for one that the editor has brought from another shape, and that this source does not have. */
static int
get_tie (const ChiaroRecord *record, const ChiaroShape *shape, guint anchor)
{
  int origin = g_array_index (shape->nodes, ChiaroNode, anchor).origin;

  return (guint) origin <= count_source_anchors (record, shape) ? origin : 0;
}

static void
write_links (const ChiaroRecord *record, const ChiaroScene *scene, JsonBuilder *builder)
{
  g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (scene);

  json_builder_begin_array (json_builder_set_member_name (builder, "links"));
  for (guint s = 0; s < shapes->len; s++)
    {
      const ChiaroShape *shape = shapes->pdata[s];
      gboolean           is_plain = TRUE;

      for (guint i = 0; has_ties (record, shape) && i < shape->nodes->len; i++)
        is_plain &= get_tie (record, shape, i) == (int) i + 1;

      json_builder_add_int_value (json_builder_begin_array (builder), shape->source);
      for (guint i = 0; ! is_plain && i < shape->nodes->len; i++)
        json_builder_add_int_value (builder, get_tie (record, shape, i));
      json_builder_end_array (builder);
    }
  json_builder_end_array (builder);
}

static void
write_origin (const ChiaroOrigin *origin, JsonBuilder *builder)
{
  g_autofree char *path = chiaro_shape_to_svg (origin->outline);
  g_autofree char *shown = origin->shown ? chiaro_shape_to_svg (origin->shown) : NULL;

  chiaro_json_write_parameters (json_builder_begin_object (builder), origin_fields, origin);
  chiaro_json_write_text (builder, "name", origin->item.name);
  chiaro_json_write_text (builder, "link", origin->item.link);
  chiaro_json_write_text (builder, "path", path);
  chiaro_json_write_text (builder, "shown", shown);
  if (origin->flats)
    {
      json_builder_begin_object (json_builder_set_member_name (builder, "flats"));
      chiaro_json_write_parameters (builder, chiaro_flatting_parameters, &origin->flats->flatting);
      chiaro_json_write_text (builder, "digest", origin->flats->digest);
      json_builder_end_object (builder);
    }
  json_builder_end_object (builder);
}

static void
write_picture (const ChiaroPictureOrigin *picture, JsonBuilder *builder)
{
  chiaro_json_write_parameters (json_builder_begin_object (builder), picture_fields, picture);
  chiaro_json_write_text (builder, "name", picture->name);
  chiaro_json_write_text (builder, "uri", picture->uri);
  json_builder_begin_array (json_builder_set_member_name (builder, "layers"));
  for (guint i = 0; i < picture->layers->len; i++)
    {
      const ChiaroItem *item = &g_array_index (picture->layers, ChiaroItem, i);

      chiaro_json_write_parameters (json_builder_begin_object (builder), item_fields, item);
      chiaro_json_write_text (builder, "name", item->name);
      chiaro_json_write_text (builder, "link", item->link);
      json_builder_end_object (builder);
    }
  json_builder_end_object (json_builder_end_array (builder));
}

char *
chiaro_record_to_json (const ChiaroRecord *record)
{
  g_autoptr (JsonBuilder) builder = json_builder_begin_object (json_builder_new ());
  g_autoptr (JsonNode)    root = NULL;

  json_builder_add_int_value (json_builder_set_member_name (builder, "version"), VERSION);
  chiaro_json_write_parameters (builder, record_fields, record);
  chiaro_json_write_text (builder, "image", record->image_id);
  chiaro_json_write_text (builder, "format", record->format);
  chiaro_json_write_text (builder, "digest", record->digest);
  chiaro_json_write_text (builder, "gradient", record->gradient);

  json_builder_begin_array (json_builder_set_member_name (builder, "sources"));
  for (guint i = 0; i < record->origins->len; i++)
    write_origin (&g_array_index (record->origins, ChiaroOrigin, i), builder);
  json_builder_end_array (builder);

  json_builder_begin_array (json_builder_set_member_name (builder, "pictures"));
  for (guint i = 0; i < record->pictures->len; i++)
    write_picture (&g_array_index (record->pictures, ChiaroPictureOrigin, i), builder);
  json_builder_end_array (builder);

  json_builder_begin_array (json_builder_set_member_name (builder, "works"));
  for (guint i = 0; i < record->scenes->len; i++)
    {
      json_builder_set_member_name (json_builder_begin_object (builder), "scene");
      chiaro_scene_write_json (record->scenes->pdata[i], builder);
      write_links (record, record->scenes->pdata[i], builder);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);

  root = json_builder_get_root (json_builder_end_object (builder));
  return json_to_string (root, FALSE);
}
