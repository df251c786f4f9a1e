/* Objects that are clipped to the one just below them lie atop it, as in Photoshop's clipping
 * masks, so that no fringe of it shows at their common edge. Any other clip is a mask, as is a
 * group or a style. */
#include "scene/layers.h"

#include "scene/parameter.h"

#define NONE (-1)

/* An object's place in the list, by numbers. */
typedef struct
{
  const ChiaroObject *object;
  int                 clip;
  int                 end; /* of its members, which start after it */

  gboolean       is_entered;
  int            height;         /* 1 + the most groups and clips that it nests, once it is known */
  ChiaroSurface *content, *mask; /* without its own clip, and with it */
  gboolean       has_content;
} Entry;

typedef struct
{
  const ChiaroScene    *scene;
  Entry                *entries;
  int                   n;
  ChiaroSurface *const *surfaces;
  ChiaroAtopFunc        lay_atop;
  gpointer              data;
} List;

static List
make_list (const ChiaroScene *scene)
{
  g_autoptr (GHashTable) entries = g_hash_table_new (NULL, NULL);
  List list = { scene, g_new0 (Entry, scene->objects->len), .n = (int) scene->objects->len };

  for (int i = 0; i < list.n; i++)
    {
      list.entries[i] = (Entry) { .object = scene->objects->pdata[i], .end = i + 1 };
      g_hash_table_insert (entries, scene->objects->pdata[i], &list.entries[i]);
    }

  for (int i = list.n; i-- > 0;)
    {
      Entry *clip = g_hash_table_lookup (entries, list.entries[i].object->clip);
      Entry *group = g_hash_table_lookup (entries, list.entries[i].object->group);

      list.entries[i].clip = clip ? (int) (clip - list.entries) : NONE;
      if (group)
        group->end = MAX (group->end, list.entries[i].end);
    }

  return list;
}

static void
clear_list (List *list)
{
  for (int i = 0; i < list->n; i++)
    {
      chiaro_surface_unref (list->entries[i].content);
      chiaro_surface_unref (list->entries[i].mask);
    }
  g_free (list->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (List, clear_list)

/* `depth` counts the groups and clips that led here. `clipped` is the last object whose clip did.
 */
static gboolean
check_entry (List *list, Entry *entry, int depth, const Entry *clipped, GError **error)
{
  int height = 1;

  if (entry->is_entered && entry->height == 0)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("Its clip leads in a circle back to itself."));
      return chiaro_scene_blame (list->scene, (clipped ? clipped : entry)->object, error);
    }
  if (depth + MAX (entry->height, 1) - 1 > CHIARO_MAX_NESTING)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("Groups and clips are nested more than %d deep. Ungroup some of them."),
                   CHIARO_MAX_NESTING);
      return chiaro_scene_blame (list->scene, entry->object, error);
    }
  if (entry->is_entered)
    return TRUE;

  entry->is_entered = TRUE;
  if (entry->clip != NONE)
    {
      if (! check_entry (list, &list->entries[entry->clip], depth + 1, entry, error))
        return FALSE;
      height = list->entries[entry->clip].height + 1;
    }
  for (Entry *member = entry + 1; member < list->entries + entry->end;
       member = list->entries + member->end)
    {
      if (! check_entry (list, member, depth + 1, clipped, error))
        return FALSE;
      height = MAX (height, member->height + 1);
    }
  entry->height = height;

  return TRUE;
}

gboolean
chiaro_scene_check (const ChiaroScene *scene, GError **error)
{
  g_auto (List) list = make_list (scene);

  if (! chiaro_check_object_count (list.n, error))
    return FALSE;

  CHIARO_FOR_OBJECTS (object, scene)
    if (! chiaro_parameters_check (chiaro_compositing_parameters, &object->compositing, "", error))
      return chiaro_scene_blame (scene, object, error);

  for (int i = 0; i < list.n; i = list.entries[i].end)
    if (! check_entry (&list, &list.entries[i], 0, NULL, error))
      return FALSE;

  return TRUE;
}

static void need_members (const List *list, int first, int end, gboolean *needed);

static void
need (const List *list, int i, gboolean *needed)
{
  if (i == NONE || needed[i])
    return;

  needed[i] = TRUE;
  need (list, list->entries[i].clip, needed);
  need_members (list, i + 1, list->entries[i].end, needed);
}

static void
need_members (const List *list, int first, int end, gboolean *needed)
{
  for (int i = first; i < end; i = list->entries[i].end)
    if (list->entries[i].object->compositing.visible)
      need (list, i, needed);
}

gboolean *
chiaro_scene_find_needed (const ChiaroScene *scene)
{
  g_auto (List) list = make_list (scene);
  gboolean     *needed = g_new0 (gboolean, list.n);

  need_members (&list, 0, list.n, needed);

  return needed;
}

static ChiaroSurface *stack_members (List *list, int first, int end);

static void
add_layer (ChiaroSurface **surface, ChiaroLayer layer)
{
  if (! *surface)
    *surface = chiaro_surface_new (FALSE);
  chiaro_surface_add_layer (*surface, layer);
}

/* These two are NULL where nothing shows. The list keeps them. */
static ChiaroSurface *
get_content (List *list, int i)
{
  Entry *entry = &list->entries[i];

  if (! entry->object->is_group)
    return list->surfaces[i];

  if (! entry->has_content)
    entry->content = stack_members (list, i + 1, entry->end);
  entry->has_content = TRUE;

  return entry->content;
}

static ChiaroSurface *
get_mask (List *list, int i)
{
  Entry         *entry = &list->entries[i];
  ChiaroSurface *content = get_content (list, i), *mask;

  if (entry->clip == NONE || ! content)
    return content;

  mask = entry->mask ? NULL : get_mask (list, entry->clip);
  if (mask)
    add_layer (&entry->mask, (ChiaroLayer) { content, mask, .opacity = 1, .object = i });

  return entry->mask;
}

static int
skip_hidden (const List *list, int i, int end)
{
  while (i < end && ! list->entries[i].object->compositing.visible)
    i = list->entries[i].end;

  return i;
}

/* The layer of object `*next`, with those that lie atop it, but without its own clip. The caller
 * owns its surface, which may be NULL. Moves `*next` on to the visible object after them. */
static ChiaroLayer
take_layer (List *list, int *next, int end, gboolean is_atop)
{
  int                       base = *next, clip = list->entries[base].clip;
  const ChiaroObject       *object = list->entries[base].object;
  ChiaroSurface            *content = get_content (list, base), *together = NULL;
  g_autoptr (ChiaroSurface) own = NULL;

  if (content && is_atop && object->shapes == object->clip->shapes && list->surfaces[clip])
    own = list->lay_atop (base, clip, list->data);
  else if (content)
    own = chiaro_surface_ref (content);

  *next = skip_hidden (list, list->entries[base].end, end);
  while (*next < end && list->entries[*next].clip == base && ! object->is_group &&
         ! (content && content->fill_layers))
    {
      ChiaroLayer above = take_layer (list, next, end, TRUE);

      if (own && above.surface && ! together)
        add_layer (&together, (ChiaroLayer) { own, .opacity = 1, .object = base });
      if (own && above.surface)
        add_layer (&together, above);
      chiaro_surface_unref (above.surface);
    }

  return (ChiaroLayer) { together ? together : g_steal_pointer (&own),
                         .opacity = object->compositing.opacity,
                         .blend_mode = object->compositing.blend_mode, .is_atop = is_atop,
                         .object = base };
}

static ChiaroSurface *
stack_members (List *list, int first, int end)
{
  ChiaroSurface *surface = NULL;

  for (int next = skip_hidden (list, first, end); next < end;)
    {
      int         clip = list->entries[next].clip;
      ChiaroLayer layer = take_layer (list, &next, end, FALSE);

      layer.mask = clip != NONE ? get_mask (list, clip) : NULL;
      if (layer.surface && (layer.mask || clip == NONE))
        add_layer (&surface, layer);
      chiaro_surface_unref (layer.surface);
    }

  return surface;
}

ChiaroSurface *
chiaro_scene_stack (const ChiaroScene    *scene,
                    ChiaroSurface *const *surfaces,
                    ChiaroAtopFunc        lay_atop,
                    gpointer              data)
{
  g_auto (List) list = make_list (scene);

  list.surfaces = surfaces;
  list.lay_atop = lay_atop;
  list.data = data;

  return stack_members (&list, 0, list.n);
}
