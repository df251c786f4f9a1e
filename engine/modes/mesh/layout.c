/* Only a sheet's outline is antialiased, so regions with a hard edge between them go in different
 * sheets. These adjoin: their coverages add up, and nothing shows through between them.
 *
 * Where a mesh overlaps itself, the hidden part of the lower region gets a sheet beneath all those.
 * The parts in view then still adjoin. Each level of a mesh is laid out by itself.
 */
#include "modes/mesh/layout.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "geometry/fill.h"
#include "modes/mesh/parting.h"

/* Covers are taken off a region this many at a time, the largest first, until nothing is left of
 * it. All at once, they would cross each other quadratically often. Chosen. */
#define COVERS_AT_ONCE 8

typedef struct
{
  const ChiaroPlan          *plan;
  const ChiaroTriangulation *mesh;
  const int                 *regions; /* for each triangle */
  GHashTable               **covers;  /* for each region, the later ones over it; or NULL */
} Overlaps;

int *
chiaro_plan_group_triangles (const ChiaroPlan *plan, const int *values)
{
  int *groups = g_new0 (int, plan->triangles->n_triangles);

  for (int t = 0; t < plan->triangles->n_triangles; t++)
    {
      int region = chiaro_plan_cell (plan, plan->triangles->labels[t])->region;

      groups[t] = values ? values[region] : region;
    }

  return groups;
}

/* A corner that could not move out to its curve is joined to that. */
static void
list_points (const ChiaroPlan *plan, int side, GArray *points)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  ChiaroStretch              stretch;

  if (mesh->sides[side].tag == CHIARO_NONE)
    {
      g_array_append_vals (
          points, (ChiaroPoint[]) { chiaro_side_start (mesh, side), chiaro_side_end (mesh, side) },
          2);
      return;
    }

  stretch = chiaro_plan_stretch (plan, mesh->sides[side].tag);
  g_array_append_vals (points, (ChiaroPoint[]) { chiaro_stretch_point (stretch, 0) }, 1);
  chiaro_polyline_list (stretch.curve->line, stretch.from, stretch.to, points);
  if (plan->has_cuts)
    g_array_append_vals (points, (ChiaroPoint[]) { chiaro_stretch_point (stretch, 1) }, 1);
}

/* A GPtrArray with the rings round each group of triangles, along the true curves. */
static GPtrArray *
trace_outlines (const ChiaroPlan *plan, const int *groups, int n_groups)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  GPtrArray                 *outlines = chiaro_rings_array_new ();
  g_autofree guint8         *seen = g_new0 (guint8, 3 * (gsize) mesh->n_triangles);
  g_autoptr (GArray)         points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (int i = 0; i < n_groups; i++)
    g_ptr_array_add (outlines, chiaro_rings_new ());

  for (int first = 0; first < 3 * mesh->n_triangles; first++)
    if (! seen[first] && chiaro_side_is_on_edge (mesh, groups, first))
      {
        g_array_set_size (points, 0);
        for (int side = first; ! seen[side]; side = chiaro_side_follow_edge (mesh, groups, side))
          {
            list_points (plan, side, points);
            seen[side] = TRUE;
          }
        for (guint i = 0; i < points->len; i++)
          {
            ChiaroPoint p = g_array_index (points, ChiaroPoint, i);

            chiaro_rings_add_point (outlines->pdata[groups[first / 3]],
                                    (ChiaroPoint) { CLAMP (p.x, plan->frame.x0, plan->frame.x1),
                                                    CLAMP (p.y, plan->frame.y0, plan->frame.y1) });
          }
        chiaro_rings_close (outlines->pdata[groups[first / 3]]);
      }

  return outlines;
}

static gboolean
has_separating_side (const ChiaroTriangulation *mesh, int triangle, int other)
{
  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    {
      gboolean separates = TRUE;

      for (int k = 0; k < 3 && separates; k++)
        separates =
            chiaro_triangle_area2 (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side),
                                   chiaro_side_start (mesh, 3 * other + k)) <= 0;
      if (separates)
        return TRUE;
    }

  return FALSE;
}

static gboolean
note_overlap (int a, int b, gpointer data)
{
  Overlaps *self = data;
  int       lower = MIN (self->regions[a], self->regions[b]);
  int       upper = MAX (self->regions[a], self->regions[b]);

  if (lower == upper ||
      chiaro_plan_region (self->plan, lower)->level !=
          chiaro_plan_region (self->plan, upper)->level ||
      has_separating_side (self->mesh, a, b) || has_separating_side (self->mesh, b, a))
    return TRUE;

  if (! self->covers[lower])
    self->covers[lower] = g_hash_table_new (NULL, NULL);
  g_hash_table_add (self->covers[lower], GINT_TO_POINTER (upper));

  return TRUE;
}

static void
find_overlaps (Overlaps *self)
{
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, self->mesh->n_triangles);

  for (int t = 0; t < self->mesh->n_triangles; t++)
    boxes[t] = chiaro_triangle_box (self->mesh, t);
  chiaro_boxes_visit_pairs (boxes, self->mesh->n_triangles, note_overlap, self);
}

static gboolean
needs_cutting (const ChiaroPlan *plan, GHashTable *const *covers, int region)
{
  return covers[region] || chiaro_plan_region (plan, region)->has_clip;
}

static gboolean
has_rival_in (const ChiaroLayout *layout, const GArray *rivals, int part)
{
  for (guint i = 0; i < rivals->len; i++)
    if (layout->parts[CHIARO_INT (rivals, i)] == part)
      return TRUE;

  return FALSE;
}

/* Regions that need cutting come last, each in a part of its own. Returns the first of those. */
static int
assign_parts (ChiaroLayout *layout, const ChiaroPlan *plan, GHashTable *const *covers)
{
  int n_whole, first = 0;

  for (int r = 0; r < (int) plan->regions->len; r++)
    {
      int *part = &layout->parts[r];

      if (r > 0 && chiaro_plan_region (plan, r)->level > chiaro_plan_region (plan, r - 1)->level)
        first = layout->n_parts;
      *part = needs_cutting (plan, covers, r) ? CHIARO_NONE : first;
      while (*part != CHIARO_NONE &&
             has_rival_in (layout, chiaro_plan_region (plan, r)->rivals, *part))
        ++*part;
      layout->n_parts = MAX (layout->n_parts, *part + 1);
    }

  n_whole = layout->n_parts;
  for (guint r = 0; r < plan->regions->len; r++)
    if (layout->parts[r] == CHIARO_NONE)
      layout->parts[r] = layout->n_parts++;

  return n_whole;
}

/* The parts of a region that those over it leave and hide. */
typedef struct
{
  ChiaroRings *shown, *hidden;
} Cut;

typedef struct
{
  const Overlaps  *overlaps;
  const GPtrArray *outlines;
  ChiaroBox       *boxes;
  Cut             *cuts;
  GCancellable    *cancellable;
} Cutter;

static ChiaroRings *
combine (const Cutter  *self,
         int            r,
         ChiaroRings   *rings,
         ChiaroOperator op,
         ChiaroRings   *other,
         GError       **error)
{
  const ChiaroRegion *region = chiaro_plan_region (self->overlaps->plan, r);
  ChiaroOperand       operands[] = {
    { rings, CHIARO_FILL_NONZERO, region->has_clip ? &region->clip : NULL, CHIARO_OPERATOR_ADD },
    { other, CHIARO_FILL_NONZERO, NULL, op },
  };

  return chiaro_polygons_join (chiaro_operands_fill (operands, 2, self->cancellable, error));
}

static GArray *
rank_covers (const Cutter *self, int r)
{
  GHashTable       *covers = self->overlaps->covers[r];
  g_autoptr (GList) uppers = covers ? g_hash_table_get_keys (covers) : NULL;
  GArray           *ranked = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));

  for (const GList *upper = uppers; upper; upper = upper->next)
    {
      int       other = GPOINTER_TO_INT (upper->data);
      ChiaroBox both = chiaro_box_intersect (self->boxes[r], self->boxes[other]);

      g_array_append_vals (ranked,
                           &(ChiaroKeyed) { (both.x0 - both.x1) * (both.y1 - both.y0), other }, 1);
    }
  g_array_sort (ranked, chiaro_compare_keyed);

  return ranked;
}

static gboolean
cut_region (int r, gpointer data, GError **error)
{
  const Cutter      *self = data;
  Cut               *cut = &self->cuts[r];
  g_autoptr (GArray) ranked = rank_covers (self, r);
  guint              i = 0;

  if (! needs_cutting (self->overlaps->plan, self->overlaps->covers, r))
    return TRUE;

  cut->shown = chiaro_rings_copy (self->outlines->pdata[r]);
  do
    {
      g_autoptr (ChiaroRings) before = cut->shown, cover = chiaro_rings_new ();
      ChiaroBox               box = chiaro_rings_bounds (before);

      /* A region with many small covers takes them in few steps too. */
      for (guint n = MAX (COVERS_AT_ONCE, i / 2); n > 0 && i < ranked->len; i++, n--)
        if (chiaro_boxes_overlap (box, self->boxes[g_array_index (ranked, ChiaroKeyed, i).item]))
          chiaro_rings_append (cover,
                               self->outlines->pdata[g_array_index (ranked, ChiaroKeyed, i).item]);
      cut->shown = combine (self, r, before, CHIARO_OPERATOR_REMOVE, cover, error);
    }
  while (cut->shown && cut->shown->n_rings > 0 && i < ranked->len);

  if (! cut->shown || ranked->len == 0)
    return cut->shown != NULL;

  cut->hidden =
      combine (self, r, self->outlines->pdata[r], CHIARO_OPERATOR_REMOVE, cut->shown, error);
  return cut->hidden != NULL;
}

static void
add_leaf (GArray *leaves, ChiaroRings *outline, int part, gboolean may_adjoin)
{
  ChiaroLeaf leaf = { outline, part, 0, may_adjoin, FALSE };

  if (outline && outline->n_rings > 0)
    g_array_append_val (leaves, leaf);
  else
    chiaro_rings_free (outline);
}

static gboolean
add_cut_leaves (ChiaroLayout     *layout,
                const ChiaroPlan *plan,
                const Overlaps   *overlaps,
                GCancellable     *cancellable,
                GError          **error)
{
  int                   n = (int) plan->regions->len;
  g_autoptr (GPtrArray) outlines = trace_outlines (plan, overlaps->regions, n);
  g_autoptr (GArray)    hidden = g_array_new (FALSE, FALSE, sizeof (ChiaroLeaf));
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, n);
  g_autofree Cut       *cuts = g_new0 (Cut, n);
  gboolean              is_done;

  for (int r = 0; r < n; r++)
    boxes[r] = chiaro_rings_bounds (outlines->pdata[r]);
  is_done = chiaro_parallel_try (n, cut_region,
                                 &(Cutter) { overlaps, outlines, boxes, cuts, cancellable },
                                 &(ChiaroMonitor) { .cancellable = cancellable }, error);

  for (int r = 0; r < n; r++)
    {
      add_leaf (layout->leaves, cuts[r].shown, layout->parts[r], TRUE);
      add_leaf (hidden, cuts[r].hidden, layout->parts[r], FALSE);
    }
  g_array_prepend_vals (layout->leaves, hidden->data, hidden->len);

  return is_done;
}

static int
compare_levels (gconstpointer a, gconstpointer b)
{
  return ((const ChiaroLeaf *) a)->level - ((const ChiaroLeaf *) b)->level;
}

/* A leaf that may adjoin does so only after another such of its level. */
static void
sort_leaves (ChiaroLayout *layout, const ChiaroPlan *plan)
{
  g_autofree int *levels = g_new0 (int, layout->n_parts);
  ChiaroLeaf     *leaves = (ChiaroLeaf *) layout->leaves->data;

  for (int r = 0; r < (int) plan->regions->len; r++)
    levels[layout->parts[r]] = chiaro_plan_region (plan, r)->level;
  for (guint i = 0; i < layout->leaves->len; i++)
    leaves[i].level = levels[leaves[i].part];

  g_array_sort (layout->leaves, compare_levels);
  for (guint i = layout->leaves->len; i-- > 0;)
    leaves[i].adjoins &= i > 0 && leaves[i - 1].adjoins && leaves[i - 1].level == leaves[i].level;
}

static void
clear_leaf (gpointer leaf)
{
  chiaro_rings_free (((ChiaroLeaf *) leaf)->outline);
}

static ChiaroLayout *
make_layout (void)
{
  ChiaroLayout *layout = g_new0 (ChiaroLayout, 1);

  layout->leaves = g_array_new (FALSE, FALSE, sizeof (ChiaroLeaf));
  g_array_set_clear_func (layout->leaves, clear_leaf);

  return layout;
}

ChiaroLayout *
chiaro_layout_new (const ChiaroPlan *plan, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroLayout) layout = make_layout ();
  g_autofree int          *regions = chiaro_plan_group_triangles (plan, NULL);
  g_autofree GHashTable  **covers = g_new0 (GHashTable *, plan->regions->len);
  Overlaps                 overlaps = { plan, plan->triangles, regions, covers };
  g_autofree int          *parts = NULL;
  g_autoptr (GPtrArray)    outlines = NULL;
  int                      n_whole;
  gboolean                 is_done;

  layout->parts = g_new0 (int, plan->regions->len);
  if (plan->regions->len > 1)
    find_overlaps (&overlaps);
  n_whole = assign_parts (layout, plan, covers);

  parts = chiaro_plan_group_triangles (plan, layout->parts);
  outlines = trace_outlines (plan, parts, layout->n_parts);
  if (plan->clip)
    {
      chiaro_rings_free (outlines->pdata[0]);
      outlines->pdata[0] = chiaro_rings_copy (plan->clip);
    }
  for (int part = 0; part < n_whole; part++)
    add_leaf (layout->leaves, g_steal_pointer (&outlines->pdata[part]), part, TRUE);
  for (guint i = 0; i < layout->leaves->len; i++)
    g_array_index (layout->leaves, ChiaroLeaf, i).is_whole = ! plan->clip;
  is_done =
      n_whole == layout->n_parts || add_cut_leaves (layout, plan, &overlaps, cancellable, error);

  sort_leaves (layout, plan);

  for (guint r = 0; r < plan->regions->len; r++)
    g_clear_pointer (&covers[r], g_hash_table_unref);

  return is_done ? g_steal_pointer (&layout) : NULL;
}

ChiaroLayout *
chiaro_layout_part_sides (const ChiaroLayout *whole,
                          const ChiaroPlan   *plan,
                          const ChiaroNet    *net,
                          GCancellable       *cancellable,
                          GError            **error)
{
  g_autoptr (ChiaroLayout) layout = make_layout ();
  g_autofree int          *parts = chiaro_plan_group_triangles (plan, whole->parts);
  g_autoptr (GPtrArray)    outlines = NULL;
  int                      n_classes;

  layout->groups = chiaro_net_part_sides (net, plan, &n_classes);
  layout->n_parts = whole->n_parts * n_classes;
  for (int t = 0; t < net->n_elements; t++)
    layout->groups[t] += parts[t] * n_classes;
  outlines = trace_outlines (plan, layout->groups, layout->n_parts);

  for (guint i = 0; i < whole->leaves->len; i++)
    {
      const ChiaroLeaf *old = &g_array_index (whole->leaves, ChiaroLeaf, i);
      guint             first = layout->leaves->len;

      for (int part = old->part * n_classes; part < (old->part + 1) * n_classes; part++)
        {
          ChiaroRings *outline =
              old->is_whole ? chiaro_rings_copy (outlines->pdata[part])
                            : chiaro_rings_combine (outlines->pdata[part], CHIARO_OPERATOR_KEEP,
                                                    old->outline, cancellable, error);

          if (! outline)
            return NULL;
          add_leaf (layout->leaves, outline, part, old->adjoins || layout->leaves->len > first);
        }
      for (guint k = first; k < layout->leaves->len; k++)
        g_array_index (layout->leaves, ChiaroLeaf, k).level = old->level;
    }

  return g_steal_pointer (&layout);
}

void
chiaro_layout_free (ChiaroLayout *layout)
{
  if (! layout)
    return;

  g_free (layout->parts);
  g_free (layout->groups);
  g_array_unref (layout->leaves);
  g_free (layout);
}
