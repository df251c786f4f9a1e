/* The values of the selected shading curves. The document must have work. */
#pragma once

#include "ui/tools/tools.h"

/* The sides of an anchor that the selection stands for: the one that is marked, or of both those
 * that are on. */
ChiaroMarks chiaro_shades_get_sides (const ChiaroDocument *document, const ChiaroCursor *at);

/* ChiaroShadingSettings for each side of each selected anchor: `defaults`, with its own curve type,
 * sides and shade. */
GArray *chiaro_shades_list (const ChiaroDocument *document, const ChiaroShadingSettings *defaults);

/* The work, for changing values. Sides that were selected on their own are turned on. */
ChiaroObject *chiaro_shades_edit (ChiaroDocument *document, const char *kind);

/* Multiplies the selected extents, and then adds to them. */
void chiaro_shades_stretch (ChiaroDocument *document, double factor, double more);

/* Sets one of x1, y1, x2 and y2, which count from 0, in the selected profiles. */
void chiaro_shades_set_profile_number (ChiaroDocument *document, int number, double value);

/* Set a member of the selected strokes. */
void chiaro_shades_set_curve_type (ChiaroDocument *document, int curve_type);
void chiaro_shades_set_sides (ChiaroDocument *document, int sides);

/* Takes away all values that the selection has of its own. */
void chiaro_shades_reset (ChiaroDocument *document);
