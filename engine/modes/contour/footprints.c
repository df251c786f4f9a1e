#include "modes/contour/footprints.h"

#include "base/parallel.h"
#include "modes/contour/stacking.h"

/* In px. Derived: a point this far inside an edge is beyond flattening's doubt. */
#define NUDGE 0.2

/* Chosen: a sheet of 4096 px with sprites of 8. */
#define MAX_CELLS 262144

typedef struct
{
  const GPtrArray *shapes;
  ChiaroFlatness   flatness;
  gboolean         tidy;
  GCancellable    *cancellable;
  GArray          *forms; /* ChiaroStackedForm */
  GPtrArray       *fills; /* the polygons of each */
} Filler;

static void
clear_footprint (gpointer footprint)
{
  chiaro_rings_free (((ChiaroFootprint *) footprint)->polygon);
}

static GArray *
make_footprints (void)
{
  GArray *footprints = g_array_new (FALSE, FALSE, sizeof (ChiaroFootprint));

  g_array_set_clear_func (footprints, clear_footprint);
  return footprints;
}

GArray *
chiaro_polygons_to_footprints (GPtrArray *polygons)
{
  g_autoptr (GPtrArray) taken = polygons;
  GArray               *footprints = taken ? make_footprints () : NULL;

  for (guint i = 0; taken && i < taken->len; i++)
    g_array_append_vals (footprints,
                         &(ChiaroFootprint) { g_steal_pointer (&taken->pdata[i]), -1, 1 }, 1);

  return footprints;
}

GPtrArray *
chiaro_shapes_select_ink (const GPtrArray *shapes, gboolean is_ink)
{
  GPtrArray *selected = g_ptr_array_new ();

  for (guint i = 0; i < shapes->len; i++)
    if (chiaro_shape_is_ink (shapes->pdata[i]) == is_ink)
      g_ptr_array_add (selected, shapes->pdata[i]);

  return selected;
}

gboolean
chiaro_shapes_are_parted (const GPtrArray *shapes, ChiaroPoint cell)
{
  return cell.x > 0 || cell.y > 0 || chiaro_shapes_have_areas (shapes);
}

static gboolean
fill_form (int number, gpointer data, GError **error)
{
  const Filler *self = data;

  self->fills->pdata[number] =
      chiaro_shapes_fill (g_array_index (self->forms, ChiaroStackedForm, number).shapes,
                          self->flatness, self->tidy, self->cancellable, error);
  return self->fills->pdata[number] != NULL;
}

static gboolean
holds (const ChiaroRings *polygon, ChiaroPoint p)
{
  g_autofree int *next = chiaro_rings_successors (polygon);
  int             winding = 0;

  for (int i = 0; i < polygon->n_points; i++)
    {
      ChiaroPoint a = polygon->points[i], b = polygon->points[next[i]];
      int         direction = (b.y > p.y) - (a.y > p.y);

      winding += direction * chiaro_triangle_area2 (a, b, p) > 0 ? direction : 0;
    }

  return winding != 0;
}

/* Of the footprints from `first` up to `end`, the one that `polygon` lies on; or -1. */
static int
find_below (const GArray *footprints, int first, int end, const ChiaroRings *polygon)
{
  ChiaroPoint inward = chiaro_point_turn (
      chiaro_point_unit (chiaro_point_sub (polygon->points[1], polygon->points[0])));
  ChiaroPoint p = chiaro_point_step (chiaro_point_mix (polygon->points[0], polygon->points[1], 0.5),
                                     inward, NUDGE);

  for (int i = first; i < end; i++)
    if (end == first + 1 || holds (g_array_index (footprints, ChiaroFootprint, i).polygon, p))
      return i;

  return -1;
}

static void
free_fill (gpointer polygons)
{
  if (polygons)
    g_ptr_array_unref (polygons);
}

static GArray *
fill_forms (Filler self, GError **error)
{
  g_autoptr (GArray)    forms = self.forms = chiaro_shapes_stack (self.shapes);
  g_autoptr (GPtrArray) fills = self.fills = g_ptr_array_new_with_free_func (free_fill);
  g_autofree int       *firsts = g_new0 (int, forms->len + 1);
  GArray               *footprints;

  g_ptr_array_set_size (fills, (int) forms->len);
  if (! chiaro_parallel_try ((int) forms->len, fill_form, &self,
                             &(ChiaroMonitor) { .cancellable = self.cancellable }, error))
    return NULL;

  footprints = make_footprints ();
  for (guint i = 0; i < forms->len; i++)
    {
      const ChiaroStackedForm *form = &g_array_index (forms, ChiaroStackedForm, i);
      GPtrArray               *polygons = fills->pdata[i];

      for (guint k = 0; k < polygons->len; k++)
        {
          ChiaroFootprint footprint = { g_steal_pointer (&polygons->pdata[k]), -1, form->rise };

          if (form->below >= 0)
            footprint.below = find_below (footprints, firsts[form->below], firsts[form->below + 1],
                                          footprint.polygon);
          g_array_append_val (footprints, footprint);
        }
      firsts[i + 1] = (int) footprints->len;
    }

  return footprints;
}

/* The line of the grid that is nearest to the middle of a range, or NAN if none lies within it. */
static double
find_cut (double from, double to, double side)
{
  double cut = side > 0 ? side * round ((from + to) / 2 / side) : NAN;

  return cut > from + NUDGE && cut < to - NUDGE ? cut : NAN;
}

/* By halving, so that a sheet without gaps takes no quadratic time. Takes over the polygon. */
static gboolean
cut_into_cells (ChiaroFootprint whole,
                ChiaroPoint     cell,
                GArray         *parts,
                GCancellable   *cancellable,
                GError        **error)
{
  g_autoptr (ChiaroRings) polygon = whole.polygon;
  ChiaroBox               box = chiaro_rings_bounds (polygon),
            halves[2] = { chiaro_box_grow (box, 1), chiaro_box_grow (box, 1) };
  double x = find_cut (box.x0, box.x1, cell.x), y = find_cut (box.y0, box.y1, cell.y);

  if (isnan (x) && isnan (y))
    {
      g_array_append_vals (parts, &(ChiaroFootprint) { g_steal_pointer (&polygon), -1, whole.rise },
                           1);
      return TRUE;
    }

  if (isnan (y) || (! isnan (x) && box.x1 - box.x0 > box.y1 - box.y0))
    halves[0].x1 = halves[1].x0 = x;
  else
    halves[0].y1 = halves[1].y0 = y;
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (GPtrArray) pieces = chiaro_operands_fill (
          &(ChiaroOperand) { polygon, CHIARO_FILL_NONZERO, &halves[i], CHIARO_OPERATOR_ADD }, 1,
          cancellable, error);

      for (guint k = 0; pieces && k < pieces->len; k++)
        if (! cut_into_cells (
                (ChiaroFootprint) { g_steal_pointer (&pieces->pdata[k]), -1, whole.rise }, cell,
                parts, cancellable, error))
          return FALSE;
      if (! pieces)
        return FALSE;
    }

  return TRUE;
}

/* The parts of a footprint lie on those of the one below it. */
static GArray *
cut_all (GArray *footprints, ChiaroPoint cell, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) parts = make_footprints ();
  g_autofree int    *firsts = g_new0 (int, footprints->len + 1);
  double             n_cells = 0;

  for (guint i = 0; i < footprints->len; i++)
    {
      ChiaroBox box = chiaro_rings_bounds (g_array_index (footprints, ChiaroFootprint, i).polygon);

      n_cells += (cell.x > 0 ? (box.x1 - box.x0) / cell.x : 1) *
                 (cell.y > 0 ? (box.y1 - box.y0) / cell.y : 1);
    }
  if (n_cells > MAX_CELLS)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("There would be over %d sprites. Make the sprite size larger."), MAX_CELLS);
      return NULL;
    }

  for (guint i = 0; i < footprints->len; i++)
    {
      ChiaroFootprint *own = &g_array_index (footprints, ChiaroFootprint, i);

      if (! cut_into_cells ((ChiaroFootprint) { g_steal_pointer (&own->polygon), -1, own->rise },
                            cell, parts, cancellable, error))
        return NULL;

      firsts[i + 1] = (int) parts->len;
      for (int k = firsts[i]; own->below >= 0 && k < firsts[i + 1]; k++)
        g_array_index (parts, ChiaroFootprint, k).below =
            find_below (parts, firsts[own->below], firsts[own->below + 1],
                        g_array_index (parts, ChiaroFootprint, k).polygon);
    }

  return g_steal_pointer (&parts);
}

GArray *
chiaro_shapes_find_footprints (const GPtrArray *shapes,
                               ChiaroPoint      cell,
                               ChiaroFlatness   flatness,
                               gboolean         tidy,
                               GCancellable    *cancellable,
                               GError         **error)
{
  g_autoptr (GArray) footprints =
      chiaro_shapes_have_areas (shapes)
          ? fill_forms ((Filler) { shapes, flatness, tidy, cancellable, NULL, NULL }, error)
          : chiaro_polygons_to_footprints (
                chiaro_shapes_fill (shapes, flatness, tidy, cancellable, error));

  return footprints && (cell.x > 0 || cell.y > 0) ? cut_all (footprints, cell, cancellable, error)
                                                  : g_steal_pointer (&footprints);
}
