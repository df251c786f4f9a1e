/* What every mode's solver makes, and the rasterizer draws.
 *
 * A surface is a stack of sheets. A sheet is an outline, which alone decides coverage, and
 * triangular facets under it that carry values at their corners: a height, a ramp position, a
 * color, texture coordinates. The rasterizer interpolates the values, and the sheet's shader turns
 * them into colors.
 */
#pragma once

#include "geometry/rings.h"

#define CHIARO_MAX_VALUES 8

/* A run of pixels in one facet. Value k of pixel i is start[k] + (skip + i) step[k]. The start is
 * the facet's first pixel in the row, even where the rectangle being rendered begins `skip` later,
 * so that rounding does not depend on the rectangle. */
typedef struct
{
  int   n_pixels;
  int   skip;
  int   group;
  float start[CHIARO_MAX_VALUES];
  float step[CHIARO_MAX_VALUES];
} ChiaroSpan;

typedef struct
{
  double        scale;     /* device pixels for each scene pixel */
  const Babl   *format;    /* of the colors: premultiplied float RGBA */
  int           n_threads; /* for making tables */
  gconstpointer field; /* for a mixer: what the shader of its field's first sheet has prepared */
  gboolean      is_smooth; /* curves are to follow the colors, so grain is left out */
} ChiaroShaderContext;

typedef struct
{
  /* Makes the tables for one renderer from the sheet's paint. */
  gpointer (*prepare) (gconstpointer paint, const ChiaroShaderContext *context);
  void (*shade) (gconstpointer prepared, const ChiaroSpan *span, float *rgba);

  /* Unless NULL, completes a run of pixels that have all been shaded. */
  void (*finish) (gconstpointer prepared, float *rgba, int n);

  GDestroyNotify free_prepared;
  GDestroyNotify free_paint;
} ChiaroShader;

/* Of either orientation. Where facets overlap, the later one wins. `group` is for the shader. */
typedef struct
{
  int corners[3];
  int group;
} ChiaroFacet;

/* An edge of the facets that runs along the outline. A covered pixel whose center is in no facet
 * takes the values at the nearest point of a rim. */
typedef struct
{
  int ends[2];
  int group;
} ChiaroRim;

typedef struct ChiaroSheet ChiaroSheet;

/* Makes a sheet's outline, facets and rims whenever they are needed, where keeping them would take
 * too much memory. They come in a row of parts. It is an atomic rc box, which may hold more. */
typedef struct ChiaroSheetBuilder ChiaroSheetBuilder;

struct ChiaroSheetBuilder
{
  int              n_parts;
  gsize            n_points; /* of all parts together */
  const ChiaroBox *boxes;    /* round each part */

  /* Adds the parts from `first` up to `end`, and a ring round them. */
  void (*build) (const ChiaroSheetBuilder *builder, int first, int end, ChiaroSheet *sheet);
  GDestroyNotify clear;
};

struct ChiaroSheet
{
  ChiaroRings *outline;   /* polygons that do not overlap */
  double       rim_slack; /* px that the outline may lie beyond the rims */
  gboolean adjoins; /* it lies beside the sheet before it, not over it, so their coverages add */
  int      part;    /* of a field, whose sheets are in this order; see ChiaroFieldRow */
  int      n_values;
  GArray  *points;  /* ChiaroPoint */
  GArray  *values;  /* `n_values` floats for each point */
  GArray  *facets;  /* ChiaroFacet */
  GArray  *rims;    /* ChiaroRim */
  GArray  *creases; /* ChiaroRim: lines across which the color may jump, to be antialiased */

  const ChiaroShader *shader;
  gpointer            paint;

  /* NULL, or a number for each facet, kept by the paint. A facet replaces the one before it only
   * if their numbers are equal, and otherwise lies over it. */
  const int *strata;

  ChiaroSheetBuilder
              *builder; /* unless NULL, the outline is only a box, and the arrays are empty */
  ChiaroSheet *model;   /* that this was made from, and whose paint it borrows; or NULL */
};

/* A row of premultiplied pixels. Those outside `first` and `end` are transparent, and not set. */
typedef struct
{
  float *rgba;
  int    first, end;
} ChiaroStrip;

/* The sum of the sheets of one part of a field, along a row. */
typedef struct
{
  int          number;
  ChiaroStrip  sum;
  const float *coverage;
} ChiaroFieldPart;

/* A row of a field, with the sum of its part 0. Most fields have no other. */
typedef struct
{
  ChiaroStrip  sum;
  const float *coverage;
  int          width;

  /* Unless NULL, gives each further part that the row may touch, which lasts until the next call,
   * and then FALSE. */
  gboolean (*next_part) (gpointer source, ChiaroFieldPart *part);
  gpointer source;

  /* In scene space, the center of pixel i is at start + (skip + i) step. */
  ChiaroPoint start, step;
  int         skip;
} ChiaroFieldRow;

/* Changes a surface's colors according to its field. */
typedef struct
{
  gpointer (*prepare) (gconstpointer paint, const ChiaroShaderContext *context);
  void (*mix) (gconstpointer prepared, const ChiaroFieldRow *field, ChiaroStrip *colors);
  GDestroyNotify free_prepared;

  /* In place of `mix`, for one that measures its field in a backdrop's alpha. */
  void (*mix_rect) (gconstpointer     prepared,
                    const ChiaroMask *alpha,
                    ChiaroRect        rect,
                    float            *backdrop);
} ChiaroMixer;

/* Makes the strip reach at least from `first` to `end`. */
void chiaro_strip_widen (ChiaroStrip *strip, int first, int end);

typedef struct ChiaroMatting ChiaroMatting;

/* A surface that is laid over others, in non-linear sRGB. */
typedef struct
{
  ChiaroSurface  *surface;
  ChiaroSurface  *mask; /* whose alpha multiplies the surface's, or NULL */
  double          opacity;
  ChiaroBlendMode blend_mode;
  gboolean        is_atop; /* it shows only where those below it do, and leaves their alpha */
  int             object;  /* the number of the one that it shows, in its scene */
} ChiaroLayer;

struct ChiaroSurface
{
  GPtrArray *sheets; /* bottom first; they stack in linear light */
  gboolean   dither;
  char      *warning;

  /* Unless this is NULL, its sheets give four numbers of any meaning in place of colors. */
  ChiaroSurface     *field;
  const ChiaroMixer *mixer;
  gpointer           mixer_paint;
  GDestroyNotify     clear_mixer_paint; /* or NULL; g_free() follows */
  gboolean           mixes_linearly;    /* in linear light, whatever the format */
  ChiaroBox          bounds;            /* of a surface with a field, a matting or layers */
  gboolean           is_measured;       /* or of one that is finished, and has been given them */

  GArray *layers;      /* ChiaroLayer, bottom first, in place of any sheets; or NULL */
  GArray *fill_layers; /* likewise ChiaroFillLayer; see fill-layer.h */

  /* Unless this is NULL, the alpha comes from the pixels that the shapes were traced from. */
  ChiaroMatting *matting;
  void (*unref_matting) (ChiaroMatting *matting);
  gboolean keeps_inside; /* set by shading curves and paints that are to show only in the shapes */

  /* Edge pixels keep their whole color, as the surface lies atop one with the same edge. */
  gboolean ignores_coverage;
};

ChiaroSurface *chiaro_surface_new (gboolean dither);

/* An empty sheet on top of the others, which takes over `paint`. */
ChiaroSheet *chiaro_surface_add_sheet (ChiaroSurface      *surface,
                                       int                 n_values,
                                       const ChiaroShader *shader,
                                       gpointer            paint);

/* A sheet on top of the others, with the geometry of `model`. Takes over `paint`. */
ChiaroSheet *
chiaro_surface_add_repainted (ChiaroSurface *surface, const ChiaroSheet *model, gpointer paint);

/* A sheet like `model`, which has no builder, at another place. It borrows the paint. */
void chiaro_surface_add_moved (ChiaroSurface *surface, ChiaroSheet *model, ChiaroPoint offset);

/* Takes over `builder`, for a sheet that is empty. */
void chiaro_sheet_set_builder (ChiaroSheet *sheet, ChiaroSheetBuilder *builder);

/* A surface of the same sheets alone, with those that have a builder built whole. */
ChiaroSurface *
chiaro_surface_build (const ChiaroSurface *surface, GCancellable *cancellable, GError **error);

/* Takes references to the layer's surfaces. */
void chiaro_surface_add_layer (ChiaroSurface *surface, ChiaroLayer layer);

/* Adds a line to the warning. */
void chiaro_surface_warn (ChiaroSurface *surface, const char *text);

/* Puts another surface's sheet on top. */
void chiaro_surface_share_sheet (ChiaroSurface *surface, ChiaroSheet *sheet);

/* Puts the sheets of `more` on top, sharing them. */
void chiaro_surface_add_all (ChiaroSurface *surface, const ChiaroSurface *more);

/* Returns the point's index. */
int chiaro_sheet_add_point (ChiaroSheet *sheet, ChiaroPoint point, const float *values);
