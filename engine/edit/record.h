/* What chiaro-edit.h does not say of records. */
#pragma once

#include "chiaro-edit.h"
#include "scene/scene.h"

/* A blank entry of the record's pictures. It lasts until the next is added. */
ChiaroPictureOrigin *chiaro_record_append_picture (ChiaroRecord *record);

/* The layer has undergone `layer`, and its sources `sources`. */
void chiaro_record_transform (ChiaroRecord *record, ChiaroMatrix layer, ChiaroMatrix sources);

/* Whether the sources look as if they had undergone `matrix` too, rather than nothing. `outlines`
 * has a shape for each origin, as the host has it now, or NULL where that is gone. If they tell
 * nothing, the answer is `in_doubt`. */
gboolean chiaro_record_moved_along (const ChiaroRecord *record,
                                    const GPtrArray    *outlines,
                                    ChiaroMatrix        matrix,
                                    gboolean            in_doubt);

/* The transform that the first of such `outlines` has undergone as a whole. FALSE if none has most
 * of its anchors where one transform puts them. */
gboolean chiaro_record_find_motion (const ChiaroRecord *record,
                                    const GPtrArray    *outlines,
                                    ChiaroMatrix       *motion);

/* Brings the scenes up to date with such `outlines`, and with `flats` as ChiaroSources has them. */
void chiaro_record_follow (ChiaroRecord *record, const GPtrArray *outlines, const GPtrArray *flats);
