#include "plugin/editor/host.h"

#include "plugin/editor/recovery.h"
#include "plugin/image/backdrop.h"
#include "plugin/image/digest.h"
#include "plugin/image/items.h"
#include "plugin/layers/result.h"
#include "plugin/request/arguments.h"
#include "plugin/request/compose.h"
#include "plugin/request/delivery.h"
#include "plugin/request/hiding.h"
#include "plugin/request/live.h"
#include "plugin/request/values.h"
#include "plugin/sources/original.h"
#include "plugin/sources/picture.h"

/* A parasite of GIMP's, until that quits. */
#define CLIPBOARD "chiaro-copied-shapes"

const ChiaroRequest *
chiaro_image_host_get_request (const ChiaroImageHost *host)
{
  return &host->requests[! host->host.makes_new_layer];
}

#define request_of(host)  chiaro_image_host_get_request ((ChiaroImageHost *) (host))
#define inputs_of(host)   (((ChiaroImageHost *) (host))->inputs)
#define reopened_of(host) (((ChiaroImageHost *) (host))->requests[1].replaced)

static ChiaroObject *
start_draft (ChiaroHost *host, const ChiaroObject *model, GError **error)
{
  return chiaro_inputs_start_draft (inputs_of (host), request_of (host), model, error);
}

static gboolean
read_gradient (ChiaroHost *host, ChiaroObject *draft, GError **error)
{
  return chiaro_arguments_read_gradient (request_of (host)->config, draft, error);
}

static ChiaroObject *
compose (ChiaroHost *host, const ChiaroObject *draft, GError **error)
{
  return chiaro_compose_object (request_of (host), inputs_of (host), draft, error);
}

static gboolean
check_hiding (ChiaroHost *host, const ChiaroScene *scene, GError **error)
{
  g_autoptr (GPtrArray) toggled =
      chiaro_hiding_list_toggled (request_of (host), inputs_of (host), scene);

  return chiaro_hiding_check (toggled, error);
}

static gboolean
is_traced (const ChiaroInputs *inputs, const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) origins =
      chiaro_object_list_origins (chiaro_scene_get_first (scene), inputs->record);

  for (guint i = 0; i < origins->len; i++)
    if (! origins->pdata[i] || ((ChiaroOrigin *) origins->pdata[i])->kind != CHIARO_ORIGIN_PIXELS)
      return FALSE;

  return origins->len > 0;
}

static gboolean
supply (ChiaroHost *host, ChiaroScene *scene, GError **error)
{
  const ChiaroInputs *inputs = inputs_of (host);
  g_autoptr (GArray)  tattoos = chiaro_hiding_list_tattoos (inputs, scene);

  host->can_hide_source = tattoos->len > 0;
  host->has_pixel_sources = is_traced (inputs, scene);
  return chiaro_result_supply (request_of (host)->image, scene,
                               chiaro_inputs_get_placement (inputs, scene), inputs->cache, error) &&
         chiaro_live_check (request_of (host), inputs, scene, error) &&
         check_hiding (host, scene, error);
}

static void
decompose (ChiaroHost *host, ChiaroObject *object)
{
  chiaro_decompose_object (request_of (host), inputs_of (host), object);
}

/* Only the chosen object of a list is ever composed, so all get their base layers now. */
static ChiaroScene *
load (ChiaroHost *host, GFile *file, GError **error)
{
  const ChiaroInputs     *inputs = inputs_of (host);
  g_autoptr (ChiaroScene) scene =
      chiaro_compose_load (request_of (host)->image, inputs, file, TRUE, error);
  gboolean is_done;

  chiaro_image_cache_limit_time (inputs->cache, FALSE);
  is_done = scene && (chiaro_scene_is_plain (scene) ||
                      chiaro_compose_bases (request_of (host), inputs, scene, error));
  chiaro_image_cache_limit_time (inputs->cache, TRUE);

  return is_done ? g_steal_pointer (&scene) : NULL;
}

static GimpDrawable *
get_backdrop (ChiaroHost *host)
{
  const ChiaroRequest *request = request_of (host);
  GimpDrawable       **backdrop = &((ChiaroImageHost *) host)->backdrops[request->replaced != NULL];

  if (! *backdrop && gimp_image_is_valid (request->image))
    *backdrop = chiaro_backdrop_new (request->image, request->replaced);
  return *backdrop && gimp_item_is_valid (GIMP_ITEM (*backdrop)) ? *backdrop : NULL;
}

/* All that decides the stack. It calls GIMP for nothing, as each step of a drag brings a scene. */
static char *
describe_stack (ChiaroHost *host, const ChiaroScene *scene)
{
  gpointer           config = request_of (host)->config;
  ChiaroMode         mode = chiaro_config_get_mode (config);
  g_autoptr (GArray) tattoos = chiaro_hiding_list_tattoos (inputs_of (host), scene);
  GString           *text = g_string_new (NULL);

  g_string_printf (text, "%d %d %d %d", (int) mode, host->makes_new_layer,
                   chiaro_config_get_switch (config, mode, "hide-source"),
                   chiaro_config_get_switch (config, mode, "live"));
  for (guint i = 0; i < tattoos->len; i++)
    g_string_append_printf (text, " %d", g_array_index (tattoos, int, i));

  return g_string_free (text, FALSE);
}

static gboolean
arrange (ChiaroHost *host, const ChiaroScene *scene)
{
  ChiaroImageHost      *self = (ChiaroImageHost *) host;
  const ChiaroRequest  *request = request_of (host);
  g_autofree char      *last = self->arranged;
  g_autoptr (GPtrArray) toggled = NULL;
  GimpLayer            *layer;

  self->arranged = describe_stack (host, scene);
  if (g_strcmp0 (last, self->arranged) == 0 || ! gimp_image_is_valid (request->image))
    return FALSE;

  layer = chiaro_delivery_find_place (request, self->inputs, scene);
  toggled = chiaro_hiding_list_previewed (request, self->inputs, scene);
  return chiaro_stack_arrange (
      &self->stack, request->image,
      (ChiaroPlace) { layer, layer && layer == request->replaced, toggled });
}

static gboolean
has_backdrop (ChiaroHost *host, ChiaroBackdrop kind)
{
  return kind == CHIARO_BACKDROP_BEFORE || ((ChiaroImageHost *) host)->stack.backdrops[kind];
}

static cairo_surface_t *
read_backdrop (ChiaroHost *host, ChiaroBackdrop kind, ChiaroRect area, int level)
{
  GimpDrawable *backdrop = kind == CHIARO_BACKDROP_BEFORE
                               ? get_backdrop (host)
                               : ((ChiaroImageHost *) host)->stack.backdrops[kind];

  return backdrop && gimp_item_is_valid (GIMP_ITEM (backdrop))
             ? chiaro_backdrop_read (backdrop, area, level, host->format)
             : NULL;
}

static ChiaroColor
pick_color (ChiaroHost *host, ChiaroPoint point)
{
  GimpDrawable *backdrop = get_backdrop (host);

  return backdrop ? chiaro_backdrop_pick (backdrop, point) : (ChiaroColor) { 0 };
}

static gpointer
find_reference (ChiaroHost *host)
{
  int        id = ((ChiaroImageHost *) host)->reference;
  GimpLayer *fit = reopened_of (host), *original;

  if (gimp_item_id_is_valid (id))
    return gimp_layer_get_by_id (id);

  original = fit && gimp_item_is_valid (GIMP_ITEM (fit)) ? chiaro_fit_find_original (fit) : NULL;
  return original && ! gimp_item_get_visible (GIMP_ITEM (original)) ? GIMP_DRAWABLE (original)
                                                                    : get_backdrop (host);
}

static gboolean
read_reference (ChiaroHost *host, ChiaroBox box, ChiaroPlacedImage *picture, GError **error)
{
  ChiaroImageHost     *self = (ChiaroImageHost *) host;
  const ChiaroRequest *request = request_of (host);
  gpointer             layer = NULL;

  if (! chiaro_image_check (request->image, error) ||
      ! chiaro_arguments_find_sampled (request->config, request->image, &layer, error))
    return FALSE;

  if (GIMP_IS_LAYER (layer))
    self->reference = gimp_item_get_id (layer);
  layer = find_reference (host);

  return layer ? chiaro_picture_read_part (layer, &box, picture, error)
               : chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("The image cannot be read."));
}

static void
forget_source (ChiaroHost *host)
{
  chiaro_last_values_forget (request_of (host)->config);
}

static gboolean
is_newly_painted (ChiaroHost *host)
{
  GimpLayer       *layer = reopened_of (host);
  g_autofree char *digest = layer && gimp_item_is_valid (GIMP_ITEM (layer))
                                ? chiaro_pixels_digest (GIMP_DRAWABLE (layer))
                                : NULL;

  return digest && g_strcmp0 (digest, ((ChiaroImageHost *) host)->digest) != 0;
}

static ChiaroImage *
read_picture (ChiaroHost *host, const char *name, GError **error)
{
  ChiaroImageCache *cache = inputs_of (host)->cache;
  ChiaroImage      *image;

  chiaro_image_cache_refresh (cache);
  chiaro_image_cache_limit_time (cache, FALSE);
  image = chiaro_image_cache_find (name, FALSE, cache, error).image;
  chiaro_image_cache_limit_time (cache, TRUE);

  return image;
}

static void
keep_work (ChiaroHost *host, const ChiaroScene *scene)
{
  chiaro_recovery_keep (request_of (host)->image, inputs_of (host), scene,
                        request_of (host)->replaced);
}

static void
set_clipboard (ChiaroHost *host, const char *text)
{
  GimpParasite *parasite = gimp_parasite_new (CLIPBOARD, 0, strlen (text), text);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

static char *
get_clipboard (ChiaroHost *host)
{
  GimpParasite *parasite = gimp_get_parasite (CLIPBOARD);
  guint32       size = 0;
  const char   *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  char         *text = g_strndup (data, size);

  gimp_parasite_free (parasite);
  return text;
}

static GStrv
list_layers (ChiaroHost *host)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GPtrArray)    layers = chiaro_image_list_layers (request_of (host)->image);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (layers->pdata[i]);

      if (layers->pdata[i] != reopened_of (host))
        g_strv_builder_add (names, name);
    }

  return g_strv_builder_end (names);
}

static GStrv
list_names (ChiaroHost *host, const ChiaroScene *scene, char **layer_name)
{
  *layer_name = chiaro_delivery_name_layer (request_of (host), inputs_of (host), scene);
  return chiaro_record_list_names (inputs_of (host)->record, scene);
}

/* The canvas works in 8 bits, so it takes the image's primaries with sRGB's curve. */
static void
describe_colors (ChiaroHost *host, GimpImage *image)
{
  g_autoptr (GObject) own = G_OBJECT (gimp_image_get_effective_color_profile (image));
  GimpPrecision       precision = gimp_image_get_precision (image);
  const Babl         *space = NULL;

  host->is_gray = gimp_image_get_base_type (image) == GIMP_GRAY;
  host->is_linear = gimp_color_profile_is_linear (GIMP_COLOR_PROFILE (own));
  host->has_8_bits = precision == GIMP_PRECISION_U8_LINEAR ||
                     precision == GIMP_PRECISION_U8_NON_LINEAR ||
                     precision == GIMP_PRECISION_U8_PERCEPTUAL;
  if (! host->is_gray)
    host->profile =
        host->is_linear
            ? gimp_color_profile_new_srgb_trc_from_color_profile (GIMP_COLOR_PROFILE (own))
            : GIMP_COLOR_PROFILE (g_object_ref (own));
  if (host->profile)
    space = gimp_color_profile_get_space (host->profile,
                                          GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL);
  if (! space)
    {
      g_clear_object (&host->profile);
      host->profile = gimp_color_profile_new_rgb_srgb ();
    }
  host->format = babl_format_with_space ("R'G'B'A u8", space);
}

ChiaroImageHost *
chiaro_image_host_new (const ChiaroRequest *request,
                       ChiaroInputs        *inputs,
                       GimpLayer           *reopened,
                       GimpDrawable        *backdrop)
{
  ChiaroImageHost *self = g_new (ChiaroImageHost, 1);

  *self = (ChiaroImageHost) {
    .host = { .width = gimp_image_get_width (request->image),
              .height = gimp_image_get_height (request->image),
              .color_config = gimp_get_color_configuration (),
              .layer_name = reopened ? gimp_item_get_name (GIMP_ITEM (reopened)) : NULL,
              .makes_new_layer = ! reopened,
              .start_draft = start_draft,
              .read_gradient = read_gradient,
              .compose = compose,
              .supply = supply,
              .decompose = decompose,
              .load = load,
              .forget_source = forget_source,
              .arrange = arrange,
              .has_backdrop = has_backdrop,
              .read_backdrop = read_backdrop,
              .pick_color = pick_color,
              .read_reference = read_reference,
              .is_newly_painted = is_newly_painted,
              .read_picture = read_picture,
              .keep_work = keep_work,
              .set_clipboard = set_clipboard,
              .get_clipboard = get_clipboard,
              .list_layers = list_layers,
              .list_names = list_names },
    .inputs = inputs,
    .requests = { *request, *request },
    .backdrops = { backdrop },
    .stack = chiaro_stack_make (),
    .digest = reopened ? chiaro_pixels_digest (GIMP_DRAWABLE (reopened)) : NULL,
  };
  self->requests[1].replaced = reopened;
  gimp_image_get_resolution (request->image, &self->host.resolution.x, &self->host.resolution.y);
  describe_colors (&self->host, request->image);
  get_backdrop (&self->host);

  return self;
}

void
chiaro_image_host_free (ChiaroImageHost *host)
{
  for (int i = 0; i < 2; i++)
    if (host->backdrops[i] && gimp_item_is_valid (GIMP_ITEM (host->backdrops[i])))
      gimp_item_delete (GIMP_ITEM (host->backdrops[i]));
  g_object_unref (host->host.profile);
  g_clear_object (&host->host.color_config);
  g_free ((char *) host->host.layer_name);
  chiaro_stack_clear (&host->stack);
  g_free (host->arranged);
  g_free (host->digest);
  g_free (host);
}
