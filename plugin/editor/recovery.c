/* A file's name is a digest of the image's name and size, then GIMP's process and the image's
 * number in that. */
#include "plugin/editor/recovery.h"

#include <glib/gstdio.h>

#include "plugin/image/items.h"
#include "plugin/image/links.h"

#define FOLDER "chiaro-unsaved"

/* In seconds. Chosen: a month, after which work that nobody came back for is deleted. */
#define MAX_AGE (30L * 24 * 3600)

static char *
name_image (GimpImage *image)
{
  g_autoptr (GFile) file = gimp_image_get_file (image);
  g_autofree char  *uri = file ? g_file_get_uri (file) : g_strdup ("");
  g_autofree char  *text = g_strdup_printf ("%d %d %s", gimp_image_get_width (image),
                                            gimp_image_get_height (image), uri);

  return g_compute_checksum_for_string (G_CHECKSUM_MD5, text, -1);
}

static char *
name_session (void)
{
  return g_strdup_printf ("-%d-", gimp_getpid ());
}

/* The image may have been saved or scaled since. */
static gboolean
is_own (const char *name, GimpImage *image)
{
  g_autofree char *ending =
      g_strdup_printf ("-%d-%d.json", gimp_getpid (), gimp_image_get_id (image));

  return g_str_has_suffix (name, ending);
}

/* The path of the image's own file, or with `takes_others`, of one from an earlier GIMP. */
static char *
find_file (GimpImage *image, gboolean takes_others)
{
  g_autofree char *folder = g_build_filename (gimp_directory (), FOLDER, NULL);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  g_autofree char *prefix = listing && takes_others ? name_image (image) : NULL;
  g_autofree char *session = name_session (), *other = NULL;

  for (const char *name; listing && (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      GStatBuf         status;

      if (is_own (name, image))
        return g_steal_pointer (&path);
      if (g_stat (path, &status) == 0 &&
          g_get_real_time () / G_USEC_PER_SEC - status.st_mtime > MAX_AGE)
        g_unlink (path);
      else if (prefix && ! other && g_str_has_prefix (name, prefix) && ! strstr (name, session))
        other = g_steal_pointer (&path);
    }

  return g_steal_pointer (&other);
}

static char *
choose_path (GimpImage *image)
{
  g_autofree char *prefix = name_image (image);
  g_autofree char *name =
      g_strdup_printf ("%s-%d-%d.json", prefix, gimp_getpid (), gimp_image_get_id (image));

  return g_build_filename (gimp_directory (), FOLDER, name, NULL);
}

static char *
write_record (GimpImage          *image,
              const ChiaroInputs *inputs,
              const ChiaroScene  *scene,
              GimpLayer          *replaced)
{
  g_autoptr (ChiaroRecord) record = chiaro_record_new ();
  g_autoptr (GArray)       no_origins = record->origins;

  record->origins = g_array_ref (inputs->record->origins);
  record->placement = chiaro_inputs_get_placement (inputs, scene);
  record->image_width = record->extent.width = gimp_image_get_width (image);
  record->image_height = record->extent.height = gimp_image_get_height (image);
  if (replaced && gimp_item_is_valid (GIMP_ITEM (replaced)))
    record->tattoo = (int) gimp_item_get_tattoo (GIMP_ITEM (replaced));
  record->image_id = g_strdup ("");
  record->format = g_strdup ("");
  record->digest = g_strdup ("");
  g_ptr_array_add (record->scenes, chiaro_scene_copy (scene));
  chiaro_image_cache_store (inputs->cache, record);

  return chiaro_record_to_json (record);
}

/* A failure is passed over: the work is still in the dialog. */
void
chiaro_recovery_keep (GimpImage          *image,
                      const ChiaroInputs *inputs,
                      const ChiaroScene  *scene,
                      GimpLayer          *replaced)
{
  g_autofree char *path = find_file (image, FALSE), *folder = NULL, *text = NULL;

  if (! scene && path)
    g_unlink (path);
  if (! scene || ! gimp_image_is_valid (image))
    return;

  path = path ? path : choose_path (image);
  folder = g_path_get_dirname (path);
  text = write_record (image, inputs, scene, replaced);
  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

ChiaroRecord *
chiaro_recovery_find (GimpImage *image, GimpLayer **replaced)
{
  g_autofree char *path = find_file (image, TRUE), *own = NULL, *text = NULL;
  gsize            length = 0;
  ChiaroRecord    *record = path && g_file_get_contents (path, &text, &length, NULL)
                                ? chiaro_record_from_json (text, length, NULL)
                                : NULL;

  if (! record)
    return NULL;

  own = choose_path (image);
  g_rename (path, own);
  *replaced = record->tattoo ? gimp_image_get_layer_by_tattoo (image, record->tattoo) : NULL;
  if (*replaced && ! chiaro_layer_has_record (*replaced))
    *replaced = NULL;

  return record;
}
