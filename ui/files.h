/* The commands that ask for a file. */
#pragma once

#include "ui/canvas/canvas.h"

void chiaro_files_open_scene (ChiaroCanvas *canvas);
void chiaro_files_save_scene (ChiaroCanvas *canvas);
void chiaro_files_export (ChiaroCanvas *canvas);
