/* Most buttons just press their key. */
#include "ui/toolbar.h"

#include "ui/canvas/keys.h"
#include "ui/files.h"
#include "ui/menu.h"

#define MAX_TOOLS 5
#define N_COMMON  (-CHIARO_TOOL_DROPPER)

/* In px. */
#define SPACING      12
#define SLIDER_WIDTH 170

/* Chosen: in the pencil's first widths. */
#define MAX_LINE_WIDTH 50

#define KEY     "chiaro-key"
#define TOOLBAR "chiaro-toolbar"

typedef struct
{
  ChiaroCanvas     *canvas;
  GtkAccelGroup    *keys;
  GtkWidget        *box, *group; /* the last that was added */
  GtkWidget        *tools[MAX_TOOLS], *undo, *redo, *zoom, *overlay, *before, *save, *export;
  GtkWidget        *common[N_COMMON], *snaps, *line_width;
  const ChiaroTool *shown[MAX_TOOLS];
  gboolean          is_updating;
} Toolbar;

static void
name_button (GtkWidget *button, const char *name, const char *key)
{
  g_autofree char *label = NULL, *tip = NULL;
  guint            value;
  GdkModifierType  modifiers;

  gtk_accelerator_parse (key, &value, &modifiers);
  label = gtk_accelerator_get_label (value, modifiers);
  tip = g_strdup_printf (C_ ("a command and its key", "%s (%s)"), name, label);
  gtk_widget_set_tooltip_text (button, tip);
  atk_object_set_name (gtk_widget_get_accessible (button), name);
  g_object_set_data (G_OBJECT (button), KEY, (gpointer) key);
}

static void
update_tools (Toolbar *self)
{
  const ChiaroDocument *document = self->canvas->document;
  const ChiaroTool     *tool = chiaro_tools_get (document)->tools;

  for (int i = 0; i < MAX_TOOLS; i++, tool += tool->pick != NULL)
    {
      if (tool->label && self->shown[i] != tool)
        {
          self->shown[i] = tool;
          gtk_button_set_label (GTK_BUTTON (self->tools[i]), _ (tool->label));
          name_button (self->tools[i], _ (tool->label), tool->key);
        }
      gtk_widget_set_visible (self->tools[i], tool->label && ! tool->icon &&
                                                  chiaro_tool_is_offered (tool, document) &&
                                                  document->tool != CHIARO_TOOL_PENCIL);
      gtk_widget_set_sensitive (self->tools[i], chiaro_document_get_draft (document) != NULL);
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->tools[i]),
                                    tool == chiaro_tools_get_present (document));
    }

  for (int i = 0; i < N_COMMON; i++)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->common[i]),
                                  chiaro_tools_find (document, CHIARO_TOOL_SELECT - i) ==
                                      chiaro_tools_get_present (document));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->snaps), document->snaps);
  gtk_widget_set_visible (self->line_width, document->tool == CHIARO_TOOL_PENCIL &&
                                                ! chiaro_tools_get (document)->keeps_strokes);
}

static void
update (GtkWidget *box)
{
  Toolbar            *self = g_object_get_data (G_OBJECT (box), TOOLBAR);
  const ChiaroCanvas *canvas = self->canvas;
  g_autofree char    *zoom =
      g_strdup_printf (_ ("%.*f%%"), canvas->viewport.scale < 0.1, 100 * canvas->viewport.scale);

  self->is_updating = TRUE;
  update_tools (self);
  gtk_widget_set_sensitive (self->undo, chiaro_history_can_go (canvas->document->history, -1) ||
                                            canvas->document->sketch->anchors->len > 0);
  gtk_widget_set_sensitive (self->redo, chiaro_history_can_go (canvas->document->history, 1));
  gtk_widget_set_sensitive (self->save, canvas->document->scene != NULL);
  gtk_widget_set_sensitive (self->export, ! canvas->has_failed);
  if (! g_str_equal (zoom, gtk_label_get_text (GTK_LABEL (self->zoom))))
    {
      g_autofree char *name = g_strdup_printf (_ ("Actual Size, from %s"), zoom);

      gtk_label_set_text (GTK_LABEL (self->zoom), zoom);
      atk_object_set_name (gtk_widget_get_accessible (gtk_widget_get_parent (self->zoom)), name);
    }
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->overlay), ! canvas->hides_overlay);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->before), canvas->shows_before);
  self->is_updating = FALSE;
}

static void
on_clicked (GtkWidget *button, Toolbar *self)
{
  if (self->is_updating)
    return;

  chiaro_keys_press (self->canvas, g_object_get_data (G_OBJECT (button), KEY));
  if (GTK_IS_TOGGLE_BUTTON (button))
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
add_group (Toolbar *self, GtkPackType end)
{
  self->group = g_object_new (GTK_TYPE_BOX, "visible", TRUE, NULL);
  gtk_style_context_add_class (gtk_widget_get_style_context (self->group), GTK_STYLE_CLASS_LINKED);
  gtk_container_add_with_properties (GTK_CONTAINER (self->box), self->group, "pack-type", end,
                                     NULL);
}

/* With the theme's padding, translated labels would push the window off a small screen. */
static void
tighten (GtkWidget *button)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (style, ".text-button { padding-left: 7px; padding-right: 7px; }",
                                   -1, NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (button), GTK_STYLE_PROVIDER (style),
                                  GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
}

/* With an icon, or else with its name as its label. */
static GtkWidget *
add_button (Toolbar *self, GType type, const char *icon, const char *name, const char *key)
{
  GtkWidget *button = g_object_new (type, "focus-on-click", FALSE, "visible", TRUE, NULL);

  tighten (button);
  if (icon)
    gtk_button_set_image (GTK_BUTTON (button),
                          gtk_image_new_from_icon_name (icon, GTK_ICON_SIZE_BUTTON));
  else if (name)
    gtk_button_set_label (GTK_BUTTON (button), name);
  if (name)
    name_button (button, name, key);
  gtk_container_add (GTK_CONTAINER (self->group), button);

  return button;
}

static GtkWidget *
add_key (Toolbar *self, GType type, const char *icon, const char *name, const char *key)
{
  GtkWidget *button = add_button (self, type, icon, name, key);

  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), self);
  return button;
}

/* A command for files has an accelerator, and no key on the canvas. */
static GtkWidget *
add_file (Toolbar *self, const char *icon, const char *name, const char *key, GCallback run)
{
  GtkWidget      *button = add_button (self, GTK_TYPE_BUTTON, icon, name, key);
  guint           value;
  GdkModifierType modifiers;

  gtk_accelerator_parse (key, &value, &modifiers);
  gtk_widget_add_accelerator (button, "clicked", self->keys, value, modifiers, 0);
  g_signal_connect_swapped (button, "clicked", run, self->canvas);

  return button;
}

static void
add_zoom (Toolbar *self)
{
  add_group (self, GTK_PACK_END);
  add_key (self, GTK_TYPE_BUTTON, GIMP_ICON_ZOOM_OUT, _ ("Zoom Out"), "minus");
  self->zoom = g_object_new (GTK_TYPE_LABEL, "width-chars", 5, "visible", TRUE, NULL);
  gtk_container_add (GTK_CONTAINER (add_key (self, GTK_TYPE_BUTTON, NULL, NULL, NULL)), self->zoom);
  name_button (gtk_widget_get_parent (self->zoom), _ ("Actual Size"), "1");
  add_key (self, GTK_TYPE_BUTTON, GIMP_ICON_ZOOM_IN, _ ("Zoom In"), "plus");
  add_key (self, GTK_TYPE_BUTTON, GIMP_ICON_ZOOM_FIT_BEST, _ ("Fit Image"), "<Primary><Shift>j");
}

static void
on_line_width (GtkAdjustment *width, ChiaroDocument *document)
{
  document->line_width = gtk_adjustment_get_value (width);
}

static void
add_line_width (Toolbar *self)
{
  ChiaroDocument *document = self->canvas->document;
  GtkAdjustment  *width = gtk_adjustment_new (document->line_width, CHIARO_LEAST_WIDTH,
                                              MAX_LINE_WIDTH * document->line_width, 1, 10, 0);

  self->line_width = gimp_spin_scale_new (width, _ ("Line width"), 1);
  gimp_spin_scale_set_gamma (GIMP_SPIN_SCALE (self->line_width), 3);
  g_object_set (self->line_width, "width-request", SLIDER_WIDTH, "tooltip-text",
                _ ("How many pixels wide the pencil draws, at full pressure"), NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->line_width), _ ("Line width"));
  g_signal_connect (width, "value-changed", G_CALLBACK (on_line_width), document);
  gtk_container_add (GTK_CONTAINER (self->box), self->line_width);
}

static void
fill_toolbox (Toolbar *self, GtkWidget *toolbox, GtkWidget *objects)
{
  GtkWidget *button;

  self->group = toolbox;
  for (int i = 0; i < N_COMMON; i++)
    {
      const ChiaroTool *tool = chiaro_tools_find (self->canvas->document, CHIARO_TOOL_SELECT - i);

      self->common[i] =
          add_key (self, GTK_TYPE_TOGGLE_BUTTON, tool->icon, _ (tool->label), tool->key);
    }

  gtk_container_add (GTK_CONTAINER (toolbox),
                     g_object_new (GTK_TYPE_SEPARATOR, "margin", 4, "visible", TRUE, NULL));
  self->snaps = add_key (self, GTK_TYPE_TOGGLE_BUTTON, GIMP_ICON_ATTACH, _ ("Snap"), "percent");
  button =
      add_button (self, GTK_TYPE_TOGGLE_BUTTON, GIMP_ICON_DIALOG_LAYERS, _ ("Show the list"), "F7");
  g_object_bind_property (objects, "visible", button, "active",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
}

GtkWidget *
chiaro_toolbar_new (ChiaroCanvas  *canvas,
                    GtkAccelGroup *keys,
                    GtkWidget     *toolbox,
                    GtkWidget     *objects)
{
  Toolbar *self = g_new0 (Toolbar, 1);

  self->canvas = canvas;
  self->keys = keys;
  self->box = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "visible", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (self->box), TOOLBAR, self, g_free);

  add_group (self, GTK_PACK_START);
  add_file (self, GIMP_ICON_DOCUMENT_OPEN, _ ("Open a scene or an SVG drawing"), "<Primary>o",
            G_CALLBACK (chiaro_files_open_scene));
  self->save = add_file (self, GIMP_ICON_DOCUMENT_SAVE, _ ("Save Scene"), "<Primary>s",
                         G_CALLBACK (chiaro_files_save_scene));
  self->export =
      add_file (self, NULL, _ ("Export…"), "<Primary>e", G_CALLBACK (chiaro_files_export));

  add_group (self, GTK_PACK_START);
  self->undo = add_key (self, GTK_TYPE_BUTTON, GIMP_ICON_EDIT_UNDO, _ ("Undo"), "<Primary>z");
  self->redo = add_key (self, GTK_TYPE_BUTTON, GIMP_ICON_EDIT_REDO, _ ("Redo"), "<Primary>y");

  g_signal_connect_swapped (
      add_button (self, GTK_TYPE_BUTTON, GIMP_ICON_EDIT, _ ("Commands"), "Menu"), "clicked",
      G_CALLBACK (chiaro_menu_show_commands), canvas);

  add_group (self, GTK_PACK_START);
  for (int i = 0; i < MAX_TOOLS; i++)
    self->tools[i] = add_key (self, GTK_TYPE_TOGGLE_BUTTON, NULL, NULL, NULL);
  add_line_width (self);
  fill_toolbox (self, toolbox, objects);

  add_zoom (self);
  add_group (self, GTK_PACK_END);
  self->overlay = add_key (self, GTK_TYPE_TOGGLE_BUTTON, NULL, _ ("Handles"), "<Shift>h");
  self->before = add_key (self, GTK_TYPE_TOGGLE_BUTTON, NULL, _ ("Before"), "q");

  g_signal_connect_object (canvas, "changed", G_CALLBACK (update), self->box, G_CONNECT_SWAPPED);
  update (self->box);

  return self->box;
}
