/* Clicking the areas of flat art. Each action takes a point in one:
 *
 *   flatten        lays it flat on what it lies on, or if it is flat, lets it swell again
 *   raise, lower   change its height by a step
 *   merge          makes it part of its neighbor's form, or a form of its own again
 *   areas          only tells whether there are any
 *   skew           only tells whether the surface can lean */
#pragma once

#include "edit/editing.h"

void chiaro_analysis_add_flats (ChiaroAnalysis *analysis, const ChiaroObject *object);

extern const ChiaroAction chiaro_area_actions[];
