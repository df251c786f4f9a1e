/* From a filter's properties to a scene, and back. `object` is either the operation, or libgimp's
 * stand-in for it. */
#pragma once

#include "binding/config.h"

/* The property that GIMP's dialog offers named looks with. Its 0 is none of them. */
#define CHIARO_LOOK "look"

typedef struct
{
  const char *name; /* of the operation */
  ChiaroMode  mode;

  gboolean (*read) (GObject *object, ChiaroObject *look, GError **error);
  void (*write) (GObject *object, const ChiaroObject *look);

  /* Notes the size of a layer's text, which is 0 if it has none. `outline` is the text's, or NULL.
   * This is NULL for a filter that has no use for it. */
  void (*note_text) (GObject           *object,
                     double             font_size,
                     const ChiaroShape *outline,
                     int                layer_height);
} ChiaroFilter;

extern const ChiaroFilter chiaro_contour_filter, chiaro_style_filter;

/* NULL if the mode has none. */
const ChiaroFilter *chiaro_filter_find (ChiaroMode mode);

/* A scene of one object with no shapes. Fails if a text among the properties is malformed. */
ChiaroScene *chiaro_filter_read (const ChiaroFilter *filter, GObject *object, GError **error);
