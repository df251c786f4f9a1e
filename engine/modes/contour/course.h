/* How the gradient and the bevel advance with a roof's height. */
#pragma once

#include "color/ramp-filter.h"
#include "modes/contour/roofs.h"

/* Under a skew, a pixel spans more height on steep faces: up to this many times the least. */
#define CHIARO_MAX_TAPS 16

/* What one roof is painted by. */
typedef struct
{
  double   depth;
  double   width;
  gboolean is_outward;
} ChiaroCoursePiece;

/* A facet's group is its piece, plus `n_pieces` for each tap after the first. */
typedef struct
{
  ChiaroContourSettings settings;
  ChiaroRampFilter     *filter; /* the gradient; for a map or an opacity, a plain ramp */
  gboolean              has_both_sides;
  int                   n_pieces;
  ChiaroCoursePiece     pieces[];
} ChiaroCourse;

/* `width` is 0 if it is to be fitted to the roofs. */
ChiaroCourse *chiaro_course_new (const ChiaroObject *object,
                                 const ChiaroRoofs  *roofs,
                                 double              width,
                                 GError            **error);
void          chiaro_course_free (ChiaroCourse *course);

/* The height above which nothing changes, which may be infinite. */
double chiaro_course_get_top (const ChiaroCourse *course, int piece);

/* Means between two heights, the lower first. The color is in the filter's format. The slope is
 * the bevel's rise for each px of height, leaving out jumps. */
void   chiaro_course_mean_color (const ChiaroCourse *course,
                                 int                 piece,
                                 double              from,
                                 double              to,
                                 float               rgba[4]);
double chiaro_course_mean_slope (const ChiaroCourse *course, int piece, double from, double to);

static inline double
chiaro_course_get_skew (const ChiaroCourse *course)
{
  return hypot (course->settings.skew_x, course->settings.skew_y);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroCourse, chiaro_course_free)
