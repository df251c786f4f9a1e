/* The modes' tables, and what the engine does with any of them. */
#include "scene/parameter.h"
#include "support.h"

/* "a" is true, "b" is false, and "side" is "left". */
static gboolean
test_example (const char *name, const char *value, gconstpointer unused)
{
  return value ? g_str_equal (name, "side") && g_str_equal (value, "left")
               : g_str_equal (name, "a");
}

static void
test_conditions (void)
{
  static const char *const holding[] = {
    NULL,    "a",         "! b",       "side {left}", "side{right,left}",
    "b | a", "a | b & b", "b & b | a", "! (a & b)",   "! side {right} & ! ! a"
  };
  static const char *const failing[] = { "b",     "! a",         "side {le, lefts}",
                                         "a & b", "(a | b) & b", "! b & b" };

  for (gsize i = 0; i < G_N_ELEMENTS (holding); i++)
    g_assert_true (chiaro_condition_holds (holding[i], test_example, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (failing); i++)
    g_assert_false (chiaro_condition_holds (failing[i], test_example, NULL));
}

static gboolean
assert_known (const char *name, const char *value, gconstpointer table)
{
  const ChiaroParameter *parameter = chiaro_parameters_find (table, name);

  g_assert_nonnull (parameter);
  if (parameter->type == CHIARO_PARAMETER_CHOICE)
    g_assert_true (chiaro_parameter_from_text (parameter, value, &(int) { 0 }, NULL));
  else
    g_assert_true ((value != NULL) == (parameter->type == CHIARO_PARAMETER_DOUBLE ||
                                       parameter->type == CHIARO_PARAMETER_INT));

  return TRUE;
}

static void
test_tables_are_well_formed (void)
{
  g_assert_true (chiaro_parameters_check (chiaro_common_parameters, chiaro_settings_get_defaults (),
                                          "", NULL));
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      const ChiaroParameter *table = chiaro_mode_get_info (mode)->parameters;

      g_assert_true (chiaro_parameters_check (table, chiaro_settings_get_defaults (), "", NULL));
      CHIARO_FOR_PARAMETERS (parameter, table)
        {
          g_assert_cmpint (parameter - table, <, 8 * sizeof (ChiaroParameterSet));
          g_assert_true (chiaro_parameters_find (table, parameter->name) == parameter);
          if (parameter->flags & (CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_HAND_DRAWN))
            g_assert_cmpint (parameter->type, ==, CHIARO_PARAMETER_DOUBLE);
          for (int id = 0; parameter->choices && id <= parameter->max; id++)
            g_assert_nonnull (chiaro_options_find_name (parameter->choices, id));
          chiaro_condition_holds (parameter->visible, assert_known, table);
          chiaro_condition_holds (parameter->sensitive, assert_known, table);
        }
    }
}

/* Gold has a gloss of 0.55, a round profile and a relief of 0.8. */
static void
test_given_values_win_over_a_preset (void)
{
  static const char       json[] = "{\"version\": 1, \"width\": 1, \"height\": 1, \"shapes\": [], "
                                   "\"contour\": {\"gloss\": 0.3, \"relief\": 2, \"preset\": \"gold\"}}";
  g_autoptr (ChiaroScene) read = chiaro_scene_from_json (json, -1, NULL),
                          called = chiaro_scene_new (1, 1);
  ChiaroContourSettings *settings = &chiaro_scene_get_settings (called)->contour;
  g_autoptr (GHashTable) texts = g_hash_table_new (g_str_hash, g_str_equal);
  ChiaroArguments        arguments = { .texts = texts,
                                       .preset = "gold",
                                       .overrides = (const char *[]) { "gloss", "gradient", NULL } };

  settings->relief = 2;
  g_assert_true (chiaro_object_apply_arguments (first_object (called), &arguments, NULL));
  g_assert_cmpfloat (settings->gloss, ==, 0.3);
  g_assert_cmpfloat (settings->relief, ==, 2);
  g_assert_cmpint (settings->profile, ==, CHIARO_BEVEL_ROUND);
  g_assert_cmpstr (chiaro_object_find_preset (first_object (called)), ==, "none");

  g_assert_cmpuint (chiaro_settings_compare (chiaro_scene_get_settings (read),
                                             chiaro_scene_get_settings (called)),
                    ==, 0);
  g_assert_cmpstr (chiaro_object_find_preset (first_object (read)), ==, "gold");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  babl_init ();
  g_test_add_func ("/parameters/conditions", test_conditions);
  g_test_add_func ("/parameters/tables-are-well-formed", test_tables_are_well_formed);
  g_test_add_func ("/parameters/given-values-win-over-a-preset",
                   test_given_values_win_over_a_preset);
  return g_test_run ();
}
