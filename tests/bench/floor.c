/* The least that a plug-in can do to add a layer: it sends one color in every tile. */
#include <libgimp/gimp.h>

#define NAME "plug-in-bench-floor"

typedef GimpPlugIn      Floor;
typedef GimpPlugInClass FloorClass;

GType floor_get_type (void);

G_DEFINE_TYPE (Floor, floor, GIMP_TYPE_PLUG_IN)

static void
fill (GimpLayer *layer)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));
  GeglRectangle          band = *gegl_buffer_get_extent (buffer);
  g_autofree guint8     *pixels = NULL;

  g_object_set (gegl_config (), "tile-cache-size", G_GUINT64_CONSTANT (32) << 20, NULL);
  g_object_get (buffer, "tile-height", &band.height, NULL);
  pixels = g_malloc ((gsize) 4 * band.width * band.height);
  memset (pixels, 200, (gsize) 4 * band.width * band.height);
  for (; band.y < gegl_buffer_get_height (buffer); band.y += band.height)
    {
      gegl_buffer_set (buffer, &band, 0, NULL, pixels, GEGL_AUTO_ROWSTRIDE);
      gegl_buffer_flush (buffer);
    }
}

static GimpValueArray *
run (GimpProcedure       *procedure,
     GimpRunMode          run_mode,
     GimpImage           *image,
     GimpDrawable       **drawables,
     GimpProcedureConfig *config,
     gpointer             unused)
{
  GimpLayer *layer =
      gimp_layer_new (image, "Floor", gimp_image_get_width (image), gimp_image_get_height (image),
                      GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);

  gegl_init (NULL, NULL);
  fill (layer);
  gimp_image_insert_layer (image, layer, NULL, 0);

  return gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
}

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  return g_list_append (NULL, g_strdup (NAME));
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure =
      gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  return procedure;
}

static void
floor_class_init (FloorClass *class)
{
  class->query_procedures = query_procedures;
  class->create_procedure = create_procedure;
  class->set_i18n = NULL;
}

static void
floor_init (Floor *plug_in)
{
}

GIMP_MAIN (floor_get_type ())
