/* How a surface takes its alpha from the mattes of its shapes. */
#pragma once

#include "geometry/shape.h"
#include "raster/surface.h"

typedef enum
{
  CHIARO_MATTING_NONE,
  /* In place of the sheets' coverage. Where they have none, the nearest rim gives the color. */
  CHIARO_MATTING_REPLACE,
  CHIARO_MATTING_MULTIPLY,
  CHIARO_MATTING_LIMIT /* the sheets show the layers that the mattes came from, without masks */
} ChiaroMattingRule;

typedef struct
{
  ChiaroMattingRule rule;
  gboolean          extends_field;
} ChiaroMattingPlan;

struct ChiaroMatting
{
  ChiaroMattingRule rule;
  gboolean          extends_field; /* from its rims, as far as the mattes reach */
  GPtrArray        *mattes;
  ChiaroSurface    *others; /* one bare sheet: the outline of the shapes that have no matte */
  ChiaroBox         bounds; /* of both */
};

/* Fails only if the shapes without a matte cannot be filled. */
ChiaroMatting *
chiaro_matting_new (const GPtrArray *shapes, ChiaroMattingRule rule, double detail, GError **error);
void chiaro_matting_unref (ChiaroMatting *matting);

/* Also sets the surface's bounds. */
void chiaro_surface_set_matting (ChiaroSurface *surface, ChiaroMatting *matting);

/* Whether the surface's sheets leave no part of the shapes out; with `exactly`, whether they also
 * keep within them. */
gboolean
chiaro_surface_fills (const ChiaroSurface *surface, const GPtrArray *shapes, gboolean exactly);

/* For a surface that is to lie atop `base`, and has the same shapes: a new reference to it or, if
 * their edges are the same, a copy that ignores its coverage. The base would else show there. */
ChiaroSurface *chiaro_surface_lay_atop (ChiaroSurface *surface, const ChiaroSurface *base);

/* In px: facets may reach this far beyond the outline, so that every pixel of it is shaded at its
 * own center. Derived: renderers allow that much. */
#define CHIARO_FACET_MARGIN 1

/* All that the shapes fill, as polygons that do not overlap. Fails if that is nothing. */
ChiaroRings *chiaro_shapes_find_outline (const GPtrArray *shapes,
                                         double           detail,
                                         GCancellable    *cancellable,
                                         GError         **error);

/* The same; but mattes cut a sheet out themselves, so with those it is a box round them. */
ChiaroRings *chiaro_shapes_find_cover (const GPtrArray *shapes,
                                       double           detail,
                                       GCancellable    *cancellable,
                                       GError         **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMatting, chiaro_matting_unref)
