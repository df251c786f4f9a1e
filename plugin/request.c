#include "plugin/request.h"

#include <glib/gi18n-lib.h>

#include "plugin/arguments.h"
#include "plugin/backdrop.h"
#include "plugin/gradient.h"
#include "plugin/layer.h"
#include "plugin/mesh.h"
#include "plugin/picture.h"
#include "plugin/scene.h"
#include "plugin/shading.h"
#include "plugin/source.h"

/* The part of the progress bar that solving takes. */
#define SOLVING_SHARE 0.2

struct ChiaroRequest
{
  GimpImage           *image;
  GimpProcedureConfig *config;
  GPtrArray           *layers;       /* those among the drawables */
  gboolean             is_from_user; /* not from a script */

  ChiaroHost host;
  GimpLayer *visible; /* a copy of the whole picture, outside the image */

  /* Reading takes a call to GIMP for each stroke and segment, so the preview keeps these. */
  ChiaroSource     *source;
  ChiaroSourceKind  kind;
  ChiaroRamp       *ramp;
  GimpGradient     *gradient;
  ChiaroTexture     texture;
  ChiaroBasePicture base;
};

static gboolean
check_image (GimpImage *image, GError **error)
{
  const char *problem = NULL;

  if (! gimp_image_is_valid (image))
    problem = _ ("The image has been closed.");
  else if (gimp_image_get_base_type (image) == GIMP_INDEXED)
    problem = _ (
        "An indexed image cannot hold smooth shading. Choose Image > Mode > RGB, then try again.");

  if (problem)
    g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID, problem);

  return ! problem;
}

ChiaroRequest *
chiaro_request_new (GimpImage           *image,
                    GimpDrawable       **drawables,
                    GimpProcedureConfig *config,
                    GimpRunMode          run_mode,
                    GError             **error)
{
  g_autoptr (ChiaroRequest) request = g_new (ChiaroRequest, 1);

  *request = (ChiaroRequest) { .image = image,
                               .config = config,
                               .layers = g_ptr_array_new (),
                               .is_from_user = run_mode != GIMP_RUN_NONINTERACTIVE };
  if (! check_image (image, error))
    return NULL;

  for (GimpDrawable **drawable = drawables; drawable && *drawable; drawable++)
    {
      gpointer layer = GIMP_IS_LAYER_MASK (*drawable)
                           ? (gpointer) gimp_layer_from_mask (GIMP_LAYER_MASK (*drawable))
                           : *drawable;

      if (gimp_item_get_image (GIMP_ITEM (*drawable)) != image)
        {
          g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                               _ ("One of the drawables belongs to another image."));
          return NULL;
        }
      if (GIMP_IS_LAYER (layer))
        g_ptr_array_add (request->layers, layer);
    }

  return g_steal_pointer (&request);
}

static void
forget (ChiaroRequest *request)
{
  g_clear_pointer (&request->source, chiaro_source_free);
  g_clear_pointer (&request->ramp, chiaro_ramp_unref);
  chiaro_texture_clear (&request->texture);
  chiaro_base_picture_clear (&request->base);
  if (request->visible)
    gimp_item_delete (GIMP_ITEM (g_steal_pointer (&request->visible)));
}

void
chiaro_request_free (ChiaroRequest *request)
{
  forget (request);
  g_ptr_array_unref (request->layers);
  g_free (request);
}

static gboolean
update_source (ChiaroRequest *request, GError **error)
{
  ChiaroSourceKind     kind = gimp_procedure_config_get_choice_id (request->config, "source");
  g_autoptr (GimpPath) path = NULL;

  if (! request->source || kind != request->kind)
    {
      g_object_get (request->config, "path", &path, NULL);
      g_clear_pointer (&request->source, chiaro_source_free);
      chiaro_base_picture_clear (&request->base);
      request->source = chiaro_source_read (request->image, request->layers, kind, path, error);
      request->kind = kind;
    }

  return request->source != NULL;
}

static gboolean
update_ramp (ChiaroRequest *request, ChiaroMode mode, GError **error)
{
  g_autoptr (GObject) gradient = NULL;

  g_object_get (request->config, chiaro_mode_property (request->config, mode, "gradient"),
                &gradient, NULL);
  if (! request->ramp || GIMP_GRADIENT (gradient) != request->gradient)
    {
      request->gradient = GIMP_GRADIENT (gradient);
      chiaro_ramp_unref (request->ramp);
      request->ramp =
          chiaro_gradient_read (gradient ? request->gradient : gimp_context_get_gradient (), error);
    }

  return request->ramp != NULL;
}

/* Returns the shapes, which the scene owns. */
static GPtrArray *
add_shapes (const ChiaroRequest *request, ChiaroScene *scene)
{
  int        fill_rule = gimp_procedure_config_get_choice_id (request->config, "fill-rule");
  GPtrArray *shapes = g_ptr_array_new ();

  for (guint i = request->source->shapes->len; i-- > 0;)
    {
      ChiaroShape *shape = chiaro_shape_copy (request->source->shapes->pdata[i]);

      if (fill_rule != CHIARO_FILL_AUTO)
        chiaro_shape_set_fill_rule (shape, fill_rule);
      chiaro_scene_add_shape (scene, shape);
      g_ptr_array_add (shapes, shape);
    }

  return shapes;
}

/* Paths have no place among the layers, so their result goes where a new layer would. */
static GPtrArray *
find_layers_below (const ChiaroRequest *request)
{
  g_autofree GimpLayer **selected = NULL;
  GPtrArray             *below;

  if (request->source && GIMP_IS_LAYER (request->source->items->pdata[0]))
    return g_ptr_array_ref (request->source->items);
  if (request->layers->len > 0)
    return g_ptr_array_ref (request->layers);

  below = g_ptr_array_new ();
  selected = gimp_image_get_selected_layers (request->image);
  for (GimpLayer **layer = selected; layer && *layer; layer++)
    g_ptr_array_add (below, *layer);

  return below;
}

/* Whether an automatic base takes the regions. Light would not show on a new image's background. */
static gboolean
prefers_regions (ChiaroRequest *request, GimpDrawable *layer)
{
  if (! request->is_from_user)
    return request->layers->len == 0;

  if (request->base.examined != layer)
    {
      request->base.examined = layer;
      request->base.is_blank = chiaro_picture_is_blank (layer);
    }

  return request->base.is_blank;
}

static gboolean
add_base (ChiaroRequest *request, ChiaroScene *scene, GError **error)
{
  g_autoptr (GPtrArray) layers = NULL;
  g_autoptr (GPtrArray) first = g_ptr_array_new ();

  if (! chiaro_scene_wants_base_layer (scene))
    return TRUE;

  layers = find_layers_below (request);
  if (request->source && layers == request->source->items)
    return chiaro_shading_add_base (scene, layers, &request->base, error);

  if (layers->len == 0 || (chiaro_scene_get_settings (scene)->shading.base == CHIARO_BASE_AUTO &&
                           prefers_regions (request, layers->pdata[0])))
    return TRUE;

  g_ptr_array_add (first, layers->pdata[0]);
  return chiaro_shading_add_base (scene, first, &request->base, error);
}

static ChiaroScene *
make_scene (gpointer data, ChiaroBox *focus, GError **error)
{
  ChiaroRequest          *request = data;
  g_autoptr (ChiaroScene) scene = NULL;
  g_autoptr (GPtrArray)   shapes = NULL;
  ChiaroSettings         *settings;

  if (! check_image (request->image, error) || ! update_source (request, error) ||
      ! chiaro_layer_check_place (request->image, request->source->hull, error))
    return NULL;

  scene = chiaro_scene_new (gimp_image_get_width (request->image),
                            gimp_image_get_height (request->image));
  settings = chiaro_scene_get_settings (scene);
  chiaro_arguments_get_settings (request->config, settings);
  if (GIMP_IS_LAYER (request->source->items->pdata[0]))
    settings->mesh.weld = settings->shading.gap = 0;
  shapes = add_shapes (request, scene);
  if (focus)
    *focus = request->source->hull;

  if (settings->mode == CHIARO_MODE_SHADING_CURVES)
    return add_base (request, scene, error) ? g_steal_pointer (&scene) : NULL;

  if (! update_ramp (request, settings->mode, error) ||
      (settings->mode == CHIARO_MODE_DIFFUSION_MESH &&
       ! chiaro_mesh_apply_arguments (request->config, request->image, &request->texture, scene,
                                      shapes, error)))
    return NULL;
  chiaro_scene_set_contour_gradient (scene, request->ramp);
  chiaro_scene_set_mesh_gradient (scene, request->ramp);

  return g_steal_pointer (&scene);
}

static GStrv
list_layers (gpointer data)
{
  return chiaro_picture_list_layers (((ChiaroRequest *) data)->image);
}

static cairo_surface_t *
get_backdrop (gpointer data, ChiaroRect area, double scale)
{
  return chiaro_backdrop_new (GIMP_DRAWABLE (((ChiaroRequest *) data)->visible), area, scale);
}

const ChiaroHost *
chiaro_request_get_host (ChiaroRequest *request)
{
  if (! request->visible)
    request->visible = gimp_layer_new_from_visible (request->image, request->image, NULL);

  request->host = (ChiaroHost) {
    .width = gimp_image_get_width (request->image),
    .height = gimp_image_get_height (request->image),
    .format = gimp_drawable_get_format (GIMP_DRAWABLE (request->visible)),
    .make_scene = make_scene,
    .get_backdrop = get_backdrop,
    .list_layers = list_layers,
    .data = request,
  };

  return &request->host;
}

static char *
name_layer (ChiaroMode mode, const GPtrArray *items)
{
  static const char *const kinds[CHIARO_N_MODES] = { N_ ("Contour"), N_ ("Mesh"), N_ ("Shading") };
  g_autofree char         *first = gimp_item_get_name (items->pdata[0]);
  guint                    n_more = items->len - 1;

  if (n_more == 0)
    return g_strdup_printf (C_ ("layer name", "%s: %s"), _ (kinds[mode]), first);

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s and %u more", "%s: %s and %u more", n_more),
      _ (kinds[mode]), first, n_more);
}

static void
show_solving (double fraction, gpointer unused)
{
  gimp_progress_update (SOLVING_SHARE * fraction);
}

static GimpLayer *
add_layer (ChiaroRequest *request, const ChiaroScene *scene, const char *name, GError **error)
{
  ChiaroMonitor             monitor = { .progress = show_solving };
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (GPtrArray)     below = find_layers_below (request);
  GimpLayer                *layer;

  gimp_progress_init (_ ("Shading"));
  surface = chiaro_scene_solve (scene, 1, &monitor, error);
  layer =
      surface ? chiaro_layer_render (request->image, surface, name, SOLVING_SHARE, error) : NULL;
  gimp_progress_end ();

  if (! layer || ! chiaro_layer_insert (request->image, layer, below, error))
    return NULL;

  if (chiaro_surface_get_warning (surface))
    gimp_message (chiaro_surface_get_warning (surface));

  return layer;
}

GimpLayer *
chiaro_request_run (ChiaroRequest *request, GError **error)
{
  g_autoptr (ChiaroScene) scene = NULL;
  g_autofree char        *name = NULL;

  /* The user may have edited the image while the dialog was open. */
  forget (request);
  scene = make_scene (request, NULL, error);
  if (! scene)
    return NULL;

  name = name_layer (chiaro_scene_get_settings (scene)->mode, request->source->items);
  return add_layer (request, scene, name, error);
}

GimpLayer *
chiaro_request_run_scene (ChiaroRequest *request, GError **error)
{
  g_autofree char        *name = NULL;
  g_autoptr (ChiaroScene) scene =
      chiaro_scene_from_arguments (request->config, request->image, &name, error);

  return scene && add_base (request, scene, error) ? add_layer (request, scene, name, error) : NULL;
}
