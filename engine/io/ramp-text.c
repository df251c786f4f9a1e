/* The stops of a CSS gradient, where the hint between two stops may also name GIMP's easing and
 * coloring. Each pair of neighboring stops is one segment.
 *
 * Colors mix as in CSS unless a hint says otherwise. Saved filters hold GIMP's gradients without
 * such hints, but always in one form that is not CSS, which therefore mixes as GIMP does. */
#include "chiaro-edit.h"
#include "color/ramp.h"
#include "io/ramp-json.h"

/* Chosen: a gradient of the most segments, with every number at its longest. */
#define MAX_LENGTH 4000000

#define SPACES " \t\r\n\f\v"

static const ChiaroOption *
list_choices (const char *name)
{
  return chiaro_parameters_find (chiaro_segment_parameters, name)->choices;
}

static gboolean
parse_choice (const char *word, const char *name, int *choice)
{
  return chiaro_parameter_from_text (chiaro_parameters_find (chiaro_segment_parameters, name), word,
                                     choice, NULL);
}

/* Cuts at the separators that are outside brackets, and leaves out what is blank. */
static GPtrArray *
split (const char *text, const char *separators)
{
  GPtrArray  *parts = g_ptr_array_new_with_free_func (g_free);
  const char *start = text;
  int         depth = 0;

  do
    {
      depth += (*text == '(') - (*text == ')');
      if (*text && (depth > 0 || ! strchr (separators, *text)))
        continue;
      if (start + strspn (start, SPACES) < text)
        g_ptr_array_add (parts, g_strstrip (g_strndup (start, text - start)));
      start = text + 1;
    }
  while (*text++);

  return parts;
}

static gboolean
parse_number (const char *word, double *number)
{
  char  *end;
  double value = g_ascii_strtod (word, &end);

  if (end == word || ! isfinite (value) || (*end && ! g_str_equal (end, "%")))
    return FALSE;

  *number = *end ? value / 100 : value;
  return TRUE;
}

/* Only "color(srgb r g b / a)" can be outside the gamut. */
static gboolean
parse_color (const char *word, ChiaroColor *color)
{
  g_autofree char      *inside = NULL;
  g_autoptr (GPtrArray) words = NULL;
  double                rgba[4] = { [3] = 1 };

  if (! g_str_has_prefix (word, "color(") || ! g_str_has_suffix (word, ")"))
    return chiaro_color_parse (word, color);

  inside = g_strndup (word + strlen ("color("), strlen (word) - strlen ("color()"));
  words = split (inside, SPACES "/");
  if (words->len < 4 || words->len > 5 || ! g_str_equal (words->pdata[0], "srgb"))
    return FALSE;
  for (guint i = 1; i < words->len; i++)
    if (! parse_number (words->pdata[i], &rgba[i - 1]))
      return FALSE;

  *color = (ChiaroColor) { rgba[0], rgba[1], rgba[2], rgba[3] };
  return TRUE;
}

static gboolean
has_stored_form (const GPtrArray *words)
{
  const char *color = words->pdata[0];

  return words->len == 2 && ! g_str_has_suffix (words->pdata[1], "%") &&
         (*color == '#' ? strlen (color) >= strlen ("#rrggbb")
                        : g_str_has_prefix (color, "color("));
}

static gboolean
parse_stop (const GPtrArray *words, GArray *stops)
{
  ChiaroRampStop stop = {
    .at = NAN, .middle = NAN, .coloring = CHIARO_NO_COLORING, .is_stored = has_stored_form (words)
  };

  if (words->len > 3 || ! parse_color (words->pdata[0], &stop.color))
    return FALSE;

  for (guint i = 1; i < MAX (words->len, 2); i++)
    {
      if (i < words->len && ! parse_number (words->pdata[i], &stop.at))
        return FALSE;
      g_array_append_val (stops, stop);
    }

  return TRUE;
}

static gboolean
parse_hint (const GPtrArray *words, ChiaroRampStop *stop)
{
  if (stop->has_hint)
    return FALSE;

  for (guint i = 0; i < words->len; i++)
    if (! parse_choice (words->pdata[i], "easing", &stop->easing) &&
        ! parse_choice (words->pdata[i], "coloring", &stop->coloring) &&
        ! (isnan (stop->middle) && parse_number (words->pdata[i], &stop->middle)))
      return FALSE;

  stop->has_hint = TRUE;
  return TRUE;
}

static gboolean
parse_items (const GPtrArray *items, GArray *stops, GError **error)
{
  if (items->len == 0)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The ramp has no colors."));

  for (guint i = 0; i < items->len; i++)
    {
      g_autoptr (GPtrArray) words = split (items->pdata[i], SPACES);
      g_autofree char      *shown = g_utf8_make_valid (items->pdata[i], -1);

      if (! parse_stop (words, stops) &&
          ! (i > 0 && i + 1 < items->len &&
             parse_hint (words, &g_array_index (stops, ChiaroRampStop, stops->len - 1))))
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("“%s” is not a color or a blend between two (item %u of the ramp)."),
                            shown, i + 1);
    }

  return TRUE;
}

/* Spreads the stops that have no position evenly between those that have. */
static gboolean
place_stops (ChiaroRampStop *stops, guint n, GError **error)
{
  if (isnan (stops[0].at))
    stops[0].at = 0;
  if (isnan (stops[n - 1].at))
    stops[n - 1].at = 1;

  for (guint i = 0, last = 0; i < n; i++)
    {
      double least = i > 0 ? stops[last].at : 0;

      if (isnan (stops[i].at))
        continue;
      if (stops[i].at < least || stops[i].at > 1)
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("Stop %u of the ramp is at %g%%, but must be from %g%% to 100%%."),
                            i + 1, 100 * stops[i].at, 100 * least);
      for (guint k = last + 1; k < i; k++)
        stops[k].at = least + (stops[i].at - least) * (k - last) / (i - last);
      last = i;
    }

  return TRUE;
}

static void
add_segment (GArray *segments, ChiaroRampStop left, ChiaroRampStop right, gboolean is_css)
{
  ChiaroSegment segment = { .left = left.at,
                            .middle = isnan (left.middle) ? (left.at + right.at) / 2 : left.middle,
                            .right = right.at,
                            .left_color = left.color,
                            .right_color = right.color,
                            .easing = left.easing,
                            .coloring = left.coloring };

  if (left.coloring == CHIARO_NO_COLORING)
    segment.coloring = is_css && chiaro_segment_fades (&segment) ? CHIARO_COLORING_PREMULTIPLIED
                                                                 : CHIARO_COLORING_RGB;
  g_array_append_val (segments, segment);
}

ChiaroRamp *
chiaro_ramp_join_stops (const ChiaroRampStop *stops, guint n, GError **error)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (ChiaroSegment));
  gboolean           is_css = FALSE;

  for (guint i = 0; i < n; i++)
    is_css |= ! stops[i].is_stored;

  if (stops[0].at > 0)
    add_segment (segments, (ChiaroRampStop) { .color = stops[0].color, .middle = NAN }, stops[0],
                 is_css);
  for (guint i = 0; i + 1 < n; i++)
    add_segment (segments, stops[i], stops[i + 1], is_css);
  if (stops[n - 1].at < 1)
    add_segment (segments, stops[n - 1], (ChiaroRampStop) { .color = stops[n - 1].color, .at = 1 },
                 is_css);

  return chiaro_ramp_new ((const ChiaroSegment *) segments->data, segments->len, error);
}

ChiaroRamp *
chiaro_ramp_from_text (const char *text, GError **error)
{
  g_autoptr (GArray)    stops = g_array_new (FALSE, FALSE, sizeof (ChiaroRampStop));
  g_autofree char      *lower = NULL;
  g_autoptr (GPtrArray) items = NULL;

  if (strlen (text) > MAX_LENGTH)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT, _ ("The ramp is over %d bytes long."), MAX_LENGTH);
      return NULL;
    }

  lower = g_ascii_strdown (text, -1);
  items = split (lower, ",;");

  return parse_items (items, stops, error) &&
                 place_stops ((ChiaroRampStop *) stops->data, stops->len, error)
             ? chiaro_ramp_join_stops ((const ChiaroRampStop *) stops->data, stops->len, error)
             : NULL;
}

/* With as few digits as read back the same. */
static void
write_number (GString *text, double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char                     digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (digits, sizeof digits, formats[i], number), NULL) ==
        number)
      break;
  g_string_append_printf (text, " %s", digits);
}

static void
write_stop (GString *text, ChiaroColor color, double at)
{
  double   rgba[4] = { color.r, color.g, color.b, color.a };
  int      n = color.a == 1 ? 3 : 4;
  gboolean is_bytes = TRUE;

  for (int i = 0; i < n; i++)
    is_bytes &= round (CLAMP (rgba[i], 0, 1) * 255) / 255 == rgba[i];

  g_string_append (text, text->len > 0 ? ", " : "");
  g_string_append (text, is_bytes ? "#" : "color(srgb");
  for (int i = 0; i < n; i++)
    if (is_bytes)
      g_string_append_printf (text, "%02x", (guint) round (rgba[i] * 255));
    else
      write_number (g_string_append (text, i == 3 ? " /" : ""), rgba[i]);
  write_number (g_string_append (text, is_bytes ? "" : ")"), at);
}

static void
write_hint (GString *text, const ChiaroSegment *segment)
{
  gsize start = text->len;

  if (segment->middle != (segment->left + segment->right) / 2)
    write_number (text, segment->middle);
  if (segment->easing != CHIARO_EASING_LINEAR)
    g_string_append_printf (text, " %s",
                            chiaro_options_find_name (list_choices ("easing"), segment->easing));
  if (segment->coloring != CHIARO_COLORING_RGB || chiaro_segment_fades (segment))
    g_string_append_printf (
        text, " %s", chiaro_options_find_name (list_choices ("coloring"), segment->coloring));
  if (text->len > start)
    g_string_insert_c (text, (gssize) start, ',');
}

char *
chiaro_ramp_to_text (const ChiaroRamp *ramp)
{
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < ramp->n_segments; i++)
    {
      const ChiaroSegment *segment = &ramp->segments[i];

      if (i == 0 || ! chiaro_color_equal (segment[-1].right_color, segment->left_color))
        write_stop (text, segment->left_color, segment->left);
      write_hint (text, segment);
      write_stop (text, segment->right_color, segment->right);
    }

  return g_string_free (text, FALSE);
}
