#include "modes/mesh/plan.h"

#include "base/digest.h"
#include "base/sets.h"
#include "modes/mesh/canvas.h"
#include "scene/settings.h"

/* Below this alpha a node's color cannot be seen, and does not widen its cell's range. Chosen. */
#define INVISIBLE 1e-6f

/* Copies agree to this many px, and to this much in their values. Chosen: far too little to see. */
#define FORM_GRAIN 0x1p-14

typedef struct
{
  const ChiaroDrawing   *drawing;
  const ChiaroCorners   *corners;
  const ChiaroSideTable *sides;
  ChiaroPlan            *plan;
  ChiaroTriangulation   *loose;  /* each figure's points apart */
  GArray                *tagged; /* for each tag, its side */
  GHashTable            *placed; /* from a figure to its Placed */
} Builder;

typedef struct
{
  int region;
  int first_pieces[]; /* for each border */
} Placed;

void
chiaro_cell_widen_range (ChiaroCell *cell, ChiaroValues values)
{
  ChiaroLanes color = values.sets[CHIARO_SET_COLOR];

  cell->is_blank = FALSE;
  for (int set = 0; set < CHIARO_N_SETS; set++)
    {
      cell->low.sets[set] = chiaro_lanes_min (cell->low.sets[set], values.sets[set]);
      cell->high.sets[set] = chiaro_lanes_max (cell->high.sets[set], values.sets[set]);
    }
  if (color[3] > INVISIBLE)
    {
      cell->plain_low = chiaro_lanes_min (cell->plain_low, color / color[3]);
      cell->plain_high = chiaro_lanes_max (cell->plain_high, color / color[3]);
    }
}

void
chiaro_cell_take_range (ChiaroCell *cell, const ChiaroCell *other)
{
  for (int set = 0; set < CHIARO_N_SETS; set++)
    {
      cell->low.sets[set] = chiaro_lanes_min (
          cell->low.sets[set], other->is_blank ? chiaro_lanes (0) : other->low.sets[set]);
      cell->high.sets[set] = chiaro_lanes_max (
          cell->high.sets[set], other->is_blank ? chiaro_lanes (0) : other->high.sets[set]);
    }
  cell->plain_low = chiaro_lanes_min (cell->plain_low, other->plain_low);
  cell->plain_high = chiaro_lanes_max (cell->plain_high, other->plain_high);
  cell->is_blank = FALSE;
}

static void
add_cells (ChiaroPlan *plan, int n_cells)
{
  ChiaroLanes huge = chiaro_lanes (FLT_MAX);
  ChiaroCell  cell = { .low = { { huge, huge } },
                       .high = { { -huge, -huge } },
                       .plain_low = huge,
                       .plain_high = -huge,
                       .region = (int) plan->regions->len - 1,
                       .is_blank = TRUE };

  for (int i = 0; i < n_cells; i++)
    g_array_append_val (plan->cells, cell);
}

/* Returns the border's first piece, which is that of the figure across it if the edge is soft. */
static int
add_border (Builder *self, int figure, const ChiaroBorder *border)
{
  ChiaroPlan        *plan = self->plan;
  const ChiaroChain *chain = chiaro_drawing_chain (self->drawing, border->chain);
  const Placed      *across = g_hash_table_lookup (self->placed, GINT_TO_POINTER (border->across));
  gboolean           frees =
      self->drawing->object->settings.mesh.edges == CHIARO_EDGES_SMOOTH && ! plan->is_membrane;
  int                      first = (int) plan->pieces->len;
  ChiaroCurve              curve = { chain->line,
                                     .coloring = chiaro_side_table_get (self->sides, figure, border) };
  const ChiaroChainColors *own = &curve.coloring;

  curve.is_free = frees && border->filled[0] && border->filled[1] && ! own->is_cut;
  plan->has_cuts |= own->is_cut;
  plan->has_blur |= MAX (own->blurs[0], own->blurs[1]) >= CHIARO_LEAST_BLUR;
  if (across)
    {
      ChiaroRegion *region = chiaro_plan_region (plan, (int) plan->regions->len - 1);
      int           piece = across->first_pieces[border->across_border];
      ChiaroCurve  *other = (ChiaroCurve *) chiaro_plan_stretch (plan, 2 * piece).curve;

      if (! own->is_cut && ! other->coloring.is_cut &&
          chiaro_values_agree (own->ends[0][0], other->coloring.ends[0][0]) &&
          chiaro_values_agree (own->ends[0][1], other->coloring.ends[0][1]) &&
          region->texture == chiaro_plan_region (plan, across->region)->texture)
        {
          other->is_free = frees;
          return piece;
        }
      g_array_append_val (region->rivals, across->region);
    }

  for (guint i = 1; i < chain->cuts->len; i++)
    {
      ChiaroCurvePiece piece = { (int) plan->curves->len,
                                 { chain->line->places[CHIARO_INT (chain->cuts, i - 1)],
                                   chain->line->places[CHIARO_INT (chain->cuts, i)] } };

      g_array_append_val (plan->pieces, piece);
      g_array_append_vals (self->tagged, (int[]) { CHIARO_NONE, CHIARO_NONE }, 2);
    }
  chiaro_polyline_ref (curve.line);
  g_array_append_val (plan->curves, curve);

  return first;
}

static void
add_triangles (Builder *self, const ChiaroFigure *figure, const Placed *placed, int first_cell)
{
  const ChiaroTriangulation *source = figure->triangles;
  int                        first_point = self->loose->n_points - source->n_points;
  g_autofree int            *copies = g_new0 (int, source->n_triangles);

  for (int t = 0; t < source->n_triangles; t++)
    {
      ChiaroSide sides[3];

      if (source->labels[t] == CHIARO_NONE)
        continue;

      for (int k = 0; k < 3; k++)
        {
          ChiaroSide side = source->sides[3 * t + k];

          sides[k] = (ChiaroSide) { first_point + side.from, CHIARO_NONE, CHIARO_NONE };
          if (side.tag != CHIARO_NONE)
            {
              int border = figure->chord_borders[side.tag / 2];

              sides[k].tag = side.tag + 2 * (placed->first_pieces[border] -
                                             chiaro_figure_border (figure, border)->first_chord);
              sides[k].twin = CHIARO_INT (self->tagged, sides[k].tag ^ 1);
              CHIARO_INT (self->tagged, sides[k].tag) = 3 * self->loose->n_triangles + k;
            }
          else if (side.twin / 3 < t)
            {
              sides[k].twin = 3 * copies[side.twin / 3] + side.twin % 3;
            }
        }
      copies[t] = chiaro_triangulation_add (self->loose, sides, first_cell + source->labels[t]);
    }
}

static void
add_blob (Builder *self, ChiaroLoneAnchor lone, int point)
{
  const ChiaroTrace *trace = lone.trace;
  int                anchor = trace->first_anchor + lone.anchor;
  ChiaroBlob         blob = {
    self->drawing->vertices.points[self->drawing->anchor_nodes[anchor]],
    lone.way,
    chiaro_shape_get_length (trace->shape, CHIARO_VALUE_SPREAD, trace->start + lone.anchor),
    point,
    anchor,
    lone.values,
  };

  if (point == CHIARO_NONE ? self->drawing->enclosure.shapes && self->plan->period.x == 0
                           : self->loose->leaving[point] != CHIARO_NONE)
    g_array_append_val (self->plan->blobs, blob);
}

/* For the figure's traces of no length, and its colored anchors between free ones. */
static void
add_blobs (Builder *self, int index, int first_point)
{
  const ChiaroDrawing *drawing = self->drawing;
  const ChiaroFigure  *figure = &drawing->figures[index];
  const GArray        *lone = chiaro_side_table_list_lone (self->sides);

  for (guint t = 0; t < figure->traces->len; t++)
    {
      const ChiaroTrace *trace = chiaro_figure_trace (figure, drawing, t);
      int                node = CHIARO_INT (trace->path, 0);
      int                point = chiaro_figure_find_point (figure, node);

      /* A two-sided stroke that has shrunk to nothing has no sides to color. */
      if (trace->links->len == 0 && ! (trace->is_two_sided && trace->n_anchors > 1) &&
          ! chiaro_shape_get_flank (trace->shape, trace->start, 0).is_free)
        add_blob (
            self,
            (ChiaroLoneAnchor) { trace, 0,
                                 .values = trace->has_own_sides
                                               ? chiaro_corners_get_own (self->corners, trace, 0, 0)
                                               : chiaro_corners_get (self->corners, index, node) },
            point == CHIARO_NONE ? point : first_point + point);
    }

  for (guint i = 0; i < lone->len; i++)
    {
      ChiaroLoneAnchor anchor = g_array_index (lone, ChiaroLoneAnchor, i);
      int              point = chiaro_figure_find_point (
          figure, drawing->anchor_nodes[anchor.trace->first_anchor + anchor.anchor]);

      if (point != CHIARO_NONE &&
          (anchor.trace->figure == index || anchor.trace->figure == CHIARO_NONE))
        add_blob (self, anchor, first_point + point);
    }
}

static void
add_figure (Builder *self, int index)
{
  const ChiaroFigure *figure = &self->drawing->figures[index];
  const ChiaroShape  *shape = figure->shape;
  ChiaroPlan         *plan = self->plan;
  Placed             *placed = g_malloc0 (sizeof (Placed) + figure->borders->len * sizeof (int));
  int                 first_cell = (int) plan->cells->len, first_point = self->loose->n_points;
  ChiaroRegion        region = { NULL, shape->has_clip, shape->clip, chiaro_ints_new (), 0 };

  if (shape->texture)
    {
      region.texture =
          chiaro_image_ref (g_hash_table_lookup (self->drawing->object->textures, shape->texture));
      plan->n_sets = CHIARO_N_SETS;
    }
  if (plan->ranks->len == 0 || CHIARO_INT (plan->ranks, plan->ranks->len - 1) != figure->rank)
    g_array_append_val (plan->ranks, figure->rank);
  region.level = (int) plan->ranks->len - 1;
  placed->region = (int) plan->regions->len;
  g_array_append_val (plan->regions, region);
  add_cells (plan, figure->n_cells);
  plan->box = chiaro_box_union (plan->box, figure->box);

  for (guint b = 0; b < figure->borders->len; b++)
    if (chiaro_figure_border (figure, b)->filled[0] || chiaro_figure_border (figure, b)->filled[1])
      placed->first_pieces[b] = add_border (self, index, chiaro_figure_border (figure, b));
  g_hash_table_insert (self->placed, GINT_TO_POINTER (index), placed);

  for (int i = 0; i < figure->triangles->n_points; i++)
    chiaro_triangulation_add_point (self->loose, figure->triangles->points[i]);
  add_triangles (self, figure, placed, first_cell);

  add_blobs (self, index, first_point);
}

/* Makes one point of those that glued sides share, and drops those that no triangle uses. */
static void
merge_points (Builder *self)
{
  const ChiaroTriangulation *loose = self->loose;
  ChiaroTriangulation       *mesh = chiaro_triangulation_copy (loose);
  g_autofree int            *sets = chiaro_sets_new (loose->n_points);
  g_autofree int            *merged = g_new0 (int, loose->n_points);

  for (int s = 0; s < 3 * loose->n_triangles; s++)
    if (loose->sides[s].twin != CHIARO_NONE)
      chiaro_sets_join (sets, loose->sides[s].from,
                        loose->sides[chiaro_side_next (loose->sides[s].twin)].from);

  mesh->n_points = 0;
  for (int i = 0; i < loose->n_points; i++)
    if (chiaro_sets_find (sets, i) != i)
      {
        merged[i] = merged[chiaro_sets_find (sets, i)];
      }
    else if (loose->leaving[i] != CHIARO_NONE)
      {
        merged[i] = mesh->n_points++;
        mesh->points[merged[i]] = loose->points[i];
      }

  for (int s = 0; s < 3 * mesh->n_triangles; s++)
    mesh->sides[s].from = merged[mesh->sides[s].from];
  for (guint i = 0; i < self->plan->blobs->len; i++)
    {
      int *point = &g_array_index (self->plan->blobs, ChiaroBlob, i).point;

      *point = *point == CHIARO_NONE ? CHIARO_NONE : merged[*point];
    }

  self->plan->triangles = chiaro_triangulation_sorted (mesh, NULL, 0);
  chiaro_triangulation_free (mesh);
}

static void
measure_cells (ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;

  for (int s = 0; s < 3 * mesh->n_triangles; s++)
    if (mesh->sides[s].tag != CHIARO_NONE)
      {
        ChiaroCell   *cell = chiaro_plan_cell (plan, mesh->labels[s / 3]);
        ChiaroStretch stretch = chiaro_plan_stretch (plan, mesh->sides[s].tag);
        ChiaroCurve  *curve = (ChiaroCurve *) stretch.curve;

        /* A stroke that divides nothing is there only to give its colors. */
        curve->is_free &= chiaro_side_is_on_edge (mesh, mesh->labels, s);

        for (int end = 0; end < 2 && ! chiaro_stretch_is_bare (stretch); end++)
          chiaro_cell_widen_range (cell, curve->coloring.ends[stretch.side][end]);
        cell->perimeter += chiaro_side_length (mesh, s);
      }
}

/* Only a weld draws an outline out of its own box. */
static ChiaroBox
find_frame (const ChiaroDrawing *drawing, const GArray *mesh)
{
  const ChiaroShape *shape = drawing->figures[CHIARO_INT (mesh, 0)].shape;

  if (drawing->enclosure.shapes)
    return chiaro_shape_hull (drawing->figures[0].shape);

  return mesh->len == 1 && drawing->object->settings.mesh.weld == 0
             ? chiaro_shape_hull (shape)
             : chiaro_box_grow ((ChiaroBox) { 0 }, INFINITY);
}

ChiaroPlan *
chiaro_plan_new (const ChiaroDrawing *drawing,
                 const GArray        *mesh,
                 const ChiaroPalette *palette,
                 double               detail)
{
  ChiaroPlan                     *plan = g_new (ChiaroPlan, 1);
  g_autoptr (ChiaroCorners)       corners = chiaro_corners_new (drawing, mesh, palette);
  g_autoptr (ChiaroTriangulation) loose = chiaro_triangulation_new ();
  g_autoptr (GArray)              tagged = chiaro_ints_new ();
  g_autoptr (GHashTable)          placed = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (ChiaroSideTable)     sides = chiaro_side_table_new (drawing, corners);
  const ChiaroSettings           *settings = &drawing->object->settings;
  Builder                         self = { drawing, corners, sides, plan, loose, tagged, placed };

  *plan = (ChiaroPlan) {
    .curves = g_array_new (FALSE, FALSE, sizeof (ChiaroCurve)),
    .pieces = g_array_new (FALSE, FALSE, sizeof (ChiaroCurvePiece)),
    .cells = g_array_new (FALSE, FALSE, sizeof (ChiaroCell)),
    .dots = g_array_new (FALSE, FALSE, sizeof (ChiaroDot)),
    .blobs = g_array_new (FALSE, FALSE, sizeof (ChiaroBlob)),
    .regions = g_array_new (FALSE, FALSE, sizeof (ChiaroRegion)),
    .ranks = chiaro_ints_new (),
    .box = CHIARO_BOX_EMPTY,
    .n_sets = 1,
    .blend_space = settings->blend_space,
    .detail = detail,
    .frame = find_frame (drawing, mesh),
    .clip = drawing->enclosure.clip ? chiaro_rings_copy (drawing->enclosure.clip) : NULL,
    .is_membrane = settings->mesh.surface == CHIARO_MESH_MEMBRANE || chiaro_mesh_wraps (settings),
    .grain = (float) settings->mesh.grain,
    .seed = settings->mesh.grain > 0 ? settings->mesh.seed : 0,
  };
  if (chiaro_mesh_wraps (settings))
    plan->period = (ChiaroPoint) { settings->width, settings->height };
  for (guint f = 0; f < mesh->len; f++)
    add_figure (&self, CHIARO_INT (mesh, f));
  merge_points (&self);
  measure_cells (plan);
  plan->showing = chiaro_settings_find_showing (settings, plan->box);

  return plan;
}

void
chiaro_plan_free (ChiaroPlan *plan)
{
  if (! plan)
    return;

  for (guint i = 0; i < plan->curves->len; i++)
    chiaro_polyline_unref (g_array_index (plan->curves, ChiaroCurve, i).line);
  for (guint i = 0; i < plan->regions->len; i++)
    {
      chiaro_image_unref (chiaro_plan_region (plan, (int) i)->texture);
      g_array_unref (chiaro_plan_region (plan, (int) i)->rivals);
    }

  chiaro_triangulation_free (plan->triangles);
  g_array_unref (plan->curves);
  g_array_unref (plan->pieces);
  g_array_unref (plan->cells);
  g_array_unref (plan->dots);
  g_array_unref (plan->blobs);
  chiaro_rings_free (plan->clip);
  g_array_unref (plan->regions);
  g_array_unref (plan->ranks);
  g_free (plan);
}

gboolean
chiaro_plan_has_bare_sides (const ChiaroPlan *plan)
{
  for (int s = 0; plan->has_cuts && s < 3 * plan->triangles->n_triangles; s++)
    if (plan->triangles->sides[s].tag != CHIARO_NONE &&
        chiaro_stretch_is_bare (chiaro_plan_stretch (plan, plan->triangles->sides[s].tag)))
      return TRUE;

  return FALSE;
}

char *
chiaro_plan_fingerprint (const ChiaroPlan *plan)
{
  g_autoptr (GChecksum)      sum = g_checksum_new (G_CHECKSUM_MD5);
  const ChiaroTriangulation *mesh = plan->triangles;

  chiaro_digest (sum,
                 (double[]) { plan->blend_space, plan->detail, plan->is_membrane, plan->period.x,
                              plan->grain, plan->seed },
                 6, sizeof (double));
  chiaro_digest (sum, &plan->showing, 1, sizeof plan->showing);
  chiaro_digest (sum, mesh->points, mesh->n_points, sizeof (ChiaroPoint));
  chiaro_digest (sum, mesh->sides, mesh->n_triangles, sizeof (ChiaroSide[3]));
  chiaro_digest (sum, plan->dots->data, plan->dots->len, sizeof (ChiaroDot));
  chiaro_digest (sum, plan->blobs->data, plan->blobs->len, sizeof (ChiaroBlob));
  if (plan->clip)
    chiaro_digest (sum, plan->clip->points, plan->clip->n_points, sizeof (ChiaroPoint));
  for (guint i = 0; i < plan->cells->len; i++)
    chiaro_digest (sum, &chiaro_plan_cell (plan, (int) i)->region, 1, sizeof (int));

  for (guint i = 0; i < plan->curves->len; i++)
    {
      const ChiaroCurve *curve = &g_array_index (plan->curves, ChiaroCurve, i);

      chiaro_digest (sum, curve->line->points, curve->line->n_points, sizeof (ChiaroPoint));
      chiaro_digest (sum, &curve->coloring, 1, sizeof curve->coloring);
      chiaro_digest (sum, &curve->is_free, 1, sizeof (gboolean));
    }

  /* A plan holds on to its textures, so their addresses are not used again meanwhile. */
  for (guint i = 0; i < plan->regions->len; i++)
    {
      const ChiaroRegion *region = chiaro_plan_region (plan, (int) i);

      chiaro_digest (sum, (gconstpointer) &region->texture, 1, sizeof (gpointer));
      chiaro_digest (sum, &region->level, 1, sizeof (int));
      chiaro_digest (sum, &region->clip, region->has_clip, sizeof (ChiaroBox));
    }

  return g_strdup (g_checksum_get_string (sum));
}

/* The odd fraction keeps round numbers clear of the places where a result changes. */
static void
add_rounded (GArray *numbers, double value)
{
  g_array_append_vals (numbers, &(gint64) { llround (value / FORM_GRAIN + 0.1234) }, 1);
}

static void
add_place (GArray *numbers, const ChiaroPlan *plan, ChiaroPoint point)
{
  add_rounded (numbers, point.x - plan->box.x0);
  add_rounded (numbers, point.y - plan->box.y0);
}

static void
add_values (GArray *numbers, const ChiaroValues *values)
{
  for (int i = 0; i < 4 * CHIARO_N_SETS; i++)
    add_rounded (numbers, values->sets[i / 4][i % 4]);
}

char *
chiaro_plan_describe_form (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  const ChiaroRegion        *region = chiaro_plan_region (plan, 0);
  g_autoptr (GArray)         numbers = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autofree guint8         *sides = g_new0 (guint8, plan->curves->len + 1);

  if (plan->regions->len > 1 || region->has_clip || isfinite (plan->showing.x0) || plan->has_cuts ||
      chiaro_plan_needs_membrane (plan))
    return NULL;

  for (int s = 0; s < 3 * mesh->n_triangles; s++)
    if (mesh->sides[s].tag != CHIARO_NONE)
      sides[g_array_index (plan->pieces, ChiaroCurvePiece, mesh->sides[s].tag / 2).curve] |=
          1 << mesh->sides[s].tag % 2;

  g_array_append_vals (numbers, (gint64[]) { (gintptr) region->texture, plan->curves->len }, 2);
  for (guint i = 0; i < plan->curves->len; i++)
    {
      const ChiaroCurve *curve = &g_array_index (plan->curves, ChiaroCurve, i);

      g_array_append_vals (numbers, (gint64[]) { curve->line->n_points, curve->is_free, sides[i] },
                           3);
      add_values (numbers, &curve->coloring.ends[0][0]);
      add_values (numbers, &curve->coloring.ends[0][1]);
      for (int k = 0; k < curve->line->n_points; k++)
        add_place (numbers, plan, curve->line->points[k]);
    }
  for (guint i = 0; i < plan->dots->len; i++)
    {
      add_place (numbers, plan, mesh->points[g_array_index (plan->dots, ChiaroDot, i).point]);
      add_values (numbers, &g_array_index (plan->dots, ChiaroDot, i).values);
    }

  return g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guchar *) numbers->data,
                                      numbers->len * sizeof (gint64));
}
