#include "ui/panels/objects.h"

#include <libgimp/gimpui.h>

#include "ui/modes.h"

/* In px. The list has room for about four rows. */
#define SPACING     4
#define INDENT      16
#define LIST_HEIGHT 96

#define OBJECTS "chiaro-objects"

enum
{
  LABEL,
  NUMBER
};

typedef struct
{
  ChiaroDocument *document;
  GtkTreeView    *view;
  GtkTreeIter    *rows;    /* for each object */
  char           *listing; /* all that they show */
  GtkWidget      *visible, *blend_mode;
  GtkAdjustment  *opacity;
  gboolean        is_updating;
} Objects;

static void
free_objects (gpointer data)
{
  Objects *self = data;

  g_free (self->rows);
  g_free (self->listing);
  g_free (self);
}

static char *
make_label (const Objects *self, const ChiaroScene *list, int number)
{
  const ChiaroObject *object = chiaro_scene_get_object (list, number);
  ChiaroMode          mode = number == chiaro_history_get_choice (self->document->history)->number
                                 ? self->document->mode
                                 : chiaro_object_get_settings (object)->mode;

  if (chiaro_object_get_name (object))
    return g_strdup (chiaro_object_get_name (object));

  return g_strdup_printf (
      "%s %d",
      chiaro_object_is_group (object) ? _ ("Group") : _ (chiaro_mode_get_info (mode)->layer_name),
      number + 1);
}

/* Top first, as GIMP lists layers. The rows are replaced only if they differ. */
static void
update_rows (Objects *self, const ChiaroScene *list)
{
  g_autoptr (GtkTreeStore) store = gtk_tree_store_new (2, G_TYPE_STRING, G_TYPE_INT);
  g_autoptr (GHashTable)   row_of = g_hash_table_new (NULL, NULL);
  g_autoptr (GString)      listing = g_string_new (NULL);
  g_autofree GtkTreeIter  *rows = g_new (GtkTreeIter, chiaro_scene_count_objects (list));

  for (int i = 0; i < chiaro_scene_count_objects (list); i++)
    {
      ChiaroObject    *object = chiaro_scene_get_object (list, i);
      GtkTreeIter     *group = g_hash_table_lookup (row_of, chiaro_object_get_group (object));
      g_autofree char *label = make_label (self, list, i);

      g_hash_table_insert (row_of, object, &rows[i]);
      gtk_tree_store_insert_with_values (store, &rows[i], group, 0, LABEL, label, NUMBER, i, -1);
      g_string_append_printf (listing, "%d %s\n", group ? (int) (group - rows) : -1, label);
    }
  if (g_strcmp0 (self->listing, listing->str) == 0)
    return;

  g_free (self->listing);
  self->listing = g_strdup (listing->str);
  g_free (self->rows);
  self->rows = g_steal_pointer (&rows);
  gtk_tree_view_set_model (self->view, GTK_TREE_MODEL (store));
  gtk_tree_view_expand_all (self->view);
}

static void
update (GtkWidget *box)
{
  Objects                *self = g_object_get_data (G_OBJECT (box), OBJECTS);
  const ChiaroScene      *list = chiaro_history_get_list (self->document->history);
  const ChiaroChoice     *choice = chiaro_history_get_choice (self->document->history);
  g_autoptr (GtkTreePath) path = NULL;

  gtk_widget_set_visible (box, list != NULL);
  if (! list)
    return;

  self->is_updating = TRUE;
  update_rows (self, list);
  path =
      gtk_tree_model_get_path (gtk_tree_view_get_model (self->view), &self->rows[choice->number]);
  if (! gtk_tree_selection_path_is_selected (gtk_tree_view_get_selection (self->view), path))
    {
      gtk_tree_view_expand_to_path (self->view, path);
      gtk_tree_view_set_cursor (self->view, path, NULL, FALSE);
    }
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->visible), choice->compositing.visible);
  gtk_combo_box_set_active (GTK_COMBO_BOX (self->blend_mode), (int) choice->compositing.blend_mode);
  gtk_adjustment_set_value (self->opacity, 100 * choice->compositing.opacity);
  self->is_updating = FALSE;
}

static void
on_row (Objects *self, GtkTreeSelection *selection)
{
  GtkTreeModel *model;
  GtkTreeIter   row;
  int           number;

  if (self->is_updating || ! gtk_tree_selection_get_selected (selection, &model, &row))
    return;

  gtk_tree_model_get (model, &row, NUMBER, &number, -1);
  chiaro_document_choose (self->document, number);
}

static void
on_compositing (Objects *self, gpointer control)
{
  ChiaroCompositing compositing = chiaro_history_get_choice (self->document->history)->compositing;

  if (self->is_updating)
    return;

  if (control == self->opacity)
    compositing.opacity = gtk_adjustment_get_value (self->opacity) / 100;
  compositing.visible = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->visible));
  compositing.blend_mode = gtk_combo_box_get_active (GTK_COMBO_BOX (self->blend_mode));
  chiaro_document_set_compositing (self->document, compositing);
}

static GtkWidget *
name (GtkWidget *control, const char *text)
{
  atk_object_set_name (gtk_widget_get_accessible (control), text);

  return control;
}

static GtkWidget *
make_list (Objects *self)
{
  GtkCellRenderer *cell = g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize",
                                        PANGO_ELLIPSIZE_END, "single-paragraph-mode", TRUE, NULL);

  self->view = g_object_new (GTK_TYPE_TREE_VIEW, "headers-visible", FALSE, "show-expanders", FALSE,
                             "level-indentation", INDENT, "enable-search", FALSE, NULL);
  gtk_tree_view_insert_column_with_attributes (self->view, 0, NULL, cell, "text", LABEL, NULL);
  gtk_tree_selection_set_mode (gtk_tree_view_get_selection (self->view), GTK_SELECTION_BROWSE);
  g_signal_connect_swapped (gtk_tree_view_get_selection (self->view), "changed",
                            G_CALLBACK (on_row), self);
  g_signal_connect (self->view, "test-collapse-row", G_CALLBACK (gtk_true), NULL);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "shadow-type", GTK_SHADOW_IN, "overlay-scrolling", FALSE,
                       "min-content-height", LIST_HEIGHT, "hexpand", TRUE, "child",
                       name (GTK_WIDGET (self->view), _ ("Objects")), NULL);
}

/* Nothing that a widget does as it is destroyed is the user's. */
static void
on_destroy (Objects *self)
{
  self->is_updating = TRUE;
  g_signal_handlers_disconnect_by_data (gtk_tree_view_get_selection (self->view), self);
}

GtkWidget *
chiaro_objects_new (ChiaroDocument *document)
{
  Objects   *self = g_new0 (Objects, 1);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "homogeneous", TRUE, "hexpand",
                                 FALSE, "margin-end", SPACING, NULL);
  GtkWidget *controls = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);

  self->document = document;
  self->visible = gtk_check_button_new_with_label (_ ("Visible"));
  self->opacity = gtk_adjustment_new (100, 0, 100, 1, 10, 0);
  self->blend_mode = gtk_combo_box_text_new ();
  gtk_widget_set_tooltip_text (self->blend_mode, _ ("How the object mixes with those below it"));
  for (const ChiaroOption *mode =
           chiaro_parameters_find (chiaro_compositing_parameters, "blend-mode")->choices;
       mode->name; mode++)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (self->blend_mode), _ (mode->label));

  gtk_container_add (GTK_CONTAINER (box), make_list (self));
  gtk_container_add (GTK_CONTAINER (box), controls);
  gtk_container_add (GTK_CONTAINER (controls), self->visible);
  gtk_container_add (
      GTK_CONTAINER (controls),
      name (gimp_spin_scale_new (self->opacity, _ ("Opacity"), 0), _ ("Object opacity")));
  gtk_container_add (GTK_CONTAINER (controls), name (self->blend_mode, _ ("Blend mode")));
  gtk_widget_show_all (box);

  g_object_set_data_full (G_OBJECT (box), OBJECTS, self, free_objects);
  g_signal_connect_swapped (self->visible, "toggled", G_CALLBACK (on_compositing), self);
  g_signal_connect_swapped (self->opacity, "value-changed", G_CALLBACK (on_compositing), self);
  g_signal_connect_swapped (self->blend_mode, "changed", G_CALLBACK (on_compositing), self);
  g_signal_connect_swapped (box, "destroy", G_CALLBACK (on_destroy), self);
  g_signal_connect_object (document, "composed", G_CALLBACK (update), box, G_CONNECT_SWAPPED);
  update (box);

  return box;
}

void
chiaro_objects_focus (GtkWidget *objects)
{
  Objects *self = g_object_get_data (G_OBJECT (objects), OBJECTS);

  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}
