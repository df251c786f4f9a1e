#include "svg/document.h"

/* Chosen: more templates in a row are taken for a loop. */
#define MAX_LINKS 64

/* In px, for a drawing that states no size. Chosen. */
#define USUAL_SIZE 512

#define LENGTHS                                                                            \
  "style x y x1 y1 x2 y2 cx cy fx fy r rx ry dx dy width height font-size letter-spacing " \
  "word-spacing baseline-shift stroke-width stroke-dasharray stroke-dashoffset refX refY " \
  "markerWidth markerHeight"

/* GIMP's loader takes an inch for 300 user units, and SVG for 96. */
static void
convert_units (xmlNode *element)
{
  for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
    {
      const char      *name = (const char *) attribute->name;
      g_autofree char *value = chiaro_words_contain (LENGTHS, name)
                                   ? chiaro_svg_convert_units (chiaro_xml_get (element, name))
                                   : NULL;

      if (value)
        chiaro_xml_set (element, name, value);
    }

  for (xmlNode *text = chiaro_xml_is (element, "style") ? element->children : NULL; text;
       text = text->next)
    {
      g_autofree char *css = text->type == XML_TEXT_NODE
                                 ? chiaro_svg_convert_units ((const char *) text->content)
                                 : NULL;

      if (css)
        xmlNodeSetContent (text, BAD_CAST css);
    }
}

static ChiaroPoint
find_size (const ChiaroSvg *svg)
{
  double    width = chiaro_svg_length (chiaro_styles_get (svg->styles, svg->root, "width"), 0, 0);
  double    height = chiaro_svg_length (chiaro_styles_get (svg->styles, svg->root, "height"), 0, 0);
  ChiaroBox view;
  double    scale;

  if (width > 0 && height > 0)
    return (ChiaroPoint) { width, height };
  if (! chiaro_svg_view_box (chiaro_xml_get (svg->root, "viewBox"), &view))
    return (ChiaroPoint) { 0, 0 };

  scale = width > 0 ? width / (view.x1 - view.x0) : height > 0 ? height / (view.y1 - view.y0) : 1;
  return (ChiaroPoint) { scale * (view.x1 - view.x0), scale * (view.y1 - view.y0) };
}

ChiaroSvg *
chiaro_svg_load (GFile *file, GError **error)
{
  xmlDoc    *doc = chiaro_xml_load (file, error);
  ChiaroSvg *svg;

  if (! doc)
    return NULL;

  svg = g_new (ChiaroSvg, 1);
  *svg = (ChiaroSvg) { .file = g_object_ref (file),
                       .doc = doc,
                       .root = xmlDocGetRootElement (doc),
                       .ids = g_hash_table_new (g_str_hash, g_str_equal) };
  for (xmlNode *element = svg->root; element; element = chiaro_xml_next (element, svg->root))
    {
      const char *id = chiaro_xml_get (element, "id");

      if (id && ! g_hash_table_contains (svg->ids, id))
        g_hash_table_insert (svg->ids, (char *) id, element);
      convert_units (element);
    }
  svg->styles = chiaro_styles_new (svg->root);
  svg->size = find_size (svg);

  return svg;
}

void
chiaro_svg_free (ChiaroSvg *svg)
{
  if (! svg)
    return;

  chiaro_styles_free (svg->styles);
  g_hash_table_unref (svg->ids);
  xmlFreeDoc (svg->doc);
  g_object_unref (svg->file);
  g_free (svg);
}

gboolean
chiaro_svg_choose_size (const ChiaroSvg *svg, int *width, int *height, GError **error)
{
  ChiaroPoint own = svg->size.x > 0 ? svg->size : (ChiaroPoint) { USUAL_SIZE, USUAL_SIZE };
  double      scale = *width > 0 ? *width / own.x : *height > 0 ? *height / own.y : 1;
  double      x = *width > 0 ? *width : round (scale * own.x),
         y = *height > 0 ? *height : round (scale * own.y);

  if (! (x <= CHIARO_MAX_CANVAS && y <= CHIARO_MAX_CANVAS))
    return chiaro_fail (
        error, CHIARO_ERROR_LIMIT,
        _ ("The image would be more than %d pixels wide or high. Give a smaller size."),
        CHIARO_MAX_CANVAS);

  *width = MAX ((int) x, 1);
  *height = MAX ((int) y, 1);
  return TRUE;
}

ChiaroBox
chiaro_svg_get_view (const ChiaroSvg *svg, int width, int height)
{
  ChiaroBox view = { 0, 0, svg->size.x, svg->size.y };

  chiaro_svg_view_box (chiaro_xml_get (svg->root, "viewBox"), &view);
  return view.x1 > view.x0 ? view : (ChiaroBox) { 0, 0, width, height };
}

xmlNode *
chiaro_svg_find (const ChiaroSvg *svg, const char *reference)
{
  g_autofree char *id = NULL;
  gboolean         is_url;

  if (! reference)
    return NULL;

  is_url = g_ascii_strncasecmp (reference, "url(", 4) == 0;
  reference += is_url ? 4 : 0;
  reference += strspn (reference, " \t\r\n\"'");
  if (*reference++ != '#')
    return NULL;

  id = g_strchomp (g_strndup (reference, strcspn (reference, is_url ? "\"')" : "")));
  return g_hash_table_lookup (svg->ids, id);
}

const char *
chiaro_svg_get_linked (const ChiaroSvg *svg, const xmlNode *server, const char *name)
{
  for (int i = 0; server && i < MAX_LINKS;
       i++, server = chiaro_svg_find (svg, chiaro_xml_get_link (server)))
    if (chiaro_xml_get (server, name))
      return chiaro_xml_get (server, name);

  return NULL;
}

xmlNode *
chiaro_svg_find_content (const ChiaroSvg *svg, xmlNode *server, const char *names)
{
  for (int i = 0; server && i < MAX_LINKS;
       i++, server = chiaro_svg_find (svg, chiaro_xml_get_link (server)))
    for (xmlNode *child = xmlFirstElementChild (server); child;
         child = xmlNextElementSibling (child))
      if (! names || chiaro_xml_is (child, names))
        return server;

  return NULL;
}

gboolean
chiaro_svg_read_stop (const ChiaroSvg *svg, const xmlNode *stop, ChiaroColor *color, GError **error)
{
  const char *text = chiaro_styles_resolve (svg->styles, stop, "stop-color", FALSE);

  if (text && g_ascii_strcasecmp (text, "currentColor") == 0)
    text = chiaro_styles_resolve (svg->styles, stop, "color", TRUE);
  if (! chiaro_svg_color (text, color))
    return chiaro_xml_fail (stop, error, _ ("“%.60s” is not a color."), text);

  color->a *= chiaro_svg_opacity (chiaro_styles_resolve (svg->styles, stop, "stop-opacity", FALSE));
  return TRUE;
}
