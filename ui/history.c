#include "ui/history.h"

/* The oldest states go when there are more than these, or when their anchors add up to more. */
#define MAX_STATES  500
#define MAX_ANCHORS 2000000

typedef struct
{
  ChiaroObject *scene;
  gboolean      is_edited;
  int           n_users;
} Draft;

typedef struct
{
  Draft  *drafts[CHIARO_N_MODES];
  GArray *values; /* a GValue for each of the specs */
} State;

struct ChiaroHistory
{
  GObject   *config;
  GPtrArray *specs;
  GPtrArray *states;
  guint      present;
};

static void
release_draft (Draft *draft)
{
  if (! draft || --draft->n_users > 0)
    return;

  chiaro_object_free (draft->scene);
  g_free (draft);
}

static void
free_state (gpointer data)
{
  State *state = data;

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    release_draft (state->drafts[mode]);
  g_array_unref (state->values);
  g_free (state);
}

static State *
add_state (ChiaroHistory *history)
{
  State *state = g_new0 (State, 1);

  state->values = g_array_new (FALSE, TRUE, sizeof (GValue));
  g_array_set_clear_func (state->values, (GDestroyNotify) g_value_unset);
  g_array_set_size (state->values, history->specs->len);
  for (guint i = 0; i < history->specs->len; i++)
    g_value_init (&g_array_index (state->values, GValue, i),
                  ((GParamSpec *) history->specs->pdata[i])->value_type);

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
chiaro_history_new (GimpProcedureConfig *config)
{
  ChiaroHistory          *history = g_new (ChiaroHistory, 1);
  guint                   n_specs;
  g_autofree GParamSpec **specs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (config), &n_specs);

  *history = (ChiaroHistory) { G_OBJECT (config), g_ptr_array_new (),
                               g_ptr_array_new_with_free_func (free_state), 0 };
  for (guint i = 0; i < n_specs; i++)
    if (specs[i]->owner_type == G_OBJECT_TYPE (config) && ! G_TYPE_IS_BOXED (specs[i]->value_type))
      g_ptr_array_add (history->specs, specs[i]);

  add_state (history);
  for (guint i = 0; i < history->specs->len; i++)
    chiaro_history_catch_up (history, history->specs->pdata[i]);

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
  gsize        n_anchors = 1;

  g_ptr_array_set_size (history->states, (int) history->present + 1);
  state = add_state (history);
  for (guint i = 0; i < history->specs->len; i++)
    g_value_copy (&g_array_index (last->values, GValue, i),
                  &g_array_index (state->values, GValue, i));

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (last->drafts[mode])
      {
        state->drafts[mode] = last->drafts[mode];
        state->drafts[mode]->n_users++;
        n_anchors =
            MAX (n_anchors, (gsize) chiaro_object_count_anchors (state->drafts[mode]->scene));
      }

  for (; history->present > CLAMP (MAX_ANCHORS / n_anchors, 2, MAX_STATES); history->present--)
    g_ptr_array_remove_index (history->states, 0);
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
                             &g_array_index (get_present (history)->values, GValue, i));
}

gboolean
chiaro_history_is_behind (const ChiaroHistory *history, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;
  guint           i;

  if (! g_ptr_array_find (history->specs, spec, &i))
    return FALSE;

  g_object_get_property (history->config, spec->name, &value);
  return g_param_values_cmp (spec, &value,
                             &g_array_index (get_present (history)->values, GValue, i)) != 0;
}

void
chiaro_history_catch_up (ChiaroHistory *history, GParamSpec *spec)
{
  guint i;

  if (g_ptr_array_find (history->specs, spec, &i))
    g_object_get_property (history->config, spec->name,
                           &g_array_index (get_present (history)->values, GValue, i));
}

ChiaroObject *
chiaro_history_get_draft (const ChiaroHistory *history, ChiaroMode mode)
{
  const Draft *draft = get_present (history)->drafts[mode];

  return draft ? draft->scene : NULL;
}

ChiaroObject *
chiaro_history_edit_draft (ChiaroHistory *history, ChiaroMode mode)
{
  Draft *draft = get_present (history)->drafts[mode];

  if (draft->n_users > 1)
    chiaro_history_set_draft (history, mode, chiaro_object_copy (draft->scene), TRUE);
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
  Draft **slot = &get_present (history)->drafts[mode];

  release_draft (*slot);
  *slot = draft ? g_memdup2 (&(Draft) { draft, is_edited, 1 }, sizeof (Draft)) : NULL;
}

gboolean
chiaro_history_is_edited (const ChiaroHistory *history, ChiaroMode mode)
{
  const Draft *draft = get_present (history)->drafts[mode];

  return draft && draft->is_edited;
}
