/* What the dialog edits: one object, as the arguments and each mode's draft; the list that it was
 * chosen from, if there is one; and their history. It needs no display.
 *
 * It emits "composed" when there is a new scene or error, and "changed" after that, or when only
 * the selection, the tool or the analysis is new. */
#pragma once

#include "chiaro-edit.h"
#include "ui/history.h"
#include "ui/host.h"
#include "ui/modes.h"

G_DECLARE_FINAL_TYPE (ChiaroDocument, chiaro_document, CHIARO, DOCUMENT, GObject)

/* Others may read the first two groups. */
struct _ChiaroDocument /* NOLINT(bugprone-reserved-identifier): G_DECLARE_FINAL_TYPE names it */
{
  GObject        parent;
  gpointer       config; /* any GObject that has the arguments */
  ChiaroHost    *host;
  ChiaroHistory *history;
  ChiaroMode     mode;
  gboolean       follows_source; /* the argument; a reopened layer has its own sources */

  ChiaroScene    *scene;    /* the whole, with its pictures, or NULL */
  GError         *error;    /* why not */
  ChiaroObject   *object;   /* the chosen one in that; NULL also for a group */
  int             chosen;   /* its number */
  guint           serial;   /* counts changes to the scene */
  ChiaroAnalysis *analysis; /* of the object, now or recently; or NULL */
  ChiaroSurface  *surface;  /* likewise */
  GArray         *regions;  /* a ChiaroPoint in each selected region */
  int             tool;     /* among those of the mode */

  guint       analyzed; /* the serial that the analysis is of */
  guint       idle;
  const char *step; /* what the last step of undo did, if more of that may join it */
  gint64      step_time;
  gboolean    is_held, is_restoring;
};

/* `scenes` are those of a reopened layer, its own first and then other modes' drafts; or none. */
ChiaroDocument *chiaro_document_new (GObject *config, ChiaroHost *host, const GPtrArray *scenes);

/* A scene for each other mode whose draft was edited and can be composed. A list has none. */
GPtrArray *chiaro_document_list_other_modes (ChiaroDocument *document);

/* Turns to another object of the list. Like selecting, that is no step of undo. */
void chiaro_document_choose (ChiaroDocument *document, int number);
void chiaro_document_set_compositing (ChiaroDocument *document, ChiaroCompositing compositing);

/* The present mode's, or NULL, as for a group. Only its marks may be changed; then call
 * chiaro_document_show(). */
ChiaroObject *chiaro_document_get_draft (const ChiaroDocument *document);
void          chiaro_document_show (ChiaroDocument *document);

/* Round the shapes of the whole list, or else of the draft. */
ChiaroBox chiaro_document_get_hull (const ChiaroDocument *document);

/* The draft, which must exist, to be changed before the main loop runs again. Edits of one `kind`
 * that follow quickly make one step of undo; NULL is a kind of its own. */
ChiaroObject *chiaro_document_edit (ChiaroDocument *document, const char *kind);

/* Whether the anchors take their colors from a layer, wherever they are moved. */
gboolean chiaro_document_is_sampled (const ChiaroDocument *document);

/* As chiaro_document_edit(), for changing colors. Such anchors keep their samples as their own. */
ChiaroObject *chiaro_document_edit_colors (ChiaroDocument *document, const char *kind);

/* Sets “hide-source”. Each mode has its own, but a reopened layer or a list has one for all. */
void chiaro_document_set_hiding (ChiaroDocument *document, gboolean is_on);

/* All changes while it is held make one step. Letting go with `undo` takes that back. */
void chiaro_document_hold (ChiaroDocument *document);
void chiaro_document_let_go (ChiaroDocument *document, gboolean undo);

/* -1 undoes, and 1 redoes. */
void chiaro_document_go (ChiaroDocument *document, int steps);

void chiaro_document_set_tool (ChiaroDocument *document, int tool);

/* Copies the named gradient or the preset's into the draft again, in place of an edited one. */
void chiaro_document_read_gradient (ChiaroDocument *document);

/* Gives a mode's draft, if it has any, an edited gradient, which the last values keep too. */
void chiaro_document_set_gradient (ChiaroDocument *document, ChiaroMode mode, ChiaroRamp *ramp);

/* Drops the drafts and the list, and begins on the sources that the arguments name. */
void     chiaro_document_start_over (ChiaroDocument *document);
gboolean chiaro_document_load (ChiaroDocument *document, GFile *file, GError **error);

/* Composes the scene again, since the image may have changed. */
void chiaro_document_invalidate (ChiaroDocument *document);

/* Takes over what the preview found out about the scene of that `serial`. Either may be NULL. */
void chiaro_document_take_results (ChiaroDocument *document,
                                   guint           serial,
                                   ChiaroSurface  *surface,
                                   ChiaroAnalysis *analysis);

/* The present ones, even if they have to be made now. Either may be NULL. An analysis that needs
 * the surface stays as it is. */
const ChiaroObject   *chiaro_document_require_object (ChiaroDocument *document);
const ChiaroAnalysis *chiaro_document_require_analysis (ChiaroDocument *document);
