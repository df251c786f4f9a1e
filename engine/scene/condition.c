/* Reads a condition by recursive descent. Conditions come from the tables, never from a user.
 *
 *   any = all ("|" all)*    all = one ("&" one)*
 *   one = "!" one  or  "(" any ")"  or  NAME  or  NAME "{" VALUE ("," VALUE)* "}"
 */
#include <string.h>

#include "chiaro-edit.h"

typedef struct
{
  const char         *text;
  ChiaroConditionFunc test;
  gconstpointer       data;
} Reader;

static gboolean read_any (Reader *reader);

static gboolean
accept (Reader *reader, char mark)
{
  reader->text += strspn (reader->text, " ");
  if (*reader->text != mark)
    return FALSE;

  reader->text++;
  return TRUE;
}

static char *
read_word (Reader *reader)
{
  const char *word = reader->text + strspn (reader->text, " ");

  reader->text = word + strcspn (word, " !&|(){},");
  return g_strndup (word, reader->text - word);
}

static gboolean
read_test (Reader *reader)
{
  g_autofree char *name = read_word (reader);
  gboolean         holds = FALSE;

  if (! accept (reader, '{'))
    return reader->test (name, NULL, reader->data);

  do
    {
      g_autofree char *value = read_word (reader);

      holds |= reader->test (name, value, reader->data);
    }
  while (accept (reader, ','));
  g_warn_if_fail (accept (reader, '}'));

  return holds;
}

static gboolean
read_one (Reader *reader)
{
  gboolean holds;

  if (accept (reader, '!'))
    return ! read_one (reader);
  if (! accept (reader, '('))
    return read_test (reader);

  holds = read_any (reader);
  g_warn_if_fail (accept (reader, ')'));
  return holds;
}

static gboolean
read_all (Reader *reader)
{
  gboolean holds = read_one (reader);

  while (accept (reader, '&'))
    holds &= read_one (reader);
  return holds;
}

static gboolean
read_any (Reader *reader)
{
  gboolean holds = read_all (reader);

  while (accept (reader, '|'))
    holds |= read_all (reader);
  return holds;
}

gboolean
chiaro_condition_holds (const char *condition, ChiaroConditionFunc test, gconstpointer data)
{
  Reader   reader = { condition, test, data };
  gboolean holds = ! condition || read_any (&reader);

  g_warn_if_fail (! condition || accept (&reader, '\0'));
  return holds;
}
