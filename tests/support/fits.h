/* Pictures to fit, and the measure of a fit, for tests and benchmarks. */
#pragma once

#include "pictures.h"
#include "support.h"

#define PHOTOGRAPHS CHIARO_SHARED_DATA "/photographs"

/* A scene's canvas, or any other pixels of it. */
Snapshot *snapshot_of_scene (const ChiaroScene *scene);
Snapshot *snapshot_of_view (const ChiaroScene *scene, ChiaroRect rect, double scale);

/* Each channel of each pixel by chance. */
Snapshot *snapshot_of_noise (int width, int height);

/* At the origin. Free its image. */
ChiaroPlacedImage snapshot_place (const Snapshot *picture);

/* Fails the test if the fit fails, or has too many anchors. */
ChiaroScene *fit_snapshot (const Snapshot *picture, int n_nodes);

/* Over premultiplied R'G'B'. It shares no code with the engine's measure. */
double measure_psnr (const Snapshot *a, const Snapshot *b);

/* That of the scene once it has been written as JSON, and read again. */
double measure_fit (const ChiaroScene *scene, const Snapshot *picture);

int   count_anchors (const ChiaroScene *scene);
gsize measure_gzipped (const char *text);

/* A quilt of curved shapes and random colors, whose canvas just holds it. */
ChiaroScene *quilt_on_canvas (int n_rows, int side, guint32 seed);

/* Meshes that were drawn by hand or by chance, and how many distinct nodes each has. */
typedef struct
{
  const char  *name;
  int          n_nodes;
  ChiaroScene *scene;
} KnownMesh;

/* A GArray that owns the scenes. */
GArray *list_known_meshes (void);

static inline guint8 *
snapshot_pixel (const Snapshot *picture, int x, int y)
{
  return picture->pixels + 4 * ((gsize) y * picture->width + x);
}
