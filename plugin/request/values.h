/* From a procedure's arguments to an object, and back. This adds GIMP's gradients and layers to
 * what binding/config.h does. */
#pragma once

#include "binding/config.h"
#include "plugin/sources/image-cache.h"

/* NULL for a mode that has none, and where a preset or the gradient editor supplies it. */
GimpGradient *chiaro_arguments_find_gradient (gpointer config, ChiaroMode mode);

/* Gives the object the gradient that the arguments have for its mode. */
gboolean chiaro_arguments_read_gradient (gpointer config, ChiaroObject *object, GError **error);

/* The layer that the anchors take their colors from, which is NULL if there is none. */
gboolean
chiaro_arguments_find_sampled (gpointer config, GimpImage *image, gpointer *layer, GError **error);

/* Gives it the rest. Of `arguments`, the caller fills in the two flags. */
gboolean chiaro_arguments_read (gpointer          config,
                                GimpImage        *image,
                                ChiaroImageCache *cache,
                                ChiaroArguments   arguments,
                                ChiaroObject     *object,
                                GError          **error);

/* Sets the arguments so that reading them gives the object as it was. If all its shapes have the
 * same layer as their texture, that moves from them to its argument. */
void chiaro_arguments_write (gpointer      config,
                             GimpImage    *image,
                             gboolean      is_hand_drawn,
                             ChiaroObject *object);
