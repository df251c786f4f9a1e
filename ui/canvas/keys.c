#include "ui/canvas/keys.h"

#include "ui/canvas/pointer.h"
#include "ui/menu.h"
#include "ui/tools/drawing.h"
#include "ui/tools/selection.h"

/* In GTK's pixels: how far an arrow pans, and how far it moves the crosshair or, with Shift, nodes.
 */
#define PAN_STEP  60
#define LONG_STEP 10

typedef struct
{
  const char *key; /* as gtk_accelerator_parse() reads it */
  void (*run) (ChiaroCanvas *canvas, int amount);
  int amount;
} Shortcut;

typedef struct
{
  guint           value;
  GdkModifierType modifiers;
} Key;

static void
step_zoom (ChiaroCanvas *self, int direction)
{
  chiaro_pointer_zoom (self, gimp_zoom_model_zoom_step (direction, self->viewport.scale, 0));
}

static void
set_zoom (ChiaroCanvas *self, int halvings)
{
  chiaro_viewport_zoom (&self->viewport, exp2 (-halvings), self->viewport.center);
  chiaro_canvas_moved (self);
}

static void
fit_image (ChiaroCanvas *self, int unused)
{
  chiaro_viewport_fit (&self->viewport, CHIARO_BOX_EMPTY);
  chiaro_canvas_moved (self);
}

static void
go (ChiaroCanvas *self, int steps)
{
  if (steps > 0 || ! chiaro_drawing_go_back (self->document))
    chiaro_document_go (self->document, steps);
}

static void
toggle (ChiaroCanvas *self, int offset)
{
  G_STRUCT_MEMBER (gboolean, self, offset) ^= TRUE;
  chiaro_canvas_refresh (self);
}

static const Shortcut shortcuts[] = {
  { "plus", step_zoom, GIMP_ZOOM_IN },
  { "equal", step_zoom, GIMP_ZOOM_IN },
  { "KP_Add", step_zoom, GIMP_ZOOM_IN },
  { "minus", step_zoom, GIMP_ZOOM_OUT },
  { "KP_Subtract", step_zoom, GIMP_ZOOM_OUT },
  { "1", set_zoom, 0 },
  { "2", set_zoom, -1 },
  { "3", set_zoom, -2 },
  { "4", set_zoom, -3 },
  { "5", set_zoom, -4 },
  { "<Primary><Shift>j", fit_image, 0 },
  { "<Primary>z", go, -1 },
  { "<Primary>y", go, 1 },
  { "<Primary><Shift>z", go, 1 },
  { "<Shift>h", toggle, offsetof (ChiaroCanvas, hides_overlay) },
  { "q", toggle, offsetof (ChiaroCanvas, shows_before) },
};

static gboolean
is_key (gconstpointer name, gconstpointer data)
{
  const Key *pressed = data;
  Key        wanted;

  gtk_accelerator_parse (name, &wanted.value, &wanted.modifiers);
  return pressed->value == wanted.value && pressed->modifiers == wanted.modifiers;
}

static void
reveal_selection (ChiaroCanvas *self)
{
  ChiaroPoint center = self->viewport.center, first;

  if (chiaro_selection_find_anchor (self->document, &first))
    chiaro_viewport_reveal (&self->viewport, first);
  if (! chiaro_point_equal (center, self->viewport.center))
    chiaro_canvas_moved (self);
}

static gboolean
run_command (ChiaroCanvas *self, Key key)
{
  gboolean is_known, reveals = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    if (is_key (shortcuts[i].key, &key))
      {
        shortcuts[i].run (self, shortcuts[i].amount);
        return TRUE;
      }

  is_known = chiaro_tools_press_key (self->document, is_key, &key, &reveals);
  if (reveals)
    reveal_selection (self);

  return is_known;
}

void
chiaro_keys_press (ChiaroCanvas *canvas, const char *key)
{
  Key pressed;

  gtk_accelerator_parse (key, &pressed.value, &pressed.modifiers);
  run_command (canvas, pressed);
}

/* Shift counts for letters and named keys, but not where it only makes a sign such as +. */
gboolean
chiaro_keys_handle (ChiaroCanvas *canvas, const GdkEventKey *event)
{
  GdkModifierType modifiers = event->state & gtk_accelerator_get_default_mod_mask ();
  gunichar        character = gdk_keyval_to_unicode (event->keyval);

  if (g_unichar_isgraph (character) && ! g_unichar_isalpha (character))
    modifiers &= ~GDK_SHIFT_MASK;

  return run_command (canvas, (Key) { event->keyval == GDK_KEY_ISO_Left_Tab
                                          ? GDK_KEY_Tab
                                          : gdk_keyval_to_lower (event->keyval),
                                      modifiers });
}

/* It starts at the selection, or else in the middle. */
static void
move_crosshair (ChiaroCanvas *self, ChiaroPoint way)
{
  ChiaroPoint  point = self->viewport.center;
  ChiaroMatrix matrix = chiaro_viewport_get_matrix (&self->viewport);

  if (self->has_crosshair)
    point = chiaro_viewport_to_image (&self->viewport, self->pointer);
  else
    chiaro_selection_find_anchor (self->document, &point);
  point = chiaro_point_step (point, way, 1 / matrix.xx);
  chiaro_viewport_reveal (&self->viewport, point);

  matrix = chiaro_viewport_get_matrix (&self->viewport);
  self->pointer = chiaro_point_transform (point, &matrix);
  self->has_crosshair = TRUE;
  chiaro_pointer_look (self);
  chiaro_canvas_moved (self);
}

static void
on_arrow (ChiaroCanvas *self, const GdkEventKey *event)
{
  ChiaroPoint way = { (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left),
                      (event->keyval == GDK_KEY_Down) - (event->keyval == GDK_KEY_Up) };
  gboolean    has_shift = (event->state & GDK_SHIFT_MASK) != 0;
  ChiaroPoint long_way = { LONG_STEP * way.x, LONG_STEP * way.y };

  if (event->state & GDK_CONTROL_MASK)
    {
      move_crosshair (self, has_shift ? way : long_way);
    }
  else if (! chiaro_selection_nudge (self->document, has_shift ? long_way : way))
    {
      chiaro_viewport_pan (&self->viewport, (ChiaroPoint) { -PAN_STEP * way.x, -PAN_STEP * way.y });
      chiaro_canvas_moved (self);
    }
}

/* Backs out of one thing. FALSE if there is none, which leaves the key to the dialog. */
static gboolean
on_escape (ChiaroCanvas *self)
{
  if (self->document->is_held)
    {
      chiaro_document_let_go (self->document, TRUE);
      return TRUE;
    }
  if (chiaro_drawing_cancel (self->document) ||
      (chiaro_document_get_draft (self->document) && chiaro_tools_get (self->document)->deselect &&
       chiaro_tools_get (self->document)->deselect (self->document) &&
       ! chiaro_selection_clear (self->document)))
    return TRUE;
  if (self->document->tool <= 0 && self->document->tool != CHIARO_TOOL_DROPPER &&
      ! self->has_crosshair)
    return chiaro_selection_clear (self->document) || self->document->tool < 0;

  self->has_crosshair = FALSE;
  if (self->document->tool > 0 || self->document->tool == CHIARO_TOOL_DROPPER)
    chiaro_tools_choose (self->document, self->document->tool > 0 ? 0 : self->document->last_tool);
  chiaro_document_show (self->document);
  return TRUE;
}

/* Otherwise Tab goes to the next control, as Ctrl+Tab always does. */
static gboolean
is_stepping (const ChiaroDocument *document)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  return handles->n > 0 && ! chiaro_tools_get_present (document)->needs_no_draft;
}

static gboolean
on_key_press (ChiaroCanvas *self, GdkEventKey *event)
{
  switch (event->keyval)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      on_arrow (self, event);
      return TRUE;
    case GDK_KEY_space:
      return self->is_space_held = TRUE;
    case GDK_KEY_Escape:
      return on_escape (self);
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      if (self->has_crosshair && ! self->document->is_held)
        {
          chiaro_pointer_look (self);
          chiaro_gesture_press (&self->gesture, chiaro_pointer_read_input ((GdkEvent *) event));
          chiaro_gesture_release (&self->gesture);
        }
      return self->has_crosshair || self->document->is_held ||
             chiaro_drawing_finish (self->document);
    case GDK_KEY_Menu:
      chiaro_menu_show_commands (self, GTK_WIDGET (self));
      return TRUE;
    case GDK_KEY_Tab:
    case GDK_KEY_ISO_Left_Tab:
      return is_stepping (self->document) && chiaro_keys_handle (self, event);
    default:
      return chiaro_keys_handle (self, event);
    }
}

static gboolean
on_key_release (ChiaroCanvas *self, GdkEvent *event)
{
  self->is_space_held &= event->type == GDK_KEY_RELEASE && event->key.keyval != GDK_KEY_space;
  return FALSE;
}

void
chiaro_keys_connect (ChiaroCanvas *canvas)
{
  g_signal_connect (canvas, "key-press-event", G_CALLBACK (on_key_press), NULL);
  g_signal_connect (canvas, "key-release-event", G_CALLBACK (on_key_release), NULL);
  g_signal_connect (canvas, "focus-out-event", G_CALLBACK (on_key_release), NULL);
}
