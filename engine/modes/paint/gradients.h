/* The paints that are functions of the place alone. Each is a sheet over a box, with no outline
 * yet.
 */
#pragma once

#include "modes/paint/geometry.h"
#include "raster/surface.h"

/* The circle at position t has the center `way` t and the radius `radius` + `growth` t. */
typedef struct
{
  ChiaroMatrix to_scene; /* from the space in which that holds */
  ChiaroPoint  way;
  double       radius, growth;
} ChiaroCone;

/* These take complete geometries of their kinds, and fail if those have no extent. `to_position`
 * gives a linear gradient's position as x. */
gboolean chiaro_paint_geometry_get_axis (const ChiaroPaintGeometry *geometry,
                                         ChiaroMatrix              *to_position,
                                         GError                   **error);
gboolean chiaro_paint_geometry_get_cone (const ChiaroPaintGeometry *geometry,
                                         ChiaroCone                *cone,
                                         GError                   **error);

ChiaroSheet *chiaro_surface_add_linear (ChiaroSurface            *surface,
                                        ChiaroBox                 box,
                                        ChiaroMatrix              to_position,
                                        const ChiaroGradientSpec *spec);
ChiaroSheet *chiaro_surface_add_cone (ChiaroSurface            *surface,
                                      ChiaroBox                 box,
                                      const ChiaroCone         *cone,
                                      const ChiaroGradientSpec *spec);

/* A sheet of two facets, whose two values are their places under `matrix`. Takes over `paint`. */
ChiaroSheet *chiaro_surface_add_mapped (ChiaroSurface      *surface,
                                        ChiaroBox           box,
                                        ChiaroMatrix        matrix,
                                        const ChiaroShader *shader,
                                        gpointer            paint);

/* `geometry` is complete. Without a `picture`, its tints are the samples. Of `spec`, a picture uses
 * only the spread, the ends and the blend space. */
ChiaroSheet *chiaro_surface_add_texture (ChiaroSurface             *surface,
                                         ChiaroBox                  box,
                                         const ChiaroPaintGeometry *geometry,
                                         ChiaroImage               *picture,
                                         const ChiaroGradientSpec  *spec,
                                         GError                   **error);

/* Where an edge crosses a pixel, this many points are sampled. They form a Fibonacci lattice, so no
 * two share a row or a column. */
#define CHIARO_N_SUBSAMPLES 55

/* In pixels from the center. */
static inline ChiaroPoint
chiaro_subsample (int i)
{
  return (ChiaroPoint) { (i + 0.5) / CHIARO_N_SUBSAMPLES - 0.5,
                         ((34 * i + 17) % CHIARO_N_SUBSAMPLES + 0.5) / CHIARO_N_SUBSAMPLES - 0.5 };
}
