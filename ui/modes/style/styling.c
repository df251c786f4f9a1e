#include "ui/modes/style/styling.h"

#include "ui/tools/tools.h"

#define STYLING "chiaro-styling"

/* Chosen: a number is stored to this many parts of 1, which keeps the style's file short. */
#define FINENESS 1000

typedef struct
{
  char        *text; /* the argument that `style` is of */
  ChiaroStyle *style;
  int          chosen;

  /* During a run of new colors. */
  ChiaroStyle *uncolored;
  ChiaroColor  color;
} Styling;

static void
free_styling (gpointer data)
{
  Styling *self = data;

  g_free (self->text);
  chiaro_style_free (self->style);
  chiaro_style_free (self->uncolored);
  g_free (self);
}

static GParamSpec *
find (const ChiaroDocument *document, const char *name)
{
  return chiaro_config_find (document->config, CHIARO_MODE_STYLE, name);
}

/* That which most users change first. */
static int
find_face (const ChiaroStyle *style)
{
  int number = (int) style->effects->len - 1;

  for (int i = number; i >= 0; i--)
    if (((ChiaroEffect *) style->effects->pdata[i])->kind == CHIARO_EFFECT_FILL)
      return i;

  return number;
}

static Styling *
get (ChiaroDocument *document)
{
  Styling         *self = g_object_get_data (G_OBJECT (document), STYLING);
  g_autofree char *text = chiaro_property_get_text (document->config, find (document, "style"));
  g_autofree char *css = NULL;
  g_autoptr (ChiaroStyle) last = NULL;
  ChiaroColor             color;

  if (! self)
    g_object_set_data_full (G_OBJECT (document), STYLING, self = g_new0 (Styling, 1), free_styling);
  if (g_strcmp0 (text, self->text) == 0)
    return self;

  last = self->style;
  self->style = chiaro_style_find (text, NULL);
  if (! self->style)
    self->style = chiaro_style_new ();
  css = chiaro_property_get_text (document->config, find (document, "main-color"));
  if (chiaro_color_parse (css, &color))
    chiaro_style_recolor (self->style, color);

  if (! last || g_strcmp0 (last->name, self->style->name) != 0)
    self->chosen = find_face (self->style);
  g_free (self->text);
  self->text = g_steal_pointer (&text);
  g_clear_pointer (&self->uncolored, chiaro_style_free);

  return self;
}

const ChiaroStyle *
chiaro_styling_get (ChiaroDocument *document)
{
  return get (document)->style;
}

ChiaroStyle *
chiaro_styling_edit (ChiaroDocument *document)
{
  return get (document)->style;
}

void
chiaro_styling_commit (ChiaroDocument *document, gboolean alone)
{
  Styling *self = get (document);
  gboolean holds = alone && ! document->is_held;

  g_clear_pointer (&self->uncolored, chiaro_style_free);
  g_free (self->text);
  self->text = chiaro_style_to_json (self->style);

  if (holds)
    chiaro_document_hold (document);
  chiaro_property_set_text (document->config, find (document, "style"), self->text);
  chiaro_property_set_text (document->config, find (document, "main-color"), "");
  if (holds)
    chiaro_document_let_go (document, FALSE);
}

static void
take (Styling *self, ChiaroStyle *style)
{
  chiaro_style_free (self->style);
  self->style = style;
}

void
chiaro_styling_replace (ChiaroDocument *document, const ChiaroStyle *style)
{
  Styling *self = get (document);

  take (self, chiaro_style_copy (style));
  self->chosen = find_face (self->style);
  chiaro_styling_commit (document, TRUE);
}

int
chiaro_styling_get_chosen (ChiaroDocument *document)
{
  const Styling *self = get (document);

  return MIN (MAX (self->chosen, 0), (int) self->style->effects->len - 1);
}

ChiaroEffect *
chiaro_styling_get_effect (ChiaroDocument *document)
{
  int chosen = chiaro_styling_get_chosen (document);

  return chosen >= 0 ? get (document)->style->effects->pdata[chosen] : NULL;
}

void
chiaro_styling_choose (ChiaroDocument *document, int number)
{
  get (document)->chosen = number;
  chiaro_document_show (document);
}

void
chiaro_styling_add (ChiaroDocument *document, ChiaroEffectKind kind, gboolean is_inner)
{
  Styling *self = get (document);

  if (self->style->effects->len >= CHIARO_MAX_EFFECTS)
    return;

  self->chosen = (int) chiaro_style_add_effect (self->style, kind, is_inner);
  chiaro_styling_commit (document, TRUE);
}

void
chiaro_styling_duplicate (ChiaroDocument *document)
{
  const ChiaroEffect *effect = chiaro_styling_get_effect (document);
  Styling            *self = get (document);

  if (! effect || self->style->effects->len >= CHIARO_MAX_EFFECTS)
    return;

  self->chosen = chiaro_styling_get_chosen (document) + 1;
  g_ptr_array_insert (self->style->effects, self->chosen, chiaro_effect_copy (effect));
  chiaro_styling_commit (document, TRUE);
}

void
chiaro_styling_delete (ChiaroDocument *document)
{
  int chosen = chiaro_styling_get_chosen (document);

  if (chosen < 0)
    return;

  g_ptr_array_remove_index (get (document)->style->effects, chosen);
  get (document)->chosen = chosen - 1;
  chiaro_styling_commit (document, TRUE);
}

void
chiaro_styling_move (ChiaroDocument *document, int from, int to)
{
  Styling   *self = get (document);
  GPtrArray *effects = self->style->effects;

  if (MIN (from, to) < 0 || MAX (from, to) >= (int) effects->len)
    return;

  g_ptr_array_insert (effects, to, g_ptr_array_steal_index (effects, from));
  self->chosen = to;
  chiaro_styling_commit (document, TRUE);
}

ChiaroColor
chiaro_styling_get_color (ChiaroDocument *document)
{
  const Styling *self = get (document);

  return self->uncolored ? self->color : chiaro_style_get_main_color (self->style);
}

/* Canceling the color dialog brings the first color back, which must bring the first style back. */
void
chiaro_styling_set_color (ChiaroDocument *document, ChiaroColor color)
{
  Styling     *self = get (document);
  ChiaroStyle *uncolored =
      self->uncolored ? g_steal_pointer (&self->uncolored) : chiaro_style_copy (self->style);

  take (self, chiaro_style_copy (uncolored));
  if (! chiaro_color_looks_like (color, chiaro_style_get_main_color (uncolored)))
    chiaro_style_recolor (self->style, color);
  chiaro_styling_commit (document, FALSE);
  self->uncolored = uncolored;
  self->color = color;
}

double
chiaro_styling_get_scale (ChiaroDocument *document)
{
  double font_size = chiaro_edit_get_style_layout (chiaro_tools_look (document)).font_size;
  double size = get (document)->style->size, scale;

  g_object_get (document->config, find (document, "scale")->name, &scale, NULL);
  return size > 0 && font_size > 0 ? scale * font_size / size : scale;
}

void
chiaro_styling_set_number (ChiaroDocument        *document,
                           gpointer               values,
                           const ChiaroParameter *parameter,
                           double                 value)
{
  if (parameter->flags & CHIARO_PARAMETER_IS_LENGTH)
    value /= chiaro_styling_get_scale (document);

  /* Adding 0 drops the sign of -0. */
  value = CLAMP (round (FINENESS * value) / FINENESS, parameter->min, parameter->max) + 0.0;
  if (parameter->type == CHIARO_PARAMETER_INT)
    G_STRUCT_MEMBER (int, values, parameter->offset) = (int) value;
  else
    G_STRUCT_MEMBER (double, values, parameter->offset) = value;
  chiaro_styling_commit (document, FALSE);
}

static gboolean
get_finish (ChiaroDocument *document, ChiaroContourSettings *settings)
{
  const ChiaroEffect *effect =
      document->mode == CHIARO_MODE_STYLE ? chiaro_styling_get_effect (document) : NULL;

  if (! effect)
    return FALSE;

  *settings = effect->settings.contour;
  if (! effect->has_own_light)
    {
      settings->light_angle = chiaro_styling_get (document)->light_angle;
      settings->light_elevation = chiaro_styling_get (document)->light_elevation;
    }

  return TRUE;
}

static void
set_finish (ChiaroDocument *document, const ChiaroContourSettings *settings)
{
  ChiaroEffect          *effect = chiaro_styling_get_effect (document);
  ChiaroContourSettings *own = &effect->settings.contour, old = *own;

  *own = *settings;
  if (! effect->has_own_light)
    {
      chiaro_styling_edit (document)->light_angle = settings->light_angle;
      chiaro_styling_edit (document)->light_elevation = settings->light_elevation;
      own->light_angle = old.light_angle;
      own->light_elevation = old.light_elevation;
    }
  chiaro_styling_commit (document, FALSE);
}

const ChiaroFinishModel chiaro_styling_finish = { get_finish, set_finish };
