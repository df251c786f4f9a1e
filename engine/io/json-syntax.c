/* json-glib blames the token before a fault, which may be lines away, and lets the last of two
 * equal keys win. So the text is walked once beforehand, without building anything. */
#include "io/json-syntax.h"

#include "base/memory.h"
#include "io/svg-path.h"
#include "io/text.h"

/* Derived: the largest tensor mesh has 2,000,000, and json-glib takes over 100 bytes for each. */
#define MAX_VALUES 10000000

/* Chosen: within json-glib's limit, and far beyond that on a scene's groups, which names the
 * object. */
#define MAX_DEPTH 1000

/* In bytes. Derived: a shorter text cannot pass the limits on shapes and anchors, so its paths are
 * not read twice to count them. */
#define LONG_TEXT 3000000

/* Chosen: about what a value takes in json-glib, and an anchor that is a stroke of its own. */
#define BYTES_PER_VALUE  200
#define BYTES_PER_ANCHOR 120

#define DIGITS "0123456789"

typedef struct
{
  const char *text, *at;
  gsize       n_values;
  GError    **error;
  gboolean    counts_paths, is_one_scene;
  gsize       n_paths, n_anchors;
} Walker;

static gboolean walk_value (Walker *walker, int depth);

static gboolean
fail_at (Walker *walker, const char *place, const char *cause)
{
  const char *line_start = walker->text;
  int         line = 1;

  for (const char *c = walker->text; c < place; c++)
    if (*c == '\n' || (*c == '\r' && c[1] != '\n'))
      {
        line_start = c + 1;
        line++;
      }

  return chiaro_fail (walker->error, CHIARO_ERROR_INVALID,
                      _ ("The text is not valid JSON at line %d, column %d: %s"), line,
                      (int) g_utf8_pointer_to_offset (line_start, place) + 1, cause);
}

/* `wanted` says what belongs at the walker's place. A common slip is named instead. */
static gboolean
fail_here (Walker *walker, const char *wanted)
{
  const char *at = walker->at;

  if (! *at)
    wanted = _ ("The text ends too early.");
  else if (g_str_has_prefix (at, "/*"))
    wanted = _ ("This comment is never closed.");
  else if (g_str_has_prefix (at, "//"))
    wanted = _ ("JSON has no // comments.");
  else if (g_unichar_isspace (g_utf8_get_char (at)))
    wanted = _ ("This is a special kind of space. Type a plain one.");
  else if (g_utf8_strchr ("“”„‘’", -1, g_utf8_get_char (at)))
    wanted = _ ("Quotes must be straight, not curly.");

  return fail_at (walker, at, wanted);
}

static void
skip_blanks (Walker *walker)
{
  for (;;)
    {
      const char *end;

      walker->at += strspn (walker->at, " \t\r\n");
      end = walker->at[0] == '/' && walker->at[1] == '*' ? strstr (walker->at + 2, "*/") : NULL;
      if (! end)
        return;
      walker->at = end + 2;
    }
}

/* Steps over one of `marks`, if that comes next. */
static gboolean
take (Walker *walker, const char *marks)
{
  gboolean is_next = *walker->at && strchr (marks, *walker->at);

  walker->at += is_next;
  return is_next;
}

static gboolean
take_digits (Walker *walker)
{
  gsize n_digits = strspn (walker->at, DIGITS);

  walker->at += n_digits;
  return n_digits > 0;
}

static gboolean
walk_number (Walker *walker)
{
  const char *start = walker->at;
  gboolean    is_valid;

  take (walker, "-");
  is_valid = take (walker, "0") || take_digits (walker);
  if (is_valid && take (walker, "."))
    is_valid = take_digits (walker);
  if (is_valid && take (walker, "eE"))
    {
      take (walker, "+-");
      is_valid = take_digits (walker);
    }

  return (is_valid && ! g_ascii_isalnum (*walker->at)) ||
         fail_at (walker, start, _ ("A number is written as 12, -0.5 or 1e3, with no unit."));
}

static gboolean
walk_string (Walker *walker)
{
  const char *start = walker->at++;

  for (; *walker->at != *start; walker->at++)
    if (! *walker->at || *walker->at == '\n')
      return fail_at (walker, start, _ ("This quote is not closed on its line."));
    else if (*walker->at == '\\' && walker->at[1])
      walker->at++;

  walker->at++;
  return TRUE;
}

static gboolean
starts_string (const Walker *walker)
{
  return *walker->at == '"' || *walker->at == '\'';
}

/* With its colon. `keys` has those that came before it. */
static gboolean
walk_key (Walker *walker, GHashTable *keys)
{
  const char *start = walker->at;
  char       *key;

  if (! starts_string (walker))
    return fail_here (walker, _ ("A key in quotes must come here."));
  if (! walk_string (walker))
    return FALSE;

  key = g_strndup (start + 1, walker->at - start - 2);
  if (! g_hash_table_add (keys, key))
    {
      g_autofree char *cause = g_strdup_printf (_ ("The key “%s” is given twice."), key);

      return fail_at (walker, start, cause);
    }

  skip_blanks (walker);
  return take (walker, ":") || fail_here (walker, _ ("A colon must follow the key."));
}

/* `key` is where the key of the value that comes next began. */
static gboolean
count_path (Walker *walker, const char *key)
{
  skip_blanks (walker);
  if (! walker->counts_paths || strncmp (key, "\"path\"", strlen ("\"path\"")) != 0 ||
      *walker->at != '"')
    return TRUE;

  walker->n_paths++;
  walker->n_anchors += chiaro_svg_path_count_anchors (walker->at + 1);
  return ! walker->is_one_scene ||
         chiaro_check_counts (walker->n_paths, walker->n_anchors, walker->error);
}

/* An object or a list, from its opening bracket. */
static gboolean
walk_members (Walker *walker, int depth)
{
  g_autoptr (GHashTable) keys =
      *walker->at == '{' ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) : NULL;
  const char *end = keys ? "}" : "]";

  if (depth > MAX_DEPTH)
    return fail_here (walker, _ ("Too many brackets are open."));

  walker->at++;
  skip_blanks (walker);
  while (! take (walker, end))
    {
      const char *key = walker->at, *comma;

      if ((keys && ! (walk_key (walker, keys) && count_path (walker, key))) ||
          ! walk_value (walker, depth + 1))
        return FALSE;

      skip_blanks (walker);
      comma = walker->at;
      if (take (walker, end))
        break;
      if (! take (walker, ","))
        return fail_here (walker, keys ? _ ("A comma or } must come here.")
                                       : _ ("A comma or ] must come here."));
      skip_blanks (walker);
      if (*walker->at == *end)
        return fail_at (walker, comma, _ ("The last item must have no comma after it."));
    }

  return TRUE;
}

static gboolean
walk_value (Walker *walker, int depth)
{
  static const char *const words[] = { "true", "false", "null" };

  if (++walker->n_values > MAX_VALUES)
    return chiaro_fail (
        walker->error, CHIARO_ERROR_LIMIT,
        _ ("The scene has more than %d values. Split the drawing into several files."), MAX_VALUES);

  skip_blanks (walker);
  if (*walker->at == '{' || *walker->at == '[')
    return walk_members (walker, depth);
  if (starts_string (walker))
    return walk_string (walker);
  if (*walker->at && strchr ("+-." DIGITS, *walker->at))
    return walk_number (walker);

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (strncmp (walker->at, words[i], strlen (words[i])) == 0)
      {
        walker->at += strlen (words[i]);
        return TRUE;
      }

  return fail_here (walker,
                    _ ("A value must come here: a number, text in quotes, true, false or null."));
}

gboolean
chiaro_json_check_syntax (const char *text, gboolean is_one_scene, GError **error)
{
  gsize  length = strlen (text);
  Walker walker = { text, text, 0, error, length > LONG_TEXT, is_one_scene, 0, 0 };

  skip_blanks (&walker);
  if (*walker.at && ! walk_value (&walker, 0))
    return FALSE;

  skip_blanks (&walker);
  if (*walker.at)
    return fail_here (&walker, _ ("A scene is one JSON object, but more follows."));

  return chiaro_memory_check ((double) (3 * length + BYTES_PER_VALUE * walker.n_values +
                                        BYTES_PER_ANCHOR * walker.n_anchors),
                              error);
}

gboolean
chiaro_json_parse_text (const char *text,
                        gsize       length,
                        gboolean    is_one_scene,
                        JsonNode  **root,
                        GError    **error)
{
  g_autofree char       *utf8 = chiaro_text_decode (text, length, error);
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError)     syntax = NULL;

  if (! utf8 || ! chiaro_json_check_syntax (utf8, is_one_scene, error))
    return FALSE;

  if (! json_parser_load_from_data (parser, utf8, -1, &syntax))
    {
      const char *message = syntax->message;

      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The text is not valid JSON: %s"),
                   g_str_has_prefix (message, "<data>:") ? message + strlen ("<data>:") : message);
      return FALSE;
    }

  *root = json_parser_steal_root (parser);
  return TRUE;
}
