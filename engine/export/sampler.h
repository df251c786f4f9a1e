/* The color of a whole surface at single points. Any thread may use a sampler. */
#pragma once

#include "color/fish.h"
#include "export/probe.h"

typedef struct
{
  const ChiaroSurface *surface;
  GPtrArray           *probes; /* for each sheet, and then for each of the field's */
  gpointer             mixing;
  const ChiaroFish    *fish;
} ChiaroSampler;

ChiaroSampler *chiaro_sampler_new (const ChiaroSurface *surface);
void           chiaro_sampler_free (ChiaroSampler *sampler);

/* A color as in artwork.h, as if just the probes in `present`, which are ints in rising order,
 * covered `p`. So each side of an edge can be asked. `found` is room for ints. */
ChiaroLanes chiaro_sampler_sample (const ChiaroSampler *sampler,
                                   const GArray        *present,
                                   ChiaroPoint          p,
                                   GArray              *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSampler, chiaro_sampler_free)
