/* Diffusion meshes that tests and benchmarks share. */
#pragma once

#include "modes/mesh/mesh.h"
#include "support.h"

/* An undithered scene. The arguments are a path and its colors, which may be NULL, for each shape.
 */
ChiaroScene *mesh_scene (const char *path, const char *colors, ...);
void         mesh_add (ChiaroScene *scene, const char *path, const char *colors);

#define MESH_SCENE(...) mesh_scene (__VA_ARGS__, NULL, NULL)

typedef struct
{
  int      n_shapes;
  double   side;   /* of a shape, in px */
  double   jitter; /* of nodes and handles, as a share of that */
  gboolean curved;
  double   contrast; /* 1 for colors that are wholly random */
  guint32  seed;
} Quilt;

/* Four-sided shapes in the rows of a square, each a path of its own. */
ChiaroScene *quilt_scene (Quilt quilt);

/* The scene must have exactly one mesh. */
ChiaroPlate *plate_from_scene (const ChiaroScene *scene);

/* One round, in every cell. `sizes` is as in plate.h. */
void plate_solve_all (ChiaroPlate *plate, const double *sizes);

/* The same, on triangles with no side longer than `size`. */
void plate_solve_evenly (ChiaroPlate *plate, double size);

/* One 8-bit step. */
#define STEP (1.0 / 255)

/* A channel at any point, between the four nearest pixels. */
double value_at (const Picture *picture, double x, double y, int channel);

/* Fails the test unless the picture has a CSS color at a point, within `steps`. */
void assert_color (const Picture *picture, double x, double y, const char *color, double steps);

/* The greatest difference in any channel, premultiplied. */
double color_difference (const Picture *a, const Picture *b);

/* Path data for a circle of four anchors: right, bottom, left, top. Lasts for a few more calls. */
const char *circle (double x, double y, double radius);
