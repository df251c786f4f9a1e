/* A pixel is taken apart into its ingredients: the flats and the ink that it is mixed from, and
 * what the base leaves clear. Each gathers the parts of the field that may shade it, and the pixel
 * changes by each one's share of its change. So an antialiased edge stays a mix of what is on its
 * two sides.
 *
 * Shadows merge with shadows, and lights with lights, as the shadows of things that each hide some
 * of the light do. With heights h = H u, where H is a part's peak, two give
 *
 *   h₁ + h₂ - min (H₁, H₂) u₁ u₂
 *
 * which is as smooth as they are, no less than either, and no more than the higher peak.
 */
#include "modes/shading/colorist.h"

/* Chosen: a smaller share of a pixel changes nothing that shows. */
#define LEAST_SHARE 1e-4f

/* In place of a flat: what the base leaves clear. */
#define CLEAR (-1)

typedef struct
{
  const ChiaroColorist *paint;
  ChiaroTone            tone;
  const ChiaroFish     *enter, *leave; /* between the working format and straight sRGB */
  const ChiaroFish     *from_gray;
} Prepared;

/* The shadows or the lights so far. */
typedef struct
{
  float height, peak, coverage;
} Merger;

typedef struct
{
  ChiaroLanes color;
  ChiaroLanes light; /* the sum of colors times heights */
  Merger      shadows, lights;
  float       share;    /* of the base's part of the pixel */
  float       exposure; /* to shading that is not held to it */
  int         flat;
} Ingredient;

typedef struct
{
  int    first;
  guint8 n, is_linear, is_shaded;
} Pixel;

typedef struct
{
  const Prepared       *prepared;
  const ChiaroFieldRow *field;
  ChiaroStrip          *colors;
  double                size;       /* of a pixel */
  int                   first, end; /* of the pixels that are set in these two arrays */
  ChiaroLanes          *straight;
  Pixel                *pixels;
  Ingredient           *ingredients;
  int                   n_ingredients;
  GArray               *room; /* that holds them */
} Row;

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const ChiaroColorist *paint = data;
  const Babl           *space = babl_format_get_space (context->format),
             *plain = babl_format ("R'G'B'A float");
  Prepared *self = g_new (Prepared, 1);

  self->paint = paint;
  self->enter = chiaro_fish (context->format, plain);
  self->leave = chiaro_fish (plain, context->format);
  self->from_gray =
      chiaro_fish (babl_format_with_space ("R'aG'aB'aA float", space), context->format);
  chiaro_tone_init (&self->tone, paint->how.apply, paint->how.space, paint->ambient, space);

  return self;
}

static void
open_pixels (Row *row, int first, int end)
{
  if (first >= end)
    return;

  chiaro_fish_process (row->prepared->enter, row->colors->rgba + 4 * (gsize) first,
                       row->straight + first, end - first);
  memset (row->pixels + first, 0, (end - first) * sizeof *row->pixels);
}

static void
make_room (Row *row, int n_pixels)
{
  g_array_set_size (row->room, row->room->len + n_pixels + CHIARO_MAX_INGREDIENTS + 1);
  row->ingredients = (Ingredient *) row->room->data;
}

static void
widen (Row *row, int first, int end)
{
  if (! row->pixels)
    {
      row->straight = g_new (ChiaroLanes, row->field->width);
      row->pixels = g_new (Pixel, row->field->width);
      row->first = row->end = first;
      row->room = g_array_new (FALSE, FALSE, sizeof (Ingredient));
      make_room (row, end - first);
    }

  chiaro_strip_widen (row->colors, first, end);
  open_pixels (row, first, row->first);
  open_pixels (row, row->end, end);
  row->first = MIN (row->first, first);
  row->end = MAX (row->end, end);
}

static inline void
add_ingredient (Row *row, ChiaroSwatch swatch, float share)
{
  const ChiaroColorist *paint = row->prepared->paint;

  row->ingredients[row->n_ingredients++] = (Ingredient) {
    .color = swatch.color,
    .share = share,
    .exposure = paint->spares_ink ? 1 - chiaro_flat_map_measure_ink (paint->map, swatch.color) : 1,
    .flat = swatch.flat,
  };
}

static void
take_apart (Row *row, int x)
{
  const ChiaroColorist *paint = row->prepared->paint;
  const ChiaroFieldRow *field = row->field;
  ChiaroLanes           color = row->straight[x];
  float                 alpha = color[3];
  int                   first = row->n_ingredients;
  gboolean              is_linear = FALSE;

  if (first + CHIARO_MAX_INGREDIENTS + 1 > (int) row->room->len)
    make_room (row, row->end - row->first);

  color[3] = 0;
  if (alpha > 0 && paint->map)
    {
      ChiaroRecipe recipe;

      chiaro_flat_map_unmix (
          paint->map, chiaro_point_step (field->start, field->step, (double) field->skip + x),
          row->size, color, &recipe);
      for (int i = 0; i < recipe.n; i++)
        if (recipe.shares[i] > LEAST_SHARE)
          add_ingredient (row, recipe.swatches[i], recipe.shares[i]);
      is_linear = recipe.is_linear;
    }
  else if (alpha > 0)
    {
      add_ingredient (row, (ChiaroSwatch) { color, .flat = CHIARO_NO_FLAT }, 1);
    }
  if (alpha < 1 && paint->how.spills)
    row->ingredients[row->n_ingredients++] = (Ingredient) { .flat = CLEAR };

  row->pixels[x] =
      (Pixel) { first, (guint8) (row->n_ingredients - first), (guint8) is_linear, FALSE };
}

/* Two edges in one pixel are taken to overlap as little as they can, so that shading which adjoins
 * leaves no seam. */
static inline void
merge (Merger *sum, Merger more)
{
  float total, overlap;

  more.peak = MAX (more.peak, more.height / more.coverage);
  if (sum->height == 0)
    {
      *sum = more;
      return;
    }

  overlap = sum->height / sum->peak * more.height / more.peak *
            MAX (sum->coverage + more.coverage - 1, 0) / (sum->coverage * more.coverage);
  total = sum->height + more.height - MIN (sum->peak, more.peak) * overlap;
  *sum = (Merger) { total, total / (sum->height / sum->peak + more.height / more.peak - overlap),
                    MIN (sum->coverage + more.coverage, 1) };
}

/* What turns a part's sum into the ingredient's height. Where both cover only some of a pixel, it
 * is the same piece as far as can be; see mixer.c. */
static inline float
find_gain (const ChiaroMixing *how,
           const Ingredient   *ingredient,
           int                 flat,
           float               alpha,
           float               coverage)
{
  gboolean lie_apart = how->spills && alpha < 1 && chiaro_mixing_lie_apart (how, alpha, coverage);

  if (flat != CHIARO_NO_FLAT)
    return ingredient->flat == flat ? 1 / MAX (coverage, ingredient->share * alpha) : 0;
  if (ingredient->flat == CLEAR)
    return (lie_apart ? 1 : MAX (coverage - alpha, 0) / coverage) / (1 - alpha);

  return lie_apart ? 0 : 1 / MAX (coverage, alpha);
}

static void
add_part (Row *row, const ChiaroFieldPart *part)
{
  const ChiaroColorist *paint = row->prepared->paint;
  ChiaroPartPaint       own = paint->parts[part->number];
  gboolean              spills = paint->how.spills && own.flat == CHIARO_NO_FLAT;
  int first = spills ? part->sum.first : MAX (part->sum.first, row->colors->first);
  int end = spills ? part->sum.end : MIN (part->sum.end, row->colors->end);

  if (first < end)
    widen (row, first, end);

  for (int x = first; x < end; x++)
    {
      ChiaroLanes sum = ((const ChiaroLanes *) part->sum.rgba)[x];
      float       coverage = MIN (part->coverage[x], 1), alpha = row->straight[x][3];
      Pixel      *pixel = &row->pixels[x];

      if (! (fabsf (sum[3]) > CHIARO_LEAST_HEIGHT) || (alpha <= 0 && ! spills))
        continue;

      if (pixel->n == 0)
        take_apart (row, x);
      for (int i = pixel->first; i < pixel->first + pixel->n; i++)
        {
          Ingredient *ingredient = &row->ingredients[i];
          float       gain = find_gain (&paint->how, ingredient, own.flat, alpha, coverage);
          float       exposure =
              own.flat == CHIARO_NO_FLAT && ingredient->flat != CLEAR ? ingredient->exposure : 1;

          if (gain * exposure < LEAST_SHARE)
            continue;

          merge (sum[3] > 0 ? &ingredient->lights : &ingredient->shadows,
                 (Merger) { fabsf (sum[3]) * gain * exposure, own.peak * exposure,
                            MIN (coverage * gain, 1) });
          if (sum[3] > 0)
            ingredient->light += sum * (gain * exposure);
          pixel->is_shaded = TRUE;
        }
    }
}

static inline ChiaroLighting
get_lighting (const Ingredient *ingredient)
{
  ChiaroLanes light = ingredient->light;

  return (ChiaroLighting) { light[3] > 0 ? light * (ingredient->lights.height / light[3]) : light,
                            ingredient->shadows.height };
}

/* Leaves each ingredient's new color in its `light`; that of what was clear is premultiplied. */
static void
tone_ingredients (const Row *row)
{
  const ChiaroTone         *tone = &row->prepared->tone;
  _Alignas (64) ChiaroLanes colors[CHIARO_TONE_BATCH];
  ChiaroLighting            lightings[CHIARO_TONE_BATCH];
  Ingredient               *batch[CHIARO_TONE_BATCH];

  for (int i = 0, n = 0; i < row->n_ingredients; i++)
    {
      Ingredient *ingredient = &row->ingredients[i];

      if (ingredient->flat == CLEAR)
        {
          ingredient->light = chiaro_tone_overlay (tone, get_lighting (ingredient));
        }
      else if (ingredient->lights.height == 0 && ingredient->shadows.height == 0)
        {
          ingredient->light = ingredient->color;
        }
      else
        {
          batch[n] = ingredient;
          colors[n] = ingredient->color;
          lightings[n++] = get_lighting (ingredient);
        }

      if (n == CHIARO_TONE_BATCH || (n > 0 && i == row->n_ingredients - 1))
        {
          chiaro_tone_apply (tone, lightings, n, colors);
          for (; n > 0; n--)
            batch[n - 1]->light = colors[n - 1];
        }
    }
}

static inline ChiaroLanes
put_together (const Row *row, int x)
{
  Pixel       pixel = row->pixels[x];
  float       alpha = row->straight[x][3];
  ChiaroLanes color = row->straight[x], spill = { 0 };

  color = pixel.is_linear ? chiaro_recipe_square (color) : color;
  for (const Ingredient *at = row->ingredients + pixel.first;
       at < row->ingredients + pixel.first + pixel.n; at++)
    if (at->flat == CLEAR)
      spill = at->light * (1 - alpha);
    else if (pixel.is_linear)
      color += (chiaro_recipe_square (at->light) - chiaro_recipe_square (at->color)) * at->share;
    else
      color += (at->light - at->color) * at->share;
  color = pixel.is_linear ? chiaro_recipe_root (color) : color;

  if (spill[3] > 0)
    color = (color * alpha + spill) / (alpha + spill[3]);
  color[3] = alpha + spill[3];

  return color;
}

/* Pixels that nothing shades keep their very bits. */
static void
write_colors (const Row *row)
{
  tone_ingredients (row);
  for (int x = row->first; x < row->end; x++)
    {
      int first = x;

      for (; x < row->end && row->pixels[x].is_shaded; x++)
        row->straight[x] = put_together (row, x);
      if (x > first)
        chiaro_fish_process (row->prepared->leave, row->straight + first,
                             row->colors->rgba + 4 * (gsize) first, x - first);
    }
}

/* There is no base, so a pixel has one ingredient at most. */
static void
write_heights (const Row *row)
{
  int                     width = row->field->width;
  g_autofree ChiaroLanes *grays = g_new (ChiaroLanes, width);

  for (int x = 0; x < width; x++)
    {
      const Ingredient *own = x >= row->first && x < row->end && row->pixels[x].n > 0
                                  ? &row->ingredients[row->pixels[x].first]
                                  : NULL;

      grays[x] = chiaro_lanes (0.5f + (own ? own->lights.height - own->shadows.height : 0) / 2);
      grays[x][3] = 1;
    }
  chiaro_fish_process (row->prepared->from_gray, grays, row->colors->rgba, width);
  row->colors->first = 0;
  row->colors->end = width;
}

static void
mix (gconstpointer data, const ChiaroFieldRow *field, ChiaroStrip *colors)
{
  Row             row = { data, field, colors, .size = chiaro_point_length (field->step) };
  ChiaroFieldPart part = { 0, field->sum, field->coverage };

  do
    add_part (&row, &part);
  while (field->next_part && field->next_part (field->source, &part));

  if (row.prepared->paint->how.output == CHIARO_SHADING_HEIGHT)
    write_heights (&row);
  else if (row.pixels)
    write_colors (&row);

  g_free (row.straight);
  g_free (row.pixels);
  g_clear_pointer (&row.room, g_array_unref);
}

static const ChiaroMixer mixer = { prepare, mix, g_free, NULL };

static void
clear_paint (gpointer paint)
{
  chiaro_flat_map_unref (((ChiaroColorist *) paint)->map);
}

ChiaroColorist *
chiaro_surface_add_colorist (ChiaroSurface               *surface,
                             ChiaroMixing                 how,
                             const ChiaroShadingSettings *settings,
                             ChiaroFlatMap               *map,
                             int                          n_parts)
{
  ChiaroColorist *paint = g_malloc0 (sizeof *paint + n_parts * sizeof *paint->parts);

  *paint = (ChiaroColorist) { how, settings->ambient, map && settings->under_ink, map };
  surface->mixer = &mixer;
  surface->mixer_paint = paint;
  surface->clear_mixer_paint = clear_paint;

  return paint;
}
