/* From a file to a tree, with libxml2.
 *
 * Entities that name other files are declared empty, and no external DTD is read. What the others
 * expand to is counted before libxml2 expands them, as its own limits differ between releases
 * and would also refuse a large embedded picture. */
#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include "base/memory.h"
#include "io/text.h"
#include "svg/xml.h"

/* Chosen: as much as a file may hold uncompressed. */
#define MAX_INFLATED_MEGABYTES 256

/* Chosen: editors use entities for namespaces and styles, which take far less. */
#define MAX_EXPANDED_MEGABYTES 16
#define MAX_ENTITY_DEPTH       16

/* Of elements: what GIMP's loader takes. */
#define MAX_DEPTH 256

/* Tags and attributes. Chosen: the largest mesh has 2,000,000, and each takes some 200 bytes. */
#define MAX_PARTS 5000000

/* Chosen: about what libxml2 takes for an attribute, in the drawing and in the copy that is
 * written. */
#define BYTES_PER_PART 600

typedef struct
{
  xmlParserCtxt *parser;
  gssize         room;  /* bytes that entities may still expand to */
  int            depth; /* elements that are open */
  GError        *error;
} Parsing;

/* As for chiaro_xml_read(). */
typedef struct
{
  const char *roots, *refusal;
} Expected;

static GBytes *
inflate (GBytes *packed, GError **error)
{
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GInputStream)      source = g_memory_input_stream_new_from_bytes (packed);
  g_autoptr (GInputStream)      stream = g_converter_input_stream_new (source, G_CONVERTER (gzip));
  g_autoptr (GByteArray)        bytes = g_byte_array_new ();
  guint8                        block[65536];
  gssize                        n_read;

  while ((n_read = g_input_stream_read (stream, block, sizeof block, NULL, NULL)) > 0 &&
         bytes->len <= MAX_INFLATED_MEGABYTES << 20)
    if (! chiaro_bytes_append (bytes, block, n_read, error))
      return NULL;

  if (n_read == 0)
    return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));

  if (n_read < 0)
    chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The compressed data is damaged or cut short."));
  else
    chiaro_fail (
        error, CHIARO_ERROR_LIMIT,
        _ ("Uncompressed, the file is larger than %d MB. Split the drawing into several files."),
        MAX_INFLATED_MEGABYTES);
  return NULL;
}

static void
declare_entity (void          *parser,
                const xmlChar *name,
                int            type,
                const xmlChar *public_id,
                const xmlChar *system_id,
                xmlChar       *content)
{
  gboolean is_parameter =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;

  xmlSAX2EntityDecl (parser, name,
                     is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                     NULL, NULL, content && ! is_parameter ? content : BAD_CAST "");
}

static void
charge (Parsing *parsing, const xmlEntity *entity, int depth)
{
  const char *text = entity && entity->content ? (const char *) entity->content : "";

  parsing->room -= depth > MAX_ENTITY_DEPTH ? parsing->room + 1 : (gssize) strlen (text) + 1;
  for (; parsing->room >= 0 && (text = strchr (text, '&')); text++)
    {
      g_autofree char *name = g_strndup (text + 1, strcspn (text + 1, ";&"));

      charge (parsing, xmlGetDocEntity (parsing->parser->myDoc, BAD_CAST name), depth + 1);
    }
}

static xmlEntity *
get_entity (void *parser, const xmlChar *name)
{
  Parsing   *parsing = ((xmlParserCtxt *) parser)->_private;
  xmlEntity *entity = xmlGetDocEntity (parsing->parser->myDoc, name);

  if (parsing->room >= 0)
    charge (parsing, entity, 0);
  if (parsing->room >= 0)
    return entity;

  if (! parsing->error)
    chiaro_fail (&parsing->error, CHIARO_ERROR_LIMIT,
                 _ ("Its XML entities refer to themselves, or expand to more than %d MB."),
                 MAX_EXPANDED_MEGABYTES);

  /* Given NULL, libxml2 would look the entity up by itself. */
  return xmlGetPredefinedEntity (BAD_CAST "amp");
}

static void
start_element (void           *data,
               const xmlChar  *name,
               const xmlChar  *prefix,
               const xmlChar  *uri,
               int             n_namespaces,
               const xmlChar **namespaces,
               int             n_attributes,
               int             n_defaulted,
               const xmlChar **attributes)
{
  xmlParserCtxt *parser = data;
  Parsing       *parsing = parser->_private;

  xmlSAX2StartElementNs (parser, name, prefix, uri, n_namespaces, namespaces, n_attributes,
                         n_defaulted, attributes);
  if (++parsing->depth <= MAX_DEPTH)
    return;

  if (! parsing->error)
    chiaro_fail (&parsing->error, CHIARO_ERROR_LIMIT,
                 _ ("Its elements are nested more than %d deep. Ungroup some of them."), MAX_DEPTH);
  xmlStopParser (parser);
}

static void
end_element (void *parser, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  Parsing *parsing = ((xmlParserCtxt *) parser)->_private;

  parsing->depth--;
  xmlSAX2EndElementNs (parser, name, prefix, uri);
}

/* Later complaints only follow from the first. */
static void
note_error (void *parser, const xmlError *complaint)
{
  Parsing         *parsing = ((xmlParserCtxt *) parser)->_private;
  g_autofree char *reason = g_utf8_make_valid (complaint->message ? complaint->message : "", -1);

  reason[strcspn (reason, "\n")] = '\0';
  if (complaint->level != XML_ERR_FATAL || parsing->error)
    return;

  if (complaint->code == XML_ERR_INVALID_ENCODING)
    chiaro_fail (&parsing->error, CHIARO_ERROR_INVALID,
                 _ ("Line %d is neither UTF-8 nor in an encoding that the file declares."),
                 complaint->line);
  else
    chiaro_fail (&parsing->error, CHIARO_ERROR_INVALID, _ ("Line %d cannot be read as XML: %s"),
                 complaint->line, reason);
}

static gboolean
check_size (const char *text, gsize length, GError **error)
{
  gsize n_parts = 0;

  for (gsize i = 0; i < length; i++)
    n_parts += text[i] == '<' || text[i] == '=';

  if (n_parts > MAX_PARTS)
    return chiaro_fail (
        error, CHIARO_ERROR_LIMIT,
        _ ("It has more than %d tags and attributes. Split the drawing into several files."),
        MAX_PARTS);

  return chiaro_memory_check ((double) (4 * length + BYTES_PER_PART * n_parts), error);
}

static xmlDoc *
parse (const char *text, gsize length, int options, Expected expected, GError **error)
{
  Parsing parsing = { .parser = xmlNewParserCtxt (), .room = MAX_EXPANDED_MEGABYTES << 20 };
  xmlDoc *doc;

  parsing.parser->_private = &parsing;
  parsing.parser->sax->entityDecl = declare_entity;
  parsing.parser->sax->getEntity = get_entity;
  parsing.parser->sax->startElementNs = start_element;
  parsing.parser->sax->endElementNs = end_element;
  parsing.parser->sax->serror = (xmlStructuredErrorFunc) note_error;
  doc = xmlCtxtReadMemory (parsing.parser, text, (int) length, NULL, NULL,
                           options | XML_PARSE_HUGE | XML_PARSE_NOENT | XML_PARSE_NONET |
                               XML_PARSE_NOCDATA | XML_PARSE_BIG_LINES);
  xmlFreeParserCtxt (parsing.parser);

  if (! parsing.error && ! chiaro_xml_is (doc ? xmlDocGetRootElement (doc) : NULL, expected.roots))
    chiaro_fail (&parsing.error, CHIARO_ERROR_INVALID, "%s", expected.refusal);
  if (parsing.error)
    {
      g_propagate_error (error, parsing.error);
      xmlFreeDoc (doc);
      return NULL;
    }

  return doc;
}

/* Text editors change the encoding, but not its declaration. So UTF-16 is told by its bytes, and
 * a declaration of it counts for nothing. */
static xmlDoc *
decode (GBytes *bytes, Expected expected, GError **error)
{
  gsize            length;
  const char      *data = g_bytes_get_data (bytes, &length);
  g_autofree char *text = chiaro_text_decode (data, length, NULL);
  const char      *start = text ? text + strspn (text, " \t\r\n") : NULL;

  if (start && *start != '<')
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID, "%s",
                   *start ? expected.refusal : _ ("The file is empty."));
      return NULL;
    }

  if (! check_size (data, length, error))
    return NULL;

  /* Text in other encodings is not valid UTF-8, unless it shifts with escapes or is plain ASCII. */
  return start && ! strchr (start, '\033')
             ? parse (start, strlen (start), XML_PARSE_IGNORE_ENC, expected, error)
             : parse (data, length, 0, expected, error);
}

xmlDoc *
chiaro_xml_read (GBytes *bytes, const char *roots, const char *refusal, GError **error)
{
  g_autoptr (GBytes) inflated = NULL;

  xmlInitParser ();
  if (g_bytes_get_size (bytes) < 2 || memcmp (g_bytes_get_data (bytes, NULL), "\x1f\x8b", 2) != 0)
    return decode (bytes, (Expected) { roots, refusal }, error);

  inflated = inflate (bytes, error);
  return inflated ? decode (inflated, (Expected) { roots, refusal }, error) : NULL;
}

xmlDoc *
chiaro_xml_load (GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = chiaro_text_load (file, error);

  return bytes ? chiaro_xml_read (bytes, "svg", _ ("This is not an SVG drawing."), error) : NULL;
}
