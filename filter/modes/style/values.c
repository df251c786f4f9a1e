#include "filter/values.h"

/* An image may come from anyone, so its filter names no file to be read. */
static gboolean
read_look (GObject *object, ChiaroObject *look, GError **error)
{
  ChiaroSettings  *settings = chiaro_object_get_settings (look);
  g_autofree char *text =
      chiaro_property_get_text (object, chiaro_config_find (object, CHIARO_MODE_STYLE, "style"));
  g_autoptr (ChiaroStyle) style =
      (*g_strstrip (text) && *text != '{' ? chiaro_style_find_named : chiaro_style_find) (text,
                                                                                          error);

  if (! style)
    return FALSE;

  chiaro_settings_from_config (settings, object);
  g_object_get (object, "font-size", &settings->style.font_size, NULL);
  chiaro_object_set_style (look, style);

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

const ChiaroFilter chiaro_style_filter = { "chiaro:style", CHIARO_MODE_STYLE, read_look, write_look,
                                           note_text };
