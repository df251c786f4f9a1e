/* Each stroke of the source is merged with the one that it gave rise to; spans.h has the terms.
 * What was added in the editor goes along with the smallest stroke round it. While this runs, a
 * node's marks are 1 + its old number. */
#include "edit/merge.h"

#include "edit/flats.h"
#include "edit/match.h"
#include "edit/spans.h"
#include "geometry/shape.h"
#include "scene/scene.h"

/* In a matrix's entries: how far a copy's motion may be from a plain scaling. Chosen: above the
 * rounding of paths that were stored as floats. */
#define UPRIGHT 1e-3

/* How the things within a box moved. */
typedef struct
{
  ChiaroBox    box;
  ChiaroMatrix motion;
} Carrier;

typedef struct
{
  const ChiaroSettings *settings;
  const GPtrArray      *ours; /* as they were */
  ChiaroAnchorMap      *map;  /* of those */
  gboolean              has_colors;
  ChiaroMatrix          motion;
  GArray               *carriers;
  ChiaroPoint          *landings; /* where each of our anchors is now, or NaN */
  GPtrArray            *results;
} Merger;

void
chiaro_shape_set_origins (ChiaroShape *shape)
{
  for (guint i = 0; i < shape->nodes->len; i++)
    g_array_index (shape->nodes, ChiaroNode, i).origin = (int) i + 1;
}

gboolean
chiaro_shape_is_copy (const ChiaroShape *shape, const ChiaroShape *model)
{
  g_autoptr (ChiaroAnchorMap) from = chiaro_anchor_map_of_shape (model);
  g_autoptr (ChiaroAnchorMap) to = chiaro_anchor_map_of_shape (shape);
  ChiaroMatrix                motion = chiaro_motion_find (from, to);

  return from->n_points == to->n_points && chiaro_motion_score (from, to, motion) == to->n_points &&
         fabs (motion.xx - motion.yy) + fabs (motion.xy) + fabs (motion.yx) < UPRIGHT;
}

/* The handles beyond a stroke's open ends do not count. */
static gboolean
strokes_coincide (const ChiaroStroke *a, const ChiaroStroke *b)
{
  if (a->closed != b->closed || a->n_anchors != b->n_anchors)
    return FALSE;

  for (gsize i = 0; i < a->n_anchors; i++)
    if (! chiaro_points_coincide (a->anchors[i].point, b->anchors[i].point) ||
        ((a->closed || i > 0) && ! chiaro_points_coincide (a->anchors[i].in, b->anchors[i].in)) ||
        ((a->closed || i + 1 < a->n_anchors) &&
         ! chiaro_points_coincide (a->anchors[i].out, b->anchors[i].out)))
      return FALSE;

  return TRUE;
}

gboolean
chiaro_shapes_coincide (const ChiaroShape *a, const ChiaroShape *b)
{
  for (guint s = 0; s < MIN (a->strokes->len, b->strokes->len); s++)
    if (! strokes_coincide (&g_array_index (a->strokes, ChiaroStroke, s),
                            &g_array_index (b->strokes, ChiaroStroke, s)))
      return FALSE;

  return a->strokes->len == b->strokes->len;
}

static GPtrArray *
get_numbered_strands (const ChiaroShape *shape)
{
  g_autoptr (ChiaroShape) copy = chiaro_shape_copy (shape);

  chiaro_shape_set_origins (copy);
  return chiaro_shape_get_strands (copy);
}

/* 0 for a stroke that was drawn in the editor. */
static int
find_origin (const ChiaroStrand *strand)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    if (chiaro_strand_bead (strand, i)->node.origin > 0)
      return chiaro_strand_bead (strand, i)->node.origin;

  return 0;
}

static ChiaroStrand *
copy_moved (const ChiaroStrand *strand, ChiaroMatrix motion)
{
  ChiaroStrand *copy = g_memdup2 (strand, sizeof *strand);

  copy->beads = g_array_copy (strand->beads);
  chiaro_strand_transform (copy, motion);

  return copy;
}

static ChiaroPoint
find_heading (const ChiaroStrand *strand, int i)
{
  int last = chiaro_strand_length (strand) - 1;

  return chiaro_point_sub (
      chiaro_strand_bead (strand, strand->closed ? i + 1 : MIN (i + 1, last))->anchor.point,
      chiaro_strand_bead (strand, strand->closed ? i - 1 : MAX (i - 1, 0))->anchor.point);
}

/* One of our anchors that is near `p`, or at it. */
static int
find_neighbor (const Merger *self, ChiaroPoint p)
{
  const GArray *found = chiaro_anchor_map_find (self->map, p);
  int           best;

  for (int doubling = 0; found->len == 0; doubling++)
    chiaro_box_tree_query (self->map->tree, chiaro_box_around (p, p, ldexp (1, doubling)),
                           self->map->found);

  best = g_array_index (found, int, 0);
  for (guint k = 1; k < found->len; k++)
    if (chiaro_point_distance (self->map->points[g_array_index (found, int, k)], p) <
        chiaro_point_distance (self->map->points[best], p))
      best = g_array_index (found, int, k);

  return best;
}

/* Where strokes were joined or broken, an anchor has come from another stroke, and takes all its
 * values. In a new stroke, any other takes the nearest color. */
static void
inherit (const Merger *self, ChiaroStrand *strand, int i, gboolean is_new)
{
  ChiaroBead        *bead = chiaro_strand_bead (strand, i);
  ChiaroMatrix       back = chiaro_matrix_invert (self->motion);
  ChiaroPoint        p = chiaro_point_clamp (chiaro_point_transform (bead->anchor.point, &back));
  gboolean           stayed = chiaro_anchor_map_find (self->map, p)->len > 0;
  ChiaroAnchorValues node;
  int                old, s;

  if (! stayed && ! (is_new && self->has_colors))
    return;

  old = find_neighbor (self, p);
  s = self->map->strands[old];
  node = chiaro_strand_bead (self->ours->pdata[s], old - self->map->firsts[s])->node;
  if (! stayed)
    node = (ChiaroAnchorValues) { .has[CHIARO_VALUE_COLOR] = node.has[CHIARO_VALUE_COLOR],
                                  .color = node.color };
  else if (chiaro_point_dot (find_heading (strand, i),
                             find_heading (self->ours->pdata[s], old - self->map->firsts[s])) < 0)
    chiaro_node_swap_sides (&node);

  if (stayed && is_new)
    strand->curve_type = ((ChiaroStrand *) self->ours->pdata[s])->curve_type;
  node.origin = bead->node.origin;
  bead->node = node;
}

/* Takes over `strand`. */
static void
add_result (Merger *self, ChiaroStrand *strand, gboolean is_new)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    {
      ChiaroBead *bead = chiaro_strand_bead (strand, i);

      if (bead->node.marks == 0)
        inherit (self, strand, i, is_new);
      else
        self->landings[bead->node.marks - 1] = bead->anchor.point;
    }
  g_ptr_array_add (self->results, strand);
}

/* Returns the stroke of ours that each of the source's gave rise to, or NULL. The editor may since
 * have joined, broken, closed or copied strokes. A stroke that has anchors of several counts as the
 * first one's. One that was opened or closed, and any second one, become the editor's own. */
static gpointer *
find_heirs (const GPtrArray *ours, const GPtrArray *base)
{
  g_autoptr (ChiaroAnchorMap) map = chiaro_anchor_map_new (base);
  g_autofree gboolean        *is_taken = g_new0 (gboolean, map->n_points + 1);
  gpointer                   *heirs = g_new0 (gpointer, base->len + 1);

  for (guint s = 0; s < ours->len; s++)
    {
      ChiaroStrand *strand = ours->pdata[s];
      gboolean      is_heir = FALSE;

      for (int i = 0; i < chiaro_strand_length (strand); i++)
        {
          int *origin = &chiaro_strand_bead (strand, i)->node.origin;
          int  from = *origin > 0 && *origin <= map->n_points ? map->strands[*origin - 1] : -1;

          if (from >= 0 && ! is_heir && ! heirs[from] &&
              ((ChiaroStrand *) base->pdata[from])->closed == strand->closed)
            {
              heirs[from] = strand;
              is_heir = TRUE;
            }
          if (from < 0 || heirs[from] != strand || is_taken[*origin])
            *origin = 0;
          is_taken[*origin] = TRUE;
        }
    }

  return heirs;
}

/* Whether the editor has reversed the stroke. */
static gboolean
runs_backward (const ChiaroStrand *strand)
{
  int balance = 0, last = 0;

  for (int i = 0; i < chiaro_strand_length (strand) + strand->closed; i++)
    {
      int origin = chiaro_strand_bead (strand, i)->node.origin;

      balance += origin && last ? (origin > last) - (origin < last) : 0;
      last = origin ? origin : last;
    }

  return balance < 0;
}

/* How the editor has moved a stroke as a whole, away from its source; or the identity. */
static ChiaroMatrix
find_departure (const ChiaroStrand *base, const ChiaroStrand *ours)
{
  g_autoptr (ChiaroAnchorMap) from = chiaro_anchor_map_new (&(GPtrArray) { (gpointer *) &base, 1 });
  g_autoptr (ChiaroAnchorMap) to = chiaro_anchor_map_new (&(GPtrArray) { (gpointer *) &ours, 1 });
  ChiaroMatrix                motion;

  if (2 * chiaro_motion_score (from, to, CHIARO_IDENTITY) >= MIN (from->n_points, to->n_points))
    return CHIARO_IDENTITY;

  motion = chiaro_motion_find (from, to);
  return 2 * chiaro_motion_score (from, to, motion) > from->n_points &&
                 isnormal (chiaro_matrix_determinant (motion))
             ? motion
             : CHIARO_IDENTITY;
}

/* Ours is merged where its source is, and then put back. `motion` is the source's. */
static void
merge_heir (Merger             *self,
            const ChiaroStrand *base,
            const ChiaroStrand *heir,
            ChiaroStrand       *theirs,
            ChiaroMatrix        motion)
{
  g_autoptr (ChiaroStrand) moved_base = copy_moved (base, motion);
  g_autoptr (ChiaroStrand) ours = copy_moved (heir, CHIARO_IDENTITY);
  gboolean                 is_backward = runs_backward (heir);
  ChiaroMatrix             departure;
  ChiaroStrand            *result;

  if (is_backward)
    chiaro_strand_reverse (ours);
  departure = find_departure (base, ours);
  motion = chiaro_matrix_then (chiaro_matrix_invert (departure), motion);
  chiaro_strand_transform (ours, motion);

  result = chiaro_strands_merge (&(ChiaroVersions) { self->settings, moved_base, ours, theirs });
  chiaro_strand_transform (result, departure);
  if (is_backward)
    chiaro_strand_reverse (result);

  add_result (self, result, FALSE);
  g_array_append_vals (
      self->carriers,
      &(Carrier) { chiaro_strand_hull (heir), chiaro_matrix_then (motion, departure) }, 1);
}

static void
merge_sourced (Merger *self, const GPtrArray *base, const GPtrArray *theirs)
{
  g_autofree ChiaroPairing *pairings = chiaro_strands_pair (base, theirs, &self->motion);
  g_autofree gpointer      *heirs = find_heirs (self->ours, base);

  for (guint s = 0; s < theirs->len; s++)
    {
      ChiaroPairing pairing = pairings[s];

      if (pairing.strand < 0)
        add_result (self, copy_moved (theirs->pdata[s], CHIARO_IDENTITY), TRUE);
      else if (heirs[pairing.strand])
        merge_heir (self, base->pdata[pairing.strand], heirs[pairing.strand], theirs->pdata[s],
                    pairing.motion);
    }
}

/* NULL if no stroke is round `p`. */
static const Carrier *
find_carrier (const GArray *carriers, ChiaroPoint p)
{
  const Carrier *best = NULL;

  for (guint i = 0; i < carriers->len; i++)
    {
      const Carrier *carrier = &g_array_index (carriers, Carrier, i);

      if (chiaro_box_distance_squared (carrier->box, p) == 0 &&
          (! best || chiaro_box_size (carrier->box) < chiaro_box_size (best->box)))
        best = carrier;
    }

  return best;
}

/* An anchor that lay on one of the source's stays on it. */
static void
carry_own (Merger *self, const ChiaroStrand *own)
{
  const Carrier *carrier =
      find_carrier (self->carriers, chiaro_box_center (chiaro_strand_hull (own)));
  ChiaroStrand *strand = copy_moved (own, carrier ? carrier->motion : self->motion);

  for (int i = 0; i < chiaro_strand_length (own); i++)
    {
      const GArray *found =
          chiaro_anchor_map_find (self->map, chiaro_strand_bead (own, i)->anchor.point);
      ChiaroAnchor *anchor = &chiaro_strand_bead (strand, i)->anchor;

      for (guint k = 0; k < found->len; k++)
        if (! isnan (self->landings[g_array_index (found, int, k)].x))
          *anchor = chiaro_anchor_move (
              *anchor,
              chiaro_point_sub (self->landings[g_array_index (found, int, k)], anchor->point));
    }
  g_ptr_array_add (self->results, strand);
}

static gboolean
are_alike (ChiaroAnchor a, ChiaroAnchor b)
{
  return chiaro_points_coincide (a.point, b.point) &&
         ((chiaro_points_coincide (a.in, b.in) && chiaro_points_coincide (a.out, b.out)) ||
          (chiaro_points_coincide (a.in, b.out) && chiaro_points_coincide (a.out, b.in)));
}

/* Whether a merged shape's closed strokes are just those of its source. */
static gboolean
has_outline (const ChiaroShape *shape, const ChiaroShape *after)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape),
                        source = chiaro_shape_get_strands (after);
  g_autoptr (GArray) beads = g_array_new (FALSE, FALSE, sizeof (ChiaroBead));
  guint              n_alike = 0;

  for (guint s = 0; s < source->len; s++)
    {
      const GArray *more = ((ChiaroStrand *) source->pdata[s])->beads;

      g_array_append_vals (beads, more->data, more->len);
    }

  for (guint s = 0; s < strands->len; s++)
    {
      const ChiaroStrand *strand = strands->pdata[s];

      for (int i = 0; strand->closed && i < chiaro_strand_length (strand); i++, n_alike++)
        {
          const ChiaroBead *bead = chiaro_strand_bead (strand, i);
          guint             origin = bead->node.origin;

          if (origin == 0 || origin > beads->len ||
              ! are_alike (bead->anchor, g_array_index (beads, ChiaroBead, origin - 1).anchor))
            return FALSE;
        }
    }

  return n_alike == beads->len;
}

static void
merge_shape (ChiaroObject *object, ChiaroShape *shape, const ChiaroChange *change, GArray *carriers)
{
  const ChiaroShape    *before = change->before, *after = change->after;
  g_autoptr (GPtrArray) base = get_numbered_strands (before);
  g_autoptr (GPtrArray) theirs = get_numbered_strands (after);
  g_autoptr (GPtrArray) results =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  g_autofree ChiaroPoint     *landings = g_new (ChiaroPoint, shape->nodes->len + 1);
  g_autoptr (GPtrArray)       ours = NULL;
  g_autoptr (ChiaroAnchorMap) map = NULL;
  gboolean                    had_matte = chiaro_shape_get_matte (shape) != NULL;
  Merger                      self = {
                         .settings = &object->settings, .carriers = carriers, .landings = landings, .results = results
  };

  for (guint i = 0; i < shape->nodes->len; i++)
    {
      g_array_index (shape->nodes, ChiaroNode, i).marks = i + 1;
      self.has_colors |= chiaro_shape_get_color (shape, i) != NULL;
      landings[i] = (ChiaroPoint) { NAN, NAN };
    }
  self.ours = ours = chiaro_shape_get_strands (shape);
  map = chiaro_anchor_map_new (ours);
  self.map = map;

  merge_sourced (&self, base, theirs);
  for (guint s = 0; s < ours->len; s++)
    if (find_origin (ours->pdata[s]) == 0)
      carry_own (&self, ours->pdata[s]);

  chiaro_shape_set_strands (shape, results);
  for (guint i = 0; i < shape->nodes->len; i++)
    g_array_index (shape->nodes, ChiaroNode, i).marks = 0;

  /* A path that was made from text has no box of its own to hide what overflowed. */
  if (change->is_path && shape->has_clip)
    chiaro_shape_set_clip (shape, chiaro_box_transform (shape->clip, &self.motion));
  else
    {
      shape->has_clip = after->has_clip;
      shape->clip = after->clip;
    }
  chiaro_shape_take_matte (shape, after->matte && (had_matte || has_outline (shape, after))
                                      ? chiaro_matte_copy (after->matte)
                                      : NULL);
  shape->omits_details = after->omits_details;
  shape->font_size = after->font_size;

  /* A layer that was traced may give its path again, or the other way round. */
  if (shape->fill_rule == before->fill_rule)
    shape->fill_rule = after->fill_rule;
}

struct ChiaroCarriers
{
  GArray *all;
};

void
chiaro_carriers_move (const ChiaroCarriers *carriers, ChiaroPoint *point)
{
  const Carrier *carrier = find_carrier (carriers->all, *point);

  if (carrier)
    *point = chiaro_point_clamp (chiaro_point_transform (*point, &carrier->motion));
}

/* Merges the object's shapes, and then tells all the objects that share them. */
static void
merge_object (ChiaroScene        *scene,
              ChiaroObject       *object,
              const ChiaroChange *changes,
              guint               n_changes)
{
  g_autoptr (GArray)    carriers = g_array_new (FALSE, FALSE, sizeof (Carrier));
  g_autoptr (GPtrArray) old_shapes = chiaro_shapes_copy (object->shapes);

  for (guint i = 0; i < object->shapes->len; i++)
    {
      ChiaroShape       *shape = object->shapes->pdata[i];
      g_autoptr (GArray) own = g_array_new (FALSE, FALSE, sizeof (Carrier));

      if (shape->source > 0 && shape->source <= (int) n_changes &&
          changes[shape->source - 1].after && ! changes[shape->source - 1].is_flats)
        merge_shape (object, shape, &changes[shape->source - 1], own);
      g_array_append_vals (carriers, own->data, own->len);
    }
  for (guint i = 0; i < n_changes; i++)
    if (changes[i].after && changes[i].is_flats)
      chiaro_shapes_follow_areas (object->shapes, (int) i + 1, &changes[i]);

  CHIARO_FOR_OBJECTS (sharer, scene)
    for (int mode = 0; sharer->shapes == object->shapes && mode < CHIARO_N_MODES; mode++)
      if (chiaro_mode_classes[mode]->follow)
        chiaro_mode_classes[mode]->follow (sharer, old_shapes, &(ChiaroCarriers) { carriers });
}

void
chiaro_scene_merge (ChiaroScene *scene, const ChiaroChange *changes, guint n_changes)
{
  g_autoptr (GHashTable) merged = g_hash_table_new (NULL, NULL);

  CHIARO_FOR_OBJECTS (object, scene)
    if (g_hash_table_add (merged, object->shapes))
      merge_object (scene, object, changes, n_changes);
}
