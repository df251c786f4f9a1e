/* The “fit” command. */
#pragma once

#include "chiaro-edit.h"

/* Prints the nodes used and the PSNR. On failure, a file that was there is as it was. */
gboolean
fit_file (GFile *input, GFile *output, int n_nodes, GCancellable *cancellable, GError **error);
