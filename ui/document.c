#include "ui/document.h"

#include "scene/cursor.h"

/* Edits of one kind that are this close together make one step. */
#define PAUSE G_TIME_SPAN_SECOND

G_DEFINE_FINAL_TYPE (ChiaroDocument, chiaro_document, G_TYPE_OBJECT)

ChiaroObject *
chiaro_document_get_draft (const ChiaroDocument *document)
{
  return chiaro_history_get_draft (document->history, document->mode);
}

static const char *
own_property (const ChiaroDocument *self, const char *name)
{
  return chiaro_mode_property (self->config, self->mode, name);
}

static gboolean
has_text (const ChiaroDocument *self, const char *name)
{
  g_autofree char *text = NULL;

  g_object_get (self->config, own_property (self, name), &text, NULL);
  return text && *text;
}

gboolean
chiaro_document_samples_mesh (const ChiaroDocument *document)
{
  g_autoptr (GObject) layer = NULL;

  if (document->mode != CHIARO_MODE_DIFFUSION_MESH)
    return FALSE;

  g_object_get (document->config, own_property (document, "color-layer"), &layer, NULL);
  return layer || has_text (document, "color-layer-name");
}

/* Draft in a new mode has the sources of that in any other. */
static ChiaroObject *
require_draft (ChiaroDocument *self)
{
  const ChiaroObject *model = NULL;

  for (int mode = 0; mode < CHIARO_N_MODES && ! model; mode++)
    model = chiaro_history_get_draft (self->history, mode);
  if (! chiaro_document_get_draft (self))
    chiaro_history_set_draft (self->history, self->mode,
                              self->host->start_draft (self->host, model, &self->error), FALSE);

  return chiaro_document_get_draft (self);
}

static gboolean
compose (gpointer data)
{
  ChiaroDocument *self = data;
  ChiaroObject   *draft;

  g_clear_handle_id (&self->idle, g_source_remove);
  g_clear_pointer (&self->object, chiaro_object_free);
  g_clear_error (&self->error);

  draft = require_draft (self);
  if (draft)
    self->object = self->host->compose (self->host, draft, &self->error);
  if (draft && self->object)
    draft->settings = self->object->settings;
  if (g_error_matches (self->error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    self->idle = g_idle_add (compose, self);

  self->serial++;
  g_signal_emit_by_name (self, "composed");
  g_signal_emit_by_name (self, "changed");

  return G_SOURCE_REMOVE;
}

void
chiaro_document_invalidate (ChiaroDocument *document)
{
  if (! document->idle)
    document->idle = g_idle_add_full (G_PRIORITY_HIGH_IDLE, compose, document, NULL);
}

void
chiaro_document_show (ChiaroDocument *document)
{
  if (! document->is_held)
    document->step = NULL;
  g_signal_emit_by_name (document, "changed");
}

static void
begin_change (ChiaroDocument *self, const char *kind)
{
  gint64 now = g_get_monotonic_time ();

  if (self->is_held ? ! self->step
                    : ! kind || g_strcmp0 (kind, self->step) != 0 || now - self->step_time > PAUSE)
    chiaro_history_begin_step (self->history);

  self->step = kind ? kind : "";
  self->step_time = now;
  chiaro_document_invalidate (self);
}

static void
follow_mode (ChiaroDocument *self)
{
  ChiaroMode mode = gimp_procedure_config_get_choice_id (self->config, "mode");

  if (mode == self->mode)
    return;

  self->mode = mode;
  self->tool = 0;
  g_array_set_size (self->regions, 0);
  g_clear_pointer (&self->surface, chiaro_surface_unref);
  chiaro_survey_free (self->survey);
  self->survey = chiaro_survey_new (NULL, NULL, NULL);
}

static void
drop_drafts (ChiaroDocument *self)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_history_set_draft (self->history, mode, NULL, FALSE);
  g_array_set_size (self->regions, 0);
}

/* If the gradient cannot be read, the draft keeps the one that it has. */
static void
take_gradient (ChiaroDocument *self, ChiaroMode mode)
{
  const ChiaroObject *old = chiaro_history_get_draft (self->history, mode);
  ChiaroObject       *draft = old ? chiaro_object_copy (old) : NULL;

  if (draft)
    self->host->read_gradient (self->host, draft, NULL);
  chiaro_history_set_draft (self->history, mode, draft,
                            chiaro_history_is_edited (self->history, mode));
}

static void
on_argument (ChiaroDocument *self, GParamSpec *spec)
{
  if (self->is_restoring || ! chiaro_history_is_behind (self->history, spec))
    return;

  /* Arguments that change together, as on a reset, are one step. */
  if (! self->idle || ! self->step)
    begin_change (self, spec->name);
  chiaro_history_catch_up (self->history, spec);
  follow_mode (self);

  if (g_str_equal (spec->name, "source") && self->follows_source)
    drop_drafts (self);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (g_strcmp0 (spec->name, chiaro_mode_gradient_property (self->config, mode)) == 0)
      take_gradient (self, mode);
  if (g_str_equal (spec->name, chiaro_mode_property (self->config, CHIARO_MODE_CONTOUR, "preset")))
    take_gradient (self, CHIARO_MODE_CONTOUR);
}

void
chiaro_document_read_gradient (ChiaroDocument *document)
{
  if (document->is_restoring)
    return;

  if (! document->idle || ! document->step)
    begin_change (document, chiaro_mode_gradient_property (document->config, document->mode));
  take_gradient (document, document->mode);
}

void
chiaro_document_set_gradient (ChiaroDocument *document, ChiaroMode mode, ChiaroRamp *ramp)
{
  gboolean      was_edited = chiaro_history_is_edited (document->history, mode);
  ChiaroObject *draft = chiaro_history_get_draft (document->history, mode);

  if (! draft)
    return;

  draft = chiaro_object_copy (draft);
  chiaro_object_set_gradient (draft, ramp);
  if (! document->idle || ! document->step)
    begin_change (document, chiaro_mode_gradient_property (document->config, mode));
  chiaro_history_set_draft (document->history, mode, draft, was_edited);
}

/* A list has a value for each anchor, so it would not outlast an edit, and a sampled layer would
 * overrule a new color. What they gave therefore moves into the draft. */
static void
bake_colors (ChiaroDocument *self, ChiaroObject *draft, gboolean ends_sampling)
{
  ChiaroCursor from = { .object = self->object };

  CHIARO_FOR_ANCHORS (at, draft)
    if (self->object && chiaro_cursor_next (&from))
      {
        guint marks = at.node->marks;

        *at.node = *from.node;
        at.node->marks = marks;
      }

  g_object_set (self->config, own_property (self, "colors"), "", NULL);
  if (self->mode == CHIARO_MODE_DIFFUSION_MESH)
    g_object_set (self->config, own_property (self, "uv"), "", NULL);
  if (ends_sampling)
    g_object_set (self->config, own_property (self, "color-layer-name"), "",
                  own_property (self, "color-layer"), NULL, NULL);
}

static gboolean
has_lists (const ChiaroDocument *self)
{
  return self->mode == CHIARO_MODE_DIFFUSION_MESH
             ? has_text (self, "colors") || has_text (self, "uv")
             : self->mode == CHIARO_MODE_BLEND && has_text (self, "colors");
}

static ChiaroObject *
edit (ChiaroDocument *self, const char *kind, gboolean ends_sampling)
{
  gboolean      bakes = ends_sampling || has_lists (self);
  ChiaroObject *draft;

  if (bakes)
    chiaro_document_require_object (self);

  begin_change (self, kind);
  draft = chiaro_history_edit_draft (self->history, self->mode);
  if (bakes)
    bake_colors (self, draft, ends_sampling);

  return draft;
}

ChiaroObject *
chiaro_document_edit (ChiaroDocument *document, const char *kind)
{
  return edit (document, kind, FALSE);
}

ChiaroObject *
chiaro_document_edit_colors (ChiaroDocument *document, const char *kind)
{
  return edit (document, kind, chiaro_document_samples_mesh (document));
}

void
chiaro_document_hold (ChiaroDocument *document)
{
  document->is_held = TRUE;
  document->step = NULL;
}

void
chiaro_document_let_go (ChiaroDocument *document, gboolean undo)
{
  document->is_held = FALSE;
  if (undo && document->step)
    chiaro_document_go (document, -1);
  chiaro_document_show (document);
}

void
chiaro_document_go (ChiaroDocument *document, int steps)
{
  if (document->is_held || ! chiaro_history_can_go (document->history, steps))
    return;

  document->is_restoring = TRUE;
  chiaro_history_go (document->history, steps);
  document->is_restoring = FALSE;

  document->step = NULL;
  follow_mode (document);
  compose (document);
}

void
chiaro_document_set_tool (ChiaroDocument *document, int tool)
{
  document->tool = tool;
  g_signal_emit_by_name (document, "changed");
}

void
chiaro_document_start_over (ChiaroDocument *document)
{
  begin_change (document, NULL);
  drop_drafts (document);
  document->follows_source = TRUE;
}

gboolean
chiaro_document_load (ChiaroDocument *document, GFile *file, GError **error)
{
  ChiaroObject *draft;

  chiaro_document_hold (document);
  draft = document->host->load (document->host, file, error);
  if (draft)
    {
      begin_change (document, NULL);
      chiaro_history_set_draft (document->history, draft->settings.mode, draft, TRUE);
      g_array_set_size (document->regions, 0);
    }
  chiaro_document_let_go (document, FALSE);

  return draft != NULL;
}

void
chiaro_document_take_results (ChiaroDocument *document,
                              guint           serial,
                              ChiaroSurface  *surface,
                              ChiaroSurvey   *survey)
{
  if (serial != document->serial)
    {
      chiaro_surface_unref (surface);
      chiaro_survey_free (survey);
      return;
    }

  if (surface)
    {
      chiaro_surface_unref (document->surface);
      document->surface = surface;
    }
  if (survey)
    {
      chiaro_survey_free (document->survey);
      document->survey = survey;
      document->surveyed = serial;
      g_signal_emit_by_name (document, "changed");
    }
}

const ChiaroObject *
chiaro_document_require_object (ChiaroDocument *document)
{
  if (document->idle)
    compose (document);

  return document->object;
}

const ChiaroSurvey *
chiaro_document_require_survey (ChiaroDocument *document)
{
  chiaro_document_require_object (document);
  if (document->surveyed != document->serial && document->mode != CHIARO_MODE_CONTOUR)
    chiaro_document_take_results (document, document->serial, NULL,
                                  chiaro_survey_new (document->object, NULL, NULL));

  return document->survey;
}

void
chiaro_document_copy_drafts (ChiaroDocument *document, ChiaroObject *drafts[CHIARO_N_MODES])
{
  chiaro_document_require_object (document);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (chiaro_history_get_draft (document->history, mode) &&
        (mode == (int) document->mode || chiaro_history_is_edited (document->history, mode)))
      drafts[mode] = chiaro_object_copy (chiaro_history_get_draft (document->history, mode));
}

static void
finalize (GObject *object)
{
  ChiaroDocument *self = CHIARO_DOCUMENT (object);

  g_clear_handle_id (&self->idle, g_source_remove);
  chiaro_history_free (self->history);
  chiaro_object_free (self->object);
  g_clear_error (&self->error);
  chiaro_survey_free (self->survey);
  chiaro_surface_unref (self->surface);
  g_array_unref (self->regions);

  G_OBJECT_CLASS (chiaro_document_parent_class)->finalize (object);
}

static void
chiaro_document_class_init (ChiaroDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  g_signal_new ("composed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("changed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
chiaro_document_init (ChiaroDocument *self)
{
  self->survey = chiaro_survey_new (NULL, NULL, NULL);
  self->regions = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
}

ChiaroDocument *
chiaro_document_new (GimpProcedureConfig *config,
                     ChiaroHost          *host,
                     ChiaroObject        *drafts[CHIARO_N_MODES])
{
  ChiaroDocument *self = g_object_new (chiaro_document_get_type (), NULL);

  self->config = config;
  self->host = host;
  self->follows_source = ! host->layer_name;
  self->history = chiaro_history_new (config);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_history_set_draft (self->history, mode, g_steal_pointer (&drafts[mode]), TRUE);

  follow_mode (self);
  chiaro_document_invalidate (self);
  g_signal_connect_object (config, "notify", G_CALLBACK (on_argument), self, G_CONNECT_SWAPPED);

  return self;
}
