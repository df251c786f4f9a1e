/* Where a drawing paints with meshes. */
#pragma once

#include "svg/mesh.h"

/* What one `use` element shows, as reached through those of its `parent`. */
typedef struct ChiaroSvgClone ChiaroSvgClone;
struct ChiaroSvgClone
{
  ChiaroSvgClone *parent; /* or NULL */
  xmlNode        *use, *target;
  gboolean        has_mesh;
};

/* One fill or stroke with a mesh. */
typedef struct
{
  const xmlNode        *element;
  const ChiaroSvgClone *clone; /* or NULL */
  const ChiaroSvgMesh  *mesh;
  gboolean              is_stroke;
  int                   top_item; /* or -1 in a mask, marker or pattern */

  /* From user space to the canvas. Unless it is exact, only its scale means anything. */
  ChiaroMatrix placement;
  gboolean     is_exact;

  ChiaroShape *outline; /* or NULL */
  double       reach;   /* how far beyond the outline it paints; NAN if that is unknown */

  gboolean
      can_be_layer;  /* it is a top-level item's fill, with nothing but `opacity` applied to it */
  gboolean is_alone; /* its element has neither a stroke nor markers */
  double   opacity;
} ChiaroSvgMeshUse;

typedef struct
{
  GArray     *list;      /* ChiaroSvgMeshUse, in the order of painting */
  GPtrArray  *clones;    /* parents first */
  GPtrArray  *top_items; /* elements that are drawn in turn, with only plain groups above them */
  GHashTable *meshes;    /* from their elements */
} ChiaroSvgMeshUses;

ChiaroSvgMeshUses      *
chiaro_svg_mesh_uses_new (const ChiaroSvg *svg, int width, int height, GError **error);
void chiaro_svg_mesh_uses_free (ChiaroSvgMeshUses *uses);

/* From the mesh's points to user space; or if it needs a box that is unknown, to its unit square.
 */
ChiaroMatrix chiaro_svg_mesh_use_get_transform (const ChiaroSvgMeshUse *mesh_use);
