/* The inside of ChiaroSvg. */
#pragma once

#include "chiaro-edit.h"
#include "svg/style.h"
#include "svg/values.h"

struct ChiaroSvg
{
  GFile        *file;
  xmlDoc       *doc;
  xmlNode      *root;
  GHashTable   *ids; /* the first element with each */
  ChiaroStyles *styles;
  ChiaroPoint   size; /* in px; zero if the drawing states none */
};

/* The element that "#id" or "url(#id)" names, or NULL. `reference` may be NULL. */
xmlNode *chiaro_svg_find (const ChiaroSvg *svg, const char *reference);

/* An attribute of a paint server, or of the first that has it among those that it links to. */
const char *chiaro_svg_get_linked (const ChiaroSvg *svg, const xmlNode *server, const char *name);

/* Likewise, the first that has a child with one of the `names`, or with NULL, any; else NULL. */
xmlNode *chiaro_svg_find_content (const ChiaroSvg *svg, xmlNode *server, const char *names);

/* The part of user space that is shown on a canvas of that size. */
ChiaroBox chiaro_svg_get_view (const ChiaroSvg *svg, int width, int height);

/* The color of a gradient's stop, with its opacity. */
gboolean chiaro_svg_read_stop (const ChiaroSvg *svg,
                               const xmlNode   *stop,
                               ChiaroColor     *color,
                               GError         **error);
