/* The fastest way that we know for a plug-in, with GEGL started as usual, to add a layer whose
 * pixels are ready. It hands tiles straight to the backend, and keeps a core busy so that it and
 * GIMP share the other. Setting them through the buffer, or leaving that core idle, takes up to 1.8
 * times as long. Given a drawable, it first reads all the tiles of that. */
#include <libgimp/gimp.h>

#include <gegl-buffer-backend.h>

#define NAME "plug-in-bench-floor"

typedef GimpPlugIn      Floor;
typedef GimpPlugInClass FloorClass;

GType floor_get_type (void);

G_DEFINE_TYPE (Floor, floor, GIMP_TYPE_PLUG_IN)

static gpointer
stay_busy (gpointer is_done)
{
  while (! g_atomic_int_get ((int *) is_done))
    continue;

  return NULL;
}

static void
move_tiles (GimpDrawable *drawable, GeglTileCommand command)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  g_autoptr (GObject)    backend = NULL;
  int                    width, height;
  GeglTile              *ready;

  g_object_get (buffer, "backend", &backend, "tile-width", &width, "tile-height", &height, NULL);
  ready = gegl_tile_new (4 * width * height);
  memset (gegl_tile_get_data (ready), 200, (gsize) 4 * width * height);
  for (int y = 0; y * height < gegl_buffer_get_height (buffer); y++)
    for (int x = 0; x * width < gegl_buffer_get_width (buffer); x++)
      {
        GeglTile *read =
            gegl_tile_source_command (GEGL_TILE_SOURCE (backend), command, x, y, 0, ready);

        if (read)
          {
            gegl_tile_mark_as_stored (read);
            gegl_tile_unref (read);
          }
      }
  gegl_tile_unref (ready);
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
  int      is_done = FALSE;
  GThread *thread = g_thread_new ("busy", stay_busy, &is_done);

  gegl_init (NULL, NULL);
  if (drawables && drawables[0])
    move_tiles (drawables[0], GEGL_TILE_GET);
  move_tiles (GIMP_DRAWABLE (layer), GEGL_TILE_SET);
  g_atomic_int_set (&is_done, TRUE);
  g_thread_join (thread);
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
