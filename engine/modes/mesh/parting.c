/* Each triangle joins the zone of the nearest side of a cut. Two zones are rivals if they meet at a
 * cut, even in one point, and rivals get different classes. A cell keeps to one class as far as it
 * can; but a stroke that ends in the open has one cell on both its sides, and a border between
 * classes then runs on from its end. That cannot be seen, as the sheets adjoin. */
#include "modes/mesh/parting.h"

/* Derived: bits of a mask. Zones lie in a plane, so a handful is usual. */
#define MAX_CLASSES 32

static gboolean
is_cut (const ChiaroNet *net, const ChiaroTriangulation *mesh, int side)
{
  return mesh->sides[side].twin != CHIARO_NONE && net->borders[side] & CHIARO_BORDER_CUT;
}

/* Twice a curve, plus its side; or CHIARO_NONE where no cut is near. */
static int *
find_zones (const ChiaroNet *net, const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  int                       *zones = g_new0 (int, mesh->n_triangles);
  g_autofree int            *queue = g_new0 (int, mesh->n_triangles);
  int                        n = 0;

  for (int t = 0; t < mesh->n_triangles; t++)
    {
      zones[t] = CHIARO_NONE;
      for (int side = 3 * t; side < 3 * t + 3; side++)
        if (is_cut (net, mesh, side))
          zones[t] =
              2 * g_array_index (plan->pieces, ChiaroCurvePiece, mesh->sides[side].tag / 2).curve +
              mesh->sides[side].tag % 2;
      if (zones[t] != CHIARO_NONE)
        queue[n++] = t;
    }

  for (int i = 0; i < n; i++)
    for (int side = 3 * queue[i]; side < 3 * queue[i] + 3; side++)
      {
        int twin = chiaro_net_get_twin (net, mesh, side);

        if (twin != CHIARO_NONE && zones[twin / 3] == CHIARO_NONE)
          {
            zones[twin / 3] = zones[queue[i]];
            queue[n++] = twin / 3;
          }
      }

  return zones;
}

typedef struct
{
  int zone, next; /* 1 + the next in its list */
} Rival;

typedef struct
{
  int    *firsts; /* for each zone, 1 + its first Rival */
  GArray *all;
} Rivals;

static void
add_rivals (Rivals *rivals, int a, int b)
{
  const int pair[] = { a, b };

  for (int i = 0; i < 2 && a != b && a != CHIARO_NONE && b != CHIARO_NONE; i++)
    {
      int *first = &rivals->firsts[pair[i]];

      if (*first && g_array_index (rivals->all, Rival, *first - 1).zone == pair[1 - i])
        continue;
      g_array_append_vals (rivals->all, &(Rival) { pair[1 - i], *first }, 1);
      *first = (int) rivals->all->len;
    }
}

/* Each fan at a cut is set against the first triangle of the next fan, and the other way round. */
static void
find_rivals (const ChiaroNet           *net,
             const ChiaroTriangulation *mesh,
             const int                 *zones,
             Rivals                    *rivals)
{
  for (int cut = 0; cut < 3 * mesh->n_triangles; cut++)
    if (is_cut (net, mesh, cut))
      {
        int across = zones[mesh->sides[cut].twin / 3], side = cut;
        int before = chiaro_side_previous (cut);

        add_rivals (rivals, zones[cut / 3], across);
        while (mesh->sides[before].twin != CHIARO_NONE && ! is_cut (net, mesh, before))
          before = chiaro_side_previous (mesh->sides[before].twin);

        /* At an open end there is only one fan. */
        while (before != mesh->sides[cut].twin && chiaro_side_previous (side) != before)
          {
            side = mesh->sides[chiaro_side_previous (side)].twin;
            add_rivals (rivals, zones[side / 3], across);
          }
      }
}

static int
choose_class (const Rivals *rivals, const int *classes, int zone, int wanted)
{
  guint32 taken = 0;

  for (int i = rivals->firsts[zone]; i; i = g_array_index (rivals->all, Rival, i - 1).next)
    if (classes[g_array_index (rivals->all, Rival, i - 1).zone] > 0)
      taken |= 1u << (classes[g_array_index (rivals->all, Rival, i - 1).zone] - 1);

  if (wanted > 0 && ! (taken >> (wanted - 1) & 1))
    return wanted;

  return taken == G_MAXUINT32 ? MAX_CLASSES : 1 + __builtin_ctz (~taken);
}

int *
chiaro_net_part_sides (const ChiaroNet *net, const ChiaroPlan *plan, int *n_classes)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  int                       *zones = find_zones (net, plan);
  g_autofree int            *firsts = g_new0 (int, 2 * (gsize) plan->curves->len);
  g_autofree int            *classes = g_new0 (int, 2 * (gsize) plan->curves->len); /* from 1 */
  g_autofree int            *usual = g_new0 (int, plan->cells->len);
  g_autoptr (GArray)         all = g_array_new (FALSE, FALSE, sizeof (Rival));
  Rivals                     rivals = { firsts, all };

  find_rivals (net, mesh, zones, &rivals);
  *n_classes = 1;
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      int zone = zones[t], *wanted = &usual[mesh->labels[t]];

      if (zone != CHIARO_NONE && ! classes[zone])
        classes[zone] = choose_class (&rivals, classes, zone, *wanted);
      if (zone != CHIARO_NONE && ! *wanted)
        *wanted = classes[zone];
      zones[t] = zone == CHIARO_NONE ? 0 : classes[zone] - 1;
      *n_classes = MAX (*n_classes, zones[t] + 1);
    }

  return zones;
}
