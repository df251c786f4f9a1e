/* Fitting meshes to pictures. The same input always gives the same result. */
#pragma once

#include "interface/parameters.h"

/* A rectangle's corners; and chosen: such a scene takes about half a minute to draw. */
#define CHIARO_LEAST_FIT_NODES   4
#define CHIARO_MOST_FIT_NODES    20000
#define CHIARO_DEFAULT_FIT_NODES 2500

/* Pixels, and where they lie in a scene. */
typedef struct
{
  ChiaroImage *image;
  ChiaroBox    box;
} ChiaroPlacedImage;

/* Each pixel of `rect` is the mean of what it covers, as R'G'B'A bytes in rows without gaps. */
guint8 *chiaro_placed_image_read (ChiaroPlacedImage picture, ChiaroRect rect);

gboolean chiaro_image_is_clear (const ChiaroImage *image);

typedef struct
{
  ChiaroPlacedImage picture;
  int               width, height; /* of the canvas */
  int               n_nodes;       /* at most */
} ChiaroFitRequest;

/* A fit that is made in steps of a fraction of a second. For one thread at a time. */
typedef struct ChiaroFitter ChiaroFitter;

/* Takes the first step. Fails with CHIARO_ERROR_EMPTY on a picture that is all transparent. */
ChiaroFitter      *
chiaro_fitter_new (const ChiaroFitRequest *request, GCancellable *cancellable, GError **error);
void chiaro_fitter_free (ChiaroFitter *fitter);

/* After a failure or a cancel, the scene so far can still be had. */
gboolean chiaro_fitter_advance (ChiaroFitter *fitter, GCancellable *cancellable, GError **error);

/* From 0 to 1, which it is only once it has finished. */
double chiaro_fitter_get_progress (const ChiaroFitter *fitter);

ChiaroScene *chiaro_fitter_make_scene (const ChiaroFitter *fitter);

/* A likeness of that scene, which needs no solve and may have fewer pixels. The caller owns its
 * image, which is NULL once the fit has finished. */
ChiaroPlacedImage chiaro_fitter_make_preview (const ChiaroFitter *fitter);

/* All the steps at once. */
ChiaroScene *
chiaro_fit_picture (const ChiaroFitRequest *request, const ChiaroMonitor *monitor, GError **error);

/* In dB, and infinite if the two are the same: over 8-bit R'G'B', or where either is not opaque,
 * over premultiplied R'G'B'A. */
gboolean chiaro_surface_measure_psnr (ChiaroSurface       *surface,
                                      ChiaroPlacedImage    picture,
                                      double              *psnr,
                                      const ChiaroMonitor *monitor,
                                      GError             **error);

/* Changes to a mesh that is there. Each may take seconds, and on failure leaves it as it was.
 * Fitting colors and simplifying keep to the selected nodes, if there are any. */

/* What it can cover. */
ChiaroBox chiaro_mesh_get_box (const ChiaroObject *mesh);

/* Gives it copies of the shapes of `model`. */
void chiaro_mesh_take_shapes (ChiaroObject *mesh, const ChiaroObject *model);

/* Gives the anchors the colors that come nearest to the picture. They keep their opacity. */
gboolean chiaro_mesh_fit_colors (ChiaroObject        *mesh,
                                 ChiaroPlacedImage    picture,
                                 const ChiaroMonitor *monitor,
                                 GError             **error);

typedef struct
{
  const GArray *points; /* ChiaroPoint */
  double        radius;
} ChiaroBrushStroke;

/* The part of the picture that the next function needs. */
ChiaroBox chiaro_mesh_get_brushed_box (const ChiaroObject *mesh, ChiaroBrushStroke stroke);

/* Adds strokes and nodes under the brush, where the picture has more than the mesh. */
gboolean chiaro_mesh_add_detail (ChiaroObject        *mesh,
                                 ChiaroPlacedImage    picture,
                                 ChiaroBrushStroke    stroke,
                                 const ChiaroMonitor *monitor,
                                 GError             **error);

/* Removes about a fifth of the nodes: those that its picture needs least. */
gboolean chiaro_mesh_simplify (ChiaroObject *mesh, const ChiaroMonitor *monitor, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroFitter, chiaro_fitter_free)
