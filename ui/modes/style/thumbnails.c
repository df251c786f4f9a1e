#include "ui/modes/style/thumbnails.h"

#include "ui/canvas/frame.h"

struct ChiaroThumbnails
{
  ChiaroObject        *object;
  GPtrArray           *styles;
  ChiaroThumbnailOrder order;
  GCancellable        *cancellable;
  GThread             *thread;
  GAsyncQueue         *done; /* Thumbnail */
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

static gboolean
deliver (gpointer data)
{
  ChiaroThumbnails     *self = data;
  g_autofree Thumbnail *thumbnail = g_async_queue_pop (self->done);

  self->order.receive (self->order.data, thumbnail->number, thumbnail->picture);
  return G_SOURCE_REMOVE;
}

/* The specimen has no pixels, so gray stands in for them. */
static ChiaroScene *
make_scene (const ChiaroObject *specimen, double scale, ChiaroStyle *style)
{
  ChiaroObject *object = chiaro_object_copy (specimen);

  for (guint i = 0; i < style->effects->len; i++)
    {
      ChiaroEffect *effect = style->effects->pdata[i];

      if (effect->paint == CHIARO_EFFECT_PAINT_SOURCE)
        {
          effect->paint = CHIARO_EFFECT_PAINT_COLOR;
          effect->settings.contour.color = (ChiaroColor) { 0.6, 0.6, 0.6, 1 };
        }
    }
  chiaro_object_set_style (object, style);
  chiaro_object_get_settings (object)->style.scale = style->size > 0 ? 1 : scale;

  return chiaro_scene_new_take (object);
}

static gpointer
work (gpointer data)
{
  ChiaroThumbnails        *self = data;
  ChiaroThumbnailOrder     order = self->order;
  double                   scale = 1;
  g_autoptr (ChiaroObject) specimen =
      chiaro_object_new_specimen (self->object, order.width, order.height, &scale);
  ChiaroFrame frame = { .view = { 1, { 0, 0, order.width, order.height } },
                        .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, order.width,
                                                                order.height),
                        .format = babl_format ("R'G'B'A u8") };
  cairo_t    *cr = cairo_create (frame.backdrop);

  cairo_set_source_rgb (cr, order.ground.r, order.ground.g, order.ground.b);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_flush (frame.backdrop);

  for (guint i = 0;
       specimen && i < self->styles->len && ! g_cancellable_is_cancelled (self->cancellable); i++)
    {
      g_autoptr (ChiaroScene)   scene = make_scene (specimen, scale, self->styles->pdata[i]);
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

ChiaroThumbnails *
chiaro_thumbnails_start (const ChiaroObject  *object,
                         const GPtrArray     *styles,
                         ChiaroThumbnailOrder order)
{
  ChiaroThumbnails *self = g_new (ChiaroThumbnails, 1);

  *self = (ChiaroThumbnails) { .object = chiaro_object_copy (object),
                               .styles = g_ptr_array_new_with_free_func (
                                   (GDestroyNotify) chiaro_style_free),
                               .order = order,
                               .cancellable = g_cancellable_new (),
                               .done = g_async_queue_new_full (free_thumbnail) };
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
