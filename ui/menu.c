#include "ui/menu.h"

#include "ui/tools/commands.h"

#define DATA "chiaro-data"

static gboolean
destroy (gpointer menu)
{
  gtk_widget_destroy (menu);
  return G_SOURCE_REMOVE;
}

/* The chosen item is activated only after that. */
static void
on_closed (GtkWidget *menu)
{
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, destroy, g_object_ref (menu), g_object_unref);
}

void
chiaro_menu_show (GtkWidget *menu, GtkWidget *owner, GtkWidget *button)
{
  gtk_widget_show_all (menu);
  gtk_menu_attach_to_widget (GTK_MENU (menu), owner, NULL);
  g_signal_connect (menu, "deactivate", G_CALLBACK (on_closed), NULL);
  if (button)
    gtk_menu_popup_at_widget (GTK_MENU (menu), button, GDK_GRAVITY_SOUTH_WEST,
                              GDK_GRAVITY_NORTH_WEST, NULL);
  else
    gtk_menu_popup_at_pointer (GTK_MENU (menu), NULL);
}

static GtkWidget *
add_item (GtkWidget    *menu,
          const char   *label,
          gconstpointer data,
          GCallback     run,
          ChiaroCanvas *canvas)
{
  GtkWidget *item = gtk_menu_item_new_with_label (label);

  g_object_set_data (G_OBJECT (item), DATA, (gpointer) data);
  if (run)
    g_signal_connect (item, "activate", run, canvas);
  gtk_container_add (GTK_CONTAINER (menu), item);

  return item;
}

static void
on_mode (GObject *item, ChiaroCanvas *canvas)
{
  chiaro_commands_add_object (canvas->document, GPOINTER_TO_INT (g_object_get_data (item, DATA)));
  gtk_widget_grab_focus (GTK_WIDGET (canvas));
}

static GtkWidget *
make_modes (ChiaroCanvas *canvas)
{
  GtkWidget *menu = gtk_menu_new ();

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    add_item (menu, _ (chiaro_mode_get_info (mode)->label), GINT_TO_POINTER (mode),
              G_CALLBACK (on_mode), canvas);

  return menu;
}

void
chiaro_menu_show_modes (ChiaroCanvas *canvas, GtkWidget *button)
{
  chiaro_menu_show (make_modes (canvas), GTK_WIDGET (canvas), button);
}

static void
on_command (GObject *item, ChiaroCanvas *canvas)
{
  chiaro_tools_press_key (canvas->document, g_str_equal, g_object_get_data (item, DATA), NULL);
  gtk_widget_grab_focus (GTK_WIDGET (canvas));
}

static void
add_command (GtkWidget *menu, const ChiaroCommand *command, ChiaroCanvas *canvas)
{
  GtkWidget *item =
      add_item (menu, _ (command->label), command->key, G_CALLBACK (on_command), canvas);
  guint           value;
  GdkModifierType modifiers;

  gtk_accelerator_parse (command->key, &value, &modifiers);
  gtk_accel_label_set_accel (GTK_ACCEL_LABEL (gtk_bin_get_child (GTK_BIN (item))), value,
                             modifiers);
  gtk_widget_set_sensitive (item, ! command->action ||
                                      chiaro_tools_query (canvas->document, command->action));
}

void
chiaro_menu_show_commands (ChiaroCanvas *canvas, GtkWidget *button)
{
  GtkWidget *menu = gtk_menu_new ();

  gtk_menu_item_set_submenu (GTK_MENU_ITEM (add_item (menu, _ ("Add Object"), NULL, NULL, canvas)),
                             make_modes (canvas));
  for (const ChiaroCommand *command = chiaro_common_commands; command->key; command++)
    if (command->label && *command->label)
      add_command (menu, command, canvas);
    else if (command->label)
      gtk_container_add (GTK_CONTAINER (menu), gtk_separator_menu_item_new ());

  chiaro_menu_show (menu, GTK_WIDGET (canvas), button);
}
