#include "ui/panels/finish.h"

void
chiaro_finish_commit (const ChiaroFinishModel     *model,
                      ChiaroDocument              *document,
                      const ChiaroContourSettings *settings)
{
  if (document->is_held)
    return;

  chiaro_document_hold (document);
  model->set (document, settings);
  chiaro_document_let_go (document, FALSE);
}
