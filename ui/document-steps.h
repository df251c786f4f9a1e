/* What the document's two source files share. Nothing else includes it. */
#pragma once

#include "ui/document.h"

/* `kind` is as for chiaro_document_edit(). A change is a step that edits the object itself, and not
 * how it is laid over the others. */
void chiaro_document_begin_step (ChiaroDocument *self, const char *kind);
void chiaro_document_begin_change (ChiaroDocument *self, const char *kind);

/* The scene without its pictures. An object of a list stays exactly as it is until it is changed,
 * even where the arguments cannot hold its settings. */
ChiaroScene *chiaro_document_assemble (ChiaroDocument *self, GError **error);

/* Makes `scene` anew, and emits both signals. */
void chiaro_document_compose (ChiaroDocument *self);

/* Forgets what belonged to another mode or object. */
void chiaro_document_follow_state (ChiaroDocument *self);

void chiaro_document_drop_drafts (ChiaroDocument *self);

/* The list too. */
void chiaro_document_drop_all (ChiaroDocument *self);

ChiaroObject *chiaro_document_start_empty_draft (ChiaroDocument *self, GError **error);

/* Copies it into a draft and the arguments, and into the list unless it is plain. */
void
chiaro_document_take_scene (ChiaroDocument *self, const ChiaroScene *scene, gboolean keeps_base);
