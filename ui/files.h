/* The commands that ask for a file. */
#pragma once

#include "ui/canvas/canvas.h"

/* Saving proposes `name`; opening has NULL for it. `kind` names the files. NULL if the user
 * cancels. */
GFile *
chiaro_files_choose_json (GtkWindow *parent, const char *title, const char *name, const char *kind);
GFile *chiaro_files_choose_picture (GtkWindow *parent, const char *title);

void chiaro_files_open_scene (ChiaroCanvas *canvas);
void chiaro_files_save_scene (ChiaroCanvas *canvas);
void chiaro_files_export (ChiaroCanvas *canvas);
