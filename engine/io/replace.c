/* g_file_replace() will not do: it keeps what it has written when the disk fills up, and writes
 * through links in place. */
#include <glib/gstdio.h>

#include "chiaro-edit.h"
#include "io/text.h"

/* As on Linux. */
#define MAX_LINKS 40

static GFile *
follow_links (GFile *file)
{
  GFile *target = g_object_ref (file);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      g_autoptr (GFile) folder = g_file_get_parent (target);
      g_autofree char  *name = g_file_read_link (g_file_peek_path (target), NULL);

      if (! name || ! folder)
        break;
      g_object_unref (target);
      target = g_file_resolve_relative_path (folder, name);
    }

  return target;
}

/* Writes a hidden file beside `target`, and moves it there. `mode` is -1 for that of a new file. */
static gboolean
write_beside (GFile *target, int mode, ChiaroFileWriter writer, gconstpointer data, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (target);
  g_autofree char  *name = g_strdup_printf (".chiaro-%08x%08x", g_random_int (), g_random_int ());
  g_autoptr (GFile) draft = g_file_get_child (folder, name);
  g_autoptr (GFileOutputStream) stream = g_file_create (draft, G_FILE_CREATE_NONE, NULL, error);

  if (! stream)
    return FALSE;
  if (mode >= 0)
    g_chmod (g_file_peek_path (draft), mode);

  if (writer (G_OUTPUT_STREAM (stream), data, error) &&
      g_output_stream_close (G_OUTPUT_STREAM (stream), NULL, error) &&
      g_file_move (draft, target, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, error))
    return TRUE;

  g_output_stream_close (G_OUTPUT_STREAM (stream), NULL, NULL);
  g_file_delete (draft, NULL, NULL);
  return FALSE;
}

gboolean
chiaro_file_replace_with (GFile *file, ChiaroFileWriter writer, gconstpointer data, GError **error)
{
  g_autofree char      *name = g_file_get_parse_name (file);
  g_autoptr (GFile)     target = g_file_peek_path (file) ? follow_links (file) : NULL;
  g_autoptr (GFileInfo) old = NULL;
  g_autoptr (GError)    cause = NULL;
  int                   mode = -1;

  if (! target)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("“%s” is not a local file."), name);

  old = g_file_query_info (target, "standard::type,access::can-write,unix::mode",
                           G_FILE_QUERY_INFO_NONE, NULL, NULL);
  if (old && g_file_info_get_file_type (old) != G_FILE_TYPE_REGULAR)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("“%s” is not an ordinary file."), name);
  if (old && ! g_file_info_get_attribute_boolean (old, G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE))
    return chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("“%s” is read-only."), name);
  if (old && g_file_info_has_attribute (old, G_FILE_ATTRIBUTE_UNIX_MODE))
    mode = (int) (g_file_info_get_attribute_uint32 (old, G_FILE_ATTRIBUTE_UNIX_MODE) & 0777);

  if (write_beside (target, mode, writer, data, &cause))
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("“%s” cannot be written: %s"), name,
                      cause->message);
}

static gboolean
write_string (GOutputStream *stream, gconstpointer data, GError **error)
{
  const GString *contents = data;

  return g_output_stream_write_all (stream, contents->str, contents->len, NULL, NULL, error);
}

gboolean
chiaro_file_replace (GFile *file, const GString *contents, GError **error)
{
  return chiaro_file_replace_with (file, write_string, contents, error);
}
