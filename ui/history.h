/* The states that undo and redo go through. Each has every argument, and every mode's draft. */
#pragma once

#include "scene/object.h"
#include "ui/modes.h"

typedef struct ChiaroHistory ChiaroHistory;

ChiaroHistory *chiaro_history_new (GimpProcedureConfig *config);
void           chiaro_history_free (ChiaroHistory *history);

/* Makes a copy of the present state the present one. What was undone is dropped. */
void chiaro_history_begin_step (ChiaroHistory *history);

/* `steps` is -1 or 1. Going there sets the arguments. */
gboolean chiaro_history_can_go (const ChiaroHistory *history, int steps);
void     chiaro_history_go (ChiaroHistory *history, int steps);

/* Whether an argument differs from what the present state has; and bringing that up to date. */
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
