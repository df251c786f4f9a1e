#include "io/svg-path.h"

/* With few digits where those read back exactly, and a decimal point in any locale. */
static void
write_number (GString *out, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (text, sizeof text, "%.15g", value);
  if (g_ascii_strtod (text, NULL) != value)
    g_ascii_dtostr (text, sizeof text, value);
  g_string_append (out, text);
}

static void
write_point (GString *out, const char *before, ChiaroPoint point)
{
  g_string_append (out, before);
  write_number (out, point.x);
  g_string_append_c (out, ' ');
  write_number (out, point.y);
}

static void
write_segment (GString *out, const ChiaroAnchor *from, const ChiaroAnchor *to)
{
  if (chiaro_anchors_are_straight (from, to))
    {
      write_point (out, " L", to->point);
      return;
    }

  write_point (out, " C", from->out);
  write_point (out, " ", to->in);
  write_point (out, " ", to->point);
}

char *
chiaro_shape_to_svg (const ChiaroShape *shape)
{
  GString *out = g_string_new (NULL);

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      const ChiaroAnchor *first = stroke->anchors;
      const ChiaroAnchor *last = first + stroke->n_anchors - 1;

      write_point (out, s > 0 ? " M" : "M", first->point);
      for (const ChiaroAnchor *anchor = first; anchor < last; anchor++)
        write_segment (out, anchor, anchor + 1);

      /* The reader merges a last anchor that lies on the first. */
      if (stroke->closed &&
          (! chiaro_anchors_are_straight (last, first) ||
           chiaro_point_distance (first->point, last->point) <= CHIARO_CLOSING_SLACK))
        write_segment (out, last, first);
      if (stroke->closed)
        g_string_append (out, " Z");
    }

  return g_string_free (out, FALSE);
}
