/* Chooses few chords for each chain, so that the first triangles can be large.
 *
 * A chain strays from its chord by the chord's sagitta. Chords are halved until those of one figure
 * keep several sagittas apart. They then cross no more than the chains do, and there is room to
 * move points out to the chain later. At worst, the chords are the chain's own segments.
 */
#include "drawing/drawing.h"

/* The greatest sagitta, for a chord of length 1. Chosen: an arc of about 25 degrees. */
#define MAX_BULGE 0.055

/* How many times their sagittas two chords keep apart. Chosen. */
#define CLEARANCE 3

typedef struct
{
  int         chain; /* CHIARO_NONE for a dot */
  int         from, to;
  ChiaroPoint ends[2];
  double      sagitta;
  gboolean    is_doomed;
} Chord;

static Chord
make_chord (const ChiaroDrawing *drawing, int chain, int from, int to)
{
  const ChiaroPoint *points = chiaro_drawing_chain (drawing, chain)->line->points;
  Chord              chord = { chain, from, to, { points[from], points[to] }, 0, FALSE };

  for (int i = from + 1; i < to; i++)
    chord.sagitta =
        fmax (chord.sagitta, chiaro_segment_distance (points[i], points[from], points[to]));

  /* Even a straight chord of several segments must give way to one that it would repeat. */
  if (to - from > 1)
    chord.sagitta = MAX (chord.sagitta, FLT_EPSILON);
  chord.is_doomed =
      chord.sagitta > MAX_BULGE * chiaro_point_distance (points[from], points[to]) && to - from > 1;

  return chord;
}

static double
measure_distance (const Chord *a, const Chord *b)
{
  const Chord *pair[] = { a, b };
  double       distance = INFINITY, sides[2] = { 1, 1 };

  for (int i = 0; i < 2; i++)
    for (int k = 0; k < 2; k++)
      {
        const ChiaroPoint *ends = pair[i]->ends;
        ChiaroPoint        p = pair[1 - i]->ends[k];

        sides[i] *= chiaro_triangle_area2 (ends[0], ends[1], p);
        if (! chiaro_point_equal (p, ends[0]) && ! chiaro_point_equal (p, ends[1]))
          distance = fmin (distance, chiaro_segment_distance (p, ends[0], ends[1]));
      }

  return isinf (distance) || (sides[0] < 0 && sides[1] < 0) ? 0 : distance;
}

static gboolean
check_pair (int first, int second, gpointer data)
{
  Chord *a = (Chord *) data + first, *b = (Chord *) data + second;

  if (a->sagitta + b->sagitta > 0 &&
      measure_distance (a, b) < CLEARANCE * (a->sagitta + b->sagitta))
    (a->sagitta > b->sagitta ? a : b)->is_doomed = TRUE;

  return TRUE;
}

static GArray *
list_chords (const ChiaroFigure *figure, const ChiaroDrawing *drawing)
{
  GArray *chords = g_array_new (FALSE, FALSE, sizeof (Chord));

  for (guint b = 0; b < figure->borders->len; b++)
    {
      int           chain = chiaro_figure_border (figure, b)->chain;
      const GArray *cuts = chiaro_drawing_chain (drawing, chain)->cuts;

      for (guint i = 1; i < cuts->len; i++)
        {
          Chord chord = make_chord (drawing, chain, CHIARO_INT (cuts, i - 1), CHIARO_INT (cuts, i));

          g_array_append_val (chords, chord);
        }
    }
  for (guint i = 0; i < figure->dots->len; i++)
    {
      ChiaroPoint dot = drawing->vertices.points[CHIARO_INT (figure->dots, i)];

      g_array_append_vals (chords, &(Chord) { .chain = CHIARO_NONE, .ends = { dot, dot } }, 1);
    }

  return chords;
}

static int
find_middle (const ChiaroPolyline *line, const Chord *chord)
{
  double place = (line->places[chord->from] + line->places[chord->to]) / 2;
  int    middle = chiaro_polyline_find (line, place);

  middle += line->places[middle + 1] - place < place - line->places[middle];
  return CLAMP (middle, chord->from + 1, chord->to - 1);
}

/* Returns how many chords the figure had. */
static guint
halve_crowded (const ChiaroFigure *figure, const ChiaroDrawing *drawing)
{
  g_autoptr (GArray)        array = list_chords (figure, drawing);
  Chord                    *chords = (Chord *) array->data;
  g_autofree ChiaroCapsule *capsules = g_new0 (ChiaroCapsule, array->len + 1);
  gboolean                  any_bulges = FALSE, any_curves = FALSE;

  for (guint i = 0; i < array->len; i++)
    {
      capsules[i] =
          (ChiaroCapsule) { chords[i].ends[0], chords[i].ends[1], CLEARANCE * chords[i].sagitta };
      any_curves |= chords[i].sagitta > 0;
      any_bulges |= chords[i].is_doomed;
    }
  if (any_curves && ! any_bulges)
    chiaro_capsules_visit_pairs (capsules, (int) array->len, check_pair, chords);

  for (guint i = 0; i < array->len && chords[i].chain != CHIARO_NONE; i++)
    {
      const ChiaroChain *chain = chiaro_drawing_chain (drawing, chords[i].chain);

      if (chords[i].from == 0)
        g_array_set_size (chain->cuts, 1);
      if (chords[i].is_doomed)
        g_array_append_vals (chain->cuts, &(int) { find_middle (chain->line, &chords[i]) }, 1);
      g_array_append_val (chain->cuts, chords[i].to);
    }

  return array->len;
}

static guint
count_chords (const ChiaroFigure *figure, const ChiaroDrawing *drawing)
{
  guint n = figure->dots->len;

  for (guint b = 0; b < figure->borders->len; b++)
    n += chiaro_drawing_chain (drawing, chiaro_figure_border (figure, b)->chain)->cuts->len - 1;

  return n;
}

void
chiaro_drawing_find_chords (ChiaroDrawing *drawing)
{
  g_autofree guint *n_checked = g_new0 (guint, drawing->n_figures + 1);

  for (gboolean busy = TRUE; busy && ! g_cancellable_is_cancelled (drawing->monitor.cancellable);)
    {
      busy = FALSE;
      for (int f = 0; f < drawing->n_figures; f++)
        while (n_checked[f] != count_chords (&drawing->figures[f], drawing) &&
               ! g_cancellable_is_cancelled (drawing->monitor.cancellable))
          {
            n_checked[f] = halve_crowded (&drawing->figures[f], drawing);
            busy = TRUE;
          }
    }
}
