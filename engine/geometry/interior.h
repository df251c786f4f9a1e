/* Where to sample a picture of stacked areas: well within what shows of each. */
#pragma once

#include "geometry/fill.h"

typedef struct ChiaroInterior ChiaroInterior;

/* `areas` has ChiaroRings, bottom first, that are filled by the nonzero rule. Returns the polygons
 * of each that no later one hides, as one ChiaroRings; or all of it, if nothing of it shows. */
GPtrArray *chiaro_areas_find_visible (const GPtrArray *areas, GError **error);

/* Of what `rings` fill by the nonzero rule. */
ChiaroInterior *chiaro_interior_new (const ChiaroRings *rings, GError **error);
void            chiaro_interior_free (ChiaroInterior *interior);

typedef struct
{
  ChiaroSampleFunc sample;
  gpointer         data;
  ChiaroInterior  *whole; /* of an area together with those that it blends with, or NULL */
  double           weld;  /* px by which an area may have been moved to meet those */
} ChiaroPicker;

/* The picture's color at the point nearest to `p` that is clear of its antialiased edge along the
 * outline, or as clear as a thin area allows. With no area at all, that point is `p`.
 *
 * Areas that meet at `p` get one color, from the whole, unless the picture has a hard edge there.
 */
ChiaroColor
chiaro_interior_sample (ChiaroInterior *interior, const ChiaroPicker *picker, ChiaroPoint p);

/* By enough to make a hard edge. */
gboolean chiaro_samples_differ (ChiaroColor a, ChiaroColor b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroInterior, chiaro_interior_free)
