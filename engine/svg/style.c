#include "svg/style.h"

#include "svg/selector.h"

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
  ChiaroSelector *selector;
  GArray         *declarations;
} Rule;

struct ChiaroStyles
{
  GStringChunk *strings;
  GHashTable   *rules;   /* from a selector's key to a GPtrArray of Rule */
  GHashTable   *winners; /* from an element to a GArray with a Declaration for each property */
  guint         n_declarations;
  gboolean      is_incomplete;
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

static void
free_rule (gpointer data)
{
  Rule *rule = data;

  chiaro_selector_free (rule->selector);
  g_array_unref (rule->declarations);
  g_free (rule);
}

static void
add_rules (ChiaroStyles *styles, char *selectors, char *block)
{
  gboolean           matters = strstr (block, "url(#") || strstr (block, "stop-");
  g_autoptr (GArray) declarations = read_declarations (styles, block);

  while (*selectors)
    {
      ChiaroSelector *selector = chiaro_selector_new (take_until (&selectors, ","));
      GPtrArray      *alike;

      styles->is_incomplete |= ! selector && matters;
      if (! selector)
        continue;

      alike = g_hash_table_lookup (styles->rules, selector->key);
      if (! alike)
        {
          alike = g_ptr_array_new_with_free_func (free_rule);
          g_hash_table_insert (styles->rules, g_strdup (selector->key), alike);
        }
      g_ptr_array_add (alike,
                       g_memdup2 (&(Rule) { selector, g_array_ref (declarations) }, sizeof (Rule)));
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

      if (chiaro_selector_matches (rule->selector, element))
        offer (winners, rule->declarations, rule->selector->specificity);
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
