/* Follows the solver's tree of layers. Each surface is drawn once, however often it is used. */
#include "export/layers.h"

#include "base/sub-monitor.h"
#include "export/cells.h"

/* In px, round what an artwork shows. Derived: a pixel's diagonal at 10%. */
#define BOX_MARGIN 16

typedef struct
{
  const ChiaroScene   *scene;
  ChiaroBox            page;
  GPtrArray           *artworks;
  GHashTable          *known; /* from a surface to its artwork, or NULL if nothing of it shows */
  const ChiaroMonitor *monitor;
  int                  n_drawn, n_objects;
  GError              *error;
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
  ChiaroExportJob job = { object, surface, artwork, curves,
                          CHIARO_SUB_MONITOR (self->monitor, done / self->n_objects,
                                              (done + 1) / self->n_objects) };

  if ((class->draw_artwork ? class->draw_artwork : chiaro_cells_draw) (&job, &self->error))
    return TRUE;

  if (g_error_matches (self->error, CHIARO_ERROR, CHIARO_ERROR_EMPTY))
    g_clear_error (&self->error);
  else
    chiaro_scene_blame (self->scene, object, &self->error);

  return FALSE;
}

static void
clear_layer (gpointer data)
{
  ChiaroArtworkLayer *layer = data;

  g_free (layer->label);
  g_clear_pointer (&layer->atop, g_array_unref);
}

/* ChiaroArtworkLayers for the ChiaroLayers from `first` on. NULL if none of them shows. */
static GArray *
list_layers (Drawer *self, const GArray *layers, guint first)
{
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (ChiaroArtworkLayer));

  g_array_set_clear_func (list, clear_layer);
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

  box = chiaro_box_intersect (chiaro_box_grow (box, BOX_MARGIN), artwork->box);
  if (! chiaro_scene_is_plain (self->scene))
    artwork->box = (ChiaroBox) { floor (box.x0), floor (box.y0), ceil (box.x1), ceil (box.y1) };
  artwork->number = (int) self->artworks->len;
  g_ptr_array_add (self->artworks, artwork);
  g_hash_table_insert (self->known, surface, artwork);

  return g_steal_pointer (&artwork);
}

GPtrArray *
chiaro_scene_draw_artworks (const ChiaroScene   *scene,
                            ChiaroSurface       *surface,
                            int                  n_objects,
                            const ChiaroMonitor *monitor,
                            GError             **error)
{
  const ChiaroObject   *first = chiaro_scene_get_first (scene);
  g_autoptr (GPtrArray) artworks =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_artwork_free);
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  Drawer                 self = { scene,    { 0, 0, first->settings.width, first->settings.height },
                                  artworks, known,
                                  monitor,  .n_objects = n_objects };

  if (get_artwork (&self, surface, first) && ! self.error)
    return g_steal_pointer (&artworks);

  if (self.error)
    g_propagate_error (error, self.error);
  else
    chiaro_fail_off_page (error);

  return NULL;
}
