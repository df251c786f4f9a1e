/* What a mode does on the canvas.
 *
 *   tools    a mode's overlay, tools and commands
 *   tool     says which grip lies under the pointer
 *   grip     what pressing, dragging and releasing do there
 *   gesture  one such use of a grip, or the pointer hovering over it
 *
 * All are used only while the document has work. Texts are marked with N_(). */
#pragma once

#include "edit/marks.h"
#include "ui/document.h"
#include "ui/tools/pen.h"

/* In the window's pixels: how near a click must be to a point, and to a line. */
#define CHIARO_POINT_REACH 9
#define CHIARO_LINE_REACH  5

/* What an edit changes of a color. */
typedef enum
{
  CHIARO_PARTS_ALL,
  CHIARO_PARTS_RGB,
  CHIARO_PARTS_ALPHA
} ChiaroColorParts;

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
  int         anchor, part;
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
} ChiaroTool;

typedef struct
{
  const char *key; /* as gtk_accelerator_parse() reads it */
  void (*run) (ChiaroDocument *document, int amount);
  int      amount;
  gboolean reveals; /* the selection is then scrolled into sight */
} ChiaroCommand;

typedef struct
{
  void (*draw) (ChiaroDocument *document, ChiaroPen *pen);
  const ChiaroTool    *tools; /* each list ends with zeros */
  const ChiaroCommand *commands;
  gboolean             moves_anchors;

  /* Appends the ChiaroColor of each thing that is selected. NULL if nothing in this mode has one.
   */
  void (*list_colors) (ChiaroDocument *document, GArray *colors);
  void (*set_color) (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);

  /* For a mode that can select other things than anchors. FALSE if none of those is selected. */
  gboolean (*nudge) (ChiaroDocument *document, ChiaroPoint by);
  gboolean (*deselect) (ChiaroDocument *document);
} ChiaroTools;

extern const ChiaroTools chiaro_contour_tools, chiaro_mesh_tools, chiaro_shading_tools,
    chiaro_blend_tools, chiaro_paint_tools;

const ChiaroTools *chiaro_tools_get (const ChiaroDocument *document);
const ChiaroTool  *chiaro_tools_get_present (const ChiaroDocument *document);

/* The ChiaroColors of the selection, which may be none. */
GArray *chiaro_tools_list_colors (ChiaroDocument *document);

/* `old`, with those parts of `color`. */
ChiaroColor chiaro_color_take_parts (ChiaroColor old, ChiaroColor color, ChiaroColorParts parts);

/* The kind of edit that sets them, for undo. */
const char *chiaro_color_name_edit (ChiaroColorParts parts);

/* Sets the gesture's `anchor`, `t` and `place` to the nearest within reach, if there is one. */
gboolean chiaro_gesture_find_anchor (ChiaroGesture *gesture);
gboolean chiaro_gesture_find_segment (ChiaroGesture *gesture, double window_pixels);

ChiaroCursor chiaro_gesture_get_anchor (const ChiaroGesture *gesture);

/* The eyedropper. */
const ChiaroGrip *chiaro_pick_dropper (ChiaroGesture *gesture);

#define CHIARO_DROPPER_TOOL \
  { chiaro_pick_dropper, N_ ("Select what is to be colored first."), N_ ("Pick Color"), "o", TRUE }
