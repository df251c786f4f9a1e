#include "svg/paint.h"

#include "modes/fill/solid.h"
#include "modes/paint/patch-grid.h"
#include "modes/paint/placed.h"
#include "svg/mesh.h"

typedef struct
{
  const ChiaroSvgPlace *place;
  xmlNode              *server;
  gboolean              fits_box;
} Gradient;

static gboolean
paint_nothing (ChiaroObject *object)
{
  object->compositing.opacity = 0;
  return TRUE;
}

static const char *
get_attribute (const Gradient *self, const char *name)
{
  return chiaro_svg_get_linked (self->place->svg, self->server, name);
}

/* `usual` is the text that stands for a missing one. */
static double
get_length (const Gradient *self, const char *name, const char *usual)
{
  const char *text = get_attribute (self, name) ? get_attribute (self, name) : usual;
  ChiaroPoint size = self->fits_box ? (ChiaroPoint) { 1, 1 } : self->place->viewport;

  return chiaro_svg_length (text,
                            strchr (name, 'x')   ? size.x
                            : strchr (name, 'y') ? size.y
                                                 : chiaro_point_length (size) / G_SQRT2,
                            NAN);
}

static gboolean
read_place (const Gradient *self, ChiaroGradientPlace *place)
{
  const char *spread = get_attribute (self, "spreadMethod");

  *place = (ChiaroGradientPlace) {
    .is_round = chiaro_xml_is (self->server, "radialGradient"),
    .points = { { get_length (self, "x1", "0"), get_length (self, "y1", "0") },
                { get_length (self, "x2", "100%"), get_length (self, "y2", "0") } },
    .spread = chiaro_words_contain (spread, "repeat")    ? CHIARO_SPREAD_REPEAT
              : chiaro_words_contain (spread, "reflect") ? CHIARO_SPREAD_REFLECT
                                                         : CHIARO_SPREAD_PAD,
  };
  if (place->is_round)
    {
      ChiaroPoint center = { get_length (self, "cx", "50%"), get_length (self, "cy", "50%") };

      place->points[0].x = get_attribute (self, "fx") ? get_length (self, "fx", NULL) : center.x;
      place->points[0].y = get_attribute (self, "fy") ? get_length (self, "fy", NULL) : center.y;
      place->points[1] = center;
      place->radii[0] = get_length (self, "fr", "0");
      place->radii[1] = get_length (self, "r", "50%");
    }

  return chiaro_svg_transform (get_attribute (self, "gradientTransform"), &place->transform);
}

/* From `left` to `right`, unless that is nothing. A jump at either end keeps a segment, for the
 * color beyond it. */
static void
add_segment (GArray *segments, double left, double right, ChiaroColor from, ChiaroColor to)
{
  ChiaroSegment segment = { .left = left,
                            .middle = (left + right) / 2,
                            .right = right,
                            .left_color = from,
                            .right_color = to };

  if (left < right || ((left == 0 || left == 1) &&
                       (from.r != to.r || from.g != to.g || from.b != to.b || from.a != to.a)))
    g_array_append_val (segments, segment);
}

/* Returns how many stops there are, or -1 if one cannot be read. */
static int
read_stops (const Gradient *self, GArray *segments, ChiaroColor *last)
{
  xmlNode *holder = chiaro_svg_find_content (self->place->svg, self->server, "stop");
  double   reached = 0;
  int      n = 0;

  for (xmlNode *stop = holder ? holder->children : NULL; stop; stop = stop->next)
    if (chiaro_xml_is (stop, "stop"))
      {
        double offset =
            fmin (fmax (chiaro_svg_length (chiaro_xml_get (stop, "offset"), 1, 0), reached), 1);
        ChiaroColor color;

        if (! chiaro_svg_read_stop (self->place->svg, stop, &color, NULL))
          return -1;
        add_segment (segments, reached, offset, n++ > 0 ? *last : color, color);
        reached = offset;
        *last = color;
      }
  add_segment (segments, reached, 1, *last, *last);

  return n;
}

/* From the units of a paint server to the canvas. */
static ChiaroMatrix
place_units (const ChiaroSvgPlace *place, gboolean fits_box, ChiaroBox bounds)
{
  ChiaroMatrix box = { bounds.x1 - bounds.x0, 0, 0, bounds.y1 - bounds.y0, bounds.x0, bounds.y0 };

  return fits_box ? chiaro_matrix_then (box, place->placement) : place->placement;
}

static gboolean
apply_gradient (ChiaroSvgList        *list,
                const ChiaroSvgPlace *place,
                xmlNode              *server,
                ChiaroBox             bounds,
                ChiaroObject         *object)
{
  Gradient               self = { place, server, TRUE };
  g_autoptr (GArray)     segments = g_array_new (FALSE, FALSE, sizeof (ChiaroSegment));
  g_autoptr (ChiaroRamp) ramp = NULL;
  ChiaroColor            last = { 0 };
  int                    n_stops = read_stops (&self, segments, &last);
  ChiaroGradientPlace    where;

  self.fits_box = ! chiaro_words_contain (get_attribute (&self, "gradientUnits"), "userSpaceOnUse");
  chiaro_svg_list_count (list, segments->len);
  if (n_stops < 0 || ! read_place (&self, &where))
    return FALSE;
  if (n_stops == 0 || (self.fits_box && ! (bounds.x0 < bounds.x1 && bounds.y0 < bounds.y1)))
    return paint_nothing (object);
  if (n_stops == 1 || (where.is_round ? where.radii[1] == 0
                                      : chiaro_point_equal (where.points[0], where.points[1])))
    {
      chiaro_object_fill_with (object, last);
      return TRUE;
    }

  where.transform =
      chiaro_matrix_then (where.transform, place_units (place, self.fits_box, bounds));
  ramp = chiaro_ramp_new ((ChiaroSegment *) segments->data, segments->len, NULL);
  return ramp && chiaro_object_paint_gradient (object, ramp, where);
}

static gboolean
apply_mesh (ChiaroSvgList        *list,
            const ChiaroSvgPlace *place,
            xmlNode              *server,
            ChiaroBox             bounds,
            ChiaroObject         *object)
{
  g_autoptr (ChiaroSvgMesh) mesh = chiaro_svg_mesh_read (place->svg, server, place->viewport, NULL);

  if (! mesh)
    return FALSE;
  if (mesh->grid.rows == 0)
    return paint_nothing (object);

  chiaro_svg_list_count (list, 9.0 * mesh->grid.rows * mesh->grid.columns);
  object->settings.blend_space = mesh->blend_space;
  chiaro_object_paint_patch_grid (
      object, &mesh->grid,
      chiaro_matrix_then (mesh->transform, place_units (place, mesh->fits_box, bounds)));
  return TRUE;
}

gboolean
chiaro_svg_apply_paint (ChiaroSvgList        *list,
                        const ChiaroSvgPlace *place,
                        const char           *paint,
                        ChiaroBox             bounds,
                        ChiaroObject         *object)
{
  gboolean    is_link = g_ascii_strncasecmp (paint, "url(", 4) == 0;
  xmlNode    *server = is_link ? chiaro_svg_find (place->svg, paint) : NULL;
  ChiaroColor color;

  if (chiaro_xml_is (server, "linearGradient radialGradient"))
    return apply_gradient (list, place, server, bounds, object);
  if (chiaro_xml_is (server, CHIARO_SVG_MESH))
    return apply_mesh (list, place, server, bounds, object);
  if (server)
    return FALSE;

  /* A color may follow a link, in case that leads nowhere. */
  if (is_link)
    {
      paint += strcspn (paint, ")");
      paint += strspn (paint, ") \t\r\n");
    }
  if (! *paint || g_ascii_strcasecmp (paint, "none") == 0)
    return paint_nothing (object);
  if (g_ascii_strcasecmp (paint, "currentColor") == 0)
    paint = chiaro_svg_place_get_inherited (place, "color");
  if (! chiaro_svg_color (paint, &color))
    return FALSE;

  chiaro_object_fill_with (object, color);
  return TRUE;
}
