/* Reads and writes the segments of GIMP's gradients, since samples would blur its hard stops.
 *
 * An end of a segment may stand for the foreground or the background color, opaque or transparent.
 * GIMP does not tell plug-ins which ends do, and gives a stale color for them. So each end is also
 * sampled, and takes whichever of those colors explains the sample if its own does not.
 */
#include "ui/gradient.h"

#include "binding/value.h"
#include "chiaro-edit.h"

/* In a component. Chosen: above the rounding of a trip through HSV, and far below 1/255. */
#define SAME_COLOR 1e-4

/* In turns. Chosen likewise. */
#define SAME_HUE 2e-5

#define N_STAND_INS 4

/* Releases `color`. */
static ChiaroColor
take_color (GeglColor *color)
{
  ChiaroColor result = { 0 };

  if (color)
    {
      result = chiaro_color_from_gegl (color);
      g_object_unref (color);
    }

  return result;
}

static gboolean
read_segment (GimpGradient *gradient, int index, ChiaroSegment *segment)
{
  GimpGradientSegmentType  easing = 0;
  GimpGradientSegmentColor coloring = 0;
  gboolean read = gimp_gradient_segment_get_left_pos (gradient, index, &segment->left) &&
                  gimp_gradient_segment_get_middle_pos (gradient, index, &segment->middle) &&
                  gimp_gradient_segment_get_right_pos (gradient, index, &segment->right) &&
                  gimp_gradient_segment_get_blending_function (gradient, index, &easing) &&
                  gimp_gradient_segment_get_coloring_type (gradient, index, &coloring);

  segment->easing = (ChiaroEasing) easing;
  segment->coloring = (ChiaroColoring) coloring;
  segment->left_color = take_color (gimp_gradient_segment_get_left_color (gradient, index));
  segment->right_color = take_color (gimp_gradient_segment_get_right_color (gradient, index));

  return read;
}

/* Whether `sample` lies `amount` of the way from `a` to `b`. */
static gboolean
explains (ChiaroColor sample, ChiaroColor a, ChiaroColor b, double amount)
{
  return fabs (a.r + (b.r - a.r) * amount - sample.r) < SAME_COLOR &&
         fabs (a.g + (b.g - a.g) * amount - sample.g) < SAME_COLOR &&
         fabs (a.b + (b.b - a.b) * amount - sample.b) < SAME_COLOR &&
         fabs (a.a + (b.a - a.a) * amount - sample.a) < SAME_COLOR;
}

static void
resolve_end (ChiaroColor      *end,
             ChiaroColor       other,
             double            amount,
             ChiaroColor       sample,
             const ChiaroColor stand_ins[N_STAND_INS])
{
  for (int i = 0; i < N_STAND_INS; i++)
    if (! explains (sample, other, *end, amount) && explains (sample, other, stand_ins[i], amount))
      *end = stand_ins[i];
}

/* A segment whose middle rests on its right end gets only as far as it would at its middle. */
static double
final_amount (const ChiaroSegment *segment)
{
  if (segment->middle < segment->right)
    return 1;
  if (segment->easing == CHIARO_EASING_SPHERE_INCREASING)
    return sqrt (0.75);

  return segment->easing == CHIARO_EASING_SPHERE_DECREASING ? 1 - sqrt (0.75) : 0.5;
}

/* Between ends of one hue, rounding decides whether GIMP's HSV blend goes right round the circle.
 * The sample at the middle shows what it did, and a nudge to one end makes us do the same. */
static void
resolve_turn (ChiaroSegment *segment, ChiaroColor sample)
{
  ChiaroColor colors[3] = { segment->left_color, sample, segment->right_color };
  float       hsv[3][4];
  gboolean    turns;

  babl_process (babl_fish ("R'G'B'A double", "HSVA float"), colors, hsv, 3);
  if (segment->coloring == CHIARO_COLORING_RGB ||
      fabsf (remainderf (hsv[2][0] - hsv[0][0], 1)) > SAME_HUE)
    return;

  turns = fabsf (remainderf (hsv[1][0] - hsv[0][0], 1)) > 100 * SAME_HUE;
  hsv[2][0] = (float) fmod (
      hsv[0][0] + 1 +
          (turns == (segment->coloring == CHIARO_COLORING_HSV_CW) ? SAME_HUE : -SAME_HUE),
      1);
  babl_process (babl_fish ("HSVA float", "R'G'B'A double"), hsv[2], &segment->right_color, 1);
}

static gboolean
resolve_ends (GimpGradient *gradient, ChiaroSegment *segments, gsize n_segments)
{
  ChiaroColor        foreground = take_color (gimp_context_get_foreground ());
  ChiaroColor        background = take_color (gimp_context_get_background ());
  ChiaroColor        stand_ins[N_STAND_INS] = { foreground, background, foreground, background };
  g_autofree double *positions = g_new (double, 3 * n_segments);
  g_autofree GeglColor **samples = NULL;

  stand_ins[2].a = stand_ins[3].a = 0;
  for (gsize i = 0; i < n_segments; i++)
    {
      positions[3 * i] = segments[i].left;
      positions[3 * i + 1] = segments[i].middle;
      positions[3 * i + 2] = nextafter (segments[i].right, 0);
    }

  samples = gimp_gradient_get_custom_samples (gradient, 3 * n_segments, positions, FALSE);
  for (gsize i = 0; samples && i < n_segments; i++)
    {
      ChiaroSegment *segment = &segments[i];

      resolve_end (&segment->left_color, segment->right_color, 1, take_color (samples[3 * i]),
                   stand_ins);
      resolve_end (&segment->right_color, segment->left_color, final_amount (segment),
                   take_color (samples[3 * i + 2]), stand_ins);
      resolve_turn (segment, take_color (samples[3 * i + 1]));
    }

  return samples != NULL;
}

ChiaroRamp *
chiaro_gradient_read (GimpGradient *gradient, GError **error)
{
  int                       n_segments = gimp_gradient_get_number_of_segments (gradient);
  g_autofree ChiaroSegment *segments = g_new0 (ChiaroSegment, MAX (n_segments, 1));
  gboolean                  read = n_segments > 0;

  for (int i = 0; read && i < n_segments; i++)
    read = read_segment (gradient, i, &segments[i]);

  if (read && resolve_ends (gradient, segments, n_segments))
    return chiaro_ramp_new (segments, n_segments, error);

  chiaro_fail (error, CHIARO_ERROR_FAILED,
               _ ("The gradient could not be read. Choose another one."));
  return NULL;
}

/* GIMP has no premultiplied blend. Its own is the same if a transparent end has the other's color.
 */
static ChiaroColor
get_end (const ChiaroSegment *segment, ChiaroColor end, ChiaroColor other)
{
  return segment->coloring == CHIARO_COLORING_PREMULTIPLIED && end.a == 0
             ? (ChiaroColor) { other.r, other.g, other.b, 0 }
             : end;
}

/* GIMP keeps a segment's end between the middles beside it. So the last segment, which reaches to
 * 1, is split where this one is to end. */
static gboolean
write_segment (GimpGradient *gradient, int index, const ChiaroSegment *segment)
{
  g_autoptr (ChiaroGeglColor) left =
      chiaro_color_to_gegl (get_end (segment, segment->left_color, segment->right_color));
  g_autoptr (ChiaroGeglColor) right =
      chiaro_color_to_gegl (get_end (segment, segment->right_color, segment->left_color));
  GimpGradientSegmentColor coloring = segment->coloring == CHIARO_COLORING_PREMULTIPLIED
                                          ? GIMP_GRADIENT_SEGMENT_RGB
                                          : (GimpGradientSegmentColor) segment->coloring;
  double                   placed;

  if (segment->right < 1 &&
      ! (gimp_gradient_segment_set_middle_pos (gradient, index, segment->right, &placed) &&
         gimp_gradient_segment_range_split_midpoint (gradient, index, index)))
    return FALSE;

  return gimp_gradient_segment_set_middle_pos (gradient, index, segment->middle, &placed) &&
         gimp_gradient_segment_set_left_color (gradient, index, left) &&
         gimp_gradient_segment_set_right_color (gradient, index, right) &&
         gimp_gradient_segment_range_set_blending_function (
             gradient, index, index, (GimpGradientSegmentType) segment->easing) &&
         gimp_gradient_segment_range_set_coloring_type (gradient, index, index, coloring);
}

gboolean
chiaro_gradient_write (const ChiaroRamp *ramp, const char *name, GError **error)
{
  gsize                n_segments;
  const ChiaroSegment *segments = chiaro_ramp_get_segments (ramp, &n_segments);
  GimpGradient        *gradient = gimp_gradient_new (name);
  gboolean             is_written = gradient != NULL;
  int                  n_written = 0;

  for (gsize i = 0; is_written && i < n_segments; i++)
    if (segments[i].left < segments[i].right)
      is_written = write_segment (gradient, n_written++, &segments[i]);

  if (gradient && ! is_written)
    gimp_resource_delete (GIMP_RESOURCE (gradient));

  return is_written || chiaro_fail (error, CHIARO_ERROR_FAILED,
                                    _ ("GIMP could not save the gradient “%s”."), name);
}
