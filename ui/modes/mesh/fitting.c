#include "ui/modes/mesh/fitting.h"

/* A copy of the mesh, for a task to change. */
typedef struct
{
  ChiaroObject     *mesh;
  ChiaroPlacedImage picture;
  GArray           *points; /* of a brush stroke, or NULL */
  double            radius;
} Work;

static void
free_work (gpointer data)
{
  Work *work = data;

  chiaro_object_free (work->mesh);
  chiaro_image_unref (work->picture.image);
  g_clear_pointer (&work->points, g_array_unref);
  g_free (work);
}

/* NULL if the mesh cannot be changed just now. */
static Work *
begin (ChiaroDocument *document)
{
  const ChiaroObject *object = chiaro_document_require_object (document);
  Work               *work;

  if (! object || chiaro_document_is_locked (document))
    return NULL;

  work = g_new0 (Work, 1);
  work->mesh = chiaro_object_copy (object);
  chiaro_object_copy_marks (work->mesh, chiaro_document_get_draft (document));

  return work;
}

/* The arguments may have given the mesh a texture, which must stay theirs. */
static void
take_result (ChiaroDocument *document, const Work *work)
{
  ChiaroObject *draft = chiaro_document_edit_colors (document, NULL);
  gboolean      had_texture = chiaro_object_get_common_texture (draft) != NULL;

  chiaro_mesh_take_shapes (draft, work->mesh);
  if (! had_texture && chiaro_object_get_common_texture (draft))
    chiaro_object_set_common_texture (draft, NULL);
  chiaro_document_keep_outlines (document);
}

/* Takes over the task's Work. `box` is the part of the picture that it needs, or NULL for none. */
static void
perform (ChiaroDocument *document, ChiaroTask task, const ChiaroBox *box)
{
  Work              *work = task.data;
  g_autoptr (GError) error = NULL;

  task.free_data = free_work;
  if ((! box || document->host->read_reference (document->host, *box, &work->picture, &error)) &&
      chiaro_document_run_task (document, &task, &error))
    take_result (document, work);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  if (error)
    g_signal_emit_by_name (document, "refused", error->message);
  free_work (work);
}

static gboolean
fit_colors (gpointer data, const ChiaroMonitor *monitor, GError **error)
{
  Work *work = data;

  return chiaro_mesh_fit_colors (work->mesh, work->picture, monitor, error);
}

void
chiaro_fitting_fit_colors (ChiaroDocument *document, int unused)
{
  Work *work = begin (document);

  if (work)
    perform (
        document,
        (ChiaroTask) { _ ("Fit Colors"), _ ("Finding the best colors…"), fit_colors, .data = work },
        (ChiaroBox[]) { chiaro_mesh_get_box (work->mesh) });
}

static gboolean
simplify (gpointer data, const ChiaroMonitor *monitor, GError **error)
{
  return chiaro_mesh_simplify (((Work *) data)->mesh, monitor, error);
}

void
chiaro_fitting_simplify (ChiaroDocument *document, int unused)
{
  Work *work = begin (document);

  if (work)
    perform (document,
             (ChiaroTask) { _ ("Simplify"), _ ("Finding the nodes that matter least…"), simplify,
                            .data = work },
             NULL);
}

static gboolean
add_detail (gpointer data, const ChiaroMonitor *monitor, GError **error)
{
  Work *work = data;

  return chiaro_mesh_add_detail (work->mesh, work->picture,
                                 (ChiaroBrushStroke) { work->points, work->radius }, monitor,
                                 error);
}

static double
get_radius (const ChiaroGesture *gesture)
{
  return gesture->document->brush_size / 2 * gesture->pixel;
}

static void
draw_brush (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autoptr (ChiaroSketch) ring = chiaro_sketch_new_ellipse (
      chiaro_box_around (gesture->point, gesture->point, get_radius (gesture)));

  chiaro_pen_tint_trail (pen, gesture->document->trail, 2 * get_radius (gesture));
  chiaro_pen_add_sketch (pen, ring);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
}

static void
extend_trail (ChiaroGesture *gesture)
{
  g_array_append_vals (gesture->document->trail, &(ChiaroTrailPoint) { gesture->point, -1 }, 1);
}

static void
finish_trail (ChiaroGesture *gesture)
{
  const GArray *trail = gesture->document->trail;
  Work         *work = trail->len > 0 ? begin (gesture->document) : NULL;

  if (! work)
    return;

  work->radius = get_radius (gesture);
  work->points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  for (guint i = 0; i < trail->len; i++)
    g_array_append_val (work->points, g_array_index (trail, ChiaroTrailPoint, i).point);
  perform (gesture->document,
           (ChiaroTask) { _ ("Add Detail"), _ ("Adding detail…"), add_detail, .data = work },
           (ChiaroBox[]) { chiaro_mesh_get_brushed_box (
               work->mesh, (ChiaroBrushStroke) { work->points, work->radius }) });
}

const ChiaroGrip *
chiaro_fitting_pick_brush (ChiaroGesture *gesture)
{
  static const ChiaroGrip brush = { NULL,
                                    "crosshair",
                                    TRUE,
                                    .draw = draw_brush,
                                    .press = extend_trail,
                                    .drag = extend_trail,
                                    .release = finish_trail };

  return &brush;
}
