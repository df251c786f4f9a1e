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

/* Rendering and filters. A filter lays a scene on a backdrop: the pixels that its shapes were
 * traced from. `full` is the backdrop's greatest alpha, from 1 to 255. */

/* For the calls that follow. None may be running. */
void chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads);

/* How many pixels a scene without shapes may draw beyond a backdrop of this size. */
int chiaro_scene_measure_margin (const ChiaroScene *scene, int width, int height);

/* As chiaro_solver_start(), within tighter limits. The solver must serve only this backdrop. */
ChiaroSurface *chiaro_solver_start_on (ChiaroSolver        *solver,
                                       const ChiaroScene   *scene,
                                       int                  full,
                                       const ChiaroMonitor *monitor,
                                       GError             **error);

/* In px: how far a pixel of an approximation looks. Chosen: a tile's margin then costs a few
 * milliseconds. */
#define CHIARO_APPROXIMATION_RADIUS 260

/* The fallback, which needs no shapes: it follows the backdrop's alpha as it is rendered. `alpha`
 * gives the automatic lengths, or is NULL. Returns NULL if the mode has none. */
ChiaroSurface *
chiaro_scene_approximate (const ChiaroScene *scene, const ChiaroMask *alpha, int full);

/* As chiaro_renderer_render(), for those two surfaces. Overwrites `backdrop`, which has the pixels
 * of `rect` in rows without gaps. An approximation also needs the `alpha` within its radius. */
void        chiaro_renderer_render_on (const ChiaroRenderer *renderer,
                                       ChiaroRect            rect,
                                       float                *backdrop,
                                       const ChiaroMask     *alpha,
                                       void                 *pixels,
                                       gsize                 stride);
const Babl *chiaro_renderer_get_backdrop_format (const ChiaroRenderer *renderer);

/* A ramp as one line of text, as in "navy, gold 30%, sine, white". docs/filter.md has the syntax.
 * Writing loses nothing. Where two segments meet in different colors, reading the text puts one of
 * no length between them. */
ChiaroRamp *chiaro_ramp_from_text (const char *text, GError **error);
char       *chiaro_ramp_to_text (const ChiaroRamp *ramp);

/* Importing SVG */
