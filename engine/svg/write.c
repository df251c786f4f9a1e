/* Writes one layer as a copy of the drawing, in which patterns stand for the meshes.
 *
 * A pattern fits one place on the canvas, so each clone that shows a mesh is given a copy of its
 * original to show instead. Where top-level items are hidden, every clone is, so as not to lose
 * them. */
#include "base/parallel.h"
#include "svg/links.h"
#include "svg/pattern.h"
#include "svg/plan.h"

typedef struct
{
  const ChiaroSvgPlan  *plan;
  const ChiaroSvgSlice *slice;
  xmlNode              *root;
  GHashTable *copies; /* from a clone, or NULL, to a table from elements to their copies */
  guint       n_ids;
} Writer;

static xmlNode *
copy_tree (Writer *writer, xmlDoc *doc, xmlNode *top, const ChiaroSvgClone *clone)
{
  GHashTable *table = g_hash_table_new (NULL, NULL);
  xmlNode    *copy = xmlDocCopyNode (top, doc, TRUE);

  for (xmlNode *a = top, *b = copy; a && b;
       a = chiaro_xml_next (a, top), b = chiaro_xml_next (b, copy))
    g_hash_table_insert (table, a, b);
  g_hash_table_insert (writer->copies, (gpointer) clone, table);

  return copy;
}

static xmlNode *
find_copy (const Writer *writer, const ChiaroSvgClone *clone, const xmlNode *element)
{
  return g_hash_table_lookup (g_hash_table_lookup (writer->copies, clone), element);
}

/* Gives an element an id that the drawing does not have. Returns it with `#` before it. */
static char *
name_element (Writer *writer, xmlNode *element)
{
  char *link = NULL;

  do
    {
      g_free (link);
      link = g_strdup_printf ("#chiaro-%u", ++writer->n_ids);
    }
  while (chiaro_svg_find (writer->plan->svg, link));

  chiaro_xml_set (element, "id", link + 1);
  return link;
}

/* Puts a new element in the place of `content`, if that has one, and round it. */
static xmlNode *
wrap (const Writer *writer, xmlNode *content, const char *name)
{
  xmlNode *wrapper = chiaro_xml_new (writer->root, name);

  if (content->parent)
    xmlReplaceNode (content, wrapper);
  xmlAddChild (wrapper, content);

  return wrapper;
}

/* The copy keeps its id and lies beside the original, so that style sheets treat them alike. A
 * viewport must be linked to directly. */
static void
give_own_copy (Writer *writer, const ChiaroSvgClone *clone)
{
  xmlNode *copy = copy_tree (writer, writer->root->doc, clone->target, clone);
  xmlNode *shown = chiaro_xml_is (copy, "svg symbol") ? copy : wrap (writer, copy, "g");
  xmlNode *original = find_copy (writer, NULL, clone->target),
          *holder = wrap (writer, shown, "defs");
  g_autofree char *link = name_element (writer, shown);

  if (original == writer->root)
    xmlAddChild (original, holder);
  else
    xmlAddNextSibling (original, holder);
  chiaro_xml_set_link (find_copy (writer, clone->parent, clone->use), link);
}

static void
override (xmlNode *element, const char *property, const char *value)
{
  const char      *old = chiaro_xml_get (element, "style");
  g_autofree char *style = g_strdup_printf ("%s;%s:%s!important", old ? old : "", property, value);

  chiaro_xml_set (element, "style", style);
}

static gboolean
is_in_slice (const Writer *writer, int top_item)
{
  return top_item < 0 || (top_item >= writer->slice->first && top_item < writer->slice->end);
}

/* What a clone links to is hidden with the clone, since it may have to be linked to directly. */
static void
hide (const Writer *writer, ChiaroSvgInstance item)
{
  if (item.clone && item.element == item.clone->target)
    item = (ChiaroSvgInstance) { item.clone->use, item.clone->parent };

  override (wrap (writer, find_copy (writer, item.clone, item.element), "g"), "display", "none");
}

/* For a group that is one in the scene too, and does all this there. */
static void
make_plain (const Writer *writer, ChiaroSvgInstance group)
{
  xmlNode *copy = find_copy (writer, group.clone, group.element);

  override (copy, "opacity", "1");
  override (copy, "clip-path", "none");
  override (copy, "filter", "none");
  override (copy, "mix-blend-mode", "normal");
}

static void
keep_slice (Writer *writer)
{
  const ChiaroSvgMeshUses *uses = writer->plan->uses;
  gboolean                 is_for_scene = writer->plan->options.shapes;

  for (guint i = 0; i < uses->clones->len; i++)
    if (is_for_scene || writer->plan->slices->len > 1 ||
        ((ChiaroSvgClone *) uses->clones->pdata[i])->has_mesh)
      give_own_copy (writer, uses->clones->pdata[i]);

  for (int i = 0; i < (int) uses->top_items->len; i++)
    if (! is_in_slice (writer, i))
      hide (writer, g_array_index (uses->top_items, ChiaroSvgInstance, i));
  for (guint i = 0; is_for_scene && i < uses->groups->len; i++)
    make_plain (writer, g_array_index (uses->groups, ChiaroSvgInstance, i));
}

static gboolean
replace_mesh_use (Writer                 *writer,
                  const ChiaroSvgMeshUse *mesh_use,
                  ChiaroSvgPatternOptions options,
                  GError                **error)
{
  xmlNode         *pattern = xmlAddChild (writer->root, chiaro_xml_new (writer->root, "pattern"));
  g_autofree char *link = name_element (writer, pattern);

  /* Without a fallback, librsvg takes "!important" for one. */
  g_autofree char *paint = g_strdup_printf ("url(%s) none", link);

  options.id = link + 1;
  if (mesh_use != writer->slice->mesh_use &&
      ! chiaro_svg_make_pattern (mesh_use, &options, pattern, error))
    return FALSE;

  override (find_copy (writer, mesh_use->clone, mesh_use->element),
            mesh_use->is_stroke ? "stroke" : "fill", pattern->children ? paint : "none");
  return TRUE;
}

static void
set_size (xmlNode *svg, ChiaroRect rect)
{
  g_autofree char *width = g_strdup_printf ("%dpx", rect.width),
                  *height = g_strdup_printf ("%dpx", rect.height);

  chiaro_xml_set_numbers (svg, "x", &(double) { rect.x }, 1);
  chiaro_xml_set_numbers (svg, "y", &(double) { rect.y }, 1);
  chiaro_xml_set (svg, "width", width);
  chiaro_xml_set (svg, "height", height);
  override (svg, "width", width);
  override (svg, "height", height);
}

static void
show_window (const Writer *writer, ChiaroRect window)
{
  int       width = writer->plan->options.width, height = writer->plan->options.height;
  ChiaroBox view = chiaro_svg_get_view (writer->plan->svg, width, height);

  chiaro_xml_set_numbers (writer->root, "viewBox",
                          (double[]) { view.x0, view.y0, view.x1 - view.x0, view.y1 - view.y0 }, 4);
  set_size (writer->root, (ChiaroRect) { -window.x, -window.y, width, height });
  if (window.x != 0 || window.y != 0 || window.width != width || window.height != height)
    set_size (wrap (writer, writer->root, "svg"),
              (ChiaroRect) { 0, 0, window.width, window.height });
}

static gboolean
save (xmlDoc *doc, GFile *file, GError **error)
{
  xmlChar *text = NULL;
  int      length = 0;
  gboolean saved;

  xmlDocDumpMemoryEnc (doc, &text, &length, "UTF-8");
  saved = g_file_set_contents_full (g_file_peek_path (file), (const char *) text, length,
                                    G_FILE_SET_CONTENTS_NONE, 0600, error);
  xmlFree (text);

  return saved;
}

GFile *
chiaro_svg_plan_write (const ChiaroSvgPlan *plan,
                       int                  layer,
                       ChiaroRect           window,
                       GFile               *folder,
                       const ChiaroMonitor *monitor,
                       GError             **error)
{
  g_autoptr (xmlDoc)     doc = xmlNewDoc (BAD_CAST "1.0");
  g_autoptr (GHashTable) copies =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);
  g_autoptr (GHashTable) pictures = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GFile)      file = g_file_get_child (folder, "drawing.svg");
  const GArray          *list = plan->uses->list;
  Writer                 writer = { .plan = plan,
                                    .slice = &g_array_index (plan->slices, ChiaroSvgSlice, layer),
                                    .copies = copies };

  writer.root = copy_tree (&writer, doc, plan->svg->root, NULL);
  xmlDocSetRootElement (doc, writer.root);
  keep_slice (&writer);

  /* Inkscape's default. librsvg's is Times. */
  if (! chiaro_xml_get (writer.root, "font-family"))
    chiaro_xml_set (writer.root, "font-family", "sans-serif");
  if (! chiaro_svg_move_links (plan->svg, writer.root, folder, error))
    return NULL;

  for (guint i = 0; i < list->len; i++)
    {
      const ChiaroSvgMeshUse *mesh_use = &g_array_index (list, ChiaroSvgMeshUse, i);

      if (! is_in_slice (&writer, mesh_use->top_item))
        continue;
      if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error) ||
          ! replace_mesh_use (
              &writer, mesh_use,
              (ChiaroSvgPatternOptions) { window, plan->options.dither, folder, NULL, pictures },
              error))
        return NULL;
      chiaro_monitor_report (monitor, (i + 1.0) / list->len);
    }

  show_window (&writer, window);
  return save (doc, file, error) ? g_steal_pointer (&file) : NULL;
}
