#include "svg/place.h"

const char *
chiaro_svg_place_get (const ChiaroSvgPlace *place, const char *name)
{
  return chiaro_styles_get (place->svg->styles, place->element, name);
}

const char *
chiaro_svg_place_get_inherited (const ChiaroSvgPlace *place, const char *name)
{
  for (; place->parent; place = place->parent)
    {
      const char *value = chiaro_svg_place_get (place, name);

      if (value && ! g_str_equal (value, "inherit"))
        return value;
    }

  return chiaro_styles_resolve (place->svg->styles, place->element, name, TRUE);
}

double
chiaro_svg_place_measure (const ChiaroSvgPlace *place, const char *text, double usual)
{
  return chiaro_svg_length (text, chiaro_point_length (place->viewport) / G_SQRT2, usual);
}

double
chiaro_svg_place_get_stroke_width (const ChiaroSvgPlace *place)
{
  return chiaro_svg_place_measure (place, chiaro_svg_place_get_inherited (place, "stroke-width"),
                                   1);
}

gboolean
chiaro_svg_place_is_hidden (const ChiaroSvgPlace *place)
{
  return chiaro_words_contain ("hidden collapse",
                               chiaro_svg_place_get_inherited (place, "visibility"));
}

static double
get_length (ChiaroSvgPlace *place,
            const xmlNode  *element,
            const char     *name,
            double          whole,
            double          usual)
{
  double length = chiaro_svg_length (chiaro_xml_get (element, name), whole, usual);

  place->is_exact &= ! isnan (length);
  return isnan (length) ? usual : length;
}

static void
apply (ChiaroSvgPlace *place, ChiaroMatrix transform)
{
  place->placement = chiaro_matrix_then (transform, place->placement);
}

/* For a nested `svg`, or a symbol. */
static void
enter_viewport (ChiaroSvgPlace *place)
{
  const xmlNode *element = place->element, *above = place->parent->element;
  ChiaroPoint    outer = place->viewport;
  ChiaroPoint    size = { get_length (place, element, "width", outer.x, outer.x),
                          get_length (place, element, "height", outer.y, outer.y) };
  ChiaroBox      view;

  if (chiaro_xml_is (above, "use"))
    size = (ChiaroPoint) { get_length (place, above, "width", outer.x, size.x),
                           get_length (place, above, "height", outer.y, size.y) };

  /* Renderers disagree on what a symbol's own box means. */
  place->is_exact &= ! chiaro_xml_is (above, "use") ||
                     ! (chiaro_xml_get (element, "width") || chiaro_xml_get (element, "x") ||
                        chiaro_xml_get (element, "height") || chiaro_xml_get (element, "y"));
  place->viewport = place->port = size;
  place->port_placement = place->placement;
  if (chiaro_svg_view_box (chiaro_xml_get (element, "viewBox"), &view))
    {
      apply (place, chiaro_svg_fit (view, (ChiaroBox) { 0, 0, size.x, size.y },
                                    chiaro_xml_get (element, "preserveAspectRatio")));
      place->viewport = (ChiaroPoint) { view.x1 - view.x0, view.y1 - view.y0 };
    }
}

void
chiaro_svg_place_enter (ChiaroSvgPlace *place)
{
  const xmlNode *element = place->element;
  ChiaroMatrix   transform;

  place->is_exact &= chiaro_svg_transform (chiaro_svg_place_get (place, "transform"), &transform) &&
                     ! chiaro_styles_get_css (place->svg->styles, element, "transform") &&
                     ! chiaro_svg_place_get (place, "transform-origin");
  apply (place, transform);

  if (chiaro_xml_is (element, "svg use"))
    {
      ChiaroPoint corner = { get_length (place, element, "x", place->viewport.x, 0),
                             get_length (place, element, "y", place->viewport.y, 0) };

      apply (place, chiaro_matrix_translation (corner));
    }
  if (chiaro_xml_is (element, "svg symbol"))
    enter_viewport (place);
}
