/* GIMP renders a copy of the image with a stand-in for the result, once black and once white. From
 * those two, ui/canvas/frame.c finds what becomes of any color. That takes in the layers above, the
 * groups round the result, and a replaced layer's own opacity, mode and mask. */
#include "plugin/editor/stack.h"

#include "plugin/image/items.h"
#include "plugin/layers/layer.h"
#include "plugin/layers/replace.h"

/* Pictures. Chosen: with more, all are dropped. The check box can go back and forth within it. */
#define MAX_MADE 6

static void
delete_backdrop (gpointer backdrop)
{
  if (backdrop && gimp_item_is_valid (backdrop))
    gimp_item_delete (backdrop);
}

ChiaroStack
chiaro_stack_make (void)
{
  return (ChiaroStack) { .made = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                                        delete_backdrop) };
}

void
chiaro_stack_clear (ChiaroStack *stack)
{
  g_hash_table_unref (stack->made);
}

/* Whether opaque pixels of the layer or group show as they are. */
static gboolean
is_plain (GimpLayer *layer)
{
  GimpLayerMode mode = gimp_layer_get_mode (layer);

  return (mode == GIMP_LAYER_MODE_NORMAL || mode == GIMP_LAYER_MODE_NORMAL_LEGACY ||
          mode == GIMP_LAYER_MODE_PASS_THROUGH) &&
         gimp_layer_get_opacity (layer) == 100 &&
         ! (gimp_layer_get_mask (layer) && gimp_layer_get_apply_mask (layer));
}

/* Whether the result covers what is below it, wherever it is opaque. */
static gboolean
covers (ChiaroPlace place)
{
  for (GimpItem *item = (GimpItem *) place.layer; item; item = gimp_item_get_parent (item))
    if ((place.is_replaced || item != GIMP_ITEM (place.layer)) && ! is_plain (GIMP_LAYER (item)))
      return FALSE;

  return TRUE;
}

/* The item and all beside it in its group, top first and ending with NULL. */
static GimpItem **
list_peers (GimpImage *image, GimpItem *item)
{
  GimpItem *parent = gimp_item_get_parent (item);

  return parent ? gimp_item_get_children (parent) : (GimpItem **) gimp_image_get_layers (image);
}

/* The layers that are before the item in its group, or before one of its groups in theirs. */
static GPtrArray *
list_above (GimpImage *image, GimpItem *item)
{
  GPtrArray *above = g_ptr_array_new ();

  for (; item; item = gimp_item_get_parent (item))
    {
      g_autofree GimpItem **peers = list_peers (image, item);

      for (GimpItem **peer = peers; peer && *peer && *peer != item; peer++)
        g_ptr_array_add (above, *peer);
    }

  return above;
}

static gboolean
will_show_any (const GPtrArray *layers, const GPtrArray *toggled)
{
  for (guint i = 0; i < layers->len; i++)
    if (gimp_item_get_visible (layers->pdata[i]) !=
        g_ptr_array_find ((GPtrArray *) toggled, layers->pdata[i], NULL))
      return TRUE;

  return FALSE;
}

static GPtrArray *
list_those_within (const GPtrArray *layers, GPtrArray *others)
{
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < layers->len; i++)
    for (GimpItem *item = layers->pdata[i]; item; item = gimp_item_get_parent (item))
      if (g_ptr_array_find (others, item, NULL))
        g_ptr_array_add (found, layers->pdata[i]);

  return found;
}

static GimpItem *
find_twin (GimpImage *copy, gpointer layer)
{
  g_autofree char *name = gimp_item_get_name (layer);

  return (GimpItem *) gimp_image_get_layer_by_name (copy, name);
}

static void
set_visible (GimpItem *item, gboolean is_visible)
{
  gimp_item_set_lock_visibility (item, FALSE);
  gimp_item_set_visible (item, is_visible);
}

/* Spares GIMP the rendering of layers that an opaque one covers. */
static void
hide_below (GimpImage *image, GimpItem *item)
{
  for (; item; item = gimp_item_get_parent (item))
    {
      g_autofree GimpItem **peers = list_peers (image, item);

      for (int i = gimp_image_get_item_position (image, item) + 1; peers && peers[i]; i++)
        set_visible (peers[i], FALSE);
    }
}

/* A layer that covers the canvas, at the place in the copy. It shows even where the result will be
 * hidden, since the user could not edit that. */
static GimpLayer *
make_stand_in (GimpImage *copy, ChiaroPlace place)
{
  ChiaroRect canvas = { 0, 0, gimp_image_get_width (copy), gimp_image_get_height (copy) };
  gpointer   twin = find_twin (copy, place.layer);
  GimpLayer *layer = place.is_replaced ? twin : chiaro_layer_new (copy, canvas, "");
  g_autofree GimpDrawableFilter **filters = NULL;

  if (! layer ||
      (layer != twin && ! chiaro_layer_insert (copy, layer, &(GPtrArray) { &twin, 1 }, NULL)))
    return NULL;

  for (GimpItem *item = GIMP_ITEM (layer); item; item = gimp_item_get_parent (item))
    {
      gimp_item_set_lock_content (item, FALSE);
      gimp_item_set_lock_position (item, FALSE);
      set_visible (item, TRUE);
    }
  filters = gimp_drawable_get_filters (GIMP_DRAWABLE (layer));
  for (GimpDrawableFilter **filter = filters; filter && *filter; filter++)
    gimp_drawable_filter_delete (*filter);
  chiaro_layer_resize (layer, canvas);
  if (covers (place))
    hide_below (copy, GIMP_ITEM (layer));

  return layer;
}

static GimpDrawable *
render (GimpImage *image, ChiaroPlace place, ChiaroBackdrop kind)
{
  GimpImage *copy = gimp_image_duplicate (image);
  GimpLayer *stand_in = NULL, *backdrop;

  if (! copy)
    return NULL;

  gimp_image_undo_disable (copy);
  for (guint i = 0; i < place.toggled->len; i++)
    set_visible (find_twin (copy, place.toggled->pdata[i]),
                 ! gimp_item_get_visible (place.toggled->pdata[i]));

  if (kind != CHIARO_BACKDROP_CLEAR)
    stand_in = make_stand_in (copy, place);
  else if (place.is_replaced)
    set_visible (find_twin (copy, place.layer), FALSE);
  if (stand_in)
    {
      gimp_context_push ();
      gimp_context_set_default_colors ();
      gimp_drawable_fill (GIMP_DRAWABLE (stand_in),
                          kind == CHIARO_BACKDROP_BLACK ? GIMP_FILL_FOREGROUND : GIMP_FILL_WHITE);
      gimp_context_pop ();
    }

  backdrop = gimp_layer_new_from_visible (copy, image, NULL);
  gimp_image_delete (copy);

  return (GimpDrawable *) backdrop;
}

static GimpDrawable *
require (ChiaroStack *stack, GimpImage *image, ChiaroPlace place, ChiaroBackdrop kind)
{
  g_autoptr (GString) key = g_string_new (NULL);

  g_string_printf (key, "%d %d %p", (int) kind, place.is_replaced, (gpointer) place.layer);
  for (guint i = 0; i < place.toggled->len; i++)
    g_string_append_printf (key, " %p", place.toggled->pdata[i]);
  if (! g_hash_table_contains (stack->made, key->str))
    g_hash_table_insert (stack->made, g_strdup (key->str), render (image, place, kind));

  return g_hash_table_lookup (stack->made, key->str);
}

gboolean
chiaro_stack_arrange (ChiaroStack *stack, GimpImage *image, ChiaroPlace place)
{
  g_autoptr (GPtrArray) above = list_above (image, (GimpItem *) place.layer);
  g_autoptr (GPtrArray) toggled_above = list_those_within (place.toggled, above);
  GimpDrawable         *backdrops[CHIARO_N_BACKDROPS] = { NULL };
  gboolean is_covering = covers (place), is_full = g_hash_table_size (stack->made) > MAX_MADE;
  gboolean has_changed = is_full;

  if (is_full)
    g_hash_table_remove_all (stack->made);
  if (place.toggled->len > 0)
    backdrops[CHIARO_BACKDROP_CLEAR] = require (stack, image, place, CHIARO_BACKDROP_CLEAR);

  /* What the stand-in covers makes no difference, so the check box seldom renders these again. */
  if (is_covering)
    place.toggled = toggled_above;
  if (! is_covering || will_show_any (above, place.toggled))
    {
      backdrops[CHIARO_BACKDROP_BLACK] = require (stack, image, place, CHIARO_BACKDROP_BLACK);
      backdrops[CHIARO_BACKDROP_WHITE] = require (stack, image, place, CHIARO_BACKDROP_WHITE);
    }

  for (int kind = 0; kind < CHIARO_N_BACKDROPS; kind++)
    {
      has_changed |= stack->backdrops[kind] != backdrops[kind];
      stack->backdrops[kind] = backdrops[kind];
    }

  return has_changed;
}
