/* Edges or anchors that lie close together make a step in color with no jump in any patch, and
 * sampling it at pixel centers would be jagged. Such a patch is thin, so if its long sides are
 * creases, all the pixels that it touches are antialiased. */
#include "modes/blend/steps.h"

/* For each px. Derived: at the foot of a gentler slope, a pixel's center is within 2/255 of its
 * mean. */
#define STEEP (1.0 / 16)

/* Chosen: a smaller step shows no jagged edge. */
#define LEAST_STEP (4.0 / 255)

void
chiaro_sheet_add_crease (ChiaroSheet *sheet, ChiaroPoint from, ChiaroPoint to)
{
  static const float unused[CHIARO_MAX_VALUES] = { 0 };
  ChiaroRim          crease = { .ends[0] = chiaro_sheet_add_point (sheet, from, unused) };

  crease.ends[1] = chiaro_sheet_add_point (sheet, to, unused);
  g_array_append_val (sheet->creases, crease);
}

static double
measure_change (ChiaroTint from, ChiaroTint to, gboolean has_ramp)
{
  return has_ramp ? fabs (to.t - from.t) : chiaro_color_distance (from.color, to.color);
}

/* `ends[i]` are those of side i, and the step is between the two sides. */
static gboolean
is_step (ChiaroPoint ends[2][2], ChiaroTint tints[2][2], gboolean has_ramp)
{
  for (int k = 0; k < 2; k++)
    {
      double change = measure_change (tints[0][k], tints[1][k], has_ramp);

      for (int side = 0; side < 2 && change > LEAST_STEP; side++)
        {
          double length = chiaro_point_distance (ends[side][0], ends[side][1]);
          double area2 = chiaro_triangle_area2 (ends[side][0], ends[side][1], ends[! side][k]);

          if (change * length > STEEP * fabs (area2))
            return TRUE;
        }
    }

  return FALSE;
}

void
chiaro_sheet_crease_steps (ChiaroSheet *sheet, const GArray *patches, gboolean has_ramp)
{
  for (guint i = 0; i < patches->len; i++)
    for (int is_along = 0; is_along < 2; is_along++)
      {
        const ChiaroPatch *patch = &g_array_index (patches, ChiaroPatch, i);
        ChiaroPoint        ends[2][2];
        ChiaroTint         tints[2][2];

        for (gsize side = 0; side < 2; side++)
          for (gsize k = 0; k < 2; k++)
            {
              gsize u = is_along ? k : side, v = is_along ? side : k;

              ends[side][k] = patch->points[3 * v][3 * u];
              tints[side][k] = patch->tints[v][u];
            }

        for (int side = 0, n = is_step (ends, tints, has_ramp) ? 2 : 0; side < n; side++)
          chiaro_sheet_add_crease (sheet, ends[side][0], ends[side][1]);
      }
}
