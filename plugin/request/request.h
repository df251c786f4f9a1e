/* One call of a procedure, which does not change once it is made. It flows one way:
 *
 *   request --inputs.h--> draft --compose.h--> scene --delivery.h--> layer
 *
 * A draft is an object that holds shapes, their values and a gradient. The arguments give it the
 * rest. */
#pragma once

#include <libgimp/gimp.h>

typedef struct
{
  GimpImage           *image;
  GimpProcedureConfig *config;
  GPtrArray           *layers;       /* those among the drawables */
  gboolean             is_from_user; /* not from a script */
  GimpLayer           *replaced;     /* is to get the result, and must not be shaded; or NULL */
} ChiaroRequest;

/* The user may delete layers while the dialog is open. These are the request's that are left. */
GPtrArray *chiaro_request_list_layers (const ChiaroRequest *request);

/* The same, or if there are none, the image's selected layers. */
GPtrArray *chiaro_request_list_chosen (const ChiaroRequest *request);

/* The first chosen layer, or the one under it if it is to be replaced. May be NULL. */
GimpDrawable *chiaro_request_find_base (const ChiaroRequest *request);
