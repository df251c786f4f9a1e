#include "ui/files.h"

#include "ui/export.h"
#include "ui/question.h"

static GtkWindow *
get_window (ChiaroCanvas *canvas)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (GTK_WIDGET (canvas)));
}

/* Saving proposes `name`; opening has NULL for it. NULL if the user cancels. */
static GFile *
choose_file (ChiaroCanvas      *canvas,
             const char        *title,
             const char        *name,
             const char        *kind,
             const char *const *patterns)
{
  g_autoptr (GtkFileChooserNative) dialog = gtk_file_chooser_native_new (
      title, get_window (canvas),
      name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (dialog);
  GtkFileFilter  *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, kind);
  for (; *patterns; patterns++)
    gtk_file_filter_add_pattern (filter, *patterns);
  gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  if (name)
    gtk_file_chooser_set_current_name (chooser, name);

  return gtk_native_dialog_run (GTK_NATIVE_DIALOG (dialog)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_file (chooser)
             : NULL;
}

static GFile *
choose_scene (ChiaroCanvas *canvas, const char *title, const char *name)
{
  return choose_file (canvas, title, name, _ ("Chiaro scenes (*.json)"),
                      (const char *const[]) { "*.[jJ][sS][oO][nN]", NULL });
}

/* The document goes on changing while a chooser is open. */
static ChiaroScene *
copy_scene (ChiaroCanvas *canvas)
{
  chiaro_document_require_object (canvas->document);

  return canvas->document->scene ? chiaro_scene_copy (canvas->document->scene) : NULL;
}

void
chiaro_files_open_scene (ChiaroCanvas *canvas)
{
  g_autoptr (GFile)  file = choose_scene (canvas, _ ("Open Scene"), NULL);
  g_autoptr (GError) error = NULL;

  if (file && chiaro_document_load (canvas->document, file, &error))
    chiaro_canvas_fit_shapes (canvas);
  else if (file)
    chiaro_tell (get_window (canvas), GTK_MESSAGE_ERROR, error->message);
}

void
chiaro_files_save_scene (ChiaroCanvas *canvas)
{
  g_autoptr (ChiaroScene) scene = copy_scene (canvas);
  g_autoptr (GFile) file = scene ? choose_scene (canvas, _ ("Save Scene"), _ ("scene.json")) : NULL;

  g_autoptr (GError) error = NULL;

  if (file && ! chiaro_scene_save (scene, file, &error))
    chiaro_tell (get_window (canvas), GTK_MESSAGE_ERROR, error->message);
}

void
chiaro_files_export (ChiaroCanvas *canvas)
{
  g_autoptr (ChiaroScene) scene = copy_scene (canvas);
  g_autoptr (GFile)       file = NULL;

  if (scene)
    file = choose_file (canvas, _ ("Export as SVG or PDF"),
                        chiaro_mode_get_info (chiaro_scene_get_settings (scene)->mode)->prefers_svg
                            ? "chiaro.svg"
                            : "chiaro.pdf",
                        _ ("Vector files (*.svg, *.pdf)"),
                        (const char *const[]) { "*.[sS][vV][gG]", "*.[pP][dD][fF]", NULL });
  if (file)
    chiaro_export_run (get_window (canvas), canvas->document->host, scene, file);
}
