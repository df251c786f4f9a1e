#pragma once

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

typedef enum
{
  CHIARO_ANSWER_CANCEL,
  CHIARO_ANSWER_REPLACE,
  CHIARO_ANSWER_OTHER
} ChiaroAnswer;

/* Asks whether a layer that was painted on may lose its pixels. `other` labels a third choice. It
 * and `parent` may be NULL. */
ChiaroAnswer chiaro_ask_to_replace (GtkWindow *parent, const char *layer_name, const char *other);

/* Asks whether to edit a layer, which is to replace it, or to shade something else on a new one:
 * the path of that name, or for NULL the selection. */
ChiaroAnswer chiaro_ask_to_edit (const char *layer_name, const char *path_name);

/* Whether the dialog may close and lose what was drawn. */
gboolean chiaro_ask_to_discard (GtkWindow *parent);

/* Asks whether to go on with work that a crash left, which is to replace, or to throw it away. */
ChiaroAnswer chiaro_ask_to_recover (void);

/* Whether the user chooses the button with the label `action`. */
gboolean chiaro_ask_to_confirm (GtkWindow *parent, const char *question, const char *action);

/* One that is not blank, or NULL if the user cancels. */
char *chiaro_ask_name (GtkWindow *parent, const char *title, const char *proposed);

/* Shows a message, and waits until it is dismissed. */
void chiaro_tell (GtkWindow *parent, GtkMessageType kind, const char *message);
