#include "export/sampler.h"

#include "color/fish.h"
#include "export/artwork.h"
#include "raster/compositor.h"

ChiaroSampler *
chiaro_sampler_new (const ChiaroSurface *surface)
{
  const Babl    *linear = babl_format ("RaGaBaA float");
  ChiaroSampler *sampler = g_new0 (ChiaroSampler, 1);

  sampler->surface = surface;
  sampler->probes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_probe_free);
  sampler->fish = chiaro_fish (linear, babl_format ("R'aG'aB'aA float"));
  if (surface->field)
    sampler->mixing = surface->mixer->prepare (surface->mixer_paint,
                                               &(ChiaroShaderContext) { 1, linear, 1, NULL });

  for (const ChiaroSurface *part = surface; part; part = part->field)
    for (guint i = 0; i < part->sheets->len; i++)
      g_ptr_array_add (sampler->probes, chiaro_probe_new (part->sheets->pdata[i], linear));

  return sampler;
}

void
chiaro_sampler_free (ChiaroSampler *sampler)
{
  if (sampler->mixing)
    sampler->surface->mixer->free_prepared (sampler->mixing);
  g_ptr_array_unref (sampler->probes);
  g_free (sampler);
}

ChiaroLanes
chiaro_sampler_sample (const ChiaroSampler *sampler,
                       const GArray        *present,
                       ChiaroPoint          p,
                       GArray              *found)
{
  _Alignas (64) ChiaroLanes color = chiaro_lanes (0);
  _Alignas (64) ChiaroLanes converted;
  ChiaroLanes               sum = chiaro_lanes (0);
  float                     coverage = 0;

  for (guint i = 0; i < present->len; i++)
    {
      guint       index = g_array_index (present, int, i);
      ChiaroLanes more = chiaro_probe_sample (sampler->probes->pdata[index], p, found);

      if (index < sampler->surface->sheets->len)
        {
          color = chiaro_porter_duff (CHIARO_SOURCE_OVER, more, color);
          continue;
        }
      sum += more;
      coverage++;
    }

  if (sampler->mixing)
    sampler->surface->mixer->mix (sampler->mixing,
                                  &(ChiaroFieldRow) { { (float *) &sum, 0, 1 }, &coverage, 1 },
                                  &(ChiaroStrip) { (float *) &color, 0, 1 });
  chiaro_fish_process (sampler->fish, &color, &converted, 1);

  return chiaro_color_straighten (converted);
}
