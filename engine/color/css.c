/* The sRGB colors of CSS: names, hexadecimal, rgb() and hsl(), with commas or without. GIMP's own
 * parser is not used, since the engine runs without GIMP. */
#include "color/css.h"

typedef struct
{
  double   number;
  gboolean is_percent;
} Component;

static gboolean
parse_hex (const char *digits, double rgba[4])
{
  gsize n_digits = strspn (digits, "0123456789abcdef");
  gsize each = n_digits > 4 ? 2 : 1;

  if ((n_digits != 3 * each && n_digits != 4 * each) || digits[n_digits])
    return FALSE;

  for (gsize i = 0; i < n_digits / each; i++)
    rgba[i] = (16 * g_ascii_xdigit_value (digits[i * each]) +
               g_ascii_xdigit_value (digits[(i + 1) * each - 1])) /
              255.0;

  return TRUE;
}

static const char *
skip_space (const char *text)
{
  while (g_ascii_isspace (*text))
    text++;

  return text;
}

/* How many there are before the closing bracket, or 0 if anything is amiss. */
static int
parse_components (const char *text, gboolean starts_with_hue, Component components[4])
{
  for (int n = 0; n < 4; n++)
    {
      char *end;

      text = skip_space (text);
      components[n].number = g_ascii_strtod (text, &end);
      if (end == text || end > text + strspn (text, "+-.0123456789e") ||
          ! isfinite (components[n].number))
        return 0;

      components[n].is_percent = *end == '%';
      if (starts_with_hue && n == 0)
        text = skip_space (g_str_has_prefix (end, "deg") ? end + 3 : end);
      else
        text = skip_space (end + components[n].is_percent);

      if (*text == ')')
        return text[1] ? 0 : n + 1;
      if (*text == ',' || (*text == '/' && n == 2))
        text++;
    }

  return 0;
}

static double
to_fraction (Component component, double full)
{
  return CLAMP (component.number / (component.is_percent ? 100 : full), 0, 1);
}

static double
hsl_channel (const Component components[3], int sector)
{
  double lightness = to_fraction (components[2], 100);
  double reach = to_fraction (components[1], 100) * MIN (lightness, 1 - lightness);
  double hour = fmod (fmod (components[0].number, 360) / 30 + 12 + sector, 12);

  return lightness - reach * CLAMP (fmin (hour - 3, 9 - hour), -1, 1);
}

static gboolean
parse_function (const char *text, double rgba[4])
{
  gboolean  is_hsl = g_str_has_prefix (text, "hsl");
  Component components[4] = { [3] = { 1, FALSE } };

  if (! is_hsl && ! g_str_has_prefix (text, "rgb"))
    return FALSE;

  text += text[3] == 'a' ? 4 : 3;
  if (*text != '(' || parse_components (text + 1, is_hsl, components) < 3)
    return FALSE;

  for (int i = 0; i < 3; i++)
    rgba[i] = is_hsl ? hsl_channel (components, 8 * i % 12) : to_fraction (components[i], 255);
  rgba[3] = to_fraction (components[3], 1);

  return TRUE;
}

gboolean
chiaro_color_parse (const char *text, ChiaroColor *color)
{
  g_autofree char *lower = g_strstrip (g_ascii_strdown (text, -1));
  double           rgba[4] = { 0, 0, 0, 1 };
  guint32          rgb;

  if (chiaro_css_find_name (lower, &rgb))
    for (int i = 0; i < 3; i++)
      rgba[i] = (rgb >> (16 - 8 * i) & 255) / 255.0;
  else if (g_str_equal (lower, "transparent"))
    rgba[3] = 0;
  else if (! (*lower == '#' ? parse_hex (lower + 1, rgba) : parse_function (lower, rgba)))
    return FALSE;

  *color = (ChiaroColor) { rgba[0], rgba[1], rgba[2], rgba[3] };
  return TRUE;
}
