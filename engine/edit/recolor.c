/* Relative changes are steps in Oklab, so each looks as large on any color, and changes only what
 * it names. Where a step would leave sRGB, chroma gives way. */
#include "edit/recolor.h"

#include "color/blend-space.h"
#include "color/oklab.h"
#include "color/ramp.h"

/* Chosen: steps that can just be seen side by side. They are in Oklab's units, a factor of chroma,
 * and radians. */
#define LIGHTNESS_STEP 0.04
#define WARMTH_STEP    0.015
#define CHROMA_STEP    1.15
#define HUE_STEP       (G_PI / 18)

/* In Oklab's a and b: toward orange, and away from sky blue. Derived: a hue of 60 degrees. */
#define WARM ((ChiaroPoint) { 0.5, 0.8660254 })

/* In Oklab's lightness. Chosen: the range that a gradient keeps when it is given one color. */
#define GRADIENT_RANGE 0.35

ChiaroColor
chiaro_color_take_parts (ChiaroColor old, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroColor result = parts == CHIARO_PARTS_ALPHA ? old : color;
  int         sign = (parts - CHIARO_PARTS_LIGHTER) % 2 ? -1 : 1;
  float       lab[3];
  ChiaroPoint ab;

  result.a = parts == CHIARO_PARTS_RGB ? old.a : color.a;
  if (parts < CHIARO_PARTS_LIGHTER)
    return result;

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, old, lab);
  ab = (ChiaroPoint) { lab[1], lab[2] };
  if (parts <= CHIARO_PARTS_DARKER)
    lab[0] += (float) (sign * LIGHTNESS_STEP);
  else if (parts <= CHIARO_PARTS_COOLER)
    ab = chiaro_point_step (ab, WARM, sign * WARMTH_STEP);
  else if (parts <= CHIARO_PARTS_DULLER)
    ab = chiaro_point_step (ab, ab, pow (CHROMA_STEP, sign) - 1);
  else
    ab = chiaro_point_step (chiaro_point_step (ab, ab, cos (HUE_STEP) - 1), chiaro_point_turn (ab),
                            sign * sin (HUE_STEP));

  return chiaro_color_from_oklab (CLAMP (lab[0], 0, 1), ab.x, ab.y, old.a);
}

static double
get_lightness (ChiaroColor color)
{
  float lab[3];

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, lab);
  return lab[0];
}

static ChiaroColor *
get_end (ChiaroSegment *segments, gsize i)
{
  return i % 2 ? &segments[i / 2].right_color : &segments[i / 2].left_color;
}

void
chiaro_object_recolor_gradient (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroRamp         *ramp = chiaro_object_get_gradient (object);
  g_autoptr (ChiaroRamp)    recolored = NULL;
  g_autofree ChiaroSegment *segments =
      g_memdup2 (ramp->segments, ramp->n_segments * sizeof *segments);
  double low = INFINITY, high = -INFINITY;
  float  lab[3];

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, lab);
  for (gsize i = 0; i < 2 * ramp->n_segments; i++)
    {
      low = MIN (low, get_lightness (*get_end (segments, i)));
      high = MAX (high, get_lightness (*get_end (segments, i)));
    }

  for (gsize i = 0; i < 2 * ramp->n_segments; i++)
    {
      ChiaroColor *end = get_end (segments, i);
      double       offset = (get_lightness (*end) - (low + high) / 2) * GRADIENT_RANGE /
                      MAX (high - low, GRADIENT_RANGE);

      *end = parts < CHIARO_PARTS_ALPHA
                 ? chiaro_color_from_oklab (CLAMP (lab[0] + offset, 0, 1), lab[1], lab[2], end->a)
                 : chiaro_color_take_parts (*end, color, parts);
    }

  recolored = chiaro_ramp_new (segments, ramp->n_segments, NULL);
  if (recolored)
    chiaro_object_set_gradient (object, recolored);
}

/* FALSE if it has no nodes with colors. */
static gboolean
recolor_nodes (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  g_autoptr (GArray)         regions = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  g_autoptr (ChiaroAnalysis) analysis = chiaro_object_analyze (object, NULL, NULL, NULL);
  ChiaroEditState            state = { .draft = object, .analysis = analysis, .regions = regions };
  g_autofree ChiaroHandles  *old = chiaro_edit_list_handles (state, FALSE);
  g_autofree ChiaroHandles  *all = chiaro_edit_list_handles (state, FALSE);
  g_autoptr (ChiaroObject)   before = chiaro_object_copy (object);
  g_autoptr (GArray)         colors = NULL;

  CHIARO_FOR_HANDLES (handle, all)
    handle->marks = CHIARO_MARK_BOTH;
  chiaro_edit_set_marks (state, all);
  colors = chiaro_edit_list_colors (state);
  if (colors->len > 0)
    chiaro_edit_set_color (state, color, parts);

  chiaro_edit_set_marks (state, old);
  chiaro_object_copy_marks (object, before);

  return colors->len > 0;
}

void
chiaro_object_recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroEditClass *class = chiaro_object_get_edit_class (object);

  if (! (class->recolor && class->recolor (object, color, parts)) &&
      ! recolor_nodes (object, color, parts))
    chiaro_object_recolor_gradient (object, color, parts);
}
