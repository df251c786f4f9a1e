/* From a filter's properties to a scene, and back. `object` is either the operation, or libgimp's
 * stand-in for it. */
#pragma once

#include "binding/config.h"

/* The property that GIMP's dialog offers named looks with. Its 0 is none of them. */
#define CHIARO_LOOK "look"

/* In bytes. Measured: GIMP drops a filter with a longer string as it loads an XCF file. */
#define CHIARO_MAX_FILTER_TEXT (16 << 20)

/* What the plug-in knows of a layer's text. */
typedef struct
{
  double             font_size; /* in px; 0 if the layer is no text */
  const ChiaroShape *outline;   /* or NULL */
  int                n_lines;   /* as typed, before they are wrapped */
  int                layer_height;
} ChiaroLayerText;

typedef struct
{
  const char *name; /* of the operation */
  ChiaroMode  mode;

  gboolean (*read) (GObject *object, ChiaroObject *look, GError **error);
  void (*write) (GObject *object, const ChiaroObject *look);

  void (*note_text) (GObject *object, ChiaroLayerText text); /* or NULL */

  /* Fails if an XCF file could not hold the look. This is NULL if any can. */
  gboolean (*check) (const ChiaroObject *look, GError **error);
} ChiaroFilter;

extern const ChiaroFilter chiaro_contour_filter, chiaro_style_filter;

/* NULL if the mode has none. */
const ChiaroFilter *chiaro_filter_find (ChiaroMode mode);

/* A scene of one object with no shapes. Fails if a text among the properties is malformed, or names
 * a picture: an image may come from anyone, so its filter reads no file. */
ChiaroScene *chiaro_filter_read (const ChiaroFilter *filter, GObject *object, GError **error);
