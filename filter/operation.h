/* A filter, as GEGL sees it. */
#pragma once

#include "filter/cache.h"
#include "filter/values.h"

/* What each folder of filter/modes gives. The texts are marked for translation. */
typedef struct
{
  const ChiaroFilter *filter;
  const char         *type_name, *title, *menu_label, *description;

  /* Appends new GParamSpecs, in the dialog's order. It is called once. */
  void (*add_specs) (GPtrArray *specs);

  /* The value of CHIARO_LOOK that a scene amounts to, and setting the other properties to give one.
   */
  int (*find_look) (ChiaroScene *scene);
  void (*apply_look) (GObject *operation, int look);

  /* Brings other properties in line with one that has got another value. It may be NULL. */
  void (*follow) (GObject *operation, const char *name);

  ChiaroFitFunc fit; /* or NULL */
} ChiaroOperationKind;

extern const ChiaroOperationKind chiaro_contour_operation, chiaro_style_operation;

/* Does nothing if another copy of the library has. */
void chiaro_operation_register (const ChiaroOperationKind *kind);
