#include "color/ramp.h"

/* As a fraction of the ramp. Derived: GIMP's gradient files give positions to six decimals. */
#define POSITION_SLACK 2e-6

/* Chosen: beyond any high-dynamic-range color, and far from overflowing a float. */
#define MAX_COMPONENT 1e4

/* Chosen: far beyond any gradient drawn by hand. */
#define MAX_SEGMENTS 10000

static gboolean
is_color (ChiaroColor c)
{
  return fabs (c.r) <= MAX_COMPONENT && fabs (c.g) <= MAX_COMPONENT &&
         fabs (c.b) <= MAX_COMPONENT && c.a >= 0 && c.a <= 1;
}

static gboolean
check_segment (const ChiaroSegment *segment, guint number, double start, GError **error)
{
  if (! (fabs (segment->left - start) <= POSITION_SLACK))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("Segment %u of the gradient starts at %g, but should start at %g."),
                        number, segment->left, start);

  if (! (segment->middle >= segment->left - POSITION_SLACK &&
         segment->right >= segment->middle - POSITION_SLACK))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("In segment %u of the gradient, left, middle and right are out of order."), number);

  if (! is_color (segment->left_color) || ! is_color (segment->right_color))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("Segment %u of the gradient has a color that is out of range."), number);

  if ((guint) segment->easing > CHIARO_EASING_STEP ||
      (guint) segment->coloring > CHIARO_COLORING_PREMULTIPLIED)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("Segment %u of the gradient blends in an unknown way."), number);

  return TRUE;
}

static gboolean
check_segments (const ChiaroSegment *segments, gsize n_segments, GError **error)
{
  double end = 0;

  if (n_segments > MAX_SEGMENTS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The gradient has more than %d segments. Use a simpler one."),
                        MAX_SEGMENTS);

  for (gsize i = 0; i < n_segments; end = segments[i++].right)
    if (! check_segment (&segments[i], i + 1, end, error))
      return FALSE;

  if (fabs (end - 1) > POSITION_SLACK)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The gradient ends at %g, but should end at 1."), end);

  return TRUE;
}

ChiaroRamp *
chiaro_ramp_new (const ChiaroSegment *segments, gsize n_segments, GError **error)
{
  ChiaroRamp *ramp;
  double      end = 0;

  if (! check_segments (segments, n_segments, error))
    return NULL;

  ramp = g_atomic_rc_box_alloc (sizeof *ramp + n_segments * sizeof *segments);
  ramp->n_segments = n_segments;
  for (gsize i = 0; i < n_segments; i++)
    {
      ChiaroSegment segment = segments[i];

      segment.left = end;
      segment.right = end = i + 1 < n_segments ? CLAMP (segment.right, end, 1) : 1;
      segment.middle = CLAMP (segment.middle, segment.left, segment.right);
      ramp->segments[i] = segment;
    }

  return ramp;
}

ChiaroRamp *
chiaro_ramp_new_default (void)
{
  ChiaroSegment segment = {
    .middle = 0.5, .right = 1, .left_color = { 0, 0, 0, 1 }, .right_color = { 1, 1, 1, 1 }
  };

  return chiaro_ramp_new (&segment, 1, NULL);
}

ChiaroRamp *
chiaro_ramp_ref (ChiaroRamp *ramp)
{
  return g_atomic_rc_box_acquire (ramp);
}

void
chiaro_ramp_unref (ChiaroRamp *ramp)
{
  if (ramp)
    g_atomic_rc_box_release (ramp);
}

gboolean
chiaro_segment_fades (const ChiaroSegment *segment)
{
  return segment->left_color.a != segment->right_color.a && segment->easing != CHIARO_EASING_STEP;
}

/* The power of the position that gives one half at the middle. */
static double
ease_curved (const ChiaroSegment *segment, int half, double s)
{
  double middle = (segment->middle - segment->left) / (segment->right - segment->left);

  if (! (middle > 0 && middle < 1))
    return middle <= 0;

  return pow (half ? middle + (1 - middle) * s : middle * s, -1 / log2 (middle));
}

double
chiaro_segment_ease (const ChiaroSegment *segment, int half, double s)
{
  double linear = (half + s) / 2;

  switch (segment->easing)
    {
    case CHIARO_EASING_CURVED:
      return ease_curved (segment, half, s);
    case CHIARO_EASING_SINE:
      return (1 - cos (G_PI * linear)) / 2;
    case CHIARO_EASING_SPHERE_INCREASING:
      return sqrt (linear * (2 - linear));
    case CHIARO_EASING_SPHERE_DECREASING:
      return 1 - sqrt (1 - linear * linear);
    case CHIARO_EASING_STEP:
      return half;
    default:
      return linear;
    }
}

gboolean
chiaro_ramp_is_opaque (const ChiaroRamp *ramp)
{
  for (gsize i = 0; i < ramp->n_segments; i++)
    if (ramp->segments[i].left_color.a < 1 || ramp->segments[i].right_color.a < 1)
      return FALSE;

  return TRUE;
}
