#include "modes/style/paints.h"

#include "color/image.h"
#include "color/ramp.h"
#include "io/text.h"
#include "modes/style/lettering.h"
#include "raster/image-sheet.h"

/* In px: how far a paint reaches beyond its box. Derived: a pixel at the preview's least zoom of a
 * title, so that no edge pixel is only partly painted. */
#define OVERHANG 64

/* Chosen: with more lines and segments than this, a gradient runs once over all lines. */
#define MAX_SEGMENTS 5000

/* Of a bevel's light: within this of level ground's, nothing is added. Derived: the shader filters
 * the ramp over three quarters of it. */
#define LEVEL_BAND 0.01

static void
add_flat (GArray *segments, double to, ChiaroColor color)
{
  double from =
      segments->len > 0 ? g_array_index (segments, ChiaroSegment, segments->len - 1).right : 0;

  if (to > from)
    g_array_append_vals (segments,
                         &(ChiaroSegment) { from, (from + to) / 2, to, color, color, 0, 0 }, 1);
}

static void
add_squeezed (GArray *segments, const ChiaroRamp *ramp, double from, double to)
{
  for (gsize i = 0; i < ramp->n_segments; i++)
    {
      ChiaroSegment segment = ramp->segments[i];

      segment.left = from + (to - from) * segment.left;
      segment.right = i + 1 < ramp->n_segments ? MIN (from + (to - from) * segment.right, to) : to;
      segment.left = MIN (segment.left, to);
      segment.middle = CLAMP (from + (to - from) * segment.middle, segment.left, segment.right);
      g_array_append_val (segments, segment);
    }
}

/* One ramp for the whole box, which holds `ramp` once for each line. */
static ChiaroRamp *
repeat_on_lines (ChiaroRamp        *ramp,
                 ChiaroBox          box,
                 const ChiaroRings *letters,
                 double             margin,
                 gboolean           runs_up)
{
  g_autoptr (GArray) lines = chiaro_rings_find_lines (letters);
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (ChiaroSegment));
  g_autofree double (*spans)[2] = g_malloc0_n (lines->len + 1, sizeof *spans);
  double start = 0, height = box.y1 - box.y0;

  if (lines->len < 2 || lines->len * (ramp->n_segments + 2) > MAX_SEGMENTS)
    return chiaro_ramp_ref (ramp);

  for (guint i = 0; i < lines->len; i++)
    {
      ChiaroBox line = g_array_index (lines, ChiaroBox, runs_up ? lines->len - 1 - i : i);

      spans[i][0] = (runs_up ? box.y1 - line.y1 : line.y0 - box.y0) / height;
      spans[i][1] = (runs_up ? box.y1 - line.y0 : line.y1 - box.y0) / height;
    }
  for (guint i = 0; i < lines->len; i++)
    {
      double end = i + 1 < lines->len ? CLAMP ((spans[i][1] + spans[i + 1][0]) / 2, start, 1) : 1;
      double from = CLAMP (spans[i][0] - margin / height, start, end);
      double to = CLAMP (spans[i][1] + margin / height, from, end);

      add_flat (segments, from, ramp->segments[0].left_color);
      add_squeezed (segments, ramp, from, to);
      add_flat (segments, end, ramp->segments[ramp->n_segments - 1].right_color);
      start = end;
    }

  return chiaro_ramp_new ((ChiaroSegment *) segments->data, segments->len, NULL);
}

/* As the paint mode's `points`. */
static char *
list_points (const ChiaroEffect *effect, ChiaroBox box, ChiaroPoint way)
{
  GString    *text = g_string_new (NULL);
  ChiaroPoint center = chiaro_box_center (box);
  double      width = box.x1 - box.x0, height = box.y1 - box.y0;
  double      half = MAX ((fabs (way.x) * width + fabs (way.y) * height) / 2, 0.01);

  if (effect->paint == CHIARO_EFFECT_PAINT_RADIAL)
    chiaro_append_numbers (
        text, (double[]) { center.x, center.y, MAX (hypot (width, height) / 2, 0.01) }, 3, 6);
  for (int side = -1; side <= 1 && effect->paint == CHIARO_EFFECT_PAINT_LINEAR; side += 2)
    chiaro_append_numbers (
        g_string_append (text, side > 0 ? ";" : ""),
        (double[]) { center.x + side * half * way.x, center.y + side * half * way.y }, 2, 6);

  return g_string_free (text, FALSE);
}

ChiaroObject *
chiaro_effect_make_gradient (const ChiaroEffect *effect,
                             const ChiaroObject *parent,
                             ChiaroBox           box,
                             const ChiaroRings  *letters,
                             double              margin,
                             GError            **error)
{
  g_autoptr (ChiaroObject) object =
      chiaro_object_new (parent->settings.width, parent->settings.height);
  ChiaroPoint      way = { cos (effect->angle * G_PI / 180), -sin (effect->angle * G_PI / 180) };
  g_autofree char *points = list_points (effect, box, way);
  gboolean         is_linear = effect->paint == CHIARO_EFFECT_PAINT_LINEAR;
  g_autoptr (ChiaroRamp) ramp =
      is_linear && effect->each_line && fmod (fabs (effect->angle), 180) == 90
          ? repeat_on_lines (effect->gradient, box, letters, margin, way.y < 0)
          : NULL;

  object->settings.mode = CHIARO_MODE_PAINT;
  object->settings.blend_space = parent->settings.blend_space;
  object->settings.paint.kind = is_linear ? CHIARO_PAINT_LINEAR : CHIARO_PAINT_RADIAL;
  chiaro_object_set_gradient (object, ramp ? ramp : effect->gradient);
  chiaro_object_add_shape (object, chiaro_shape_new_box (chiaro_box_grow (box, OVERHANG)));

  return chiaro_object_parse_paint (object, &(ChiaroPaintText) { .points = points }, error)
             ? g_steal_pointer (&object)
             : NULL;
}

static gpointer
prepare_pattern (gconstpointer image, const ChiaroShaderContext *context)
{
  return (gpointer) chiaro_image_get_pyramid ((ChiaroImage *) image, FALSE);
}

/* The values count tiles. Patterns are only drawn by fill layers, in the pyramid's own format. */
static void
shade_pattern (gconstpointer pyramid, const ChiaroSpan *span, float *rgba)
{
  float halving = chiaro_pyramid_choose (pyramid, (ChiaroLanes) { span->step[0], span->step[1] },
                                         chiaro_lanes (0));

  for (int i = 0; i < span->n_pixels; i++)
    {
      float steps = (float) (span->skip + i);

      ((ChiaroLanes *) rgba)[i] =
          chiaro_pyramid_sample_tiled (pyramid, span->start[0] + steps * span->step[0],
                                       span->start[1] + steps * span->step[1], halving);
    }
}

static void
keep (gpointer pyramid)
{
}

ChiaroSurface *
chiaro_effect_make_pattern (const ChiaroEffect *effect, ChiaroBox box, ChiaroPoint origin)
{
  static const ChiaroShader shader = { prepare_pattern, shade_pattern, NULL, keep,
                                       (GDestroyNotify) chiaro_image_unref };
  ChiaroSurface            *surface = chiaro_surface_new (FALSE);
  ChiaroSheet              *sheet =
      chiaro_surface_add_sheet (surface, 2, &shader, chiaro_image_ref (effect->pattern));

  box = chiaro_box_grow (box, OVERHANG);
  chiaro_sheet_cover_box (sheet, box);
  chiaro_rings_add_box (sheet->outline, box);
  for (gsize i = 0; i < sheet->points->len; i++)
    {
      ChiaroPoint p = chiaro_point_sub (g_array_index (sheet->points, ChiaroPoint, i), origin);
      float      *values = &g_array_index (sheet->values, float, 2 * i);

      values[0] = (float) (p.x / (effect->pattern_scale * effect->pattern->width));
      values[1] = (float) (p.y / (effect->pattern_scale * effect->pattern->height));
    }

  return surface;
}

ChiaroRamp *
chiaro_effect_make_light_ramp (const ChiaroEffect *effect)
{
  double wrapped = (1 + sin (effect->settings.contour.light_elevation * G_PI / 180)) / 2;
  double at[4] = { 0, wrapped * wrapped - LEVEL_BAND, MIN (wrapped * wrapped + LEVEL_BAND, 1), 1 };
  ChiaroColor colors[4] = { effect->shadow, effect->shadow, effect->highlight, effect->highlight };
  ChiaroSegment segments[3];

  colors[1].a = colors[2].a = 0;
  for (int i = 0; i < 3; i++)
    segments[i] = (ChiaroSegment) { at[i],     (at[i] + at[i + 1]) / 2, at[i + 1],
                                    colors[i], colors[i + 1],           0,
                                    0 };

  return chiaro_ramp_new (segments, at[2] < 1 ? 3 : 2, NULL);
}

ChiaroRamp *
chiaro_effect_make_ramp (const ChiaroEffect *effect)
{
  ChiaroColor color = effect->settings.contour.color;

  return effect->paint == CHIARO_EFFECT_PAINT_COLOR
             ? chiaro_ramp_new (&(ChiaroSegment) { 0, 0.5, 1, color, color, 0, 0 }, 1, NULL)
             : chiaro_ramp_ref (effect->gradient);
}
