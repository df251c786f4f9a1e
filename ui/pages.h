#pragma once

#include "ui/form.h"

/* Adds the controls of the form's mode. */
void chiaro_page_fill (const ChiaroForm *form);
