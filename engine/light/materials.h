/* The built-in materials, each computed as a matcap. */
#pragma once

#include "chiaro-edit.h"
#include "light/bump.h"
#include "light/matcap.h"

typedef struct ChiaroMaterial ChiaroMaterial;

/* NULL if there is none of that name. Case does not matter, and a space is as good as a hyphen. */
const ChiaroMaterial *chiaro_material_find (const char *name);

ChiaroGrain chiaro_material_get_grain (const ChiaroMaterial *material);

/* In linear light: the one that the settings give it. */
ChiaroLanes chiaro_material_get_color (const ChiaroMaterial        *material,
                                       const ChiaroContourSettings *settings);

/* Its premultiplied colors in linear light, under the settings' lights. */
ChiaroMatcap *chiaro_material_bake (const ChiaroMaterial        *material,
                                    const ChiaroContourSettings *settings);

/* The light that it puts on any color, as the kernels' `relight` takes it. NULL is a soft one with
 * the settings' gloss, which leaves level ground as it is. */
ChiaroMatcap *chiaro_material_bake_light (const ChiaroMaterial        *material,
                                          const ChiaroContourSettings *settings);
