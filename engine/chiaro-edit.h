/* What the editor, the plug-in and the filter need of the engine beyond chiaro.h. It is not
 * installed, and may change in any release. */
#pragma once

#include "chiaro.h"
#include "geometry/matrix.h"
#include "interface/backgrounds.h"
#include "interface/drawing.h"
#include "interface/editing.h"
#include "interface/fitting.h"
#include "interface/objects.h"
#include "interface/parameters.h"
#include "interface/records.h"
#include "interface/rendering.h"
#include "interface/styles.h"
#include "interface/svg.h"
#include "interface/tasks.h"
