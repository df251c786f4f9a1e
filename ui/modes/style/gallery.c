#include "ui/modes/style/gallery.h"

#include <libgimp/gimpui.h>

#include "ui/modes/style/styling.h"
#include "ui/panels/thumbnails.h"

/* In px. Chosen: a thumbnail, in which three or four letters can be judged. */
#define WIDTH  112
#define HEIGHT 50

/* Of the screen's height. Chosen: four rows on a large one, and three on a small one. */
#define SCREEN_SHARE 0.285
#define MAX_HEIGHT   300

#define GALLERY "chiaro-gallery"

typedef struct
{
  ChiaroDocument   *document;
  GtkWidget        *box, *problems;
  GPtrArray        *styles; /* for each of the box's children */
  ChiaroThumbnails *thumbnails;
  char             *drawn_on; /* what they are of */
} Gallery;

const char *
chiaro_style_get_label (const ChiaroStyle *style)
{
  int number = style->name ? chiaro_styles_find_built_in (style->name) : -1;

  return number >= 0   ? _ (chiaro_styles_list_built_in ()[number].label)
         : style->name ? style->name
                       : _ ("Plain");
}

/* -1 if there is none. */
static int
find (const Gallery *self, const char *name)
{
  for (guint i = 0; i < self->styles->len; i++)
    if (g_strcmp0 (((ChiaroStyle *) self->styles->pdata[i])->name, name) == 0)
      return (int) i;

  return -1;
}

const ChiaroStyle *
chiaro_gallery_find (GtkWidget *gallery, const char *name)
{
  const Gallery *self = g_object_get_data (G_OBJECT (gallery), GALLERY);
  int            number = find (self, name);

  return number >= 0 ? self->styles->pdata[number] : NULL;
}

static void
draw_thumbnails (Gallery *self, const ChiaroObject *object)
{
  ChiaroBox        hull = chiaro_object_hull (object);
  int              factor = gtk_widget_get_scale_factor (self->box);
  g_autofree char *last = self->drawn_on;

  self->drawn_on = g_strdup_printf ("%g %g %g %g %d %d", hull.x0, hull.y0, hull.x1, hull.y1,
                                    (int) chiaro_object_count_anchors (object), factor);
  if (g_strcmp0 (last, self->drawn_on) == 0)
    return;

  g_clear_pointer (&self->thumbnails, chiaro_thumbnails_free);
  self->thumbnails = chiaro_thumbnails_start (self->document->host, object, self->styles,
                                              GTK_FLOW_BOX (self->box), FALSE);
}

/* The canvas has its first picture before any thumbnail is begun. */
static void
update (ChiaroDocument *document, GtkWidget *gallery)
{
  Gallery *self = g_object_get_data (G_OBJECT (gallery), GALLERY);
  int      number;

  if (document->mode != CHIARO_MODE_STYLE)
    return;

  number = find (self, chiaro_styling_get (document)->name);
  if (number >= 0)
    gtk_flow_box_select_child (GTK_FLOW_BOX (self->box),
                               gtk_flow_box_get_child_at_index (GTK_FLOW_BOX (self->box), number));
  else
    gtk_flow_box_unselect_all (GTK_FLOW_BOX (self->box));
  if (document->object && document->surface)
    draw_thumbnails (self, document->object);
}

static void
on_activated (Gallery *self, GtkFlowBoxChild *child)
{
  chiaro_styling_replace (self->document,
                          self->styles->pdata[gtk_flow_box_child_get_index (child)]);
}

static void
forget (Gallery *self)
{
  g_clear_pointer (&self->thumbnails, chiaro_thumbnails_free);
  g_clear_pointer (&self->drawn_on, g_free);
  g_clear_pointer (&self->styles, g_ptr_array_unref);
}

static void
remove_cell (GtkWidget *cell, gpointer unused)
{
  gtk_widget_destroy (cell);
}

/* The user's come first, and last a plain one to start from. */
void
chiaro_gallery_reload (GtkWidget *gallery)
{
  Gallery            *self = g_object_get_data (G_OBJECT (gallery), GALLERY);
  g_autoptr (GString) problems = g_string_new (NULL);
  ChiaroStyle        *plain = chiaro_style_new ();

  forget (self);
  gtk_container_foreach (GTK_CONTAINER (self->box), remove_cell, NULL);
  self->styles = chiaro_styles_list_saved (problems);
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    g_ptr_array_add (self->styles, chiaro_style_new_built_in (choice->id));
  plain->size = CHIARO_USUAL_STYLE_SIZE;
  chiaro_style_add_effect (plain, CHIARO_EFFECT_FILL, FALSE);
  g_ptr_array_add (self->styles, plain);

  for (guint i = 0; i < self->styles->len; i++)
    chiaro_thumbnails_add_cell (GTK_FLOW_BOX (self->box),
                                chiaro_style_get_label (self->styles->pdata[i]), WIDTH, HEIGHT);
  gtk_label_set_text (GTK_LABEL (self->problems), problems->str);
  gtk_widget_set_visible (self->problems, problems->len > 0);
  update (self->document, gallery);
}

static void
on_destroy (GtkWidget *gallery, Gallery *self)
{
  g_signal_handlers_disconnect_by_data (self->document, gallery);
  forget (self);
}

GtkWidget *
chiaro_gallery_new (ChiaroDocument *document)
{
  Gallery   *self = g_new0 (Gallery, 1);
  GtkWidget *column = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "visible", TRUE, NULL),
            *gallery;
  GdkRectangle screen = { 0 };

  self->document = document;
  self->box = g_object_new (GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "max-children-per-line", 64,
                            "valign", GTK_ALIGN_START, "visible", TRUE, NULL);
  self->problems = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                 "max-width-chars", 1, "xalign", 0.0, NULL);
  gtk_container_add (GTK_CONTAINER (column), self->problems);
  gtk_container_add (GTK_CONTAINER (column), self->box);
  atk_object_set_name (gtk_widget_get_accessible (self->box), _ ("Styles"));

  gdk_monitor_get_workarea (gimp_get_monitor_at_pointer (), &screen);
  gallery = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                          "overlay-scrolling", FALSE, "min-content-height",
                          MIN ((int) (SCREEN_SHARE * screen.height), MAX_HEIGHT), NULL);
  gtk_container_add (GTK_CONTAINER (gallery), column);
  gtk_flow_box_set_vadjustment (GTK_FLOW_BOX (self->box), gtk_scrolled_window_get_vadjustment (
                                                              GTK_SCROLLED_WINDOW (gallery)));

  g_object_set_data_full (G_OBJECT (gallery), GALLERY, self, g_free);
  g_signal_connect_swapped (self->box, "child-activated", G_CALLBACK (on_activated), self);
  g_signal_connect (gallery, "destroy", G_CALLBACK (on_destroy), self);
  g_signal_connect (document, "changed", G_CALLBACK (update), gallery);
  chiaro_gallery_reload (gallery);

  return gallery;
}
