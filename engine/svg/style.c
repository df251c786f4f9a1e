#include "svg/style.h"

#define SPACE " \t\r\n"

/* Ranks above any specificity. */
#define RANK_INLINE    (G_GINT64_CONSTANT (1) << 32)
#define RANK_IMPORTANT (G_GINT64_CONSTANT (1) << 33)

/* Its strings are in the styles' chunk. */
typedef struct
{
  const char *name, *value;
  gint64      rank;
  guint       order;
} Declaration;

typedef struct
{
  GPtrArray  *parts; /* each starts with its sign: `#`, `.`, `>`, a space, or `=` for a type */
  const char *key;   /* a class or id, with its sign, that every match has; or "" */
  int         specificity;
  GArray     *declarations;
} Rule;

typedef enum
{
  MATCHES,
  FAILS,
  FAILS_ABOVE /* and so would every ancestor, which keeps the search from being exponential */
} Outcome;

struct ChiaroStyles
{
  GStringChunk *strings;
  GHashTable   *rules;   /* from a selector's key to a GPtrArray of Rule */
  GHashTable   *winners; /* from an element to a GArray with a Declaration for each property */
  guint         n_declarations;
  gboolean      is_incomplete, has_unread_rules;
};

/* The first of `stops` that is outside strings and brackets, or else the end. */
static char *
find_outside (char *text, const char *stops)
{
  char quote = 0;

  for (int depth = 0; *text && (quote || depth > 0 || ! strchr (stops, *text)); text++)
    if (*text == '\\' && text[1])
      text++;
    else if (quote)
      quote = (char) (*text == quote ? 0 : quote);
    else if (*text == '"' || *text == '\'')
      quote = *text;
    else
      depth += (*text == '(' || *text == '{') - (depth > 0 && (*text == ')' || *text == '}'));

  return text;
}

/* Ends the text at that place, and moves on past it. Returns the part before. */
static char *
take_until (char **text, const char *stops)
{
  char *start = *text, *end = find_outside (start, stops);

  *text = *end ? end + 1 : end;
  *end = '\0';
  return start;
}

static char *
copy_without_comments (const char *text)
{
  char *copy = g_strdup (text);

  for (char *start = copy; (start = strstr (start, "/*"));)
    {
      char *end = strstr (start + 2, "*/");

      memset (start, ' ', end ? (gsize) (end + 2 - start) : strlen (start));
      start = end ? end : start;
    }

  return copy;
}

static GArray *
read_declarations (ChiaroStyles *styles, char *text)
{
  GArray *declarations = g_array_new (FALSE, FALSE, sizeof (Declaration));

  while (*text)
    {
      char            *rest = take_until (&text, ";");
      g_autofree char *name = g_strstrip (g_ascii_strdown (take_until (&rest, ":"), -1));
      char            *value = g_strstrip (take_until (&rest, "!"));
      Declaration      declaration = { g_string_chunk_insert_const (styles->strings, name),
                                       g_string_chunk_insert_const (styles->strings, value),
                                  *rest ? RANK_IMPORTANT : 0, styles->n_declarations++ };

      if (*value)
        g_array_append_val (declarations, declaration);
    }

  return declarations;
}

static gsize
measure_name (const char *text)
{
  gsize n = 0;

  while (g_ascii_isalnum (text[n]) || text[n] == '-' || text[n] == '_' || (guchar) text[n] >= 128)
    n++;

  return n;
}

/* Returns what follows the part, or NULL if there is none. */
static const char *
read_part (const char *text, Rule *rule)
{
  GPtrArray *parts = rule->parts;
  gsize      n = strspn (text, SPACE ">");
  gboolean   has_sign = *text == '#' || *text == '.';

  if (n > 0)
    {
      g_ptr_array_add (parts, g_strdup (memchr (text, '>', n) ? ">" : " "));
      rule->key = "";
      return text + n;
    }
  if (*text == '*')
    return text + 1;

  n = measure_name (text + has_sign);
  if (n == 0)
    return NULL;

  g_ptr_array_add (parts,
                   g_strdup_printf ("%c%.*s", has_sign ? *text : '=', (int) n, text + has_sign));
  rule->specificity += *text == '#' ? 1 << 20 : has_sign ? 1 << 10 : 1;
  if (has_sign)
    rule->key = parts->pdata[parts->len - 1];

  return text + has_sign + n;
}

/* Only types, classes and ids, joined by spaces and `>`. FALSE for any other kind of selector. */
static gboolean
read_selector (const char *text, Rule *rule)
{
  if (! *text)
    return FALSE;

  /* The limit keeps the specificity's three counts apart. */
  while (text && *text && rule->parts->len < 1 << 10)
    text = read_part (text, rule);

  return text && ! *text;
}

static gboolean
has_part (const xmlNode *element, const char *part)
{
  if (*part == '=')
    return xmlStrEqual (element->name, BAD_CAST part + 1);

  return chiaro_words_contain (chiaro_xml_get (element, *part == '#' ? "id" : "class"), part + 1);
}

/* Against the first `n` parts. */
static Outcome
match (char *const *parts, int n, const xmlNode *element)
{
  Outcome outcome = FAILS;

  if (element->type != XML_ELEMENT_NODE)
    return FAILS_ABOVE;

  for (; n > 0 && ! strchr (" >", *parts[n - 1]); n--)
    if (! has_part (element, parts[n - 1]))
      return FAILS;

  if (n == 0)
    return MATCHES;
  if (*parts[n - 1] == '>')
    return match (parts, n - 1, element->parent);

  for (; outcome == FAILS; element = element->parent)
    outcome = match (parts, n - 1, element->parent);

  return outcome;
}

static void
free_rule (gpointer data)
{
  Rule *rule = data;

  g_ptr_array_unref (rule->parts);
  g_array_unref (rule->declarations);
  g_free (rule);
}

static void
add_rules (ChiaroStyles *styles, char *selectors, char *block)
{
  gboolean           matters = strstr (block, "url(#") || strstr (block, "stop-");
  gboolean           is_at_rule = *selectors == '@';
  g_autoptr (GArray) declarations = read_declarations (styles, block);

  while (*selectors)
    {
      Rule      *rule = g_new (Rule, 1);
      GPtrArray *alike;

      *rule = (Rule) { g_ptr_array_new_with_free_func (g_free), "", 0, g_array_ref (declarations) };
      if (! read_selector (g_strstrip (take_until (&selectors, ",")), rule))
        {
          styles->is_incomplete |= matters;
          styles->has_unread_rules |= ! is_at_rule;
          free_rule (rule);
          continue;
        }

      alike = g_hash_table_lookup (styles->rules, rule->key);
      if (! alike)
        {
          alike = g_ptr_array_new_with_free_func (free_rule);
          g_hash_table_insert (styles->rules, g_strdup (rule->key), alike);
        }
      g_ptr_array_add (alike, rule);
    }
}

static void
read_sheet (ChiaroStyles *styles, const xmlNode *element)
{
  xmlChar         *content = xmlNodeGetContent (element);
  g_autofree char *copy = copy_without_comments (content ? (const char *) content : "");

  xmlFree (content);
  for (char *text = copy; *text;)
    {
      gboolean has_block = *find_outside (text, "{;") == '{';
      char    *head = g_strchug (take_until (&text, "{;"));

      styles->is_incomplete |= g_str_has_prefix (head, "@import");
      if (has_block)
        add_rules (styles, head, take_until (&text, "}"));
    }
}

ChiaroStyles *
chiaro_styles_new (const xmlNode *root)
{
  ChiaroStyles *styles = g_new0 (ChiaroStyles, 1);

  styles->strings = g_string_chunk_new (4096);
  styles->rules =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  styles->winners = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

  for (const xmlNode *node = root->prev; node; node = node->prev)
    styles->is_incomplete |=
        node->type == XML_PI_NODE && xmlStrEqual (node->name, BAD_CAST "xml-stylesheet");
  for (const xmlNode *element = root; element; element = chiaro_xml_next (element, root))
    if (chiaro_xml_is (element, "style"))
      read_sheet (styles, element);

  return styles;
}

void
chiaro_styles_free (ChiaroStyles *styles)
{
  g_hash_table_unref (styles->winners);
  g_hash_table_unref (styles->rules);
  g_string_chunk_free (styles->strings);
  g_free (styles);
}

gboolean
chiaro_styles_are_incomplete (const ChiaroStyles *styles)
{
  return styles->is_incomplete;
}

gboolean
chiaro_styles_have_unread_rules (const ChiaroStyles *styles)
{
  return styles->has_unread_rules;
}

static Declaration *
find_declaration (const GArray *declarations, const char *name)
{
  for (guint i = 0; i < declarations->len; i++)
    if (g_str_equal (g_array_index (declarations, Declaration, i).name, name))
      return &g_array_index (declarations, Declaration, i);

  return NULL;
}

static void
offer (GArray *winners, const GArray *declarations, gint64 rank)
{
  for (guint i = 0; i < declarations->len; i++)
    {
      Declaration  challenger = g_array_index (declarations, Declaration, i);
      Declaration *winner = find_declaration (winners, challenger.name);

      challenger.rank += rank;
      if (! winner)
        g_array_append_val (winners, challenger);
      else if (challenger.rank != winner->rank ? challenger.rank > winner->rank
                                               : challenger.order > winner->order)
        *winner = challenger;
    }
}

static void
offer_rules (const ChiaroStyles *styles,
             const xmlNode      *element,
             const char         *sign,
             const char         *name,
             GArray             *winners)
{
  g_autofree char *key = g_strconcat (sign, name, NULL);
  const GPtrArray *rules = g_hash_table_lookup (styles->rules, key);

  for (guint i = 0; rules && i < rules->len; i++)
    {
      const Rule *rule = rules->pdata[i];

      if (match ((char **) rule->parts->pdata, (int) rule->parts->len, element) == MATCHES)
        offer (winners, rule->declarations, rule->specificity);
    }
}

static GArray *
cascade (ChiaroStyles *styles, const xmlNode *element)
{
  GArray     *winners = g_array_new (FALSE, FALSE, sizeof (Declaration));
  const char *classes = chiaro_xml_get (element, "class"),
             *style = chiaro_xml_get (element, "style");
  g_auto (GStrv)     names = g_strsplit_set (classes ? classes : "", " \t\r\n", -1);
  g_autofree char   *text = copy_without_comments (style ? style : "");
  g_autoptr (GArray) own = read_declarations (styles, text);

  offer_rules (styles, element, "", NULL, winners);
  offer_rules (styles, element, "#", chiaro_xml_get (element, "id"), winners);
  for (char **name = names; *name; name++)
    offer_rules (styles, element, ".", *name, winners);
  offer (winners, own, RANK_INLINE);

  return winners;
}

const char *
chiaro_styles_get_css (ChiaroStyles *styles, const xmlNode *element, const char *name)
{
  GArray            *winners = g_hash_table_lookup (styles->winners, element);
  const Declaration *winner;

  if (! winners)
    {
      winners = cascade (styles, element);
      g_hash_table_insert (styles->winners, (gpointer) element, winners);
    }
  winner = find_declaration (winners, name);

  return winner ? winner->value : NULL;
}

const char *
chiaro_styles_get (ChiaroStyles *styles, const xmlNode *element, const char *name)
{
  const char      *value = chiaro_styles_get_css (styles, element, name);
  g_autofree char *attribute = value ? NULL : g_strdup (chiaro_xml_get (element, name));

  return attribute ? g_string_chunk_insert_const (styles->strings, g_strstrip (attribute)) : value;
}

const char *
chiaro_styles_resolve (ChiaroStyles  *styles,
                       const xmlNode *element,
                       const char    *name,
                       gboolean       is_inherited)
{
  for (; element->type == XML_ELEMENT_NODE; element = element->parent)
    {
      const char *value = chiaro_styles_get (styles, element, name);

      if (value ? ! g_str_equal (value, "inherit") : ! is_inherited)
        return value;
    }

  return NULL;
}
