/* What each folder of engine/modes gives, as chiaro_FOLDER_class. Any function but `solve` may be
 * NULL. */
#pragma once

#include <json-glib/json-glib.h>

#include "chiaro-edit.h"
#include "geometry/shape.h"
#include "scene/parameter.h"
#include "scene/settings.h"
#include "scene/solve-job.h"

/* A struct, and the table that describes it. */
typedef struct
{
  const ChiaroParameter *table;
  gpointer               values;
} ChiaroTableValues;

typedef struct ChiaroCarriers  ChiaroCarriers;
typedef struct ChiaroExportJob ChiaroExportJob;

/* A value that the mode's anchors may have, beyond a color and a place in a texture. */
typedef struct
{
  const char *key;  /* of a shape, in a scene's file */
  gsize       size; /* 0 for a flag, which needs none of the functions */

  /* `node` is the key's value. Writing adds the key, if the shape needs it. */
  gboolean (*read) (JsonNode *node, const char *place, ChiaroShape *shape, GError **error);
  void (*write) (const ChiaroShape *shape, JsonBuilder *builder);

  /* `a` or `b` may be NULL. */
  void (*mix) (gconstpointer         a,
               gconstpointer         b,
               double                share,
               const ChiaroSettings *settings,
               gpointer              result);
  void (*swap_sides) (gpointer value);
  void (*scale) (gpointer value, double factor);
} ChiaroAnchorClass;

typedef struct
{
  const ChiaroModeInfo *info;

  ChiaroAnchorClass anchors;

  /* What else an object keeps for the mode. Copying NULL gives that of a new object. */
  gpointer (*copy_data) (gconstpointer data);
  GDestroyNotify free_data;
  GEqualFunc     is_same_data; /* neither is NULL; may say no to what is the same, at a cost */

  /* For a mode whose table has a preset: replaces its settings and its gradient. */
  gboolean (*apply_preset) (ChiaroObject *object, const char *name, GError **error);

  /* What the functions of these names in chiaro-edit.h leave to the mode. */
  gboolean (*apply_arguments) (ChiaroObject          *object,
                               const ChiaroArguments *arguments,
                               GError               **error);
  char *(*get_text) (const ChiaroObject *object, const char *name);
  gboolean (*start_draft) (ChiaroObject *object, GHashTable *texts, GError **error);
  gboolean (*sample) (ChiaroObject *object, ChiaroSampleFunc sample, gpointer data, GError **error);

  /* The keys of its section in a scene's file beyond the parameters, which are read first. The
   * folder's schema.json describes them. */
  const char *const *keys;
  gboolean (*read) (ChiaroObject *object, JsonObject *section, GError **error);
  void (*write) (const ChiaroObject *object, JsonBuilder *builder);

  /* Whether a section is only the value of its key that has the mode's name. That gives an object
   * the mode too, unless it names one. */
  gboolean (*is_shorthand) (JsonNode *section);

  /* The pictures that it uses. Texture names are appended, and stay the object's. */
  ChiaroBaseRule (*get_base_rule) (const ChiaroObject *object);
  void (*forgo_base_layer) (ChiaroSettings *settings);
  void (*list_textures) (const ChiaroObject *object, GPtrArray *names);

  /* Appends the ChiaroTableValues whose settings may hold pictures. */
  void (*list_tables) (ChiaroObject *object, GArray *tables);

  /* Notes where the base layer lies, whichever mode the object has. */
  void (*place_base_layer) (ChiaroObject *object, ChiaroPoint corner);

  /* The default is colors. */
  ChiaroContent (*get_content) (const ChiaroSettings *settings);

  ChiaroSurface *(*solve) (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);

  /* A better surface, for a job that was left unfinished. */
  ChiaroSurface *(*refine) (ChiaroSolveJob *job, GError **error);

  /* For a mode that can be a filter, as the functions of chiaro-edit.h that have these names. */
  int (*measure_margin) (const ChiaroObject *object, int width, int height);
  ChiaroSurface *(*approximate) (const ChiaroObject *object, const ChiaroMask *alpha, int full);

  /* How the surface takes its alpha from the shapes' mattes. The default is to replace its
   * coverage if it fills the shapes. */
  ChiaroMattingPlan (*plan_matting) (const ChiaroObject *object, const ChiaroSurface *surface);

  /* For SVG and PDF; see export/job.h. The first fails if the format cannot express the object.
   * Without the second, the surface becomes Gouraud triangles, which only PDF has. */
  gboolean (*check_export) (const ChiaroObject *object, gboolean is_svg, GError **error);
  gboolean (*draw_artwork) (const ChiaroExportJob *job, GError **error);

  /* Called whichever mode the object has, before its canvas changes: fixes what follows the size.
   */
  void (*leave_canvas) (ChiaroSettings *settings);

  /* These are called whichever mode the object has: before its shapes are transformed, and after
   * they have followed their sources. */
  void (*transform) (ChiaroObject *object, ChiaroMatrix matrix);
  void (*follow) (ChiaroObject         *object,
                  const GPtrArray      *old_shapes,
                  const ChiaroCarriers *carriers);

  const struct ChiaroEditClass *edit; /* see edit/editing.h */
} ChiaroModeClass;

#define EACH(folder)                                    \
  extern const ChiaroModeClass chiaro_##folder##_class; \
  extern const ChiaroModeInfo  chiaro_##folder##_info;
CHIARO_MODES
#undef EACH

extern const ChiaroModeClass *const chiaro_mode_classes[CHIARO_N_MODES];

/* The common kinds are read and written without functions of their own. */
const ChiaroAnchorClass *chiaro_value_get_class (ChiaroValueKind kind);
