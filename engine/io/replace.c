/* g_file_replace_contents() will not do: it keeps what it has written when the disk fills up, and
 * writes through links in place. */
#include "io/replace.h"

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

gboolean
chiaro_file_replace (GFile *file, const GString *contents, GError **error)
{
  g_autofree char      *name = g_file_get_parse_name (file);
  g_autoptr (GFile)     target = g_file_peek_path (file) ? follow_links (file) : NULL;
  g_autoptr (GFileInfo) old = NULL;
  g_autoptr (GError)    cause = NULL;
  int                   mode = 0666;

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

  if (g_file_set_contents_full (g_file_peek_path (target), contents->str, (gssize) contents->len,
                                G_FILE_SET_CONTENTS_CONSISTENT, mode, &cause))
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("“%s” cannot be written: %s"), name,
                      cause->message);
}
