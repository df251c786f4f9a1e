/* The chiaro command: renders scene files, and fits them to pictures, without GIMP. */
#include <locale.h>
#include <math.h>

#include <glib/gi18n.h>

#include "chiaro-edit.h"
#include "fit.h"
#include "png-file.h"
#include "signals.h"

/* The longest side that libpng reads by default. */
#define MAX_SIDE 1000000

/* In pixels for each inch. Chosen. */
#define MAX_RESOLUTION 100000

#define EXIT_USAGE 2

typedef struct
{
  char    *output;
  char    *style, *scale_text, *resolution_text, *nodes_text;
  double   scale, resolution;
  int      depth, n_nodes;
  gboolean is_vector, is_fit;
  gboolean version;

  ChiaroMonitor monitor;
} Options;

static gboolean
usage_error (GError **error, const char *message)
{
  g_set_error_literal (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, message);
  return FALSE;
}

static gboolean
check_fit_options (Options *options, const char *output, GError **error)
{
  gint64 n_nodes = CHIARO_DEFAULT_FIT_NODES;

  if (! g_str_has_suffix (output, ".json"))
    return usage_error (error, _ ("The output of a fit must be a .json file."));
  if (options->style || options->scale_text || options->resolution_text || options->depth != 8)
    return usage_error (error, _ ("A fit takes only --nodes and --output."));

  if (options->nodes_text &&
      ! g_ascii_string_to_signed (options->nodes_text, 10, CHIARO_LEAST_FIT_NODES,
                                  CHIARO_MOST_FIT_NODES, &n_nodes, NULL))
    {
      g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                   _ ("--nodes must be a whole number from %d to %d."), CHIARO_LEAST_FIT_NODES,
                   CHIARO_MOST_FIT_NODES);
      return FALSE;
    }

  options->n_nodes = (int) n_nodes;
  return TRUE;
}

static gboolean
check_options (Options *options, int argc, char **argv, GError **error)
{
  g_autofree char *output = options->output ? g_ascii_strdown (options->output, -1) : NULL;
  char            *end = "";

  options->is_fit = argc == 3 && g_str_equal (argv[1], "fit");
  if (argc != 3 || ! (options->is_fit || g_str_equal (argv[1], "render")) || ! output)
    return usage_error (error, _ ("Usage: chiaro render SCENE -o OUT.png [--scale N] [--depth 16]\n"
                                  "       chiaro render SCENE -o OUT.svg|OUT.pdf\n"
                                  "       chiaro fit IN.png -o SCENE.json [--nodes N]"));
  if (options->is_fit)
    return check_fit_options (options, output, error);
  if (options->nodes_text)
    return usage_error (error, _ ("--nodes applies only to a fit."));

  options->is_vector = g_str_has_suffix (output, ".svg") || g_str_has_suffix (output, ".pdf");
  if (! options->is_vector && ! g_str_has_suffix (output, ".png"))
    return usage_error (error, _ ("The output must be a .png, .svg or .pdf file."));

  /* GOption would read the number in the user's locale. */
  if (options->scale_text)
    options->scale = g_ascii_strtod (options->scale_text, &end);
  if (*end || ! isfinite (options->scale) || options->scale <= 0)
    return usage_error (error, _ ("--scale must be a number above 0, such as 2 or 0.5."));

  if (options->resolution_text)
    options->resolution = g_ascii_strtod (options->resolution_text, &end);
  if (options->resolution_text &&
      (*end || ! options->is_vector ||
       ! (options->resolution >= 1 && options->resolution <= MAX_RESOLUTION)))
    return usage_error (
        error,
        _ ("--resolution applies only to an .svg or .pdf file, and must be from 1 to 100,000."));

  if (options->depth != 8 && options->depth != 16)
    return usage_error (error, _ ("--depth must be 8 or 16."));

  if (options->is_vector && (options->scale != 1 || options->depth != 8))
    return usage_error (error, _ ("--scale and --depth apply only to a .png file."));

  return TRUE;
}

static gboolean
parse_options (Options *options, int *argc, char ***argv, GError **error)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
      N_ ("The PNG, SVG or PDF file to write, or the scene of a fit"), N_ ("OUT") },
    { "scale", 0, 0, G_OPTION_ARG_STRING, &options->scale_text, N_ ("Magnify the scene N times"),
      N_ ("N") },
    { "depth", 0, 0, G_OPTION_ARG_INT, &options->depth, N_ ("Bits for each channel: 8, or 16"),
      N_ ("BITS") },
    { "style", 0, 0, G_OPTION_ARG_FILENAME, &options->style,
      N_ ("Draw the scene’s shapes in this style: a name, or a file"), N_ ("STYLE") },
    { "resolution", 0, 0, G_OPTION_ARG_STRING, &options->resolution_text,
      N_ ("Give an SVG or PDF file the size that N pixels in an inch make"), N_ ("N") },
    { "nodes", 0, 0, G_OPTION_ARG_STRING, &options->nodes_text,
      N_ ("Fit at most N nodes; the default is 2500"), N_ ("N") },
    { "version", 0, 0, G_OPTION_ARG_NONE, &options->version, N_ ("Show the version"), NULL },
    { 0 },
  };
  g_autoptr (GOptionContext) context =
      g_option_context_new (N_ ("render SCENE -o OUT | fit IN.png -o SCENE"));

  g_option_context_set_translation_domain (context, GETTEXT_PACKAGE);
  g_option_context_set_summary (context,
                                N_ ("Renders a Chiaro scene file, or fits one to a picture."));
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);

  return g_option_context_parse (context, argc, argv, error) &&
         (options->version || check_options (options, *argc, *argv, error));
}

static gboolean
scale_canvas (const ChiaroSettings *settings, double scale, ChiaroRect *rect, GError **error)
{
  double width = MAX (1, round (settings->width * scale));
  double height = MAX (1, round (settings->height * scale));

  if (MAX (width, height) > MAX_SIDE)
    {
      g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_LIMIT,
                   _ ("The picture would be %.10g by %.10g pixels, but a side can be at most %d. "
                      "Use a smaller scale."),
                   width, height, MAX_SIDE);
      return FALSE;
    }

  *rect = (ChiaroRect) { 0, 0, (int) width, (int) height };
  return TRUE;
}

/* They are PNG files, named from the scene's folder. */
static gboolean
add_textures (ChiaroScene *scene, GFile *scene_file, GError **error)
{
  g_auto (GStrv)    names = chiaro_scene_list_missing_textures (scene);
  g_autoptr (GFile) folder = g_file_get_parent (scene_file);

  for (char **name = names; *name; name++)
    {
      g_autoptr (GFile)       file = g_file_resolve_relative_path (folder, *name);
      g_autoptr (ChiaroImage) texture = png_file_read (file, error);

      if (! texture)
        {
          if (! chiaro_scene_blame_material (scene, *name, error))
            g_prefix_error (error, _ ("The texture “%s” cannot be read: "), *name);
          return FALSE;
        }
      chiaro_scene_set_texture (scene, *name, texture);
    }

  return TRUE;
}

static void
warn (const char *warning)
{
  if (warning)
    g_printerr (_ ("chiaro: warning: %s\n"), warning);
}

static gboolean
write_vectors (const ChiaroScene *scene, GFile *output, const Options *options, GError **error)
{
  g_autofree char    *warning = NULL;
  ChiaroExportOptions how;

  chiaro_export_options_init (&how);
  how.warning = &warning;
  how.x_resolution = how.y_resolution = options->resolution;
  if (! chiaro_scene_export (scene, output, &how, &options->monitor, error))
    return FALSE;

  warn (warning);
  return TRUE;
}

static gboolean
write_pixels (ChiaroScene *scene, GFile *output, const Options *options, GError **error)
{
  g_autoptr (ChiaroSurface)  surface = NULL;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        how;
  ChiaroRect                 rect;

  if (! scale_canvas (chiaro_scene_get_settings (scene), options->scale, &rect, error))
    return FALSE;

  surface = chiaro_scene_solve (scene, options->scale, &options->monitor, error);
  if (! surface)
    return FALSE;
  warn (chiaro_surface_get_warning (surface));

  chiaro_render_options_init (&how);
  how.transform.xx = how.transform.yy = options->scale;
  if (options->depth == 16)
    how.format = babl_format ("R'G'B'A u16");
  renderer = chiaro_renderer_new (surface, &how, error);

  return renderer &&
         png_file_write (
             output, &(PngPicture) { renderer, rect, options->depth, &options->monitor }, error);
}

static gboolean
set_style (ChiaroScene *scene, const char *name, GError **error)
{
  g_autoptr (ChiaroStyle) style = chiaro_style_find (name, error);

  for (int i = 0; style && i < chiaro_scene_count_objects (scene); i++)
    if (! chiaro_object_is_group (chiaro_scene_get_object (scene, i)))
      chiaro_object_set_style (chiaro_scene_get_object (scene, i), style);

  return style != NULL;
}

/* Only styles and lit contours can export a picture. Others say why not, which a missing file would
 * hide. */
static gboolean
exports_pictures (const ChiaroScene *scene)
{
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      const ChiaroObject *object = chiaro_scene_get_object (scene, i);
      ChiaroContourOutput output = chiaro_object_get_settings (object)->contour.output;

      if (chiaro_object_get_style (object) || output == CHIARO_OUTPUT_LIT ||
          output == CHIARO_OUTPUT_NORMAL)
        return TRUE;
    }

  return FALSE;
}

static gboolean
render (GFile *input, GFile *output, const Options *options, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (input, error);

  if (! scene || (options->style && ! set_style (scene, options->style, error)))
    return FALSE;
  if (options->is_vector)
    return (! exports_pictures (scene) || add_textures (scene, input, error)) &&
           write_vectors (scene, output, options, error);

  return add_textures (scene, input, error) && write_pixels (scene, output, options, error);
}

static gboolean
run (const char *input_name, const Options *options, GError **error)
{
  g_autoptr (GFile) input = g_file_new_for_path (input_name);
  g_autoptr (GFile) output = g_file_new_for_path (options->output);

  return options->is_fit
             ? fit_file (input, output, options->n_nodes, options->monitor.cancellable, error)
             : render (input, output, options, error);
}

int
main (int argc, char **argv)
{
  Options            options = { .scale = 1, .depth = 8 };
  g_autoptr (GError) error = NULL;
  int                status = EXIT_SUCCESS;

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, CHIARO_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  if (! parse_options (&options, &argc, &argv, &error))
    {
      status = EXIT_USAGE;
    }
  else if (options.version)
    {
      g_print ("chiaro %s\n", CHIARO_VERSION);
    }
  else
    {
      options.monitor.cancellable = signals_watch ();
      babl_init ();
      status = run (argv[2], &options, &error) ? EXIT_SUCCESS : EXIT_FAILURE;
      signals_pass_on ();
    }

  if (error)
    g_printerr ("chiaro: %s\n", error->message);
  g_free (options.output);
  g_free (options.style);
  g_free (options.scale_text);
  g_free (options.resolution_text);
  g_free (options.nodes_text);

  return status;
}
