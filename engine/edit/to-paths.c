/* Makes paths the sources of a layer's shapes. */
#include "edit/merge.h"
#include "edit/motion.h"
#include "edit/record.h"
#include "geometry/bezier.h"

static ChiaroOrigin *
get_origin (const ChiaroRecord *record, int source)
{
  return &g_array_index (record->origins, ChiaroOrigin, source - 1);
}

/* Apart from its sources, and by more than the rounding that scaling the image leaves. */
static gboolean
is_moved (const ChiaroRecord *record)
{
  ChiaroPoint corners[] = { { 0, 0 }, { record->image_width, 0 }, { 0, record->image_height } };

  for (gsize i = 0; i < G_N_ELEMENTS (corners); i++)
    if (! chiaro_points_coincide (corners[i],
                                  chiaro_point_transform (corners[i], &record->placement)))
      return TRUE;

  return FALSE;
}

/* A layer that is shaded lies apart from the result just as the sources do, so paths must too. */
static gboolean
has_placed_picture (const ChiaroRecord *record)
{
  for (guint i = 0; i < record->pictures->len; i++)
    if (g_array_index (record->pictures, ChiaroPictureOrigin, i).is_placed)
      return TRUE;

  return FALSE;
}

static int
add_origin (ChiaroRecord *record, const ChiaroShape *shape, const char *name)
{
  ChiaroOrigin origin = { .kind = CHIARO_ORIGIN_PATH,
                          .item.name = g_strdup (name),
                          .outline = chiaro_shape_new (CHIARO_FILL_EVEN_ODD) };

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      chiaro_shape_add_stroke (origin.outline, stroke->anchors, stroke->n_anchors, stroke->closed,
                               NULL);
    }
  g_array_append_val (record->origins, origin);

  return (int) record->origins->len;
}

/* `heirs` has, for each of the old origins, one that is a path with its outline, or 0. */
static void
give_path (ChiaroRecord *record, ChiaroShape *shape, const char *name, int *heirs)
{
  const ChiaroOrigin *old = shape->source > 0 ? get_origin (record, shape->source) : NULL;
  int                 source =
      old && ! old->flats && chiaro_shapes_coincide (shape, old->outline) ? shape->source : 0;

  if (shape->picture || shape->nodes->len == 0)
    {
      shape->source = 0;
      return;
    }

  shape->source = heirs[source] ? heirs[source] : add_origin (record, shape, name);
  chiaro_shape_set_origins (shape);
  if (source > 0)
    heirs[source] = shape->source;
}

/* FALSE if one of its sources has no heir. */
static gboolean
relink_draft (const ChiaroScene *draft, const int *heirs)
{
  g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (draft);

  for (guint i = 0; i < shapes->len; i++)
    {
      ChiaroShape *shape = shapes->pdata[i];

      if (! heirs[shape->source])
        return FALSE;
      shape->source = heirs[shape->source];
    }

  return TRUE;
}

static GPtrArray *
list_origins (const ChiaroRecord *record)
{
  g_autoptr (GPtrArray) shapes = chiaro_scene_list_shapes (record->scenes->pdata[0]);
  g_autofree gboolean  *is_listed = g_new0 (gboolean, record->origins->len + 1);
  GPtrArray            *origins = g_ptr_array_new ();

  for (guint i = 0; i < shapes->len; i++)
    {
      int source = ((ChiaroShape *) shapes->pdata[i])->source;

      if (source > 0 && ! is_listed[source])
        g_ptr_array_add (origins, get_origin (record, source));
      is_listed[source] = TRUE;
    }

  return origins;
}

GPtrArray *
chiaro_record_give_paths (ChiaroRecord *record, const char *name)
{
  int                    n_old = (int) record->origins->len;
  g_autofree int        *heirs = g_new0 (int, n_old + 1);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);
  gboolean               is_apart = is_moved (record) && ! has_placed_picture (record);

  for (int source = 1; source <= n_old && ! is_apart; source++)
    if (get_origin (record, source)->kind == CHIARO_ORIGIN_PATH &&
        get_origin (record, source)->item.tattoo != 0)
      heirs[source] = source;
  if (is_apart)
    record->placement = CHIARO_IDENTITY;

  CHIARO_FOR_OBJECTS (object, (ChiaroScene *) record->scenes->pdata[0])
    for (guint i = 0, is_new = g_hash_table_add (done, object->shapes);
         is_new && i < object->shapes->len; i++)
      {
        ChiaroShape *shape = object->shapes->pdata[i];

        give_path (record, shape,
                   object->name        ? object->name
                   : shape->source > 0 ? get_origin (record, shape->source)->item.name
                                       : name,
                   heirs);
      }

  if (record->origins->len > (guint) n_old)
    for (guint i = record->scenes->len; i-- > 1;)
      if (! relink_draft (record->scenes->pdata[i], heirs))
        g_ptr_array_remove_index (record->scenes, i);
  chiaro_record_drop_unused (record);

  return list_origins (record);
}

GArray *
chiaro_record_list_anchors (const ChiaroRecord *record,
                            const ChiaroOrigin *origin,
                            guint               stroke,
                            gboolean           *closed)
{
  ChiaroMatrix        back = chiaro_matrix_invert (record->placement);
  const ChiaroStroke *own;
  GArray             *anchors;

  if (stroke >= origin->outline->strokes->len)
    return NULL;

  own = &g_array_index (origin->outline->strokes, ChiaroStroke, stroke);
  anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  for (gsize i = 0; i < own->n_anchors; i++)
    g_array_append_vals (anchors,
                         (ChiaroAnchor[]) { chiaro_anchor_transform (own->anchors[i], &back) }, 1);
  *closed = own->closed;

  return anchors;
}
