/* What an anchor of a shading curve has of its own. */
#pragma once

#include "geometry/shape.h"

#define CHIARO_VALUE_SHADES (CHIARO_VALUE_OF_MODE + CHIARO_MODE_SHADING_CURVES)

/* The members of ChiaroShade. */
typedef enum
{
  CHIARO_HAS_EXTENT = 1,
  CHIARO_HAS_HEIGHT = 2,
  CHIARO_HAS_PROFILE = 4,
  CHIARO_HAS_COLOR = 8
} ChiaroShadeFlags;

/* On the left and on the right, as seen on screen. */
typedef struct
{
  guint       flags[2];
  ChiaroShade sides[2];
} ChiaroShades;

/* The ChiaroShadeFlags of what the anchor has on one side. */
guint chiaro_shape_get_shade_flags (const ChiaroShape *shape, gsize anchor, int side);

/* Its values there, with `usual` for those that it lacks. */
ChiaroShade
chiaro_shape_get_shade (const ChiaroShape *shape, gsize anchor, int side, ChiaroShade usual);

/* Gives it those members of `shade` that `flags` names; or with NULL, takes them away. */
void chiaro_shape_set_shade (ChiaroShape       *shape,
                             gsize              anchor,
                             int                side,
                             guint              flags,
                             const ChiaroShade *shade);

/* For ChiaroAnchorClass. */
void chiaro_shades_mix (gconstpointer         a,
                        gconstpointer         b,
                        double                share,
                        const ChiaroSettings *settings,
                        gpointer              result);
void chiaro_shades_swap_sides (gpointer shades);
void chiaro_shades_scale (gpointer shades, double factor);

/* What anchors have unless they say otherwise, with its extent in px. */
ChiaroShade chiaro_settings_get_usual_shade (const ChiaroSettings *settings);
