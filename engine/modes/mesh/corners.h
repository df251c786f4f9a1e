/* The colors and texture coordinates at the nodes of one mesh, for each of its figures. */
#pragma once

#include "base/lanes.h"
#include "color/ramp-filter.h"
#include "drawing/drawing.h"

/* An anchor's flag: a neighbor whose edge passes it keeps its own color. */
#define CHIARO_VALUE_HARD (CHIARO_VALUE_OF_MODE + CHIARO_MODE_DIFFUSION_MESH)

/* Four channels are solved at once. These are the two sets of them. */
enum
{
  CHIARO_SET_COLOR, /* premultiplied, in the blend space */
  CHIARO_SET_UV,    /* u, v, and two zeros */
  CHIARO_N_SETS
};

typedef struct
{
  ChiaroLanes sets[CHIARO_N_SETS];
} ChiaroValues;

/* The colors for anchors that have none: the stretch of a ramp from its darkest color to its
 * lightest. A few anchors cannot show a whole ramp, and its two ends may well be alike. */
typedef struct
{
  ChiaroRampFilter *filter;
  double            darkest, lightest; /* positions */
} ChiaroPalette;

ChiaroPalette chiaro_palette_new (const ChiaroRamp *ramp, ChiaroBlendSpace space);
void          chiaro_palette_clear (ChiaroPalette *palette);

typedef struct ChiaroCorners ChiaroCorners;

ChiaroCorners *
chiaro_corners_new (const ChiaroDrawing *drawing, const GArray *mesh, const ChiaroPalette *palette);
void chiaro_corners_free (ChiaroCorners *corners);

/* For a node of a trace that has no sides of its own. */
ChiaroValues chiaro_corners_get (const ChiaroCorners *corners, int figure, int node);

/* What an anchor of a trace has by itself, on its left or with 1, on its right. */
ChiaroValues chiaro_corners_get_own (const ChiaroCorners *corners,
                                     const ChiaroTrace   *trace,
                                     int                  anchor,
                                     int                  side);

/* The ChiaroTraces of the mesh's figures, each once. They stay the corners'. */
const GPtrArray *chiaro_corners_list_traces (const ChiaroCorners *corners);

/* Whether two differ so little that they are meant to be the same. */
gboolean chiaro_values_agree (ChiaroValues a, ChiaroValues b);

static inline ChiaroValues
chiaro_values_mix (ChiaroValues a, ChiaroValues b, double t)
{
  for (int set = 0; set < CHIARO_N_SETS; set++)
    a.sets[set] += (b.sets[set] - a.sets[set]) * (float) t;

  return a;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroPalette, chiaro_palette_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroCorners, chiaro_corners_free)
