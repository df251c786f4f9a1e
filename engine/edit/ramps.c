/* What a gradient editor needs to know of a ramp. */
#include "chiaro-edit.h"
#include "color/ramp-filter.h"

const ChiaroSegment *
chiaro_ramp_get_segments (const ChiaroRamp *ramp, gsize *n_segments)
{
  *n_segments = ramp->n_segments;
  return ramp->segments;
}

static gboolean
are_colors_near (ChiaroColor a, ChiaroColor b, double tolerance)
{
  return fabs (a.r - b.r) <= tolerance && fabs (a.g - b.g) <= tolerance &&
         fabs (a.b - b.b) <= tolerance && fabs (a.a - b.a) <= tolerance;
}

gboolean
chiaro_ramp_is_near (const ChiaroRamp *a, const ChiaroRamp *b, double tolerance)
{
  gboolean is_near = a->n_segments == b->n_segments;

  for (gsize i = 0; is_near && i < a->n_segments; i++)
    {
      const ChiaroSegment *p = &a->segments[i], *q = &b->segments[i];

      is_near = fabs (p->middle - q->middle) <= tolerance &&
                fabs (p->right - q->right) <= tolerance &&
                are_colors_near (p->left_color, q->left_color, tolerance) &&
                are_colors_near (p->right_color, q->right_color, tolerance) &&
                p->easing == q->easing && p->coloring == q->coloring;
    }

  return is_near;
}

void
chiaro_ramp_plot (const ChiaroRamp *ramp, ChiaroBlendSpace space, int n, ChiaroColor *colors)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (ramp, space);
  const Babl *fish = babl_fish (chiaro_ramp_filter_get_format (filter), "R'G'B'A double");

  for (int i = 0; i < n; i++)
    {
      float mean[4];

      chiaro_ramp_filter_mean (filter, (double) i / n, (i + 1.0) / n, mean);
      babl_process (fish, mean, &colors[i], 1);
    }
}

double
chiaro_segment_get_amount (const ChiaroSegment *segment, double position)
{
  int    half = position >= segment->middle;
  double from = half ? segment->middle : segment->left;
  double to = half ? segment->right : segment->middle;

  return chiaro_segment_ease (segment, half,
                              to > from ? CLAMP ((position - from) / (to - from), 0, 1) : 0);
}

/* The color is blended without alpha, so that a transparent place has one too. */
ChiaroColor
chiaro_segment_get_color (const ChiaroSegment *segment, ChiaroBlendSpace space, double position)
{
  ChiaroColor            left = segment->left_color, right = segment->right_color, color;
  double                 amount = chiaro_segment_get_amount (segment, position);
  double                 alpha = CLAMP (left.a + (right.a - left.a) * amount, 0, 1);
  ChiaroSegment          even = { 0, 0.5, 1, left, right, CHIARO_EASING_LINEAR, segment->coloring };
  g_autoptr (ChiaroRamp) ramp = NULL;
  g_autoptr (ChiaroRampFilter) filter = NULL;

  if (amount == 0 || amount == 1 ||
      (chiaro_color_equal (left, right) && ! chiaro_segment_is_hsv (segment)))
    return amount == 0 ? left : right;

  if (segment->coloring == CHIARO_COLORING_PREMULTIPLIED && alpha > 0)
    amount *= right.a / alpha;
  even.left_color.a = even.right_color.a = 1;
  ramp = chiaro_ramp_new (&even, 1, NULL);
  filter = chiaro_ramp_filter_new (ramp, space);
  color = chiaro_ramp_filter_get_color (filter, amount);
  color.a = alpha;

  return color;
}
