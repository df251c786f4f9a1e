/* What the controls of a surface's finish work on: its material, its texture and its lights. */
#pragma once

#include "ui/document.h"

typedef struct
{
  /* FALSE while the document shows no such surface. */
  gboolean (*get) (ChiaroDocument *document, ChiaroContourSettings *settings);
  void (*set) (ChiaroDocument *document, const ChiaroContourSettings *settings);
} ChiaroFinishModel;

/* As one step of undo. */
void chiaro_finish_commit (const ChiaroFinishModel     *model,
                           ChiaroDocument              *document,
                           const ChiaroContourSettings *settings);
