/* The picture fills the unit square of the values u and v, and is read from its pyramid. Samples
 * become a small picture whose outer pixels have their centers on that square's sides. Pixels on a
 * side at which the color may jump are supersampled. */
#include "color/blend-space.h"
#include "color/fish.h"
#include "color/image.h"
#include "modes/paint/gradients.h"

#define BATCH 64

/* Pyramids do not mix in Oklab, so samples are spread over at least so many pixels first. Measured:
 * black to white then strays by under 1/255. */
#define OKLAB_PIXELS 128

/* In tiles: a pixel that reaches farther shows no sharp seam. Chosen. */
#define MAX_SHARP_REACH 0.25

typedef struct
{
  ChiaroImage *image;
  ChiaroPoint  inset; /* of the unit square in the image, as a share of that */
  ChiaroMatrix to_square;
  ChiaroSpread spread;
  gboolean     extends[2], is_linear;
} Texture;

typedef struct
{
  Texture              texture;
  const ChiaroPyramid *pyramid;
  const ChiaroFish    *fish;
  ChiaroMatrix         pixel; /* takes steps in pixels to u and v */
  ChiaroPoint          reach; /* of a pixel */
  float                halving;
} Prepared;

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const Texture *texture = paint;
  ChiaroMatrix   m = texture->to_square;
  double         scale = context->scale;
  Prepared       prepared = {
          .texture = *texture,
          .pyramid = chiaro_image_get_pyramid (texture->image, texture->is_linear),
          .fish = chiaro_fish (babl_format (texture->is_linear ? "RaGaBaA float" : "R'aG'aB'aA float"),
                               context->format),
          .pixel = { m.xx / scale, m.yx / scale, m.xy / scale, m.yy / scale, 0, 0 },
  };

  m = prepared.pixel;
  prepared.halving =
      chiaro_pyramid_choose (prepared.pyramid, (ChiaroLanes) { (float) m.xx, (float) m.yx },
                             (ChiaroLanes) { (float) m.xy, (float) m.yy });

  /* A picture that is laid pixel on pixel must not seem to reach into the next one. */
  prepared.reach =
      (ChiaroPoint) { 0.49 * (fabs (m.xx) + fabs (m.xy)), 0.49 * (fabs (m.yx) + fabs (m.yy)) };

  return g_memdup2 (&prepared, sizeof prepared);
}

/* Negative where nothing is painted. */
static float
wrap (const Texture *texture, double t, double inset)
{
  if (texture->spread == CHIARO_SPREAD_REPEAT)
    t -= floor (t);
  else if (texture->spread == CHIARO_SPREAD_REFLECT)
    t = fabs (t - 2 * floor (t / 2 + 0.5));
  else if ((t < 0 && ! texture->extends[0]) || (t > 1 && ! texture->extends[1]))
    return -1;

  return (float) (inset + (1 - 2 * inset) * fmin (fmax (t, 0), 1));
}

static ChiaroLanes
sample (const Prepared *prepared, ChiaroPoint p)
{
  const Texture *texture = &prepared->texture;
  float u = wrap (texture, p.x, texture->inset.x), v = wrap (texture, p.y, texture->inset.y);

  return u < 0 || v < 0 ? chiaro_lanes (0)
                        : chiaro_pyramid_sample (prepared->pyramid, u, v, prepared->halving);
}

/* Tiles that are smaller than a few pixels have been blurred by the pyramid instead. */
static gboolean
may_jump (const Texture *texture, double t, double reach)
{
  if (texture->spread != CHIARO_SPREAD_PAD)
    return texture->spread == CHIARO_SPREAD_REPEAT && reach < MAX_SHARP_REACH &&
           fabs (t - floor (t + 0.5)) < reach;

  return (! texture->extends[0] && fabs (t) < reach) ||
         (! texture->extends[1] && fabs (t - 1) < reach);
}

static ChiaroLanes
shade_pixel (const Prepared *prepared, ChiaroPoint p)
{
  ChiaroLanes sum = chiaro_lanes (0);

  if (! may_jump (&prepared->texture, p.x, prepared->reach.x) &&
      ! may_jump (&prepared->texture, p.y, prepared->reach.y))
    return sample (prepared, p);

  for (int i = 0; i < CHIARO_N_SUBSAMPLES; i++)
    sum += sample (
        prepared,
        chiaro_point_step (p, chiaro_point_transform (chiaro_subsample (i), &prepared->pixel), 1));

  return sum / (float) CHIARO_N_SUBSAMPLES;
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Prepared *prepared = data;

  for (int done = 0; done < span->n_pixels; done += BATCH)
    {
      ChiaroLanes colors[BATCH];
      int         n = MIN (BATCH, span->n_pixels - done);

      for (int i = 0; i < n; i++)
        {
          double along = span->skip + done + i;

          colors[i] =
              shade_pixel (prepared, (ChiaroPoint) { span->start[0] + along * span->step[0],
                                                     span->start[1] + along * span->step[1] });
        }
      chiaro_fish_process (prepared->fish, colors, rgba + 4 * (gsize) done, n);
    }
}

static void
free_paint (gpointer paint)
{
  chiaro_image_unref (((Texture *) paint)->image);
  g_free (paint);
}

static const ChiaroShader shader = { prepare, shade, NULL, g_free, free_paint };

static ChiaroImage *
draw_samples (const ChiaroPaintGeometry *geometry, const ChiaroGradientSpec *spec, GError **error)
{
  g_autofree ChiaroColor *samples = chiaro_tints_get_colors (geometry->tints, spec);
  gboolean                spreads = spec->space == CHIARO_BLEND_OKLAB;
  int                     across = spreads ? MAX (OKLAB_PIXELS / geometry->columns, 4) : 1;
  int                     down = spreads ? MAX (OKLAB_PIXELS / geometry->rows, 4) : 1;
  int width = across * geometry->columns + 1, height = down * geometry->rows + 1;
  g_autofree ChiaroColor *pixels = g_new (ChiaroColor, (gsize) width * height);

  for (int i = 0; i < width * height; i++)
    {
      int                x = i % width, y = i / width;
      int                column = MIN (x / across, geometry->columns - 1);
      int                row = MIN (y / down, geometry->rows - 1);
      const ChiaroColor *upper = samples + (gsize) row * (geometry->columns + 1) + column;
      const ChiaroColor *lower = upper + geometry->columns + 1;
      double             share = (double) x / across - column;

      pixels[i] = ! spreads ? samples[i]
                            : chiaro_blend_space_mix (
                                  spec->space,
                                  chiaro_blend_space_mix (spec->space, upper[0], upper[1], share),
                                  chiaro_blend_space_mix (spec->space, lower[0], lower[1], share),
                                  (double) y / down - row);
    }

  return chiaro_image_new (width, height, babl_format ("R'G'B'A double"), pixels, error);
}

ChiaroSheet *
chiaro_surface_add_texture (ChiaroSurface             *surface,
                            ChiaroBox                  box,
                            const ChiaroPaintGeometry *geometry,
                            ChiaroImage               *picture,
                            const ChiaroGradientSpec  *spec,
                            GError                   **error)
{
  ChiaroPoint corner = CHIARO_PAINT_POINT (geometry, 0);
  ChiaroPoint across = chiaro_point_sub (CHIARO_PAINT_POINT (geometry, 1), corner);
  ChiaroPoint down = chiaro_point_sub (CHIARO_PAINT_POINT (geometry, 2), corner);
  Texture     texture = {
        .to_square = chiaro_matrix_invert (chiaro_matrix_then (
        (ChiaroMatrix) { across.x, across.y, down.x, down.y, corner.x, corner.y },
        geometry->transform)),
        .spread = spec->spread,
        .extends = { spec->extends[0], spec->extends[1] },
        .is_linear = spec->space == CHIARO_BLEND_LINEAR,
  };

  if (fabs (chiaro_point_cross (across, down)) < 1 / CHIARO_MAX_COORDINATE)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The texture's three corners lie on a line."));
      return NULL;
    }

  texture.image = picture ? chiaro_image_ref (picture) : draw_samples (geometry, spec, error);
  if (! texture.image)
    return NULL;
  if (! picture)
    texture.inset = (ChiaroPoint) { 0.5 / texture.image->width, 0.5 / texture.image->height };

  return chiaro_surface_add_mapped (surface, box, texture.to_square, &shader,
                                    g_memdup2 (&texture, sizeof texture));
}
