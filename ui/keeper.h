/* Has the host keep the document's work shortly after each change, in case the plug-in crashes.
 * It needs no display. */
#pragma once

#include "ui/document.h"

typedef struct ChiaroKeeper ChiaroKeeper;

ChiaroKeeper *chiaro_keeper_new (ChiaroDocument *document);

/* What is still due is kept first. */
void chiaro_keeper_free (ChiaroKeeper *keeper);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroKeeper, chiaro_keeper_free)
