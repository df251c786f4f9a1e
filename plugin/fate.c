/* GIMP does not say what was done to a layer, so that is guessed from its size and place, and each
 * guess is checked against its pixels: exactly after a move, a flip or a quarter turn, and
 * otherwise by likeness. Any other change, or a turn together with scaling, counts as painting. */
#include "plugin/fate.h"

#include "edit/transform.h"
#include "plugin/digest.h"
#include "plugin/items.h"
#include "plugin/likeness.h"
#include "plugin/pixels.h"

/* In px: how far GIMP's rounding moves the side of a scaled layer. */
#define ROUNDING 1.5

#define MAX_GUESSES 4

typedef struct
{
  GimpDrawable       *layer;
  const ChiaroRecord *record;
  ChiaroAlbum        *album;
  const GPtrArray    *outlines;
  ChiaroBox           old, now, canvas;
  ChiaroSurface      *surface; /* the record's, once it is needed */
} Inquiry;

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
shades_layer (const Inquiry *self)
{
  return chiaro_scene_get_used_base_layer (self->record->scenes->pdata[0]) != NULL;
}

static ChiaroFate
of_layer (ChiaroMatrix matrix)
{
  return (ChiaroFate) { CHIARO_IDENTITY, matrix, FALSE };
}

/* Cropping moves all by whole pixels. The sources show how far, or else a side that was not cut. */
static ChiaroMatrix
guess_cropping (const Inquiry *self)
{
  ChiaroBox   old = self->old, now = self->now;
  ChiaroPoint shift;

  if (! chiaro_record_find_shift (self->record, self->outlines, &shift))
    shift = (ChiaroPoint) { now.x0 > 0 ? now.x0 - old.x0 : now.x1 - old.x1,
                            now.y0 > 0 ? now.y0 - old.y0 : now.y1 - old.y1 };

  return chiaro_matrix_translation ((ChiaroPoint) { round (shift.x), round (shift.y) });
}

/* The likeliest first. Returns how many there are. */
static int
list_guesses (const Inquiry *self, ChiaroFate guesses[MAX_GUESSES])
{
  ChiaroMatrix scaling = { .xx = self->canvas.x1 / self->record->image_width,
                           .yy = self->canvas.y1 / self->record->image_height };
  ChiaroBox    scaled = chiaro_box_transform (self->old, &scaling), now = self->now;
  ChiaroPoint  shift = { now.x0 - scaled.x0, now.y0 - scaled.y0 };
  int          n = 0;

  if (have_one_size (self->old, now))
    {
      guesses[0] = of_layer (chiaro_matrix_between (self->old, now));
      return 1;
    }

  if ((scaling.xx != 1 || scaling.yy != 1) && fabs (now.x1 - scaled.x1 - shift.x) < ROUNDING &&
      fabs (now.y1 - scaled.y1 - shift.y) < ROUNDING)
    {
      guesses[n] = (ChiaroFate) { scaling, CHIARO_IDENTITY, FALSE };
      if (MAX (fabs (shift.x), fabs (shift.y)) >= ROUNDING)
        guesses[n].layer =
            chiaro_matrix_translation ((ChiaroPoint) { round (shift.x), round (shift.y) });
      n++;
    }
  if (scaling.xx != 1 || scaling.yy != 1)
    guesses[n++] = (ChiaroFate) { guess_cropping (self), CHIARO_IDENTITY, FALSE };
  guesses[n++] = of_layer (CHIARO_IDENTITY);
  if (! shades_layer (self))
    guesses[n++] = of_layer (chiaro_matrix_between (self->old, now));

  return n;
}

/* A layer that is shaded has been scaled with the image, so then the scene is scaled to fit it. */
static gboolean
explains (Inquiry *self, ChiaroFate guess)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_copy (self->record->scenes->pdata[0]);
  ChiaroMatrix            matrix = chiaro_matrix_then (guess.image, guess.layer);
  ChiaroMatrix            placement = chiaro_matrix_then (
      chiaro_matrix_then (chiaro_matrix_invert (guess.image), self->record->placement), matrix);

  if (chiaro_scene_get_used_base_layer (scene))
    {
      scene->settings.shading.shade = chiaro_settings_get_usual_shade (&scene->settings);
      chiaro_scene_transform (scene, matrix);
      matrix = CHIARO_IDENTITY;
      g_clear_pointer (&self->surface, chiaro_surface_unref);
    }
  if (! self->surface && chiaro_album_supply (self->album, scene, placement, NULL))
    self->surface = chiaro_scene_solve (scene, 1, NULL, NULL);

  return self->surface && chiaro_layer_looks_like (self->layer, self->surface, matrix);
}

/* `turn`, and then the move that takes one box to the other. */
static ChiaroMatrix
turn_onto (ChiaroMatrix turn, ChiaroBox from, ChiaroBox to)
{
  return chiaro_matrix_then (turn, chiaro_matrix_between (chiaro_box_transform (from, &turn), to));
}

static gboolean
was_image_turned (const Inquiry *self, ChiaroMatrix matrix)
{
  ChiaroBox canvas = chiaro_box_transform (
      (ChiaroBox) { 0, 0, self->record->image_width, self->record->image_height }, &matrix);

  return chiaro_box_holds (canvas, self->canvas) && have_one_size (canvas, self->canvas) &&
         chiaro_record_moved_along (self->record, self->outlines, matrix, TRUE);
}

static gboolean
find_turn (Inquiry *self, ChiaroFate *fate)
{
  for (gsize i = 0; i < G_N_ELEMENTS (turns); i++)
    {
      ChiaroMatrix     matrix = turn_onto (turns[i], self->old, self->now);
      ChiaroFate       guess = { matrix, CHIARO_IDENTITY, FALSE };
      g_autofree char *digest =
          have_one_size (chiaro_box_transform (self->old, &turns[i]), self->now)
              ? chiaro_pixels_digest_unturned (self->layer, turns[i])
              : NULL;

      if (g_strcmp0 (digest, self->record->digest) != 0)
        continue;

      if (was_image_turned (self, matrix) && (! shades_layer (self) || explains (self, guess)))
        *fate = guess;
      else if (! shades_layer (self))
        *fate = of_layer (matrix);
      else
        continue;
      return TRUE;
    }

  return FALSE;
}

static ChiaroFate
inquire (Inquiry *self)
{
  ChiaroFate guesses[MAX_GUESSES];
  int        n_guesses = list_guesses (self, guesses);
  gboolean   kept_size = have_one_size (self->old, self->now);
  gboolean   kept_format =
      g_str_equal (babl_get_name (gimp_drawable_get_format (self->layer)), self->record->format);
  g_autofree char *digest = kept_size ? chiaro_pixels_digest (self->layer) : NULL;

  if (g_strcmp0 (digest, self->record->digest) == 0 || (kept_format && find_turn (self, guesses)))
    return guesses[0];

  for (int i = 0; i < n_guesses && ! (kept_size && kept_format); i++)
    if (explains (self, guesses[i]))
      return guesses[i];

  guesses[0].is_painted = TRUE;
  return guesses[0];
}

ChiaroFate
chiaro_layer_find_fate (GimpLayer          *layer,
                        const ChiaroRecord *record,
                        ChiaroAlbum        *album,
                        const GPtrArray    *outlines)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));
  Inquiry    inquiry = {
       .layer = GIMP_DRAWABLE (layer),
       .record = record,
       .album = album,
       .outlines = outlines,
       .old = chiaro_rect_to_box (record->extent),
       .now = chiaro_rect_to_box (chiaro_drawable_get_extent (GIMP_DRAWABLE (layer))),
       .canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) },
  };
  ChiaroFate fate = inquire (&inquiry);

  chiaro_surface_unref (inquiry.surface);
  return fate;
}
