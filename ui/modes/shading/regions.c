#include "ui/modes/shading/regions.h"

#include "modes/shading/shading.h"
#include "ui/tools/selection.h"

/* NULL if an undo has taken the region away. */
static const ChiaroArea *
get_selected (const ChiaroDocument *document, guint i)
{
  return chiaro_survey_find_area (document->survey,
                                  g_array_index (document->regions, ChiaroPoint, i));
}

static void
click (ChiaroGesture *gesture)
{
  ChiaroDocument   *document = gesture->document;
  const ChiaroArea *area = chiaro_survey_find_area (document->survey, gesture->start);
  guint             i = 0;

  if (chiaro_band_finish (gesture))
    return;

  while (i < document->regions->len && get_selected (document, i) != area)
    i++;
  chiaro_marks_set_all (chiaro_document_get_draft (document), CHIARO_MARK_NONE);
  if (chiaro_selection_begin_click (gesture, i < document->regions->len))
    g_array_append_val (document->regions, gesture->start);
  else
    g_array_remove_index (document->regions, i);
}

const ChiaroGrip chiaro_region_grip = {
  N_ ("Click to color this region, with Shift to add it. Drag to select several anchors."),
  .draw = chiaro_band_draw, .release = click
};

void
chiaro_regions_draw (ChiaroDocument *document, ChiaroPen *pen)
{
  for (guint i = 0; i < document->regions->len; i++)
    if (get_selected (document, i))
      {
        chiaro_pen_add_polylines (pen, get_selected (document, i)->lines);
        chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);
        chiaro_pen_ring (pen, g_array_index (document->regions, ChiaroPoint, i),
                         CHIARO_INK_SELECTED);
      }
}

/* The last seed in it, which is newer than the survey. */
static ChiaroColor
find_color (const ChiaroObject *work, const ChiaroArea *area)
{
  for (guint i = chiaro_object_get_seeds (work)->len; i-- > 0;)
    if (chiaro_area_contains (area,
                              g_array_index (chiaro_object_get_seeds (work), ChiaroSeed, i).point))
      return g_array_index (chiaro_object_get_seeds (work), ChiaroSeed, i).color;

  return area->color;
}

void
chiaro_regions_list_colors (ChiaroDocument *document, GArray *colors)
{
  for (guint i = 0; i < document->regions->len; i++)
    if (get_selected (document, i))
      {
        ChiaroColor color =
            find_color (chiaro_document_get_draft (document), get_selected (document, i));

        g_array_append_val (colors, color);
      }
}

void
chiaro_regions_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroObject *work = chiaro_document_edit (document, chiaro_color_name_edit (parts));

  for (guint i = 0; i < document->regions->len; i++)
    {
      const ChiaroArea *area = get_selected (document, i);
      ChiaroSeed        seed = { g_array_index (document->regions, ChiaroPoint, i),
                          area ? chiaro_color_take_parts (find_color (work, area), color, parts)
                                      : color };

      for (guint k = chiaro_object_get_seeds (work)->len; area && k-- > 0;)
        if (chiaro_area_contains (
                area, g_array_index (chiaro_object_get_seeds (work), ChiaroSeed, k).point))
          g_array_remove_index (chiaro_object_get_seeds (work), k);
      g_array_append_val (chiaro_object_get_seeds (work), seed);
    }

  g_object_set (document->config, chiaro_mode_property (document->config, document->mode, "base"),
                "regions", NULL);
}
