/* What two snapshots of a scene have in common. See chiaro_scene_snapshot(). */
#pragma once

#include "scene/scene.h"

/* For each object of `snapshot`: the number of one in `earlier` that gives the same surface, or -1.
 * It may miss some, and finds only those whose shapes the two share. */
int *chiaro_snapshot_find_unchanged (const ChiaroScene *snapshot, const ChiaroScene *earlier);
