#include "ui/history.h"

/* The oldest states go when there are more than these, or when their anchors add up to more. */
#define MAX_STATES  500
#define MAX_ANCHORS 2000000

/* States share these two, which are reference-counted boxes. */
typedef struct
{
  ChiaroObject *object;
  gboolean      is_edited;
  guint         owner; /* the serial of the state that may change it */
} Draft;

typedef struct
{
  ChiaroScene *scene;
  gsize        n_anchors;
} List;

typedef struct
{
  guint        serial;
  Draft       *drafts[CHIARO_N_MODES];
  List        *list;
  ChiaroChoice choice;
  guint        n_values;
  GValue       values[]; /* for each of the specs */
} State;

struct ChiaroHistory
{
  GObject   *config;
  GPtrArray *specs;
  GPtrArray *states;
  guint      present, n_made;
};

static void
clear_draft (gpointer draft)
{
  chiaro_object_free (((Draft *) draft)->object);
}

static void
clear_list (gpointer list)
{
  chiaro_scene_free (((List *) list)->scene);
}

static void
release (gpointer box, GDestroyNotify clear)
{
  if (box)
    g_rc_box_release_full (box, clear);
}

static void
free_state (gpointer data)
{
  State *state = data;

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    release (state->drafts[mode], clear_draft);
  release (state->list, clear_list);
  for (guint i = 0; i < state->n_values; i++)
    g_value_unset (&state->values[i]);
  g_free (state);
}

static State *
add_state (ChiaroHistory *history)
{
  State *state = g_malloc0 (sizeof (State) + history->specs->len * sizeof (GValue));

  state->serial = history->n_made++;
  state->n_values = history->specs->len;
  for (guint i = 0; i < history->specs->len; i++)
    g_value_init (&state->values[i], ((GParamSpec *) history->specs->pdata[i])->value_type);

  history->present = history->states->len;
  g_ptr_array_add (history->states, state);

  return state;
}

static State *
get_present (const ChiaroHistory *history)
{
  return history->states->pdata[history->present];
}

ChiaroHistory *
chiaro_history_new (GObject *config)
{
  ChiaroHistory          *history = g_new (ChiaroHistory, 1);
  guint                   n_specs;
  g_autofree GParamSpec **specs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (config), &n_specs);

  *history = (ChiaroHistory) { config, g_ptr_array_new (),
                               g_ptr_array_new_with_free_func (free_state), 0, 0 };
  for (guint i = 0; i < n_specs; i++)
    if (specs[i]->owner_type == G_OBJECT_TYPE (config) && ! G_TYPE_IS_BOXED (specs[i]->value_type))
      g_ptr_array_add (history->specs, specs[i]);

  add_state (history);
  chiaro_history_catch_up (history, NULL);

  return history;
}

void
chiaro_history_free (ChiaroHistory *history)
{
  g_ptr_array_unref (history->specs);
  g_ptr_array_unref (history->states);
  g_free (history);
}

void
chiaro_history_begin_step (ChiaroHistory *history)
{
  const State *last = get_present (history);
  State       *state;
  gsize        n_anchors = last->list ? last->list->n_anchors + 1 : 1;

  g_ptr_array_set_size (history->states, (int) history->present + 1);
  state = add_state (history);
  state->list = last->list ? g_rc_box_acquire (last->list) : NULL;
  state->choice = last->choice;
  for (guint i = 0; i < history->specs->len; i++)
    g_value_copy (&last->values[i], &state->values[i]);

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (last->drafts[mode])
      {
        state->drafts[mode] = g_rc_box_acquire (last->drafts[mode]);
        n_anchors =
            MAX (n_anchors, (gsize) chiaro_object_count_anchors (state->drafts[mode]->object));
      }

  for (; history->present > CLAMP (MAX_ANCHORS / n_anchors, 2, MAX_STATES); history->present--)
    g_ptr_array_remove_index (history->states, 0);
}

guint
chiaro_history_get_serial (const ChiaroHistory *history)
{
  return get_present (history)->serial;
}

gboolean
chiaro_history_can_go (const ChiaroHistory *history, int steps)
{
  return history->present + steps < history->states->len;
}

void
chiaro_history_go (ChiaroHistory *history, int steps)
{
  history->present += steps;
  for (guint i = 0; i < history->specs->len; i++)
    if (chiaro_history_is_behind (history, history->specs->pdata[i]))
      g_object_set_property (history->config, ((GParamSpec *) history->specs->pdata[i])->name,
                             &get_present (history)->values[i]);
}

gboolean
chiaro_history_is_behind (const ChiaroHistory *history, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;
  guint           i;

  if (! g_ptr_array_find (history->specs, spec, &i))
    return FALSE;

  g_object_get_property (history->config, spec->name, &value);
  return g_param_values_cmp (spec, &value, &get_present (history)->values[i]) != 0;
}

void
chiaro_history_catch_up (ChiaroHistory *history, GParamSpec *spec)
{
  for (guint i = 0; i < history->specs->len; i++)
    if (! spec || spec == history->specs->pdata[i])
      g_object_get_property (history->config, ((GParamSpec *) history->specs->pdata[i])->name,
                             &get_present (history)->values[i]);
}

ChiaroObject *
chiaro_history_get_draft (const ChiaroHistory *history, ChiaroMode mode)
{
  const Draft *draft = get_present (history)->drafts[mode];

  return draft ? draft->object : NULL;
}

ChiaroObject *
chiaro_history_edit_draft (ChiaroHistory *history, ChiaroMode mode)
{
  Draft *draft = get_present (history)->drafts[mode];

  if (draft->owner != get_present (history)->serial)
    chiaro_history_set_draft (history, mode, chiaro_object_copy (draft->object), TRUE);
  else
    draft->is_edited = TRUE;

  return chiaro_history_get_draft (history, mode);
}

void
chiaro_history_set_draft (ChiaroHistory *history,
                          ChiaroMode     mode,
                          ChiaroObject  *draft,
                          gboolean       is_edited)
{
  State *state = get_present (history);

  release (state->drafts[mode], clear_draft);
  state->drafts[mode] =
      draft ? g_rc_box_dup (sizeof (Draft), (&(Draft) { draft, is_edited, state->serial })) : NULL;
}

gboolean
chiaro_history_is_edited (const ChiaroHistory *history, ChiaroMode mode)
{
  const Draft *draft = get_present (history)->drafts[mode];

  return draft && draft->is_edited;
}

const ChiaroScene *
chiaro_history_get_list (const ChiaroHistory *history)
{
  const List *list = get_present (history)->list;

  return list ? list->scene : NULL;
}

void
chiaro_history_set_list (ChiaroHistory *history, ChiaroScene *list)
{
  State *state = get_present (history);

  release (state->list, clear_list);
  state->list = list ? g_rc_box_dup (sizeof (List), (&(List) { list, 0 })) : NULL;
  for (int i = 0; list && i < chiaro_scene_count_objects (list); i++)
    state->list->n_anchors += chiaro_object_count_anchors (chiaro_scene_get_object (list, i));
}

ChiaroChoice *
chiaro_history_get_choice (const ChiaroHistory *history)
{
  return &get_present (history)->choice;
}
