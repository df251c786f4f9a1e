#include "plugin/request/compose.h"

#include "plugin/image/items.h"
#include "plugin/import/drawing.h"
#include "plugin/request/arguments.h"
#include "plugin/request/values.h"

static gboolean
choose_base (const ChiaroRequest *request,
             const ChiaroInputs  *inputs,
             ChiaroObject        *object,
             GError             **error)
{
  ChiaroBaseRule        rule = chiaro_object_get_base_rule (object);
  g_autoptr (GPtrArray) layers = NULL;
  GimpDrawable         *base;
  gboolean              is_blank = FALSE;

  if (rule == CHIARO_BASE_RULE_NONE)
    return TRUE;

  layers = chiaro_inputs_list_layers (inputs, request->image, object);
  base = layers->len == 0 && rule != CHIARO_BASE_RULE_SOURCES ? chiaro_request_find_base (request)
                                                              : NULL;

  /* A script says which layer it means by naming it. */
  if (base && rule == CHIARO_BASE_RULE_UNLESS_BLANK)
    {
      is_blank = request->layers->len == 0;
      if (request->is_from_user &&
          ! chiaro_image_cache_examine (inputs->cache, base, &is_blank, error))
        return FALSE;
    }

  if (base && ! is_blank)
    g_ptr_array_add (layers, base);
  if (layers->len > 0)
    chiaro_object_set_base_layer (object, chiaro_image_cache_add (inputs->cache, layers, TRUE));

  return TRUE;
}

gboolean
chiaro_compose_bases (const ChiaroRequest *request,
                      const ChiaroInputs  *inputs,
                      ChiaroScene         *scene,
                      GError             **error)
{
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    if (! choose_base (request, inputs, chiaro_scene_get_object (scene, i), error))
      return FALSE;

  return TRUE;
}

static gboolean
is_hand_drawn (const ChiaroInputs *inputs, const ChiaroObject *object)
{
  g_autoptr (GPtrArray) origins = chiaro_object_list_origins (object, inputs->record);

  return origins->len == 0 || ! origins->pdata[0] ||
         chiaro_origin_is_hand_drawn (origins->pdata[0]);
}

ChiaroObject *
chiaro_compose_object (const ChiaroRequest *request,
                       const ChiaroInputs  *inputs,
                       const ChiaroObject  *draft,
                       GError             **error)
{
  g_autoptr (ChiaroObject) object = chiaro_object_copy (draft);
  ChiaroArguments          arguments = { .is_from_user = request->is_from_user,
                                         .is_hand_drawn = is_hand_drawn (inputs, draft) };
  int fill_rule = gimp_procedure_config_get_choice_id (request->config, "fill-rule");

  if (fill_rule != CHIARO_FILL_AUTO)
    chiaro_object_set_fill_rule (object, fill_rule);

  return chiaro_image_check (request->image, error) &&
                 chiaro_arguments_read (request->config, request->image, inputs->cache, arguments,
                                        object, error) &&
                 choose_base (request, inputs, object, error)
             ? g_steal_pointer (&object)
             : NULL;
}

/* A fill rule that was chosen for all shapes goes back to being an argument, so that it can be
 * changed. */
void
chiaro_decompose_object (const ChiaroRequest *request,
                         const ChiaroInputs  *inputs,
                         ChiaroObject        *object)
{
  ChiaroFillRule rule;

  chiaro_arguments_write (request->config, request->image, is_hand_drawn (inputs, object), object);
  g_object_set (
      request->config, "fill-rule",
      ! chiaro_object_reset_fill_rule (object, inputs->record, request->is_from_user, &rule)
          ? "auto"
      : rule == CHIARO_FILL_NONZERO ? "nonzero"
                                    : "even-odd",
      NULL);
}

static gboolean
has_ending (GFile *file, const char *ending)
{
  g_autofree char *name = g_file_get_parse_name (file), *lower = g_ascii_strdown (name, -1);

  return g_str_has_suffix (lower, ending);
}

static ChiaroScene *
load_drawing (GimpImage *image, GFile *file, GError **error)
{
  ChiaroSvgOptions      options = { .width = gimp_image_get_width (image),
                                    .height = gimp_image_get_height (image),
                                    .dither = TRUE,
                                    .shapes = TRUE };
  g_autoptr (ChiaroSvg) svg =
      chiaro_image_check (image, error) ? chiaro_svg_load (file, error) : NULL;
  ChiaroScene *scene = svg ? chiaro_import_scene (svg, options, error) : NULL;

  if (! scene)
    g_prefix_error (error, _ ("“%s” cannot be opened. "), gimp_file_get_utf8_name (file));
  return scene;
}

ChiaroScene *
chiaro_compose_load (GimpImage          *image,
                     const ChiaroInputs *inputs,
                     GFile              *file,
                     gboolean            fits_curves,
                     GError            **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  ChiaroScene      *scene;

  if (has_ending (file, ".svg") || has_ending (file, ".svgz"))
    return load_drawing (image, file, error);

  chiaro_image_cache_set_folder (inputs->cache, folder);
  scene = chiaro_scene_load (file, error);
  if (scene && fits_curves && has_ending (file, ".xml"))
    chiaro_scene_fit_canvas (scene, gimp_image_get_width (image), gimp_image_get_height (image));

  return scene;
}

static void
apply_scene_arguments (const ChiaroRequest *request, ChiaroScene *scene)
{
  int      space = gimp_procedure_config_get_choice_id (request->config, "blend-space");
  gboolean dither, fits;

  g_object_get (request->config, "dither", &dither, "fit-canvas", &fits, NULL);
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      ChiaroSettings *settings = chiaro_object_get_settings (chiaro_scene_get_object (scene, i));

      settings->dither &= dither;
      if (space != CHIARO_BLEND_AS_IN_SCENE)
        settings->blend_space = space;
    }
  if (fits)
    chiaro_scene_fit_canvas (scene, gimp_image_get_width (request->image),
                             gimp_image_get_height (request->image));
}

ChiaroScene *
chiaro_compose_given_scene (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            char               **name,
                            GError             **error)
{
  g_autofree char        *text = NULL;
  g_autoptr (GFile)       file = chiaro_arguments_get_file (request->config, "file");
  g_autoptr (ChiaroScene) scene = NULL;
  g_autofree char        *path = file ? g_file_get_parse_name (file) : NULL;

  g_object_get (request->config, "scene", &text, NULL);
  if ((text && *text) == (file != NULL))
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("Give either scene, as JSON text, or file, but not both."));
      return NULL;
    }

  scene = file ? chiaro_compose_load (request->image, inputs, file, FALSE, error)
               : chiaro_scene_from_json (text, -1, error);
  if (! scene)
    return NULL;

  apply_scene_arguments (request, scene);
  *name = file ? g_path_get_basename (path) : g_strdup (_ ("Scene"));

  return chiaro_compose_bases (request, inputs, scene, error) ? g_steal_pointer (&scene) : NULL;
}
