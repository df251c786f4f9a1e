#include "modes/contour/area-edit.h"

#include "geometry/flatten.h"

/* Chosen: what a click changes, and how high clicks can take an area. */
#define RISE_STEP 0.5
#define MOST_RISE 4

void
chiaro_analysis_add_flats (ChiaroAnalysis *analysis, const ChiaroObject *object)
{
  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];
      ChiaroArea        *area = shape->area.is_set ? chiaro_analysis_add_area (analysis) : NULL;

      for (guint s = 0; area && s < shape->strokes->len; s++)
        {
          g_autoptr (GArray) points = chiaro_stroke_flatten (
              &g_array_index (shape->strokes, ChiaroStroke, s),
              (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, CHIARO_MAX_POINTS, NULL);

          area->shape = i;
          g_ptr_array_add (area->lines,
                           chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len));
        }
    }
}

/* NULL if there is none at the point. The analysis may be of other shapes for a moment. */
static ChiaroFlatArea *
find (const ChiaroEditState *state, const ChiaroPoint *point)
{
  const ChiaroArea *area = point ? chiaro_analysis_find_area (state->analysis, *point) : NULL;
  ChiaroShape      *shape = area && area->shape < state->draft->shapes->len
                                ? state->draft->shapes->pdata[area->shape]
                                : NULL;

  return shape && shape->area.is_set ? &shape->area : NULL;
}

static int
has_areas (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return chiaro_shapes_have_areas (state->draft->shapes);
}

static int
can_skew (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return state->draft->settings.contour.surface == CHIARO_SURFACE_BEVEL;
}

static int
is_on_area (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return find (state, points) != NULL;
}

/* Ink and merged areas have no height of their own. */
static double
get_rise (const ChiaroFlatArea *area)
{
  return area->is_ink || area->is_merged ? 0 : area->rise;
}

static void
set_rise (ChiaroFlatArea *area, double rise)
{
  *area = (ChiaroFlatArea) { .is_set = TRUE,
                             .is_ink = area->is_ink && rise <= 0,
                             .rise = CLAMP (rise, 0, MOST_RISE) };
}

static void
flatten (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  ChiaroFlatArea *area = find (state, points);

  set_rise (area, ! area->is_ink && ! area->is_merged && area->rise == 0);
}

static void
raise_area (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  ChiaroFlatArea *area = find (state, points);

  set_rise (area, get_rise (area) > 0 ? get_rise (area) + RISE_STEP : 1);
}

static void
lower_area (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  set_rise (find (state, points), get_rise (find (state, points)) - RISE_STEP);
}

static void
merge (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  ChiaroFlatArea *area = find (state, points);

  area->is_merged = ! area->is_merged;
  area->is_ink = FALSE;
}

const ChiaroAction chiaro_area_actions[] = {
  { "areas", has_areas, NULL },
  { "skew", can_skew, NULL },
  { "flatten", is_on_area, flatten },
  { "raise", is_on_area, raise_area },
  { "lower", is_on_area, lower_area },
  { "merge", is_on_area, merge },
  { 0 },
};
