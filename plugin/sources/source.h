/* Reads outlines from the image, without changing it. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

typedef enum
{
  CHIARO_SOURCE_AUTO,
  CHIARO_SOURCE_SELECTED_PATHS,
  CHIARO_SOURCE_VISIBLE_PATHS,
  CHIARO_SOURCE_LAYERS,
  CHIARO_SOURCE_SELECTION,
  CHIARO_SOURCE_FLATS,
  CHIARO_SOURCE_NONE,
  CHIARO_SOURCE_CANVAS
} ChiaroSourceKind;

/* Appends a ChiaroOrigin for each path or layer, or one for the selection, bottom first. `layers`
 * are those that the caller named, and `path` overrides `kind`. Fails, saying what to do, if there
 * is nothing to read.
 */
gboolean chiaro_source_read (GimpImage       *image,
                             const GPtrArray *layers,
                             ChiaroSourceKind kind,
                             ChiaroFlatting   flatting,
                             GimpPath        *path,
                             GArray          *origins,
                             GError         **error);

/* The outline of one path or layer. */
ChiaroShape *chiaro_source_read_item (GimpItem *item, GError **error);

/* Fills `sources`, which the caller clears even on failure. */
gboolean chiaro_source_read_again (GimpImage     *image,
                                   GArray        *origins,
                                   ChiaroSources *sources,
                                   GError       **error);
void     chiaro_sources_clear (ChiaroSources *sources);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroSources, chiaro_sources_clear)
