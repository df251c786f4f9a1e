#include "svg/selector.h"

#define SPACE " \t\r\n"

typedef enum
{
  MATCHES,
  FAILS,
  FAILS_ABOVE /* and so would every ancestor, which keeps the search from being exponential */
} Outcome;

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
read_part (const char *text, ChiaroSelector *selector, GPtrArray *parts)
{
  gsize    n = strspn (text, SPACE ">");
  gboolean has_sign = *text == '#' || *text == '.';

  if (n > 0)
    {
      g_ptr_array_add (parts, g_strdup (memchr (text, '>', n) ? ">" : " "));
      selector->key = "";
      return text + n;
    }
  if (*text == '*')
    return text + 1;

  n = measure_name (text + has_sign);
  if (n == 0)
    return NULL;

  g_ptr_array_add (parts,
                   g_strdup_printf ("%c%.*s", has_sign ? *text : '=', (int) n, text + has_sign));
  selector->specificity += *text == '#' ? 1 << 20 : has_sign ? 1 << 10 : 1;
  if (has_sign)
    selector->key = parts->pdata[parts->len - 1];

  return text + has_sign + n;
}

ChiaroSelector *
chiaro_selector_new (const char *text)
{
  g_autofree char      *stripped = g_strstrip (g_strdup (text));
  g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func (g_free);
  ChiaroSelector        selector = { .key = "" };

  /* The limit keeps the specificity's three counts apart. */
  for (text = stripped; text && *text && parts->len < 1 << 10;)
    text = read_part (text, &selector, parts);
  if (! text || *text || ! *stripped)
    return NULL;

  selector.n_parts = (int) parts->len;
  g_ptr_array_add (parts, NULL);
  selector.parts = (GStrv) g_ptr_array_steal (parts, NULL);

  return g_memdup2 (&selector, sizeof selector);
}

void
chiaro_selector_free (ChiaroSelector *selector)
{
  g_strfreev (selector->parts);
  g_free (selector);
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

gboolean
chiaro_selector_matches (const ChiaroSelector *selector, const xmlNode *element)
{
  return match (selector->parts, selector->n_parts, element) == MATCHES;
}
