/* Tools for declaring a mode's arguments. */
#pragma once

#include "ui/modes.h"

/* A list ends with an option that has no name. */
typedef struct
{
  const char *name;
  int         id;
  const char *label;
} ChiaroOption;

/* Where a mode's arguments go: in its own procedure, or as auxiliary ones in another's. */
typedef struct
{
  GimpProcedure *procedure;
  ChiaroMode     mode;
  gboolean       is_own;
} ChiaroTarget;

#define CHIARO_DECLARE(target, kind, name, ...)                   \
  ((target)->is_own ? gimp_procedure_add_##kind##_argument        \
                    : gimp_procedure_add_##kind##_aux_argument) ( \
      (target)->procedure, chiaro_target_name (target, name), __VA_ARGS__)

const char *chiaro_target_name (const ChiaroTarget *target, const char *name);
void        chiaro_target_declare_gradient (const ChiaroTarget *target, const char *help);
GimpChoice *chiaro_options_to_choice (const ChiaroOption *options);
