/* The sRGB colors of CSS: names, hexadecimal, rgb() and hsl(), with commas or without. GIMP's own
 * parser is not used, since the engine runs without GIMP. */
#include "base/base.h"

typedef struct
{
  double   number;
  gboolean is_percent;
} Component;

/* The named colors of CSS Color 4. */
typedef struct
{
  const char *name;
  guint32     rgb;
} Named;

/* clang-format off */
static const Named NAMES[] = {
  { "aliceblue", 0xf0f8ff }, { "antiquewhite", 0xfaebd7 }, { "aqua", 0x00ffff },
  { "aquamarine", 0x7fffd4 }, { "azure", 0xf0ffff }, { "beige", 0xf5f5dc },
  { "bisque", 0xffe4c4 }, { "black", 0x000000 }, { "blanchedalmond", 0xffebcd },
  { "blue", 0x0000ff }, { "blueviolet", 0x8a2be2 }, { "brown", 0xa52a2a },
  { "burlywood", 0xdeb887 }, { "cadetblue", 0x5f9ea0 }, { "chartreuse", 0x7fff00 },
  { "chocolate", 0xd2691e }, { "coral", 0xff7f50 }, { "cornflowerblue", 0x6495ed },
  { "cornsilk", 0xfff8dc }, { "crimson", 0xdc143c }, { "cyan", 0x00ffff },
  { "darkblue", 0x00008b }, { "darkcyan", 0x008b8b }, { "darkgoldenrod", 0xb8860b },
  { "darkgray", 0xa9a9a9 }, { "darkgreen", 0x006400 }, { "darkgrey", 0xa9a9a9 },
  { "darkkhaki", 0xbdb76b }, { "darkmagenta", 0x8b008b }, { "darkolivegreen", 0x556b2f },
  { "darkorange", 0xff8c00 }, { "darkorchid", 0x9932cc }, { "darkred", 0x8b0000 },
  { "darksalmon", 0xe9967a }, { "darkseagreen", 0x8fbc8f }, { "darkslateblue", 0x483d8b },
  { "darkslategray", 0x2f4f4f }, { "darkslategrey", 0x2f4f4f }, { "darkturquoise", 0x00ced1 },
  { "darkviolet", 0x9400d3 }, { "deeppink", 0xff1493 }, { "deepskyblue", 0x00bfff },
  { "dimgray", 0x696969 }, { "dimgrey", 0x696969 }, { "dodgerblue", 0x1e90ff },
  { "firebrick", 0xb22222 }, { "floralwhite", 0xfffaf0 }, { "forestgreen", 0x228b22 },
  { "fuchsia", 0xff00ff }, { "gainsboro", 0xdcdcdc }, { "ghostwhite", 0xf8f8ff },
  { "gold", 0xffd700 }, { "goldenrod", 0xdaa520 }, { "gray", 0x808080 },
  { "green", 0x008000 }, { "greenyellow", 0xadff2f }, { "grey", 0x808080 },
  { "honeydew", 0xf0fff0 }, { "hotpink", 0xff69b4 }, { "indianred", 0xcd5c5c },
  { "indigo", 0x4b0082 }, { "ivory", 0xfffff0 }, { "khaki", 0xf0e68c },
  { "lavender", 0xe6e6fa }, { "lavenderblush", 0xfff0f5 }, { "lawngreen", 0x7cfc00 },
  { "lemonchiffon", 0xfffacd }, { "lightblue", 0xadd8e6 }, { "lightcoral", 0xf08080 },
  { "lightcyan", 0xe0ffff }, { "lightgoldenrodyellow", 0xfafad2 }, { "lightgray", 0xd3d3d3 },
  { "lightgreen", 0x90ee90 }, { "lightgrey", 0xd3d3d3 }, { "lightpink", 0xffb6c1 },
  { "lightsalmon", 0xffa07a }, { "lightseagreen", 0x20b2aa }, { "lightskyblue", 0x87cefa },
  { "lightslategray", 0x778899 }, { "lightslategrey", 0x778899 }, { "lightsteelblue", 0xb0c4de },
  { "lightyellow", 0xffffe0 }, { "lime", 0x00ff00 }, { "limegreen", 0x32cd32 },
  { "linen", 0xfaf0e6 }, { "magenta", 0xff00ff }, { "maroon", 0x800000 },
  { "mediumaquamarine", 0x66cdaa }, { "mediumblue", 0x0000cd }, { "mediumorchid", 0xba55d3 },
  { "mediumpurple", 0x9370db }, { "mediumseagreen", 0x3cb371 }, { "mediumslateblue", 0x7b68ee },
  { "mediumspringgreen", 0x00fa9a }, { "mediumturquoise", 0x48d1cc }, { "mediumvioletred", 0xc71585 },
  { "midnightblue", 0x191970 }, { "mintcream", 0xf5fffa }, { "mistyrose", 0xffe4e1 },
  { "moccasin", 0xffe4b5 }, { "navajowhite", 0xffdead }, { "navy", 0x000080 },
  { "oldlace", 0xfdf5e6 }, { "olive", 0x808000 }, { "olivedrab", 0x6b8e23 },
  { "orange", 0xffa500 }, { "orangered", 0xff4500 }, { "orchid", 0xda70d6 },
  { "palegoldenrod", 0xeee8aa }, { "palegreen", 0x98fb98 }, { "paleturquoise", 0xafeeee },
  { "palevioletred", 0xdb7093 }, { "papayawhip", 0xffefd5 }, { "peachpuff", 0xffdab9 },
  { "peru", 0xcd853f }, { "pink", 0xffc0cb }, { "plum", 0xdda0dd },
  { "powderblue", 0xb0e0e6 }, { "purple", 0x800080 }, { "rebeccapurple", 0x663399 },
  { "red", 0xff0000 }, { "rosybrown", 0xbc8f8f }, { "royalblue", 0x4169e1 },
  { "saddlebrown", 0x8b4513 }, { "salmon", 0xfa8072 }, { "sandybrown", 0xf4a460 },
  { "seagreen", 0x2e8b57 }, { "seashell", 0xfff5ee }, { "sienna", 0xa0522d },
  { "silver", 0xc0c0c0 }, { "skyblue", 0x87ceeb }, { "slateblue", 0x6a5acd },
  { "slategray", 0x708090 }, { "slategrey", 0x708090 }, { "snow", 0xfffafa },
  { "springgreen", 0x00ff7f }, { "steelblue", 0x4682b4 }, { "tan", 0xd2b48c },
  { "teal", 0x008080 }, { "thistle", 0xd8bfd8 }, { "tomato", 0xff6347 },
  { "turquoise", 0x40e0d0 }, { "violet", 0xee82ee }, { "wheat", 0xf5deb3 },
  { "white", 0xffffff }, { "whitesmoke", 0xf5f5f5 }, { "yellow", 0xffff00 },
  { "yellowgreen", 0x9acd32 },
};
/* clang-format on */

static int
compare_name (const void *name, const void *named)
{
  return strcmp (name, ((const Named *) named)->name);
}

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
  const Named *named = bsearch (lower, NAMES, G_N_ELEMENTS (NAMES), sizeof *NAMES, compare_name);

  if (named)
    for (int i = 0; i < 3; i++)
      rgba[i] = (named->rgb >> (16 - 8 * i) & 255) / 255.0;
  else if (g_str_equal (lower, "transparent"))
    rgba[3] = 0;
  else if (! (*lower == '#' ? parse_hex (lower + 1, rgba) : parse_function (lower, rgba)))
    return FALSE;

  *color = (ChiaroColor) { rgba[0], rgba[1], rgba[2], rgba[3] };
  return TRUE;
}
