/* Brings a record up to date with what has happened to its layer and its sources. */
#include "edit/rasterized.h"
#include "edit/record.h"
#include "edit/transform-guess.h"

void
chiaro_record_follow_sources (ChiaroRecord *record, ChiaroSources sources)
{
  chiaro_record_follow (record, sources.outlines);
  for (guint i = 0; i < record->origins->len; i++)
    if (sources.layers->pdata[i])
      chiaro_origin_note_layer (&g_array_index (record->origins, ChiaroOrigin, i),
                                sources.layers->pdata[i], record->placement);
}

/* Whether the canvas is not simply the old one under `matrix`. */
static gboolean
was_cropped (const ChiaroRecord *record, ChiaroBox canvas, ChiaroMatrix matrix)
{
  ChiaroBox old = chiaro_box_transform (
      (ChiaroBox) { 0, 0, record->image_width, record->image_height }, &matrix);

  return round (old.x1 - old.x0) != canvas.x1 || round (old.y1 - old.y0) != canvas.y1;
}

gboolean
chiaro_record_follow_layer (ChiaroRecord          *record,
                            const ChiaroHostLayer *layer,
                            ChiaroSources          sources,
                            ChiaroSupplyFunc       supply,
                            gpointer               data,
                            gboolean              *is_painted,
                            GError               **error)
{
  ChiaroTransformGuess guess = chiaro_layer_guess_transform (layer, record, sources, supply, data);
  gboolean             is_cropped = was_cropped (record, layer->canvas, guess.image), moved_along;

  *is_painted = guess.is_painted;
  chiaro_record_transform (record, guess.image, guess.image);
  moved_along = chiaro_rasterized_moved_along (record, sources, guess.layer, is_cropped);
  chiaro_record_transform (record, guess.layer, moved_along ? guess.layer : CHIARO_IDENTITY);
  if (! chiaro_rasterized_trace (record, sources, error))
    return FALSE;
  chiaro_record_follow_sources (record, sources);

  for (guint i = 0; is_cropped && i < record->scenes->len; i++)
    chiaro_scene_set_canvas (record->scenes->pdata[i], (int) layer->canvas.x1,
                             (int) layer->canvas.y1);
  return TRUE;
}
