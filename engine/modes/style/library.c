/* Styles that have a name: those that are built in, and those that the user has saved. These are
 * kept outside GIMP's own folder, whose name changes with each minor version. */
#include <errno.h>

#include <glib/gstdio.h>

#include "modes/style/style.h"

#define SUFFIX ".json"

/* Chosen: the names that a message offers. */
#define N_NEAREST 3

/* In characters. Chosen: even with every byte escaped, a file's name is then short enough. */
#define LONGEST_STEM 18

/* In characters. Chosen: it bounds the time to compare two names, and a message's length. */
#define LONGEST_COMPARED 80

typedef struct
{
  char        *path;
  ChiaroStyle *style;
} Saved;

static char *
get_folder (void)
{
  return g_build_filename (g_get_user_config_dir (), "chiaro", "styles", NULL);
}

/* Case, accents' encoding, and spaces or hyphens between words make no difference. */
static char *
fold (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *lower = g_utf8_casefold (g_strstrip (valid), -1);

  return g_strdelimit (g_utf8_normalize (lower, -1, G_NORMALIZE_DEFAULT_COMPOSE), " _", '-');
}

static gboolean
are_alike (const char *a, const char *b)
{
  g_autofree char *first = fold (a), *second = fold (b);

  return g_str_equal (first, second);
}

static void
clear_saved (gpointer saved)
{
  g_free (((Saved *) saved)->path);
  chiaro_style_free (((Saved *) saved)->style);
}

static int
compare_saved (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (((const Saved *) a)->style->name, ((const Saved *) b)->style->name);
}

/* `problems` gets a line for each file that cannot be read, unless it is NULL. */
static GArray *
read_saved (GString *problems)
{
  g_autofree char *folder = get_folder ();
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GArray          *all = g_array_new (FALSE, FALSE, sizeof (Saved));

  g_array_set_clear_func (all, clear_saved);
  for (const char *entry; entries && (entry = g_dir_read_name (entries));)
    {
      g_autoptr (GFile)  file = g_file_new_build_filename (folder, entry, NULL);
      g_autoptr (GError) error = NULL;
      g_autofree char   *lower = g_ascii_strdown (entry, -1);
      ChiaroStyle       *style = g_str_has_suffix (lower, SUFFIX) && *entry != '.'
                                     ? chiaro_style_load (file, &error)
                                     : NULL;

      if (style)
        g_array_append_vals (all, &(Saved) { g_file_get_path (file), style }, 1);
      if (error && problems)
        g_string_append_printf (problems, "%s%s", problems->len > 0 ? "\n" : "", error->message);
    }
  g_array_sort (all, compare_saved);

  return all;
}

static Saved *
find_saved (const GArray *all, const char *name)
{
  for (guint i = 0; i < all->len; i++)
    if (are_alike (g_array_index (all, Saved, i).style->name, name))
      return &g_array_index (all, Saved, i);

  return NULL;
}

GPtrArray *
chiaro_styles_list_saved (GString *problems)
{
  g_autoptr (GArray) all = read_saved (problems);
  GPtrArray         *styles = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_style_free);

  for (guint i = 0; i < all->len; i++)
    g_ptr_array_add (styles, g_steal_pointer (&g_array_index (all, Saved, i).style));

  return styles;
}

int
chiaro_styles_find_built_in (const char *name)
{
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    if (are_alike (name, choice->name) || are_alike (name, choice->label) ||
        are_alike (name, _ (choice->label)))
      return choice->id;

  return -1;
}

gboolean
chiaro_styles_have_saved (const char *name)
{
  g_autoptr (GArray) all = read_saved (NULL);

  return find_saved (all, name) != NULL;
}

/* One that no file has yet. Whatever the name holds, it stays in the folder. */
static char *
choose_path (const char *folder, const char *name)
{
  g_autofree char *folded = fold (name);
  g_autofree char *start =
      g_utf8_substring (folded, 0, MIN (g_utf8_strlen (folded, -1), LONGEST_STEM));
  g_autofree char *stem = g_strdelimit (g_uri_escape_string (start, NULL, TRUE), ".", '-');

  for (int i = 1;; i++)
    {
      g_autofree char *entry = g_strdup_printf ("%s-%d" SUFFIX, stem, i);
      g_autofree char *path = g_build_filename (folder, entry, NULL);

      if (! g_file_test (path, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&path);
    }
}

static gboolean
fail_on_path (const char *path, GError **error)
{
  const char      *cause = g_strerror (errno);
  g_autofree char *shown = g_filename_display_name (path);

  return chiaro_fail (error, CHIARO_ERROR_FAILED, "%s: %s", shown, cause);
}

gboolean
chiaro_styles_keep (const ChiaroStyle *style, const char *old_name, GError **error)
{
  g_autofree char   *folder = get_folder (), *path = NULL;
  g_autoptr (GArray) all = read_saved (NULL);
  g_autoptr (GFile)  file = NULL;
  const Saved       *same, *old = old_name ? find_saved (all, old_name) : NULL;

  if (! style->name || are_alike (style->name, ""))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("Give the style a name."));

  same = find_saved (all, style->name);
  if (! same && chiaro_styles_find_built_in (style->name) >= 0)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("“%s” is the name of a built-in style. Choose another."), style->name);
  if (g_mkdir_with_parents (folder, 0755) != 0)
    return fail_on_path (folder, error);

  path = same ? g_strdup (same->path) : choose_path (folder, style->name);
  file = g_file_new_for_path (path);

  return chiaro_style_save (style, file, error) &&
         (! old || old == same || g_remove (old->path) == 0 || fail_on_path (old->path, error));
}

gboolean
chiaro_styles_delete (const char *name, GError **error)
{
  g_autoptr (GArray) all = read_saved (NULL);
  const Saved       *saved = find_saved (all, name);

  return ! saved || g_remove (saved->path) == 0 || fail_on_path (saved->path, error);
}

/* Levenshtein's distance, as a share of the longer's length; or less if one holds the other. */
static double
measure_difference (const char *a, const char *b)
{
  g_autofree char     *first = fold (a), *second = fold (b);
  glong                n, m;
  g_autofree gunichar *p = g_utf8_to_ucs4_fast (first, -1, &n),
                      *q = g_utf8_to_ucs4_fast (second, -1, &m);
  int costs[LONGEST_COMPARED + 1];

  n = MIN (n, LONGEST_COMPARED);
  m = MIN (m, LONGEST_COMPARED);
  for (int k = 0; k <= LONGEST_COMPARED; k++)
    costs[k] = k;
  for (int i = 0; i < n; i++)
    {
      int diagonal = costs[0]++;

      for (int k = 0; k < m; k++)
        {
          int best = MIN (diagonal + (p[i] != q[k]), MIN (costs[k], costs[k + 1]) + 1);

          diagonal = costs[k + 1];
          costs[k + 1] = best;
        }
    }

  return costs[m] / (double) MAX (MAX (n, m), 1) /
         (strstr (first, second) || strstr (second, first) ? 2 : 1);
}

static int
compare_nearness (gconstpointer a, gconstpointer b, gpointer name)
{
  return chiaro_compare (measure_difference (*(char *const *) a, name),
                         measure_difference (*(char *const *) b, name));
}

static void
fail_unknown (const char *name, const GArray *saved, const GString *problems, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1), *list = NULL;
  g_autofree char *shown =
      g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), LONGEST_COMPARED));
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    g_ptr_array_add (names, (gpointer) choice->name);
  for (guint i = 0; i < saved->len; i++)
    g_ptr_array_add (names, g_array_index (saved, Saved, i).style->name);
  g_ptr_array_sort_with_data (names, compare_nearness, shown);
  g_ptr_array_insert (names, N_NEAREST, NULL);
  list = g_strjoinv (", ", (char **) names->pdata);

  chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("There is no style “%s”. The nearest are: %s.%s%s"),
               shown, list, problems->len > 0 ? "\n" : "", problems->str);
}

/* A style that was saved under a name which a later release builds in stays the user's. */
ChiaroStyle *
chiaro_style_find_named (const char *name, GError **error)
{
  g_autoptr (GString) problems = g_string_new (NULL);
  g_autoptr (GArray)  all = read_saved (problems);
  Saved              *saved = find_saved (all, name);
  int                 number = chiaro_styles_find_built_in (name);

  if (saved)
    return g_steal_pointer (&saved->style);
  if (number >= 0)
    return chiaro_style_new_built_in (number);

  fail_unknown (name, all, problems, error);
  return NULL;
}

ChiaroStyle *
chiaro_style_find (const char *text, GError **error)
{
  const char        *start = text + strspn (text, " \t\r\n\xef\xbb\xbf");
  g_autoptr (GError) unknown = NULL;
  g_autoptr (GFile)  file = NULL;
  g_autofree char   *lower = NULL;
  ChiaroStyle       *style;

  if (! *start)
    return chiaro_style_new_built_in (0);
  if (*start == '{' && strchr (start, '"'))
    return chiaro_style_from_json (text, -1, error);

  style = chiaro_style_find_named (text, &unknown);
  if (style)
    return style;
  if (*start == '{' && ! g_file_test (text, G_FILE_TEST_IS_REGULAR))
    return chiaro_style_from_json (text, -1, error);

  lower = g_ascii_strdown (text, -1);
  file = g_str_has_prefix (lower, "file:") ? g_file_new_for_uri (text) : g_file_new_for_path (text);
  if (strpbrk (text, "/\\") || g_str_has_suffix (lower, SUFFIX) ||
      g_file_test (text, G_FILE_TEST_IS_REGULAR))
    return chiaro_style_load (file, error);

  g_propagate_error (error, g_steal_pointer (&unknown));
  return NULL;
}
