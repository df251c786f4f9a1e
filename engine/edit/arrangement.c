/* Changes to the shapes of a selection. That is either whole objects, or the strokes of one object
 * that have a selected anchor. If those are all of its strokes, what else the object has goes with
 * them: its paint, its widths and its regions' colors. */
#include "edit/arrangement.h"

#include "edit/compounds.h"
#include "edit/nodes.h"
#include "edit/recolor.h"
#include "edit/transform.h"

ChiaroArrangement *
chiaro_arrangement_new (ChiaroScene *scene, const GArray *numbers, gboolean is_whole)
{
  ChiaroArrangement *self = g_new (ChiaroArrangement, 1);

  *self = (ChiaroArrangement) { scene, g_ptr_array_new (), is_whole };
  for (guint i = 0; i < numbers->len; i++)
    g_ptr_array_add (self->objects, scene->objects->pdata[g_array_index (numbers, int, i)]);

  return self;
}

GArray *
chiaro_arrangement_list_numbers (const ChiaroArrangement *self)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0, number; i < self->objects->len; i++)
    if (g_ptr_array_find (self->scene->objects, self->objects->pdata[i], &number))
      g_array_append_val (numbers, number);

  return numbers;
}

ChiaroArrangement *
chiaro_arrangement_copy (const ChiaroArrangement *self)
{
  g_autoptr (GArray) numbers = chiaro_arrangement_list_numbers (self);

  return chiaro_arrangement_new (chiaro_scene_copy (self->scene), numbers, self->is_whole);
}

void
chiaro_arrangement_free (ChiaroArrangement *self)
{
  if (! self)
    return;

  chiaro_scene_free (self->scene);
  g_ptr_array_unref (self->objects);
  g_free (self);
}

ChiaroBox
chiaro_scene_bound_objects (const ChiaroScene *scene, const GArray *numbers)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < numbers->len; i++)
    {
      ChiaroObject **all = (ChiaroObject **) scene->objects->pdata;
      guint          first = g_array_index (numbers, int, i);

      for (guint k = first; k < scene->objects->len && chiaro_object_is_within (all[k], all[first]);
           k++)
        CHIARO_FOR_ANCHORS (at, all[k])
          if (at.index == 0 && (k == first || all[k]->compositing.visible))
            box = chiaro_box_union (box, chiaro_stroke_bounds (at.stroke));
    }

  return box;
}

void
chiaro_object_copy_marks (ChiaroObject *object, const ChiaroObject *model)
{
  ChiaroCursor other = { .object = model };

  CHIARO_FOR_ANCHORS (at, object)
    at.node->marks = chiaro_cursor_next (&other) ? other.node->marks : CHIARO_MARK_NONE;
}

static gboolean
coincide (const ChiaroShape *a, const ChiaroShape *b)
{
  gboolean are_same = a->strokes->len == b->strokes->len;

  for (guint i = 0; are_same && i < a->strokes->len; i++)
    {
      const ChiaroStroke *one = &g_array_index (a->strokes, ChiaroStroke, i);
      const ChiaroStroke *other = &g_array_index (b->strokes, ChiaroStroke, i);

      are_same = one->closed == other->closed && one->n_anchors == other->n_anchors;
      for (gsize k = 0; are_same && k < one->n_anchors; k++)
        are_same = chiaro_point_equal (one->anchors[k].in, other->anchors[k].in) &&
                   chiaro_point_equal (one->anchors[k].point, other->anchors[k].point) &&
                   chiaro_point_equal (one->anchors[k].out, other->anchors[k].out);
    }

  return are_same;
}

gboolean
chiaro_object_is_redrawn (const ChiaroObject *object, const ChiaroRecord *record)
{
  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];

      if (shape->source > 0 && ! shape->area.is_set &&
          ! coincide (shape,
                      g_array_index (record->origins, ChiaroOrigin, shape->source - 1).outline))
        return TRUE;
    }

  return FALSE;
}

/* What is selected */

typedef enum
{
  NOTHING,
  SOME_STROKES,
  ALL_STROKES
} Extent;

static Extent
measure_extent (const ChiaroArrangement *self)
{
  int n_strokes = 0, n_marked = 0;

  if (self->is_whole)
    return ALL_STROKES;

  CHIARO_FOR_ANCHORS (at, self->objects->pdata[0])
    {
      n_strokes += at.index == 0;
      n_marked += at.index == 0 && chiaro_stroke_is_marked (&at);
    }

  return n_marked == 0 ? NOTHING : n_marked < n_strokes ? SOME_STROKES : ALL_STROKES;
}

static gboolean
has_marks (const ChiaroStrand *strand)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    if (chiaro_strand_bead (strand, i)->node.marks)
      return TRUE;

  return FALSE;
}

/* Leaves the strokes that are selected, or those that are not. */
static void
keep_strokes (ChiaroObject *object, gboolean are_marked)
{
  for (guint i = 0; i < object->shapes->len; i++)
    {
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (object->shapes->pdata[i]);

      for (guint k = 0; k < strands->len; k++)
        if (has_marks (strands->pdata[k]) != are_marked)
          g_array_set_size (((ChiaroStrand *) strands->pdata[k])->beads, 0);
      chiaro_shape_set_strands (object->shapes->pdata[i], strands);
    }
  chiaro_object_drop_empty_shapes (object);
}

/* Those that may be changed. */
static GPtrArray *
list_members (const ChiaroArrangement *self)
{
  GPtrArray *members = g_ptr_array_new ();

  CHIARO_FOR_OBJECTS (object, self->scene)
    if (! object->is_group && chiaro_arrangement_holds (self, object) &&
        ! chiaro_object_is_locked (object))
      g_ptr_array_add (members, object);

  return members;
}

void
chiaro_arrangement_fix_colors (ChiaroArrangement *self)
{
  g_autoptr (GPtrArray) members = list_members (self);

  for (guint i = 0; i < members->len; i++)
    if (chiaro_object_get_edit_class (members->pdata[i])->fix_colors)
      {
        g_autoptr (ChiaroAnalysis) analysis =
            chiaro_object_analyze (members->pdata[i], NULL, NULL, NULL);

        chiaro_edit_fix_colors (
            &(ChiaroEditState) { .draft = members->pdata[i], .analysis = analysis });
      }
}

/* Transforming */

static void
transform_strokes (ChiaroShape *shape, ChiaroMatrix matrix)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
  guint                 n_marked = 0;

  for (guint i = 0; i < strands->len; i++)
    n_marked += has_marks (strands->pdata[i]);
  if (n_marked == strands->len)
    chiaro_shape_transform (shape, matrix);
  if (n_marked == strands->len || n_marked == 0)
    return;

  for (guint i = 0; i < strands->len; i++)
    if (has_marks (strands->pdata[i]))
      {
        chiaro_strand_transform (strands->pdata[i], matrix);
        chiaro_strand_scale_values (strands->pdata[i], chiaro_matrix_scale (matrix));
      }
  chiaro_shape_set_strands (shape, strands);
  shape->has_clip = FALSE;
}

/* An object that shares the shapes cannot stay behind. */
static void
transform_objects (ChiaroScene *scene, const GPtrArray *members, ChiaroMatrix matrix)
{
  g_autoptr (GHashTable) shapes = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray)  moved = g_ptr_array_new ();

  for (guint i = 0; i < members->len; i++)
    g_hash_table_add (shapes, ((ChiaroObject *) members->pdata[i])->shapes);
  CHIARO_FOR_OBJECTS (object, scene)
    if (g_hash_table_contains (shapes, object->shapes))
      g_ptr_array_add (moved, object);

  chiaro_scene_transform (&(ChiaroScene) { .objects = moved }, matrix);
}

gboolean
chiaro_arrangement_transform (ChiaroArrangement *self, ChiaroMatrix matrix)
{
  g_autoptr (GPtrArray) members = NULL;
  Extent                extent = measure_extent (self);
  const ChiaroObject   *chosen = self->objects->pdata[0];
  guint                 n_selected = self->objects->len;

  if (extent == ALL_STROKES)
    chiaro_arrangement_select_companions (self);
  members = list_members (self);
  g_ptr_array_set_size (self->objects, (int) n_selected);
  if (extent == NOTHING || members->len == 0 || ! isnormal (chiaro_matrix_determinant (matrix)))
    return FALSE;

  if (extent == ALL_STROKES)
    transform_objects (self->scene, members, matrix);
  for (guint i = 0; extent == SOME_STROKES && i < chosen->shapes->len; i++)
    transform_strokes (chosen->shapes->pdata[i], matrix);

  return TRUE;
}

gboolean
chiaro_arrangement_recolor (ChiaroArrangement *self, ChiaroColor color, ChiaroColorParts parts)
{
  g_autoptr (GPtrArray) members = list_members (self);

  for (guint i = 0; i < members->len; i++)
    chiaro_object_recolor (members->pdata[i], color, parts);

  return members->len > 0;
}

/* Deleting, copying and pasting */

static gboolean
gathers (const ChiaroObject *object)
{
  return chiaro_object_get_edit_class (object)->gathers != NULL;
}

gboolean
chiaro_arrangement_delete (ChiaroArrangement *self)
{
  Extent        extent = measure_extent (self);
  ChiaroObject *chosen = self->objects->pdata[0];

  for (guint i = 0; i < self->objects->len; i++)
    if (extent == NOTHING || chiaro_object_is_locked (self->objects->pdata[i]))
      return FALSE;

  if (self->is_whole || (extent == ALL_STROKES && ! gathers (chosen)))
    chiaro_arrangement_remove (self);
  else
    keep_strokes (chosen, FALSE);

  return TRUE;
}

/* A copy follows no source, and is not locked. */
static ChiaroScene *
free_of_ties (ChiaroScene *scene)
{
  CHIARO_FOR_OBJECTS (object, scene)
    {
      object->compositing.locked = FALSE;
      CHIARO_FOR_ANCHORS (at, object)
        at.shape->source = at.node->origin = 0;
    }

  return scene;
}

ChiaroScene *
chiaro_arrangement_extract (const ChiaroArrangement *self)
{
  g_autoptr (ChiaroArrangement) copy = chiaro_arrangement_copy (self);
  g_autoptr (GPtrArray)         kept = g_ptr_array_new ();
  Extent                        extent = measure_extent (self);
  gboolean                      has_shapes = FALSE;

  chiaro_arrangement_fix_colors (copy);
  if (extent == ALL_STROKES)
    chiaro_arrangement_select_companions (copy);
  else
    keep_strokes (copy->objects->pdata[0], TRUE);

  CHIARO_FOR_OBJECTS (object, copy->scene)
    if (chiaro_arrangement_holds (copy, object))
      {
        g_ptr_array_add (kept, object);
        has_shapes |= object->shapes->len > 0;
      }
  if (! has_shapes)
    return NULL;

  /* Copying drops the groups and clips that are not among the objects. */
  return free_of_ties (chiaro_scene_copy (&(ChiaroScene) { .objects = kept }));
}

void
chiaro_arrangement_paste (ChiaroArrangement *self, const ChiaroScene *part)
{
  ChiaroObject       *chosen = self->objects->pdata[0];
  const ChiaroObject *model = chiaro_scene_get_first (part);
  int                 n_old = chiaro_object_count_anchors (chosen);
  gboolean            is_alike = part->objects->len == 1 && ! self->is_whole &&
                      ! chiaro_object_is_locked (chosen) && ! chosen->is_group &&
                      chosen->settings.mode == model->settings.mode;

  if (is_alike && n_old > 0 && gathers (chosen))
    {
      chiaro_arrangement_fix_colors (self);
      g_ptr_array_extend_and_steal (chosen->shapes, chiaro_shapes_copy (model->shapes));
    }
  else if (part->objects->len == 1)
    {
      ChiaroObject *clip = is_alike ? chosen->clip : NULL;

      chiaro_arrangement_add (self, model, CHIARO_ADD_AS_IT_IS);
      ((ChiaroObject *) self->objects->pdata[0])->clip = clip;
      n_old = 0;
    }
  else
    {
      chiaro_arrangement_insert (self, part);
      return;
    }

  CHIARO_FOR_ANCHORS (at, self->objects->pdata[0])
    at.node->marks = at.number < n_old ? CHIARO_MARK_NONE : CHIARO_MARK_BOTH;
}
