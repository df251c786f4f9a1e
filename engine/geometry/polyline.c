#include "geometry/polyline.h"

#include "base/sort.h"

/* Segments in one box of the tree. */
#define RUN 16

ChiaroPolyline *
chiaro_polyline_new (const ChiaroPoint *points, int n_points)
{
  ChiaroPolyline *line = g_atomic_rc_box_new0 (ChiaroPolyline);

  line->n_points = n_points;
  line->points = g_memdup2 (points, n_points * sizeof *points);
  line->places = g_new (double, n_points);
  line->box = CHIARO_BOX_EMPTY;
  for (int i = 0; i < n_points; i++)
    {
      line->length += chiaro_point_distance (points[MAX (i - 1, 0)], points[i]);
      line->places[i] = line->length;
      chiaro_box_add (&line->box, points[i]);
    }

  return line;
}

ChiaroPolyline *
chiaro_polyline_ref (ChiaroPolyline *line)
{
  return g_atomic_rc_box_acquire (line);
}

static void
clear (gpointer data)
{
  ChiaroPolyline *line = data;

  g_free (line->points);
  g_free (line->places);
  chiaro_box_tree_free (line->tree);
  g_clear_pointer (&line->found, g_array_unref);
}

void
chiaro_polyline_unref (ChiaroPolyline *line)
{
  if (line)
    g_atomic_rc_box_release_full (line, clear);
}

int
chiaro_polyline_find (const ChiaroPolyline *line, double place)
{
  return chiaro_find_place (line->places, line->n_points, place);
}

ChiaroPoint
chiaro_polyline_at (const ChiaroPolyline *line, double place)
{
  int i = chiaro_polyline_find (line, place);

  if (i == line->n_points - 1 || place <= line->places[i])
    return line->points[i];

  return chiaro_point_mix (line->points[i], line->points[i + 1],
                           (place - line->places[i]) / (line->places[i + 1] - line->places[i]));
}

void
chiaro_polyline_list (const ChiaroPolyline *line, double from, double to, GArray *points)
{
  int first = chiaro_polyline_find (line, MIN (from, to)) + 1;
  int last = chiaro_polyline_find (line, MAX (from, to));

  last -= line->places[last] == MAX (from, to);
  for (int i = first; i <= last; i++)
    g_array_append_val (points, line->points[from < to ? i : first + last - i]);
}

double
chiaro_polyline_area (const ChiaroPolyline *line)
{
  double twice = 0;

  for (int i = 2; i < line->n_points; i++)
    twice += chiaro_triangle_area2 (line->points[0], line->points[i - 1], line->points[i]);

  return twice / 2;
}

/* The runs of segments that may overlap `box`, until the next call. */
static const int *
search (ChiaroPolyline *line, ChiaroBox box, guint *n_found)
{
  static const int only = 0;

  *n_found = 1;
  if (line->n_points <= RUN)
    return &only;

  if (! line->tree)
    {
      int                   n_runs = (line->n_points + RUN - 1) / RUN;
      g_autofree ChiaroBox *boxes = g_new (ChiaroBox, n_runs);

      for (int run = 0; run < n_runs; run++)
        {
          boxes[run] = CHIARO_BOX_EMPTY;
          for (int i = run * RUN; i <= MIN ((run + 1) * RUN, line->n_points - 1); i++)
            chiaro_box_add (&boxes[run], line->points[i]);
        }
      line->tree = chiaro_box_tree_new (boxes, n_runs);
      line->found = g_array_new (FALSE, FALSE, sizeof (int));
    }

  chiaro_box_tree_query (line->tree, box, line->found);
  *n_found = line->found->len;
  return (const int *) line->found->data;
}

int
chiaro_polyline_winding (ChiaroPolyline *line, ChiaroPoint p)
{
  int        winding = 0;
  const int *runs;
  guint      n_runs;

  if (! chiaro_box_contains (line->box, p))
    return 0;

  runs = search (line, (ChiaroBox) { p.x, p.y, line->box.x1, p.y }, &n_runs);
  for (guint k = 0; k < n_runs; k++)
    {
      int first = runs[k] * RUN;

      for (int i = first; i < MIN (first + RUN, line->n_points - 1); i++)
        {
          ChiaroPoint a = line->points[i], b = line->points[i + 1];
          int         direction = (b.y > p.y) - (a.y > p.y);

          if (direction && direction * chiaro_triangle_area2 (a, b, p) > 0)
            winding += direction;
        }
    }

  return winding;
}

double
chiaro_polyline_nearest (ChiaroPolyline *line, ChiaroPoint p, double reach, double *place)
{
  ChiaroBox  box = chiaro_box_around (p, p, reach);
  double     nearest = INFINITY;
  const int *runs;
  guint      n_runs;

  if (! chiaro_boxes_overlap (line->box, box))
    return nearest;

  runs = search (line, box, &n_runs);
  for (guint k = 0; k < n_runs; k++)
    {
      int first = runs[k] * RUN;

      for (int i = first; i < MIN (first + RUN, MAX (line->n_points - 1, 1)); i++)
        {
          int    next = MIN (i + 1, line->n_points - 1);
          double t, distance;

          if (! chiaro_boxes_overlap (box,
                                      chiaro_box_around (line->points[i], line->points[next], 0)))
            continue;

          t = chiaro_point_project (p, line->points[i], line->points[next]);
          distance =
              chiaro_point_distance (p, chiaro_point_mix (line->points[i], line->points[next], t));
          if (distance > reach || distance >= nearest)
            continue;
          nearest = distance;
          if (place)
            *place = line->places[i] + t * (line->places[next] - line->places[i]);
        }
    }

  return nearest;
}
