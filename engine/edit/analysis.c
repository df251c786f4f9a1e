#include "edit/analysis.h"

GPtrArray *
chiaro_polylines_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_polyline_unref);
}

static void
free_area (gpointer data)
{
  ChiaroArea *area = data;

  g_ptr_array_unref (area->lines);
  g_array_unref (area->anchors);
  g_free (area);
}

ChiaroArea *
chiaro_analysis_add_area (ChiaroAnalysis *analysis)
{
  ChiaroArea *area = g_new (ChiaroArea, 1);

  *area = (ChiaroArea) { .lines = chiaro_polylines_new (),
                         .anchors = g_array_new (FALSE, FALSE, sizeof (int)) };
  g_ptr_array_add (analysis->areas, area);

  return area;
}

ChiaroAnalysis *
chiaro_analysis_new (void)
{
  return g_memdup2 (&(ChiaroAnalysis) { .areas = g_ptr_array_new_with_free_func (free_area) },
                    sizeof (ChiaroAnalysis));
}

void
chiaro_analysis_free (ChiaroAnalysis *analysis)
{
  if (! analysis)
    return;

  g_ptr_array_unref (analysis->areas);
  g_clear_pointer (&analysis->facts, analysis->free_facts);
  g_free (analysis);
}

gboolean
chiaro_area_contains (const ChiaroArea *area, ChiaroPoint p)
{
  gboolean is_inside = FALSE;

  for (guint k = 0; k < area->lines->len; k++)
    {
      const ChiaroPolyline *line = area->lines->pdata[k];

      for (int i = 1;
           i < line->n_points && p.y >= line->box.y0 && p.y <= line->box.y1 && p.x <= line->box.x1;
           i++)
        {
          ChiaroPoint a = line->points[i - 1], b = line->points[i];

          is_inside ^=
              (a.y > p.y) != (b.y > p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (b.y > a.y);
        }
    }

  return is_inside;
}

const ChiaroArea *
chiaro_analysis_find_area (const ChiaroAnalysis *analysis, ChiaroPoint p)
{
  for (guint i = analysis ? analysis->areas->len : 0; i-- > 0;)
    if (chiaro_area_contains (analysis->areas->pdata[i], p))
      return analysis->areas->pdata[i];

  return NULL;
}
