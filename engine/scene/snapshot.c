/* Things are compared by their bytes, wherever the objects have moved in the list. A member that is
 * not known here can therefore only make equal things seem to differ, which costs a copy and a
 * digest, and never gives a stale picture. */
#include "scene/snapshot.h"

/* Chosen: of the objects that share shapes, so many neighbors are tried. */
#define N_NEIGHBORS 16

#define STROKE(shape, i) g_array_index ((shape)->strokes, ChiaroStroke, i)

/* NOLINTBEGIN(bugprone-suspicious-memory-comparison): see above */

static gboolean
are_same_items (GArray *a, GArray *b)
{
  return a && b ? a->len == b->len &&
                      (a->len == 0 || memcmp (a->data, b->data,
                                              (gsize) a->len * g_array_get_element_size (a)) == 0)
                : a == b;
}

static gboolean
is_same_stroke (const ChiaroStroke *a, const ChiaroStroke *b)
{
  ChiaroStroke rest;

  memcpy (&rest, a, sizeof rest);
  rest.anchors = b->anchors;

  return memcmp (&rest, b, sizeof rest) == 0 &&
         memcmp (a->anchors, b->anchors, a->n_anchors * sizeof *a->anchors) == 0;
}

static gboolean
is_same_shape (const ChiaroShape *a, const ChiaroShape *b)
{
  gboolean is_same = a->strokes->len == b->strokes->len && are_same_items (a->nodes, b->nodes) &&
                     g_strcmp0 (a->texture, b->texture) == 0 &&
                     (a->matte && b->matte ? memcmp (a->matte, b->matte, sizeof *a->matte) == 0
                                           : a->matte == b->matte);
  ChiaroShape rest;

  for (guint i = 0; is_same && i < a->strokes->len; i++)
    is_same = is_same_stroke (&STROKE (a, i), &STROKE (b, i));
  for (int kind = 0; is_same && kind < CHIARO_N_VALUE_KINDS; kind++)
    is_same = are_same_items (a->values[kind], b->values[kind]);

  memcpy (&rest, a, sizeof rest);
  memcpy (rest.values, b->values, sizeof rest.values);
  rest.strokes = b->strokes;
  rest.nodes = b->nodes;
  rest.texture = b->texture;
  rest.matte = b->matte;

  return is_same && memcmp (&rest, b, sizeof rest) == 0;
}

static gboolean
are_same_settings (const ChiaroObject *a, const ChiaroObject *b)
{
  return memcmp (&a->settings, &b->settings, sizeof a->settings) == 0 &&
         memcmp (a->gradients, b->gradients, sizeof a->gradients) == 0;
}

/* NOLINTEND(bugprone-suspicious-memory-comparison) */

static gboolean
are_same_shapes (gconstpointer first, gconstpointer second)
{
  const GPtrArray *a = first, *b = second;
  gboolean         is_same = a->len == b->len;

  for (guint i = 0; is_same && i < a->len; i++)
    is_same = is_same_shape (a->pdata[i], b->pdata[i]);

  return is_same;
}

static guint
hash_shapes (gconstpointer data)
{
  const GPtrArray    *shapes = data;
  const ChiaroShape  *shape = shapes->len > 0 ? shapes->pdata[0] : NULL;
  const ChiaroStroke *stroke = shape && shape->strokes->len > 0 ? &STROKE (shape, 0) : NULL;
  guint               hash = shapes->len;

  for (gsize i = 0; stroke && i < MIN (stroke->n_anchors, 3); i++)
    hash = (hash * 31 + g_double_hash (&stroke->anchors[i].point.x)) * 31 +
           g_double_hash (&stroke->anchors[i].point.y);

  return hash;
}

/* Snapshots */

/* Each array is taken once: objects whose shapes are only equal must not come to share them. */
static GPtrArray *
take_shapes (const GPtrArray *shapes, gpointer unused_arrays)
{
  gpointer same;

  return g_hash_table_steal_extended (unused_arrays, shapes, &same, NULL)
             ? g_ptr_array_ref (same)
             : chiaro_shapes_copy (shapes);
}

ChiaroScene *
chiaro_scene_snapshot (const ChiaroScene *scene, const ChiaroScene *earlier)
{
  g_autoptr (GHashTable) arrays = g_hash_table_new (hash_shapes, are_same_shapes);
  ChiaroScene           *snapshot;

  g_return_val_if_fail (! earlier || earlier->is_snapshot, NULL);

  if (earlier)
    CHIARO_FOR_OBJECTS (object, earlier)
      g_hash_table_add (arrays, object->shapes);
  snapshot = chiaro_scene_copy_with (scene, take_shapes, arrays);
  snapshot->is_snapshot = TRUE;

  return snapshot;
}

ChiaroScene *
chiaro_snapshot_ref (const ChiaroScene *snapshot)
{
  g_return_val_if_fail (snapshot->is_snapshot, NULL);

  g_atomic_int_inc (&((ChiaroScene *) snapshot)->n_more_owners);
  return (ChiaroScene *) snapshot;
}

/* Objects */

/* What else the objects keep for their mode, which is the same. */
static gboolean
have_same_data (const ChiaroObject *a, const ChiaroObject *b)
{
  GEqualFunc    is_same = chiaro_object_get_class (a)->is_same_data;
  gconstpointer of_a = a->data[chiaro_object_get_mode (a)];
  gconstpointer of_b = b->data[chiaro_object_get_mode (a)];

  return of_a == of_b || (of_a && of_b && is_same && is_same (of_a, of_b));
}

static gboolean
have_same_pictures (const ChiaroObject *a, const ChiaroObject *b)
{
  g_autoptr (GPtrArray) names = NULL;

  if (g_hash_table_size (a->textures) == 0 && g_hash_table_size (b->textures) == 0)
    return TRUE;

  names = chiaro_object_list_textures (a);
  for (guint i = 0; i < names->len; i++)
    if (g_hash_table_lookup (a->textures, names->pdata[i]) !=
        g_hash_table_lookup (b->textures, names->pdata[i]))
      return FALSE;

  return TRUE;
}

/* `earlier` may be NULL. */
static gboolean
is_unchanged (const ChiaroObject *object, const ChiaroObject *earlier)
{
  return earlier && object->shapes == earlier->shapes && object->is_group == earlier->is_group &&
         are_same_settings (object, earlier) &&
         g_strcmp0 (object->base_layer, earlier->base_layer) == 0 &&
         have_same_data (object, earlier) && have_same_pictures (object, earlier);
}

/* Most objects follow the one that they followed before. */
int *
chiaro_snapshot_find_unchanged (const ChiaroScene *snapshot, const ChiaroScene *earlier)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (NULL, NULL); /* 1 + the number, for shapes */
  int                   *numbers = g_new (int, snapshot->objects->len);
  int                    next = 0;

  for (guint i = earlier->objects->len; i-- > 0;)
    g_hash_table_insert (firsts, ((ChiaroObject *) earlier->objects->pdata[i])->shapes,
                         GUINT_TO_POINTER (i + 1));

  for (guint i = 0; i < snapshot->objects->len; i++)
    {
      const ChiaroObject *object = snapshot->objects->pdata[i];
      int first = GPOINTER_TO_INT (g_hash_table_lookup (firsts, object->shapes)) - 1;

      numbers[i] = is_unchanged (object, chiaro_scene_get_object (earlier, next)) ? next : -1;
      for (int k = first; first >= 0 && numbers[i] < 0 && k < first + N_NEIGHBORS; k++)
        if (is_unchanged (object, chiaro_scene_get_object (earlier, k)))
          numbers[i] = k;
      next = numbers[i] >= 0 ? numbers[i] + 1 : next + 1;
    }

  return numbers;
}
