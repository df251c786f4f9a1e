/* A button for an action that takes the draft's own values away. */
#pragma once

#include "ui/panels/form.h"

/* It is sensitive while the action applies. `action` must be static. */
void chiaro_action_button_add (const ChiaroForm *form,
                               const char       *action,
                               const char       *label,
                               const char       *tooltip);
