/* Rendering and filters. A filter lays a scene on a backdrop: the pixels that its shapes were
 * traced from. `full` is the backdrop's greatest alpha, from 1 to 255. */
#pragma once

#include "chiaro.h"

/* As chiaro_renderer_new(). A draft is for a picture that a better one will soon replace: its edges
 * are a little off, and its ridges are not antialiased. */
ChiaroRenderer *chiaro_renderer_new_full (ChiaroSurface             *surface,
                                          const ChiaroRenderOptions *options,
                                          gboolean                   is_draft,
                                          GError                   **error);

/* For a surface of a list that is edited while `view` of it shows. It renders only within that, for
 * one thread at a time, and keeps the pixels of the objects. `last` is NULL, or such a renderer for
 * the same view and options and no coarseness, whose work it shares. Large objects that are not in
 * that get one pixel for each square of 2^`coarseness` on a side. Outside `change`, which lies in
 * the view and may be empty, the two give the same pixels. */
ChiaroRenderer *chiaro_renderer_new_for_view (ChiaroSurface             *surface,
                                              const ChiaroRenderOptions *options,
                                              ChiaroRect                 view,
                                              const ChiaroRenderer      *last,
                                              int                        coarseness,
                                              ChiaroRect                *change,
                                              GError                   **error);

/* A copy that must not be changed once it is in use, and that a solver need not copy again. It
 * shares the shapes that are as in `earlier`, which is another snapshot or NULL. */
ChiaroScene *chiaro_scene_snapshot (const ChiaroScene *scene, const ChiaroScene *earlier);

/* Adds an owner, who also calls chiaro_scene_free(). */
ChiaroScene *chiaro_snapshot_ref (const ChiaroScene *snapshot);

/* For the calls that follow. None may be running. */
void chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads);

/* Gives a shape the pixels that it was traced from as its matte. */
void chiaro_shape_set_alpha (ChiaroShape *shape, const ChiaroMask *alpha);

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

/* There is at least one. They last as long as the ramp. */
const ChiaroSegment *chiaro_ramp_get_segments (const ChiaroRamp *ramp, gsize *n_segments);

/* Whether the segments are the same, with no position or component off by more than `tolerance`. */
gboolean chiaro_ramp_is_near (const ChiaroRamp *a, const ChiaroRamp *b, double tolerance);

/* The mean color of each of `n` equal stretches. */
void chiaro_ramp_plot (const ChiaroRamp *ramp, ChiaroBlendSpace space, int n, ChiaroColor *colors);

/* At a `position` of the ramp that lies in the segment: how far its blend has come, from 0 to 1;
 * and its color. */
double chiaro_segment_get_amount (const ChiaroSegment *segment, double position);
ChiaroColor
chiaro_segment_get_color (const ChiaroSegment *segment, ChiaroBlendSpace space, double position);
