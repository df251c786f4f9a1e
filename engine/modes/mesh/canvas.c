/* The canvas is one more shape, whose anchors are free. If it wraps, what leaves it comes back in
 * as a copy, from the other side.
 *
 * Free outlines only clip. So where they are in pieces, such as letters, the color is solved in a
 * box round them all, and carries on from one to the next. */
#include "modes/mesh/canvas.h"

#include "edit/strand.h"
#include "geometry/fill.h"
#include "geometry/matrix.h"

static ChiaroShape *
copy_returning (const ChiaroShape *shape, ChiaroBox canvas)
{
  g_autoptr (GPtrArray) copies =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
  ChiaroShape          *result = chiaro_shape_new (shape->fill_rule);

  for (guint i = 0; i < strands->len; i++)
    {
      const ChiaroStrand *strand = strands->pdata[i];
      ChiaroBox           hull = chiaro_strand_hull (strand);

      for (int tile = 0; tile < 9 && ! chiaro_box_holds (canvas, hull); tile++)
        {
          int          column = tile % 3 - 1, row = tile / 3 - 1;
          ChiaroMatrix shift =
              chiaro_matrix_translation ((ChiaroPoint) { column * canvas.x1, row * canvas.y1 });

          if ((column || row) && chiaro_boxes_overlap (canvas, chiaro_box_transform (hull, &shift)))
            {
              ChiaroStrand *copy = chiaro_strand_new ();

              g_array_append_vals (copy->beads, strand->beads->data, strand->beads->len);
              copy->closed = strand->closed;
              chiaro_strand_transform (copy, shift);
              g_ptr_array_add (copies, copy);
            }
        }
    }
  chiaro_shape_set_strands (result, copies);

  return result;
}

static GPtrArray *
list_extras (const ChiaroObject *object, ChiaroBox box)
{
  GPtrArray   *extras = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  ChiaroShape *frame = chiaro_shape_new_box (box);

  for (guint i = 0; i < object->shapes->len && chiaro_mesh_wraps (&object->settings); i++)
    g_ptr_array_add (extras, copy_returning (object->shapes->pdata[i], box));

  for (gsize i = 0; i < chiaro_shape_count_anchors (frame); i++)
    chiaro_shape_set_flank (frame, i, 0, (ChiaroFlank) { .is_free = TRUE });
  chiaro_shape_set_texture (frame, chiaro_object_get_common_texture (object));
  g_ptr_array_add (extras, frame);

  return extras;
}

/* Shapes that each have points or lines of their own stay apart, unless they are one path's. */
static gboolean
is_one_field (const ChiaroDrawing *drawing)
{
  gboolean has_need = FALSE;

  for (const ChiaroTrace *trace = drawing->traces; trace->line; trace++)
    for (int i = 0; i < trace->n_anchors && trace->figure != CHIARO_NONE; i++)
      if (trace->drawn_open || ! chiaro_shape_get_flank (trace->shape, trace->start + i, 0).is_free)
        return FALSE;

  for (int f = 0; f < drawing->n_figures; f++)
    {
      const ChiaroFigure *figure = &drawing->figures[f];

      has_need |=
          (f > 0 && figure->shape == figure[-1].shape) ||
          chiaro_figure_trace (figure, drawing, figure->traces->len - 1)->figure != CHIARO_NONE;
    }

  return has_need && drawing->n_figures > 1;
}

static ChiaroRings *
unite_figures (const ChiaroDrawing *drawing, GError **error)
{
  g_autoptr (GPtrArray)     outlines = chiaro_rings_array_new ();
  g_autofree ChiaroOperand *operands = g_new0 (ChiaroOperand, drawing->n_figures);

  for (int f = 0; f < drawing->n_figures; f++)
    {
      const ChiaroShape *shape = drawing->figures[f].shape;

      g_ptr_array_add (outlines, chiaro_figure_outline (&drawing->figures[f], drawing));
      operands[f] = (ChiaroOperand) { outlines->pdata[f], CHIARO_FILL_NONZERO,
                                      shape->has_clip ? &shape->clip : NULL, CHIARO_OPERATOR_ADD };
    }

  return chiaro_polygons_join (
      chiaro_operands_fill (operands, drawing->n_figures, drawing->monitor.cancellable, error));
}

/* Traced pieces get their alpha from their pixels, which may reach beyond the outline. */
static gboolean
enclose_pieces (const ChiaroDrawing *drawing, ChiaroEnclosure *enclosure, GError **error)
{
  g_autoptr (ChiaroRings) clip = unite_figures (drawing, error);
  gboolean                is_traced = TRUE;
  ChiaroBox               box;

  if (! clip || (clip->n_rings == 0 && ! chiaro_fail_empty (error)))
    return FALSE;

  for (int f = 0; f < drawing->n_figures; f++)
    is_traced &= chiaro_shape_get_matte (drawing->figures[f].shape) != NULL;
  box = chiaro_box_union (chiaro_rings_bounds (clip), chiaro_shapes_bound_mattes (drawing->shapes));
  *enclosure = (ChiaroEnclosure) { list_extras (drawing->object, chiaro_box_grow (box, 1)), TRUE,
                                   is_traced ? NULL : g_steal_pointer (&clip) };

  return TRUE;
}

ChiaroDrawing *
chiaro_mesh_new_drawing (const ChiaroObject  *object,
                         double               detail,
                         const ChiaroMonitor *monitor,
                         GError             **error)
{
  const ChiaroSettings     *settings = &object->settings;
  ChiaroEnclosure           enclosure = { 0 };
  g_autoptr (ChiaroDrawing) drawing = NULL;

  if (settings->mesh.domain == CHIARO_DOMAIN_CANVAS)
    enclosure.shapes =
        list_extras (object, (ChiaroBox) { 0, 0, settings->width, settings->height });
  drawing = chiaro_drawing_new (object, enclosure, settings->mesh.weld, detail, monitor, error);
  if (! drawing || ! is_one_field (drawing))
    return g_steal_pointer (&drawing);

  return enclose_pieces (drawing, &enclosure, error)
             ? chiaro_drawing_new (object, enclosure, settings->mesh.weld, detail,
                                   &(ChiaroMonitor) { .cancellable = drawing->monitor.cancellable },
                                   error)
             : NULL;
}

ChiaroScene *
chiaro_scene_new_membrane (int width, int height, ChiaroMeshDomain domain)
{
  ChiaroScene    *scene = chiaro_scene_new (width, height);
  ChiaroSettings *settings = chiaro_scene_get_settings (scene);

  settings->mode = CHIARO_MODE_DIFFUSION_MESH;
  settings->mesh.weld = 0;
  settings->mesh.domain = domain;
  settings->mesh.surface = CHIARO_MESH_MEMBRANE;

  return scene;
}
