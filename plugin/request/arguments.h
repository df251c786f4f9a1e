/* The procedures' arguments. Scripts may pass them by position, so new ones go last. */
#pragma once

#include <libgimp/gimp.h>

#include "binding/config.h"

/* The "fill-rule" that stands beside those of ChiaroFillRule. */
#define CHIARO_FILL_AUTO 100

/* The "blend-space" that leaves a scene's own. */
#define CHIARO_BLEND_AS_IN_SCENE 100

void chiaro_arguments_add_mode (GimpProcedure *procedure, ChiaroMode mode);
void chiaro_arguments_add_scene (GimpProcedure *procedure);

/* GIMP 3.0.4 loses the defaults of colors, and passes transparent black for one that was left out.
 * That would draw nothing, so this gives such arguments their defaults. */
void chiaro_arguments_restore_colors (GimpProcedureConfig *config);

/* A new reference, or NULL if none was given. */
GFile *chiaro_arguments_get_file (GimpProcedureConfig *config, const char *name);

/* GIMP hands a dialog the values of its last run, in whatever image that was. This resets those
 * that mean nothing in another, such as the source or a layer's name. */
void chiaro_last_values_forget (gpointer config);

/* Notes that the values are this image's, and returns whether they were already. */
gboolean chiaro_last_values_claim (gpointer config, GimpImage *image);
