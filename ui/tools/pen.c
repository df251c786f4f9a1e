#include "ui/tools/pen.h"

/* In the window's pixels. */
#define MARGIN  16
#define RADIUS  5
#define RING    9
#define DIAMOND 6
#define SQUARE  3.5
#define KNOB    2.5

#define N_FLANK_STEPS 24

/* Of a segment's parameter. Chosen: this far from an end it has a direction, even with no arm. */
#define NEAR_END 1e-4

/* In window pixels. Chosen: above cairo's rounding to 1/256, and too little to see. */
#define SAME_POINT 0.1

typedef struct
{
  ChiaroColor color;
  double      width, dash;
} Style;

/* Shared and missed edges differ in their dashes too, for those who cannot tell the hues apart. */
static const Style styles[] = {
  [CHIARO_INK_PLAIN] = { { 1, 1, 1, 0.95 }, 1, 0 },
  [CHIARO_INK_FAINT] = { { 1, 1, 1, 0.7 }, 1, 3 },
  [CHIARO_INK_SELECTED] = { { 0.2, 0.62, 1, 1 }, 2, 0 },
  [CHIARO_INK_HOVER] = { { 1, 0.84, 0.25, 1 }, 2, 0 },
  [CHIARO_INK_SHARED] = { { 0.3, 0.95, 0.5, 1 }, 1.5, 0 },
  [CHIARO_INK_MISSED] = { { 1, 0.25, 0.2, 1 }, 2.5, 5 },
};

ChiaroPen
chiaro_pen_new (cairo_t *cr, ChiaroMatrix matrix)
{
  ChiaroMatrix back = chiaro_matrix_invert (matrix);
  ChiaroBox    clip;

  cairo_clip_extents (cr, &clip.x0, &clip.y0, &clip.x1, &clip.y1);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);

  return (ChiaroPen) { cr, matrix, chiaro_box_transform (chiaro_box_grow (clip, MARGIN), &back),
                       back.xx };
}

/* Cairo's coordinates overflow beyond a few million. */
static ChiaroPoint
to_window (const ChiaroPen *pen, ChiaroPoint p)
{
  p = chiaro_point_transform (p, &pen->matrix);
  return (ChiaroPoint) { CLAMP (p.x, -1e6, 1e6), CLAMP (p.y, -1e6, 1e6) };
}

/* Lifts the pen only if it is somewhere else. */
static void
start_at (ChiaroPen *pen, ChiaroPoint p)
{
  ChiaroPoint now, start = to_window (pen, p);

  cairo_get_current_point (pen->cr, &now.x, &now.y);
  if (! cairo_has_current_point (pen->cr) || chiaro_point_distance (now, start) > SAME_POINT)
    cairo_move_to (pen->cr, start.x, start.y);
}

static void
add_bezier (ChiaroPen *pen, const ChiaroPoint p[4])
{
  ChiaroPoint a = to_window (pen, p[1]), b = to_window (pen, p[2]), end = to_window (pen, p[3]);

  if (! chiaro_boxes_overlap (pen->seen, chiaro_box_union (chiaro_box_around (p[0], p[1], 0),
                                                           chiaro_box_around (p[2], p[3], 0))))
    return;

  start_at (pen, p[0]);
  cairo_curve_to (pen->cr, a.x, a.y, b.x, b.y, end.x, end.y);
}

void
chiaro_pen_add_line (ChiaroPen *pen, ChiaroPoint from, ChiaroPoint to)
{
  add_bezier (pen, (ChiaroPoint[]) { from, from, to, to });
}

static ChiaroPoint
beside (const ChiaroPoint p[4], int step, double offset)
{
  double      t = CLAMP ((double) step / N_FLANK_STEPS, NEAR_END, 1 - NEAR_END);
  ChiaroPoint middle = chiaro_point_mix (p[1], p[2], t);
  ChiaroPoint a = chiaro_point_mix (chiaro_point_mix (p[0], p[1], t), middle, t);
  ChiaroPoint b = chiaro_point_mix (middle, chiaro_point_mix (p[2], p[3], t), t);

  return chiaro_point_step (chiaro_point_mix (a, b, t),
                            chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (b, a))),
                            offset);
}

void
chiaro_pen_add_segment (ChiaroPen *pen, const ChiaroHandles *handles, int anchor, double offset)
{
  const ChiaroHandle *from = &handles->at[anchor];
  ChiaroPoint p[] = { from->point, from->bend[0], from->bend[1], handles->at[from->next].point };

  if (offset == 0)
    add_bezier (pen, p);
  for (int i = 0; offset != 0 && i < N_FLANK_STEPS; i++)
    chiaro_pen_add_line (pen, beside (p, i, offset * pen->pixel),
                         beside (p, i + 1, offset * pen->pixel));
}

static void
set_color (ChiaroPen *pen, ChiaroColor color)
{
  cairo_set_source_rgba (pen->cr, color.r, color.g, color.b, color.a);
}

void
chiaro_pen_stroke (ChiaroPen *pen, ChiaroInk ink)
{
  const Style *style = &styles[ink];

  cairo_set_line_width (pen->cr, style->width + 2);
  cairo_set_source_rgba (pen->cr, 0, 0, 0, 0.45 * style->color.a);
  cairo_stroke_preserve (pen->cr);

  cairo_set_line_width (pen->cr, style->width);
  cairo_set_dash (pen->cr, &style->dash, style->dash > 0, 0);
  set_color (pen, style->color);
  cairo_stroke (pen->cr);
  cairo_set_dash (pen->cr, NULL, 0, 0);
}

static void
add_circle (ChiaroPen *pen, ChiaroPoint p, double radius)
{
  cairo_new_sub_path (pen->cr);
  if (chiaro_box_contains (pen->seen, p))
    cairo_arc (pen->cr, to_window (pen, p).x, to_window (pen, p).y, radius, 0, 2 * G_PI);
}

void
chiaro_pen_dot (ChiaroPen         *pen,
                ChiaroPoint        p,
                double             radius,
                ChiaroInk          ink,
                const ChiaroColor *fill)
{
  add_circle (pen, p, radius);
  set_color (pen, fill ? *fill : styles[ink].color);
  cairo_fill_preserve (pen->cr);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_diamond (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink)
{
  ChiaroPoint center = to_window (pen, p);

  cairo_move_to (pen->cr, center.x - DIAMOND, center.y);
  cairo_line_to (pen->cr, center.x, center.y - DIAMOND);
  cairo_line_to (pen->cr, center.x + DIAMOND, center.y);
  cairo_line_to (pen->cr, center.x, center.y + DIAMOND);
  cairo_close_path (pen->cr);
  cairo_set_source_rgb (pen->cr, 1, 1, 1);
  cairo_fill_preserve (pen->cr);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_square (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink)
{
  ChiaroPoint center = to_window (pen, p);

  cairo_rectangle (pen->cr, round (center.x) - SQUARE, round (center.y) - SQUARE, 2 * SQUARE,
                   2 * SQUARE);
  cairo_set_source_rgb (pen->cr, 1, 1, 1);
  cairo_fill_preserve (pen->cr);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_add_box (ChiaroPen *pen, ChiaroBox box)
{
  ChiaroPoint corners[] = {
    { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 }
  };

  for (int i = 0; i < 4; i++)
    chiaro_pen_add_line (pen, corners[i], corners[(i + 1) % 4]);
}

void
chiaro_pen_add_sketch (ChiaroPen *pen, const ChiaroSketch *sketch)
{
  const ChiaroAnchor *all = (const ChiaroAnchor *) sketch->anchors->data;
  guint               n = sketch->anchors->len;

  for (guint i = 1; i < n + sketch->closed; i++)
    add_bezier (
        pen, (ChiaroPoint[]) { all[i - 1].point, all[i - 1].out, all[i % n].in, all[i % n].point });
}

void
chiaro_pen_outline (ChiaroPen *pen, ChiaroObject *object, int stroke, ChiaroInk ink)
{
  g_autoptr (GArray)        strokes = chiaro_object_find_compound (object, stroke);
  g_autofree ChiaroHandles *handles =
      chiaro_edit_list_handles ((ChiaroEditState) { .draft = object, .on_outline = TRUE }, FALSE);

  for (int i = 0; i < handles->n; i++)
    if (handles->at[i].next >= 0 && g_array_index (strokes, gboolean, handles->at[i].stroke))
      chiaro_pen_add_segment (pen, handles, i, 0);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_ring (ChiaroPen *pen, ChiaroPoint p, ChiaroInk ink)
{
  add_circle (pen, p, RING);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_cross (ChiaroPen *pen, ChiaroPoint p)
{
  ChiaroPoint way = { pen->pixel, 0 };

  for (int i = 0; i < 4; i++, way = chiaro_point_turn (way))
    chiaro_pen_add_line (pen, chiaro_point_step (p, way, 3), chiaro_point_step (p, way, 14));
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
}

void
chiaro_pen_guides (ChiaroPen *pen, ChiaroEditState state)
{
  g_autoptr (GArray) list = chiaro_edit_list_guides (state, pen->seen, pen->pixel);
  const ChiaroGuide *guides = (const ChiaroGuide *) list->data;

  for (guint i = 0; i < list->len; i++)
    {
      add_bezier (pen, guides[i].p);
      if (i + 1 == list->len || guides[i + 1].ink != guides[i].ink)
        chiaro_pen_stroke (pen, guides[i].ink);
    }
}

void
chiaro_pen_selected (ChiaroPen *pen, ChiaroEditState state)
{
  if (state.draft && chiaro_object_count_anchors (state.draft) < CHIARO_MOB)
    chiaro_pen_guides (pen, state);
}

double
chiaro_pen_choose_radius (const ChiaroPen *pen, const ChiaroHandles *handles, int crowd, int mob)
{
  int n = 0;

  CHIARO_FOR_HANDLES (handle, handles)
    n += handle->role == CHIARO_HANDLE_NODE && ! handle->is_idle &&
         chiaro_box_contains (pen->seen, handle->point);

  return n < crowd ? RADIUS : n < mob ? RADIUS / 2.0 : 0;
}

static void
draw_knob (ChiaroPen *pen, ChiaroPoint from, ChiaroPoint to, gboolean is_selected)
{
  chiaro_pen_add_line (pen, from, to);
  chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
  chiaro_pen_dot (pen, to, KNOB, is_selected ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, NULL);
}

void
chiaro_pen_arms (ChiaroPen *pen, const ChiaroHandle *handle)
{
  for (int arm = 0; arm < 2; arm++)
    if (handle->has_arm[arm])
      draw_knob (pen, handle->point, handle->arms[arm], FALSE);
}

static void
draw_handle (ChiaroPen *pen, const ChiaroHandle *handle, double radius)
{
  ChiaroInk ink = handle->marks ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN;

  if (handle->role == CHIARO_HANDLE_CENTER)
    chiaro_pen_ring (pen, handle->point, ink);
  else if (handle->role == CHIARO_HANDLE_SIZE)
    chiaro_pen_diamond (pen, handle->point, ink);
  else if (handle->role == CHIARO_HANDLE_POINT)
    chiaro_pen_dot (pen, handle->point, RADIUS - 1, ink, NULL);
  else if (handle->role == CHIARO_HANDLE_NODE && chiaro_box_contains (pen->seen, handle->point))
    chiaro_pen_dot (pen, handle->point,
                    handle->is_minor ? radius / 2 : radius + 2 * (handle->marks != 0), ink,
                    &handle->color);
}

void
chiaro_pen_overlay (ChiaroPen *pen, ChiaroEditState state, int crowd, int mob)
{
  g_autofree ChiaroHandles *handles = chiaro_edit_list_handles (state, TRUE);
  double                    radius = chiaro_pen_choose_radius (pen, handles, crowd, mob);

  if (radius == 0)
    return;

  chiaro_pen_guides (pen, state);
  CHIARO_FOR_HANDLES (handle, handles)
    {
      chiaro_pen_arms (pen, handle);
      if (handle->role == CHIARO_HANDLE_CONTROL &&
          (handle->marks || handles->at[handle->parent].marks))
        draw_knob (pen, handles->at[handle->parent].point, handle->point, handle->marks != 0);
    }

  for (int selected = 0; selected < 2; selected++)
    CHIARO_FOR_HANDLES (handle, handles)
      if ((handle->marks != 0) == selected && ! handle->is_idle)
        draw_handle (pen, handle, radius);
}

static void
add_piece (gpointer pen, ChiaroPoint from, ChiaroPoint to)
{
  chiaro_pen_add_line (pen, from, to);
}

void
chiaro_pen_area (ChiaroPen *pen, const ChiaroArea *area, ChiaroInk ink)
{
  chiaro_area_trace (area, add_piece, pen);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_pen_tint_trail (ChiaroPen *pen, const GArray *trail, double width)
{
  for (guint i = 0; i < trail->len; i++)
    {
      ChiaroPoint p =
          chiaro_point_transform (g_array_index (trail, ChiaroTrailPoint, i).point, &pen->matrix);

      if (i == 0)
        cairo_move_to (pen->cr, p.x, p.y);
      cairo_line_to (pen->cr, p.x, p.y);
    }

  cairo_save (pen->cr);
  cairo_set_source_rgba (pen->cr, 0.2, 0.6, 1, 0.35);
  cairo_set_line_width (pen->cr, width / pen->pixel);
  cairo_set_line_cap (pen->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (pen->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (pen->cr);
  cairo_restore (pen->cr);
}
