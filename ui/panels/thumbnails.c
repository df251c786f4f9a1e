#include "ui/panels/thumbnails.h"

#include "ui/canvas/frame.h"

/* In characters. Chosen: a longer name is shortened, and does not widen every cell. */
#define LONGEST_NAME 20

/* Chosen: what shows through a transparent image, on which light and dark styles can be seen. */
#define GROUND 0.5

/* On a cell: its GtkImage. */
#define IMAGE "chiaro-image"

struct ChiaroThumbnails
{
  ChiaroObject *object;
  GPtrArray    *styles;
  GtkFlowBox   *box;
  int           width, height; /* in the screen's pixels */
  ChiaroColor   ground;
  gboolean      is_close;
  GCancellable *cancellable;
  GThread      *thread;
  GAsyncQueue  *done; /* Thumbnail */
};

typedef struct
{
  guint            number;
  cairo_surface_t *picture;
} Thumbnail;

static void
free_thumbnail (gpointer thumbnail)
{
  cairo_surface_destroy (((Thumbnail *) thumbnail)->picture);
  g_free (thumbnail);
}

static GtkWidget *
get_image (const ChiaroThumbnails *self, guint number)
{
  return g_object_get_data (G_OBJECT (gtk_flow_box_get_child_at_index (self->box, (int) number)),
                            IMAGE);
}

static gboolean
deliver (gpointer data)
{
  ChiaroThumbnails     *self = data;
  g_autofree Thumbnail *thumbnail = g_async_queue_pop (self->done);
  int                   factor = gtk_widget_get_scale_factor (GTK_WIDGET (self->box));

  cairo_surface_set_device_scale (thumbnail->picture, factor, factor);
  gtk_image_set_from_surface (GTK_IMAGE (get_image (self, thumbnail->number)), thumbnail->picture);
  cairo_surface_destroy (thumbnail->picture);

  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  ChiaroThumbnails        *self = data;
  double                   scale = 1;
  g_autoptr (ChiaroObject) specimen =
      chiaro_object_new_specimen (self->object, self->width, self->height, self->is_close, &scale);
  ChiaroFrame frame = { .view = { 1, { 0, 0, self->width, self->height } },
                        .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, self->width,
                                                                self->height),
                        .format = babl_format ("R'G'B'A u8") };
  cairo_t    *cr = cairo_create (frame.backdrop);

  cairo_set_source_rgb (cr, self->ground.r, self->ground.g, self->ground.b);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_flush (frame.backdrop);

  for (guint i = 0;
       specimen && i < self->styles->len && ! g_cancellable_is_cancelled (self->cancellable); i++)
    {
      g_autoptr (ChiaroScene) scene =
          chiaro_specimen_try_style (specimen, scale, self->styles->pdata[i]);
      g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (
          scene, 1, &(ChiaroMonitor) { .cancellable = self->cancellable }, NULL);
      Thumbnail thumbnail = {
        i, surface ? chiaro_frame_render (&frame, surface, 0, self->cancellable, NULL) : NULL
      };

      if (! thumbnail.picture)
        continue;

      g_async_queue_push (self->done, g_memdup2 (&thumbnail, sizeof thumbnail));
      g_idle_add (deliver, self);
    }
  cairo_surface_destroy (frame.backdrop);

  return NULL;
}

void
chiaro_thumbnails_add_cell (GtkFlowBox *box, const char *name, int width, int height)
{
  GtkWidget *cell = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *child =
      g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", cell, "tooltip-text", name, NULL);
  GtkWidget *image =
      g_object_new (GTK_TYPE_IMAGE, "width-request", width, "height-request", height, NULL);

  gtk_container_add (GTK_CONTAINER (cell), image);
  gtk_container_add (GTK_CONTAINER (cell),
                     g_object_new (GTK_TYPE_LABEL, "label", name, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "max-width-chars", LONGEST_NAME, "single-line-mode", TRUE,
                                   NULL));
  g_object_set_data (G_OBJECT (child), IMAGE, image);
  atk_object_set_name (gtk_widget_get_accessible (child), name);
  gtk_widget_show_all (child);
  gtk_container_add (GTK_CONTAINER (box), child);
}

/* The image's color beside the letters. */
static ChiaroColor
choose_ground (ChiaroHost *host, ChiaroBox hull)
{
  ChiaroColor color =
      host->pick_color (host, (ChiaroPoint) { CLAMP (hull.x0 - 2, 0, host->width - 1),
                                              CLAMP (hull.y0 - 2, 0, host->height - 1) });

  return (ChiaroColor) { GROUND + color.a * (color.r - GROUND),
                         GROUND + color.a * (color.g - GROUND),
                         GROUND + color.a * (color.b - GROUND), 1 };
}

ChiaroThumbnails *
chiaro_thumbnails_start (ChiaroHost         *host,
                         const ChiaroObject *object,
                         const GPtrArray    *styles,
                         GtkFlowBox         *box,
                         gboolean            is_close)
{
  int               factor = gtk_widget_get_scale_factor (GTK_WIDGET (box));
  ChiaroThumbnails *self = g_new (ChiaroThumbnails, 1);

  *self = (ChiaroThumbnails) { .object = chiaro_object_copy (object),
                               .styles = g_ptr_array_new_with_free_func (
                                   (GDestroyNotify) chiaro_style_free),
                               .box = box,
                               .is_close = is_close,
                               .ground = choose_ground (host, chiaro_object_hull (object)),
                               .cancellable = g_cancellable_new (),
                               .done = g_async_queue_new_full (free_thumbnail) };
  gtk_widget_get_size_request (get_image (self, 0), &self->width, &self->height);
  self->width *= factor;
  self->height *= factor;
  for (guint i = 0; i < styles->len; i++)
    g_ptr_array_add (self->styles, chiaro_style_copy (styles->pdata[i]));
  self->thread = g_thread_new ("thumbnails", work, self);

  return self;
}

void
chiaro_thumbnails_free (ChiaroThumbnails *self)
{
  g_cancellable_cancel (self->cancellable);
  g_thread_join (self->thread);
  while (g_idle_remove_by_data (self))
    ;

  g_async_queue_unref (self->done);
  g_object_unref (self->cancellable);
  g_ptr_array_unref (self->styles);
  chiaro_object_free (self->object);
  g_free (self);
}
