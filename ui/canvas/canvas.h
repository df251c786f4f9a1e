/* The picture, with the overlay on it. It emits "changed" when any member of its first group has.
 */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/canvas/preview.h"
#include "ui/canvas/viewport.h"
#include "ui/tools/tools.h"

G_DECLARE_FINAL_TYPE (ChiaroCanvas, chiaro_canvas, CHIARO, CANVAS, GtkDrawingArea)

struct _ChiaroCanvas /* NOLINT(bugprone-reserved-identifier): G_DECLARE_FINAL_TYPE names it */
{
  GtkDrawingArea  parent;
  ChiaroDocument *document;

  /* Others may read these. */
  ChiaroViewport viewport;
  gboolean       hides_overlay, shows_before;
  char          *message;    /* an error or a warning, or NULL */
  gboolean       has_failed; /* it is an error */
  gboolean       is_busy;    /* a better picture will come */
  const char    *hint;

  /* For pointer.c and keys.c. */
  ChiaroGesture gesture;
  gboolean      has_pointer, has_crosshair, is_panning, is_space_held, is_fitted;
  ChiaroPoint   pointer; /* in the window */

  ChiaroPreview   *preview;
  GHashTable      *tiles[CHIARO_N_BACKDROPS]; /* those that were read, by level, column and row */
  cairo_surface_t *backdrops[CHIARO_N_BACKDROPS]; /* in the frame's view; the frame borrows them */
  cairo_surface_t *displayed[CHIARO_N_BACKDROPS]; /* in the display's colors, once needed */
  ChiaroFrame      frame;
  cairo_surface_t *picture; /* or NULL */
  ChiaroView       picture_view;
  guint            idle;
};

/* It follows the document and the user once pointer.h and keys.h have been connected. */
GtkWidget *chiaro_canvas_new (ChiaroDocument *document);

/* Draws again, and emits "changed". */
void chiaro_canvas_refresh (ChiaroCanvas *canvas);

/* To be called when the user has changed the viewport. */
void chiaro_canvas_moved (ChiaroCanvas *canvas);

/* Reads the image again. */
void chiaro_canvas_reload (ChiaroCanvas *canvas);

/* Fits the shapes, and does so again whenever the canvas is resized. */
void chiaro_canvas_fit_shapes (ChiaroCanvas *canvas);
