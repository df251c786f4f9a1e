/* An element as a renderer meets it: with its transforms, and with what it inherits. */
#pragma once

#include "svg/outline.h"

#define CHIARO_SVG_GROUPS "svg g a switch"
#define CHIARO_SVG_TEXTS  "text tspan textPath tref"
#define CHIARO_SVG_DRAWN  CHIARO_SVG_GROUPS " " CHIARO_SVG_TEXTS " " CHIARO_SVG_SHAPES " use image"

/* What one `use` element shows, as reached through those of its `parent`. */
typedef struct ChiaroSvgClone ChiaroSvgClone;
struct ChiaroSvgClone
{
  ChiaroSvgClone *parent; /* or NULL */
  xmlNode        *use, *target;
  gboolean        has_mesh;
};

typedef struct ChiaroSvgPlace ChiaroSvgPlace;
struct ChiaroSvgPlace
{
  const ChiaroSvg      *svg;
  const ChiaroSvgPlace *parent; /* NULL for the root, and for a mask, marker, pattern or clip */
  xmlNode              *element;
  ChiaroSvgClone       *clone;
  ChiaroMatrix          placement; /* from user space to the canvas */
  ChiaroPoint           viewport;
  gboolean              is_exact; /* otherwise only the renderer knows the placement */
  gboolean              in_text;
  gboolean              is_free; /* it is not within a top-level item */
  int                   top_item, depth;

  /* For a nested `svg` or a symbol: its box is from the origin to `port`, under this transform. */
  ChiaroPoint  port;
  ChiaroMatrix port_placement;
};

/* For a copy of the parent's place that has been given its own element: applies its transforms. */
void chiaro_svg_place_enter (ChiaroSvgPlace *place);

/* A property's value, or NULL. */
const char *chiaro_svg_place_get (const ChiaroSvgPlace *place, const char *name);
const char *chiaro_svg_place_get_inherited (const ChiaroSvgPlace *place, const char *name);

/* As chiaro_svg_length(), for a length that has no direction. */
double chiaro_svg_place_measure (const ChiaroSvgPlace *place, const char *text, double usual);
double chiaro_svg_place_get_stroke_width (const ChiaroSvgPlace *place);

gboolean chiaro_svg_place_is_hidden (const ChiaroSvgPlace *place);

static inline gboolean
chiaro_svg_is_set (const char *value)
{
  return value && ! chiaro_words_contain ("none normal", value);
}
