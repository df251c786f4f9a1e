/* The states that undo and redo go through. Each has every argument, each mode's draft of the
 * chosen object, and the list that this belongs to. */
#pragma once

#include "chiaro-edit.h"

typedef struct ChiaroHistory ChiaroHistory;

/* Which object of a list is being edited. */
typedef struct
{
  int               number;
  ChiaroCompositing compositing; /* stands in for the one that the list has */
  gboolean          is_changed;  /* so do the draft and the arguments, for the rest of the object */
  guint drawn_modes; /* without a list: a bit for each mode whose shapes go on to the next */
} ChiaroChoice;

ChiaroHistory *chiaro_history_new (GObject *config);
void           chiaro_history_free (ChiaroHistory *history);

/* Makes a copy of the present state the present one. What was undone is dropped. */
void chiaro_history_begin_step (ChiaroHistory *history);

/* A number that no other state has. */
guint chiaro_history_get_serial (const ChiaroHistory *history);

/* `steps` is -1 or 1. Going there sets the arguments. */
gboolean chiaro_history_can_go (const ChiaroHistory *history, int steps);
void     chiaro_history_go (ChiaroHistory *history, int steps);

/* Whether an argument differs from what the present state has; and bringing that up to date, or
 * with NULL, all of them. */
gboolean chiaro_history_is_behind (const ChiaroHistory *history, GParamSpec *spec);
void     chiaro_history_catch_up (ChiaroHistory *history, GParamSpec *spec);

/* NULL if the mode has none yet. Other states may share it. */
ChiaroObject *chiaro_history_get_draft (const ChiaroHistory *history, ChiaroMode mode);

/* The same, but the present state's own, to be changed. That makes it count as edited. */
ChiaroObject *chiaro_history_edit_draft (ChiaroHistory *history, ChiaroMode mode);

/* Takes over `draft`, which may be NULL. */
void     chiaro_history_set_draft (ChiaroHistory *history,
                                   ChiaroMode     mode,
                                   ChiaroObject  *draft,
                                   gboolean       is_edited);
gboolean chiaro_history_is_edited (const ChiaroHistory *history, ChiaroMode mode);

/* The scene as it was when the object was chosen. NULL for a scene of one plain object. Setting it
 * takes it over. */
const ChiaroScene *chiaro_history_get_list (const ChiaroHistory *history);
void               chiaro_history_set_list (ChiaroHistory *history, ChiaroScene *list);

/* The present state's own, to read or change. */
ChiaroChoice *chiaro_history_get_choice (const ChiaroHistory *history);
