/* Divides a drawing into layers: one for each editable mesh, and one for all between two of them.
 */
#include "svg/plan.h"

#include "modes/paint/patch-grid.h"
#include "scene/scene.h"
#include "svg/links.h"
#include "svg/objects.h"

/* Chosen: what lies between two of them takes a layer as large as the canvas. */
#define MAX_EDITABLE 200

/* Chosen: so many of the elements that stay pixels are named in a message. */
#define MAX_NAMED 8

static void
clear_slice (gpointer data)
{
  ChiaroSvgSlice *slice = data;

  chiaro_scene_free (slice->scene);
  g_clear_pointer (&slice->causes, g_array_unref);
}

/* A scene for a fill that can be a layer. NULL if nothing of it would be seen, or if it is too
 * large for a scene. */
static ChiaroScene *
make_scene (const ChiaroSvgMeshUse *mesh_use, ChiaroSvgOptions options)
{
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new (options.width, options.height);
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroSettings           *settings = chiaro_scene_get_settings (scene);
  ChiaroShape *shape = chiaro_svg_outline_transform (mesh_use->outline, &mesh_use->placement);
  ChiaroBox    seen = { 0, 0, options.width, options.height };

  if (! shape)
    return NULL;

  settings->blend_space = mesh_use->mesh->blend_space;
  settings->dither = options.dither;
  chiaro_scene_add_shape (scene, shape);
  chiaro_object_paint_patch_grid (
      chiaro_scene_get_first (scene), &mesh_use->mesh->grid,
      chiaro_matrix_then (chiaro_svg_mesh_use_get_transform (mesh_use), mesh_use->placement));

  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  if (surface)
    seen = chiaro_box_intersect (seen, chiaro_surface_get_bounds (surface));

  return surface && seen.x0 < seen.x1 && seen.y0 < seen.y1 ? g_steal_pointer (&scene) : NULL;
}

static void
cut_slices (ChiaroSvgPlan *plan)
{
  const GArray  *list = plan->uses->list;
  ChiaroSvgSlice rest = { 0 };

  for (guint i = 0; plan->options.editable && i < list->len && plan->n_editable < MAX_EDITABLE; i++)
    {
      const ChiaroSvgMeshUse *mesh_use = &g_array_index (list, ChiaroSvgMeshUse, i);
      ChiaroSvgSlice          mesh = { .mesh_use = mesh_use };

      mesh.scene = mesh_use->can_be_layer ? make_scene (mesh_use, plan->options) : NULL;
      if (! mesh.scene)
        continue;

      rest.end = mesh_use->top_item;
      if (rest.first < rest.end)
        g_array_append_val (plan->slices, rest);
      g_array_append_val (plan->slices, mesh);
      rest = (ChiaroSvgSlice) { .first = mesh_use->top_item + mesh_use->is_alone,
                                .mesh_use = mesh_use };
      plan->n_editable++;
    }

  rest.end = (int) plan->uses->top_items->len;
  if (rest.first < rest.end || plan->slices->len == 0)
    g_array_append_val (plan->slices, rest);
}

ChiaroSvgPlan *
chiaro_svg_plan_new (ChiaroSvg *svg, ChiaroSvgOptions options, GError **error)
{
  g_autoptr (ChiaroSvgPlan) plan = g_new (ChiaroSvgPlan, 1);

  options.editable &= ! options.shapes;
  *plan = (ChiaroSvgPlan) { .svg = svg,
                            .options = options,
                            .slices = g_array_new (FALSE, FALSE, sizeof (ChiaroSvgSlice)) };
  g_array_set_clear_func (plan->slices, clear_slice);
  if (options.shapes)
    {
      plan->list = chiaro_svg_list_new (options.width, options.height, options.dither);
      plan->uses = chiaro_svg_read_objects (svg, plan->list, plan->slices, error);
    }
  else
    plan->uses = chiaro_svg_mesh_uses_new (svg, options.width, options.height, NULL, error);
  if (! plan->uses)
    return NULL;

  if (! options.shapes)
    cut_slices (plan);
  return g_steal_pointer (&plan);
}

void
chiaro_svg_plan_free (ChiaroSvgPlan *plan)
{
  if (! plan)
    return;

  g_array_unref (plan->slices);
  g_clear_pointer (&plan->uses, chiaro_svg_mesh_uses_free);
  chiaro_svg_list_free (plan->list);
  g_free (plan);
}

static void
describe_cause (ChiaroSvgCause cause, GString *text)
{
  const char      *label = chiaro_xml_get_label (cause.element);
  g_autofree char *name = label ? g_utf8_make_valid (label, (gssize) strnlen (label, 60)) : NULL;

  if (name)
    g_string_append_printf (text, _ ("“%s” (%s)\n"), name, cause.obstacle);
  else
    g_string_append_printf (text, _ ("The “%s” on line %ld (%s)\n"),
                            (const char *) cause.element->name, xmlGetLineNo (cause.element),
                            cause.obstacle);
}

/* Clones of one element count once. */
static void
describe_pixels (const ChiaroSvgPlan *plan, GString *text)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint                  n = 0;

  for (guint s = 0; s < plan->slices->len; s++)
    {
      const GArray *causes = g_array_index (plan->slices, ChiaroSvgSlice, s).causes;

      for (guint i = 0; i < causes->len; i++)
        {
          ChiaroSvgCause cause = g_array_index (causes, ChiaroSvgCause, i);

          if (! g_hash_table_add (seen, (gpointer) cause.element) || ++n > MAX_NAMED)
            continue;
          if (n == 1)
            g_string_append (text, _ ("These parts cannot be shapes, and are kept as pixels:\n"));
          describe_cause (cause, text);
        }
    }
  if (n > MAX_NAMED)
    g_string_append_printf (
        text, g_dngettext (GETTEXT_PACKAGE, "and %u more\n", "and %u more\n", n - MAX_NAMED),
        n - MAX_NAMED);
}

char *
chiaro_svg_plan_dup_warning (const ChiaroSvgPlan *plan)
{
  g_autoptr (GString) text = g_string_new (NULL);
  const char         *link = chiaro_svg_find_lost_link (plan->svg);
  guint               n_fixed = plan->uses->list->len - plan->n_editable;

  if (link)
    g_string_append_printf (
        text, _ ("“%s” is left out. Linked files are read only from the drawing's folder.\n"),
        link);
  if (plan->options.shapes && (chiaro_styles_are_incomplete (plan->svg->styles) ||
                               chiaro_styles_have_unread_rules (plan->svg->styles)))
    g_string_append (text, _ ("Some styles may be missing. Linked style sheets are not read, and "
                              "rules for shapes may select only by type, class and id.\n"));
  else if (chiaro_styles_are_incomplete (plan->svg->styles))
    g_string_append (text, _ ("Some styles may be missing. Linked style sheets are not read, and "
                              "rules for meshes may select only by type, class and id.\n"));
  if (plan->options.editable && n_fixed > 0)
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u mesh stays pixels. Only the fills of plain shapes can be edited.\n",
                     "%u meshes stay pixels. Only the fills of plain shapes can be edited.\n",
                     n_fixed),
        n_fixed);
  if (plan->options.shapes)
    describe_pixels (plan, text);

  return text->len > 0 ? g_strndup (text->str, text->len - 1) : NULL;
}

int
chiaro_svg_plan_count_layers (const ChiaroSvgPlan *plan)
{
  return (int) plan->slices->len;
}

ChiaroSvgLayer
chiaro_svg_plan_get_layer (const ChiaroSvgPlan *plan, int layer)
{
  const ChiaroSvgSlice *slice = &g_array_index (plan->slices, ChiaroSvgSlice, layer);

  if (! slice->scene)
    return (ChiaroSvgLayer) { .opacity = 1 };

  return (ChiaroSvgLayer) { slice->scene, chiaro_xml_get_label (slice->mesh_use->element),
                            slice->mesh_use->opacity };
}
