#include "geometry/shape.h"

#include "base/digest.h"
#include "chiaro-edit.h"

/* A value is stored after this many bytes, the first of which says whether the anchor has it. */
#define HEADER sizeof (double)

static void
clear_stroke (gpointer stroke)
{
  g_free (((ChiaroStroke *) stroke)->anchors);
}

ChiaroShape *
chiaro_shape_new (ChiaroFillRule fill_rule)
{
  ChiaroShape *shape = g_new0 (ChiaroShape, 1);

  shape->fill_rule = fill_rule;
  shape->strokes = g_array_new (FALSE, FALSE, sizeof (ChiaroStroke));
  g_array_set_clear_func (shape->strokes, clear_stroke);
  shape->nodes = g_array_new (FALSE, TRUE, sizeof (ChiaroNode));

  return shape;
}

ChiaroShape *
chiaro_shape_new_box (ChiaroBox box)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  ChiaroAnchor corners[4];

  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint p =
          chiaro_point_clamp ((ChiaroPoint) { i % 3 ? box.x1 : box.x0, i > 1 ? box.y1 : box.y0 });

      corners[i] = (ChiaroAnchor) { p, p, p };
    }
  chiaro_shape_add_stroke (shape, corners, 4, TRUE, NULL);

  return shape;
}

void
chiaro_shape_set_font_size (ChiaroShape *shape, double size)
{
  shape->font_size = size;
}

void
chiaro_shape_free (ChiaroShape *shape)
{
  if (! shape)
    return;

  g_array_unref (shape->strokes);
  g_array_unref (shape->nodes);
  chiaro_shape_copy_values (shape, NULL);
  g_free (shape->texture);
  chiaro_image_unref (shape->picture);
  chiaro_matte_free (shape->matte);
  g_free (shape);
}

ChiaroShape *
chiaro_shape_copy (const ChiaroShape *shape)
{
  ChiaroShape *copy = chiaro_shape_new (shape->fill_rule);

  copy->has_clip = shape->has_clip;
  copy->clip = shape->clip;
  copy->area = shape->area;
  copy->matte = chiaro_matte_copy (shape->matte);
  copy->omits_details = shape->omits_details;
  copy->font_size = shape->font_size;
  copy->source = shape->source;
  for (guint i = 0; i < shape->strokes->len; i++)
    {
      ChiaroStroke stroke = g_array_index (shape->strokes, ChiaroStroke, i);

      stroke.anchors = g_memdup2 (stroke.anchors, stroke.n_anchors * sizeof (ChiaroAnchor));
      g_array_append_val (copy->strokes, stroke);
    }

  g_array_append_vals (copy->nodes, shape->nodes->data, shape->nodes->len);
  chiaro_shape_copy_values (copy, shape);
  copy->texture = g_strdup (shape->texture);
  copy->picture = shape->picture ? chiaro_image_ref (shape->picture) : NULL;

  return copy;
}

void
chiaro_shape_set_fill_rule (ChiaroShape *shape, ChiaroFillRule fill_rule)
{
  shape->fill_rule = fill_rule;
}

void
chiaro_shape_set_clip (ChiaroShape *shape, ChiaroBox box)
{
  ChiaroPoint first = chiaro_point_clamp ((ChiaroPoint) { box.x0, box.y0 });
  ChiaroPoint last = chiaro_point_clamp ((ChiaroPoint) { box.x1, box.y1 });

  shape->has_clip = TRUE;
  shape->clip = (ChiaroBox) { first.x, first.y, last.x, last.y };
}

gboolean
chiaro_check_counts (gsize n_shapes, gsize n_anchors, GError **error)
{
  if (n_shapes > CHIARO_MAX_SHAPES)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("There are more than %d shapes. Do a part of the drawing at a time."),
                        CHIARO_MAX_SHAPES);

  return n_anchors <= CHIARO_MAX_ANCHORS ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("There are more than %d anchors. Do a part of the drawing at a time."),
                      CHIARO_MAX_ANCHORS);
}

static gboolean
is_in_range (ChiaroPoint p)
{
  return fabs (p.x) <= CHIARO_MAX_COORDINATE && fabs (p.y) <= CHIARO_MAX_COORDINATE;
}

gboolean
chiaro_shape_add_stroke (ChiaroShape        *shape,
                         const ChiaroAnchor *anchors,
                         gsize               n_anchors,
                         gboolean            closed,
                         GError            **error)
{
  ChiaroStroke stroke = { NULL, n_anchors, closed, CHIARO_AS_IN_SCENE, CHIARO_AS_IN_SCENE };

  if (! chiaro_check_counts (1, shape->nodes->len + n_anchors, error))
    return FALSE;

  for (gsize i = 0; i < n_anchors; i++)
    if (! is_in_range (anchors[i].in) || ! is_in_range (anchors[i].point) ||
        ! is_in_range (anchors[i].out))
      return chiaro_fail (error, CHIARO_ERROR_INVALID,
                          _ ("Anchor %u of stroke %u has a coordinate that is not a number "
                             "within %.0f pixels of the origin."),
                          (guint) i + 1, shape->strokes->len + 1, CHIARO_MAX_COORDINATE);

  if (n_anchors > 0)
    {
      stroke.anchors = g_memdup2 (anchors, n_anchors * sizeof *anchors);
      g_array_append_val (shape->strokes, stroke);
      g_array_set_size (shape->nodes, shape->nodes->len + n_anchors);
    }

  return TRUE;
}

gsize
chiaro_shape_count_anchors (const ChiaroShape *shape)
{
  return shape->nodes->len;
}

gconstpointer
chiaro_shape_get_value (const ChiaroShape *shape, ChiaroValueKind kind, gsize anchor)
{
  GArray     *values = shape->values[kind];
  const char *slot = values && anchor < values->len
                         ? values->data + anchor * g_array_get_element_size (values)
                         : NULL;

  return slot && *slot ? slot + HEADER : NULL;
}

void
chiaro_shape_set_value (ChiaroShape    *shape,
                        ChiaroValueKind kind,
                        gsize           anchor,
                        gconstpointer   value,
                        gsize           size)
{
  char *slot = (char *) chiaro_shape_get_value (shape, kind, anchor);

  if (! value && slot)
    memset (slot - HEADER, 0, g_array_get_element_size (shape->values[kind]));
  if (! value)
    return;

  if (! shape->values[kind])
    shape->values[kind] = g_array_sized_new (FALSE, TRUE, HEADER + size, shape->nodes->len);
  if (shape->values[kind]->len <= anchor)
    g_array_set_size (shape->values[kind], shape->nodes->len);
  slot = shape->values[kind]->data + anchor * (HEADER + size);
  *slot = TRUE;
  memmove (slot + HEADER, value, size);
}

void
chiaro_shape_copy_values (ChiaroShape *shape, const ChiaroShape *model)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      g_autoptr (GArray) old = shape->values[kind];

      shape->values[kind] =
          model && model->values[kind] ? g_array_copy (model->values[kind]) : NULL;
    }
}

void
chiaro_shape_set_color (ChiaroShape *shape, gsize anchor, const ChiaroColor *color)
{
  ChiaroColor copy = color ? *color : (ChiaroColor) { 0 };

  g_return_if_fail (anchor < shape->nodes->len && chiaro_color_is_valid (copy));

  chiaro_shape_set_flank (shape, anchor, 0, (ChiaroFlank) { FALSE, color != NULL, copy });
}

gboolean
chiaro_shape_is_two_sided (const ChiaroShape *shape, gsize anchor)
{
  return chiaro_shape_get_value (shape, CHIARO_VALUE_RIGHT, anchor) ||
         chiaro_shape_get_value (shape, CHIARO_VALUE_RIGHT_FREE, anchor);
}

ChiaroFlank
chiaro_shape_get_flank (const ChiaroShape *shape, gsize anchor, int side)
{
  gboolean           is_own = side == 1 && chiaro_shape_is_two_sided (shape, anchor);
  const ChiaroColor *color =
      chiaro_shape_get_value (shape, is_own ? CHIARO_VALUE_RIGHT : CHIARO_VALUE_COLOR, anchor);

  return (ChiaroFlank) { chiaro_shape_get_value (
                             shape, is_own ? CHIARO_VALUE_RIGHT_FREE : CHIARO_VALUE_FREE, anchor) !=
                             NULL,
                         color != NULL, color ? *color : (ChiaroColor) { 0 } };
}

void
chiaro_shape_set_flank (ChiaroShape *shape, gsize anchor, int side, ChiaroFlank flank)
{
  chiaro_shape_set_value (shape, side ? CHIARO_VALUE_RIGHT : CHIARO_VALUE_COLOR, anchor,
                          flank.has_color && ! flank.is_free ? &flank.color : NULL,
                          sizeof flank.color);
  chiaro_shape_set_value (shape, side ? CHIARO_VALUE_RIGHT_FREE : CHIARO_VALUE_FREE, anchor,
                          flank.is_free ? "" : NULL, 0);
}

double
chiaro_shape_get_length (const ChiaroShape *shape, ChiaroValueKind kind, gsize anchor)
{
  const double *length = chiaro_shape_get_value (shape, kind, anchor);

  return length ? *length : 0;
}

void
chiaro_shape_set_length (ChiaroShape *shape, ChiaroValueKind kind, gsize anchor, double length)
{
  length = MIN (length, CHIARO_MAX_COORDINATE);
  chiaro_shape_set_value (shape, kind, anchor, length > 0 ? &length : NULL, sizeof length);
}

const ChiaroColor *
chiaro_shape_get_color (const ChiaroShape *shape, gsize anchor)
{
  g_return_val_if_fail (anchor < shape->nodes->len, NULL);

  return chiaro_shape_get_value (shape, CHIARO_VALUE_COLOR, anchor);
}

void
chiaro_shape_set_texture (ChiaroShape *shape, const char *name)
{
  char *copy = g_strdup (name);

  if (g_strcmp0 (name, shape->texture) != 0)
    g_clear_pointer (&shape->picture, chiaro_image_unref);
  g_free (shape->texture);
  shape->texture = copy;
}

void
chiaro_shape_digest (const ChiaroShape *shape, GChecksum *sum)
{
  const ChiaroMatte *matte = chiaro_shape_get_matte (shape);

  chiaro_digest (sum,
                 (guint[]) { shape->fill_rule, shape->strokes->len, shape->omits_details,
                             matte && matte->of_selection },
                 4, sizeof (guint));
  chiaro_digest (sum, &shape->clip, shape->has_clip, sizeof shape->clip);
  chiaro_shape_digest_area (shape, sum);
  chiaro_digest (sum, shape->texture, shape->texture ? strlen (shape->texture) + 1 : 0, 1);
  if (matte)
    {
      chiaro_digest (sum, &matte->serial, 1, sizeof matte->serial);
      chiaro_digest (sum, &matte->transform, 1, sizeof matte->transform);
    }

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      chiaro_digest (sum, (int[]) { stroke->closed, stroke->curve_type, stroke->sides }, 3,
                     sizeof (int));
      chiaro_digest (sum, stroke->anchors, stroke->n_anchors, sizeof (ChiaroAnchor));
    }
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      GArray *values = shape->values[kind];

      chiaro_digest (sum, values ? values->data : NULL, values ? values->len : 0,
                     values ? g_array_get_element_size (values) : 0);
    }
}

void
chiaro_shape_digest_area (const ChiaroShape *shape, GChecksum *sum)
{
  chiaro_digest (sum, (double[]) { shape->area.is_ink, shape->area.is_merged, shape->area.rise },
                 shape->area.is_set ? 3 : 0, sizeof (double));
}

gboolean
chiaro_shapes_have_areas (const GPtrArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    if (((ChiaroShape *) shapes->pdata[i])->area.is_set)
      return TRUE;

  return FALSE;
}
