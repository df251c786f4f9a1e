#include "ui/panels/objects.h"

#include "ui/menu.h"
#include "ui/panels/form.h"
#include "ui/panels/object-tree.h"
#include "ui/tools/commands.h"

/* In px. */
#define SPACING 4
#define WIDTH   190

#define OBJECTS "chiaro-objects"
#define KEY     "chiaro-key"

typedef struct
{
  ChiaroCanvas   *canvas;
  ChiaroDocument *document;
  GtkWidget      *tree, *visible, *locked, *clipped, *blend_mode;
  GtkAdjustment  *opacity;
  gboolean        is_updating, was_wanted;
} Objects;

static ChiaroCompositing
get_compositing (const ChiaroDocument *document)
{
  return chiaro_history_get_list (document->history)
             ? chiaro_history_get_choice (document->history)->compositing
             : (ChiaroCompositing) { .visible = TRUE, .opacity = 1 };
}

static void
update (GtkWidget *box)
{
  Objects           *self = g_object_get_data (G_OBJECT (box), OBJECTS);
  const ChiaroScene *list = chiaro_history_get_list (self->document->history);
  ChiaroCompositing  compositing = get_compositing (self->document);

  if (! self->was_wanted && (list || self->document->is_blank))
    gtk_widget_show (box);
  self->was_wanted |= list || self->document->is_blank;

  self->is_updating = TRUE;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->visible), compositing.visible);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->locked), compositing.locked);
  gtk_toggle_button_set_active (
      GTK_TOGGLE_BUTTON (self->clipped),
      list && chiaro_object_get_clip (chiaro_scene_get_object (list, self->document->chosen)));
  gtk_combo_box_set_active (GTK_COMBO_BOX (self->blend_mode), (int) compositing.blend_mode);
  gtk_adjustment_set_value (self->opacity, 100 * compositing.opacity);
  self->is_updating = FALSE;
}

static void
on_compositing (Objects *self, gpointer control)
{
  ChiaroCompositing compositing = get_compositing (self->document);

  if (self->is_updating)
    return;

  if (control == self->opacity)
    compositing.opacity = gtk_adjustment_get_value (self->opacity) / 100;
  compositing.visible = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->visible));
  compositing.locked = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->locked));
  compositing.blend_mode = gtk_combo_box_get_active (GTK_COMBO_BOX (self->blend_mode));
  chiaro_document_set_compositing (self->document, compositing);
}

/* Composing again puts back a switch whose command changed nothing. */
static void
on_command (Objects *self, GObject *button)
{
  if (self->is_updating)
    return;

  chiaro_commands_on_objects (self->document, g_object_get_data (button, KEY));
  if (GTK_IS_TOGGLE_BUTTON (button))
    chiaro_document_invalidate (self->document);
}

static GtkWidget *
name (GtkWidget *control, const char *text)
{
  atk_object_set_name (gtk_widget_get_accessible (control), text);

  return control;
}

static GtkWidget *
make_buttons (Objects *self)
{
  static const char *const commands[][3] = {
    { GIMP_ICON_GO_UP, N_ ("Raise Object"), "Page_Up" },
    { GIMP_ICON_GO_DOWN, N_ ("Lower Object"), "Page_Down" },
    { GIMP_ICON_FOLDER_NEW, N_ ("Group Objects"), "<Primary>g" },
    { GIMP_ICON_OBJECT_DUPLICATE, N_ ("Duplicate"), "<Primary>d" },
    { GIMP_ICON_EDIT_DELETE, N_ ("Delete"), "Delete" },
  };
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

  chiaro_button_add_small (row, GIMP_ICON_LIST_ADD, _ ("Add Object"),
                           G_CALLBACK (chiaro_menu_show_modes), self->canvas);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_object_set_data (G_OBJECT (chiaro_button_add_small (row, commands[i][0], _ (commands[i][1]),
                                                          G_CALLBACK (on_command), self)),
                       KEY, (gpointer) commands[i][2]);

  return row;
}

static GtkWidget *
add_switch (Objects *self, GtkWidget *row, const char *icon, const char *text, GCallback toggled)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child",
                                    gtk_image_new_from_icon_name (icon, GTK_ICON_SIZE_MENU), NULL);

  chiaro_button_make_small (button, text);
  g_signal_connect_swapped (button, "toggled", toggled, self);
  gtk_container_add (GTK_CONTAINER (row), button);

  return button;
}

static GtkWidget *
make_switches (Objects *self)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *slider = gimp_spin_scale_new (self->opacity, _ ("Opacity"), 0);

  self->visible =
      add_switch (self, row, GIMP_ICON_VISIBLE, _ ("Visible"), G_CALLBACK (on_compositing));
  self->locked = add_switch (self, row, GIMP_ICON_LOCK, _ ("Locked"), G_CALLBACK (on_compositing));
  self->clipped = add_switch (self, row, GIMP_ICON_LAYER_MASK, _ ("Clip to the One Below"),
                              G_CALLBACK (on_command));
  g_object_set_data (G_OBJECT (self->clipped), KEY, (gpointer) "<Primary><Alt>g");
  gtk_box_pack_start (GTK_BOX (row), name (self->blend_mode, _ ("Blend mode")), TRUE, TRUE, 0);

  return g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING,
                       "child", row, "child", name (slider, _ ("Object opacity")), NULL);
}

static GtkWidget *
make_blend_modes (void)
{
  GtkWidget *combo = chiaro_form_make_combo ();

  gtk_widget_set_tooltip_text (combo, _ ("How the object mixes with those below it"));
  for (const ChiaroOption *mode =
           chiaro_parameters_find (chiaro_compositing_parameters, "blend-mode")->choices;
       mode->name; mode++)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo), _ (mode->label));

  return combo;
}

static void
on_destroy (Objects *self)
{
  self->is_updating = TRUE;
}

GtkWidget *
chiaro_objects_new (ChiaroCanvas *canvas)
{
  Objects   *self = g_new0 (Objects, 1);
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                 SPACING, "hexpand", FALSE, "width-request", WIDTH, NULL);

  self->canvas = canvas;
  self->document = canvas->document;
  self->tree = chiaro_object_tree_new (self->document);
  self->opacity = gtk_adjustment_new (100, 0, 100, 1, 10, 0);
  self->blend_mode = make_blend_modes ();

  gtk_container_add (GTK_CONTAINER (box), make_switches (self));
  gtk_container_add (GTK_CONTAINER (box),
                     g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                   "shadow-type", GTK_SHADOW_IN, "overlay-scrolling", FALSE,
                                   "vexpand", TRUE, "child", self->tree, NULL));
  gtk_container_add (GTK_CONTAINER (box), make_buttons (self));
  gtk_widget_show_all (box);
  gtk_widget_hide (box);

  g_object_set_data_full (G_OBJECT (box), OBJECTS, self, g_free);
  g_signal_connect_swapped (self->opacity, "value-changed", G_CALLBACK (on_compositing), self);
  g_signal_connect_swapped (self->blend_mode, "changed", G_CALLBACK (on_compositing), self);
  g_signal_connect_swapped (box, "destroy", G_CALLBACK (on_destroy), self);
  g_signal_connect_object (self->document, "composed", G_CALLBACK (update), box, G_CONNECT_SWAPPED);
  update (box);

  return box;
}

void
chiaro_objects_focus (GtkWidget *objects)
{
  Objects *self = g_object_get_data (G_OBJECT (objects), OBJECTS);

  gtk_widget_show (objects);
  gtk_widget_grab_focus (self->tree);
}
