/* A curve that stops just short of another would pinch the shading there, and let regions leak. It
 * is lengthened rather than moved, so that it stays where it was drawn. */
#include "modes/shading/network.h"

/* The cosine of the widest angle from straight ahead at which an end looks for a curve. Chosen: two
 * parallel lines are not joined. */
#define AHEAD 0.08

/* In px: shorter loops are left out. Chosen: flattening makes them at cusps, and they would dent
 * the strip there. */
#define LEAST_LOOP 0.5

typedef struct
{
  const ChiaroDrawing *drawing;
  double               gap;
} Finder;

static ChiaroPoint
end_of (const ChiaroPolyline *line, int end)
{
  return line->points[end ? line->n_points - 1 : 0];
}

/* The stroke itself counts only well away from the end. */
static ChiaroPolyline *
far_part (const Finder *self, const ChiaroPolyline *line, int end)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  double             kept = MAX (line->length - 3 * self->gap, 0);
  double             stop = end ? kept : line->length - kept;
  ChiaroPoint        first = end_of (line, ! end), last = chiaro_polyline_at (line, stop);

  g_array_append_val (points, first);
  chiaro_polyline_list (line, end ? 0 : line->length, stop, points);
  g_array_append_val (points, last);

  return chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len);
}

/* Returns whether there is one, and the end does not touch a curve already. */
static gboolean
find_target (const Finder *self, int stroke, int end, ChiaroPoint *target)
{
  const ChiaroPolyline      *line = self->drawing->traces[stroke].line;
  ChiaroPoint                tip = end_of (line, end);
  ChiaroPoint                heading = chiaro_point_unit (chiaro_point_sub (
      tip, chiaro_polyline_at (line, end ? line->length - self->gap : self->gap)));
  g_autoptr (ChiaroPolyline) own = far_part (self, line, end);
  const GArray              *found =
      chiaro_drawing_find_traces (self->drawing, chiaro_box_around (tip, tip, self->gap));
  double least = INFINITY;

  for (guint i = 0; i < found->len; i++)
    {
      ChiaroPolyline *other =
          CHIARO_INT (found, i) == stroke ? own : self->drawing->traces[CHIARO_INT (found, i)].line;
      double place = 0;
      double distance =
          other->length > 0 ? chiaro_polyline_nearest (other, tip, self->gap, &place) : INFINITY;
      ChiaroPoint nearest = chiaro_polyline_at (other, place);

      if (distance < least &&
          (distance <= CHIARO_LEAST_WELD ||
           chiaro_point_dot (heading, chiaro_point_sub (nearest, tip)) > AHEAD * distance))
        {
          least = distance;
          *target = nearest;
        }
    }

  return least > CHIARO_LEAST_WELD && isfinite (least);
}

static void
add_stroke (const Finder       *self,
            int                 index,
            const ChiaroStroke *stroke,
            ChiaroShape        *shape,
            gboolean           *leads)
{
  const ChiaroPolyline *line = self->drawing->traces[index].line;
  g_autoptr (GArray)    anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  gboolean              closed =
      stroke->closed || (line->length > 4 * self->gap &&
                         chiaro_point_distance (end_of (line, 0), end_of (line, 1)) <= self->gap);

  g_array_append_vals (anchors, stroke->anchors, stroke->n_anchors);
  for (int end = 0; end < 2 && ! stroke->closed; end++)
    {
      ChiaroAnchor *outer = &g_array_index (anchors, ChiaroAnchor, end ? anchors->len - 1 : 0);
      ChiaroPoint   target;

      *(end ? &outer->out : &outer->in) = outer->point;
      if (! closed && line->length > 0 && find_target (self, index, end, &target))
        {
          g_array_insert_vals (anchors, end ? anchors->len : 0,
                               &(ChiaroAnchor) { target, target, target }, 1);
          *leads |= ! end;
        }
    }

  chiaro_shape_add_stroke (shape, (ChiaroAnchor *) anchors->data, anchors->len, closed, NULL);
}

GPtrArray *
chiaro_drawing_close_gaps (const ChiaroDrawing *drawing, double gap, gboolean *leads)
{
  GPtrArray *copies = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  int        index = 0;

  for (guint i = 0; i < drawing->shapes->len; i++)
    {
      const ChiaroShape *shape = drawing->shapes->pdata[i];

      g_ptr_array_add (copies, chiaro_shape_new (shape->fill_rule));
      for (guint s = 0; s < shape->strokes->len; s++, index++)
        add_stroke (&(Finder) { drawing, MAX (gap, CHIARO_LEAST_WELD) }, index,
                    &g_array_index (shape->strokes, ChiaroStroke, s), copies->pdata[i],
                    &leads[index]);
    }

  return copies;
}

static gboolean
is_short_end (const int *degrees, const ChiaroChain *chain, double gap)
{
  return chain->line->length <= gap &&
         (degrees[chain->ends[0]] == 1 || degrees[chain->ends[1]] == 1);
}

/* A short end overshoots only where two longer chains meet, so that a small cross is kept. */
guint8 *
chiaro_drawing_find_strays (const ChiaroDrawing *drawing, double gap)
{
  g_autofree int *all = g_new0 (int, drawing->vertices.n_points + 1);
  g_autofree int *longer = g_new0 (int, drawing->vertices.n_points + 1);
  int             n = (int) drawing->chains->len;
  guint8         *is_stray = g_new0 (guint8, n + 1);

  for (int i = 0; i < 2 * n; i++)
    all[chiaro_drawing_chain (drawing, i / 2)->ends[i % 2]]++;
  for (int i = 0; i < 2 * n; i++)
    longer[chiaro_drawing_chain (drawing, i / 2)->ends[i % 2]] +=
        ! is_short_end (all, chiaro_drawing_chain (drawing, i / 2), gap);

  for (int i = 0; i < n; i++)
    {
      const ChiaroChain *chain = chiaro_drawing_chain (drawing, i);

      is_stray[i] = chain->ends[0] == chain->ends[1]
                        ? chain->line->length < LEAST_LOOP
                        : is_short_end (all, chain, gap) &&
                              longer[chain->ends[0]] + longer[chain->ends[1]] >= 2;
    }

  return is_stray;
}
