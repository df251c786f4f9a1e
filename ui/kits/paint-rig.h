/* Selecting and dragging the handles of a paint's rig. */
#pragma once

#include "modes/paint/handles.h"
#include "ui/kits/kit.h"

/* The paint as it is shown. It is for the present mode's work, which must exist. */
typedef struct
{
  ChiaroRig *rig; /* complete; its marks are as many as the handles */
  GArray    *handles;
} ChiaroRigView;

ChiaroRigView chiaro_rig_view_get (const ChiaroDocument *document);
void          chiaro_rig_view_clear (ChiaroRigView *view);

static inline gboolean
chiaro_rig_view_is_marked (const ChiaroRigView *view, guint handle)
{
  return g_array_index (view->rig->marks, gboolean, handle);
}

/* As chiaro_document_edit(), once what was automatic has been fixed in the work's rig. */
ChiaroObject *chiaro_rig_edit (ChiaroDocument *document, const char *kind);

/* These leave the kind "paths", whose handles are anchors, to selection.h and shaping.h. */
const ChiaroGrip *chiaro_rig_pick (ChiaroGesture *gesture);
gboolean          chiaro_rig_nudge (ChiaroDocument *document, ChiaroPoint by);
gboolean          chiaro_rig_deselect (ChiaroDocument *document);
void              chiaro_rig_select_all (ChiaroDocument *document, gboolean selects);
void chiaro_rig_select_next (ChiaroDocument *document, int direction, gboolean extends);

/* A command: steps through the controls of the selected node, and back to that. */
void chiaro_rig_select_control (ChiaroDocument *document, int unused);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroRigView, chiaro_rig_view_clear)
