/* From roofs to the sheet that shows them. */
#pragma once

#include "modes/contour/course.h"
#include "raster/surface.h"

/* Whether the sheet depends on the course's widths. Otherwise only its skew and output matter. */
static inline gboolean
chiaro_course_folds (const ChiaroCourse *course)
{
  return chiaro_course_get_skew (course) > 1;
}

/* A surface with one sheet, which has no shader or paint. */
ChiaroSurface *chiaro_bevel_project (const ChiaroRoofs  *roofs,
                                     const ChiaroCourse *course,
                                     GCancellable       *cancellable,
                                     GError            **error);
