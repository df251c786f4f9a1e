#include "ui/tools/tools.h"

const ChiaroTools *
chiaro_tools_get (const ChiaroDocument *document)
{
  static const ChiaroTool    no_tool;
  static const ChiaroCommand no_command;
  static const ChiaroTools   none = { .tools = &no_tool, .commands = &no_command };
  const ChiaroTools         *tools = chiaro_mode_get_ui (document->mode)->tools;

  return tools ? tools : &none;
}

gboolean
chiaro_tool_is_offered (const ChiaroTool *tool, const ChiaroDocument *document)
{
  return ! tool->needs || chiaro_tools_query (document, tool->needs);
}

/* A mode's first tool stands in for one that is no longer offered, and the selector for that. */
const ChiaroTool *
chiaro_tools_find (const ChiaroDocument *document, int tool)
{
  static const ChiaroTool *const common[] = { &chiaro_selector_tool, &chiaro_shaping_tool,
                                              &chiaro_pen_tool,      &chiaro_pencil_tool,
                                              &chiaro_ellipse_tool,  &chiaro_rectangle_tool,
                                              &chiaro_dropper_tool };
  const ChiaroTools             *own = chiaro_tools_get (document);

  if (tool == CHIARO_TOOL_NODES && own->has_nodes)
    return own->tools;
  if (tool < 0)
    return common[CHIARO_TOOL_SELECT - tool];
  if (! own->tools->pick ||
      (chiaro_history_get_list (document->history) && ! chiaro_document_get_draft (document)))
    return &chiaro_selector_tool;

  return chiaro_tool_is_offered (&own->tools[tool], document) ? &own->tools[tool] : own->tools;
}

const ChiaroTool *
chiaro_tools_get_present (const ChiaroDocument *document)
{
  return chiaro_tools_find (document, document->tool);
}

void
chiaro_tools_choose (ChiaroDocument *document, int tool)
{
  if (chiaro_tools_get_present (document)->leave)
    chiaro_tools_get_present (document)->leave (document);
  chiaro_document_set_tool (document, tool);
}

static gboolean
is_editable (const ChiaroDocument *document)
{
  return chiaro_document_get_draft (document) && ! chiaro_document_is_locked (document);
}

static gboolean
is_on_outline (const ChiaroDocument *document)
{
  const ChiaroTools *own = chiaro_tools_get (document);

  return ! own->has_nodes && (document->tool < 0 || ! own->tools->pick);
}

void
chiaro_tools_draw (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroTool  *tool = chiaro_tools_get_present (document);
  const ChiaroTools *own = chiaro_tools_get (document);

  if (! tool->needs_no_draft && ! is_editable (document))
    return;

  if (tool->draw)
    tool->draw (document, pen);
  else if (document->tool != CHIARO_TOOL_DROPPER && own->draw)
    own->draw (document, pen);
}

static gboolean
choose_by_key (ChiaroDocument *document, GEqualFunc is_key, gconstpointer pressed)
{
  const ChiaroTool *own = chiaro_tools_get (document)->tools;

  for (int i = CHIARO_TOOL_DROPPER; i < 0 || own[i].pick; i++)
    {
      const ChiaroTool *tool = i < 0 ? chiaro_tools_find (document, i) : &own[i];

      if (is_key (tool->key, pressed) && chiaro_tool_is_offered (tool, document))
        {
          chiaro_tools_choose (document, i);
          return TRUE;
        }
    }

  return FALSE;
}

gboolean
chiaro_tools_press_key (ChiaroDocument *document,
                        GEqualFunc      is_key,
                        gconstpointer   pressed,
                        gboolean       *reveals)
{
  const ChiaroCommand *lists[] = {
    chiaro_tools_get_present (document)->commands,
    is_editable (document) && ! is_on_outline (document) ? chiaro_tools_get (document)->commands
                                                         : NULL,
    chiaro_common_commands,
  };

  if (document->is_held)
    return FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const ChiaroCommand *command = lists[i]; command && command->key; command++)
      if (*command->key && is_key (command->key, pressed))
        {
          if (command->action)
            chiaro_tools_run (document, command->action, NULL);
          else
            command->run (document, command->amount);
          if (reveals)
            *reveals = command->reveals;
          return TRUE;
        }

  return choose_by_key (document, is_key, pressed);
}

const ChiaroScene *
chiaro_tools_get_scene (const ChiaroDocument *document)
{
  return document->scene ? document->scene : chiaro_history_get_list (document->history);
}

/* Reading and changing the draft */

ChiaroEditState
chiaro_tools_look (const ChiaroDocument *document)
{
  return (ChiaroEditState) {
    .draft = chiaro_document_get_draft (document),
    .composed = document->object,
    .analysis = document->analysis,
    .surface = document->surface,
    .regions = document->regions,
    .is_composed = document->object && ! document->idle,
    .is_analyzed = document->analyzed == document->serial,
    .is_sampled = chiaro_document_is_sampled (document),
    .is_dragged = document->is_held,
    .on_outline = is_on_outline (document),
    .hovered = document->hovered,
  };
}

static ChiaroEditState
edit_by (ChiaroDocument *document,
         ChiaroObject *(*edit) (ChiaroDocument *, const char *),
         const char *kind)
{
  gboolean is_composed =
      chiaro_tools_get (document)->edits_composed && chiaro_document_require_object (document);
  ChiaroEditState state;

  edit (document, kind);
  if (is_on_outline (document) && edit == chiaro_document_edit)
    chiaro_document_keep_outlines (document);
  state = chiaro_tools_look (document);
  state.is_composed = is_composed;

  return state;
}

ChiaroEditState
chiaro_tools_edit (ChiaroDocument *document, const char *kind)
{
  return edit_by (document, chiaro_document_edit, kind);
}

ChiaroHandles *
chiaro_tools_list_handles (const ChiaroDocument *document)
{
  return chiaro_edit_list_handles (chiaro_tools_look (document), FALSE);
}

GArray *
chiaro_tools_list_colors (const ChiaroDocument *document)
{
  return chiaro_edit_list_colors (chiaro_tools_look (document));
}

void
chiaro_tools_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroTools *tools = chiaro_tools_get (document);
  ChiaroEditState    state;
  ChiaroSettings     old;

  if (parts != CHIARO_PARTS_ALL)
    chiaro_document_require_object (document);
  if (tools->analyzes_colors && parts != CHIARO_PARTS_ALL)
    chiaro_document_require_analysis (document);
  state = edit_by (document, chiaro_document_edit_colors,
                   parts > CHIARO_PARTS_ALPHA    ? NULL
                   : parts == CHIARO_PARTS_ALPHA ? "alpha"
                                                 : "color");
  old = *chiaro_object_get_settings (state.draft);
  chiaro_edit_set_color (state, color, parts);
  chiaro_settings_update_config (*chiaro_object_get_settings (state.draft), &old, document->config);
  if (tools->show_colors)
    tools->show_colors (document);
}

gboolean
chiaro_tools_recolor (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroTools            *own = chiaro_tools_get (document);
  gboolean                      has_nodes = own->has_nodes;
  g_autoptr (GArray)            colors = chiaro_tools_list_colors (document);
  g_autoptr (ChiaroArrangement) all = NULL;

  if (is_editable (document) && ! is_on_outline (document) && own->recolor &&
      own->recolor (document, color, parts))
    return TRUE;
  if (document->wholes->len == 0 && is_editable (document) && (colors->len > 0 || has_nodes))
    {
      if (colors->len == 0 && ! chiaro_tools_query (document, "delete"))
        return FALSE;

      chiaro_tools_set_color (document, color, parts);
      return TRUE;
    }

  all = chiaro_document_arrange (document, FALSE);
  if (! all || ! chiaro_arrangement_recolor (all, color, parts))
    return FALSE;

  chiaro_document_commit (document, NULL, g_steal_pointer (&all));
  return TRUE;
}

int
chiaro_tools_query (const ChiaroDocument *document, const char *name)
{
  return chiaro_edit_query (chiaro_tools_look (document), name, NULL);
}

void
chiaro_tools_run (ChiaroDocument *document, const char *action, const ChiaroPoint points[2])
{
  g_autofree ChiaroPoint *trial = g_memdup2 (points, 2 * sizeof *points);
  ChiaroEditState         state;
  ChiaroSettings          old;

  chiaro_document_require_analysis (document);
  if (! is_editable (document) || ! chiaro_edit_query (chiaro_tools_look (document), action, trial))
    return;

  state = chiaro_tools_edit (document, NULL);
  old = *chiaro_object_get_settings (state.draft);
  chiaro_edit_run (state, action, points);
  chiaro_settings_update_config (*chiaro_object_get_settings (state.draft), &old, document->config);
}

const char *
chiaro_tools_property (const ChiaroDocument *document, const char *name)
{
  return chiaro_mode_property (document->config, document->mode, name);
}

void
chiaro_tools_set_width (ChiaroDocument *document, double width)
{
  g_object_set (document->config, chiaro_tools_property (document, "width"),
                CLAMP (round (10 * width) / 10, CHIARO_LEAST_WIDTH, GIMP_MAX_IMAGE_SIZE), NULL);
}
