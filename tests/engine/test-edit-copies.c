/* Which copy of a source a result follows. */
#include "chiaro-edit.h"
#include "support.h"

static void
clear_copy (gpointer copy)
{
  g_array_unref (((ChiaroCopy *) copy)->groups);
}

/* The record has the source's tattoo as 3 and the result's as 5. An item is written as R or S, its
 * tattoo, and then any of: /group, +shift, and * if it has the noted name. */
static void
parse (ChiaroCopies *copies, const char *items, gboolean is_home)
{

  g_auto (GStrv) words = g_strsplit (items, " ", -1);

  g_array_set_clear_func (copies->results, clear_copy);
  g_array_set_clear_func (copies->sources, clear_copy);
  copies->source_tattoo = is_home ? 3 : 0;
  copies->result_tattoo = is_home ? 5 : 0;
  for (char **word = words; *word; word++)
    {
      char      *rest;
      ChiaroCopy copy = { .tattoo = strtol (*word + 1, &rest, 10),
                          .groups = g_array_new (FALSE, FALSE, sizeof (int)) };

      while (*rest == '/')
        g_array_append_vals (copy.groups, &(int) { (int) strtol (rest + 1, &rest, 10) }, 1);
      if (*rest == '+')
        copy.shift.x = strtod (rest, &rest);
      copy.has_noted_name = *rest == '*';
      g_array_append_val (**word == 'R' ? copies->results : copies->sources, copy);
    }
}

static void
test_pairing (void)
{
  static const struct
  {
    const char *items;
    gboolean    is_home;
    const char *followed; /* a tattoo for each result, or ? */
  } cases[] = {
    /* In one image. */
    { "S3 R5 R6", TRUE, "3 3" },
    { "S3 R5 S6", TRUE, "3" },
    { "S3 R5 R6 S7", TRUE, "3 7" },
    { "S3 R5 S6 R7 S8 R9", TRUE, "3 6 8" },
    { "S3 R5 R6 R7 S8", TRUE, "3 3 8" },
    { "S3 R5 S6 R20 S21", TRUE, "3 21" },
    { "S3 R5 R6 S7 R30", TRUE, "3 7 ?" },
    { "S3 R5 S6 R7 S8", TRUE, "3 ?" },
    { "S3 R5 S6 R7+40 S8+40", TRUE, "3 8" },
    { "S3 R6 S7", TRUE, "7" },

    /* In groups. */
    { "S3/1 R5/1 R6/1 R8/2 R9/2 S10/2", TRUE, "3 3 10 10" },
    { "S3/1 R5/1 R6/1 S7/1", TRUE, "3 7" },
    { "S3 R5/1 S6/1", TRUE, "3" },
    { "R2 S3 R4/1/2 S6/1/3 R7/4/5 S9/4/6", FALSE, "3 6 9" },

    /* In a copy of the image, where a tattoo may be the noted one by chance. */
    { "R2 S3 R5 S6", FALSE, "3 6" },
    { "R2 S3 R5 S6", TRUE, "3 6" },
    { "R2 R3 S4 S5*", TRUE, "4 5" },
    { "R2 R3 S4* S5", TRUE, "? ?" },
    { "R2+9 R3 S4* S5+9", TRUE, "5 4" },
    { "R2 S3 S4*", TRUE, "4" },
    { "R2 S3+70 S4", TRUE, "4" },
    { "R2 S3 S4+70", TRUE, "?" },
    { "R2 S3 S4", TRUE, "?" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray)  results = g_array_new (FALSE, FALSE, sizeof (ChiaroCopy));
      g_autoptr (GArray)  sources = g_array_new (FALSE, FALSE, sizeof (ChiaroCopy));
      ChiaroCopies       *copies = &(ChiaroCopies) { .results = results, .sources = sources };
      g_autoptr (GString) found = g_string_new (cases[i].items);
      g_autofree char    *wanted = g_strdup_printf ("%s %s", cases[i].items, cases[i].followed);

      parse (copies, cases[i].items, cases[i].is_home);
      for (guint k = 0; k < copies->results->len; k++)
        {
          int source = chiaro_copies_find_source (copies, k);

          if (source < 0)
            g_string_append (found, " ?");
          else
            g_string_append_printf (found, " %u",
                                    g_array_index (copies->sources, ChiaroCopy, source).tattoo);
        }
      g_assert_cmpstr (found->str, ==, wanted);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/copies/pairing", test_pairing);

  return g_test_run ();
}
