/* Finding layers and paths, and finding them again later. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* One place where a record speaks of an item. */
typedef struct
{
  ChiaroItem   *item;
  ChiaroOrigin *origin; /* or NULL, for a picture's layer */
  gboolean      is_path;
} ChiaroNote;

/* ChiaroNote, the origins' first. They last until an origin or a picture is added or removed. */
GArray *chiaro_record_list_notes (ChiaroRecord *record);

/* Replaces what `item` holds. */
void chiaro_item_copy (ChiaroItem *item, const ChiaroItem *model);

/* Replaces the tattoo and the name that `note` holds. */
void chiaro_item_describe (ChiaroItem *note, GimpItem *item);

/* The item with the note's tattoo, or NULL; and brings its name up to date. A note that was stored
 * has to go through chiaro_record_find_items() first. */
GimpItem *chiaro_item_find (GimpImage *image, ChiaroItem *note, gboolean is_path);

/* The items of an array from libgimp, which it frees, and all that the groups among them hold. They
 * come top first, as the dock lists them. */
GPtrArray *chiaro_list_items (gpointer stack);

static inline GPtrArray *
chiaro_image_list_layers (GimpImage *image)
{
  return chiaro_list_items (gimp_image_get_layers (image));
}

/* Hides those that are visible, and shows the others. `items` may be NULL. */
void chiaro_items_toggle (const GPtrArray *items);

/* Where it lies in its image. */
ChiaroRect chiaro_drawable_get_extent (GimpDrawable *drawable);

/* For before a whole layer passes through GEGL. */
void chiaro_limit_tile_cache (void);

/* The layers among `drawables`, which ends with NULL or is NULL. A mask stands for its layer. Fails
 * if any belongs to another image, or if the image cannot be shaded. */
GPtrArray *chiaro_drawables_get_layers (GimpImage *image, GimpDrawable **drawables, GError **error);

gboolean chiaro_image_check (GimpImage *image, GError **error);
