/* Pictures of the image as it will be round the result, for the preview. Each is a layer of the
 * image's size that is not part of it. */
#pragma once

#include <libgimp/gimp.h>

#include "ui/host.h"

/* Where the result goes. */
typedef struct
{
  GimpLayer       *layer;       /* just above this, or if it is NULL, on top */
  gboolean         is_replaced; /* or else in its stead */
  const GPtrArray *toggled;     /* the layers whose visibility changes */
} ChiaroPlace;

typedef struct
{
  GimpDrawable *backdrops[CHIARO_N_BACKDROPS]; /* NULL where not needed, and for "before" */
  GHashTable   *made;                          /* these and some earlier ones, by what they show */
} ChiaroStack;

ChiaroStack chiaro_stack_make (void);
void        chiaro_stack_clear (ChiaroStack *stack);

/* Sets the backdrops, and returns whether they may have changed. It renders nothing if the result
 * only lies on top of the image as it is. */
gboolean chiaro_stack_arrange (ChiaroStack *stack, GimpImage *image, ChiaroPlace place);
