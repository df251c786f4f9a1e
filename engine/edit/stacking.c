/* Changes to a scene's list. Each takes objects out with their members, and puts them back in. */
#include "edit/arrangement.h"
#include "edit/editing.h"
#include "scene/layers.h"

gboolean
chiaro_arrangement_holds (const ChiaroArrangement *self, const ChiaroObject *object)
{
  return object && (g_ptr_array_find (self->objects, object, NULL) ||
                    chiaro_arrangement_holds (self, object->group));
}

void
chiaro_arrangement_select (ChiaroArrangement *self, ChiaroObject *object, gboolean is_whole)
{
  g_ptr_array_set_size (self->objects, 0);
  if (object)
    g_ptr_array_add (self->objects, object);
  self->is_whole = is_whole;
}

int
chiaro_scene_get_number (const ChiaroScene *scene, const ChiaroObject *object)
{
  guint number;

  return g_ptr_array_find (scene->objects, object, &number) ? (int) number : -1;
}

/* One past its last member. */
static guint
find_end (const ChiaroScene *scene, const ChiaroObject *object)
{
  guint end = chiaro_scene_get_number (scene, object) + 1;

  while (end < scene->objects->len && chiaro_object_is_within (scene->objects->pdata[end], object))
    end++;

  return end;
}

/* The next in its group, above it with 1 and below with -1; or NULL. */
static ChiaroObject *
find_neighbor (const ChiaroScene *scene, const ChiaroObject *object, int side)
{
  for (guint i = chiaro_scene_get_number (scene, object) + side; i < scene->objects->len; i += side)
    if (((ChiaroObject *) scene->objects->pdata[i])->group == object->group)
      return scene->objects->pdata[i];

  return NULL;
}

/* The selected objects that are in no selected group, bottom first. */
static GPtrArray *
list_outermost (const ChiaroArrangement *self)
{
  GPtrArray *outermost = g_ptr_array_new ();

  CHIARO_FOR_OBJECTS (object, self->scene)
    if (chiaro_arrangement_holds (self, object) && ! chiaro_arrangement_holds (self, object->group))
      g_ptr_array_add (outermost, object);

  return outermost;
}

/* Moves an object with its members. `side` is as for chiaro_arrangement_move_to(). */
static void
move_object (ChiaroScene *scene, ChiaroObject *object, ChiaroObject *target, int side)
{
  g_autoptr (GPtrArray) block = g_ptr_array_new ();
  guint                 first = chiaro_scene_get_number (scene, object), place;

  for (guint n = find_end (scene, object) - first; n > 0; n--)
    g_ptr_array_add (block, g_ptr_array_steal_index (scene->objects, first));

  place = side < 0 ? (guint) chiaro_scene_get_number (scene, target) : find_end (scene, target);
  object->group = side == 0 ? target : target->group;
  for (guint i = 0; i < block->len; i++)
    g_ptr_array_insert (scene->objects, (int) (place + i), block->pdata[i]);
}

gboolean
chiaro_arrangement_check (const ChiaroArrangement *self, GError **error)
{
  return chiaro_scene_check (self->scene, error);
}

gboolean
chiaro_arrangement_move_to (ChiaroArrangement *self, int number, int side)
{
  g_autoptr (GPtrArray) moved = list_outermost (self);
  ChiaroObject         *target = chiaro_scene_get_object (self->scene, number);

  if (! target || chiaro_arrangement_holds (self, target))
    return FALSE;

  for (guint i = 0; i < moved->len; i++)
    if (i == 0)
      move_object (self->scene, moved->pdata[0], target, side || target->is_group ? side : 1);
    else
      move_object (self->scene, moved->pdata[i], moved->pdata[i - 1], 1);

  return TRUE;
}

/* An object and those that are clipped atop it go together, and are passed together. */
static gboolean
lies_atop (const ChiaroScene *scene, const ChiaroObject *object)
{
  const ChiaroObject *below = object->clip ? find_neighbor (scene, object, -1) : NULL;

  return below &&
         (below == object->clip || (below->clip == object->clip && lies_atop (scene, below)));
}

/* The last of the objects that go with `object`, on that side of it. */
static ChiaroObject *
find_last_companion (const ChiaroScene *scene, ChiaroObject *object, int side)
{
  ChiaroObject *next = find_neighbor (scene, object, side);

  return next && lies_atop (scene, side > 0 ? next : object)
             ? find_last_companion (scene, next, side)
             : object;
}

static gboolean
step_object (ChiaroArrangement *self, ChiaroObject *object, int side)
{
  gboolean      is_atop = lies_atop (self->scene, object);
  ChiaroObject *top = is_atop ? object : find_last_companion (self->scene, object, 1);
  ChiaroObject *next = find_neighbor (self->scene, side > 0 ? top : object, side);

  if (! next || chiaro_arrangement_holds (self, next) ||
      (is_atop && chiaro_arrangement_holds (self, object->clip)))
    return FALSE;

  next = is_atop ? next : find_last_companion (self->scene, next, side);
  for (ChiaroObject *above = object; next != top; side = 1)
    {
      object = above;
      above = find_neighbor (self->scene, object, 1);
      move_object (self->scene, object, next, side);
      next = object;
    }

  return TRUE;
}

/* Within one object, whole shapes are restacked. */
static gboolean
step_shapes (ChiaroObject *object, int side)
{
  g_autofree gboolean *is_marked = g_new0 (gboolean, object->shapes->len + 1);
  gpointer            *shapes = object->shapes->pdata;
  int                  n = (int) object->shapes->len;
  gboolean             has_moved = FALSE;

  CHIARO_FOR_ANCHORS (at, object)
    is_marked[at.shape_index] |= at.node->marks != 0;

  for (int k = 1, i = side > 0 ? n - 2 : 1; k < n; k++, i -= side)
    if (is_marked[i] && ! is_marked[i + side])
      {
        gpointer shape = shapes[i];

        shapes[i] = shapes[i + side];
        shapes[i + side] = shape;
        is_marked[i] = FALSE;
        has_moved = is_marked[i + side] = TRUE;
      }

  return has_moved;
}

static gboolean
step (ChiaroArrangement *self, int side)
{
  g_autoptr (GPtrArray) moved = list_outermost (self);
  gboolean              has_moved = FALSE;

  if (! self->is_whole && step_shapes (self->objects->pdata[0], side))
    return TRUE;

  for (guint i = 0; i < moved->len; i++)
    has_moved |= step_object (self, moved->pdata[side > 0 ? moved->len - 1 - i : i], side);

  return has_moved;
}

gboolean
chiaro_arrangement_restack (ChiaroArrangement *self, int steps)
{
  int n = 0;

  while (n < ABS (steps) && step (self, steps > 0 ? 1 : -1))
    n++;

  return n > 0;
}

/* Groups and clips */

void
chiaro_arrangement_select_companions (ChiaroArrangement *self)
{
  CHIARO_FOR_OBJECTS (object, self->scene)
    if (chiaro_arrangement_holds (self, object->clip) &&
        ! chiaro_arrangement_holds (self, object) && lies_atop (self->scene, object))
      g_ptr_array_add (self->objects, object);
}

gboolean
chiaro_arrangement_group (ChiaroArrangement *self)
{
  g_autoptr (GPtrArray) members = NULL;
  ChiaroObject         *group = chiaro_scene_add_group (self->scene, NULL);

  chiaro_arrangement_select_companions (self);
  members = list_outermost (self);
  move_object (self->scene, group, members->pdata[members->len - 1], 1);
  for (guint i = 0; i < members->len; i++)
    move_object (self->scene, members->pdata[i], group, 0);
  chiaro_arrangement_select (self, group, TRUE);

  return TRUE;
}

static void
free_object (ChiaroScene *scene, ChiaroObject *object)
{
  CHIARO_FOR_OBJECTS (other, scene)
    other->clip = other->clip == object ? NULL : other->clip;
  g_ptr_array_remove (scene->objects, object);
}

/* As far as a member can hold it. One that lies atop another gets it through that. */
static void
inherit (const ChiaroScene *scene, ChiaroObject *member, const ChiaroObject *group)
{
  ChiaroCompositing *own = &member->compositing;

  own->visible &= group->compositing.visible;
  own->locked |= group->compositing.locked;
  if (lies_atop (scene, member))
    return;

  own->opacity *= group->compositing.opacity;
  if (own->blend_mode == CHIARO_BLEND_MODE_NORMAL)
    own->blend_mode = group->compositing.blend_mode;
  member->clip = member->clip ? member->clip : group->clip;
}

gboolean
chiaro_arrangement_ungroup (ChiaroArrangement *self)
{
  g_autoptr (GPtrArray) selected = list_outermost (self);
  gboolean              has_changed = FALSE;

  for (guint i = 0; i < selected->len; i++)
    {
      ChiaroObject *group = selected->pdata[i];

      if (find_end (self->scene, group) == (guint) chiaro_scene_get_number (self->scene, group) + 1)
        continue;

      CHIARO_FOR_OBJECTS (member, self->scene)
        if (member->group == group)
          {
            inherit (self->scene, member, group);
            g_ptr_array_remove (self->objects, member);
            g_ptr_array_add (self->objects, member);
          }
      CHIARO_FOR_OBJECTS (member, self->scene)
        member->group = member->group == group ? group->group : member->group;
      g_ptr_array_remove (self->objects, group);
      free_object (self->scene, group);
      has_changed = TRUE;
    }

  return has_changed;
}

/* As in Photoshop, one that is clipped itself passes that on. */
static ChiaroObject *
find_base (const ChiaroScene *scene, const ChiaroObject *object)
{
  ChiaroObject *below = find_neighbor (scene, object, -1);

  return below && lies_atop (scene, below) ? below->clip : below;
}

gboolean
chiaro_arrangement_toggle_clip (ChiaroArrangement *self)
{
  g_autoptr (GPtrArray) selected = list_outermost (self);
  gboolean frees = ((ChiaroObject *) self->objects->pdata[0])->clip != NULL, has_changed = FALSE;

  for (guint i = 0; i < selected->len; i++)
    {
      ChiaroObject *object = selected->pdata[i];
      ChiaroObject *clip = frees ? NULL : find_base (self->scene, object);

      has_changed |= object->clip != clip;
      object->clip = clip;
    }

  return has_changed;
}

/* Adding and removing */

static void
add_texture (gpointer name, gpointer image, gpointer object)
{
  chiaro_object_set_texture (object, name, image);
}

void
chiaro_arrangement_insert (ChiaroArrangement *self, const ChiaroScene *part)
{
  g_autoptr (GPtrArray)   selected = list_outermost (self);
  g_autoptr (ChiaroScene) copy = chiaro_scene_copy (part);
  ChiaroObject           *first = chiaro_scene_get_first (self->scene);
  ChiaroObject *below = find_last_companion (self->scene, selected->pdata[selected->len - 1], 1);
  guint         place = find_end (self->scene, below);

  g_hash_table_foreach (chiaro_scene_get_first (copy)->textures, add_texture, first);
  chiaro_arrangement_select (self, NULL, TRUE);
  CHIARO_FOR_OBJECTS (object, copy)
    {
      g_hash_table_unref (object->textures);
      object->textures = g_hash_table_ref (first->textures);
      object->settings.width = first->settings.width;
      object->settings.height = first->settings.height;
      if (! object->group)
        g_ptr_array_add (self->objects, object);
      object->group = object->group ? object->group : below->group;
      g_ptr_array_insert (self->scene->objects, (int) place++, object);
    }
  g_ptr_array_set_free_func (copy->objects, NULL);
}

void
chiaro_arrangement_add (ChiaroArrangement *self, const ChiaroObject *model, ChiaroAdding how)
{
  g_autoptr (ChiaroScene) part = chiaro_scene_new_take (chiaro_object_copy (model));
  const ChiaroEditClass *class = chiaro_object_get_edit_class (model);
  ChiaroObject *old = self->objects->pdata[0], *object;
  gboolean      is_over_group = how == CHIARO_ADD_ALIKE && old->is_group;

  chiaro_arrangement_insert (self, part);
  object = self->objects->pdata[0];
  self->is_whole = FALSE;
  if (how == CHIARO_ADD_ALIKE && ! old->is_group)
    {
      object->clip = old->clip;
      object->compositing.opacity = old->compositing.opacity;
      object->compositing.blend_mode = old->compositing.blend_mode;
    }
  if (! old->is_group && ! old->name && chiaro_object_count_anchors (old) == 0)
    free_object (self->scene, old);

  if ((how == CHIARO_ADD_FOR_BELOW || is_over_group) && class->lay_over &&
      find_base (self->scene, object))
    {
      object->clip = find_base (self->scene, object);
      class->lay_over (object);
    }
}

void
chiaro_arrangement_remove (ChiaroArrangement *self)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();
  ChiaroObject         *last = NULL;
  gboolean              is_any_left = FALSE;
  guint                 place;

  CHIARO_FOR_OBJECTS (object, self->scene)
    if (chiaro_arrangement_holds (self, object))
      g_ptr_array_add (doomed, object);
    else
      is_any_left |= ! object->is_group;

  if (! is_any_left)
    {
      last = chiaro_scene_add_object (self->scene, NULL,
                                      chiaro_scene_get_first (self->scene)->settings.mode);
      last->settings = chiaro_scene_get_first (self->scene)->settings;
    }

  place = chiaro_scene_get_number (self->scene, doomed->pdata[0]);
  for (guint i = doomed->len; i-- > 0;)
    free_object (self->scene, doomed->pdata[i]);
  chiaro_arrangement_select (self, last ? last : self->scene->objects->pdata[MAX (place, 1) - 1],
                             FALSE);
}

/* A clip that is empty hides what it clips, and so stays. */
void
chiaro_scene_drop_empty (ChiaroScene *scene)
{
  g_autoptr (GHashTable) needed = g_hash_table_new (NULL, NULL);
  gboolean               has_shapes = FALSE;

  CHIARO_FOR_OBJECTS (object, scene)
    {
      has_shapes |= object->shapes->len > 0;
      g_hash_table_add (needed, object->clip);
    }

  for (guint i = scene->objects->len; has_shapes && i-- > 0;)
    {
      ChiaroObject *object = scene->objects->pdata[i];

      if (object->shapes->len > 0 || g_hash_table_contains (needed, object))
        g_hash_table_add (needed, object->group);
      else
        g_ptr_array_remove_index (scene->objects, i);
    }
}
