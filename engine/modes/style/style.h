/* What the files of the style mode share. chiaro-edit.h has the inside of a style. */
#pragma once

#include "io/json-parameters.h"
#include "scene/object.h"

#define CHIARO_STYLE_VERSION 1
#define CHIARO_STYLE_KEY     "chiaro-style"

ChiaroStyle *chiaro_style_read_json (JsonNode *node, GError **error);
void         chiaro_style_write_json (const ChiaroStyle *style, JsonBuilder *builder);

/* Whether it is one of the two that an effect takes from its style, unless it has its own light. */
static inline gboolean
chiaro_parameter_aims_light (const ChiaroParameter *parameter)
{
  return g_str_equal (parameter->name, "light-angle") ||
         g_str_equal (parameter->name, "light-elevation");
}

/* The effect's name, or else what it is, such as "Inner shadow". */
static inline const char *
chiaro_effect_get_title (const ChiaroEffect *effect)
{
  return effect->name ? effect->name : chiaro_effect_get_label (effect);
}

/* Puts the effect's number, counted from 0 here, and its title before the message. Returns FALSE.
 */
gboolean chiaro_effect_blame (const char *title, guint number, GError **error);

gboolean chiaro_effect_parse_pattern (ChiaroEffect *effect, const char *base64, GError **error);

/* What the lengths of the object's style are multiplied by. `outline` is that of its shapes, and is
 * looked at only if the font size is needed and not known. */
double chiaro_object_get_style_scale (const ChiaroObject *object, const ChiaroRings *outline);

/* The outline of its shapes, coarsely. It is empty if they cannot be filled. */
ChiaroRings *chiaro_object_sketch_outline (const ChiaroObject *object);

/* A live style's font size is held to this, so that its margin can be known beforehand. */
double
chiaro_style_limit_font_size (const ChiaroObject *object, double font_size, int layer_height);
