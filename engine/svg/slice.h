/* One layer of a drawing. */
#pragma once

#include "svg/mesh-uses.h"

/* Why an element stays pixels. */
typedef struct
{
  const xmlNode *element;
  const char    *obstacle; /* translated */
} ChiaroSvgCause;

typedef struct
{
  int                     first, end; /* its top-level items */
  const ChiaroSvgMeshUse *mesh_use;   /* the fill that `scene` is; or one to be left out; or NULL */
  ChiaroScene            *scene;

  /* With the option `shapes`. */
  ChiaroObject *object; /* of the plan's list, which is to hold the pixels */
  GArray       *causes;
} ChiaroSvgSlice;
