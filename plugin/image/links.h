/* What ties a result to its sources: its record, and their list of links.
 *
 * A link is a random name that the record has for a source, and that the source has in a parasite.
 * GIMP copies parasites with their items, so copies of either have the same link. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

gboolean chiaro_layer_has_record (GimpLayer *layer);

/* As it was written. With `word`, it is NULL unless its text has that, which is quick to tell. */
ChiaroRecord *chiaro_layer_read_record (GimpLayer *layer, const char *word, GError **error);
void          chiaro_layer_write_record (GimpLayer *layer, const ChiaroRecord *record);

GStrv chiaro_item_get_links (GimpItem *item);

/* Gives the record's sources the links that they need, with undo. A layer that `is_new` shares none
 * with the one whose record it took. */
void chiaro_record_link (GimpImage *image, ChiaroRecord *record, gboolean is_new);

/* Gives the note a link that no item has. */
void chiaro_note_unlink (ChiaroItem *note);

gboolean chiaro_layer_is_made_from (GimpLayer *layer, GimpItem *source);
