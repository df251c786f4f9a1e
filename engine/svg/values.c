#include "svg/values.h"

#define SPACE " \t\r\n"

static const struct
{
  const char *name;
  double      px;
} UNITS[] = { { "", 1 },           { "px", 1 },         { "in", 96 }, { "cm", 96 / 2.54 },
              { "mm", 96 / 25.4 }, { "pt", 96 / 72.0 }, { "pc", 16 } };

double
chiaro_svg_length (const char *text, double whole, double usual)
{
  g_autofree char *unit = NULL;
  double           number;

  if (! text || g_str_equal (text, "auto"))
    return usual;
  if (chiaro_read_numbers (&text, &number, 1) == 0)
    return NAN;

  unit = g_strchomp (g_ascii_strdown (text, -1));
  for (gsize i = 0; i < G_N_ELEMENTS (UNITS); i++)
    if (g_str_equal (unit, UNITS[i].name))
      return number * UNITS[i].px;

  return g_str_equal (unit, "%") ? number * whole / 100 : NAN;
}

double
chiaro_svg_opacity (const char *text)
{
  return fmax (fmin (chiaro_svg_length (text, 1, 1), 1), 0);
}

gboolean
chiaro_svg_color (const char *text, ChiaroColor *color)
{
  g_autofree char *plain = g_strdup (text ? text : "black");

  /* Inkscape may add an ICC color, which the sRGB one stands in for. */
  if (strstr (plain, " icc-color("))
    *strstr (plain, " icc-color(") = '\0';
  return chiaro_color_parse (plain, color);
}

static gboolean
make_transform (const char *name, const double *v, int n, ChiaroMatrix *matrix)
{
  double angle = v[0] * G_PI / 180, c = cos (angle), s = sin (angle);

  if (g_str_equal (name, "matrix") && n == 6)
    *matrix = (ChiaroMatrix) { v[0], v[1], v[2], v[3], v[4], v[5] };
  else if (g_str_equal (name, "translate") && (n == 1 || n == 2))
    *matrix = (ChiaroMatrix) { 1, 0, 0, 1, v[0], v[1] };
  else if (g_str_equal (name, "scale") && (n == 1 || n == 2))
    *matrix = (ChiaroMatrix) { v[0], 0, 0, v[n - 1], 0, 0 };
  else if (g_str_equal (name, "rotate") && (n == 1 || n == 3))
    *matrix =
        (ChiaroMatrix) { c, s, -s, c, v[1] - c * v[1] + s * v[2], v[2] - s * v[1] - c * v[2] };
  else if (g_str_equal (name, "skewX") && n == 1)
    *matrix = (ChiaroMatrix) { 1, 0, tan (angle), 1, 0, 0 };
  else if (g_str_equal (name, "skewY") && n == 1)
    *matrix = (ChiaroMatrix) { 1, tan (angle), 0, 1, 0, 0 };
  else
    return FALSE;

  return TRUE;
}

gboolean
chiaro_svg_transform (const char *text, ChiaroMatrix *matrix)
{
  ChiaroMatrix all = CHIARO_IDENTITY, step;

  *matrix = all;
  while (text && *(text += strspn (text, SPACE ",")))
    {
      g_autofree char *name = g_strndup (text, strcspn (text, SPACE "("));
      double           numbers[6] = { 0 };
      int              n;

      text += strlen (name);
      text += strspn (text, SPACE);
      if (*text++ != '(')
        return FALSE;

      n = chiaro_read_numbers (&text, numbers, 6);
      text += strspn (text, SPACE);
      if (*text++ != ')' || ! make_transform (name, numbers, n, &step))
        return FALSE;
      all = chiaro_matrix_then (step, all);
    }

  *matrix = all;
  return TRUE;
}

gboolean
chiaro_svg_view_box (const char *text, ChiaroBox *box)
{
  double v[4];

  if (chiaro_read_numbers (&text, v, 4) < 4 || ! (v[0] + v[2] > v[0] && v[1] + v[3] > v[1]))
    return FALSE;

  *box = (ChiaroBox) { v[0], v[1], v[0] + v[2], v[1] + v[3] };
  return TRUE;
}

ChiaroMatrix
chiaro_svg_fit (ChiaroBox view, ChiaroBox port, const char *aspect)
{
  ChiaroMatrix stretch = chiaro_matrix_between (view, port);
  const char  *words = aspect ? aspect : "";
  double       scale = (strstr (words, "slice") ? fmax : fmin) (stretch.xx, stretch.yy);
  double       x = strstr (words, "xMin") ? 0 : strstr (words, "xMax") ? 1 : 0.5;
  double       y = strstr (words, "YMin") ? 0 : strstr (words, "YMax") ? 1 : 0.5;

  if (strstr (words, "none"))
    return stretch;

  return (
      ChiaroMatrix) { scale,
                      0,
                      0,
                      scale,
                      port.x0 - scale * view.x0 + x * (stretch.xx - scale) * (view.x1 - view.x0),
                      port.y0 - scale * view.y0 + y * (stretch.yy - scale) * (view.y1 - view.y0) };
}

static gboolean
append_in_px (const GMatchInfo *match, GString *result, gpointer data)
{
  g_autofree char *length = g_match_info_fetch (match, 0);
  char             digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (
      result, "%spx",
      g_ascii_formatd (digits, sizeof digits, "%.9g", chiaro_svg_length (length, 0, 0)));
  return FALSE;
}

char *
chiaro_svg_convert_units (const char *text)
{
  static GRegex   *lengths;
  g_autofree char *result = NULL;

  /* Addresses and strings are passed over. */
  if (g_once_init_enter (&lengths))
    g_once_init_leave (
        &lengths, g_regex_new ("(?:url\\([^)]*+|\"[^\"]*+\"|'[^']*+')(*SKIP)(*FAIL)|"
                               "(?<![^\\s:,(/])[-+]?(?:\\d++(?:\\.\\d++)?|\\.\\d++)(?:e[-+]?\\d++)?"
                               "(?:in|cm|mm|pt|pc)(?![^\\s;,)}/!])",
                               G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL));

  if (text)
    result = g_regex_replace_eval (lengths, text, -1, 0, 0, append_in_px, NULL, NULL);

  return g_strcmp0 (result, text) != 0 ? g_steal_pointer (&result) : NULL;
}
