#include "svg/xml.h"

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"

static gboolean
find_word (const char *words, const char *word, int (*compare) (const char *, const char *, gsize))
{
  gsize length = strlen (word);

  while (*words)
    {
      gsize n = strcspn (words, " \t\r\n");

      if (n == length && compare (words, word, n) == 0)
        return TRUE;
      words += MAX (n, 1);
    }

  return FALSE;
}

gboolean
chiaro_words_contain (const char *words, const char *word)
{
  return words && word && find_word (words, word, strncmp);
}

gboolean
chiaro_xml_is (const xmlNode *node, const char *names)
{
  return node && node->type == XML_ELEMENT_NODE &&
         (! node->ns || xmlStrEqual (node->ns->href, BAD_CAST SVG_NAMESPACE)) &&
         find_word (names, (const char *) node->name, g_ascii_strncasecmp);
}

static xmlAttr *
find_attribute (const xmlNode *element, const char *name, gboolean has_namespace)
{
  for (xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
    if ((attribute->ns != NULL) == has_namespace && xmlStrEqual (attribute->name, BAD_CAST name))
      return attribute;

  return NULL;
}

static const char *
get_value (const xmlAttr *attribute)
{
  if (! attribute)
    return NULL;

  return attribute->children && attribute->children->content
             ? (const char *) attribute->children->content
             : "";
}

const char *
chiaro_xml_get (const xmlNode *element, const char *name)
{
  return get_value (find_attribute (element, name, FALSE));
}

const char *
chiaro_xml_get_link (const xmlNode *element)
{
  const char *link = chiaro_xml_get (element, "href");

  return link ? link : get_value (find_attribute (element, "href", TRUE));
}

const char *
chiaro_xml_get_label (const xmlNode *element)
{
  const char *label = get_value (find_attribute (element, "label", TRUE));

  return label ? label : chiaro_xml_get (element, "id");
}

void
chiaro_xml_set (xmlNode *element, const char *name, const char *value)
{
  xmlSetNsProp (element, NULL, BAD_CAST name, BAD_CAST value);
}

void
chiaro_xml_set_numbers (xmlNode *element, const char *name, const double *numbers, int n)
{
  g_autoptr (GString) text = g_string_new (NULL);
  char                digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (int i = 0; i < n; i++)
    g_string_append_printf (text, i > 0 ? " %s" : "%s",
                            g_ascii_formatd (digits, sizeof digits, "%.12g", numbers[i]));
  if (g_str_has_suffix (name, "ransform"))
    g_string_append_c (g_string_prepend (text, "matrix("), ')');
  chiaro_xml_set (element, name, text->str);
}

void
chiaro_xml_set_link (xmlNode *element, const char *value)
{
  xmlAttr *old = find_attribute (element, "href", TRUE);

  chiaro_xml_set (element, "href", value);
  if (old)
    xmlRemoveProp (old);
}

xmlNode *
chiaro_xml_new (const xmlNode *model, const char *name)
{
  xmlNode *element = xmlNewDocNode (model->doc, NULL, BAD_CAST name, NULL);

  if (model->ns)
    xmlSetNs (element, xmlNewNs (element, model->ns->href, model->ns->prefix));

  return element;
}

xmlNode *
chiaro_xml_next (const xmlNode *node, const xmlNode *top)
{
  xmlNode *next = xmlFirstElementChild ((xmlNode *) node);

  for (; ! next && node != top; node = node->parent)
    next = xmlNextElementSibling ((xmlNode *) node);

  return next;
}

gboolean
chiaro_xml_fail (const xmlNode *element, GError **error, const char *format, ...)
{
  g_autofree char *reason = NULL;
  va_list          arguments;

  va_start (arguments, format);
  reason = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("Line %ld: %s"), xmlGetLineNo (element),
                      reason);
}
