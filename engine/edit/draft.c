/* Drafts: objects whose shapes come from a record's origins, before the arguments are applied. */
#include "chiaro-edit.h"
#include "edit/flats.h"
#include "edit/merge.h"
#include "edit/overlaps.h"
#include "geometry/shape.h"
#include "scene/object.h"

/* NULL for a shape that has none. */
static ChiaroOrigin *
get_origin (const ChiaroRecord *record, int source)
{
  return source > 0 ? &g_array_index (record->origins, ChiaroOrigin, source - 1) : NULL;
}

GPtrArray *
chiaro_object_list_origins (const ChiaroObject *object, const ChiaroRecord *record)
{
  GPtrArray *origins = g_ptr_array_sized_new (object->shapes->len);

  for (guint i = 0; i < object->shapes->len; i++)
    {
      ChiaroOrigin *origin =
          get_origin (record, ((ChiaroShape *) object->shapes->pdata[i])->source);

      if (! origin || ! origin->flats || ! g_ptr_array_find (origins, origin, NULL))
        g_ptr_array_add (origins, origin);
    }

  return origins;
}

static ChiaroFillRule
choose_fill_rule (const ChiaroOrigin *origin, gboolean fills_overlaps)
{
  return fills_overlaps && origin->kind == CHIARO_ORIGIN_PATH &&
                 chiaro_shape_has_overlaps (origin->outline)
             ? CHIARO_FILL_NONZERO
             : origin->outline->fill_rule;
}

static ChiaroShape *
make_shape (const ChiaroRecord *record, int source, gboolean fills_overlaps)
{
  ChiaroShape *shape = chiaro_shape_copy (get_origin (record, source)->outline);

  shape->source = source;
  shape->fill_rule = choose_fill_rule (get_origin (record, source), fills_overlaps);
  chiaro_shape_set_origins (shape);

  return shape;
}

void
chiaro_object_add_origins (ChiaroObject       *object,
                           const ChiaroRecord *record,
                           guint               first,
                           gboolean            fills_overlaps)
{
  for (guint i = first; i < record->origins->len; i++)
    if (get_origin (record, (int) i + 1)->flats)
      chiaro_shapes_add_areas (object->shapes, get_origin (record, (int) i + 1)->flats->areas,
                               (int) i + 1);
    else
      chiaro_object_add_shape (object, make_shape (record, (int) i + 1, fills_overlaps));
}

void
chiaro_object_add_origins_of (ChiaroObject       *object,
                              const ChiaroRecord *record,
                              const ChiaroObject *model,
                              gboolean            fills_overlaps)
{
  for (guint i = 0; i < model->shapes->len; i++)
    {
      const ChiaroShape *shape = model->shapes->pdata[i];

      chiaro_object_add_shape (object, shape->source > 0 &&
                                               ! get_origin (record, shape->source)->flats &&
                                               ! shape->area.is_set
                                           ? make_shape (record, shape->source, fills_overlaps)
                                           : chiaro_shape_copy (shape));
    }
}

void
chiaro_object_set_fill_rule (ChiaroObject *object, ChiaroFillRule rule)
{
  for (guint i = 0; i < object->shapes->len; i++)
    chiaro_shape_set_fill_rule (object->shapes->pdata[i], rule);
}

gboolean
chiaro_object_reset_fill_rule (ChiaroObject       *object,
                               const ChiaroRecord *record,
                               gboolean            fills_overlaps,
                               ChiaroFillRule     *rule)
{
  ChiaroShape **shapes = (ChiaroShape **) object->shapes->pdata;
  gboolean      has_changed = FALSE;

  for (guint i = 0; i < object->shapes->len; i++)
    {
      *rule = shapes[0]->fill_rule;
      if (shapes[i]->fill_rule != *rule)
        return FALSE;
    }

  for (guint i = 0; i < object->shapes->len; i++)
    {
      if (shapes[i]->source > 0)
        shapes[i]->fill_rule =
            choose_fill_rule (get_origin (record, shapes[i]->source), fills_overlaps);
      has_changed |= shapes[i]->fill_rule != *rule;
    }

  return has_changed;
}

void
chiaro_object_copy_anchor_values (ChiaroObject *object, const ChiaroObject *model)
{
  for (guint i = 0; i < object->shapes->len; i++)
    chiaro_shape_copy_values (object->shapes->pdata[i], model->shapes->pdata[i]);
}
