#include "edit/record.h"

#include "base/sort.h"
#include "edit/merge.h"
#include "edit/motion.h"
#include "edit/transform.h"
#include "geometry/matte.h"
#include "scene/cursor.h"

/* In px: the blur of a layer that was resampled once. Measured: rasterized text that was scaled or
 * rotated stays within this of its outline. */
#define LEAST_BLUR 2

/* Places on an outline that are compared with another; the distance in px within which half of them
 * are if it is the same one, traced; and how many times worse the other guess must fit. Chosen. */
#define N_SAMPLES 50
#define CLOSE     1.5
#define CLEARLY   1.5

/* Chosen: above what the floats of an XCF file leave in a transform's factors. */
#define NOISE 1e-6

static void
clear_item (gpointer item)
{
  g_free (((ChiaroItem *) item)->name);
  g_free (((ChiaroItem *) item)->link);
}

static void
clear_origin (gpointer data)
{
  ChiaroOrigin *origin = data;

  clear_item (&origin->item);
  chiaro_shape_free (origin->outline);
  chiaro_shape_free (origin->shown);
  chiaro_flats_free (origin->flats);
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
chiaro_record_append_picture (ChiaroRecord *record)
{
  ChiaroPictureOrigin picture = { .layers = make_array (sizeof (ChiaroItem), clear_item) };

  g_array_append_val (record->pictures, picture);
  return &g_array_index (record->pictures, ChiaroPictureOrigin, record->pictures->len - 1);
}

GStrv
chiaro_record_list_names (const ChiaroRecord *record, const ChiaroScene *scene)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GPtrArray)    shapes = chiaro_scene_list_shapes (scene);
  g_autofree gboolean     *is_listed = g_new0 (gboolean, record->origins->len + 1);

  for (guint i = 0; i < shapes->len; i++)
    {
      int source = ((ChiaroShape *) shapes->pdata[i])->source;

      if (source > 0 && ! is_listed[source])
        g_strv_builder_add (names,
                            g_array_index (record->origins, ChiaroOrigin, source - 1).item.name);
      is_listed[source] = TRUE;
    }

  return g_strv_builder_end (names);
}

void
chiaro_record_drop_unused (ChiaroRecord *record)
{
  g_autofree int       *numbers = g_new0 (int, record->origins->len + 1);
  g_autoptr (GPtrArray) shapes = g_ptr_array_new ();
  int                   n_origins = (int) record->origins->len, n_kept = 0;

  for (guint i = 0; i < record->scenes->len; i++)
    g_ptr_array_extend_and_steal (shapes, chiaro_scene_list_shapes (record->scenes->pdata[i]));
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
  /* A canvas cannot be slanted, and must not grow with each rotation. */
  double       scale = chiaro_matrix_scale (layer);
  ChiaroMatrix upright =
      chiaro_matrix_keeps_boxes (layer) ? layer : (ChiaroMatrix) { .xx = scale, .yy = scale };

  for (guint i = 0; i < record->scenes->len; i++)
    {
      ChiaroSettings *settings = chiaro_scene_get_settings (record->scenes->pdata[i]);
      ChiaroBox       canvas =
          chiaro_box_transform ((ChiaroBox) { 0, 0, settings->width, settings->height }, &upright);

      chiaro_scene_transform (record->scenes->pdata[i], layer);
      settings->width = (int) CLAMP (round (canvas.x1 - canvas.x0), 1, CHIARO_MAX_CANVAS);
      settings->height = (int) CLAMP (round (canvas.y1 - canvas.y0), 1, CHIARO_MAX_CANVAS);
      chiaro_scene_share_canvas (record->scenes->pdata[i]);
    }
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);

      chiaro_shape_transform (origin->outline, layer);
      if (origin->shown)
        chiaro_shape_transform (origin->shown, layer);
      if (origin->box.x1 > origin->box.x0)
        origin->box = chiaro_box_transform (origin->box, &sources);
      if (! chiaro_matrix_keeps_pixels (sources))
        origin->blur = CLAMP (MAX (origin->blur, 1) * chiaro_matrix_scale (sources), LEAST_BLUR,
                              CHIARO_MAX_CANVAS);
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

/* The median distance to the old outline, under `matrix`, from the new one's anchors. */
static double
measure_misfit (const ChiaroShape *old, ChiaroMatrix matrix, const ChiaroAnchorMap *now)
{
  g_autoptr (ChiaroObject) object = chiaro_object_new (1, 1);
  double                   distances[N_SAMPLES];
  int                      n = MIN (now->n_points, N_SAMPLES);

  chiaro_object_add_shape (object, chiaro_shape_copy (old));
  chiaro_shape_transform (object->shapes->pdata[0], matrix);
  for (int i = 0; i < n; i++)
    {
      ChiaroPoint p = now->points[(gint64) i * now->n_points / n];

      distances[i] = chiaro_point_distance (
          p, chiaro_object_pick (object, p, CHIARO_MAX_COORDINATE, TRUE).point);
    }
  qsort (distances, n, sizeof (double), chiaro_compare_doubles);

  return distances[n / 2];
}

/* 1 if the outline clearly lies where `moved` puts the old one, and -1 if where `stayed` does. */
static int
judge_fit (const ChiaroShape     *old,
           const ChiaroAnchorMap *now,
           ChiaroMatrix           stayed,
           ChiaroMatrix           moved)
{
  double if_stayed = measure_misfit (old, stayed, now), if_moved = measure_misfit (old, moved, now);

  /* A rotation about its middle is told by nothing else. */
  if (MIN (if_stayed, if_moved) > CLOSE && chiaro_matrix_keeps_boxes (moved))
    return 0;

  return (CLEARLY * if_moved < if_stayed) - (CLEARLY * if_stayed < if_moved);
}

/* Anchors decide. If none is where either guess expects it, as after tracing, the outlines do; and
 * if neither fits, the middles of the shapes. */
gboolean
chiaro_record_moved_along (const ChiaroRecord *record,
                           const GPtrArray    *outlines,
                           ChiaroMatrix        matrix,
                           gboolean            in_doubt)
{
  ChiaroMatrix stayed = chiaro_matrix_invert (record->placement);
  ChiaroMatrix moved = chiaro_matrix_then (stayed, matrix);
  double       nearness = 0;
  int          votes = 0, fit = 0;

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
      fit += votes == 0 ? judge_fit (old, after, stayed, moved) : 0;
      nearness += chiaro_point_distance (chiaro_point_transform (from, &stayed), to) -
                  chiaro_point_distance (chiaro_point_transform (from, &moved), to);
    }

  if (votes != 0 || fit != 0)
    return votes != 0 ? votes > 0 : fit > 0;

  return nearness != 0 ? nearness > 0 : in_doubt;
}

static double
denoise (double factor)
{
  return fabs (factor - round (factor)) < NOISE ? round (factor) : factor;
}

gboolean
chiaro_record_find_motion (const ChiaroRecord *record,
                           const GPtrArray    *outlines,
                           ChiaroMatrix       *motion)
{
  for (guint i = 0; i < outlines->len; i++)
    if (outlines->pdata[i])
      {
        g_autoptr (ChiaroAnchorMap) before =
            chiaro_anchor_map_of_shape (g_array_index (record->origins, ChiaroOrigin, i).outline);
        g_autoptr (ChiaroAnchorMap) after = chiaro_anchor_map_of_shape (outlines->pdata[i]);
        ChiaroMatrix                found = chiaro_motion_find (before, after);
        ChiaroMatrix                m = chiaro_matrix_then (record->placement, found);

        *motion = (ChiaroMatrix) { denoise (m.xx), denoise (m.yx), denoise (m.xy),
                                   denoise (m.yy), m.x0,           m.y0 };
        if (2 * chiaro_motion_score (before, after, found) > before->n_points)
          return TRUE;
      }

  return FALSE;
}

/* The areas in the scene's coordinates, or NULL if the pixels are as they were. A layer that has
 * been cleared keeps its last ones, since the link to it would go with them. */
static const GPtrArray *
take_flats (ChiaroFlats *own, const ChiaroFlats *now, ChiaroMatrix placement)
{
  if (! now || now->areas->len == 0 || g_strcmp0 (own->digest, now->digest) == 0)
    return NULL;

  g_free (own->digest);
  own->digest = g_strdup (now->digest);
  g_clear_pointer (&own->areas, g_ptr_array_unref);
  own->areas = chiaro_shapes_copy (now->areas);
  for (guint i = 0; i < own->areas->len; i++)
    chiaro_shape_transform (own->areas->pdata[i], placement);

  return own->areas;
}

void
chiaro_record_follow (ChiaroRecord *record, const GPtrArray *outlines, const GPtrArray *flats)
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
        changes[i].is_path = origin->kind == CHIARO_ORIGIN_PATH;
        changes[i].is_flats = origin->flats != NULL;
        if (origin->flats && flats)
          changes[i].areas = take_flats (origin->flats, flats->pdata[i], record->placement);
      }

  for (guint i = 0; i < record->scenes->len; i++)
    chiaro_scene_merge (record->scenes->pdata[i], changes, outlines->len);
}
