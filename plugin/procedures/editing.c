#include "plugin/procedures/editing.h"

#include "geometry/shape.h"
#include "plugin/image/backdrop.h"
#include "plugin/image/digest.h"
#include "plugin/image/items.h"
#include "plugin/layers/export.h"
#include "plugin/layers/replace.h"
#include "plugin/layers/result.h"
#include "plugin/layers/stored.h"
#include "plugin/procedures/arguments.h"
#include "plugin/procedures/live.h"
#include "plugin/procedures/new-source.h"
#include "plugin/procedures/scene.h"
#include "plugin/procedures/values.h"
#include "ui/dialog.h"
#include "ui/question.h"

typedef struct
{
  ChiaroHost     host;
  ChiaroRequest *request;
  GimpLayer     *reopened;     /* or NULL */
  char          *digest;       /* of its pixels then */
  GimpDrawable  *backdrops[2]; /* with that layer, and without */
} Editing;

static ChiaroRequest *
request_of (ChiaroHost *host)
{
  Editing *self = (Editing *) host;

  self->request->replaced = host->makes_new_layer ? NULL : self->reopened;
  return self->request;
}

static ChiaroObject *
start_draft (ChiaroHost *host, const ChiaroObject *model, GError **error)
{
  return chiaro_request_start_draft (request_of (host), model, error);
}

static gboolean
read_gradient (ChiaroHost *host, ChiaroObject *draft, GError **error)
{
  return chiaro_arguments_read_gradient (request_of (host)->config, draft, error);
}

static ChiaroObject *
compose (ChiaroHost *host, const ChiaroObject *draft, GError **error)
{
  return chiaro_request_compose (request_of (host), draft, error);
}

static gboolean
supply (ChiaroHost *host, ChiaroScene *scene, GError **error)
{
  return chiaro_request_supply (request_of (host), scene, error) &&
         chiaro_live_check (request_of (host), chiaro_scene_get_first (scene), error);
}

/* A rule that was chosen for all shapes goes back to being an argument, so that it can be changed.
 */
static void
take_fill_rule (const ChiaroRequest *request, ChiaroObject *scene)
{
  ChiaroShape **shapes = (ChiaroShape **) scene->shapes->pdata;
  const char   *rule = "auto";
  gboolean      is_common = TRUE;

  for (guint i = 0; i < scene->shapes->len; i++)
    is_common &= shapes[i]->fill_rule == shapes[0]->fill_rule;

  for (guint i = 0; is_common && i < scene->shapes->len; i++)
    {
      ChiaroFillRule automatic = shapes[i]->source > 0
                                     ? chiaro_request_choose_fill_rule (request, shapes[i]->source)
                                     : shapes[i]->fill_rule;

      if (shapes[i]->fill_rule != automatic)
        rule = shapes[i]->fill_rule == CHIARO_FILL_NONZERO ? "nonzero" : "even-odd";
      shapes[i]->fill_rule = automatic;
    }
  g_object_set (request->config, "fill-rule", rule, NULL);
}

/* Sets the arguments so that composing the object gives it as it is. */
static void
take_arguments (const ChiaroRequest *request, ChiaroObject *scene)
{
  int source = scene->shapes->len > 0 ? ((ChiaroShape *) scene->shapes->pdata[0])->source : 0;

  chiaro_arguments_write (request->config, request->image,
                          source <= 0 || chiaro_origin_is_hand_drawn (&g_array_index (
                                             request->record->origins, ChiaroOrigin, source - 1)),
                          scene);
  take_fill_rule (request, scene);
}

static void
decompose (ChiaroHost *host, ChiaroObject *object, gboolean keeps_base)
{
  if (keeps_base && object->settings.mode == CHIARO_MODE_SHADING_CURVES &&
      chiaro_object_wants_base_layer (object))
    object->settings.shading.base = CHIARO_BASE_REGIONS;
  take_arguments (request_of (host), object);
}

static ChiaroScene *
load (ChiaroHost *host, GFile *file, GError **error)
{
  ChiaroRequest          *request = request_of (host);
  g_autoptr (ChiaroScene) scene = chiaro_scene_from_file (file, request->cache, error);
  gboolean                is_done;

  chiaro_image_cache_limit_time (request->cache, FALSE);
  is_done = scene &&
            (chiaro_scene_is_plain (scene) || chiaro_request_choose_bases (request, scene, error));
  chiaro_image_cache_limit_time (request->cache, TRUE);

  return is_done ? g_steal_pointer (&scene) : NULL;
}

static GimpDrawable *
get_backdrop (ChiaroHost *host)
{
  const ChiaroRequest *request = request_of (host);
  GimpDrawable       **backdrop = &((Editing *) host)->backdrops[request->replaced != NULL];

  if (! *backdrop && gimp_image_is_valid (request->image))
    *backdrop = chiaro_backdrop_new (request->image, request->replaced);
  return *backdrop && gimp_item_is_valid (GIMP_ITEM (*backdrop)) ? *backdrop : NULL;
}

static cairo_surface_t *
read_backdrop (ChiaroHost *host, ChiaroRect area, int level)
{
  GimpDrawable *backdrop = get_backdrop (host);

  return backdrop ? chiaro_backdrop_read (backdrop, area, level, host->format) : NULL;
}

static ChiaroColor
pick_color (ChiaroHost *host, ChiaroPoint point)
{
  GimpDrawable *backdrop = get_backdrop (host);

  return backdrop ? chiaro_backdrop_pick (backdrop, point) : (ChiaroColor) { 0 };
}

static void
forget_source (ChiaroHost *host)
{
  chiaro_last_values_forget (request_of (host)->config);
}

static gboolean
is_newly_painted (ChiaroHost *host)
{
  const Editing   *self = (Editing *) host;
  g_autofree char *digest = self->reopened && gimp_item_is_valid (GIMP_ITEM (self->reopened))
                                ? chiaro_pixels_digest (GIMP_DRAWABLE (self->reopened))
                                : NULL;

  return digest && g_strcmp0 (digest, self->digest) != 0;
}

static GStrv
list_layers (ChiaroHost *host)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GPtrArray)    layers = chiaro_image_list_layers (request_of (host)->image);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (layers->pdata[i]);

      if (layers->pdata[i] != ((Editing *) host)->reopened)
        g_strv_builder_add (names, name);
    }

  return g_strv_builder_end (names);
}

static GStrv
list_names (ChiaroHost *host, const ChiaroScene *scene, char **layer_name)
{
  *layer_name = chiaro_request_name_layer (request_of (host), chiaro_scene_get_first (scene));
  return chiaro_record_list_names (request_of (host)->record, scene);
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

static GimpLayer *
find_layer_to_reopen (const ChiaroRequest *request)
{
  g_autoptr (GimpPath) path = NULL;

  g_object_get (request->config, "path", &path, NULL);
  return ! path && request->layers->len == 1 && chiaro_layer_has_record (request->layers->pdata[0])
             ? request->layers->pdata[0]
             : NULL;
}

static gboolean
cancel (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
  return FALSE;
}

static void
take_record (ChiaroRequest *request, ChiaroRecord *record, GPtrArray *scenes)
{
  const char *property = chiaro_mode_gradient_property (
      request->config, chiaro_scene_get_settings (record->scenes->pdata[0])->mode);

  chiaro_record_free (request->record);
  request->record = record;
  request->n_stored = record->origins->len;
  while (record->scenes->len > 0)
    g_ptr_array_add (scenes, g_ptr_array_steal_index (record->scenes, 0));

  if (property && record->gradient && gimp_gradient_get_by_name (record->gradient))
    g_object_set (request->config, property, gimp_gradient_get_by_name (record->gradient), NULL);
}

/* Unless the user would rather shade something new. */
static gboolean
reopen (Editing *self, GPtrArray *scenes, GError **error)
{
  ChiaroRequest           *request = self->request;
  g_autoptr (ChiaroRecord) record =
      chiaro_layer_open_record (self->reopened, request->cache, &self->host.is_painted, error);
  g_autofree char *path_name = NULL;
  const char      *source = record ? chiaro_new_source_find (request, record, &path_name) : NULL;

  if (! record)
    {
      g_prefix_error (error, _ ("“%s”: "), self->host.layer_name);
      return FALSE;
    }

  switch (source ? chiaro_ask_to_edit (self->host.layer_name, path_name) : CHIARO_ANSWER_REPLACE)
    {
    case CHIARO_ANSWER_REPLACE:
      take_record (request, g_steal_pointer (&record), scenes);
      self->digest = chiaro_pixels_digest (GIMP_DRAWABLE (self->reopened));
      return TRUE;

    case CHIARO_ANSWER_OTHER:
      self->reopened = NULL;
      self->host.layer_name = NULL;
      self->host.makes_new_layer = TRUE;
      chiaro_last_values_forget (request->config);
      g_object_set (request->config, "source", source, NULL);
      return TRUE;

    default:
      return cancel (error);
    }
}

static void
reopen_filter (Editing *self, GPtrArray *scenes)
{
  GimpProcedureConfig *config = self->request->config;
  ChiaroObject        *draft = NULL;

  self->host.offers_filter = ! self->reopened && chiaro_live_is_installed ();
  if (! self->host.offers_filter)
    {
      g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "live"), FALSE,
                    NULL);
      return;
    }

  self->backdrops[0] = chiaro_live_reopen (self->request, &draft);
  if (draft)
    g_ptr_array_add (scenes, chiaro_scene_new_take (draft));
}

/* The user may have edited the image meanwhile, but gets what the preview showed, unless the layer
 * that it shaded is gone. */
static ChiaroScene *
choose_scene (GimpImage *image, ChiaroDocument *document, GError **error)
{
  const char *base = document->object ? chiaro_object_get_used_base_layer (document->object) : NULL;

  if (! document->scene || (base && ! gimp_image_get_layer_by_name (image, base)))
    {
      chiaro_document_invalidate (document);
      chiaro_document_require_object (document);
    }
  if (! document->scene)
    g_propagate_error (error, g_error_copy (document->error));

  return document->scene ? chiaro_scene_copy (document->scene) : NULL;
}

static GimpLayer *
finish (Editing *self, ChiaroDocument *document, GError **error)
{
  ChiaroRequest            *request = request_of (&self->host);
  g_autoptr (ChiaroScene)   scene = choose_scene (request->image, document, error);
  g_autoptr (ChiaroSurface) surface = NULL;

  if (! scene || ! chiaro_image_check (request->image, error))
    return NULL;
  if (chiaro_live_is_wanted (request->config))
    return chiaro_live_apply (request, chiaro_scene_get_first (scene), error);

  chiaro_document_list_other_modes (document, request->record->scenes);
  chiaro_request_keep (request, g_steal_pointer (&scene));

  if (! request->replaced || ! gimp_item_is_valid (GIMP_ITEM (request->replaced)) ||
      gimp_image_get_layer_by_tattoo (request->image, gimp_item_get_tattoo (GIMP_ITEM (
                                                          request->replaced))) != request->replaced)
    return chiaro_request_add_layer (request, error);

  surface = chiaro_result_solve (request->image, request->record, request->cache, error);
  if (surface && ! chiaro_layer_check_locks (request->replaced, surface, NULL))
    {
      gimp_message (_ ("The layer is locked, so the result is on a new one."));
      return chiaro_request_add_layer (request, error);
    }

  return surface && chiaro_result_replace (request->replaced, request->record, request->cache,
                                           surface, error)
             ? request->replaced
             : NULL;
}

static GimpLayer *
edit (Editing *self, GimpProcedure *procedure, GError **error)
{
  g_autoptr (GPtrArray) scenes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free);
  g_autoptr (ChiaroDocument) document = NULL;
  gboolean                   accepted;

  if (self->reopened && ! reopen (self, scenes, error))
    return NULL;

  reopen_filter (self, scenes);
  get_backdrop (&self->host);
  chiaro_image_cache_limit_time (self->request->cache, TRUE);
  document = chiaro_document_new (self->request->config, &self->host, scenes);
  accepted = chiaro_dialog_run (procedure, document);
  chiaro_image_cache_limit_time (self->request->cache, FALSE);
  if (! accepted)
    {
      cancel (error);
      return NULL;
    }

  /* Reset, and saved settings, bring another image's mark. */
  chiaro_last_values_claim (self->request->config, self->request->image);
  gimp_progress_init (_ ("Shading"));
  return finish (self, document, error);
}

GimpLayer *
chiaro_editing_run (ChiaroRequest *request, GimpProcedure *procedure, GError **error)
{
  GimpLayer       *reopened = find_layer_to_reopen (request), *layer;
  g_autofree char *name = reopened ? gimp_item_get_name (GIMP_ITEM (reopened)) : NULL;

  Editing self = {
    .host = { .width = gimp_image_get_width (request->image),
              .height = gimp_image_get_height (request->image),
              .layer_name = name,
              .makes_new_layer = ! reopened,
              .start_draft = start_draft,
              .read_gradient = read_gradient,
              .compose = compose,
              .supply = supply,
              .decompose = decompose,
              .load = load,
              .forget_source = forget_source,
              .read_backdrop = read_backdrop,
              .pick_color = pick_color,
              .is_newly_painted = is_newly_painted,
              .list_layers = list_layers,
              .list_names = list_names },
    .request = request,
    .reopened = reopened,
  };

  describe_colors (&self.host, request->image);
  layer = edit (&self, procedure, error);

  /* The answer to the question set the source, for this run only. */
  if (reopened && ! self.reopened)
    g_object_set (request->config, "source", "auto", NULL);

  g_object_unref (self.host.profile);
  g_free (self.digest);

  for (int i = 0; i < 2; i++)
    if (self.backdrops[i] && gimp_item_is_valid (GIMP_ITEM (self.backdrops[i])))
      gimp_item_delete (GIMP_ITEM (self.backdrops[i]));

  return layer;
}
