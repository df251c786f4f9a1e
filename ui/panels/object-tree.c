#include "ui/panels/object-tree.h"

#include <libgimp/gimpui.h>

#include "ui/tools/commands.h"
#include "ui/tools/selection.h"

/* In px. */
#define DRAG_THRESHOLD 6
#define INDENT         10
#define SWITCH_WIDTH   21

#define TREE "chiaro-object-tree"

enum
{
  IS_VISIBLE,
  IS_LOCKED,
  LABEL,
  IS_CLIPPED,
  DEPTH,
  N_COLUMNS
};

/* Top first, as GIMP lists layers, so a row's place is not its object's number. */
typedef struct
{
  ChiaroDocument  *document;
  GtkTreeView     *view;
  GtkListStore    *store;
  GtkCellRenderer *name;
  GArray          *numbers; /* of each row's object */
  char            *listing; /* all that the rows show */
  gboolean         is_updating, is_pressed, is_dragged;
  double           press_y;
} Tree;

static void
free_tree (gpointer data)
{
  Tree *self = data;

  g_object_unref (self->store);
  g_array_unref (self->numbers);
  g_free (self->listing);
  g_free (self);
}

static int
get_number (const Tree *self, GtkTreePath *path)
{
  return g_array_index (self->numbers, int, gtk_tree_path_get_indices (path)[0]);
}

static gboolean
is_group (const Tree *self, GtkTreePath *path)
{
  return chiaro_object_is_group (
      chiaro_scene_get_object (chiaro_tools_get_scene (self->document), get_number (self, path)));
}

/* Showing the document */

static char *
make_label (const ChiaroObject *object, int number)
{
  if (chiaro_object_get_name (object))
    return g_strdup (chiaro_object_get_name (object));

  return g_strdup_printf (
      "%s %d",
      chiaro_object_is_group (object)
          ? _ ("Group")
          : _ (chiaro_mode_get_info (chiaro_object_get_settings (object)->mode)->layer_name),
      number + 1);
}

static int
measure_depth (const ChiaroObject *object)
{
  return chiaro_object_get_group (object) ? 1 + measure_depth (chiaro_object_get_group (object))
                                          : 0;
}

/* The objects from `first` to before `end` are those of one group, with their own members. */
static void
order_rows (const ChiaroScene *scene, int first, int end, GArray *numbers)
{
  for (int i = end - 1; i >= first; i--)
    if (chiaro_object_get_group (chiaro_scene_get_object (scene, i)) ==
        chiaro_object_get_group (chiaro_scene_get_object (scene, first)))
      {
        g_array_append_val (numbers, i);
        order_rows (scene, i + 1, end, numbers);
        end = i;
      }
}

/* Rows are changed in place, so that the list stays scrolled as it is. */
static void
fill_rows (Tree *self, const ChiaroScene *scene)
{
  GtkTreeIter row;
  gboolean    has_row = gtk_tree_model_get_iter_first (GTK_TREE_MODEL (self->store), &row);

  g_array_set_size (self->numbers, 0);
  order_rows (scene, 0, chiaro_scene_count_objects (scene), self->numbers);
  for (guint i = 0; i < self->numbers->len; i++)
    {
      int                 number = g_array_index (self->numbers, int, i);
      const ChiaroObject *object = chiaro_scene_get_object (scene, number);
      g_autofree char    *label = make_label (object, number);

      if (! has_row)
        gtk_list_store_append (self->store, &row);
      gtk_list_store_set (
          self->store, &row, IS_VISIBLE, chiaro_object_get_compositing (object)->visible, IS_LOCKED,
          chiaro_object_get_compositing (object)->locked, LABEL, label, IS_CLIPPED,
          chiaro_object_get_clip (object) != NULL, DEPTH, INDENT * measure_depth (object), -1);
      has_row = gtk_tree_model_iter_next (GTK_TREE_MODEL (self->store), &row);
    }
  while (has_row)
    has_row = gtk_list_store_remove (self->store, &row);
}

static char *
describe (const ChiaroScene *scene)
{
  GString *text = g_string_new (NULL);

  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      const ChiaroObject      *object = chiaro_scene_get_object (scene, i);
      const ChiaroCompositing *own = chiaro_object_get_compositing (object);

      g_string_append_printf (
          text, "%d %d%d%d%d%d %s\n", measure_depth (object), own->visible, own->locked,
          chiaro_object_get_clip (object) != NULL, chiaro_object_is_group (object),
          (int) chiaro_object_get_settings (object)->mode,
          chiaro_object_get_name (object) ? chiaro_object_get_name (object) : "");
    }

  return g_string_free (text, FALSE);
}

static gboolean
is_selected (const ChiaroDocument *document, int number)
{
  for (guint i = 0; i < document->wholes->len; i++)
    if (g_array_index (document->wholes, int, i) == number)
      return TRUE;

  return number == document->chosen;
}

static void
select_rows (Tree *self)
{
  GtkTreeSelection *selection = gtk_tree_view_get_selection (self->view);

  for (int pass = 0; pass < 2; pass++)
    for (guint i = 0; i < self->numbers->len; i++)
      {
        g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices ((int) i, -1);
        int                     number = g_array_index (self->numbers, int, i);

        if (is_selected (self->document, number) ==
            gtk_tree_selection_path_is_selected (selection, path))
          continue;

        if (pass == 0 && number == self->document->chosen)
          gtk_tree_view_set_cursor (self->view, path, NULL, FALSE);
        else if (pass == 1)
          (is_selected (self->document, number)
               ? gtk_tree_selection_select_path
               : gtk_tree_selection_unselect_path) (selection, path);
      }
}

/* A drag on the canvas changes no row. */
static void
update (GtkWidget *view)
{
  Tree              *self = g_object_get_data (G_OBJECT (view), TREE);
  const ChiaroScene *scene = chiaro_tools_get_scene (self->document);
  g_autofree char   *listing = NULL;

  if (! scene || self->is_updating || self->document->idle ||
      (self->document->is_held && self->document->step))
    return;

  self->is_updating = TRUE;
  listing = describe (scene);
  if (g_strcmp0 (listing, self->listing) != 0)
    fill_rows (self, scene);
  g_free (self->listing);
  self->listing = g_steal_pointer (&listing);
  select_rows (self);
  self->is_updating = FALSE;
}

/* What the user does */

static void
add_number (GtkTreeModel *model, GtkTreePath *path, GtkTreeIter *row, gpointer data)
{
  Tree   *self = ((gpointer *) data)[0];
  GArray *numbers = ((gpointer *) data)[1];
  int     number = get_number (self, path);

  g_array_insert_val (numbers, number == self->document->chosen ? 0 : numbers->len, number);
}

/* One object stays open to the tools, unless the Select tool is in hand. */
static void
on_selection (Tree *self, GtkTreeSelection *selection)
{
  ChiaroDocument    *document = self->document;
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (int));

  if (self->is_updating)
    return;

  self->is_updating = TRUE;
  gtk_tree_selection_selected_foreach (selection, add_number, (gpointer[]) { self, numbers });
  chiaro_document_select (document, numbers);
  if (numbers->len == 1 && chiaro_document_get_draft (document) &&
      chiaro_tools_get_present (document) != &chiaro_selector_tool)
    chiaro_document_select (document, NULL);
  self->is_updating = FALSE;
  update (GTK_WIDGET (self->view));
}

static void
on_renamed (Tree *self, const char *place, const char *text)
{
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_string (place);

  chiaro_commands_rename (self->document, get_number (self, path), text);
}

static void
end_renaming (GObject *cell)
{
  g_object_set (cell, "editable", FALSE, NULL);
}

static void
start_renaming (Tree *self, GtkTreePath *path)
{
  g_object_set (self->name, "editable", TRUE, NULL);
  gtk_tree_view_set_cursor_on_cell (self->view, path, gtk_tree_view_get_column (self->view, LABEL),
                                    self->name, TRUE);
}

/* The eye and the lock leave the selection as it is. So does a press on one of several selected
 * rows, since a drag may follow. */
static gboolean
on_press (Tree *self, GdkEventButton *event)
{
  GtkTreeSelection       *selection = gtk_tree_view_get_selection (self->view);
  g_autoptr (GtkTreePath) path = NULL;
  GtkTreeViewColumn      *column;

  if (! gtk_tree_view_get_path_at_pos (self->view, (int) event->x, (int) event->y, &path, &column,
                                       NULL, NULL))
    return FALSE;

  if (column == gtk_tree_view_get_column (self->view, LABEL))
    {
      self->is_pressed = event->type == GDK_BUTTON_PRESS &&
                         ! (event->state & gtk_accelerator_get_default_mod_mask ());
      self->press_y = event->y;
      return self->is_pressed && gtk_tree_selection_count_selected_rows (selection) > 1 &&
             gtk_tree_selection_path_is_selected (selection, path);
    }

  if (event->type == GDK_BUTTON_PRESS)
    (column == gtk_tree_view_get_column (self->view, IS_LOCKED)
         ? chiaro_commands_toggle_locked
         : chiaro_commands_toggle_visible) (self->document, get_number (self, path));
  return TRUE;
}

/* GTK's own dragging takes only one row, and loses the click that follows it. */
static gboolean
on_motion (Tree *self, GdkEventMotion *event)
{
  GtkAdjustment          *bar = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->view));
  double                  y = CLAMP (event->y, 0, gtk_adjustment_get_page_size (bar) - 1);
  g_autoptr (GtkTreePath) path = NULL;
  GtkTreeViewDropPosition position = GTK_TREE_VIEW_DROP_AFTER;

  self->is_dragged |= self->is_pressed && fabs (event->y - self->press_y) > DRAG_THRESHOLD;
  if (! self->is_dragged)
    return FALSE;

  gtk_adjustment_set_value (bar, gtk_adjustment_get_value (bar) + event->y - y);
  if (! gtk_tree_view_get_dest_row_at_pos (self->view, 0, (int) y, &path, &position))
    {
      path = gtk_tree_path_new_from_indices ((int) self->numbers->len - 1, -1);
      position = GTK_TREE_VIEW_DROP_AFTER;
    }
  if (position > GTK_TREE_VIEW_DROP_AFTER && ! is_group (self, path))
    position -= GTK_TREE_VIEW_DROP_INTO_OR_BEFORE;
  gtk_tree_view_set_drag_dest_row (self->view, path, position);

  return TRUE;
}

/* Rows run from the top down, and a group's is above its members'. */
static gboolean
on_release (Tree *self, GdkEventButton *event)
{
  g_autoptr (GtkTreePath) path = NULL;
  GtkTreeViewDropPosition position;

  gtk_tree_view_get_drag_dest_row (self->view, &path, &position);
  gtk_tree_view_set_drag_dest_row (self->view, NULL, 0);
  if (path)
    chiaro_commands_move_to (self->document, get_number (self, path),
                             position == GTK_TREE_VIEW_DROP_BEFORE ? 1
                             : is_group (self, path)               ? 0
                                                                   : -1);
  else if (self->is_pressed &&
           gtk_tree_view_get_path_at_pos (self->view, 0, (int) event->y, &path, NULL, NULL, NULL))
    gtk_tree_view_set_cursor (self->view, path, NULL, FALSE);
  self->is_pressed = self->is_dragged = FALSE;

  return FALSE;
}

static gboolean
on_key (Tree *self, GdkEventKey *event)
{
  g_autoptr (GtkTreePath) path = NULL;

  gtk_tree_view_get_cursor (self->view, &path, NULL);
  if (event->keyval == GDK_KEY_F2 && path)
    start_renaming (self, path);
  else if (event->keyval == GDK_KEY_Delete)
    chiaro_commands_on_objects (self->document, "Delete");
  else
    return FALSE;

  return TRUE;
}

/* Making the view */

/* As in GIMP's Layers dock, a switch that is off leaves its place empty. */
static void
add_switch (Tree *self, int column, const char *icon, const char *title)
{
  gtk_tree_view_insert_column_with_attributes (
      self->view, column, title,
      g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "icon-name", icon, NULL), "visible", column,
      NULL);
  gtk_tree_view_column_set_fixed_width (gtk_tree_view_get_column (self->view, column),
                                        SWITCH_WIDTH);
}

static void
add_name (Tree *self)
{
  GtkTreeViewColumn *column = gtk_tree_view_column_new ();
  GtkCellRenderer   *indent = g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "xpad", 0, NULL);
  GtkCellRenderer   *clip =
      g_object_new (GTK_TYPE_CELL_RENDERER_PIXBUF, "icon-name", GIMP_ICON_GO_DOWN, NULL);

  self->name = g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize", PANGO_ELLIPSIZE_END,
                             "single-paragraph-mode", TRUE, NULL);
  gtk_tree_view_column_pack_start (column, indent, FALSE);
  gtk_tree_view_column_pack_start (column, clip, FALSE);
  gtk_tree_view_column_pack_start (column, self->name, TRUE);
  gtk_tree_view_column_add_attribute (column, indent, "width", DEPTH);
  gtk_tree_view_column_add_attribute (column, clip, "visible", IS_CLIPPED);
  gtk_tree_view_column_add_attribute (column, self->name, "text", LABEL);
  gtk_tree_view_append_column (self->view, column);

  g_signal_connect_swapped (self->name, "edited", G_CALLBACK (on_renamed), self);
  g_signal_connect (self->name, "edited", G_CALLBACK (end_renaming), NULL);
  g_signal_connect (self->name, "editing-canceled", G_CALLBACK (end_renaming), NULL);
  g_signal_connect_swapped (self->view, "row-activated", G_CALLBACK (start_renaming), self);
}

/* Nothing that a widget does as it is destroyed is the user's. */
static void
on_destroy (Tree *self)
{
  self->is_updating = TRUE;
  g_signal_handlers_disconnect_by_data (gtk_tree_view_get_selection (self->view), self);
}

GtkWidget *
chiaro_object_tree_new (ChiaroDocument *document)
{
  Tree             *self = g_new0 (Tree, 1);
  GtkTreeSelection *selection;

  self->document = document;
  self->numbers = g_array_new (FALSE, FALSE, sizeof (int));
  self->store = gtk_list_store_new (N_COLUMNS, G_TYPE_BOOLEAN, G_TYPE_BOOLEAN, G_TYPE_STRING,
                                    G_TYPE_BOOLEAN, G_TYPE_INT);
  self->view = g_object_new (GTK_TYPE_TREE_VIEW, "model", self->store, "headers-visible", FALSE,
                             "enable-search", FALSE, NULL);
  g_object_set_data_full (G_OBJECT (self->view), TREE, self, free_tree);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self->view)), _ ("Objects"));
  add_switch (self, IS_VISIBLE, GIMP_ICON_VISIBLE, _ ("Visible"));
  add_switch (self, IS_LOCKED, GIMP_ICON_LOCK, _ ("Locked"));
  add_name (self);

  selection = gtk_tree_view_get_selection (self->view);
  gtk_tree_selection_set_mode (selection, GTK_SELECTION_MULTIPLE);

  g_signal_connect_swapped (selection, "changed", G_CALLBACK (on_selection), self);
  g_signal_connect_swapped (self->view, "button-press-event", G_CALLBACK (on_press), self);
  g_signal_connect_swapped (self->view, "key-press-event", G_CALLBACK (on_key), self);
  g_signal_connect_swapped (self->view, "motion-notify-event", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (self->view, "button-release-event", G_CALLBACK (on_release), self);
  g_signal_connect_swapped (self->view, "destroy", G_CALLBACK (on_destroy), self);
  g_signal_connect_object (document, "changed", G_CALLBACK (update), self->view, G_CONNECT_SWAPPED);

  return GTK_WIDGET (self->view);
}
