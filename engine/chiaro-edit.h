/* What the editor, the plug-in and the filter need of the engine beyond chiaro.h. It is not
 * installed, and may change in any release. */
#pragma once

#include "chiaro.h"
#include "geometry/matrix.h"

/* Scenes and objects */

/* What an object's pixels mean. A map holds numbers, which are neither converted nor dithered. */
typedef enum
{
  CHIARO_CONTENT_COLORS,
  CHIARO_CONTENT_HEIGHT_MAP,
  CHIARO_CONTENT_NORMAL_MAP
} ChiaroContent;

ChiaroContent chiaro_settings_get_content (const ChiaroSettings *settings);

/* A new reference to one object's own surface, out of the solver's last. NULL if it is not drawn.
 */
ChiaroSurface *chiaro_solver_ref_part (const ChiaroSolver *solver, int number);

/* Parameters */

/* Selecting and editing */

/* Records of layers */

/* Filters */

/* A ramp as one line of text, as in "navy, gold 30%, sine, white". docs/filter.md has the syntax.
 * Writing loses nothing. Where two segments meet in different colors, reading the text puts one of
 * no length between them. */
ChiaroRamp *chiaro_ramp_from_text (const char *text, GError **error);
char       *chiaro_ramp_to_text (const ChiaroRamp *ramp);

/* Importing SVG */
