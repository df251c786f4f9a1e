/* Where a drawing paints with meshes. */
#pragma once

#include "svg/mesh.h"
#include "svg/place.h"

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

/* An element, where one clone shows it. */
typedef struct
{
  const xmlNode        *element;
  const ChiaroSvgClone *clone; /* or NULL */
} ChiaroSvgInstance;

typedef enum
{
  CHIARO_SVG_NOTHING, /* it is not drawn */
  CHIARO_SVG_ITEM,    /* a top-level item, which is drawn as a whole */
  CHIARO_SVG_GROUP    /* its content is sorted in turn */
} ChiaroSvgSort;

/* Says what the root is, and each element in a group. `item` is the number that it would have as an
 * item. Without a sorter, the groups are those that do nothing to their content as a whole. */
typedef struct
{
  ChiaroSvgSort (*sort) (const ChiaroSvgPlace *place, int item, gpointer data);
  void (*end_group) (gpointer data);
  gpointer data;
} ChiaroSvgSorter;

typedef struct
{
  GArray     *list;      /* ChiaroSvgMeshUse, in the order of painting */
  GPtrArray  *clones;    /* parents first */
  GArray     *top_items; /* ChiaroSvgInstance, in the order of painting */
  GArray     *groups;    /* likewise */
  GHashTable *meshes;    /* from their elements */
} ChiaroSvgMeshUses;

/* `sorter` may be NULL. */
ChiaroSvgMeshUses *chiaro_svg_mesh_uses_new (const ChiaroSvg       *svg,
                                             int                    width,
                                             int                    height,
                                             const ChiaroSvgSorter *sorter,
                                             GError               **error);
void               chiaro_svg_mesh_uses_free (ChiaroSvgMeshUses *uses);

/* From the mesh's points to user space; or if it needs a box that is unknown, to its unit square.
 */
ChiaroMatrix chiaro_svg_mesh_use_get_transform (const ChiaroSvgMeshUse *mesh_use);
