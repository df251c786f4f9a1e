/* The paint mode: the gradients of SVG, and the shadings of PDF. */
#pragma once

#include "io/json-parameters.h"
#include "modes/paint/geometry.h"

ChiaroSurface *chiaro_paint_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);

/* Moves the paint as its shapes are about to be moved. */
void chiaro_paint_transform (ChiaroObject *object, ChiaroMatrix matrix);

/* After the shapes have been brought up to date with their sources. */
void chiaro_paint_follow (ChiaroObject         *object,
                          const GPtrArray      *old_shapes,
                          const ChiaroCarriers *carriers);

/* The "paint" section's points, colors and transform. Its settings must have been read. */
gboolean chiaro_paint_read_json (ChiaroObject *object, JsonObject *section, GError **error);

/* Adds to the object being built. */
void chiaro_paint_write_json (const ChiaroObject *object, JsonBuilder *builder);
