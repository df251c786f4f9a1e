#include "edit/record.h"

#include "edit/merge.h"
#include "edit/motion.h"
#include "edit/transform.h"

static void
clear_item (gpointer item)
{
  g_free (((ChiaroItem *) item)->name);
}

static void
clear_origin (gpointer data)
{
  ChiaroOrigin *origin = data;

  clear_item (&origin->item);
  chiaro_shape_free (origin->outline);
}

static void
clear_picture (gpointer data)
{
  ChiaroPictureOrigin *picture = data;

  g_free (picture->name);
  g_array_unref (picture->layers);
  g_free (picture->uri);
}

static GArray *
make_array (guint item_size, GDestroyNotify clear)
{
  GArray *array = g_array_new (FALSE, TRUE, item_size);

  g_array_set_clear_func (array, clear);
  return array;
}

ChiaroRecord *
chiaro_record_new (void)
{
  ChiaroRecord *record = g_new (ChiaroRecord, 1);

  *record = (ChiaroRecord) {
    .scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free),
    .origins = make_array (sizeof (ChiaroOrigin), clear_origin),
    .pictures = make_array (sizeof (ChiaroPictureOrigin), clear_picture),
    .placement = CHIARO_IDENTITY,
  };

  return record;
}

void
chiaro_record_free (ChiaroRecord *record)
{
  if (! record)
    return;

  g_ptr_array_unref (record->scenes);
  g_array_unref (record->origins);
  g_array_unref (record->pictures);
  g_free (record->gradient);
  g_free (record->image_id);
  g_free (record->format);
  g_free (record->digest);
  g_free (record);
}

ChiaroPictureOrigin *
chiaro_record_add_picture (ChiaroRecord *record, const char *name)
{
  ChiaroPictureOrigin picture = { g_strdup (name), make_array (sizeof (ChiaroItem), clear_item),
                                  NULL, FALSE };

  g_array_append_val (record->pictures, picture);
  return &g_array_index (record->pictures, ChiaroPictureOrigin, record->pictures->len - 1);
}

void
chiaro_record_drop_unused (ChiaroRecord *record)
{
  g_autofree int       *numbers = g_new0 (int, record->origins->len + 1);
  g_autoptr (GPtrArray) shapes = g_ptr_array_new ();
  int                   n_origins = (int) record->origins->len, n_kept = 0;

  for (guint i = 0; i < record->scenes->len; i++)
    g_ptr_array_extend (shapes, ((ChiaroScene *) record->scenes->pdata[i])->shapes, NULL, NULL);
  for (guint i = 0; i < shapes->len; i++)
    numbers[((ChiaroShape *) shapes->pdata[i])->source] = TRUE;

  numbers[0] = 0;
  for (int source = 1; source <= n_origins; source++)
    if (numbers[source])
      numbers[source] = ++n_kept;
    else
      g_array_remove_index (record->origins, n_kept);

  for (guint i = 0; i < shapes->len; i++)
    ((ChiaroShape *) shapes->pdata[i])->source =
        numbers[((ChiaroShape *) shapes->pdata[i])->source];
}

void
chiaro_record_transform (ChiaroRecord *record, ChiaroMatrix layer, ChiaroMatrix sources)
{
  for (guint i = 0; i < record->scenes->len; i++)
    {
      ChiaroSettings *settings = chiaro_scene_get_settings (record->scenes->pdata[i]);
      ChiaroBox       canvas =
          chiaro_box_transform ((ChiaroBox) { 0, 0, settings->width, settings->height }, &layer);

      chiaro_scene_transform (record->scenes->pdata[i], layer);
      settings->width = (int) CLAMP (round (canvas.x1 - canvas.x0), 1, CHIARO_MAX_CANVAS);
      settings->height = (int) CLAMP (round (canvas.y1 - canvas.y0), 1, CHIARO_MAX_CANVAS);
    }
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);

      chiaro_shape_transform (origin->outline, layer);
      origin->box = chiaro_box_transform (origin->box, &sources);
    }

  record->placement = chiaro_matrix_then (
      chiaro_matrix_then (chiaro_matrix_invert (sources), record->placement), layer);
}

/* An anchor that also kept its number counts twice, which tells a symmetric shape's flips apart. */
static int
count_votes (const ChiaroAnchorMap *before, const ChiaroAnchorMap *after, ChiaroMatrix matrix)
{
  int votes = chiaro_motion_score (before, after, matrix);

  for (int i = 0; i < MIN (before->n_points, after->n_points); i++)
    votes += chiaro_points_coincide (chiaro_point_transform (before->points[i], &matrix),
                                     after->points[i]);

  return votes;
}

/* Anchors decide; if none is where either guess expects it, the middles of the shapes do. */
gboolean
chiaro_record_moved_along (const ChiaroRecord *record,
                           const GPtrArray    *outlines,
                           ChiaroMatrix        matrix,
                           gboolean            in_doubt)
{
  ChiaroMatrix stayed = chiaro_matrix_invert (record->placement);
  ChiaroMatrix moved = chiaro_matrix_then (stayed, matrix);
  double       nearness = 0;
  int          votes = 0;

  for (guint i = 0; i < outlines->len; i++)
    {
      const ChiaroShape          *old = g_array_index (record->origins, ChiaroOrigin, i).outline;
      const ChiaroShape          *now = outlines->pdata[i];
      g_autoptr (ChiaroAnchorMap) before = now ? chiaro_anchor_map_of_shape (old) : NULL;
      g_autoptr (ChiaroAnchorMap) after = now ? chiaro_anchor_map_of_shape (now) : NULL;
      ChiaroPoint                 from, to;

      if (! now || before->n_points == 0 || after->n_points == 0)
        continue;

      from = chiaro_box_center (chiaro_shape_hull (old));
      to = chiaro_box_center (chiaro_shape_hull (now));
      votes += count_votes (before, after, moved) - count_votes (before, after, stayed);
      nearness += chiaro_point_distance (chiaro_point_transform (from, &stayed), to) -
                  chiaro_point_distance (chiaro_point_transform (from, &moved), to);
    }

  if (votes != 0)
    return votes > 0;

  return nearness != 0 ? nearness > 0 : in_doubt;
}

gboolean
chiaro_record_find_shift (const ChiaroRecord *record, const GPtrArray *outlines, ChiaroPoint *shift)
{
  for (guint i = 0; i < outlines->len; i++)
    if (outlines->pdata[i])
      {
        g_autoptr (ChiaroAnchorMap) before =
            chiaro_anchor_map_of_shape (g_array_index (record->origins, ChiaroOrigin, i).outline);
        g_autoptr (ChiaroAnchorMap) after = chiaro_anchor_map_of_shape (outlines->pdata[i]);
        ChiaroMatrix                motion =
            chiaro_matrix_then (record->placement, chiaro_motion_find (before, after));

        *shift = (ChiaroPoint) { motion.x0, motion.y0 };
        return TRUE;
      }

  return FALSE;
}

void
chiaro_record_follow (ChiaroRecord *record, const GPtrArray *outlines)
{
  g_autofree ChiaroChange *changes = g_new0 (ChiaroChange, outlines->len + 1);
  g_autoptr (GPtrArray)    replaced =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);

  for (guint i = 0; i < outlines->len; i++)
    if (outlines->pdata[i])
      {
        ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);

        changes[i].before = origin->outline;
        g_ptr_array_add (replaced, origin->outline);
        changes[i].after = origin->outline = chiaro_shape_copy (outlines->pdata[i]);
        chiaro_shape_transform (origin->outline, record->placement);
      }

  for (guint i = 0; i < record->scenes->len; i++)
    chiaro_scene_merge (record->scenes->pdata[i], changes, outlines->len);
}
