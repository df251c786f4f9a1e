#include "plugin/source.h"

#include <math.h>

#include <glib/gi18n-lib.h>

#define EMPTY_BOX ((ChiaroBox) { INFINITY, INFINITY, -INFINITY, -INFINITY })

/* In px. Hinting can push an outline this far out of a text layer that shows all of it. */
#define HINTING_SLACK 1

G_STATIC_ASSERT (sizeof (ChiaroAnchor) == 6 * sizeof (double));

/* Frees the array `found`. `wanted` may be NULL. */
static void
add_items (GPtrArray *items, gpointer found, gboolean (*wanted) (GimpItem *item))
{
  for (GimpItem **item = found; item && *item; item++)
    if (! wanted || wanted (*item))
      g_ptr_array_add (items, *item);
  g_free (found);
}

/* What to tell the user if that leaves `items` empty. */
static const char *
find_items (GimpImage *image, const GPtrArray *layers, ChiaroSourceKind kind, GPtrArray *items)
{
  switch (kind)
    {
    case CHIARO_SOURCE_SELECTED_PATHS:
      add_items (items, gimp_image_get_selected_paths (image), NULL);
      return _ (
          "No path is selected. Select one in the Paths dock, or draw one with the Paths tool.");

    case CHIARO_SOURCE_VISIBLE_PATHS:
      add_items (items, gimp_image_get_paths (image), gimp_item_get_visible);
      return _ ("No path is visible. Turn on the eye beside one in the Paths dock.");

    case CHIARO_SOURCE_LAYERS:
      g_ptr_array_extend (items, (GPtrArray *) layers, NULL, NULL);
      if (items->len == 0)
        add_items (items, gimp_image_get_selected_layers (image), NULL);
      return _ ("No layer is selected. Select a text layer in the Layers dock.");

    default:
      for (guint i = 0; i < layers->len; i++)
        if (gimp_item_is_text_layer (layers->pdata[i]))
          g_ptr_array_add (items, layers->pdata[i]);
      if (items->len == 0)
        add_items (items, gimp_image_get_selected_paths (image), NULL);
      return _ (
          "There is nothing to fill. Select a text layer, or draw a path with the Paths tool.");
    }
}

/* From the top down, as in the dock. */
static int
compare_items (gconstpointer a, gconstpointer b, gpointer ranks)
{
  return strcmp (g_hash_table_lookup (ranks, *(gpointer const *) a),
                 g_hash_table_lookup (ranks, *(gpointer const *) b));
}

static void
sort_items (GimpImage *image, GPtrArray *items)
{
  g_autoptr (GHashTable) ranks = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < items->len && items->len > 1; i++)
    {
      GString *rank = g_string_new (NULL);

      for (GimpItem *item = items->pdata[i]; item; item = gimp_item_get_parent (item))
        {
          g_autofree char *position =
              g_strdup_printf ("%010d", gimp_image_get_item_position (image, item));

          g_string_prepend (rank, position);
        }
      g_hash_table_insert (ranks, items->pdata[i], g_string_free (rank, FALSE));
    }
  g_ptr_array_sort_with_data (items, compare_items, ranks);
}

static void
grow_box (ChiaroBox *box, ChiaroBox more)
{
  *box = (ChiaroBox) { MIN (box->x0, more.x0), MIN (box->y0, more.y0), MAX (box->x1, more.x1),
                       MAX (box->y1, more.y1) };
}

static gboolean
read_path (GimpPath *path, ChiaroShape *shape, ChiaroBox *hull, GError **error)
{
  gsize           n_strokes = 0;
  g_autofree int *strokes = gimp_path_get_strokes (path, &n_strokes);

  for (gsize s = 0; s < n_strokes; s++)
    {
      g_autofree double *numbers = NULL;
      gboolean           closed = FALSE;
      gsize              n_numbers = 0;

      gimp_path_stroke_get_points (path, strokes[s], &n_numbers, &numbers, &closed);
      if (! chiaro_shape_add_stroke (shape, (const ChiaroAnchor *) numbers, n_numbers / 6, closed,
                                     error))
        return FALSE;
      for (gsize i = 0; i + 1 < n_numbers; i += 2)
        grow_box (hull, (ChiaroBox) { numbers[i], numbers[i + 1], numbers[i], numbers[i + 1] });
    }

  return TRUE;
}

/* The outlines include text that overflows a fixed box, which GIMP does not show. */
static void
hide_overflow (GimpDrawable *layer, ChiaroShape *shape, ChiaroBox *hull)
{
  ChiaroBox box;
  int       x, y;

  gimp_drawable_get_offsets (layer, &x, &y);
  box = (ChiaroBox) { x, y, x + gimp_drawable_get_width (layer),
                      y + gimp_drawable_get_height (layer) };
  if (MAX (MAX (box.x0 - hull->x0, box.y0 - hull->y0), MAX (hull->x1 - box.x1, hull->y1 - box.y1)) >
      HINTING_SLACK)
    {
      chiaro_shape_set_clip (shape, box);
      *hull = box;
    }
}

static gboolean
read_text (GimpImage *image, GimpLayer *layer, ChiaroShape *shape, ChiaroBox *hull, GError **error)
{
  GimpPath *path = gimp_path_new_from_text_layer (image, layer);
  gboolean  read;

  if (! path)
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("This is not a text layer of the image. Text that was rotated or "
                              "painted on no longer is one: "
                              "use Select > To Path on its shape, and fill the path."));
      return FALSE;
    }

  read = read_path (path, shape, hull, error);
  gimp_item_delete (GIMP_ITEM (path));
  hide_overflow (GIMP_DRAWABLE (layer), shape, hull);

  return read;
}

static gboolean
read_item (ChiaroSource *source, GimpImage *image, GimpItem *item, GError **error)
{
  ChiaroShape *shape =
      chiaro_shape_new (GIMP_IS_PATH (item) ? CHIARO_FILL_EVEN_ODD : CHIARO_FILL_NONZERO);
  ChiaroBox hull = EMPTY_BOX;
  gboolean  read = GIMP_IS_PATH (item) ? read_path (GIMP_PATH (item), shape, &hull, error)
                                       : read_text (image, GIMP_LAYER (item), shape, &hull, error);

  g_ptr_array_add (source->shapes, shape);
  grow_box (&source->hull, hull);
  if (! read)
    {
      g_autofree char *name = gimp_item_get_name (item);

      g_prefix_error (error, _ ("“%s”: "), name);
    }

  return read;
}

ChiaroSource *
chiaro_source_read (GimpImage       *image,
                    const GPtrArray *layers,
                    ChiaroSourceKind kind,
                    GimpPath        *path,
                    GError         **error)
{
  g_autoptr (ChiaroSource) source = g_new (ChiaroSource, 1);
  const char              *advice = NULL;

  *source = (ChiaroSource) { g_ptr_array_new (),
                             g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free),
                             EMPTY_BOX };
  if (path)
    g_ptr_array_add (source->items, path);
  else
    advice = find_items (image, layers, kind, source->items);
  sort_items (image, source->items);

  for (guint i = 0; i < source->items->len; i++)
    if (! read_item (source, image, source->items->pdata[i], error))
      return NULL;

  if (source->hull.x0 <= source->hull.x1)
    return g_steal_pointer (&source);

  if (source->items->len > 0)
    advice =
        GIMP_IS_PATH (source->items->pdata[0])
            ? _ ("There is nothing to fill: the path is empty. Draw in it with the Paths tool.")
            : _ ("There is nothing to fill: the text is blank. Type some letters with the Text "
                 "tool.");
  g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY, advice);

  return NULL;
}

void
chiaro_source_free (ChiaroSource *source)
{
  g_ptr_array_unref (source->items);
  g_ptr_array_unref (source->shapes);
  g_free (source);
}
