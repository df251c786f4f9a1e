/* Values are smoothed round each cycle, as subdivision would smooth them, so curves that meet blend
 * into each other. Next to a side that is off they fade to nothing.
 *
 * A slope curve's two strips are separate, but both get the same height and slope on the curve:
 * those of the one control polygon that would run across it. Its height there is not smoothed, and
 * slope curves that meet agree on it beforehand.
 */
#include "modes/shading/columns.h"

#include "base/loop-filter.h"
#include "base/parallel.h"
#include "color/blend-space.h"
#include "modes/shading/shader.h"
#include "modes/shading/tone.h"

/* Lengths along a strip, measured at half its extent and in units of its extent: the width of the
 * smoothing, and the length of a fade. Chosen by eye; a fade fits in a quarter of a fan. */
#define SMOOTHING 0.16
#define FADE      0.78

/* In px: a column counts as at least this long. Chosen. */
#define SHORTEST 0.25

/* In px. Chosen: over a shorter distance, a slope would only magnify rounding errors. */
#define LEAST_APART 1e-6

/* The channels. Those before N_SHARED are the same on both sides of a slope curve. */
enum
{
  CREST, /* the surface's height on the curve */
  COLOR,
  N_SHARED = COLOR + 3,
  RISE = N_SHARED, /* from there toward the first point, as a control polygon would have it */
  EXCESS,          /* of the side's own height over that */
  FIRST,           /* as a share of the side's height */
  SECOND,
  FIRST_FRACTION,
  SECOND_FRACTION,
  N_CHANNELS
};

/* Between two columns, as a share of their length. Chosen: it keeps the filter's weights finite. */
#define LEAST_GAP 1e-5

typedef struct
{
  double   values[N_SHARED];
  int      count;
  gboolean fades;
} Meeting;

typedef struct
{
  const ChiaroSettings *settings;
  const ChiaroCurves   *curves;
  const ChiaroNetwork  *network;
  const ChiaroWalls    *walls;
  ChiaroPoint           light; /* toward it */
  float                 usual_color[3];
  Meeting              *meetings; /* for each node */
  double (*starts)[N_SHARED];     /* for each link of a slope curve: its own values at its start */
  const ChiaroCycleStrip *strips;
  ChiaroProfiles         *profiles;
  gpointer               *paints;
} Sectioner;

static gboolean
is_slope (const Sectioner *self, int link)
{
  const ChiaroLink *pair[] = { &self->network->links[link], &self->network->links[link ^ 1] };

  return pair[0]->is_on && pair[1]->is_on &&
         self->curves->all[pair[0]->curve].type == CHIARO_CURVE_SLOPE &&
         self->curves->all[pair[1]->curve].type == CHIARO_CURVE_SLOPE;
}

/* As for a boundary curve. Returns the extent. */
static double
read_side (const Sectioner *self,
           int              link,
           double           along,
           ChiaroPoint      normal,
           double           values[N_CHANNELS])
{
  const ChiaroShadingSettings *settings = &self->settings->shading;
  ChiaroShade                  shade = chiaro_link_shade (self->network, self->curves, link, along);
  double                       height = shade.height / 100;
  float                        color[3] = { 0 };

  if (settings->light)
    height *= -chiaro_point_dot (normal, self->light);
  height = chiaro_tone_weigh (
      settings->apply,
      settings->light && settings->apply == CHIARO_APPLY_COLOR ? MAX (height, 0) : height,
      shade.color);
  if (settings->apply != CHIARO_APPLY_LIGHTNESS)
    {
      const ChiaroColor *usual = &self->curves->usual.color;

      memcpy (color, self->usual_color, sizeof color);
      if (shade.color.r != usual->r || shade.color.g != usual->g || shade.color.b != usual->b)
        chiaro_blend_space_enter (chiaro_tone_get_space (self->settings), shade.color, color);
    }

  values[CREST] = height;
  for (int c = 0; c < 3; c++)
    values[COLOR + c] = color[c];
  values[EXCESS] = 0;
  values[FIRST] = shade.profile[0].y;
  values[SECOND] = shade.profile[1].y;
  values[RISE] = height * (values[FIRST] - 1);
  values[FIRST_FRACTION] = shade.profile[0].x;
  values[SECOND_FRACTION] = shade.profile[1].x;

  return shade.extent;
}

/* `reach` is how far the column goes across the curve. Returns the smaller extent. */
static double
read_slope (const Sectioner *self,
            int              link,
            double           along,
            ChiaroPoint      normal,
            double           reach,
            double           values[N_CHANNELS])
{
  double other[N_CHANNELS];
  double extent = read_side (self, link, along, normal, values);
  double other_extent = read_side (self, link ^ 1, self->network->links[link].line->length - along,
                                   (ChiaroPoint) { -normal.x, -normal.y }, other);
  double apart = values[FIRST_FRACTION] * extent + other[FIRST_FRACTION] * other_extent;

  double height = values[CREST], firsts[] = { height * values[FIRST], other[CREST] * other[FIRST] };

  values[CREST] = (2 * (height + other[CREST]) + firsts[0] + firsts[1]) / 6;
  values[EXCESS] = height - values[CREST];

  for (int c = COLOR; c < N_SHARED; c++)
    values[c] = (values[c] + other[c]) / 2;
  values[RISE] =
      apart > LEAST_APART ? (firsts[0] - firsts[1]) * values[FIRST_FRACTION] * reach / apart : 0;

  return MIN (extent, other_extent);
}

static void
hold_meetings (Sectioner *self)
{
  const ChiaroNetwork *network = self->network;

  for (int link = 0; link < network->n_links; link++)
    {
      Meeting *meeting = &self->meetings[network->links[link].node];
      double   values[N_CHANNELS];
      int      before;

      if (! network->links[link].line)
        continue;

      before = link ^ 1;
      meeting->fades |=
          is_slope (self, before)
              ? ! network->links[network->links[before].next].is_on
              : ! network->links[before].is_on && is_slope (self, network->links[before].next);
      if (! is_slope (self, link))
        continue;

      read_slope (self, link, 0,
                  chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (
                      chiaro_link_point (network, link, 1), chiaro_link_point (network, link, 0)))),
                  0, values);
      memcpy (self->starts[link], values, sizeof self->starts[link]);
      meeting->count++;
      for (int c = 0; c < N_SHARED; c++)
        meeting->values[c] += (values[c] - meeting->values[c]) / meeting->count;
    }
}

static double
ease (double t)
{
  return t >= 1 ? 1 : t * t * (3 - 2 * t);
}

/* Returns whether the column is on a slope curve. */
static gboolean
read_column (const Sectioner *self, const ChiaroRib *column, double values[N_CHANNELS])
{
  const ChiaroWall *wall = &self->walls->walls[column->wall];
  double            along = wall->along + column->offset,
         length = self->network->links[wall->link].line->length;
  ChiaroPoint own = { column->normal[0], column->normal[1] };
  ChiaroPoint normal = column->is_in_run && ! wall->is_corner ? own : chiaro_point_turn (wall->way);
  double      extent;

  if (! is_slope (self, wall->link))
    {
      read_side (self, wall->link, along, own, values);
      return FALSE;
    }

  extent =
      read_slope (self, wall->link, along, normal,
                  chiaro_point_dot (chiaro_point_sub (column->tip, column->foot), normal), values);
  for (int end = 0; end < 2; end++)
    {
      const Meeting *meeting = &self->meetings[self->network->links[wall->link ^ end].node];
      double weight = 1 - ease (fabs (end * length - along) / fmin (extent + SHORTEST, length / 3));

      for (int c = 0; c < N_SHARED; c++)
        values[c] += weight * ((c == CREST && meeting->fades ? 0 : meeting->values[c]) -
                               self->starts[wall->link ^ end][c]);
    }

  return TRUE;
}

/* For each column, how much of its height is left. `gaps` are as for the filter. */
static double *
find_fades (const ChiaroRib *columns, const double *gaps, int n)
{
  double *fades = g_new0 (double, n);

  for (int i = 0; i < n; i++)
    fades[i] = columns[i].is_on ? FADE : 0;
  for (int k = 0; k < 2 * n; k++)
    {
      int i = k % n, back = n - 1 - i;

      fades[(i + 1) % n] = fmin (fades[(i + 1) % n], fades[i] + gaps[i]);
      fades[back] = fmin (fades[back], fades[(back + 1) % n] + gaps[back]);
    }
  for (int i = 0; i < n; i++)
    fades[i] = ease (fades[i] / FADE);

  return fades;
}

static gboolean
is_constant (const double *values, int n, int n_channels)
{
  for (int i = n_channels; i < n * n_channels; i++)
    if (values[i] != values[i - n_channels])
      return FALSE;

  return TRUE;
}

static void
smooth (double *values, int n_channels, const double *gaps, const double *widths, int n)
{
  g_autofree ChiaroLoopFilter *filter = NULL;

  if (n < 3 || is_constant (values, n, n_channels))
    return;

  filter = chiaro_loop_filter_new (gaps, widths, n);
  for (int i = 0; i < 2; i++)
    chiaro_loop_filter_apply (filter, values, n_channels);
}

static ChiaroSection
make_section (const double shared[N_SHARED], const double *own, double fade, gboolean is_pinned)
{
  double crest = shared[CREST] * (is_pinned ? 1 : fade);
  double height = fade * (shared[CREST] + own[EXCESS - N_SHARED]);
  double first = height * own[FIRST - N_SHARED];

  double beyond = first - 2 * fade * own[RISE - N_SHARED];

  return (ChiaroSection) {
    { (float) beyond, (float) ((6 * crest - beyond - first) / 4), (float) first,
      (float) (height * own[SECOND - N_SHARED]) },
    { (float) shared[COLOR], (float) shared[COLOR + 1], (float) shared[COLOR + 2], 1 },
    { own[FIRST_FRACTION - N_SHARED], own[SECOND_FRACTION - N_SHARED] },
  };
}

static gpointer
make_paint (const Sectioner *self, const ChiaroRibs *ribs)
{
  const ChiaroRib          *columns = ribs->all;
  gsize                     n = ribs->n, n_own = N_CHANNELS - N_SHARED;
  g_autofree ChiaroSection *sections = g_new0 (ChiaroSection, n);
  g_autofree double        *room = g_new0 (double, (N_CHANNELS + 3) * n);
  double *shared = room, *own = shared + N_SHARED * n, *gaps = own + n_own * n, *widths = gaps + n,
         *pinned_widths = widths + n;
  g_autofree double *fades = NULL;

  for (gsize i = 0; i < n; i++)
    {
      const ChiaroRib *a = &columns[i], *b = &columns[(i + 1) % n];
      double           values[N_CHANNELS];
      double           length = fmax (
          (chiaro_point_distance (a->foot, a->tip) + chiaro_point_distance (b->foot, b->tip)) / 2,
          SHORTEST);

      widths[i] = SMOOTHING;
      pinned_widths[i] = read_column (self, a, values) ? 0 : SMOOTHING;
      memcpy (shared + i * N_SHARED, values, N_SHARED * sizeof *values);
      memcpy (own + i * n_own, values + N_SHARED, n_own * sizeof *values);
      gaps[i] = fmax (chiaro_point_distance (chiaro_point_mix (a->foot, a->tip, 0.5),
                                             chiaro_point_mix (b->foot, b->tip, 0.5)) /
                          length,
                      LEAST_GAP);
    }

  smooth (shared, N_SHARED, gaps, pinned_widths, (int) n);
  smooth (own, (int) n_own, gaps, widths, (int) n);
  fades = find_fades (columns, gaps, (int) n);
  for (gsize i = 0; i < n; i++)
    sections[i] = make_section (shared + i * N_SHARED, own + i * n_own, fades[i],
                                pinned_widths[i] == 0 && columns[i].is_on);

  return chiaro_strip_paint_new (sections, (int) n, self->profiles);
}

static void
paint_cycle (int cycle, int worker, gpointer data)
{
  const Sectioner *self = data;

  if (self->strips[cycle].ribs)
    self->paints[cycle] = make_paint (self, self->strips[cycle].ribs);
}

gpointer *
chiaro_tracing_paint (const ChiaroTracing  *tracing,
                      const ChiaroSettings *settings,
                      const ChiaroCurves   *curves)
{
  const ChiaroNetwork       *network = tracing->network;
  double                     angle = settings->shading.light_angle * G_PI / 180;
  g_autofree Meeting        *meetings = g_new0 (Meeting, network->n_nodes + 1);
  g_autofree gpointer        starts = g_malloc0_n (network->n_links + 1, sizeof (double[N_SHARED]));
  g_autoptr (ChiaroProfiles) profiles = chiaro_profiles_new ();
  Sectioner                  self = {
                     .settings = settings,
                     .curves = curves,
                     .network = network,
                     .walls = tracing->walls,
                     .light = { cos (angle), -sin (angle) },
                     .meetings = meetings,
                     .starts = starts,
                     .strips = tracing->strips,
                     .profiles = profiles,
                     .paints = g_new0 (gpointer, network->cycles->len),
  };

  chiaro_blend_space_enter (chiaro_tone_get_space (settings), curves->usual.color,
                            self.usual_color);
  hold_meetings (&self);
  chiaro_parallel_for ((int) network->cycles->len, 0, paint_cycle, &self, NULL, NULL);

  return self.paints;
}
