/* How the field is drawn from the strips, and how it is applied to the base. */
#pragma once

#include "modes/shading/profile.h"
#include "raster/surface.h"

/* What one column gives the field. */
typedef struct
{
  ChiaroLanes heights; /* as in ChiaroProfile, in hundreds */
  ChiaroLanes color;   /* in the blend space, and then 1 */
  ChiaroPoint fractions;
} ChiaroSection;

/* A facet's group is a column. Its values are the fraction of the extent, the distance from that
 * column along the row, and the whole distance to the next. It gives the color times the height. */
extern const ChiaroShader chiaro_strip_shader;

/* The profiles that paints share. Any thread may use them, and they are counted by reference. */
typedef struct ChiaroProfiles ChiaroProfiles;

ChiaroProfiles *chiaro_profiles_new (void);
void            chiaro_profiles_unref (ChiaroProfiles *profiles);

/* For the columns of one cycle. The paint is counted by reference, as an atomic rc box. */
gpointer
chiaro_strip_paint_new (const ChiaroSection *sections, int n_sections, ChiaroProfiles *profiles);

/* The mixer's paint. */
typedef struct
{
  ChiaroApply         apply;
  ChiaroShadingOutput output;
  ChiaroBlendSpace    space;
  gboolean            spills;     /* shading that misses the base is shown as an overlay */
  gboolean            is_outside; /* curves usually shade the outside of shapes */
} ChiaroMixing;

/* Derived: how far the coverages by a strip and by a region differ along one curve. */
#define CHIARO_COVERAGE_SLACK 0.03f

/* A sum of heights below this changes no color. Chosen: a float's rounding near 1. */
#define CHIARO_LEAST_HEIGHT 1e-7f

/* Whether the field and the base lie side by side in a pixel. Halves could be either. */
static inline gboolean
chiaro_mixing_lie_apart (const ChiaroMixing *how, float alpha, float coverage)
{
  return alpha > 0 && fabsf (coverage + alpha - 1) < CHIARO_COVERAGE_SLACK &&
         (how->is_outside || fabsf (coverage - alpha) > 2 * CHIARO_COVERAGE_SLACK);
}

/* The field is as the strip shader gives it. */
extern const ChiaroMixer chiaro_shading_mixer;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroProfiles, chiaro_profiles_unref)
