#include "ui/files.h"

#include "ui/question.h"
#include "ui/waiting.h"

#define RESOLUTION "image-resolution"
#define PRINT_SIZE "physical-size"

static GtkWindow *
get_window (ChiaroCanvas *canvas)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (GTK_WIDGET (canvas)));
}

/* Saving proposes `name`; opening has NULL for it. */
static GtkFileChooserNative *
make_chooser (GtkWindow         *parent,
              const char        *title,
              const char        *name,
              const char        *kind,
              const char *const *patterns)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      title, parent, name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
      NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (dialog);
  GtkFileFilter  *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, kind);
  for (; *patterns; patterns++)
    gtk_file_filter_add_pattern (filter, *patterns);
  gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_chooser_set_do_overwrite_confirmation (chooser, TRUE);
  if (name)
    gtk_file_chooser_set_current_name (chooser, name);

  return dialog;
}

/* NULL if the user cancels. */
static GFile *
run_chooser (GtkFileChooserNative *dialog)
{
  return gtk_native_dialog_run (GTK_NATIVE_DIALOG (dialog)) == GTK_RESPONSE_ACCEPT
             ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog))
             : NULL;
}

GFile *
chiaro_files_choose_json (GtkWindow *parent, const char *title, const char *name, const char *kind)
{
  g_autoptr (GtkFileChooserNative) dialog = make_chooser (
      parent, title, name, kind, (const char *const[]) { "*.[jJ][sS][oO][nN]", NULL });

  return run_chooser (dialog);
}

GFile *
chiaro_files_choose_picture (GtkWindow *parent, const char *title)
{
  g_autoptr (GtkFileChooserNative) dialog =
      make_chooser (parent, title, NULL, _ ("All files"), (const char *const[]) { "*", NULL });

  return run_chooser (dialog);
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
  g_autoptr (GtkFileChooserNative) dialog = make_chooser (
      get_window (canvas), _ ("Open Scene"), NULL,
      _ ("Chiaro scenes, SVG drawings and diffusion curves (*.json, *.svg, *.svgz, *.xml)"),
      (const char *const[]) { "*.[jJ][sS][oO][nN]", "*.[sS][vV][gG]", "*.[sS][vV][gG][zZ]",
                              "*.[xX][mM][lL]", NULL });
  g_autoptr (GFile)  file = run_chooser (dialog);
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
  g_autoptr (GFile)       file =
      scene ? chiaro_files_choose_json (get_window (canvas), _ ("Save Scene"), _ ("scene.json"),
                                              _ ("Chiaro scenes (*.json)"))
                  : NULL;
  g_autoptr (GError) error = NULL;

  if (file && chiaro_scene_save (scene, file, &error))
    chiaro_document_set_saved (canvas->document);
  else if (file)
    chiaro_tell (get_window (canvas), GTK_MESSAGE_ERROR, error->message);
}

typedef struct
{
  ChiaroScene *scene;
  GFile       *file;
  char        *layer_name;
  GStrv        path_names;
  ChiaroPoint  resolution;
  char        *warning;
} Job;

static gboolean
write_file (gpointer data, const ChiaroMonitor *monitor, GError **error)
{
  Job                *job = data;
  ChiaroExportOptions options;

  chiaro_export_options_init (&options);
  options.layer_name = job->layer_name;
  options.path_names = (const char *const *) job->path_names;
  options.warning = &job->warning;
  options.x_resolution = job->resolution.x;
  options.y_resolution = job->resolution.y;

  return chiaro_scene_export (job->scene, job->file, &options, monitor, error);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  chiaro_scene_free (job->scene);
  g_object_unref (job->file);
  g_free (job->layer_name);
  g_strfreev (job->path_names);
  g_free (job->warning);
  g_free (job);
}

/* Writes `scene` as SVG or PDF, and tells the user of any error or warning. */
static void
run_job (GtkWindow         *parent,
         ChiaroHost        *host,
         const ChiaroScene *scene,
         GFile             *file,
         gboolean           has_print_size)
{
  g_autofree char   *name = g_file_get_parse_name (file);
  g_autofree char   *text = g_strdup_printf (_ ("Exporting to “%s”…"), name);
  g_autoptr (GError) error = NULL;
  Job               *job = g_new (Job, 1);

  *job = (Job) { .scene = chiaro_scene_copy (scene), .file = g_object_ref (file) };
  if (has_print_size)
    job->resolution = host->resolution;
  job->path_names = host->list_names (host, scene, &job->layer_name);
  chiaro_wait_for (parent, &(ChiaroTask) { _ ("Exporting"), text, write_file, job, free_job },
                   &error);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  if (job->warning)
    chiaro_tell (parent, GTK_MESSAGE_WARNING, job->warning);
  if (error)
    chiaro_tell (parent, GTK_MESSAGE_ERROR, error->message);
  free_job (job);
}

/* NULL unless the object's mode can export images in place of faces. */
static const ChiaroParameter *
find_resolution (const ChiaroObject *object)
{
  return chiaro_parameters_find (
      chiaro_mode_get_info (chiaro_object_get_settings (object)->mode)->parameters, RESOLUTION);
}

static void
offer_print_size (GtkFileChooser *chooser, const ChiaroDocument *document)
{
  gtk_file_chooser_add_choice (
      chooser, PRINT_SIZE,
      g_param_spec_get_nick (chiaro_config_find (document->config, document->mode, PRINT_SIZE)),
      NULL, NULL);
  gtk_file_chooser_set_choice (
      chooser, PRINT_SIZE,
      chiaro_config_get_switch (document->config, document->mode, PRINT_SIZE) ? "true" : "false");
}

static void
offer_images (GtkFileChooser *chooser, const ChiaroScene *scene)
{
  const char *ids[] = { "150", "300", "600", "0", NULL };
  const char *labels[] = { _ ("Images of 150 ppi"), _ ("Images of 300 ppi"),
                           _ ("Images of 600 ppi"), _ ("Vector faces (a large file)"), NULL };
  gboolean    is_offered = FALSE;

  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    is_offered |= find_resolution (chiaro_scene_get_object (scene, i)) != NULL;
  if (! is_offered)
    return;

  gtk_file_chooser_add_choice (chooser, RESOLUTION, _ ("Bevels, contours and shaded sides:"), ids,
                               labels);
  gtk_file_chooser_set_choice (chooser, RESOLUTION, "300");
}

static void
take_images (GtkFileChooser *chooser, ChiaroScene *scene)
{
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      ChiaroObject          *object = chiaro_scene_get_object (scene, i);
      const ChiaroParameter *parameter = find_resolution (object);
      const char *choice = parameter ? gtk_file_chooser_get_choice (chooser, RESOLUTION) : NULL;

      if (choice)
        G_STRUCT_MEMBER (double, chiaro_object_get_settings (object), parameter->offset) =
            g_ascii_strtod (choice, NULL);
    }
}

void
chiaro_files_export (ChiaroCanvas *canvas)
{
  g_autoptr (ChiaroScene)          scene = copy_scene (canvas);
  g_autoptr (GtkFileChooserNative) dialog = NULL;
  g_autoptr (GFile)                file = NULL;

  if (! scene)
    return;

  dialog = make_chooser (get_window (canvas), _ ("Export as SVG or PDF"),
                         chiaro_mode_get_info (chiaro_scene_get_settings (scene)->mode)->prefers_svg
                             ? "chiaro.svg"
                             : "chiaro.pdf",
                         _ ("Vector files (*.svg, *.pdf)"),
                         (const char *const[]) { "*.[sS][vV][gG]", "*.[pP][dD][fF]", NULL });
  offer_print_size (GTK_FILE_CHOOSER (dialog), canvas->document);
  offer_images (GTK_FILE_CHOOSER (dialog), scene);
  file = run_chooser (dialog);
  if (! file)
    return;

  take_images (GTK_FILE_CHOOSER (dialog), scene);
  run_job (
      get_window (canvas), canvas->document->host, scene, file,
      g_strcmp0 (gtk_file_chooser_get_choice (GTK_FILE_CHOOSER (dialog), PRINT_SIZE), "true") == 0);
}
