#include "filter/values.h"

#include <glib/gi18n-lib.h>

/* The style that an object read last. Counted by reference. */
typedef struct
{
  char        *text;
  ChiaroStyle *style;
} Parsed;

#define PARSED "chiaro-parsed-style"

static void
clear_parsed (gpointer parsed)
{
  g_free (((Parsed *) parsed)->text);
  chiaro_style_free (((Parsed *) parsed)->style);
}

static gpointer
ref_parsed (gpointer parsed, gpointer unused)
{
  return parsed ? g_atomic_rc_box_acquire (parsed) : NULL;
}

static void
unref_parsed (gpointer parsed)
{
  g_atomic_rc_box_release_full (parsed, clear_parsed);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Parsed, unref_parsed)

/* An image may come from anyone, so its filter names no file to be read. */
static ChiaroStyle *
parse (const char *text, GError **error)
{
  if (! *text)
    return chiaro_style_new_built_in (0);

  return *text == '{' ? chiaro_style_from_json (text, -1, error)
                      : chiaro_style_find_named (text, error);
}

/* Patterns are slow to decode, so the style is kept while its text stays the same. */
static Parsed *
read_style (GObject *object, GError **error)
{
  g_autoptr (Parsed) last = g_object_dup_data (object, PARSED, ref_parsed, NULL);
  g_autofree char   *text =
      chiaro_property_get_text (object, chiaro_config_find (object, CHIARO_MODE_STYLE, "style"));
  Parsed fresh, *kept;

  g_strstrip (text);
  if (last && g_str_equal (last->text, text))
    return g_steal_pointer (&last);

  fresh.style = parse (text, error);
  if (! fresh.style)
    return NULL;

  fresh.text = g_steal_pointer (&text);
  kept = g_atomic_rc_box_dup (sizeof fresh, &fresh);
  g_object_set_data_full (object, PARSED, ref_parsed (kept, NULL), unref_parsed);

  return kept;
}

static gboolean
read_look (GObject *object, ChiaroObject *look, GError **error)
{
  ChiaroSettings    *settings = chiaro_object_get_settings (look);
  g_autoptr (Parsed) parsed = read_style (object, error);

  if (! parsed)
    return FALSE;

  chiaro_settings_from_config (settings, object);
  g_object_get (object, "font-size", &settings->style.font_size, NULL);
  chiaro_object_set_style (look, parsed->style);

  return TRUE;
}

/* The whole style is stored, so that the image looks the same wherever and whenever it is opened.
 */
static void
write_look (GObject *object, const ChiaroObject *look)
{
  g_autofree char *json = chiaro_style_to_json (chiaro_object_get_style (look));

  g_object_set (object, "style", json, NULL);
  chiaro_settings_to_config (chiaro_object_get_settings (look), object);
}

/* Blank text is taken to be what it will most likely become. */
static void
note_text (GObject *object, ChiaroLayerText text)
{
  g_autoptr (ChiaroObject) letters = chiaro_object_new (1, 1);
  ChiaroTextMetrics        seen;

  if (text.outline)
    chiaro_object_add_shape (letters, chiaro_shape_copy (text.outline));
  seen = chiaro_object_measure_text (letters, text.layer_height);
  seen.guessed_size = seen.guessed_size > 0 ? seen.guessed_size : text.font_size;
  seen.line_height = MIN (seen.line_height, (double) text.layer_height / text.n_lines);
  g_object_set (object, "font-size", MIN (text.font_size, CHIARO_MAX_CANVAS), "guessed-size",
                MIN (seen.guessed_size, CHIARO_MAX_CANVAS), "line-height",
                MIN (seen.line_height, CHIARO_MAX_CANVAS), NULL);
}

static gboolean
check_look (const ChiaroObject *look, GError **error)
{
  g_autofree char *json = chiaro_style_to_json (chiaro_object_get_style (look));

  if (strlen (json) < CHIARO_MAX_FILTER_TEXT)
    return TRUE;

  g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_LIMIT,
                       _ ("The style’s patterns are too large for GIMP to save in a live filter. "
                          "Use smaller ones, or make a layer."));
  return FALSE;
}

const ChiaroFilter chiaro_style_filter = { "chiaro:style", CHIARO_MODE_STYLE, read_look,
                                           write_look,     note_text,         check_look };
