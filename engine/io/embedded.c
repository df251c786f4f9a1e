#include "io/embedded.h"

#include "color/fish.h"
#include "color/image.h"
#include "geometry/shape.h"
#include "io/png.h"
#include "light/materials.h"

#define PREFIX "data:image/png;base64,"

/* Chosen: a matcap gains nothing beyond this. */
#define MAX_MATCAP 1024

gboolean
chiaro_picture_is_embedded (const char *text)
{
  return text && strncmp (text, "data:", strlen ("data:")) == 0;
}

static ChiaroImage *
decode (const char *text, int max_side, GError **error)
{
  gboolean           is_png = strncmp (text, PREFIX, strlen (PREFIX)) == 0;
  gsize              length;
  g_autofree guchar *png = g_base64_decode (is_png ? text + strlen (PREFIX) : "", &length);

  if (is_png)
    return chiaro_image_from_png (png, length, max_side, error);

  chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("A picture in a data URI must begin with “%s”."),
               PREFIX);
  return NULL;
}

ChiaroImage *
chiaro_image_from_embedded (const char *text, GError **error)
{
  return decode (text, CHIARO_MAX_EMBEDDED, error);
}

/* Takes over `image` and `uri`. The name stands for the pixels wherever shapes are compared. */
static void
hold (ChiaroShape *shape, ChiaroImage *image, char *uri)
{
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_MD5, uri, -1);
  g_autofree char *name = g_strconcat ("pixels-", digest, NULL);

  chiaro_shape_set_texture (shape, NULL);
  chiaro_shape_set_texture (shape, name);
  shape->picture = image;
  image->uri = uri;
}

void
chiaro_shape_take_pixels (ChiaroShape *shape, int width, int height, guint8 *pixels)
{
  g_autofree char *base64 = chiaro_png_to_base64 (width, height, pixels);

  hold (shape, chiaro_image_new_take (width, height, babl_format ("R'G'B'A u8"), pixels),
        g_strconcat (PREFIX, base64, NULL));
}

gboolean
chiaro_shape_unpack_texture (ChiaroShape *shape, GError **error)
{
  ChiaroImage *image;

  if (! chiaro_picture_is_embedded (shape->texture))
    return TRUE;

  image = decode (shape->texture, CHIARO_MAX_CANVAS, error);
  if (image)
    hold (shape, image, g_steal_pointer (&shape->texture));
  return image != NULL;
}

const char *
chiaro_shape_get_packed_texture (const ChiaroShape *shape)
{
  return shape->picture ? shape->picture->uri : shape->texture;
}

/* A matcap that is too large is reduced. A texture is tiled anyway, and so is cropped. */
static char *
encode (ChiaroImage *image, gboolean is_matcap)
{
  const Babl             *format = babl_format ("R'G'B'A u8");
  int                     most = is_matcap ? MAX_MATCAP : CHIARO_MAX_EMBEDDED;
  int                     width = MIN (image->width, most), height = MIN (image->height, most);
  gboolean                is_reduced = is_matcap && MAX (image->width, image->height) > most;
  g_autofree guint8      *pixels = g_malloc0_n (height, 4 * (gsize) width);
  g_autofree ChiaroLanes *row = g_new0 (ChiaroLanes, width);
  const ChiaroPyramid    *pyramid = is_reduced ? chiaro_image_get_pyramid (image, TRUE) : NULL;
  float halving = pyramid ? chiaro_pyramid_choose (pyramid, (ChiaroLanes) { 1 / (float) width },
                                                   (ChiaroLanes) { 0, 1 / (float) height })
                          : 0;

  for (int y = 0; y < height; y++)
    {
      for (int x = 0; pyramid && x < width; x++)
        row[x] = chiaro_pyramid_sample (pyramid, ((float) x + 0.5f) / (float) width,
                                        ((float) y + 0.5f) / (float) height, halving);
      chiaro_fish_process (
          chiaro_fish (pyramid ? babl_format ("RaGaBaA float") : image->format, format),
          pyramid ? (guint8 *) row
                  : image->pixels +
                        (gsize) y * image->width * babl_format_get_bytes_per_pixel (image->format),
          pixels + 4 * (gsize) y * width, width);
    }

  return chiaro_png_to_base64 (width, height, pixels);
}

const char *
chiaro_image_embed (ChiaroImage *image, const ChiaroParameter *parameter)
{
  gboolean is_matcap = parameter->list_choices != NULL;

  if (g_once_init_enter (&image->embedded[is_matcap]))
    {
      g_autofree char *base64 = encode (image, is_matcap);
      g_autofree char *text = g_strconcat (PREFIX, base64, NULL);

      g_once_init_leave (&image->embedded[is_matcap], g_intern_string (text));
    }

  return image->embedded[is_matcap];
}

/* NULL unless the parameter is in use, and names a texture. */
static const char *
get_name (const ChiaroParameter *table, const ChiaroParameter *parameter, gconstpointer values)
{
  const char *text = parameter->type == CHIARO_PARAMETER_PICTURE
                         ? G_STRUCT_MEMBER (const char *, values, parameter->offset)
                         : NULL;

  return text && ! chiaro_picture_is_embedded (text) &&
                 ! (parameter->list_choices && chiaro_material_find (text)) &&
                 chiaro_parameters_meet (table, values, parameter->visible)
             ? text
             : NULL;
}

void
chiaro_parameters_list_pictures (const ChiaroParameter *table,
                                 gconstpointer          values,
                                 GPtrArray             *names)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (get_name (table, parameter, values))
      g_ptr_array_add (names, (gpointer) get_name (table, parameter, values));
}

void
chiaro_parameters_embed_pictures (const ChiaroParameter *table,
                                  gpointer               values,
                                  GHashTable            *textures)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      const char  *name = get_name (table, parameter, values);
      ChiaroImage *image = name ? g_hash_table_lookup (textures, name) : NULL;

      if (image && image->pixels)
        G_STRUCT_MEMBER (const char *, values, parameter->offset) =
            chiaro_image_embed (image, parameter);
    }
}

gboolean
chiaro_parameters_name_material (const ChiaroParameter *table,
                                 gconstpointer          values,
                                 const char            *name)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (parameter->list_choices && g_strcmp0 (get_name (table, parameter, values), name) == 0)
      return TRUE;

  return FALSE;
}

/* Texts are interned, so one that was read once is known by its address. */
static gboolean
can_be_read (const char *text, GError **error)
{
  static GMutex            mutex;
  static GHashTable       *sound;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);
  g_autoptr (ChiaroImage)  image = NULL;

  sound = sound ? sound : g_hash_table_new (NULL, NULL);
  if (g_hash_table_contains (sound, text))
    return TRUE;

  image = chiaro_image_from_embedded (text, error);
  if (image)
    g_hash_table_add (sound, (gpointer) g_intern_string (text));

  return image != NULL;
}

gboolean
chiaro_parameters_check_pictures (const ChiaroParameter *table,
                                  gconstpointer          values,
                                  GError               **error)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      const char *text = parameter->type == CHIARO_PARAMETER_PICTURE
                             ? G_STRUCT_MEMBER (const char *, values, parameter->offset)
                             : NULL;

      if (get_name (table, parameter, values))
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("%s: “%s” is neither built in nor a picture in a data URI. A filter "
                               "reads no files or layers, so choose it in Chiaro’s dialog."),
                            parameter->name, text);
      if (chiaro_picture_is_embedded (text) && ! can_be_read (text, error))
        {
          g_prefix_error (error, "%s: ", parameter->name);
          return FALSE;
        }
    }

  return TRUE;
}
