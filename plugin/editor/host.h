/* What the dialog knows of a GIMP image. */
#pragma once

#include "plugin/editor/stack.h"
#include "plugin/request/inputs.h"
#include "ui/host.h"

typedef struct
{
  ChiaroHost    host;
  ChiaroInputs *inputs;
  ChiaroRequest requests[2];  /* for a new layer, and for replacing the one that was reopened */
  GimpDrawable *backdrops[2]; /* likewise, once they are needed */
  char         *digest;       /* of that layer's pixels, when it was reopened */
  ChiaroStack   stack;
  char         *arranged;  /* what that was last arranged for */
  int           reference; /* the id of the layer that a mesh was last fitted to, or 0 */
} ChiaroImageHost;

/* `reopened` may be NULL. `backdrop`, unless it is NULL, is taken over and shown in place of the
 * image. */
ChiaroImageHost *chiaro_image_host_new (const ChiaroRequest *request,
                                        ChiaroInputs        *inputs,
                                        GimpLayer           *reopened,
                                        GimpDrawable        *backdrop);
void             chiaro_image_host_free (ChiaroImageHost *host);

/* The one that holds while the dialog is as it is. */
const ChiaroRequest *chiaro_image_host_get_request (const ChiaroImageHost *host);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroImageHost, chiaro_image_host_free)
