#include "ui/panels/ramp-strip.h"

#include "binding/config.h"
#include "ui/panels/gradient-chooser.h"
#include "ui/panels/gradient-editor.h"

#define STRIP "chiaro-ramp-strip"

typedef struct
{
  ChiaroDocument *document;
  ChiaroMode      mode;
  char           *preset, *edited; /* the arguments before the chooser's first pick */
} Strip;

static const char *
find_property (const Strip *self, const char *name)
{
  return chiaro_mode_property (self->document->config, self->mode, name);
}

static ChiaroRamp *
get_ramp (gpointer data)
{
  const Strip        *self = data;
  const ChiaroObject *draft = chiaro_history_get_draft (self->document->history, self->mode);

  return draft ? chiaro_object_get_gradient (draft) : NULL;
}

static void
set_ramp (gpointer data, ChiaroRamp *ramp)
{
  const Strip *self = data;

  chiaro_document_set_gradient (self->document, self->mode, ramp);
}

static void
remember (gpointer data)
{
  Strip   *self = data;
  gpointer config = self->document->config;

  g_clear_pointer (&self->preset, g_free);
  g_clear_pointer (&self->edited, g_free);
  if (find_property (self, "preset"))
    g_object_get (config, find_property (self, "preset"), &self->preset, NULL);
  g_object_get (config, chiaro_mode_edited_gradient (self->mode), &self->edited, NULL);
}

/* Choosing the gradient that is already named changes no argument, but is meant too. It takes the
 * place of a preset's gradient, or an edited one. */
static void
pick (gpointer data, GimpGradient *gradient)
{
  const Strip *self = data;

  if (self->document->is_restoring)
    return;

  chiaro_document_read_gradient (self->document);
  if (find_property (self, "preset"))
    g_object_set (self->document->config, find_property (self, "preset"), "none", NULL);
}

static void
take_back (gpointer data, GimpGradient *first)
{
  const Strip *self = data;
  gpointer     config = self->document->config;

  g_object_set (config, find_property (self, "gradient"), first,
                chiaro_mode_edited_gradient (self->mode), self->edited, NULL);
  if (self->preset)
    g_object_set (config, find_property (self, "preset"), self->preset, NULL);
}

static void
update (ChiaroDocument *document, GtkWidget *editor)
{
  const Strip *self = g_object_get_data (G_OBJECT (editor), STRIP);

  if (document->mode != self->mode)
    return;

  if (document->object)
    g_object_set (editor, "blend-space", chiaro_object_get_settings (document->object)->blend_space,
                  NULL);
  chiaro_gradient_editor_update (editor);
}

static void
free_strip (gpointer data)
{
  Strip *self = data;

  g_free (self->preset);
  g_free (self->edited);
  g_free (self);
}

GtkWidget *
chiaro_ramp_strip_new (ChiaroDocument *document, ChiaroMode mode)
{
  static const ChiaroGradientModel model = { get_ramp, set_ramp };
  static const ChiaroPickHandlers  handlers = { remember, pick, take_back };
  Strip     *self = g_memdup2 (&(Strip) { .document = document, .mode = mode }, sizeof (Strip));
  GtkWidget *editor = chiaro_gradient_editor_new (&model, self);
  GtkWidget *chooser = gimp_prop_gradient_chooser_new (
      document->config, find_property (self, "gradient"), _ ("Gradient Chooser"));

  g_object_set_data_full (G_OBJECT (editor), STRIP, self, free_strip);
  g_object_set (editor, "chooser", chiaro_gradient_chooser_adopt (chooser, &handlers, self), NULL);
  g_signal_connect_swapped (editor, "hold", G_CALLBACK (chiaro_document_hold), document);
  g_signal_connect_swapped (editor, "let-go", G_CALLBACK (chiaro_document_let_go), document);
  g_signal_connect_object (document, "composed", G_CALLBACK (update), editor, 0);
  update (document, editor);

  return editor;
}
