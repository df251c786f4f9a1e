/* Controls made from a procedure's arguments, one above another. GimpProcedureDialog could make
 * them, but it wants every mnemonic to differ even between pages. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/document.h"
#include "ui/modes.h"

/* The least that a form gets. */
#define CHIARO_FORM_WIDTH 320

struct ChiaroForm
{
  GimpProcedureConfig *config;
  ChiaroDocument      *document;
  GtkSizeGroup        *labels;
  ChiaroMode           mode; /* whose arguments the names mean */
  GtkWidget           *box;
};

/* Sets `box` to a new one. */
void chiaro_form_begin (ChiaroForm *form);

/* Adds any widget, and shows it. */
GtkWidget *chiaro_form_append (const ChiaroForm *form, GtkWidget *widget);

/* A line of text that wraps. */
GtkWidget *chiaro_form_add_note (const ChiaroForm *form);

/* Calls `update` with `widget` now, and whenever the document changes. */
void chiaro_form_watch (const ChiaroForm *form,
                        GtkWidget        *widget,
                        void (*update) (ChiaroDocument *document, GtkWidget *widget));

/* For GIMP's widgets that would look the same while they are insensitive. */
void chiaro_form_fade_when_off (GtkWidget *widget);

/* For a choice, a boolean, a string, a color or a gradient. */
GtkWidget *chiaro_form_add (const ChiaroForm *form, const char *name);

/* For a choice. Returns the combo box, which may be left without an active item. */
GtkWidget *chiaro_form_add_optional_choice (const ChiaroForm *form, const char *name);

/* What stands beside the label in a row that was added for a choice, a string or a color. */
GtkWidget *chiaro_form_get_control (GtkWidget *row);

/* Dragging covers `low` to `high`, and other values can be typed. */
GtkWidget *chiaro_form_add_slider (const ChiaroForm *form,
                                   const char       *name,
                                   double            low,
                                   double            high,
                                   double            step);

/* For a string that is the name of one of the image's layers, or empty. */
GtkWidget *chiaro_form_add_layers (const ChiaroForm *form, const char *name);

typedef enum
{
  CHIARO_PAIR_EVENLY,
  CHIARO_PAIR_WIDE_FIRST,
  CHIARO_PAIR_WIDE_SECOND
} ChiaroPairSplit;

/* Puts the last two controls side by side, unless a translation is too long for that. */
void chiaro_form_pair (const ChiaroForm *form, ChiaroPairSplit split);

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
