#include "ui/panels/color-bar.h"

#include "ui/menu.h"
#include "ui/panels/buttons.h"
#include "ui/recents.h"

#define PALETTE "chiaro-palette"

/* In px. */
#define SPACING      10
#define STRIP_HEIGHT 24

/* Chosen: fewer are no palette to start with, and more would be too small to click. */
#define FEW_COLORS 2
#define MAX_COLORS 256

typedef struct
{
  ChiaroCanvas *canvas;
  GtkWidget    *strip;
  GArray       *colors;
  int           cursor; /* for the keys */
} Palette;

static void
free_palette (gpointer data)
{
  g_array_unref (((Palette *) data)->colors);
  g_free (data);
}

static void
load (Palette *self, GimpPalette *palette)
{
  GeglColor      **colors = palette ? gimp_palette_get_colors (palette) : NULL;
  g_autofree char *name = palette ? gimp_resource_get_name (GIMP_RESOURCE (palette)) : NULL;

  g_array_set_size (self->colors, 0);
  for (int i = 0; colors && colors[i] && i < MAX_COLORS; i++)
    g_array_append_vals (self->colors, (ChiaroColor[]) { chiaro_color_from_gegl (colors[i]) }, 1);
  g_clear_pointer (&colors, gimp_color_array_free);

  self->cursor = 0;
  gtk_widget_set_tooltip_text (self->strip, name);
  gtk_widget_queue_draw (self->strip);
}

/* GIMP's own may be the history of colors, which starts empty. */
static void
load_first (Palette *self)
{
  load (self, gimp_context_get_palette ());
  if (self->colors->len < FEW_COLORS)
    load (self, gimp_palette_get_by_name ("Tango Icon Theme"));
  if (self->colors->len == 0)
    load (self, gimp_palette_get_by_name ("Default"));
}

/* The strip */

/* There are as many rows as keep the cells about square. */
static ChiaroBox
get_cell (const Palette *self, int number)
{
  double width = gtk_widget_get_allocated_width (self->strip);
  double height = gtk_widget_get_allocated_height (self->strip);
  int    n_rows = (int) MAX (round (sqrt (self->colors->len * height / width)), 1);
  int    n_columns = ((int) self->colors->len + n_rows - 1) / n_rows;
  div_t  at = div (number, n_columns);

  return (ChiaroBox) { round (at.rem * width / n_columns), round (at.quot * height / n_rows),
                       round ((at.rem + 1) * width / n_columns),
                       round ((at.quot + 1) * height / n_rows) };
}

static gboolean
draw (GtkWidget *strip, cairo_t *cr, Palette *self)
{
  for (int i = 0; i < (int) self->colors->len; i++)
    {
      ChiaroColor color = g_array_index (self->colors, ChiaroColor, i);
      ChiaroBox   cell = get_cell (self, i);

      if (i == self->cursor && gtk_widget_has_visible_focus (strip))
        cell = chiaro_box_grow (cell, -3);
      cairo_set_source_rgb (cr, color.r, color.g, color.b);
      cairo_rectangle (cr, cell.x0, cell.y0, cell.x1 - cell.x0, cell.y1 - cell.y0);
      cairo_fill (cr);
    }

  return FALSE;
}

static void
apply (Palette *self)
{
  ChiaroColor color = g_array_index (self->colors, ChiaroColor, self->cursor);

  chiaro_document_show (self->canvas->document);
  if (chiaro_color_is_valid (color) &&
      chiaro_tools_recolor (self->canvas->document, color, CHIARO_PARTS_RGB))
    chiaro_recents_add (color, FALSE);
}

static gboolean
on_press (Palette *self, GdkEventButton *event)
{
  for (int i = 0; i < (int) self->colors->len && event->type == GDK_BUTTON_PRESS; i++)
    if (chiaro_box_contains (get_cell (self, i),
                             (ChiaroPoint) { floor (event->x) + 0.5, floor (event->y) + 0.5 }))
      {
        self->cursor = i;
        apply (self);
      }

  return TRUE;
}

static gboolean
on_key (Palette *self, GdkEventKey *event)
{
  int step = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);

  if (self->colors->len == 0 || (! step && event->keyval != GDK_KEY_space))
    return FALSE;

  self->cursor = CLAMP (self->cursor + step, 0, (int) self->colors->len - 1);
  if (! step)
    apply (self);
  gtk_widget_queue_draw (self->strip);

  return TRUE;
}

/* Choosing a palette */

static void
on_item (GObject *item, Palette *self)
{
  load (self, g_object_get_data (item, PALETTE));
}

static void
choose (Palette *self, GtkWidget *button)
{
  g_autofree GimpPalette **palettes = gimp_palettes_get_list ("");
  GtkWidget               *menu = gtk_menu_new ();

  for (GimpPalette **palette = palettes; palette && *palette; palette++)
    {
      g_autofree char *name = gimp_resource_get_name (GIMP_RESOURCE (*palette));
      GtkWidget       *item = gtk_menu_item_new_with_label (name);

      g_object_set_data (G_OBJECT (item), PALETTE, *palette);
      g_signal_connect (item, "activate", G_CALLBACK (on_item), self);
      gtk_container_add (GTK_CONTAINER (menu), item);
    }
  chiaro_menu_show (menu, GTK_WIDGET (self->canvas), button);
}

/* Steps */

static void
on_step (Palette *self, GObject *button)
{
  chiaro_tools_recolor (self->canvas->document, (ChiaroColor) { 0 },
                        GPOINTER_TO_INT (g_object_get_data (button, PALETTE)));
}

static GtkWidget *
make_steps (Palette *self, int pair)
{
  static const char *const names[][3] = {
    { N_ ("Light"), N_ ("Lighter"), N_ ("Darker") },
    { N_ ("Warmth"), N_ ("Warmer"), N_ ("Cooler") },
    { N_ ("Saturation"), N_ ("More saturated"), N_ ("Less saturated") },
    { N_ ("Hue"), N_ ("Next hue: red to yellow"), N_ ("Previous hue: yellow to red") },
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_container_add (GTK_CONTAINER (box), gtk_label_new (_ (names[pair][0])));
  for (int is_less = 1; is_less >= 0; is_less--)
    g_object_set_data (G_OBJECT (chiaro_button_add_small (
                           box, is_less ? GIMP_ICON_LIST_REMOVE : GIMP_ICON_LIST_ADD,
                           _ (names[pair][1 + is_less]), G_CALLBACK (on_step), self)),
                       PALETTE, GINT_TO_POINTER (CHIARO_PARTS_LIGHTER + 2 * pair + is_less));

  return box;
}

GtkWidget *
chiaro_color_bar_new (ChiaroCanvas *canvas)
{
  Palette   *self = g_new0 (Palette, 1);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);

  g_object_set_data_full (G_OBJECT (row), PALETTE, self, free_palette);
  self->canvas = canvas;
  self->colors = g_array_new (FALSE, FALSE, sizeof (ChiaroColor));
  g_object_set_data_full (G_OBJECT (canvas->document), PALETTE, g_array_ref (self->colors),
                          (GDestroyNotify) g_array_unref);
  self->strip =
      g_object_new (GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "height-request", STRIP_HEIGHT,
                    "can-focus", TRUE, "events", GDK_BUTTON_PRESS_MASK, NULL);
  atk_object_set_name (gtk_widget_get_accessible (self->strip), _ ("Palette colors"));
  g_signal_connect (self->strip, "draw", G_CALLBACK (draw), self);
  g_signal_connect_swapped (self->strip, "button-press-event", G_CALLBACK (on_press), self);
  g_signal_connect_swapped (self->strip, "key-press-event", G_CALLBACK (on_key), self);

  chiaro_button_add_small (row, GIMP_ICON_PALETTE, _ ("Choose a palette"), G_CALLBACK (choose),
                           self);
  gtk_container_add (GTK_CONTAINER (row), self->strip);
  for (int pair = 0; pair < 4; pair++)
    gtk_container_add (GTK_CONTAINER (row), make_steps (self, pair));
  load_first (self);
  gtk_widget_show_all (row);

  return row;
}

const GArray *
chiaro_color_bar_get_colors (ChiaroDocument *document)
{
  return g_object_get_data (G_OBJECT (document), PALETTE);
}
