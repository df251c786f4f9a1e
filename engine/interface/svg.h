/* Importing SVG
 *
 * Drawings with mesh gradients are made fit for a renderer that knows no meshes.
 *
 *   file --load--> ChiaroSvg --plan--> layers --write--> plain SVG with a picture for each mesh
 *                                             \--------> a scene, for a mesh that stays editable
 *
 * Or the whole drawing becomes one scene. Its layers are then the parts that have to stay pixels.
 */
#pragma once

#include "chiaro.h"

typedef struct ChiaroSvg     ChiaroSvg;
typedef struct ChiaroSvgPlan ChiaroSvgPlan;

/* Reads that file alone. It may be compressed, and in any encoding that it declares. */
ChiaroSvg *chiaro_svg_load (GFile *file, GError **error);
void       chiaro_svg_free (ChiaroSvg *svg);

/* Replaces a side of 0: to keep the drawing's proportions, or if both are, by its own size. */
gboolean chiaro_svg_choose_size (const ChiaroSvg *svg, int *width, int *height, GError **error);

typedef struct
{
  int      width, height;
  gboolean editable; /* meshes get layers of their own where they can */
  gboolean dither;
  gboolean shapes; /* the plan is for one scene, and `editable` counts for nothing */
} ChiaroSvgOptions;

/* `svg` must outlast the plan. */
ChiaroSvgPlan *chiaro_svg_plan_new (ChiaroSvg *svg, ChiaroSvgOptions options, GError **error);
void           chiaro_svg_plan_free (ChiaroSvgPlan *plan);

/* What the user should be told about the result, or NULL. */
char *chiaro_svg_plan_dup_warning (const ChiaroSvgPlan *plan);

/* Layers are counted from the bottom, and stack in non-linear sRGB. Without `shapes` there is at
 * least one. */
int chiaro_svg_plan_count_layers (const ChiaroSvgPlan *plan);

typedef struct
{
  const ChiaroScene *scene; /* of an editable mesh; the layer is otherwise to be written */
  const char        *name;  /* of that mesh's shape, or NULL */
  double             opacity;
} ChiaroSvgLayer;

ChiaroSvgLayer chiaro_svg_plan_get_layer (const ChiaroSvgPlan *plan, int layer);

/* Writes a drawing of the `window`'s size, which shows that part of a layer, and the files that it
 * links to. `folder` is local and empty. Returns the drawing's file. */
GFile *chiaro_svg_plan_write (const ChiaroSvgPlan *plan,
                              int                  layer,
                              ChiaroRect           window,
                              GFile               *folder,
                              const ChiaroMonitor *monitor,
                              GError             **error);

/* Returns the R'G'B'A u8 pixels of a layer on the whole canvas, in rows without gaps. */
typedef guint8 *(*ChiaroSvgDrawFunc) (const ChiaroSvgPlan *plan,
                                      int                  layer,
                                      gpointer             data,
                                      GError             **error);

/* For a plan with `shapes`, once, and before its warning is asked for. Fails with
 * CHIARO_ERROR_EMPTY if the drawing shows nothing. */
ChiaroScene *chiaro_svg_plan_take_scene (ChiaroSvgPlan    *plan,
                                         ChiaroSvgDrawFunc draw,
                                         gpointer          data,
                                         GError          **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSvg, chiaro_svg_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSvgPlan, chiaro_svg_plan_free)
