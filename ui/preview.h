/* The live preview. Its "ready" property is false while the settings give no picture; it then
 * shows the reason instead. */
#pragma once

#include <libgimp/gimpui.h>

#include "ui/host.h"

G_DECLARE_FINAL_TYPE (ChiaroPreview, chiaro_preview, CHIARO, PREVIEW, GtkOverlay)

/* `host` must last until the widget is destroyed. */
GtkWidget *chiaro_preview_new (const ChiaroHost *host);

/* Notes that the settings have changed. */
void chiaro_preview_invalidate (ChiaroPreview *preview);
