/* Shortens traced columns, which can never make strips overlap. */
#include "modes/shading/columns.h"

#define MAX_UNTANGLINGS 200

/* A column is spare if its neighbors are within this share of its length. Chosen by eye. */
#define CROWDED 0.15

/* In px: kept clear of the medial axis, besides the shortfall. Derived: about how far that bends
 * between the closest columns. */
#define MARGIN 0.15

/* How much longer a column may be than its neighbor, for each px between them. Chosen by eye. */
#define MAX_GROWTH 1.6

/* In px: round a bend, a shorter column grows as one of this length does. Chosen: a tiny notch then
 * leaves no dent. */
#define SHORT 16

/* As a share of their lengths: columns that cross this near their tips only meet. Chosen: above
 * rounding. */
#define AT_TIP 1e-9

/* Shortens two columns that cross to where they do. Returns whether they did. */
static gboolean
uncross (ChiaroColumn *a, ChiaroColumn *b)
{
  ChiaroPoint first = chiaro_point_sub (a->tip, a->foot),
              second = chiaro_point_sub (b->tip, b->foot);
  ChiaroPoint between = chiaro_point_sub (b->foot, a->foot);
  double      converging = chiaro_point_cross (first, second);
  double      s = chiaro_point_cross (between, second) / converging,
         t = chiaro_point_cross (between, first) / converging;

  if (! (converging > 0 && s > 0 && t > 0 && MIN (s, t) < 1 - AT_TIP))
    return FALSE;

  if (s < 1)
    a->tip = chiaro_point_step (a->foot, first, s);
  if (t < 1)
    b->tip = chiaro_point_step (b->foot, second, t);

  return TRUE;
}

/* The slack lets a few columns pass the center of their curve's bend. */
static void
untangle (GArray *columns)
{
  ChiaroColumn *all = (ChiaroColumn *) columns->data;
  gboolean      any = TRUE;

  for (int round = 0; any && round < MAX_UNTANGLINGS; round++)
    {
      any = FALSE;
      for (guint i = 0; i < columns->len; i++)
        any |= uncross (&all[i], &all[(i + 1) % columns->len]);
    }
}

/* The most that `column` may be, beside one that has been cut to `length`. */
static double
find_limit (const ChiaroColumn *column, const ChiaroColumn *beside, double length)
{
  ChiaroPoint own = chiaro_point_sub (column->tip, column->foot);
  ChiaroPoint other = chiaro_point_sub (beside->tip, beside->foot);
  double      apart = chiaro_point_distance (column->foot, beside->foot);

  if (chiaro_point_equal (column->tip, beside->tip))
    return chiaro_point_length (own) * length / chiaro_point_length (other) + MAX_GROWTH * apart;

  return length + MAX_GROWTH * (apart + fmax (length, SHORT) *
                                            chiaro_point_distance (chiaro_point_unit (own),
                                                                   chiaro_point_unit (other)));
}

/* Beyond the ends of two close curves, the medial axis runs almost along the columns. Strips that
 * followed it would leave a narrow groove between them, as long as their extent. */
static void
taper (ChiaroColumn *columns, int n)
{
  g_autofree double *lengths = g_new0 (double, n);

  for (int i = 0; i < n; i++)
    lengths[i] = chiaro_point_distance (columns[i].foot, columns[i].tip);

  for (int k = 0; k < CHIARO_SWEEPS * n; k++)
    {
      int beside, i = chiaro_sweep (k, n, &beside);

      if (columns[beside].is_on && lengths[beside] > 0)
        lengths[i] = fmin (lengths[i], find_limit (&columns[i], &columns[beside], lengths[beside]));
    }

  for (int i = 0; i < n; i++)
    if (lengths[i] > 0)
      {
        double margin = columns[i].disc.wall != CHIARO_NONE ? fmin (MARGIN, lengths[i] / 2) : 0;

        columns[i].tip =
            chiaro_point_mix (columns[i].foot, columns[i].tip,
                              (CHIARO_SHORTFALL * lengths[i] - margin) /
                                  chiaro_point_distance (columns[i].foot, columns[i].tip));
      }
}

/* Columns crowd where the medial axis branches, and once that is found most of them add nothing. */
static void
thin_out (GArray *columns)
{
  ChiaroColumn *all = (ChiaroColumn *) columns->data;
  guint         n_kept = 1;

  for (guint i = 1; i < columns->len; i++)
    {
      const ChiaroColumn *before = &all[n_kept - 1], *after = &all[(i + 1) % columns->len];
      double              length = chiaro_point_distance (all[i].foot, all[i].tip);

      if (all[i].is_vertex || all[i].is_on != before->is_on || all[i].is_on != after->is_on ||
          chiaro_point_distance (before->foot, after->foot) > CROWDED * length ||
          chiaro_point_distance (before->tip, after->tip) > CROWDED * length ||
          chiaro_segment_distance (all[i].tip, before->tip, after->tip) >
              (1 - CHIARO_SHORTFALL) / 4 * length)
        all[n_kept++] = all[i];
    }
  g_array_set_size (columns, n_kept);
}

void
chiaro_columns_trim (GArray *columns)
{
  untangle (columns);
  taper ((ChiaroColumn *) columns->data, (int) columns->len);
  thin_out (columns);
}
