/* An object's strokes as shading curves: the settings of each, and its values along it. */
#pragma once

#include "geometry/polyline.h"
#include "modes/shading/anchor-shades.h"
#include "scene/object.h"

/* The color of the region that holds the point. */
typedef struct
{
  ChiaroPoint point;
  ChiaroColor color;
} ChiaroSeed;

static inline GArray *
chiaro_object_get_seeds (const ChiaroObject *object)
{
  return object->data[CHIARO_MODE_SHADING_CURVES];
}

typedef enum
{
  CHIARO_LEFT,
  CHIARO_RIGHT
} ChiaroHand;

typedef struct
{
  const ChiaroShape  *shape;
  const ChiaroStroke *stroke;
  gsize               first; /* the number of its first anchor, in the shape */
  ChiaroCurveType     type;  /* filled only if it is a loop */
  ChiaroSides         sides;
  gboolean            varies[2]; /* whether any anchor has a value of its own, on each side */
  gboolean            has_extents[2];
} ChiaroCurveView;

typedef struct
{
  ChiaroShade      usual; /* with its extent in px */
  ChiaroCurveView *all;   /* for each stroke of each shape */
  int              n_curves;
} ChiaroCurves;

/* Flattened to half a pixel. */
ChiaroPolyline *chiaro_stroke_sketch (const ChiaroStroke *stroke);

static inline gboolean
chiaro_shading_merges (const ChiaroShadingSettings *settings)
{
  return settings->merge || settings->hold;
}

/* `object` must outlive them. */
ChiaroCurves chiaro_curves_new (const ChiaroObject *object);
void         chiaro_curves_clear (ChiaroCurves *curves);

ChiaroShade
chiaro_curves_at_anchor (const ChiaroCurves *curves, int curve, ChiaroHand hand, int anchor);

/* `places` has the length along the curve at each anchor, and then at a closed one's end. Between
 * anchors each value changes smoothly, and stays between theirs. */
ChiaroShade chiaro_curves_at (const ChiaroCurves *curves,
                              int                 curve,
                              ChiaroHand          hand,
                              const GArray       *places,
                              double              place);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroCurves, chiaro_curves_clear)
