/* GIMP does not say what was done to a layer, so that is guessed: from its size and place, from its
 * sources, and at last by aligning its pixels with a fresh rendering. Each guess is checked against
 * the pixels: exactly after a move, a flip or a quarter turn, and otherwise by comparison. Any
 * other change, such as a shear of traced pixels or a rotation that was cropped, counts as
 * painting. */
#include "edit/transform-guess.h"

#include "edit/comparison.h"
#include "edit/record.h"
#include "edit/transform.h"

/* Chosen: scales that differ by a smaller share are the same one, measured twice. */
#define SAME_SCALE 0.02

#define MAX_GUESSES 3

typedef struct
{
  const ChiaroHostLayer *layer;
  const ChiaroRecord    *record;
  ChiaroSources          sources;
  ChiaroSupplyFunc       supply;
  gpointer               data;
  ChiaroBox              old, now, canvas;
  ChiaroSurface         *surface; /* the record's, once it is needed */
} Search;

static const ChiaroMatrix turns[] = {
  { -1, 0, 0, 1, 0, 0 }, { 1, 0, 0, -1, 0, 0 }, { -1, 0, 0, -1, 0, 0 }, { 0, 1, -1, 0, 0, 0 },
  { 0, -1, 1, 0, 0, 0 }, { 0, 1, 1, 0, 0, 0 },  { 0, -1, -1, 0, 0, 0 },
};

static gboolean
have_one_size (ChiaroBox a, ChiaroBox b)
{
  return a.x1 - a.x0 == b.x1 - b.x0 && a.y1 - a.y0 == b.y1 - b.y0;
}

/* A layer that is shaded is read again, and so does not undergo what only ours did. */
static gboolean
shades_layer (const Search *self)
{
  const ChiaroScene *scene = self->record->scenes->pdata[0];

  CHIARO_FOR_OBJECTS (object, scene)
    if (chiaro_object_get_used_base_layer (object))
      return TRUE;

  return FALSE;
}

static ChiaroTransformGuess
of_layer (ChiaroMatrix matrix)
{
  return (ChiaroTransformGuess) { CHIARO_IDENTITY, matrix, FALSE };
}

static ChiaroMatrix
find_scaling (const Search *self)
{
  return (ChiaroMatrix) { .xx = self->canvas.x1 / self->record->image_width,
                          .yy = self->canvas.y1 / self->record->image_height };
}

/* Whether the layer's box is what scaling the image makes of it, wherever that lies now. */
static gboolean
guess_scaling (const Search *self, ChiaroTransformGuess *guess)
{
  ChiaroMatrix scaling = find_scaling (self);
  ChiaroBox    scaled = chiaro_box_transform (self->old, &scaling), now = self->now;
  ChiaroPoint  shift = { now.x0 - scaled.x0, now.y0 - scaled.y0 };

  *guess = (ChiaroTransformGuess) { scaling, CHIARO_IDENTITY, FALSE };
  if (MAX (fabs (shift.x), fabs (shift.y)) >= CHIARO_LAYER_ROUNDING)
    guess->layer = chiaro_matrix_translation ((ChiaroPoint) { round (shift.x), round (shift.y) });

  return ! chiaro_matrix_is_identity (scaling) &&
         fabs (now.x1 - scaled.x1 - shift.x) < CHIARO_LAYER_ROUNDING &&
         fabs (now.y1 - scaled.y1 - shift.y) < CHIARO_LAYER_ROUNDING;
}

/* Splits all that the layer has undergone into the image's part and its own. */
static ChiaroTransformGuess
attribute (const Search *self, ChiaroMatrix m)
{
  ChiaroMatrix scaling = find_scaling (self);
  gboolean     is_upright = m.xy == 0 && m.yx == 0 && m.xx > 0 && m.yy > 0;
  double       scale = chiaro_matrix_scale (m);

  if (shades_layer (self) || (is_upright && ! chiaro_matrix_is_identity (scaling)))
    return (ChiaroTransformGuess) { m, CHIARO_IDENTITY, FALSE };
  if (fabs (scaling.xx / scale - 1) < SAME_SCALE && fabs (scaling.yy / scale - 1) < SAME_SCALE)
    return (ChiaroTransformGuess) { scaling, chiaro_matrix_then (chiaro_matrix_invert (scaling), m),
                                    FALSE };

  return of_layer (m);
}

/* Whether the sources have undergone something, which the layer may have too. */
static gboolean
guess_from_sources (const Search *self, ChiaroTransformGuess *guess)
{
  ChiaroMatrix m;

  if (! chiaro_record_find_motion (self->record, self->sources.outlines, &m))
    return FALSE;

  /* Layers move by whole pixels. */
  if (m.xx == 1 && m.yy == 1 && m.xy == 0 && m.yx == 0)
    m = chiaro_matrix_translation ((ChiaroPoint) { round (m.x0), round (m.y0) });
  *guess = attribute (self, m);

  return ! chiaro_matrix_is_identity (m);
}

/* The likeliest first. Returns how many there are. A crop shows by the sides that were not cut. */
static int
guess_from_box (const Search *self, ChiaroTransformGuess guesses[MAX_GUESSES])
{
  ChiaroBox   old = self->old, now = self->now;
  ChiaroPoint shift = { now.x0 > 0 ? now.x0 - old.x0 : now.x1 - old.x1,
                        now.y0 > 0 ? now.y0 - old.y0 : now.y1 - old.y1 };
  int n = 0;

  if (! chiaro_matrix_is_identity (find_scaling (self)))
    guesses[n++] =
        (ChiaroTransformGuess) { chiaro_matrix_translation (shift), CHIARO_IDENTITY, FALSE };
  guesses[n++] = of_layer (CHIARO_IDENTITY);
  if (! shades_layer (self))
    guesses[n++] = of_layer (chiaro_matrix_between (old, now));

  return n;
}

/* Sets the surface, and returns what it has to undergo to be the layer. A layer that is shaded has
 * undergone the guess too, so then the scene is transformed to fit it. */
static ChiaroMatrix
solve (Search *self, ChiaroTransformGuess guess)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_copy (self->record->scenes->pdata[0]);
  ChiaroMatrix            matrix = chiaro_matrix_then (guess.image, guess.layer);
  ChiaroMatrix            placement = chiaro_matrix_then (
      chiaro_matrix_then (chiaro_matrix_invert (guess.image), self->record->placement), matrix);

  if (shades_layer (self))
    {
      const ChiaroSettings *canvas = chiaro_scene_get_settings (scene);

      /* Fixes the lengths that come from the canvas, so that they scale too. */
      chiaro_scene_set_canvas (scene, canvas->width, canvas->height);
      chiaro_scene_transform (scene, matrix);
      matrix = CHIARO_IDENTITY;
      g_clear_pointer (&self->surface, chiaro_surface_unref);
    }
  if (! self->surface && chiaro_scene_supply (scene, placement, self->supply, self->data, NULL))
    self->surface = chiaro_scene_solve (scene, 1, NULL, NULL);

  return matrix;
}

static gboolean
explains (Search *self, ChiaroTransformGuess guess)
{
  ChiaroMatrix matrix = solve (self, guess);

  return self->surface && chiaro_layer_looks_like (self->layer, self->surface, matrix);
}

/* What is shaded cannot be rendered as it was, so there a source layer is aligned instead. */
static gboolean
align (Search *self, const GArray *guesses, ChiaroMatrix *matrix)
{
  if (! shades_layer (self))
    {
      solve (self, of_layer (CHIARO_IDENTITY));
      return self->surface &&
             chiaro_layer_align_with_surface (self->layer, self->surface, self->record->extent,
                                              guesses, matrix);
    }

  for (guint i = 0; i < self->record->origins->len; i++)
    {
      ChiaroOrigin          *origin = &g_array_index (self->record->origins, ChiaroOrigin, i);
      const ChiaroHostLayer *source = self->sources.layers->pdata[i];

      if (source &&
          chiaro_layer_align_with_origin (source, origin, self->record->placement, guesses, matrix))
        return TRUE;
    }

  return FALSE;
}

/* It is one of `others` if that fits as well. */
static gboolean
guess_from_pixels (Search                     *self,
                   const ChiaroTransformGuess *others,
                   int                         n_others,
                   ChiaroTransformGuess       *guess)
{
  g_autoptr (GArray) matrices = g_array_new (FALSE, FALSE, sizeof (ChiaroMatrix));
  ChiaroMatrix       found;

  g_array_set_size (matrices, n_others);
  for (int i = 0; i < n_others; i++)
    g_array_index (matrices, ChiaroMatrix, i) =
        chiaro_matrix_then (others[i].image, others[i].layer);
  if (! align (self, matrices, &found))
    return FALSE;

  *guess = attribute (self, found);
  for (int i = n_others; i-- > 0;)
    if (chiaro_matrices_are_equal (found, g_array_index (matrices, ChiaroMatrix, i)))
      *guess = others[i];

  return TRUE;
}

static gboolean
was_image_turned (const Search *self, ChiaroMatrix matrix)
{
  ChiaroBox canvas = chiaro_box_transform (
      (ChiaroBox) { 0, 0, self->record->image_width, self->record->image_height }, &matrix);

  return chiaro_box_holds (canvas, self->canvas) && have_one_size (canvas, self->canvas) &&
         chiaro_record_moved_along (self->record, self->sources.outlines, matrix, TRUE);
}

static gboolean
find_turn (Search *self, ChiaroTransformGuess *best)
{
  for (gsize i = 0; i < G_N_ELEMENTS (turns); i++)
    {
      ChiaroBox    turned = chiaro_box_transform (self->old, &turns[i]);
      ChiaroMatrix matrix =
          chiaro_matrix_then (turns[i], chiaro_matrix_between (turned, self->now));
      ChiaroTransformGuess guess = { matrix, CHIARO_IDENTITY, FALSE };
      g_autofree char     *digest =
          have_one_size (turned, self->now) ? self->layer->digest (self->layer, turns[i]) : NULL;

      if (g_strcmp0 (digest, self->record->digest) != 0)
        continue;

      if (was_image_turned (self, matrix) && (! shades_layer (self) || explains (self, guess)))
        *best = guess;
      else if (! shades_layer (self))
        *best = of_layer (matrix);
      else
        continue;
      return TRUE;
    }

  return FALSE;
}

/* For a layer whose size has changed. If nothing explains it, `best` is the likeliest guess. */
static gboolean
explain_resizing (Search *self, ChiaroTransformGuess *best)
{
  ChiaroTransformGuess scaled, moved, aligned, guesses[MAX_GUESSES];
  int                  n_guesses = guess_from_box (self, guesses);
  gboolean             is_scaled = guess_scaling (self, &scaled), is_moved, is_aligned;

  *best = scaled;
  if (is_scaled && explains (self, scaled))
    return TRUE;

  is_moved = guess_from_sources (self, best);
  if (is_moved && explains (self, *best))
    return TRUE;

  moved = *best;
  is_aligned = guess_from_pixels (self, guesses, n_guesses, best);
  if (is_aligned && explains (self, *best))
    return TRUE;

  aligned = *best;
  for (int i = 0; i < n_guesses; i++)
    {
      *best = guesses[i];
      if (explains (self, *best))
        return TRUE;
    }

  *best = is_scaled ? scaled : is_aligned ? aligned : is_moved ? moved : guesses[0];
  return FALSE;
}

ChiaroTransformGuess
chiaro_layer_guess_transform (const ChiaroHostLayer *layer,
                              const ChiaroRecord    *record,
                              ChiaroSources          sources,
                              ChiaroSupplyFunc       supply,
                              gpointer               data)
{
  Search search = {
    .layer = layer,
    .record = record,
    .sources = sources,
    .supply = supply,
    .data = data,
    .old = chiaro_rect_to_box (record->extent),
    .now = chiaro_rect_to_box (layer->extent),
    .canvas = layer->canvas,
  };
  ChiaroTransformGuess best = of_layer (chiaro_matrix_between (search.old, search.now));
  gboolean             kept_size = have_one_size (search.old, search.now);
  gboolean             kept_format = g_str_equal (babl_get_name (layer->format), record->format);
  g_autofree char     *digest = kept_size ? layer->digest (layer, CHIARO_IDENTITY) : NULL;
  gboolean             is_explained =
      g_strcmp0 (digest, record->digest) == 0 || (kept_format && find_turn (&search, &best)) ||
      (kept_size ? ! kept_format && explains (&search, best) : explain_resizing (&search, &best));

  best.is_painted = ! is_explained;
  chiaro_surface_unref (search.surface);
  return best;
}
