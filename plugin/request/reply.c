#include "plugin/request/reply.h"

void
chiaro_take_over_errors (GimpProcedure *procedure)
{
  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

GimpValueArray *
chiaro_reply (GimpProcedure *procedure, GimpRunMode run_mode, GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_error_free (error);
      return gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
    }

  gimp_progress_end ();
  if (! error && run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();

  return gimp_procedure_new_return_values (
      procedure, error ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_SUCCESS, error);
}

GimpValueArray *
chiaro_reply_with_items (GimpProcedure *procedure,
                         GimpRunMode    run_mode,
                         GPtrArray     *items,
                         GError        *error)
{
  GimpValueArray *values = chiaro_reply (procedure, run_mode, error);

  if (items)
    {
      g_ptr_array_add (items, NULL);
      g_value_set_boxed (gimp_value_array_index (values, 1), (gpointer) items->pdata);
    }

  return values;
}
