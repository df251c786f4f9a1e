#include "svg/list.h"

#include "scene/scene.h"

/* What one drawing may take. Derived: the last element, and the pictures of all that follows it,
 * still fit in a scene. Objects that are taken back count too, which bounds the time that clones of
 * clones can take. */
#define MAX_OBJECTS (0.9 * CHIARO_MAX_OBJECTS)
#define MAX_ANCHORS 500000.0

/* In anchors: the least that any shape counts for, and what one does that could not be made.
 * Chosen. */
#define LEAST_ANCHORS 4
#define FAILURE       2000

ChiaroSvgList *
chiaro_svg_list_new (int width, int height, gboolean dither)
{
  ChiaroSvgList *list = g_new0 (ChiaroSvgList, 1);

  list->objects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_object_free);
  list->groupings = g_hash_table_new (NULL, NULL);
  list->blank = chiaro_object_new (width, height);
  list->blank->settings.dither = dither;
  list->blank->settings.blend_space = CHIARO_BLEND_PERCEPTUAL;

  return list;
}

void
chiaro_svg_list_free (ChiaroSvgList *list)
{
  if (! list)
    return;

  g_ptr_array_unref (list->objects);
  g_hash_table_unref (list->groupings);
  chiaro_object_free (list->blank);
  g_free (list);
}

ChiaroObject *
chiaro_svg_list_add (ChiaroSvgList *list, const char *name)
{
  g_autoptr (GPtrArray) shapes = chiaro_shapes_copy (list->blank->shapes);
  ChiaroObject *object = chiaro_object_copy_with (list->blank, shapes, list->blank->textures);

  chiaro_object_set_name (object, name);
  object->group = list->group;
  g_ptr_array_add (list->objects, object);
  list->effort += 1 / MAX_OBJECTS;

  return object;
}

ChiaroObject *
chiaro_svg_list_open_group (ChiaroSvgList *list, const char *name, ChiaroSvgGrouping grouping)
{
  list->group = chiaro_svg_list_add (list, name);
  list->group->is_group = TRUE;
  g_hash_table_insert (list->groupings, list->group, GINT_TO_POINTER (grouping));

  return list->group;
}

void
chiaro_svg_list_cut (ChiaroSvgList *list, guint length)
{
  for (guint i = length; i < list->objects->len; i++)
    if (list->objects->pdata[i] == list->clip)
      list->clip = NULL;
  g_ptr_array_set_size (list->objects, (int) length);
}

void
chiaro_svg_list_count (ChiaroSvgList *list, double n_anchors)
{
  list->effort += n_anchors / MAX_ANCHORS;
}

void
chiaro_svg_list_count_shape (ChiaroSvgList *list, const ChiaroShape *shape)
{
  chiaro_svg_list_count (list, shape ? LEAST_ANCHORS + (double) chiaro_shape_count_anchors (shape)
                                     : FAILURE);
}

/* What is known of an object once all that follow it have been settled. */
typedef struct
{
  int           n_members;
  ChiaroObject *member; /* any of them */
  gboolean      blends; /* one of them has a blend mode */
  gboolean      is_kept;
} Tally;

/* Whether the group can go. A single member then does what it did. */
static gboolean
dissolve (const ChiaroObject *group, ChiaroSvgGrouping grouping, Tally *tally)
{
  ChiaroObject *member = tally->member;
  gboolean      is_loose = grouping == CHIARO_SVG_GROUP_LOOSE;
  gboolean      is_plain = group->compositing.opacity == 1 && ! group->clip &&
                      group->compositing.blend_mode == CHIARO_BLEND_MODE_NORMAL;

  if (tally->n_members == 0)
    return TRUE;

  /* In SVG, blend modes reach out of a plain group. */
  if (tally->blends)
    return is_plain && grouping != CHIARO_SVG_GROUP_ISOLATING;
  if (tally->n_members > 1)
    return is_plain && is_loose;
  if ((group->name && member->name && ! is_loose) || (group->clip && member->clip))
    return FALSE;

  if (! member->name)
    chiaro_object_set_name (member, group->name);
  member->clip = member->clip ? member->clip : group->clip;
  member->compositing.opacity *= group->compositing.opacity;
  member->compositing.blend_mode = group->compositing.blend_mode;
  tally->blends = group->compositing.blend_mode != CHIARO_BLEND_MODE_NORMAL;

  return TRUE;
}

static void
settle (const ChiaroSvgList *list, ChiaroObject *object, GHashTable *tallies)
{
  Tally *tally = g_hash_table_lookup (tallies, object);
  Tally *above = g_hash_table_lookup (tallies, object->group);
  Tally  own = { 1, object, object->compositing.blend_mode != CHIARO_BLEND_MODE_NORMAL, TRUE };

  if (object->is_group)
    tally->is_kept =
        ! dissolve (object, GPOINTER_TO_INT (g_hash_table_lookup (list->groupings, object)), tally);
  else if (object->compositing.visible)
    tally->is_kept = object->shapes->len > 0;

  if (object->clip && (tally->is_kept || tally->n_members > 0))
    ((Tally *) g_hash_table_lookup (tallies, object->clip))->is_kept = TRUE;

  own = tally->is_kept ? own : *tally;
  if (above && object->compositing.visible && own.n_members > 0)
    *above = (Tally) { above->n_members + own.n_members, own.member, above->blends || own.blends,
                       FALSE };
}

ChiaroScene *
chiaro_svg_list_take_scene (ChiaroSvgList *list)
{
  ChiaroObject         **objects = (ChiaroObject **) list->objects->pdata;
  g_autofree Tally      *all = g_new0 (Tally, list->objects->len + 1);
  g_autoptr (GHashTable) tallies = g_hash_table_new (NULL, NULL);
  ChiaroScene           *scene = NULL;

  for (guint i = 0; i < list->objects->len; i++)
    g_hash_table_insert (tallies, objects[i], &all[i]);
  for (guint i = list->objects->len; i-- > 0;)
    settle (list, objects[i], tallies);

  for (guint i = 0; i < list->objects->len; i++)
    {
      ChiaroObject *object = objects[i];

      if (object->group && ! ((Tally *) g_hash_table_lookup (tallies, object->group))->is_kept)
        object->group = object->group->group;
      if (all[i].is_kept && scene)
        g_ptr_array_add (scene->objects, g_steal_pointer (&objects[i]));
      else if (all[i].is_kept)
        scene = chiaro_scene_new_take (g_steal_pointer (&objects[i]));
    }

  return scene;
}

ChiaroSvgOutcome
chiaro_svg_object_try (const ChiaroObject *object)
{
  ChiaroSolveJob            job = { .detail = 1 };
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSurface) surface = chiaro_settings_check (&object->settings, &error)
                                          ? chiaro_object_solve (object, &job, &error)
                                          : NULL;

  return surface                                                     ? CHIARO_SVG_SHOWS
         : g_error_matches (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY) ? CHIARO_SVG_IS_BLANK
                                                                     : CHIARO_SVG_FAILS;
}
