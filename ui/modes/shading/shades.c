#include "ui/modes/shading/shades.h"

/* In px: what stretching leaves at least, so that it can be undone by hand. */
#define LEAST_EXTENT 0.5

static ChiaroMarks
get_sides_on (const ChiaroDocument *document, int curve)
{
  const GArray *sides = document->survey->sides;

  return curve < (int) sides->len ? g_array_index (sides, guint, curve) : CHIARO_MARK_BOTH;
}

ChiaroMarks
chiaro_shades_get_sides (const ChiaroDocument *document, const ChiaroCursor *at)
{
  ChiaroMarks on = get_sides_on (document, at->curve);

  return at->node->marks == CHIARO_MARK_BOTH && on ? on : at->node->marks;
}

GArray *
chiaro_shades_list (const ChiaroDocument *document, const ChiaroShadingSettings *defaults)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);
  ChiaroShade         usual = chiaro_settings_get_usual_shade (&work->settings);
  GArray             *list = g_array_new (FALSE, FALSE, sizeof (ChiaroShadingSettings));

  CHIARO_FOR_ANCHORS (at, work)
    for (int side = 0; side < 2; side++)
      if (chiaro_shades_get_sides (document, &at) >> side & 1)
        {
          ChiaroShadingSettings own = *defaults;

          own.shade = chiaro_shape_get_shade (at.shape, chiaro_cursor_place (&at), side, usual);
          if (at.stroke->curve_type != CHIARO_AS_IN_SCENE)
            own.curve_type = at.stroke->curve_type;
          if (at.stroke->sides != CHIARO_AS_IN_SCENE)
            own.sides = at.stroke->sides;
          g_array_append_val (list, own);
        }

  return list;
}

ChiaroObject *
chiaro_shades_edit (ChiaroDocument *document, const char *kind)
{
  ChiaroObject *work = chiaro_document_edit (document, kind);

  CHIARO_FOR_ANCHORS (at, work)
    {
      guint on = get_sides_on (document, at.curve),
            wanted = on | chiaro_shades_get_sides (document, &at);

      if (wanted != on)
        at.stroke->sides = wanted == CHIARO_MARK_BOTH   ? CHIARO_SIDES_BOTH
                           : wanted == CHIARO_MARK_LEFT ? CHIARO_SIDES_LEFT
                                                        : CHIARO_SIDES_RIGHT;
    }

  return work;
}

void
chiaro_shades_stretch (ChiaroDocument *document, double factor, double more)
{
  ChiaroObject *work = chiaro_shades_edit (document, "extent");
  ChiaroShade   usual = chiaro_settings_get_usual_shade (&work->settings);

  CHIARO_FOR_ANCHORS (at, work)
    for (int side = 0; side < 2; side++)
      if (chiaro_shades_get_sides (document, &at) >> side & 1)
        {
          double extent =
              chiaro_shape_get_shade (at.shape, chiaro_cursor_place (&at), side, usual).extent *
                  factor +
              more;

          chiaro_shape_set_shade (
              at.shape, chiaro_cursor_place (&at), side, CHIARO_HAS_EXTENT,
              &(ChiaroShade) { .extent = CLAMP (extent, LEAST_EXTENT, CHIARO_MAX_CANVAS) });
        }
}

void
chiaro_shades_set_profile_number (ChiaroDocument *document, int number, double value)
{
  ChiaroObject *work = chiaro_shades_edit (document, "profile");
  ChiaroShade   usual = chiaro_settings_get_usual_shade (&work->settings);

  CHIARO_FOR_ANCHORS (at, work)
    for (int side = 0; side < 2; side++)
      if (at.node->marks >> side & 1)
        {
          ChiaroShade shade =
              chiaro_shape_get_shade (at.shape, chiaro_cursor_place (&at), side, usual);
          ChiaroPoint *point = &shade.profile[number / 2];

          *(number % 2 ? &point->y : &point->x) = value;
          chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side, CHIARO_HAS_PROFILE,
                                  &shade);
        }
}

void
chiaro_shades_set_curve_type (ChiaroDocument *document, int curve_type)
{
  CHIARO_FOR_ANCHORS (at, chiaro_document_edit (document, NULL))
    if (at.node->marks)
      at.stroke->curve_type = curve_type;
}

void
chiaro_shades_set_sides (ChiaroDocument *document, int sides)
{
  CHIARO_FOR_ANCHORS (at, chiaro_document_edit (document, NULL))
    if (at.node->marks)
      at.stroke->sides = sides;
}

void
chiaro_shades_reset (ChiaroDocument *document)
{
  ChiaroObject *work = chiaro_document_edit (document, NULL);
  gboolean      is_whole = TRUE;

  chiaro_marked_set_shade (
      work, CHIARO_HAS_EXTENT | CHIARO_HAS_HEIGHT | CHIARO_HAS_PROFILE | CHIARO_HAS_COLOR, NULL);
  CHIARO_FOR_ANCHORS (at, work)
    {
      is_whole = (is_whole || at.index == 0) && at.node->marks == CHIARO_MARK_BOTH;
      if (is_whole && at.index == (int) at.stroke->n_anchors - 1)
        at.stroke->curve_type = at.stroke->sides = CHIARO_AS_IN_SCENE;
    }
}
