/* The cascade: presentation attributes, `style` elements and `style` attributes. */
#pragma once

#include "svg/xml.h"

typedef struct ChiaroStyles ChiaroStyles;

ChiaroStyles *chiaro_styles_new (const xmlNode *root);
void          chiaro_styles_free (ChiaroStyles *styles);

/* Whether rules that could bear on a mesh were passed over. */
gboolean chiaro_styles_are_incomplete (const ChiaroStyles *styles);

/* Whether any were, for their selectors. */
gboolean chiaro_styles_have_unread_rules (const ChiaroStyles *styles);

/* The element's own value of a property, or NULL: from CSS alone, and from its attribute too. */
const char *chiaro_styles_get_css (ChiaroStyles *styles, const xmlNode *element, const char *name);
const char *chiaro_styles_get (ChiaroStyles *styles, const xmlNode *element, const char *name);

/* The same, going on to the parent for "inherit", and with `is_inherited` for a missing value. */
const char *chiaro_styles_resolve (ChiaroStyles  *styles,
                                   const xmlNode *element,
                                   const char    *name,
                                   gboolean       is_inherited);
