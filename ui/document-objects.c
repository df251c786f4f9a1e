/* The document's list of objects: choosing among them, and taking in a changed scene. */
#include "ui/document.h"

/* Makes a copy of `object` the draft of its mode, and sets the arguments to match. */
static void
take_object (ChiaroDocument *self, const ChiaroObject *object, gboolean keeps_base)
{
  ChiaroObject *draft = chiaro_object_copy (object);

  if (keeps_base)
    chiaro_object_keep_base (draft);
  self->is_restoring = TRUE;
  self->host->decompose (self->host, draft);
  self->is_restoring = FALSE;
  chiaro_history_catch_up (self->history, NULL);
  chiaro_history_set_draft (self->history, chiaro_object_get_settings (draft)->mode, draft, TRUE);
}

/* Takes over `list`. */
static void
take_list (ChiaroDocument *self, ChiaroScene *list, int number)
{
  const ChiaroObject *object = chiaro_scene_get_object (list, number);

  chiaro_document_drop_drafts (self);
  chiaro_history_set_list (self->history, list);
  *chiaro_history_get_choice (self->history) =
      (ChiaroChoice) { number, *chiaro_object_get_compositing (object), FALSE, 0 };
  if (! chiaro_object_is_group (object))
    take_object (self, object, TRUE);
}

void
chiaro_document_take_scene (ChiaroDocument *self, const ChiaroScene *scene, gboolean keeps_base)
{
  int first = 0;

  while (chiaro_object_is_group (chiaro_scene_get_object (scene, first)))
    first++;

  if (chiaro_history_get_list (self->history))
    chiaro_document_drop_all (self);
  if (chiaro_scene_is_plain (scene))
    take_object (self, chiaro_scene_get_first (scene), keeps_base);
  else
    take_list (self, chiaro_scene_copy (scene), first);
  g_array_set_size (self->regions, 0);
  g_array_set_size (self->wholes, 0);
  chiaro_document_follow_state (self);
}

gboolean
chiaro_document_load (ChiaroDocument *document, GFile *file, GError **error)
{
  g_autoptr (ChiaroScene) scene = document->host->load (document->host, file, error);

  if (! scene)
    return FALSE;

  chiaro_document_begin_change (document, NULL);
  chiaro_document_take_scene (document, scene, FALSE);
  document->step = NULL;
  chiaro_document_compose (document);

  return TRUE;
}

/* However long that takes. */
static ChiaroScene *
assemble_now (ChiaroDocument *self)
{
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene;

  while (! (scene = chiaro_document_assemble (self, &error)) &&
         g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    g_clear_error (&error);

  return scene;
}

void
chiaro_document_choose (ChiaroDocument *document, int number)
{
  const ChiaroScene *last = chiaro_history_get_list (document->history);
  ChiaroScene       *list;

  if (! last || ! chiaro_scene_get_object (last, number) || number == document->chosen ||
      (document->is_held && document->step))
    return;

  /* Changes that give no object are left behind, where undo finds them. */
  list = assemble_now (document);
  if (! list)
    {
      list = chiaro_scene_copy (last);
      chiaro_document_begin_step (document, NULL);
    }

  take_list (document, list, number);
  g_array_set_size (document->wholes, 0);
  document->step = NULL;
  chiaro_document_follow_state (document);
  chiaro_document_compose (document);
}

void
chiaro_document_select (ChiaroDocument *document, const GArray *numbers)
{
  if (numbers && numbers->len > 0)
    chiaro_document_choose (document, g_array_index (numbers, int, 0));

  g_array_set_size (document->wholes, 0);
  if (numbers && numbers->len > 0 && g_array_index (numbers, int, 0) == document->chosen)
    g_array_append_vals (document->wholes, numbers->data, numbers->len);
  chiaro_document_show (document);
}

gboolean
chiaro_document_is_locked (const ChiaroDocument *document)
{
  const ChiaroScene  *list = chiaro_history_get_list (document->history);
  const ChiaroChoice *choice = chiaro_history_get_choice (document->history);
  const ChiaroObject *group =
      list ? chiaro_object_get_group (chiaro_scene_get_object (list, choice->number)) : NULL;

  return list && (choice->compositing.locked || chiaro_object_is_locked (group));
}

ChiaroArrangement *
chiaro_document_arrange (ChiaroDocument *document, gboolean is_whole)
{
  ChiaroScene       *scene = assemble_now (document);
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (int));

  if (! scene)
    return NULL;

  g_array_append_val (chosen, document->chosen);
  if (chiaro_document_get_draft (document))
    chiaro_object_copy_marks (chiaro_scene_get_object (scene, document->chosen),
                              chiaro_document_get_draft (document));

  return chiaro_arrangement_new (scene, document->wholes->len > 0 ? document->wholes : chosen,
                                 is_whole || document->wholes->len > 0);
}

static gboolean
accept (ChiaroDocument *self, const ChiaroArrangement *changed)
{
  g_autoptr (GError) error = NULL;

  if (! chiaro_arrangement_check (changed, &error))
    g_signal_emit_by_name (self, "refused", error->message);

  return ! error;
}

/* Within a step that has begun. */
static void
take_arrangement (ChiaroDocument *self, ChiaroArrangement *changed)
{
  g_autoptr (GArray) numbers = chiaro_arrangement_list_numbers (changed);

  if (chiaro_history_get_list (self->history) || ! chiaro_scene_is_plain (changed->scene))
    take_list (self, g_steal_pointer (&changed->scene), g_array_index (numbers, int, 0));
  else
    take_object (self, chiaro_scene_get_first (changed->scene), FALSE);

  g_array_set_size (self->wholes, 0);
  g_array_append_vals (self->wholes, numbers->data, changed->is_whole ? numbers->len : 0);
  g_array_set_size (self->regions, 0);
  chiaro_document_follow_state (self);
  chiaro_document_keep_outlines (self);
  if (! self->is_held)
    chiaro_document_compose (self);
}

void
chiaro_document_commit (ChiaroDocument *document, const char *kind, ChiaroArrangement *changed)
{
  if (accept (document, changed))
    {
      chiaro_document_begin_step (document, kind);
      take_arrangement (document, changed);
    }
  chiaro_arrangement_free (changed);
}

/* With the arguments that the mode has now. */
static ChiaroObject *
make_empty_object (ChiaroDocument *self, ChiaroMode mode)
{
  g_autoptr (ChiaroObject) draft = NULL;
  g_autoptr (GError)       error = NULL;
  ChiaroObject            *object = NULL;

  self->is_restoring = TRUE;
  g_object_set (self->config, "mode", chiaro_mode_name (mode), NULL);
  chiaro_config_reset (self->config, mode, CHIARO_PARAMETER_LISTS_ANCHORS);
  if (mode != self->mode)
    chiaro_config_start_new_work (self->config, mode);
  draft = chiaro_document_start_empty_draft (self, &error);
  self->is_restoring = FALSE;

  while (draft && ! (object = self->host->compose (self->host, draft, &error)) &&
         g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    g_clear_error (&error);
  if (error)
    g_signal_emit_by_name (self, "refused", error->message);

  return object;
}

gboolean
chiaro_document_add_object (ChiaroDocument *document, ChiaroMode mode, gboolean is_alike)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, TRUE);
  g_autoptr (ChiaroObject)      object = NULL;

  if (! all)
    return FALSE;

  chiaro_document_begin_step (document, NULL);
  object = make_empty_object (document, mode);
  if (object)
    chiaro_arrangement_add (all, object, is_alike ? CHIARO_ADD_ALIKE : CHIARO_ADD_FOR_BELOW);
  if (object && accept (document, all))
    {
      take_arrangement (document, all);
      return TRUE;
    }

  document->is_held = FALSE;
  chiaro_document_go (document, -1);
  return FALSE;
}

void
chiaro_document_set_compositing (ChiaroDocument *document, ChiaroCompositing compositing)
{
  ChiaroArrangement *all;
  const char        *kind =
      compositing.opacity != chiaro_history_get_choice (document->history)->compositing.opacity
                 ? "object opacity"
                 : NULL;

  if (chiaro_history_get_list (document->history))
    {
      chiaro_document_begin_step (document, kind);
      chiaro_history_get_choice (document->history)->compositing = compositing;
      return;
    }

  all = chiaro_document_arrange (document, FALSE);
  if (all)
    {
      *chiaro_object_get_compositing (all->objects->pdata[0]) = compositing;
      chiaro_document_commit (document, kind, all);
    }
}
