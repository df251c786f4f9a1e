/* The style that a document's arguments hold as text, opened for editing. It needs no display. */
#pragma once

#include "ui/panels/finish.h"

/* It lasts until the arguments change. While they hold none that can be read, it has no effects. */
const ChiaroStyle *chiaro_styling_get (ChiaroDocument *document);

/* The same, to be changed and then committed. Changes that follow quickly make one step of undo,
 * unless they are committed `alone`. */
ChiaroStyle *chiaro_styling_edit (ChiaroDocument *document);
void         chiaro_styling_commit (ChiaroDocument *document, gboolean alone);

/* Takes a copy in place of the present one, as one step. */
void chiaro_styling_replace (ChiaroDocument *document, const ChiaroStyle *style);

/* The effect that the controls show, counted from the bottom. With none, they give -1 and NULL. */
int           chiaro_styling_get_chosen (ChiaroDocument *document);
ChiaroEffect *chiaro_styling_get_effect (ChiaroDocument *document);
void          chiaro_styling_choose (ChiaroDocument *document, int number);

/* Each is one step. Adding and duplicating do nothing to a full stack. */
void chiaro_styling_add (ChiaroDocument *document, ChiaroEffectKind kind, gboolean is_inner);
void chiaro_styling_duplicate (ChiaroDocument *document);
void chiaro_styling_delete (ChiaroDocument *document);
void chiaro_styling_move (ChiaroDocument *document, int from, int to);

/* A run of new colors all start from the style as it was before the first, so none loses anything.
 */
ChiaroColor chiaro_styling_get_color (ChiaroDocument *document);
void        chiaro_styling_set_color (ChiaroDocument *document, ChiaroColor color);

/* The image's pixels in one of the style's. */
double chiaro_styling_get_scale (ChiaroDocument *document);

/* Sets a number of the style or of one of its effects, which is at `values`, and commits it. A
 * length is in the image's pixels. */
void chiaro_styling_set_number (ChiaroDocument        *document,
                                gpointer               values,
                                const ChiaroParameter *parameter,
                                double                 value);

/* That of the chosen effect. Unless that has its own light, the first one is the style's. */
extern const ChiaroFinishModel chiaro_styling_finish;
