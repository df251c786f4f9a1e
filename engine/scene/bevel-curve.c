#include "scene/bevel-curve.h"

#include "geometry/point.h"

/* Between the x of two points. Chosen: it keeps slopes finite, and allows what looks like a step.
 */
#define LEAST_RUN 1e-6

static gboolean
fail (const char *place, GError **error)
{
  return chiaro_fail (
      error, CHIARO_ERROR_INVALID,
      _ ("%s must be 2 to %d points from left to right, each an x and a y from 0 to 1."), place,
      CHIARO_MAX_BEVEL_POINTS);
}

gboolean
chiaro_bevel_curve_check (const ChiaroBevelCurve *curve, const char *place, GError **error)
{
  if (curve->n_points < 0 || curve->n_points == 1 || curve->n_points > CHIARO_MAX_BEVEL_POINTS)
    return fail (place, error);

  for (int i = 0; i < curve->n_points; i++)
    {
      ChiaroPoint p = curve->points[i];

      if (! (p.x >= (i > 0 ? curve->points[i - 1].x + LEAST_RUN : 0) && p.x <= 1 && p.y >= 0 &&
             p.y <= 1))
        return fail (place, error);
    }

  return TRUE;
}

gboolean
chiaro_bevel_curve_set (ChiaroBevelCurve *curve,
                        const double     *numbers,
                        guint             n_numbers,
                        const char       *place,
                        GError          **error)
{
  ChiaroBevelCurve result = { .n_points = (int) n_numbers / 2 };

  if (n_numbers == 0 || n_numbers % 2 != 0 || n_numbers > 2 * CHIARO_MAX_BEVEL_POINTS)
    return fail (place, error);

  memcpy (result.points, numbers, n_numbers * sizeof *numbers);
  if (! chiaro_bevel_curve_check (&result, place, error))
    return FALSE;

  *curve = result;
  return TRUE;
}

gboolean
chiaro_bevel_curve_parse (ChiaroBevelCurve *curve, const char *text, GError **error)
{
  static const char place[] = "profile-curve", separators[] = " ,;\t\r\n";
  double            numbers[2 * CHIARO_MAX_BEVEL_POINTS];
  guint             n = 0;

  for (text += strspn (text, separators); *text; text += strspn (text, separators))
    {
      char *end;

      if (n == G_N_ELEMENTS (numbers))
        return fail (place, error);
      numbers[n++] = g_ascii_strtod (text, &end);
      if (end == text)
        return fail (place, error);
      text = end;
    }

  return n > 0 ? chiaro_bevel_curve_set (curve, numbers, n, place, error)
               : chiaro_bevel_curve_set (curve, (double[]) { 0, 0, 1, 1 }, 4, place, error);
}

char *
chiaro_bevel_curve_to_string (const ChiaroBevelCurve *curve)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < curve->n_points; i++)
    {
      char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];

      g_string_append_printf (text, "%s%s,%s", i > 0 ? " " : "",
                              g_ascii_formatd (x, sizeof x, "%.15g", curve->points[i].x),
                              g_ascii_formatd (y, sizeof y, "%.15g", curve->points[i].y));
    }

  return g_string_free (text, FALSE);
}

gboolean
chiaro_bevel_curve_equal (const ChiaroBevelCurve *a, const ChiaroBevelCurve *b)
{
  for (int i = 0; i < MIN (a->n_points, b->n_points); i++)
    if (! chiaro_point_equal (a->points[i], b->points[i]))
      return FALSE;

  return a->n_points == b->n_points;
}
