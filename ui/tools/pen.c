#include "ui/tools/pen.h"

/* In the window's pixels. */
#define MARGIN  16
#define RADIUS  5
#define RING    9
#define DIAMOND 6

/* Anchors in sight from which their dots are small, and from which they are left out. */
#define CROWD 120
#define MOB   4000

#define N_FLANK_STEPS 24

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
  if (! cairo_has_current_point (pen->cr) || chiaro_point_distance (now, start) > 0.1)
    cairo_move_to (pen->cr, start.x, start.y);
}

void
chiaro_pen_add_line (ChiaroPen *pen, ChiaroPoint from, ChiaroPoint to)
{
  if (! chiaro_boxes_overlap (pen->seen, chiaro_box_around (from, to, 0)))
    return;

  start_at (pen, from);
  cairo_line_to (pen->cr, to_window (pen, to).x, to_window (pen, to).y);
}

void
chiaro_pen_add_bezier (ChiaroPen *pen, ChiaroBezier bezier)
{
  ChiaroPoint p[] = { to_window (pen, bezier.p[1]), to_window (pen, bezier.p[2]),
                      to_window (pen, bezier.p[3]) };

  if (! chiaro_boxes_overlap (pen->seen, chiaro_bezier_hull (&bezier)))
    return;

  start_at (pen, bezier.p[0]);
  cairo_curve_to (pen->cr, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
}

void
chiaro_pen_add_polylines (ChiaroPen *pen, const GPtrArray *lines)
{
  for (guint k = 0; k < lines->len; k++)
    {
      const ChiaroPolyline *line = lines->pdata[k];

      for (int i = 1, last = 0; i < line->n_points && chiaro_boxes_overlap (pen->seen, line->box);
           i++)
        if (i == line->n_points - 1 || line->places[i] - line->places[last] > 3 * pen->pixel)
          {
            chiaro_pen_add_line (pen, line->points[last], line->points[i]);
            last = i;
          }
    }
}

static ChiaroPoint
beside (const ChiaroBezier *bezier, double t, double offset)
{
  return chiaro_point_step (chiaro_bezier_at (bezier, t),
                            chiaro_point_turn (chiaro_bezier_direction (bezier, t)), offset);
}

void
chiaro_pen_add_flank (ChiaroPen *pen, ChiaroBezier bezier, double offset)
{
  for (int i = 0; i < N_FLANK_STEPS; i++)
    chiaro_pen_add_line (pen, beside (&bezier, (double) i / N_FLANK_STEPS, offset * pen->pixel),
                         beside (&bezier, (i + 1.0) / N_FLANK_STEPS, offset * pen->pixel));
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

double
chiaro_pen_choose_radius (const ChiaroPen *pen, const ChiaroObject *scene)
{
  int n = 0;

  CHIARO_FOR_ANCHORS (at, scene)
    n += chiaro_box_contains (pen->seen, at.anchor->point);

  return n < CROWD ? RADIUS : n < MOB ? RADIUS / 2.0 : 0;
}
