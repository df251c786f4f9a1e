/* The pictures that scenes name: what each name stands for, and its pixels once they are read. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

typedef struct ChiaroImageCache ChiaroImageCache;

ChiaroImageCache *chiaro_image_cache_new (GimpImage *image);
void              chiaro_image_cache_free (ChiaroImageCache *cache);

/* While time is limited, calls that have much to read fail with G_IO_ERROR_WOULD_BLOCK, to be
 * repeated. */
void chiaro_image_cache_limit_time (ChiaroImageCache *cache, gboolean is_time_limited);

/* Where names that are no layer's are looked for. */
void chiaro_image_cache_set_folder (ChiaroImageCache *cache, GFile *folder);

/* Forgets all pixels, since the image may have changed. */
void chiaro_image_cache_refresh (ChiaroImageCache *cache);

/* Names drawables, top first, after the first of them. With `is_placed`, a scene that shades them
 * has them where they lie. The name lasts as long as the image cache. */
const char *
chiaro_image_cache_add (ChiaroImageCache *cache, const GPtrArray *drawables, gboolean is_placed);

/* A ChiaroSupplyFunc, for chiaro_scene_supply(). */
ChiaroPicture
chiaro_image_cache_find (const char *name, gboolean is_only_base, gpointer cache, GError **error);

/* Sets whether every pixel is white or transparent. */
gboolean chiaro_image_cache_examine (ChiaroImageCache *cache,
                                     GimpDrawable     *drawable,
                                     gboolean         *is_blank,
                                     GError          **error);

/* Notes in a record where its scenes' pictures come from. */
void chiaro_image_cache_store (const ChiaroImageCache *cache, ChiaroRecord *record);

/* Takes those notes back, once their tattoos are up to date. The scenes get the layers' present
 * names. */
void chiaro_image_cache_restore (ChiaroImageCache *cache, ChiaroRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroImageCache, chiaro_image_cache_free)
