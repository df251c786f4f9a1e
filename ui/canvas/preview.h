/* Solves and renders on a thread of its own. Needs a main loop, but no display. */
#pragma once

#include "chiaro-edit.h"
#include "ui/canvas/frame.h"

typedef struct ChiaroPreview ChiaroPreview;

/* A picture, an analysis or an error. The receiver may steal the members. */
typedef struct
{
  guint            serial; /* of the scene */
  cairo_surface_t *picture;
  ChiaroView       view;
  ChiaroSurface   *surface;  /* the scene's */
  ChiaroSurface   *part;     /* the chosen object's, unless that is not drawn */
  gboolean         is_final; /* no better picture will follow */
  ChiaroAnalysis  *analysis;
  GError          *error;
} ChiaroNews;

/* Is called in the main loop. */
typedef void (*ChiaroNewsFunc) (ChiaroNews *news, gpointer data);

ChiaroPreview *chiaro_preview_new (ChiaroNewsFunc receive, gpointer data);
void           chiaro_preview_free (ChiaroPreview *preview);

/* Each replaces the last. Both are copied; the scene may be NULL. The object of the number `chosen`
 * is analyzed. */
void chiaro_preview_set_scene (ChiaroPreview     *preview,
                               const ChiaroScene *scene,
                               int                chosen,
                               guint              serial);
void chiaro_preview_set_frame (ChiaroPreview *preview, const ChiaroFrame *frame);
