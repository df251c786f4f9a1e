/* Controls made from a procedure's arguments, one above another. GimpProcedureDialog could make
 * them, but it wants every mnemonic to differ even between pages. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/host.h"
#include "ui/modes.h"

typedef struct
{
  GimpProcedureConfig *config;
  const ChiaroHost    *host;
  GtkSizeGroup        *labels;
  ChiaroMode           mode; /* whose arguments the names mean */
  GtkWidget           *box;
} ChiaroForm;

/* Sets `box` to a new one. */
void chiaro_form_begin (ChiaroForm *form);

/* For a choice, a boolean, a string, a color or a gradient. */
GtkWidget *chiaro_form_add (const ChiaroForm *form, const char *name);

/* Dragging covers `low` to `high`, and other values can be typed. */
GtkWidget *chiaro_form_add_slider (const ChiaroForm *form,
                                   const char       *name,
                                   double            low,
                                   double            high,
                                   double            step);

/* For a string that is the name of one of the image's layers, or empty. */
GtkWidget *chiaro_form_add_layers (const ChiaroForm *form, const char *name);

/* Puts the last two controls side by side. Unless `evenly`, the first gets only what it needs. */
void chiaro_form_pair (const ChiaroForm *form, gboolean evenly);

/* A form for controls that are hidden until the user unfolds them. */
ChiaroForm chiaro_form_add_fold (const ChiaroForm *form, const char *title);

/* Makes a control sensitive only while an argument is true or, for a choice, is `value`. */
void chiaro_form_require (const ChiaroForm *form,
                          GtkWidget        *control,
                          const char       *name,
                          const char       *value);

/* Makes a control insensitive while an argument is set: not 0, false or empty. It may have several.
 */
void chiaro_form_yield_to (const ChiaroForm *form, GtkWidget *control, const char *name);
