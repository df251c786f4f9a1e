/* A pixel at a distance θ from a cut is tied to the stroke's color with a weight of 1 / θ. That is
 * exact for a color that changes evenly, and keeps the equations symmetric (Gibou and others,
 * 2002).
 */
#include "fit/cuts.h"

#include "base/bulk.h"

/* In px. Chosen: the pixel then has the stroke's color within a fiftieth of the slope. */
#define LEAST_GAP 0.02f

/* In px. Derived: a chord is then within 0.02 px of a curve with a radius of 25 px. */
#define STEP 2.0

#define MAX_STEPS 256

void
chiaro_cuts_clear (ChiaroCuts *cuts)
{
  g_free (cuts->all);
  g_free (cuts->firsts);
  g_free (cuts->lengths);
  g_free (cuts->nearest);
  *cuts = (ChiaroCuts) { 0 };
}

static int
get_extent (const ChiaroPlane *shape, int axis)
{
  return axis ? shape->height : shape->width;
}

static void
mend (ChiaroCuts *self, ChiaroLaplace *laplace)
{
  for (const ChiaroCut *cut = self->all; cut < self->all + self->n; cut++)
    {
      laplace->stencils[cut->pixels[0]].links[cut->axis] =
          (float) (cut->place >= 0 && cut->place + 1 < get_extent (&laplace->shape, cut->axis));
      for (int k = 0; k < 2; k++)
        {
          laplace->stencils[cut->pixels[k]].tie = 0;
          self->nearest[cut->pixels[k]][2 * cut->axis + k] = 0;
        }
    }
  self->n = 0;
  if (! self->all)
    self->all = chiaro_grow (NULL, 0, &self->capacity, sizeof (ChiaroCut));
}

/* A stroke at 45° is shared between the axes, and a steeper one is left to one. */
static float
find_length (float slant)
{
  float share = CLAMP (2.5f * (slant * slant - 0.3f), 0, 1);

  return share > 0 ? share / fabsf (slant) : 0;
}

/* `ends` has the coordinates of a chord's two ends. `model` has the values at the first, and
 * `steps` what `t` and `share` grow by. */
static void
cut_chord (ChiaroCuts        *self,
           const ChiaroPlane *shape,
           const double       ends[2][2],
           ChiaroCut          model,
           const float        steps[2])
{
  int    axis = model.axis, size = get_extent (shape, axis);
  double from = ends[0][1 - axis] - 0.5, to = ends[1][1 - axis] - 0.5;
  int    first = (int) ceil (MAX (MIN (from, to), 0));
  int    end = (int) ceil (MIN (MAX (from, to), get_extent (shape, 1 - axis)));

  for (int line = first; line < end; line++)
    {
      double     f = (line - from) / (to - from);
      double     at = ends[0][axis] + f * (ends[1][axis] - ends[0][axis]) - 0.5;
      ChiaroCut *cut;

      if (at < -1 || at >= size)
        continue;

      self->all = chiaro_grow (self->all, self->n, &self->capacity, sizeof (ChiaroCut));
      cut = &self->all[self->n++];
      *cut = model;
      cut->place = (int) (at + 1) - 1;
      cut->gaps[0] = (float) (at - cut->place);
      cut->gaps[1] = 1 - cut->gaps[0];
      cut->pixels[0] = axis ? chiaro_plane_index (shape, line, cut->place)
                            : chiaro_plane_index (shape, cut->place, line);
      cut->pixels[1] = cut->pixels[0] + (axis ? shape->stride : 1);
      cut->t += (float) f * steps[0];
      cut->share += (float) f * steps[1];
    }
}

static void
cut_segment (ChiaroCuts *self, const GArray *knots, int segment, const ChiaroPlane *shape)
{
  const ChiaroKnot *knot = chiaro_knot (knots, segment);
  ChiaroBezier      curve = chiaro_knots_span (knot, chiaro_knot (knots, knot->next));
  int         n = (int) CLAMP (chiaro_point_distance (curve.p[0], curve.p[3]) / STEP, 4, MAX_STEPS);
  float       length = 0;
  ChiaroPoint a = curve.p[0];

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint b = i + 1 < n ? chiaro_bezier_at (&curve, (i + 1.0) / n) : curve.p[3];
      float       step = (float) chiaro_point_distance (a, b);

      for (int axis = 0; axis < 2 && step > 0; axis++)
        cut_chord (
            self, shape, (double[2][2]) { { a.x, a.y }, { b.x, b.y } },
            (ChiaroCut) { .axis = axis,
                          .segment = segment,
                          .t = (float) i / (float) n,
                          .share = length,
                          .normal = { (float) (a.y - b.y) / step, (float) (b.x - a.x) / step } },
            (float[]) { 1 / (float) n, step });
      length += step;
      a = b;
    }

  self->lengths[segment] = length;
}

/* How much of the sum of two even spreads, of these widths, lies beyond `distance`. */
static inline float
find_tail (float distance, float wide, float narrow)
{
  float rest = (wide + narrow) / 2 - distance;

  return rest <= 0 ? 0 : rest < narrow ? rest * rest / (2 * wide * narrow) : 0.5f - distance / wide;
}

/* A sharp edge gets a pixel's exact coverage, and a soft one a tent's. */
static void
antialias (ChiaroCut *cut, int size)
{
  float slant = fabsf (cut->normal[cut->axis]), other = fabsf (cut->normal[1 - cut->axis]);
  float wide = cut->blur > 0 ? 1 : MAX (slant, other),
        narrow = cut->blur > 0 ? 1 : MIN (slant, other);
  float weight = cut->length * cut->normal[cut->axis];

  cut->first_fringe = MAX (-1, -cut->place);
  for (int i = cut->first_fringe; i < MIN (3, size - cut->place); i++)
    {
      float tail = find_tail (slant * fabsf ((float) i - cut->gaps[0]), wide, narrow);

      if (tail > 0)
        cut->fringe[cut->n_fringe++] = (i > 0 ? -weight : weight) * tail;
      else
        cut->first_fringe += cut->n_fringe == 0;
    }
}

typedef struct
{
  const ChiaroCuts  *cuts;
  const GArray      *knots;
  const ChiaroPlane *shape;
} Coloring;

static void
color_segments (int first, int end, gpointer data)
{
  const Coloring   *job = data;
  const ChiaroCuts *self = job->cuts;

  for (ChiaroCut *cut = self->all + self->firsts[first]; cut < self->all + self->firsts[end]; cut++)
    {
      const ChiaroKnot *from = chiaro_knot (job->knots, cut->segment),
                       *to = chiaro_knot (job->knots, from->next);
      float blur = chiaro_knot_get_drawn_blur (from);

      cut->share /= self->lengths[cut->segment];
      cut->length = find_length (cut->normal[cut->axis]);
      cut->blur = blur + cut->share * (chiaro_knot_get_drawn_blur (to) - blur);
      for (int side = 0; side < 2; side++)
        cut->colors[side] = chiaro_lanes_mix (from->colors[side], to->colors[side], cut->share);
      if (cut->length > 0)
        antialias (cut, get_extent (job->shape, cut->axis));
    }
}

static void
tie (ChiaroCuts *self, ChiaroLaplace *laplace)
{
  for (int i = 0; i < self->n; i++)
    for (int k = 0; k < 2; k++)
      {
        const ChiaroCut *cut = &self->all[i];
        int             *nearest = &self->nearest[cut->pixels[k]][2 * cut->axis + k];

        if (! *nearest || cut->gaps[k] < self->all[*nearest - 1].gaps[k])
          *nearest = 1 + i;
      }

  for (int i = 0; i < self->n; i++)
    {
      ChiaroCut *cut = &self->all[i];

      laplace->stencils[cut->pixels[0]].links[cut->axis] = 0;
      for (int k = 0; k < 2; k++)
        if (self->nearest[cut->pixels[k]][2 * cut->axis + k] == 1 + i &&
            (guint) (cut->place + k) < (guint) get_extent (&laplace->shape, cut->axis))
          {
            cut->ties[k] = 1 / MAX (cut->gaps[k], LEAST_GAP);
            laplace->stencils[cut->pixels[k]].tie += cut->ties[k];
          }
    }
}

void
chiaro_cuts_find (ChiaroCuts *self, const GArray *knots, ChiaroLaplace *laplace)
{
  if (! self->nearest)
    self->nearest = chiaro_bulk_alloc (chiaro_plane_count (&laplace->shape), sizeof (int[4]), TRUE);
  mend (self, laplace);

  g_free (self->lengths);
  self->lengths = g_new0 (float, knots->len + 1);
  g_free (self->firsts);
  self->firsts = g_new0 (int, knots->len + 1);
  for (int i = 0; i < (int) knots->len; i++)
    {
      if (chiaro_knot (knots, i)->next != CHIARO_NONE)
        cut_segment (self, knots, i, &laplace->shape);
      self->firsts[i + 1] = self->n;
    }
  chiaro_for_bands ((int) knots->len, CHIARO_SEGMENT_WORK, color_segments,
                    &(Coloring) { self, knots, &laplace->shape });
  tie (self, laplace);
  chiaro_laplace_update (laplace);
}
