/* Reading SVG's XML, and finding one's way in it. */
#pragma once

#include <libxml/tree.h>

#include "base/base.h"

/* Inflates gzip, and replaces entities. Opens no other file. Unless the root has one of the names
 * in `roots`, as for chiaro_xml_is(), it fails with `refusal`. */
xmlDoc *chiaro_xml_read (GBytes *bytes, const char *roots, const char *refusal, GError **error);

/* The same for a file whose root is an `svg` element. */
xmlDoc *chiaro_xml_load (GFile *file, GError **error);

/* Whether it is an SVG element with one of the `names`, which are separated by spaces. Case is
 * ignored, since drafts of SVG 2 spelled the mesh elements both ways. */
gboolean chiaro_xml_is (const xmlNode *node, const char *names);

/* Whether a list separated by white space has `word`. */
gboolean chiaro_words_contain (const char *words, const char *word);

/* An attribute's value, or NULL. The name's namespace is ignored only for the link. */
const char *chiaro_xml_get (const xmlNode *element, const char *name);
const char *chiaro_xml_get_link (const xmlNode *element);
const char *chiaro_xml_get_label (const xmlNode *element); /* Inkscape's, or else the id */

void chiaro_xml_set (xmlNode *element, const char *name, const char *value);
void chiaro_xml_set_numbers (xmlNode *element, const char *name, const double *numbers, int n);
void chiaro_xml_set_link (xmlNode *element, const char *value);

/* A new element in the namespace of `model`. */
xmlNode *chiaro_xml_new (const xmlNode *model, const char *name);

/* The element after `node` in document order, within `top`; or NULL. */
xmlNode *chiaro_xml_next (const xmlNode *node, const xmlNode *top);

/* Reports what is wrong with an element, with its line, and returns FALSE. */
gboolean chiaro_xml_fail (const xmlNode *element, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
