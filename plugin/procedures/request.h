/* One call of a procedure: from the image and the arguments to a scene, and on to a layer.
 *
 * "Draft" is a scene that holds shapes, their values and a gradient. The arguments give it the
 * rest.
 */
#pragma once

#include "plugin/sources/image-cache.h"
#include "ui/modes.h"

typedef struct
{
  GimpImage           *image;
  GimpProcedureConfig *config;
  GPtrArray           *layers;       /* those among the drawables */
  gboolean             is_from_user; /* not from a script */
  ChiaroImageCache    *cache;
  ChiaroRecord        *record;   /* has the origins of all draft */
  guint                n_stored; /* how many of those came with a reopened layer */

  GimpLayer *replaced; /* which must not be shaded, or NULL */
} ChiaroRequest;

/* `drawables` ends with NULL, or is NULL. Fails if no settings could make the call succeed. */
ChiaroRequest *chiaro_request_new (GimpImage           *image,
                                   GimpDrawable       **drawables,
                                   GimpProcedureConfig *config,
                                   GimpRunMode          run_mode,
                                   GError             **error);
void           chiaro_request_free (ChiaroRequest *request);

/* Untouched draft for the arguments' mode: on the sources of `model`, or if that is NULL, on those
 * that the arguments name. */
ChiaroObject *
chiaro_request_start_draft (ChiaroRequest *request, const ChiaroObject *model, GError **error);

/* The automatic one for a shape's `source`. Only a user, who can see it, gets a path's overlaps
 * filled. */
ChiaroFillRule chiaro_request_choose_fill_rule (const ChiaroRequest *request, int source);

/* The scene that draft and the arguments give. */
ChiaroObject *
chiaro_request_compose (ChiaroRequest *request, const ChiaroObject *draft, GError **error);

gboolean chiaro_request_choose_bases (ChiaroRequest *request, ChiaroScene *scene, GError **error);
gboolean chiaro_request_supply (ChiaroRequest *request, ChiaroScene *scene, GError **error);

/* Takes over `scene` as the record's first, which leaves only the origins that the scenes need. */
void chiaro_request_keep (ChiaroRequest *request, ChiaroScene *scene);

/* That of the layer that a scene would give or replace. */
char *chiaro_request_name_layer (const ChiaroRequest *request, const ChiaroObject *scene);

/* Each adds a layer: for that scene; for the arguments of a mode; for those of
 * plug-in-chiaro-scene. On failure the image is as it was. */
GimpLayer *chiaro_request_add_layer (ChiaroRequest *request, GError **error);
GimpLayer *chiaro_request_run (ChiaroRequest *request, GError **error);
GimpLayer *chiaro_request_run_scene (ChiaroRequest *request, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRequest, chiaro_request_free)
