/* The keys are Inkscape's. */
#include "ui/tools/commands.h"

#include "ui/tools/drawing.h"
#include "ui/tools/selection.h"

/* Chosen: what one press of a key scales by. */
#define SCALE_STEP 1.1

static void
change (ChiaroDocument *document, gboolean is_whole, gboolean (*make) (ChiaroArrangement *all))
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, is_whole);

  if (all && make (all))
    chiaro_document_commit (document, NULL, g_steal_pointer (&all));
}

static void
transform (ChiaroDocument *document, ChiaroMatrix matrix)
{
  ChiaroBox box;

  chiaro_document_require_object (document);
  box = chiaro_selection_get_box (document);
  if (box.x0 <= box.x1)
    chiaro_selection_transform (document, NULL,
                                chiaro_matrix_about (matrix, chiaro_box_center (box)));
}

void
chiaro_commands_rotate (ChiaroDocument *document, int degrees)
{
  transform (document, chiaro_matrix_rotation (degrees * G_PI / 180));
}

static void
flip (ChiaroDocument *document, int is_vertical)
{
  transform (document, (ChiaroMatrix) { .xx = is_vertical ? 1 : -1, .yy = is_vertical ? -1 : 1 });
}

static void
scale (ChiaroDocument *document, int steps)
{
  transform (document,
             (ChiaroMatrix) { .xx = pow (SCALE_STEP, steps), .yy = pow (SCALE_STEP, steps) });
}

static void
recolor (ChiaroDocument *document, int parts)
{
  chiaro_tools_recolor (document, (ChiaroColor) { 0 }, parts);
}

/* The pen's last node, or else nodes with a tool that shows them, or else shapes. */
static void
delete_selection (ChiaroDocument *document, int unused)
{
  if (chiaro_drawing_go_back (document))
    return;

  if (document->wholes->len > 0 || chiaro_tools_get_present (document)->needs_no_draft)
    change (document, FALSE, chiaro_arrangement_delete);
  else if (chiaro_selection_find_anchor (document, &(ChiaroPoint) { 0 }))
    chiaro_tools_run (document, "delete", NULL);
}

/* Copying */

static ChiaroScene *
extract (ChiaroDocument *document)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);

  return all ? chiaro_arrangement_extract (all) : NULL;
}

/* With the Select tool in hand, the copy can be dragged off at once. */
static void
insert (ChiaroDocument *document, const ChiaroScene *part, gboolean is_at_pointer)
{
  ChiaroArrangement *all = chiaro_document_arrange (document, FALSE);
  g_autoptr (GArray) numbers = NULL;
  ChiaroBox          box;

  if (! all)
    return;

  chiaro_arrangement_paste (all, part);
  numbers = chiaro_arrangement_list_numbers (all);
  box = all->is_whole ? chiaro_scene_bound_objects (all->scene, numbers)
                      : chiaro_object_bound_selection (all->objects->pdata[0]);
  if (is_at_pointer && document->has_pointer && box.x0 <= box.x1)
    chiaro_arrangement_transform (all, chiaro_matrix_translation (chiaro_point_sub (
                                           document->pointer, chiaro_box_center (box))));
  chiaro_document_commit (document, NULL, all);
  chiaro_tools_choose (document, CHIARO_TOOL_SELECT);
}

static void
duplicate (ChiaroDocument *document, int unused)
{
  g_autoptr (ChiaroScene) part = extract (document);

  if (part)
    insert (document, part, FALSE);
}

static void
copy (ChiaroDocument *document, int cuts)
{
  g_autoptr (ChiaroScene) part = extract (document);
  g_autofree char        *text = part ? chiaro_scene_to_json (part) : NULL;

  if (text)
    document->host->set_clipboard (document->host, text);
  if (text && cuts)
    change (document, FALSE, chiaro_arrangement_delete);
}

static void
paste (ChiaroDocument *document, int is_at_pointer)
{
  g_autofree char        *text = document->host->get_clipboard (document->host);
  g_autoptr (ChiaroScene) part = text ? chiaro_scene_from_json (text, -1, NULL) : NULL;

  if (part)
    insert (document, part, is_at_pointer);
}

/* The list */

void
chiaro_commands_add_object (ChiaroDocument *document, int mode)
{
  chiaro_drawing_finish (document);
  if (chiaro_document_add_object (document, mode, FALSE) &&
      (document->tool > CHIARO_TOOL_PEN || document->tool < CHIARO_TOOL_RECTANGLE))
    chiaro_tools_choose (document, CHIARO_TOOL_PEN);
}

void
chiaro_commands_on_objects (ChiaroDocument *document, const char *key)
{
  gboolean was_whole = document->wholes->len > 0;

  chiaro_drawing_finish (document);
  if (! was_whole)
    g_array_append_val (document->wholes, document->chosen);
  for (const ChiaroCommand *command = chiaro_common_commands; command->key; command++)
    if (g_str_equal (command->key, key))
      command->run (document, command->amount);

  if (! was_whole && document->wholes->len == 1 && chiaro_document_get_draft (document) &&
      chiaro_tools_get_present (document) != &chiaro_selector_tool)
    chiaro_document_select (document, NULL);
}

void
chiaro_commands_rename (ChiaroDocument *document, int number, const char *name)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);
  ChiaroObject                 *object = all ? chiaro_scene_get_object (all->scene, number) : NULL;
  g_autofree char              *text = g_strstrip (g_strdup (name));

  if (! object || g_strcmp0 (chiaro_object_get_name (object), *text ? text : NULL) == 0)
    return;

  chiaro_object_set_name (object, text);
  chiaro_document_commit (document, NULL, g_steal_pointer (&all));
}

static void
toggle (ChiaroDocument *document, int number, gsize offset)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);
  ChiaroObject                 *object = all ? chiaro_scene_get_object (all->scene, number) : NULL;

  if (! object)
    return;

  G_STRUCT_MEMBER (gboolean, chiaro_object_get_compositing (object), offset) ^= TRUE;
  chiaro_document_commit (document, NULL, g_steal_pointer (&all));
}

void
chiaro_commands_toggle_visible (ChiaroDocument *document, int number)
{
  toggle (document, number, offsetof (ChiaroCompositing, visible));
}

void
chiaro_commands_toggle_locked (ChiaroDocument *document, int number)
{
  toggle (document, number, offsetof (ChiaroCompositing, locked));
}

void
chiaro_commands_move_to (ChiaroDocument *document, int number, int side)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);

  if (all && chiaro_arrangement_move_to (all, number, side))
    chiaro_document_commit (document, NULL, g_steal_pointer (&all));
}

static void
restack (ChiaroDocument *document, int steps)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);

  if (all && chiaro_arrangement_restack (all, steps))
    chiaro_document_commit (document, NULL, g_steal_pointer (&all));
}

static void
group (ChiaroDocument *document, int unused)
{
  change (document, TRUE, chiaro_arrangement_group);
}

static void
ungroup (ChiaroDocument *document, int unused)
{
  change (document, TRUE, chiaro_arrangement_ungroup);
}

static void
toggle_clip (ChiaroDocument *document, int unused)
{
  change (document, FALSE, chiaro_arrangement_toggle_clip);
}

static void
toggle_snapping (ChiaroDocument *document, int unused)
{
  document->snaps = ! document->snaps;
  chiaro_document_show (document);
}

#define SEPARATOR { "", .label = "" }

const ChiaroCommand chiaro_common_commands[] = {
  { "<Primary>x", copy, TRUE, .label = N_ ("Cut") },
  { "<Primary>c", copy, FALSE, .label = N_ ("Copy") },
  { "<Primary>v", paste, TRUE, .label = N_ ("Paste") },
  { "<Primary><Alt>v", paste, FALSE, .label = N_ ("Paste in Place") },
  { "<Primary>d", duplicate, .label = N_ ("Duplicate") },
  { "Delete", delete_selection, .label = N_ ("Delete") },
  { "BackSpace", .run = delete_selection },
  SEPARATOR,
  { "h", flip, FALSE, .label = N_ ("Flip Horizontally") },
  { "v", flip, TRUE, .label = N_ ("Flip Vertically") },
  { "<Primary>bracketleft", chiaro_commands_rotate, -90, .label = N_ ("Rotate Left") },
  { "<Primary>bracketright", chiaro_commands_rotate, 90, .label = N_ ("Rotate Right") },
  { "less", scale, .amount = -1 },
  { "greater", scale, .amount = 1 },
  SEPARATOR,
  { "Page_Up", restack, 1, .label = N_ ("Raise Object") },
  { "Page_Down", restack, -1, .label = N_ ("Lower Object") },
  { "Home", restack, .amount = G_MAXINT },
  { "End", restack, .amount = -G_MAXINT },
  { "<Primary>g", group, .label = N_ ("Group Objects") },
  { "<Primary><Shift>g", ungroup, .label = N_ ("Ungroup") },
  { "<Primary><Alt>g", toggle_clip, .label = N_ ("Clip to the One Below") },
  SEPARATOR,
  { "Insert", .action = "add-halfway", .label = N_ ("Insert Node") },
  { "i", .action = "add-halfway" },
  { "<Shift>c", .action = "cusp", .label = N_ ("Make Corner") },
  { "<Shift>s", .action = "smooth", .label = N_ ("Make Smooth") },
  { "<Shift>j", .action = "join", .label = N_ ("Join Ends") },
  { "<Shift>b", .action = "break", .label = N_ ("Break at Node") },
  { "<Shift>r", .action = "reverse", .label = N_ ("Reverse Path") },

  { "<Primary>a", chiaro_selection_set_all, .amount = CHIARO_MARK_BOTH },
  { "<Primary><Shift>a", chiaro_selection_set_all, .amount = CHIARO_MARK_NONE },
  { "Tab", chiaro_selection_step, 1, .reveals = TRUE },
  { "<Shift>Tab", chiaro_selection_step, -1, .reveals = TRUE },
  { "<Shift>n", chiaro_selection_extend, .amount = 1 },
  { "<Shift>p", chiaro_selection_extend, .amount = -1 },
  { "period", recolor, .amount = CHIARO_PARTS_LIGHTER },
  { "comma", recolor, .amount = CHIARO_PARTS_DARKER },
  { "percent", .run = toggle_snapping },
  { 0 },
};
