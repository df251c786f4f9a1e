/* A patch's stops go clockwise from its top left corner. Each gives its corner's color and the side
 * that leaves it. A side that an earlier patch has given gets no stop, and a corner that is known
 * keeps its place and color. */
#include "svg/mesh.h"

/* Each side's first point in the patch, and its direction. */
static const struct
{
  int x, y, dx, dy;
} SIDES[4] = { { 0, 0, 1, 0 }, { 3, 0, 0, 1 }, { 3, 3, -1, 0 }, { 0, 3, 0, -1 } };

/* `node` itself or its next sibling with that name, or NULL. */
static xmlNode *
seek (xmlNode *node, const char *name)
{
  while (node && ! chiaro_xml_is (node, name))
    node = node->next;

  return node;
}

static int
count_children (const xmlNode *parent, const char *name)
{
  int n = 0;

  for (xmlNode *child = seek (parent->children, name); child; child = seek (child->next, name))
    n++;

  return n;
}

/* The side's points are `stride` apart. If it `closes` the patch, the last one is known. */
static gboolean
read_side (const xmlNode *stop, ChiaroPoint *points, gssize stride, gboolean closes, GError **error)
{
  const char *path = chiaro_xml_get (stop, "path");
  const char *text = path ? path + strspn (path, " \t\r\n") : "";
  char        command = *text;
  gboolean    is_curve = command == 'c' || command == 'C';
  ChiaroPoint origin = g_ascii_islower (command) ? points[0] : (ChiaroPoint) { 0, 0 };
  double      v[6];
  int         n, needed = is_curve ? 6 : 2;

  text += command != '\0';
  n = chiaro_read_numbers (&text, v, needed);
  text += strspn (text, " \t\r\n,zZ");
  if (! command || ! strchr (closes ? "cClLzZ" : "cClL", command) || *text ||
      (n != needed && ! (closes && n == needed - 2)))
    return chiaro_xml_fail (stop, error,
                            _ ("A stop of a mesh needs a path of one “l” or “c” command."));

  for (gssize i = 0; i < needed / 2 - closes; i++)
    points[(is_curve ? i + 1 : 3) * stride] =
        (ChiaroPoint) { origin.x + v[2 * i], origin.y + v[2 * i + 1] };
  for (int i = 1; i < 3 && ! is_curve; i++)
    points[i * stride] = chiaro_point_mix (points[0], points[3 * stride], i / 3.0);

  return TRUE;
}

static gboolean
read_patch (const ChiaroSvg *svg,
            const xmlNode   *patch,
            ChiaroPatchGrid *grid,
            int              row,
            int              column,
            GError         **error)
{
  int      first = row > 0, last = column > 0 ? 2 : 3, stride = 3 * grid->columns + 1;
  xmlNode *stop = seek (patch->children, "stop");

  for (int k = first; k <= last; k++, stop = seek (stop->next, "stop"))
    {
      int      x = 3 * column + SIDES[k].x, y = 3 * row + SIDES[k].y;
      gboolean is_known = (k == 0 && column > 0) || (k == 1 && row > 0);

      if (! stop)
        return chiaro_xml_fail (patch, error, _ ("This patch of a mesh needs %d stops."),
                                last - first + 1);
      if (! read_side (stop, &grid->points[y * stride + x], SIDES[k].dy * stride + SIDES[k].dx,
                       k == last, error) ||
          ! (is_known ||
             chiaro_svg_read_stop (svg, stop,
                                   &grid->tints[y / 3 * (grid->columns + 1) + x / 3].color, error)))
        return FALSE;
    }

  return TRUE;
}

static gboolean
read_grid (const ChiaroSvg *svg,
           const xmlNode   *holder,
           ChiaroPoint      start,
           ChiaroPatchGrid *grid,
           GError         **error)
{
  xmlNode *row = seek (holder->children, "meshrow");

  grid->columns = count_children (row, "meshpatch");
  grid->rows = count_children (holder, "meshrow");
  if ((double) grid->rows * grid->columns > CHIARO_MAX_PATCHES)
    return chiaro_xml_fail (holder, error, _ ("The mesh has more than %d patches."),
                            CHIARO_MAX_PATCHES);

  grid->points = g_new0 (ChiaroPoint, (3 * (gsize) grid->rows + 1) * (3 * grid->columns + 1));
  grid->tints = g_new0 (ChiaroTint, ((gsize) grid->rows + 1) * (grid->columns + 1));
  grid->points[0] = start;
  for (int j = 0; row; j++, row = seek (row->next, "meshrow"))
    {
      xmlNode *patch = seek (row->children, "meshpatch");

      if (count_children (row, "meshpatch") != grid->columns)
        return chiaro_xml_fail (row, error,
                                _ ("The rows of a mesh must have the same number of patches."));
      for (int i = 0; patch; i++, patch = seek (patch->next, "meshpatch"))
        if (! read_patch (svg, patch, grid, j, i, error))
          return FALSE;
    }

  if (grid->columns == 0)
    grid->rows = 0;
  return TRUE;
}

ChiaroSvgMesh *
chiaro_svg_mesh_read (const ChiaroSvg *svg, xmlNode *element, ChiaroPoint viewport, GError **error)
{
  g_autoptr (ChiaroSvgMesh) mesh = g_new0 (ChiaroSvgMesh, 1);
  const xmlNode            *holder = chiaro_svg_find_content (svg, element, "meshrow");
  const char               *transform = chiaro_svg_get_linked (svg, element, "gradientTransform");
  const char *space = chiaro_styles_resolve (svg->styles, element, "color-interpolation", TRUE);
  ChiaroPoint start;

  mesh->fits_box = ! chiaro_words_contain (chiaro_svg_get_linked (svg, element, "gradientUnits"),
                                           "userSpaceOnUse");
  mesh->grid.bicubic =
      chiaro_words_contain (chiaro_svg_get_linked (svg, element, "type"), "bicubic");
  mesh->blend_space =
      chiaro_words_contain (space, "linearRGB") ? CHIARO_BLEND_LINEAR : CHIARO_BLEND_PERCEPTUAL;
  start.x = chiaro_svg_length (chiaro_svg_get_linked (svg, element, "x"),
                               mesh->fits_box ? 1 : viewport.x, 0);
  start.y = chiaro_svg_length (chiaro_svg_get_linked (svg, element, "y"),
                               mesh->fits_box ? 1 : viewport.y, 0);

  if (! chiaro_svg_transform (transform ? transform
                                        : chiaro_svg_get_linked (svg, element, "transform"),
                              &mesh->transform))
    chiaro_xml_fail (element, error, _ ("The transform of a mesh cannot be read."));
  else if (isnan (start.x + start.y))
    chiaro_xml_fail (element, error, _ ("The x or y of a mesh cannot be read."));
  else if (! holder || read_grid (svg, holder, start, &mesh->grid, error))
    return g_steal_pointer (&mesh);

  return NULL;
}

void
chiaro_svg_mesh_free (ChiaroSvgMesh *mesh)
{
  g_free (mesh->grid.points);
  g_free (mesh->grid.tints);
  g_free (mesh);
}
