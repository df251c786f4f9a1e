/* Controls made from a procedure's arguments, one above another. GimpProcedureDialog could make
 * them, but it wants every mnemonic to differ even between pages. */
#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include "ui/document.h"
#include "ui/modes.h"
#include "ui/panels/buttons.h"

/* The least that a form gets. */
#define CHIARO_FORM_WIDTH 320

struct ChiaroForm
{
  GimpProcedureConfig *config;
  ChiaroDocument      *document;
  GtkSizeGroup        *labels;
  ChiaroMode           mode; /* whose arguments the names mean */
  GtkWidget           *box;
  GtkWidget           *shelf;  /* the box that the canvas is in */
  GHashTable          *placed; /* the ChiaroParameters that have a control */
};

/* Sets `box` to a new one. */
void chiaro_form_begin (ChiaroForm *form);

/* Adds any widget, and shows it. */
GtkWidget *chiaro_form_append (const ChiaroForm *form, GtkWidget *widget);

/* The same, after a label that may have a mnemonic. Returns their row. */
GtkWidget *
chiaro_form_append_labeled (const ChiaroForm *form, const char *text, GtkWidget *control);

/* Adds a wide widget below the canvas, where it shows while the form's mode is chosen. */
void chiaro_form_shelve (const ChiaroForm *form, GtkWidget *widget);

/* An empty combo box of texts, which never widens the form; and the step of a number's slider. */
GtkWidget *chiaro_form_make_combo (void);
double     chiaro_form_choose_step (const ChiaroParameter *parameter);

/* A line of text that wraps. */
GtkWidget *chiaro_form_add_note (const ChiaroForm *form);

/* Calls `update` with `widget` now, and whenever the document changes. */
void chiaro_form_watch (const ChiaroForm *form,
                        GtkWidget        *widget,
                        void (*update) (ChiaroDocument *document, GtkWidget *widget));

/* The control for an argument, with the slider's range and the conditions that its parameter has.
 */
GtkWidget *chiaro_form_add (const ChiaroForm *form, const char *name);

/* The same for names with spaces between them; and for the mode's parameters that have none yet. */
void chiaro_form_add_all (const ChiaroForm *form, const char *names);
void chiaro_form_add_rest (const ChiaroForm *form);

/* For a choice. Returns the combo box, which may be left without an active item. */
GtkWidget *chiaro_form_add_optional_choice (const ChiaroForm *form, const char *name);

/* A button for an action that takes the draft's own values away. It is sensitive while the action
 * applies. `action` must be static. */
void chiaro_form_add_action (const ChiaroForm *form,
                             const char       *action,
                             const char       *label,
                             const char       *tooltip);

/* What stands beside the label in a row that was added for a choice, a string or a color. */
GtkWidget *chiaro_form_get_control (GtkWidget *row);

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

/* Conditions as a ChiaroParameter has them, for a widget that has none yet. They must last. */
void chiaro_form_set_conditions (const ChiaroForm *form,
                                 GtkWidget        *control,
                                 const char       *visible,
                                 const char       *sensitive);
