/* Maps a roof's height to a color of the gradient, and to a slope of the bevel. */
#pragma once

#include "color/ramp-filter.h"
#include "light/matcap.h"
#include "modes/contour/inflation.h"
#include "modes/contour/roofs.h"

/* Under a skew, a pixel spans more height on steep faces: up to this many times the least. */
#define CHIARO_MAX_TAPS 16

/* What one roof is painted by. */
typedef struct
{
  double   depth;
  double   width;
  gboolean is_outward;
  double   rise; /* multiplies the relief */
} ChiaroMappedPiece;

typedef enum
{
  CHIARO_LIGHTING_COLORS,   /* the matcap has the colors themselves */
  CHIARO_LIGHTING_GRADIENT, /* it has light, for the gradient's colors */
  CHIARO_LIGHTING_FIELD     /* it has light, for a mixer */
} ChiaroLightingUse;

/* What normals are shown by, for chiaro_normal_shader. Without a matcap they make a map. */
typedef struct
{
  ChiaroMatcap     *matcap;
  ChiaroLightingUse use;
  float             blur; /* is added to each normal's spread */
  ChiaroImage      *bump; /* or NULL */

  /* The deepest hollow keeps this share of what the matcap has, and gains this. */
  ChiaroLanes hollow_share, hollow_color;
} ChiaroLighting;

/* Unless it is inflated, a facet's group is its piece, plus `n_pieces` for each tap after the
 * first. */
typedef struct
{
  ChiaroContourSettings settings;
  ChiaroRampFilter     *filter; /* the gradient; for a map or an opacity, a plain ramp */
  gboolean              has_both_sides;
  gboolean              adds_only_light; /* as the job has it */
  ChiaroLighting        lighting;
  ChiaroInflation      *inflation; /* or NULL */
  int                   n_pieces;
  ChiaroMappedPiece     pieces[];
} ChiaroHeightMapping;

/* `width` is 0 if it is to be fitted to the roofs. */
ChiaroHeightMapping *chiaro_height_mapping_new (const ChiaroObject *object,
                                                const ChiaroRoofs  *roofs,
                                                double              width,
                                                GError            **error);
void                 chiaro_height_mapping_free (ChiaroHeightMapping *mapping);

/* The level of the settings' profile at `s`. Both run from 0 to 1. */
double chiaro_bevel_level (const ChiaroContourSettings *settings, double s);

/* Whether the slope is the relief at every height of every piece. */
gboolean chiaro_height_mapping_is_even (const ChiaroHeightMapping *mapping);

/* How far the bevel has risen at a height, from 0 at its foot to 1 at its top. */
double
chiaro_height_mapping_get_elevation (const ChiaroHeightMapping *mapping, int piece, double height);

/* The height above which nothing changes, which may be infinite. */
double chiaro_height_mapping_get_top (const ChiaroHeightMapping *mapping, int piece);

/* Means between two heights, the lower first. The color is in the filter's format. The slope is
 * the bevel's rise for each px of height, leaving out jumps. */
void   chiaro_height_mapping_mean_color (const ChiaroHeightMapping *mapping,
                                         int                        piece,
                                         double                     from,
                                         double                     to,
                                         float                      rgba[4]);
double chiaro_height_mapping_mean_slope (const ChiaroHeightMapping *mapping,
                                         int                        piece,
                                         double                     from,
                                         double                     to);

static inline double
chiaro_height_mapping_get_skew (const ChiaroHeightMapping *mapping)
{
  return hypot (mapping->settings.skew_x, mapping->settings.skew_y);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroHeightMapping, chiaro_height_mapping_free)
