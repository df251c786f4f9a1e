/* The tools that click the areas of flat art. */
#pragma once

#include "ui/tools/tools.h"

const ChiaroGrip *chiaro_pick_flatten (ChiaroGesture *gesture);
const ChiaroGrip *chiaro_pick_raise (ChiaroGesture *gesture);
const ChiaroGrip *chiaro_pick_merge (ChiaroGesture *gesture);
