/* scene --solve--> surface --get_artwork()--> artworks --formats.h--> file
 *
 * Artworks follow the solver's tree of layers. Each surface is drawn once, however often it is
 * used, and what lies off the page is left out. */
#include "base/sub-monitor.h"
#include "export/formats.h"
#include "export/job.h"
#include "geometry/shape.h"
#include "io/text.h"
#include "scene/layers.h"

typedef struct
{
  const ChiaroScene   *scene;
  ChiaroBox            page;
  GPtrArray           *artworks;
  GHashTable          *known; /* from a surface to its artwork, or NULL if nothing of it shows */
  const ChiaroMonitor *monitor;
  int                  n_drawn, n_objects; /* for the progress */
  GError              *error;
  ChiaroSurface       *whole;
  gboolean             is_svg;
  double               resolution;
} Drawer;

static const ChiaroArtwork *
get_artwork (Drawer *self, ChiaroSurface *surface, const ChiaroObject *object);

static gboolean
draw_object (Drawer             *self,
             ChiaroSurface      *surface,
             const ChiaroObject *object,
             ChiaroArtwork      *artwork)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);
  g_autoptr (ChiaroSourceCurves) curves =
      chiaro_source_curves_new (object->shapes, chiaro_artwork_get_reach (artwork));
  double          done = self->n_drawn++;
  ChiaroExportJob job = { object,
                          surface,
                          artwork,
                          curves,
                          CHIARO_SUB_MONITOR (self->monitor, done / self->n_objects,
                                              (done + 1) / self->n_objects),
                          self->artworks,
                          self->whole,
                          self->is_svg,
                          self->resolution };

  if ((class->draw_artwork ? class->draw_artwork : chiaro_cells_draw) (&job, &self->error))
    return TRUE;

  if (g_error_matches (self->error, CHIARO_ERROR, CHIARO_ERROR_EMPTY))
    g_clear_error (&self->error);
  else
    chiaro_scene_blame (self->scene, object, &self->error);

  return FALSE;
}

/* ChiaroArtworkLayers for the ChiaroLayers from `first` on. NULL if none of them shows. */
static GArray *
list_layers (Drawer *self, const GArray *layers, guint first)
{
  g_autoptr (GArray) list = chiaro_artwork_layers_new ();

  for (guint i = first; i < layers->len; i++)
    {
      const ChiaroLayer  *layer = &g_array_index (layers, ChiaroLayer, i);
      const ChiaroObject *object = self->scene->objects->pdata[layer->object];
      const GArray       *inner = layer->surface->layers;
      gboolean is_base = inner && g_array_index (inner, ChiaroLayer, inner->len - 1).is_atop;
      ChiaroArtworkLayer made = { .opacity = layer->opacity, .blend_mode = layer->blend_mode };

      made.mask = layer->mask ? get_artwork (self, layer->mask, object->clip) : NULL;
      if (layer->mask && ! made.mask)
        continue;

      made.artwork = get_artwork (
          self, is_base ? g_array_index (inner, ChiaroLayer, 0).surface : layer->surface, object);
      if (! made.artwork)
        continue;

      made.label = chiaro_make_label (object->name);
      made.atop = is_base ? list_layers (self, inner, 1) : NULL;
      g_array_append_val (list, made);
    }

  return list->len > 0 ? g_steal_pointer (&list) : NULL;
}

/* NULL if nothing shows, or after an error. `object` is the one that a surface of sheets shows. */
static const ChiaroArtwork *
get_artwork (Drawer *self, ChiaroSurface *surface, const ChiaroObject *object)
{
  ChiaroBox                 box = chiaro_surface_get_bounds (surface);
  g_autoptr (ChiaroArtwork) artwork = NULL;

  if (self->error || ! chiaro_boxes_overlap (box, self->page))
    return NULL;
  if (g_hash_table_contains (self->known, surface))
    return g_hash_table_lookup (self->known, surface);

  g_hash_table_insert (self->known, surface, NULL);
  artwork = chiaro_artwork_new ((int) self->page.x1, (int) self->page.y1);
  artwork->layers = surface->layers ? list_layers (self, surface->layers, 0) : NULL;
  if (surface->layers ? ! artwork->layers : ! draw_object (self, surface, object, artwork))
    return NULL;

  /* Its panels reach beyond the edge, where the base cuts them off. */
  if (surface->ignores_coverage)
    {
      g_array_unref (artwork->clip);
      artwork->clip = chiaro_path_from_box (chiaro_artwork_get_reach (artwork));
    }

  if (! chiaro_scene_is_plain (self->scene))
    chiaro_artwork_fit_box (artwork, box);
  chiaro_artworks_add (self->artworks, artwork);
  g_hash_table_insert (self->known, surface, artwork);

  return g_steal_pointer (&artwork);
}

void
chiaro_export_options_init (ChiaroExportOptions *options)
{
  *options = (ChiaroExportOptions) { 0 };
}

static gboolean
choose_format (GFile *file, gboolean *is_svg, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *lower = g_ascii_strdown (name, -1);

  *is_svg = g_str_has_suffix (lower, ".svg");
  return *is_svg || g_str_has_suffix (lower, ".pdf") ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("“%s” cannot be exported: the name must end in .svg or .pdf."), name);
}

static GString *
write_artwork (const ChiaroArtwork *artwork, gboolean is_svg, const ChiaroExportOptions *options)
{
  g_autofree char *names =
      options->path_names ? g_strjoinv (", ", (char **) options->path_names) : NULL;
  g_autofree char *layer = chiaro_make_label (options->layer_name);
  g_autofree char *paths = chiaro_make_label (names);
  ChiaroPage       page = { layer, paths, 0, 0 };

  if (options->x_resolution > 0 && options->y_resolution > 0)
    {
      page.width = artwork->width / options->x_resolution;
      page.height = artwork->height / options->y_resolution;
    }

  return is_svg ? chiaro_artwork_to_svg (artwork, page) : chiaro_artwork_to_pdf (artwork, page);
}

/* Takes the mattes off the shapes. Returns whether that loses soft edges or translucent parts. */
static gboolean
drop_mattes (const GPtrArray *shapes)
{
  gboolean loses_alpha = FALSE;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (shapes->pdata[i]);

      loses_alpha |= matte && chiaro_matte_is_soft (matte);
      chiaro_shape_take_matte (shapes->pdata[i], NULL);
    }

  return loses_alpha;
}

/* Checks and counts the objects that will be drawn, and drops their mattes. */
static gboolean
prepare_objects (Drawer *self, gboolean *loses_alpha, GError **error)
{
  g_autofree gboolean *needed = chiaro_scene_find_needed (self->scene);

  for (guint i = 0; i < self->scene->objects->len; i++)
    {
      const ChiaroObject *object = self->scene->objects->pdata[i];

      if (! needed[i] || object->is_group)
        continue;
      if (! chiaro_object_check_export (object, self->is_svg, error))
        return chiaro_scene_blame (self->scene, object, error);

      *loses_alpha |= drop_mattes (object->shapes);
      self->n_objects++;
    }

  return TRUE;
}

gboolean
chiaro_scene_export (const ChiaroScene         *scene,
                     GFile                     *file,
                     const ChiaroExportOptions *options,
                     const ChiaroMonitor       *monitor,
                     GError                   **error)
{
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, INFINITY, error);
  g_autoptr (ChiaroSurface)  surface = NULL;
  g_autoptr (GPtrArray)      artworks =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_artwork_free);
  g_autoptr (GHashTable)  known = g_hash_table_new (NULL, NULL);
  g_autoptr (GString)     contents = NULL;
  g_autoptr (ChiaroScene) outlines = chiaro_scene_copy (scene);
  const ChiaroObject     *first = chiaro_scene_get_first (outlines);
  Drawer                  self = { outlines,
                                   { 0, 0, first->settings.width, first->settings.height },
                                   artworks,
                                   known,
                                   .monitor = CHIARO_SUB_MONITOR (monitor, 0.2, 1) };
  const ChiaroArtwork    *artwork;
  gboolean                loses_alpha = FALSE;

  self.resolution =
      options && options->x_resolution > 0 ? options->x_resolution : CHIARO_POINTS_PER_INCH;
  if (choose_format (file, &self.is_svg, error) && chiaro_scene_check (outlines, error) &&
      prepare_objects (&self, &loses_alpha, error))
    surface = chiaro_scene_solve (outlines, CHIARO_EXPORT_DETAIL,
                                  CHIARO_SUB_MONITOR (monitor, 0, 0.2), error);
  if (! surface)
    return FALSE;

  self.whole = surface;
  artwork = get_artwork (&self, surface, first);
  if (self.error)
    {
      g_propagate_error (error, self.error);
      return FALSE;
    }
  if (! artwork)
    return chiaro_fail_off_page (error);
  if (loses_alpha)
    chiaro_surface_warn (
        surface,
        _ ("The file has the traced outline, without the pixels' soft edges or translucency."));

  contents = write_artwork (artwork, self.is_svg, options ? options : &(ChiaroExportOptions) { 0 });
  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error) ||
      ! chiaro_file_replace (file, contents, error))
    return FALSE;

  if (options && options->warning)
    *options->warning = g_strdup (chiaro_surface_get_warning (surface));
  return TRUE;
}
