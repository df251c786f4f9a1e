/* Height becomes a number of widths, the spread folds that into 0..1, and the profile bends it. As
 * the paper notes, a profile needs no geometry: it only changes where the gradient's colors fall.
 *
 * A range of heights is cut at each fold, so a mean is exact across the jump of a repeat. */
#include "modes/contour/height-mapping.h"

#include "modes/contour/letter-size.h"

/* In px. Chosen: a narrower gradient is invisible, and dividing by its width would overflow. */
#define NARROWEST 1e-6

/* Chosen: a range with more repeats than this has the mean of one. */
#define MAX_REPEATS 6

/* A curved profile is halved until it is this straight, at most so often. Chosen. */
#define STRAIGHT     2e-5
#define MAX_HALVINGS 4

/* In widths. Chosen: a longer stretch is always halved, as an S curve's middle looks straight. */
#define LONGEST_STRETCH 0.25

/* Part of a range of heights, along which the folded position runs evenly. */
typedef struct
{
  double from, to;
  double share;
} Stretch;

static ChiaroRampFilter *
make_filter (const ChiaroObject *object, GError **error)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  ChiaroSegment                plain = {
    0, 0.5, 1, { 0, 0, 0, 1 }, { 1, 1, 1, 1 }, CHIARO_EASING_LINEAR, CHIARO_COLORING_RGB
  };
  g_autoptr (ChiaroRamp) ramp = NULL;

  if (settings->output == CHIARO_OUTPUT_COLOR || settings->output == CHIARO_OUTPUT_LIT)
    return chiaro_ramp_filter_new (chiaro_object_get_gradient (object),
                                   object->settings.blend_space);

  if (settings->output == CHIARO_OUTPUT_OPACITY)
    {
      if (! chiaro_object_get_used_base_layer (object))
        plain.right_color = settings->color;
      plain.left_color = plain.right_color;
      plain.left_color.a = 0;
    }
  ramp = chiaro_ramp_new (&plain, 1, error);

  return ramp ? chiaro_ramp_filter_new (ramp, CHIARO_BLEND_PERCEPTUAL) : NULL;
}

/* `width` is the object's, or 0 if that depends on the depth. */
static double
choose_width (const ChiaroContourSettings *settings,
              const ChiaroRoof            *roof,
              double                       width,
              double                       deepest)
{
  if (roof->letter_size > 0)
    return chiaro_contour_outward_width (settings, roof->letter_size);
  if (width > 0)
    return width;
  if (settings->fit == CHIARO_FIT_LETTERS)
    return chiaro_contour_fit_width (settings,
                                     chiaro_polygon_letter_depth (roof->base, roof->depth));

  return chiaro_contour_fit_width (settings,
                                   settings->fit == CHIARO_FIT_ALL ? deepest : roof->depth);
}

ChiaroHeightMapping *
chiaro_height_mapping_new (const ChiaroObject *object,
                           const ChiaroRoofs  *roofs,
                           double              width,
                           GError            **error)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  ChiaroRoof *const           *all = (ChiaroRoof *const *) roofs->all->pdata;
  ChiaroRampFilter            *filter = make_filter (object, error);
  ChiaroHeightMapping         *mapping;
  double                       deepest = 0;

  if (! filter)
    return NULL;

  mapping = g_malloc0 (sizeof *mapping + roofs->all->len * sizeof *mapping->pieces);
  mapping->settings = *settings;
  mapping->filter = filter;
  mapping->n_pieces = (int) roofs->all->len;

  for (int i = 0; i < mapping->n_pieces; i++)
    deepest = MAX (deepest, all[i]->depth);
  for (int i = 0; i < mapping->n_pieces; i++)
    {
      double own = choose_width (settings, all[i], width, deepest);

      mapping->pieces[i] =
          (ChiaroMappedPiece) { MAX (all[i]->depth, NARROWEST), MAX (own, NARROWEST),
                                all[i]->brim != NULL, all[i]->rise };
      mapping->has_both_sides |= settings->side == CHIARO_CONTOUR_BOTH && ! all[i]->brim;
    }

  return mapping;
}

void
chiaro_height_mapping_free (ChiaroHeightMapping *mapping)
{
  chiaro_ramp_filter_free (mapping->filter);
  chiaro_matcap_unref (mapping->lighting.matcap);
  chiaro_image_unref (mapping->lighting.bump);
  chiaro_inflation_unref (mapping->inflation);
  g_free (mapping);
}

double
chiaro_height_mapping_get_top (const ChiaroHeightMapping *mapping, int piece)
{
  const ChiaroContourSettings *settings = &mapping->settings;
  double                       end =
      settings->profile == CHIARO_BEVEL_TRUNCATED && ! mapping->pieces[piece].is_outward ? 0.5 : 1;

  return settings->spread == CHIARO_SPREAD_PAD
             ? mapping->pieces[piece].width * MAX (end + settings->offset, 0)
             : INFINITY;
}

/* Returns how many stretches there are. */
static int
cut_range (const ChiaroHeightMapping *mapping,
           int                        piece,
           double                     from,
           double                     to,
           Stretch                    stretches[MAX_REPEATS + 2])
{
  ChiaroSpread spread = mapping->settings.spread;
  double       start = from / mapping->pieces[piece].width - mapping->settings.offset;
  double       end = to / mapping->pieces[piece].width - mapping->settings.offset;
  double       a;
  int          n = 0;

  if (spread != CHIARO_SPREAD_PAD && end - start > MAX_REPEATS)
    {
      start = 0;
      end = 2;
    }

  a = start;
  do
    {
      double  whole = spread == CHIARO_SPREAD_PAD ? 0 : floor (a);
      double  b = MIN (end, a < whole ? 0 : a < whole + 1 ? whole + 1 : end);
      Stretch stretch = { CLAMP (a - whole, 0, 1), CLAMP (b - whole, 0, 1),
                          end > start ? (b - a) / (end - start) : 1 };

      if (spread == CHIARO_SPREAD_REFLECT && fmod (whole, 2) != 0)
        stretch = (Stretch) { 1 - stretch.from, 1 - stretch.to, stretch.share };
      stretches[n++] = stretch;
      a = b;
    }
  while (a < end && n < MAX_REPEATS + 2);

  return n;
}

static double
secant (const ChiaroPoint *from)
{
  return (from[1].y - from[0].y) / (from[1].x - from[0].x);
}

static double
slope_at (const ChiaroBevelCurve *curve, int i)
{
  const ChiaroPoint *p = &curve->points[i];
  double             before, after, weight;

  if (i == 0 || i == curve->n_points - 1)
    return secant (i == 0 ? p : p - 1);

  before = secant (p - 1);
  after = secant (p);
  weight = (1 + (p[1].x - p[0].x) / (p[1].x - p[-1].x)) / 3;

  return before * after > 0 ? before * after / (weight * after + (1 - weight) * before) : 0;
}

/* A user's curve is the piecewise cubic of Fritsch and Butland. It has no corner between its ends,
 * which light would show as a ridge, and it never overshoots a point. Beyond its ends it is level.
 */
static double
follow_curve (const ChiaroBevelCurve *curve, double s)
{
  const ChiaroPoint *p = curve->points;
  double             run, t;
  int                i = 0;

  if (curve->n_points == 0)
    return s;

  while (i + 2 < curve->n_points && p[i + 1].x <= s)
    i++;
  run = p[i + 1].x - p[i].x;
  t = CLAMP ((s - p[i].x) / run, 0, 1);

  return p[i].y + (p[i + 1].y - p[i].y) * t * t * (3 - 2 * t) +
         run * t * (1 - t) * (slope_at (curve, i) * (1 - t) - slope_at (curve, i + 1) * t);
}

double
chiaro_bevel_level (const ChiaroContourSettings *settings, double s)
{
  s = CLAMP (s, 0, 1);

  switch (settings->profile)
    {
    case CHIARO_BEVEL_TRUNCATED:
      return MIN (2 * s, 1);
    case CHIARO_BEVEL_ROUND:
      return sqrt (s * (2 - s));
    case CHIARO_BEVEL_COVE:
      return 1 - sqrt (1 - s * s);
    case CHIARO_BEVEL_SMOOTH:
      return s * s * (3 - 2 * s);
    case CHIARO_BEVEL_CURVE:
      return follow_curve (&settings->profile_curve, s);
    default:
      return s;
    }
}

/* From the bevel's foot, at 0, to its top, at 1. Outward it falls. */
static double
elevation (const ChiaroHeightMapping *mapping, int piece, double s)
{
  return chiaro_bevel_level (&mapping->settings, mapping->pieces[piece].is_outward ? 1 - s : s);
}

/* In the filter's ramp. */
static double
position (const ChiaroHeightMapping *mapping, int piece, double s)
{
  ChiaroContourOutput output = mapping->settings.output;
  double              level;

  if (output == CHIARO_OUTPUT_COLOR || output == CHIARO_OUTPUT_LIT)
    level = chiaro_bevel_level (&mapping->settings, s);
  else if (mapping->has_both_sides)
    level = (elevation (mapping, piece, s) + ! mapping->pieces[piece].is_outward) / 2;
  else
    level = elevation (mapping, piece, s);
  if (mapping->settings.reverse)
    level = 1 - level;

  /* Just before the start, so that a hard stop there shows its first color. */
  return level > 0 ? level : -DBL_MIN;
}

static void
add_color (const ChiaroHeightMapping *mapping,
           int                        piece,
           Stretch                    stretch,
           int                        halvings,
           float                      sum[4])
{
  double from = position (mapping, piece, stretch.from), to = position (mapping, piece, stretch.to);
  double middle = (stretch.from + stretch.to) / 2;
  float  mean[4];

  if (mapping->settings.profile != CHIARO_BEVEL_LINEAR && halvings < MAX_HALVINGS &&
      (fabs (position (mapping, piece, middle) - (from + to) / 2) > STRAIGHT ||
       fabs (stretch.to - stretch.from) > LONGEST_STRETCH))
    {
      add_color (mapping, piece, (Stretch) { stretch.from, middle, stretch.share / 2 },
                 halvings + 1, sum);
      add_color (mapping, piece, (Stretch) { middle, stretch.to, stretch.share / 2 }, halvings + 1,
                 sum);
      return;
    }

  chiaro_ramp_filter_mean (mapping->filter, from, to, mean);
  for (int i = 0; i < 4; i++)
    sum[i] += mean[i] * (float) stretch.share;
}

void
chiaro_height_mapping_mean_color (const ChiaroHeightMapping *mapping,
                                  int                        piece,
                                  double                     from,
                                  double                     to,
                                  float                      rgba[4])
{
  Stretch stretches[MAX_REPEATS + 2];
  int     n = cut_range (mapping, piece, from, to, stretches);

  memset (rgba, 0, 4 * sizeof *rgba);
  for (int i = 0; i < n; i++)
    add_color (mapping, piece, stretches[i], 0, rgba);
}

double
chiaro_height_mapping_mean_slope (const ChiaroHeightMapping *mapping,
                                  int                        piece,
                                  double                     from,
                                  double                     to)
{
  Stretch stretches[MAX_REPEATS + 2];
  int     n = cut_range (mapping, piece, from, to, stretches);
  double  sum = 0;

  for (const Stretch *s = stretches; s < stretches + n; s++)
    if (s->from != s->to)
      sum += s->share * (elevation (mapping, piece, s->to) - elevation (mapping, piece, s->from)) /
             fabs (s->to - s->from);

  return sum * mapping->settings.relief * mapping->pieces[piece].rise;
}

double
chiaro_height_mapping_get_elevation (const ChiaroHeightMapping *mapping, int piece, double height)
{
  Stretch stretches[MAX_REPEATS + 2];

  cut_range (mapping, piece, height, height, stretches);
  return elevation (mapping, piece, stretches[0].from);
}

gboolean
chiaro_height_mapping_is_even (const ChiaroHeightMapping *mapping)
{
  gboolean is_even =
      mapping->settings.profile == CHIARO_BEVEL_LINEAR && mapping->settings.offset == 0;

  for (int i = 0; i < mapping->n_pieces; i++)
    is_even &= mapping->pieces[i].width >= mapping->pieces[i].depth * (1 - FLT_EPSILON);

  return is_even;
}
