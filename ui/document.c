#include "ui/document.h"

/* Edits of one kind that are this close together make one step. */
#define PAUSE G_TIME_SPAN_SECOND

/* Chosen: the pencil's first width, as a share of the image's diagonal. */
#define LINE_WIDTH 0.01

/* Chosen. */
#define BRUSH_SIZE 80

G_DEFINE_FINAL_TYPE (ChiaroDocument, chiaro_document, G_TYPE_OBJECT)

ChiaroObject *
chiaro_document_get_draft (const ChiaroDocument *document)
{
  return chiaro_history_get_draft (document->history, document->mode);
}

ChiaroBox
chiaro_document_get_hull (const ChiaroDocument *document)
{
  const ChiaroScene  *list = chiaro_history_get_list (document->history);
  const ChiaroObject *draft = chiaro_document_get_draft (document);
  ChiaroBox           hull = draft ? chiaro_object_hull (draft) : CHIARO_BOX_EMPTY;

  for (int i = 0; list && i < chiaro_scene_count_objects (list); i++)
    hull = chiaro_box_union (hull, chiaro_object_hull (chiaro_scene_get_object (list, i)));

  return hull;
}

gboolean
chiaro_document_is_sampled (const ChiaroDocument *document)
{
  return chiaro_config_has (document->config, document->mode, CHIARO_PARAMETER_SAMPLES_ANCHORS);
}

ChiaroObject *
chiaro_document_start_empty_draft (ChiaroDocument *self, GError **error)
{
  g_autoptr (ChiaroObject) nothing = chiaro_object_new (1, 1);

  return self->host->start_draft (self->host, nothing, error);
}

/* Unless a source was asked for or is found, the user is to draw. */
static ChiaroObject *
start_first_draft (ChiaroDocument *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  ChiaroObject      *draft = self->host->start_draft (self->host, NULL, &failure);
  gboolean           was_blank = self->is_blank;

  self->is_blank = g_error_matches (failure, CHIARO_ERROR, CHIARO_ERROR_EMPTY) &&
                   chiaro_config_meets (self->config, self->mode, "source {auto, none}");
  if (self->is_blank != was_blank)
    self->tool = self->is_blank ? chiaro_mode_get_ui (self->mode)->blank_tool : 0;
  if (self->is_blank && ! was_blank && self->tool == 0)
    self->tool = CHIARO_TOOL_PEN;
  if (failure && ! self->is_blank)
    g_propagate_error (error, g_steal_pointer (&failure));
  if (! self->is_blank)
    return draft;

  self->is_restoring = TRUE;
  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_config_set_switch (self->config, mode, "live", FALSE);
  self->is_restoring = FALSE;
  chiaro_history_catch_up (self->history, NULL);

  return chiaro_document_start_empty_draft (self, error);
}

/* A draft in a new mode has the sources of that in any other. */
static ChiaroObject *
require_draft (ChiaroDocument *self, GError **error)
{
  const ChiaroObject *model = NULL;

  for (int mode = 0; mode < CHIARO_N_MODES && ! model; mode++)
    model = chiaro_history_get_draft (self->history, mode);
  if (! chiaro_document_get_draft (self))
    chiaro_history_set_draft (self->history, self->mode,
                              model ? self->host->start_draft (self->host, model, error)
                                    : start_first_draft (self, error),
                              FALSE);

  return chiaro_document_get_draft (self);
}

ChiaroScene *
chiaro_document_assemble (ChiaroDocument *self, GError **error)
{
  const ChiaroScene  *list = chiaro_history_get_list (self->history);
  const ChiaroChoice *choice = chiaro_history_get_choice (self->history);
  ChiaroObject       *draft = list ? chiaro_document_get_draft (self) : require_draft (self, error);
  g_autoptr (ChiaroObject) object = NULL;
  ChiaroScene             *scene;

  if (draft && (! list || choice->is_changed))
    {
      object = self->host->compose (self->host, draft, error);
      if (! object)
        return NULL;
    }
  if (! list)
    return object ? chiaro_scene_new_take (g_steal_pointer (&object)) : NULL;

  scene = chiaro_scene_copy (list);
  if (object)
    chiaro_scene_replace_object (scene, chiaro_scene_get_object (scene, choice->number), object);
  *chiaro_object_get_compositing (chiaro_scene_get_object (scene, choice->number)) =
      choice->compositing;

  return scene;
}

static gboolean
on_idle (gpointer self)
{
  chiaro_document_compose (self);

  return G_SOURCE_REMOVE;
}

void
chiaro_document_compose (ChiaroDocument *self)
{
  g_clear_handle_id (&self->idle, g_source_remove);
  g_clear_pointer (&self->scene, chiaro_scene_free);
  g_clear_error (&self->error);

  self->scene = chiaro_document_assemble (self, &self->error);
  if (self->scene && ! self->host->supply (self->host, self->scene, &self->error))
    g_clear_pointer (&self->scene, chiaro_scene_free);
  self->object = self->scene && chiaro_document_get_draft (self)
                     ? chiaro_scene_get_object (self->scene, self->chosen)
                     : NULL;
  if (self->object)
    *chiaro_object_get_settings (chiaro_document_get_draft (self)) =
        *chiaro_object_get_settings (self->object);
  if (g_error_matches (self->error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    self->idle = g_idle_add (on_idle, self);

  self->serial++;
  g_signal_emit_by_name (self, "composed");
  g_signal_emit_by_name (self, "changed");
}

void
chiaro_document_invalidate (ChiaroDocument *document)
{
  if (! document->idle)
    document->idle = g_idle_add_full (G_PRIORITY_HIGH_IDLE, on_idle, document, NULL);
}

void
chiaro_document_show (ChiaroDocument *document)
{
  if (! document->is_held)
    document->step = NULL;
  g_signal_emit_by_name (document, "changed");
}

void
chiaro_document_begin_step (ChiaroDocument *self, const char *kind)
{
  gint64 now = g_get_monotonic_time ();

  if (self->is_held ? ! self->step
                    : ! kind || g_strcmp0 (kind, self->step) != 0 || now - self->step_time > PAUSE)
    chiaro_history_begin_step (self->history);

  self->step = kind ? kind : "";
  self->step_time = now;
  chiaro_document_invalidate (self);
}

void
chiaro_document_begin_change (ChiaroDocument *self, const char *kind)
{
  chiaro_document_begin_step (self, kind);
  chiaro_history_get_choice (self->history)->is_changed = TRUE;
}

/* Changes that come together, as on a reset, are one step. */
static void
join_change (ChiaroDocument *self, const char *kind)
{
  if (! self->idle || ! self->step)
    chiaro_document_begin_step (self, kind);
  chiaro_history_get_choice (self->history)->is_changed = TRUE;
}

void
chiaro_document_follow_state (ChiaroDocument *self)
{
  ChiaroMode mode = chiaro_config_get_mode (self->config);
  int        chosen = chiaro_history_get_choice (self->history)->number;

  if (mode == self->mode && chosen == self->chosen)
    return;

  self->mode = mode;
  self->chosen = chosen;
  self->tool = MIN (self->tool, 0);
  self->last_tool = MIN (self->last_tool, 0);
  self->hovered = 0;
  g_array_set_size (self->regions, 0);
  g_clear_pointer (&self->surface, chiaro_surface_unref);
  g_clear_pointer (&self->analysis, chiaro_analysis_free);
}

void
chiaro_document_drop_drafts (ChiaroDocument *self)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_history_set_draft (self->history, mode, NULL, FALSE);
  g_array_set_size (self->regions, 0);
}

void
chiaro_document_drop_all (ChiaroDocument *self)
{
  chiaro_document_drop_drafts (self);
  chiaro_history_set_list (self->history, NULL);
  chiaro_history_get_choice (self->history)->number = 0;
  chiaro_history_get_choice (self->history)->drawn_modes = 0;
  g_array_set_size (self->wholes, 0);
  chiaro_document_follow_state (self);
}

/* Other objects may share the shapes, so in a list these go from mode to mode as they are. */
static void
carry_draft (ChiaroDocument *self, ChiaroMode last_mode)
{
  const ChiaroObject *last = chiaro_history_get_draft (self->history, last_mode);
  ChiaroObject       *draft = last ? chiaro_object_copy (last) : NULL;

  if (! draft)
    return;

  /* The last mode may have kept their texture in an argument. */
  if (self->object && chiaro_object_get_common_texture (self->object))
    chiaro_object_set_common_texture (draft, chiaro_object_get_common_texture (self->object));
  chiaro_object_get_settings (draft)->mode = self->mode;
  if (! chiaro_document_get_draft (self))
    self->host->read_gradient (self->host, draft, NULL);
  chiaro_history_set_draft (self->history, self->mode, draft, TRUE);
}

/* Without a list, a mode keeps the work that was done in it on the source's own outlines. */
static gboolean
takes_outlines (ChiaroDocument *self, ChiaroMode last_mode)
{
  guint *drawn = &chiaro_history_get_choice (self->history)->drawn_modes;

  if (*drawn >> last_mode & 1 && ! chiaro_history_is_edited (self->history, self->mode))
    *drawn |= 1 << self->mode;

  return chiaro_history_get_list (self->history) ||
         (*drawn >> last_mode & *drawn >> self->mode & 1);
}

void
chiaro_document_keep_outlines (ChiaroDocument *document)
{
  chiaro_history_get_choice (document->history)->drawn_modes |= 1 << document->mode;
}

static void
start_new_work (ChiaroDocument *self)
{
  gboolean has_values = TRUE;

  if (chiaro_config_find (self->config, self->mode, CHIARO_HAS_NEW_WORK_VALUES))
    g_object_get (self->config, CHIARO_HAS_NEW_WORK_VALUES, &has_values, NULL);
  for (ChiaroMode mode = 0; ! has_values && mode < CHIARO_N_MODES; mode++)
    chiaro_config_start_new_work (self->config, mode);
  if (! has_values)
    g_object_set (self->config, CHIARO_HAS_NEW_WORK_VALUES, TRUE, NULL);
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
  ChiaroMode last_mode = self->mode;

  if (self->is_restoring || ! chiaro_history_is_behind (self->history, spec))
    return;

  join_change (self, spec->name);
  chiaro_history_catch_up (self->history, spec);
  chiaro_document_follow_state (self);
  if (self->mode != last_mode && takes_outlines (self, last_mode))
    carry_draft (self, last_mode);
  if (g_str_equal (spec->name, CHIARO_HAS_NEW_WORK_VALUES))
    start_new_work (self);

  if (self->follows_source && (g_str_equal (spec->name, "source") ||
                               (chiaro_parameters_find (chiaro_flatting_parameters, spec->name) &&
                                chiaro_config_meets (self->config, self->mode, "source {flats}"))))
    chiaro_document_drop_all (self);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (g_strcmp0 (spec->name, chiaro_mode_property (self->config, mode, "gradient")) == 0 ||
        g_str_equal (spec->name, chiaro_mode_edited_gradient (mode)) ||
        g_strcmp0 (spec->name, chiaro_mode_property (self->config, mode, "preset")) == 0)
      take_gradient (self, mode);
}

void
chiaro_document_read_gradient (ChiaroDocument *document)
{
  if (document->is_restoring)
    return;

  join_change (document, chiaro_mode_property (document->config, document->mode, "gradient"));
  chiaro_config_set_edited_gradient (document->config, document->mode, NULL);
  take_gradient (document, document->mode);
}

void
chiaro_document_set_gradient (ChiaroDocument *document, ChiaroMode mode, ChiaroRamp *ramp)
{
  const char *preset = chiaro_mode_property (document->config, mode, "preset");

  if (! chiaro_history_get_draft (document->history, mode))
    return;

  chiaro_document_begin_change (document, chiaro_mode_edited_gradient (mode));
  chiaro_object_set_gradient (chiaro_history_edit_draft (document->history, mode), ramp);

  /* The preset's other settings are in the arguments, and stay. */
  document->is_restoring = TRUE;
  chiaro_config_set_edited_gradient (document->config, mode, ramp);
  if (preset)
    g_object_set (document->config, preset, "none", NULL);
  document->is_restoring = FALSE;
  chiaro_history_catch_up (document->history, NULL);
}

/* A list has a value for each anchor, so it would not outlast an edit, and a sampled layer would
 * overrule a new color. What the arguments with `flags` gave therefore moves into the draft. */
static ChiaroObject *
edit (ChiaroDocument *self, const char *kind, ChiaroParameterFlags flags)
{
  gboolean      bakes = chiaro_config_has (self->config, self->mode, flags);
  ChiaroObject *draft;

  if (bakes)
    chiaro_document_require_object (self);

  chiaro_document_begin_change (self, kind);
  draft = chiaro_history_edit_draft (self->history, self->mode);
  if (bakes && self->object)
    chiaro_object_copy_anchor_values (draft, self->object);
  if (bakes)
    chiaro_config_reset (self->config, self->mode, flags);

  return draft;
}

ChiaroObject *
chiaro_document_edit (ChiaroDocument *document, const char *kind)
{
  return edit (document, kind, CHIARO_PARAMETER_LISTS_ANCHORS);
}

ChiaroObject *
chiaro_document_edit_colors (ChiaroDocument *document, const char *kind)
{
  return edit (document, kind, CHIARO_PARAMETER_LISTS_ANCHORS | CHIARO_PARAMETER_SAMPLES_ANCHORS);
}

void
chiaro_document_set_hiding (ChiaroDocument *document, gboolean is_on)
{
  gboolean is_for_all = ! document->follows_source || chiaro_history_get_list (document->history);

  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    if (is_for_all || mode == document->mode)
      chiaro_config_set_switch (document->config, mode, "hide-source", is_on);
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
  g_clear_pointer (&document->grabbed, chiaro_arrangement_free);
  g_array_set_size (document->trail, 0);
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
  g_array_set_size (document->wholes, 0);
  chiaro_document_follow_state (document);
  chiaro_document_compose (document);
}

gboolean
chiaro_document_run_task (ChiaroDocument *document, const ChiaroTask *task, GError **error)
{
  return document->wait_for ? document->wait_for (document->waiter, task, error)
                            : task->run (task->data, NULL, error);
}

void
chiaro_document_set_tool (ChiaroDocument *document, int tool)
{
  if (tool != document->tool)
    document->last_tool = document->tool;
  document->tool = tool;
  g_signal_emit_by_name (document, "changed");
}

void
chiaro_document_start_over (ChiaroDocument *document)
{
  chiaro_document_begin_change (document, NULL);
  chiaro_document_drop_all (document);
  document->follows_source = TRUE;
}

gboolean
chiaro_document_has_work (const ChiaroDocument *document)
{
  return chiaro_history_get_serial (document->history) != document->saved &&
         (chiaro_history_get_list (document->history) ||
          chiaro_history_is_edited (document->history, document->mode));
}

void
chiaro_document_set_saved (ChiaroDocument *document)
{
  document->saved = chiaro_history_get_serial (document->history);
  document->step = NULL;
}

void
chiaro_document_look_again (ChiaroDocument *document)
{
  if (document->is_blank && ! document->is_held && document->sketch->anchors->len == 0 &&
      chiaro_box_size (chiaro_document_get_hull (document)) < 0 &&
      ! chiaro_history_get_list (document->history))
    chiaro_document_drop_drafts (document);
  if (! chiaro_document_get_draft (document) || document->error)
    chiaro_document_invalidate (document);
}

void
chiaro_document_take_results (ChiaroDocument *document,
                              guint           serial,
                              ChiaroSurface  *surface,
                              ChiaroAnalysis *analysis)
{
  if (serial != document->serial)
    {
      chiaro_surface_unref (surface);
      chiaro_analysis_free (analysis);
      return;
    }

  if (surface)
    {
      chiaro_surface_unref (document->surface);
      document->surface = surface;
    }
  if (analysis)
    {
      chiaro_analysis_free (document->analysis);
      document->analysis = analysis;
      document->analyzed = serial;
      g_signal_emit_by_name (document, "changed");
    }
}

const ChiaroObject *
chiaro_document_require_object (ChiaroDocument *document)
{
  if (document->idle)
    chiaro_document_compose (document);

  return document->object;
}

const ChiaroAnalysis *
chiaro_document_require_analysis (ChiaroDocument *document)
{
  chiaro_document_require_object (document);
  if (document->analyzed != document->serial)
    chiaro_document_take_results (document, document->serial, NULL,
                                  chiaro_object_analyze (document->object, NULL, NULL, NULL));

  return document->analysis;
}

GPtrArray *
chiaro_document_list_other_modes (ChiaroDocument *document)
{
  GPtrArray *scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free);
  guint      drawn = chiaro_history_get_choice (document->history)->drawn_modes;

  for (int mode = 0; mode < CHIARO_N_MODES && ! chiaro_history_get_list (document->history); mode++)
    if (mode != (int) document->mode && chiaro_history_is_edited (document->history, mode) &&
        ! (drawn >> mode & drawn >> document->mode & 1))
      {
        ChiaroObject *object = document->host->compose (
            document->host, chiaro_history_get_draft (document->history, mode), NULL);

        if (object)
          g_ptr_array_add (scenes, chiaro_scene_new_take (object));
      }

  return scenes;
}

static void
finalize (GObject *object)
{
  ChiaroDocument *self = CHIARO_DOCUMENT (object);

  g_clear_handle_id (&self->idle, g_source_remove);
  chiaro_history_free (self->history);
  chiaro_scene_free (self->scene);
  g_clear_error (&self->error);
  chiaro_analysis_free (self->analysis);
  chiaro_surface_unref (self->surface);
  g_array_unref (self->regions);
  g_array_unref (self->wholes);
  g_array_unref (self->trail);
  chiaro_sketch_free (self->sketch);
  chiaro_arrangement_free (self->grabbed);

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
  g_signal_new ("refused", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
chiaro_document_init (ChiaroDocument *self)
{
  self->wholes = g_array_new (FALSE, FALSE, sizeof (int));
  self->trail = g_array_new (FALSE, FALSE, sizeof (ChiaroTrailPoint));
  self->sketch = chiaro_sketch_new ();
  self->snaps = TRUE;
  self->brush_size = BRUSH_SIZE;
  self->regions = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
}

ChiaroDocument *
chiaro_document_new (GObject *config, ChiaroHost *host, const GPtrArray *scenes)
{
  ChiaroDocument *self = g_object_new (chiaro_document_get_type (), NULL);

  self->config = config;
  self->host = host;
  self->follows_source = ! host->layer_name && ! host->is_recovered;
  self->line_width = MAX (round (LINE_WIDTH * hypot (host->width, host->height)), 1);
  start_new_work (self);
  self->history = chiaro_history_new (config);
  self->saved = host->is_recovered ? G_MAXUINT : chiaro_history_get_serial (self->history);

  /* The layer's own scene is taken last, and so sets the mode. */
  for (guint i = scenes->len; i-- > 0;)
    chiaro_document_take_scene (self, scenes->pdata[i], TRUE);

  chiaro_document_follow_state (self);
  chiaro_document_invalidate (self);
  g_signal_connect_object (config, "notify", G_CALLBACK (on_argument), self, G_CONNECT_SWAPPED);

  return self;
}
