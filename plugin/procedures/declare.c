#include "plugin/procedures/declare.h"

const char *
chiaro_target_name (const ChiaroTarget *target, const char *name)
{
  return target->is_own ? name : chiaro_mode_qualify (target->mode, name);
}

GimpChoice *
chiaro_options_to_choice (const ChiaroOption *options)
{
  GimpChoice *choice = gimp_choice_new ();

  for (const ChiaroOption *option = options; option->name; option++)
    gimp_choice_add (choice, option->name, option->id, _ (option->label), NULL);

  return choice;
}

void
chiaro_target_declare_gradient (const ChiaroTarget *target, const char *help)
{
  if (target->is_own)
    gimp_procedure_add_gradient_argument (target->procedure, "gradient", _ ("_Gradient"), help,
                                          TRUE, NULL, TRUE, G_PARAM_READWRITE);
  else
    gimp_procedure_add_gradient_aux_argument (target->procedure,
                                              chiaro_target_name (target, "gradient"),
                                              _ ("_Gradient"), help, NULL, TRUE, G_PARAM_READWRITE);
}
