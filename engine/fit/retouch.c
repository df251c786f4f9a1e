#include "fit/retouch.h"

#include "base/parallel.h"
#include "edit/nodes.h"
#include "fit/strokes.h"
#include "modes/mesh/canvas.h"

static gboolean
has_all (const ChiaroStrand *strand, ChiaroValueKind kind)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    if (! chiaro_strand_bead (strand, i)->node.has[kind])
      return FALSE;

  return chiaro_strand_length (strand) > 1;
}

static gboolean
is_line (const ChiaroStrand *strand)
{
  return has_all (strand, CHIARO_VALUE_COLOR) && has_all (strand, CHIARO_VALUE_RIGHT);
}

gboolean
chiaro_mesh_is_modeled (const ChiaroObject *mesh)
{
  guint n_outlined = 0, n_lines = 0;

  for (guint i = 0; i < mesh->shapes->len; i++)
    {
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (mesh->shapes->pdata[i]);
      guint                 n_own = 0;

      for (guint k = 0; k < strands->len; k++)
        if (is_line (strands->pdata[k]))
          n_own++;
        else if (! ((ChiaroStrand *) strands->pdata[k])->closed)
          return FALSE;
      n_outlined += n_own < strands->len;
      n_lines += n_own;
    }

  return n_lines > 0 && n_outlined <= 1 && chiaro_mesh_is_plain_membrane (&mesh->settings);
}

/* Returns whether the knots now stand for it. */
static gboolean
add_strand (ChiaroRetouch      *self,
            const ChiaroStrand *strand,
            ChiaroAnchorTest    may_change,
            gconstpointer       data)
{
  GArray *knots = self->search.knots;
  int     first = (int) knots->len, n_loose = 0;

  if (! has_all (strand, CHIARO_VALUE_COLOR) ||
      ! chiaro_boxes_overlap (chiaro_strand_hull (strand), self->grid.box))
    return FALSE;

  chiaro_knots_add_strand (knots, strand, self->grid, CHIARO_KNOT_FROZEN | CHIARO_KNOT_SETTLED);
  for (int i = 0; may_change && i < chiaro_strand_length (strand); i++)
    {
      const ChiaroBead *bead = chiaro_strand_bead (strand, i);

      if (chiaro_box_contains (chiaro_box_grow (self->grid.box, 1), bead->anchor.point) &&
          may_change (bead->anchor.point, bead->node.marks, data))
        {
          chiaro_knot (knots, first + i)->flags &= ~CHIARO_KNOT_FROZEN;
          n_loose++;
        }
    }
  for (int i = first; n_loose == 0 && i < (int) knots->len; i++)
    chiaro_knot (knots, i)->flags |= CHIARO_KNOT_BORROWED;
  self->n_loose += n_loose;

  return n_loose > 0;
}

void
chiaro_retouch_init (ChiaroRetouch      *self,
                     const ChiaroObject *mesh,
                     ChiaroGrid          grid,
                     ChiaroAnchorTest    may_change,
                     gconstpointer       data)
{
  *self = (ChiaroRetouch) { chiaro_object_copy (mesh), grid,
                            .search = { chiaro_knots_new (), .keeps_soft = TRUE } };

  for (guint i = 0; i < mesh->shapes->len; i++)
    {
      ChiaroShape          *shape = self->mesh->shapes->pdata[i];
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
      int                   n_before = self->n_loose;

      for (guint k = 0; k < strands->len; k++)
        {
          ChiaroStrand *strand = strands->pdata[k];

          if (add_strand (self, strand, ! shape->source && is_line (strand) ? may_change : NULL,
                          data))
            g_array_set_size (strand->beads, 0);
        }
      if (self->n_loose > n_before)
        chiaro_shape_set_strands (shape, strands);
    }
  chiaro_object_drop_empty_shapes (self->mesh);
}

void
chiaro_retouch_clear (ChiaroRetouch *self)
{
  g_clear_pointer (&self->mesh, chiaro_object_free);
  chiaro_search_clear (&self->search);
}

gboolean
chiaro_retouch_run (ChiaroRetouch *self, const ChiaroMonitor *monitor, GError **error)
{
  while (chiaro_search_get_progress (&self->search) < 1)
    {
      chiaro_monitor_report (monitor, chiaro_search_get_progress (&self->search));
      if (! chiaro_search_advance (&self->search, chiaro_monitor_cancellable (monitor), error))
        return FALSE;
    }

  return TRUE;
}

/* The topmost shape takes them, if it has nothing but such strokes. */
ChiaroObject *
chiaro_retouch_make_mesh (const ChiaroRetouch *self, const GArray *knots)
{
  ChiaroObject *mesh = chiaro_object_copy (self->mesh);
  ChiaroShape  *top = mesh->shapes->len > 0 ? mesh->shapes->pdata[mesh->shapes->len - 1] : NULL;
  g_autoptr (GPtrArray) strands = top && ! top->source ? chiaro_shape_get_strands (top) : NULL;

  for (guint i = 0; strands && i < strands->len; i++)
    if (! is_line (strands->pdata[i]))
      g_clear_pointer (&strands, g_ptr_array_unref);
  if (! strands)
    chiaro_object_add_shape (mesh, top = chiaro_shape_new (CHIARO_FILL_EVEN_ODD));

  chiaro_shape_add_knots (top, knots, self->grid, 0);
  chiaro_object_drop_empty_shapes (mesh);
  return mesh;
}

void
chiaro_mesh_take_shapes (ChiaroObject *mesh, const ChiaroObject *model)
{
  g_ptr_array_set_size (mesh->shapes, 0);
  for (guint i = 0; i < model->shapes->len; i++)
    chiaro_object_add_shape (mesh, chiaro_shape_copy (model->shapes->pdata[i]));
}
