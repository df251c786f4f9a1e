/* Finding layers and paths, and finding them again later. */
#pragma once

#include <libgimp/gimp.h>

#include "edit/record.h"

/* Replaces what `note` holds. */
void chiaro_item_describe (ChiaroItem *note, GimpItem *item);

/* The item, or NULL; and brings `note` up to date. A tattoo survives renaming, but means another
 * item in a copy of the image, where only the name counts. */
GimpItem *
chiaro_item_find (GimpImage *image, ChiaroItem *note, gboolean is_path, gboolean trust_tattoos);

/* All of an image's layers and groups, top first, as the dock lists them. */
GPtrArray *chiaro_image_list_layers (GimpImage *image);

/* Where it lies in its image. */
ChiaroRect chiaro_drawable_get_extent (GimpDrawable *drawable);

/* The layers among `drawables`, which ends with NULL or is NULL. A mask stands for its layer. Fails
 * if any belongs to another image, or if the image cannot be shaded. */
GPtrArray *chiaro_drawables_get_layers (GimpImage *image, GimpDrawable **drawables, GError **error);

gboolean chiaro_image_check (GimpImage *image, GError **error);
