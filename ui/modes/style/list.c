#include "ui/modes/style/list.h"

#include "ui/modes/style/styling.h"
#include "ui/panels/buttons.h"

/* In px. Chosen: room for about six rows, and a swatch in each. */
#define LIST_HEIGHT 142
#define SWATCH      14

#define LIST "chiaro-effect-list"

/* On an item of the menu: an effect like that which it adds. */
#define MODEL "chiaro-model"

enum
{
  SHOWN,
  COLOR,
  LABEL,
  NUMBER,
  N_COLUMNS
};

typedef struct
{
  ChiaroDocument *document;
  GtkListStore   *store;
  GtkTreeView    *view;
  GtkWidget      *add, *duplicate, *raise, *lower, *delete;
  gboolean        is_updating, is_dropping;
} List;

static int
count (const List *self)
{
  return (int) chiaro_styling_get (self->document)->effects->len;
}

static GdkPixbuf *
make_swatch (ChiaroColor color)
{
  GdkPixbuf *swatch = gdk_pixbuf_new (GDK_COLORSPACE_RGB, TRUE, 8, SWATCH, SWATCH);
  guint32    pixel = 0;

  for (int i = 0; i < 4; i++)
    pixel = pixel << 8 |
            (guint32) lround (255 *
                              CLAMP (((double[]) { color.r, color.g, color.b, color.a })[i], 0, 1));
  gdk_pixbuf_fill (swatch, pixel);

  return swatch;
}

/* Rows are changed in place, so that a click or a drag that is under way keeps its own. */
static void
update_rows (List *self)
{
  GtkTreeModel    *model = GTK_TREE_MODEL (self->store);
  const GPtrArray *effects = chiaro_styling_get (self->document)->effects;
  GtkTreeIter      row;

  for (int i = 0, number = (int) effects->len - 1; number >= 0; i++, number--)
    {
      const ChiaroEffect   *effect = effects->pdata[number];
      g_autoptr (GdkPixbuf) swatch = make_swatch (chiaro_effect_get_mean_color (effect));

      if (! gtk_tree_model_iter_nth_child (model, &row, NULL, i))
        gtk_list_store_append (self->store, &row);
      gtk_list_store_set (self->store, &row, SHOWN, effect->compositing.visible, COLOR, swatch,
                          LABEL, effect->name ? effect->name : chiaro_effect_get_label (effect),
                          NUMBER, number, -1);
    }
  while (gtk_tree_model_iter_nth_child (model, &row, NULL, (int) effects->len))
    gtk_list_store_remove (self->store, &row);
}

static void
update (ChiaroDocument *document, GtkWidget *box)
{
  List                   *self = g_object_get_data (G_OBJECT (box), LIST);
  int                     chosen = chiaro_styling_get_chosen (document), n = count (self);
  g_autoptr (GtkTreePath) path = gtk_tree_path_new_from_indices (MAX (n - 1 - chosen, 0), -1);

  if (self->is_updating)
    return;

  self->is_updating = TRUE;
  update_rows (self);
  if (n > 0 &&
      ! gtk_tree_selection_path_is_selected (gtk_tree_view_get_selection (self->view), path))
    gtk_tree_view_set_cursor (self->view, path, NULL, FALSE);
  self->is_updating = FALSE;

  gtk_widget_set_sensitive (self->add, n < CHIARO_MAX_EFFECTS);
  gtk_widget_set_sensitive (self->duplicate, n > 0 && n < CHIARO_MAX_EFFECTS);
  gtk_widget_set_sensitive (self->raise, chosen < n - 1);
  gtk_widget_set_sensitive (self->lower, chosen > 0);
  gtk_widget_set_sensitive (self->delete, n > 0);
}

static int
get_number (const List *self, GtkTreeIter *row)
{
  int number;

  gtk_tree_model_get (GTK_TREE_MODEL (self->store), row, NUMBER, &number, -1);
  return number;
}

static void
on_row (List *self, GtkTreeSelection *selection)
{
  GtkTreeIter row;

  if (self->is_updating || ! gtk_tree_selection_get_selected (selection, NULL, &row))
    return;

  chiaro_styling_choose (self->document, get_number (self, &row));
}

/* A drop inserts a copy of the dragged row, which is the chosen one, and then deletes that. */
static void
on_row_inserted (List *self, GtkTreePath *path)
{
  int n = count (self), from = chiaro_styling_get_chosen (self->document),
      to = n - gtk_tree_path_get_indices (path)[0];

  if (self->is_updating)
    return;

  self->is_updating = self->is_dropping = TRUE;
  chiaro_styling_move (self->document, from, to > from ? to - 1 : to);
}

static void
on_drag_end (List *self)
{
  if (self->is_dropping)
    self->is_updating = self->is_dropping = FALSE;
  chiaro_document_show (self->document);
}

/* NULL if the row has gone. */
static ChiaroEffect *
find_effect (const List *self, const char *path)
{
  GtkTreeIter row;

  return gtk_tree_model_get_iter_from_string (GTK_TREE_MODEL (self->store), &row, path) &&
                 get_number (self, &row) < count (self)
             ? chiaro_styling_edit (self->document)->effects->pdata[get_number (self, &row)]
             : NULL;
}

static void
on_toggled (const List *self, const char *path)
{
  ChiaroEffect *effect = find_effect (self, path);

  if (! effect)
    return;

  effect->compositing.visible = ! effect->compositing.visible;
  chiaro_styling_commit (self->document, TRUE);
}

static void
on_renamed (const List *self, const char *path, const char *name)
{
  ChiaroEffect *effect = find_effect (self, path);

  if (! effect)
    return;

  g_free (effect->name);
  effect->name =
      *name && ! g_str_equal (name, chiaro_effect_get_label (effect)) ? g_strdup (name) : NULL;
  chiaro_styling_commit (self->document, TRUE);
}

/* As in GIMP's own lists, only a double click edits a name. */
static void
on_activated (const List *self, GtkTreePath *path, GtkTreeViewColumn *column)
{
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (column));

  if (column != gtk_tree_view_get_column (self->view, LABEL))
    return;

  g_object_set (cells->data, "editable", TRUE, NULL);
  gtk_tree_view_set_cursor (self->view, path, column, TRUE);
  g_object_set (cells->data, "editable", FALSE, NULL);
}

static gboolean
on_key (const List *self, const GdkEventKey *event)
{
  if (event->keyval == GDK_KEY_Delete)
    chiaro_styling_delete (self->document);

  return event->keyval == GDK_KEY_Delete;
}

static void
on_add (GObject *item, ChiaroDocument *document)
{
  const ChiaroEffect *model = g_object_get_data (item, MODEL);

  chiaro_styling_add (document, model->kind, model->settings.contour.side == CHIARO_CONTOUR_INSIDE);
}

static void
on_raise (ChiaroDocument *document)
{
  chiaro_styling_move (document, chiaro_styling_get_chosen (document),
                       chiaro_styling_get_chosen (document) + 1);
}

static void
on_lower (ChiaroDocument *document)
{
  chiaro_styling_move (document, chiaro_styling_get_chosen (document),
                       chiaro_styling_get_chosen (document) - 1);
}

/* A kind whose inner form has a name of its own has two items. */
static GtkWidget *
make_menu (ChiaroDocument *document)
{
  GtkWidget  *menu = gtk_menu_new ();
  const char *last = NULL;

  for (int i = 0; i < 2 * CHIARO_N_EFFECT_KINDS; i++)
    {
      g_autoptr (ChiaroEffect) model = chiaro_effect_new (i / 2);
      GtkWidget               *item;

      model->settings.contour.side = i % 2 ? CHIARO_CONTOUR_INSIDE : CHIARO_CONTOUR_OUTSIDE;
      if (chiaro_effect_get_label (model) == last)
        continue;

      last = chiaro_effect_get_label (model);
      item = gtk_menu_item_new_with_label (last);
      g_object_set_data_full (G_OBJECT (item), MODEL, g_steal_pointer (&model),
                              (GDestroyNotify) chiaro_effect_free);
      g_signal_connect (item, "activate", G_CALLBACK (on_add), document);
      gtk_container_add (GTK_CONTAINER (menu), item);
    }
  gtk_widget_show_all (menu);

  return menu;
}

static GtkWidget *
make_view (List *self)
{
  GtkCellRenderer *toggle = gtk_cell_renderer_toggle_new ();
  GtkCellRenderer *swatch = gtk_cell_renderer_pixbuf_new ();
  GtkCellRenderer *label = g_object_new (GTK_TYPE_CELL_RENDERER_TEXT, "ellipsize",
                                         PANGO_ELLIPSIZE_END, "single-paragraph-mode", TRUE, NULL);

  self->store =
      gtk_list_store_new (N_COLUMNS, G_TYPE_BOOLEAN, GDK_TYPE_PIXBUF, G_TYPE_STRING, G_TYPE_INT);
  self->view = g_object_new (GTK_TYPE_TREE_VIEW, "model", self->store, "headers-visible", FALSE,
                             "enable-search", FALSE, "reorderable", TRUE, NULL);
  gtk_tree_view_insert_column_with_attributes (self->view, SHOWN, _ ("Visible"), toggle, "active",
                                               SHOWN, NULL);
  gtk_tree_view_insert_column_with_attributes (self->view, COLOR, _ ("Color"), swatch, "pixbuf",
                                               COLOR, NULL);
  gtk_tree_view_insert_column_with_attributes (self->view, LABEL, _ ("Effects"), label, "text",
                                               LABEL, NULL);
  gtk_tree_selection_set_mode (gtk_tree_view_get_selection (self->view), GTK_SELECTION_BROWSE);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self->view)), _ ("Effects"));

  g_signal_connect_swapped (toggle, "toggled", G_CALLBACK (on_toggled), self);
  g_signal_connect_swapped (label, "edited", G_CALLBACK (on_renamed), self);
  g_signal_connect_swapped (gtk_tree_view_get_selection (self->view), "changed",
                            G_CALLBACK (on_row), self);
  g_signal_connect_swapped (self->store, "row-inserted", G_CALLBACK (on_row_inserted), self);
  g_signal_connect_swapped (self->view, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (self->view, "row-activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->view, "key-press-event", G_CALLBACK (on_key), self);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "shadow-type", GTK_SHADOW_IN, "overlay-scrolling", FALSE,
                       "min-content-height", LIST_HEIGHT, "child", self->view, NULL);
}

/* Nothing that a widget does as it is destroyed is the user's. */
static void
on_destroy (List *self)
{
  self->is_updating = TRUE;
  g_signal_handlers_disconnect_by_data (gtk_tree_view_get_selection (self->view), self);
  g_clear_object (&self->store);
}

void
chiaro_effect_list_add (const ChiaroForm *form)
{
  List      *self = g_new0 (List, 1);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0),
            *buttons = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  self->document = form->document;
  self->add = g_object_new (GTK_TYPE_MENU_BUTTON, "image",
                            gtk_image_new_from_icon_name (GIMP_ICON_LIST_ADD, GTK_ICON_SIZE_MENU),
                            "popup", make_menu (form->document), NULL);
  chiaro_button_make_small (self->add, _ ("Add Effect"));
  gtk_container_add (GTK_CONTAINER (buttons), self->add);
  self->duplicate =
      chiaro_button_add_small (buttons, GIMP_ICON_OBJECT_DUPLICATE, _ ("Duplicate Effect"),
                               G_CALLBACK (chiaro_styling_duplicate), form->document);
  self->raise = chiaro_button_add_small (buttons, GIMP_ICON_GO_UP, _ ("Raise Effect"),
                                         G_CALLBACK (on_raise), form->document);
  self->lower = chiaro_button_add_small (buttons, GIMP_ICON_GO_DOWN, _ ("Lower Effect"),
                                         G_CALLBACK (on_lower), form->document);
  self->delete = chiaro_button_add_small (buttons, GIMP_ICON_EDIT_DELETE, _ ("Delete Effect"),
                                          G_CALLBACK (chiaro_styling_delete), form->document);
  gtk_box_pack_start (GTK_BOX (box), make_view (self), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (box), buttons);
  gtk_widget_show_all (box);

  g_object_set_data_full (G_OBJECT (box), LIST, self, g_free);
  g_signal_connect_swapped (box, "destroy", G_CALLBACK (on_destroy), self);
  chiaro_form_watch (form, chiaro_form_append (form, box), update);
}
