/* What a mode does on the canvas.
 *
 *   tools    a mode's overlay, tools and commands
 *   tool     says which grip lies under the pointer
 *   grip     what pressing, dragging and releasing do there
 *   gesture  one such use of a grip, or the pointer hovering over it
 *
 * All are used only while the document has a draft. None needs a display. Texts are marked with
 * N_(). */
#pragma once

#include "ui/document.h"
#include "ui/tools/pen.h"

/* In the window's pixels: how near a click must be to a point, and to a line. */
#define CHIARO_POINT_REACH 9
#define CHIARO_LINE_REACH  5

/* In px. Chosen: a drag gives no less. */
#define CHIARO_LEAST_WIDTH 0.5

typedef struct ChiaroGrip ChiaroGrip;

typedef struct
{
  ChiaroDocument   *document;
  const ChiaroGrip *grip;
  ChiaroPoint start, last, point; /* of the pointer: when pressed, at the last drag, and now */
  double      pixel;              /* one of the window's, in the image */
  gboolean    extends;            /* Shift was down */
  gboolean    has_moved;

  /* What the tool found, for its grip. */
  int         handle, part;
  double      t;
  ChiaroPoint place;
} ChiaroGesture;

/* Any member may be NULL. */
struct ChiaroGrip
{
  const char *hint, *cursor;
  gboolean    follows; /* its drawing changes with every move of the pointer */
  void (*draw) (const ChiaroGesture *gesture, ChiaroPen *pen);
  void (*press) (ChiaroGesture *gesture);
  void (*drag) (ChiaroGesture *gesture);
  void (*release) (ChiaroGesture *gesture);
  void (*double_click) (ChiaroGesture *gesture);
};

typedef struct
{
  const ChiaroGrip *(*pick) (ChiaroGesture *gesture);
  const char *hint; /* where it has no grip */
  const char *label, *key;
  gboolean    shows_before;
  const char *needs; /* a query that must hold for it to be offered, or NULL */
} ChiaroTool;

typedef struct
{
  const char *key; /* as gtk_accelerator_parse() reads it */
  void (*run) (ChiaroDocument *document, int amount);
  int         amount;
  gboolean    reveals; /* the selection is then scrolled into sight */
  const char *action;  /* of the engine, in place of `run` */
} ChiaroCommand;

typedef struct ChiaroTools
{
  void (*draw) (ChiaroDocument *document, ChiaroPen *pen);
  const ChiaroTool    *tools; /* each list ends with zeros */
  const ChiaroCommand *commands;

  gboolean edits_composed;  /* an edit fixes what the arguments gave, so that must be up to date */
  gboolean analyzes_colors; /* only the analysis knows the colors that an edit keeps a part of */

  /* Sets arguments so that the selection's new colors show. May be NULL. */
  void (*show_colors) (ChiaroDocument *document);
} ChiaroTools;

/* For a mode that has none, the lists are empty and the present tool is all zeros. */
const ChiaroTools *chiaro_tools_get (const ChiaroDocument *document);
const ChiaroTool  *chiaro_tools_get_present (const ChiaroDocument *document);
gboolean           chiaro_tool_is_offered (const ChiaroTool *tool, const ChiaroDocument *document);

/* Chooses the tool, or runs the command, whose key `is_key` finds equal to `pressed`. FALSE if
 * there is none. `reveals` may be NULL. */
gboolean chiaro_tools_press_key (ChiaroDocument *document,
                                 GEqualFunc      is_key,
                                 gconstpointer   pressed,
                                 gboolean       *reveals);

/* What the engine needs to read the draft; and to change it, as after chiaro_document_edit(). */
ChiaroEditState chiaro_tools_look (const ChiaroDocument *document);
ChiaroEditState chiaro_tools_edit (ChiaroDocument *document, const char *kind);

/* As the engine's functions of these names. An action is one step of undo, and is run only if it
 * applies. */
ChiaroHandles *chiaro_tools_list_handles (const ChiaroDocument *document);
GArray        *chiaro_tools_list_colors (const ChiaroDocument *document);
void chiaro_tools_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);
int  chiaro_tools_query (const ChiaroDocument *document, const char *name);
void chiaro_tools_run (ChiaroDocument *document, const char *action, const ChiaroPoint points[2]);

/* The name that one of the present mode's arguments has in the document's config. */
const char *chiaro_tools_property (const ChiaroDocument *document, const char *name);

/* Sets its argument "width", rounded, and never to the 0 that means something else. */
void chiaro_tools_set_width (ChiaroDocument *document, double width);

/* Starts a gesture, with the present tool's grip at `point`, if there is one. */
void chiaro_gesture_hover (ChiaroGesture  *gesture,
                           ChiaroDocument *document,
                           ChiaroPoint     point,
                           double          pixel);

/* Pressing on a grip holds the document. The others do nothing unless it is held. A double click
 * comes after the second press. */
void chiaro_gesture_press (ChiaroGesture *gesture, gboolean extends);
void chiaro_gesture_drag (ChiaroGesture *gesture, ChiaroPoint point);
void chiaro_gesture_release (ChiaroGesture *gesture);
void chiaro_gesture_double_click (ChiaroGesture *gesture);

/* Set the gesture's `handle`, `t` and `place` to the nearest within reach, if there is one. `part`
 * is the ChiaroMarks of the segment's side on which the pointer is. */
gboolean chiaro_gesture_find_anchor (ChiaroGesture *gesture);
gboolean chiaro_gesture_find_segment (ChiaroGesture *gesture, double window_pixels);

/* The eyedropper. */
const ChiaroGrip *chiaro_pick_dropper (ChiaroGesture *gesture);

#define CHIARO_DROPPER_TOOL                     \
  { chiaro_pick_dropper,                        \
    N_ ("Select what is to be colored first."), \
    N_ ("Pick Color"),                          \
    "o",                                        \
    TRUE,                                       \
    NULL }
