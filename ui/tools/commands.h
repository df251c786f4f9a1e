/* What can be done to the selection in every mode. Each is one step of undo, or none if it changes
 * nothing. */
#pragma once

#include "ui/tools/tools.h"

/* Clockwise, about the selection's middle. */
void chiaro_commands_rotate (ChiaroDocument *document, int degrees);

/* Adds an object in that mode, and takes up the pen unless another drawing tool is in hand. */
void chiaro_commands_add_object (ChiaroDocument *document, int mode);

/* Runs the command that has this key on the whole of the chosen object, or of the selected ones. */
void chiaro_commands_on_objects (ChiaroDocument *document, const char *key);

/* For any object, by its number. A blank name is none. */
void chiaro_commands_rename (ChiaroDocument *document, int number, const char *name);
void chiaro_commands_toggle_visible (ChiaroDocument *document, int number);
void chiaro_commands_toggle_locked (ChiaroDocument *document, int number);

/* As chiaro_arrangement_move_to(). */
void chiaro_commands_move_to (ChiaroDocument *document, int number, int side);
