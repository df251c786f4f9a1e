/* Merges three versions of one stroke. The "base" is the source as it was, "ours" is the stroke
 * that was made from it, and "theirs" is the source now. */
#pragma once

#include "edit/strand.h"

typedef struct
{
  const ChiaroSettings *settings;
  const ChiaroStrand   *base, *ours; /* moved as theirs was */
  ChiaroStrand         *theirs;
} ChiaroVersions;

/* The origins in `base` and `theirs` must count their anchors. The result has those of `theirs`,
 * and the marks of `ours`. */
ChiaroStrand *chiaro_strands_merge (const ChiaroVersions *all);
