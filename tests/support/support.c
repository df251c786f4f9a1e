#include "support.h"

#include "io/ramp-json.h"

void
support_init (int *argc, char ***argv)
{
  g_test_init (argc, argv, NULL);
  babl_init ();
}

void
add_numbered_tests (const char *path, const char *const *names, int n_names, GTestDataFunc test)
{
  for (int i = 0; i < n_names; i++)
    {
      g_autofree char *full = g_strconcat (path, "/", names[i], NULL);

      g_test_add_data_func (full, GINT_TO_POINTER (i), test);
    }
}

guint32
count_rounds (int usual)
{
  const char *text = g_getenv ("CHIARO_ROUNDS");
  char       *end = "";
  double      factor = text ? g_ascii_strtod (text, &end) : 1;

  if (*end || ! (factor > 0 && usual * factor < G_MAXINT32))
    g_error ("CHIARO_ROUNDS is “%s”, but must be a number above 0, such as 8 or 0.5", text);

  return (guint32) ceil (usual * factor);
}

static gpointer
prepare_plain (gconstpointer n_values, const ChiaroShaderContext *context)
{
  return g_memdup2 (n_values, sizeof (int));
}

static void
shade_plain (gconstpointer n_values, const ChiaroSpan *span, float *rgba)
{
  for (int i = 0; i < span->n_pixels; i++)
    for (int k = 0; k < 4; k++)
      *rgba++ = k < *(const int *) n_values
                    ? span->start[k] + (float) (span->skip + i) * span->step[k]
                    : 1;
}

static const ChiaroShader plain_shader = { prepare_plain, shade_plain, NULL, g_free, g_free };

ChiaroSheet *
add_plain_sheet (ChiaroSurface *surface, int n_values)
{
  return chiaro_surface_add_sheet (surface, n_values, &plain_shader,
                                   g_memdup2 (&n_values, sizeof n_values));
}

ChiaroShape *
add_shape (ChiaroScene *scene, const char *data, ChiaroFillRule rule)
{
  ChiaroShape       *shape = chiaro_shape_new (rule);
  g_autoptr (GError) error = NULL;

  chiaro_shape_add_svg (shape, data, &error);
  g_assert_no_error (error);
  chiaro_scene_add_shape (scene, shape);

  return shape;
}

ChiaroScene *
scene_from_path (const char *data)
{
  ChiaroScene *scene = chiaro_scene_new (1024, 1024);

  add_shape (scene, data, CHIARO_FILL_EVEN_ODD);
  first_object (scene)->settings.contour.miter_limit = 0;
  first_object (scene)->settings.dither = FALSE;

  return scene;
}

ChiaroShape *
first_shape (const ChiaroScene *scene)
{
  return first_object (scene)->shapes->pdata[0];
}

ChiaroScene *
scene_from_rings (const ChiaroRings *rings)
{
  ChiaroScene *scene = scene_from_path ("");

  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      const ChiaroPoint       *points = rings->points + chiaro_rings_start (rings, ring);
      int                      n = rings->ends[ring] - chiaro_rings_start (rings, ring);
      g_autofree ChiaroAnchor *anchors = g_new (ChiaroAnchor, n);

      for (int i = 0; i < n; i++)
        anchors[i] = (ChiaroAnchor) { points[i], points[i], points[i] };
      g_assert_true (chiaro_shape_add_stroke (first_shape (scene), anchors, n, TRUE, NULL));
    }

  return scene;
}

char *
with_double_quotes (const char *json)
{
  return g_strdelimit (g_strdup (json), "'", '"');
}

void
set_gradient (ChiaroScene *scene, const char *json)
{
  g_autoptr (GError)     error = NULL;
  g_autofree char       *text = with_double_quotes (json);
  g_autoptr (JsonNode)   node = json_from_string (text, &error);
  g_autoptr (ChiaroRamp) ramp = node ? chiaro_ramp_read_json (node, "gradient", &error) : NULL;

  g_assert_no_error (error);
  chiaro_scene_set_contour_gradient (scene, ramp);
}

ChiaroScene *
scene_from_json (const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char   *json = NULL, *text = NULL;
  ChiaroScene       *scene;
  va_list            args;

  va_start (args, format);
  json = g_strdup_vprintf (format, args);
  va_end (args);
  text = with_double_quotes (json);
  scene = chiaro_scene_from_json (text, -1, &error);
  g_assert_no_error (error);

  return scene;
}

ChiaroScene *
contour_scene (const char *path, const char *json)
{
  return scene_from_json ("{'version': 1, 'width': 1024, 'height': 1024, 'dither': false, "
                          "'shapes': [{'path': '%s'}], 'contour': {%s}}",
                          path, json);
}

void
assert_scene_is_refused (const char *json, const char *words)
{
  g_autofree char        *text = with_double_quotes (json);
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) scene = chiaro_scene_from_json (text, -1, &error);

  if (scene || ! strstr (error->message, words))
    g_test_fail_printf ("%s gave: %s", text, scene ? "a scene" : error->message);
}

/* One of several anchors whose polygon has no signed area. */
static gboolean
has_flat_stroke (const ChiaroShape *shape)
{
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      double              area = 0;

      for (gsize i = 0; i < stroke->n_anchors; i++)
        area += chiaro_point_cross (stroke->anchors[i].point,
                                    stroke->anchors[(i + 1) % stroke->n_anchors].point);
      if (stroke->n_anchors > 1 && fabs (area) < 1e-9)
        return TRUE;
    }

  return FALSE;
}

ChiaroSurface *
solve (const ChiaroScene *scene)
{
  g_autoptr (GError) error = NULL;
  ChiaroSurface     *surface = chiaro_scene_solve (scene, 1, NULL, &error);

  g_assert_no_error (error);
  if (g_strcmp0 (chiaro_surface_get_warning (surface),
                 "1 stroke encloses no area, so it was left out.") == 0)
    g_assert_true (has_flat_stroke (first_shape (scene)));
  else
    g_assert_cmpstr (chiaro_surface_get_warning (surface), ==, NULL);

  return surface;
}

ChiaroRect
bounding_rect (const ChiaroSurface *surface)
{
  ChiaroBox box = chiaro_surface_get_bounds (surface);
  int       x = (int) floor (box.x0);
  int       y = (int) floor (box.y0);

  return (ChiaroRect) { x, y, (int) ceil (box.x1) - x, (int) ceil (box.y1) - y };
}

Picture *
render (ChiaroSurface *surface, ChiaroRect rect, const ChiaroMatrix *transform, const char *format)
{
  Picture                   *picture = g_new (Picture, 1);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autoptr (GError)         error = NULL;
  ChiaroRenderOptions        options;

  *picture = (Picture) { rect, g_new (float, 4 * (gsize) rect.width * rect.height) };
  chiaro_render_options_init (&options);
  options.format = babl_format (format);
  if (transform)
    options.transform = *transform;

  renderer = chiaro_renderer_new (surface, &options, &error);
  g_assert_no_error (error);
  chiaro_renderer_render (renderer, &rect, picture->pixels, 4 * sizeof (float) * rect.width, NULL,
                          &error);
  g_assert_no_error (error);

  return picture;
}

Picture *
render_scene (const ChiaroScene *scene)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, bounding_rect (surface), NULL, "R'G'B'A float");
}

Picture *
render_heights (const ChiaroScene *scene, const ChiaroRect *rect, const ChiaroMatrix *transform)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroSheet              *sheet = surface->sheets->pdata[0];

  sheet->shader->free_paint (sheet->paint);
  sheet->shader = &plain_shader;
  sheet->paint = g_memdup2 (&sheet->n_values, sizeof (int));

  return render (surface, rect ? *rect : bounding_rect (surface), transform, "RGBA float");
}

void
picture_free (Picture *picture)
{
  g_free (picture->pixels);
  g_free (picture);
}

double
picture_area (const Picture *picture)
{
  double area = 0;

  FOR_PIXELS (x, y, picture->rect)
    area += pixel (picture, x, y)[3];

  return area;
}

double
picture_difference (const Picture *a, const Picture *b)
{
  double worst = -1;

  g_assert_cmpmem (&a->rect, sizeof a->rect, &b->rect, sizeof b->rect);
  FOR_PIXELS (x, y, a->rect)
    if (pixel (a, x, y)[3] == 1 && pixel (b, x, y)[3] == 1)
      {
        double difference = fabsf (pixel (a, x, y)[0] - pixel (b, x, y)[0]);

        g_assert_false (isnan (difference));
        worst = MAX (worst, difference);
      }
  g_assert_cmpfloat (worst, >=, 0);

  return worst;
}

void
assert_continuous (const Picture *heights, double tolerance)
{
  ChiaroRect inner = { heights->rect.x + 1, heights->rect.y + 1, heights->rect.width - 1,
                       heights->rect.height - 1 };
  double     steepest = 0;

  FOR_PIXELS (x, y, inner)
    for (int down = 0; down < 2; down++)
      {
        const float *here = pixel (heights, x, y);
        const float *before = pixel (heights, x - ! down, y - down);

        g_assert_true (isfinite (here[0]));
        if (here[3] == 1 && before[3] == 1)
          steepest = MAX (steepest, fabsf (here[0] - before[0]));
      }

  g_assert_cmpfloat (steepest, <=, 1 + tolerance);
}

static float
distance_at (const Picture *picture, int x, int y)
{
  ChiaroRect rect = picture->rect;
  gboolean   inside =
      x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;

  return inside && pixel (picture, x, y)[3] > 0 ? pixel (picture, x, y)[0] : -0.5f;
}

Picture *
chessboard_distance (const Picture *mask)
{
  ChiaroRect rect = mask->rect;
  Picture   *result = g_new (Picture, 1);

  *result = (Picture) { rect, g_new0 (float, 4 * (gsize) rect.width * rect.height) };
  FOR_PIXELS (x, y, rect)
    {
      pixel (result, x, y)[0] = INFINITY;
      pixel (result, x, y)[3] = roundf (pixel (mask, x, y)[3]);
    }

  /* One pass forward and one back, each looking at the four neighbors already visited. */
  for (int step = 1; step >= -1; step -= 2)
    FOR_PIXELS (i, j, rect)
      {
        int   x = step > 0 ? i : 2 * rect.x + rect.width - 1 - i;
        int   y = step > 0 ? j : 2 * rect.y + rect.height - 1 - j;
        float nearest = distance_at (result, x - step, y);

        for (int dx = -1; dx <= 1; dx++)
          nearest = fminf (nearest, distance_at (result, x + dx, y - step));
        pixel (result, x, y)[0] = fminf (pixel (result, x, y)[0], nearest + 1);
      }

  return result;
}
