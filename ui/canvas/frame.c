/* The layer goes over the backdrop in linear light, as in GIMP's Normal mode.
 *
 * Where it does not lie on top, each channel of its color chooses between the frame's black and
 * white pictures, in linear light too. That is exact for whatever is linear in the color: opacity,
 * masks, and layers in Normal or Multiply mode. Other modes are right only for black and white. */
#include "ui/canvas/frame.h"

#include "chiaro-edit.h"

/* Steps of linear light. Derived: the darkest 8-bit step is then four of them. */
#define N_LINEAR 16384

/* Rows that a thread takes at a time. */
#define BAND 32

typedef struct
{
  const Babl *format;
  float       to_linear[256];
  guint8      from_linear[N_LINEAR];
} Curve;

typedef struct
{
  const ChiaroFrame *frame;
  const Curve       *curve;
  const guint8      *layer; /* RGBA */
  ChiaroRect         rect;  /* of that, in its own pixels */
  int                coarseness;
  ChiaroRect         part;    /* of the view's rectangle */
  cairo_surface_t   *picture; /* of that */
} Job;

static Curve *
make_curve (const Babl *format)
{
  const Babl *linear = babl_format_with_space ("Y float", format),
             *encoded = babl_format_with_space ("Y' u8", format);
  g_autofree float *steps = g_new (float, N_LINEAR);
  Curve            *curve = g_new (Curve, 1);

  curve->format = format;
  for (int i = 0; i < N_LINEAR; i++)
    {
      steps[i] = (float) i / (N_LINEAR - 1);
      curve->from_linear[i] = (guint8) i;
    }
  babl_process (babl_fish (encoded, linear), curve->from_linear, curve->to_linear, 256);
  babl_process (babl_fish (linear, encoded), steps, curve->from_linear, N_LINEAR);

  return curve;
}

/* The last one that this thread used is kept. */
static const Curve *
get_curve (const Babl *format)
{
  static GPrivate kept = G_PRIVATE_INIT (g_free);
  const Curve    *curve = g_private_get (&kept);

  if (! curve || curve->format != format)
    g_private_replace (&kept, make_curve (format));

  return g_private_get (&kept);
}

/* Of one of cairo's pixels, which are premultiplied. */
static inline float
get_light (const Curve *curve, guint32 pixel, int channel)
{
  guint alpha = pixel >> 24, value = pixel >> (16 - 8 * channel) & 255;

  return curve->to_linear[alpha < 255 ? MIN (value * 255 / MAX (alpha, 1), 255) : value];
}

/* Appends a channel to such a pixel. `steps` is its light, out of N_LINEAR - 1. */
static inline guint32
add_channel (const Curve *curve, guint32 pixel, guint32 alpha, float steps)
{
  guint value = curve->from_linear[(int) (steps + 0.5f)];

  return pixel << 8 | (alpha < 255 ? (value * alpha + 127) / 255 : value);
}

static guint32
blend (const Curve *curve, const guint8 above[4], guint32 below)
{
  guint   below_alpha = below >> 24;
  float   over = (float) above[3] / 255, under = (float) below_alpha / 255 * (1 - over);
  float   steps = (N_LINEAR - 1) / (over + under);
  guint32 alpha = (guint32) (255 * (over + under) + 0.5f), result = alpha;

  for (int k = 0; k < 3; k++)
    result = add_channel (
        curve, result, alpha,
        (curve->to_linear[above[k]] * over + get_light (curve, below, k) * under) * steps);

  return result;
}

static guint32
blend_within (const Curve *curve,
              const guint8 color[4],
              guint32      clear,
              guint32      black,
              guint32      white)
{
  float share = (float) color[3] / 255;
  float over = (float) (white >> 24) / 255 * share,
        under = (float) (clear >> 24) / 255 * (1 - share);
  guint32 alpha = (guint32) (255 * (over + under) + 0.5f), result = alpha;

  for (int k = 0; k < 3 && alpha > 0; k++)
    {
      float low = get_light (curve, black, k);
      float light = low + (get_light (curve, white, k) - low) * curve->to_linear[color[k]];

      result = add_channel (curve, result, alpha,
                            (light * over + get_light (curve, clear, k) * under) * (N_LINEAR - 1) /
                                (over + under));
    }

  return result;
}

static guint32 *
get_row (cairo_surface_t *surface, int y)
{
  return (guint32 *) (cairo_image_surface_get_data (surface) +
                      (gsize) y * cairo_image_surface_get_stride (surface));
}

/* Of a picture of the whole view: a row of the job's part. */
static guint32 *
get_part_row (const Job *job, cairo_surface_t *whole, int y)
{
  ChiaroRect view = job->frame->view.rect;

  return get_row (whole, job->part.y - view.y + y) + (job->part.x - view.x);
}

/* Redoes the pixels of a row at which the layer does not simply lie on top. */
static void
put_in_place (const Job *job, const guint8 *row, int y)
{
  ChiaroRect     rect = job->part;
  const guint32 *clear = get_part_row (job, job->frame->backdrop, y);
  const guint32 *black = get_part_row (job, job->frame->black, y),
                *white = get_part_row (job, job->frame->white, y);
  guint32 *out = get_row (job->picture, y);

  for (int x = 0; x < rect.width; x++)
    {
      const guint8 *color = row + 4 * (gsize) (((rect.x + x) >> job->coarseness) - job->rect.x);

      if (color[3] > 0 && (black[x] != 0xff000000 || white[x] != 0xffffffff))
        out[x] = blend_within (job->curve, color, clear[x], black[x], white[x]);
    }
}

static void
lay_over (int band, int worker, gpointer data)
{
  const Job *job = data;
  ChiaroRect rect = job->part;

  for (int y = band * BAND; y < MIN ((band + 1) * BAND, rect.height); y++)
    {
      const guint32 *below = get_part_row (job, job->frame->backdrop, y);
      guint32       *out = get_row (job->picture, y);
      const guint8  *row = job->layer + 4 * (gsize) job->rect.width *
                                           (((rect.y + y) >> job->coarseness) - job->rect.y);

      for (int x = 0; x < rect.width; x++)
        {
          const guint8 *above = row + 4 * (gsize) (((rect.x + x) >> job->coarseness) - job->rect.x);

          if (above[3] == 255)
            out[x] = 0xff000000 | above[0] << 16 | above[1] << 8 | above[2];
          else
            out[x] = above[3] == 0 ? below[x] : blend (job->curve, above, below[x]);
        }
      if (job->frame->black && job->frame->white)
        put_in_place (job, row, y);
    }
}

static const Babl *
choose_format (const ChiaroFrame *frame)
{
  if (frame->has_numbers && frame->is_linear)
    return babl_format_with_space (frame->is_gray ? "YA u16" : "RGBA u16", frame->format);

  return frame->is_gray ? babl_format ("Y'A u8") : frame->format;
}

static ChiaroRenderOptions
choose_options (const Job *job)
{
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.transform.xx = options.transform.yy = ldexp (job->frame->view.scale, -job->coarseness);
  options.format = choose_format (job->frame);

  return options;
}

/* In the frame's format. */
static guint8 *
render_layer (const Job            *job,
              const ChiaroRenderer *renderer,
              GCancellable         *cancellable,
              GError              **error)
{
  const Babl        *format = choose_format (job->frame);
  gsize              n_pixels = (gsize) job->rect.width * job->rect.height;
  gsize              n_bytes = babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = g_malloc_n (n_pixels, n_bytes);
  guint8            *converted;

  if (! chiaro_renderer_render (renderer, &job->rect, pixels, job->rect.width * n_bytes,
                                &(ChiaroMonitor) { .cancellable = cancellable }, error))
    return NULL;
  if (format == job->frame->format)
    return g_steal_pointer (&pixels);

  converted = g_malloc_n (n_pixels, 4);
  babl_process (babl_fish (format, job->frame->format), pixels, converted, (long) n_pixels);

  return converted;
}

/* The picture of the job's part, which is not empty. */
static cairo_surface_t *
render_part (Job job, const ChiaroRenderer *renderer, GCancellable *cancellable, GError **error)
{
  g_autofree guint8 *layer = render_layer (&job, renderer, cancellable, error);

  if (! layer)
    return NULL;

  job.layer = layer;
  job.curve = get_curve (job.frame->format);
  job.picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, job.part.width, job.part.height);
  chiaro_parallel_for ((job.part.height + BAND - 1) / BAND, 0, lay_over, &job, NULL, NULL);
  if (job.frame->display)
    job.frame->convert (job.frame->display, job.picture);
  cairo_surface_mark_dirty (job.picture);

  return job.picture;
}

cairo_surface_t *
chiaro_frame_render (const ChiaroFrame *frame,
                     ChiaroSurface     *surface,
                     int                coarseness,
                     GCancellable      *cancellable,
                     GError           **error)
{
  ChiaroRect                 rect = frame->view.rect;
  Job                        job = { .frame = frame, .coarseness = coarseness, .part = rect };
  ChiaroRenderOptions        options = choose_options (&job);
  g_autoptr (ChiaroRenderer) renderer =
      chiaro_renderer_new_full (surface, &options, coarseness > 0, error);

  job.rect = (ChiaroRect) { rect.x >> coarseness, rect.y >> coarseness,
                            (rect.width >> coarseness) + 2, (rect.height >> coarseness) + 2 };

  return renderer ? render_part (job, renderer, cancellable, error) : NULL;
}

/* `part` may be NULL. */
static void
paste (cairo_surface_t *whole, cairo_surface_t *part, int x, int y)
{
  for (int i = 0; part && i < cairo_image_surface_get_height (part); i++)
    memcpy (get_row (whole, y + i) + x, get_row (part, i),
            sizeof (guint32) * cairo_image_surface_get_width (part));
  cairo_surface_mark_dirty (whole);
}

void
chiaro_frame_cache_clear (ChiaroFrameCache *cache)
{
  g_clear_pointer (&cache->renderer, chiaro_renderer_free);
  g_clear_pointer (&cache->picture, cairo_surface_destroy);
}

/* The cache's picture is never handed out, so it can be changed in place. */
cairo_surface_t *
chiaro_frame_render_list (const ChiaroFrame *frame,
                          ChiaroSurface     *surface,
                          ChiaroFrameCache  *cache,
                          int                coarseness,
                          GCancellable      *cancellable,
                          GError           **error)
{
  ChiaroRect                 view = frame->view.rect;
  Job                        job = { .frame = frame };
  ChiaroRenderOptions        options = choose_options (&job);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  cairo_surface_t           *part = NULL, *picture;

  if (coarseness > 0 && ! cache->picture)
    return chiaro_frame_render (frame, surface, coarseness, cancellable, error);

  renderer = chiaro_renderer_new_for_view (surface, &options, view, cache->renderer, coarseness,
                                           &job.part, error);
  if (! renderer)
    return NULL;

  job.rect = job.part;
  if (job.part.width > 0 && job.part.height > 0)
    {
      part = render_part (job, renderer, cancellable, error);
      if (! part)
        return NULL;
    }

  picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.width, view.height);
  paste (picture, cache->picture, 0, 0);
  paste (picture, part, job.part.x - view.x, job.part.y - view.y);
  if (coarseness == 0)
    {
      if (cache->picture)
        paste (cache->picture, part, job.part.x - view.x, job.part.y - view.y);
      else
        cache->picture = g_steal_pointer (&part);
      chiaro_renderer_free (cache->renderer);
      cache->renderer = g_steal_pointer (&renderer);
    }
  cairo_surface_destroy (part);

  return picture;
}
