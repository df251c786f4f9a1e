/* A scene's file is told by what it holds, and not by its name. */
#include "import/diffusion-curves.h"
#include "io/text.h"

/* Bytes in which the first character is looked for. Chosen. */
#define OPENING 4096

/* In any encoding, with or without a byte-order mark. */
static gboolean
is_xml (const guchar *bytes, gsize length)
{
  for (gsize i = 0; i < MIN (length, OPENING); i++)
    if (g_ascii_isgraph (bytes[i]))
      return bytes[i] == '<';

  return FALSE;
}

ChiaroScene *
chiaro_scene_load (GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = chiaro_text_load (file, error);
  gsize              length = 0;
  gconstpointer      data = bytes ? g_bytes_get_data (bytes, &length) : NULL;
  ChiaroScene       *scene;

  if (! bytes)
    return NULL;

  scene = is_xml (data, length) ? chiaro_scene_read_diffusion_curves (bytes, error)
                                : chiaro_scene_from_json (data, (gssize) length, error);
  if (! scene)
    {
      g_autofree char *name = g_file_get_parse_name (file);

      g_prefix_error (error, "%s: ", name);
    }

  return scene;
}
