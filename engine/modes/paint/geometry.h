/* Where a paint lies, and what its vertices carry. docs/paints.md has the same terms.
 *
 *   geometry   the points, tints and transform of a paint
 *   tint       a vertex's color, or its position in the gradient
 *   block      the points of one gradient, triangle, lattice or grid of patches
 */
#pragma once

#include "geometry/matrix.h"
#include "modes/paint/table.h"
#include "scene/object.h"

#define CHIARO_MAX_PAINT_ROWS 256

/* Chosen: floats still tell 16-bit steps of a gradient apart this far along it. */
#define CHIARO_MAX_TINT_POSITION 100

typedef struct
{
  gboolean    has_color;
  ChiaroColor color;
  double      position;
} ChiaroPaintTint;

typedef struct
{
  /* What the points and tints were made for. The settings may since have changed. */
  ChiaroPaintKind kind;
  int             rows, columns;

  /* Either may be empty, and is then automatic. Lattices and grids go row by row. A grid has
   * 3 rows + 1 by 3 columns + 1 points; those inside a Coons patch are ignored. */
  GArray      *points; /* ChiaroPoint, in paint space */
  GArray      *tints;  /* ChiaroPaintTint */
  double       radii[2];
  ChiaroMatrix transform; /* paint space to scene space */

  GArray *marks; /* for editing: a gboolean for each handle, or none */
} ChiaroPaintGeometry;

/* It is an atomic rc box. A new one is empty, and for the kind, rows and columns of `settings`. */
ChiaroPaintGeometry *chiaro_paint_geometry_new (const ChiaroPaintSettings *settings);
ChiaroPaintGeometry *chiaro_paint_geometry_copy (const ChiaroPaintGeometry *geometry);
void                 chiaro_paint_geometry_free (ChiaroPaintGeometry *geometry);

/* Copies of an object share it. */
static inline const ChiaroPaintGeometry *
chiaro_object_get_geometry (const ChiaroObject *object)
{
  return object->data[CHIARO_MODE_PAINT];
}

/* Makes it the object's own, to be changed before that is next copied or solved. */
ChiaroPaintGeometry *chiaro_object_edit_geometry (ChiaroObject *object);

void chiaro_object_take_geometry (ChiaroObject *object, ChiaroPaintGeometry *geometry);

/* The name of the picture that a paint will show: the first that a shape has. Or NULL. */
const char *chiaro_object_get_paint_texture (const ChiaroObject *object);

/* Whether it was made for these settings. */
gboolean chiaro_paint_geometry_suits (const ChiaroPaintGeometry *geometry,
                                      const ChiaroPaintSettings *settings);

/* In one block. */
int chiaro_paint_geometry_count_points (const ChiaroPaintGeometry *geometry);
int chiaro_paint_geometry_count_tints (const ChiaroPaintGeometry *geometry);
int chiaro_paint_geometry_count_blocks (const ChiaroPaintGeometry *geometry);

/* Whether point `i` lies inside a Coons patch, and so is left out of files and arguments. */
gboolean chiaro_paint_geometry_ignores (const ChiaroPaintGeometry *geometry, int i);

/* Adds the next point that is not ignored, from x, y and, for a circle, its radius. */
gboolean chiaro_paint_geometry_add_point (ChiaroPaintGeometry *geometry,
                                          const double        *numbers,
                                          guint                n,
                                          GError             **error);
gboolean chiaro_paint_geometry_set_transform (ChiaroPaintGeometry *geometry,
                                              const double        *numbers,
                                              guint                n,
                                              GError             **error);

/* Fails unless the points and tints make whole blocks. */
gboolean chiaro_paint_geometry_check (const ChiaroPaintGeometry *geometry, GError **error);

/* For the kind "paths", anchors carry the tints, with a position as their u. `tints` has one for
 * each. */
void chiaro_object_tint_anchors (ChiaroObject *object, const GArray *tints);

/* It borrows the object's gradient. */
ChiaroGradientSpec chiaro_object_get_gradient_spec (const ChiaroObject *object);

/* Whether any ChiaroPaintTint has a color. If none has, the gradient is applied at each pixel. */
gboolean chiaro_tints_have_color (const GArray *tints);

/* Each one's own color, or the gradient's at its position. */
ChiaroColor *chiaro_tints_get_colors (const GArray *tints, const ChiaroGradientSpec *spec);

static inline gboolean
chiaro_paint_has_grid (ChiaroPaintKind kind)
{
  return kind == CHIARO_PAINT_COONS || kind == CHIARO_PAINT_TENSOR;
}

/* Whether its points are the vertices of a mesh. */
static inline gboolean
chiaro_paint_has_mesh (ChiaroPaintKind kind)
{
  return kind == CHIARO_PAINT_TRIANGLES || kind == CHIARO_PAINT_LATTICE ||
         chiaro_paint_has_grid (kind);
}

/* Whether it is the gradient alone, with no tints. */
static inline gboolean
chiaro_paint_is_gradient (ChiaroPaintKind kind)
{
  return kind == CHIARO_PAINT_LINEAR || kind == CHIARO_PAINT_RADIAL || kind == CHIARO_PAINT_CIRCLES;
}

/* How many of its first points have a radius. */
static inline guint
chiaro_paint_count_radii (ChiaroPaintKind kind)
{
  return kind == CHIARO_PAINT_CIRCLES ? 2 : kind == CHIARO_PAINT_RADIAL;
}

#define CHIARO_PAINT_POINT(geometry, i) g_array_index ((geometry)->points, ChiaroPoint, i)
#define CHIARO_PAINT_TINT(geometry, i)  g_array_index ((geometry)->tints, ChiaroPaintTint, i)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPaintGeometry, chiaro_paint_geometry_free)
