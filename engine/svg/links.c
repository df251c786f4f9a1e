#include "svg/links.h"

/* In bytes. Derived: librsvg refuses XML with 10 MB in one piece. */
#define LARGE_DATA 1000000

/* NULL unless the element links to another file. */
static const char *
get_outward_link (const xmlNode *element)
{
  const char *link =
      chiaro_xml_is (element, "image feImage use") ? chiaro_xml_get_link (element) : NULL;

  if (! link)
    return NULL;

  /* An image that names its own drawing, by "" or by "#id", would overflow librsvg's stack. */
  link += strspn (link, " \t\r\n");
  if (*link == '#' && ! chiaro_xml_is (element, "image"))
    return NULL;

  return g_ascii_strncasecmp (link, "data:", 5) != 0 ? link : NULL;
}

/* Whether it is a regular file below `top`, reached through no symbolic link. */
static gboolean
is_plain_file (GFile *file, GFile *top)
{
  GFileType         wanted = G_FILE_TYPE_REGULAR;
  g_autoptr (GFile) step = g_object_ref (file);

  while (g_file_has_prefix (step, top) &&
         g_file_query_file_type (step, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL) == wanted)
    {
      g_autoptr (GFile) parent = g_file_get_parent (step);

      g_set_object (&step, parent);
      wanted = G_FILE_TYPE_DIRECTORY;
    }

  return wanted == G_FILE_TYPE_DIRECTORY && g_file_equal (step, top);
}

static GFile *
resolve (const ChiaroSvg *svg, const char *link)
{
  g_autoptr (GFile) home = g_file_is_native (svg->file) ? g_file_get_parent (svg->file) : NULL;
  g_autofree char  *address = g_strndup (link, strcspn (link, "#"));
  const char       *scheme = g_uri_peek_scheme (address);
  g_autofree char  *path = NULL;
  g_autoptr (GFile) file = NULL;

  if (! scheme)
    path = g_uri_unescape_string (address, NULL);
  else if (g_str_has_prefix (address, "file:///"))
    path = g_filename_from_uri (address, NULL, NULL);

  if (home && path)
    file = g_file_resolve_relative_path (home, path);

  return file && is_plain_file (file, home) ? g_steal_pointer (&file) : NULL;
}

const char *
chiaro_svg_find_lost_link (const ChiaroSvg *svg)
{
  for (const xmlNode *element = svg->root; element; element = chiaro_xml_next (element, svg->root))
    {
      const char       *link = get_outward_link (element);
      g_autoptr (GFile) file = link ? resolve (svg, link) : NULL;

      if (link && *link && ! file)
        return link;
    }

  return NULL;
}

/* Returns the new link. */
static char *
bring (GFile *file, const char *link, GFile *folder, GError **error)
{
  g_autofree char *name =
      g_compute_checksum_for_string (G_CHECKSUM_SHA256, g_file_peek_path (file), -1);
  g_autoptr (GFile) target = g_file_get_child (folder, name);

  if (! g_file_query_exists (target, NULL) &&
      ! g_file_copy (file, target, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, error))
    return NULL;

  return g_strconcat (name, strchr (link, '#'), NULL);
}

/* Moves a large embedded picture to a file. */
static gboolean
unpack (xmlNode *element, GFile *folder, GError **error)
{
  const char *link =
      chiaro_xml_is (element, "image feImage") ? chiaro_xml_get_link (element) : NULL;
  const char *code =
      link && strlen (link) > LARGE_DATA ? g_strstr_len (link, 100, ";base64,") : NULL;
  g_autofree guchar *data = NULL;
  g_autofree char   *name = NULL, *path = NULL;
  gsize              length;

  if (! code)
    return TRUE;

  data = g_base64_decode (strchr (code, ',') + 1, &length);
  name = g_compute_checksum_for_data (G_CHECKSUM_SHA256, data, length);
  path = g_build_filename (g_file_peek_path (folder), name, NULL);
  chiaro_xml_set_link (element, name);

  return g_file_set_contents_full (path, (const char *) data, (gssize) length,
                                   G_FILE_SET_CONTENTS_NONE, 0600, error);
}

gboolean
chiaro_svg_move_links (const ChiaroSvg *svg, xmlNode *copy, GFile *folder, GError **error)
{
  for (xmlNode *element = copy; element; element = chiaro_xml_next (element, copy))
    {
      const char       *link = get_outward_link (element);
      g_autoptr (GFile) file = link ? resolve (svg, link) : NULL;
      g_autofree char  *moved = file ? bring (file, link, folder, error) : NULL;

      if ((file && ! moved) || (! link && ! unpack (element, folder, error)))
        return FALSE;
      if (link)
        chiaro_xml_set_link (element, moved ? moved : "data:,");
    }

  return TRUE;
}
