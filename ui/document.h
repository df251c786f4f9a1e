/* What the dialog edits: one object, as the arguments and each mode's draft; the list that it was
 * chosen from, if there is one; and their history. It needs no display.
 *
 * It emits "composed" when there is a new scene or error, and "changed" after that, or when only
 * the selection, the tool or the analysis is new. "refused" has the reason why an edit was not
 * made.
 */
#pragma once

#include "chiaro-edit.h"
#include "ui/history.h"
#include "ui/host.h"
#include "ui/modes.h"
#include "ui/task.h"

G_DECLARE_FINAL_TYPE (ChiaroDocument, chiaro_document, CHIARO, DOCUMENT, GObject)

/* The tools that every mode has. Its own count from 0. */
enum
{
  CHIARO_TOOL_DROPPER = -7,
  CHIARO_TOOL_RECTANGLE,
  CHIARO_TOOL_ELLIPSE,
  CHIARO_TOOL_PENCIL,
  CHIARO_TOOL_PEN,
  CHIARO_TOOL_NODES,
  CHIARO_TOOL_SELECT
};

/* Others may read the first two groups, and the tools keep their state in the third. */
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
  GArray         *wholes;   /* the numbers of the objects that are selected as a whole, if any are;
                               the chosen one is first */
  int      tool;
  gboolean is_blank; /* there was no source, so the first draft was empty */

  int                last_tool;
  int                hovered; /* as in ChiaroEditState */
  gboolean           snaps, has_pointer;
  ChiaroPoint        pointer;
  double             line_width; /* of the pencil */
  double             brush_size; /* in the window's pixels */
  ChiaroSketch      *sketch;     /* what the pen has drawn so far */
  GArray            *trail;      /* the pencil's ChiaroTrailPoints */
  ChiaroArrangement *grabbed;    /* what is being dragged, as it was; or NULL */

  guint       analyzed; /* the serial that the analysis is of */
  guint       idle;
  const char *step; /* what the last step of undo did, if more of that may join it */
  gint64      step_time;
  guint       saved; /* the serial of the state that needs no saving */
  gboolean    is_held, is_restoring;

  /* A window sets these, to keep drawing while a task runs. See waiting.h. */
  gboolean (*wait_for) (gpointer waiter, const ChiaroTask *task, GError **error);
  gpointer waiter;
};

/* `scenes` are those of a reopened layer, its own first and then other modes' drafts; or none. */
ChiaroDocument *chiaro_document_new (GObject *config, ChiaroHost *host, const GPtrArray *scenes);

/* A scene for each other mode whose draft was edited and can be composed. A list has none. */
GPtrArray *chiaro_document_list_other_modes (ChiaroDocument *document);

/* Turns to another object of the list. Like selecting, that is no step of undo. */
void chiaro_document_choose (ChiaroDocument *document, int number);

/* Selects objects as a whole, by their ints, and turns to the first. With NULL, none are. */
void chiaro_document_select (ChiaroDocument *document, const GArray *numbers);

void chiaro_document_set_compositing (ChiaroDocument *document, ChiaroCompositing compositing);

/* Whether the chosen object is locked, so that the tools leave it alone. */
gboolean chiaro_document_is_locked (const ChiaroDocument *document);

/* A copy of the whole scene with the selection, to be changed; or NULL if there is no scene. With
 * `is_whole`, the chosen object is selected as a whole in any case. */
ChiaroArrangement *chiaro_document_arrange (ChiaroDocument *document, gboolean is_whole);

/* Takes over such a copy. `kind` is as for chiaro_document_edit(). */
void
chiaro_document_commit (ChiaroDocument *document, const char *kind, ChiaroArrangement *changed);

/* Adds an empty object above the chosen one, and turns to it. With `is_alike` it is laid over the
 * others as that one is. FALSE if that cannot be. */
gboolean chiaro_document_add_object (ChiaroDocument *document, ChiaroMode mode, gboolean is_alike);

/* Notes that the draft's outlines were drawn here. They then stay when the mode changes. */
void chiaro_document_keep_outlines (ChiaroDocument *document);

/* Whether closing would lose more than settings; and noting that it no longer would. */
gboolean chiaro_document_has_work (const ChiaroDocument *document);
void     chiaro_document_set_saved (ChiaroDocument *document);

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

/* Returns when it is done. After a cancel, its data is no longer the caller's. */
gboolean
chiaro_document_run_task (ChiaroDocument *document, const ChiaroTask *task, GError **error);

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

/* The same, if that may help: after an error, or to find a source where nothing has been drawn. */
void chiaro_document_look_again (ChiaroDocument *document);

/* Takes over what the preview found out about the scene of that `serial`. Either may be NULL. */
void chiaro_document_take_results (ChiaroDocument *document,
                                   guint           serial,
                                   ChiaroSurface  *surface,
                                   ChiaroAnalysis *analysis);

/* The present ones, even if they have to be made now. Either may be NULL. An analysis that needs
 * the surface stays as it is. */
const ChiaroObject   *chiaro_document_require_object (ChiaroDocument *document);
const ChiaroAnalysis *chiaro_document_require_analysis (ChiaroDocument *document);

/* The rest is only for the document's own two source files. */

/* `kind` is as for chiaro_document_edit(). A change is a step that edits the object itself, and not
 * how it is laid over the others. */
void chiaro_document_begin_step (ChiaroDocument *self, const char *kind);
void chiaro_document_begin_change (ChiaroDocument *self, const char *kind);

/* The scene without its pictures. An object of a list stays exactly as it is until it is changed,
 * even where the arguments cannot hold its settings. */
ChiaroScene *chiaro_document_assemble (ChiaroDocument *self, GError **error);

/* Makes `scene` anew, and emits both signals. */
void chiaro_document_compose (ChiaroDocument *self);

/* Forgets what belonged to another mode or object. */
void chiaro_document_follow_state (ChiaroDocument *self);

void chiaro_document_drop_drafts (ChiaroDocument *self);

/* The list too. */
void chiaro_document_drop_all (ChiaroDocument *self);

ChiaroObject *chiaro_document_start_empty_draft (ChiaroDocument *self, GError **error);

/* Copies it into a draft and the arguments, and into the list unless it is plain. */
void
chiaro_document_take_scene (ChiaroDocument *self, const ChiaroScene *scene, gboolean keeps_base);
