/* Most coordinates lie on a coarse lattice, where points coincide and line up. Others miss it by a
 * hair, or lie as far out as a scene allows. Bytes past the end read as 0, which keeps a default.
 */
#include "scene-bytes.h"
#include "modes/shading/json.h"

#include "color/ramp.h"
#include "geometry/shape.h"
#include "modes/paint/fit.h"

#define MAX_ANCHORS 16

typedef struct
{
  const guint8 *next, *end;
  double        scale, shift; /* of the lattice */
} Bytes;

static guint
take (Bytes *bytes)
{
  return bytes->next < bytes->end ? *bytes->next++ : 0;
}

static double
take_in_range (Bytes *bytes, double min, double max)
{
  guint  byte = take (bytes);
  double value = byte < 128   ? byte / 4.0
                 : byte < 192 ? min + (max - min) * (byte - 128) / 63
                 : byte < 224 ? pow (10, -0.4 * (byte - 192))
                 : byte < 254 ? (224.0 - byte) / 8
                              : DBL_MIN * (byte - 253);

  return CLAMP (value, min, max);
}

static ChiaroColor
take_color (Bytes *bytes)
{
  guint  byte = take (bytes);
  double gain = byte % 61 == 60 ? -1e4 : byte % 61 == 59 ? 1e4 : 1;

  return (ChiaroColor) { gain * (byte & 3) / 3, (byte >> 2 & 3) / 3.0, (byte >> 4 & 3) / 3.0,
                         1 - (byte >> 6) / 3.0 };
}

static void
take_field (Bytes *bytes, const ChiaroParameter *field, gpointer member)
{
  ChiaroBevelCurve *curve = member;

  switch (field->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
    case CHIARO_PARAMETER_CHOICE:
      *(int *) member = (int) take (bytes) % (field->choices ? (int) field->max + 1 : 2);
      if (field->choices && ! chiaro_options_find_name (field->choices, *(int *) member))
        *(int *) member = field->choices->id;
      break;
    case CHIARO_PARAMETER_INT:
      *(int *) member = (int) take_in_range (bytes, field->min, MIN (field->max, 6));
      break;
    case CHIARO_PARAMETER_DOUBLE:
      *(double *) member = take_in_range (bytes, field->min, field->max);
      break;
    case CHIARO_PARAMETER_COLOR:
      *(ChiaroColor *) member = take_color (bytes);
      break;
    case CHIARO_PARAMETER_PROFILE:
      for (int i = 0; i < 4; i++)
        ((double *) member)[i] = take_in_range (bytes, 0, 1);
      break;
    case CHIARO_PARAMETER_CURVE:
      curve->n_points = 2 + (int) take (bytes) % 4;
      for (int i = 0; i < curve->n_points; i++)
        curve->points[i] = (ChiaroPoint) { i / (curve->n_points - 1.0), take (bytes) / 255.0 };
      break;
    case CHIARO_PARAMETER_PICTURE:
      *(const char **) member = field->list_choices && take (bytes) % 4 > 0
                                    ? field->list_choices ()[take (bytes) % 16].name
                                    : g_intern_string ("picture");
      break;
    default:
      g_assert_not_reached ();
    }
}

/* Sets a few members, and returns a bit for each. */
static guint
take_fields (Bytes *bytes, const ChiaroParameter *fields, gpointer values)
{
  guint                  n_fields = 0, taken = 0;
  const ChiaroParameter *settings[64];

  CHIARO_FOR_PARAMETERS (field, fields)
    if (chiaro_parameter_is_setting (field) && ! (field->flags & CHIARO_PARAMETER_NOT_IN_SCENES))
      settings[n_fields++] = field;
  for (guint n = take (bytes) % MIN (n_fields + 1, 10); n > 0 && n_fields > 0; n--)
    {
      guint i = take (bytes) % n_fields;

      take_field (bytes, settings[i], G_STRUCT_MEMBER_P (values, settings[i]->offset));
      taken |= 1u << i % 32;
    }

  return taken;
}

static double
take_coordinate (Bytes *bytes)
{
  guint  byte = take (bytes);
  double value = (byte % 16) * 4;

  if (byte >= 128)
    value += byte < 224 ? take (bytes) / 64.0 : ldexp (1, -(int) (take (bytes) % 48));
  if (byte >= 254)
    value = (byte % 2 ? 1 : -1) * ldexp (1, (int) (take (bytes) % 25));

  return value * bytes->scale + bytes->shift;
}

static ChiaroPoint
take_point (Bytes *bytes)
{
  double x = take_coordinate (bytes);

  return chiaro_point_clamp ((ChiaroPoint) { x, take_coordinate (bytes) });
}

static void
take_values (Bytes *bytes, ChiaroMode mode, ChiaroShape *shape, gsize anchor)
{
  guint       flags = take (bytes);
  ChiaroShade shade = { 0 };
  ChiaroColor color;

  if (mode == CHIARO_MODE_SHADING_CURVES)
    {
      if (flags % 4 == 1)
        chiaro_shape_set_shade (shape, anchor, (int) flags / 128,
                                take_fields (bytes, chiaro_shade_parameters, &shade), &shade);
      return;
    }

  color = take_color (bytes);
  chiaro_shape_set_color (shape, anchor, flags % 4 != 0 ? &color : NULL);
  if (flags % 8 == 4)
    chiaro_shape_set_value (shape, CHIARO_VALUE_UV, anchor,
                            &(ChiaroPoint) { color.g * (flags >= 240 ? 100 : 1), color.b },
                            sizeof (ChiaroPoint));
  if (mode == CHIARO_MODE_DIFFUSION_MESH && flags % 8 >= 6)
    {
      guint sides = take (bytes);

      for (int side = 0; side < 2; side++, sides /= 4)
        chiaro_shape_set_flank (
            shape, anchor, side,
            (ChiaroFlank) { sides % 4 == 1, sides % 4 > 1, take_color (bytes) });
      chiaro_shape_set_length (shape, sides % 2 ? CHIARO_VALUE_SPREAD : CHIARO_VALUE_BLUR, anchor,
                               take_in_range (bytes, 0, CHIARO_MAX_COORDINATE));
    }
  if (mode == CHIARO_MODE_BLEND && flags % 16 == 1)
    chiaro_shape_set_value (shape, CHIARO_VALUE_ARRIVAL, anchor, &(ChiaroColor) { 0, 1, 0, 0.5 },
                            sizeof color);
  if (mode == CHIARO_MODE_BLEND && flags % 32 == 2)
    chiaro_shape_set_value (shape, CHIARO_VALUE_OF_MODE + mode, anchor, "", 0);
}

static void
take_stroke (Bytes *bytes, ChiaroMode mode, ChiaroShape *shape)
{
  guint        flags = take (bytes), n = 1 + flags % MAX_ANCHORS, first = shape->nodes->len;
  ChiaroAnchor anchors[MAX_ANCHORS];

  for (guint i = 0; i < n; i++)
    {
      ChiaroPoint p = take_point (bytes);
      guint       style = flags & 16 ? take (bytes) % 4 : 0;

      anchors[i] = (ChiaroAnchor) { p, p, style > 0 ? take_point (bytes) : p };
      if (style == 2)
        anchors[i].in = take_point (bytes);
      if (style == 3)
        anchors[i].in = chiaro_point_clamp (chiaro_point_mix (p, anchors[i].out, -1));
    }
  g_assert_true (chiaro_shape_add_stroke (shape, anchors, n, flags < 192, NULL));

  for (guint i = 0; i < n && flags & 32 && mode != CHIARO_MODE_CONTOUR; i++)
    take_values (bytes, mode, shape, first + i);
  if (mode == CHIARO_MODE_SHADING_CURVES && flags & 32)
    take_fields (bytes, chiaro_stroke_parameters,
                 &g_array_index (shape->strokes, ChiaroStroke, shape->strokes->len - 1));
}

static void
take_shape (Bytes *bytes, ChiaroScene *scene)
{
  guint        flags = take (bytes);
  ChiaroShape *shape = chiaro_shape_new (flags & 4 ? CHIARO_FILL_NONZERO : CHIARO_FILL_EVEN_ODD);

  for (guint i = 0; i <= flags % 4; i++)
    take_stroke (bytes, chiaro_scene_get_first (scene)->settings.mode, shape);
  if (flags >= 224)
    {
      ChiaroPoint corner = take_point (bytes);

      chiaro_shape_set_clip (shape, chiaro_box_around (corner, take_point (bytes), 0));
    }
  if (flags % 32 >= 28)
    chiaro_shape_set_texture (shape, "texture");
  chiaro_scene_add_shape (scene, shape);
}

static void
take_gradient (Bytes *bytes, ChiaroScene *scene)
{
  ChiaroSegment          segments[3];
  guint                  n = take (bytes) % 4;
  g_autoptr (ChiaroRamp) ramp = NULL;

  for (guint i = 0; i < n; i++)
    {
      ChiaroSegment *segment = &segments[i];

      segment->left = i > 0 ? segment[-1].right : 0;
      segment->right = i + 1 < n ? take_in_range (bytes, segment->left, 1) : 1;
      segment->middle = take_in_range (bytes, segment->left, segment->right);
      segment->left_color = take_color (bytes);
      segment->right_color = take_color (bytes);
      segment->easing = take (bytes) % (CHIARO_EASING_STEP + 1);
      segment->coloring = take (bytes) % (CHIARO_COLORING_HSV_CW + 1);
    }

  ramp = n > 0 ? chiaro_ramp_new (segments, n, NULL) : NULL;
  if (ramp)
    chiaro_object_set_gradient (chiaro_scene_get_first (scene), ramp);
}

/* Moves some points of the automatic paint. */
static void
take_geometry (Bytes *bytes, ChiaroScene *scene)
{
  ChiaroPaintGeometry *geometry = chiaro_object_complete_geometry (chiaro_scene_get_first (scene));

  for (guint n = take (bytes) % 8; n > 0 && geometry->points->len > 0; n--)
    {
      guint i = take (bytes) % geometry->points->len;

      CHIARO_PAINT_POINT (geometry, i) = take_point (bytes);
      if (i < geometry->tints->len)
        CHIARO_PAINT_TINT (geometry, i).color = take_color (bytes);
      if (i < chiaro_paint_count_radii (geometry->kind))
        geometry->radii[i] = take_in_range (bytes, 0, CHIARO_MAX_COORDINATE);
    }

  if (take (bytes) % 4 == 1)
    {
      double numbers[6];

      for (int i = 0; i < 6; i++)
        numbers[i] = take_in_range (bytes, -1e4, 1e4);
      chiaro_paint_geometry_set_transform (geometry, numbers, 6, NULL);
    }
  chiaro_object_take_geometry (chiaro_scene_get_first (scene), geometry);
}

static void
take_style (Bytes *bytes, ChiaroObject *object)
{
  g_autoptr (ChiaroStyle) style = chiaro_style_new ();

  take_fields (bytes, chiaro_style_parameters, style);
  for (guint n = 1 + take (bytes) % 3; n > 0; n--)
    {
      ChiaroEffect *effect = chiaro_effect_new (take (bytes) % CHIARO_N_EFFECT_KINDS);

      take_fields (bytes, chiaro_effect_kind_get_parameters (effect->kind), effect);
      chiaro_effect_set_gradient (effect, chiaro_object_get_gradient (object));
      if (effect->paint == CHIARO_EFFECT_PAINT_PATTERN)
        g_assert_true (chiaro_effect_set_pattern (
            effect, 2, 1, (guint8[]) { 255, 0, 0, 255, 0, 0, 255, 99 }, NULL));
      g_ptr_array_add (style->effects, effect);
    }
  chiaro_object_set_style (object, style);
}

ChiaroScene *
scene_from_bytes (ChiaroMode mode, const guint8 *data, gsize size)
{
  static const double scales[16] = { 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.1, 7.3, 1e-3, 1e-5, 300, 1e5 };
  ChiaroScene        *scene = chiaro_scene_new (64, 64);
  ChiaroSettings     *all = &chiaro_scene_get_first (scene)->settings;
  Bytes               bytes = { data, data + size, 1, 0 };
  guint               flags = take (&bytes);

  bytes.scale = scales[flags % 16];
  bytes.shift = flags >= 240 ? 9e6 : 0;
  all->mode = mode;
  all->blend_space = flags / 16 % 3;
  take_fields (&bytes, chiaro_mode_get_info (mode)->parameters, all);
  if (mode == CHIARO_MODE_CONTOUR && flags / 16 % 2 == 1)
    all->contour.surface = CHIARO_SURFACE_INFLATE;
  take_gradient (&bytes, scene);
  if (mode == CHIARO_MODE_STYLE)
    take_style (&bytes, chiaro_scene_get_first (scene));

  flags = take (&bytes);
  for (guint i = 0; i <= flags % 3; i++)
    take_shape (&bytes, scene);
  if (flags >= 224)
    chiaro_scene_set_base_layer (scene, "layer");
  if (mode == CHIARO_MODE_SHADING_CURVES && flags & 16)
    g_array_append_vals (chiaro_object_get_seeds (chiaro_scene_get_first (scene)),
                         &(ChiaroSeed) { take_point (&bytes), { 1, 0, 0, 1 } }, 1);
  if (mode == CHIARO_MODE_PAINT && flags & 16)
    take_geometry (&bytes, scene);

  return scene;
}
