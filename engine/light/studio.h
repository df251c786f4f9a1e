/* The lamps and the surroundings that materials reflect. All of it turns with the first light. */
#pragma once

#include "light/normals.h"

#define CHIARO_N_LAMPS 3

typedef struct
{
  float x, y, z;
} ChiaroVector;

typedef struct
{
  ChiaroVector toward, across, along; /* the way to it, and its sides */
  ChiaroLanes  color;
} ChiaroLamp;

typedef struct
{
  ChiaroLamp lamps[CHIARO_N_LAMPS];
  int        n_lamps;
  float      up[2];    /* toward the first lamp, within the picture */
  float      lift;     /* how much higher that stands than usual, in radians */
  float      exposure; /* of the lamps' diffuse light */
} ChiaroStudio;

/* A direction of reflection, which is seen as the mean over `blur` radians round it. */
typedef struct
{
  ChiaroVector way;
  float        blur;
} ChiaroRay;

ChiaroStudio chiaro_studio_new (const ChiaroContourSettings *settings);

/* What a matte surface gets. Level ground gets 1 from a white first lamp and the room together. */
ChiaroLanes chiaro_studio_diffuse (const ChiaroStudio *studio, ChiaroVector normal);

/* The part of that which comes from the lamps after the first. */
ChiaroLanes chiaro_studio_fill (const ChiaroStudio *studio, ChiaroVector normal);

/* The lamps as a mirror shows them: softboxes, of which a white one has the brightness 1. */
ChiaroLanes chiaro_studio_lamps (const ChiaroStudio *studio, ChiaroRay ray);

/* Three surroundings, without the lamps: a room with reflectors, a desert, and flowing bands. */
typedef ChiaroLanes (*ChiaroSurroundings) (const ChiaroStudio *studio, ChiaroRay ray);

ChiaroLanes chiaro_studio_room (const ChiaroStudio *studio, ChiaroRay ray);
ChiaroLanes chiaro_studio_desert (const ChiaroStudio *studio, ChiaroRay ray);
ChiaroLanes chiaro_studio_bands (const ChiaroStudio *studio, ChiaroRay ray);

static inline float
chiaro_vector_dot (ChiaroVector a, ChiaroVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* The vector as seen with the first lamp straight up. */
static inline ChiaroVector
chiaro_studio_turn (const ChiaroStudio *studio, ChiaroVector v)
{
  return (ChiaroVector) { v.x * studio->up[1] - v.y * studio->up[0],
                          v.x * studio->up[0] + v.y * studio->up[1], v.z };
}

/* A step from 0 to 1 at `x` = 0, and a band round there, with edges that are `blur` soft each way.
 */
static inline float
chiaro_soft_step (float x, float blur)
{
  return chiaro_smooth_step (0.5f + 0.5f * x / blur);
}

static inline float
chiaro_soft_band (float x, float half_width, float blur)
{
  return chiaro_soft_step (x + half_width, blur) - chiaro_soft_step (x - half_width, blur);
}

/* Much like a cosine, with a period of 1. `turns` must be above -64. */
static inline float
chiaro_wave (float turns)
{
  float part = turns + 64 - (float) (int) (turns + 64);

  return 2 * chiaro_smooth_step (fabsf (2 * part - 1)) - 1;
}

static inline ChiaroLanes
chiaro_lanes_mix (ChiaroLanes a, ChiaroLanes b, float share)
{
  return a + (b - a) * share;
}
