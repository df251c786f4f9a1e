#pragma once

#include "chiaro-edit.h"

/* A source as it was when shapes were made from it, and as it is now; NULL if it is gone. */
typedef struct
{
  const ChiaroShape *before, *after;
  gboolean           is_flats, is_path;
  const GPtrArray   *areas; /* its new ones, if its pixels have changed */
} ChiaroChange;
