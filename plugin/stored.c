/* GIMP does not say what was done to a layer, so that is guessed from its size and place, and each
 * guess is checked against its pixels. */
#include "plugin/stored.h"

#include "edit/transform.h"
#include "plugin/items.h"
#include "plugin/likeness.h"
#include "plugin/pixels.h"
#include "plugin/source.h"

#define PARASITE "chiaro-layer"

/* In px: how far GIMP's rounding moves the side of a scaled layer. */
#define ROUNDING 1.5

/* The whole image was scaled, and then the layer underwent more. */
typedef struct
{
  ChiaroMatrix image, layer;
} Guess;

typedef struct
{
  GimpDrawable  *layer;
  ChiaroAlbum   *album;
  ChiaroRecord  *record;
  ChiaroSurface *surface; /* the record's, once it is needed */
} Inquiry;

gboolean
chiaro_layer_has_record (GimpLayer *layer)
{
  g_auto (GStrv) names = gimp_item_get_parasite_list (GIMP_ITEM (layer));

  return names && g_strv_contains ((const char *const *) names, PARASITE) &&
         ! GIMP_IS_GROUP_LAYER (layer);
}

static ChiaroRecord *
read_record (GimpLayer *layer, GError **error)
{
  GimpParasite      *parasite = gimp_item_get_parasite (GIMP_ITEM (layer), PARASITE);
  guint32            size = 0;
  const char        *text = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autoptr (GError) cause = NULL;
  ChiaroRecord      *record = chiaro_record_from_json (text ? text : "", size, &cause);

  gimp_parasite_free (parasite);
  if (g_error_matches (cause, CHIARO_ERROR, CHIARO_ERROR_VERSION))
    chiaro_fail (error, CHIARO_ERROR_VERSION,
                 _ ("This layer was made by a newer Chiaro, and is left as it is. %s"),
                 cause->message);
  else if (cause)
    chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("The scene stored in this layer is damaged, and the layer is left as it is. %s"),
        cause->message);

  return record;
}

/* They hold in the image in which the record was written: there its layer, or the one that this was
 * copied from, still has the noted tattoo. */
static gboolean
can_trust_tattoos (GimpImage *image, GimpLayer *layer, const ChiaroRecord *record)
{
  GimpLayer *first =
      record->tattoo != 0 ? gimp_image_get_layer_by_tattoo (image, record->tattoo) : NULL;
  g_autoptr (ChiaroRecord) other = first && first != layer ? read_record (first, NULL) : NULL;

  if (first != layer && (! other || other->tattoo != record->tattoo))
    return FALSE;

  /* In a copy of the image the layer can get its old tattoo by chance, while a source does not. */
  for (guint i = 0; i < record->origins->len; i++)
    {
      const ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      ChiaroItem          note = { origin->item.tattoo, g_strdup (origin->item.name) };
      gboolean            is_path = origin->kind == CHIARO_ORIGIN_PATH;
      gboolean            moved = ! chiaro_item_find (image, &note, is_path, TRUE) &&
                       chiaro_item_find (image, &note, is_path, FALSE);

      g_free (note.name);
      if (moved)
        return FALSE;
    }

  return TRUE;
}

/* The likeliest first. Returns how many there are. */
static int
list_guesses (const Inquiry *self, Guess guesses[3])
{
  const ChiaroRecord *record = self->record;
  GimpImage          *image = gimp_item_get_image (GIMP_ITEM (self->layer));
  ChiaroBox           old = chiaro_rect_to_box (record->extent);
  ChiaroBox           now = chiaro_rect_to_box (chiaro_drawable_get_extent (self->layer));
  ChiaroMatrix        scaling = { .xx = (double) gimp_image_get_width (image) / record->image_width,
                                  .yy = (double) gimp_image_get_height (image) / record->image_height };
  ChiaroBox           scaled = chiaro_box_transform (old, &scaling);
  ChiaroPoint         shift = { now.x0 - scaled.x0, now.y0 - scaled.y0 };
  int                 n = 0;

  if (now.x1 - now.x0 == old.x1 - old.x0 && now.y1 - now.y0 == old.y1 - old.y0)
    {
      guesses[0] = (Guess) { CHIARO_IDENTITY, chiaro_matrix_between (old, now) };
      return 1;
    }

  if ((scaling.xx != 1 || scaling.yy != 1) && fabs (now.x1 - scaled.x1 - shift.x) < ROUNDING &&
      fabs (now.y1 - scaled.y1 - shift.y) < ROUNDING)
    guesses[n++] = (Guess) { scaling, MAX (fabs (shift.x), fabs (shift.y)) < ROUNDING
                                          ? CHIARO_IDENTITY
                                          : chiaro_matrix_translation ((ChiaroPoint) {
                                                round (shift.x), round (shift.y) }) };
  guesses[n++] = (Guess) { CHIARO_IDENTITY, CHIARO_IDENTITY };

  /* A layer that is shaded cannot be scaled along. */
  if (! chiaro_scene_get_used_base_layer (record->scenes->pdata[0]))
    guesses[n++] = (Guess) { CHIARO_IDENTITY, chiaro_matrix_between (old, now) };

  return n;
}

/* A layer that is shaded has been scaled with the image, so then the scene is scaled to fit it. */
static gboolean
explains (Inquiry *self, Guess guess)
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

static const char *
name_format (GimpDrawable *layer)
{
  return babl_get_name (gimp_drawable_get_format (layer));
}

/* If the layer is painted, that is the likeliest guess. */
static Guess
find_what_happened (Inquiry *self, gboolean *is_painted)
{
  Guess            guesses[3];
  int              n_guesses = list_guesses (self, guesses);
  g_autofree char *digest = n_guesses == 1 ? chiaro_pixels_digest (self->layer) : NULL;
  ChiaroRect       extent = chiaro_drawable_get_extent (self->layer);

  *is_painted = g_strcmp0 (digest, self->record->digest) != 0;
  if (! *is_painted ||
      (extent.width == self->record->extent.width && extent.height == self->record->extent.height &&
       g_str_equal (name_format (self->layer), self->record->format)))
    return guesses[0];

  for (int i = 0; i < n_guesses; i++)
    if (explains (self, guesses[i]))
      {
        *is_painted = FALSE;
        return guesses[i];
      }

  return guesses[0];
}

static void
follow (GimpImage *image, ChiaroRecord *record, const GPtrArray *outlines, Guess guess)
{
  int      width = gimp_image_get_width (image), height = gimp_image_get_height (image);
  gboolean was_cropped = guess.image.xx == 1 && guess.image.yy == 1 &&
                         (width != record->image_width || height != record->image_height);
  gboolean has_sources = FALSE, moved_along;

  for (guint i = 0; i < outlines->len; i++)
    has_sources |= outlines->pdata[i] != NULL;

  chiaro_record_transform (record, guess.image, guess.image);
  moved_along =
      has_sources ? chiaro_record_moved_along (record, outlines, guess.layer) : was_cropped;
  chiaro_record_transform (record, guess.layer, moved_along ? guess.layer : CHIARO_IDENTITY);
  chiaro_record_follow (record, outlines);

  /* The scenes get the new canvas, but keep the extent that came from the old one. */
  for (guint i = 0; was_cropped && i < record->scenes->len; i++)
    {
      ChiaroSettings *settings = chiaro_scene_get_settings (record->scenes->pdata[i]);

      settings->shading.shade = chiaro_settings_get_usual_shade (settings);
      settings->width = width;
      settings->height = height;
    }
}

ChiaroRecord *
chiaro_layer_open_record (GimpLayer   *layer,
                          ChiaroAlbum *album,
                          gboolean    *is_painted,
                          GError     **error)
{
  GimpImage               *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (ChiaroRecord) record = read_record (layer, error);
  gboolean                 trust_tattoos = record && can_trust_tattoos (image, layer, record);
  g_autoptr (GPtrArray)    outlines =
      record ? chiaro_source_read_again (image, record->origins, trust_tattoos, error) : NULL;
  Inquiry inquiry = { GIMP_DRAWABLE (layer), album, record, NULL };

  if (! outlines)
    return NULL;

  chiaro_album_restore (album, record, trust_tattoos);
  follow (image, record, outlines, find_what_happened (&inquiry, is_painted));
  chiaro_surface_unref (inquiry.surface);

  return g_steal_pointer (&record);
}

void
chiaro_layer_store_record (GimpLayer         *layer,
                           ChiaroRecord      *record,
                           const ChiaroAlbum *album,
                           char              *digest)
{
  GimpImage       *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autofree char *text = NULL;
  GimpParasite    *parasite;

  record->image_width = gimp_image_get_width (image);
  record->image_height = gimp_image_get_height (image);
  record->extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer));
  record->tattoo = (int) gimp_item_get_tattoo (GIMP_ITEM (layer));
  g_free (record->format);
  record->format = g_strdup (name_format (GIMP_DRAWABLE (layer)));
  g_free (record->digest);
  record->digest = digest;
  chiaro_album_store (album, record);

  text = chiaro_record_to_json (record);
  parasite = gimp_parasite_new (PARASITE, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE,
                                strlen (text), text);
  gimp_item_attach_parasite (GIMP_ITEM (layer), parasite);
  gimp_parasite_free (parasite);
}
