/* Reads outlines from the image, without changing it. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

typedef enum
{
  CHIARO_SOURCE_AUTO,
  CHIARO_SOURCE_SELECTED_PATHS,
  CHIARO_SOURCE_VISIBLE_PATHS,
  CHIARO_SOURCE_LAYERS
} ChiaroSourceKind;

typedef struct
{
  GPtrArray *items;  /* the paths or text layers, top first */
  GPtrArray *shapes; /* a ChiaroShape for each, with its usual fill rule */
  ChiaroBox  hull;   /* round their anchors and handles */
} ChiaroSource;

/* `layers` are those that the caller named, and `path` overrides `kind`. Fails, saying what to do,
 * if there is nothing to read. */
ChiaroSource *chiaro_source_read (GimpImage       *image,
                                  const GPtrArray *layers,
                                  ChiaroSourceKind kind,
                                  GimpPath        *path,
                                  GError         **error);
void          chiaro_source_free (ChiaroSource *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSource, chiaro_source_free)
