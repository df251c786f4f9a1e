/* Checks triangles and patches, and makes sheets of them. */
#include "patch/sheets.h"

#include "color/ramp.h"
#include "patch/dice.h"
#include "patch/tints.h"

/* The least alpha that counts as 1. Derived: mixing two opaque colors rounds by less. */
#define OPAQUE (1 - 1e-6)

static gboolean
check_count (double n, GError **error)
{
  return n <= CHIARO_MAX_PATCHES ||
         chiaro_fail (
             error, CHIARO_ERROR_LIMIT,
             _ ("A mesh has more than %d patches or triangles. Split it into several meshes."),
             CHIARO_MAX_PATCHES);
}

/* Takes points to scene space. */
static gboolean
place_points (ChiaroPoint *points, int n, const ChiaroPatchOptions *options, GError **error)
{
  for (int i = 0; i < n; i++)
    {
      points[i] = chiaro_point_transform (points[i], &options->transform);
      if (! (fabs (points[i].x) <= CHIARO_MAX_COORDINATE &&
             fabs (points[i].y) <= CHIARO_MAX_COORDINATE))
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("A point of a mesh is not a number, or lies too far away."));
    }

  return TRUE;
}

static gboolean
check_tints (const ChiaroTint *tints, int n, const ChiaroPatchOptions *options, GError **error)
{
  for (int i = 0; i < n; i++)
    if (! (options->ramp ? fabs (tints[i].t) <= CHIARO_MAX_COMPONENT
                         : chiaro_color_is_valid (tints[i].color)))
      return chiaro_fail (error, CHIARO_ERROR_INVALID,
                          _ ("A color or gradient position in a mesh is out of range."));

  return TRUE;
}

/* Moves the one sheet of `draft` to `surface`, once its border is known. */
static gboolean
finish (ChiaroSurface            *surface,
        ChiaroSurface            *draft,
        ChiaroSheetBorder        *border,
        const ChiaroPatchOptions *options,
        GError                  **error)
{
  if (! chiaro_sheet_border_finish (border, options, error))
    return FALSE;

  chiaro_tints_measure (draft->sheets->pdata[0]);
  chiaro_surface_add_all (surface, draft);
  return TRUE;
}

/* The tints are those at (0, 0), (1, 0), (0, 1) and, unless it is NULL, (1, 1). */
static void
set_bilinear (ChiaroTints *tints, int part, const ChiaroTint *const corners[4])
{
  ChiaroLanes *terms = chiaro_tints_get_terms (tints, part);

  terms[0] = chiaro_tints_encode (tints, corners[0]);
  terms[1] = chiaro_tints_encode (tints, corners[1]) - terms[0];
  terms[2] = chiaro_tints_encode (tints, corners[2]) - terms[0];
  if (corners[3])
    terms[3] = chiaro_tints_encode (tints, corners[3]) - terms[0] - terms[1] - terms[2];
}

gboolean
chiaro_surface_add_triangles (ChiaroSurface            *surface,
                              const ChiaroGouraud      *triangles,
                              int                       n_triangles,
                              const ChiaroPatchOptions *options,
                              GError                  **error)
{
  static const float            uvs[3][2] = { { 0, 0 }, { 1, 0 }, { 0, 1 } };
  g_autoptr (ChiaroSurface)     draft = chiaro_surface_new (FALSE);
  g_autoptr (ChiaroSheetBorder) border = NULL;
  ChiaroSheet                  *sheet;

  if (! check_count (n_triangles, error))
    return FALSE;

  sheet = chiaro_surface_add_sheet (draft, 2, &chiaro_tints_shader,
                                    chiaro_tints_new (n_triangles, 2, options));
  border = chiaro_sheet_border_new (sheet);
  for (int i = 0; i < n_triangles; i++)
    {
      ChiaroGouraud     triangle = triangles[i];
      const ChiaroTint *tints = triangle.tints;
      ChiaroFacet       facet = { .group = i };

      if (! place_points (triangle.points, 3, options, error) ||
          ! check_tints (tints, 3, options, error))
        return FALSE;

      set_bilinear (sheet->paint, i, (const ChiaroTint *[]) { tints, tints + 1, tints + 2, NULL });
      for (int k = 0; k < 3; k++)
        facet.corners[k] = chiaro_sheet_add_point (sheet, triangle.points[k], uvs[k]);
      g_array_append_val (sheet->facets, facet);
      chiaro_sheet_border_add_part (border, i, facet.corners, 3);
    }

  return finish (surface, draft, border, options, error);
}

/* Then nothing shows of what they cover, and they are faster to draw without strata. */
static gboolean
are_opaque (const ChiaroPatch *patches, int n_patches, const ChiaroRamp *ramp)
{
  if (ramp)
    return chiaro_ramp_is_opaque (ramp);

  for (int i = 0; i < 4 * n_patches; i++)
    if (patches[i / 4].tints[i / 2 % 2][i % 2].color.a < OPAQUE)
      return FALSE;

  return TRUE;
}

/* Takes over `given`. `grid` is what they are the list of, or NULL. */
static gboolean
add_patches (ChiaroSurface            *surface,
             ChiaroPatch              *given,
             int                       n_patches,
             const ChiaroPatchGrid    *grid,
             const ChiaroPatchOptions *options,
             GError                  **error)
{
  g_autofree ChiaroPatch   *patches = given;
  g_autoptr (ChiaroSurface) draft = chiaro_surface_new (FALSE);
  gboolean                  bicubic = grid ? grid->bicubic : options->bicubic;
  ChiaroTints              *tints = chiaro_tints_new (n_patches, bicubic ? 4 : 2, options);
  ChiaroSheet *sheet = chiaro_surface_add_sheet (draft, 2, &chiaro_tints_shader, tints);
  g_autoptr (ChiaroSheetBorder) border = chiaro_sheet_border_new (sheet);

  /* Before the transform, so that stretching a mesh does not change its tints. */
  if (bicubic)
    chiaro_tints_set_bicubic (tints, patches, n_patches, grid ? grid->columns : 0,
                              grid && options->straight_alpha && ! options->ramp);

  for (int i = 0; i < n_patches; i++)
    {
      ChiaroTint *top = patches[i].tints[0], *bottom = patches[i].tints[1];

      for (int j = 0; j < 4; j++)
        if (! place_points (patches[i].points[j], 4, options, error))
          return FALSE;
      if (! check_tints (top, 2, options, error) || ! check_tints (bottom, 2, options, error))
        return FALSE;
      if (! bicubic)
        set_bilinear (tints, i, (const ChiaroTint *[]) { top, top + 1, bottom, bottom + 1 });
    }

  if (! chiaro_dice_patches (sheet, border, patches, n_patches, options, error))
    return FALSE;

  if (options->strata && ! are_opaque (patches, n_patches, options->ramp))
    chiaro_tints_set_strata (sheet, options);
  return finish (surface, draft, border, options, error);
}

gboolean
chiaro_surface_add_patches (ChiaroSurface            *surface,
                            const ChiaroPatch        *patches,
                            int                       n_patches,
                            const ChiaroPatchOptions *options,
                            GError                  **error)
{
  return check_count (n_patches, error) &&
         add_patches (surface, g_memdup2 (patches, n_patches * sizeof *patches), n_patches, NULL,
                      options, error);
}

gboolean
chiaro_surface_add_patch_grid (ChiaroSurface            *surface,
                               const ChiaroPatchGrid    *grid,
                               const ChiaroPatchOptions *options,
                               GError                  **error)
{
  if (grid->rows < 1 || grid->columns < 1)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("A mesh needs at least one row and one column."));

  return check_count ((double) grid->rows * grid->columns, error) &&
         add_patches (surface, chiaro_patch_grid_list (grid), grid->rows * grid->columns, grid,
                      options, error);
}
