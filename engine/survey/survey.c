#include "survey/survey.h"

#include "modes/contour/letter-size.h"
#include "modes/shading/bases.h"

/* In px and radians: fine enough to draw a region's border. */
#define FLATNESS ((ChiaroFlatness) { 0.05, 0.2 })

static GPtrArray *
make_lines (void)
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
chiaro_survey_add_area (ChiaroSurvey *survey)
{
  ChiaroArea *area = g_new (ChiaroArea, 1);

  *area = (ChiaroArea) { .lines = make_lines (), .anchors = chiaro_ints_new () };
  g_ptr_array_add (survey->areas, area);

  return area;
}

static void
add_region (ChiaroSurvey *survey, const ChiaroSheet *sheet)
{
  ChiaroArea        *area = chiaro_survey_add_area (survey);
  const ChiaroRings *rings = sheet->outline;

  area->color = *(const ChiaroColor *) sheet->paint;
  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
      int                start = chiaro_rings_start (rings, ring);

      g_array_append_vals (points, rings->points + start, rings->ends[ring] - start);
      g_array_append_val (points, rings->points[start]);
      g_ptr_array_add (area->lines,
                       chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len));
    }
}

static void
survey_shading (ChiaroSurvey *survey, const ChiaroObject *object, GCancellable *cancellable)
{
  g_auto (ChiaroCurves)     curves = chiaro_curves_new (object);
  g_autoptr (ChiaroNetwork) network =
      chiaro_network_new (object, &curves, FLATNESS, cancellable, NULL);
  g_autoptr (ChiaroSurface) regions = chiaro_surface_new (FALSE);

  if (! network)
    return;

  g_array_set_size (survey->sides, curves.n_curves);
  for (const ChiaroLink *link = network->links; link < network->links + network->n_links; link++)
    if (link->line && link->is_on)
      g_array_index (survey->sides, guint, link->curve) |= 1 << link->hand;

  chiaro_surface_add_regions (regions, network, chiaro_object_get_seeds (object));
  for (guint i = 0; i < regions->sheets->len; i++)
    add_region (survey, regions->sheets->pdata[i]);
}

static double
spread_nowhere (double size, gconstpointer unused)
{
  return 0;
}

/* In `outline`, each polygon's holes follow it. */
static void
survey_letters (ChiaroSurvey *survey, const ChiaroRings *outline)
{
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  g_autofree double    *sizes = NULL;
  double                least = INFINITY;

  for (int i = 0, end; i < outline->n_rings; i++)
    {
      ChiaroRings ring = chiaro_rings_view (outline, i, &end);

      if (i == 0 || chiaro_rings_area (&ring) > 0)
        g_ptr_array_add (polygons, chiaro_rings_new ());
      chiaro_rings_append (polygons->pdata[polygons->len - 1], &ring);
    }

  sizes = chiaro_polygons_letter_sizes (polygons, spread_nowhere, NULL);
  for (guint i = 0; i < polygons->len; i++)
    {
      ChiaroBox box = chiaro_rings_bounds (polygons->pdata[i]);

      if (chiaro_box_contains (box, survey->peak) && chiaro_box_size (box) < least)
        {
          least = chiaro_box_size (box);
          survey->letter_size = sizes[i];
          survey->letter_depth = chiaro_polygon_letter_depth (polygons->pdata[i], survey->depth);
        }
    }
}

static void
survey_contour (ChiaroSurvey *survey, const ChiaroSheet *sheet)
{
  const ChiaroPoint *points = (const ChiaroPoint *) sheet->points->data;
  double             least = INFINITY;

  for (guint i = 0; i < sheet->points->len; i++)
    if (g_array_index (sheet->values, float, (gsize) i * sheet->n_values) > survey->depth)
      {
        survey->depth = g_array_index (sheet->values, float, (gsize) i * sheet->n_values);
        survey->peak = points[i];
      }

  for (guint i = 0; i < sheet->rims->len; i++)
    {
      const int  *ends = g_array_index (sheet->rims, ChiaroRim, i).ends;
      ChiaroPoint foot =
          chiaro_point_mix (points[ends[0]], points[ends[1]],
                            chiaro_point_project (survey->peak, points[ends[0]], points[ends[1]]));

      /* Of equals, the leftmost. */
      double distance =
          chiaro_point_distance (foot, survey->peak) + 0.01 * (foot.x - survey->peak.x);

      if (distance < least)
        {
          least = distance;
          survey->foot = foot;
        }
    }

  survey_letters (survey, sheet->outline);
}

ChiaroSurvey *
chiaro_survey_new (const ChiaroObject  *object,
                   const ChiaroSurface *surface,
                   GCancellable        *cancellable)
{
  ChiaroSurvey *survey = g_new (ChiaroSurvey, 1);

  *survey = (ChiaroSurvey) {
    .areas = g_ptr_array_new_with_free_func (free_area),
    .colors = g_array_new (FALSE, TRUE, sizeof (ChiaroColor)),
    .shared = make_lines (),
    .missed = make_lines (),
    .sides = g_array_new (FALSE, TRUE, sizeof (guint)),
  };

  if (object && object->settings.mode == CHIARO_MODE_DIFFUSION_MESH)
    chiaro_survey_mesh (survey, object, cancellable);
  else if (object && object->settings.mode == CHIARO_MODE_SHADING_CURVES)
    survey_shading (survey, object, cancellable);
  else if (object && surface && object->settings.mode == CHIARO_MODE_CONTOUR)
    survey_contour (survey, surface->sheets->pdata[0]);

  return survey;
}

void
chiaro_survey_free (ChiaroSurvey *survey)
{
  if (! survey)
    return;

  g_ptr_array_unref (survey->areas);
  g_array_unref (survey->colors);
  g_ptr_array_unref (survey->shared);
  g_ptr_array_unref (survey->missed);
  g_array_unref (survey->sides);
  g_free (survey);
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
chiaro_survey_find_area (const ChiaroSurvey *survey, ChiaroPoint p)
{
  for (guint i = survey->areas->len; i-- > 0;)
    if (chiaro_area_contains (survey->areas->pdata[i], p))
      return survey->areas->pdata[i];

  return NULL;
}
