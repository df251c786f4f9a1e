/* Box filtering of ramps.
 *
 * The ramp becomes a polyline of knots in premultiplied color, with two knots at one position for
 * a hard stop, so stops stay exactly where they are. Each knot holds the integral up to it, which
 * makes a mean the difference of two look-ups.
 *
 * As in GIMP's Gradient tool, colors blend in sRGB's primaries whatever the image's are, HSV
 * segments ignore the blend space, and color and alpha blend separately. A premultiplied segment
 * instead weighs each end's color by its alpha, as CSS does. Means are taken in linear light if the
 * blend is, and in non-linear sRGB otherwise, so that filtering leaves an even blend unchanged.
 */
#include "color/ramp-filter.h"

#include "color/blend-space.h"
#include "color/fish.h"

/* The polyline's error in a component. Chosen: two steps of 16 bits, and above babl's noise. */
#define FLATNESS 3e-5

/* Halvings of a half segment. The least finds every turn of an HSV blend, and the most ends the
 * search where a sphere's slope is infinite. */
#define MIN_DEPTH 3
#define MAX_DEPTH 16

/* Derived: the integrals' rounding, over a stretch this short, is a float's. */
#define SHORTEST_STRETCH 1e-8

typedef struct
{
  double position;
  double color[4];
  double integral[4];
} Knot;

struct ChiaroRampFilter
{
  GArray     *knots;
  const Babl *format;
};

/* One half of a segment, with its end colors in the space that they blend in. */
typedef struct
{
  const ChiaroSegment *segment;
  int                  half;
  ChiaroBlendSpace     space;
  float                ends[2][3];
  const ChiaroFish    *fish; /* from HSV, or the RGB that the space leaves, to the knots' */
} Blend;

static Knot
evaluate (const Blend *blend, double s)
{
  const ChiaroSegment *segment = blend->segment;
  double               from = blend->half ? segment->middle : segment->left;
  double               to = blend->half ? segment->right : segment->middle;
  double               amount = chiaro_segment_ease (segment, blend->half, s);
  double alpha = segment->left_color.a + (segment->right_color.a - segment->left_color.a) * amount;
  float  mixed[3], rgb[3];

  if (segment->coloring == CHIARO_COLORING_PREMULTIPLIED && alpha > 0)
    amount *= segment->right_color.a / alpha;
  for (int i = 0; i < 3; i++)
    mixed[i] = (float) (blend->ends[0][i] + (blend->ends[1][i] - blend->ends[0][i]) * amount);
  if (chiaro_segment_is_hsv (segment))
    mixed[0] -= floorf (mixed[0]);
  else
    chiaro_blend_space_leave (blend->space, mixed, 3, 1);
  chiaro_fish_process (blend->fish, mixed, rgb, 1);

  return (Knot) { s < 1 ? from + (to - from) * s : to,
                  { rgb[0] * alpha, rgb[1] * alpha, rgb[2] * alpha, alpha },
                  { 0 } };
}

/* Adds the knots after the last one, which is at s0, up to `end`, which is at s1. */
static void
add_knots (GArray *knots, const Blend *blend, double s0, double s1, const Knot *end, int depth)
{
  const Knot *start = &g_array_index (knots, Knot, knots->len - 1);
  Knot        middle = evaluate (blend, (s0 + s1) / 2);
  gboolean    flat = depth >= MIN_DEPTH;

  for (int i = 0; i < 4; i++)
    flat &= fabs (middle.color[i] - (start->color[i] + end->color[i]) / 2) <=
            FLATNESS * MAX (1, fabs (middle.color[i]));

  if (flat || depth == MAX_DEPTH)
    {
      g_array_append_vals (knots, end, 1);
      return;
    }

  add_knots (knots, blend, s0, (s0 + s1) / 2, &middle, depth + 1);
  add_knots (knots, blend, (s0 + s1) / 2, s1, end, depth + 1);
}

static Blend
start_blend (const ChiaroSegment *segment, ChiaroBlendSpace space)
{
  const char *of_knots = space == CHIARO_BLEND_LINEAR ? "RGB float" : "R'G'B' float";
  Blend       blend = { .segment = segment, .space = space };
  float      *hue = &blend.ends[1][0];

  if (! chiaro_segment_is_hsv (segment))
    {
      chiaro_blend_space_enter (space, segment->left_color, blend.ends[0]);
      chiaro_blend_space_enter (space, segment->right_color, blend.ends[1]);
      blend.fish = chiaro_fish (
          babl_format (space == CHIARO_BLEND_PERCEPTUAL ? "R'G'B' float" : "RGB float"),
          babl_format (of_knots));
      return blend;
    }

  chiaro_fish_process (chiaro_fish (babl_format ("R'G'B' double"), babl_format ("HSV float")),
                       &segment->left_color, blend.ends[0], 1);
  chiaro_fish_process (chiaro_fish (babl_format ("R'G'B' double"), babl_format ("HSV float")),
                       &segment->right_color, blend.ends[1], 1);
  blend.fish = chiaro_fish (babl_format ("HSV float"), babl_format (of_knots));

  /* Equal hues mean a whole turn. */
  if (segment->coloring == CHIARO_COLORING_HSV_CCW && *hue <= blend.ends[0][0])
    *hue += 1;
  if (segment->coloring == CHIARO_COLORING_HSV_CW && *hue >= blend.ends[0][0])
    *hue -= 1;

  return blend;
}

static void
add_segment (GArray *knots, const ChiaroSegment *segment, ChiaroBlendSpace space)
{
  Blend blend = start_blend (segment, space);

  for (blend.half = 0; blend.half < 2; blend.half++)
    {
      Knot start = evaluate (&blend, 0);
      Knot end = evaluate (&blend, 1);

      g_array_append_val (knots, start);
      add_knots (knots, &blend, 0, 1, &end, end.position > start.position ? 0 : MAX_DEPTH);
    }
}

ChiaroRampFilter *
chiaro_ramp_filter_new (const ChiaroRamp *ramp, ChiaroBlendSpace space)
{
  ChiaroRampFilter *filter = g_new (ChiaroRampFilter, 1);
  Knot             *knots;

  filter->knots = g_array_new (FALSE, FALSE, sizeof (Knot));
  filter->format =
      babl_format (space == CHIARO_BLEND_LINEAR ? "RaGaBaA float" : "R'aG'aB'aA float");
  for (gsize i = 0; i < ramp->n_segments; i++)
    add_segment (filter->knots, &ramp->segments[i], space);

  knots = (Knot *) filter->knots->data;
  for (guint k = 1; k < filter->knots->len; k++)
    for (int i = 0; i < 4; i++)
      knots[k].integral[i] =
          knots[k - 1].integral[i] + (knots[k].position - knots[k - 1].position) *
                                         (knots[k].color[i] + knots[k - 1].color[i]) / 2;

  return filter;
}

void
chiaro_ramp_filter_free (ChiaroRampFilter *filter)
{
  g_array_unref (filter->knots);
  g_free (filter);
}

const Babl *
chiaro_ramp_filter_get_format (const ChiaroRampFilter *filter)
{
  return filter->format;
}

static Knot
interpolate (const ChiaroRampFilter *filter, double position)
{
  const Knot *knot = (const Knot *) filter->knots->data;
  const Knot *next;
  Knot        result = { .position = position };
  double      past, s = 0;

  /* The last knot that is not beyond `position`, or else the first. */
  for (guint n = filter->knots->len; n > 1; n -= n / 2)
    if (knot[n / 2].position <= position)
      knot += n / 2;

  past = position - knot->position;
  next = knot;
  if (position >= 0 && position < 1)
    {
      next++;
      s = past / (next->position - knot->position);
    }

  for (int i = 0; i < 4; i++)
    {
      result.color[i] = knot->color[i] + (next->color[i] - knot->color[i]) * s;
      result.integral[i] = knot->integral[i] + past * (knot->color[i] + result.color[i]) / 2;
    }

  return result;
}

void
chiaro_ramp_filter_mean (const ChiaroRampFilter *filter, double a, double b, float rgba[4])
{
  Knot from = interpolate (filter, a);
  Knot to = interpolate (filter, b);

  for (int i = 0; i < 4; i++)
    rgba[i] =
        (float) (fabs (b - a) < SHORTEST_STRETCH ? from.color[i]
                                                 : (to.integral[i] - from.integral[i]) / (b - a));
}

ChiaroColor
chiaro_ramp_filter_get_color (const ChiaroRampFilter *filter, double position)
{
  float       mean[4];
  ChiaroColor color;

  chiaro_ramp_filter_mean (filter, position, position, mean);
  chiaro_fish_process (chiaro_fish (filter->format, babl_format ("R'G'B'A double")), mean, &color,
                       1);
  color.a = CLAMP (color.a, 0, 1);

  return color;
}
