#include "plugin/sources/source.h"

#include "plugin/image/items.h"
#include "plugin/image/reader.h"
#include "plugin/image/scratch.h"
#include "plugin/sources/editable.h"
#include "plugin/sources/font-size.h"

/* In px. Chosen: hinting can push an outline this far out of a text layer that shows all of it. */
#define HINTING_SLACK 1

G_STATIC_ASSERT (sizeof (ChiaroAnchor) == 6 * sizeof (double));

/* Adds those of an array from libgimp, which it frees. `wanted` may be NULL. */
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
    case CHIARO_SOURCE_FLATS:
      g_ptr_array_extend (items, (GPtrArray *) layers, NULL, NULL);
      if (layers->len == 0)
        add_items (items, gimp_image_get_selected_layers (image), NULL);
      return _ ("No layer is selected. Select one in the Layers dock.");
    case CHIARO_SOURCE_SELECTION:
      if (! gimp_selection_is_empty (image))
        g_ptr_array_add (items, gimp_image_get_selection (image));
      return _ ("Nothing is selected. Select an area with one of the selection tools.");
    case CHIARO_SOURCE_NONE:
      return _ ("The source “none” is for drawing in the dialog. Choose another.");
    default:
      for (guint i = 0; i < layers->len; i++)
        if (chiaro_layer_is_editable (layers->pdata[i]))
          g_ptr_array_add (items, layers->pdata[i]);
      if (items->len == 0)
        find_items (image, layers, CHIARO_SOURCE_SELECTED_PATHS, items);
      if (items->len == 0)
        find_items (image, layers, CHIARO_SOURCE_SELECTION, items);
      if (items->len == 0)
        find_items (image, layers, CHIARO_SOURCE_LAYERS, items);
      return _ ("There is nothing to fill. Select an area, a text layer or a layer with a shape "
                "on it, or draw a path with the Paths tool.");
    }
}

/* From the top down, as in the dock. */
static int
compare_items (gconstpointer a, gconstpointer b, gpointer all)
{
  guint first = 0, second = 0;

  g_ptr_array_find (all, *(gpointer const *) a, &first);
  g_ptr_array_find (all, *(gpointer const *) b, &second);
  return (int) first - (int) second;
}

static gboolean
read_path (GimpPath *path, ChiaroShape *shape, GError **error)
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
    }

  return TRUE;
}

static gboolean
read_text (GimpImage *image, GimpLayer *layer, ChiaroShape *shape, GError **error)
{
  GimpPath *path = gimp_path_new_from_text_layer (image, layer);
  ChiaroBox box = chiaro_rect_to_box (chiaro_drawable_get_extent (GIMP_DRAWABLE (layer)));
  gboolean  read;

  if (! path)
    return chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("GIMP could not outline the text: %s"),
                        gimp_pdb_get_last_error (gimp_get_pdb ()));

  read = read_path (path, shape, error);
  gimp_item_delete (GIMP_ITEM (path));

  /* The outlines include text that overflows a fixed box, which GIMP does not show. */
  if (! chiaro_box_holds (chiaro_box_grow (box, HINTING_SLACK), chiaro_shape_hull (shape)))
    chiaro_shape_set_clip (shape, box);

  return read;
}

/* What gives an item's outline. */
typedef struct
{
  ChiaroOriginKind      kind;
  GimpItem             *item;
  GimpPath             *path;     /* for those kinds that have one */
  const ChiaroFlatting *flatting; /* for pixels that are to be parted into areas */
} Source;

/* `flatting` may be NULL. */
static Source
classify (GimpItem *item, const ChiaroFlatting *flatting)
{
  GimpPath *path;

  if (GIMP_IS_PATH (item))
    return (Source) { CHIARO_ORIGIN_PATH, item, GIMP_PATH (item), NULL };
  if (GIMP_IS_SELECTION (item))
    return (Source) { CHIARO_ORIGIN_SELECTION, item, NULL, NULL };
  if (flatting)
    return (Source) { CHIARO_ORIGIN_PIXELS, item, NULL, flatting };
  if (chiaro_layer_shows_text (GIMP_LAYER (item)))
    return (Source) { CHIARO_ORIGIN_TEXT, item, NULL, NULL };

  path = chiaro_layer_get_filled_path (GIMP_LAYER (item));
  return (Source) { path ? CHIARO_ORIGIN_VECTOR : CHIARO_ORIGIN_PIXELS, item, path, NULL };
}

/* `skips_backdrop` is as for chiaro_host_layer_trace(). Sets `flats` if the source is to be parted.
 */
static ChiaroShape *
read_source (Source source, gboolean skips_backdrop, ChiaroFlats **flats, GError **error)
{
  GimpImage       *image = gimp_item_get_image (source.item);
  ChiaroShape     *shape;
  g_autofree char *name = NULL;

  if (source.kind == CHIARO_ORIGIN_SELECTION)
    {
      g_autoptr (ChiaroHostLayer) selection = chiaro_reader_open_selection (image);

      return chiaro_host_layer_trace (selection, FALSE, error);
    }

  if (source.kind == CHIARO_ORIGIN_PIXELS)
    {
      GimpLayer                  *layer = GIMP_LAYER (source.item);
      g_autoptr (ChiaroScratch)   scratch = chiaro_scratch_without_results (layer);
      g_autoptr (ChiaroHostLayer) pixels =
          chiaro_reader_open_layer (scratch ? scratch->layer : layer, TRUE);

      shape = chiaro_host_layer_trace (pixels, skips_backdrop && ! chiaro_layer_is_editable (layer),
                                       error);
      if (shape && source.flatting)
        *flats = chiaro_host_layer_find_flats (pixels, shape, *source.flatting, error);
      if (source.flatting && ! *flats)
        g_clear_pointer (&shape, chiaro_shape_free);
    }
  else
    {
      shape = chiaro_shape_new (source.path ? CHIARO_FILL_EVEN_ODD : CHIARO_FILL_NONZERO);
      if (! (source.path ? read_path (source.path, shape, error)
                         : read_text (image, GIMP_LAYER (source.item), shape, error)))
        g_clear_pointer (&shape, chiaro_shape_free);
    }
  if (shape && GIMP_IS_LAYER (source.item))
    chiaro_shape_set_font_size (shape, chiaro_layer_get_font_size (GIMP_LAYER (source.item)));
  if (shape)
    return shape;

  name = gimp_item_get_name (source.item);
  g_prefix_error (error, _ ("“%s”: "), name);
  return NULL;
}

ChiaroShape *
chiaro_source_read_item (GimpItem *item, GError **error)
{
  return read_source (classify (item, NULL), FALSE, NULL, error);
}

/* Like a selection, it is read only once. */
static void
add_canvas (GimpImage *image, GArray *origins)
{
  ChiaroBox    canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  ChiaroOrigin origin = { .kind = CHIARO_ORIGIN_SELECTION,
                          .outline = chiaro_shape_new_box (canvas) };

  chiaro_shape_set_fill_rule (origin.outline, CHIARO_FILL_EVEN_ODD);
  origin.item.name = g_strdup (_ ("Canvas"));
  g_array_append_val (origins, origin);
}

gboolean
chiaro_source_read (GimpImage       *image,
                    const GPtrArray *layers,
                    ChiaroSourceKind kind,
                    ChiaroFlatting   flatting,
                    GimpPath        *path,
                    GArray          *origins,
                    GError         **error)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  const char           *advice = NULL;
  gsize                 n_anchors = 0;

  if (kind == CHIARO_SOURCE_CANVAS && ! path)
    {
      add_canvas (image, origins);
      return TRUE;
    }

  if (path)
    g_ptr_array_add (items, path);
  else
    advice = find_items (image, layers, kind, items);
  if (items->len > 1)
    {
      g_autoptr (GPtrArray) all = GIMP_IS_PATH (items->pdata[0])
                                      ? chiaro_list_items (gimp_image_get_paths (image))
                                      : chiaro_image_list_layers (image);

      g_ptr_array_sort_with_data (items, compare_items, all);
    }

  for (guint i = items->len; i-- > 0;)
    {
      Source source = classify (items->pdata[i], kind == CHIARO_SOURCE_FLATS ? &flatting : NULL);
      ChiaroOrigin origin = { .kind = source.kind };

      origin.outline = read_source (source, kind == CHIARO_SOURCE_AUTO, &origin.flats, error);
      if (! origin.outline)
        return FALSE;

      /* A layer that was passed over must not be traced later. */
      if (kind == CHIARO_SOURCE_AUTO && origin.kind == CHIARO_ORIGIN_PIXELS &&
          chiaro_shape_count_anchors (origin.outline) == 0)
        {
          chiaro_shape_free (origin.outline);
          continue;
        }

      if (origin.kind == CHIARO_ORIGIN_SELECTION)
        origin.item.name = g_strdup (_ ("Selection"));
      else
        chiaro_item_describe (&origin.item, items->pdata[i]);
      if (GIMP_IS_LAYER (source.item))
        {
          g_autoptr (ChiaroHostLayer) pixels =
              chiaro_reader_open_layer (GIMP_LAYER (source.item), TRUE);

          chiaro_origin_note_layer (&origin, pixels, CHIARO_IDENTITY);
        }
      if (source.path)
        advice = _ ("There is nothing to fill: the path is empty. Draw in it with the Paths tool.");
      else if (source.kind == CHIARO_ORIGIN_TEXT)
        advice = _ (
            "There is nothing to fill: the text is blank. Type some letters with the Text tool.");
      else
        advice = _ ("There is nothing to fill: the layer is transparent. Paint a shape on it.");
      n_anchors +=
          origin.flats ? origin.flats->areas->len : chiaro_shape_count_anchors (origin.outline);
      g_array_append_val (origins, origin);
    }

  return n_anchors > 0 || chiaro_fail (error, CHIARO_ERROR_EMPTY, "%s", advice);
}

gboolean
chiaro_source_read_again (GimpImage *image, GArray *origins, ChiaroSources *sources, GError **error)
{
  sources->outlines = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  sources->layers = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_reader_close);
  sources->flats = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_flats_free);

  for (guint i = 0; i < origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (origins, ChiaroOrigin, i);
      GimpItem *item = chiaro_item_find (image, &origin->item, origin->kind == CHIARO_ORIGIN_PATH);
      Source    source =
          item ? classify (item, origin->flats ? &origin->flats->flatting : NULL) : (Source) { 0 };
      ChiaroHostLayer *layer =
          GIMP_IS_LAYER (item) ? chiaro_reader_open_layer (GIMP_LAYER (item), TRUE) : NULL;

      g_ptr_array_add (sources->outlines, NULL);
      g_ptr_array_add (sources->layers, layer);
      g_ptr_array_add (sources->flats, NULL);
      if (layer)
        layer->is_editable = chiaro_layer_is_editable (GIMP_LAYER (item));
      if (! item ||
          (source.kind == CHIARO_ORIGIN_PIXELS && chiaro_origin_is_editable_layer (origin)))
        continue;

      origin->kind = source.kind;
      origin->is_rasterized = FALSE;
      sources->outlines->pdata[i] =
          read_source (source, FALSE, (ChiaroFlats **) &sources->flats->pdata[i], error);
      if (! sources->outlines->pdata[i])
        return FALSE;
    }

  return TRUE;
}

void
chiaro_sources_clear (ChiaroSources *sources)
{
  g_clear_pointer (&sources->outlines, g_ptr_array_unref);
  g_clear_pointer (&sources->layers, g_ptr_array_unref);
  g_clear_pointer (&sources->flats, g_ptr_array_unref);
}
