/* Decides what each trace is: an outline, a hole in one, or a line of color in some figures.
 * docs/diffusion-mesh.md gives the rules.
 *
 * This comes before welding, so that a figure is never welded to itself and hairlines survive.
 * Traces are judged by sample points; a wrong guess about a sliver only changes how it is grouped.
 */
#include "base/sets.h"
#include "base/sort.h"
#include "drawing/drawing.h"

/* Samples along a trace: one for each pixel, within these bounds. */
#define MIN_SAMPLES 64
#define MAX_SAMPLES 4096

/* A stroke whose ends meet is a line of color if this much of it lies in figures. Chosen. */
#define MOSTLY 0.9

typedef struct
{
  ChiaroDrawing *drawing;
  double        *areas;
  gboolean      *is_hole;
  int           *sets;
  GArray       **members; /* for the first trace of each figure, all of its traces */
} Nesting;

static GArray *
sample (const ChiaroTrace *trace)
{
  const ChiaroPolyline *line = trace->line;
  GArray               *points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  int n = line->length > 0 ? (int) CLAMP (line->length, MIN_SAMPLES, MAX_SAMPLES) : 0;

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint point = chiaro_polyline_at (line, line->length * (i + 0.5) / n);

      g_array_append_val (points, point);
    }
  for (int i = 0; i < trace->n_anchors; i++)
    g_array_append_val (points, line->points[trace->places[i]]);

  return points;
}

static gboolean
is_near (ChiaroPolyline *line, ChiaroPoint p, double reach)
{
  return isfinite (chiaro_polyline_nearest (line, p, reach, NULL));
}

static gboolean
has_breadth (const ChiaroPolyline *line)
{
  ChiaroPoint first = line->points[0], far = first;

  for (int i = 1; i < line->n_points; i++)
    if (chiaro_point_distance (first, line->points[i]) > chiaro_point_distance (first, far))
      far = line->points[i];
  for (int i = 1; i < line->n_points; i++)
    if (fabs (chiaro_triangle_area2 (first, far, line->points[i])) >
        CHIARO_LEAST_WELD * chiaro_point_distance (first, far))
      return TRUE;

  return FALSE;
}

static gboolean
is_outline (const ChiaroTrace *trace)
{
  return ! trace->drawn_open && ! trace->is_two_sided && has_breadth (trace->line);
}

/* Whether some of `trace` is inside `line`, or else outside it, by more than `depth`. */
static gboolean
strays (const ChiaroTrace *trace, ChiaroPolyline *line, gboolean inside, double depth)
{
  g_autoptr (GArray) points = sample (trace);

  for (guint i = 0; i < points->len; i++)
    {
      ChiaroPoint p = g_array_index (points, ChiaroPoint, i);

      if ((chiaro_polyline_winding (line, p) != 0) == inside && ! is_near (line, p, depth))
        return TRUE;
    }

  return FALSE;
}

/* Whether all of `inner` is inside `outer`, or within `slack` of it. */
static gboolean
lies_within (const ChiaroTrace *inner, ChiaroPolyline *outer, double slack)
{
  return chiaro_box_holds (chiaro_box_grow (outer->box, slack), inner->line->box) &&
         ! strays (inner, outer, FALSE, slack);
}

/* Whether `trace` lies on `line` all the way from one anchor to the next. */
static gboolean
runs_along (const ChiaroTrace *trace, ChiaroPolyline *line)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      double from = trace->line->places[trace->places[i]];
      double to = trace->line->places[trace->places[i + 1]];
      int    k = 0;

      while (k <= 4 && is_near (line, chiaro_polyline_at (trace->line, from + (to - from) * k / 4),
                                CHIARO_LEAST_WELD))
        k++;
      if (k > 4 && to - from > 1)
        return TRUE;
    }

  return FALSE;
}

/* The outlines of the same shape whose boxes are near, smallest first. */
static GArray *
find_siblings (Nesting *self, const ChiaroTrace *trace)
{
  GArray       *siblings = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  const GArray *found = chiaro_drawing_find_traces (self->drawing, trace->line->box);

  for (guint i = 0; i < found->len; i++)
    {
      int other = CHIARO_INT (found, i);

      if (self->drawing->traces[other].is_used &&
          self->drawing->traces[other].shape == trace->shape)
        g_array_append_vals (siblings, &(ChiaroKeyed) { self->areas[other], -other }, 1);
    }
  g_array_sort (siblings, chiaro_compare_keyed);

  return siblings;
}

/* Every larger outline has been placed, and is marked as used. */
static void
place_outline (Nesting *self, int index)
{
  ChiaroTrace       *trace = &self->drawing->traces[index];
  g_autoptr (GArray) siblings = find_siblings (self, trace);
  double             weld = self->drawing->weld;

  trace->is_used = TRUE;
  for (guint i = 0;
       i < siblings->len && ! g_cancellable_is_cancelled (self->drawing->monitor.cancellable); i++)
    {
      int                other = -g_array_index (siblings, ChiaroKeyed, i).item;
      const ChiaroTrace *outer = &self->drawing->traces[other];

      if (trace->shape->fill_rule == CHIARO_FILL_NONZERO)
        {
          if (chiaro_sets_find (self->sets, index) != chiaro_sets_find (self->sets, other) &&
              (strays (trace, outer->line, TRUE, weld) || strays (outer, trace->line, TRUE, weld) ||
               lies_within (trace, outer->line, CHIARO_LEAST_WELD)))
            chiaro_sets_join (self->sets, index, other);
        }
      else if (lies_within (trace, outer->line, self->is_hole[other] ? weld : CHIARO_LEAST_WELD))
        {
          self->is_hole[index] = ! self->is_hole[other] && ! runs_along (trace, outer->line);
          if (self->is_hole[index])
            chiaro_sets_join (self->sets, index, other);
          return;
        }
    }
}

typedef enum
{
  IS_INSIDE = 1,
  IS_NEAR = 2
} Position;

static Position
locate (const Nesting *self, int figure, ChiaroPoint p)
{
  const GArray *members = self->members[figure];
  Position      position = 0;
  int           winding = 0;

  for (guint i = 0; i < members->len; i++)
    {
      const ChiaroTrace *trace = &self->drawing->traces[CHIARO_INT (members, i)];

      if (trace->figure == CHIARO_NONE)
        break;
      winding += chiaro_polyline_winding (trace->line, p);
      if (is_near (trace->line, p, self->drawing->weld))
        position = IS_NEAR;
    }
  if (self->drawing->traces[figure].shape->fill_rule == CHIARO_FILL_EVEN_ODD)
    winding %= 2;

  return position | (winding ? IS_INSIDE : 0);
}

/* The figures near an open trace: those of its own shape, then those below it, then the rest. */
static GArray *
rank_figures (Nesting *self, int index)
{
  const ChiaroDrawing *drawing = self->drawing;
  GArray              *ranked = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  const GArray        *found = chiaro_drawing_find_traces (
      drawing, chiaro_box_grow (drawing->traces[index].line->box, drawing->weld));

  for (guint i = 0; i < found->len; i++)
    {
      int figure = drawing->traces[CHIARO_INT (found, i)].figure;
      int class;

      if (figure == CHIARO_NONE)
        continue;
      class =
          2 * (drawing->traces[figure].shape == drawing->traces[index].shape) + (figure < index);
      g_array_append_vals (
          ranked,
          &(ChiaroKeyed) { ABS (figure - index) - (double) class * drawing->n_traces, figure }, 1);
    }
  g_array_sort (ranked, chiaro_compare_keyed);

  return ranked;
}

/* How an open trace lies among the figures. */
typedef struct
{
  GArray *entered, *grazed; /* figures */
  guint   n_samples, n_inside, n_deep, n_near;
} Contacts;

/* A figure is entered unless most of the trace's way through it belongs to one that ranks higher.
 */
static void
find_contacts (Nesting *self, int index, Contacts *result)
{
  g_autoptr (GArray) points = sample (&self->drawing->traces[index]);
  g_autoptr (GArray) ranked = rank_figures (self, index);
  g_autofree guint8 *seen = g_new0 (guint8, points->len);

  for (guint r = 0;
       r < ranked->len && ! g_cancellable_is_cancelled (self->drawing->monitor.cancellable); r++)
    {
      int   figure = g_array_index (ranked, ChiaroKeyed, r).item;
      guint n_inside = 0, n_fresh = 0, n_near = 0;

      if (r > 0 && figure == g_array_index (ranked, ChiaroKeyed, r - 1).item)
        continue;
      for (guint i = 0; i < points->len; i++)
        {
          Position position = locate (self, figure, g_array_index (points, ChiaroPoint, i));

          n_inside += (position & IS_INSIDE) != 0;
          n_fresh += (position & IS_INSIDE) && ! (seen[i] & IS_INSIDE);
          n_near += position != 0;
          result->n_deep += position == IS_INSIDE;
          result->n_near += position && ! seen[i];
          seen[i] |= position;
        }
      result->n_inside += n_fresh;
      if (2 * n_fresh > n_inside)
        g_array_append_val (result->entered, figure);
      else if (n_near > 0 && result->grazed->len == 0)
        g_array_append_val (result->grazed, figure);
    }
  result->n_samples = points->len;
}

static void
start_figure (Nesting *self, int first, int index)
{
  if (! self->members[first])
    self->members[first] = chiaro_ints_new ();
  g_array_append_val (self->members[first], index);
  self->drawing->traces[index].figure = first;
}

static void
close_trace (ChiaroTrace *trace)
{
  g_autoptr (ChiaroPolyline) open = trace->line;
  g_autofree ChiaroPoint    *points = g_new (ChiaroPoint, open->n_points + 1);

  memcpy (points, open->points, open->n_points * sizeof *points);
  points[open->n_points] = points[0];
  trace->line = chiaro_polyline_new (points, open->n_points + 1);
  trace->places[trace->n_anchors] = open->n_points;
}

static void
place_line (Nesting *self, int index)
{
  ChiaroTrace          *trace = &self->drawing->traces[index];
  const ChiaroPolyline *line = trace->line;
  g_autoptr (GArray)    entered = chiaro_ints_new ();
  g_autoptr (GArray)    grazed = chiaro_ints_new ();
  Contacts              found = { .entered = entered, .grazed = grazed };
  gboolean ends_meet = chiaro_point_distance (line->points[0], line->points[line->n_points - 1]) <=
                       self->drawing->weld;
  const GArray *figures;

  find_contacts (self, index, &found);
  if (! trace->is_two_sided && has_breadth (line) &&
      (ends_meet ? found.n_inside < MOSTLY * found.n_samples
                 : found.n_deep == 0 && found.n_near < found.n_samples))
    {
      close_trace (trace);
      start_figure (self, index, index);
      trace->is_used = TRUE;
      return;
    }

  figures = entered->len > 0 ? entered : grazed;
  for (guint i = 0; i < figures->len; i++)
    g_array_append_val (self->members[CHIARO_INT (figures, i)], index);
  trace->is_used = figures->len > 0;
}

/* Until now a figure has been known by its first trace. */
static void
number_figures (Nesting *self)
{
  ChiaroDrawing *drawing = self->drawing;

  drawing->figures = g_new0 (ChiaroFigure, drawing->n_traces + 1);
  for (int first = 0; first < drawing->n_traces; first++)
    if (self->members[first])
      {
        ChiaroFigure *figure = &drawing->figures[drawing->n_figures];

        figure->shape = drawing->traces[first].shape;
        figure->traces = self->members[first];
        for (guint i = 0; i < figure->traces->len; i++)
          if (chiaro_figure_trace (figure, drawing, i)->figure != CHIARO_NONE)
            chiaro_figure_trace (figure, drawing, i)->figure = drawing->n_figures;
        drawing->n_figures++;
      }
}

/* Takes the traces largest first, since those may hold the others. */
static void
place_all (Nesting          *self,
           ChiaroDrawingStep step,
           GArray           *ranked,
           void (*place) (Nesting *self, int index))
{
  g_array_sort (ranked, chiaro_compare_keyed);
  for (guint i = 0; i < ranked->len && chiaro_drawing_goes_on (self->drawing, step, i, ranked->len);
       i++)
    place (self, g_array_index (ranked, ChiaroKeyed, i).item);
}

static void
place_in_last (Nesting *self)
{
  int last = self->drawing->n_traces - 1;

  start_figure (self, last, last);
  self->drawing->traces[last].is_used = TRUE;
  for (int i = 0; i < last; i++)
    if (! self->drawing->enclosure.omits_outlines || ! is_outline (&self->drawing->traces[i]))
      {
        self->drawing->traces[i].is_used = TRUE;
        g_array_append_val (self->members[last], i);
      }
  number_figures (self);
}

void
chiaro_drawing_find_figures (ChiaroDrawing *drawing)
{
  int                  n = drawing->n_traces;
  g_autofree double   *areas = g_new0 (double, n + 1);
  g_autofree gboolean *is_hole = g_new0 (gboolean, n + 1);
  g_autofree int      *sets = chiaro_sets_new (n);
  g_autofree GArray  **members = g_new0 (GArray *, n + 1);
  g_autoptr (GArray)   outlines = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  g_autoptr (GArray)   lines = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));
  Nesting              self = { drawing, areas, is_hole, sets, members };

  if (drawing->enclosure.shapes)
    {
      place_in_last (&self);
      return;
    }

  for (int i = 0; i < n; i++)
    {
      const ChiaroPolyline *line = drawing->traces[i].line;
      ChiaroBox             box = line->box;

      areas[i] = (float) fabs (chiaro_polyline_area (line));
      if (is_outline (&drawing->traces[i]))
        g_array_append_vals (outlines, &(ChiaroKeyed) { -areas[i], i }, 1);
      else
        g_array_append_vals (lines, &(ChiaroKeyed) { -(box.x1 - box.x0) * (box.y1 - box.y0), i },
                             1);
    }

  place_all (&self, CHIARO_STEP_OUTLINES, outlines, place_outline);
  for (int i = 0; i < n; i++)
    if (drawing->traces[i].is_used)
      start_figure (&self, chiaro_sets_find (sets, i), i);
  place_all (&self, CHIARO_STEP_LINES, lines, place_line);
  number_figures (&self);
}
