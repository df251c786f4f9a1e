#include "agreement.h"

/* In 255ths, as for one object in test-export-pictures.c. MuPDF rounds down at each group and
 * mask. */
#define TOLERANCE(viewer) ((viewer) == VIEWER_MUPDF ? 8 : 6)

/* Beside the outline, poppler may take a color from beyond it, where a steep rim is darker than at
 * any of the engine's samples. A fringe would be off by up to 64. */
#define OUTLINE_TOLERANCE(viewer) ((viewer) == VIEWER_POPPLER ? 16 : TOLERANCE (viewer))

/* The least and the greatest of the engine's values within each of a viewer's pixels. */
typedef struct
{
  int      scale;
  Picture *low[2], *high[2]; /* as they are, and on white paper */
  double   allowed[2];       /* as for compare_scene_within() */
} Reference;

static void
clear_reference (Reference *reference)
{
  for (int has_paper = 0; has_paper < 2; has_paper++)
    {
      picture_free (reference->low[has_paper]);
      picture_free (reference->high[has_paper]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reference, clear_reference)

static Picture *
make_picture (ChiaroRect rect, float value)
{
  Picture picture = { rect, g_new (float, 4 * (gsize) rect.width * rect.height) };

  for (int i = 0; i < 4 * rect.width * rect.height; i++)
    picture.pixels[i] = value;

  return g_memdup2 (&picture, sizeof picture);
}

static Reference
make_reference (ChiaroScene *scene, int scale)
{
  const ChiaroSettings     *settings = chiaro_scene_get_settings (scene);
  int                       n = scale == 1 ? 4 : 2; /* samples to a side of a pixel */
  ChiaroRect                rect = { 0, 0, scale * settings->width, scale * settings->height };
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 5, NULL, NULL);
  g_autoptr (Picture)       fine =
      render (surface, (ChiaroRect) { 0, 0, n * rect.width, n * rect.height },
              &(ChiaroMatrix) { n * scale, 0, 0, n * scale, 0, 0 }, "R'aG'aB'aA float");
  Reference reference = { scale,
                          { make_picture (rect, 1), make_picture (rect, 1) },
                          { make_picture (rect, 0), make_picture (rect, 0) },
                          { 0, 0 } };

  g_assert_cmpfloat (picture_area (fine), >, 100 * n * n * scale * scale);
  FOR_PIXELS (x, y, fine->rect)
    for (int has_paper = 0; has_paper < 2; has_paper++)
      {
        const float *color = pixel (fine, x, y);
        float       *low = pixel (reference.low[has_paper], x / n, y / n);
        float       *high = pixel (reference.high[has_paper], x / n, y / n);

        for (int k = 0; k < 4; k++)
          {
            float value = color[k] + (has_paper ? 1 - color[3] : 0);

            low[k] = MIN (low[k], value);
            high[k] = MAX (high[k], value);
          }
      }

  return reference;
}

/* In 255ths: how far the worst pixel is from the range of the values round it. The second figure is
 * for those beside the outline, and the first for the rest. */
static void
measure (const Reference *reference, const Picture *seen, gboolean has_paper, double errors[2])
{
  g_assert_cmpint (seen->rect.width, ==, reference->low[0]->rect.width);
  g_assert_cmpint (seen->rect.height, ==, reference->low[0]->rect.height);
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, seen->rect.width - 2, seen->rect.height - 2 }))
    for (int k = 0; k < 4; k++)
      {
        float    low = 1, high = 0, value = pixel (seen, x, y)[k];
        gboolean sees_nothing = FALSE, sees_something = FALSE;
        double  *worst;

        FOR_PIXELS (u, v, ((ChiaroRect) { x - 1, y - 1, 3, 3 }))
          {
            low = MIN (low, pixel (reference->low[has_paper], u, v)[k]);
            high = MAX (high, pixel (reference->high[has_paper], u, v)[k]);
            sees_nothing |= pixel (reference->low[FALSE], u, v)[3] == 0;
            sees_something |= pixel (reference->high[FALSE], u, v)[3] > 0;
          }
        worst = &errors[sees_nothing && sees_something];
        *worst = MAX (*worst, 255 * MAX (low - value, value - high));
      }
}

static void
compare_file (const char *name, const Reference *reference, const char *path, ViewerKind viewer)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new (), seen = NULL;
  double                errors[2] = { 0 };

  if (viewer == VIEWER_INKSCAPE && ! g_test_thorough ())
    return;

  g_ptr_array_add (paths, (char *) path);
  seen = view_files (viewer, paths, reference->scale);
  measure (reference, seen->pdata[0], viewer == VIEWER_POPPLER, errors);
  g_test_message ("%s in %s at %d00%%: %.1f, outline %.1f", name, viewer_names[viewer],
                  reference->scale, errors[0], errors[1]);
  if (errors[0] > MAX (TOLERANCE (viewer), reference->allowed[0]) ||
      errors[1] > MAX (OUTLINE_TOLERANCE (viewer), reference->allowed[1]))
    g_test_fail_printf ("%s differs in %s at %d00%%", name, viewer_names[viewer], reference->scale);
}

void
compare_export (const char *name, ChiaroScene *scene, const char *path, ViewerKind viewer)
{
  g_auto (Reference) reference = make_reference (scene, 1);

  compare_file (name, &reference, path, viewer);
}

static void
keep_file (const char *name, const char *path)
{
  g_autofree char *copy =
      g_getenv ("CHIARO_PICTURES")
          ? g_strconcat (g_getenv ("CHIARO_PICTURES"), "/", name, strrchr (path, '.'), NULL)
          : NULL;
  g_autofree char *contents = NULL;
  gsize            length;

  if (copy && g_file_get_contents (path, &contents, &length, NULL))
    g_assert_true (g_file_set_contents (copy, contents, (gssize) length, NULL));
}

static void
compare (const char  *name,
         ChiaroScene *scene,
         gboolean     has_svg,
         int          most_scale,
         const double allowed[2])
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export);

  g_ptr_array_add (paths, export_for (VIEWER_POPPLER, scene));
  if (has_svg)
    g_ptr_array_add (paths, export_for (VIEWER_LIBRSVG, scene));
  for (guint i = 0; i < paths->len; i++)
    keep_file (name, paths->pdata[i]);

  for (int scale = 1; scale <= most_scale && ! IS_SANITIZED; scale *= 4)
    {
      g_auto (Reference) reference = make_reference (scene, scale);

      memcpy (reference.allowed, allowed, sizeof reference.allowed);
      for (ViewerKind viewer = 0; viewer < N_VIEWERS; viewer++)
        if (has_svg || ! viewer_reads_svg (viewer))
          compare_file (name, &reference, paths->pdata[viewer_reads_svg (viewer)], viewer);
    }
}

void
compare_scene (const char *name, ChiaroScene *scene, gboolean has_svg, int most_scale)
{
  compare (name, scene, has_svg, most_scale, (double[]) { 0, 0 });
}

void
compare_scene_within (const char *name, ChiaroScene *scene, const double allowed[2])
{
  compare (name, scene, TRUE, 4, allowed);
}
