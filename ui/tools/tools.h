/* What a mode does on the canvas.
 *
 *   tools    a mode's overlay, and the tools and commands that it has beyond those of every mode
 *   tool     says which grip lies under the pointer
 *   grip     what pressing, dragging and releasing do there
 *   gesture  one such use of a grip, or the pointer hovering over it
 *
 * A mode's are used only while the document has a draft. None needs a display. Texts are marked
 * with N_(). */
#pragma once

#include "ui/document.h"
#include "ui/tools/pen.h"

/* In the window's pixels: how near a click must be to a point, and to a line. */
#define CHIARO_POINT_REACH 9
#define CHIARO_LINE_REACH  5

/* In px. Chosen: a drag gives no less. */
#define CHIARO_LEAST_WIDTH 0.5

typedef struct ChiaroGrip ChiaroGrip;

/* What the user holds just now. */
typedef struct
{
  gboolean has_shift, has_control, has_pressure;
  double   pressure; /* from 0 to 1 */
} ChiaroInput;

typedef struct
{
  ChiaroDocument   *document;
  const ChiaroGrip *grip;
  ChiaroPoint start, last, point; /* of the pointer: when pressed, at the last drag, and now */
  double      pixel;              /* one of the window's, in the image */
  gboolean    extends;            /* Shift was down */
  gboolean    has_moved;
  ChiaroInput input;
  int         other; /* the object that a click would turn to, or -1 */

  /* What the tool found, for its grip. */
  int         handle, part;
  double      t;
  ChiaroPoint place, moved;
  gboolean    is_snapped;
} ChiaroGesture;

/* Any member may be NULL. */
struct ChiaroGrip
{
  const char *hint, *cursor;
  gboolean    follows; /* its drawing changes with every move of the pointer */
  gboolean    yields;  /* it is on nothing much, so a click goes to any other object that shows */
  void (*draw) (const ChiaroGesture *gesture, ChiaroPen *pen);
  void (*press) (ChiaroGesture *gesture);
  void (*drag) (ChiaroGesture *gesture);
  void (*release) (ChiaroGesture *gesture);
  void (*double_click) (ChiaroGesture *gesture);
};

typedef struct
{
  const char *key; /* as gtk_accelerator_parse() reads it */
  void (*run) (ChiaroDocument *document, int amount);
  int         amount;
  gboolean    reveals; /* the selection is then scrolled into sight */
  const char *action;  /* of the engine, in place of `run` */
  const char *label;   /* in the menu; "" for a separator there */
} ChiaroCommand;

typedef struct
{
  const ChiaroGrip *(*pick) (ChiaroGesture *gesture);
  const char *hint; /* where it has no grip */
  const char *label, *key;
  const char *needs; /* a query that must hold for it to be offered, or NULL */

  /* These are for the tools of every mode. */
  const char *icon;
  gboolean    shows_before;
  gboolean    needs_no_draft; /* nor one that is unlocked; it finds other objects itself */
  void (*draw) (ChiaroDocument *document, ChiaroPen *pen); /* in place of the mode's overlay */
  void (*leave) (ChiaroDocument *document);
  const ChiaroCommand *commands; /* which come before all others; or NULL */
} ChiaroTool;

typedef struct ChiaroTools
{
  void (*draw) (ChiaroDocument *document, ChiaroPen *pen);
  const ChiaroTool    *tools; /* each list ends with zeros */
  const ChiaroCommand *commands;

  gboolean has_nodes;       /* its first tool edits the anchors, in place of the plain Nodes tool */
  gboolean keeps_strokes;   /* the pencil's have no width in it */
  gboolean edits_composed;  /* an edit fixes what the arguments gave, so that must be up to date */
  gboolean analyzes_colors; /* only the analysis knows the colors that an edit keeps a part of */

  /* For what else can be selected with its own tools. Each returns whether anything is, and may be
   * NULL. */
  gboolean (*recolor) (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);
  gboolean (*deselect) (ChiaroDocument *document);

  /* Sets arguments so that the selection's new colors show. May be NULL. */
  void (*show_colors) (ChiaroDocument *document);
} ChiaroTools;

/* For a mode that has none, the lists are empty. A tool is found by a CHIARO_TOOL constant, or by
 * its place among the mode's. */
const ChiaroTools *chiaro_tools_get (const ChiaroDocument *document);
const ChiaroTool  *chiaro_tools_get_present (const ChiaroDocument *document);
const ChiaroTool  *chiaro_tools_find (const ChiaroDocument *document, int tool);
gboolean           chiaro_tool_is_offered (const ChiaroTool *tool, const ChiaroDocument *document);

/* The last tool finishes what it has begun. */
void chiaro_tools_choose (ChiaroDocument *document, int tool);

void chiaro_tools_draw (ChiaroDocument *document, ChiaroPen *pen);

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

/* The same for whatever is selected, be that nodes or whole objects. FALSE if nothing is. */
gboolean chiaro_tools_recolor (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);

int  chiaro_tools_query (const ChiaroDocument *document, const char *name);
void chiaro_tools_run (ChiaroDocument *document, const char *action, const ChiaroPoint points[2]);

/* The name that one of the present mode's arguments has in the document's config. */
const char *chiaro_tools_property (const ChiaroDocument *document, const char *name);

/* Sets its argument "width", rounded, and never to the 0 that means something else. */
void chiaro_tools_set_width (ChiaroDocument *document, double width);

/* Starts a gesture, with the present tool's grip at `point`, if there is one. It keeps
 * its `input`. */
void chiaro_gesture_hover (ChiaroGesture  *gesture,
                           ChiaroDocument *document,
                           ChiaroPoint     point,
                           double          pixel);

/* For a pointer that is not on the canvas. */
void chiaro_gesture_leave (ChiaroGesture *gesture);

/* Pressing on a grip holds the document. The others do nothing unless it is held. A double click
 * comes after the second press. */
void chiaro_gesture_press (ChiaroGesture *gesture, ChiaroInput input);
void chiaro_gesture_drag (ChiaroGesture *gesture, ChiaroPoint point);
void chiaro_gesture_release (ChiaroGesture *gesture);
void chiaro_gesture_double_click (ChiaroGesture *gesture);

/* Set the gesture's `handle`, `t` and `place` to the nearest within reach, if there is one. `part`
 * is the ChiaroMarks of the segment's side on which the pointer is. */
gboolean chiaro_gesture_find_anchor (ChiaroGesture *gesture);
gboolean chiaro_gesture_find_segment (ChiaroGesture *gesture, double window_pixels);

/* Where the pointer's place `p` snaps to, unless Shift is down. With `is_moving`, not to the
 * selection. FALSE if it stays. */
gboolean chiaro_gesture_snap (const ChiaroGesture *gesture, ChiaroPoint *p, gboolean is_moving);
ChiaroSnapping chiaro_gesture_get_snapping (const ChiaroGesture *gesture, gboolean is_moving);

/* From the press to the pointer; with Ctrl, only across or down. */
ChiaroPoint chiaro_gesture_get_shift (const ChiaroGesture *gesture);

/* The scene with the chosen object as it is now, or a moment ago. May be NULL. */
const ChiaroScene *chiaro_tools_get_scene (const ChiaroDocument *document);

/* Outlines an object that is under the pointer. */
void chiaro_pen_object (ChiaroPen *pen, const ChiaroDocument *document, int number);

/* Each is in the file of its name, and the last four in drawing.c. The commands are in commands.c.
 */
extern const ChiaroTool    chiaro_selector_tool, chiaro_shaping_tool, chiaro_dropper_tool;
extern const ChiaroTool    chiaro_pen_tool, chiaro_pencil_tool;
extern const ChiaroTool    chiaro_ellipse_tool, chiaro_rectangle_tool;
extern const ChiaroCommand chiaro_common_commands[];
