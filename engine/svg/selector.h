/* CSS selectors made of types, classes and ids, joined by spaces and `>`. */
#pragma once

#include "svg/xml.h"

typedef struct
{
  GStrv parts; /* each starts with its sign: `#`, `.`, `>`, a space, or `=` for a type */
  int   n_parts;
  int   specificity;

  /* A class or id, with its sign, that every match has; or "". */
  const char *key;
} ChiaroSelector;

/* NULL for any other kind of selector. */
ChiaroSelector *chiaro_selector_new (const char *text);
void            chiaro_selector_free (ChiaroSelector *selector);
gboolean        chiaro_selector_matches (const ChiaroSelector *selector, const xmlNode *element);
