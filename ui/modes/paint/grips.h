/* Selecting and dragging the handles of a paint's geometry. */
#pragma once

#include "modes/paint/handles.h"
#include "ui/tools/tools.h"

/* The paint as it is shown. It is for the present mode's work, which must exist. */
typedef struct
{
  ChiaroPaintGeometry *geometry; /* complete; its marks are as many as the handles */
  GArray              *handles;
} ChiaroPaintGeometryView;

ChiaroPaintGeometryView chiaro_paint_geometry_view_get (const ChiaroDocument *document);
void                    chiaro_paint_geometry_view_clear (ChiaroPaintGeometryView *view);

static inline gboolean
chiaro_paint_geometry_view_is_marked (const ChiaroPaintGeometryView *view, guint handle)
{
  return g_array_index (view->geometry->marks, gboolean, handle);
}

/* As chiaro_document_edit(), once what was automatic has been fixed in the work's geometry. */
ChiaroObject *chiaro_paint_geometry_edit (ChiaroDocument *document, const char *kind);

/* These leave the kind "paths", whose handles are anchors, to selection.h and shaping.h. */
const ChiaroGrip *chiaro_paint_geometry_pick (ChiaroGesture *gesture);
gboolean          chiaro_paint_geometry_nudge (ChiaroDocument *document, ChiaroPoint by);
gboolean          chiaro_paint_geometry_deselect (ChiaroDocument *document);
void              chiaro_paint_geometry_select_all (ChiaroDocument *document, gboolean selects);
void chiaro_paint_geometry_select_next (ChiaroDocument *document, int direction, gboolean extends);

/* A command: steps through the controls of the selected node, and back to that. */
void chiaro_paint_geometry_select_control (ChiaroDocument *document, int unused);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroPaintGeometryView, chiaro_paint_geometry_view_clear)
