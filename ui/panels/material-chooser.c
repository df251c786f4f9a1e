#include "ui/panels/material-chooser.h"

#include "ui/panels/form.h"
#include "ui/panels/picture-chooser.h"
#include "ui/panels/thumbnails.h"

/* Chosen: the list is then about as wide as the controls, and hides little of the canvas. */
#define N_COLUMNS 4
#define WIDTH     84
#define HEIGHT    56
#define SPACING   6

#define CHOOSER "chiaro-material-chooser"

typedef struct
{
  const ChiaroFinishModel *model;
  ChiaroDocument          *document;
  GtkWidget               *label, *box;
  ChiaroThumbnails        *thumbnails;
} Chooser;

/* -1 for none, or a matcap. */
static int
find_number (const char *material)
{
  const char *name = chiaro_material_describe (material, NULL, NULL);

  for (const ChiaroOption *choice = chiaro_materials_list (); name && choice->name; choice++)
    if (g_str_equal (choice->name, name))
      return choice->id;

  return -1;
}

static void
update (ChiaroDocument *document, GtkWidget *button)
{
  const Chooser        *self = g_object_get_data (G_OBJECT (button), CHOOSER);
  ChiaroContourSettings settings = { 0 };
  int                   number;

  self->model->get (document, &settings);
  number = find_number (settings.material);
  gtk_label_set_text (GTK_LABEL (self->label), number >= 0
                                                   ? _ (chiaro_materials_list ()[number].label)
                                               : settings.material ? _ ("Matcap")
                                                                   : _ ("No material"));
  if (number >= 0)
    gtk_flow_box_select_child (GTK_FLOW_BOX (self->box),
                               gtk_flow_box_get_child_at_index (GTK_FLOW_BOX (self->box), number));
  else
    gtk_flow_box_unselect_all (GTK_FLOW_BOX (self->box));
}

static void
choose (const Chooser *self, const char *name)
{
  ChiaroContourSettings settings;

  if (! self->model->get (self->document, &settings))
    return;

  chiaro_finish_set_material (&settings, name);
  chiaro_finish_commit (self->model, self->document, &settings);
}

static void
on_activated (const Chooser *self, GtkFlowBoxChild *child)
{
  choose (self, chiaro_materials_list ()[gtk_flow_box_child_get_index (child)].name);
}

static void
on_none (const Chooser *self)
{
  choose (self, NULL);
}

static void
stop_drawing (Chooser *self)
{
  g_clear_pointer (&self->thumbnails, chiaro_thumbnails_free);
}

/* They have the present surface and lights. */
static void
draw_thumbnails (Chooser *self)
{
  g_autoptr (GPtrArray) styles =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_style_free);
  const ChiaroObject   *object = chiaro_document_require_object (self->document);
  ChiaroContourSettings settings;

  stop_drawing (self);
  if (! object || ! self->model->get (self->document, &settings))
    return;

  for (const ChiaroOption *choice = chiaro_materials_list (); choice->name; choice++)
    {
      chiaro_finish_set_material (&settings, choice->name);
      g_ptr_array_add (styles, chiaro_style_new_finish (&settings));
    }
  self->thumbnails = chiaro_thumbnails_start (self->document->host, object, styles,
                                              GTK_FLOW_BOX (self->box), TRUE);
}

static GtkWidget *
make_list (Chooser *self, const ChiaroParameter *parameter)
{
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  ChiaroForm               form = { .document = self->document, .labels = labels };
  GtkWidget               *none = gtk_button_new_with_label (_ ("No material")), *row;

  self->box = g_object_new (GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "min-children-per-line",
                            N_COLUMNS, "max-children-per-line", N_COLUMNS, NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->box), _ ("Materials"));
  for (const ChiaroOption *choice = chiaro_materials_list (); choice->name; choice++)
    chiaro_thumbnails_add_cell (GTK_FLOW_BOX (self->box), _ (choice->label), WIDTH, HEIGHT);
  g_signal_connect_swapped (self->box, "child-activated", G_CALLBACK (on_activated), self);
  g_signal_connect_swapped (self->box, "map", G_CALLBACK (draw_thumbnails), self);
  g_signal_connect_swapped (self->box, "unmap", G_CALLBACK (stop_drawing), self);
  g_signal_connect_swapped (none, "clicked", G_CALLBACK (on_none), self);

  chiaro_form_begin (&form);
  g_object_set (form.box, "margin", SPACING, NULL);
  chiaro_form_append (&form, self->box);
  row = chiaro_form_append_labeled (
      &form, _ ("Matcap"), chiaro_picture_chooser_new (self->model, self->document, parameter));
  gtk_box_pack_start (GTK_BOX (row), none, FALSE, FALSE, 0);
  gtk_widget_show (none);

  return form.box;
}

GtkWidget *
chiaro_material_chooser_new (const ChiaroFinishModel *model,
                             ChiaroDocument          *document,
                             const ChiaroParameter   *parameter)
{
  Chooser *self = g_memdup2 (&(Chooser) { .model = model, .document = document }, sizeof (Chooser));
  GtkWidget *face = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", make_list (self, parameter), NULL);
  GtkWidget *button = gtk_menu_button_new ();

  self->label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_pack_start (GTK_BOX (face), self->label, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (face),
                     gtk_image_new_from_icon_name ("pan-down-symbolic", GTK_ICON_SIZE_BUTTON));
  gtk_container_remove (GTK_CONTAINER (button), gtk_bin_get_child (GTK_BIN (button)));
  gtk_container_add (GTK_CONTAINER (button), face);
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (button), popover);

  g_object_set_data_full (G_OBJECT (button), CHOOSER, self, g_free);
  g_signal_connect_object (document, "changed", G_CALLBACK (update), button, 0);
  update (document, button);

  return button;
}
