/* The pictures that scenes name: what each name stands for, and its pixels once they are read. */
#pragma once

#include <libgimp/gimp.h>

#include "edit/record.h"

typedef struct ChiaroAlbum ChiaroAlbum;

ChiaroAlbum *chiaro_album_new (GimpImage *image);
void         chiaro_album_free (ChiaroAlbum *album);

/* While it is hurried, calls that have much to read fail with G_IO_ERROR_WOULD_BLOCK, to be
 * repeated. */
void chiaro_album_set_hurried (ChiaroAlbum *album, gboolean is_hurried);

/* Where names that are no layer's are looked for. */
void chiaro_album_set_folder (ChiaroAlbum *album, GFile *folder);

/* Forgets all pixels, since the image may have changed. */
void chiaro_album_refresh (ChiaroAlbum *album);

/* Names drawables, top first, after the first of them. With `is_placed`, a scene that shades them
 * has them where they lie. The name lasts as long as the album. */
const char *chiaro_album_add (ChiaroAlbum *album, const GPtrArray *drawables, gboolean is_placed);

/* Gives a scene the pictures that it lacks. `placement` takes the image's coordinates to its. */
gboolean chiaro_album_supply (ChiaroAlbum  *album,
                              ChiaroObject *scene,
                              ChiaroMatrix  placement,
                              GError      **error);

/* Sets whether every pixel is white or transparent. */
gboolean chiaro_album_examine (ChiaroAlbum  *album,
                               GimpDrawable *drawable,
                               gboolean     *is_blank,
                               GError      **error);

/* Notes in a record where its scenes' pictures come from. */
void chiaro_album_store (const ChiaroAlbum *album, ChiaroRecord *record);

/* Takes those notes back, once their tattoos are up to date. The scenes get the layers' present
 * names. */
void chiaro_album_restore (ChiaroAlbum *album, ChiaroRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAlbum, chiaro_album_free)
