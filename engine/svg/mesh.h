/* A mesh gradient, as Inkscape and the draft of SVG 2 write it. */
#pragma once

#include "patch/patch.h"
#include "svg/document.h"

#define CHIARO_SVG_MESH "meshgradient mesh"

typedef struct
{
  ChiaroPatchGrid  grid; /* it has no rows if the mesh paints nothing */
  ChiaroMatrix     transform;
  gboolean         fits_box; /* the transform leads to the unit square of the shape's box */
  ChiaroBlendSpace blend_space;
} ChiaroSvgMesh;

/* `viewport` is the size that percentages refer to. */
ChiaroSvgMesh *
chiaro_svg_mesh_read (const ChiaroSvg *svg, xmlNode *element, ChiaroPoint viewport, GError **error);
void chiaro_svg_mesh_free (ChiaroSvgMesh *mesh);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSvgMesh, chiaro_svg_mesh_free)
