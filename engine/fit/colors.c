/* Least squares through the real solver, whatever the mesh is made of. The solver draws the mesh
 * with some colors at 1 and all others at 0, three classes at a time in the three channels. That
 * tells how much of each color a pixel has.
 *
 * A plate, a blur and a stack are not quite linear. So the mesh is drawn again with the new colors,
 * and what is still missing is fitted in turn, for as long as that helps. */
#include "base/parallel.h"
#include "fit/probes.h"
#include "modes/mesh/canvas.h"

/* Up to so many colors are each probed alone; more share the second number of classes. Measured:
 * with half as many, the pixels of close strokes are often given to the wrong one. */
#define FEW_COLORS 96
#define N_CLASSES  72

/* In pixels: for each color, and at least. Chosen. */
#define GRID_PER_COLOR 200
#define LEAST_GRID     40000

/* Derived: a smaller share changes a pixel by under a level. */
#define LEAST_SHARE 0.004f

/* In pixels: the weight with which a color stays as it is, so that a hidden one does. Chosen. */
#define INERTIA 0.05f

/* Sweeps end once no color changes by this much. The relaxation is measured. */
#define SETTLED     (0.05f / 255)
#define MOST_SWEEPS 100
#define RELAXATION  1.3f

/* Rounds end once one takes less than this share off the error. Chosen. */
#define LEAST_GAIN  0.03
#define MOST_ROUNDS 6

typedef struct
{
  int   pixel;
  float share;
} Entry;

typedef struct
{
  ChiaroLanes color;   /* not premultiplied; the last lane is 0 */
  GArray     *entries; /* the pixels that have some of it */
} Unknown;

typedef struct
{
  ChiaroObject *mesh; /* a copy, to try colors on */
  ChiaroGrid    grid;
  ChiaroPlane   picture;
  GArray       *unknowns, *probes;
  int (*numbers)[2]; /* for each anchor and side, 1 + its unknown; or 0 */
  GCancellable *cancellable;
} Problem;

static void
clear_unknown (gpointer unknown)
{
  g_array_unref (((Unknown *) unknown)->entries);
}

static void
clear_problem (Problem *self)
{
  chiaro_object_free (self->mesh);
  chiaro_plane_clear (&self->picture);
  g_array_unref (self->unknowns);
  g_array_unref (self->probes);
  g_free (self->numbers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Problem, clear_problem)

static Unknown *
get_unknown (const Problem *self, int index)
{
  return &g_array_index (self->unknowns, Unknown, index);
}

/* Toward one side of a two-sided anchor. */
static ChiaroPoint
find_side (const ChiaroCursor *at, int side)
{
  const ChiaroAnchor *next = chiaro_cursor_following (at), *last = chiaro_cursor_preceding (at);
  ChiaroBezier        curve =
      chiaro_bezier_between (next || ! last ? at->anchor : last, next ? next : at->anchor);

  return chiaro_point_scale (chiaro_point_turn (chiaro_bezier_direction (&curve, next ? 0 : 1)),
                             chiaro_cursor_is_two_sided (at) ? 2 * side - 1 : 0);
}

/* Anchors that are one node and have one color keep that in common, so that no edge turns hard. */
static void
list_unknowns (Problem *self)
{
  g_autofree int *nodes = chiaro_mesh_find_nodes (self->mesh, TRUE);
  gboolean        has_marks = chiaro_mesh_has_marks (self->mesh);

  CHIARO_FOR_ANCHORS (at, self->mesh)
    for (int side = 0; side <= chiaro_cursor_is_two_sided (&at); side++)
      {
        ChiaroFlank flank = chiaro_cursor_get_flank (&at, side);
        int        *number = &self->numbers[nodes[at.number]][side];
        guint       marks = chiaro_cursor_is_two_sided (&at) ? 1 << side : CHIARO_MARK_BOTH;
        Unknown unknown = { { (float) flank.color.r, (float) flank.color.g, (float) flank.color.b },
                            NULL };

        if (*number || ! flank.has_color || (has_marks && ! (at.node->marks & marks)))
          continue;

        unknown.entries = g_array_new (FALSE, FALSE, sizeof (Entry));
        g_array_append_val (self->unknowns, unknown);
        *number = (int) self->unknowns->len;
      }
  CHIARO_FOR_ANCHORS (at, self->mesh)
    self->numbers[at.number][0] = self->numbers[nodes[at.number]][0];
}

static void
place_probes (const Problem *self)
{
  ChiaroMatrix m = chiaro_grid_from_scene (self->grid);

  g_array_set_size (self->probes, self->unknowns->len);
  CHIARO_FOR_ANCHORS (at, self->mesh)
    for (int side = 0; side < 2; side++)
      if (self->numbers[at.number][side])
        g_array_index (self->probes, ChiaroProbe, self->numbers[at.number][side] - 1).point =
            chiaro_point_step (chiaro_point_transform (at.anchor->point, &m), find_side (&at, side),
                               1);
}

/* With a `first_class` that is not negative, the colors are those of a probe. */
static void
set_colors (const Problem *self, const ChiaroObject *mesh, int first_class)
{
  CHIARO_FOR_ANCHORS (at, mesh)
    for (int side = chiaro_cursor_is_two_sided (&at); side >= 0; side--)
      {
        ChiaroFlank flank = chiaro_cursor_get_flank (&at, side);
        int         index = self->numbers[at.number][side] - 1;
        int         lane =
            index < 0 ? -1 : g_array_index (self->probes, ChiaroProbe, index).class - first_class;
        ChiaroLanes color = index < 0 ? chiaro_lanes (0) : 255 * get_unknown (self, index)->color;

        if (! flank.has_color || (index < 0 && first_class < 0))
          continue;

        flank.color = first_class >= 0
                          ? (ChiaroColor) { lane == 0, lane == 1, lane == 2, flank.color.a }
                          : (ChiaroColor) { roundf (color[0]) / 255.0, roundf (color[1]) / 255.0,
                                            roundf (color[2]) / 255.0, flank.color.a };
        chiaro_cursor_set_flank (&at, side, flank);
      }
}

/* A pixel counts by the picture's alpha. */
static void
take_entries (const Problem *self, int class, const ChiaroPlane *response)
{
  g_autofree int *owners = chiaro_probes_share_out (self->probes, class, response, class % 3);

  for (int pixel = 0; pixel < (int) chiaro_plane_count (response); pixel++)
    {
      Entry entry = { pixel, response->pixels[pixel][class % 3] * self->picture.pixels[pixel][3] };

      if (entry.share > LEAST_SHARE)
        g_array_append_val (get_unknown (self, owners[pixel])->entries, entry);
    }
}

static gboolean
probe (const Problem *self, const ChiaroMonitor *monitor, GError **error)
{
  int n_classes = self->unknowns->len > FEW_COLORS ? N_CLASSES : (int) self->unknowns->len;
  g_autoptr (ChiaroObject) mesh = chiaro_object_copy (self->mesh);

  chiaro_mesh_make_plain (&mesh->settings);
  place_probes (self);
  chiaro_probes_classify (self->probes, n_classes);
  for (int first = 0; first < n_classes; first += 3)
    {
      g_auto (ChiaroPlane) response = { 0 };

      chiaro_monitor_report (monitor, 0.6 * first / n_classes);
      set_colors (self, mesh, first);
      response = chiaro_grid_draw (self->grid, mesh, n_classes < (int) self->probes->len,
                                   self->cancellable, error);
      if (! response.pixels)
        return FALSE;
      for (int class = first; class < MIN (first + 3, n_classes); class ++)
        take_entries (self, class, &response);
    }

  return TRUE;
}

/* What the mesh lacks of the picture's colors, where both show. */
static ChiaroPlane
find_missing (const Problem *self, double *sum, GError **error)
{
  ChiaroPlane missing = chiaro_grid_draw (self->grid, self->mesh, FALSE, self->cancellable, error);

  *sum = 0;
  for (gsize i = 0; missing.pixels && i < chiaro_plane_count (&missing); i++)
    {
      ChiaroLanes wanted = self->picture.pixels[i], drawn = missing.pixels[i];

      missing.pixels[i] = drawn[3] * wanted - wanted[3] * drawn;
      *sum += chiaro_lanes_square (missing.pixels[i]);
    }

  return missing;
}

/* One color at a time, within the gamut. Returns the greatest change. */
static float
sweep (const Problem *self, const ChiaroLanes *starts, ChiaroLanes *missing)
{
  float greatest = 0;

  for (int i = 0; i < (int) self->unknowns->len; i++)
    {
      Unknown     *unknown = get_unknown (self, i);
      const Entry *first = (Entry *) unknown->entries->data, *end = first + unknown->entries->len;
      ChiaroLanes  pull = INERTIA * (starts[i] - unknown->color), change;
      float        weight = INERTIA;

      for (const Entry *entry = first; entry < end; entry++)
        {
          pull += entry->share * missing[entry->pixel];
          weight += entry->share * entry->share;
        }
      change = chiaro_lanes_clamp (unknown->color + RELAXATION / weight * pull, chiaro_lanes (0),
                                   (ChiaroLanes) { 1, 1, 1, 0 }) -
               unknown->color;
      unknown->color += change;
      for (const Entry *entry = first; entry < end; entry++)
        missing[entry->pixel] -= entry->share * change;
      greatest = fmaxf (greatest, chiaro_lanes_greatest (chiaro_lanes_abs (change)));
    }

  return greatest;
}

static void
solve (const Problem *self, ChiaroPlane *missing)
{
  g_autofree ChiaroLanes *starts = g_new0 (ChiaroLanes, self->unknowns->len);

  for (int i = 0; i < (int) self->unknowns->len; i++)
    starts[i] = get_unknown (self, i)->color;
  for (int i = 0; i < MOST_SWEEPS && ! g_cancellable_is_cancelled (self->cancellable); i++)
    if (sweep (self, starts, missing->pixels) < SETTLED)
      break;
}

/* Leaves the best colors in `best`. */
static gboolean
improve (const Problem *self, ChiaroObject *best, const ChiaroMonitor *monitor, GError **error)
{
  double least = INFINITY, sum;

  for (int round = 0;; round++)
    {
      g_auto (ChiaroPlane) missing = find_missing (self, &sum, error);

      if (! missing.pixels)
        return FALSE;
      if (sum < least)
        chiaro_object_copy_anchor_values (best, self->mesh);
      if (round == MOST_ROUNDS || ! (sum < (1 - LEAST_GAIN) * least))
        return TRUE;

      chiaro_monitor_report (monitor, 1 - 0.4 / (round + 1.5));
      least = sum;
      solve (self, &missing);
      set_colors (self, self->mesh, -1);
    }
}

gboolean
chiaro_mesh_fit_colors (ChiaroObject        *mesh,
                        ChiaroPlacedImage    picture,
                        const ChiaroMonitor *monitor,
                        GError             **error)
{
  g_auto (Problem)         self = { .unknowns = g_array_new (FALSE, FALSE, sizeof (Unknown)),
                                    .probes = g_array_new (FALSE, TRUE, sizeof (ChiaroProbe)),
                                    .cancellable = chiaro_monitor_cancellable (monitor) };
  g_autoptr (ChiaroObject) best = NULL;
  ChiaroBox                box = chiaro_mesh_get_box (mesh);

  g_array_set_clear_func (self.unknowns, clear_unknown);
  if (! chiaro_mesh_check_size (mesh, error))
    return FALSE;

  self.mesh = chiaro_mesh_copy_colored (mesh, self.cancellable);
  self.numbers = g_malloc0_n (chiaro_object_count_anchors (mesh), sizeof *self.numbers);
  list_unknowns (&self);
  if (self.unknowns->len == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("None of these nodes has a color to fit."));

  self.grid = chiaro_grid_over (
      box, picture, CLAMP (GRID_PER_COLOR * self.unknowns->len, LEAST_GRID, CHIARO_USUAL_GRID));
  self.picture = chiaro_grid_read (self.grid, picture);
  best = chiaro_object_copy (self.mesh);
  if (! chiaro_plane_check_picture (&self.picture, error) || ! probe (&self, monitor, error) ||
      ! improve (&self, best, monitor, error))
    return FALSE;

  chiaro_object_copy_anchor_values (mesh, best);
  return TRUE;
}
