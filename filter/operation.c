/* GEGL first asks which part of the input a region needs, and then hands that over. The whole input
 * is asked for only after the node was invalidated, as its own caches are; `changes` counts those
 * times. The cache then compares the alpha, so that most of them solve nothing. */
#include "filter/operation.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include "filter/specs.h"

/* In px. Derived: a box this large could overflow if it grew. */
#define ENDLESS (1 << 29)

/* Chosen: whole tiles and whole items of work, drawn in a few hundredths of a second. */
#define ROWS   ((GeglRectangle) { 0, 0, 2048, 128 })
#define SQUARE ((GeglRectangle) { 0, 0, 512, 512 })

typedef struct
{
  GeglOperationFilter parent;

  GMutex       values_mutex; /* never held for long */
  GValue      *values;
  ChiaroScene *scene; /* NULL if there is an error */
  guint        serial;
  char        *error;
  gboolean     is_reported;
  int          look; /* that the values amount to */
  gboolean     has_ramp;

  guint changes; /* atomic */

  GMutex        cache_mutex;
  ChiaroCache  *cache;
  guint         asked_at, read_at; /* the changes when the whole input was asked for, and read */
  GeglRectangle read_box;
} ChiaroOperation;

typedef struct
{
  GeglOperationFilterClass parent;

  const ChiaroOperationKind *kind;
  GPtrArray                 *specs; /* a property's id is its place here, counted from 1 */
} ChiaroOperationClass;

#define CLASS_OF(self) ((ChiaroOperationClass *) G_OBJECT_GET_CLASS (self))
#define PARENT_CLASS   g_type_class_peek (GEGL_TYPE_OPERATION_FILTER)

/* `output` follows its twin. */
static GValue *
find_value (ChiaroOperation *self, guint id, const GParamSpec *spec)
{
  return &self->values[g_str_equal (spec->name, CHIARO_OUTPUT_TWIN) ? id : id - 1];
}

static void
read_values (ChiaroOperation *self)
{
  g_autoptr (GError)         error = NULL;
  const ChiaroOperationKind *kind = CLASS_OF (self)->kind;
  ChiaroScene               *scene = chiaro_filter_read (kind->filter, G_OBJECT (self), &error);
  const char                *message = error ? error->message : "";
  int                        look = scene ? kind->find_look (scene) : 0;
  GParamSpec *ramp = g_object_class_find_property (G_OBJECT_GET_CLASS (self), "ramp");
  gboolean    has_ramp = ramp && chiaro_property_is_set (G_OBJECT (self), ramp);
  gboolean    is_news, is_new_look, is_new_ramp;

  g_mutex_lock (&self->values_mutex);
  is_news = g_strcmp0 (message, self->error ? self->error : "") != 0;
  chiaro_scene_free (self->scene);
  self->scene = scene;
  self->serial++;
  g_free (self->error);
  self->error = g_strdup (message);
  self->is_reported &= ! is_news;
  is_new_look = look != self->look;
  is_new_ramp = has_ramp != self->has_ramp;
  self->look = look;
  self->has_ramp = has_ramp;
  g_mutex_unlock (&self->values_mutex);

  if (is_news)
    {
      g_object_notify (G_OBJECT (self), "error");
      g_object_notify (G_OBJECT (self), "has-error");
    }
  if (is_new_look)
    g_object_notify (G_OBJECT (self), CHIARO_LOOK);
  if (is_new_ramp)
    g_object_notify (G_OBJECT (self), "has-ramp");
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  ChiaroOperation *self = (ChiaroOperation *) object;
  gboolean         is_new;

  if (g_str_has_suffix (spec->name, "error") || g_str_equal (spec->name, "has-ramp"))
    return;
  if (g_str_equal (spec->name, CHIARO_LOOK))
    {
      int in_force;

      /* GIMP sets every property again at times. A look that is in force must then change nothing,
       * or it would clear `preset`. */
      g_object_get (self, CHIARO_LOOK, &in_force, NULL);
      if (g_value_get_enum (value) != in_force)
        CLASS_OF (self)->kind->apply_look (object, g_value_get_enum (value));
      return;
    }

  g_mutex_lock (&self->values_mutex);
  is_new = g_param_values_cmp (spec, value, find_value (self, id, spec)) != 0;
  g_value_copy (value, find_value (self, id, spec));
  g_mutex_unlock (&self->values_mutex);
  if (is_new && CLASS_OF (self)->kind->follow)
    CLASS_OF (self)->kind->follow (object, spec->name);
  read_values (self);
  if (g_str_equal (spec->name, "output"))
    g_object_notify (object, CHIARO_OUTPUT_TWIN);
  else if (g_str_equal (spec->name, CHIARO_OUTPUT_TWIN))
    g_object_notify (object, "output");
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  ChiaroOperation *self = (ChiaroOperation *) object;

  g_mutex_lock (&self->values_mutex);
  if (g_str_equal (spec->name, "error"))
    g_value_set_string (value, self->error);
  else if (g_str_equal (spec->name, "has-error"))
    g_value_set_boolean (value, ! self->scene);
  else if (g_str_equal (spec->name, "has-ramp"))
    g_value_set_boolean (value, self->has_ramp);
  else if (g_str_equal (spec->name, CHIARO_LOOK))
    g_value_set_enum (value, self->look);
  else
    g_value_copy (find_value (self, id, spec), value);
  g_mutex_unlock (&self->values_mutex);
}

/* NULL if there is an error. `serial` may be NULL. */
static ChiaroScene *
copy_scene (ChiaroOperation *self, guint *serial)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->values_mutex);

  if (serial)
    *serial = self->serial;
  return self->scene ? chiaro_scene_copy (self->scene) : NULL;
}

static void
report_error (ChiaroOperation *self)
{
  g_autofree char *message = NULL;

  g_mutex_lock (&self->values_mutex);
  message = self->is_reported ? NULL : g_strdup (self->error);
  self->is_reported = TRUE;
  g_mutex_unlock (&self->values_mutex);

  if (message)
    g_message ("%s: %s", CLASS_OF (self)->kind->filter->name, message);
}

static void
note_change (ChiaroOperation *self)
{
  g_atomic_int_inc (&self->changes);
}

static void
attach (GeglOperation *operation)
{
  GEGL_OPERATION_CLASS (PARENT_CLASS)->attach (operation);
  g_signal_connect_object (operation->node, "invalidated", G_CALLBACK (note_change), operation,
                           G_CONNECT_SWAPPED);
}

static void
prepare (GeglOperation *operation)
{
  g_autoptr (ChiaroScene) scene = copy_scene ((ChiaroOperation *) operation, NULL);
  const Babl             *source = gegl_operation_get_source_format (operation, "input");
  const Babl             *format = source ? source : babl_format ("RGBA float");

  gegl_operation_set_format (operation, "input", format);
  gegl_operation_set_format (
      operation, "output",
      scene ? chiaro_painter_choose_format (chiaro_scene_get_settings (scene), source) : format);
}

static GeglRectangle
get_input_box (GeglOperation *operation)
{
  const GeglRectangle *box = gegl_operation_source_get_bounding_box (operation, "input");

  return box ? *box : (GeglRectangle) { 0 };
}

static GeglRectangle
grow (GeglRectangle box, int margin)
{
  if (gegl_rectangle_is_empty (&box) || MAX (box.width, box.height) >= ENDLESS ||
      MAX (ABS ((gint64) box.x), ABS ((gint64) box.y)) >= 2 * (gint64) ENDLESS)
    return box;

  return (GeglRectangle) { box.x - margin, box.y - margin, box.width + 2 * margin,
                           box.height + 2 * margin };
}

static GeglRectangle
find_extent (GeglOperation *operation, GeglRectangle input)
{
  g_autoptr (ChiaroScene) scene = copy_scene ((ChiaroOperation *) operation, NULL);

  return grow (input, scene ? chiaro_scene_measure_margin (scene, input.width, input.height) : 0);
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  return find_extent (operation, get_input_box (operation));
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const char *pad, const GeglRectangle *change)
{
  GeglRectangle input = get_input_box (operation);

  note_change ((ChiaroOperation *) operation);
  if (! chiaro_cache_can_hold (&input))
    return grow (*change, CHIARO_APPROXIMATION_RADIUS);
  if (! chiaro_cache_can_hold (change))
    return gegl_rectangle_infinite_plane ();

  gegl_rectangle_bounding_box (&input, &input, change);
  return find_extent (operation, input);
}

/* GIMP asks for one tile at a time. A traced input costs less in long rows, and one that is too
 * large to hold in large squares, so the node's cache is filled in those. */
static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *region)
{
  GeglRectangle   input = get_input_box (operation), extent = find_extent (operation, input), more;
  GeglCachePolicy policy;
  gboolean        is_off;

  g_object_get (operation->node, "cache-policy", &policy, "dont-cache", &is_off, NULL);
  if (is_off || policy == GEGL_CACHE_POLICY_NEVER || ! chiaro_cache_can_hold (region))
    return *region;

  gegl_rectangle_align (&more, region, chiaro_cache_can_hold (&input) ? &ROWS : &SQUARE,
                        GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
  gegl_rectangle_intersect (&more, &more, &extent);
  gegl_rectangle_bounding_box (&more, &more, region);

  return more;
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const char *pad, const GeglRectangle *region)
{
  ChiaroOperation         *self = (ChiaroOperation *) operation;
  GeglRectangle            input = get_input_box (operation);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->cache_mutex);

  if (! chiaro_cache_can_hold (&input))
    return grow (*region, CHIARO_APPROXIMATION_RADIUS);
  if (self->read_at == (guint) g_atomic_int_get (&self->changes) &&
      gegl_rectangle_equal (&input, &self->read_box))
    return *region;

  self->asked_at = g_atomic_int_get (&self->changes);
  return input;
}

/* A change that came after the input was asked for waits for the next rendering. */
static ChiaroPainter *
get_painter (ChiaroOperation *self, GeglBuffer *buffer, const GeglRectangle *input)
{
  guint                    serial;
  g_autoptr (ChiaroScene)  scene = copy_scene (self, &serial);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->cache_mutex);

  if (! scene)
    {
      report_error (self);
      return NULL;
    }

  if (self->read_at != self->asked_at || ! gegl_rectangle_equal (input, &self->read_box))
    {
      chiaro_cache_read (self->cache, chiaro_cache_can_hold (input) ? buffer : NULL, input);
      self->read_at = self->asked_at;
      self->read_box = *input;
    }

  return chiaro_cache_get_painter (self->cache, scene, serial,
                                   gegl_operation_get_format (GEGL_OPERATION (self), "output"));
}

static gboolean
process (GeglOperation        *operation,
         GeglOperationContext *context,
         const char           *pad,
         const GeglRectangle  *region,
         int                   level)
{
  GeglRectangle             box = get_input_box (operation), known;
  g_autoptr (GObject)       given = gegl_operation_context_dup_object (context, "input");
  g_autoptr (GObject)       input = NULL;
  g_autoptr (ChiaroPainter) painter = NULL;
  gboolean                  is_held = chiaro_cache_can_hold (&box);

  if (given && ! gegl_rectangle_is_empty (&box))
    painter = get_painter ((ChiaroOperation *) operation, GEGL_BUFFER (given), &box);
  if (! painter)
    {
      gegl_operation_context_set_object (context, "output", given);
      return TRUE;
    }

  /* A buffer may have pixels beyond its node's box. */
  known = grow (*region, CHIARO_APPROXIMATION_RADIUS);
  gegl_rectangle_intersect (&known, &known, &box);
  input = G_OBJECT (gegl_buffer_create_sub_buffer (GEGL_BUFFER (given), &known));
  chiaro_painter_render (
      painter, &(ChiaroPainterJob) { GEGL_BUFFER (input),
                                     gegl_operation_context_get_target (context, "output"),
                                     is_held ? box.x : 0, is_held ? box.y : 0, *region });
  return TRUE;
}

static void
init (GTypeInstance *instance, gpointer class)
{
  ChiaroOperation           *self = (ChiaroOperation *) instance;
  const ChiaroOperationKind *kind = ((ChiaroOperationClass *) class)->kind;
  const GPtrArray           *specs = ((ChiaroOperationClass *) class)->specs;

  g_mutex_init (&self->values_mutex);
  g_mutex_init (&self->cache_mutex);
  self->cache = chiaro_cache_new (kind->filter->name, kind->fit, G_OBJECT (self));
  self->values = g_new0 (GValue, specs->len);
  for (guint i = 0; i < specs->len; i++)
    {
      g_value_init (&self->values[i], G_PARAM_SPEC_VALUE_TYPE (specs->pdata[i]));
      g_param_value_set_default (specs->pdata[i], &self->values[i]);
    }
}

static void
constructed (GObject *object)
{
  G_OBJECT_CLASS (PARENT_CLASS)->constructed (object);
  read_values ((ChiaroOperation *) object);
}

static void
finalize (GObject *object)
{
  ChiaroOperation *self = (ChiaroOperation *) object;

  for (guint i = 0; i < CLASS_OF (self)->specs->len; i++)
    g_value_unset (&self->values[i]);
  g_free (self->values);
  g_free (self->error);
  chiaro_scene_free (self->scene);
  chiaro_cache_free (self->cache);
  g_mutex_clear (&self->values_mutex);
  g_mutex_clear (&self->cache_mutex);
  G_OBJECT_CLASS (PARENT_CLASS)->finalize (object);
}

static void
init_class (gpointer klass, gpointer data)
{
  const ChiaroOperationKind *kind = ((ChiaroOperationClass *) klass)->kind = data;
  GPtrArray                 *specs = ((ChiaroOperationClass *) klass)->specs = g_ptr_array_new ();
  GObjectClass              *object_class = G_OBJECT_CLASS (klass);
  GeglOperationClass        *operation_class = GEGL_OPERATION_CLASS (klass);

  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->constructed = constructed;
  object_class->finalize = finalize;

  chiaro_specs_add_errors (specs);
  kind->add_specs (specs);
  for (guint i = 0; i < specs->len; i++)
    g_object_class_install_property (object_class, i + 1, specs->pdata[i]);

  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_cached_region = get_cached_region;
  operation_class->process = process;

  /* clang-format off */
  gegl_operation_class_set_keys (operation_class,
    "name",            kind->filter->name,
    "title",           _ (kind->title),
    "description",     _ (kind->description),
    "categories",      "light",
    "needs-alpha",     "true",
    "gimp:menu-path",  "<Image>/Filters/Light and Shadow",
    "gimp:menu-label", _ (kind->menu_label),
    NULL);
  /* clang-format on */
}

void
chiaro_operation_register (const ChiaroOperationKind *kind)
{
  GTypeInfo info = { .class_size = sizeof (ChiaroOperationClass),
                     .class_init = init_class,
                     .class_data = kind,
                     .instance_size = sizeof (ChiaroOperation),
                     .instance_init = init };

  if (! g_type_from_name (kind->type_name))
    g_type_register_static (GEGL_TYPE_OPERATION_FILTER, kind->type_name, &info, 0);
}
